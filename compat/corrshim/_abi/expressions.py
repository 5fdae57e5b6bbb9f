"""Extents and constraints: expressions that a declaration writes over its scalar arguments."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType
from typing import Any


@cache
def compiled(expression: str) -> CodeType:
    return compile(expression, "<declaration>", "eval")


def _readable(expression: str, arguments: Mapping[str, Any], spell: Callable[[str], str]) -> str:
    """The expression as an error message prints it."""
    text = re.sub(
        r"\b[a-z_]\w*", lambda word: spell(word[0]) if word[0] in arguments else word[0], expression
    )
    return re.sub(r" in \(([^()]*)\)", r" is one of \1", text).replace("==", "=").replace("//", "/")


def broken(constraint: str, values: Mapping[str, Any], spell: Callable[[str], str]) -> str:
    """A message that gives the arguments, their values and the constraint."""
    names = [name for name in compiled(constraint).co_names if name in values]
    found = " and ".join(f"{spell(name)} = {_shown(values[name])}" for name in names)
    return f"On entry, {found}.\nConstraint: {_readable(constraint, values, spell)}."


def _shown(value: Any) -> str:
    if isinstance(value, str):
        return ascii(value[:40])
    return str(int(value) if isinstance(value, int) else value)
