"""Reads C and C++ without a preprocessor: definitions, and uses of names that look like a vendor's."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .c_scopes import MACRO_MARK, OLD_BODY, Brackets, Group, statement_before
from .names import VENDOR_CONSTANT, VENDOR_SYMBOL
from .syntax import after_group

_TEXT = re.compile(
    r"""//(?:[^\n\\]+|\\.?)*|/\*.*?(?:\*/|\Z)|R"(\w*)\(.*?\)\1"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|"""
    r"""'(?:[^'\\\n]|\\[^\n][0-9a-fA-F]*)'""",
    re.DOTALL,
)
_SPLICED = re.compile(r"\\\n(?<=\w\\\n)(\w.*)")
_DIRECTIVE = re.compile(r"\n[ \t]*#[ \t]*(\w*)((?:.*\\\n)*.*)")
_INCLUDED = re.compile(r"[ \t]*#[ \t]*include[ \t]*([\"<])(.+?)[\">]")
_MACRO = re.compile(r"\s*(\w+)(\([^)]*\))?")
_WORD = re.compile(r"[A-Za-z_]\w*")
# Matched backwards, since a search for { is much quicker than one for any name.
_BODY_REVERSED = re.compile(r"\{(?:\s|tsnoc|tpecxeon)*\)[^(){};]*(?:\)[^(){};]*\([^(){};]*)*\(\s*(\w+)(::)?")
_MANGLED = re.compile(r"\b(?:F77|FC|F90|FORTRAN|F)_\w+[ \t]*\(\s*(\w+)\s*(?:,\s*\w+\s*)?\)(?=\s*\()")
_TYPE_WORDS = re.compile(r"\s*(?:\w+:\s)?\s*([A-Za-z_](?:[\w\s*&<>\"]|::)*[\s*&])")
_NOT_A_TYPE = re.compile(r"\b(?:return|else|do|case|goto|throw|sizeof|new|delete|co_\w+)\b|<<|>>\s|&&")
_VALUE_FIRST = re.compile(r"\s*\(\s*(?:[&\d\"'(-]|\w+\s*(?:[\[.+-]|,\s*[&\d]))")
_ENUM = re.compile(r"enum\b[^{};()]*\{([^}]*)\}")
_OPENS = re.compile(r"\s*\(")
_GLOBAL = re.compile(r"(?<![\w>])::$")
_BRACE = re.compile(r"\s*\{")
_LIST_ITEM = re.compile(r"[(,]\s*$")
_PARAMETER_TYPE = re.compile(r"[(,]\s*[A-Za-z_][\w\s:]*[\s*&]$")
_CPP_TYPE = re.compile(r"(?:\w<.*>[\s&]*|(?<!return)(?<=\w)\s+&\s*)$")
_STARTS_A_VALUE = re.compile(r"=[^,]*$")
_PASTED = re.compile(r"\w+(?:[ \t]*##[ \t]*\w+)+")
_ASSIGNS = re.compile(r"\s*(?:=(?!=)|\[|\.|->)")
_DECLARES = re.compile(r"(?:\w\s|\*|\w&|^\s*\w+[\s*]+\w[\w\s*,\[\]]*,)\s*$")
_MULTIPLIES = re.compile(r'(?:(?:[=+/-]|"",)[\s(]*[\w.]+|\b\d[\w.]*|[)\]])\s*\*\s*$')
# Names of older Marks that bear no prefix.
TRUTH_VALUES = {"TRUE", "FALSE"}
_PLAIN_NAMES = {"Boolean", "Complex", "f_complex", "d_complex", *TRUTH_VALUES}


@dataclass
class Source:
    defined: set[str] = field(default_factory=set)
    private: set[str] = field(default_factory=set)  # static functions, macros, variables and types
    members: set[str] = field(default_factory=set)  # of structures and classes, if they end in _
    prototypes: set[str] = field(default_factory=set)
    routines: dict[str, list[int]] = field(default_factory=dict)  # to line numbers
    pointers: dict[str, list[int]] = field(default_factory=dict)  # routines, if a prototype says so
    constants: dict[str, list[int]] = field(default_factory=dict)
    includes: list[tuple[str, bool, int]] = field(default_factory=list)  # name, whether quoted, line


class _Word(NamedTuple):
    name: str
    start: int
    end: int
    line: int
    before: str  # from the start of the statement


