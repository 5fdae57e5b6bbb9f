"""Where the sources are, and where what is built from them is kept."""

import hashlib
import os
import sys
from dataclasses import dataclass
from pathlib import Path

PACKAGE = Path(__file__).absolute().parent.parent
# In a checkout, capi/ lies beside compat/.
CAPI = PACKAGE / "capi" if (PACKAGE / "capi").is_dir() else PACKAGE.parent.parent / "capi"
SHARED_LIBRARY = "libcorrshim.so"
# The part that is linked to Python, which the other loads on first need.
PYTHON_LIBRARY = "libcorrshim_python.so"
# Built with the package, if there is a compiler, and so replaced by an upgrade.
KERNELS = PACKAGE / "libcorrshim_kernels.so"
# The subfolder for the variant that has no support routines and no neighbours.
BESIDE_VENDOR = "beside-vendor"
# The files that IMSL's Fortran callers include to name its libraries. Ours are empty, and made by the build.
FORTRAN_INCLUDES = (
    *("link_fnl_shared.h", "link_fnl_shared_hpc.h", "link_fnl_shared_imsl.h"),
    *("link_fnl_static.h", "link_fnl_static_hpc.h", "link_fnl_static_imsl.h"),
    *("link_f90_dll.h", "link_f90_dll_smp.h", "link_f90_static.h", "link_f90_static_smp.h"),
)
FORTRAN_INCLUDES_BESIDE_VENDOR = ("link_fnl_shared.h", "link_fnl_static.h")


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:16]


def home() -> Path:
    """Linked programs remember this path, so it depends on no version, and pip does not own it."""
    if chosen := os.environ.get("CORRSHIM_HOME"):
        return Path(chosen).absolute()
    beside = Path(sys.prefix, "lib", "corrshim")
    owns_prefix = sys.prefix != sys.base_prefix or PACKAGE.is_relative_to(sys.prefix)
    if owns_prefix and fits_a_command_line(beside) and _can_write(beside):
        return beside
    return cache()


def cache() -> Path:
    folder = Path(os.environ.get("XDG_CACHE_HOME", ""))
    if not folder.is_absolute():
        folder = Path(os.path.expanduser("~/.cache"))
    return folder / "corrshim" / digest(sys.prefix, str(PACKAGE))


def fits_a_command_line(path: Path) -> bool:
    """Whether the path survives `$(corrshim config ...)` in a shell or a Makefile."""
    return not any(character.isspace() or character in "*?[\"'\\$;&|<>()`#" for character in str(path))


def _can_write(folder: Path) -> bool:
    existing = next(path for path in (folder, *folder.parents) if os.path.exists(path))
    # access() tells root yes whatever the mode says.
    return existing.is_dir() and os.access(existing, os.W_OK) and bool(existing.stat().st_mode & 0o222)


@dataclass(frozen=True)
class Variant:
    """Where one variant of the library lies under a prefix."""

    prefix: Path
    ilp64: bool = False
    beside_vendor: bool = False

    @property
    def root(self) -> Path:
        """Each width has a whole tree, so that an old Makefile's one folder variable can name either."""
        return self.prefix / "ilp64" if self.ilp64 else self.prefix

    @property
    def qualifiers(self) -> list[str]:
        return ["ilp64"] * self.ilp64 + [BESIDE_VENDOR] * self.beside_vendor

    def headers(self) -> Path:
        """Beside a vendor this is a folder apart, in which no module of a neighbour hides the vendor's."""
        return self.root / "include" / BESIDE_VENDOR if self.beside_vendor else self.root / "include"

    def modules(self) -> Path:
        return self.headers()

    def shared(self) -> Path:
        """Beside a vendor this folder holds no link names, which would hide the vendor's library."""
        return self.root / "lib" / BESIDE_VENDOR if self.beside_vendor else self.root / "lib"

    def fortran(self) -> Path:
        return self.shared()


def variants(prefix: Path) -> list[Variant]:
    return [Variant(prefix, ilp64, beside) for ilp64 in (False, True) for beside in (False, True)]
