"""How NAG's two libraries name their routines and report errors: IFAIL in Fortran, and NagError in C."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING, Any, get_args

from .._abi.arguments import INT, INTEGER, POINTER, REAL, Argument, In, InOut, Out
from .._abi.call import Call, Unit, per_process
from .._abi.declaration import (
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
from .._exceptions import NagError
from . import unconfirmed
from .constants import OPTION_ENUMS, OPTIONS
from .constants import Nag_ErrorCode as Code

if TYPE_CHECKING:
    from .._abi.from_c import LinkedCall

# Declaring a routine


def fortran(long_name: str | None = None, *, ifail: bool = True, **details: Any) -> Callable[[Body], Body]:
    """Declare the routine that the function is named after, and its single-precision twin ending in E.

    IFAIL is added as the last argument unless `ifail` is false. `details` are fields of `Routine`.
    """

    def decorate(body: Body) -> Body:
        if ifail:
            details["unconfirmed"] = (*details.get("unconfirmed", ()), *unconfirmed.IFAIL_HANDLING)
        routine = Routine(body, _WITH_IFAIL if ifail else _WITHOUT_IFAIL, **details)
        name = body.__name__
        if not name.endswith("f"):
            raise DeclarationError(f"{name}: the name of a NAG Fortran routine ends in f")
        declare(routine, {name: DOUBLE, f"{name[:-1]}e": SINGLE}, [long_name] if long_name else [])
        return body

    return decorate


def c_function(*long_names: str, fail: bool = True, **details: Any) -> Callable[[Body], Body]:
    """Declare the C function that the body is named after.

    `NagError *fail` is added as the last argument unless `fail` is false. Enum arguments are checked before
    anything else. Matrices are stored by rows, or as an argument named `order` says.
    """

    def decorate(body: Body) -> Body:
        enums = _enum_arguments(body)
        in_range = [f"{name} in ({', '.join(enum.__members__)})" for name, enum in enums.items()]
        details["requires"] = [*each(Code.NE_BAD_PARAM, *in_range), *details.get("requires", ())]
        if "order" in enums:
            details["by_rows"] = "order == Nag_RowMajor"
        if fail:
            details["unconfirmed"] = (*details.get("unconfirmed", ()), *unconfirmed.FAIL_HANDLING)
        routine = Routine(body, _WITH_FAIL if fail else _WITHOUT_FAIL, constants=OPTIONS, **details)
        declare(routine, {body.__name__: DOUBLE}, long_names)
        return body

    return decorate


def each(code: int, *constraints: str) -> list[tuple[int, str]]:
    """Entries of `requires` for constraints that have one error code."""
    return [(code, constraint) for constraint in constraints]


def option(enum: type[IntEnum]) -> Argument:
    """An enum argument of a C function."""
    return In(INT, c_type=enum.__name__)


def _enum_arguments(body: Callable[..., Any]) -> dict[str, type[IntEnum]]:
    enums = {enum.__name__: enum for enum in OPTION_ENUMS}
    return {
        name: enums[part.c_type]
        for name, annotation in body.__annotations__.items()
        for part in get_args(annotation)
        if isinstance(part, Argument) and part.is_input and part.c_type in enums
    }


# Fortran: IFAIL, and the units that text goes to

_RECORD_WIDTH = 80


class NagFortran(Convention[Call]):
    title = "NAG Fortran"
    header = "nag_fortran"
    module = "nag"
    interfaces = "corrshim_nag_interfaces"
    fortran = True
    codes = Codes(null=-99, too_large=1, no_memory=-999, internal=-99)

    def __init__(self, has_ifail: bool) -> None:
        self.status = ("ifail", InOut(INTEGER, nullable=True)) if has_ifail else None

    def conclude(self, call: Call, failure: Failure | None) -> None:
        ifail = call.status
        if failure is not None:
            if call.routine.returns == Out(REAL):
                call.result = 0.0
            on_entry = 0 if ifail is None else int(ifail)
            report_failure(call, on_entry, failure.code, call.name.upper(), _records(failure.message))
        code = 0 if failure is None else failure.code
        if ifail is not None and int(ifail) != code:  # a literal 0 cannot be written
            ifail[()] = code

    def success_in_c(self, routine: Routine, status: str) -> str:
        return f"clear_ifail({status}, call);" if status else ""


_WITH_IFAIL, _WITHOUT_IFAIL = NagFortran(True), NagFortran(False)


@dataclass
class Units:
    """The units that X04AAF and X04ABF set. A negative unit silences the output."""

    error: int = 6
    advisory: int = 6


def report_failure(call: Call, on_entry: int, code: int, routine: str, records: Sequence[str]) -> None:
    """Print `records` and the two closing lines, and stop, as IFAIL `on_entry` asks.

    0 prints and stops, 1 does neither, and -1 only prints. See `unconfirmed.IFAIL_ON_ENTRY` for the rest.
    """
    is_hard = on_entry in (0, 10, 100, 110)
    ending = "hard failure - execution terminated" if is_hard else "soft failure - control returned"
    lines = [*records, f" ** ABNORMAL EXIT from NAG Library routine {routine}: IFAIL ={code:6d}"]
    if is_hard:
        call.stop(NagError("\n".join(line.removeprefix(" ** ") for line in lines), code))
    unit = per_process(call, Units).error
    if on_entry != 1 and unit >= 0:
        call.write(Unit(unit), "\n".join([*lines, f" ** NAG {ending}\n"]), is_error=True)


def write_advisory(call: Call, text: str) -> None:
    """Print whole lines on the advisory unit."""
    unit = per_process(call, Units).advisory
    if unit >= 0 and text:
        call.write(Unit(unit), text)


def _records(message: str) -> list[str]:
    import textwrap

    return [
        record
        for sentence in message.splitlines()
        for record in textwrap.wrap(sentence, _RECORD_WIDTH, initial_indent=" ** ", subsequent_indent=" ** ")
    ]


# C: the NagError structure

# The offsets of its fields. What follows the handler varies with the Mark, so it is never touched.
_CODE, _PRINT, _MESSAGE, _HANDLER = 0, 4, 8, 520
_NO_ERROR = "NE_NOERROR:\n  No error."


class NagC(Convention["LinkedCall"]):
    title = "NAG C"
    header = "nag"
    codes = Codes(
        null=Code.NE_BAD_PARAM,
        too_large=Code.NE_INT,
        no_memory=Code.NE_ALLOC_FAIL,
        internal=Code.NE_INTERNAL_ERROR,
    )

    def __init__(self, has_fail: bool) -> None:
        self.status = ("fail", In(POINTER, c_type="NagError *")) if has_fail else None

    def conclude(self, call: "LinkedCall", failure: Failure | None) -> None:
        # Late, since a Fortran routine that is called from Python needs neither.
        from .._abi import from_c, memory

        fail = call.status
        code, message = (0, _NO_ERROR) if failure is None else (failure.code, _c_message(failure))
        prints = failure is not None
        if fail:
            memory.store("i", fail + _CODE, code)
            if failure is not None:
                memory.store_text(fail + _MESSAGE, message, _HANDLER - _MESSAGE)
            if handler := memory.read("q", fail + _HANDLER):
                call.call_back(handler, from_c.HandlerForm.NAG, code, message)
            prints = prints and not handler and memory.read("i", fail + _PRINT)
        elif failure is not None:
            call.stop(failure)
        if prints:
            call.write(call.stderr, f"Error in NAG function {call.name}:\n{message}\n")

    def success_in_c(self, routine: Routine, status: str) -> str:
        message = _NO_ERROR.replace("\n", "\\n")
        return f'clear_fail({status}, call, {_HANDLER}, "{message}");' if status else ""


_WITH_FAIL, _WITHOUT_FAIL = NagC(True), NagC(False)


def _c_message(failure: Failure) -> str:
    return "\n  ".join([f"{Code(failure.code).name}:", *failure.message.splitlines()])
