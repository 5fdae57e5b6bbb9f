"""How far Y Yᵀ is from G off the diagonal, as a function of loadings Y (m, k), with its derivatives.

For a matrix of rank k each row of Y has length 1. For k factors a row may be shorter, and gets one more
element that makes up its length: the root of the variable's specific variance. So in both problems a position
is m points on a sphere, and there is no other constraint. The derivatives are those along the spheres
(Grubišić and Pietersz, 2007).
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..table import Array
from .matrices import EPSILON, eigensystem, shortened, unit_rows


class Misfit:
    """A quarter of the weighted sum of the squares of Y Yᵀ - G, off the diagonal."""

    def __init__(self, g: Array, squared_weights: Array | None, columns: int, has_specific: bool) -> None:
        """The weights (m, m) are at most 1, and 0 on the diagonal. None means that the others are all 1."""
        self.g, self.squared_weights = g, squared_weights
        self.columns, self.has_specific = columns, has_specific
        self.lightest = 1.0 if squared_weights is None else float(squared_weights[squared_weights > 0].min())

    def weighed(self, matrix: Array) -> Array:
        """Multiply each element of a matrix (m, m) by its squared weight, in place."""
        if self.squared_weights is None:
            np.fill_diagonal(matrix, 0)
        else:
            matrix *= self.squared_weights
        return matrix

    def at(self, loadings: Array) -> Fit:
        """The fit of loadings (m, k), once their rows have been given a length that is allowed."""
        if self.has_specific:
            specific = np.sqrt(np.maximum(1 - _row_products(loadings, loadings), 0))
            loadings = np.hstack([loadings, specific])
        return Fit(self, unit_rows(loadings))


class Fit:
    """The misfit at one position. A step from it has the same shape, with rows at right angles to its own."""

    def __init__(self, misfit: Misfit, position: Array) -> None:
        self.misfit, self.position = misfit, position
        self.loadings = np.ascontiguousarray(position[:, : misfit.columns])
        differences = self.loadings @ self.loadings.T.copy()
        differences -= misfit.g
        self.errors = misfit.weighed(differences)
        self._slopes = self._widened(self.errors @ self.loadings)
        self.multipliers = _row_products(self._slopes, position)  # (m, 1), of the rows' lengths
        self.gradient = self.along_spheres(self._slopes - self.multipliers * position)
        self.steepness = float(np.linalg.norm(self.gradient))

    @cached_property
    def value(self) -> float:
        return float(np.vdot(self.errors, self.loadings @ self.loadings.T.copy() - self.misfit.g)) / 4

    @property
    def value_error(self) -> float:
        """How much the value may change when the position is rounded."""
        return 4 * EPSILON * float(np.abs(self._slopes).sum())

    @property
    def residual(self) -> float:
        """What a caller's tolerance bounds: the norm of the gradient of the whole sum of squares.

        For a rank it is relative to the norm of G. For factors it is the length of a step down the gradient,
        once any row that became longer than 1 is shortened.
        """
        if not self.misfit.has_specific:
            return 4 * self.steepness / float(np.linalg.norm(self.misfit.g))
        return float(np.linalg.norm(shortened(self.loadings - 4 * self._slopes[:, :-1], 1) - self.loadings))

    def moved(self, step: Array) -> Fit:
        return Fit(self.misfit, unit_rows(self.position + step))

    def fall_to(self, other: Fit) -> float:
        """This value less the other, without the cancellation of subtracting them."""
        sums = self.loadings + other.loadings
        slopes = self.errors @ sums + other.errors @ sums
        return float(np.vdot(self.loadings - other.loadings, slopes)) / 4

    def along_spheres(self, step: Array) -> Array:
        return step - _row_products(step, self.position) * self.position

    def hessian_times(self, step: Array) -> Array:
        y, change = self.loadings, step[:, : self.misfit.columns]
        if self.misfit.squared_weights is None:
            image = change @ self._products + y @ (change.T @ y) - 2 * _row_products(change, y) * y
        else:
            image = self.misfit.weighed(np.hstack([change, y]) @ np.hstack([y, change]).T) @ y
        image += self.errors @ change
        return self.along_spheres(self._widened(image) - self.multipliers * step)

    def preconditioned(self, gradient: Array) -> Array:
        """Newton's step, but for its sign, if the Hessian were diagonal on the loadings' principal axes."""
        axes, diagonal, normals = self._preconditioner
        scaled = (gradient @ axes / diagonal) @ axes.T
        return scaled - _row_products(scaled, self.position) * normals

    @cached_property
    def _products(self) -> Array:
        return self.loadings.T @ self.loadings

    @cached_property
    def _preconditioner(self) -> tuple[Array, Array, Array]:
        k, weights = self.misfit.columns, self.misfit.squared_weights
        axes = np.eye(self.position.shape[1])
        axes[:k, :k] = eigensystem(self._products)[1]
        turned = self.position @ axes
        squares = turned[:, :k] ** 2
        others = np.maximum(squares.sum(axis=0) - squares, 0) if weights is None else weights @ squares
        # These stand for the Hessian's other terms. The constant keeps steps short where all of them vanish.
        rest = np.linalg.norm(self._slopes, axis=1) + 0.3 * np.linalg.norm(self.errors, axis=1)
        diagonal = self._widened(others) + rest[:, None] + 1e-3 * self.misfit.lightest
        normals = (turned / diagonal) @ axes.T
        return axes, diagonal, normals / _row_products(normals, self.position)

    def _widened(self, matrix: Array) -> Array:
        """A matrix (m, k), with a column of zeros for the specific parts if there are any."""
        return np.hstack([matrix, np.zeros((len(matrix), 1))]) if self.misfit.has_specific else matrix


def _row_products(a: Array, b: Array) -> Array:
    return np.einsum("ij,ij->i", a, b)[:, None]
