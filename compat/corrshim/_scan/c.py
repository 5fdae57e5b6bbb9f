"""Reads a program's C and C++: what it defines, and where it uses a name that may be a vendor's.

There is no preprocessor and no grammar. Only candidate names are looked at: those with a vendor's pattern,
and those that end in _ as Fortran's symbols do. The text around each tells whether it is a call, a
declaration or a variable. `scan` joins the files, `_parse` reads one, and `_Brackets` gives the scopes.
"""

from __future__ import annotations

import os
import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from .coverage import Coverage
from .files import Files, Place, ScanError, explain, reachable, read_text
from .findings import COVERED, NOT_COVERED, Finding, Program
from .fortran_statements import after_group
from .jobs import WELL_KNOWN_IMSL
from .names import (
    EVERYDAY_SYMBOLS,
    MAYBE_VENDOR_HEADER,
    STANDARD_HEADER,
    VENDOR_CONSTANT,
    VENDOR_HEADER,
    VENDOR_SYMBOL,
)


@dataclass
class _CFile:
    """The names in one file. A list of integers holds the lines on which a name is used."""

    defined: set[str] = field(default_factory=set)  # functions that other files can call
    private: set[str] = field(default_factory=set)  # static functions, macros, variables and types
    members: set[str] = field(default_factory=set)  # of structures and classes, if they end in _
    prototypes: set[str] = field(default_factory=set)
    routines: dict[str, list[int]] = field(default_factory=dict)
    pointers: dict[str, list[int]] = field(default_factory=dict)  # routines, if a prototype says so
    constants: dict[str, list[int]] = field(default_factory=dict)  # and types
    includes: list[tuple[str, bool, int]] = field(default_factory=list)  # name, whether quoted, line


@dataclass
class _Sources:
    """All the C files that were read, and how they include each other. The keys are paths."""

    files: dict[str, _CFile] = field(default_factory=dict)
    includes: dict[str, list[str]] = field(default_factory=dict)
    with_vendor_header: set[str] = field(default_factory=set)
    with_unseen_header: set[str] = field(default_factory=set)  # one that is not found, and not standard

    @cached_property
    def headers(self) -> set[str]:
        included = {header for found in self.includes.values() for header in found}
        return included | {path for path in self.files if os.path.splitext(path)[1].lower().startswith(".h")}

    @cached_property
    def names_in_headers(self) -> set[str]:
        """The headers' macros, variables and types. Through -I flags they reach files that we cannot tell."""
        return {name for path in self.headers & self.files.keys() for name in self.files[path].private}

    def hides(self, name: str, path: str) -> bool:
        """Whether, in this file, the name is the program's own macro, variable or static function."""
        if name in self.files[path].private:
            return True
        if name not in self.names_in_headers:
            return False
        if not VENDOR_SYMBOL.fullmatch(name):
            return True
        # A vendor's routine counts as replaced only by a header that this file is seen to include.
        included = reachable(path, self.includes) & self.files.keys()
        return any(name in self.files[header].private for header in included)


def scan(paths: list[str], files: Files, coverage: Coverage, program: Program) -> None:
    """Add what these files, and the headers that they include, define and need to `program`."""
    sources = _read_with_headers(paths, files, coverage, program)
    for file in sources.files.values():
        program.defined |= file.defined
        program.prototypes |= file.prototypes
    _record_routines(sources, coverage, program)
    if sources.with_vendor_header:
        _record_missing_constants(sources, coverage, program)


def _read_with_headers(paths: list[str], files: Files, coverage: Coverage, program: Program) -> _Sources:
    """Parse the files and follow their includes. A vendor's header is reported, and not read."""
    sources = _Sources()
    waiting = list(paths)
    while waiting:
        path = waiting.pop()
        if path in sources.files:
            continue
        if _is_vendor_header(path, coverage):
            program.skipped[path] = "a vendor's header"
            continue
        try:
            sources.files[path] = _parse(read_text(path), is_cpp=not path.endswith(".c"))
        except (OSError, ScanError) as error:
            program.errors[path] = explain(error)
            continue
        program.read.add(path)
        sources.includes[path] = []
        for name, quoted, line in sources.files[path].includes:
            base = os.path.basename(name)
            may_be_vendors = MAYBE_VENDOR_HEADER.fullmatch(base)
            found = files.included(name, path) if quoted or may_be_vendors else []
            if _is_vendor_header(name, coverage) or (may_be_vendors and not found):
                status = COVERED if base in coverage.headers else NOT_COVERED
                program.add(Finding(base, "header", status), [Place(path, line)])
                sources.with_vendor_header.add(path)
            elif found:
                sources.includes[path] += found
            elif not STANDARD_HEADER.fullmatch(name):
                sources.with_unseen_header.add(path)
        waiting += sources.includes[path]
    return sources


