"""The public modules, written out as plain functions so that editors and help() see real signatures."""

import inspect
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum

from .._abi.arguments import POINTER, REAL, Argument, Intent
from .._abi.declaration import Export
from .emit_c import NOTICE

_WIDTH = 110


def index(exports: Iterable[Export]) -> str:
    entries = (f'    "{e.name}": "{e.routine.body.__module__.removeprefix("corrshim.")}",\n' for e in exports)
    return f'"""The module that declares each routine. {NOTICE}"""\n\nMODULE_OF = {{\n{"".join(entries)}}}\n'


def module(
    summary: str,
    imports: Mapping[str, Sequence[str]],
    enums: Sequence[type[IntEnum]],
    exports: Sequence[Export],
) -> str:
    members = [(name, enum.__name__) for enum in enums for name in enum.__members__]
    public = [name for names in imports.values() for name in names] + [name for name, _ in members]
    public += [name for export in exports for name in (export.name, *export.aliases)]
    lines = [
        f'"""{summary}\n\n{NOTICE}\n"""\n',
        "from __future__ import annotations\n",
        "import typing as _t\n",
        *(f"from {source} import {', '.join(names)}" for source, names in imports.items()),
        *(
            f"from .{e.__module__.removeprefix('corrshim.')} import {e.__name__} as _{e.__name__}"
            for e in enums
        ),
        "from ._registry import invoke as _invoke\n",
        "if _t.TYPE_CHECKING:\n    from numpy.typing import ArrayLike, NDArray\n",
        "__all__ = [",
        *(f"    {line}" for line in textwrap.wrap(" ".join(f'"{name}",' for name in public), _WIDTH - 4)),
        "]\n",
        *(f"{name} = _{enum}.{name}" for name, enum in members),
    ]
    return "\n".join(lines).rstrip("\n") + "\n" + "".join(f"\n\n{_function(export)}" for export in exports)


def _function(export: Export) -> str:
    routine = export.routine
    parameters = [f"{name}: {_annotation(export, argument)}" for name, argument in routine.positional.items()]
    arguments = list(routine.positional)
    if routine.options is not None:
        parameters.append("*options: _t.Any")
        arguments.append("*options")
    lines = [
        _filled(f"def {export.name}(", parameters, f") -> {_returned(export)}:"),
        textwrap.indent(f'"""{_docstring(export)}\n"""', "    "),
        _filled(f'    return _invoke("{export.name}", [', arguments, "])"),
    ]
    if export.aliases:
        lines += ["\n", *(f"{alias} = {export.name}" for alias in export.aliases)]
    return "\n".join(lines) + "\n"


def _filled(opening: str, items: Sequence[str], closing: str) -> str:
    unbroken = ", ".join(item.replace(" ", "\0") for item in items)
    whole = opening.replace(" ", "\0") + unbroken + closing.replace(" ", "\0")
    return textwrap.fill(whole, _WIDTH, subsequent_indent=" " * 8, break_long_words=False).replace("\0", " ")


def _docstring(export: Export) -> str:
    routine = export.routine
    notes = [inspect.getdoc(routine.body) or ""]
    if any(argument.type is REAL and argument.shape for argument in routine.arguments.values()):
        notes.append(f"Works in {export.real}.")
    if routine.convention.fortran and (outputs := _output_scalars(export)):
        notes.append(f"Returns {', '.join(outputs)}.")
    if routine.options:
        notes.append(f"Keywords: {', '.join(getattr(keyword, 'name', '') for keyword in routine.options)}.")
    return "\n\n".join(textwrap.fill(note, _WIDTH - 7) for note in notes)


def _output_scalars(export: Export) -> dict[str, Argument]:
    return {
        name: argument
        for name, argument in export.routine.positional.items()
        if not argument.shape and not argument.is_value
    }


def _scalar_type(argument: Argument) -> str:
    return "str" if argument.is_character else {REAL: "float", POINTER: "_t.Any"}.get(argument.type, "int")


def _annotation(export: Export, argument: Argument) -> str:
    if not argument.shape:
        if argument.is_value or export.routine.convention.fortran:
            return _scalar_type(argument) + " | None" * (argument.intent is Intent.OUT)
        return "Out | NDArray[_t.Any]" + " | int" * (argument.intent is Intent.INOUT)
    array = "ArrayLike" if argument.intent is Intent.IN else "NDArray[_t.Any]"
    unneeded = argument.intent is Intent.WORK or argument.when is not None or argument.nullable
    return ("_t.Sequence[str]" if argument.is_character else array) + " | None" * unneeded


def _returned(export: Export) -> str:
    returns = export.routine.returns
    if returns is not None:
        return "NDArray[_t.Any]" if isinstance(returns, str) else _scalar_type(returns)
    types = [_scalar_type(argument) for argument in _output_scalars(export).values()]
    if not types or not export.routine.convention.fortran:
        return "None"
    return types[0] if len(types) == 1 else f"tuple[{', '.join(types)}]"
