"""The scan itself: runs the readers, and gives a status to each routine that the program does not define."""

import ctypes
import os
import re
from collections.abc import Iterable, Sequence

from .._platform import system
from . import binaries, c, fortran
from .coverage import Coverage
from .files import BINARY, FIXED, FREE, HEADER, C, Files
from .findings import BLAS, NOT_COVERED, UNKNOWN, Finding, Program, lacking
from .jobs import WELL_KNOWN_IMSL
from .names import BLAS_AND_LAPACK, EVERYDAY_SYMBOLS, NAG_FORTRAN, VENDOR_SYMBOL


def scan(paths: Iterable[str], coverage: Coverage, include_folders: Sequence[str] = ()) -> Program:
    """Read these files and folders as one program. A file that cannot be read goes into its `errors`."""
    files = Files(paths, include_folders)
    program = Program(skipped=files.skipped, errors=files.errors)

    included = fortran.scan(files.written_in(FIXED, FREE), files, coverage, program)
    # A .h file that Fortran includes is not C.
    c.scan([path for path in files.written_in(C, HEADER) if path not in included], files, coverage, program)
    binaries.scan(files.written_in(BINARY), coverage, program)

    for symbol, places in program.needed.items():
        if symbol not in program.defined and (finding := _judge(symbol, coverage, program)):
            program.add(finding, places)

    # A file that was skipped for its suffix may since have been included.
    program.skipped = {path: why for path, why in program.skipped.items() if path not in program.read}
    if not program.errors:
        program.errors = _errors_if_nothing_was_read(program)
    return program


def _judge(symbol: str, coverage: Coverage, program: Program) -> Finding | None:
    """The finding for an undefined symbol, or None if OpenMP or the C library supplies it."""
    if symbol in coverage.symbols:
        return coverage.routine(symbol)
    stem = symbol.lower().rstrip("_")
    if stem + "_" in coverage.symbols and stem + "_" not in EVERYDAY_SYMBOLS:
        return Finding(symbol, "routine", NOT_COVERED, f"we export it as {stem}_")
    if stem in coverage.symbols:
        return Finding(symbol, "routine", NOT_COVERED, f"we export it as {stem}, for C")
    name = symbol[:-1].upper() if re.fullmatch(r"[a-z0-9_$]+_", symbol) else symbol
    if VENDOR_SYMBOL.fullmatch(symbol) or NAG_FORTRAN.fullmatch(stem):
        return lacking(name, "IMSL" if "imsl" in stem else "NAG")
    if stem in BLAS_AND_LAPACK:
        return Finding(name, "routine", BLAS)
    if symbol in program.from_imsl or (symbol.endswith("_") and stem in WELL_KNOWN_IMSL):
        return lacking(name, "IMSL")
    if stem.startswith(("omp_get_", "omp_set_", "omp_in_")) or re.fullmatch(r"omp_\w+_lock", stem):
        return None
    return None if _in_the_c_library(symbol) else Finding(name, "routine", UNKNOWN)


def _in_the_c_library(symbol: str) -> bool:
    """Whether the C library has this function, which a BIND(C) interface may name."""
    try:
        libraries = map(ctypes.CDLL, system.c_library_files)
        return not symbol.endswith("_") and any(hasattr(library, symbol) for library in libraries)
    except (OSError, ValueError):
        return False


def _errors_if_nothing_was_read(program: Program) -> dict[str, str]:
    """A scan that saw no code must not pass for one in which all is covered."""
    if not program.read:
        return {path: f"is {why}. Scan the program itself" for path, why in program.skipped.items()}
    if not any(map(os.path.getsize, program.read)):
        return dict.fromkeys(program.read, "is empty, and there is nothing else to scan")
    return {}
