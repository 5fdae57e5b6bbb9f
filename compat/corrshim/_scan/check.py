"""`scan --check`: has gfortran tell what each Fortran 77 call passes, and compares that with what we take."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from .._abi.declaration import Export
from .check_calls import FileCheck
from .check_compiler import CheckError, Compiler
from .check_files import Builder
from .check_interfaces import declares_in_module, interface_mismatches, module_mismatches
from .check_results import Call, Check
from .check_types import TypeReader
from .coverage import Coverage
from .facts import COVERED, Facts, Place, ScanError
from .files import explain
from .fortran import Source
from .names import NAG_FORTRAN
from .scopes import Scope


@dataclass
class _Calls:
    """A file's calls of our Fortran routines."""

    direct: set[Call] = field(default_factory=set)
    # In a macro's body; or with a USE or an INTERFACE that the preprocessor may take away.
    possible: set[Call] = field(default_factory=set)
    through_interfaces: dict[tuple[Scope, str], set[Call]] = field(default_factory=dict)

    @property
    def all(self) -> set[Call]:
        return self.direct.union(self.possible, *self.through_interfaces.values())


def include_folders() -> list[str]:
    """Those that FC and FFLAGS name. A fault in either is reported by the check itself."""
    try:
        return Compiler().folders
    except CheckError:
        return []


def check_calls(facts: Facts, coverage: Coverage, ilp64: bool) -> Check:
    check = Check()
    exports = {
        symbol[:-1]: export
        for symbol, export in coverage.symbols.items()
        if export.routine.convention.fortran and symbol not in facts.defined
    }
    preprocessed = any(source.has_directives for source in facts.fortran.values())
    files = {path: _calls_in(source, exports, preprocessed) for path, source in facts.fortran.items()}
    in_fortran = {call for calls in files.values() for call in calls.all}
    needed = {Call(place, name) for name in exports for place in facts.needed.get(name + "_", ())}
    check.give_up(
        (call for call in needed - in_fortran if not _is_seen_to(call, facts)),
        "only Fortran source can be checked. For a NAG routine called from C, include nag.h in place of your "
        "own declaration",
    )
    if not in_fortran:
        return check
    with _or_give_up(in_fortran, check), tempfile.TemporaryDirectory(prefix="corrshim-") as scratch:
        types = TypeReader(Compiler(), Path(scratch))
        builder = Builder(facts.fortran, types, Path(scratch), coverage, ilp64)
        typed = _check_modules(facts, exports, in_fortran, builder, ilp64, check)
        interfaces: dict[tuple[Scope, str], set[Call]] = {}
        for path, calls in files.items():
            for key, through in calls.through_interfaces.items():
                interfaces.setdefault(key, set()).update(through)
            if compiled := calls.direct | calls.possible:
                called = {name: exports[name] for name in sorted({call.routine for call in compiled})}
                with _or_give_up(compiled, check):
                    file = FileCheck(path, facts.fortran[path], called, builder, ilp64)
                    file.judge(calls.direct, calls.possible, typed, check)
        for (body, name), through in interfaces.items():
            with _or_give_up(through, check):
                declared = Call(body.place, name)
                check.mismatches.update(interface_mismatches(body, declared, exports[name], builder, ilp64))
                check.checked |= through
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


def _is_seen_to(call: Call, facts: Facts) -> bool:
    """Whether it is in the object file of a scanned source, or in C that has our prototypes."""
    place = call.place
    stem, suffix = os.path.splitext(os.path.basename(place.member or place.file))
    if not place.line:
        names = (os.path.basename(path) for path in facts.fortran)
        return suffix == ".o" and any(stem in (name, os.path.splitext(name)[0]) for name in names)
    if not NAG_FORTRAN.fullmatch(call.routine) or call.routine + "_" in facts.prototypes:
        return False
    headers = (f for f in facts.findings.values() if (f.kind, f.status) == ("header", COVERED))
    return any(
        at.file == place.file for header in headers if header.name[:3] == "nag" for at in header.places
    )


def _check_modules(
    facts: Facts, exports: dict[str, Export], calls: set[Call], builder: Builder, ilp64: bool, check: Check
) -> set[str]:
    """Judges the types that the program's modules give to our functions, and returns those functions."""
    functions = {call.routine for call in calls if exports[call.routine].routine.returns}
    scopes = (scope for source in facts.fortran.values() for scope in source.scopes)
    declared = [(scope, name) for scope in scopes for name in functions if declares_in_module(scope, name)]
    for module, name in declared:
        with _or_give_up([call for call in calls if call.routine == name], check):
            check.mismatches.update(
                module_mismatches(module, Call(module.place, name), exports[name], builder, ilp64)
            )
    return {name for _, name in declared}


def _calls_in(source: Source, exports: dict[str, Export], preprocessed: bool) -> _Calls:
    calls = _Calls()

    def made(symbol: str, places: list[Place]) -> set[Call]:
        return {Call(place, symbol[:-1]) for place in places if symbol[:-1] in exports and symbol[-1] == "_"}

    for scope in source.scopes:
        for symbol, interface, places in scope.needs:
            if not interface:
                (calls.possible if scope.kind == "macro" else calls.direct).update(made(symbol, places))
            elif found := made(symbol, places):
                calls.through_interfaces.setdefault((interface, symbol[:-1]), set()).update(found)
        for symbol, places in scope.from_our_modules.items() if preprocessed else ():
            calls.possible |= made(symbol, places)
    if preprocessed:
        calls.possible.update(*calls.through_interfaces.values())
    return calls
