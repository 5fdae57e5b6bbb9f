"""Newton's method on the dual problem (Qi and Sun, 2006; Borsdorf and Higham, 2010).

The semidefinite matrix nearest to G with diagonal b is the positive part of G + diag(y), for the y that
minimises half the squared norm of that part, less b.y.
"""

import numpy as np

from .cone import Projection
from .descent import conjugate_gradients, line_search
from .matrices import correlations_of
from .outcomes import Matrix, Shortfall, Solution, out_of_iterations, out_of_precision


class _Point:
    def __init__(self, position: Matrix, part: Projection, diagonal: Matrix) -> None:
        self.position, self.part = position, part
        self.gradient = np.einsum("ij,ij->i", part.factor, part.factor) - diagonal
        self.value = part.squared_norm / 2 - float(diagonal @ position)
        self.value_noise = 16 * part.noise * float((self.gradient + 2 * diagonal).sum())
        # Relative, so that a variable of small weight is not neglected.
        self.residual = float(np.linalg.norm(self.gradient / diagonal))
        self.at_noise = np.linalg.norm(self.gradient) <= 16 * part.noise * len(position) ** 0.5


def solve(g: Matrix, weights: Matrix, tolerance: float, limit: int, inner_limit: int) -> Solution:
    """The correlation matrix nearest to G, once rows and columns of the difference are weighted."""
    scaled, diagonal = g * np.outer(weights, weights), weights**2
    evaluations = 1

    def evaluate(position: Matrix) -> _Point:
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
        if following is None or (point.at_noise and following.residual > point.residual / 2):
            shortfall = out_of_precision(point.residual, tolerance)
        else:
            point, steps = following, steps + 1
    return Solution(correlations_of(point.part.factor), steps, evaluations, point.residual, shortfall)


def _start(part: Projection, diagonal: Matrix) -> _Point:
    """Far from the solution, first shift the eigenvalues to get the trace right. That costs nothing."""
    shift, trace = 0.0, diagonal.sum()
    if (part.factor**2).sum() > 1.5 * trace:
        shift = float(((np.cumsum(part.values[::-1]) - trace) / np.arange(1, len(diagonal) + 1)).max())
        part = Projection(part.values - shift, part.vectors)
    return _Point(np.full(len(diagonal), -shift), part, diagonal)


def _direction(point: _Point, inner_limit: int) -> Matrix:
    part = point.part
    sensitivities = np.maximum(part.diagonal_sensitivities(), 0)
    # The Hessian may be singular away from the solution.
    ridge = 1e-7 * min(point.residual, 1) * max(sensitivities.mean(), 1e-4)
    return conjugate_gradients(
        lambda change: part.diagonal_derivative(change) + ridge * change,
        -point.gradient,
        sensitivities + ridge,
        max(min(1e-2, point.residual / 10), 1e-6),
        inner_limit,
    )
