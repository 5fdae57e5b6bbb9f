"""The C that ties a library to this Python: cffi's export, and the paths to start from."""

import contextlib
import importlib.util
import io
import os
import sys
from pathlib import Path

from .._places import KERNELS_NAME, PACKAGE, PACKAGED_KERNELS
from .._platform import system

# This text stays in every library that was ever built, so the names that it imports must stay too.
_INITIALISATION = """
from _corrshim_embedded import ffi

def enter_first(address):
    if address == 0:
        from corrshim._startup import prepare
        prepare()
    from corrshim._bridge import enter
    ffi.def_extern("corrshim_enter")(enter)
    return enter(address) if address else 1

ffi.def_extern("corrshim_enter")(enter_first)
"""


def write_export(path: Path) -> None:
    import cffi

    builder = cffi.FFI()
    builder.embedding_api("int corrshim_enter(int64_t address);")
    builder.set_source("_corrshim_embedded", "#include <stdint.h>")
    builder.embedding_init_code(_INITIALISATION)
    with contextlib.redirect_stdout(io.StringIO()):
        builder.emit_c_code(str(path))


def package_folders() -> list[str]:
    """An isolated Python does not look in the folders of `pip install --user` or `--target`."""
    folders = [PACKAGE.parent]
    for name in ("numpy", "scipy", "cffi"):
        if (spec := importlib.util.find_spec(name)) and spec.origin:
            folders.append(Path(spec.origin).absolute().parent.parent)
    return list(dict.fromkeys(map(str, folders)))


def installation_header(libpython: Path, python_library: Path, kernels_folder: Path) -> str:
    folders = [os.fsencode(folder) for folder in package_folders()]
    extend_path = f"sys.path[:0] = [p for p in map(os.fsdecode, {folders}) if p not in sys.path]"
    macros = {
        "CORRSHIM_PYTHON": sys.executable,
        "CORRSHIM_EXTEND_PATH": extend_path,
        "CORRSHIM_PYTHON_LIBRARY": str(python_library),
        "CORRSHIM_LIBPYTHON": str(libpython),
        "CORRSHIM_KERNELS": str(PACKAGED_KERNELS if system.pip_builds_kernels else kernels_folder),
        "CORRSHIM_KERNELS_NAME": str(KERNELS_NAME),
    }
    return "".join(f"#define {name} {_literal(text)}\n" for name, text in macros.items())


def _literal(text: str) -> str:
    return '"' + "".join(f"\\{byte:03o}" for byte in os.fsencode(text)) + '"'
