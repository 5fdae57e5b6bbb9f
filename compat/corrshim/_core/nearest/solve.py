"""The nearest correlation matrix: choose a method, and see to it that the result is valid.

X has no eigenvalue below a exactly if (X - aI) / (1 - a) is a correlation matrix, so the methods themselves
know no bound.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..conditions import Infeasible, PrecisionLimit
from ..table import Array
from . import dual, lagrangian, scaling
from .matrices import (
    ROUNDOFF,
    cholesky_margin,
    correlations_of,
    eigensystem,
    eigenvalues_exceed,
    norm,
    rounded,
    rounding_slack,
)
from .newton import Solution
from .projection import Projection
from .shrinking import shrink

# Past these the dual method needs many steps, or loses the light variables to rounding.
_LARGEST_DUAL_ELEMENT = 1e4
_LIGHTEST_DUAL_WEIGHT = 1e-3
_TIGHTEST_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Request:
    """A problem. The matrices are finite and symmetric. A setting that is not positive takes its default."""

    g: Array  # (m, m), with a unit diagonal
    bound: float = 0.0  # the least eigenvalue that the result may have; below 1
    weights: Array | None = None  # not negative: (m) for variables, or (m, m) for elements
    fixed: Array | None = None  # (m, m): true for the elements to keep, off the diagonal only
    tolerance: float = 0.0
    limit: int = 0  # on iterations
    inner_limit: int = 0  # on steps of conjugate gradients, in one iteration of the dual method
    dtype: np.dtype[Any] = field(default=np.dtype(np.float64))  # what the result will be stored as
    start: Solution | None = None  # of almost the same problem


def nearest(request: Request) -> Solution:
    """The correlation matrix (m, m) nearest to G in the weighted Frobenius norm. A valid G is only copied.

    Raises Infeasible or NoEigenvalues. A result with a `shortfall` is still valid, unless elements are fixed.
    """
    g, order = request.g, len(request.g)
    default = ROUNDOFF**0.5 * (order if request.fixed is None else 1)
    request = replace(
        request,
        bound=max(request.bound, 0),
        tolerance=request.tolerance if request.tolerance > 0 else default,
        limit=request.limit if request.limit > 0 else 200,
        inner_limit=request.inner_limit if request.inner_limit > 0 else 2 * order,
    )
    margin = cholesky_margin(order, request.dtype) if request.bound > 0 else 0
    slack = rounding_slack(order, request.dtype)
    if order == 1 or (
        eigenvalues_exceed(g, request.bound - slack) and (not margin or eigenvalues_exceed(g, margin))
    ):
        return Solution(g.copy())
    if request.fixed is not None and request.fixed.any():
        solution = _with_fixed(request, request.fixed, margin, slack)
        return _made_semidefinite(solution, request, request.fixed, slack)
    solution = _without_fixed(request, max(request.bound, 2 * margin))
    return solution._replace(matrix=_stored(solution.matrix, request, margin))


def _without_fixed(request: Request, bound: float) -> Solution:
    """The correlation matrix that is nearest to G / (1 - bound)."""
    weights, order = request.weights, len(request.g)
    if weights is None or np.ptp(weights if weights.ndim == 1 else weights[~np.eye(order, dtype=bool)]) == 0:
        weights = np.ones(order)
    if weights.ndim == 1 and (solution := _by_duality(request, weights, bound)):
        return solution
    solution = _by_lagrangian(replace(request, weights=weights), bound, request.tolerance)
    return solution._replace(matrix=correlations_of(Projection.of(solution.matrix).factor))


def _by_duality(request: Request, weights: Array, bound: float) -> Solution | None:
    """The dual method's solution, or None if the Lagrangian method would do better."""
    weights = weights / weights.max()
    g = request.g / (1 - bound)
    np.fill_diagonal(g, 1)
    if weights.min() < _LIGHTEST_DUAL_WEIGHT or np.abs(g).max() > _LARGEST_DUAL_ELEMENT:
        return None
    solution = dual.solve(g, weights, request.tolerance, request.limit, request.inner_limit)
    return None if isinstance(solution.shortfall, PrecisionLimit) and weights.min() < 1 else solution


