"""The nearest correlation matrix of rank k, or with k factors: choose the starts, and keep the best end.

Neither problem is convex, so the result is a local minimum. They are those of Pietersz and Groenen (2004) and
of Borsdorf, Higham and Raydan (2010).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..table import Array
from . import scaling
from .matrices import (
    EPSILON,
    cholesky_margin,
    eigensystem,
    fixed_noise,
    rounding_slack,
    shortened,
    symmetrised,
)
from .misfit import Fit, Misfit
from .newton import Solution
from .signs import best_signs
from .solve import Request, nearest
from .trust_region import Descent, Goal, descend

# The squares of weights that differ by more would leave the lightest too few digits.
WIDEST_WEIGHTS = 1e4
_MOST_STARTS = 20
_AGREEING_STARTS = 5  # if so many all end alike, no more are tried
_MOST_STEPS = 500  # from all starts together, after which no more are tried
_WORK = 5_000_000  # for one product with the Hessian from each further start, in multiplications
_SIGN_STARTS = 200
_TIE = 1e-6  # lengths this close are taken as equal, so that rounding does not choose between them


@dataclass(frozen=True)
class Structure:
    """What the matrix must be: Y Yᵀ off its diagonal, for loadings Y (m, `columns`)."""

    columns: int
    has_specific: bool  # whether a row of Y may be shorter than 1, as with factors


def nearest_structured(request: Request, structure: Structure) -> Solution:
    """A correlation matrix (m, m) with this structure that is locally nearest to G, and its `loadings`.

    The request has no fixed elements. Any weights are a matrix, with a positive one in each row and a range
    of at most `WIDEST_WEIGHTS`. A bound needs factors, and applies to the specific variances. The limit has
    no default, and applies to each start. Raises NoEigenvalues. A result with a `shortfall` still has the
    structure.
    """
    order, k = len(request.g), structure.columns
    bound = max(request.bound, 2 * cholesky_margin(order + k, request.dtype)) if request.bound > 0 else 0
    weights = _relative(request.weights)
    g = scaling.reduced_elements(
        request.g, 1 - bound, np.ones_like(request.g) if weights is None else weights
    )
    misfit = Misfit(g.values, None if weights is None else weights**2, min(k, order), structure.has_specific)
    if k == 1 and not structure.has_specific:
        end = _by_signs(misfit)
    else:
        end = _best_descent(misfit, _goal(misfit, request))
    loadings = np.zeros((order, k))
    loadings[:, : misfit.columns] = _oriented(end.fit.loadings) * math.sqrt(1 - bound)
    matrix = np.clip(symmetrised(loadings @ loadings.T), -1, 1)
    if not bound and np.abs(matrix - request.g).max() <= rounding_slack(order, matrix.dtype):
        matrix = np.clip(request.g, -1, 1)
    shortfall = end.shortfall
    if not (shortfall or g.is_equivalent):
        shortfall = scaling.hidden_by_rounding("elements")
    if structure.has_specific:
        # So that 1 less the sum of a row's squares is not negative, however the caller rounds it.
        loadings = shortened(loadings, 1 - (k + 2) * float(np.finfo(request.dtype).eps))
    return Solution(matrix, end.steps, end.evaluations, end.fit.residual, shortfall, loadings=loadings)


def _relative(weights: Array | None) -> Array | None:
    """The weights as shares of the heaviest, or None if they are all alike."""
    if weights is None or np.ptp(weights[~np.eye(len(weights), dtype=bool)]) == 0:
        return None
    return weights / weights.max()


def _goal(misfit: Misfit, request: Request) -> Goal:
    order = len(misfit.g)
    sizes = misfit.weighed(np.abs(misfit.g))
    # Loadings on factors shrink as the root of the correlations, and need not have length 1.
    scale = min(max(float(sizes.max()), 1e-8), 1) if misfit.has_specific else 1
    terms = (sizes + misfit.weighed(np.full_like(sizes, scale))).sum(axis=1)
    noise = EPSILON * float(np.linalg.norm(terms)) * scale**0.5
    aim = max(1e-9 * order**0.5 * misfit.lightest * scale**0.5, 8 * noise)
    flat = max(1e-7 * misfit.lightest * scale, 8 * noise)
    return Goal(aim, noise, flat, request.tolerance if request.tolerance > 0 else None, request.limit)


def _by_signs(misfit: Misfit) -> Descent:
    values, vectors = _untied_eigensystem(misfit)
    starts = np.hstack([vectors[:, :1], _mixtures(values**2, vectors, _SIGN_STARTS)])
    return Descent(misfit.at(best_signs(misfit.weighed(misfit.g.copy()), starts)), 1, 1, None)


def _best_descent(misfit: Misfit, goal: Goal) -> Descent:
    """The lowest of the minima reached from several starts, or failing any the lowest end."""
    values, vectors = _untied_eigensystem(misfit)
    is_generous = 4 * misfit.columns >= np.count_nonzero(values > values[-1])
    if is_generous and (loadings := _from_convex_problem(misfit)) is not None:
        end = descend(misfit.at(loadings), goal, to_beat=-math.inf)
        if not end.shortfall:
            return end
    starts = _starts(misfit, values, vectors)
    best = descend(next(starts), goal)
    if not best.shortfall and _is_global(best.fit, goal):
        return best
    steps, all_agree = best.steps, True
    for tried, start in enumerate(starts, 2):
        margin = 1e-9 * best.fit.value + goal.aim**2
        end = descend(start, goal, math.inf if best.shortfall else best.fit.value - margin)
        steps, all_agree = steps + end.steps, all_agree and abs(end.fit.value - best.fit.value) <= margin
        if (bool(end.shortfall), end.fit.value) < (bool(best.shortfall), best.fit.value - margin):
            best = end
            if not best.shortfall and _is_global(best.fit, goal):
                break
        if steps >= _MOST_STEPS or (all_agree and tried == _AGREEING_STARTS):
            break
    return best


def _from_convex_problem(misfit: Misfit) -> Array | None:
    """The loadings of the nearest of all correlation matrices, if that happens to have the structure."""
    g, k, order = misfit.g, misfit.columns, len(misfit.g)
    if misfit.squared_weights is not None or np.abs(g).max() > 1e4:
        return None
    solution = nearest(Request(g, tolerance=1e-12 * order, limit=30))
    values, vectors = eigensystem(solution.matrix)
    values = values[::-1] - (values[0] if misfit.has_specific else 0)
    slack = rounding_slack(order, g.dtype)
    if solution.shortfall or values[k:].max(initial=0) > 10 * slack:
        return None
    return vectors[:, ::-1][:, :k] * np.sqrt(np.where(values > slack / 2, values, 0)[:k])


def _starts(misfit: Misfit, values: Array, vectors: Array) -> Iterator[Fit]:
    """The leading principal components, and then arbitrary mixtures of all; fewer if the problem is large."""
    order, k = len(misfit.g), misfit.columns
    yield _start_at(misfit, vectors[:, :k] * np.sqrt(values[:k]))
    others = min(max(_WORK // (order * k * (order + 10 * k)), 1), _MOST_STARTS - 1)
    for mixture in np.hsplit(_mixtures(values**0.5, vectors, others * k), others):
        yield _start_at(misfit, mixture / k**0.5)


def _start_at(misfit: Misfit, loadings: Array) -> Fit:
    if misfit.has_specific:
        # A row of length 1 would stay so, since the gradient of its specific part is then 0.
        loadings = shortened(loadings, 0.99)
    return misfit.at(loadings)


def _untied_eigensystem(misfit: Misfit) -> tuple[Array, Array]:
    """G's eigenvalues (m), descending and made positive, and its eigenvectors as columns (m, m).

    G is disturbed a little. That parts equal eigenvalues in the same way on any machine, and breaks the
    symmetries that would hold a descent on a ridge.
    """
    g = (
        misfit.g.copy()
        if misfit.squared_weights is None
        else np.where(misfit.squared_weights > 0, misfit.g, 0)
    )
    np.fill_diagonal(g, 0)
    largest = np.abs(g).max(axis=1)
    # The customary first guess at the share of a variable's variance that factors explain.
    diagonal = np.minimum(largest, 1) if misfit.has_specific else np.ones(len(g))
    scale = float(diagonal.max())
    values, vectors = eigensystem(
        g + np.diag(diagonal) + 1e-6 * scale * symmetrised(fixed_noise(*g.shape), 0)
    )
    return np.maximum(values[::-1], 1e-4 * scale), vectors[:, ::-1]


def _mixtures(shares: Array, vectors: Array, count: int) -> Array:
    """Arbitrary combinations (m, `count`) of eigenvectors, which do not depend on their signs."""
    return vectors * shares @ (vectors.T @ fixed_noise(len(vectors), count))


def _is_global(fit: Fit, goal: Goal) -> bool:
    """Whether a minimum can be shown to be the lowest.

    It is if it fits exactly. Without weights, one of rank k is also if it is made of the k greatest
    eigenvalues of G plus the multipliers on the diagonal (Zhang and Wu, 2003).
    """
    misfit = fit.misfit
    if np.abs(fit.errors).max() <= goal.aim:
        return True
    if misfit.has_specific or misfit.squared_weights is not None:
        return False
    least_kept = eigensystem(fit.loadings.T @ fit.loadings)[0][0]
    left_out = np.diag(fit.multipliers[:, 0]) - fit.errors
    try:
        np.linalg.cholesky((least_kept + goal.flat) * np.eye(len(left_out)) - left_out)
    except np.linalg.LinAlgError:
        return False
    return True


def _oriented(loadings: Array) -> Array:
    """Turn loadings (m, k) to their principal axes, longest first, each with its largest element positive.

    Axes of equal length could be turned further. Each in turn is pointed at the longest row that is left.
    """
    squares, axes = eigensystem(loadings.T @ loadings)
    lengths, turned = np.sqrt(np.maximum(squares[::-1], 0)), loadings @ axes[:, ::-1]
    for tied in np.split(turned, np.flatnonzero(-np.diff(lengths) > _TIE * lengths[0]) + 1, axis=1):
        for first in range(tied.shape[1]):
            _point_at_longest_row(tied[:, first:])
    return turned


def _point_at_longest_row(columns: Array) -> None:
    """Reflect the columns in place, so that the first of their longest rows becomes (length, 0, ..., 0)."""
    lengths = np.linalg.norm(columns, axis=1)
    row = np.argmax(lengths >= (1 - _TIE) * lengths.max())
    if lengths[row] > 0:
        normal = columns[row] / lengths[row]
        sign = math.copysign(1, normal[0])
        normal[0] += sign
        columns -= np.outer(columns @ normal, normal / abs(normal[0]))
        columns[:, 0] *= -sign
