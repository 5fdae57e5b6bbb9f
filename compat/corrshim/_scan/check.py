"""`scan --check`: compares what each Fortran 77 call passes with what our routine takes.

The scan has found the calls, and gfortran tells their types (see `gfortran`). Each call ends as checked, as
not checked with a reason, or as left out by the user's flags. None may pass in silence.
"""

import os
import re
import tempfile
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .._abi.arguments import SUBROUTINE, Argument
from .._abi.declaration import Export
from .coverage import Coverage
from .files import Place, ScanError, explain, read_text, read_text_with_if_0
from .findings import COVERED, Program
from .fortran_scopes import FortranFile, Scope
from .fortran_statements import Statement, flattened, split
from .gfortran import NO_RESULT, SOURCE, Builder, CheckError, Compiler, Message, Site, Stub
from .names import NAG_FORTRAN
from .stubs import fortran_type


class Call(NamedTuple):
    """A call of one of our routines, or the place where the program declares one."""

    place: Place
    routine: str  # in lower case, as the linker's symbol without its underscore


class Mismatch(NamedTuple):
    """One way in which a call differs from its routine."""

    call: Call
    position: int  # of the argument, from 1; 0 for the call as a whole
    argument: str
    text: str


@dataclass
class CheckResult:
    """What became of each call. A call with mismatches is among the checked ones."""

    checked: set[Call] = field(default_factory=set)
    mismatches: set[Mismatch] = field(default_factory=set)
    not_checked: dict[Call, str] = field(default_factory=dict)  # to the reason
    left_out: set[Call] = field(default_factory=set)  # by the preprocessor, or as D and OpenMP lines

    def cannot_check(self, calls: Iterable[Call], reason: str) -> None:
        """Record why these calls were not checked. A call keeps its first reason."""
        for call in calls:
            self.not_checked.setdefault(call, reason)

    @contextmanager
    def attempt(self, calls: Iterable[Call]) -> Iterator[None]:
        """If the block fails to read or compile something, record that as the reason for these calls."""
        try:
            yield
        except (CheckError, ScanError, OSError) as error:
            self.cannot_check(calls, explain(error))


def check_calls(program: Program, coverage: Coverage, ilp64: bool) -> CheckResult:
    """Check the program's calls of our Fortran routines, against the 64-bit build if `ilp64`."""
    check = CheckResult()
    exports = {
        symbol[:-1]: export
        for symbol, export in coverage.symbols.items()
        if export.routine.convention.fortran and symbol not in program.defined
    }
    preprocessed = any(file.has_directives for file in program.fortran.values())
    by_file = {path: _calls_in(file, exports, preprocessed) for path, file in program.fortran.items()}
    in_fortran = {call for calls in by_file.values() for call in calls.all}
    needed = {Call(place, name) for name in exports for place in program.needed.get(name + "_", ())}
    check.cannot_check(
        (call for call in needed - in_fortran if not _is_checked_elsewhere(call, program)),
        "only Fortran source can be checked. Leave a compiled program or an object out of the scan. For a "
        "NAG routine called from C, include nag.h in place of your own declaration",
    )
    if not in_fortran:
        return check
    with (
        check.attempt(in_fortran),
        tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True) as scratch,
    ):
        builder = Builder(program.fortran, Path(scratch), coverage, ilp64)
        typed_in_modules = _check_modules(program, exports, in_fortran, builder, ilp64, check)
        for path, calls in by_file.items():
            if compiled := calls.direct | calls.possible:
                called = {name: exports[name] for name in sorted({call.routine for call in compiled})}
                with check.attempt(compiled):
                    file = _FileCheck(path, program.fortran[path], called, builder, ilp64)
                    file.judge(calls, typed_in_modules, check)
        _check_interfaces(by_file.values(), exports, builder, ilp64, check)
    # An included file may be compiled in one includer, and not in another.
    check.checked -= check.not_checked.keys()
    check.left_out -= check.checked
    return check


def include_folders() -> list[str]:
    """The -I folders of FC and FFLAGS. Empty if either is faulty, which the check itself reports."""
    try:
        return Compiler().folders
    except CheckError:
        return []


@dataclass
class _Calls:
    """A file's calls of our Fortran routines."""

    direct: set[Call] = field(default_factory=set)
    # In a macro's body; or with a USE or an INTERFACE that the preprocessor may take away.
    possible: set[Call] = field(default_factory=set)
    # By the program's own interface body, and the routine's name.
    through_interfaces: dict[tuple[Scope, str], set[Call]] = field(default_factory=dict)

    @property
    def all(self) -> set[Call]:
        return self.direct.union(self.possible, *self.through_interfaces.values())


