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
from contextlib import contextmanager, nullcontext
from functools import cache
from typing import Any, NamedTuple

from .._platform import system

_OPENBLAS_VARIABLES = ("OPENBLAS_NUM_THREADS", "GOTO_NUM_THREADS")
_OPENMP = 2
_limit: int | None = None


class _Blas(NamedTuple):
    """One BLAS: the names of its functions that get and set the number of threads, and of its variables."""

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
    """The most threads that a kernel may use at this moment."""
    if _limit is not None:
        return _limit
    library, blas = _loaded()
    return max(getattr(library, blas.getter)(), 1) if blas else 1


@contextmanager
def kept_to_what_is_asked(blas_has_own_threads: bool) -> Iterator[None]:
    """Limit the threads of the BLAS that is loaded in this context, as a linked program imports NumPy.

    The limit is CORRSHIM_NUM_THREADS, or else the BLAS's own variable, or else 1. A BLAS that the host
    program uses too keeps its setting.
    """
    global _limit
    host = system.host_symbols()
    hosts_setters = {_address(getattr(host, blas.setter)) for blas in _known() if hasattr(host, blas.setter)}
    # Asking also starts the host's OpenMP, while it can still see all the processors.
    hosts_openmp = host.omp_get_max_threads() if hasattr(host, "omp_get_max_threads") else None
    # An OpenMP runtime that comes with the BLAS would keep its threads on one processor.
    is_safe = blas_has_own_threads or _asked(_OPENBLAS_VARIABLES) == 1
    with system.without_blas_threads() if is_safe else nullcontext():
        yield
    library, blas = _loaded()
    _limit = _asked(blas.variables if blas else ())
    if not blas or _address(getattr(library, blas.setter)) in hosts_setters:
        return
    if _limit == 1 or not _may_be_openblas_on_openmp(library, blas):
        getattr(library, blas.setter)(ctypes.c_int64(_limit))
        if hosts_openmp and host.omp_get_max_threads() != hosts_openmp:  # the BLAS has passed it on
            host.omp_set_num_threads(hosts_openmp)


def _may_be_openblas_on_openmp(library: Any, blas: _Blas) -> bool:
    """Such a BLAS, if told to use several threads, waits for ever inside the host's own parallel loop."""
    if "openblas" not in blas.getter:
        return "flexiblas" in blas.getter
    return bool(getattr(library, blas.getter.replace("num_threads", "parallel"))() == _OPENMP)


def _asked(blas_variables: tuple[str, ...]) -> int:
    numbers = map(_number_in, ("CORRSHIM_NUM_THREADS", *blas_variables))
    return min(next(filter(None, numbers), 1), system.processors())


@cache
def _loaded() -> tuple[Any, _Blas | None]:
    """The library that has NumPy's BLAS, and which that is. Any other BLAS that is loaded is ignored."""
    module = sys.modules.get("numpy._core._multiarray_umath") or sys.modules["numpy.core._multiarray_umath"]
    try:
        libraries = system.libraries_behind(str(module.__file__))
    except (AttributeError, OSError):
        return None, None
    found = ((library, blas) for library in libraries for blas in _known() if hasattr(library, blas.getter))
    return next(found, (None, None))


def _address(function: Any) -> int:
    return ctypes.cast(function, ctypes.c_void_p).value or 0


def _number_in(variable: str) -> int:
    """An environment variable as C reads it: 0 unless it starts with a positive number."""
    digits = re.match(r"\s*\+?([0-9]{1,18})", os.environ.get(variable, ""))
    return int(digits[1]) if digits else 0
