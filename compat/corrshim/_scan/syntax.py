"""Pieces of a Fortran statement that has no blanks."""

import re

NAME = r"[a-z_$][\w$]*"
_PARENTHESIS = re.compile(r"[()]")
_INNERMOST = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_BIND = re.compile(r"bind\(c(?:,name=('[0-9a-f]*')?)?")


def after_group(text: str, opening: int) -> int:
    """The position after the parenthesis that closes the one at `opening`."""
    closing = text.find(")", opening)
    if closing > 0 and text.find("(", opening + 1, closing) < 0:
        return closing + 1
    depth = 0
    for match in _PARENTHESIS.finditer(text, opening):
        depth += 1 if match[0] == "(" else -1
        if not depth:
            return match.end()
    return len(text)


def flattened(text: str) -> str:
    """With @ for each outermost group in parentheses or brackets."""
    count = 1
    while count and ("(" in text or "[" in text):
        text, count = _INNERMOST.subn("@", text)
    return text


def is_section(text: str, opening: int) -> bool:
    """Whether the group is a substring or array section, which no argument list can be."""
    return ":" in flattened(text[opening + 1 : after_group(text, opening) - 1])


def string_value(quoted: str) -> str:
    """The text of an INCLUDE's or a NAME='s string, which is kept in hexadecimal."""
    return bytes.fromhex(quoted.strip("'")).decode()


def link_symbol(name: str, attributes: str) -> str:
    if bind := _BIND.search(attributes):
        return string_value(bind[1]) if bind[1] else name
    return name + "_"
