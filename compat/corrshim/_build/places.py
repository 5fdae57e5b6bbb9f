"""The names of what is built, and its places under a prefix. The package's `_places` has those elsewhere."""

from dataclasses import dataclass
from pathlib import Path

# The subfolder for the variant that has no support routines and no neighbours.
BESIDE_VENDOR = "beside-vendor"
# The files that IMSL's Fortran callers include to name its libraries. Ours are empty, and made by the build.
FORTRAN_INCLUDES = (
    *("link_fnl_shared.h", "link_fnl_shared_hpc.h", "link_fnl_shared_imsl.h"),
    *("link_fnl_static.h", "link_fnl_static_hpc.h", "link_fnl_static_imsl.h"),
    *("link_f90_dll.h", "link_f90_dll_smp.h", "link_f90_static.h", "link_f90_static_smp.h"),
)
FORTRAN_INCLUDES_BESIDE_VENDOR = ("link_fnl_shared.h", "link_fnl_static.h")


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

    def spare_modules(self) -> Path:
        """pkg-config and CMake leave out a folder that is in CPATH, where Fortran does not look."""
        return self.shared() / "corrshim/modules"

    def shared(self) -> Path:
        """Beside a vendor this folder holds no link names, which would hide the vendor's library."""
        return self.root / "lib" / BESIDE_VENDOR if self.beside_vendor else self.root / "lib"

    def fortran(self) -> Path:
        return self.shared()

    def kernels(self) -> Path:
        """Where pip does not build them. All the variants share these."""
        return self.prefix / "lib/corrshim"


def variants(prefix: Path) -> list[Variant]:
    return [Variant(prefix, ilp64, beside) for ilp64 in (False, True) for beside in (False, True)]
