"""Partial covariances and correlations: those of some variables when others are held fixed."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .cholesky import invert_upper
from .conditions import NotFinite, NotSemidefinite, culprits
from .packed import mirror_upper
from .summation import FORGIVEN, sum_error
from .table import Array

DOUBLE_EPSILON = 2.0**-52
# In units of epsilon. Rounding in the input is forgiven more readily than a small variance is called zero.
_NEGLIGIBLE = 4


class Partial(NamedTuple):
    """The results of `partial`, for p dependent variables."""

    covariance: Array  # (p, p)
    correlation: Array  # (p, p)
    rank: int  # of the given variables
    # The given variables that were dropped as redundant, although their residuals still correlate with a
    # dependent one. The results may then be inaccurate.
    blurred: Array


def partial(
    c: Array,
    dependent: Sequence[int] | Array,
    given: Sequence[int] | Array,
    epsilon: float = DOUBLE_EPSILON,
    columns: int = 0,
) -> Partial:
    """S_yy - S_yx inv(S_xx) S_xy and its correlations, for the variables y `dependent` and x `given`.

    c (m, m) is a symmetric covariance or correlation matrix whose elements were rounded to `epsilon`. The
    variables are numbered from 0, and the others are never read. If c is only a part of a matrix, `columns`
    is the order of the whole.

    A variance counts as 0 if that rounding, or the error of the sums behind the matrix, could account for it.
    A given variable that the others explain is dropped. A dependent one that they explain has covariances
    of 0 and correlations of NaN. Raises NotFinite, or NotSemidefinite if the given variables with any two
    dependent ones are not so.
    """
    fixed = len(given)
    chosen = np.concatenate([np.asarray(given, np.intp), np.asarray(dependent, np.intp)])
    a, exponent = _equilibrated(np.asarray(c[np.ix_(chosen, chosen)], np.float64), chosen)
    sum_rounding = sum_error(columns or len(c))
    _, pivots, rest, residual, error_scale = _eliminated(a, chosen, fixed, epsilon, sum_rounding)
    input_rounding = epsilon * np.sqrt(len(pivots) + 1)
    variance = residual.diagonal().copy()

    wanted = slice(fixed - len(pivots), None)
    dropped = slice(wanted.start)
    still_correlates = _exceeds_rounding(
        residual[dropped, wanted],
        np.outer(error_scale[dropped], error_scale[wanted]),
        input_rounding + sum_rounding,
    )
    is_explained = (variance <= (_NEGLIGIBLE * input_rounding + sum_rounding) * error_scale)[wanted]
    residual, variance = residual[wanted, wanted], variance[wanted]
    residual[is_explained] = residual[:, is_explained] = 0.0
    variance[is_explained] = np.nan
    correlation = np.clip(residual / np.sqrt(np.outer(variance, variance)), -1.0, 1.0)
    exponent, blurred = exponent[fixed:], chosen[rest[dropped]][still_correlates.any(axis=1)]
    return Partial(np.ldexp(residual, exponent[:, None] + exponent), correlation, len(pivots), blurred)


class PartialGivenAll(NamedTuple):
    """The results of `partial_given_all`, for m variables."""

    correlation: Array  # (m, m)
    # The numbers of the variables that the others explain, with the constants. Their pairs are NaN, 1 or -1.
    explained: Array
    # As in `Partial`: those taken to be redundant, although the little that is left of them is not rounding.
    blurred: Array


def partial_given_all(c: Array, epsilon: float = DOUBLE_EPSILON) -> PartialGivenAll:
    """The correlation of each pair when all the other variables are held fixed, as `partial` would give it.

    With P the inverse of c, it is -P[i, j] / sqrt(P[i, i] P[j, j]). If c is singular, that holds among the
    variables that are in no linear relation, with the inverse for any basis. A variable that is in one has
    nothing left, and NaN, unless its partner is in all the same relations in one proportion: the two are then
    tied together, by 1 or -1. The diagonal is 1, or NaN for such a variable that is tied to none.

    Raises NotFinite or NotSemidefinite.
    """
    m, sum_rounding = len(c), sum_error(len(c))
    a, _ = _equilibrated(np.asarray(c, np.float64), np.arange(m))
    factor, pivots, rest, _, error_scale = _eliminated(a, np.arange(m), m, epsilon, sum_rounding)
    basis, inverse = np.array(pivots, np.intp), invert_upper(factor[:, pivots])
    precision, slopes = inverse @ inverse.T, inverse @ factor[:, rest]
    root = np.sqrt(precision.diagonal())
    within_basis = -precision / np.outer(root, root)

    # Without basis variable i, redundant variable d would have the variance (slopes[i, d] / root[i])² left.
    # `parts` is the root of that, in units of the most that `_pivoted_cholesky` calls rounding.
    rounding = 2 * _NEGLIGIBLE * (len(basis) + 1) * epsilon * a.diagonal()[rest] + sum_rounding * error_scale
    parts = slopes / np.outer(root, np.sqrt(np.where(rounding > 0, rounding, 1.0)))
    takes_part = abs(parts) > 1
    related = takes_part.any(axis=1)

    r = np.full((m, m), np.nan)
    free, bound = np.ix_(~related, ~related), np.ix_(related, related)
    r[np.ix_(basis[~related], basis[~related])] = within_basis[free]
    r[np.ix_(basis[related], basis[related])] = _ties(parts[related], within_basis[bound], sum_rounding)
    i, d = np.nonzero(takes_part & (takes_part.sum(axis=1, keepdims=True) == 1))
    r[basis[i], rest[d]] = r[rest[d], basis[i]] = np.sign(slopes[i, d])
    np.fill_diagonal(r, np.nan)
    defined = ~np.isnan(r).all(axis=1)
    defined[basis[~related]] = True
    np.fill_diagonal(r, np.where(defined, 1.0, np.nan))

    free_scale = np.square(precision[~related]) @ a.diagonal()[basis]
    still_correlates = _exceeds_rounding(
        slopes[~related], np.outer(free_scale, error_scale), epsilon * np.sqrt(len(basis) + 1) + sum_rounding
    )
    explained = np.sort(np.concatenate([basis[related], rest]))
    return PartialGivenAll(np.clip(mirror_upper(r), -1.0, 1.0), explained, rest[still_correlates.any(axis=0)])


def _ties(parts: Array, within_basis: Array, sum_rounding: float) -> Array:
    """For basis variables with these `parts` in the relations: 1 or -1 where two are tied together, or NaN.

    Without the two, the redundant variables have two dimensions left, or one if the pair is tied. The
    variance in the lesser is about `determinant / trace`.
    """
    products = parts @ parts.T
    squares = products.diagonal()
    both = np.outer(squares, squares)
    determinant, trace = both - products**2, squares[:, None] + squares + 2 * within_basis * products
    return np.where(determinant <= trace + sum_rounding * both, -np.sign(products), np.nan)


def _eliminated(
    a: Array, chosen: Array, fixed: int, epsilon: float, sum_rounding: float
) -> tuple[Array, list[int], Array, Array, Array]:
    """The results of `_pivoted_cholesky`; the rest of the variables; their residual covariances; and the
    scale of the errors in their variances. Raises NotSemidefinite.
    """
    factor, pivots = _pivoted_cholesky(a, fixed, epsilon, sum_rounding)
    rest = np.delete(np.arange(len(a)), pivots)
    explained = factor[:, rest]
    residual = mirror_upper(a[np.ix_(rest, rest)] - explained.T @ explained)

    # Rounding errors in c reach a residual variance magnified by 1 + |b|², for regression coefficients b.
    root = np.sqrt(a.diagonal())
    error_scale = a.diagonal()[rest]
    if pivots:
        slopes = np.linalg.solve(factor[:, pivots], explained) * root[pivots, None]
        error_scale = error_scale + np.square(slopes).sum(axis=0)
    input_rounding = epsilon * np.sqrt(len(pivots) + 1)
    forgiven = (FORGIVEN * input_rounding + 2 * sum_rounding) * error_scale
    largest_deviation = np.sqrt(np.maximum(residual.diagonal(), 0) + forgiven)
    if (impossible := (abs(residual) > np.outer(largest_deviation, largest_deviation)).any(axis=0)).any():
        raise NotSemidefinite(np.sort(chosen[rest[impossible]]))
    return factor, pivots, rest, residual, error_scale


def _exceeds_rounding(covariances: Array, error_scales: Array, rounding: float) -> Array:
    """Which covariances of a variable with next to no residual variance are more than rounding error.

    They shrink only as the root of that variance, so they show a real residual sooner than it does.
    """
    return abs(covariances) > 4 * _NEGLIGIBLE * rounding * np.sqrt(error_scales)


def _equilibrated(a: Array, chosen: Array) -> tuple[Array, Array]:
    """The matrix scaled to variances near 1, and the power of two that each variable was divided by."""
    if (not_finite := ~np.isfinite(a)).any():
        raise NotFinite(np.sort(chosen[culprits(not_finite)]))
    exponent = np.frexp(a.diagonal())[1] // 2
    with np.errstate(over="ignore", under="ignore"):
        scaled = np.ldexp(a, -(exponent[:, None] + exponent))
    impossible = (a.diagonal() < 0) | ((a.diagonal() == 0) & a.any(axis=0)) | (abs(scaled) > 4).any(axis=0)
    if impossible.any():
        raise NotSemidefinite(np.sort(chosen[impossible]))
    return scaled, exponent


def _pivoted_cholesky(a: Array, fixed: int, epsilon: float, sum_rounding: float) -> tuple[Array, list[int]]:
    """The rows of the upper factor that eliminate the first `fixed` variables, and their pivots.

    Each pivot is the variable with the greatest share of its variance still unexplained (Higham, 1990).
    """
    factor = np.zeros((fixed, len(a)))
    inverse = np.zeros((fixed, fixed))  # of the pivots' own columns of the factor
    pivots: list[int] = []
    residual = a.diagonal()[:fixed].copy()
    variances = np.where(residual > 0, residual, 1.0)
    for _ in range(fixed):
        j, k = int((residual / variances).argmax()), len(pivots)
        row = a[j] - factor[:k, j] @ factor[:k]
        residual[j], input_rounding = -np.inf, 2 * _NEGLIGIBLE * (k + 1) * epsilon * variances[j]
        if row[j] <= input_rounding:
            break
        slopes = inverse[:k, :k] @ factor[:k, j]
        if row[j] <= input_rounding + sum_rounding * (variances[j] + variances[pivots] @ np.square(slopes)):
            # The error of the sums could be all there is to it, unless it correlates with something.
            error_scale = a.diagonal() + variances[pivots] @ np.square(inverse[:k, :k] @ factor[:k])
            if not _exceeds_rounding(row, error_scale[j] * error_scale, epsilon + sum_rounding).any():
                continue
        inverse[: k + 1, k] = np.append(-slopes, 1.0) / np.sqrt(row[j])
        row[pivots] = 0.0
        factor[k] = row / np.sqrt(row[j])
        residual -= np.square(factor[k, :fixed])
        pivots.append(j)
    return factor[: len(pivots)], pivots
