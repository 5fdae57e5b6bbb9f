"""The brackets of C and C++ code, which tell how far a parameter, a local variable or a member reaches."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

_BRACKET = re.compile(r"[(){}]")
_CLASS_HEAD = re.compile(r"\b(?:struct|class|union)\b(?:[^()=]|__attribute__\s*\(\(.*?\)\))*$")
_OPEN_HEAD = re.compile(r'(?:\bnamespace\b[\w\s:]*|\bextern\s*""\s*)$')
_BODY_FOLLOWS = re.compile(r"(?:\s|const|noexcept|override|final|mutable|try)*(?:->[^(){};]*)?[{:]")
_POINTER_DECLARATOR = re.compile(r"\(\s*(?:\w+\s*::\s*|[A-Z_]+\s+)?[*&]")
_INITIALISERS = re.compile(r"\)\s*(?:noexcept\s*|try\s*)?:(?!:)")
_INITIALISER = re.compile(r"\s*([\w:]+)\s*(?:<[^(){};]*>\s*)?(?=[({])")
_AFTER_INITIALISER = re.compile(r"\s*([,{])")
# Parameters declared between the list and the body, as before C89.
OLD_BODY = re.compile(r"\s*\([\w\s,]+\)\s*(?:[A-Za-z_]\w*[\s*][^;{}=]*;\s*)+\{")
# The reader of directives puts each macro's body in parentheses, after this.
MACRO_MARK = "\n;"


def statement_before(code: str, position: int) -> str:
    start = max(position - 400, 0)
    return code[max(start, *(code.rfind(mark, start, position) + 1 for mark in ";{}")) : position]


@dataclass
class Group:
    start: int
    end: int  # after the closing bracket
    outer: Group | None
    kind: str  # parentheses, macro, block, class, or namespace


class Brackets:
    def __init__(self, code: str) -> None:
        self._code = code
        self._places: list[int] = []
        self._innermost: list[Group | None] = []  # after the bracket at each place
        self._opened_at: dict[int, Group] = {}
        group: Group | None = None
        for match in _BRACKET.finditer(code):
            place = match.start()
            if match[0] in "({":
                group = self._opened_at[place] = Group(place, len(code), group, self._kind(place))
            elif match[0] == ")":
                # A macro such as `#define BEGIN {` leaves no brace open.
                while group and code[group.start] == "{" and self._within(group, "macro"):
                    group.end, group = place, group.outer
                if group and code[group.start] == "(":
                    group.end, group = place + 1, group.outer
            elif group and code[group.start] == "{":
                group.end, group = place + 1, group.outer
            self._places.append(place)
            self._innermost.append(group)

    def _kind(self, place: int) -> str:
        if self._code[place] == "(":
            return "macro" if self._code.endswith(MACRO_MARK, 0, place) else "parentheses"
        head = statement_before(self._code, place)
        return "class" if _CLASS_HEAD.search(head) else "namespace" if _OPEN_HEAD.search(head) else "block"

    @staticmethod
    def _within(group: Group | None, kind: str) -> bool:
        while group and group.kind != kind:
            group = group.outer
        return bool(group)

    def _around(self, place: int) -> Group | None:
        index = bisect_left(self._places, place)
        return self._innermost[index - 1] if index else None

    def in_macro(self, place: int) -> bool:
        return self._within(self._around(place), "macro")

    def scope(self, place: int) -> Group | None:
        """The innermost block, class or macro. None outside them all."""
        group = self._around(place)
        while group and group.kind in ("parentheses", "namespace"):
            group = group.outer
        return group

    def argument_list(self, place: int) -> Group | None:
        """The outermost parentheses within the scope, unless they are those of `(*name)`."""
        found, group = None, self._around(place)
        while group and group.kind == "parentheses":
            found, group = group, group.outer
        return None if found and _POINTER_DECLARATOR.match(self._code, found.start) else found

    def body_after(self, parentheses: Group) -> Group | None:
        """The block that the names declared in these parentheses reach into."""
        code = self._code
        if follows := _BODY_FOLLOWS.match(code, parentheses.end):
            start = self._constructors.get(follows.end(), ([], follows.end() - 1))[1]
        elif old := OLD_BODY.match(code, parentheses.start):
            start = old.end() - 1
        else:
            return None
        return self._opened_at.get(start)

    @cached_property
    def initialised_members(self) -> set[int]:
        """Where `x_` and `y_` start in `A() : x_(0), y_{1} {}`."""
        return {place for names, _ in self._constructors.values() for place in names}

    @cached_property
    def _constructors(self) -> dict[int, tuple[list[int], int]]:
        """From the place after each colon to those of the members' names, and that of the body."""
        found = {}
        for colon in _INITIALISERS.finditer(self._code):
            names, place = [], colon.end()
            while member := _INITIALISER.match(self._code, place):
                names.append(member.start(1))
                if not (mark := _AFTER_INITIALISER.match(self._code, self._opened_at[member.end()].end)):
                    break
                if mark[1] == "{":
                    found[colon.end()] = names, mark.start(1)
                    break
                place = mark.end()
        return found