def _is_vendor_header(path: str, coverage: Coverage) -> bool:
    name = os.path.basename(path).lower()
    return name in coverage.headers or bool(VENDOR_HEADER.fullmatch(name))


def _record_routines(sources: _Sources, coverage: Coverage, program: Program) -> None:
    """Record the routines that the files call or take the address of."""
    members = {name for file in sources.files.values() for name in file.members} - program.prototypes
    macros = {name for text in coverage.header_texts for name in re.findall(r"(?m)^#define (nag_\w+)", text)}
    declared = program.prototypes | (coverage.symbols.keys() - EVERYDAY_SYMBOLS)
    for path, file in sources.files.items():
        pointers = [(name, lines) for name, lines in file.pointers.items() if name in declared]
        for name, lines in [*file.routines.items(), *pointers]:
            # In C++, a name that ends in _ is more often a member than a Fortran routine.
            is_known = name in declared or (name.endswith("_") and name[:-1] in WELL_KNOWN_IMSL)
            is_routine = VENDOR_SYMBOL.fullmatch(name) or (is_known and name not in members)
            if name in macros and reachable(path, sources.includes) & sources.with_vendor_header:
                continue
            if (is_routine or path.endswith(".c")) and not sources.hides(name, path):
                program.need(name, [Place(path, line) for line in lines])


def _record_missing_constants(sources: _Sources, coverage: Coverage, program: Program) -> None:
    """Report the vendor's constants and types that neither our headers nor the program's own files have."""
    ours = {word for text in coverage.header_texts for word in re.findall(r"\w+", _code_only(text))}
    for path, file in sources.files.items():
        # Any file may include a header, and so bring it the vendor's names or another library's.
        is_header, included = path in sources.headers, reachable(path, sources.includes)
        if is_header or included & sources.with_vendor_header:
            missing = file.constants.keys() - ours - file.private - file.defined - sources.names_in_headers
            if is_header or included & sources.with_unseen_header:
                missing -= _TRUTH_VALUES  # many libraries define them
            for name in missing:
                places = [Place(path, line) for line in file.constants[name]]
                program.add(Finding(name, "name", NOT_COVERED, "not in our headers"), places)


# One file

