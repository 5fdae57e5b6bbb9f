"""Autocorrelations and partial autocorrelations: ACF, PACF and their twins in C Stat."""

from typing import Annotated, NamedTuple

import numpy as np

from .._abi.arguments import INT, REAL, Allocated, Array, In, InOut, Int, Integer, Out, Sets
from .._abi.call import Call, per_thread
from .._core.serial import Autocorrelations, Autoregression, bartlett_errors, moran_errors
from . import unconfirmed
from .arguments import Switch
from .constants import Imsls_code as Code
from .convention import IMPOSSIBLE_MATRIX, UNCODED, WARNING, CState, FortranCode, c_stat, fortran

_NO_ERRORS, _BARTLETT, _MORAN = range(3)  # ISEOPT
# How far from 1 the autocorrelation at lag 0 may be: many roundings in single precision.
_NEARLY_ONE = 1e-4


class ConstantSeries(Exception):
    """Every value equals the mean, so the autocovariances are 0 and the autocorrelations NaN."""


class SeriesNotFinite(Exception):
    """The series or its mean is not finite, which gives NaN; or just the variance is too large to store."""


class NotAutocorrelations(Exception):
    """The first element, which is for lag 0, is not 1."""


class NotPositiveDefinite(Exception):
    """The autocorrelations hold a NaN, or are not positive definite. From that lag on the results are NaN."""


@fortran(
    "dacf",
    neighbour=True,
    requires=["maxlag >= 1", "nobs > maxlag", "0 <= iprint <= 3", "0 <= iseopt <= 2", "imean in (0, 1)"],
    reports={ConstantSeries: FortranCode(WARNING, 14), SeriesNotFinite: UNCODED},
    unconfirmed=[unconfirmed.ACF, unconfirmed.ACF_PRINTING, unconfirmed.FORTRAN_90],
    typical={"iprint": 0, "iseopt": 1, "imean": 1},
)
def acf(
    call: Call,
    nobs: Integer,
    x: Annotated[Array, In(REAL, "nobs")],
    iprint: Integer,
    iseopt: Integer,
    imean: Integer,
    xmean: Annotated[Array, InOut(REAL, may_be_constant=True)],
    maxlag: Integer,
    acv: Annotated[Array, Out(REAL, "maxlag + 1")],
    ac: Annotated[Array, Out(REAL, "maxlag + 1")],
    seac: Annotated[Array | None, Out(REAL, "maxlag", when="iseopt")],
) -> None:
    """The autocovariances and autocorrelations of a time series, with standard errors.

    For n values, the autocovariance at lag k is Σ (x(t) - mean)(x(t + k) - mean) / n. The autocorrelation
    r(k) is that over the autocovariance at lag 0. Its variance may be estimated in two ways:

        Bartlett's   Σ (r(i + k) + r(i - k) - 2 r(k) r(i))² / n over i > 0, with r = 0 past the greatest lag
        Moran's      (n - k) / (n (n + 2)), which is for independent values

    Many lags cost little more than a few. After a warning all results are stored.

    Parameters
    ----------
    nobs
        The number of values in the series.
    x
        The series, in the order of time. It may have no gaps: a NaN makes the results NaN.
    iprint
        What to print. 0: nothing. 1: the mean and variance. 2: the autocovariances too. 3: also the
        autocorrelations and any standard errors.
    iseopt
        Which standard errors to compute. 0: none. 1: Bartlett's. 2: Moran's.
    imean
        0: XMEAN is given. 1: it is to be computed.
    xmean
        The mean: only read if IMEAN = 0, and only written if IMEAN = 1.
    maxlag
        The greatest lag.
    acv
        The autocovariances at the lags from 0, so the first is the variance with the divisor n.
    ac
        The autocorrelations at the lags from 0, so the first is 1.
    seac
        The standard errors of the autocorrelations at the lags from 1.

    Fortran 90
    ----------
    The generic name is ACF, and the specific names are S_ACF (single) and D_ACF (double).

        USE ACF_INT
        CALL ACF (X, MAXLAG, AC, ISEOPT=1, SEAC=SEAC)

    The optional arguments follow in this order: NOBS, IPRINT, ISEOPT, IMEAN, XMEAN, ACV, SEAC. NOBS defaults
    to SIZE(X), IMEAN to 1, and IPRINT and ISEOPT to 0. An array that is too small for the sizes given is
    error 91, and so is IMEAN = 0 without XMEAN.

    Examples
    --------
    >>> acv, ac = np.empty(3), np.empty(3)
    >>> imsl.dacf(5, [1, 2, 3, 4, 5], 0, 0, 1, 0.0, 2, acv, ac, None)  # XMEAN
    3.0
    >>> acv.round(6).tolist(), ac.round(6).tolist()
    ([2.0, 0.8, -0.2], [1.0, 0.4, -0.1])
    """
    results = _Results.of(x, maxlag, None if imean else float(xmean), iseopt)
    if iprint:
        from .printers import write_output

        write_output(call, results.text(iprint))
    results.store(xmean if imean else None, acv, ac, seac)


