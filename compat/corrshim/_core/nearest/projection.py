"""Projection onto the positive semidefinite matrices, and its derivative (Qi and Sun, 2006)."""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from ..table import Array
from .matrices import EPSILON, eigensystem


class Projection:
    """The nearest semidefinite matrix to a symmetric one (m, m): its negative eigenvalues are set to 0.

    It is made from the eigenvalues (m), ascending, and the eigenvectors. `matrix` (m, m) is the result, and
    equals `factor` @ `factor`.T.
    """

    def __init__(self, values: Array, vectors: Array) -> None:
        self.values, self.vectors = values, vectors
        self._nonpositive = nonpositive = int(np.searchsorted(values, 0, side="right"))
        self.factor = vectors[:, nonpositive:] * np.sqrt(values[nonpositive:])
        self.eigenvalue_error = EPSILON * float(max(-values[0], values[-1]))

    @classmethod
    def of(cls, matrix: Array) -> "Projection":
        """The projection of a symmetric matrix. Raises NoEigenvalues."""
        return cls(*eigensystem(matrix))

    @cached_property
    def matrix(self) -> Array:
        return self.factor @ self.factor.T

    @cached_property
    def squared_norm(self) -> float:
        return float((self.values[self._nonpositive :] ** 2).sum())

    @cached_property
    def slopes(self) -> Array:
        """(m, m): in the basis of eigenvectors, the derivative multiplies each element by its slope."""
        nonpositive = self._nonpositive
        low, high = self.values[:nonpositive, None], self.values[nonpositive:]
        slopes = np.ones_like(self.vectors)
        slopes[:nonpositive, :nonpositive] = 0
        slopes[:nonpositive, nonpositive : len(self.values)] = high / (high - low)
        slopes[nonpositive:, :nonpositive] = slopes[:nonpositive, nonpositive:].T
        return slopes

    @cached_property
    def _one_side(self) -> tuple[Array, Array, bool]:
        """The eigenvectors and slopes for one sign of eigenvalue, which are all that the derivative needs.

        If the negative ones are few it takes those, and says so: the derivative is then the complement.
        """
        nonpositive = self._nonpositive
        complement = 4 * nonpositive < len(self.vectors)
        side = slice(nonpositive) if complement else slice(nonpositive, None)
        slopes = 1 - self.slopes[:, side] if complement else self.slopes[:, side].copy()
        slopes[side] /= 2
        return np.ascontiguousarray(self.vectors[:, side]), slopes, complement

    def derivative(self, change: Array) -> Array:
        """The first-order change (m, m) in the projection, for a symmetric change (m, m) in the matrix."""
        side_vectors, slopes, complement = self._one_side
        half = self.vectors @ (slopes * (self.vectors.T @ (change @ side_vectors))) @ side_vectors.T
        return change - (half + half.T) if complement else half + half.T

    def diagonal_derivative(self, change: Array) -> Array:
        """The diagonal (m) of `derivative`, for a change (m) in the diagonal alone."""
        side_vectors, slopes, complement = self._one_side
        rotated = slopes * (self.vectors.T @ (change[:, None] * side_vectors))
        part = 2 * np.einsum("ij,ij->i", self.vectors @ rotated, side_vectors)
        return change - part if complement else part

    def sensitivities(self) -> Array:
        """(m, m): roughly the derivative of each element by the same element. It is a preconditioner."""
        squares = self.vectors**2
        product = squares @ self.slopes @ squares.T
        return (product + product.T) / 2

    def diagonal_sensitivities(self) -> Array:
        """(m): the same for the diagonal alone."""
        side_vectors, slopes, complement = self._one_side
        part = 2 * np.einsum("ij,ij->i", self.vectors**2 @ slopes, side_vectors**2)
        return 1 - part if complement else part


class FaceProjection(Projection):
    """The projection onto the matrices that are semidefinite on a subspace only.

    That is spanned by the columns of the orthogonal `basis` (m, m) after the first `skip`. The directions
    that are skipped act like eigenvectors whose eigenvalues are infinite.
    """

    def __init__(self, matrix: Array, basis: Array, skip: int) -> None:
        inside = basis[:, skip:]
        values, vectors = eigensystem(inside.T @ matrix @ inside)
        super().__init__(values, inside @ vectors)
        negative = self.vectors[:, : self._nonpositive] * np.sqrt(-values[: self._nonpositive])
        self.vectors = np.hstack([self.vectors, basis[:, :skip]])
        self.matrix = matrix + negative @ negative.T
        self.squared_norm = float(np.vdot(self.matrix, self.matrix))
        self.eigenvalue_error = EPSILON * float(np.linalg.norm(matrix))


def projector(null: Array | None, roots: Array) -> Callable[[Array], Projection]:
    """The projection for matrices whose rows and columns are multiplied by `roots` (m).

    `null` (m, p), if given, spans the directions to skip, before that scaling.
    """
    if null is None:
        return Projection.of
    basis = np.linalg.qr(null / roots[:, None], mode="complete")[0]
    return partial(FaceProjection, basis=basis, skip=null.shape[1])
