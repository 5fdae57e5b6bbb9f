"""Projection onto the positive semidefinite matrices, and its derivative (Qi and Sun, 2006)."""

from functools import cached_property

import numpy as np

from .matrices import EPSILON, eigensystem
from .outcomes import Matrix


class Projection:
    """The positive part of the symmetric matrix that has these eigenvalues, ascending, and eigenvectors."""

    def __init__(self, values: Matrix, vectors: Matrix) -> None:
        self.values, self.vectors = values, vectors
        self._cut = cut = int(np.searchsorted(values, 0, side="right"))
        self.factor = vectors[:, cut:] * np.sqrt(values[cut:])
        self.noise = EPSILON * float(max(-values[0], values[-1]))

    @classmethod
    def of(cls, matrix: Matrix) -> "Projection":
        return cls(*eigensystem(matrix))

    @cached_property
    def matrix(self) -> Matrix:
        return self.factor @ self.factor.T

    @cached_property
    def squared_norm(self) -> float:
        return float((self.values[self._cut :] ** 2).sum())

    @cached_property
    def slopes(self) -> Matrix:
        """The derivative multiplies a change by these, element by element, in the basis of eigenvectors."""
        cut = self._cut
        low, high = self.values[:cut, None], self.values[cut:]
        slopes = np.ones_like(self.vectors)
        slopes[:cut, :cut] = 0
        slopes[:cut, cut : len(self.values)] = high / (high - low)
        slopes[cut:, :cut] = slopes[:cut, cut:].T
        return slopes

    @cached_property
    def _thin(self) -> tuple[Matrix, Matrix, bool]:
        """The derivative needs one sign's eigenvectors only. With the negative ones it is a complement."""
        cut = self._cut
        complement = 4 * cut < len(self.vectors)
        side = slice(cut) if complement else slice(cut, None)
        slopes = 1 - self.slopes[:, side] if complement else self.slopes[:, side].copy()
        slopes[side] /= 2
        return np.ascontiguousarray(self.vectors[:, side]), slopes, complement

    def derivative(self, change: Matrix) -> Matrix:
        thin, slopes, complement = self._thin
        half = self.vectors @ (slopes * (self.vectors.T @ (change @ thin))) @ thin.T
        return change - (half + half.T) if complement else half + half.T

    def diagonal_derivative(self, change: Matrix) -> Matrix:
        """The diagonal of the derivative, for a change in the diagonal alone."""
        thin, slopes, complement = self._thin
        turned = slopes * (self.vectors.T @ (change[:, None] * thin))
        part = 2 * np.einsum("ij,ij->i", self.vectors @ turned, thin)
        return change - part if complement else part

    def sensitivities(self) -> Matrix:
        """Roughly how each element of the projection answers to the same element of the matrix."""
        squares = self.vectors**2
        product = squares @ self.slopes @ squares.T
        return (product + product.T) / 2

    def diagonal_sensitivities(self) -> Matrix:
        thin, slopes, complement = self._thin
        part = 2 * np.einsum("ij,ij->i", self.vectors**2 @ slopes, thin**2)
        return 1 - part if complement else part


class FaceProjection(Projection):
    """Onto the matrices that are semidefinite on a subspace: that of the columns of `basis` after `skip`.

    The directions that are skipped act like eigenvectors whose eigenvalues are infinite.
    """

    def __init__(self, matrix: Matrix, basis: Matrix, skip: int) -> None:
        inside = basis[:, skip:]
        values, vectors = eigensystem(inside.T @ matrix @ inside)
        super().__init__(values, inside @ vectors)
        negative = self.vectors[:, : self._cut] * np.sqrt(-values[: self._cut])
        self.vectors = np.hstack([self.vectors, basis[:, :skip]])
        self.matrix = matrix + negative @ negative.T
        self.squared_norm = float(np.vdot(self.matrix, self.matrix))
        self.noise = EPSILON * float(np.linalg.norm(matrix))
