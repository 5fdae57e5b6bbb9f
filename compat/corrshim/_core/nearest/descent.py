"""The two halves of an inexact Newton step for a convex function."""

from collections.abc import Callable
from typing import Protocol, TypeVar

import numpy as np

from .outcomes import Matrix

_MOST_TRIALS = 30


class Point(Protocol):
    position: Matrix
    gradient: Matrix
    value: float
    value_noise: float


P = TypeVar("P", bound=Point)


def conjugate_gradients(
    product: Callable[[Matrix], Matrix], right: Matrix, diagonal: Matrix, reduction: float, limit: int
) -> Matrix:
    """Solve a positive definite system, preconditioned by its diagonal, until the residual is so reduced."""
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


def line_search(evaluate: Callable[[Matrix], P], start: P, direction: Matrix) -> P | None:
    """A point that meets Wolfe's conditions, the full step if it will do. None if there is no descent.

    Near the minimum, differences in value are lost to rounding long before those in slope, which then decide.
    """
    first_slope = float(np.vdot(start.gradient, direction))
    if not first_slope < 0:
        return None
    short, short_slope, long, step = 0.0, first_slope, 1.0, 1.0
    long_slope, best = 0.0, None
    for trial in range(_MOST_TRIALS):
        point = evaluate(start.position + step * direction)
        slope = float(np.vdot(point.gradient, direction))
        lower = point.value <= start.value + 1e-4 * step * first_slope + start.value_noise
        if slope > 0 and not (lower and slope <= -0.9 * first_slope):
            long, long_slope = step, slope
        elif step == 1 or slope >= 0.7 * first_slope:
            return point
        else:
            short, short_slope, best = step, slope, point
        secant = short_slope / (short_slope - long_slope)
        step = short + (long - short) * min(max(secant, 0.4 if trial % 2 else 0.1), 0.9)
    return best
