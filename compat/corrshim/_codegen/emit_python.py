"""The public modules, written out as plain functions so that editors and help() see real signatures."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum

from .._abi.arguments import FUNCTION, POINTER, REAL, SUBROUTINE, Argument, Intent
from .._abi.declaration import Export, by_routine
from .descriptions import Description, Keyword, Parameter, page_name
from .emit_c import NOTICE

_WIDTH = 110
_SCALAR_TYPES = {REAL: "float", POINTER: "_t.Any", FUNCTION: "_t.Callable[[float], float]"}
_SCALAR_TYPES[SUBROUTINE] = "_t.Callable[[float, _t.Any], _t.Sequence[float]]"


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
    functions = (_function(export, group) for group in by_routine(exports).values() for export in group)
    return "\n".join(lines).rstrip("\n") + "\n" + "".join(f"\n\n{function}" for function in functions)


def _function(export: Export, group: Sequence[Export]) -> str:
    """The first of a group is described in full, and the other precisions share its docstring."""
    routine, first = export.routine, group[0]
    parameters = [f"{name}: {_annotation(export, argument)}" for name, argument in routine.positional.items()]
    arguments = list(routine.positional)
    if routine.options is not None:
        parameters.append("*options: _t.Any")
        arguments.append("*options")
    docstring = f"{_docstring(group)}\n" if export is first else f"`{first.name}` in {export.real}."
    lines = [
        _filled(f"def {export.name}(", parameters, f") -> {_returned(export)}:"),
        textwrap.indent("r" * ("\\" in docstring) + f'"""{docstring}"""', "    "),
        _filled(f'    return _invoke("{export.name}", [', arguments, "])"),
    ]
    assignments = [f"{alias} = {export.name}" for alias in export.aliases]
    if export is not first:
        assignments.append(f"{export.name}.__doc__ = {first.name}.__doc__")
    return "\n".join([*lines, *["\n"] * bool(assignments), *assignments]) + "\n"


def _filled(opening: str, items: Sequence[str], closing: str) -> str:
    unbroken = ", ".join(item.replace(" ", "\0") for item in items)
    whole = opening.replace(" ", "\0") + unbroken + closing.replace(" ", "\0")
    return textwrap.fill(whole, _WIDTH, subsequent_indent=" " * 8, break_long_words=False).replace("\0", " ")


def _docstring(group: Sequence[Export]) -> str:
    """In NumPy's style."""
    export, description = group[0], Description(group[0].routine)
    parts = [_wrapped(description.summary), description.details]
    if any(argument.type is REAL for argument in export.routine.arguments.values()) or _returns_real(export):
        parts.append(_wrapped(", and ".join(f"`{each.name}` works in {each.real}" for each in group) + "."))
    sections = {
        "Parameters": [_parameter_entry(export, parameter) for parameter in description.parameters()],
        "Other Parameters": [_keyword_entry(export, keyword) for keyword in description.keywords()],
        "Returns": _results(export, description),
        "Errors": [_entry(code, *causes) for code, causes in description.errors()],
        "Notes": [description.other_sections.get("Notes", "")],
        "Examples": [description.example],
    }
    parts += ["\n".join([title, "-" * len(title), *items]) for title, items in sections.items() if any(items)]
    page = f"docs/reference/{page_name(export.routine.convention.title)}"
    return re.sub(r"\[([^]]+)\]\(#[\w-]+\)", rf'"\1" in {page}', "\n\n".join(filter(None, parts)))


def _returns_real(export: Export) -> bool:
    return isinstance(export.routine.returns, Argument) and export.routine.returns.type is REAL


def _kind(export: Export, parameter: Parameter) -> str:
    """What a caller in Python passes."""
    argument, is_fortran = parameter.argument, export.routine.convention.fortran
    element = "callable" if argument.is_procedure else _scalar_type(argument).replace("_t.Any", "object")
    if argument.type is SUBROUTINE:
        return f"callable, from (t, {export.routine.context}) to ({', '.join(argument.gives)})"
    if argument.is_context:
        return "object"
    if argument.intent is Intent.WORK:
        return "None"
    if parameter.allocated:
        result = f"an array of {element}, {parameter.extent}" if argument.shape else "the result"
        return f"Out(), which receives {result}"
    if argument.shape:
        effect = {Intent.OUT: ", filled in place", Intent.INOUT: ", changed in place"}.get(
            argument.intent, ""
        )
        return f"{element} array{' ' if is_fortran else ', '}{parameter.extent}{effect}"
    if argument.intent is Intent.IN:
        return element
    if is_fortran:
        return (
            "None, as the value is returned" if argument.intent is Intent.OUT else f"{element}, also returned"
        )
    return f"Out({'' if argument.intent is Intent.OUT else 'value'}), which receives the {element}"


def _parameter_entry(export: Export, parameter: Parameter) -> str:
    is_ifail = parameter.name not in export.routine.arguments
    meaning = parameter.meaning + " In Python, NagError is raised in place of the stop." * is_ifail
    return _entry(f"{parameter.name} : {_kind(export, parameter)}", meaning)


def _keyword_entry(export: Export, keyword: Keyword) -> str:
    meanings = [f"{value.name} : {_kind(export, value)}. {value.meaning}" for value in keyword.values]
    heading = ", ".join([keyword.name, *(value.name for value in keyword.values)])
    return _entry(heading, *filter(None, [keyword.meaning, *meanings]))


def _results(export: Export, description: Description) -> list[str]:
    if export.routine.returns is not None:
        is_array = isinstance(export.routine.returns, str)
        kind = "array" if is_array else _returned(export).replace("_t.Any", "object")
        return [_entry(kind, description.returns + " Then IFAIL." * bool(export.routine.convention.status))]
    outputs = _output_scalars(export) if export.routine.convention.fortran else {}
    return [_entry(", ".join(outputs), "As described above.")] if outputs else []


def _entry(heading: str, *paragraphs: str) -> str:
    return "\n".join([_wrapped(heading), *(_wrapped(text, "    ") for text in paragraphs if text)])


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH - 10, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )


def _output_scalars(export: Export) -> dict[str, Argument]:
    return {
        name: argument
        for name, argument in export.routine.positional.items()
        if not argument.shape and not argument.is_value
    }


def _scalar_type(argument: Argument) -> str:
    return "str" if argument.is_character else _SCALAR_TYPES.get(argument.type, "int")


def _annotation(export: Export, argument: Argument) -> str:
    if argument.is_context:
        return "_t.Any"
    if not argument.shape:
        if argument.is_value or export.routine.convention.fortran:
            return _scalar_type(argument) + " | None" * (argument.intent in (Intent.OUT, Intent.WORK))
        return "Out | NDArray[_t.Any]" + " | int" * (argument.intent is Intent.INOUT)
    array = "ArrayLike" if argument.intent is Intent.IN else "NDArray[_t.Any]"
    unneeded = argument.intent is Intent.WORK or argument.when is not None or argument.nullable
    return ("_t.Sequence[str]" if argument.is_character else array) + " | None" * unneeded


def _returned(export: Export) -> str:
    returns = export.routine.returns
    if isinstance(returns, Argument) and export.routine.convention.status:
        return f"tuple[{_scalar_type(returns)}, int]"
    if returns is not None:
        return "NDArray[_t.Any]" if isinstance(returns, str) else _scalar_type(returns)
    types = [_scalar_type(argument) for argument in _output_scalars(export).values()]
    if not types or not export.routine.convention.fortran:
        return "None"
    return types[0] if len(types) == 1 else f"tuple[{', '.join(types)}]"
