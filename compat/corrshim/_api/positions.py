"""Finding the columns that `given` names, by name or by position."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import Any

import numpy as np

from .labels import Labels


def positions_of(given: Any, labels: Labels, order: int, table: str) -> list[int]:
    """The positions, from 0, of the variables that `given` names among the `order` columns of `table`."""
    given = given.tolist() if isinstance(given, np.ndarray) else given
    names = [] if labels.shown is None else list(labels.shown)
    if not labels.library and not all(isinstance(name, str) for name in names):
        names = []  # outside a frame, a number is always a position
    is_one = (  # a tuple may be one name, in a pandas MultiIndex
        isinstance(given, str)
        or not isinstance(given, Iterable)
        or (type(given) is tuple and any(is_same_name(name, given) for name in names))
    )
    positions = [_position(item, names, order, table) for item in ([given] if is_one else given)]
    if len(set(positions)) < len(positions):
        raise ValueError("given names a variable twice")
    return positions


def has_missing_name(labels: Labels) -> bool:
    """Whether None would name a column."""
    return labels.names is not None and any(is_same_name(name, None) for name in labels.names)


def _position(item: Any, names: list[Any], order: int, table: str) -> int:
    if isinstance(item, bool | np.bool_):
        raise TypeError("given must hold positions or names, not booleans")
    named = [j for j, name in enumerate(names) if is_same_name(name, item)]
    if len(named) > 1 and _is_missing_name(item):
        named = [j for j in named if names[j] is item]
    if len(named) == 1:
        return named[0]
    # Where names are numbers, a number is always a name.
    has_numbers = any(isinstance(name, numbers.Real) and not _is_missing_name(name) for name in names)
    if not isinstance(item, numbers.Integral) or has_numbers:
        raise ValueError(f"given holds {item!r}, which is not the name of exactly one column")
    if not -order <= int(item) < order:
        raise ValueError(f"given holds {item}, but {table} has only {order} columns")
    return int(item) % order


def is_same_name(name: Any, item: Any) -> bool:
    """Whether two column names are equal. As in a pandas index, every kind of missing name is the same."""
    if isinstance(name, tuple) or isinstance(item, tuple):
        is_alike = isinstance(name, tuple) and isinstance(item, tuple) and len(name) == len(item)
        return is_alike and all(map(is_same_name, name, item))
    if _is_missing_name(name) or _is_missing_name(item):
        return _is_missing_name(name) and _is_missing_name(item)
    return (name == item) is True or (name == item) is np.True_


def _is_missing_name(name: Any) -> bool:
    """Whether a name is None, NaN, NaT, or pandas' NA, whose comparisons are neither true nor false."""
    equal = name == name
    return name is None or equal is False or equal is np.False_ or (equal is name and name is not True)