_EXCLUSIVE = Code.IMSLS_MUT_EXCLUSIVE


@c_stat(
    "fd",
    neighbour=True,
    options={
        "PRINT_LEVEL": ["iprint"],
        "X_MEAN_IN": ["x_mean_in"],
        "X_MEAN_OUT": ["x_mean_out"],
        "ACV": [Allocated("acv")],
        "ACV_USER": ["acv"],
        "SEAC": [Sets("allocates_seac", True, _EXCLUSIVE), Allocated("seac"), "se_option"],
        "SEAC_USER": [Sets("allocates_seac", False, _EXCLUSIVE), "seac", "se_option"],
        "RETURN_USER": ["ac"],
    },
    returns="ac",
    requires=[
        (Code.IMSLS_NEED_IARG_GE, "lagmax >= 1"),
        (Code.IMSLS_INTEGER_OUT_OF_RANGE, "n_observations > lagmax"),
        (Code.IMSLS_INTEGER_OUT_OF_RANGE, "0 <= iprint <= 3"),
        (Code.IMSLS_INTEGER_OUT_OF_RANGE, "se_option in (1, 2)"),
    ],
    reports={ConstantSeries: Code.IMSLS_CONSTANT_VARIABLE, SeriesNotFinite: Code.IMSLS_REAL_OUT_OF_RANGE},
    unconfirmed=[unconfirmed.ACF, unconfirmed.ACF_PRINTING, unconfirmed.ACF_KEYWORDS],
    typical={"se_option": 1},
    typical_keywords=["SEAC"],
    described_like=acf,
)
def autocorrelation(
    call: Call,
    n_observations: Annotated[Int, "The number of values in the series."],
    x: Annotated[Array, In(REAL, "n_observations")],
    lagmax: Annotated[Int, "The greatest lag."],
    *,
    iprint: Annotated[int, In(INT, default="0")],
    x_mean_in: Annotated[float | None, In(REAL)],
    x_mean_out: Annotated[Array | None, Out(REAL)],
    acv: Annotated[Array | None, Out(REAL, "lagmax + 1")],
    allocates_seac: Switch,
    seac: Annotated[Array | None, Out(REAL, "lagmax")],
    se_option: Annotated[int, In(INT, default="1")],
    ac: Annotated[Array, Out(REAL, "lagmax + 1")],
) -> None:
    """The autocorrelations of a time series, with its autocovariances and standard errors, as in ACF.

    Parameters
    ----------
    x_mean_in
        The mean to use in place of the series' own.
    x_mean_out
        The mean that was used.
    se_option
        Which standard errors to compute. 1: Bartlett's. 2: Moran's.
    ac
        Your own array for the result.

    Returns
    -------
    The `lagmax` + 1 autocorrelations at the lags from 0, so the first is 1.

    Errors
    ------
    IMSLS_MUT_EXCLUSIVE
        Both `IMSLS_SEAC` and `IMSLS_SEAC_USER` are given.
    IMSLS_CONSTANT_VARIABLE
        Warning: every value equals the mean, so the autocovariances are 0 and the autocorrelations NaN.
    IMSLS_REAL_OUT_OF_RANGE
        Warning: the series or `x_mean_in` is not finite, which gives NaN; or the autocovariances are asked
        for, and the variance is too large to store.

    Examples
    --------
    >>> imsl.imsls_d_autocorrelation(5, [1, 2, 3, 4, 5], 2, 0).round(6).tolist()
    [1.0, 0.4, -0.1]
    """
    results = _Results.of(x, lagmax, x_mean_in, _NO_ERRORS if seac is None else se_option)
    if iprint:
        call.write(per_thread(call, CState).output_file or call.stdout, results.text(iprint))
    results.store(x_mean_out, acv, ac, seac)


