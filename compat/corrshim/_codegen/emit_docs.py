"""The parts of the manual that follow from the declarations."""

import inspect
from collections.abc import Iterable, Sequence

from .._abi.arguments import Allocated, Argument, Intent, passed
from .._abi.declaration import Export, Routine, Unconfirmed
from .._abi.expressions import readable
from . import emit_c

_INTENTS = {Intent.IN: "in", Intent.OUT: "out", Intent.INOUT: "in, out", Intent.WORK: "workspace"}


def by_routine(exports: Iterable[Export]) -> dict[Routine, list[Export]]:
    """Each routine's exports, the one that it was declared under first."""
    groups: dict[Routine, list[Export]] = {}
    for export in sorted(exports, key=lambda export: export.name != export.routine.body.__name__):
        groups.setdefault(export.routine, []).append(export)
    return dict(sorted(groups.items(), key=lambda group: group[1][0].name))


def choices(exports: Iterable[Export]) -> str:
    users: dict[Unconfirmed, list[str]] = {}
    for routine, (export, *_) in by_routine(exports).items():
        for choice in dict.fromkeys(routine.unconfirmed):
            users.setdefault(choice, []).append(routine.convention.spell(export.name))
    rows = [
        (f"`{choice.name}`", choice.text, ", ".join(names) if len(names) <= 6 else f"{len(names)} routines")
        for choice, names in sorted(users.items(), key=lambda item: item[0].name)
    ]
    return _table(["Name", "What corrshim does", "Applies to"], rows)


def reference(title: str, exports: Iterable[Export]) -> str:
    entries = [_entry(routine, group) for routine, group in by_routine(exports).items()]
    legend = "Arguments and error exits. *Unconfirmed* names rows of [differences](../differences.md)."
    return "\n".join([f"<!-- {emit_c.NOTICE} -->\n# {title}\n\n{legend}\n", *entries])


def _entry(routine: Routine, group: Sequence[Export]) -> str:
    convention, export = routine.convention, group[0]
    spell = convention.spell
    parts = [f"## {', '.join(spell(each.name) for each in group)}\n", f"{inspect.getdoc(routine.body)}\n"]
    if aliases := [alias for each in group for alias in each.aliases]:
        parts.append(f"Also named {', '.join(f'`{alias}`' for alias in aliases)}.\n")
    if convention.fortran:
        listed = (f"{spell(n)}{_extents(routine, k)}{_marker(k)}" for n, k in routine.positional.items())
        parts.append(f"Arguments: {', '.join(listed) or 'none'}.\n")
    else:
        parts.append(f"```c\n{emit_c.prototype(export, export.name)};\n```\n")
    if routine.options:
        parts.append(_table(["Keyword", "Followed by"], _keywords(export)))
    if exits := _exits(routine):
        parts.append(_table(["Code", "Cause"], exits))
    if routine.unconfirmed:
        parts.append(
            f"Unconfirmed: {', '.join(f'`{c.name}`' for c in dict.fromkeys(routine.unconfirmed))}.\n"
        )
    return "\n".join(parts)


def _extents(routine: Routine, argument: Argument) -> str:
    if not argument.shape:
        return ""
    extents = [argument.ld, argument.shape[1]] if argument.ld and len(argument.shape) == 2 else argument.shape
    return f"`({readable(', '.join(extents), routine.arguments, routine.convention.spell)})`"


def _marker(argument: Argument) -> str:
    return "" if argument.intent is Intent.IN else f" *({_INTENTS[argument.intent]})*"


def _keywords(export: Export) -> list[tuple[str, str]]:
    def declared(part: str | Allocated) -> str:
        name, star = (part.name, "*") if isinstance(part, Allocated) else (part, "")
        return f"`{emit_c.parameter(export, star + name, export.routine.arguments[name])}`"

    return [
        (f"`{getattr(keyword, 'name', keyword)}`", ", ".join(map(declared, passed(parts))))
        for keyword, parts in (export.routine.options or {}).items()
    ]


def _exits(routine: Routine) -> list[tuple[str, str]]:
    broken: dict[int, list[str]] = {}
    for code, constraint in routine.requires:
        broken.setdefault(code, []).append(
            f"`{readable(constraint, routine.arguments, routine.convention.spell)}`"
        )
    causes = [(code, f"Broken: {' or '.join(constraints)}.") for code, constraints in broken.items()]
    causes += [(code, _cause(condition)) for condition, code in routine.reports.items()]
    return [(getattr(code, "name", str(code)), cause) for code, cause in sorted(causes, key=lambda c: c[0])]


def _cause(condition: type[Exception]) -> str:
    return inspect.cleandoc(condition.__doc__ or str(condition())).splitlines()[0]


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in line) + " |\n" for line in lines)
