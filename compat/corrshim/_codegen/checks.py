"""What `make generate` refuses: faults in a declaration that would otherwise show late, or never."""

import ast
from collections import Counter
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Any

from .._abi.arguments import SUBROUTINE, Intent
from .._abi.declaration import DeclarationError, Export, Routine, by_routine
from .descriptions import Description


def check_all(exports: Sequence[Export]) -> None:
    """Raise DeclarationError for the first routine that has a fault."""
    symbols = Counter(symbol for export in exports for symbol in export.symbols)
    if repeated := [symbol for symbol, count in symbols.items() if count > 1]:
        raise DeclarationError(f"two routines have the name {repeated[0]}")
    # A routine comes before the twins that borrow its description, so that they are not blamed for it.
    for routine in sorted(by_routine(exports), key=lambda routine: routine.described_like is not None):
        check(routine)


def check(routine: Routine) -> None:
    """Raise DeclarationError, with the routine's name, if its declaration or its description has a fault."""
    # Each search relies on those before it.
    for search in (_malformed, _faulty_expressions, _unbounded_steps, _undescribed):
        if faults := list(search(routine)):
            raise DeclarationError(f"{routine.body.__name__}: {'; '.join(faults)}")


def _malformed(routine: Routine) -> Iterator[str]:
    """Fields that have the wrong form, or name something that the routine lacks."""
    status, options = routine.convention.status, routine.options or {}
    if status and status[0] in routine.parameters:
        yield f"leave out the argument {status[0]}, which the decorator adds"
        return
    for entry in routine.requires:
        if not (isinstance(entry, tuple) and len(entry) == 2 and isinstance(entry[1], str)):
            yield "an entry of `requires` is (code, constraint), or in IMSL Fortran the constraint alone"
    for procedure, argument in routine.arguments.items():
        if argument.type is SUBROUTINE and not (len(argument.gives) in (2, 4) and routine.context):
            yield f"{procedure} needs two or four outputs, and an argument that is its Context"
    named: dict[str, Sequence[object]] = {
        "typical": list(routine.typical),
        "returns": [routine.returns] if isinstance(routine.returns, str) else [],
        "options": [getattr(part, "name", part) for parts in options.values() for part in parts],
    }
    for field, names in named.items():
        for name in names:
            if name not in routine.arguments:
                yield f"`{field}` names {name}, which is no argument"
    for name in set(routine.typical_keywords) - set(routine.keywords):
        yield f"`typical_keywords` names {name}, which is not in `options`"


def _faulty_expressions(routine: Routine) -> Iterator[str]:
    """An expression may name only scalar arguments and constants, and a constraint must name an argument."""
    scalars = {name for name, _ in routine.scalars}
    constraints = [constraint for _, constraint in routine.requires]
    details = [text for a in routine.arguments.values() for text in (*a.shape, a.ld, a.when, a.default)]
    for expression in filter(None, [*constraints, *details, routine.by_rows]):
        try:
            tree = ast.parse(expression, mode="eval")
        except SyntaxError:
            yield f"{expression!r} is not an expression"
            continue
        if unknown := next(_unknown_names(tree, scalars, routine.scope), None):
            yield f"{expression!r} names {unknown}, which is no scalar argument and no constant"
        elif expression in constraints and not _names(expression) & scalars:
            yield f"{expression!r} names no argument"


def _unbounded_steps(routine: Routine) -> Iterator[str]:
    """A view takes a leading dimension or a stride as it comes, so a constraint must have checked it."""
    checked = {name for _, constraint in routine.requires for name in _names(constraint)}
    for name, array in routine.arguments.items():
        is_used = array.intent is not Intent.WORK
        if is_used and array.ld in routine.arguments and array.ld not in checked | _names(array.when or "0"):
            yield f"{array.ld} is the leading dimension or stride of {name}, but no constraint bounds it"


def _undescribed(routine: Routine) -> Iterator[str]:
    if routine.convention.title:
        yield from Description(routine).omissions()


def _names(expression: str) -> set[str]:
    return {node.id for node in ast.walk(ast.parse(expression, mode="eval")) if isinstance(node, ast.Name)}


def _unknown_names(node: ast.AST, scalars: set[str], scope: dict[str, Any]) -> Iterator[str]:
    match node:
        case ast.Name(name):
            if name not in scalars and not isinstance(scope.get(name), int | float):
                yield name
        case ast.Attribute(ast.Name(name), member) if name not in scalars:
            if not isinstance(getattr(scope.get(name), member, None), Enum):
                yield f"{name}.{member}"
        case ast.Call(ast.Name(function), arguments) if function == "abs" or callable(scope.get(function)):
            for argument in arguments:
                yield from _unknown_names(argument, scalars, scope)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _unknown_names(child, scalars, scope)