def without_text(text: str) -> str:
    """Without comments and the contents of strings; lines keep their numbers."""
    return _TEXT.sub(lambda match: (" " if match[0][0] == "/" else '""') + "\n" * match[0].count("\n"), text)


def read(text: str, is_cpp: bool) -> Source:
    source = Source()
    text = _SPLICED.sub(lambda match: match[1] + "\\\n", "\n" + text)
    lines = text.split("\n")
    code = without_text(text)
    line = position = 0

    def directive(match: re.Match[str]) -> str:
        nonlocal line, position
        line += code.count("\n", position, match.start() + 1)
        position = match.start() + 1
        if match[1] == "include" and (included := _INCLUDED.search(lines[line])):
            source.includes.append((included[2], included[1] == '"', line))
        elif match[1] == "define" and (macro := _MACRO.match(match[2])):
            source.private.add(macro[1])
            body = match[2][macro.end() :].replace("\\\n", " \n")
            # The ( makes a use of a body that is a bare name.
            return f"{MACRO_MARK}({_without_parameters(body, macro[2] or '')});"
        return "\n" * match[0].count("\n")

    code = _DIRECTIVE.sub(directive, code)
    code = _MANGLED.sub(lambda match: match[1].lower() + "_" + "\n" * match[0].count("\n"), code)
    _definitions(code, source)
    _uses(code, source, is_cpp)
    if "extern" not in code and re.search(r"\b(?:class|namespace|template)\b", code):
        source.prototypes.clear()  # they are C++ functions, and so no Fortran routines
    return source


def _without_parameters(body: str, parameters: str) -> str:
    """A macro's parameters, and the pieces that it pastes together, are no names of routines."""
    own = set(_WORD.findall(parameters))
    body = _PASTED.sub("p", body) if "##" in body else body
    return re.sub(r"\w+", lambda word: "p" if word[0] in own else word[0], body) if own else body


def _definitions(code: str, source: Source) -> None:
    for match in _BODY_REVERSED.finditer(code[::-1]):
        name = match[1][::-1]
        if name not in ("if", "for", "while", "switch") and not match[2]:
            _define(name, code, len(code) - match.end(), source)
    for body in _ENUM.findall(code):
        source.private.update(re.findall(r"(?:^|,)\s*(\w+)", body))


def _define(name: str, code: str, position: int, source: Source) -> None:
    # A C++ wrapper may bear the name of the routine that it calls as ::name.
    if not (VENDOR_SYMBOL.fullmatch(name) and f"::{name}" in code):
        (source.private if "static" in statement_before(code, position).split() else source.defined).add(name)


def _is_of_note(word: str) -> bool:
    return (
        bool(word[-1] == "_" or VENDOR_SYMBOL.fullmatch(word) or VENDOR_CONSTANT.fullmatch(word))
        or word in _PLAIN_NAMES
    )


def _noted_words(code: str) -> Iterator[_Word]:
    """But for those after . or ->, which are members."""
    noted = {word for word in set(_WORD.findall(code)) if _is_of_note(word) and not word.startswith("_")}
    if not noted:
        return
    line = position = 0
    for match in re.finditer("|".join(sorted(noted, reverse=True)) if len(noted) < 30 else r"\w+", code):
        name, (start, end) = match[0], match.span()
        if name not in noted or re.search(r"\w", code[start - 1] + code[end : end + 1]):
            continue
        line += code.count("\n", position, start)
        position = start
        before = statement_before(code, start)
        if not before.rstrip().endswith((".", "->")):
            yield _Word(name, start, end, line, before)


def _without_variables(words: list[_Word], code: str, source: Source, is_cpp: bool) -> list[_Word]:
    """Drops the parameters, variables and members that end in _, where their declarations reach."""
    brackets = Brackets(code)
    reaches: dict[str, list[range]] = {}
    for word in words:
        if word.name[-1] == "_" and (reach := _reach(word, code, brackets, source, is_cpp)):
            reaches.setdefault(word.name, []).append(reach)

    def is_variable(word: _Word) -> bool:
        if word.name not in reaches or word.before.endswith("::"):
            return False
        # A macro may use the variables of whichever function it is used in.
        borrowed = brackets.in_macro(word.start) and not VENDOR_SYMBOL.fullmatch(word.name)
        return borrowed or any(word.start in reach for reach in reaches[word.name])

    return [word for word in words if not is_variable(word)]