_COMMENT_OR_STRING = re.compile(
    r"""//(?:[^\n\\]+|\\.?)*|/\*.*?(?:\*/|\Z)|R"(\w*)\(.*?\)\1"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|"""
    r"""'(?:[^'\\\n]|\\[^\n][0-9a-fA-F]*)'""",
    re.DOTALL,
)
_SPLICED_NAME = re.compile(r"\\\n(?<=\w\\\n)(\w.*)")
_DIRECTIVE = re.compile(r"\n[ \t]*#[ \t]*(\w*)((?:.*\\\n)*.*)")
_INCLUDED = re.compile(r"[ \t]*#[ \t]*include[ \t]*([\"<])(.+?)[\">]")
_MACRO = re.compile(r"\s*(\w+)(\([^)]*\))?")
_WORD = re.compile(r"[A-Za-z_]\w*")
# Matched backwards, since a search for { is much quicker than one for any name.
_BODY_REVERSED = re.compile(r"\{(?:\s|tsnoc|tpecxeon)*\)[^(){};]*(?:\)[^(){};]*\([^(){};]*)*\(\s*(\w+)(::)?")
# Such as F77_CALL(dcorvc), which stands for dcorvc_.
_MANGLING_MACRO = re.compile(r"\b(?:F77|FC|F90|FORTRAN|F)_\w+[ \t]*\(\s*(\w+)\s*(?:,\s*\w+\s*)?\)(?=\s*\()")
_TYPE_WORDS = re.compile(r"\s*(?:\w+:\s)?\s*([A-Za-z_](?:[\w\s*&<>\"]|::)*[\s*&])")
_NOT_A_TYPE = re.compile(r"\b(?:return|else|do|case|goto|throw|sizeof|new|delete|co_\w+)\b|<<|>>\s|&&")
# A list whose first item is a value, and so no declaration of a parameter.
_VALUE_FIRST = re.compile(r"\s*\(\s*(?:[&\d\"'(-]|\w+\s*(?:[\[.+-]|,\s*[&\d]))")
_ENUM = re.compile(r"enum\b[^{};()]*\{([^}]*)\}")
_PARENTHESIS_NEXT = re.compile(r"\s*\(")
_GLOBAL = re.compile(r"(?<![\w>])::$")
_BRACE_NEXT = re.compile(r"\s*\{")
_LIST_ITEM = re.compile(r"[(,]\s*$")
_PARAMETER_TYPE = re.compile(r"[(,]\s*[A-Za-z_][\w\s:]*[\s*&]$")
_CPP_TYPE = re.compile(r"(?:\w<.*>[\s&]*|(?<!return)(?<=\w)\s+&\s*)$")
_STARTS_A_VALUE = re.compile(r"=[^,]*$")
_PASTED = re.compile(r"\w+(?:[ \t]*##[ \t]*\w+)+")
_ASSIGNS = re.compile(r"\s*(?:=(?!=)|\[|\.|->)")
_DECLARES = re.compile(r"(?:\w\s|\*|\w&|^\s*\w+[\s*]+\w[\w\s*,\[\]]*,)\s*$")
_MULTIPLIES = re.compile(r'(?:(?:[=+/-]|"",)[\s(]*[\w.]+|\b\d[\w.]*|[)\]])\s*\*\s*$')
# Parameters declared between the list and the body, as before C89.
_OLD_STYLE_BODY = re.compile(r"\s*\([\w\s,]+\)\s*(?:[A-Za-z_]\w*[\s*][^;{}=]*;\s*)+\{")
# `_parse` puts each macro's body in parentheses, after this.
_MACRO_MARK = "\n;"
# NameLookup of older Marks that bear no prefix.
_TRUTH_VALUES = {"TRUE", "FALSE"}
_UNPREFIXED_NAMES = {"Boolean", "Complex", "f_complex", "d_complex", *_TRUTH_VALUES}


class _Word(NamedTuple):
    """One occurrence of a candidate name in the code."""

    name: str
    start: int
    end: int
    line: int
    before: str  # from the start of the statement


def _parse(text: str, is_cpp: bool) -> _CFile:
    """The names that a file's text defines, declares and uses. A macro's body counts as code."""
    file = _CFile()
    text = _SPLICED_NAME.sub(lambda match: match[1] + "\\\n", "\n" + text)
    lines = text.split("\n")
    code = _code_only(text)
    line = position = 0

    def directive(match: re.Match[str]) -> str:
        nonlocal line, position
        line += code.count("\n", position, match.start() + 1)
        position = match.start() + 1
        if match[1] == "include" and (included := _INCLUDED.search(lines[line])):
            file.includes.append((included[2], included[1] == '"', line))
        elif match[1] == "define" and (macro := _MACRO.match(match[2])):
            file.private.add(macro[1])
            body = match[2][macro.end() :].replace("\\\n", " \n")
            # The ( makes a use of a body that is a bare name.
            return f"{_MACRO_MARK}({_without_parameters(body, macro[2] or '')});"
        return "\n" * match[0].count("\n")

    code = _DIRECTIVE.sub(directive, code)
    code = _MANGLING_MACRO.sub(lambda match: match[1].lower() + "_" + "\n" * match[0].count("\n"), code)
    _find_definitions(code, file)
    _find_uses(code, file, is_cpp)
    if "extern" not in code and re.search(r"\b(?:class|namespace|template)\b", code):
        file.prototypes.clear()  # they are C++ functions, and so no Fortran routines
    return file


