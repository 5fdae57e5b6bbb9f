"""An augmented Lagrangian method with Newton steps (after Qi and Sun, 2011), for a weight on each element.

The unknowns are the elements that are not fixed, so the others stay exact. A multiplier and a penalty keep
the matrix semidefinite. The penalty starts at the lightest weight and grows only as it must, because its
rounding errors drown whatever is much lighter.
"""

from __future__ import annotations

import numpy as np

from ..conditions import Infeasible, Shortfall
from ..table import Array
from . import splitting
from .blocks import BlockBasis
from .matrices import EPSILON
from .newton import Solution, conjugate_gradients, line_search, out_of_iterations, out_of_precision
from .projection import Projection, projector

_MOST_NEWTON_STEPS = 25
_MOST_INNER_STEPS = 5000
_MOST_FACTORISED = 500  # unknowns
_MOST_STALLED = 6  # iterations without progress
_INNER_STEPS_PER_STALL = 40_000  # so many count as one such iteration
_FEW_EVALUATIONS = 8  # in a minimisation that counts as easy


def solve(
    g: Array,
    weights: Array,
    free: Array,
    tolerance: float,
    accuracy: float,
    limit: int,
    null: Array | None,
    is_last_resort: bool,
    start: Solution | None,
) -> Solution:
    """The semidefinite X that minimises the norm of weights * (G - X), and equals G where it is not `free`.

    g, the weights and the mask `free` are (m, m), and the lightest positive weight must be 1. The result's
    eigenvalues may be negative by the `tolerance`. Raises Infeasible.

    `accuracy` is what will do for the elements, if rounding keeps the gradient above the tolerance. `limit`
    bounds the changes of the multiplier. `null` (m, p) spans vectors that X is known to annihilate: unless
    told so, the multiplier would have to be infinite. Unless it `is_last_resort`, it gives up sooner.
    `start` is the solution, if there is one, of almost the same problem.
    """
    problem = _Problem(g, weights, free, null)
    position = np.zeros_like(g) if problem.is_small else problem.head_start(tolerance, start)
    iterations, stalled = 0, 0.0
    # A minimisation that was cut short usually ends in a later iteration, but an easier problem ends sooner.
    unfinished = 0.2 if is_last_resort else 2
    previous = least = np.inf
    shortfall: Shortfall | None = None
    while shortfall is None:
        iterations += 1
        spent, problem.inner_steps = problem.evaluations, 0
        point, solved = _minimise(problem, position, tolerance)
        was_easy = problem.evaluations - spent <= _FEW_EVALUATIONS
        position, infeasibility = point.position, point.infeasibility
        residual = max(infeasibility, point.backward_error)
        if infeasibility <= tolerance < residual and point.gradient_is_rounding:
            residual = max(infeasibility, _uncertainty(problem, point) * tolerance / accuracy)
        feasible = point.move_is_rounding or infeasibility <= tolerance * _tolerance_factor(problem, point)
        if residual <= tolerance and (feasible or iterations >= limit or stalled):
            break
        if infeasibility > previous / 2 and problem.has_fixed:
            problem.refuse_if_infeasible(point.multiplier, tolerance)
        waste = 0 if solved else max(unfinished, problem.inner_steps / _INNER_STEPS_PER_STALL)
        stuck = max(waste, feasible or problem.penalty > 1e16)
        stalled = 0 if residual < least / 2 else stalled + stuck
        least = min(least, residual)
        if stalled >= _MOST_STALLED and point.gradient_is_rounding:
            shortfall = out_of_precision(residual, tolerance)
        elif stalled >= _MOST_STALLED or iterations >= limit:
            shortfall = out_of_iterations(iterations, residual, tolerance)
        elif solved:
            is_steady = _norm(point.multiplier) <= 2 * _norm(problem.multiplier)
            # A higher penalty makes a hard minimisation harder still.
            slow = is_steady and not feasible and infeasibility > previous / (5 if was_easy else 1.5)
            problem.update(point.multiplier, problem.penalty * (4 if slow else 1))
            previous = infeasibility
    matrix, multiplier = (problem.basis.matrix(part, back=True) for part in (point.matrix, point.multiplier))
    return Solution(matrix, iterations, problem.evaluations, residual, shortfall, multiplier)


