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
        self.squared_norm = float(values[cut:] @ values[cut:])
        self.noise = EPSILON * float(max(-values[0], values[-1]))

    @classmethod
    def of(cls, matrix: Matrix) -> "Projection":
        return cls(*eigensystem(matrix))

    @cached_property
    def slopes(self) -> Matrix:
        """The derivative multiplies a change by these, element by element, in the basis of eigenvectors."""
        cut = self._cut
        low, high = self.values[:cut, None], self.values[cut:]
        slopes = np.zeros_like(self.vectors)
        slopes[cut:, cut:] = 1
        slopes[:cut, cut:] = high / (high - low)
        slopes[cut:, :cut] = slopes[:cut, cut:].T
        return slopes

    @cached_property
    def _thin(self) -> tuple[Matrix, Matrix, bool]:
        """The derivative needs one sign's eigenvectors only. With the negative ones it is a complement."""
        cut = self._cut
        complement = 4 * cut < len(self.values)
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
