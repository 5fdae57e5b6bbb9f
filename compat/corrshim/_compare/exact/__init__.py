"""Exact answers, from the inputs that a probe printed. Nothing here uses NumPy or corrshim's numerics."""

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from ..transcript import Key
from . import nearest, statistics

FUNCTIONS: dict[str, Callable[..., dict[str, Any]]] = {
    "moments": statistics.moments,
    "ranks": statistics.ranks,
    "pooled": statistics.pooled,
    "line": statistics.line,
    "scaled": statistics.scaled,
    "correlated": statistics.correlated,
    "picked": statistics.picked,
    "partial": statistics.partial,
    "regression": statistics.regression,
    "nearest": nearest.nearest,
    "shrunk": nearest.shrunk,
}


def answers(recipe: str, inputs: Mapping[Key, float]) -> dict[Key, Fraction]:
    if not recipe:
        return {}
    name, *options = recipe.split()
    found = {}
    for case in {key.case for key in inputs}:
        given = _arrays({key: value for key, value in inputs.items() if key.case == case})
        for label, answer in FUNCTIONS[name](given, *options).items():
            for i, row in enumerate(answer, 1) if isinstance(answer, list) else [(0, answer)]:
                for j, value in enumerate(row, 1) if isinstance(row, list) else [(0, row)]:
                    found[Key(case, label, i, j)] = Fraction(value)
    return found


def _arrays(inputs: Mapping[Key, float]) -> dict[str, Any]:
    """Scalars, lists and lists of rows, with None for NaN."""
    arrays: dict[str, Any] = {}
    for key, number in sorted(inputs.items()):
        value = None if math.isnan(number) else Fraction(number)
        if not key.row:
            arrays[key.label] = value
        elif key.column > 1:
            arrays[key.label][-1].append(value)
        else:
            arrays.setdefault(key.label, []).append([value] if key.column else value)
    return arrays
