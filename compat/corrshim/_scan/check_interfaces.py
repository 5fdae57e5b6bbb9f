"""Judges the program's own declarations of our routines, where gfortran holds the calls only to those."""

import re
from collections.abc import Iterator

from .._abi.declaration import Export
from .check_compiler import CheckError
from .check_files import Builder
from .check_results import Call, Mismatch, argument_mismatches, result_mismatches
from .check_types import NO_RESULT, Stub
from .scopes import Scope

_HEADING = re.compile(r"(?:subroutine|function)([\w$]+)(?:\*\d+)?(?:\(([^)]*)\))?(?:.*result\(([\w$]+)\))?")
_NOT_BY_ADDRESS = re.compile(
    r".*(?::[,)]|\(\.\.\))|(?:.*,)?(?:value|pointer|allocatable)(?:,|::)|value[\w,]+$"
)
_FUNCTION = Stub("corrshim_function", 1)
_FLAGS = ["-ffixed-form", "-ffixed-line-length-none"]


def interface_mismatches(
    body: Scope, call: Call, export: Export, builder: Builder, ilp64: bool
) -> list[Mismatch]:
    """The interface body becomes a routine that passes its own arguments, and its result, to a stub."""
    heading, *declarations = body.statements
    parts = _HEADING.search(heading)
    if not parts or "bind(c" in heading:
        raise CheckError(f"the interface at {body.place} has BIND(C), or a form that cannot be checked")
    if any(_NOT_BY_ADDRESS.match(text) for text in declarations if not text.startswith("use")):
        text = "the interface has an assumed shape, VALUE, POINTER or ALLOCATABLE, and must pass addresses"
        return [Mismatch(call, 0, "", text)]
    is_function = parts[0].startswith("function")
    hosts = list(_hosts(body)) if any(text.startswith("import") for text in declarations) else []
    statements = [
        "subroutine corrshim_host",
        *(text for host in hosts for text in host.statements if text.startswith("use")),
        *(text for host in reversed(hosts) for text in host.statements if not text.startswith("use")),
        "contains",
        re.sub("^(?:impure|pure|elemental)+", "", heading),
        *(text for text in declarations if not text.startswith(("import", "end"))),
        f"call corrshim_arguments({parts[2] or ''})",
        *[f"call corrshim_function({parts[3] or parts[1]})"] * is_function,
        "end function" if is_function else "end subroutine",
        "end",
    ]
    stubs = [Stub("corrshim_arguments", len(export.routine.positional)), *[_FUNCTION] * is_function]
    passed = _passed(
        statements, stubs, {use.module for unit in (body, *hosts) for use in unit.uses}, body, builder
    )
    result = passed[_FUNCTION.name].get(1, ["unknown"]) if is_function else [NO_RESULT]
    return [
        *argument_mismatches(call, passed["corrshim_arguments"], export, ilp64),
        *result_mismatches(call, result, export, ilp64),
    ]


def declares_in_module(scope: Scope, name: str) -> bool:
    """As `REAL, EXTERNAL :: X02AJF` does. gfortran does not compare that type where the module is used."""
    declared = name in scope.externals and name not in scope.interfaces
    return scope.kind == "module" and declared and scope.exports(name) and not scope.ancestor


def module_mismatches(
    module: Scope, call: Call, export: Export, builder: Builder, ilp64: bool
) -> list[Mismatch]:
    statements = [
        f"use {module.name}, only: {call.routine}",
        f"call corrshim_function({call.routine}())",
        "end",
    ]
    passed = _passed(statements, [_FUNCTION], {module.name}, module, builder)
    return list(result_mismatches(call, passed[_FUNCTION.name].get(1, ["unknown"]), export, ilp64))


def _passed(
    statements: list[str], stubs: list[Stub], modules: set[str], scope: Scope, builder: Builder
) -> dict[str, dict[int, set[str]]]:
    """The types that the statements pass to each stub."""
    folders = builder.module_flags(modules, scope.place.file)
    text = "".join(f"      {statement}\n" for statement in statements)
    seen = builder.types.read(builder.new_folder() / "declared.f", text, stubs, folders, _FLAGS)
    passed = {site.name: types for site, types in seen.arguments.items()}
    if seen.errors or len(passed) != len(stubs):
        said = f": {seen.errors[0].text.replace(' at (1)', '')}" if seen.errors else ""
        raise CheckError(f"the declaration at {scope.place} cannot be compiled apart from its file{said}")
    return passed


def _hosts(scope: Scope) -> Iterator[Scope]:
    while scope.host:
        scope = scope.host
        yield scope
