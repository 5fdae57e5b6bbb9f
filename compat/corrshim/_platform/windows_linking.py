"""On Windows, programs link a static library, made by MinGW-w64, which loads all else by absolute path.

So a program needs no PATH, and the library's `FILE` and `free` are those of the program's own C runtime.
"""

import struct
import sysconfig
from collections.abc import Mapping
from pathlib import Path

from .interface import Command, Link, Linking


class WindowsLinking(Linking):
    sources = "windows"
    library = "libcorrshim.a"
    python_library = "libcorrshim_python.dll"
    shared_flags = ()
    fits_one_compiler = True
    program_flags = ("-static",)  # or the program would look for MinGW's own DLLs on the PATH
    # Here gcc puts vectors on a stack that it has not aligned for them. The assembler must be 2.38 or later.
    wide_vector_flags = ("-Wa,-muse-unaligned-vector-move",)
    kernel_link_flags = ("-shared", "-static", "-Wl,--export-all-symbols")
    stub_prefix = "corrshim_body_"
    link_name_suffixes = (".a",)
    link_names_may_come_first = False
    fortran_runtime_files = ("libgfortran.a", "libquadmath.a")

    def __init__(self, libpython: Path) -> None:
        self._libpython = libpython
        # Python's headers for Windows leave these to whoever compiles, or to Microsoft's compiler.
        self.c_flags = [
            "-DMS_WIN64=",
            *["-DPy_GIL_DISABLED=1"] * bool(sysconfig.get_config_var("Py_GIL_DISABLED")),
        ]
        self.as_in_a_job = {"PATH": ""}

    def preloading(self, library: Path) -> dict[str, str]:
        return {}  # the linker has settled where each routine comes from

    def libpython_candidates(self) -> list[Path]:
        return [self._libpython]

    def link_python(self, link: Link, libpython: Path) -> Command:
        return [*link.compiler, "-shared", "-static", *link.objects, libpython, "-o", link.product]

    def link_library(self, link: Link, exported: Mapping[str, str]) -> Command:
        """A linker takes whole members from an archive, so each symbol gets one of its own."""
        members = [path.name for path in link.objects]
        for number, (symbol, target) in enumerate(exported.items()):
            if symbol != target:
                members.append(f"jump{number}.obj")
                (link.scratch / members[-1]).write_bytes(_jump(symbol, target))
        (link.scratch / "members").write_text("\n".join(members))
        return [*link.archiver, "rcs", link.product, "@members"]


def _jump(symbol: str, target: str) -> bytes:
    """A COFF object that defines `symbol` as a jump to `target`. The assembler would need a run for each."""
    amd64, relative_32, code_aligned_16, function, external = 0x8664, 4, 0x60500020, 0x20, 2
    code = b"\xe9\0\0\0\0"
    code_at = 20 + 40
    relocation_at = code_at + len(code)
    names = f"{symbol}\0{target}\0".encode()
    return b"".join(
        [
            struct.pack("<HHIIIHH", amd64, 1, 0, relocation_at + 10, 2, 0, 0),
            struct.pack(
                "<8s6IHHI", b".text", 0, 0, len(code), code_at, relocation_at, 0, 1, 0, code_aligned_16
            ),
            code,
            struct.pack("<IIH", 1, 1, relative_32),
            # Each symbol: where its name is among the names, its value, its section, its type and class.
            struct.pack("<IIIhHBB", 0, 4, 0, 1, function, external, 0),
            struct.pack("<IIIhHBB", 0, 4 + len(symbol) + 1, 0, 0, function, external, 0),
            struct.pack("<I", 4 + len(names)) + names,
        ]
    )
