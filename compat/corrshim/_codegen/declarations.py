"""Faults in a declaration that would otherwise show only when a user's call meets them."""

import ast
from collections.abc import Iterator
from enum import Enum
from typing import Any

from .._abi.declaration import DeclarationError, Routine


def check(routine: Routine) -> None:
    """An expression may name only scalar arguments and constants, and a constraint must name an argument."""
    scalars = {name for name, _ in routine.scalars}
    constraints = [constraint for _, constraint in routine.requires]
    details = [text for k in routine.arguments.values() for text in (*k.shape, k.ld, k.when, k.default)]
    for expression in filter(None, [*constraints, *details, routine.by_rows]):
        where = f"{routine.body.__name__}: {expression!r}"
        try:
            tree = ast.parse(expression, mode="eval")
        except SyntaxError:
            raise DeclarationError(f"{where} is not an expression") from None
        if unknown := next(_unknown_names(tree, scalars, routine.scope), None):
            raise DeclarationError(f"{where} names {unknown}, which is no scalar argument and no constant")
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        if expression in constraints and not names & scalars:
            raise DeclarationError(f"{where} names no argument")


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
