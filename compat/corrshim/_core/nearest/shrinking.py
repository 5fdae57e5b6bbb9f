"""Shrinking towards a positive definite target, by bisection (Higham, Strabic and Sego, 2014)."""

from typing import Any

import numpy as np

from .matrices import ROUNDOFF, cholesky_margin, eigensystem, exceeds, rounded
from .outcomes import Matrix, NotDefinite


def least_eigenvalue(target: Matrix, order: int, tolerance: float, dtype: np.dtype[Any]) -> float:
    """That of a target, or of a block of one of this order. Raises unless it is safely positive."""
    if not np.abs(target).max() <= 1:
        raise NotDefinite("The matrix to shrink towards is not positive definite: an element exceeds 1.")
    values = eigensystem(target)[0]
    relative = tolerance if tolerance > 0 else ROUNDOFF
    needed = max(order * values[-1] * relative, cholesky_margin(order, dtype))
    if not values[0] > needed:
        raise NotDefinite(
            f"The matrix to shrink towards is not positive definite: its least eigenvalue is "
            f"{values[0]:.3g}, and must exceed {needed:.3g}."
        )
    return float(values[0])


def shrink(
    g: Matrix, target: Matrix, bound: float, tolerance: float, dtype: np.dtype[Any]
) -> tuple[Matrix, float, int]:
    """The least share of the target that lifts every eigenvalue above the bound: matrix, share and steps."""
    level = max(bound, cholesky_margin(len(g), dtype))
    if exceeds(g, level):
        return g.copy(), 0.0, 0
    tolerance = tolerance if tolerance > 0 else ROUNDOFF**0.5
    # From the target's end, so that elements which the two share stay exact.
    difference = g - target
    matrix, low, high, steps = target, 0.0, 1.0, 0
    while high - low > max(tolerance, ROUNDOFF):
        middle, steps = (low + high) / 2, steps + 1
        trial = rounded(target + (1 - middle) * difference, dtype)
        if exceeds(trial, level):
            matrix, high = trial, middle
        else:
            low = middle
    return matrix, high, steps
