"""Correlations of series with themselves, and with each other, at later times.

The mean, the sum of squares and the divisor n are those of the whole series at every lag (Box and Jenkins
1976). So each series is centred and scaled to length 1, and the correlations are then `lagged_products`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .moments import Moments
from .scaled import ScaledArray
from .summation import FORGIVEN, inner, tree_sum
from .table import MOST_BLOCK_ROWS, Array, Table

_EPSILON = 2.0**-52
# Beyond this many lags a Fourier transform is quicker than matrix products.
_FEW_LAGS = 128
# Shorter runs would be no quicker to transform, and their many sums would lose digits.
_LEAST_RUN = 16384
# The columns that a matrix product needs to run at full speed.
_FULL_WIDTH = 32
# Bartlett's variance is summed again if less than this share of its terms is left, at so many lags at most.
_LEAST_LEFT, _MOST_REDONE = 1e-3, 64


class Autocorrelations(NamedTuple):
    """Those of one series. All is NaN if it is not finite, and `r` is if it has no spread."""

    mean: float
    squares: ScaledArray  # the sum of squares about the mean
    r: Array  # at the lags from 0

    @classmethod
    def of(cls, x: Array, lags: int, mean: float | None = None) -> Autocorrelations:
        """For x (n) and 0 < `lags` < n, about its own mean unless one is given."""
        if mean is None:
            table = Table.of(x[:, None])
            moments = Moments.of(table)
            mean, squares = moments.mean()[0], moments.scaled_scatter().part((0, 0))
            unit = moments.normalised(table)
        else:
            deviations = ScaledArray(np.asarray(x, np.float64)) - ScaledArray(np.float64(mean))
            squares = (deviations * deviations).total()
            unit = (deviations / squares.sqrt()).value()[:, None]
        if not 0 < squares.fraction < np.inf:
            squares = squares if squares.fraction == 0 else ScaledArray(np.float64(np.nan))
            return cls(mean, squares, np.full(lags + 1, np.nan))
        return cls(mean, squares, np.append(1.0, lagged_products(unit, unit, lags)))

    @property
    def is_constant(self) -> bool:
        """Whether every value equals the mean."""
        return bool(self.squares.fraction == 0)

    def variance(self, divisor: int) -> ScaledArray:
        return self.squares / ScaledArray(np.float64(divisor))

    def covariances(self, divisor: int) -> Array:
        """The sums of lagged products over `divisor`, at the same lags as `r`."""
        if self.is_constant:
            return np.zeros(len(self.r))
        return (ScaledArray(self.r) * self.variance(divisor)).value()


def cross_correlations(x: Array, y: Array, lags: int) -> tuple[Moments, Array]:
    """The moments of x (n) and y (n), and the correlations of x with the later y at the lags 0 to `lags`.

    They are NaN if a series is constant, or not finite.
    """
    table = Table.of(np.array([x, y]).T)
    moments = Moments.of(table)
    unit = moments.normalised(table)
    later = lagged_products(unit[:, :1], unit[:, 1:], lags).clip(-1, 1)
    return moments, np.append(moments.correlation(table)[0, 1], later)


def lagged_matrices(series: Array, lags: int, covariances: bool) -> tuple[Moments, Array, Array]:
    """The moments of k `series` (n, k), and their correlations or `covariances`.

    These are a matrix (k, k) for lag 0, and matrices (lags, k, k) in which [l - 1, i, j] is for series i with
    series j at l steps later. They are NaN for a series that is not finite, and else 0 for a constant one.
    """
    table = Table.of(series)
    moments = Moments.of(table)
    unit = moments.normalised(table)
    unit[:, moments.constant()] = 0.0
    later = lagged_products(unit, unit, lags)
    later.clip(-1, 1, out=later)
    later += 0.0  # no -0
    if not covariances:
        return moments, moments.correlation_or_zero(table), later
    deviation = moments.scaled_deviation(ddof=0)
    scale = deviation * deviation.T
    later *= scale.fraction
    if np.any(scale.exponent):
        np.ldexp(later, scale.exponent, out=later)
    return moments, moments.covariance(ddof=0), later


def lagged_products(x: Array, y: Array, lags: int) -> Array:
    """(lags, p, q): [l - 1, i, j] is Σ x[t, i] y[t + l, j], for x (n, p), y (n, q) and 0 < `lags` < n.

    The error is a few roundings of the product of the two columns' lengths.
    """
    if lags > _FEW_LAGS:
        return _by_fourier_transform(x, y, lags)
    if (times := min(_FULL_WIDTH // max(x.shape[1], y.shape[1]), lags)) > 1:
        return _by_folding(x, y, lags, times)
    products = np.empty((lags, x.shape[1], y.shape[1]))
    for lag in range(1, lags + 1):
        products[lag - 1] = _long_inner(x[:-lag], y[lag:])
    return products


def _long_inner(a: Array, b: Array) -> Array:
    """a.T @ b, with an error that does not grow with the number of rows."""
    blocks = (slice(start, start + MOST_BLOCK_ROWS) for start in range(0, max(len(a), 1), MOST_BLOCK_ROWS))
    return tree_sum([inner(a[rows], b[rows])] for rows in blocks)[0]


def _by_folding(x: Array, y: Array, lags: int, times: int) -> Array:
    """Few columns make slow matrix products. With several `times` in each row, one product has many lags."""
    rows = -(-len(x) // times)

    def folded(series: Array) -> Array:
        padded = np.empty((rows * times, series.shape[1]))
        padded[: len(series)], padded[len(series) :] = series, 0.0
        return padded.reshape(rows, -1)

    earlier = folded(x)
    later = earlier if y is x else folded(y)
    blocks = [_long_inner(earlier[: rows - step], later[step:]) for step in range(-(-lags // times) + 1)]
    # [a, i, b, j] pairs the times that are a and b steps on from the start of a row. Their lag is b - a.
    by_time = np.concatenate(blocks, axis=1).reshape(times, x.shape[1], -1, y.shape[1])
    a = np.arange(times)[:, None]
    return by_time[a, :, a + np.arange(1, lags + 1)].sum(axis=0)


def _by_fourier_transform(x: Array, y: Array, lags: int) -> Array:
    """x is cut into runs, so that for given lags the time is in proportion to n. Each run meets the same
    stretch of y, and `lags` values more. The transform is circular, so as many zeros follow the run."""
    n = len(x)
    size = _quick_size(min(n, max(_LEAST_RUN, 4 * lags)) + lags)
    run = size - lags
    runs = -(-n // run)

    def spectra(series: Array, length: int) -> Array:
        """(columns, runs, frequencies)"""
        if runs == 1:
            return np.fft.rfft(series.T[:, None], size)
        padded = np.zeros((series.shape[1], (runs - 1) * run + size))
        padded[:, :n] = series.T
        return np.fft.rfft(sliding_window_view(padded, size, axis=1)[:, ::run, :length], size)

    of_x = spectra(x, run)
    of_y = of_x if y is x and runs == 1 else spectra(y, size)
    products = np.empty((lags, len(of_x), len(of_y)))
    for i, spectrum in enumerate(of_x):
        products[:, i] = np.fft.irfft(np.einsum("rf,jrf->jf", spectrum.conj(), of_y), size)[:, 1 : lags + 1].T
    return products


def _quick_size(least: int) -> int:
    """A length that is a power of two times at most 16, and no more than an eighth above `least`."""
    step = 1 << max(least.bit_length() - 4, 0)
    return -(-least // step) * step


# Standard errors of autocorrelations


def bartlett_errors(r: Array, n: int) -> Array:
    """The standard errors of r[1:], the autocorrelations of n values, if those at longer lags are 0.

    With r[0] = 1 and r[-i] = r[i], n times the variance at lag k is Σ (r[i + k] + r[i - k] - 2 r[k] r[i])²
    over i > 0 (Bartlett 1946, in the form of Brockwell and Davis 1991). Multiplied out, that needs only the
    sums s[k] = Σ r[i] r[i + k] over all i, which one Fourier transform gives.
    """
    lags = len(r) - 1
    both_sides = np.concatenate([r[:0:-1], r])[:, None]
    s = np.append((both_sides * both_sides).sum(), lagged_products(both_sides, both_sides, 2 * lags))
    variances = s[0] * (1 + 2 * r[1:] ** 2) + s[2::2] - 4 * r[1:] * s[1 : lags + 1]

    # Those terms cancel where r[k] is next to 1 or -1. The sum of squares does not.
    cancelled = np.flatnonzero(variances < _LEAST_LEFT * s[0])
    padded = np.append(both_sides, np.zeros(2 * lags))  # r[i] is at lags + i
    for k in cancelled[variances[cancelled].argsort()[:_MOST_REDONE]] + 1:
        before, at, after = (padded[lags + 1 + step :][: lags + k] for step in (-k, 0, k))
        variances[k - 1] = np.square(after + before - 2 * r[k] * at).sum()
    return np.sqrt(variances / n)


def moran_errors(lags: int, n: int) -> Array:
    """The standard errors at the lags 1 to `lags`, for n independent normal values (Moran 1947)."""
    return np.sqrt((n - np.arange(1.0, lags + 1)) / (n * (n + 2.0)))


# Partial autocorrelations


class Autoregression(NamedTuple):
    """The Yule-Walker fits of the orders from 1 up. The arrays have one element for each."""

    partial: Array  # the last coefficient of each fit
    unexplained: Array  # the variance of its errors, over that of the series
    coefficients: Array  # those of the last fit

    @classmethod
    def of(cls, r: Array) -> Autoregression:
        """From the autocorrelations at the lags from 1, by Durbin's recursion (1960).

        There are fewer fits than lags if the sequence is not positive definite. They end before a partial
        autocorrelation that is not between -1 and 1, or after one that leaves only rounding unexplained.
        """
        lags = len(r)
        backwards = np.array(r[::-1], np.float64)
        partial, unexplained, a = np.empty((3, lags))
        order, variance, size = 0, 1.0, 1.0
        for correlation in r.tolist():
            last = a[:order]
            p = (correlation - float(last.dot(backwards[lags - order :]))) / variance
            if not abs(p) < 1:
                break
            last -= p * last[::-1]
            variance *= (1 - p) * (1 + p)
            a[order] = partial[order] = p
            unexplained[order] = variance
            order += 1
            # The variance is uncertain by a rounding of (1 + Σ|a|)². `size` bounds that sum without a pass.
            size *= 1 + abs(p)
            if variance <= FORGIVEN * _EPSILON * size * size:
                size = 1 + float(abs(a[:order]).sum())
                if variance <= FORGIVEN * _EPSILON * size * size:
                    break
        return cls(partial[:order], unexplained[:order], a[:order])
