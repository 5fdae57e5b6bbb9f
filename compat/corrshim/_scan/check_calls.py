"""Judges the calls in one Fortran file, and accounts for each that the scan found there."""

import os
import re
from bisect import bisect_right
from collections.abc import Mapping

from .._abi.declaration import Export
from .check_compiler import Message
from .check_files import Builder
from .check_results import Call, Check, argument_mismatches, result_mismatches
from .check_types import SOURCE, Site, Stub
from .facts import Place
from .files import read_text, read_whole
from .fortran import Source
from .statements import Statement, split
from .syntax import flattened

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


class FileCheck:
    def __init__(
        self, path: str, source: Source, exports: Mapping[str, Export], builder: Builder, ilp64: bool
    ) -> None:
        """`exports` holds the routines that the file calls, by name."""
        self._path, self._source, self._exports, self._ilp64 = path, source, exports, ilp64
        self._compiler = builder.types.compiler
        self._statements: dict[str, list[Statement]] = {}
        self._kept: dict[str, set[int]] | None = None
        self._units = [scope for scope in source.scopes if not scope.host and scope.place.file == path]
        stubs = [Stub(n, len(e.routine.positional), bool(e.routine.returns)) for n, e in exports.items()]
        self._reading = builder.read(path, stubs)
        self._errors = [(self._place(error), error.text) for error in self._reading.seen.errors]
        self._grave = [(place, text) for place, text in self._errors if self._may_change_types(place, text)]

    def judge(self, direct: set[Call], possible: set[Call], typed_in_modules: set[str], check: Check) -> None:
        """gfortran must report on each `direct` call. It need not on one that is only `possible`."""
        seen = self._reading.seen
        untold = {site.name for site in seen.results if self._obstacle(self._place(site))}
        typed = {*typed_in_modules, *(site.name for site in seen.results)} - untold
        calls = set()
        for site, passed in seen.arguments.items():
            call, export = Call(self._place(site), site.name), self._exports[site.name]
            calls.add(call)
            if reason := self._obstacle(call.place):
                check.give_up([call], reason)
            elif any("%val(" in text for text in self._statements_at(call.place)):
                check.give_up([call], "the type behind %VAL cannot be told")
            elif export.routine.returns and site.name not in typed:
                check.give_up([call], "gfortran did not tell the function's type")
            else:
                check.checked.add(call)
                check.mismatches.update(argument_mismatches(call, passed, export, self._ilp64))
        for site, types in seen.results.items():
            call = Call(self._place(site), site.name)
            if site.name in typed:
                check.mismatches.update(result_mismatches(call, types, self._exports[site.name], self._ilp64))
        for call in direct - calls:
            self._account_for(call, bool(calls), check)
        if self._errors:
            check.give_up(possible - calls, _rejected(*self._errors[0]))

    def _account_for(self, call: Call, others_seen: bool, check: Check) -> None:
        rejected = next((_rejected(*error) for error in self._errors if error[0] == call.place), "")
        if self._is_left_out(call.place):
            if others_seen:
                check.left_out.add(call)
            else:
                check.give_up([call], "these flags leave out every call in the file. Put yours in FFLAGS")
        else:
            first = _rejected(*(self._grave or self._errors)[0]) if self._errors else _UNSEEN
            check.give_up([call], self._obstacle(call.place) or rejected or first)

    def _may_change_types(self, place: Place, text: str) -> bool:
        statements = self._statements_at(place)
        executable = statements and all(_EXECUTABLE.match(flattened(text)) for text in statements)
        return not (executable or _BETWEEN_ROUTINES.match(text))

    def _obstacle(self, place: Place) -> str:
        """A declaration that gfortran rejects leaves its variables with other types."""
        for error in self._grave:
            units = self._unit(error[0]), self._unit(place)
            if None in units or units[0] == units[1]:
                return _rejected(*error)
        return ""

    def _unit(self, place: Place) -> int | None:
        """The program unit's number. None for a place that may bear on several."""
        index = bisect_right(self._units, place.line, key=lambda unit: unit.place.line) - 1
        return None if place.file != self._path or index < 0 or self._units[index].kind == "module" else index

    def _is_left_out(self, place: Place) -> bool:
        conditional = _FIXED_CONDITIONAL if self._source.fixed else _FREE_CONDITIONAL
        if conditional.match(read_whole(place.file).split("\n")[place.line - 1]):
            return not self._compiler.was_given("-fopenmp$|-fd-lines-as-code") and not self._errors
        if self._kept is None:
            copy, before, after, _ = self._reading
            kept = self._compiler.lines_kept(copy, before, after) if "-cpp" in before else {}
            self._kept = {self._file(name): lines for name, lines in kept.items()}
        return place.file in self._kept and place.line not in self._kept[place.file]

    def _file(self, name: str) -> str:
        """From gfortran's name for a file to the scan's."""
        if name == SOURCE:
            return self._path
        real = os.path.realpath(self._reading.copy.parent / name)
        same = {path for path in self._source.included if os.path.realpath(path) == real}
        return min(same or self._source.include_names.get(name) or [name])

    def _place(self, said: Site | Message) -> Place:
        """Where the statement starts."""
        file = self._file(said.file)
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
