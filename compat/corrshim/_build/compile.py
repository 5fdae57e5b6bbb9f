"""Compiling our C in a scratch folder: the libraries, and the kernels where pip has not built them."""

import runpy
from pathlib import Path

from .._places import CAPI, kernels_name
from .._platform import system
from .._platform.interface import Link
from . import embedding, tools
from .places import BESIDE_VENDOR


def width_defines(ilp64: bool) -> list[str]:
    return ["-DCORRSHIM_ILP64"] * ilp64


def compile_c(ilp64: bool) -> list[str]:
    linking = system.linking()
    flags = ["-std=gnu11", "-O2", *linking.shared_flags, *linking.c_flags, f"-I{CAPI / 'src'}"]
    return [*tools.c_compiler(), *flags, *width_defines(ilp64)]


def libraries(scratch: Path, destination: Path, kernels_folder: Path, ilp64: bool) -> list[Path]:
    """The part that starts Python, the whole library, and the one that is linked beside a vendor's.

    They work only once in `destination`, and must go there in that order.
    """
    from .._codegen import emit_c
    from .._registry import exports

    linking = system.linking()
    compiler = [*compile_c(ilp64), "-I.", *(f"-I{folder}" for folder in tools.python_headers())]
    libpython = tools.libpython()
    (scratch / "stubs.c").write_text(emit_c.stubs(exports(), linking.stub_prefix))
    (scratch / "installation.h").write_text(
        embedding.installation_header(libpython, destination / linking.python_library, kernels_folder)
    )
    embedding.write_export(scratch / "export.c")
    # The two generated files only pass arguments on, and take far longer to compile at -O2.
    sources = [["-O1", "stubs.c"], ["-O1", "-w", "export.c"]]
    sources += [[str(path)] for path in sorted([*(CAPI / "src").glob("*.c"), *_of_system().glob("*.c")])]
    tools.run_all({source[-1]: tools.Step([*compiler, "-c", *source], scratch) for source in sources})

    def link(objects: list[Path], *product: str) -> Link:
        return Link(scratch, compiler, tools.archiver(), objects, Path(*product), destination)

    with_python = [scratch / name for name in ("export.o", "start.o", "python.o")]
    others = sorted(set(scratch.glob("*.o")) - set(with_python))
    (scratch / BESIDE_VENDOR).mkdir()
    links = [link([*with_python, scratch / "basics.o"], linking.python_library)]
    tools.run(linking.link_python(links[0], libpython), scratch)
    for beside_vendor in (False, True):
        links.append(link(others, BESIDE_VENDOR * beside_vendor, linking.library))
        exported = emit_c.exported(exports(), beside_vendor, linking.stub_prefix)
        tools.run(linking.link_library(links[-1], exported), scratch)
    return [scratch / each.product for each in links]


def kernels(scratch: Path) -> list[Path]:
    linking = system.linking()
    compiler = [*tools.c_compiler(), *runpy.run_path(str(CAPI / "kernels/interface.py"))["FLAGS"]]
    sources = sorted([*(CAPI / "kernels").glob("*.c"), _of_system() / "basics.c"])

    def compile_all(*flags: str) -> None:
        tools.run_all({source: tools.Step([*compiler, *flags, "-c", source], scratch) for source in sources})

    try:
        compile_all(*linking.wide_vector_flags)
    except tools.CommandError:
        compile_all("-DBASELINE_ONLY")
    objects = [f"{source.stem}.o" for source in sources]
    tools.run([*compiler, *linking.kernel_link_flags, *objects, "-o", kernels_name()], scratch)
    return [scratch / kernels_name()]


def _of_system() -> Path:
    return CAPI / "src/system" / system.linking().sources
