"""An augmented Lagrangian method with Newton steps (after Qi and Sun, 2011), for a weight on each element.

The unknowns are the elements that are not fixed, so the others stay exact. A multiplier and a penalty keep
the matrix semidefinite. The penalty starts at the lightest weight and grows only as it must, because its
rounding errors drown whatever is much lighter.
"""

import numpy as np

from .cone import FaceProjection, Projection
from .descent import conjugate_gradients, line_search
from .matrices import EPSILON
from .outcomes import Infeasible, Matrix, Shortfall, Solution, out_of_iterations, out_of_precision

_MOST_NEWTON_STEPS = 25
_MOST_INNER_STEPS = 5000
_MOST_FACTORISED = 500  # unknowns
_PATIENCE = 6  # iterations without progress
_LONG = 40_000  # inner steps that count as one such iteration
_EASY = 8  # evaluations in one minimisation


class _Problem:
    def __init__(self, g: Matrix, weights: Matrix, free: Matrix, null: Matrix | None) -> None:
        self.origin, self.free, self._null = np.clip(g, -1, 1), free, null
        self.squares = weights**2 * free
        self.pull = self.squares * (self.origin - g)
        self.scales = np.maximum(self.squares, 1)
        self.has_fixed = np.count_nonzero(~free) > len(g)
        self.evaluations = self.inner_steps = 0
        self.update(np.zeros_like(g), 1.0)

    def update(self, multiplier: Matrix, penalty: float) -> None:
        """Each variable's penalty follows its multiplier, so that one under strain does not stiffen all."""
        self.multiplier, self.penalty = multiplier, penalty
        roots = (penalty * (1 + np.abs(multiplier.diagonal()))) ** 0.25
        self.stiffness = np.outer(roots, roots)
        if self._null is not None:
            self._basis = np.linalg.qr(self._null / roots[:, None], mode="complete")[0]

    def project(self, matrix: Matrix) -> Projection:
        if self._null is None:
            return Projection.of(matrix)
        return FaceProjection(matrix, self._basis, self._null.shape[1])

    def refuse_if_infeasible(self, multiplier: Matrix, tolerance: float) -> None:
        """If Y is semidefinite and zero at the free elements, G.Y is not negative for any completion."""
        witness, order = multiplier * ~self.free / self.stiffness, len(multiplier)
        witness -= min(self.project(witness).values[0], 0) * np.eye(order)
        witness *= self.stiffness
        size = max(np.trace(witness), _norm(witness))
        if np.vdot(witness, self.origin) < -max(tolerance / 2, 16 * order * EPSILON) * size:
            raise Infeasible

    def evaluate(self, position: Matrix) -> "_Point":
        self.evaluations += 1
        return _Point(self, position)


class _Point:
    """`position` is a change, which keeps the small changes of heavy elements accurate."""

    def __init__(self, problem: _Problem, position: Matrix) -> None:
        self.position, self.matrix = position, problem.origin + position
        stiffness = problem.stiffness
        self.part = part = problem.project(problem.multiplier / stiffness - stiffness * self.matrix)
        self.multiplier = stiffness * part.matrix
        pull = problem.squares * position
        self.gradient = (pull + problem.pull - self.multiplier) * problem.free
        terms = (pull / 2 + problem.pull) * position
        self.value = float(terms.sum()) + part.squared_norm / 2
        move = (self.multiplier - problem.multiplier) / stiffness
        self.infeasibility = _norm(move / stiffness)
        # How far G would have to move for this point to be stationary.
        self.backward_error = _norm(self.gradient / problem.scales)
        self.is_close = _norm(self.gradient / np.sqrt(problem.scales)) <= 0.2 * _norm(move)
        noise = 4 * part.noise * len(position) ** 0.5
        self.value_noise = 16 * EPSILON * float(np.abs(terms).sum()) + 4 * noise * part.squared_norm**0.5
        self.gradient_is_noise = _norm(self.gradient / stiffness) <= noise
        self.move_is_noise = _norm(move) <= noise


def _norm(matrix: Matrix) -> float:
    return float(np.linalg.norm(matrix))


