"""The nearest correlation matrix: choose a method, and see to it that the result is valid.

X has no eigenvalue below a exactly if (X - aI) / (1 - a) is a correlation matrix, so the methods themselves
know no bound.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import dual, lagrangian, ranges
from .cone import Projection
from .matrices import (
    ROUNDOFF,
    cholesky_margin,
    correlations_of,
    eigensystem,
    exceeds,
    rounded,
    rounding_slack,
)
from .outcomes import Infeasible, Matrix, PrecisionLimit, Solution

# Past these the dual method needs many steps, or loses the light variables to rounding.
_LARGEST_DUAL_ELEMENT = 1e4
_LIGHTEST_DUAL_WEIGHT = 1e-3
_TIGHTEST_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Request:
    """The matrices are finite and symmetric. A setting that is not positive takes its default."""

    g: Matrix  # with a unit diagonal
    bound: float = 0.0  # below 1
    weights: Matrix | None = None  # positive, one for each variable; or not negative, one for each element
    fixed: Matrix | None = None  # true off the diagonal only
    tolerance: float = 0.0
    limit: int = 0
    inner_limit: int = 0
    dtype: np.dtype[Any] = field(default=np.dtype(np.float64))  # what the result will be stored as


def nearest(request: Request) -> Solution:
    """Raises Infeasible. A result with a `shortfall` is still valid, unless elements are fixed."""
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
    if order == 1 or (exceeds(g, request.bound - slack) and (not margin or exceeds(g, margin))):
        return Solution(g.copy())
    if request.fixed is not None and request.fixed.any():
        return _with_fixed(request, request.fixed, margin, slack)
    solution = _solve(request, max(request.bound, 2 * margin))
    return solution._replace(matrix=_stored(solution.matrix, request, margin))


def _stored(unit: Matrix, request: Request, margin: float) -> Matrix:
    """Apply the bound to a correlation matrix, and raise it until rounding does no harm."""
    is_double = request.dtype == np.float64
    level = margin if is_double else max(margin, request.bound)
    bound, extra = max(request.bound, 2 * margin), float(np.finfo(request.dtype).eps)
    while True:
        matrix = rounded(unit * max(1 - bound, 0), request.dtype)
        np.fill_diagonal(matrix, 1)
        if (is_double and not margin) or bound >= 1 or exceeds(matrix, level):
            return matrix
        bound, extra = bound + extra, 2 * extra


def _with_fixed(request: Request, fixed: Matrix, margin: float, slack: float) -> Solution:
    """The bound holds only to the tolerance. So a tiny bound is raised, by as much as the elements allow."""
    g = request.g
    most = _least_eigenvalue_of_blocks(g, fixed)
    if most < request.bound - slack or most <= margin != 0:
        raise Infeasible
    # Elements that were rounded to single precision may be consistent only to that precision.
    floor = 0 if request.dtype == np.float64 else slack * len(g) ** 0.5
    tolerance = min(max(request.tolerance, floor), 1e-4)
    while True:
        bound = max(request.bound, 2 * (margin + tolerance)) if margin else 0
        try:
            if most < bound - slack:
                raise Infeasible
            # Where the fixed elements leave no room to spare, the others vary as the root of the bound.
            accuracy = len(g) * (tolerance**0.5 if most < bound + 100 * tolerance else tolerance)
            solution = _solve(replace(request, tolerance=tolerance), bound, accuracy)
            break
        except Infeasible:
            if bound == request.bound or tolerance <= _TIGHTEST_TOLERANCE:
                raise
            tolerance /= 100
    matrix = np.where(fixed, g, rounded(np.clip(solution.matrix, -1, 1) * (1 - bound), request.dtype))
    np.fill_diagonal(matrix, 1)
    return solution._replace(matrix=matrix)


def _least_eigenvalue_of_blocks(g: Matrix, fixed: Matrix) -> float:
    """What no completion can exceed, going by single elements and by blocks that are fixed throughout."""
    largest = float(np.abs(g[fixed]).max())
    if largest > 1:
        raise Infeasible
    kept = fixed | np.eye(len(g), dtype=bool)
    blocks = (np.ix_(row, row) for row in np.unique(kept, axis=0) if row.sum() > 2)
    return min([1 - largest, *(float(eigensystem(g[b])[0][0]) for b in blocks if kept[b].all())])


def _solve(request: Request, bound: float, accuracy: float = 0.0) -> Solution:
    """The correlation matrix that is nearest to G / (1 - bound)."""
    weights, order = request.weights, len(request.g)
    free = ~np.eye(order, dtype=bool)
    has_fixed = request.fixed is not None and bool(request.fixed.any())
    if weights is None or (weights.ndim == 2 and np.ptp(weights[free]) == 0):
        weights = np.ones(order)
    if weights.ndim == 1 and not has_fixed and (solution := _by_duality(request, weights, bound)):
        return solution
    if request.fixed is not None:
        free &= ~request.fixed
    logarithms = np.log10(weights)
    logarithms = np.where(
        free, logarithms if weights.ndim == 2 else logarithms + logarithms[:, None], -np.inf
    )
    solution = _by_lagrangian(request, bound, free, logarithms, accuracy or request.tolerance)
    if has_fixed:
        return solution
    return solution._replace(matrix=correlations_of(Projection.of(solution.matrix).factor))


def _by_duality(request: Request, weights: Matrix, bound: float) -> Solution | None:
    """None if the other method would do better."""
    weights = weights / weights.max()
    g = request.g / (1 - bound)
    np.fill_diagonal(g, 1)
    if weights.min() < _LIGHTEST_DUAL_WEIGHT or np.abs(g).max() > _LARGEST_DUAL_ELEMENT:
        return None
    solution = dual.solve(g, weights, request.tolerance, request.limit, request.inner_limit)
    return None if isinstance(solution.shortfall, PrecisionLimit) and weights.min() < 1 else solution


def _by_lagrangian(
    request: Request, bound: float, free: Matrix, logarithms: Matrix, accuracy: float
) -> Solution:
    """Heavy elements that conflict strain the arithmetic. If they do, try again with their lead cut."""

    def attempt(weights: ranges.Reduced, limit: int) -> Solution:
        g = ranges.elements(request.g, 1 - bound, weights.values)
        solution = lagrangian.solve(g.values, weights.values, free, request.tolerance, accuracy, limit)
        if solution.shortfall or (g.faithful and weights.faithful):
            return solution
        what = "weights" if g.faithful else "elements"
        message = f"The {what} differ too much in size for the smaller ones to have their due effect."
        return solution._replace(shortfall=PrecisionLimit(message))

    wide = ranges.weights(logarithms, ranges.WEIGHT_SPAN)
    first = attempt(wide, request.limit)
    if first.shortfall is None or first.iterations >= request.limit:
        return first
    narrow = ranges.weights(logarithms, 0)
    if np.allclose(narrow.values, wide.values):
        return first
    second = attempt(narrow, request.limit - first.iterations)
    return second._replace(
        iterations=first.iterations + second.iterations, evaluations=first.evaluations + second.evaluations
    )
