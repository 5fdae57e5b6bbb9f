"""Importing NumPy and SciPy. Each brings a BLAS, which must stay apart from a linked program's own."""

from __future__ import annotations

import os
import sys
from functools import cache
from importlib import import_module
from typing import Any

from . import blas_binding, threads

_is_guest = False


def import_numpy_as_guest() -> None:
    """For an interpreter that a linked library has started."""
    global _is_guest
    _is_guest = True
    folder = _libraries_of("numpy")
    with threads.kept_to_what_is_asked(blas_has_own_threads=folder is not None):
        if folder:
            blas_binding.keep_wheel_apart(folder)
        elif package := _folder_of("numpy"):
            blas_binding.keep_numpy_apart(package)
        import_module("numpy")
        if not folder:
            blas_binding.check_numpy()


@cache
def scipy(part: str) -> Any:
    """A module of SciPy, such as "special", imported on first need.

    Nothing of ours calls SciPy's own BLAS, so in a linked program that starts no threads, whatever is asked.
    """
    if not _is_guest:
        return import_module(f"scipy.{part}")
    with threads.on_one_processor():
        if folder := _libraries_of("scipy"):
            blas_binding.keep_wheel_apart(folder)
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


def _folder_of(package: str) -> str | None:
    folders = (os.path.join(entry, package) for entry in sys.path)
    return next((folder for folder in folders if os.path.exists(os.path.join(folder, "__init__.py"))), None)


def _libraries_of(package: str) -> str | None:
    """The folder of the libraries that came in the package's wheel, if it came in one."""
    folder = _folder_of(package)
    return f"{folder}.libs" if folder and os.path.isdir(f"{folder}.libs") else None
