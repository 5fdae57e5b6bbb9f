"""The files through which a build finds a prefix: link names, pkg-config, CMake and IMSL's variables."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .. import __version__
from . import flags
from .fortran_layer import FORTRAN_ARCHIVE
from .places import SHARED_LIBRARY, Variant, variants

_NOTICE = "Written by `corrshim build --prefix`."
_C_NAMES = ("nagc_nag", "imslcstat", "imslcmath")
_NAG_FORTRAN_NAMES = ("nag", "nag_nag", "nag_mkl")
_IMSL_FORTRAN_NAMES = ("imsl", "imslsuperlu", "imslscalar", "imslblas", "imslmpistub", "imsls_err")

# A linker takes from a library only what the files before it have asked for, and under --as-needed it then
# forgets a shared one. These two ask on behalf of the files that come after a link name.
ANCHOR = "corrshim/anchor.o"
ALL_FORMS = "corrshim/all-forms.ld"
# It defines no name, so it may be linked any number of times.
ANCHOR_SOURCE = """void corrshim_detach_units(const void *);
__attribute__((used)) static void (*const anchor)(const void *) = corrshim_detach_units;
"""

Files = Iterator[tuple[Path, str]]


@dataclass(frozen=True)
class Fortran:
    compiler: list[str]
    runtime: Path | None


def build_files(prefix: Path, fortran: Fortran | None) -> Files:
    targets = []
    for variant in variants(prefix):
        for is_fortran in (False, True) if fortran else (False,):
            yield _pkg_config(variant, is_fortran)
            targets.append(_cmake_target(variant, is_fortran))
        if not variant.beside_vendor:
            yield from _link_names(variant, fortran)
            yield from _imsl_variables(variant, fortran)
    package = prefix / "lib/cmake/corrshim"
    guard = "if(TARGET corrshim::corrshim)\n  return()\nendif()\n"
    yield package / "corrshim-config.cmake", "\n".join([f"# {_NOTICE}", guard, *targets])
    yield package / "corrshim-config-version.cmake", _cmake_version()


def all_forms(symbols: Iterable[str]) -> str:
    """The text of ALL_FORMS, which asks for these symbols of the Fortran archive."""
    return _linker_script("".join(f"EXTERN({symbol})\n" for symbol in symbols))


def _link_names(variant: Variant, fortran: Fortran | None) -> Files:
    """Linker scripts, since a symbolic link could not bring in the layer that keeps output in order."""
    shared = f'"{variant.shared() / SHARED_LIBRARY}"'
    for_c = for_nag = for_imsl = f'INPUT("{variant.shared() / ANCHOR}" {shared})\n'
    if fortran:
        # C programs use these names too, and their compiler does not add the Fortran runtime.
        runtime = f' AS_NEEDED("{fortran.runtime}")' if fortran.runtime else ""
        libraries = f'"{variant.fortran() / FORTRAN_ARCHIVE}" {shared}{runtime}'
        for_nag = f"EXTERN({flags.FORTRAN_UNITS})\nINPUT({libraries})\n"
        for_imsl = f'INPUT("{variant.shared() / ALL_FORMS}" {libraries})\n'
    for names, script in ((_C_NAMES, for_c), (_NAG_FORTRAN_NAMES, for_nag), (_IMSL_FORTRAN_NAMES, for_imsl)):
        for name in (f"lib{name}{suffix}" for name in names for suffix in (".so", ".a")):
            yield variant.shared() / name, _linker_script(script)


def _linker_script(commands: str) -> str:
    # ldconfig passes over a file that starts so.
    return f"/* GNU ld script. {_NOTICE} */\n{commands}"


def _imsl_variables(variant: Variant, fortran: Fortran | None) -> Files:
    values = {f"LINK_CNL{ending}": flags.libs(variant) for ending in ("", "_SHARED", "_STATIC")}
    if fortran:
        values |= {f"LINK_FNL{ending}": flags.flibs(variant) for ending in ("", "_SHARED", "_STATIC")}
        values |= {"F90": fortran.compiler, "F90FLAGS": flags.fflags(variant)}
    for_shell = "".join(f"export {name}={shlex.quote(' '.join(words))}\n" for name, words in values.items())
    for_make = "".join(f"{name} = {' '.join(words)}\n" for name, words in values.items())
    yield variant.root / "share/corrshim/imsl.sh", f"# {_NOTICE}\n{for_shell}"
    yield variant.root / "share/corrshim/imsl.mk", f"# {_NOTICE}\n{for_make}"


def _pkg_config(variant: Variant, is_fortran: bool) -> tuple[Path, str]:
    name = "-".join(["corrshim", *["fortran"] * is_fortran, *variant.qualifiers])
    fields = {
        "Name": name,
        "Description": "Correlation routines for programs written against NAG or IMSL",
        "Version": __version__,
        "Cflags": " ".join(flags.fflags(variant) if is_fortran else flags.cflags(variant)),
        "Libs": " ".join(flags.flibs(variant) if is_fortran else flags.libs(variant)),
    }
    text = "".join(f"{field}: {value}\n" for field, value in fields.items())
    return variant.prefix / f"lib/pkgconfig/{name}.pc", f"# {_NOTICE}\nprefix={variant.prefix}\n\n{text}"


def _cmake_target(variant: Variant, is_fortran: bool) -> str:
    name = "_".join(["fortran" if is_fortran else "corrshim", *variant.qualifiers]).replace("-", "_")
    options = [flag for flag in flags.cflags(variant) if not flag.startswith("-I")]
    libraries = [str(variant.shared() / SHARED_LIBRARY)]
    if is_fortran:
        fortran_options = (flag for flag in flags.fflags(variant) if not flag.startswith("-I"))
        options += [f"$<$<COMPILE_LANGUAGE:Fortran>:{flag}>" for flag in fortran_options]
        libraries[:0] = [f"-Wl,-u,{flags.FORTRAN_UNITS}", str(variant.fortran() / FORTRAN_ARCHIVE)]
    return (
        f"add_library(corrshim::{name} INTERFACE IMPORTED)\n"
        f"set_target_properties(corrshim::{name} PROPERTIES\n"
        f'  INTERFACE_INCLUDE_DIRECTORIES "{variant.headers()}"\n'
        f'  INTERFACE_COMPILE_OPTIONS "{";".join(options)}"\n'
        f'  INTERFACE_LINK_LIBRARIES "{";".join(libraries)}")\n'
    )


def _cmake_version() -> str:
    return f"""# {_NOTICE}
set(PACKAGE_VERSION "{__version__}")
if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"""
