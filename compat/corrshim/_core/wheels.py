"""Importing NumPy and SciPy. Each one's wheel brings an OpenBLAS, which must not disturb a linked program."""

from __future__ import annotations

import ctypes
import os
import sys
from functools import cache
from importlib import import_module
from typing import Any

from .._platform import system
from . import threads

_is_guest = False


def import_numpy_as_guest() -> None:
    """For an interpreter that a linked library has started."""
    global _is_guest
    _is_guest = True
    folder = _libraries_of("numpy")
    with threads.kept_to_what_is_asked(blas_has_own_threads=folder is not None):
        _keep_blas_apart(folder)
        import_module("numpy")


@cache
def scipy(part: str) -> Any:
    """A module of SciPy, such as "special", imported on first need.

    Nothing of ours calls SciPy's own BLAS, so in a linked program that starts no threads, whatever is asked.
    """
    if not _is_guest:
        return import_module(f"scipy.{part}")
    with system.without_blas_threads():
        _keep_blas_apart(_libraries_of("scipy"))
        return import_module(f"scipy.{part}")


def special(name: str, *arguments: Any) -> Any:
    """The value of a function in scipy.special, even if the user has told SciPy to raise on underflow."""
    module = scipy("special")
    try:
        return getattr(module, name)(*arguments)
    except (module.SpecialFunctionError, module.SpecialFunctionWarning):
        # Only now, since this costs several times as much as the function.
        with module.errstate(all="ignore"):
            return getattr(module, name)(*arguments)


def _libraries_of(package: str) -> str | None:
    """The folder of the libraries that came in the package's wheel, if it came in one."""
    folders = (os.path.join(entry, f"{package}.libs") for entry in sys.path)
    return next(filter(os.path.isdir, folders), None)


def _keep_blas_apart(folder: str | None) -> None:
    """Stop the OpenBLAS in a wheel from binding to the insides of the host's own."""
    host = system.host_symbols()
    # Sanitizers refuse RTLD_DEEPBIND.
    if not folder or not hasattr(host, "openblas_get_config") or hasattr(host, "__sanitizer_set_report_path"):
        return
    # In older wheels the BLAS cannot find these two by itself.
    for part in ("quadmath", "gfortran", "openblas"):
        for name in (name for name in os.listdir(folder) if part in name):
            ctypes.CDLL(os.path.join(folder, name), os.RTLD_LOCAL | os.RTLD_DEEPBIND)