def _calls_in(source: FortranFile, exports: dict[str, Export], preprocessed: bool) -> _Calls:
    """Sort a file's calls by how they can be checked. `preprocessed` is true if any file has directives."""
    calls = _Calls()

    def made(symbol: str, places: list[Place]) -> set[Call]:
        return {Call(place, symbol[:-1]) for place in places if symbol[:-1] in exports and symbol[-1] == "_"}

    for scope in source.scopes:
        for symbol, interface, places in scope.needs:
            if not interface:
                (calls.possible if scope.kind == "macro" else calls.direct).update(made(symbol, places))
            elif found := made(symbol, places):
                calls.through_interfaces.setdefault((interface, symbol[:-1]), set()).update(found)
        if preprocessed:
            for symbol, places in scope.from_our_modules.items():
                calls.possible |= made(symbol, places)
    if preprocessed:
        calls.possible.update(*calls.through_interfaces.values())
    return calls


def _is_checked_elsewhere(call: Call, program: Program) -> bool:
    """Whether a call is in the object file of a scanned source, or in C that has our prototypes."""
    place = call.place
    stem, suffix = os.path.splitext(os.path.basename(place.member or place.file))
    if not place.line:
        names = (os.path.basename(path) for path in program.fortran)
        return suffix in (".o", ".obj") and any(stem in (name, os.path.splitext(name)[0]) for name in names)
    if not NAG_FORTRAN.fullmatch(call.routine) or call.routine + "_" in program.prototypes:
        return False
    headers = (f for f in program.findings.values() if (f.kind, f.status) == ("header", COVERED))
    return any(
        at.file == place.file for header in headers if header.name.startswith("nag") for at in header.places
    )


# When a call differs from its routine

_Types = dict[int, set[str]]  # by the argument's position, from 1


def _argument_mismatches(call: Call, passed: _Types, export: Export, ilp64: bool) -> Iterator[Mismatch]:
    """Compare the types `passed` at each position, from 1, with those that the routine takes.

    Ranks are not compared: a scalar, an element and an array are all passed as an address.
    """
    arguments, count = export.routine.positional, max(passed, default=0)
    # Before version 12, gfortran looks no further than a variable that stands where a function should.
    if count in _procedure_positions(export) and any(given[0].isupper() for given in passed[count]):
        arguments = dict(list(arguments.items())[:count])
    # Old programs give a dummy argument to a function such as X02AJF, and it does no harm.
    if arguments and count != len(arguments):
        given = f"more than {len(arguments)}" if count > len(arguments) else count
        yield Mismatch(call, 0, "", f"the number of arguments is {given}, and must be {len(arguments)}")
        return
    for position, (name, argument) in enumerate(arguments.items(), 1):
        expected = _expected_type(argument, export, ilp64)
        types = passed.get(position, {"a Hollerith constant or a procedure"})
        if argument.is_procedure:
            # gfortran says nothing of a procedure that is only declared EXTERNAL.
            expected, types = _as_procedure(expected), passed.get(position, set())
            if argument.type is SUBROUTINE:
                # Once it has met a stub, such a procedure has an implicit type, and passes for a function.
                types = {given for given in types if not given.startswith(_as_procedure(""))}
        elif argument.is_dummy or argument.is_context:
            continue
        for given in types:
            if not given.startswith(expected):
                text = f"argument {position}, {name.upper()}, is {given}, and must be {expected}"
                yield Mismatch(call, position, name.upper(), text)


def _result_mismatches(call: Call, types: Iterable[str], export: Export, ilp64: bool) -> Iterator[Mismatch]:
    """Compare the `types` that the program gives to a function, or NO_RESULT, with the routine's."""
    returns = export.routine.returns
    expected = _expected_type(returns, export, ilp64) if isinstance(returns, Argument) else NO_RESULT
    for given in set(types) - {expected}:
        taken, meant = _as_procedure(given), _as_procedure(expected)
        yield Mismatch(call, 0, "", f"it is taken for {taken}, and is {meant}")


def _as_procedure(result: str) -> str:
    return result if result == NO_RESULT else f"a function of type {result}"


def _with_procedures(passed: _Types, procedures: Iterable[_Types]) -> _Types:
    """The types of a call's arguments, together with those of the `procedures` that it passes."""
    types = dict(passed)
    for position, results in (item for each in procedures for item in each.items()):
        types[position] = types.get(position, set()) | set(map(_as_procedure, results))
    return types


def _procedure_positions(export: Export) -> tuple[int, ...]:
    arguments = export.routine.positional.values()
    return tuple(position for position, argument in enumerate(arguments, 1) if argument.is_procedure)


