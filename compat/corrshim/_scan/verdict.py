"""Runs the readers, and gives each routine that the program does not define its status."""

import ctypes
import os
import re
from collections.abc import Iterable, Sequence

from . import binaries, link_c, link_fortran
from .coverage import Coverage
from .facts import BLAS, NOT_COVERED, UNKNOWN, Facts, Finding
from .files import BINARY, FIXED, FREE, HEADER, C, Files
from .lapack import BLAS_AND_LAPACK
from .names import NAG_FORTRAN, VENDOR_SYMBOL


def scan(paths: Iterable[str], coverage: Coverage, include_folders: Sequence[str] = ()) -> Facts:
    facts = Facts()
    files = Files(paths, facts, include_folders)

    def written_in(*languages: str) -> list[str]:
        return [path for path, language in files.languages.items() if language in languages]

    included = link_fortran.scan(written_in(FIXED, FREE), files, coverage, facts)
    link_c.scan([path for path in written_in(C, HEADER) if path not in included], files, coverage, facts)
    binaries.scan(written_in(BINARY), coverage, facts)
    for symbol, places in facts.needed.items():
        if symbol not in facts.defined and (finding := _judge(symbol, coverage)):
            facts.add(finding, places)
    facts.skipped = {path: why for path, why in facts.skipped.items() if path not in facts.read}
    if not facts.read and not facts.errors:
        facts.errors = {path: f"is {why}. Scan the program itself" for path, why in facts.skipped.items()}
    elif not facts.errors and not any(map(os.path.getsize, facts.read)):
        facts.errors = dict.fromkeys(facts.read, "is empty, and there is nothing else to scan")
    return facts


def _judge(symbol: str, coverage: Coverage) -> Finding | None:
    if symbol in coverage.symbols:
        return coverage.routine(symbol)
    stem = symbol.lower().rstrip("_")
    if stem + "_" in coverage.symbols:
        return Finding(symbol, "routine", NOT_COVERED, f"we export it as {stem}_")
    if stem in coverage.symbols:
        return Finding(symbol, "routine", NOT_COVERED, f"we export it as {stem}, for C")
    name = symbol[:-1].upper() if re.fullmatch(r"[a-z0-9_$]+_", symbol) else symbol
    if VENDOR_SYMBOL.fullmatch(symbol) or NAG_FORTRAN.fullmatch(stem):
        return Finding(name, "routine", NOT_COVERED)
    if stem in BLAS_AND_LAPACK:
        return Finding(name, "routine", BLAS)
    if stem.startswith(("omp_get_", "omp_set_", "omp_in_")) or re.fullmatch(r"omp_\w+_lock", stem):
        return None
    return None if _in_the_c_library(symbol) else Finding(name, "routine", UNKNOWN)


def _in_the_c_library(symbol: str) -> bool:
    """A BIND(C) interface may name one of its functions."""
    try:
        # The maths library's handle also finds what the C library holds.
        return not symbol.endswith("_") and bool(ctypes.CDLL("libm.so.6")[symbol])
    except (OSError, AttributeError, ValueError):
        return False
