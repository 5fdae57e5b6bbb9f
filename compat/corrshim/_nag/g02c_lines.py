"""G02CAF to G02CDF: least-squares straight lines, with or without a constant and missing values."""

from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, In, Integer, Out, Real
from .._core.conditions import ConstantColumn
from .._core.line import fit_line
from . import unconfirmed
from .arguments import TooFewCases
from .convention import fortran
from .g02c_regression import storable_anova, storable_estimates
from .missing import MATCHING, MissingCodes

Points = Annotated[Integer, "The number of cases."]
X = Annotated[Array, In(REAL, "n"), "The values of the independent variable."]
Y = Annotated[Array, In(REAL, "n"), "The values of the dependent variable."]
XCode = Annotated[
    Real, f"The code for a missing value in X. It is always in force, so 0.0 drops real zeros. {MATCHING}"
]
YCode = Annotated[Real, "The code for a missing value in Y, which works in the same way."]
Result = Annotated[Array, Out(REAL, "20"), "The line and its statistics, as listed above."]
ResultAndCount = Annotated[Array, Out(REAL, "21")]

_COMPLETE = unconfirmed.ERROR_NUMBERS, unconfirmed.PERFECT_FIT, unconfirmed.LINES
_WITH_GAPS = *_COMPLETE, unconfirmed.MISSING_VALUES


class ConstantValues(Exception):
    """X or Y has the same value in every case used. RESULT is not set."""


@fortran(
    "nagf_correg_linregs_const",
    requires=[(1, "n > 2")],
    reports={ConstantValues: 2},
    kernel="straight_line(x, y, result, True)",
    unconfirmed=_COMPLETE,
)
def g02caf(n: Points, x: X, y: Y, result: Result) -> None:
    """Fit the straight line y = a + bx by least squares.

    Sxx, Sxy and Syy are the sums of squares and products about the means. RESULT holds:

         1, 2    the means of x and y
         3, 4    their standard deviations, with divisor N - 1
         5       Pearson's correlation of x and y
         6       the slope, b = Sxy / Sxx
         7       the constant, a = mean of y - b (mean of x)
         8       the standard error of b, sqrt(MSD / Sxx)
         9       the standard error of a, sqrt(MSD (1/N + (mean of x)**2 / Sxx))
        10, 11   the t values of b and a: each over its standard error
        12       SSR, the sum of squares due to the regression, SST - SSD
        13       DFR, its degrees of freedom, 1
        14       MSR, its mean square, SSR / DFR
        15       F = MSR / MSD
        16       SSD, the sum of the squared residuals
        17       DFD, its degrees of freedom, N - 2
        18       MSD, its mean square, SSD / DFD
        19       SST, the total sum of squares, Syy
        20       DFT, its degrees of freedom, N - 1

    A perfect fit is no error. F and the t values are then the largest real in size, or 0 for an estimate
    of 0.

    Examples
    --------
    >>> result = np.empty(20)
    >>> nag.g02caf(3, [1, 2, 3], [1, 3, 2], result, 0)
    0
    >>> result[5:7].round(4).tolist()  # b and a
    [0.5, 1.0]
    """
    _fit(x, y, result, constant=True)


@fortran(
    "nagf_correg_linregs_noconst",
    requires=[(1, "n >= 2")],
    reports={ConstantValues: 2},
    kernel="straight_line(x, y, result, False)",
    unconfirmed=_COMPLETE,
)
def g02cbf(n: Points, x: X, y: Y, result: Result) -> None:
    """Fit the straight line y = bx, through the origin, by least squares.

    RESULT holds:

         1, 2    the means of x and y
         3, 4    their standard deviations about the means, with divisor N - 1
         5       Pearson's correlation of x and y, also about the means
         6       the slope, b = sum(x y) / sum(x**2)
         8       its standard error, sqrt(MSD / sum(x**2))
        10       its t value: b over its standard error
        7, 9, 11 0, since there is no constant
        12       SSR, the sum of squares due to the regression, SST - SSD
        13       DFR, its degrees of freedom, 1
        14       MSR, its mean square, SSR / DFR
        15       F = MSR / MSD
        16       SSD, the sum of the squared residuals
        17       DFD, its degrees of freedom, N - 1
        18       MSD, its mean square, SSD / DFD
        19       SST, the total sum of squares about zero, sum(y**2)
        20       DFT, its degrees of freedom, N

    A perfect fit is no error. F and the t value are then the largest real in size.

    Examples
    --------
    >>> result = np.empty(20)
    >>> nag.g02cbf(3, [1, 2, 3], [1, 3, 2], result, 0)
    0
    >>> print(result[5].round(4))  # b = 13 / 14
    0.9286
    """
    _fit(x, y, result, constant=False)


