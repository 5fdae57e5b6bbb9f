"""On Linux, programs link a shared library, and remember its absolute path."""

import sys
import sysconfig
from collections.abc import Iterable, Mapping
from pathlib import Path

from .interface import Command, Link, Linking


class LinuxLinking(Linking):
    sources = "unix"
    library = "libcorrshim.so"
    python_library = "libcorrshim_python.so"
    shared_flags = ("-fPIC",)
    c_flags = ("-pthread",)
    program_flags = ()
    stub_prefix = ""
    link_name_suffixes = (".so", ".a")
    link_names_may_come_first = True
    fortran_runtime_files = ("libgfortran.so",)

    def preloading(self, library: Path) -> dict[str, str]:
        return {"LD_PRELOAD": str(library)}

    def libpython_candidates(self) -> list[Path]:
        setting = sysconfig.get_config_var
        folders = [setting("LIBDIR"), f"{setting('LIBDIR')}/{setting('MULTIARCH')}", f"{sys.base_prefix}/lib"]
        stem = f"libpython{setting('LDVERSION')}.so"
        return [
            Path(folder, name)
            for folder in filter(None, [*folders, setting("LIBPL")])
            for name in (f"{stem}.1.0", stem)
        ]

    def link_python(self, link: Link, libpython: Path) -> Command:
        rpath = "--disable-new-dtags", "-rpath", str(libpython.parent)
        return _shared(link._replace(objects=[*link.objects, libpython]), ["corrshim_python"], *rpath)

    def link_library(self, link: Link, exported: Mapping[str, str]) -> Command:
        return _shared(link, exported)


def _shared(link: Link, exported: Iterable[str], *flags: str) -> Command:
    symbols = "".join(f"    {symbol};\n" for symbol in exported)
    (link.scratch / "exports.map").write_text(f"{{\nglobal:\n{symbols}local: *;\n}};\n")
    # With an absolute soname a program needs no rpath. Python cannot be unloaded, hence nodelete.
    linker = [
        "-soname",
        str(link.destination / link.product),
        "-z",
        "nodelete",
        "--version-script=exports.map",
    ]
    to_linker = [word for flag in (*linker, *flags) for word in ("-Xlinker", flag)]
    return [*link.compiler, "-shared", *to_linker, *link.objects, "-ldl", "-lm", "-o", link.product]
