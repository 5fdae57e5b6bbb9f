"""Importing NumPy into an interpreter that a linked library has started. Those libraries call `prepare`."""

import ctypes
import os
import sys

from ._core import threads


def prepare() -> None:
    folders = (os.path.join(entry, "numpy.libs") for entry in sys.path)
    of_the_wheel = next(filter(os.path.isdir, folders), None)
    with threads.kept_to_what_is_asked(blas_has_own_threads=of_the_wheel is not None):
        if of_the_wheel:
            _keep_blas_apart(of_the_wheel)
        import numpy  # noqa: F401


def _keep_blas_apart(folder: str) -> None:
    """Stop the OpenBLAS in NumPy's wheel from binding to the insides of the host's own."""
    host = ctypes.CDLL(None)
    # Sanitizers refuse RTLD_DEEPBIND.
    if not hasattr(host, "openblas_get_config") or hasattr(host, "__sanitizer_set_report_path"):
        return
    # In older wheels the BLAS cannot find these two by itself.
    for part in ("quadmath", "gfortran", "openblas"):
        for name in (name for name in os.listdir(folder) if part in name):
            ctypes.CDLL(os.path.join(folder, name), os.RTLD_LOCAL | os.RTLD_DEEPBIND)
