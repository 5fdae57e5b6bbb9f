"""The flags for building against a library. Asking for them builds what they name."""

from pathlib import Path
from typing import Protocol

from .._places import home
from .._platform import system
from . import fortran_compiler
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


def fflags(library: Folders, ilp64_options: list[str] | None = None) -> list[str]:
    """A prefix is described before it is built, so it brings the compiler's `ilp64_options` with it."""
    modules = library.modules()
    if library.ilp64 and ilp64_options is None:
        ilp64_options = fortran_compiler.recorded_in(modules).ilp64_options
    return [f"-I{modules}", *(ilp64_options if library.ilp64 and ilp64_options else [])]


def fortran_warning(library: Folders) -> str | None:
    """What a user must know about the flags in FC."""
    return fortran_compiler.recorded_in(library.modules()).warning


def flibs(library: Folders) -> list[str]:
    words = [f"-L{library.fortran()}", f"-Wl,-u,{FORTRAN_UNITS}", "-lcorrshim_f", *libs(library)]
    return list(dict.fromkeys(words))


# In the order in which they are printed, whatever the order asked for.
KINDS = {"cflags": cflags, "fflags": fflags, "flibs": flibs, "libs": libs}
