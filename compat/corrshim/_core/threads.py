"""How many threads NumPy's BLAS uses, which the kernels follow.

threadpoolctl would do this, but it sets an environment variable and may start a process, and a guest in a
linked program must do neither.
"""

from __future__ import annotations

import ctypes
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

_OPENBLAS_VARIABLES = ("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS")
_WITH_OPENMP = 2
_limit: int | None = None


class _Blas(NamedTuple):
    """The names of the functions that get and set its number of threads, and of its own variables."""

    getter: str
    setter: str
    variables: tuple[str, ...]


def _known() -> Iterator[_Blas]:
    for prefix in ("scipy_openblas", "openblas"):
        for suffix in ("64_", ""):
            getter, setter = (f"{prefix}_{verb}_num_threads{suffix}" for verb in ("get", "set"))
            yield _Blas(getter, setter, _OPENBLAS_VARIABLES)
    yield _Blas("MKL_Get_Max_Threads", "MKL_Set_Num_Threads", ("MKL_NUM_THREADS",))
    yield _Blas("bli_thread_get_num_threads", "bli_thread_set_num_threads", ("BLIS_NUM_THREADS",))
    yield _Blas("flexiblas_get_num_threads", "flexiblas_set_num_threads", _OPENBLAS_VARIABLES)


def count() -> int:
    """The most threads that a kernel may use now."""
    if _limit is not None:
        return _limit
    library, blas = _loaded()
    return max(getattr(library, blas.getter)(), 1) if blas else 1


def blas_of_the_host() -> set[int]:
    """Before NumPy is imported: the addresses by which to know a BLAS that the host uses itself."""
    host = ctypes.CDLL(None)
    return {_address(getattr(host, blas.setter)) for blas in _known() if hasattr(host, blas.setter)}


def keep_to_what_is_asked(hosts: set[int]) -> None:
    """In a linked program: one thread, unless CORRSHIM_NUM_THREADS or the BLAS's own variable says more."""
    global _limit
    library, blas = _loaded()
    variables = ("CORRSHIM_NUM_THREADS", *(blas.variables if blas else ()))
    _limit = min(next(filter(None, map(_number_in, variables)), 1), len(os.sched_getaffinity(0)))
    if blas and _address(getattr(library, blas.setter)) not in hosts and not _sets_openmp(library, blas):
        getattr(library, blas.setter)(ctypes.c_int64(_limit))


def _sets_openmp(library: Any, blas: _Blas) -> bool:
    """An OpenBLAS that is built on OpenMP would pass the number on to the host's own loops."""
    threading = blas.getter.replace("get_num_threads", "get_parallel")
    return "openblas" in threading and getattr(library, threading)() == _WITH_OPENMP


@cache
def _loaded() -> tuple[Any, _Blas | None]:
    """A search through NumPy's own module finds the BLAS that it calls, whatever others are loaded."""
    module = sys.modules.get("numpy._core._multiarray_umath") or sys.modules["numpy.core._multiarray_umath"]
    try:
        library = ctypes.CDLL(module.__file__)
    except (AttributeError, OSError):
        return None, None
    return library, next((blas for blas in _known() if hasattr(library, blas.getter)), None)


def _address(function: Any) -> int:
    return ctypes.cast(function, ctypes.c_void_p).value or 0


def _number_in(variable: str) -> int:
    """As C reads it: 0 unless it starts with a positive number."""
    digits = re.match(r"\s*\+?([0-9]{1,18})", os.environ.get(variable, ""))
    return int(digits[1]) if digits else 0
