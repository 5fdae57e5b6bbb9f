"""What the reference and `help()` say about a routine, gathered from its declaration and its docstring.

An argument's meaning is its entry under `Parameters` in the docstring; or else the string that ends its
`Annotated` type; or else its meaning in the routine that this one is `described_like`. Leading dimensions and
workspace need none.

A routine that Python can call needs a section `Examples`: a short doctest, with `np`, `nag` and `imsl`
imported, which tests/unit/test_reference.py runs. `make generate` refuses a routine with omissions.
"""

import difflib
import inspect
import re
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum
from typing import NamedTuple, get_args

from .._abi.arguments import LOGICAL, POINTER, Allocated, Argument, Intent, passed
from .._abi.declaration import DECLARED, Export, Routine, name_of
from .prose import Prose

_INTENTS = {Intent.IN: "in", Intent.OUT: "out", Intent.INOUT: "in, out", Intent.WORK: "workspace"}
_HEADING = re.compile(r"^(\S.*)\n-{3,}\n", re.MULTILINE)
_TABULATED = ("Parameters", "Keywords", "Returns", "Errors", "Examples")
_FAIL = (
    "Receives the error's code and message. With `NAGERR_DEFAULT` in its place, an error stops the program."
)
_IFAIL = (
    "On entry, what an error does: 0 prints it and stops, -1 prints it and returns, and 1 just returns. "
    "On exit, 0 or the error's code."
)


class Parameter(NamedTuple):
    """One row of a table of arguments."""

    name: str
    argument: Argument
    extent: str
    intent: str
    meaning: str
    allocated: bool = False  # the caller passes the address of a pointer, and we allocate the array


class Keyword(NamedTuple):
    name: str
    meaning: str  # empty where that of the values serves
    values: list[Parameter]