@fortran(
    "nagf_correg_linregs_const_miss",
    requires=[(1, "n > 2")],
    reports={TooFewCases: 2, ConstantValues: 3},
    unconfirmed=_WITH_GAPS,
)
def g02ccf(n: Points, x: X, y: Y, xmiss: XCode, ymiss: YCode, result: ResultAndCount) -> None:
    """Fit the straight line y = a + bx by least squares, without the cases that lack x or y.

    Parameters
    ----------
    result
        RESULT(1) to RESULT(20) are what G02CAF lists, for the cases kept: the slope b is RESULT(6), and the
        constant a is RESULT(7). RESULT(21) is the number of cases kept.

    Errors
    ------
    2
        Fewer than three cases are left. RESULT is not set.

    Examples
    --------
    >>> result = np.empty(21)
    >>> nag.g02ccf(4, [1, 2, 3, -9], [1, 3, 2, 6], -9.0, -9.0, result, 0)
    0
    >>> result[[5, 6, 20]].round(4).tolist()  # b, a and the cases kept
    [0.5, 1.0, 3.0]
    """
    _fit_complete_cases(x, y, xmiss, ymiss, result, constant=True)


@fortran(
    "nagf_correg_linregs_noconst_miss",
    requires=[(1, "n >= 2")],
    reports={TooFewCases: 2, ConstantValues: 3},
    unconfirmed=_WITH_GAPS,
)
def g02cdf(n: Points, x: X, y: Y, xmiss: XCode, ymiss: YCode, result: ResultAndCount) -> None:
    """Fit the straight line y = bx by least squares, without the cases that lack x or y.

    Parameters
    ----------
    result
        RESULT(1) to RESULT(20) are what G02CBF lists, for the cases kept: the slope b is RESULT(6).
        RESULT(21) is the number of cases kept.

    Errors
    ------
    2
        Fewer than two cases are left. RESULT is not set.

    Examples
    --------
    >>> result = np.empty(21)
    >>> nag.g02cdf(4, [1, 2, 3, -9], [1, 3, 2, 6], -9.0, -9.0, result, 0)
    0
    >>> result[[5, 20]].round(4).tolist()  # b = 13 / 14, and the cases kept
    [0.9286, 3.0]
    """
    _fit_complete_cases(x, y, xmiss, ymiss, result, constant=False)


def _fit(x: Array, y: Array, result: Array, constant: bool) -> None:
    try:
        line = fit_line(x, y, constant)
    except ConstantColumn as fault:
        names = " and ".join("XY"[column] for column in fault.columns)
        raise ConstantValues(f"On entry, the values of {names} do not vary over the cases used.") from None
    values, errors, t_values = storable_estimates(line.coefficients, result)
    anova = storable_anova(line.anova, result)
    result[:20] = [*line.means, *line.deviations, line.correlation, *values, *errors, *t_values, *anova]


def _fit_complete_cases(
    x: Array, y: Array, xmiss: float, ymiss: float, result: Array, constant: bool
) -> None:
    kept = ~(_is_missing(x, xmiss) | _is_missing(y, ymiss))
    cases, needed = np.count_nonzero(kept), 3 if constant else 2
    if cases < needed:
        raise TooFewCases(f"The number of cases without a missing value is {cases}; {needed} are needed.")
    _fit(x[kept], y[kept], result, constant)
    result[20] = cases


def _is_missing(values: Array, code: float) -> Array:
    return MissingCodes.of(np.ones(1), np.array([code], values.dtype)).gaps(values)
