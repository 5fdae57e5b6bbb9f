"""Algorithm 39 of the Communications of the ACM (P. Sassouni): `transmult(norm(x)[0])` correlates x."""

from ._api.algorithm39 import norm, transmult

__all__ = ["norm", "transmult"]