class Description:
    def __init__(self, routine: Routine) -> None:
        self._routine, self._prose = routine, Prose(routine)
        self._twin = _twin_of(routine)
        opening, self._sections = _sections(routine)
        summary, _, details = opening.partition("\n\n")
        self.summary = self._spelt(" ".join(summary.split()))
        self._details: str = details or (self._twin._details if self._twin else "")
        self.details = self._spelt(self._details)
        self.returns = self._spelt(" ".join(self._sections.get("Returns", "").split()))
        self.example = self._in_this_library(self._sections.get("Examples", ""))
        self.other_sections = {
            title: self._spelt(text) for title, text in self._sections.items() if title not in _TABULATED
        }

    def parameters(self) -> list[Parameter]:
        """The vendor's argument list, without the keywords."""
        return [self._parameter(name, argument) for name, argument in self._routine.positional.items()]

    def keywords(self) -> list[Keyword]:
        keywords = []
        options = self._routine.options or {}
        for stem, keyword in self._routine.keywords.items():
            following = passed(options[keyword])
            values = [self._value_after_keyword(part, len(following) == 1) for part in following]
            meaning = self._spelt(self._entry("Keywords", stem))
            if meaning and len(values) == 1 and not values[0].meaning:
                completed = self._completed(meaning, values[0].argument)
                meaning, values = "", [values[0]._replace(meaning=completed)]
            keywords.append(Keyword(name_of(keyword), meaning, values))
        return keywords

    def errors(self) -> list[tuple[str, list[str]]]:
        """Each code with its causes: first the constraints, then what the body finds."""
        causes: dict[str, list[str]] = {}
        for code, constraint in self._routine.requires:
            fault = self._prose.explained(self._prose.fault(constraint))
            causes.setdefault(self._code(code), []).append(f"{fault}.")
        written = self._written_errors()
        for condition, code in self._routine.reports.items():
            if self._code(code) not in written:
                causes.setdefault(self._code(code), []).append(self._spelt(_cause(condition)))
        for shown, text in written.items():
            causes.setdefault(shown, []).append(self._spelt(text))
        rows = [(code, list(dict.fromkeys(texts))) for code, texts in causes.items()]
        return sorted(rows, key=lambda row: [int(number) for number in re.findall(r"^-?\d+", row[0])])

    def omissions(self) -> Iterator[str]:
        """What a reader would miss, and entries that describe nothing."""
        routine, keywords = self._routine, self.keywords()
        described = [*self.parameters(), *(value for keyword in keywords for value in keyword.values)]
        yield from dict.fromkeys(
            f"{each.name} has no meaning under Parameters" for each in described if not each.meaning
        )
        yield from (
            f"{each.name} has no meaning" for each in keywords if not each.meaning and not each.values
        )
        for name in _entries(self._sections.get("Parameters", "")).keys() - routine.parameters.keys():
            if name not in routine.positional:
                yield f"{name} is described, but is no argument"
        if not self.summary:
            yield "there is no docstring"
        if routine.returns is not None and not self.returns:
            yield "there is no section Returns"
        if routine.convention.module and not self.example:
            yield "there is no section Examples (a doctest)"
        if self.example and not routine.convention.module:
            yield "there is a section Examples, but Python cannot call this routine"
        for title in self.other_sections:
            for meant in difflib.get_close_matches(title.title(), _TABULATED, 1, 0.75):
                yield f"the section {title} should be {meant}"

    def _parameter(self, name: str, argument: Argument) -> Parameter:
        meaning = self._spelt(self._meaning(name)) or self._derived_meaning(name, argument)
        is_status = name not in self._routine.arguments
        intent = _INTENTS[Intent.INOUT if is_status or argument.is_context else argument.intent]
        return Parameter(name, argument, self._extent(argument), intent, self._completed(meaning, argument))

    def _value_after_keyword(self, part: str | Allocated, is_alone: bool) -> Parameter:
        """A default is shown only for a keyword's one value. Among several it would read as optional."""
        name = part if isinstance(part, str) else part.name
        argument = self._routine.arguments[name]
        value = self._parameter(name, argument if is_alone else replace(argument, default=None))
        return value if isinstance(part, str) else value._replace(intent="out, allocated", allocated=True)

    def _meaning(self, name: str) -> str:
        written = _entries(self._sections.get("Parameters", "")).get(name)
        parameter = self._routine.parameters.get(name)
        of_the_type = get_args(parameter.annotation)[2:] if parameter else ()
        if written or of_the_type:
            return written or of_the_type[-1]
        is_derived = any(argument.ld == name for argument in self._routine.arguments.values())
        return self._twin._meaning(name) if self._twin and not is_derived else ""

    def _derived_meaning(self, name: str, argument: Argument) -> str:
        routine = self._routine
        if name not in routine.arguments:
            return _FAIL if argument.type is POINTER else _IFAIL
        if argument.intent is Intent.WORK:
            return "Never read or written."
        spaced = {other: array for other, array in routine.arguments.items() if array.ld == name}
        used = {other: array for other, array in spaced.items() if array.intent is not Intent.WORK}
        return self._meaning_of_step(used or spaced) if spaced else ""

    def _meaning_of_step(self, spaced: dict[str, Argument]) -> str:
        """Of a vector's stride or a matrix's leading dimension, given the arrays that have it."""
        routine, shape = self._routine, next(iter(spaced.values())).shape
        arrays = " and ".join(self._spelt(f"`{name}`") for name in spaced)
        if len(shape) == 1:
            return f"The step between the elements of {arrays}."
        if routine.convention.fortran:
            text = f"The first dimension of {arrays}, as your program declares it"
        elif routine.by_rows in (None, "False"):
            text = f"The step between {'columns' if routine.by_rows else 'rows'} of {arrays}, in elements"
        else:
            by_rows = self._prose.condition(str(routine.by_rows))
            return f"The step between rows of {arrays} if {by_rows}, or else between columns."
        least = self._prose.in_full(shape[not routine.convention.fortran and routine.by_rows is None])
        return self._prose.explained(f"{text}: at least {least}") + "."

    def _completed(self, meaning: str, argument: Argument) -> str:
        """With what the declaration adds: when an array is used, and a default."""
        if meaning and argument.when:
            meaning += f" Used only if {self._prose.condition(argument.when)}."
        if meaning and argument.default:
            meaning += f" Default: {self._prose.quantity(argument.default)}."
        return meaning

    def _extent(self, argument: Argument) -> str:
        if not argument.shape:
            return ""
        if argument.intent is Intent.WORK:
            return "any"
        is_fortran, shape = self._routine.convention.fortran, argument.shape
        if is_fortran and argument.ld and len(shape) > 1:
            shape = *[argument.ld] * (len(shape) - 1), shape[-1]
        extents = [self._prose.quantity(extent) for extent in shape]
        if not is_fortran:
            text = " by ".join(
                f"({extent})" if " " in extent and extents[1:] else extent for extent in extents
            )
        else:
            text = f"({', '.join(extents)})"
        if argument.ld and len(extents) == 1:
            text += f", in steps of {self._prose.quantity(argument.ld)}"
        return self._prose.explained(text)

    def _entry(self, section: str, key: str) -> str:
        own = _entries(self._sections.get(section, "")).get(key)
        return own or (self._twin._entry(section, key) if self._twin else "")

    def _written_errors(self) -> dict[str, str]:
        """A twin in the same library, such as a form with workspace, has the same codes."""
        is_alike = self._twin and self._twin._routine.convention == self._routine.convention
        entries = _entries(self._sections.get("Errors", ""))
        own = {self._in_this_library(code): text for code, text in entries.items()}
        return (self._twin._written_errors() if self._twin and is_alike else {}) | own

    def _code(self, code: int) -> str:
        return self._in_this_library(name_of(code))

    def _spelt(self, text: str) -> str:
        """In Fortran an argument in backticks is written in upper case."""
        routine = self._routine
        if not routine.convention.fortran:
            return self._in_this_library(text)
        return re.sub(
            r"`(\w+)`", lambda word: word[1].upper() if word[1] in routine.positional else word[0], text
        )

    def _in_this_library(self, text: str) -> str:
        """With this library's prefix on each name, for text that two C libraries share."""
        convention = self._routine.convention

        def respelt(word: re.Match[str]) -> str:
            prefix = word[0]
            return (
                convention.spell(prefix.upper()).lower()
                if prefix.islower()
                else convention.spell(convention.type_name(prefix))
            )

        return text if convention.fortran else re.sub(r"\b[A-Za-z]+_", respelt, text)


