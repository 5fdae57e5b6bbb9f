"""How IMSL's three libraries name their routines and report errors: Fortran, C Stat and C Math.

The decorators `fortran`, `c_stat` and `c_math` declare a routine. When a call ends, its library's `conclude`
records the outcome in the thread's `Status`, then prints and stops as that thread's settings say.
"""

from __future__ import annotations

import ctypes
import inspect
import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

import numpy as np

from .._abi.arguments import REAL, KeywordPart, Out
from .._abi.call import Call, Unit, per_thread
from .._abi.declaration import (
    DECLARED,
    DOUBLE,
    SINGLE,
    Body,
    Codes,
    Convention,
    DeclarationError,
    Failure,
    Routine,
    declare,
)
from .._abi.from_c import HandlerForm, LinkedCall
from .._exceptions import ImslError, ImslWarning
from . import unconfirmed
from .constants import Imsls_code as Code
from .constants import Imsls_error as Severity
from .constants import Imsls_keyword
from .math_constants import Imsl_code, Imsl_error, Imsl_keyword

# Where each library's Status lies in the block that a linked program keeps for each thread. A program that is
# running during an upgrade still has the earlier kernels, so these cannot move.
_C_STAT_OFFSET, _C_MATH_OFFSET, _FORTRAN_OFFSET = 0, 40, 80

# _stop_or_warn, conclude, Call.run, invoke, the function in corrshim.imsl, and its caller.
_FRAMES_TO_CALLER = 6


# The Fortran library

# The types of error, which N1RTY returns.
NOTE, WARNING, FATAL, TERMINAL, UNCODED_WARNING = 1, 3, 4, 5, 6
ERROR_TYPES = range(1, 8)
PRINTED_TYPES, STOPPING_TYPES = frozenset({3, 4, 5, 6, 7}), frozenset({4, 5, 7})
_TYPE_NAMES = {
    NOTE: "NOTE",
    WARNING: "WARNING",
    FATAL: "FATAL",
    TERMINAL: "TERMINAL",
    UNCODED_WARNING: "WARNING",
}

# UMACH's N.
INPUT_UNIT, OUTPUT_UNIT, ERROR_UNIT = 1, 2, 3


class FortranCode(int):
    """The code that IERCD returns, together with its type of error."""

    type: int

    def __new__(cls, type: int, number: int) -> FortranCode:
        code = super().__new__(cls, number)
        code.type = type
        return code

    @property
    def name(self) -> str:
        return f"{int(self)} (type {self.type})"


UNCODED = FortranCode(UNCODED_WARNING, 0)
BAD_ARGUMENT = FortranCode(TERMINAL, 91)
IMPOSSIBLE_MATRIX = FortranCode(FATAL, 93)

# Starts the name of the private routine behind a Fortran 90 form's COMPLEMENT. Messages leave it out.
_UPPER_TAIL = "corrshim_upper_"


class FailureWithValue(Failure):
    """A note or a warning from a real function that returns `value` all the same. Any other gives NaN."""

    def __init__(self, code: FortranCode, message: str, value: float) -> None:
        super().__init__(code, message)
        self.value = value


@dataclass
class FortranSettings:
    """What ERSET and UMACH have set in this thread."""

    printed: set[int] = field(default_factory=lambda: set(PRINTED_TYPES))
    stopping: set[int] = field(default_factory=lambda: set(STOPPING_TYPES))
    units: dict[int, int] = field(default_factory=lambda: {INPUT_UNIT: 5, OUTPUT_UNIT: 6, ERROR_UNIT: 0})


