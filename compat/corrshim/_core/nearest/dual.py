"""The ordinary case: Newton's method on the dual problem (Qi and Sun, 2006; Borsdorf and Higham, 2010).

The semidefinite matrix nearest to G with the diagonal b is the projection of G + diag(y), for the y that
minimises half the squared norm of that projection, less b.y.
"""

from __future__ import annotations

import numpy as np

from ..conditions import Shortfall
from ..table import Array
from .matrices import correlations_of
from .newton import Solution, conjugate_gradients, line_search, out_of_iterations, out_of_precision
from .projection import Projection


def solve(g: Array, weights: Array, tolerance: float, limit: int, inner_limit: int) -> Solution:
    """The correlation matrix X that minimises the norm of W (G - X) W, for g (m, m) and W = diag(weights).

    It stops when the relative error in the diagonal is within `tolerance`, or after `limit` Newton steps,
    each of at most `inner_limit` steps of conjugate gradients.
    """
    scaled, diagonal = g * np.outer(weights, weights), weights**2
    evaluations = 1

    def evaluate(position: Array) -> _Point:
        nonlocal evaluations
        evaluations += 1
        return _Point(position, Projection.of(scaled + np.diag(position)), diagonal)

    point = _start(Projection.of(scaled), diagonal)
    steps = 0
    shortfall: Shortfall | None = None
    while point.residual > tolerance and shortfall is None:
        if steps >= limit:
            shortfall = out_of_iterations(limit, point.residual, tolerance)
            break
        following = line_search(evaluate, point, _direction(point, inner_limit))
        if following is None or (point.gradient_is_rounding and following.residual > point.residual / 2):
            shortfall = out_of_precision(point.residual, tolerance)
        else:
            point, steps = following, steps + 1
    return Solution(correlations_of(point.projection.factor), steps, evaluations, point.residual, shortfall)


class _Point:
    """The dual function at y = `position` (m), for the `diagonal` b."""

    def __init__(self, position: Array, projection: Projection, diagonal: Array) -> None:
        self.position, self.projection = position, projection
        self.gradient = np.einsum("ij,ij->i", projection.factor, projection.factor) - diagonal
        self.value = projection.squared_norm / 2 - float(diagonal @ position)
        self.value_error = 16 * projection.eigenvalue_error * float((self.gradient + 2 * diagonal).sum())
        # Relative, so that a variable of small weight is not neglected.
        self.residual = float(np.linalg.norm(self.gradient / diagonal))
        self.gradient_is_rounding = (
            np.linalg.norm(self.gradient) <= 16 * projection.eigenvalue_error * len(position) ** 0.5
        )


def _start(projection: Projection, diagonal: Array) -> _Point:
    """Far from the solution, first shift the eigenvalues to get the trace right. That costs nothing."""
    shift, trace = 0.0, diagonal.sum()
    if (projection.factor**2).sum() > 1.5 * trace:
        shift = float(((np.cumsum(projection.values[::-1]) - trace) / np.arange(1, len(diagonal) + 1)).max())
        projection = Projection(projection.values - shift, projection.vectors)
    return _Point(np.full(len(diagonal), -shift), projection, diagonal)


def _direction(point: _Point, inner_limit: int) -> Array:
    projection = point.projection
    sensitivities = np.maximum(projection.diagonal_sensitivities(), 0)
    # The Hessian may be singular away from the solution.
    ridge = 1e-7 * min(point.residual, 1) * max(sensitivities.mean(), 1e-4)
    return conjugate_gradients(
        lambda change: projection.diagonal_derivative(change) + ridge * change,
        -point.gradient,
        sensitivities + ridge,
        max(min(1e-2, point.residual / 10), 1e-6),
        inner_limit,
    )
