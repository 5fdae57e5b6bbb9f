"""The Cholesky factor of a covariance matrix, singular or not.

A singular matrix has many triangular factors. `lower_factor` finds one whose product is right to rounding.
`factor_in_order` finds the one with a row of zeros for each dependent variable, which shows the rank.
"""

from typing import NamedTuple

import numpy as np

from .conditions import NotFinite, culprits
from .summation import FORGIVEN, sum_error
from .table import Array

_SMALL = 64  # up to this order, a general inverse is as quick as one that knows of the zeros


class Factor(NamedTuple):
    """The results of `factor_in_order`, for m variables."""

    upper: Array  # (m, m)
    independent: Array  # (m): whether the variable has a row that is not zero
    indefinite: list[int]  # the variables whose rows are zero although there was more to them than rounding


def lower_factor(c: Array) -> Array:
    """The lower triangular L (m, m) with L @ L.T = c and no negative diagonal, for covariances c (m, m).

    Unless all of c is finite, L is NaN on and below the diagonal.
    """
    if not np.isfinite(c).all():
        return np.tril(np.full(c.shape, np.nan))
    factor = np.zeros(c.shape)
    varies = np.flatnonzero(c.diagonal() > 0)
    root, cells = np.sqrt(c.diagonal()[varies]), np.ix_(varies, varies)
    factor[cells] = _of_correlations(c[cells] / root / root[:, None]) * root[:, None]
    return factor


def _of_correlations(r: Array) -> Array:
    try:
        return np.linalg.cholesky(r)
    except np.linalg.LinAlgError:
        # Skipping the pivots that vanish would lose half the digits. Any square root can be made triangular.
        values, vectors = np.linalg.eigh(r)
        lower = np.linalg.qr((vectors * np.sqrt(np.maximum(values, 0))).T)[1].T
        return np.tril(np.where(lower.diagonal() < 0, -lower, lower))


def factor_in_order(c: Array, tolerance: float, epsilon: float) -> Factor:
    """The upper triangular R with R.T @ R = c, for a symmetric c (m, m) that was rounded to `epsilon`.

    There is no pivoting. A variable is dependent, and its row of R is zero, if the earlier ones leave at most
    the share `tolerance` of its variance (Healy, 1968). Raises NotFinite.
    """
    check_finite(c)
    # Powers of two keep products in range, and cost no digits.
    unit = np.ldexp(1.0, np.frexp(c.diagonal())[1] // 2)
    a = c / unit / unit[:, None]
    least = tolerance * abs(a.diagonal())
    try:
        upper = np.linalg.cholesky(a).T
        if (np.square(upper.diagonal()) > least).all():
            return Factor(upper * unit, np.ones(len(a), bool), [])
    except np.linalg.LinAlgError:
        pass

    upper, root = np.zeros(a.shape), np.sqrt(abs(a.diagonal()))
    doubtful, wrong = [], []
    for j in range(len(a)):
        row = a[j, j:] - upper[:j, j] @ upper[:j, j:]
        if row[0] > least[j]:
            upper[j, j:] = row / np.sqrt(row[0])
            upper[j, j] = np.sqrt(row[0])
        # What is dropped from a semidefinite matrix is at most the root of the pivot.
        elif not (abs(row) <= np.sqrt(tolerance + forgiven(epsilon, len(a))) * root[j] * root[j:]).all():
            wrong.append(j)
        elif row[0] < -least[j] or (abs(row) > np.sqrt(tolerance) * root[j] * root[j:]).any():
            doubtful.append(j)
    # Nearly dependent variables magnify rounding, so a pivot may be negative when no eigenvalue is.
    if doubtful and not is_semidefinite(a, forgiven(epsilon, len(a))):
        wrong = sorted(wrong + doubtful)
    return Factor(upper * unit, upper.diagonal() > 0, wrong)


def check_finite(c: Array) -> None:
    """Raise NotFinite unless all of the symmetric c (m, m) is finite."""
    if not np.isfinite(c).all():
        raise NotFinite(culprits(~np.isfinite(c)))


def forgiven(epsilon: float, order: int) -> float:
    """How negative an eigenvalue of correlations may be through rounding to `epsilon`, and through sums."""
    return FORGIVEN * epsilon + 2 * sum_error(order)


def is_semidefinite(a: Array, slack: float | Array) -> bool:
    """Whether a (m, m), with variances near 1 or 0, is so once each has grown by the share `slack`."""
    varies = a.any(axis=0)
    try:
        factor = np.linalg.cholesky((a + np.diag(slack * a.diagonal()))[np.ix_(varies, varies)])
    except np.linalg.LinAlgError:
        return False
    return bool(np.isfinite(factor).all())


def invert_upper(upper: Array) -> Array:
    """The inverse of an upper triangular matrix (m, m) with no zero on its diagonal."""
    if len(upper) <= _SMALL:
        return np.linalg.inv(upper)
    first, last = slice(len(upper) // 2), slice(len(upper) // 2, None)
    inverse = np.zeros(upper.shape)
    inverse[first, first], inverse[last, last] = (
        invert_upper(upper[first, first]),
        invert_upper(upper[last, last]),
    )
    inverse[first, last] = -(inverse[first, first] @ upper[first, last]) @ inverse[last, last]
    return inverse
