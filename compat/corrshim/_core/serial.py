"""Correlations of a series with itself at later times."""

from __future__ import annotations

import numpy as np

from .moments import Moments
from .summation import inner
from .table import Array, Table

# Beyond this many lags a Fourier transform is quicker than a sum for each.
_FEW_LAGS = 48


def autocorrelations(x: Array, lags: int) -> tuple[Moments, Array]:
    """The moments of a series x (n), and its autocorrelations at the lags 1 to `lags`, which is below n.

    The mean and the sum of squares are those of the whole series at every lag (Box and Jenkins 1976).
    A series that is constant, or not finite, gives NaN.
    """
    table = Table.of(x[:, None])
    moments = Moments.of(table)
    unit = moments.normalised(table)[:, 0]
    return moments, lagged_products(unit, unit, lags)[1:]


def lagged_products(x: Array, y: Array, lags: int) -> Array:
    """Σ x[t] y[t + lag] for each lag from 0 to `lags`, where x and y are (n) and `lags` is below n.

    The error is a few roundings of the product of the two vectors' lengths.
    """
    n = len(x)
    if lags <= _FEW_LAGS:
        return np.array([inner(x[: n - lag, None], y[lag:, None])[0, 0] for lag in range(lags + 1)])
    # The transform is circular, so zeros keep the end of the series from meeting its start.
    size = _quick_size(n + lags)
    of_x = np.fft.rfft(x, size)
    of_y = of_x if y is x else np.fft.rfft(y, size)
    return np.fft.irfft(of_x.conj() * of_y, size)[: lags + 1]


def _quick_size(least: int) -> int:
    """A length that is a power of two times at most 16, and no more than an eighth above `least`."""
    step = 1 << max(least.bit_length() - 4, 0)
    return -(-least // step) * step
