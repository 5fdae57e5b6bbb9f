"""Compiling the shared libraries, and the static layer for one Fortran compiler, in a scratch folder."""

import os
from pathlib import Path

from . import embedding, tools
from .places import BESIDE_VENDOR, CAPI, SHARED_LIBRARY

FORTRAN_ARCHIVE = "libcorrshim_f.a"


def width_defines(ilp64: bool) -> list[str]:
    return ["-DCORRSHIM_ILP64"] * ilp64


def shared_libraries(scratch: Path, destination: Path, ilp64: bool) -> list[Path]:
    """The whole library and the one without support routines. They work only once in `destination`."""
    from .._registry import exports
    from . import emit_c, symbols

    compile_c = [*_compile_c(ilp64), "-I.", *(f"-I{folder}" for folder in tools.python_headers())]
    libpython = tools.libpython()
    (scratch / "stubs.c").write_text(emit_c.stubs(exports()) + symbols.own_name_definitions())
    (scratch / "installation.h").write_text(embedding.installation_header())
    embedding.write_export(scratch / "export.c")
    tools.run([*compile_c, "-w", "-c", "export.c"], scratch)
    tools.run([*compile_c, "-c", "stubs.c", *sorted((CAPI / "src").glob("*.c"))], scratch)
    inputs: list[str | Path] = [*sorted(scratch.glob("*.o")), libpython, "-ldl", "-lm"]
    (scratch / BESIDE_VENDOR).mkdir()
    products = {False: Path(SHARED_LIBRARY), True: Path(BESIDE_VENDOR, SHARED_LIBRARY)}
    for beside_vendor, product in products.items():
        (scratch / "exports.map").write_text(emit_c.export_list(symbols.exported(exports(), beside_vendor)))
        # With an absolute soname a program needs no rpath. Python cannot be unloaded, hence nodelete.
        linker = ["-soname", str(destination / product), "-z", "nodelete", "--version-script=exports.map"]
        linker += ["--disable-new-dtags", "-rpath", str(libpython.parent)]
        to_linker = [word for flag in linker for word in ("-Xlinker", flag)]
        tools.run([*compile_c, "-shared", *to_linker, *inputs, "-o", product], scratch)
    return [scratch / product for product in products.values()]


def fortran_layer(scratch: Path, ilp64: bool) -> list[Path]:
    """The archive, then the modules and the files that Fortran sources include."""
    from .emit_fortran import kinds_module
    from .fortran_sources import in_dependency_order

    (scratch / "kinds.f90").write_text(kinds_module(ilp64))
    for source in [scratch / "kinds.f90", *in_dependency_order()]:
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
