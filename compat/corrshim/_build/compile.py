"""Compiling the shared libraries, and the static layer for one Fortran compiler, in a scratch folder."""

import graphlib
import os
import re
from pathlib import Path

from . import embedding, tools
from .places import BESIDE_VENDOR, CAPI, PYTHON_LIBRARY, SHARED_LIBRARY

FORTRAN_ARCHIVE = "libcorrshim_f.a"


def width_defines(ilp64: bool) -> list[str]:
    return ["-DCORRSHIM_ILP64"] * ilp64


def shared_libraries(scratch: Path, destination: Path, ilp64: bool) -> list[Path]:
    """The part that starts Python, the whole library, and the one without support routines.

    They work only once in `destination`, and must go there in that order.
    """
    from .._codegen import emit_c
    from .._registry import exports

    compile_c = [*_compile_c(ilp64), "-I.", *(f"-I{folder}" for folder in tools.python_headers())]
    libpython = tools.libpython()
    (scratch / "stubs.c").write_text(emit_c.stubs(exports()) + emit_c.own_name_definitions())
    (scratch / "installation.h").write_text(embedding.installation_header(destination / PYTHON_LIBRARY))
    embedding.write_export(scratch / "export.c")
    tools.run([*compile_c, "-w", "-c", "export.c"], scratch)
    tools.run([*compile_c, "-c", "stubs.c", *sorted((CAPI / "src").glob("*.c"))], scratch)

    def link(product: Path, inputs: list[Path], exported: list[str], *flags: str) -> Path:
        (scratch / "exports.map").write_text(emit_c.export_list(exported))
        # With an absolute soname a program needs no rpath. Python cannot be unloaded, hence nodelete.
        linker = ["-soname", str(destination / product), "-z", "nodelete", "--version-script=exports.map"]
        to_linker = [word for flag in (*linker, *flags) for word in ("-Xlinker", flag)]
        tools.run([*compile_c, "-shared", *to_linker, *inputs, "-ldl", "-lm", "-o", product], scratch)
        return scratch / product

    with_python = [scratch / "export.o", scratch / "start.o"]
    others = sorted(set(scratch.glob("*.o")) - set(with_python))
    rpath = "--disable-new-dtags", "-rpath", str(libpython.parent)
    (scratch / BESIDE_VENDOR).mkdir()
    return [
        link(Path(PYTHON_LIBRARY), [*with_python, libpython], ["corrshim_python"], *rpath),
        link(Path(SHARED_LIBRARY), others, emit_c.exported(exports(), beside_vendor=False)),
        link(Path(BESIDE_VENDOR, SHARED_LIBRARY), others, emit_c.exported(exports(), beside_vendor=True)),
    ]


def fortran_layer(scratch: Path, ilp64: bool) -> list[Path]:
    """The archive, then the modules and the files that Fortran sources include."""
    from .._codegen.emit_fortran import kinds_module

    (scratch / "kinds.f90").write_text(kinds_module(ilp64))
    for source in [scratch / "kinds.f90", *_fortran_sources()]:
        tools.run([*tools.fortran_compiler(), "-O1", "-fPIC", "-c", source], scratch)
    tools.run([*_compile_c(ilp64), "-c", CAPI / "fortran/attach.c"], scratch)
    tools.run([os.environ.get("AR", "ar"), "rcs", FORTRAN_ARCHIVE, *sorted(scratch.glob("*.o"))], scratch)
    includes = [scratch / f"link_fnl_{linkage}.h" for linkage in ("shared", "static")]
    for path in includes:
        path.write_text("! Empty on purpose: corrshim is named on the link line.\n")
    return [scratch / FORTRAN_ARCHIVE, *scratch.glob("*.mod"), *includes]


def _compile_c(ilp64: bool) -> list[str]:
    flags = ["-std=gnu11", "-O2", "-fPIC", "-pthread", f"-I{CAPI / 'src'}"]
    return [*tools.c_compiler(), *flags, *width_defines(ilp64)]


def _fortran_sources() -> list[Path]:
    """Our Fortran files, each after those whose modules it uses."""
    texts = {path: path.read_text("utf-8") for path in sorted((CAPI / "fortran").rglob("*.f90"))}
    homes = {name: path for path, text in texts.items() for name in re.findall(r"(?m)^module (\w+)", text)}
    needs = {
        path: sorted({homes.get(name, path) for name in re.findall(r"(?m)^ *use (\w+)", text)} - {path})
        for path, text in texts.items()
    }
    return list(graphlib.TopologicalSorter(needs).static_order())
