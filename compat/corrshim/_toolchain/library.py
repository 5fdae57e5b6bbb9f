"""The libraries that `corrshim config` names, built on first use and again when they are stale."""

import os
import shutil
import sys
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from . import compile, embedding, tools
from .places import BESIDE_VENDOR, CAPI, PACKAGE, digest
from .staging import refresh


@dataclass(frozen=True)
class Library:
    home: Path
    ilp64: bool = False
    force: bool = False
    beside_vendor: bool = False

    @property
    def folder(self) -> Path:
        return self.home / ("ilp64" if self.ilp64 else "lp64")

    def headers(self) -> Path:
        """Copied, since the package's own path may not fit a command line. Needs no compiler."""

        def copy(scratch: Path) -> list[Path]:
            shutil.copytree(CAPI / "include", scratch / "include", copy_function=shutil.copyfile)
            for folder, _, _ in os.walk(scratch / "include"):
                os.chmod(folder, 0o755)
            return list(scratch.rglob("*.h"))

        refresh(self.home, self._sources, copy, self.force)
        return self.home / "include"

    def shared(self) -> Path:
        """Returns the folder that holds libcorrshim.so."""
        python = sys.prefix, sys.version_info[:2], embedding.package_folders()
        build = partial(compile.shared_libraries, destination=self.folder, ilp64=self.ilp64)
        refresh(self.folder, digest(self._sources, python, os.environ.get("CC")), build, self.force)
        return self.folder / BESIDE_VENDOR if self.beside_vendor else self.folder

    def fortran(self) -> Path:
        """Returns the folder that holds libcorrshim_f.a and the compiled modules."""
        compiler = tools.fortran_compiler()
        program = Path(compiler[0]).resolve()
        folder = self.folder / f"fortran-{digest(str(program), compiler[1:])}"
        build = partial(compile.fortran_layer, ilp64=self.ilp64)
        refresh(folder, digest(self._sources, program.stat().st_mtime), build, self.force)
        return folder

    def modules(self) -> Path:
        return self.fortran()

    @cached_property
    def _sources(self) -> str:
        """Of everything that a library is derived from."""
        files = [path for part in ("include", "src", "fortran") for path in (CAPI / part).rglob("*.*")]
        files += [
            path
            for part in ("_abi", "_imsl", "_nag", "_toolchain")
            for path in (PACKAGE / part).rglob("*.py")
        ]
        return digest([path.read_bytes() for path in sorted(files)])
