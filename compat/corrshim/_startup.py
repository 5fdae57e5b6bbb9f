"""Importing NumPy into an interpreter that a linked library has started. Those libraries call `prepare`."""

import os
import sys

_THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "OPENBLAS_DEFAULT_NUM_THREADS",
    "GOTO_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
)


def prepare() -> None:
    # A BLAS starts one thread for each CPU that the importing thread may use.
    cpus = os.sched_getaffinity(0)
    narrowed = not any(map(os.environ.get, _THREAD_VARIABLES)) and _confine({min(cpus)})
    try:
        _keep_blas_apart()
        import numpy  # noqa: F401
    finally:
        if narrowed:
            _confine(cpus)


def _confine(cpus: set[int]) -> bool:
    try:
        os.sched_setaffinity(0, cpus)
    except OSError:
        return False
    return True


def _keep_blas_apart() -> None:
    """Stop the OpenBLAS in NumPy's wheel from binding to the insides of the host's own."""
    import ctypes

    host = ctypes.CDLL(None)
    # Sanitizers refuse RTLD_DEEPBIND.
    if not hasattr(host, "openblas_get_config") or hasattr(host, "__sanitizer_set_report_path"):
        return
    for folder in (os.path.join(entry, "numpy.libs") for entry in sys.path):
        if os.path.isdir(folder):
            # In older wheels the BLAS cannot find these two by itself.
            for part in ("quadmath", "gfortran", "openblas"):
                for name in (name for name in os.listdir(folder) if part in name):
                    ctypes.CDLL(os.path.join(folder, name), os.RTLD_LOCAL | os.RTLD_DEEPBIND)
            return