def _by_lagrangian(request: Request, bound: float, accuracy: float, null: Array | None = None) -> Solution:
    """The Lagrangian method's solution.

    Heavy elements that conflict can defeat it by rounding. It then tries a narrower range of weights.
    """
    free = ~np.eye(len(request.g), dtype=bool)
    if request.fixed is not None:
        free &= ~request.fixed
    logarithms = np.zeros_like(request.g) if request.weights is None else np.log10(request.weights)
    if logarithms.ndim == 1:
        logarithms = logarithms + logarithms[:, None]
    logarithms[~free] = -np.inf

    def attempt(weights: scaling.Reduced, limit: int, is_last: bool, start: Solution | None) -> Solution:
        g = scaling.reduced_elements(request.g, 1 - bound, weights.values)
        solution = lagrangian.solve(
            g.values, weights.values, free, request.tolerance, accuracy, limit, null, is_last, start
        )
        if solution.shortfall or (g.is_equivalent and weights.is_equivalent):
            return solution
        what = "weights" if g.is_equivalent else "elements"
        return solution._replace(shortfall=scaling.hidden_by_rounding(what))

    full_range = scaling.reduced_weights(logarithms, scaling.WEIGHT_SPAN)
    narrowed = scaling.reduced_weights(logarithms, 0)
    is_same = np.allclose(narrowed.values, full_range.values)
    first = attempt(full_range, request.limit, is_same, request.start)
    if is_same or first.shortfall is None or first.iterations >= request.limit:
        return first
    second = attempt(narrowed, request.limit - first.iterations, True, None)
    return second._replace(
        iterations=first.iterations + second.iterations,
        evaluations=first.evaluations + second.evaluations,
        multiplier=None,  # it belongs to other weights
    )


def _stored(unit: Array, request: Request, margin: float) -> Array:
    """Apply the bound to a correlation matrix, and raise it until rounding does no harm."""
    is_double = request.dtype == np.float64
    level = margin if is_double else max(margin, request.bound)
    bound, extra = max(request.bound, 2 * margin), float(np.finfo(request.dtype).eps)
    while True:
        matrix = rounded(unit * max(1 - bound, 0), request.dtype)
        np.fill_diagonal(matrix, 1)
        if (is_double and not margin) or bound >= 1 or eigenvalues_exceed(matrix, level):
            return matrix
        bound, extra = bound + extra, 2 * extra


# Fixed elements


def _with_fixed(request: Request, fixed: Array, margin: float, slack: float) -> Solution:
    """The solution that keeps the fixed elements.

    The bound holds only to the tolerance. So a tiny bound is raised, by as much as the elements allow.
    """
    g = request.g
    if np.abs(g[fixed]).max() > 1:
        raise Infeasible
    blocks = _FixedBlocks(g, fixed)
    # Elements that were rounded to single precision may be consistent only to that precision.
    floor = 0 if request.dtype == np.float64 else slack * len(g) ** 0.5
    tolerance = min(max(request.tolerance, floor), 1e-4)
    if blocks.highest_bound < request.bound - max(slack, tolerance) or (
        margin and blocks.highest_bound <= 2 * margin
    ):
        raise Infeasible
    if margin:
        tolerance = min(tolerance, (blocks.highest_bound - margin) / 2)
    while True:
        bound = max(request.bound, margin + 2 * tolerance) if margin else 0
        try:
            solution = _completion(replace(request, tolerance=tolerance), bound, blocks, slack)
            break
        except Infeasible:
            if bound == request.bound or tolerance <= _TIGHTEST_TOLERANCE:
                raise
            tolerance /= 100
    matrix = np.where(fixed, g, rounded(np.clip(solution.matrix, -1, 1) * (1 - bound), request.dtype))
    np.fill_diagonal(matrix, 1)
    return solution._replace(matrix=matrix)


