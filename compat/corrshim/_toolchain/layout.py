"""Where each variant of the library lies under a prefix."""

from dataclasses import dataclass
from pathlib import Path

from .places import BESIDE_VENDOR


@dataclass(frozen=True)
class Variant:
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
        return self.root / "include"

    def modules(self) -> Path:
        return self.headers()

    def shared(self) -> Path:
        """Beside a vendor this folder holds no link names, which would hide the vendor's library."""
        return self.root / "lib" / BESIDE_VENDOR if self.beside_vendor else self.root / "lib"

    def fortran(self) -> Path:
        return self.shared()


def variants(prefix: Path) -> list[Variant]:
    return [Variant(prefix, ilp64, beside) for ilp64 in (False, True) for beside in (False, True)]
