"""`partial_corr`."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import Any

import numpy as np

from .._core.conditions import culprits
from .._core.partial import NotSemidefinite, partial
from .._core.table import Array
from .inputs import read_square
from .labels import Labels
from .undefined import NO_FLAWS, explain

_ASYMMETRY_IN_EPSILONS = 64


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
    epsilon = _epsilon(c)
    with np.errstate(all="ignore"):
        _check_symmetric(matrix, labels, epsilon)
        try:
            result = partial(np.triu(matrix) + np.triu(matrix, 1).T, others, fixed, epsilon).correlation
        except NotSemidefinite as fault:
            raise ValueError(
                f"c is not positive semidefinite in {labels.phrase(fault.columns)}; "
                "nearest_corr repairs such a matrix"
            ) from None
    labels = labels.only(others)
    explain(result, NO_FLAWS, False, labels, stacklevel=2)
    return labels.matrix(result)


def _epsilon(c: Any) -> float:
    types = list(c.dtypes) if hasattr(c, "dtypes") else [getattr(c, "dtype", None)]
    return 2.0**-23 if any("float32" in str(type).lower() for type in types) else 2.0**-52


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
        isinstance(given, str) or not isinstance(given, Iterable) or (type(given) is tuple and given in names)
    )
    positions = [_position(item, names, order) for item in ([given] if is_one else given)]
    if len(set(positions)) < len(positions):
        raise ValueError("given names a variable twice")
    return positions


def _position(item: Any, names: list[Any], order: int) -> int:
    if isinstance(item, bool | np.bool_):
        raise TypeError("given must hold positions or names, not booleans")
    if names.count(item) == 1:
        return names.index(item)
    # Where names are numbers, a number is always a name.
    if not isinstance(item, numbers.Integral) or any(isinstance(name, numbers.Real) for name in names):
        raise ValueError(f"given holds {item!r}, which is not the name of exactly one column")
    if not -order <= int(item) < order:
        raise ValueError(f"given holds {item}, but c has only {order} columns")
    return int(item) % order