class ImslFortran(Convention[Call]):
    """The Fortran library. Routines that are not `public` get no interface, Python name or documentation."""

    fortran = True
    status_offset = _FORTRAN_OFFSET
    codes = Codes(
        null=BAD_ARGUMENT,
        too_large=BAD_ARGUMENT,
        no_memory=FortranCode(TERMINAL, 98),
        internal=FortranCode(TERMINAL, 99),
    )

    def __init__(self, public: bool) -> None:
        self.title = "IMSL Fortran" if public else ""
        if public:
            self.module, self.interfaces = "imsl", "corrshim_imsl_interfaces"

    # `per_thread` keeps state for each convention, and the public and the private routines must share theirs.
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
        code = failure.code if isinstance(failure.code, FortranCode) else BAD_ARGUMENT
        status.code, status.severity = code, code.type
        if call.routine.returns == Out(REAL):
            call.result = failure.value if isinstance(failure, FailureWithValue) else math.nan

        settings = per_thread(call, FortranSettings)
        number = f"{int(code)} " if code else ""
        message = " ".join(failure.message.splitlines())
        name = call.name.removeprefix(_UPPER_TAIL).upper()
        text = f"{_TYPE_NAMES[code.type]:8} ERROR {number}from {name}.  {message}"
        unit, prints = settings.units[ERROR_UNIT], code.type in settings.printed
        if prints and (call.linked or unit):
            call.write(Unit(unit), _starred(text, margin=" "), is_error=True)
        _stop_or_warn(call, text, int(code), code.type, prints=prints, stops=code.type in settings.stopping)


_PUBLIC, _PRIVATE = ImslFortran(True), ImslFortran(False)


def fortran(
    double: str | None = None, *, requires: Sequence[str] = (), public: bool = True, **details: Any
) -> Callable[[Body], Body]:
    """Declare the Fortran routine that the function is named after. `double` names its double-precision twin.

    Breaking any constraint in `requires` is BAD_ARGUMENT. `details` are the other fields of `Routine`.
    """
    if requires:
        details["unconfirmed"] = (*details.get("unconfirmed", ()), unconfirmed.FORTRAN_ERRORS)

    def decorate(body: Body) -> Body:
        constraints = [(BAD_ARGUMENT, constraint) for constraint in requires]
        routine = Routine(body, _PUBLIC if public else _PRIVATE, constraints, **details)
        declare(routine, {body.__name__: SINGLE} | ({double: DOUBLE} if double else {}))
        return body

    return decorate


def with_workspace(body: Callable[..., None], name: str, example: str, **workspace: Any) -> None:
    """Declare `name` and its double twin: the routine of `body`, then workspace that is never touched.

    `example` is the doctest for its docstring, and `workspace` gives each further argument's type.
    """

    def longer(**arguments: Any) -> None:
        body(**{key: value for key, value in arguments.items() if key not in workspace})

    shorter = inspect.signature(body)
    added = [
        inspect.Parameter(key, inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=kind)
        for key, kind in workspace.items()
    ]
    vars(longer)["__signature__"] = shorter.replace(parameters=[*shorter.parameters.values(), *added])
    longer.__name__, longer.__module__ = name, body.__module__
    longer.__doc__ = (
        f"{body.__name__.upper()} with further arguments for workspace, which corrshim does not need.\n\n"
        f"The results are those of {body.__name__.upper()}. There is no Fortran 90 form.\n\n"
        f"Examples\n--------\n{inspect.cleandoc(example)}"
    )
    routine = DECLARED[body.__name__].routine
    routine = replace(routine, body=longer, constants=routine.scope, described_like=body)
    declare(routine, {name: SINGLE, f"d{name}": DOUBLE})


# The C libraries

_ELEMENT_TYPES: dict[str, np.dtype[Any]] = {"f": SINGLE, "d": DOUBLE, "i": np.dtype(np.intc)}