class _Results(NamedTuple):
    series: Autocorrelations
    covariances: Array
    errors: Array | None

    @classmethod
    def of(cls, x: Array, lags: int, mean: float | None, iseopt: int) -> "_Results":
        series, errors = Autocorrelations.of(x, lags, mean), None
        if iseopt == _BARTLETT:
            errors = bartlett_errors(series.r, len(x))
        elif iseopt == _MORAN:
            errors = moran_errors(lags, len(x))
        return cls(series, series.covariances(len(x)), errors)

    def store(self, xmean: Array | None, acv: Array | None, ac: Array, seac: Array | None) -> None:
        """Fill the outputs that are wanted, and then raise any warning."""
        for output, value in [(xmean, self.series.mean), (acv, self.covariances), (seac, self.errors)]:
            if output is not None:
                output[...] = value
        overflows = acv is not None and np.isinf(acv[0])
        # Last, since a program that wants no autocovariances may pass one array twice.
        ac[...] = self.series.r
        if self.series.is_constant:
            raise ConstantSeries("Every value equals the mean, so the autocorrelations are NaN.")
        if np.isnan(self.series.r[0]):
            raise SeriesNotFinite("The series or its mean is not finite, so the autocorrelations are NaN.")
        if overflows:
            raise SeriesNotFinite("The variance is too large to store. The autocorrelations are right.")

    def text(self, iprint: int) -> str:
        from .printer_layout import Settings, format_matrix

        text = f"\nMean     = {self.series.mean:.6g}\nVariance = {self.covariances[0]:.6g}\n"
        if iprint == 1:
            return text
        columns = {"Autocovariance": self.covariances}
        if iprint == 3:
            columns["Autocorrelation"] = self.series.r
            if self.errors is not None:
                columns["Standard Error"] = np.append(0.0, self.errors)
        table, headings = np.column_stack(list(columns.values())), ["Lag", *columns]
        return (
            text
            + format_matrix("", table, Settings(), form="%12.6g", row_labels=0, column_labels=headings)[0]
        )


@fortran(
    "dpacf",
    neighbour=True,
    requires=["maxlag >= 1"],
    reports={NotAutocorrelations: IMPOSSIBLE_MATRIX, NotPositiveDefinite: UNCODED},
    unconfirmed=[unconfirmed.PACF, unconfirmed.FORTRAN_90],
)
def pacf(
    maxlag: Annotated[Integer, "The greatest lag."],
    ac: Annotated[
        Array, In(REAL, "maxlag + 1"), "The autocorrelations at the lags from 0, as ACF gives them."
    ],
    pac: Annotated[Array, Out(REAL, "maxlag"), "The partial autocorrelations at the lags from 1."],
) -> None:
    """The partial autocorrelations of a time series, from its autocorrelations.

    That at lag k is the last coefficient of the Yule-Walker autoregression of order k. They are found by
    Durbin's recursion, whose time grows with the square of the number of lags.

    Fortran 90
    ----------
    The generic name is PACF, and the specific names are S_PACF (single) and D_PACF (double).

        USE PACF_INT
        CALL PACF (MAXLAG, AC, PAC)

    An array that is too small for MAXLAG is error 91.

    Examples
    --------
    >>> pac = np.empty(2)
    >>> imsl.dpacf(2, [1, 0.5, 0.625], pac)
    >>> pac.round(6).tolist()
    [0.5, 0.5]
    """
    if abs(ac[0] - 1) > _NEARLY_ONE:
        raise NotAutocorrelations(f"The first autocorrelation is for lag 0 and must be 1, but is {ac[0]:g}.")
    partial = Autoregression.of(ac[1:].astype(np.float64) / ac[0]).partial
    valid = len(partial)
    pac[:valid], pac[valid:] = partial, np.nan
    if valid < maxlag:
        raise NotPositiveDefinite(
            f"The autocorrelations up to lag {valid + 1} hold a NaN, or are not positive definite to within "
            "rounding. From that lag on the partial autocorrelations are NaN."
        )


@c_stat(
    "fd",
    neighbour=True,
    options={"RETURN_USER": ["pac"]},
    returns="pac",
    requires=[(Code.IMSLS_NEED_IARG_GE, "lagmax >= 1")],
    reports={
        NotAutocorrelations: Code.IMSLS_INVALID_MATRIX_1,
        NotPositiveDefinite: Code.IMSLS_REAL_OUT_OF_RANGE,
    },
    unconfirmed=[unconfirmed.PACF],
    described_like=pacf,
)
def partial_autocorrelation(
    lagmax: Annotated[Int, "The greatest lag."],
    cf: Annotated[Array, In(REAL, "lagmax + 1"), "The autocorrelations at the lags from 0."],
    *,
    pac: Annotated[Array, Out(REAL, "lagmax"), "Your own array for the result."],
) -> None:
    """The partial autocorrelations of a time series, from its autocorrelations, as in PACF.

    Returns
    -------
    The `lagmax` partial autocorrelations at the lags from 1.

    Errors
    ------
    IMSLS_INVALID_MATRIX_1
        Fatal: `cf[0]`, which is for lag 0, is not 1.
    IMSLS_REAL_OUT_OF_RANGE
        Warning: `cf` holds a NaN, or is not positive definite. From that lag on the results are NaN.

    Examples
    --------
    >>> imsl.imsls_d_partial_autocorrelation(2, [1, 0.5, 0.625], 0).round(6).tolist()
    [0.5, 0.5]
    """
    pacf(lagmax, cf, pac)
