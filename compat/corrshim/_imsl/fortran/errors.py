"""IMSL's Fortran convention: names, types of error, and each thread's error state and units."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..._abi.call import Call, Unit, per_thread
from ..._abi.declaration import DOUBLE, SINGLE, Body, Codes, Convention, Failure, Routine, declare
from ..._exceptions import ImslError, ImslWarning
from ..status import FORTRAN, status_of
from . import unconfirmed

WARNING, FATAL, TERMINAL, UNCODED_WARNING = 3, 4, 5, 6
TYPES = range(1, 8)
PRINTED, STOPPING = frozenset({3, 4, 5, 6, 7}), frozenset({4, 5, 7})
INPUT_UNIT, OUTPUT_UNIT, ERROR_UNIT = 1, 2, 3
_LABELS = {WARNING: "WARNING", FATAL: "FATAL", TERMINAL: "TERMINAL", UNCODED_WARNING: "WARNING"}
_RECORD_WIDTH = 79
_FRAMES_TO_CALLER = 5


class Code(int):
    """What IERCD returns, carrying the type that N1RTY returns."""

    type: int

    def __new__(cls, type: int, number: int) -> Code:
        code = super().__new__(cls, number)
        code.type = type
        return code

    @property
    def name(self) -> str:
        return f"{int(self)} (type {self.type})"


UNCODED = Code(UNCODED_WARNING, 0)
TOO_MANY_REMOVED, NO_DIGITS_LEFT, BAD_FACTOR = Code(FATAL, 10), Code(FATAL, 18), Code(FATAL, 90)
DOUBTFUL_VARIANCE = Code(WARNING, 18)
BAD_ARGUMENT, OUT_OF_SEQUENCE = Code(TERMINAL, 91), Code(TERMINAL, 92)


@dataclass
class State:
    printed: set[int] = field(default_factory=lambda: set(PRINTED))
    stopping: set[int] = field(default_factory=lambda: set(STOPPING))
    units: dict[int, int] = field(default_factory=lambda: {INPUT_UNIT: 5, OUTPUT_UNIT: 6, ERROR_UNIT: 0})


class ImslFortran(Convention):
    fortran = True
    status_offset = FORTRAN
    codes = Codes(BAD_ARGUMENT, BAD_ARGUMENT, no_memory=Code(TERMINAL, 98), internal=Code(TERMINAL, 99))

    def __init__(self, public: bool) -> None:
        self.title = "IMSL Fortran" if public else ""
        if public:
            self.module, self.interfaces = "imsl", "corrshim_imsl_interfaces"

    # State is kept by convention, and the public and the private routines are one library.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, ImslFortran)

    def __hash__(self) -> int:
        return hash(ImslFortran)

    def conclude(self, call: Call, failure: Failure | None) -> None:
        status = status_of(call)
        if not call.routine.keeps_status:
            status.clear()
        if failure is None:
            return
        code = failure.code if isinstance(failure.code, Code) else BAD_ARGUMENT
        status.code, status.severity = code, code.type
        state = per_thread(call, State)
        number = f"{int(code)} " if code else ""
        message = " ".join(failure.message.splitlines())
        text = f"{_LABELS[code.type]:8} ERROR {number}from {call.name.upper()}.  {message}"
        unit, prints = state.units[ERROR_UNIT], code.type in state.printed
        if prints and (call.linked or unit):
            call.write(Unit(unit), _framed(text), is_error=True)
        if code.type in state.stopping:
            call.stop(ImslError(text, int(code), code.type))
        elif prints and not call.linked:
            warnings.warn(ImslWarning(text, int(code), code.type), stacklevel=_FRAMES_TO_CALLER)


def _framed(text: str) -> str:
    import textwrap

    lines = textwrap.fill(text, _RECORD_WIDTH, initial_indent=" *** ", subsequent_indent=" ***".ljust(14))
    return f"\n{lines}\n"


PUBLIC, PRIVATE = ImslFortran(True), ImslFortran(False)


def fortran(
    double: str | None = None, *, requires: Sequence[str] = (), public: bool = True, **details: Any
) -> Callable[[Body], Body]:
    """Declare the routine that the function is named after, and under the name `double` its twin."""
    if requires:
        details["unconfirmed"] = (*details.get("unconfirmed", ()), unconfirmed.ERRORS)

    def decorate(body: Body) -> Body:
        constraints = [(BAD_ARGUMENT, constraint) for constraint in requires]
        routine = Routine(body, PUBLIC if public else PRIVATE, constraints, **details)
        declare(routine, {body.__name__: SINGLE} | ({double: DOUBLE} if double else {}))
        return body

    return decorate
