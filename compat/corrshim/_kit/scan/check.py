"""`scan --check`: has gfortran tell what each Fortran 77 call passes, and compares that with what we take."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..._abi.routine import Export
from .check_calls import FileCheck
from .check_compiler import CheckError, Compiler
from .check_files import Builder
from .check_interfaces import interface_mismatches
from .check_results import Call, Check
from .check_types import TypeReader
from .coverage import Coverage
from .facts import COVERED, Facts, Place, ScanError
from .files import explain
from .fortran import Source
from .scopes import Scope
from .stubs import called_by_symbol


def include_folders() -> list[str]:
    """Those that FC and FFLAGS name. A fault in either is reported by the check itself."""
    try:
        return Compiler().folders
    except CheckError:
        return []


def check_calls(facts: Facts, coverage: Coverage, ilp64: bool) -> Check:
    check = Check()
    exports = {symbol[:-1]: export for symbol, export in called_by_symbol(facts, coverage).items()}
    calls = {Call(place, name) for name in exports for place in facts.needed[name + "_"]}
    fortran_files = {file for path, source in facts.fortran.items() for file in (path, *source.included)}
    in_fortran = {call for call in calls if call.place.file in fortran_files}
    check.give_up(
        (call for call in calls - in_fortran if not _is_seen_to(call.place, facts)),
        "only Fortran source can be checked. In C, include nag.h, which declares NAG's Fortran routines",
    )
    if in_fortran:
        with _or_give_up(in_fortran, check), tempfile.TemporaryDirectory(prefix="corrshim-") as scratch:
            types = TypeReader(Compiler(), Path(scratch))
            builder = Builder(facts.fortran, types, Path(scratch), coverage, ilp64)
            for path, source in facts.fortran.items():
                _check_file(path, source, exports, builder, ilp64, check)
            _check_interfaces(facts.fortran.values(), exports, builder, ilp64, check)
    # An included file may be compiled in one includer, and not in another.
    check.checked -= check.not_checked.keys()
    check.left_out -= check.checked
    return check


@contextmanager
def _or_give_up(calls: Iterable[Call], check: Check) -> Iterator[None]:
    try:
        yield
    except (CheckError, ScanError, OSError) as error:
        check.give_up(calls, explain(error))


def _is_seen_to(place: Place, facts: Facts) -> bool:
    """Whether it is in the object file of a scanned source, or in C that has our prototypes."""
    stem, suffix = os.path.splitext(os.path.basename(place.member or place.file))
    if not place.line:
        names = (os.path.basename(path) for path in facts.fortran)
        return suffix == ".o" and any(stem in (name, os.path.splitext(name)[0]) for name in names)
    headers = (f for f in facts.findings.values() if (f.kind, f.status) == ("header", COVERED))
    return any(
        at.file == place.file for header in headers if header.name[:3] == "nag" for at in header.places
    )


def _check_file(
    path: str, source: Source, exports: dict[str, Export], builder: Builder, ilp64: bool, check: Check
) -> None:
    direct: set[Call] = set()
    in_macros: set[Call] = set()
    for scope in source.scopes:
        for symbol, interface, places in scope.needs:
            if symbol[-1] == "_" and symbol[:-1] in exports and not interface:
                (in_macros if scope.kind == "macro" else direct).update(Call(p, symbol[:-1]) for p in places)
    if calls := direct | in_macros:
        with _or_give_up(calls, check):
            called = {name: exports[name] for name in sorted({call.routine for call in calls})}
            FileCheck(path, source, called, builder, ilp64).judge(direct, in_macros, check)


def _check_interfaces(
    sources: Iterable[Source], exports: dict[str, Export], builder: Builder, ilp64: bool, check: Check
) -> None:
    through: dict[tuple[Scope, str], set[Call]] = {}
    for scope in (scope for source in sources for scope in source.scopes):
        for symbol, interface, places in scope.needs:
            if symbol[-1] == "_" and (name := symbol[:-1]) in exports and interface:
                through.setdefault((interface, name), set()).update(Call(place, name) for place in places)
    for (body, name), calls in through.items():
        with _or_give_up(calls, check):
            check.mismatches.update(
                interface_mismatches(body, Call(body.place, name), exports[name], builder, ilp64)
            )
            check.checked |= calls