# Any other code is terminal.
_SEVERITIES: dict[int, Severity] = {
    Code.IMSLS_REAL_OUT_OF_RANGE: Severity.IMSLS_WARNING,
    Code.IMSLS_ZERO_SUM_OF_WEIGHTS_2: Severity.IMSLS_WARNING,
    Code.IMSLS_ZERO_SUM_OF_WEIGHTS_3: Severity.IMSLS_WARNING,
    Code.IMSLS_CONSTANT_VARIABLE: Severity.IMSLS_WARNING,
    Code.IMSLS_INSUFFICIENT_DATA: Severity.IMSLS_WARNING,
    Code.IMSLS_TOO_FEW_VALID_OBS_CORREL: Severity.IMSLS_WARNING,
    Code.IMSLS_NO_HYP_TESTS: Severity.IMSLS_WARNING,
    Code.IMSLS_OBSERVATION_IGNORED: Severity.IMSLS_WARNING,
    Code.IMSLS_INVALID_MATRIX_1: Severity.IMSLS_FATAL,
    Code.IMSLS_INVALID_PARTIAL: Severity.IMSLS_FATAL,
    Code.IMSLS_BAD_IDO_4: Severity.IMSLS_FATAL,
    Code.IMSLS_BAD_IDO_5: Severity.IMSLS_FATAL,
    Code.IMSLS_CANNOT_COMPUTE_COV: Severity.IMSLS_FATAL,
    Code.IMSLS_NONNEG_FREQ_REQUEST_1: Severity.IMSLS_FATAL,
    Code.IMSLS_NONNEG_WEIGHT_REQUEST_1: Severity.IMSLS_FATAL,
    Code.IMSLS_NONNEG_FREQ_REQUEST_2: Severity.IMSLS_FATAL,
    Code.IMSLS_NONNEG_WEIGHT_REQUEST_2: Severity.IMSLS_FATAL,
}
_STOPPING_SEVERITIES = {Severity.IMSLS_FATAL, Severity.IMSLS_TERMINAL, Severity.IMSLS_FATAL_IMMEDIATE}


@dataclass
class CState:
    """What `error_options` and `output_file` have set in this thread, and the text of its latest error."""

    prints: dict[int, bool] = field(
        default_factory=lambda: {s: s >= Severity.IMSLS_WARNING for s in Severity}
    )
    stops: dict[int, bool] = field(default_factory=lambda: {s: s in _STOPPING_SEVERITIES for s in Severity})
    traces: dict[int, bool] = field(default_factory=lambda: dict.fromkeys(Severity, False))
    # Addresses in a linked program, and Python's own files and functions otherwise.
    error_file: Any = None
    output_file: Any = None
    print_procedure: Any = None
    message: str = ""  # out of date once the thread's Status is cleared


class ImslC(Convention[Call]):
    """C Stat or C Math. Bodies use C Stat's codes and severities, since C Math's have the same numbers."""

    module = "imsl"
    const_inputs = False
    codes = Codes(
        null=Code.IMSLS_UNEXPECTED_NULL_POINTER,
        too_large=Code.IMSLS_INTEGER_OUT_OF_RANGE,
        no_memory=Code.IMSLS_OUT_OF_MEMORY,
        internal=-99,
        null_option=Code.IMSLS_OPTIONAL_ARG_NULL_1,
        unknown_keyword=Code.IMSLS_UNKNOWN_OPTION,
    )

    def __init__(
        self,
        title: str,
        prefix: str,
        keywords: type[IntEnum],
        severities: type[IntEnum],
        codes: type[IntEnum],
        status_offset: int,
    ) -> None:
        self.title, self.header, self._prefix, self._keywords = title, prefix, prefix, keywords
        self._severities, self.status_offset = severities, status_offset
        self._own_codes = {code.value: code for code in codes}

    def spell(self, argument: str) -> str:
        return argument.replace("IMSLS", self._prefix.upper())

    def type_name(self, c_type: str) -> str:
        return c_type.replace("Imsls", self._prefix.title())

    def __call__(
        self,
        types: str = "",
        *,
        name: str | None = None,
        options: Mapping[str, Sequence[KeywordPart]] | None = None,
        **details: Any,
    ) -> Callable[[Body], Body]:
        """Declare the function `<prefix>_<letter>_<name>` for each letter (f, d or i) in `types`.

        `name` is the body's unless given. The keywords in `options` are named without their prefix.
        """
        if options is not None:
            details["options"] = {self._keyword(name): parts for name, parts in options.items()}
        if details.get("requires"):
            details["requires"] = [(self._own_codes[code], rule) for code, rule in details["requires"]]
            details["unconfirmed"] = (
                *details.get("unconfirmed", ()),
                unconfirmed.C_ERROR_CODES,
                unconfirmed.C_ERROR_HANDLING,
            )

        def decorate(body: Body) -> Body:
            stem = name or body.__name__
            names = {f"{self._prefix}_{letter}_{stem}": _ELEMENT_TYPES[letter] for letter in types}
            declare(Routine(body, self, **details), names or {f"{self._prefix}_{stem}": DOUBLE})
            return body

        return decorate

    def _keyword(self, stem: str) -> IntEnum:
        name = f"{self._prefix.upper()}_{stem}"
        if name not in self._keywords.__members__:
            raise DeclarationError(f"{name} is no keyword yet: add it to {self._keywords.__module__}")
        return self._keywords[name]

    def leaves_results(self, failure: Failure) -> bool:
        return _SEVERITIES.get(failure.code) is Severity.IMSLS_WARNING

    def latest_error(self, call: Call) -> tuple[int, int]:
        """The thread's code and severity as members of this library's enums, or (0, 0)."""
        status = status_of(call)
        if not status.severity:
            return 0, 0
        return self._own_codes.get(status.code, status.code), self._severities(status.severity)

    def conclude(self, call: Call, failure: Failure | None) -> None:
        status = status_of(call)
        if failure is None:
            if not call.routine.keeps_status:
                status.clear()
            return
        state = per_thread(call, CState)
        state.message = message = " ".join(failure.message.splitlines())
        status.code, status.severity = failure.code, _SEVERITIES.get(failure.code, Severity.IMSLS_TERMINAL)
        code, severity = self.latest_error(call)

        label = Severity(severity).name.removeprefix("IMSLS_")
        code_name = "" if severity == Severity.IMSLS_TERMINAL else f"{self._own_codes[code].name} "
        text = f"{label:8} Error {code_name}from {call.name}.  {message}"
        if state.prints[severity]:
            if state.print_procedure and isinstance(call, LinkedCall):
                call.call_back(state.print_procedure, HandlerForm.IMSL, code, message, severity)
            elif state.print_procedure:
                state.print_procedure(severity, code, call.name, message)
            elif call.linked or state.error_file:
                call.write(state.error_file or call.stderr, _starred(text))
        _stop_or_warn(call, text, code, severity, prints=state.prints[severity], stops=state.stops[severity])


