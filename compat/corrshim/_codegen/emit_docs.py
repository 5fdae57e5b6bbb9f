"""The parts of the manual that follow from the declarations: the reference, and the unconfirmed choices."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from .._abi.arguments import FUNCTION, INTEGER, LETTER, LOGICAL, SUBROUTINE, TEXT, Intent
from .._abi.declaration import Export, Unconfirmed, by_routine
from . import emit_c
from .descriptions import Description, Parameter, typical_call

_WIDTH = 100
_FORTRAN_TYPES = {INTEGER: "INTEGER", LOGICAL: "LOGICAL", LETTER: "CHARACTER", TEXT: "CHARACTER*(*)"}
_FORTRAN_TYPES[SUBROUTINE] = "EXTERNAL"
_FORTRAN_REALS = {"f": "REAL", "d": "DOUBLE PRECISION"}
_MOST = "Most routines"


def reference(exports: Iterable[Export]) -> str:
    """One library's routines: an index, then an entry for each, with the support routines last."""
    groups = _in_reading_order(exports)
    index = [
        (f"[{_names(group)}](#{_anchor(_names(group))})", Description(group[0].routine).summary)
        for group in groups
    ]
    entries = (block for group in groups for block in _entry(group))
    return "\n".join(["## Routines\n", _table(["Routine", "What it does"], index), *entries])


def _entry(group: Sequence[Export]) -> Iterator[str]:
    """The blocks of Markdown for one routine, under all its names."""
    export, routine = group[0], group[0].routine
    description = Description(routine)
    yield f"## {_names(group)}\n"
    yield from (f"{text}\n" for text in (description.summary, description.details) if text)
    yield _call(export)
    if other_names := _other_names(group):
        yield f"{other_names}\n"
    if parameters := description.parameters():
        rows = [
            (routine.convention.spell(p.name), _type(export, p), p.extent, p.intent, _itemised(p.meaning))
            for p in parameters
        ]
        yield _table(["Argument", "Type", "Extent", "Intent", "Meaning"], rows)
    if routine.options:
        yield "Then any of these keywords, each followed by its values, and last a 0.\n"
        yield _table(
            ["Keyword", "Followed by", "Extent", "Intent", "Meaning"], _keywords(export, description)
        )
    if routine.returns is not None:
        yield f"**Returns** {_result_type(export)}. {description.returns}\n"
    if errors := description.errors():
        yield _table(["Error", "Cause"], ((code, "<br>".join(causes)) for code, causes in errors))
    for title, text in description.other_sections.items():
        yield f"**{title}**\n\n{text}\n"
    if description.example:
        yield f"**From Python**\n\n```pycon\n{description.example}\n```\n"
    if routine.unconfirmed:
        links = (
            f"[{each.name}](../differences.md#{each.name})" for each in dict.fromkeys(routine.unconfirmed)
        )
        yield f"Unconfirmed: {', '.join(links)}.\n"


def _call(export: Export) -> str:
    statements = typical_call(export)
    if export.routine.convention.fortran:
        lines = [" &\n".join(textwrap.wrap(line, _WIDTH, subsequent_indent="    ")) for line in statements]
        return "\n".join(["```fortran", *lines, "```\n"])
    statements = [f"{emit_c.prototype(export, export.name)};", "", "/* A typical call */", *statements]
    return "\n".join(["```c", *map(_broken_at_commas, statements), "```\n"])


def _broken_at_commas(statement: str) -> str:
    unbreakable = re.sub(r"(?<!,) ", "\0", statement)
    return textwrap.fill(unbreakable, _WIDTH, subsequent_indent="    ").replace("\0", " ")


def _other_names(group: Sequence[Export]) -> str:
    first, *others = group
    spell = first.routine.convention.spell
    sentences = [
        f"{spell(each.name)} is the same, with {_real(each)} in place of {_real(first)}." for each in others
    ]
    if first.aliases:
        sentences.append(
            f"{spell(first.name)} is also named {' and '.join(f'`{a}`' for a in first.aliases)}."
        )
    return " ".join(sentences)


