"""Reads Fortran statements into scopes: what each declares, and which names it refers to."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from operator import itemgetter

from . import macros, statements
from .facts import Place, ScanError
from .files import read_text
from .names import INTRINSIC_FUNCTIONS
from .scopes import APPLIED, CALLED, IMPORTED, MENTIONED, Scope, Use
from .syntax import NAME, after_group, flattened, is_section, link_symbol, string_value

_TYPE = r"integer|real|double(?:precision|complex)|complex|logical|character|byte|(?:type|class)(?=[(@])"
_PREFIX = rf"(?:recursive|non_recursive|pure|impure|elemental|module|attributes@|(?:{_TYPE})(?:\*\d+|\*?@)?)*"
_HEADER = re.compile(rf"({_PREFIX})(subroutine|function)({NAME})(?:\*\d+)?(@?)(?:result@|bind@)*$")
_MODULE = re.compile(rf"(?:module|submodule\(({NAME})(:{NAME})?\))({NAME})$")
_END = re.compile(r"end(?:$|subroutine|function|program|module|submodule|procedure|block|interface|type)")
_USE = re.compile(rf"use(?:,\w+)?(?:::)?({NAME})(?:(,only:)|,|$)(.*)")
_DECLARATION = re.compile(
    rf"{_TYPE}|procedure|external|intrinsic|dimension|common|allocatable|pointer|target|virtual|record/\w+/"
)
_TYPE_DEFINITION = re.compile(rf"type(?!is\()(?:(,.*)?::)?({NAME})(?:\([\w,]*\))?$")
_KEYWORD = re.compile(
    r"end|call|use|entry|contains$|(?:abstract)?interface|block$|public|private|associate\(|select"
    rf"|format\(|data|implicit|equivalence|namelist|type(?!\()|{_DECLARATION.pattern}"
)
# For speed: the commonest statements. Group 1 is an element's array; from group 2 on there may be calls;
# group 3 is a subroutine.
_PLAIN = re.compile(
    r"(?:endif|enddo|continue|else|return|goto\d+|[\w$%]+=[^(>]*)$"
    r"|([\w$]+)\([^()]*\)=|(?:[\w$%]+(?==)|(?:else)?if(?=\(.*\)then$))(.)"
    rf"|call({NAME})\([^=%]*$"
)
_BEFORE_A_VALUE = re.compile(r"(?:return|(?:error)?stop|print|rewind|backspace)(?=[a-z])")
_DERIVED = re.compile(rf"(?:type|class)\((?!(?:{_TYPE})\))({NAME})\)")
_LEADING = re.compile(r"[\w$]*")
_APPLIED = re.compile(rf"(?<![\w$%])({NAME})\(")
_PASSED = re.compile(rf"[(,=>]({NAME})(?=[,)]|$)")
_NAG_WORD = re.compile(r"(?:(?<![\w$%])|(?<=[\d.]_))(nag_\w+)(?![\w=])")
_IMSL_OPERATOR = re.compile(r"\.(?:[thi]?x|x?[thi])\.")
_ENTITY = re.compile(rf"(?:^|,)({NAME})(?:\*\d+|\*@)?(@?)")
_LENGTH = re.compile(r"^(?:\*\d+|\*?@)")
_ASSIGNED = re.compile(rf"({NAME})=>")
_INCLUDE = re.compile(r"#include\s*[\"<](.+?)[\">]")
_DEFINE = re.compile(r"#define\s+(\w+)(\([^)]*\))?(.*)")
_GIVES_KINDS = re.compile(r"use[^=]*(?:=>|$)|integer[^:]*,parameter[^:]*::")
_MAX_INCLUDES = 100_000


@dataclass
class Source:
    """A file, with all that it includes."""

    fixed: bool
    wide: bool  # some of it runs past column 72
    has_directives: bool = False
    scopes: list[Scope] = field(default_factory=list)
    defined: set[str] = field(default_factory=set)
    included: set[str] = field(default_factory=set)
    include_names: dict[str, set[str]] = field(default_factory=dict)  # as written, to the files found
    missing: list[tuple[str, Place]] = field(default_factory=list)
    unreadable: dict[str, Exception] = field(default_factory=dict)
    unfinished: bool = False


class Reader:
    def __init__(self, locate: Callable[[str, str], list[str]]) -> None:
        self._locate = locate
        self._included: dict[tuple[str, bool], statements.Text] = {}

    def read(self, path: str, text: statements.Text) -> Source:
        self._source = Source(text.fixed, text.wide)
        self._stack: list[Scope] = []
        self._macros: dict[str, list[str]] = {}
        self._open = [path]
        self._includes = 0
        self._fixed = text.fixed
        self._run(text.statements)
        self._source.unfinished = bool(self._stack)
        return self._source

    def _run(self, found: list[statements.Statement]) -> None:
        stack = self._stack
        has_operators = _IMSL_OPERATOR.search(" ".join(map(itemgetter(1), found)))
        for self._line, text in found:
            if has_operators and stack and "operator(" not in text:
                for operator in _IMSL_OPERATOR.findall(text):
                    self._refer(stack[-1], f"operator({operator})", IMPORTED)
            if text[0] == "#":
                self._directive(text)
            elif not stack or "nag_" in text or not (plain := _PLAIN.match(text)):
                self._statement(text)
            elif plain[1]:
                stack[-1].own.add(plain[1])
                self._expression(stack[-1], text, plain.end(1))
            elif plain[2]:
                self._expression(stack[-1], text, plain.start(2))
            elif plain[3]:
                self._refer(stack[-1], plain[3], CALLED)
                self._expression(stack[-1], text, plain.end(3))

    @property
    def _place(self) -> Place:
        return Place(self._open[-1], self._line)

    def _push(self, kind: str, name: str = "") -> Scope:
        host = self._stack[-1] if self._stack else None
        scope = Scope(kind, name, host, place=self._place, has_procedures=bool(host and host.has_procedures))
        self._stack.append(scope)
        self._source.scopes.append(scope)
        return scope

    def _statement(self, text: str) -> None:
        if text.startswith("include'") and (include := re.match(r"include('(?:[0-9a-f]{2})*')", text)):
            return self._include(string_value(include[1]))
        if ("function" in text or "subroutine" in text) and self._procedure(text):
            return None
        if not self._stack:
            if module := _MODULE.match(text):
                parent = module[1] and module[1] + (module[2] or "")
                unit = self._push("module", f"{module[1]}:{module[3]}" if parent else module[3])
                unit.ancestor, unit.has_procedures = parent or "", True
                return None
            self._push("program")
        scope = self._stack[-1]
        if (scope.host and scope.host.kind == "interface") or _GIVES_KINDS.match(text):
            scope.statements.append(text)
        if "nag_" in text and not text.startswith(("use", "end")):
            for name in _NAG_WORD.findall(text):
                self._refer(scope, name, MENTIONED)
        if scope.kind in ("interface", "type") or (scope.contains and text.startswith("moduleprocedure")):
            return self._listed(scope, text)
        return self._action(scope, text)

    def _action(self, scope: Scope, text: str) -> None:
        while True:
            start = end = _LEADING.match(text).end()  # type: ignore[union-attr]
            if text.startswith("(", start):
                end = after_group(text, start)
            following = text[end : end + 1]
            if following and following in "=%(" and not text.startswith("character("):
                if end > start and following == "=":
                    scope.own.add(text[:start])  # an array, a substring or a statement function
                return self._expression(scope, text, start)
            if following == ":" and start == end and not text.startswith("::", end):
                text = text[end + 1 :]
            elif following and end > start and text[:start] in ("if", "where", "forall"):
                self._expression(scope, text[:end], start)
                text = text[end:]
            elif end > start and (verb := _BEFORE_A_VALUE.match(text)):
                return self._expression(scope, text[verb.end() :], 0)
            elif keyword := _KEYWORD.match(text):
                return self._keyword(scope, keyword[0], text, start)
            else:
                return self._expression(scope, text, start)

    def _keyword(self, scope: Scope, word: str, text: str, start: int) -> None:
        if word == "call":
            self._refer(scope, text[4:start], CALLED if not text.startswith(("[", "."), start) else MENTIONED)
            self._expression(scope, text, start)
        elif word == "end":
            if _END.match(text):
                self._stack.pop()
        elif _DECLARATION.fullmatch(word) or (word in ("type", "class") and text.startswith("(", len(word))):
            self._declaration(scope, word, text)
        elif word == "use" and (use := _USE.match(text)):
            items = [item.split("=>") for item in use[3].split(",") if item]
            scope.uses.append(Use(use[1], bool(use[2]), {item[0]: item[-1] for item in items}, self._place))
            scope.has_procedures = True
        elif word == "entry":
            self._define(scope.host, text[5:start], text)
            scope.own.update([text[5:start], *re.findall(NAME, text[start:])])
        elif word == "contains":
            scope.contains = True
        elif word.endswith("interface"):
            scope.has_procedures = True
            scope.own.update(re.findall(r"operator\(.*", text))
            self._push("interface", "abstract interface" if word[0] == "a" else text[9:])
        elif word == "block":
            self._push("block")
        elif word in ("public", "private"):
            scope.public.update(dict.fromkeys(text[len(word) :].lstrip(":").split(","), word == "public"))
        elif word == "type" and (definition := _TYPE_DEFINITION.match(text)):
            scope.own.add(definition[2])
            self._access(scope, (definition[1] or "").split(","), [definition[2]])
            self._push("type")
        elif word in ("associate(", "select", "type"):
            scope.own.update(_ASSIGNED.findall(text))
            self._expression(scope, text, start)

    def _expression(self, scope: Scope, text: str, start: int) -> None:
        own = scope.own
        if ":" in text:
            for match in _APPLIED.finditer(text, start):
                if match[1] not in own and not is_section(text, match.end() - 1):
                    self._refer(scope, match[1], APPLIED)
        elif text.find("(", start + 1) > 0:
            for name in _APPLIED.findall(text, start, text.rfind("(") + 1):
                if name not in own:
                    self._refer(scope, name, APPLIED)
        elif "(" not in text and "=>" not in text:
            return
        if scope.has_procedures:
            for name in _PASSED.findall(text, start):
                if name not in own and (name not in scope.typed or name in scope.externals):
                    self._refer(scope, name, MENTIONED)

    def _refer(self, scope: Scope, name: str, how: str) -> None:
        for meant in self._macros.get(name, (name,)):
            if how == APPLIED and not scope.has_procedures and meant in INTRINSIC_FUNCTIONS:
                continue
            scope.references.setdefault((meant, how), []).append(Place(self._open[-1], self._line))

    def _declaration(self, scope: Scope, word: str, text: str) -> None:
        rest = text[len(word) :]
        if word == "pointer" and rest.startswith("("):  # Cray's
            scope.own.update(_APPLIED.findall(rest))
            return
        if scope.has_procedures and (derived := _DERIVED.match(text)):
            self._refer(scope, derived[1], IMPORTED)
        attributes, colons, listed = flattened(rest).partition("::")
        if not colons:
            attributes, listed = "", _LENGTH.sub("", attributes)
            if "/" in listed:  # a COMMON block's name, or initial values
                listed = re.sub(r"/[^/]*/", ",", listed)
        words = attributes.split(",")
        entities = _ENTITY.findall(listed)
        names = [name for name, _ in entities]
        if (
            word == "intrinsic"
            or "dimension@" in words
            or "pointer" in (word, *words)
            or "intrinsic" in words
        ):
            scope.own.update(names)
        elif word in ("external", "procedure") or "external" in words:
            binding = rest.partition("::")[0]
            scope.externals.update((name, link_symbol(name, binding)) for name in names)
            scope.has_procedures = True
        else:
            for name, shape in entities:
                (scope.own if shape else scope.typed).add(name)
        if colons:
            self._access(scope, words, names)
        if word == "procedure":
            for target in re.findall(rf"=>({NAME})", listed):
                self._refer(scope, target, MENTIONED)
        # Only a bound or a length can call a function that is not intrinsic.
        for match in _APPLIED.finditer(rest) if "(" in rest else ():
            if rest.count("(", 0, match.start()) > rest.count(")", 0, match.start()):
                self._refer(scope, match[1], APPLIED)

    def _access(self, scope: Scope, attributes: list[str], names: list[str]) -> None:
        if "public" in attributes or "private" in attributes:
            scope.public.update(dict.fromkeys(names, "public" in attributes))

    def _listed(self, scope: Scope, text: str) -> None:
        """A statement directly in an interface block or a type, or a separate module procedure's start."""
        if scope.kind not in ("interface", "type"):
            self._push("procedure")
        elif _END.match(text) and "=" not in flattened(text):
            self._stack.pop()
        elif listed := re.match(r"(?:module)?procedure(?:.*::)?(.*)", text):
            for item in listed[1].split(","):
                self._specific(scope, item.split("=>")[-1])

    def _specific(self, block: Scope, name: str) -> None:
        assert block.host
        if block.kind == "type" or "(" in block.name:  # reached by no name that we follow
            self._refer(block.host, name, MENTIONED)
        elif block.name:
            block.host.generics.setdefault(block.name, []).append(name)

    def _procedure(self, text: str) -> bool:
        header = _HEADER.match(flattened(text))
        if not header or (header[2] == "function" and not header[4]):
            return False
        prefix, kind, name = header[1], header[2], header[3]
        rest = text.partition(kind + name)[2]
        host = self._stack[-1] if self._stack else None
        if not host and (prefix == "module" or re.match(r"\(\d", rest)):
            return False
        if host and host.kind != "interface" and not host.contains:
            # Either a declaration such as REAL FUNCTIONS(N), or the other branch of an #if.
            if host.kind != "procedure" or (prefix and name != host.name and kind == "function"):
                return False
            scope, host = host, host.host
        else:
            scope = self._push("procedure", name)
        scope.own.update([name, *re.findall(NAME, re.sub(r"bind\(.*?\)|result\(", ",", rest))])
        if host and host.kind == "interface" and host.host:
            if host.name == "abstract interface" or "module" in prefix:
                host.host.own.add(name)
            else:
                host.host.externals[name] = link_symbol(name, rest)
                host.host.interfaces[name] = scope
                scope.statements.append(text)
            self._specific(host, name)
        else:
            self._define(host, name, rest)
        return True

    def _define(self, host: Scope | None, name: str, attributes: str) -> None:
        if host:
            host.own.add(name)
        if not host or "bind(c" in attributes:
            self._source.defined.add(link_symbol(name, attributes))

    def _directive(self, text: str) -> None:
        self._source.has_directives = True
        if include := _INCLUDE.match(text):
            self._include(include[1])
        elif definition := _DEFINE.match(text):
            holder = Scope("macro")
            self._source.scopes.append(holder)
            macro = macros.parse(*definition.groups(""))
            self._macros.setdefault(macro.name, []).extend(macro.stands_for)
            for name, how in macro.refers_to:
                self._refer(holder, name, how)

    def _include(self, name: str) -> None:
        paths = self._locate(name, self._open[-1])
        self._source.include_names.setdefault(name, set()).update(paths)
        if not paths:
            self._source.missing.append((name, self._place))
            if self._stack and not os.path.basename(name).lower().startswith(("link_f", "omp_lib")):
                self._stack[-1].incomplete = True
        for path in paths:
            if path in self._open:
                continue
            self._includes += 1
            if self._includes > _MAX_INCLUDES or len(self._open) > 100:
                raise ScanError(f"has over {_MAX_INCLUDES:,} INCLUDEs, or nests them over 100 deep")
            self._source.included.add(path)
            key = path, self._fixed
            try:
                if key not in self._included:
                    self._included[key] = statements.split(read_text(path), self._fixed)
            except (OSError, ScanError) as error:
                self._source.unreadable[path] = error
                continue
            self._open.append(path)
            self._source.wide |= self._included[key].wide
            self._run(self._included[key].statements)
            self._open.pop()
