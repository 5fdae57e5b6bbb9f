"""NAG's Fortran convention: names, IFAIL, and the units that messages go to."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .._abi.arguments import INTEGER, InOut
from .._abi.call import Call, Unit, per_process
from .._abi.declaration import DOUBLE, SINGLE, Body, Codes, Convention, Failure, Routine, declare
from .._exceptions import NagError
from . import unconfirmed

_RECORD_WIDTH = 80


@dataclass
class Units:
    """A negative unit silences the output."""

    error: int = 6
    advisory: int = 6


def advise(call: Call, text: str) -> None:
    """Print whole lines on the advisory unit."""
    unit = per_process(call, Units).advisory
    if unit >= 0 and text:
        call.write(Unit(unit), text)


def report(call: Call, on_entry: int, code: int, routine: str, records: Sequence[str]) -> None:
    """Print and stop, as the caller's IFAIL asks."""
    is_binary = re.fullmatch("[01]{1,3}", str(on_entry))
    hard = bool(is_binary) and on_entry % 10 == 0
    ending = "hard failure - execution terminated" if hard else "soft failure - control returned"
    lines = [*records, f" ** ABNORMAL EXIT from NAG Library routine {routine}: IFAIL ={code:6d}"]
    if hard:
        call.stop(NagError("\n".join(line.removeprefix(" ** ") for line in lines), code))
    unit = per_process(call, Units).error
    if on_entry != 1 and unit >= 0:
        call.write(Unit(unit), "\n".join([*lines, f" ** NAG {ending}\n"]), is_error=True)


def _records(message: str) -> list[str]:
    import textwrap

    return [
        record
        for sentence in message.splitlines()
        for record in textwrap.wrap(sentence, _RECORD_WIDTH, initial_indent=" ** ", subsequent_indent=" ** ")
    ]


class NagFortran(Convention):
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
            on_entry = 0 if ifail is None else int(ifail)
            report(call, on_entry, failure.code, call.name.upper(), _records(failure.message))
        if ifail is not None:
            ifail[()] = 0 if failure is None else failure.code

    def success_in_c(self, routine: Routine, status: str) -> str:
        return f"clear_ifail({status}, call);" if status else ""


WITH_IFAIL, WITHOUT_IFAIL = NagFortran(True), NagFortran(False)


def fortran(long_name: str | None = None, *, ifail: bool = True, **details: Any) -> Callable[[Body], Body]:
    """Declare the routine that the function is named after, and its single-precision twin ending in E."""

    def decorate(body: Body) -> Body:
        if ifail:
            shared = unconfirmed.MESSAGES, unconfirmed.HARD_FAILURE, unconfirmed.IFAIL_ON_ENTRY
            details["unconfirmed"] = (*details.get("unconfirmed", ()), *shared)
        routine = Routine(body, WITH_IFAIL if ifail else WITHOUT_IFAIL, **details)
        name = body.__name__
        declare(routine, {name: DOUBLE, f"{name[:-1]}e": SINGLE}, [long_name] if long_name else [])
        return body

    return decorate
