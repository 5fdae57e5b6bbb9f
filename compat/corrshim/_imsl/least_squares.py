"""Regression from the data: RLSE for several regressors, and RLINE for a straight line."""

from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, In, Integer, Out, RealOut
from .._core.conditions import Condition, DataNotFinite, NoRows
from .._core.least_squares import Fit
from .._core.line import fit_line
from .._core.moments import Moments
from .._core.table import Missing, Table
from . import unconfirmed
from .arguments import ResultNotFinite, check_finite
from .convention import FATAL, UNCODED, WARNING, FortranCode, fortran

Observations = Annotated[Integer, "The number of observations."]

_UNUSABLE_DATA = FortranCode(FATAL, 93)


class DependentRegressors(Condition):
    _sentence = "The model is not of full rank. The coefficient is set to 0{}."


class ConstantAbscissas(Exception):
    """XDATA has one value in all the pairs used. The slope is 0, and the intercept is the mean of YDATA."""


@fortran(
    "drlse",
    requires=["nobs >= 1", "nind >= 0", "ldx >= nobs", "intcep in (0, 1)", "intcep + nind >= 1"],
    reports={
        DependentRegressors: FortranCode(WARNING, 1),
        NoRows: _UNUSABLE_DATA,
        DataNotFinite: _UNUSABLE_DATA,
        ResultNotFinite: UNCODED,
    },
    neighbour=True,
    unconfirmed=[unconfirmed.RLSE, unconfirmed.FORTRAN_90],
    typical={"intcep": 1},
)
def rlse(
    nobs: Observations,
    y: Annotated[Array, In(REAL, "nobs")],
    nind: Integer,
    x: Annotated[Array, In(REAL, "nobs", "nind", ld="ldx")],
    ldx: Integer,
    intcep: Integer,
    b: Annotated[Array, Out(REAL, "intcep + nind")],
    sst: RealOut,
    sse: RealOut,
) -> None:
    """Fit a multiple linear regression by least squares.

    The method is a QR factorisation of the data, with iterative refinement. A row that has a NaN in X or Y
    is left out. After a warning all results are stored. After an error of type 4 or 5 none is.

    Parameters
    ----------
    y
        The responses.
    nind
        The number of regressors, without the intercept.
    x
        The regressors, one in each column.
    intcep
        1: the model has an intercept. 0: it has none.
    b
        The intercept, if there is one, and then the coefficient of each column of X.
    sst
        The total sum of squares of Y: about its mean if INTCEP = 1, and about zero otherwise.
    sse
        The sum of the squared residuals.

    Errors
    ------
    1 (type 3)
        A regressor is, to within rounding, a linear combination of the intercept and the regressors before
        it. Its coefficient is 0, and the others are fitted without it. This always happens if there are
        fewer rows than coefficients.
    93 (type 4)
        Every row has a NaN, or one that has none holds an infinity.
    0 (type 6)
        A result is too large to store, and is infinite.

    Fortran 90
    ----------
    The generic name is RLSE, and the specific names are S_RLSE (single) and D_RLSE (double).

        USE RLSE_INT
        CALL RLSE (Y, X, B, SST=SST, SSE=SSE)

    Y, X and B are required. The optional arguments follow in this order: NOBS, NIND, LDX, INTCEP, SST, SSE.
    NOBS defaults to SIZE(Y), NIND to SIZE(X,2), LDX to SIZE(X,1) and INTCEP to 1. An array that is too small
    for the sizes given is error 91.

    Examples
    --------
    >>> x, b = [[0, 0], [1, 0], [0, 1], [1, 1]], np.empty(3)
    >>> np.round(imsl.drlse(4, [1, 2, 4, 7], 2, x, 4, 1, b, None, None), 6).tolist()  # SST and SSE
    [21.0, 1.0]
    >>> b.round(6).tolist()
    [0.5, 2.0, 4.0]
    """
    fit = Fit(x, y, intcep == 1, float(np.finfo(y.dtype).eps), missing=Missing.LISTWISE)
    b[...], sst[...], sse[...] = fit.coefficients(), fit.total_sum(), fit.residual_sum()
    if fit.dependent:
        raise DependentRegressors(column - intcep for column in fit.dependent)
    check_finite(b, sst)