def _code_only(text: str) -> str:
    """The text without comments and the contents of strings. Lines keep their numbers."""
    return _COMMENT_OR_STRING.sub(
        lambda match: (" " if match[0][0] == "/" else '""') + "\n" * match[0].count("\n"), text
    )


def _without_parameters(body: str, parameters: str) -> str:
    """A macro's body with `p` for its parameters and pasted names, which name no routines."""
    own = set(_WORD.findall(parameters))
    body = _PASTED.sub("p", body) if "##" in body else body
    return re.sub(r"\w+", lambda word: "p" if word[0] in own else word[0], body) if own else body


def _find_definitions(code: str, file: _CFile) -> None:
    """Record the functions that have a body, and the constants of enumerations."""
    for match in _BODY_REVERSED.finditer(code[::-1]):
        name = match[1][::-1]
        if name not in ("if", "for", "while", "switch") and not match[2]:
            _define(name, code, len(code) - match.end(), file)
    for body in _ENUM.findall(code):
        file.private.update(re.findall(r"(?:^|,)\s*(\w+)", body))


def _define(name: str, code: str, position: int, file: _CFile) -> None:
    """Record the function that is defined at `position`."""
    # A C++ wrapper may bear the name of the routine that it calls as ::name.
    if not (VENDOR_SYMBOL.fullmatch(name) and f"::{name}" in code):
        (file.private if "static" in _statement_before(code, position).split() else file.defined).add(name)


def _find_uses(code: str, file: _CFile, is_cpp: bool) -> None:
    """Sort each occurrence of a candidate name into a definition, a declaration or a use."""
    words = list(_candidates(code))
    if any(word.name[-1] == "_" for word in words):
        words = _without_variables(words, code, file, is_cpp)
        # A constructor's last initialiser, and a method, look like a function's definition.
        file.defined -= file.members - {word.name for word in words if _has_body(word, code)}
        file.members -= {word.name for word in words if _GLOBAL.search(word.before)}
    for name, start, end, line, before in words:
        if VENDOR_CONSTANT.fullmatch(name) or name in _UNPREFIXED_NAMES:
            if _declares_constant(before, code, start, end):
                file.private.add(name)
            file.constants.setdefault(name, []).append(line)
        elif _PARENTHESIS_NEXT.match(code, end):
            if _OLD_STYLE_BODY.match(code, end):
                _define(name, code, start, file)
            elif before.split()[:1] == ["typedef"]:
                file.private.add(name)
            elif _is_prototype(before, code, end):
                file.prototypes.add(name)
            else:
                file.routines.setdefault(name, []).append(line)
        elif _ASSIGNS.match(code, end) or _follows_a_type(before):
            file.private.add(name)
        elif VENDOR_SYMBOL.fullmatch(name):
            file.routines.setdefault(name, []).append(line)
        else:
            file.pointers.setdefault(name, []).append(line)


def _candidates(code: str) -> Iterator[_Word]:
    """The occurrences of candidate names, but for those after . or ->, which are members."""
    names = {word for word in set(_WORD.findall(code)) if _is_candidate(word) and not word.startswith("_")}
    if not names:
        return
    line = position = 0
    # For speed: a few names are searched for, longer before shorter, and many are picked from all the words.
    pattern = "|".join(sorted(names, reverse=True)) if len(names) < 30 else r"\w+"
    for match in re.finditer(pattern, code):
        name, (start, end) = match[0], match.span()
        if name not in names or re.search(r"\w", code[start - 1] + code[end : end + 1]):
            continue
        line += code.count("\n", position, start)
        position = start
        before = _statement_before(code, start)
        if not before.rstrip().endswith((".", "->")):
            yield _Word(name, start, end, line, before)


def _is_candidate(word: str) -> bool:
    return (
        bool(word[-1] == "_" or VENDOR_SYMBOL.fullmatch(word) or VENDOR_CONSTANT.fullmatch(word))
        or word in _UNPREFIXED_NAMES
    )


