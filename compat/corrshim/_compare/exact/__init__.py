"""The exact answers of the probes, by the textbook definitions, from the inputs that a probe printed.

They say which side is nearer the truth, so nothing here uses NumPy or corrshim's numerics. All is rational
arithmetic, but for square roots and iterations, which are carried to 24 digits or more.

A probe's `exact:` line names a recipe and its options. A recipe takes one case's inputs by their labels,
which `given.py` lists, and returns the answers by the labels under which the probe prints its results.
"""

import math
from collections.abc import Mapping
from fractions import Fraction

from ..transcript import Key
from . import components, correlation, nearest, neighbours, regression, robust, serial
from .given import Arrays

_RECIPES = {
    recipe.__name__: recipe
    for subject in (correlation, regression, nearest, robust, serial, components, neighbours)
    for recipe in subject.RECIPES
}


def answers(recipe: str, inputs: Mapping[Key, float]) -> dict[Key, Fraction]:
    """The exact results of a probe whose `exact:` line is `recipe`. With no recipe, there are none."""
    if not recipe:
        return {}
    name, *options = recipe.split()
    found = {}
    for case in {key.case for key in inputs}:
        given = _arrays({key: value for key, value in inputs.items() if key.case == case})
        for label, answer in _RECIPES[name](given, *options).items():
            for i, row in enumerate(answer, 1) if isinstance(answer, list) else [(0, answer)]:
                for j, value in enumerate(row, 1) if isinstance(row, list) else [(0, row)]:
                    found[Key(case, label, i, j)] = Fraction(value)
    return found


def _arrays(inputs: Mapping[Key, float]) -> Arrays:
    """The inputs of one case by label, as scalars, lists and lists of rows, with None for NaN."""
    arrays: Arrays = {}
    for key, number in sorted(inputs.items()):
        value = None if math.isnan(number) else Fraction(number)
        if not key.row:
            arrays[key.label] = value
        elif key.column > 1:
            arrays[key.label][-1].append(value)
        else:
            arrays.setdefault(key.label, []).append([value] if key.column else value)
    return arrays
