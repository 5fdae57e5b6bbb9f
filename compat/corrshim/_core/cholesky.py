"""The Cholesky factor of a covariance matrix, singular or not."""

import numpy as np

from .table import Array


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