def _stub_for(name: str, export: Export, is_function: bool = False) -> Stub:
    return Stub(name, len(export.routine.positional), is_function, _procedure_positions(export))


def _expected_type(argument: Argument, export: Export, ilp64: bool) -> str:
    """The type as gfortran spells it in a message. For a procedure, its result's."""
    if argument.type is SUBROUTINE:
        return NO_RESULT
    return fortran_type(argument, export, ilp64).upper().removesuffix("(*)")


# The calls in one file

# An error changes no type if it lies between the program's own routines, or in an executable statement.
_BETWEEN_ROUTINES = re.compile(
    r"\(1\)$|Return type mismatch|Global name|Explicit interface required|Interface mismatch"
    r"|Character length mismatch in return type|COMMON block .* same global identifier"
)
_EXECUTABLE = re.compile(
    r"call|(?:else)?if@|else$|end(?:if|do)|continue$|goto|do(?!uble)|read|write@|print|open@|close@|inquire@"
    r"|format@|data|encode@|decode@|accept|type[*\d]|assign|pause|stop|return"
    r"|(?!real|integer|double|complex|logical|character|byte|type|use)[\w$%@]+="
)
_FIXED_CONDITIONAL = re.compile(r"(?i)d[ \d\t]|[c*!]\$")
_FREE_CONDITIONAL = re.compile(r"\s*!\$")
_UNSEEN = "gfortran saw no direct call here. A routine that is passed as an argument cannot be checked"


