"""Small operations on symmetric matrices, safe from overflow."""

import math
from typing import Any

import numpy as np

from ..conditions import NoEigenvalues
from ..table import Array

EPSILON = 2.0**-52
# The unit roundoff, whose root is the customary tolerance.
ROUNDOFF = EPSILON / 2


def symmetrised(matrix: Array, diagonal: float = 1.0) -> Array:
    """(A + Aᵀ) / 2 with this diagonal. It is float64, but is rounded to the precision of A."""
    mean = np.where(matrix == matrix.T, matrix, matrix / 2 + matrix.T / 2).astype(np.float64, order="C")
    np.fill_diagonal(mean, diagonal)
    return mean


def rounded(matrix: Array, dtype: np.dtype[Any]) -> Array:
    """A float64 matrix with the values that this one has once it is stored as `dtype`."""
    return matrix.astype(dtype, copy=False).astype(np.float64, copy=False)


def norm(matrix: Array) -> float:
    """The Frobenius norm: the root of the sum of the squares of the elements."""
    largest = float(np.abs(matrix).max(initial=0))
    return largest * float(np.linalg.norm(matrix / largest)) if 0 < largest < math.inf else largest


def eigensystem(matrix: Array) -> tuple[Array, Array]:
    """The eigenvalues (m), ascending, and the eigenvectors as columns (m, m). Raises NoEigenvalues."""
    try:
        return np.linalg.eigh(matrix)
    except np.linalg.LinAlgError as error:
        raise NoEigenvalues("An eigenvalue problem could not be solved.") from error


def eigenvalues_exceed(matrix: Array, level: float) -> bool:
    """Whether every eigenvalue of a matrix with a unit diagonal is above the level, by a Cholesky test."""
    if not np.abs(matrix).max() <= 1:
        return False
    try:
        np.linalg.cholesky(matrix - level * np.eye(len(matrix)))
    except np.linalg.LinAlgError:
        return False
    return True


def cholesky_margin(order: int, dtype: np.dtype[Any]) -> float:
    """The least eigenvalue that leaves room for the rounding errors of a factorisation in this precision."""
    return order * float(np.finfo(dtype).eps)


def rounding_slack(order: int, dtype: np.dtype[Any]) -> float:
    """How far below zero rounding may leave an eigenvalue of a singular correlation matrix."""
    return order**0.5 * float(np.finfo(dtype).eps) + 8 * order * EPSILON


def correlations_of(rows: Array) -> Array:
    """The cosines (m, m) between m rows: a correlation matrix by construction, whatever the rows."""
    units = unit_rows(rows)
    return np.clip(symmetrised(units @ units.T), -1, 1)


def unit_rows(rows: Array) -> Array:
    """Each row divided by its length, unless that is 0."""
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    return rows / np.where(lengths > 0, lengths, 1)


def shortened(rows: Array, longest: float) -> Array:
    """The rows, with any that is longer than `longest` scaled down to it."""
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True) / longest, 1)


def fixed_noise(rows: int, columns: int) -> Array:
    """Normal deviates that are the same in every call. NumPy promises never to change this generator."""
    return np.random.RandomState(0).standard_normal((columns, rows)).T