def page_name(library: str) -> str:
    """The file in docs/reference for the library with this title."""
    return f"{library.lower().replace(' ', '-')}.md"


def typical_call(export: Export) -> list[str]:
    """The statements of a call in the routine's own language. Its variables have the arguments' names."""
    routine = export.routine
    if routine.convention.fortran:
        values = {**routine.typical, **({"ifail": 0} if routine.convention.status else {})}
        call = f"{export.name}({', '.join(routine.positional)})".upper()
        settings = [
            f"{name.upper()} = {_in_fortran(routine.positional[name], value)}"
            for name, value in values.items()
        ]
        return [*settings, f"CALL {call}" if routine.returns is None else f"ANSWER = {call}"]

    def actual(part: str | Allocated) -> str:
        if isinstance(part, Allocated):
            return f"&{part.name}"
        if part in routine.typical:
            return _in_c(routine.typical[part])
        if part not in routine.arguments:
            return "NAGERR_DEFAULT"  # as with IFAIL = 0, an error cannot pass unseen
        argument = routine.arguments[part]
        return part if argument.is_value or argument.shape else f"&{part}"

    actuals = [actual(name) for name in routine.positional]
    if routine.options is not None:
        for keyword in (routine.keywords[stem] for stem in routine.typical_keywords):
            actuals += [name_of(keyword), *map(actual, passed(routine.options[keyword]))]
        actuals.append("0")
    receiver = (
        ""
        if routine.returns is None
        else f"{routine.returns if isinstance(routine.returns, str) else 'answer'} = "
    )
    return [f"{receiver}{export.name}({', '.join(actuals)});"]


def _in_fortran(argument: Argument, value: object) -> str:
    if argument.type is LOGICAL:
        return f".{value}.".upper()
    return f"'{value}'" if argument.is_character else str(value).upper()


def _in_c(value: object) -> str:
    if isinstance(value, Enum):
        return value.name
    return "NULL" if value is None else f'"{value}"' if isinstance(value, str) else str(value)


def _cause(condition: type[Exception]) -> str:
    return " ".join(inspect.cleandoc(condition.__doc__ or str(condition())).partition("\n\n")[0].split())


def _twin_of(routine: Routine) -> Description | None:
    twins = (export.routine for export in DECLARED.values() if export.routine.body is routine.described_like)
    twin = next(twins, None)
    return Description(twin) if twin else None


def _sections(routine: Routine) -> tuple[str, dict[str, str]]:
    """A docstring's opening paragraphs, and the text under each underlined title."""
    opening, *rest = _HEADING.split((inspect.getdoc(routine.body) or "") + "\n")
    return opening.strip(), {
        title: text.strip("\n") for title, text in zip(rest[::2], rest[1::2], strict=True)
    }


def _entries(section: str) -> dict[str, str]:
    """From each name at the margin to the indented text below it."""
    found = re.findall(r"^(\S.*)\n((?:(?: .*)?\n)*)", section + "\n", re.MULTILINE)
    return {
        name.strip(): " ".join(text.split())
        for names, text in found
        for name in names.partition(" : ")[0].split(",")
    }
