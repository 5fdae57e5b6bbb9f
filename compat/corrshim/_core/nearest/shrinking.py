"""Shrinking towards a positive definite target, by bisection (Higham, Strabic and Sego, 2014)."""

from typing import Any

import numpy as np

from ..conditions import TargetNotDefinite
from ..table import Array
from .matrices import ROUNDOFF, cholesky_margin, eigensystem, eigenvalues_exceed, rounded


def shrink(
    g: Array, target: Array, bound: float, tolerance: float, dtype: np.dtype[Any]
) -> tuple[Array, float, int]:
    """(1 - a) G + a target, for the least a that lifts every eigenvalue above the bound.

    g and the target are (m, m) with unit diagonals. a is found to within `tolerance`, which has a default
    unless it is positive, and the matrix is rounded to `dtype`. Returns the matrix, a, and the steps taken.
    """
    level = max(bound, cholesky_margin(len(g), dtype))
    if eigenvalues_exceed(g, level):
        return g.copy(), 0.0, 0
    tolerance = tolerance if tolerance > 0 else ROUNDOFF**0.5
    # From the target's end, so that elements which the two share stay exact.
    difference = g - target
    matrix, low, high, steps = target, 0.0, 1.0, 0
    while high - low > max(tolerance, ROUNDOFF):
        middle, steps = (low + high) / 2, steps + 1
        trial = rounded(target + (1 - middle) * difference, dtype)
        if eigenvalues_exceed(trial, level):
            matrix, high = trial, middle
        else:
            low = middle
    return matrix, high, steps


def least_eigenvalue(target: Array, order: int, tolerance: float, dtype: np.dtype[Any]) -> float:
    """The least eigenvalue of a target of this order, or of its leading block.

    Raises TargetNotDefinite unless that exceeds order * tolerance times the greatest, and what rounding to
    `dtype` could take away.
    """
    if not np.abs(target).max() <= 1:
        raise TargetNotDefinite(
            "The matrix to shrink towards is not positive definite: an element exceeds 1."
        )
    values = eigensystem(target)[0]
    relative = tolerance if tolerance > 0 else ROUNDOFF
    needed = max(order * values[-1] * relative, cholesky_margin(order, dtype))
    if not values[0] > needed:
        raise TargetNotDefinite(
            f"The matrix to shrink towards is not positive definite: its least eigenvalue is "
            f"{values[0]:.3g}, and must exceed {needed:.3g}."
        )
    return float(values[0])
