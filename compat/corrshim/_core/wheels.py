"""Importing NumPy and SciPy. Each brings a BLAS, which must stay apart from a linked program's own."""

from __future__ import annotations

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
    folder = _folder_of("numpy")
    is_from_wheel = os.path.isdir(f"{folder}.libs")
    with threads.kept_to_what_is_asked(blas_has_own_threads=is_from_wheel), system.blas_kept_apart(folder):
        import_module("numpy")


@cache
def scipy(part: str) -> Any:
    """A module of SciPy, such as "special", imported on first need.

    Nothing of ours calls SciPy's own BLAS, so in a linked program that starts no threads, whatever is asked.
    """
    if not _is_guest:
        return import_module(f"scipy.{part}")
    with system.without_blas_threads(), system.blas_kept_apart(_folder_of("scipy")):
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


def _folder_of(package: str) -> str:
    """Empty if it is not installed."""
    folders = (os.path.join(entry, package) for entry in sys.path)
    return next((folder for folder in folders if os.path.exists(os.path.join(folder, "__init__.py"))), "")
