"""Keeping NumPy's calls of BLAS and LAPACK away from a linked program's own copy.

Linux's loader looks for a name in the program and its libraries first, and only then in the libraries of
the one who calls. A NumPy from conda or the system calls the routines by their usual names, so it would get
the program's. If those take 64-bit integers, it crashes or gets wrong numbers. RTLD_DEEPBIND turns the
order round.
"""

from __future__ import annotations

import ctypes
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES
from typing import Any

# Those that NumPy calls for us, and those that they call most. A program that has a BLAS has one of them.
_BLAS = "ddot dcopy daxpy dscal dswap dnrm2 idamax dgemv dsymv dger dgemm dsyrk dtrsm dtrmm"
_LAPACK = "dpotrf dgesv dgetrf dsyevd dgeqrf dorgqr dgesdd dlaswp dlarfg dlascl dlacpy dlaset ilaenv"
_ROUTINES = [
    *(f"{name}_" for name in f"{_BLAS} {_LAPACK}".split()),
    *(f"cblas_{name}" for name in _BLAS.split()),
]
# Calls with nothing to do, which set INFO. A number is an integer argument, and None an array.
_EMPTY_CALLS: dict[str, list[Any]] = {
    "dpotrf_": [b"U", 0, None, 1],
    "dgesv_": [0, 0, None, 1, None, None, 1],
    "dsyevd_": [b"N", b"U", 0, None, 1, None, None, 1, None, 1],
}
# Read as 32 bits this is 1. Read as 64 it is negative, and a BLAS routine then does nothing.
_ONE_IF_NARROW = 1 - 2**32


@contextmanager
def kept_apart(package: str) -> Iterator[None]:
    """For the import of NumPy or SciPy from this folder. Nothing of ours calls SciPy's BLAS."""
    is_from_wheel = os.path.isdir(f"{package}.libs")
    has_usual_names = not is_from_wheel and os.path.basename(package) == "numpy"
    if is_from_wheel:
        _keep_wheel_apart(f"{package}.libs")
    if has_usual_names:
        _keep_numpy_apart(package)
    yield
    if has_usual_names:
        _check_numpy()


def _keep_wheel_apart(folder: str) -> None:
    """Stop the OpenBLAS in a wheel's folder of libraries from binding to the insides of the host's own."""
    host = ctypes.CDLL(None)
    if not hasattr(host, "openblas_get_config") or _has_sanitizer(host):
        return
    # In older wheels the BLAS cannot find the first two by itself.
    for part in ("quadmath", "gfortran", "openblas"):
        for name in (name for name in os.listdir(folder) if part in name):
            deep = part == "openblas" or not _has_own_malloc(host)
            ctypes.CDLL(os.path.join(folder, name), os.RTLD_LOCAL | os.RTLD_DEEPBIND * deep)


def _keep_numpy_apart(package: str) -> None:
    """Bind the NumPy in this folder to its own BLAS, before it is imported.

    Raises ImportError if that cannot be done, and the host's routines are not known to fit.
    """
    host = ctypes.CDLL(None)
    in_the_way = [name for name in _ROUTINES if hasattr(host, name)]
    obstacle = _bind_deeply(package, host, in_the_way) if in_the_way else None
    if obstacle and (widths := _widths(host)) != {32}:
        takes = "takes" if widths else "may take"
        raise _refusal(
            f"the program's own BLAS or LAPACK {takes} 64-bit integers. The two cannot be kept apart, "
            f"since {obstacle}"
        )


def _check_numpy() -> None:
    """Raise ImportError if the library of the imported NumPy has been set to the other integer width."""
    lapack = import_module("numpy.linalg.lapack_lite")
    if not getattr(lapack, "_ilp64", True) and 64 in _widths(ctypes.CDLL(lapack.__file__)):
        raise _refusal(
            "its BLAS takes 64-bit integers, as MKL does if the program or MKL_INTERFACE_LAYER tells it to"
        )


def _refusal(conflict: str) -> ImportError:
    return ImportError(
        f"this NumPy passes 32-bit integers, and {conflict}. Install corrshim with pip in a new virtual "
        "environment, and link again: the NumPy that pip installs has a BLAS to itself."
    )


def _bind_deeply(package: str, host: ctypes.CDLL, in_the_way: list[str]) -> str | None:
    """Load NumPy's compiled modules. Returns the reason, if they may still reach the host's routines."""
    if _has_sanitizer(host):
        return "the program is built with a sanitizer"
    if _has_own_malloc(host):
        return "the program has a malloc of its own"
    loaded = _code_in_memory()
    modules = [ctypes.CDLL(path, os.RTLD_LOCAL | os.RTLD_DEEPBIND) for path in _modules_that_call(package)]
    own = {_address(module, name) for module in modules for name in in_the_way}
    if all(_address(host, name) in own for name in in_the_way):
        return None  # they share one library, which is for `_check_numpy` to judge
    if any(address in code for address in own for code in loaded):
        return "the program has loaded NumPy's library too"
    # MKL loads its parts by itself, and they bind to the insides of the host's.
    if hasattr(host, "MKL_Get_Version") and any(hasattr(module, "MKL_Get_Version") for module in modules):
        return "both use MKL"
    return None


def _modules_that_call(package: str) -> list[str]:
    stems = "_core/_multiarray_umath", "core/_multiarray_umath", "linalg/_umath_linalg"
    paths = (os.path.join(package, stem + suffix) for stem in stems for suffix in EXTENSION_SUFFIXES)
    return list(filter(os.path.exists, paths))


def _has_sanitizer(host: ctypes.CDLL) -> bool:
    """Sanitizers refuse RTLD_DEEPBIND."""
    return hasattr(host, "__sanitizer_set_report_path")


def _has_own_malloc(host: ctypes.CDLL) -> bool:
    """Under RTLD_DEEPBIND, Fortran's runtime would give the C library's `free` memory from the host's."""
    return _address(host, "malloc") != _address(ctypes.CDLL("libc.so.6"), "malloc")


def _code_in_memory() -> list[range]:
    with open("/proc/self/maps", "rb") as maps:
        spans = re.findall(rb"(?m)^(\w+)-(\w+) ..x", maps.read())
    return [range(int(start, 16), int(end, 16)) for start, end in spans]


def _address(library: ctypes.CDLL, name: str) -> int:
    return ctypes.cast(getattr(library, name, 0), ctypes.c_void_p).value or 0


def _widths(library: ctypes.CDLL) -> set[int]:
    """The bits in an integer, as found by calls that are harmless in either width."""

    def reference(value: Any) -> Any:
        if isinstance(value, int):
            return ctypes.byref(ctypes.c_int64(value))
        return value or (ctypes.c_double * 1)(1)

    is_narrow = []
    for name, arguments in _EMPTY_CALLS.items():
        if hasattr(library, name):
            info, length = ctypes.c_int64(-1), ctypes.c_size_t(1)
            library[name](*map(reference, arguments), ctypes.byref(info), length, length)
            is_narrow.append(info.value != 0)
    for name, integer in (("ddot_", reference), ("cblas_ddot", ctypes.c_int64)):
        if hasattr(library, name):
            dot, vector = library[name], [reference(None), integer(1)]
            dot.restype = ctypes.c_double
            is_narrow.append(dot(integer(_ONE_IF_NARROW), *vector, *vector) == 1)
    return {32 if narrow else 64 for narrow in is_narrow}
