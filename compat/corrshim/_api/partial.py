"""`partial_corr`."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from .._core.conditions import culprits
from .._core.partial import NotSemidefinite, partial
from .._core.table import Array
from .._exceptions import ConstantInputWarning, CorrshimWarning
from .inputs import named_columns, read_square
from .labels import Labels
from .undefined import warn_of

_ASYMMETRY_IN_EPSILONS = 64
_ADVICE = "If the given variables are nearly collinear, as powers of a year are, centre them first"
# As NumPy in either byte order, pandas, polars and Arrow name it.
_SINGLE = re.compile(r"float32|[<>]f4|^float($|\[)", re.IGNORECASE)


def partial_corr(c: Any, given: Any) -> Any:
    """The correlations of the other variables, in order, with those in `given` held fixed.

    c is a covariance or correlation matrix. `given` holds positions from 0 or, for a frame, column names.
    Given variables may depend on each other. A variable that they explain fully has NaN correlations.
    """
    matrix, labels = read_square(c, "c")
    fixed = _positions(given, labels, len(matrix))
    others = sorted(set(range(len(matrix))) - set(fixed))
    if not others:
        raise ValueError("given holds every variable, so none is left to correlate")
    with np.errstate(all="ignore"):
        epsilon = _epsilon(c)
        undefined = _without_coefficients(matrix)
        matrix[undefined] = matrix[:, undefined] = 0.0
        _check_symmetric(matrix, labels, epsilon)
        try:
            result = partial(np.triu(matrix) + np.triu(matrix, 1).T, others, fixed, epsilon)
        except NotSemidefinite as fault:
            raise ValueError(
                f"c is not positive semidefinite in {labels.phrase(fault.columns)}; "
                "nearest_corr repairs such a matrix"
            ) from None
    warn_of(
        ConstantInputWarning,
        "c has only NaN for the given {}, which is taken to mean a constant. If gaps are the cause, nothing "
        "has been held fixed there: pass missing='listwise' to corr",
        [j for j in fixed if undefined[j]],
        labels,
    )
    warn_of(
        CorrshimWarning,
        "c has too few digits to tell the given {} from the others, so that is not held fixed. " + _ADVICE,
        result.blurred,
        labels,
    )
    warn_of(
        ConstantInputWarning,
        "no spread is left in {} but the rounding of c, so some coefficients are NaN. " + _ADVICE,
        [j for j, r in zip(others, result.correlation.diagonal(), strict=True) if np.isnan(r)],
        labels,
    )
    return labels.only(others).matrix(result.correlation)


def _without_coefficients(matrix: Array) -> Array:
    """For each variable, whether it is as a constant stands in a correlation matrix: NaN throughout."""
    gaps = np.isnan(matrix)
    undefined = gaps.all(axis=0) & gaps.all(axis=1)
    is_correlation = not undefined.all() and np.allclose(matrix.diagonal()[~undefined], 1, rtol=0, atol=1e-6)
    return np.logical_and(undefined, is_correlation)


def _epsilon(c: Any) -> float:
    """How finely the elements of c were rounded."""
    named = named_columns(c) if not hasattr(c, "dtypes") else None
    if named or isinstance(c, list | tuple):
        types = [getattr(part, "dtype", getattr(part, "type", "")) for part in (named[1] if named else c)]
    elif hasattr(c, "dtypes"):
        types = list(c.dtypes.values() if hasattr(c, "data_vars") else c.dtypes)
    else:
        types = [getattr(c, "dtype", None) or getattr(getattr(c, "data", None), "dtype", "")]
    return 2.0**-23 if any(_SINGLE.search(str(type)) for type in types) else 2.0**-52


def _check_symmetric(matrix: Array, labels: Labels, epsilon: float) -> None:
    if (spoilt := ~np.isfinite(matrix)).any():
        raise ValueError(f"c holds NaN or infinity in {labels.phrase(culprits(spoilt))}")
    root = np.sqrt(abs(matrix.diagonal()))
    if (uneven := abs(matrix - matrix.T) > _ASYMMETRY_IN_EPSILONS * epsilon * np.outer(root, root)).any():
        raise ValueError(f"c is not symmetric in {labels.phrase(np.argwhere(uneven)[0])}")


def _positions(given: Any, labels: Labels, order: int) -> list[int]:
    given = given.tolist() if isinstance(given, np.ndarray) else given
    names = [] if labels.names is None else list(labels.names)
    is_one = (
        isinstance(given, str)
        or not isinstance(given, Iterable)
        or (type(given) is tuple and any(_is_named(name, given) for name in names))
    )
    positions = [_position(item, names, order) for item in ([given] if is_one else given)]
    if len(set(positions)) < len(positions):
        raise ValueError("given names a variable twice")
    return positions


def _position(item: Any, names: list[Any], order: int) -> int:
    if isinstance(item, bool | np.bool_):
        raise TypeError("given must hold positions or names, not booleans")
    named = [j for j, name in enumerate(names) if _is_named(name, item)]
    if len(named) > 1 and _is_missing(item):
        named = [j for j in named if names[j] is item]
    if len(named) == 1:
        return named[0]
    # Where names are numbers, a number is always a name.
    has_numbers = any(isinstance(name, numbers.Real) and not _is_missing(name) for name in names)
    if not isinstance(item, numbers.Integral) or has_numbers:
        raise ValueError(f"given holds {item!r}, which is not the name of exactly one column")
    if not -order <= int(item) < order:
        raise ValueError(f"given holds {item}, but c has only {order} columns")
    return int(item) % order


def _is_named(name: Any, item: Any) -> bool:
    """As in a pandas index, every kind of missing name is the same name."""
    if isinstance(name, tuple) or isinstance(item, tuple):
        is_alike = isinstance(name, tuple) and isinstance(item, tuple) and len(name) == len(item)
        return is_alike and all(map(_is_named, name, item))
    if _is_missing(name) or _is_missing(item):
        return _is_missing(name) and _is_missing(item)
    return (name == item) is True or (name == item) is np.True_


def _is_missing(name: Any) -> bool:
    """None, NaN, NaT, or pandas' NA, whose comparisons are neither true nor false."""
    equal = name == name
    return name is None or equal is False or equal is np.False_ or (equal is name and name is not True)
