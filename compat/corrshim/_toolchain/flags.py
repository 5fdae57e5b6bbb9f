"""What `corrshim config` prints. Asking for flags builds what they name."""

from .library import Library
from .places import fits_a_command_line, home
from .tools import BuildError


def usable_library(ilp64: bool = False, force: bool = False) -> Library:
    folder = home()
    if not fits_a_command_line(folder):
        raise BuildError(
            f"a shell would split or expand the path {folder}. "
            "Set CORRSHIM_HOME to a folder whose path has no blanks or special characters."
        )
    return Library(folder, ilp64, force)


def cflags(library: Library) -> list[str]:
    return [f"-I{library.headers()}", *library.defines]


def libs(library: Library) -> list[str]:
    return [f"-L{library.shared()}", "-lcorrshim"]


def fflags(library: Library) -> list[str]:
    return [f"-I{library.fortran()}", *(["-fdefault-integer-8"] if library.ilp64 else [])]


def flibs(library: Library) -> list[str]:
    return [f"-L{library.fortran()}", "-Wl,-u,corrshim_fortran_units", "-lcorrshim_f", *libs(library)]


# In the order in which they are printed, whatever the order asked for.
KINDS = {"cflags": cflags, "fflags": fflags, "flibs": flibs, "libs": libs}
