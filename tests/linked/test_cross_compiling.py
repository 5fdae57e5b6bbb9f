"""Our C for Windows compiles without a warning, and links. `make test-windows` also runs it."""

import runpy

import pytest

from corrshim._codegen import emit_c
from corrshim._places import CAPI
from corrshim._platform.interface import Link
from corrshim._platform.windows_linking import WindowsLinking
from corrshim._registry import exports
from hosts import not_on_windows
from toolchain import ROOT, WARNINGS, run, tool

pytestmark = not_on_windows("is for Linux's cross compiler")

SYSTEM = CAPI / "src/system/windows"
MACROS = "PYTHON", "PYTHON_LIBRARY", "LIBPYTHON", "KERNELS", "KERNELS_NAME"
# All that python.c needs. start.c is the same on every system, and needs the real header.
PYTHON_H = """typedef void (*PyOS_sighandler_t)(int);
PyOS_sighandler_t PyOS_getsig(int), PyOS_setsig(int, PyOS_sighandler_t);
int PyRun_SimpleString(const char *);
"""


@pytest.fixture
def gcc():
    return [tool("x86_64-w64-mingw32-gcc-posix"), "-std=gnu11", *WARNINGS]


def test_the_library_links_into_a_program_that_needs_no_dll_of_mingws(gcc, tmp_path):
    """With 64-bit integers, since a long is too short for those."""
    linking = WindowsLinking(tmp_path)
    gcc += ["-DCORRSHIM_ILP64", f"-I{CAPI / 'src'}", "-I."]
    (tmp_path / "stubs.c").write_text(emit_c.stubs(exports(), linking.stub_prefix))
    (tmp_path / "installation.h").write_text("".join(f'#define CORRSHIM_{name} "\\\\"\n' for name in MACROS))
    (tmp_path / "Python.h").write_text(PYTHON_H)
    sources = {*CAPI.glob("src/*.c"), *SYSTEM.glob("*.c"), CAPI / "fortran/attach.c"} - {CAPI / "src/start.c"}
    run(*gcc, "-O2", "-c", *sources, cwd=tmp_path).clean()
    run(*gcc, "-c", "stubs.c", cwd=tmp_path).clean()

    archiver = [tool("x86_64-w64-mingw32-ar")]
    link = Link(tmp_path, gcc, archiver, list(tmp_path.glob("*.o")), tmp_path / linking.library, tmp_path)
    run(
        *linking.link_library(link, emit_c.exported(exports(), False, linking.stub_prefix)), cwd=tmp_path
    ).clean()
    (tmp_path / "width.c").write_text('#include <nag.h>\n_Static_assert(sizeof(Integer) == 8, "");\n')
    programs = ROOT / "tests/packaging/programs/prefix_width.c", "width.c"
    run(*gcc, f"-I{CAPI / 'include'}", *programs, "-L.", "-lcorrshim", cwd=tmp_path).clean()
    listing = run(tool("x86_64-w64-mingw32-objdump"), "-p", tmp_path / "a.exe").clean().splitlines()
    assert {line.split()[-1] for line in listing if "DLL Name" in line} == {"KERNEL32.dll", "msvcrt.dll"}


def test_the_kernels(gcc, tmp_path):
    linking = WindowsLinking(tmp_path)
    flags = [*runpy.run_path(CAPI / "kernels/interface.py")["FLAGS"], "-O1", "-Wno-psabi"]
    flags += [*linking.wide_vector_flags, *linking.kernel_link_flags]
    run(*gcc, *flags, *CAPI.glob("kernels/*.c"), SYSTEM / "basics.c", cwd=tmp_path, timeout=300).clean()
