"""Inexact Newton steps for a convex function, a direction and then a length; and how an iteration ends."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from ..conditions import NotConverged, PrecisionLimit, Shortfall
from ..table import Array

_MOST_TRIALS = 30


class Solution(NamedTuple):
    """What a method returns."""

    matrix: Array  # (m, m)
    iterations: int = 0
    evaluations: int = 1  # of the function that is minimised
    residual: float = 0.0  # what was compared with the tolerance
    shortfall: Shortfall | None = None  # why the matrix may not be the nearest
    multiplier: Array | None = None  # (m, m), from the Lagrangian method
    loadings: Array | None = None  # (m, k), if a rank or a number of factors was asked for


class Point(Protocol):
    """A function's value and gradient at one position."""

    position: Array
    gradient: Array
    value: float
    value_error: float  # from rounding


P = TypeVar("P", bound=Point)


def conjugate_gradients(
    product: Callable[[Array], Array], right: Array, diagonal: Array, reduction: float, limit: int
) -> Array:
    """x with A x = `right`, for a positive definite A that is given as `product(x)` = A x.

    A's `diagonal` is the preconditioner. It stops when the residual has shrunk by the factor `reduction`, or
    after `limit` steps. x, `right` and `diagonal` have one shape, which may be that of a matrix.
    """
    solution, residual = np.zeros_like(right), right.copy()
    direction = residual / diagonal
    size = np.vdot(residual, direction)
    enough = reduction**2 * size
    for _ in range(limit):
        image = product(direction)
        curvature = np.vdot(direction, image)
        if not curvature > 0:
            break
        solution += size / curvature * direction
        residual -= size / curvature * image
        scaled = residual / diagonal
        previous, size = size, np.vdot(residual, scaled)
        if size <= enough:
            break
        direction = scaled + size / previous * direction
    return solution


def line_search(evaluate: Callable[[Array], P], start: P, direction: Array) -> P | None:
    """A point along `direction` from `start` that meets Wolfe's conditions, or None if there is no descent.

    The full step is tried first. Near the minimum, differences in value are lost to rounding long before
    those in slope, which then decide.
    """
    first_slope = float(np.vdot(start.gradient, direction))
    if not first_slope < 0:
        return None
    short, short_slope, long, step = 0.0, first_slope, 1.0, 1.0
    long_slope, best = 0.0, None
    for trial in range(_MOST_TRIALS):
        point = evaluate(start.position + step * direction)
        slope = float(np.vdot(point.gradient, direction))
        lower = point.value <= start.value + 1e-4 * step * first_slope + start.value_error
        if slope > 0 and not (lower and slope <= -0.9 * first_slope):
            long, long_slope = step, slope
        elif step == 1 or slope >= 0.7 * first_slope:
            return point
        else:
            short, short_slope, best = step, slope, point
        secant = short_slope / (short_slope - long_slope)
        step = short + (long - short) * min(max(secant, 0.4 if trial % 2 else 0.1), 0.9)
    return best


def out_of_iterations(limit: int, residual: float, tolerance: float) -> NotConverged:
    return NotConverged(
        f"There is no convergence in {limit} iteration{'s' * (limit != 1)}: "
        f"the residual is {residual:.3g} and the tolerance {tolerance:.3g}."
    )


def out_of_precision(residual: float, tolerance: float) -> PrecisionLimit:
    return PrecisionLimit(
        f"Rounding prevents convergence: the residual is {residual:.3g} and the tolerance {tolerance:.3g}."
    )
