"""Parses Fortran statements into scopes: what each declares, and which names it refers to.

It parses only as much as tells a call from an array, and passes over any statement that it does not know.
Statements have no blanks (see `fortran_statements`). In a pattern, @ is a group in parentheses, as
`flattened` leaves it.
"""

import os
import re
from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

from .files import Place, ScanError, read_text
from .fortran_scopes import APPLIED, CALLED, IMPORTED, MENTIONED, FortranFile, Scope, ScopeKind, Use
from .fortran_statements import (
    NAME,
    SplitText,
    Statement,
    after_group,
    flattened,
    is_section,
    link_symbol,
    split,
    string_value,
)
from .names import INTRINSIC_FUNCTIONS, NAG_FORTRAN

# Whole statements, or their starts.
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
# For speed: the commonest statements. With no group, one refers to nothing. Group 1 is an array whose element
# is assigned to, group 2 starts an expression, and group 3 is a subroutine that is called.
_PLAIN = re.compile(
    r"(?:endif|enddo|continue|else|return|goto\d+|[\w$%]+=[^(>]*)$"
    r"|([\w$]+)\([^()]*\)=|(?:[\w$%]+(?==)|(?:else)?if(?=\(.*\)then$))(.)"
    rf"|call({NAME})\([^=%]*$"
)
_BEFORE_A_VALUE = re.compile(r"(?:return|(?:error)?stop|print|rewind|backspace)(?=[a-z])")
_GIVES_KINDS = re.compile(r"use[^=]*(?:=>|$)|integer[^:]*,parameter[^:]*::")

# Parts of statements.
_DERIVED = re.compile(rf"(?:type|class)\((?!(?:{_TYPE})\))({NAME})\)")
_FIRST_WORD = re.compile(r"[\w$]*")
_APPLIED_NAME = re.compile(rf"(?<![\w$%])({NAME})\(")
_PASSED_NAME = re.compile(rf"[(,=>]({NAME})(?=[,)]|$)")
_NAG_WORD = re.compile(r"(?:(?<![\w$%])|(?<=[\d.]_))(nag_\w+)(?![\w=])")
_IMSL_OPERATOR = re.compile(r"\.(?:[thi]?x|x?[thi])\.")
_ENTITY = re.compile(rf"(?:^|,)({NAME})(?:\*\d+|\*@)?(@?)")
_LENGTH = re.compile(r"^(?:\*\d+|\*?@)")
_ASSOCIATE_NAME = re.compile(rf"({NAME})=>")

# Preprocessor lines.
_INCLUDE = re.compile(r"#include\s*[\"<](.+?)[\">]")
_DEFINE = re.compile(r"#define\s+(\w+)(\([^)]*\))?(.*)")

_MAX_INCLUDES, _MAX_DEPTH = 100_000, 100


