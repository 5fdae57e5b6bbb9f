"""Partial covariances and correlations: what is left when some variables are held fixed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .conditions import Condition, culprits
from .summation import sum_error
from .table import Array

DOUBLE_EPSILON = 2.0**-52
# In units of epsilon. Rounding in the input is forgiven more readily than a small variance is called zero.
_NEGLIGIBLE, _FORGIVEN = 4, 256


class NotFinite(Condition):
    _sentence = "The matrix holds an infinity or NaN{}."


class NotSemidefinite(Condition):
    _sentence = "The matrix is not positive semidefinite, so no data have these covariances{}."


class Partial(NamedTuple):
    covariance: Array
    correlation: Array
    rank: int  # of the given variables
    # Those that were dropped although they differ from the others in a way that bears on the results.
    blurred: Array


def partial(
    c: Array,
    dependent: Sequence[int] | Array,
    given: Sequence[int] | Array,
    epsilon: float = DOUBLE_EPSILON,
    columns: int = 0,
) -> Partial:
    """From a symmetric covariance or correlation matrix whose elements were rounded to `epsilon`.

    A variance counts as 0 if that rounding, or the error of the sums behind the matrix, could account for it.
    A given variable that the others explain is dropped. A dependent one that they explain has covariances
    of 0 and correlations of NaN. Raises NotFinite, or NotSemidefinite if the given variables with any two
    dependent ones are not so. Other variables are never read. `columns` is the order of the whole matrix, if
    c is only a part.
    """
    fixed = len(given)
    chosen = np.concatenate([np.asarray(given, np.intp), np.asarray(dependent, np.intp)])
    a, exponent = _balanced(np.asarray(c[np.ix_(chosen, chosen)], np.float64), chosen)
    summed = sum_error(columns or len(c))
    factor, pivots = _pivoted_cholesky(a, fixed, epsilon, summed)
    rest = np.delete(np.arange(len(a)), pivots)
    explained = factor[:, rest]
    left = a[np.ix_(rest, rest)] - explained.T @ explained
    left = np.triu(left) + np.triu(left, 1).T

    # Rounding reaches a residual through its regression coefficients.
    root = np.sqrt(a.diagonal())
    reach = a.diagonal()[rest]
    if pivots:
        slopes = np.linalg.solve(factor[:, pivots], explained) * root[pivots, None]
        reach = reach + np.square(slopes).sum(axis=0)
    stored = epsilon * np.sqrt(len(pivots) + 1)
    variance = left.diagonal().copy()
    widest = np.sqrt(np.maximum(variance, 0) + (_FORGIVEN * stored + 2 * summed) * reach)
    if (impossible := (abs(left) > np.outer(widest, widest)).any(axis=0)).any():
        raise NotSemidefinite(np.sort(chosen[rest[impossible]]))

    wanted = slice(fixed - len(pivots), None)
    dropped = slice(wanted.start)
    bearing = _exceeds_rounding(
        left[dropped, wanted], np.outer(reach[dropped], reach[wanted]), stored + summed
    )
    gone = (variance <= (_NEGLIGIBLE * stored + summed) * reach)[wanted]
    left, variance = left[wanted, wanted], variance[wanted]
    left[gone] = left[:, gone] = 0.0
    variance[gone] = np.nan
    correlation = np.clip(left / np.sqrt(np.outer(variance, variance)), -1.0, 1.0)
    exponent, blurred = exponent[fixed:], chosen[rest[dropped]][bearing.any(axis=1)]
    return Partial(np.ldexp(left, exponent[:, None] + exponent), correlation, len(pivots), blurred)


def _exceeds_rounding(covariances: Array, reaches: Array, rounding: float) -> Array:
    """Of a variable with next to no variance left. Its covariances go as the root, so they show it sooner."""
    return abs(covariances) > 4 * _NEGLIGIBLE * rounding * np.sqrt(reaches)


def _balanced(a: Array, chosen: Array) -> tuple[Array, Array]:
    """The matrix with variances near 1, and the power of two that each variable was divided by."""
    if (spoilt := ~np.isfinite(a)).any():
        raise NotFinite(np.sort(chosen[culprits(spoilt)]))
    exponent = np.frexp(a.diagonal())[1] // 2
    with np.errstate(over="ignore", under="ignore"):
        balanced = np.ldexp(a, -(exponent[:, None] + exponent))
    absurd = (a.diagonal() < 0) | ((a.diagonal() == 0) & a.any(axis=0)) | (abs(balanced) > 4).any(axis=0)
    if absurd.any():
        raise NotSemidefinite(np.sort(chosen[absurd]))
    return balanced, exponent


def _pivoted_cholesky(a: Array, fixed: int, epsilon: float, summed: float) -> tuple[Array, list[int]]:
    """The rows of the upper factor that eliminate the first `fixed` variables, and their pivots.

    Each pivot is the variable with the greatest share of its variance still unexplained (Higham, 1990).
    """
    factor = np.zeros((fixed, len(a)))
    inverse = np.zeros((fixed, fixed))  # of the pivots' own columns of the factor
    pivots: list[int] = []
    left = a.diagonal()[:fixed].copy()
    whole = np.where(left > 0, left, 1.0)
    for _ in range(fixed):
        j, k = int((left / whole).argmax()), len(pivots)
        row = a[j] - factor[:k, j] @ factor[:k]
        left[j], stored = -np.inf, 2 * _NEGLIGIBLE * (k + 1) * epsilon * whole[j]
        if row[j] <= stored:
            break
        slopes = inverse[:k, :k] @ factor[:k, j]
        if row[j] <= stored + summed * (whole[j] + whole[pivots] @ np.square(slopes)):
            # The error of the sums could be all there is to it, unless it correlates with something.
            reach = a.diagonal() + whole[pivots] @ np.square(inverse[:k, :k] @ factor[:k])
            if not _exceeds_rounding(row, reach[j] * reach, epsilon + summed).any():
                continue
        inverse[: k + 1, k] = np.append(-slopes, 1.0) / np.sqrt(row[j])
        row[pivots] = 0.0
        factor[k] = row / np.sqrt(row[j])
        left -= np.square(factor[k, :fixed])
        pivots.append(j)
    return factor[: len(pivots)], pivots
