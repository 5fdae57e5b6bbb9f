"""The libraries that `corrshim config` names, built on first use and again when they are stale."""

import hashlib
import os
import shutil
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from .._places import CAPI, KERNELS_FOLDER, KERNELS_NAME, PACKAGE, digest
from .._platform import system
from . import compile, embedding, fortran_layer, tools
from .places import BESIDE_VENDOR
from .tools import BuildError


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
        """Returns the folder that holds the library that programs link."""
        python = sys.prefix, sys.version_info[:2], embedding.package_folders()
        compiler: object = os.environ.get("CC")
        if system.linking().fits_one_compiler:
            compiler = tools.c_compiler(), os.path.getmtime(tools.c_compiler()[0])
        kernels = self.home / KERNELS_FOLDER
        if not system.pip_builds_kernels:
            refresh(kernels, digest(self._sources, compiler), compile.kernels, self.force)
        build = partial(compile.libraries, destination=self.folder, kernels_folder=kernels, ilp64=self.ilp64)
        refresh(self.folder, digest(self._sources, python, compiler), build, self.force)
        return self.folder / BESIDE_VENDOR if self.beside_vendor else self.folder

    def fortran(self) -> Path:
        """Returns the folder that holds libcorrshim_f.a and the compiled modules."""
        compiler = tools.fortran_compiler()
        program = Path(compiler[0]).resolve()
        folder = self.folder / f"fortran-{digest(str(program), compiler[1:])}"
        build = partial(fortran_layer.build, ilp64=self.ilp64)
        refresh(folder, digest(self._sources, program.stat().st_mtime), build, self.force)
        return folder / BESIDE_VENDOR if self.beside_vendor else folder

    def modules(self) -> Path:
        return self.fortran()

    @cached_property
    def _sources(self) -> str:
        """A hash of all that a library can be derived from."""
        files = [path for part in ("include", "src", "fortran") for path in (CAPI / part).rglob("*.*")]
        files += [*PACKAGE.rglob("*.py"), KERNELS_NAME]
        return digest([hashlib.sha256(path.read_bytes()).digest() for path in sorted(files)])


_STAMP = "built-from"


def refresh(
    folder: Path, fingerprint: str, build: Callable[[Path], Iterable[Path]], force: bool = False
) -> None:
    """Unless `folder` is current, run `build` in a scratch folder and move the files it names into place."""
    if not force and _is_current(folder, fingerprint):
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with open(folder / "lock", "a") as lock:
            system.lock(lock)
            if force or not _is_current(folder, fingerprint):
                _replace(folder, fingerprint, build)
    except OSError as error:
        raise BuildError(
            f"cannot build in {folder}: {error}. Set CORRSHIM_HOME to a folder of your own."
        ) from None


def _last_build(folder: Path) -> tuple[str | None, list[str]]:
    """Its fingerprint and its files."""
    try:
        fingerprint, *products = (folder / _STAMP).read_text().splitlines()
    except (OSError, ValueError):
        return None, []
    return fingerprint, products


def _is_current(folder: Path, fingerprint: str) -> bool:
    found, products = _last_build(folder)
    return found == fingerprint and all((folder / product).exists() for product in products)


def _replace(folder: Path, fingerprint: str, build: Callable[[Path], Iterable[Path]]) -> None:
    with tools.scratch_folder(folder) as scratch:
        products = [str(product.relative_to(scratch)) for product in build(scratch)]
        (scratch / _STAMP).write_text("\n".join([fingerprint, *products]))
        # A module that is left behind would still be found.
        for stale in set(_last_build(folder)[1]) - set(products):
            system.remove(folder / stale)
        for product in [*products, _STAMP]:
            (folder / product).parent.mkdir(parents=True, exist_ok=True)
            system.replace(scratch / product, folder / product)