class _FileCheck:
    """Compiles one file, judges the calls that gfortran reports on, and explains those that it does not."""

    def __init__(
        self, path: str, source: FortranFile, exports: Mapping[str, Export], builder: Builder, ilp64: bool
    ) -> None:
        """`exports` holds the routines that the file calls, by name."""
        self._path, self._source, self._exports, self._ilp64 = path, source, exports, ilp64
        self._compiler = builder.compiler
        self._statements: dict[str, list[Statement]] = {}
        self._kept: dict[str, set[int]] | None = None  # the lines that the preprocessor keeps
        self._units = [scope for scope in source.scopes if not scope.host and scope.place.file == path]
        stubs = [_stub_for(name, export, bool(export.routine.returns)) for name, export in exports.items()]
        self._compilation = builder.compile_file(path, stubs)
        self._errors = [(self._place(error), error.text) for error in self._compilation.types.errors]
        self._type_errors = [
            (place, text) for place, text in self._errors if self._may_change_types(place, text)
        ]

    def judge(self, calls: _Calls, typed_in_modules: set[str], check: CheckResult) -> None:
        """Record the outcome of the file's calls in `check`.

        gfortran must report on each direct call, but need not on one that is only possible.
        `typed_in_modules` names the functions whose types `_check_modules` has judged.
        """
        seen = self._compilation.types
        # gfortran tells a function's type where it is declared or first used, which need not be at the call.
        doubtful = {site.name for site in seen.results if self._doubt_about_types(self._place(site))}
        typed = {*typed_in_modules, *(site.name for site in seen.results)} - doubtful
        procedures: dict[Call, list[_Types]] = {}
        for site, passed in seen.procedures.items():
            procedures.setdefault(Call(self._place(site), site.name), []).append(passed)
        reported = set()
        for site, passed in seen.arguments.items():
            call, export = Call(self._place(site), site.name), self._exports[site.name]
            reported.add(call)
            if reason := self._doubt_about_types(call.place):
                check.cannot_check([call], reason)
            elif any("%val(" in text for text in self._statements_at(call.place)):
                check.cannot_check([call], "the type behind %VAL cannot be told")
            elif export.routine.returns and site.name not in typed:
                check.cannot_check([call], "gfortran did not tell the function's type")
            else:
                check.checked.add(call)
                given = _with_procedures(passed, procedures.get(call, ()))
                check.mismatches.update(_argument_mismatches(call, given, export, self._ilp64))
        for site, types in seen.results.items():
            call = Call(self._place(site), site.name)
            if site.name in typed:
                check.mismatches.update(
                    _result_mismatches(call, types, self._exports[site.name], self._ilp64)
                )
        for call in calls.direct - reported:
            self._explain_unreported(call, bool(reported), check)
        if self._errors:
            check.cannot_check(calls.possible - reported, _rejected(*self._errors[0]))

    def _explain_unreported(self, call: Call, others_seen: bool, check: CheckResult) -> None:
        """Record a call that gfortran did not report on as left out, or as not checked."""
        rejected = next((_rejected(*error) for error in self._errors if error[0] == call.place), "")
        if self._is_left_out(call.place):
            if others_seen:
                check.left_out.add(call)
            else:
                check.cannot_check(
                    [call], "these flags leave out every call in the file. Put yours in FFLAGS"
                )
        else:
            first = _rejected(*(self._type_errors or self._errors)[0]) if self._errors else _UNSEEN
            check.cannot_check([call], self._doubt_about_types(call.place) or rejected or first)

    def _may_change_types(self, place: Place, text: str) -> bool:
        statements = self._statements_at(place)
        executable = statements and all(_EXECUTABLE.match(flattened(text)) for text in statements)
        return not (executable or _BETWEEN_ROUTINES.match(text))

    def _doubt_about_types(self, place: Place) -> str:
        """Why the types at this place cannot be trusted, or "" if they can.

        A declaration that gfortran rejects leaves its variables with other types.
        """
        for error in self._type_errors:
            units = self._unit(error[0]), self._unit(place)
            if None in units or units[0] == units[1]:
                return _rejected(*error)
        return ""

    def _unit(self, place: Place) -> int | None:
        """The number of the program unit at a place. None for a place that may bear on several."""
        index = bisect_right(self._units, place.line, key=lambda unit: unit.place.line) - 1
        return None if place.file != self._path or index < 0 or self._units[index].kind == "module" else index

    def _is_left_out(self, place: Place) -> bool:
        """Whether the user's flags leave this line out: as a D or OpenMP line, or by the preprocessor."""
        conditional = _FIXED_CONDITIONAL if self._source.fixed else _FREE_CONDITIONAL
        if conditional.match(read_text_with_if_0(place.file).split("\n")[place.line - 1]):
            return not self._compiler.was_given("-fopenmp$|-fd-lines-as-code") and not self._errors
        if self._kept is None:
            copy, before, after, *_ = self._compilation
            kept = self._compiler.lines_kept(copy, before, after) if "-cpp" in before else {}
            self._kept = {self._path_of(name): lines for name, lines in kept.items()}
        return place.file in self._kept and place.line not in self._kept[place.file]

    def _path_of(self, name: str) -> str:
        """The scan's path for a file that gfortran names."""
        if name == SOURCE:
            return self._path
        real = os.path.realpath(self._compilation.copy.parent / name)
        real = self._compilation.originals.get(real, real)
        same = {path for path in self._source.included if os.path.realpath(path) == real}
        return min(same or self._source.include_names.get(name) or [name])

    def _place(self, said: Site | Message) -> Place:
        """The start of the statement that gfortran points into."""
        file = self._path_of(said.file)
        statements = self._statements_of(file)
        index = bisect_right(statements, said.line, key=lambda statement: statement[0])
        return Place(file, statements[index - 1][0] if index else said.line)

    def _statements_of(self, file: str) -> list[Statement]:
        if file not in self._statements:
            known = file == self._path or file in self._source.included
            found = split(read_text(file), self._source.fixed).statements if known else []
            self._statements[file] = [statement for statement in found if statement[1][0] != "#"]
        return self._statements[file]

    def _statements_at(self, place: Place) -> list[str]:
        statements = self._statements_of(place.file)
        first, last = (bisect_right(statements, n, key=lambda s: s[0]) for n in (place.line - 1, place.line))
        return [text for _, text in statements[first:last]]


def _rejected(place: Place, text: str) -> str:
    where = f" {place}" if place.line and not place.file.startswith("copy.f") else " the file"
    return f"gfortran rejects{where}: {text.replace(' at (1)', '')}"


# The program's own declarations of our routines. gfortran compares the calls only with those.

_HEADING = re.compile(r"(?:subroutine|function)([\w$]+)(?:\*\d+)?(?:\(([^)]*)\))?(?:.*result\(([\w$]+)\))?")
_NOT_BY_ADDRESS = re.compile(
    r".*(?::[,)]|\(\.\.\))|(?:.*,)?(?:value|pointer|allocatable)(?:,|::)|value[\w,]+$"
)
_FUNCTION = Stub("corrshim_function", 1)


def _check_interfaces(
    files: Iterable[_Calls], exports: dict[str, Export], builder: Builder, ilp64: bool, check: CheckResult
) -> None:
    """Check each interface body once, for all the calls that go through it."""
    interfaces: dict[tuple[Scope, str], set[Call]] = {}
    for file in files:
        for key, calls in file.through_interfaces.items():
            interfaces.setdefault(key, set()).update(calls)
    for (body, name), calls in interfaces.items():
        with check.attempt(calls):
            declared = Call(body.place, name)
            check.mismatches.update(_interface_mismatches(body, declared, exports[name], builder, ilp64))
            check.checked |= calls


