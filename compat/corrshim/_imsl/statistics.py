from .missing_values import Matrix, finish  # noqa: F401  # FORWARD
