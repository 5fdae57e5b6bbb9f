"""Importing NumPy into an interpreter that a linked library has started. Those libraries call `prepare`."""

import ctypes
import os
import sys

from ._core import threads


def prepare() -> None:
    host = ctypes.CDLL(None)
    hosts_blas = threads.blas_of_the_host()
    # A BLAS starts one thread for each CPU that the importing thread may use. Any CPU but the one that we
    # are on would be the same for all the processes of a job.
    cpus = os.sched_getaffinity(0)
    narrowed = _confine({host.sched_getcpu()} & cpus or {min(cpus)})
    try:
        _keep_blas_apart(host)
        import numpy  # noqa: F401
    finally:
        if narrowed:
            _confine(cpus)
    threads.keep_to_what_is_asked(hosts_blas)


def _confine(cpus: set[int]) -> bool:
    try:
        os.sched_setaffinity(0, cpus)
    except OSError:
        return False
    return True


def _keep_blas_apart(host: ctypes.CDLL) -> None:
    """Stop the OpenBLAS in NumPy's wheel from binding to the insides of the host's own."""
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