def solve(
    g: Matrix,
    weights: Matrix,
    free: Matrix,
    tolerance: float,
    accuracy: float,
    limit: int,
    null: Matrix | None,
    is_last_resort: bool,
) -> Solution:
    """The lightest positive weight must be 1. The result's eigenvalues may be negative by the tolerance.

    `accuracy` is what will do for the elements, if rounding keeps the gradient above the tolerance. `null`
    spans what the result is known to annihilate: unless told so, the multiplier would have to be infinite.
    """
    problem = _Problem(g, weights, free, null)
    position = np.zeros_like(g)
    iterations, idle = 0, 0.0
    # A minimisation that was cut short usually ends in a later iteration, but an easier problem ends sooner.
    unfinished = 0.2 if is_last_resort else 2
    previous = least = np.inf
    shortfall: Shortfall | None = None
    while shortfall is None:
        iterations += 1
        spent, problem.inner_steps = problem.evaluations, 0
        point, solved = _minimise(problem, position, tolerance)
        was_easy = problem.evaluations - spent <= _EASY
        position, infeasibility = point.position, point.infeasibility
        residual = max(infeasibility, point.backward_error)
        if infeasibility <= tolerance < residual and point.gradient_is_noise:
            residual = max(infeasibility, _uncertainty(problem, point) * tolerance / accuracy)
        feasible = point.move_is_noise or infeasibility <= tolerance * _leeway(problem, point)
        if residual <= tolerance and (feasible or iterations >= limit or idle):
            break
        if infeasibility > previous / 2 and problem.has_fixed:
            problem.refuse_if_infeasible(point.multiplier, tolerance)
        waste = 0 if solved else max(unfinished, problem.inner_steps / _LONG)
        stuck = max(waste, feasible or problem.penalty > 1e16)
        idle = 0 if residual < least / 2 else idle + stuck
        least = min(least, residual)
        if idle >= _PATIENCE and point.gradient_is_noise:
            shortfall = out_of_precision(residual, tolerance)
        elif idle >= _PATIENCE or iterations >= limit:
            shortfall = out_of_iterations(iterations, residual, tolerance)
        elif solved:
            settled = _norm(point.multiplier) <= 2 * _norm(problem.multiplier)
            # A higher penalty makes a hard minimisation harder still.
            slow = settled and not feasible and infeasibility > previous / (5 if was_easy else 1.5)
            problem.update(point.multiplier, problem.penalty * (4 if slow else 1))
            previous = infeasibility
    return Solution(point.matrix, iterations, problem.evaluations, residual, shortfall)


def _leeway(problem: _Problem, point: _Point) -> float:
    """Less than 1 if removing the infeasibility would move heavy elements enough to show in the distance."""
    if problem.has_fixed:
        return 1
    return min(1, (max(np.vdot(problem.squares, point.position**2), 1) / problem.scales.max()) ** 0.5)


def _minimise(problem: _Problem, position: Matrix, tolerance: float) -> tuple[_Point, bool]:
    """Minimise the Lagrangian as accurately as the next change of multiplier deserves. Says if it could."""
    point = problem.evaluate(position)
    for _ in range(_MOST_NEWTON_STEPS):
        enough = point.is_close if point.infeasibility > tolerance else point.backward_error <= tolerance
        if enough or point.gradient_is_noise:
            return point, True
        following = line_search(problem.evaluate, point, _direction(problem, point))
        if following is None:
            break
        point = following
    return point, False


def _direction(problem: _Problem, point: _Point) -> Matrix:
    part, stiffness, free = point.part, problem.stiffness, problem.free
    # An element of weight zero may have no curvature of its own.
    squares = np.where(problem.squares > 0, problem.squares, min(point.backward_error, 1) / 10)
    squares, right = squares / stiffness**2 + 1e-14, -point.gradient / stiffness
    if np.count_nonzero(free) <= 2 * _MOST_FACTORISED and len(free) <= 64:
        return _factorised(part, squares, free, right) / stiffness

    def product(change: Matrix) -> Matrix:
        problem.inner_steps += 1
        return (squares * change + part.derivative(change)) * free

    diagonal = squares + part.sensitivities()
    return conjugate_gradients(product, right, diagonal, 1e-2, _MOST_INNER_STEPS) / stiffness


def _factorised(part: Projection, squares: Matrix, free: Matrix, right: Matrix) -> Matrix:
    """Solve a small Newton system directly, which ill-conditioning does not slow."""
    rows, columns = np.nonzero(np.triu(free))
    first, second = np.nonzero(np.triu(part.slopes))
    by_row, by_column = part.vectors[rows], part.vectors[columns]
    basis = by_row[:, first] * by_column[:, second] + by_row[:, second] * by_column[:, first]
    basis *= np.sqrt(part.slopes[first, second] / (1 + (first == second)))
    hessian = basis @ basis.T + np.diag(squares[rows, columns])
    scale = np.diag(hessian) ** -0.5
    change = np.zeros_like(right)
    hessian *= np.outer(scale, scale)
    change[rows, columns] = scale * np.linalg.solve(hessian, scale * right[rows, columns])
    return change + change.T


def _uncertainty(problem: _Problem, point: _Point) -> float:
    """How far the weighted elements would yet move, when all that is left of the gradient is rounding."""
    return float(np.linalg.norm(_direction(problem, point)[problem.squares > 0]))
