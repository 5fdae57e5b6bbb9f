"""The files through which a build finds a prefix: link names, pkg-config, CMake and IMSL's variables."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .. import __version__
from .._platform import system
from . import flags
from .fortran_layer import FORTRAN_ARCHIVE
from .places import Variant, variants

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
    runtime: list[Path]
    ilp64_options: list[str]


def build_files(prefix: Path, fortran: Fortran | None) -> Files:
    targets = []
    for variant in variants(prefix):
        for language in (None, fortran) if fortran else (None,):
            yield _pkg_config(variant, language)
            targets.append(_cmake_target(variant, language))
        if not variant.beside_vendor:
            yield from _link_names(variant, fortran)
            yield from _imsl_variables(variant, fortran)
    package = prefix / "lib/cmake/corrshim"
    components = _cmake_components(has_fortran=fortran is not None)
    guard = "if(TARGET corrshim::corrshim)\n  return()\nendif()\n"
    yield package / "corrshim-config.cmake", "\n".join([f"# {_NOTICE}", components, guard, *targets])
    yield package / "corrshim-config-version.cmake", _cmake_version()


def all_forms(symbols: Iterable[str]) -> str:
    """The text of ALL_FORMS, which asks for these symbols of the Fortran archive."""
    return _linker_script("".join(f"EXTERN({symbol})\n" for symbol in symbols))


def _link_names(variant: Variant, fortran: Fortran | None) -> Files:
    """Linker scripts, since a symbolic link could not bring in the layer that keeps output in order."""

    def named(*paths: Path) -> str:
        return " ".join('"{}"'.format(system.command_line([path]).strip('"')) for path in paths)

    linking = system.linking()
    library = variant.shared() / linking.library
    asks = linking.link_names_may_come_first
    for_c = for_nag = for_imsl = f"INPUT({named(*[variant.shared() / ANCHOR] * asks, library)})\n"
    if fortran:
        # C programs use these names too, and their compiler does not add the Fortran runtime.
        runtime = f" AS_NEEDED({named(*fortran.runtime)})" if fortran.runtime else ""
        libraries = named(variant.fortran() / FORTRAN_ARCHIVE, library) + runtime
        for_nag = f"EXTERN({flags.FORTRAN_UNITS})\nINPUT({libraries})\n"
        for_imsl = f"INPUT({named(variant.shared() / ALL_FORMS)} {libraries})\n" if asks else for_nag
    for names, script in ((_C_NAMES, for_c), (_NAG_FORTRAN_NAMES, for_nag), (_IMSL_FORTRAN_NAMES, for_imsl)):
        for name in (f"lib{name}{suffix}" for name in names for suffix in linking.link_name_suffixes):
            yield variant.shared() / name, _linker_script(script)


def _linker_script(commands: str) -> str:
    # ldconfig passes over a file that starts so.
    return f"/* GNU ld script. {_NOTICE} */\n{commands}"


def _imsl_variables(variant: Variant, fortran: Fortran | None) -> Files:
    values = {f"LINK_CNL{ending}": flags.libs(variant) for ending in ("", "_SHARED", "_STATIC")}
    if fortran:
        values |= {f"LINK_FNL{ending}": flags.flibs(variant) for ending in ("", "_SHARED", "_STATIC")}
        values |= {"F90": fortran.compiler, "F90FLAGS": flags.fflags(variant, fortran.ilp64_options)}
    lines = {name: system.command_line(words) for name, words in values.items()}
    for_shell = "".join(f"export {name}={shlex.quote(line)}\n" for name, line in lines.items())
    for_make = "".join(f"{name} = {line}\n" for name, line in lines.items())
    yield variant.root / "share/corrshim/imsl.sh", f"# {_NOTICE}\n{for_shell}"
    yield variant.root / "share/corrshim/imsl.mk", f"# {_NOTICE}\n{for_make}"


def _pkg_config(variant: Variant, fortran: Fortran | None) -> tuple[Path, str]:
    name = "-".join(["corrshim", *["fortran"] * bool(fortran), *variant.qualifiers])
    fflags = (
        [*flags.fflags(variant, fortran.ilp64_options), f"-I{variant.spare_modules()}"] if fortran else []
    )
    fields = {
        "Name": name,
        "Description": "Correlation routines for programs written against NAG or IMSL",
        "Version": __version__,
        "Cflags": system.command_line(fflags if fortran else flags.cflags(variant)),
        "Libs": system.command_line(flags.flibs(variant) if fortran else flags.libs(variant)),
    }
    text = "".join(f"{field}: {value}\n" for field, value in fields.items())
    return (
        variant.prefix / f"lib/pkgconfig/{name}.pc",
        f"# {_NOTICE}\nprefix={system.command_line([variant.prefix])}\n\n{text}",
    )


def _cmake_name(variant: Variant, is_fortran: bool) -> str:
    return "_".join(["fortran" if is_fortran else "corrshim", *variant.qualifiers]).replace("-", "_")


def _cmake_target(variant: Variant, fortran: Fortran | None) -> str:
    name, linking = _cmake_name(variant, bool(fortran)), system.linking()
    folders = [variant.headers(), *[variant.spare_modules()] * bool(fortran)]
    options = [flag for flag in flags.cflags(variant) if not flag.startswith("-I")]
    libraries = [(variant.shared() / linking.library).as_posix(), *linking.program_flags]
    if fortran:
        fortran_options = (
            flag for flag in flags.fflags(variant, fortran.ilp64_options) if not flag.startswith("-I")
        )
        options += [f"$<$<COMPILE_LANGUAGE:Fortran>:{flag}>" for flag in fortran_options]
        libraries[:0] = [f"-Wl,-u,{flags.FORTRAN_UNITS}", (variant.fortran() / FORTRAN_ARCHIVE).as_posix()]
    return (
        f"add_library(corrshim::{name} INTERFACE IMPORTED)\n"
        f"set_target_properties(corrshim::{name} PROPERTIES\n"
        f'  INTERFACE_INCLUDE_DIRECTORIES "{";".join(folder.as_posix() for folder in folders)}"\n'
        f'  INTERFACE_COMPILE_OPTIONS "{";".join(options)}"\n'
        f'  INTERFACE_LINK_LIBRARIES "{";".join(libraries)}")\n'
    )


def _cmake_components(has_fortran: bool) -> str:
    """A language, or the name of a target, may be asked for as a component."""
    names = [
        _cmake_name(variant, is_fortran)
        for variant in variants(Path())
        for is_fortran in {False, has_fortran}
    ]
    known = ["C", "CXX", *["Fortran"] * has_fortran, *sorted(names)]
    return f"""set(_corrshim_known {" ".join(known)})
