"""The forms of a routine that take its workspace as further arguments."""

import inspect
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..._abi.declaration import DECLARED, DOUBLE, SINGLE, declare


def with_workspace(body: Callable[..., None], name: str, **workspace: Any) -> None:
    """Declare `name` and its double twin: the routine of `body`, then workspace that is never touched."""

    def longer(**arguments: Any) -> None:
        body(**{key: value for key, value in arguments.items() if key not in workspace})

    shorter = inspect.signature(body)
    added = [
        inspect.Parameter(key, inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=kind)
        for key, kind in workspace.items()
    ]
    vars(longer)["__signature__"] = shorter.replace(parameters=[*shorter.parameters.values(), *added])
    longer.__name__, longer.__module__ = name, body.__module__
    longer.__doc__ = f"{body.__name__.upper()}, followed by workspace that is never touched."
    routine = DECLARED[body.__name__].routine
    declare(replace(routine, body=longer, constants=routine.scope), {name: SINGLE, f"d{name}": DOUBLE})