def _is_prototype(before: str, code: str, end: int) -> bool:
    """Whether the name that ends at `end`, before a parenthesis, is declared there and not called."""
    if _VALUE_FIRST.match(code, end) or _NOT_A_TYPE.search(before):
        return False
    if before.split()[:1] == ["extern"] and "=" not in before:
        return True
    types = _TYPE_WORDS.fullmatch(before)
    # A lone macro before a call is no return type.
    if not types or (
        types[1].strip().isupper() and not re.match(r"\s*\(\s*\w+[\s*]+[\w,)]", code[end : end + 80])
    ):
        return False
    following = after_group(code, code.index("(", end))
    return code[following : following + 80].lstrip().startswith((";", ",", "{", "_"))


def _declares_constant(before: str, code: str, start: int, end: int) -> bool:
    """Whether the program itself declares the constant or type at `code[start:end]`."""
    words, following = before.split(), code[end : end + 40].lstrip()
    if following.startswith(("=", "[")) and not following.startswith("=="):
        return True
    if words and words[-1] in ("class", "struct", "union", "enum"):
        return following.startswith(("{", ":"))
    closes = not words and code[start - len(before) - 1] == "}"
    return following.startswith((";", ")")) and (closes or "typedef" in words)


def _follows_a_type(before: str) -> bool:
    return bool(_DECLARES.search(before)) and not (_NOT_A_TYPE.search(before) or _MULTIPLIES.search(before))


def _has_body(word: _Word, code: str) -> bool:
    opens = _PARENTHESIS_NEXT.match(code, word.end)
    return bool(opens and _BRACE_NEXT.match(code, after_group(code, opens.end() - 1)))


def _statement_before(code: str, position: int) -> str:
    """The code from the start of the statement to `position`, or its last 400 characters."""
    start = max(position - 400, 0)
    return code[max(start, *(code.rfind(mark, start, position) + 1 for mark in ";{}")) : position]


# Variables and members that end in _, and their scopes

_BRACKET = re.compile(r"[(){}]")
_CLASS_HEAD = re.compile(r"\b(?:struct|class|union)\b(?:[^()=]|__attribute__\s*\(\(.*?\)\))*$")
_NAMESPACE_HEAD = re.compile(r'(?:\bnamespace\b[\w\s:]*|\bextern\s*""\s*)$')
_BODY_FOLLOWS = re.compile(r"(?:\s|const|noexcept|override|final|mutable|try)*(?:->[^(){};]*)?[{:]")
_POINTER_DECLARATOR = re.compile(r"\(\s*(?:\w+\s*::\s*|[A-Z_]+\s+)?[*&]")
_INITIALISERS = re.compile(r"\)\s*(?:noexcept\s*|try\s*)?:(?!:)")
_INITIALISER = re.compile(r"\s*([\w:]+)\s*(?:<[^(){};]*>\s*)?(?=[({])")
_AFTER_INITIALISER = re.compile(r"\s*([,{])")


def _without_variables(words: list[_Word], code: str, file: _CFile, is_cpp: bool) -> list[_Word]:
    """The words without the parameters, variables and members that end in _, within their scopes."""
    brackets = _Brackets(code)
    scopes: dict[str, list[range]] = {}
    for word in words:
        if word.name[-1] == "_" and (scope := _variable_scope(word, code, brackets, file, is_cpp)):
            scopes.setdefault(word.name, []).append(scope)

    def is_variable(word: _Word) -> bool:
        if word.name not in scopes or word.before.endswith("::"):
            return False
        # A macro may use the variables of whichever function it is used in.
        borrowed = brackets.in_macro(word.start) and not VENDOR_SYMBOL.fullmatch(word.name)
        return borrowed or any(word.start in scope for scope in scopes[word.name])

    return [word for word in words if not is_variable(word)]