foreach(_corrshim_name ${{corrshim_FIND_COMPONENTS}})
  list(FIND _corrshim_known ${{_corrshim_name}} _corrshim_place)
  if(_corrshim_place GREATER -1)
    set(corrshim_${{_corrshim_name}}_FOUND TRUE)
  elseif(corrshim_FIND_REQUIRED_${{_corrshim_name}})
    set(corrshim_FOUND FALSE)
    set(corrshim_NOT_FOUND_MESSAGE "There is no component ${{_corrshim_name}}, only ${{_corrshim_known}}.")
    return()
  endif()
endforeach()
"""


def _cmake_version() -> str:
    return f"""# {_NOTICE}
set(PACKAGE_VERSION "{__version__}")
if(NOT PACKAGE_VERSION VERSION_LESS PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
if(PACKAGE_FIND_VERSION_RANGE AND (PACKAGE_VERSION VERSION_GREATER PACKAGE_FIND_VERSION_MAX OR
   (PACKAGE_FIND_VERSION_RANGE_MAX STREQUAL "EXCLUDE" AND
    PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION_MAX)))
  set(PACKAGE_VERSION_COMPATIBLE FALSE)
endif()
if(PACKAGE_VERSION VERSION_EQUAL PACKAGE_FIND_VERSION)
  set(PACKAGE_VERSION_EXACT TRUE)
endif()
"""
