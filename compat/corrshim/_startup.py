"""Importing NumPy into an interpreter that a linked library has started. Those libraries call `prepare`."""

from ._core.wheels import import_numpy_as_guest


def prepare() -> None:
    import_numpy_as_guest()
