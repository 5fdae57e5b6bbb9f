"""What the check of Fortran 77 calls finds, and the rules by which a call differs from its routine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .._abi.arguments import Argument
from .._abi.declaration import Export
from .check_types import NO_RESULT
from .facts import Place
from .stubs import fortran_type


class Call(NamedTuple):
    place: Place
    routine: str  # in lower case, as the linker's symbol without its underscore


class Mismatch(NamedTuple):
    call: Call
    position: int  # of the argument, from 1; 0 for the call as a whole
    argument: str
    text: str


@dataclass
class Check:
    checked: set[Call] = field(default_factory=set)
    mismatches: set[Mismatch] = field(default_factory=set)
    not_checked: dict[Call, str] = field(default_factory=dict)  # to the reason
    left_out: set[Call] = field(default_factory=set)  # by the preprocessor, or as D and OpenMP lines

    def give_up(self, calls: Iterable[Call], reason: str) -> None:
        for call in calls:
            self.not_checked.setdefault(call, reason)


def _expected(kind: Argument, export: Export, ilp64: bool) -> str:
    return fortran_type(kind, export, ilp64).upper().removesuffix("(*)")


def argument_mismatches(
    call: Call, passed: Mapping[int, set[str]], export: Export, ilp64: bool
) -> Iterator[Mismatch]:
    """Ranks are not compared: a scalar, an element and an array are all passed as an address."""
    kinds, count = export.routine.positional, max(passed, default=0)
    # Old programs give a dummy argument to a function such as X02AJF, and it does no harm.
    if kinds and count != len(kinds):
        given = f"more than {len(kinds)}" if count > len(kinds) else count
        yield Mismatch(call, 0, "", f"the number of arguments is {given}, and must be {len(kinds)}")
        return
    for position, (name, kind) in enumerate(kinds.items(), 1):
        expected = _expected(kind, export, ilp64)
        for given in passed.get(position, ["a Hollerith constant or a procedure"]):
            if not given.startswith(expected):
                text = f"argument {position}, {name.upper()}, is {given}, and must be {expected}"
                yield Mismatch(call, position, name.upper(), text)


def result_mismatches(call: Call, types: Iterable[str], export: Export, ilp64: bool) -> Iterator[Mismatch]:
    returns = export.routine.returns
    expected = _expected(returns, export, ilp64) if isinstance(returns, Argument) else NO_RESULT
    for given in set(types) - {expected}:
        taken, meant = (t if t == NO_RESULT else f"a function of type {t}" for t in (given, expected))
        yield Mismatch(call, 0, "", f"it is taken for {taken}, and is {meant}")