class _Problem:
    """The data, and the present multiplier and penalty, all in `basis`.

    `origin` is G clipped to what the diagonal allows. A problem that `is_small` has its Newton systems
    factorised, and needs neither another basis nor a head start.
    """

    def __init__(self, g: Array, weights: Array, free: Array, null: Array | None) -> None:
        self.squared_weights, self.free = weights**2 * free, free
        self.is_small = np.count_nonzero(free) <= 2 * _MOST_FACTORISED and len(free) <= 64
        self.basis = BlockBasis(g, None if self.is_small else np.where(free, weights, -1))
        self._g = self.basis.matrix(np.where(free, g, np.clip(g, -1, 1)))
        largest = np.sqrt(np.outer(self.basis.variances, self.basis.variances))
        self.origin = np.where(free, np.clip(self._g, -largest, largest), self._g)
        self._null = None if null is None else self.basis.vectors(null)
        self.gradient_at_origin = self.squared_weights * (self.origin - self._g)
        self.scales = np.maximum(self.squared_weights, 1)
        self.has_fixed = np.count_nonzero(~free) > len(g)
        self.evaluations = self.inner_steps = 0
        self.update(np.zeros_like(g), 1.0)

    def update(self, multiplier: Array, penalty: float) -> None:
        """Each variable's penalty follows its own multiplier, so that a large one does not raise them all."""
        self.multiplier, self.penalty = multiplier, penalty
        roots = (penalty * (1 + np.abs(multiplier.diagonal())) / self.basis.variances) ** 0.25
        self.penalty_scale = np.outer(roots, roots)
        self.project = projector(self._null, roots)

    def head_start(self, tolerance: float, start: Solution | None) -> Array:
        """Take the multiplier that splitting finds, if it finds one. Returns the position to start from."""
        first = splitting.Estimate(self.origin, self.multiplier)
        if start is not None and start.multiplier is not None:
            first = splitting.Estimate(self.basis.matrix(start.matrix), self.basis.matrix(start.multiplier))
        found = splitting.estimate(
            self._g, self.squared_weights, self.free, self.basis.variances, self._null, tolerance / 10, first
        )
        if found is None:
            return np.zeros_like(self.origin)
        self.update(found.multiplier, self.penalty)
        return (found.matrix - self.origin) * self.free

    def refuse_if_infeasible(self, multiplier: Array, tolerance: float) -> None:
        """Raise Infeasible if the multiplier gives a proof that the fixed elements have no completion.

        The proof is a semidefinite Y, zero at the free elements, whose inner product with G is negative.
        """
        certificate, order = multiplier * ~self.free / self.penalty_scale, len(multiplier)
        certificate -= min(self.project(certificate).values[0], 0) * np.eye(order)
        certificate *= self.penalty_scale
        size = max(np.trace(certificate), _norm(certificate))
        if np.vdot(certificate, self.origin) < -max(tolerance / 2, 16 * order * EPSILON) * size:
            raise Infeasible

    def evaluate(self, position: Array) -> _Point:
        self.evaluations += 1
        return _Point(self, position)