def _reach(word: _Word, code: str, brackets: Brackets, source: Source, is_cpp: bool) -> range | None:
    """None unless the word declares a parameter, a local variable or a member."""
    itself = range(word.start, word.end)
    scope, arguments = brackets.scope(word.start), brackets.argument_list(word.start)
    opens = _OPENS.match(code, word.end)
    declares = not opens and (_follows_a_type(word.before) or (is_cpp and _CPP_TYPE.search(word.before)))
    if word.start in brackets.initialised_members:
        source.members.add(word.name)
        return itself
    if arguments:
        in_heading = not scope or scope.kind == "class"
        body = brackets.body_after(arguments)
        # A parameter may be declared as a function, or be a bare name that is given its type later.
        bare = body and _LIST_ITEM.search(word.before) and OLD_BODY.match(code, arguments.start)
        if declares or (in_heading and (bare or _is_function_parameter(word, body))):
            return range(arguments.start, body.end) if body else itself
    elif scope and scope.kind == "class":
        if not _STARTS_A_VALUE.search(word.before) and "friend" not in word.before.split():
            source.members.add(word.name)
            return range(scope.start, scope.end) if is_cpp else itself
    elif scope and scope.kind == "block" and (declares or (is_cpp and _constructs(word, code))):
        return range(word.start, scope.end)
    elif not scope and is_cpp and _VALUE_FIRST.match(code, word.end) and _constructs(word, code):
        return range(word.start, len(code))
    return None


def _is_function_parameter(word: _Word, body: Group | None) -> bool:
    return bool(_PARAMETER_TYPE.search(word.before)) and bool(body or "=" not in word.before)


def _constructs(word: _Word, code: str) -> bool:
    """As `Matrix m_(n, n);` does."""
    types = _TYPE_WORDS.fullmatch(word.before)
    return bool(
        types
        and not (types[1].strip().isupper() or _NOT_A_TYPE.search(word.before) or "extern" in word.before)
        and not VENDOR_SYMBOL.fullmatch(word.name)
    )


def _uses(code: str, source: Source, is_cpp: bool) -> None:
    words = list(_noted_words(code))
    if any(word.name[-1] == "_" for word in words):
        words = _without_variables(words, code, source, is_cpp)
        # A constructor's last initialiser, and a method, look like a function's definition.
        source.defined -= source.members - {word.name for word in words if _has_body(word, code)}
        source.members -= {word.name for word in words if _GLOBAL.search(word.before)}
    for name, start, end, line, before in words:
        if VENDOR_CONSTANT.fullmatch(name) or name in _PLAIN_NAMES:
            if _declares_constant(before, code, start, end):
                source.private.add(name)
            source.constants.setdefault(name, []).append(line)
        elif _OPENS.match(code, end):
            if OLD_BODY.match(code, end):
                _define(name, code, start, source)
            elif before.split()[:1] == ["typedef"]:
                source.private.add(name)
            elif _is_prototype(before, code, end):
                source.prototypes.add(name)
            else:
                source.routines.setdefault(name, []).append(line)
        elif _ASSIGNS.match(code, end) or _follows_a_type(before):
            source.private.add(name)
        elif VENDOR_SYMBOL.fullmatch(name):
            source.routines.setdefault(name, []).append(line)
        else:
            source.pointers.setdefault(name, []).append(line)


def _has_body(word: _Word, code: str) -> bool:
    opens = _OPENS.match(code, word.end)
    return bool(opens and _BRACE.match(code, after_group(code, opens.end() - 1)))


def _follows_a_type(before: str) -> bool:
    return bool(_DECLARES.search(before)) and not (_NOT_A_TYPE.search(before) or _MULTIPLIES.search(before))


def _declares_constant(before: str, code: str, start: int, end: int) -> bool:
    words, following = before.split(), code[end : end + 40].lstrip()
    if following.startswith(("=", "[")) and not following.startswith("=="):
        return True
    if words and words[-1] in ("class", "struct", "union", "enum"):
        return following.startswith(("{", ":"))
    closes = not words and code[start - len(before) - 1] == "}"
    return following.startswith((";", ")")) and (closes or "typedef" in words)


def _is_prototype(before: str, code: str, end: int) -> bool:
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
