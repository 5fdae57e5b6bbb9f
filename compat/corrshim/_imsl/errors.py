"""IMSL's C convention: names, severities, and each thread's error state."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np

from .._abi.arguments import KeywordPart
from .._abi.call import Call, per_thread
from .._abi.declaration import DOUBLE, SINGLE, Body, Codes, Convention, Failure, Routine, declare
from .._abi.from_c import HandlerForm
from .._exceptions import ImslError, ImslWarning
from . import unconfirmed
from .constants import Imsls_code as Code
from .constants import Imsls_error as Severity
from .constants import Imsls_keyword
from .math_constants import Imsl_code, Imsl_error, Imsl_keyword
from .status import C_MATH, C_STAT, status_of

_ELEMENTS: dict[str, np.dtype[Any]] = {"f": SINGLE, "d": DOUBLE, "i": np.dtype(np.intc)}
_MESSAGE_WIDTH = 78
_INTERNAL_ERROR = -99
_FRAMES_TO_CALLER = 6

# Any other code is terminal.
SEVERITIES: dict[int, Severity] = {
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
_STOPPING = {Severity.IMSLS_FATAL, Severity.IMSLS_TERMINAL, Severity.IMSLS_FATAL_IMMEDIATE}


@dataclass
class ErrorState:
    """The latest error, which stands until the thread's `Status` is cleared, and the settings."""

    code: int = 0
    severity: int = 0
    message: str = ""
    prints: dict[int, bool] = field(
        default_factory=lambda: {s: s >= Severity.IMSLS_WARNING for s in Severity}
    )
    stops: dict[int, bool] = field(default_factory=lambda: {s: s in _STOPPING for s in Severity})
    traces: dict[int, bool] = field(default_factory=lambda: dict.fromkeys(Severity, False))
    error_file: Any = None
    output_file: Any = None
    print_procedure: Any = None


def output_stream(call: Call) -> Any:
    return per_thread(call, ErrorState).output_file or call.stdout


class ImslC(Convention):
    """One of the C libraries. Calling it declares a function, named `<prefix>_<type>_<the body's name>`."""

    module = "imsl"
    const_inputs = False
    codes = Codes(
        null=Code.IMSLS_UNEXPECTED_NULL_POINTER,
        too_large=Code.IMSLS_INTEGER_OUT_OF_RANGE,
        no_memory=Code.IMSLS_OUT_OF_MEMORY,
        internal=_INTERNAL_ERROR,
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
        """Bodies use C Stat's codes and severities. Those of this library have the same numbers."""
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
        """`types` holds f, d or i for each typed form. Keywords are named without their prefix."""
        if options is not None:
            details["options"] = {
                self._keywords[f"{self._prefix.upper()}_{k}"]: v for k, v in options.items()
            }
        if details.get("requires"):
            details["requires"] = [(self._own_codes[code], rule) for code, rule in details["requires"]]
            details["unconfirmed"] = (
                *details.get("unconfirmed", ()),
                unconfirmed.ERROR_CODES,
                unconfirmed.ERROR_HANDLING,
            )

        def decorate(body: Body) -> Body:
            stem = name or body.__name__
            names = {f"{self._prefix}_{letter}_{stem}": _ELEMENTS[letter] for letter in types}
            declare(Routine(body, self, **details), names or {f"{self._prefix}_{stem}": DOUBLE})
            return body

        return decorate

    def leaves_results(self, failure: Failure) -> bool:
        return SEVERITIES.get(failure.code) is Severity.IMSLS_WARNING

    def conclude(self, call: Call, failure: Failure | None) -> None:
        status = status_of(call)
        if failure is not None:
            state = per_thread(call, ErrorState)
            state.code = self._own_codes.get(failure.code, failure.code)
            state.message = " ".join(failure.message.splitlines())
            state.severity = self._severities(SEVERITIES.get(failure.code, Severity.IMSLS_TERMINAL))
            status.code, status.severity = state.code, state.severity
            self._report(call, state)
        elif not call.routine.keeps_status:
            status.clear()

    def _report(self, call: Any, state: ErrorState) -> None:
        code, severity, message = state.code, state.severity, state.message
        label = Severity(severity).name.removeprefix("IMSLS_")
        named = "" if severity == Severity.IMSLS_TERMINAL else self._own_codes[code].name
        text = f"{label:8} Error {named}{' ' * bool(named)}from {call.name}.  {message}"
        if state.prints[severity]:
            if state.print_procedure and call.linked:
                call.call_back(state.print_procedure, HandlerForm.IMSL, code, message, severity)
            elif state.print_procedure:
                state.print_procedure(severity, code, call.name, message)
            elif call.linked or state.error_file:
                call.write(state.error_file or call.stderr, _framed(text))
        if state.stops[severity]:
            call.stop(ImslError(text, code, severity))
        elif state.prints[severity] and not call.linked:
            warnings.warn(ImslWarning(text, code, severity), stacklevel=_FRAMES_TO_CALLER)


def _framed(text: str) -> str:
    import textwrap

    return (
        f"\n{textwrap.fill(text, _MESSAGE_WIDTH, initial_indent='*** ', subsequent_indent='***'.ljust(13))}\n"
    )


c_stat = ImslC("IMSL C Stat", "imsls", Imsls_keyword, Severity, Code, C_STAT)
c_math = ImslC("IMSL C Math", "imsl", Imsl_keyword, Imsl_error, Imsl_code, C_MATH)


def c_stat_and_math(types: str = "", **details: Any) -> Callable[[Body], Body]:
    """Declare one body in both libraries. Each has its own keyword numbers and its own state."""
    return lambda body: c_math(types, **details)(c_stat(types, **details)(body))