def _interface_mismatches(
    body: Scope, call: Call, export: Export, builder: Builder, ilp64: bool
) -> list[Mismatch]:
    """Compare an interface body with our routine.

    The body is made into a routine that passes its own arguments, and its result, to a stub.
    """
    heading, *declarations = body.statements
    parts = _HEADING.search(heading)
    if not parts or "bind(c" in heading:
        raise CheckError(f"the interface at {body.place} has BIND(C), or a form that cannot be checked")
    if any(_NOT_BY_ADDRESS.match(text) for text in declarations if not text.startswith("use")):
        text = "the interface has an assumed shape, VALUE, POINTER or ALLOCATABLE, and must pass addresses"
        return [Mismatch(call, 0, "", text)]
    name, dummies, result_name = parts.groups()
    is_function = parts[0].startswith("function")
    hosts = list(_hosts(body)) if any(text.startswith("import") for text in declarations) else []
    statements = [
        "subroutine corrshim_host",
        *(text for host in hosts for text in host.statements if text.startswith("use")),
        *(text for host in reversed(hosts) for text in host.statements if not text.startswith("use")),
        "contains",
        re.sub("^(?:impure|pure|elemental)+", "", heading),
        *(text for text in declarations if not text.startswith(("import", "interface", "end"))),
        *(f"external {dummy}" for dummy in body.interfaces),
        f"call corrshim_arguments({dummies or ''})",
        *([f"call corrshim_function({result_name or name})"] if is_function else []),
        "end function" if is_function else "end subroutine",
        "end",
    ]
    stubs = [_stub_for("corrshim_arguments", export)]
    if is_function:
        stubs.append(_FUNCTION)
    modules = {use.module for unit in (body, *hosts) for use in unit.uses}
    passed = _types_passed(statements, stubs, modules, body, builder)
    result = passed[_FUNCTION.name].get(1, ["unknown"]) if is_function else [NO_RESULT]
    return [
        *_argument_mismatches(call, passed["corrshim_arguments"], export, ilp64),
        *_result_mismatches(call, result, export, ilp64),
    ]


def _hosts(scope: Scope) -> Iterator[Scope]:
    while scope.host:
        scope = scope.host
        yield scope


def _check_modules(
    program: Program,
    exports: dict[str, Export],
    calls: set[Call],
    builder: Builder,
    ilp64: bool,
    check: CheckResult,
) -> set[str]:
    """Check the types that the program's modules give to our functions, and return those functions' names."""
    functions = {call.routine for call in calls if exports[call.routine].routine.returns}
    scopes = (scope for source in program.fortran.values() for scope in source.scopes)
    declared = [(scope, name) for scope in scopes for name in functions if _declares_in_module(scope, name)]
    for module, name in declared:
        with check.attempt([call for call in calls if call.routine == name]):
            check.mismatches.update(
                _module_mismatches(module, Call(module.place, name), exports[name], builder, ilp64)
            )
    return {name for _, name in declared}


def _declares_in_module(scope: Scope, name: str) -> bool:
    """Whether a module declares the function as `REAL, EXTERNAL :: X02AJF` does.

    gfortran does not compare that type where the module is used.
    """
    declared = name in scope.externals and name not in scope.interfaces
    return scope.kind == "module" and declared and scope.exports(name) and not scope.ancestor


def _module_mismatches(
    module: Scope, call: Call, export: Export, builder: Builder, ilp64: bool
) -> list[Mismatch]:
    """Compare the type that a module gives to a function with our routine's."""
    statements = [
        f"use {module.name}, only: {call.routine}",
        f"call corrshim_function({call.routine}())",
        "end",
    ]
    passed = _types_passed(statements, [_FUNCTION], {module.name}, module, builder)
    return list(_result_mismatches(call, passed[_FUNCTION.name].get(1, ["unknown"]), export, ilp64))


def _types_passed(
    statements: list[str], stubs: list[Stub], modules: set[str], scope: Scope, builder: Builder
) -> dict[str, _Types]:
    """The types that made-up statements pass to each stub, by the stub's name and the position."""
    seen = builder.compile_statements(statements, stubs, modules, scope.place.file)
    passed = {
        site.name: _with_procedures(types, seen.procedures.values()) for site, types in seen.arguments.items()
    }
    if seen.errors or len(passed) != len(stubs):
        said = f": {seen.errors[0].text.replace(' at (1)', '')}" if seen.errors else ""
        raise CheckError(f"the declaration at {scope.place} cannot be compiled apart from its file{said}")
    return passed
