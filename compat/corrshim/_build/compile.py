"""Compiling the shared libraries in a scratch folder."""

from pathlib import Path

from . import embedding, tools
from .places import BESIDE_VENDOR, CAPI, PYTHON_LIBRARY, SHARED_LIBRARY


def width_defines(ilp64: bool) -> list[str]:
    return ["-DCORRSHIM_ILP64"] * ilp64


def shared_libraries(scratch: Path, destination: Path, ilp64: bool) -> list[Path]:
    """The part that starts Python, the whole library, and the one that is linked beside a vendor's.

    They work only once in `destination`, and must go there in that order.
    """
    from .._codegen import emit_c
    from .._registry import exports

    compiler = [*compile_c(ilp64), "-I.", *(f"-I{folder}" for folder in tools.python_headers())]
    libpython = tools.libpython()
    (scratch / "stubs.c").write_text(emit_c.stubs(exports()) + emit_c.own_name_definitions())
    (scratch / "installation.h").write_text(embedding.installation_header(destination / PYTHON_LIBRARY))
    embedding.write_export(scratch / "export.c")
    # The two generated files only pass arguments on, and take far longer to compile at -O2.
    sources = [["-O1", "stubs.c"], ["-O1", "-w", "export.c"]]
    sources += [[str(path)] for path in sorted((CAPI / "src").glob("*.c"))]
    tools.run_all({source[-1]: tools.Step([*compiler, "-c", *source], scratch) for source in sources})

    def link(product: Path, inputs: list[Path], exported: list[str], *flags: str) -> Path:
        (scratch / "exports.map").write_text(emit_c.export_list(exported))
        # With an absolute soname a program needs no rpath. Python cannot be unloaded, hence nodelete.
        linker = ["-soname", str(destination / product), "-z", "nodelete", "--version-script=exports.map"]
        to_linker = [word for flag in (*linker, *flags) for word in ("-Xlinker", flag)]
        tools.run([*compiler, "-shared", *to_linker, *inputs, "-ldl", "-lm", "-o", product], scratch)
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


def compile_c(ilp64: bool) -> list[str]:
    flags = ["-std=gnu11", "-O2", "-fPIC", "-pthread", f"-I{CAPI / 'src'}"]
    return [*tools.c_compiler(), *flags, *width_defines(ilp64)]
