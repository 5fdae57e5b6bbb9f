"""The least-squares solution of least norm, where the design's singular values decide its rank."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .conditions import Collinear, TooLarge
from .least_squares import Fit, Solution
from .table import Array


class RankedSolution(NamedTuple):
    """The results of `least_norm`, for p coefficients."""

    solution: Solution
    rank: int
    triangle: Array  # (p + 1, p + 1): R of the weighted design and y
    singular_values: Array | None  # (p), if the rank is below p


def least_norm(x: Array, y: Array, constant: bool, weights: Array | None, tolerance: float) -> RankedSolution:
    """Fit y (n) on x (n, k) after a `constant`, if there is one. The type of x says how it was rounded.

    Singular values of the weighted design, neither centred nor scaled, count as 0 up to `tolerance` times
    the largest. If any does, or a column is dependent, so do all that rounding could account for.

    Raises what `Fit` does; Collinear if a column is dependent and the tolerance is 0; and TooLarge.
    """
    epsilon = float(np.finfo(x.dtype).eps)
    fit = Fit(x, y, constant, epsilon, weights)
    triangle, p = fit.triangle(), constant + x.shape[1]
    if not np.isfinite(triangle).all():
        raise TooLarge
    if not tolerance:
        if fit.dependent:
            raise Collinear
        return RankedSolution(fit.solution(), p, triangle, None)

    _, values, directions = np.linalg.svd(triangle[:p, :p])
    if np.isinf(values[0]):
        raise TooLarge
    if not fit.dependent and values[-1] > tolerance * values[0]:
        return RankedSolution(fit.solution(), p, triangle, None)
    least = max(tolerance, fit.factor_error + epsilon) * values[0]
    rank = min(int(np.count_nonzero(values > least)), p - len(fit.dependent))

    # The solution of least norm is the only one that lies in the span of the directions kept.
    kept = directions[:rank].T
    design = x @ kept[constant:] + (kept[0] if constant else 0.0)
    reduced = Fit(design, y, False, 0.0, weights)
    if reduced.dependent:
        raise Collinear
    solution = reduced.solution()
    solution = solution._replace(coefficients=kept @ solution.coefficients, spread=kept @ solution.spread)
    return RankedSolution(solution, rank, triangle, values)