def _variable_scope(word: _Word, code: str, brackets: _Brackets, file: _CFile, is_cpp: bool) -> range | None:
    """The positions at which the parameter, variable or member that `word` declares is visible.

    None if it declares none of these. A member is also added to `file.members`.
    """
    itself = range(word.start, word.end)
    scope, arguments = brackets.scope(word.start), brackets.argument_list(word.start)
    opens = _PARENTHESIS_NEXT.match(code, word.end)
    declares = not opens and (_follows_a_type(word.before) or (is_cpp and _CPP_TYPE.search(word.before)))
    if word.start in brackets.initialised_members:
        file.members.add(word.name)
        return itself
    if arguments:
        in_heading = not scope or scope.kind == "class"
        body = brackets.body_after(arguments)
        # A parameter may be declared as a function, or be a bare name that is given its type later.
        bare = body and _LIST_ITEM.search(word.before) and _OLD_STYLE_BODY.match(code, arguments.start)
        if declares or (in_heading and (bare or _is_function_parameter(word, body))):
            return range(arguments.start, body.end) if body else itself
    elif scope and scope.kind == "class":
        if not _STARTS_A_VALUE.search(word.before) and "friend" not in word.before.split():
            file.members.add(word.name)
            return range(scope.start, scope.end) if is_cpp else itself
    elif scope and scope.kind == "block" and (declares or (is_cpp and _constructs_an_object(word, code))):
        return range(word.start, scope.end)
    elif not scope and is_cpp and _VALUE_FIRST.match(code, word.end) and _constructs_an_object(word, code):
        return range(word.start, len(code))
    return None


def _is_function_parameter(word: _Word, body: _Group | None) -> bool:
    return bool(_PARAMETER_TYPE.search(word.before)) and bool(body or "=" not in word.before)


def _constructs_an_object(word: _Word, code: str) -> bool:
    """Whether the word is the variable in a C++ declaration such as `Matrix m_(n, n);`."""
    types = _TYPE_WORDS.fullmatch(word.before)
    return bool(
        types
        and not (types[1].strip().isupper() or _NOT_A_TYPE.search(word.before) or "extern" in word.before)
        and not VENDOR_SYMBOL.fullmatch(word.name)
    )


@dataclass
class _Group:
    """A pair of parentheses or braces."""

    start: int
    end: int  # after the closing bracket
    outer: _Group | None
    kind: str  # parentheses, macro, block, class, or namespace


class _Brackets:
    """The nesting of a file's parentheses and braces. A place is a position in the code."""

    def __init__(self, code: str) -> None:
        self._code = code
        self._places: list[int] = []
        self._innermost: list[_Group | None] = []  # after the bracket at each place
        self._opened_at: dict[int, _Group] = {}
        group: _Group | None = None
        for match in _BRACKET.finditer(code):
            place = match.start()
            if match[0] in "({":
                group = self._opened_at[place] = _Group(place, len(code), group, self._kind(place))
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
            return "macro" if self._code.endswith(_MACRO_MARK, 0, place) else "parentheses"
        head = _statement_before(self._code, place)
        return (
            "class" if _CLASS_HEAD.search(head) else "namespace" if _NAMESPACE_HEAD.search(head) else "block"
        )

    @staticmethod
    def _within(group: _Group | None, kind: str) -> bool:
        while group and group.kind != kind:
            group = group.outer
        return bool(group)

    def _around(self, place: int) -> _Group | None:
        """The innermost group around a place."""
        index = bisect_left(self._places, place)
        return self._innermost[index - 1] if index else None

    def in_macro(self, place: int) -> bool:
        return self._within(self._around(place), "macro")

    def scope(self, place: int) -> _Group | None:
        """The innermost block, class or macro. None outside them all."""
        group = self._around(place)
        while group and group.kind in ("parentheses", "namespace"):
            group = group.outer
        return group

    def argument_list(self, place: int) -> _Group | None:
        """The outermost parentheses within the scope, unless they are those of `(*name)`."""
        found, group = None, self._around(place)
        while group and group.kind == "parentheses":
            found, group = group, group.outer
        return None if found and _POINTER_DECLARATOR.match(self._code, found.start) else found

    def body_after(self, parentheses: _Group) -> _Group | None:
        """The block that the names declared in these parentheses reach into."""
        code = self._code
        if follows := _BODY_FOLLOWS.match(code, parentheses.end):
            start = self._constructors.get(follows.end(), ([], follows.end() - 1))[1]
        elif old := _OLD_STYLE_BODY.match(code, parentheses.start):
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
        """For each constructor, by the place after its colon: where its members' names and its body start."""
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