def _real(export: Export) -> str:
    return (
        _FORTRAN_REALS[export.real.char]
        if export.routine.convention.fortran
        else emit_c.REALS[export.real.char]
    )


def _type(export: Export, parameter: Parameter) -> str:
    if export.routine.convention.fortran:
        external = ", EXTERNAL" * (parameter.argument.type is FUNCTION)
        return (_FORTRAN_TYPES.get(parameter.argument.type) or _real(export)) + external
    return f"`{emit_c.parameter(export, '', parameter.argument).strip()}`"


def _result_type(export: Export) -> str:
    returns = export.routine.returns
    if export.routine.convention.fortran and returns is not None and not isinstance(returns, str):
        return _FORTRAN_TYPES.get(returns.type) or _real(export)
    return f"`{emit_c.result_type(export, public=True)}`"


def _keywords(export: Export, description: Description) -> Iterator[Sequence[str]]:
    """A row for each value, and one before them for a keyword that has a meaning of its own."""
    for keyword in description.keywords():
        rows = [["", "", "", keyword.meaning]] if keyword.meaning else []
        for value in keyword.values:
            declared = emit_c.parameter(export, "*" * value.allocated + value.name, value.argument)
            rows.append([f"`{declared}`", value.extent, value.intent, _itemised(value.meaning)])
        yield from ([f"`{keyword.name}`" * (number == 0), *row] for number, row in enumerate(rows))


def unconfirmed(libraries: Mapping[str, Sequence[Export]]) -> str:
    """The unconfirmed choices, by library and routine. One that libraries share is explained in the first."""
    blocks, explained = [], set()
    for title, exports in libraries.items():
        blocks.append(f"### {title}\n")
        for heading, choices in _choices_by_routine(exports).items():
            items = []
            for choice, others in choices.items():
                if choice in explained:
                    item = f"- [`{choice.name}`](#{choice.name}), as above."
                else:
                    item = f'- <a id="{choice.name}"></a>`{choice.name}`: {choice.text}'
                explained.add(choice)
                items.append(item + f" *Also {', '.join(others)}.*" * bool(others))
            blocks += [f"#### {heading}\n", "".join(f"{item}\n" for item in items)]
    return "\n".join(blocks)


def _choices_by_routine(exports: Iterable[Export]) -> dict[str, dict[Unconfirmed, list[str]]]:
    """Each choice under the first routine that rests on it, with the names of the others."""
    users: dict[Unconfirmed, list[str]] = {}
    groups = _in_reading_order(exports)
    for export, *_ in groups:
        for choice in dict.fromkeys(export.routine.unconfirmed):
            users.setdefault(choice, []).append(export.routine.convention.spell(export.name))
    headings: dict[str, dict[Unconfirmed, list[str]]] = {_MOST: {}}
    for choice, (first, *others) in users.items():
        is_general = 1 + len(others) > len(groups) / 2
        headings.setdefault(_MOST if is_general else first, {})[choice] = [] if is_general else others
    return {heading: choices for heading, choices in headings.items() if choices}


def _in_reading_order(exports: Iterable[Export]) -> list[list[Export]]:
    """By name, with the neighbours later and the support routines last. A form with workspace follows its
    shorter form."""
    groups = by_routine(exports)
    names = {routine.body: group[0].name for routine, group in groups.items()}

    def place(group: list[Export]) -> tuple[bool, bool, str, bool]:
        routine = group[0].routine
        extended = names.get(routine.described_like) if routine.described_like else None
        is_longer = extended and any(each.intent is Intent.WORK for each in routine.arguments.values())
        name = extended if extended and is_longer else group[0].name
        return routine.support, routine.neighbour, name, bool(is_longer)

    return sorted(groups.values(), key=place)


def _itemised(meaning: str) -> str:
    """With a new line for each value of an option, as in "0: none. 1: all."."""
    return re.sub(r"(?<=\.) (?=(-?\d+|'\w'|`?Nag_\w+`?): )", "<br>", meaning)


def _names(group: Sequence[Export]) -> str:
    return ", ".join(export.routine.convention.spell(export.name) for export in group)


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)
