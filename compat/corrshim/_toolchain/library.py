"""Building the shared library, and the static layer for one Fortran compiler."""

import os
import shutil
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import embedding, tools
from .places import CAPI, PACKAGE, digest
from .staging import refresh

_RUNTIME_SYMBOLS = ["corrshim_attach_units", "corrshim_detach_units"]


@dataclass(frozen=True)
class Library:
    home: Path
    ilp64: bool = False
    force: bool = False

    @property
    def folder(self) -> Path:
        return self.home / ("ilp64" if self.ilp64 else "lp64")

    @property
    def defines(self) -> list[str]:
        return ["-DCORRSHIM_ILP64"] if self.ilp64 else []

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
        refresh(
            self.folder, digest(self._sources, python, os.environ.get("CC")), self._build_shared, self.force
        )
        return self.folder

    def fortran(self) -> Path:
        """Returns the folder that holds libcorrshim_f.a and the compiled modules."""
        compiler = tools.fortran_compiler()
        program = Path(compiler[0]).resolve()
        folder = self.folder / f"fortran-{digest(str(program), compiler[1:])}"
        refresh(folder, digest(self._sources, program.stat().st_mtime), self._build_fortran, self.force)
        return folder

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

    def _compile_c(self) -> list[str]:
        return [
            *tools.c_compiler(),
            "-std=gnu11",
            "-O2",
            "-fPIC",
            "-pthread",
            f"-I{CAPI / 'src'}",
            *self.defines,
        ]

    def _build_shared(self, scratch: Path) -> list[Path]:
        from .._registry import exports
        from . import emit_c

        compile_c = [*self._compile_c(), "-I.", *(f"-I{folder}" for folder in tools.python_headers())]
        libpython = tools.libpython()
        symbols = [symbol for export in exports() for symbol in export.symbols]
        (scratch / "stubs.c").write_text(emit_c.stubs(exports()))
        (scratch / "exports.map").write_text(emit_c.export_list([*symbols, *_RUNTIME_SYMBOLS]))
        (scratch / "installation.h").write_text(embedding.installation_header())
        embedding.write_export(scratch / "export.c")
        tools.run([*compile_c, "-w", "-c", "export.c"], scratch)
        # With an absolute soname a program needs no rpath. Python cannot be unloaded, hence nodelete.
        linker = [
            "-soname",
            str(self.folder / "libcorrshim.so"),
            "-z",
            "nodelete",
            "--version-script=exports.map",
        ]
        linker += ["--disable-new-dtags", "-rpath", str(libpython.parent)]
        sources: list[str | Path] = ["stubs.c", "export.o", *sorted((CAPI / "src").glob("*.c"))]
        to_linker = [word for flag in linker for word in ("-Xlinker", flag)]
        tools.run(
            [*compile_c, "-shared", *sources, *to_linker, libpython, "-ldl", "-lm", "-o", "libcorrshim.so"],
            scratch,
        )
        return [scratch / "libcorrshim.so"]

    def _build_fortran(self, scratch: Path) -> list[Path]:
        from .emit_fortran import kinds_module
        from .fortran_sources import in_dependency_order

        (scratch / "kinds.f90").write_text(kinds_module(self.ilp64))
        for source in [scratch / "kinds.f90", *in_dependency_order()]:
            tools.run([*tools.fortran_compiler(), "-O1", "-fPIC", "-c", source], scratch)
        tools.run([*self._compile_c(), "-c", CAPI / "fortran/attach.c"], scratch)
        tools.run(
            [os.environ.get("AR", "ar"), "rcs", "libcorrshim_f.a", *sorted(scratch.glob("*.o"))], scratch
        )
        return [scratch / "libcorrshim_f.a", *scratch.glob("*.mod")]
