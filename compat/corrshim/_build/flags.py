"""The flags for building against a library. Asking for them builds what they name."""

from pathlib import Path
from typing import Protocol

from .._places import home
from .._platform import system
from .compile import width_defines
from .library import Library
from .tools import BuildError

FORTRAN_UNITS = "corrshim_fortran_units"


class Folders(Protocol):
    """Where one variant of the library lies: in corrshim's own home, or under a prefix."""

    @property
    def ilp64(self) -> bool: ...
    @property
    def beside_vendor(self) -> bool: ...
    def headers(self) -> Path: ...
    def shared(self) -> Path: ...
    def modules(self) -> Path: ...
    def fortran(self) -> Path: ...


def usable_library(ilp64: bool = False, force: bool = False, beside_vendor: bool = False) -> Library:
    system.linking()  # which refuses a system where that cannot be done
    folder = home()
    if not system.fits_a_command_line(folder):
        raise BuildError(
            f"a shell would split or expand the path {folder}. "
            "Set CORRSHIM_HOME to a folder whose path has no blanks or special characters."
        )
    return Library(folder, ilp64, force, beside_vendor)


def cflags(library: Folders) -> list[str]:
    beside = ["-DCORRSHIM_BESIDE_VENDOR"] * library.beside_vendor
    return [f"-I{library.headers()}", *width_defines(library.ilp64), *beside]


def libs(library: Folders) -> list[str]:
    return [f"-L{library.shared()}", "-lcorrshim", *system.linking().program_flags]


def fflags(library: Folders) -> list[str]:
    return [f"-I{library.modules()}", *(["-fdefault-integer-8"] if library.ilp64 else [])]


def flibs(library: Folders) -> list[str]:
    words = [f"-L{library.fortran()}", f"-Wl,-u,{FORTRAN_UNITS}", "-lcorrshim_f", *libs(library)]
    return list(dict.fromkeys(words))


# In the order in which they are printed, whatever the order asked for.
KINDS = {"cflags": cflags, "fflags": fflags, "flibs": flibs, "libs": libs}