class _Point:
    """The Lagrangian at origin + `position`. A change, unlike a sum, stays accurate where it is small."""

    def __init__(self, problem: _Problem, position: Array) -> None:
        self.position, self.matrix = position, problem.origin + position
        penalty_scale = problem.penalty_scale
        projection = problem.project(problem.multiplier / penalty_scale - penalty_scale * self.matrix)
        self.projection, self.multiplier = projection, penalty_scale * projection.matrix
        change = problem.squared_weights * position
        self.gradient = (change + problem.gradient_at_origin - self.multiplier) * problem.free
        terms = (change / 2 + problem.gradient_at_origin) * position
        self.value = float(terms.sum()) + projection.squared_norm / 2
        move = (self.multiplier - problem.multiplier) / penalty_scale
        self.infeasibility = _norm(move / penalty_scale)
        # How far G would have to move for this point to be stationary.
        self.backward_error = _norm(self.gradient / problem.scales)
        self.is_close = _norm(self.gradient / np.sqrt(problem.scales)) <= 0.2 * _norm(move)
        rounding = 4 * projection.eigenvalue_error * len(position) ** 0.5
        self.value_error = (
            16 * EPSILON * float(np.abs(terms).sum()) + 4 * rounding * projection.squared_norm**0.5
        )
        self.gradient_is_rounding = _norm(self.gradient / penalty_scale) <= rounding
        self.move_is_rounding = _norm(move) <= rounding


def _tolerance_factor(problem: _Problem, point: _Point) -> float:
    """Less than 1 if removing the infeasibility would move heavy elements enough to show in the distance."""
    if problem.has_fixed:
        return 1
    return min(1, (max(np.vdot(problem.squared_weights, point.position**2), 1) / problem.scales.max()) ** 0.5)


def _minimise(problem: _Problem, position: Array, tolerance: float) -> tuple[_Point, bool]:
    """Minimise the Lagrangian as far as the next multiplier needs. Returns the point, and whether it did."""
    point = problem.evaluate(position)
    for _ in range(_MOST_NEWTON_STEPS):
        enough = point.is_close if point.infeasibility > tolerance else point.backward_error <= tolerance
        if enough or point.gradient_is_rounding:
            return point, True
        following = line_search(problem.evaluate, point, _direction(problem, point))
        if following is None:
            break
        point = following
    return point, False


def _direction(problem: _Problem, point: _Point) -> Array:
    """The Newton step (m, m) from this point."""
    projection, penalty_scale, free = point.projection, problem.penalty_scale, problem.free
    # An element of weight zero may have no curvature of its own.
    for_weight_zero = min(point.backward_error, 1) / 10
    curvature = np.where(problem.squared_weights > 0, problem.squared_weights, for_weight_zero)
    curvature, right = curvature / penalty_scale**2 + 1e-14, -point.gradient / penalty_scale
    if problem.is_small:
        return _factorised(projection, curvature, free, right) / penalty_scale

    def product(change: Array) -> Array:
        problem.inner_steps += 1
        return (curvature * change + projection.derivative(change)) * free

    diagonal = curvature + projection.sensitivities()
    return conjugate_gradients(product, right, diagonal, 1e-2, _MOST_INNER_STEPS) / penalty_scale


def _factorised(projection: Projection, curvature: Array, free: Array, right: Array) -> Array:
    """Solve a small Newton system directly, which ill-conditioning does not slow."""
    rows, columns = np.nonzero(np.triu(free))
    first, second = np.nonzero(np.triu(projection.slopes))
    by_row, by_column = projection.vectors[rows], projection.vectors[columns]
    basis = by_row[:, first] * by_column[:, second] + by_row[:, second] * by_column[:, first]
    basis *= np.sqrt(projection.slopes[first, second] / (1 + (first == second)))
    hessian = basis @ basis.T + np.diag(curvature[rows, columns])
    scale = np.diag(hessian) ** -0.5
    change = np.zeros_like(right)
    hessian *= np.outer(scale, scale)
    change[rows, columns] = scale * np.linalg.solve(hessian, scale * right[rows, columns])
    return change + change.T


def _uncertainty(problem: _Problem, point: _Point) -> float:
    """How far the weighted elements would yet move, when all that is left of the gradient is rounding."""
    return float(np.linalg.norm(_direction(problem, point)[problem.squared_weights > 0]))


def _norm(matrix: Array) -> float:
    return float(np.linalg.norm(matrix))
