"""NAG's C convention: names, enum arguments, and the NagError structure."""

from collections.abc import Callable
from enum import IntEnum
from typing import Any, get_args

from .._abi import memory
from .._abi.arguments import INT, POINTER, Argument, In
from .._abi.declaration import DOUBLE, Body, Codes, Convention, Failure, Routine, declare
from .._abi.from_c import HandlerForm
from . import unconfirmed
from .constants import OPTION_ENUMS, OPTIONS, Nag_OrderType
from .constants import Nag_ErrorCode as Code

# Offsets in NagError. What follows the handler varies with the Mark, so it is never touched.
_CODE, _PRINT, _MESSAGE, _HANDLER = 0, 4, 8, 520
_NO_ERROR = "NE_NOERROR:\n  No error."
_ENUMS = {enum.__name__: enum for enum in OPTION_ENUMS}


class NagC(Convention):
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

    def conclude(self, call: Any, failure: Failure | None) -> None:
        fail = call.status
        code, message = (0, _NO_ERROR) if failure is None else (failure.code, _message(failure))
        prints = failure is not None
        if fail:
            memory.store("i", fail + _CODE, code)
            if failure is not None:
                memory.store_text(fail + _MESSAGE, message, _HANDLER - _MESSAGE)
            if handler := memory.read("q", fail + _HANDLER):
                call.call_back(handler, HandlerForm.NAG, code, message)
            prints = prints and not handler and memory.read("i", fail + _PRINT)
        elif failure is not None:
            call.stop(failure)
        if prints:
            call.write(call.stderr, f"Error in NAG function {call.name}:\n{message}\n")

    def success_in_c(self, routine: Routine, status: str) -> str:
        message = _NO_ERROR.replace("\n", "\\n")
        return f'clear_fail({status}, call, {_HANDLER}, "{message}");' if status else ""


def _message(failure: Failure) -> str:
    return "\n  ".join([f"{Code(failure.code).name}:", *failure.message.splitlines()])


WITH_FAIL, WITHOUT_FAIL = NagC(True), NagC(False)


def option(enum: type[IntEnum]) -> Argument:
    """An enum argument. `c_function` checks its value."""
    return In(INT, c_type=enum.__name__)


def c_function(*long_names: str, fail: bool = True, **details: Any) -> Callable[[Body], Body]:
    """Declare the function that the body is named after. An argument `order` says how matrices are stored."""

    def decorate(body: Body) -> Body:
        kinds = {name: get_args(hint)[1:] for name, hint in body.__annotations__.items()}
        enums = {name: _ENUMS[kind[0].c_type] for name, kind in kinds.items() if kind and _is_enum(kind[0])}
        checks = [
            (Code.NE_BAD_PARAM, f"{name} in ({', '.join(enum.__members__)})") for name, enum in enums.items()
        ]
        details["requires"] = [*checks, *details.get("requires", ())]
        if "order" in enums:
            details["by_rows"] = f"order == {Nag_OrderType.Nag_RowMajor.name}"
        if fail:
            details["unconfirmed"] = (
                *details.get("unconfirmed", ()),
                unconfirmed.C_ERROR_CODES,
                unconfirmed.C_FAIL,
            )
        routine = Routine(body, WITH_FAIL if fail else WITHOUT_FAIL, constants=OPTIONS, **details)
        declare(routine, {body.__name__: DOUBLE}, long_names)
        return body

    return decorate


def _is_enum(kind: object) -> bool:
    return isinstance(kind, Argument) and kind.c_type in _ENUMS