class Parser:
    """Parses one file at a time. `locate(name, includer)` gives the paths that an INCLUDE may mean."""

    def __init__(self, locate: Callable[[str, str], list[str]]) -> None:
        self._locate = locate
        self._split_includes: dict[tuple[str, bool], SplitText] = {}

    def parse(self, path: str, text: SplitText) -> FortranFile:
        """The scopes of a file and of what it includes. Raises ScanError if it has too many includes."""
        self._file = FortranFile(text.fixed, text.wide)
        self._stack: list[Scope] = []  # the open scopes, outermost first
        self._macros: dict[str, list[str]] = {}
        self._open_files = [path]  # the file, and the includes that are being read
        self._include_count = 0
        self._line = 0
        self._statements(text.statements)
        self._file.unfinished = bool(self._stack)
        return self._file

    def _statements(self, found: list[Statement]) -> None:
        stack = self._stack
        has_operators = _IMSL_OPERATOR.search(" ".join(map(itemgetter(1), found)))
        for line, text in found:
            self._line = line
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
        return Place(self._open_files[-1], self._line)

    def _push(self, kind: ScopeKind, name: str = "") -> Scope:
        """Open a scope inside the current one."""
        host = self._stack[-1] if self._stack else None
        scope = Scope(kind, name, host, place=self._place, has_procedures=bool(host and host.has_procedures))
        self._stack.append(scope)
        self._file.scopes.append(scope)
        return scope

    def _statement(self, text: str) -> None:
        """Take any statement, the slow way: one that opens a program unit, or one inside a scope."""
        if text.startswith("include'") and (include := re.match(r"include('(?:[0-9a-f]{2})*')", text)):
            return self._include(string_value(include[1]))
        if ("function" in text or "subroutine" in text) and self._procedure_heading(text):
            return None
        if not self._stack:
            if module := _MODULE.match(text):
                parent = module[1] and module[1] + (module[2] or "")
                unit = self._push("module", f"{module[1]}:{module[3]}" if parent else module[3])
                unit.ancestor, unit.has_procedures = parent or "", True
                return None
            self._push("program")  # which needs no PROGRAM statement
        scope = self._stack[-1]
        if (scope.host and scope.host.kind == "interface") or _GIVES_KINDS.match(text):
            scope.statements.append(text)
        if "nag_" in text and not text.startswith(("use", "end")):
            for name in _NAG_WORD.findall(text):
                self._refer(scope, name, MENTIONED)
        if scope.kind in ("interface", "type") or (scope.contains and text.startswith("moduleprocedure")):
            return self._member(scope, text)
        return self._simple_statement(scope, text)

    def _simple_statement(self, scope: Scope, text: str) -> None:
        """Take a declaration or an executable statement, by its first word and what follows that.

        No keyword is reserved, so an assignment such as `CALLS(1) = 0` has to be ruled out first. The loop
        goes on to the statement behind a construct's name, or behind an IF, WHERE or FORALL.
        """
        while True:
            start = end = _FIRST_WORD.match(text).end()  # type: ignore[union-attr]
            if text.startswith("(", start):
                end = after_group(text, start)
            following = text[end : end + 1]
            if following and following in "=%(" and not text.startswith("character("):  # an assignment
                if end > start and following == "=":
                    scope.own.add(text[:start])  # an array, a substring or a statement function
                return self._expression(scope, text, start)
            if following == ":" and start == end and not text.startswith("::", end):
                text = text[end + 1 :]  # after a construct's name
            elif following and end > start and text[:start] in ("if", "where", "forall"):
                self._expression(scope, text[:end], start)
                text = text[end:]
            elif end > start and (verb := _BEFORE_A_VALUE.match(text)):
                return self._expression(scope, text[verb.end() :], 0)
            elif keyword := _KEYWORD.match(text):
                return self._keyword_statement(scope, keyword[0], text, start)
            else:
                return self._expression(scope, text, start)

    def _keyword_statement(self, scope: Scope, word: str, text: str, start: int) -> None:
        """Take a statement that begins with the keyword `word`. Its first name ends at `start`."""
        if word == "call":
            self._refer(
                scope,
                text[len("call") : start],
                CALLED if not text.startswith(("[", "."), start) else MENTIONED,
            )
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
            name = text[len("entry") : start]
            self._define(scope.host, name, text)
            scope.own.update([name, *re.findall(NAME, text[start:])])
        elif word == "contains":
            scope.contains = True
        elif word.endswith("interface"):
            scope.has_procedures = True
            scope.own.update(re.findall(r"operator\(.*", text))
            self._push("interface", "abstract interface" if word[0] == "a" else text[len("interface") :])
        elif word == "block":
            self._push("block")
        elif word in ("public", "private"):
            scope.public.update(dict.fromkeys(text[len(word) :].lstrip(":").split(","), word == "public"))
        elif word == "type" and (definition := _TYPE_DEFINITION.match(text)):
            scope.own.add(definition[2])
            self._set_access(scope, (definition[1] or "").split(","), [definition[2]])
            self._push("type")
        elif word in ("associate(", "select", "type"):
            scope.own.update(_ASSOCIATE_NAME.findall(text))
            self._expression(scope, text, start)

    def _expression(self, scope: Scope, text: str, start: int) -> None:
        """Record the names in `text[start:]` that may be functions, or procedures passed as arguments."""
        own = scope.own
        if ":" in text:
            for match in _APPLIED_NAME.finditer(text, start):
                if match[1] not in own and not is_section(text, match.end() - 1):
                    self._refer(scope, match[1], APPLIED)
        elif text.find("(", start + 1) > 0:  # for speed: without a colon there is no section
            for name in _APPLIED_NAME.findall(text, start, text.rfind("(") + 1):
                if name not in own:
                    self._refer(scope, name, APPLIED)
        elif "(" not in text and "=>" not in text:
            return
        if scope.has_procedures:
            for name in _PASSED_NAME.findall(text, start):
                if name not in own and (name not in scope.typed or name in scope.externals):
                    self._refer(scope, name, MENTIONED)

    def _refer(self, scope: Scope, name: str, how: str) -> None:
        """Record a reference to a name or, if it is a macro, to the names that it stands for."""
        for meant in self._macros.get(name, (name,)):
            if how == APPLIED and not scope.has_procedures and meant in INTRINSIC_FUNCTIONS:
                continue
            scope.references.setdefault((meant, how), []).append(Place(self._open_files[-1], self._line))

    def _declaration(self, scope: Scope, word: str, text: str) -> None:
        """Sort the declared names into `own`, `typed` and `externals`. `word` is the type or keyword."""
        rest = text[len(word) :]
        if word == "pointer" and rest.startswith("("):  # Cray's
            scope.own.update(_APPLIED_NAME.findall(rest))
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
        if word in ("intrinsic", "pointer") or {"intrinsic", "pointer", "dimension@"}.intersection(words):
            scope.own.update(names)
        elif word in ("external", "procedure") or "external" in words:
            binding = rest.partition("::")[0]
            scope.externals.update((name, link_symbol(name, binding)) for name in names)
            scope.has_procedures = True
        else:
            for name, shape in entities:
                (scope.own if shape else scope.typed).add(name)
        if colons:
            self._set_access(scope, words, names)
        if word == "procedure":
            for target in re.findall(rf"=>({NAME})", listed):
                self._refer(scope, target, MENTIONED)
        # Only a bound or a length can call a function that is not intrinsic.
        for match in _APPLIED_NAME.finditer(rest) if "(" in rest else ():
            if rest.count("(", 0, match.start()) > rest.count(")", 0, match.start()):
                self._refer(scope, match[1], APPLIED)

    def _set_access(self, scope: Scope, attributes: list[str], names: list[str]) -> None:
        if "public" in attributes or "private" in attributes:
            scope.public.update(dict.fromkeys(names, "public" in attributes))

    def _member(self, scope: Scope, text: str) -> None:
        """Take a statement directly in an interface block or a type, or a MODULE PROCEDURE heading."""
        if scope.kind not in ("interface", "type"):
            self._push("procedure")
        elif _END.match(text) and "=" not in flattened(text):
            self._stack.pop()
        elif listed := re.match(r"(?:module)?procedure(?:.*::)?(.*)", text):
            for item in listed[1].split(","):
                self._add_specific(scope, item.split("=>")[-1])

    def _add_specific(self, block: Scope, name: str) -> None:
        """Record a procedure that a generic interface, an operator or a type is bound to."""
        assert block.host
        if block.kind == "type" or "(" in block.name:  # reached by no name that we follow
            self._refer(block.host, name, MENTIONED)
        elif block.name:
            block.host.generics.setdefault(block.name, []).append(name)

    def _procedure_heading(self, text: str) -> bool:
        """If the statement starts a subroutine or a function, open its scope and return True."""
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
            self._add_specific(host, name)
        else:
            self._define(host, name, rest)
        return True

    def _define(self, host: Scope | None, name: str, attributes: str) -> None:
        """Record a procedure that has a body. Inside a host it has a plain link symbol only with BIND(C)."""
        if host:
            host.own.add(name)
        if not host or "bind(c" in attributes:
            self._file.defined.add(link_symbol(name, attributes))

    def _directive(self, text: str) -> None:
        self._file.has_directives = True
        if include := _INCLUDE.match(text):
            self._include(include[1])
        elif definition := _DEFINE.match(text):
            holder = Scope("macro")
            self._file.scopes.append(holder)
            macro = _parse_macro(*definition.groups(""))
            self._macros.setdefault(macro.name, []).extend(macro.stands_for)
            for name, how in macro.refers_to:
                self._refer(holder, name, how)

    def _include(self, name: str) -> None:
        """Parse an included file in the current scope, and in the source form of its includer."""
        paths = self._locate(name, self._open_files[-1])
        self._file.include_names.setdefault(name, set()).update(paths)
        if not paths:
            self._file.missing.append((name, self._place))
            # IMSL's link headers declare nothing, and OpenMP's names are known.
            if self._stack and not os.path.basename(name).lower().startswith(("link_f", "omp_lib")):
                self._stack[-1].incomplete = True
        for path in paths:
            if path in self._open_files:
                continue
            self._include_count += 1
            if self._include_count > _MAX_INCLUDES or len(self._open_files) > _MAX_DEPTH:
                raise ScanError(f"has over {_MAX_INCLUDES:,} INCLUDEs, or nests them over {_MAX_DEPTH} deep")
            self._file.included.add(path)
            key = path, self._file.fixed
            try:
                if key not in self._split_includes:
                    self._split_includes[key] = split(read_text(path), self._file.fixed)
            except (OSError, ScanError) as error:
                self._file.unreadable[path] = error
                continue
            self._open_files.append(path)
            self._file.wide |= self._split_includes[key].wide
            self._statements(self._split_includes[key].statements)
            self._open_files.pop()


class _Macro(NamedTuple):
    """What a #define may call. Macros are not expanded."""

    name: str
    stands_for: list[str]  # resolved wherever the macro is used, since they may be arrays there
    refers_to: list[tuple[str, str]]  # sure to be procedures, each with CALLED or APPLIED


def _parse_macro(name: str, parameters: str, body: str) -> _Macro:
    body = body.split("/*")[0].strip().lower()
    if not parameters and re.fullmatch(NAME, body):
        return _Macro(name.lower(), [body], [])
    own = set(re.findall(NAME, parameters.lower()))
    called = set(re.findall(rf"\bcall\s+({NAME})(?![\w$]|\s*%)", body)) - own
    nag = {word for word in re.findall(NAME, body) if NAG_FORTRAN.fullmatch(word)} - called
    applied = (
        set(re.findall(rf"(?<![\w%])({NAME})\s*\(", body)) - own - called - nag - {"if", "write", "read"}
    )
    return _Macro(name.lower(), sorted(applied), [(w, CALLED) for w in called] + [(w, APPLIED) for w in nag])