c_stat = ImslC("IMSL C Stat", "imsls", Imsls_keyword, Severity, Code, _C_STAT_OFFSET)
c_math = ImslC("IMSL C Math", "imsl", Imsl_keyword, Imsl_error, Imsl_code, _C_MATH_OFFSET)


def c_stat_and_math(types: str = "", **details: Any) -> Callable[[Body], Body]:
    """Declare one body in both libraries. Each has its own keyword numbers and its own state."""
    return lambda body: c_math(types, **details)(c_stat(types, **details)(body))


# All three libraries


class Status(ctypes.Structure):
    """What a thread's latest call of one library left: `struct status` of capi/kernels/routines.h.

    In a linked program the kernels read and clear it too.
    """

    _fields_ = (
        ("code", ctypes.c_int64),
        ("severity", ctypes.c_int64),  # in Fortran, the type of error
        ("next_place", ctypes.c_int64),  # where the next call's COV really is, if it is passed as a copy
    )

    def clear(self) -> None:
        self.code = self.severity = self.next_place = 0


def status_of(call: Call) -> Status:
    offset = call.routine.convention.status_offset
    if call.state_address and offset is not None:
        return Status.from_address(call.state_address + offset)
    return per_thread(call, Status)


def _starred(text: str, margin: str = "") -> str:
    """A message as IMSL prints it: a blank line, then lines that start with the margin and three stars."""
    import textwrap

    stars = margin + "***"
    lines = textwrap.fill(
        text, len(margin) + 78, initial_indent=stars + " ", subsequent_indent=stars + " " * 10
    )
    return f"\n{lines}\n"


def _stop_or_warn(call: Call, text: str, code: int, severity: int, *, prints: bool, stops: bool) -> None:
    """In Python, an error that would stop a program is raised, and one that would only print is a warning."""
    if stops:
        call.stop(ImslError(text, code, severity))
    elif prints and not call.linked:
        warnings.warn(ImslWarning(text, code, severity), stacklevel=_FRAMES_TO_CALLER)
