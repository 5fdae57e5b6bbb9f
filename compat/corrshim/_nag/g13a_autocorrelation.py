"""G13ABF: the autocorrelations of a time series."""

from typing import Annotated

from .._abi.arguments import REAL, Array, In, Integer, Out
from .._core.serial import autocorrelations
from . import unconfirmed
from .constants import Nag_ErrorCode as Code
from .convention import c_function, each, fortran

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
    moments, coefficients = autocorrelations(x, nk)
    xm[...], xv[...] = moments.mean()[0], moments.covariance()[0, 0]
    if moments.constant()[0]:
        r[...] = stat[...] = 0
        raise ConstantSeries("The series is constant, so it has no autocorrelations.")
    r[...], stat[...] = coefficients, nx * (coefficients * coefficients).sum()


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