def _completion(request: Request, bound: float, blocks: _FixedBlocks, slack: float) -> Solution:
    """Solve for the free elements, with the help of the null vectors of any singular fixed blocks.

    A block that is singular only to rounding may mislead, so a failure is checked without that help.
    """
    tolerance, order = request.tolerance, len(request.g)
    # Errors that took one eigenvalue below the bound will have lifted others as far above it.
    uncertainty = slack + 4 * max(bound - blocks.highest_bound, 0)
    if (null := blocks.null_space(bound + uncertainty)) is not None:
        with suppress(Infeasible):
            solution = _by_lagrangian(request, bound, order * tolerance, null)
            if not solution.shortfall or solution.iterations >= request.limit:
                return solution
    # Where the fixed elements leave little room, the others vary as the root of the bound.
    is_tight = blocks.highest_bound < bound + 100 * tolerance
    return _by_lagrangian(request, bound, order * (tolerance**0.5 if is_tight else tolerance))


def _made_semidefinite(solution: Solution, request: Request, fixed: Array, slack: float) -> Solution:
    """Move a result that is negative by the tolerance towards a definite matrix with the same fixed elements.

    The one with zeros elsewhere usually serves. If it does not, or is far away, another is solved for.
    """
    matrix, order = solution.matrix, len(fixed)
    margin = cholesky_margin(order, request.dtype)
    if eigenvalues_exceed(matrix, -slack / order**0.5):
        return solution

    def towards(target: Array) -> Array | None:
        return (
            shrink(matrix, target, 0, _TIGHTEST_TOLERANCE, request.dtype)[0]
            if eigenvalues_exceed(target, margin)
            else None
        )

    valid = towards(np.where(fixed, request.g, np.eye(order)))
    if not solution.shortfall and (valid is None or norm(valid - matrix) > 10 * order * request.tolerance):
        with suppress(Infeasible):
            definite = replace(request, bound=margin, start=solution)
            nearer = towards(_with_fixed(definite, fixed, margin, slack).matrix)
            valid = valid if nearer is None else nearer
    return solution if valid is None else solution._replace(matrix=valid)


class _FixedBlocks:
    """Principal submatrices that are fixed throughout, whose eigenvalues limit those of any completion.

    They are each fixed element's block of order 2, and any larger one with all that is fixed in some row.
    """

    def __init__(self, g: Array, fixed: Array) -> None:
        self._g, self._fixed = g, fixed
        kept = fixed | np.eye(len(g), dtype=bool)
        rows = (row for row in np.unique(kept, axis=0) if row.sum() > 2 and kept[np.ix_(row, row)].all())
        self._least = [(row, float(eigensystem(g[np.ix_(row, row)])[0][0])) for row in rows]
        # No completion has a least eigenvalue above this.
        self.highest_bound = min([1 - float(np.abs(g[fixed]).max()), *(least for _, least in self._least)])

    def null_space(self, level: float) -> Array | None:
        """A basis of the blocks' eigenvectors whose eigenvalues are at most `level`, if there are any."""
        if self.highest_bound > level:
            return None
        g = self._g
        first, second = np.nonzero(np.triu(self._fixed) & (1 - np.abs(g) <= level))
        span = np.zeros_like(g)
        span[first, second] = -np.sign(g[first, second])
        span += span.T
        span += np.diag(np.abs(span).sum(axis=0))
        for row in (row for row, least in self._least if least <= level):
            values, vectors = eigensystem(g[np.ix_(row, row)])
            null = vectors[:, values <= level]
            span[np.ix_(row, row)] += null @ null.T
        values, vectors = eigensystem(span)
        spanned = values > 1e-10 * values[-1]
        # Only the zero matrix annihilates everything; the iteration will find the elements infeasible.
        return vectors[:, spanned] if spanned.any() and not spanned.all() else None
