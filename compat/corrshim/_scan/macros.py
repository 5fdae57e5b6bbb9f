"""What a #define in Fortran may call, short of expanding it."""

import re
from typing import NamedTuple

from .names import NAG_FORTRAN
from .scopes import APPLIED, CALLED
from .syntax import NAME


class Macro(NamedTuple):
    name: str
    stands_for: list[str]  # resolved wherever the macro is used, since they may be arrays there
    refers_to: list[tuple[str, str]]


def parse(name: str, parameters: str, body: str) -> Macro:
    body = body.split("/*")[0].strip().lower()
    if not parameters and re.fullmatch(NAME, body):
        return Macro(name.lower(), [body], [])
    own = set(re.findall(NAME, parameters.lower()))
    called = set(re.findall(rf"\bcall\s+({NAME})(?![\w$]|\s*%)", body)) - own
    nag = {word for word in re.findall(NAME, body) if NAG_FORTRAN.fullmatch(word)} - called
    applied = (
        set(re.findall(rf"(?<![\w%])({NAME})\s*\(", body)) - own - called - nag - {"if", "write", "read"}
    )
    return Macro(name.lower(), sorted(applied), [(w, CALLED) for w in called] + [(w, APPLIED) for w in nag])