@fortran(
    "drline",
    requires=["nobs >= 1"],
    reports={
        NoRows: FortranCode(FATAL, 1),
        DataNotFinite: _UNUSABLE_DATA,
        ConstantAbscissas: UNCODED,
        ResultNotFinite: UNCODED,
    },
    neighbour=True,
    unconfirmed=[unconfirmed.RLINE, unconfirmed.FORTRAN_90],
)
def rline(
    nobs: Observations,
    xdata: Annotated[Array, In(REAL, "nobs")],
    ydata: Annotated[Array, In(REAL, "nobs")],
    b0: RealOut,
    b1: RealOut,
    stat: Annotated[Array, Out(REAL, "12")],
) -> None:
    """Fit the straight line y = B0 + B1 x by least squares.

    A pair that has a NaN is left out. For the n pairs that remain, STAT holds:

         1, 2    the means of x and y
         3, 4    their variances, with divisor n - 1
         5       their correlation
         6, 7    the standard errors of B0 and B1
         8, 9    the degrees of freedom and the sum of squares of the regression
        10, 11   those of the error
        12       the number of pairs left out

    What is undefined is NaN, such as the correlation for a constant y, or the standard errors for two pairs.
    After a warning all results are stored. After an error of type 4 or 5 none is.

    Parameters
    ----------
    xdata
        The values of x.
    ydata
        The values of y.
    b0
        The intercept.
    b1
        The slope.
    stat
        The statistics listed above.

    Errors
    ------
    1 (type 4)
        Every pair has a NaN.
    93 (type 4)
        A pair that has no NaN holds an infinity.
    0 (type 6)
        x is constant: B1 and its standard error are 0, B0 is the mean of y, and the regression has no degree
        of freedom. Or a result is too large to store, and is infinite.

    Fortran 90
    ----------
    The generic name is RLINE, and the specific names are S_RLINE (single) and D_RLINE (double).

        USE RLINE_INT
        CALL RLINE (XDATA, YDATA, B0, B1, STAT=STAT)

    XDATA, YDATA, B0 and B1 are required. The optional arguments follow in this order: NOBS, STAT. NOBS
    defaults to SIZE(XDATA). An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> stat = np.empty(12)
    >>> np.round(imsl.drline(4, [1, 2, 3, np.nan], [1, 3, 2, 6], None, None, stat), 6).tolist()  # B0 and B1
    [1.0, 0.5]
    >>> stat[[4, 10, 11]].round(6).tolist()  # the correlation, the error's sum of squares, the pairs left out
    [0.5, 1.5, 1.0]
    """
    x, y = xdata, ydata
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        complete = ~(np.isnan(x) | np.isnan(y))
        x, y = x[complete], y[complete]
        if not len(x):
            raise NoRows
        if np.isinf(x).any() or np.isinf(y).any():
            raise DataNotFinite
    has_slope = x.min() < x.max()
    is_ordinary = has_slope and y.min() < y.max() and len(x) > 2
    coefficients, statistics = _ordinary_line(x, y) if is_ordinary else _degenerate_line(x, y)
    (b0[...], b1[...]), stat[...] = coefficients, [*statistics, nobs - len(x)]
    if not has_slope:
        raise ConstantAbscissas("The values of XDATA do not vary, so the slope is set to 0.")
    check_finite(b0, b1, stat[~np.isnan(stat)])


def _ordinary_line(x: Array, y: Array) -> tuple[Array, list[float]]:
    """B0 and B1, and STAT(1) to STAT(11)."""
    means, deviations, correlation, (values, errors, _), anova = fit_line(x, y, constant=True)
    sums = 1, anova.explained, anova.residual_freedom, anova.residual
    return values[::-1], [*means, *np.square(deviations), correlation, *errors[::-1], *sums]


def _degenerate_line(x: Array, y: Array) -> tuple[Array, list[float]]:
    """The same for a constant x or y, or for two points, none of which `fit_line` takes."""
    table = Table.of(np.column_stack([x, y]))
    moments, fit = Moments.of(table), Fit(x[:, None], y, True, epsilon=0.0)
    summary = *moments.mean(), *moments.covariance().diagonal(), moments.correlation(table)[0, 1]
    terms, solution = 1 - len(fit.dependent), fit.solution()
    freedom = len(x) - 1 - terms
    sums = terms, fit.total_sum() if terms else 0.0, freedom, solution.residual_sum
    return solution.coefficients, [*summary, *solution.errors(freedom), *sums]
