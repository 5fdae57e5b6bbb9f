"""Correlations in time series: G13ABF, G13ACF, G13BCF and G13DMF."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, Letter, Out
from .._core.conditions import ConstantColumn, DataNotFinite
from .._core.moments import Moments
from .._core.serial import Autocorrelations, Autoregression, cross_correlations, lagged_matrices
from . import unconfirmed
from .constants import Nag_CovOrCorr
from .constants import Nag_ErrorCode as Code
from .convention import c_function, each, fortran, option

Series = Annotated[Array, In(REAL, "nx"), "The series, in the order of time."]
Length = Annotated[Integer, "The number of values in the series."]
Lags = Annotated[Integer, "The greatest lag."]
Mean = Annotated[Array, Out(REAL), "The mean of the series."]
Variance = Annotated[Array, Out(REAL), "Its variance, with the divisor `nx` - 1."]
Coefficients = Annotated[Array, Out(REAL, "nk"), "The autocorrelations at the lags 1 to `nk`."]
Statistic = Annotated[
    Array,
    Out(REAL),
    "Box and Pierce's statistic: `nx` times the sum of the squares of `r`. For white noise it is roughly "
    "chi-squared, on `nk` degrees of freedom.",
]


class ConstantSeries(Exception):
    """The series is constant. Its mean is stored, and all other results are 0."""


@fortran(
    "nagf_tsa_uni_autocorr",
    neighbour=True,
    requires=each(1, "nk > 0", "nx > nk"),
    reports={ConstantSeries: 2},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.CONSTANT_SERIES],
)
def g13abf(x: Series, nx: Length, nk: Lags, xm: Mean, xv: Variance, r: Coefficients, stat: Statistic) -> None:
    """The autocorrelations of a time series, with its mean and variance.

    The coefficient at lag k is Σ (x(t) - mean)(x(t + k) - mean) over Σ (x(t) - mean)², where the mean and the
    second sum are those of the whole series. Many lags cost little more than a few, as they are found by a
    Fourier transform. A NaN or infinity in the series makes every result NaN.

    Examples
    --------
    >>> r = np.empty(2)
    >>> xm, xv, stat, ifail = nag.g13abf([1, 2, 3, 4, 5], 5, 2, None, None, r, None, 0)
    >>> xm, xv, r.round(6).tolist(), round(stat, 6)
    (3.0, 2.5, [0.4, -0.1], 0.85)
    """
    series = Autocorrelations.of(x, nk)
    xm[...], xv[...] = series.mean, series.variance(nx - 1).value()
    if series.is_constant:
        r[...] = stat[...] = 0
        raise ConstantSeries("The series is constant, so it has no autocorrelations.")
    r[...], stat[...] = series.r[1:], nx * np.square(series.r[1:]).sum()


@c_function(
    "nag_tsa_auto_corr",
    "nag_tsa_uni_autocorr",
    neighbour=True,
    requires=[(Code.NE_INT_ARG_LE, "nk > 0"), (Code.NE_INT_2, "nx > nk")],
    reports={ConstantSeries: Code.NE_TIME_SERIES_IDEN},
    unconfirmed=[unconfirmed.CONSTANT_SERIES],
    described_like=g13abf,
)
def g13abc(x: Series, nx: Length, nk: Lags, xm: Mean, xv: Variance, r: Coefficients, stat: Statistic) -> None:
    """The autocorrelations of a time series, with its mean and variance, as in G13ABF."""
    g13abf(x, nx, nk, xm, xv, r, stat)


# Partial autocorrelations

Given = Annotated[
    Array, In(REAL, "nk"), "The autocorrelations at the lags from 1, as G13ABF gives them. `nl` are read."
]
GivenLags = Annotated[Integer, "The number of autocorrelations."]
Partial = Annotated[Array, Out(REAL, "nl"), "The partial autocorrelations at the lags from 1."]
Ratios = Annotated[
    Array,
    Out(REAL, "nl"),
    "For each order of autoregression, the variance of its errors of prediction over that of the series.",
]
Parameters = Annotated[Array, Out(REAL, "nl"), "The coefficients of the autoregression of order `nvl`."]
Valid = Annotated[
    Array, Out(INTEGER), "How many elements of `p`, `v` and `ar` are valid. Any after those are set to 0."
]


class BadFirstLag(Exception):
    """The autocorrelation at lag 1 is not strictly between -1 and 1, so no result is valid."""


class NotPositiveDefinite(Exception):
    """The autocorrelations hold a NaN, or are not positive definite. The first `nvl` results are valid."""


@fortran(
    "nagf_tsa_uni_autocorr_part",
    neighbour=True,
    requires=each(1, "nl > 0", "nk >= nl"),
    reports={BadFirstLag: 2, NotPositiveDefinite: 3},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.PARTIAL_AUTOCORRELATIONS],
)
def g13acf(r: Given, nk: GivenLags, nl: Lags, p: Partial, v: Ratios, ar: Parameters, nvl: Valid) -> None:
    """The partial autocorrelations of a time series, and its autoregression, from its autocorrelations.

    That at lag k is the last coefficient of the Yule-Walker autoregression of order k, which predicts x(t) by
    Σ a(j) x(t - j), both less the mean. They are found by Durbin's recursion, whose time grows with the
    square of the number of lags.

    Examples
    --------
    >>> p, v, ar = np.empty((3, 2))
    >>> nag.g13acf([0.5, 0.625], 2, 2, p, v, ar, None, 0)  # NVL, IFAIL
    (2, 0)
    >>> p.tolist(), v.tolist(), ar.tolist()
    ([0.5, 0.5], [0.75, 0.5625], [0.25, 0.5])
    """
    first, fits = float(r[0]), Autoregression.of(r[:nl])
    nvl[...] = valid = len(fits.partial)
    for output, values in [(v, fits.unexplained), (ar, fits.coefficients), (p, fits.partial)]:
        output[:valid], output[valid:] = values, 0
    if not valid:
        raise BadFirstLag(f"The autocorrelation at lag 1 is {first:g}. Its size must be below 1.")
    if valid < nl:
        raise NotPositiveDefinite(
            f"The autocorrelations up to lag {valid + 1} hold a NaN, or are not positive definite to within "
            f"rounding.\nThe results are valid up to lag {valid}."
        )


@c_function(
    "nag_tsa_auto_corr_part",
    "nag_tsa_uni_autocorr_part",
    neighbour=True,
    requires=[
        (Code.NE_INT_ARG_LE, "nk > 0"),
        (Code.NE_INT_ARG_LE, "nl > 0"),
        (Code.NE_2_INT_ARG_LT, "nk >= nl"),
    ],
    reports={BadFirstLag: Code.NE_INVALID_AUTOCO_COEF, NotPositiveDefinite: Code.NE_CORR_NOT_POS_DEF},
    unconfirmed=[unconfirmed.PARTIAL_AUTOCORRELATIONS],
    described_like=g13acf,
)
def g13acc(r: Given, nk: GivenLags, nl: Lags, p: Partial, v: Ratios, ar: Parameters, nvl: Valid) -> None:
    """The partial autocorrelations of a time series, and its autoregression, as in G13ACF."""
    g13acf(r, nk, nl, p, v, ar, nvl)


# Two series

Earlier = Annotated[Array, In(REAL, "nxy"), "The series that leads, in the order of time."]
Later = Annotated[Array, In(REAL, "nxy"), "The series that follows."]
Times = Annotated[Integer, "The number of values in each series."]
Ratio = Annotated[Array, Out(REAL), "The standard deviation of `y` over that of `x`."]
AtLagZero = Annotated[Array, Out(REAL), "The correlation at lag 0."]
Crossed = Annotated[Array, Out(REAL, "nl"), "The cross-correlations at the lags 1 to `nl`."]
CrossStatistic = Annotated[
    Array,
    Out(REAL),
    "`nxy` times the sum of the squares of `r`. For unrelated series, of which one is white noise, it is "
    "roughly chi-squared on `nl` degrees of freedom.",
]


class EitherConstant(Exception):
    """One of the two series is constant. All results are 0."""


@fortran(
    "nagf_tsa_multi_xcorr",
    neighbour=True,
    requires=each(1, "nl > 0", "nxy > nl"),
    reports={EitherConstant: 2, DataNotFinite: 2},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.CROSS_CORRELATIONS],
)
def g13bcf(
    x: Earlier, y: Later, nxy: Times, nl: Lags, s: Ratio, r0: AtLagZero, r: Crossed, stat: CrossStatistic
) -> None:
    """The cross-correlations of two time series.

    The coefficient at lag k is Σ (x(t) - mean of x)(y(t + k) - mean of y) over the roots of the two sums of
    squares, where the means and those sums are of the whole series. For negative lags, exchange `x` and `y`.
    A NaN or infinity in a series is an error, and makes every result NaN.

    Examples
    --------
    >>> r = np.empty(2)
    >>> s, r0, stat, ifail = nag.g13bcf([1, -1, 0, 0], [0, 3, -3, 0], 4, 2, None, None, r, None, 0)
    >>> round(s, 6), round(r0, 6), r.round(6).tolist()
    (3.0, -0.5, [1.0, -0.5])
    """
    moments, coefficients = cross_correlations(x, y, nl)
    if (constant := moments.constant()).any():
        s[...] = r0[...] = r[...] = stat[...] = 0
        which = "first" if constant[0] else "second"
        raise EitherConstant(f"The {which} series is constant, so there are no cross-correlations.")
    deviation, later = moments.scaled_deviation(), coefficients[1:]
    s[...] = (deviation.part((1, 0)) / deviation.part((0, 0))).value()
    r0[...], r[...], stat[...] = coefficients[0], later, nxy * np.square(later).sum()
    _report_not_finite(moments)


def _report_not_finite(moments: Moments) -> None:
    if (spoilt := ~np.isfinite(moments.mean())).any():
        raise DataNotFinite(np.flatnonzero(spoilt))


@c_function(
    "nag_tsa_cross_corr",
    "nag_tsa_multi_xcorr",
    neighbour=True,
    requires=[(Code.NE_INT, "nl > 0"), (Code.NE_INT, "nxy > 1"), (Code.NE_INT_2, "nxy > nl")],
    reports={EitherConstant: Code.NE_ZERO_VARIANCE, DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS},
    unconfirmed=[unconfirmed.CROSS_CORRELATIONS],
    described_like=g13bcf,
)
def g13bcc(
    x: Earlier, y: Later, nxy: Times, nl: Lags, s: Ratio, r0: AtLagZero, r: Crossed, stat: CrossStatistic
) -> None:
    """The cross-correlations of two time series, as in G13BCF."""
    g13bcf(x, y, nxy, nl, s, r0, r, stat)


# Any number of series

SeriesCount = Annotated[Integer, "The number of series."]
Means = Annotated[Array, Out(REAL, "k"), "The mean of each series."]


@fortran(
    "nagf_tsa_multi_corrmat_cross",
    neighbour=True,
    requires=each(1, "matrix in ('V', 'R')", "k >= 1", "n >= 2", "m >= 1", "n > m", "kmax >= k"),
    reports={ConstantColumn: 2, DataNotFinite: 2},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.CROSS_CORRELATIONS],
    typical={"matrix": "R"},
)
def g13dmf(
    matrix: Letter,
    k: SeriesCount,
    n: Times,
    m: Lags,
    w: Annotated[Array, In(REAL, "k", "n", ld="kmax")],
    kmax: Integer,
    wmean: Means,
    r0: Annotated[Array, Out(REAL, "k", "k", ld="kmax")],
    r: Annotated[Array, Out(REAL, "k", "k", "m", ld="kmax")],
) -> None:
    """The cross-correlation or cross-covariance matrices of several time series.

    The covariance of series i and j at lag l is Σ (w(i, t) - mean of i)(w(j, t + l) - mean of j) / n. Their
    correlation is that over the two standard deviations, which also have the divisor n. A NaN or infinity
    makes the results for its series NaN, and leaves the others right.

    Parameters
    ----------
    matrix
        'V' for covariances, or 'R' for correlations.
    w
        The series, with a row for each: element (i, t) is the value of series i at time t.
    kmax
        The first dimension of `w` and `r0`, and the first two of `r`, as your program declares them.
    r0
        The matrix at lag 0. Among correlations, its diagonal holds the standard deviations.
    r
        The matrices at the lags 1 to `m`: element (i, j, l) is for series i with series j at l steps later.

    Errors
    ------
    2
        A series is constant, or holds a NaN or an infinity. All results are stored. The covariances and
        correlations of a constant series are 0.

    Examples
    --------
    >>> w, wmean, r0, r = [[1, -1, 0, 0], [0, 3, -3, 0]], np.empty(2), np.empty((2, 2)), np.empty((2, 2, 1))
    >>> nag.g13dmf("V", 2, 4, 1, w, 2, wmean, r0, r, 0)
    0
    >>> r0.round(6).tolist(), r[0, :, 0].round(6).tolist()
    ([[0.5, -0.75], [-0.75, 4.5]], [-0.25, 1.5])
    """
    moments, together, later = lagged_matrices(w.T, m, covariances=matrix == "V")
    if matrix == "R":
        np.fill_diagonal(together, moments.deviation(ddof=0))
    wmean[...], r0[...], r[...] = moments.mean(), together, later.transpose(1, 2, 0)
    _report_not_finite(moments)
    if (constant := moments.constant()).any():
        raise ConstantColumn(np.flatnonzero(constant))


@c_function(
    "nag_tsa_multi_cross_corr",
    "nag_tsa_multi_corrmat_cross",
    neighbour=True,
    requires=[*each(Code.NE_INT, "k >= 1", "n >= 2"), *each(Code.NE_INT_2, "m >= 1", "n > m")],
    reports={ConstantColumn: Code.NE_ZERO_VARIANCE, DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS},
    by_rows="False",
    unconfirmed=[unconfirmed.CROSS_CORRELATIONS, unconfirmed.SERIES_IN_C],
    typical={"matrix": Nag_CovOrCorr.Nag_AutoCorr},
    described_like=g13dmf,
)
def g13dmc(
    matrix: Annotated[int, option(Nag_CovOrCorr)],
    k: SeriesCount,
    n: Times,
    m: Lags,
    w: Annotated[Array, In(REAL, "k", "n")],
    wmean: Means,
    r0: Annotated[Array, Out(REAL, "k", "k")],
    r: Annotated[Array, Out(REAL, "k", "k", "m")],
) -> None:
    """The cross-correlation or cross-covariance matrices of several time series, as in G13DMF.

    Parameters
    ----------
    matrix
        `Nag_AutoCov` for covariances, or `Nag_AutoCorr` for correlations.
    w
        The series. Counting from 0, `w[t * k + i]` is the value of series i at time t.
    r
        The matrices at the lags 1 to `m`. With i and j from 0, `r[((l - 1) * k + j) * k + i]` is for series i
        with series j at l steps later.

    Errors
    ------
    NE_ZERO_VARIANCE
        A series is constant. All results are stored, and its covariances and correlations are 0.
    """
    g13dmf("V" if matrix == Nag_CovOrCorr.Nag_AutoCov else "R", k, n, m, w, k, wmean, r0, r)
