"""G02CEF to G02CHF: multiple regression from a correlation matrix, and putting its variables in order."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, Out, Work
from .._core.conditions import IllConditioned, NotDefinite, NotFinite, NotSemidefinite, Underflowed
from .._core.regression import Anova, Estimates, regress
from . import unconfirmed
from .arguments import NoSuchVariable, PerVariable, variable_indices
from .convention import each, fortran

SampleSize = Annotated[Integer, "The number of cases that the sums were taken over."]
AllVariables = Annotated[Integer, "The number of variables, K + 1. The last is the dependent variable."]
Independent = Annotated[Integer, "The number of independent variables."]
Result = Annotated[Array, Out(REAL, "13"), "The analysis of variance and the fit, as listed above."]
Coefficients = Annotated[
    Array,
    Out(REAL, "k", "3", ld="ldcoef"),
    "COEF(i, 1) is the coefficient b(i) of variable i, COEF(i, 2) its standard error, and COEF(i, 3) its t "
    "value, which is their ratio.",
]
Workspace = Annotated[None, Work(REAL, "k", "k", ld="ldwkz")]

_ORDERS = (1, "k1 >= 2"), (2, "k1 == k + 1")
_FAULTS: dict[type[Exception], int] = {
    NotDefinite: 5,
    NotSemidefinite: 5,
    NotFinite: 5,
    Underflowed: 5,
    IllConditioned: 6,
}
_UNCONFIRMED = unconfirmed.ERROR_NUMBERS, unconfirmed.PERFECT_FIT, unconfirmed.MULTIPLE_REGRESSION


class RepeatedVariable(Exception):
    """KORDER names a variable more than once."""


@fortran(
    "nagf_correg_linregm_coeffs_const",
    requires=[
        *_ORDERS,
        (3, "n > k1"),
        *each(4, "ldssp >= k1", "ldr >= k1", "ldcoef >= k", "ldrinv >= k", "ldc >= k", "ldwkz >= k"),
    ],
    reports=_FAULTS,
    unconfirmed=_UNCONFIRMED,
)
def g02cgf(
    n: SampleSize,
    k1: AllVariables,
    k: Independent,
    xbar: Annotated[Array, In(REAL, "k1")],
    ssp: Annotated[Array, In(REAL, "k1", "k1", ld="ldssp")],
    ldssp: Integer,
    r: Annotated[Array, In(REAL, "k1", "k1", ld="ldr")],
    ldr: Integer,
    result: Result,
    coef: Coefficients,
    ldcoef: Integer,
    con: Annotated[Array, Out(REAL, "3")],
    rinv: Annotated[Array, Out(REAL, "k", "k", ld="ldrinv")],
    ldrinv: Integer,
    c: Annotated[Array, Out(REAL, "k", "k", ld="ldc")],
    ldc: Integer,
    wkz: Workspace,
    ldwkz: Integer,
) -> None:
    """Multiple linear regression with a constant, from means, sums of products and correlations.

    The model is y = a + b(1) x(1) + ... + b(K) x(K). The inputs are the results of G02BAF, with y as the last
    variable: G02CEF or G02CFF can move it there. RESULT holds:

         1   SSR, the sum of squares due to the regression
         2   DFR, its degrees of freedom, K
         3   MSR, its mean square, SSR / DFR
         4   F = MSR / MSD
         5   SSD, the sum of the squared residuals, SST - SSR
         6   DFD, its degrees of freedom, N - K - 1
         7   MSD, its mean square, SSD / DFD
         8   SST, the total sum of squares, SSP(K1, K1)
         9   DFT, its degrees of freedom, N - 1
        10   the standard error of the estimate, sqrt(MSD)
        11   the multiple correlation, sqrt(1 - SSD / SST)
        12   its square
        13   that square corrected for the degrees of freedom, 1 - (SSD DFT) / (SST DFD)

    A perfect fit is no error. F and the t values are then the largest real in size, or 0 for an estimate
    of 0. After an error no output is set.

    Parameters
    ----------
    xbar
        The means.
    ssp
        The sums of squares and products about the means. Only the diagonal and the last column are used.
    r
        The correlations. Only the upper triangle of the leading K by K block is used.
    con
        CON(1) is the constant a, CON(2) its standard error, and CON(3) its t value.
    rinv
        The inverse of the leading K by K block of R, in both triangles.
    c
        C(i, j) = RINV(i, j) / sqrt(SSP(i, i) SSP(j, j)). MSD times C is the covariance matrix of the b(i).

    Errors
    ------
    5
        The correlations of the independent variables are not positive definite, or one of those variables is
        constant. Or the input holds an infinity, a NaN or a subnormal sum of squares, or would give a
        negative SSD, as rounded figures or pairwise deletion can.

    Examples
    --------
    >>> xbar, ssp, r = [2, 2], [[2, 1], [1, 2]], [[1, 0.5], [0.5, 1]]  # of x = 1, 2, 3 and y = 1, 3, 2
    >>> result, coef, con, rinv, c = np.empty(13), np.empty((1, 3)), np.empty(3), np.empty(1), np.empty(1)
    >>> nag.g02cgf(3, 2, 1, xbar, ssp, 2, r, 2, result, coef, 1, con, rinv, 1, c, 1, None, 1, 0)
    0
    >>> print(con[0].round(4), coef[0, 0].round(4), result[11].round(4))  # a, b and R squared
    1.0 0.5 0.25
    """
    _regress(n, ssp, r, result, coef, rinv, c, xbar, con)


@fortran(
    "nagf_correg_linregm_coeffs_noconst",
    requires=[
        *_ORDERS,
        (3, "n >= k1"),
        *each(4, "ldsspz >= k1", "ldrz >= k1", "ldcoef >= k", "ldrznv >= k", "ldcz >= k", "ldwkz >= k"),
    ],
    reports=_FAULTS,
    unconfirmed=_UNCONFIRMED,
)
def g02chf(
    n: SampleSize,
    k1: AllVariables,
    k: Independent,
    sspz: Annotated[Array, In(REAL, "k1", "k1", ld="ldsspz")],
    ldsspz: Integer,
    rz: Annotated[Array, In(REAL, "k1", "k1", ld="ldrz")],
    ldrz: Integer,
    result: Result,
    coef: Coefficients,
    ldcoef: Integer,
    rznv: Annotated[Array, Out(REAL, "k", "k", ld="ldrznv")],
    ldrznv: Integer,
    cz: Annotated[Array, Out(REAL, "k", "k", ld="ldcz")],
    ldcz: Integer,
    wkz: Workspace,
    ldwkz: Integer,
) -> None:
    """Multiple linear regression without a constant, from sums of products and coefficients about zero.

    The model is y = b(1) x(1) + ... + b(K) x(K). The inputs are the results of G02BDF, with y as the last
    variable: G02CEF or G02CFF can move it there. A perfect fit is treated as in G02CGF. After an error no
    output is set.

    Parameters
    ----------
    sspz
        The sums of squares and products about zero. Only the diagonal and the last column are used.
    rz
        The coefficients about zero. Only the upper triangle of the leading K by K block is used.
    result
        The 13 values that G02CGF lists, but the total sum of squares SST is SSPZ(K1, K1), which is about
        zero. So DFT is N, and DFD is N - K.
    rznv
        The inverse of the leading K by K block of RZ, in both triangles.
    cz
        CZ(i, j) = RZNV(i, j) / sqrt(SSPZ(i, i) SSPZ(j, j)). RESULT(7) times CZ is the covariance matrix of
        the b(i).

    Errors
    ------
    5
        The coefficients of the independent variables are not positive definite, or one of those variables is
        always 0. Or the input holds an infinity, a NaN or a subnormal sum of squares, or would give a
        negative sum of squared residuals, as rounded figures or pairwise deletion can.

    Examples
    --------
    >>> sspz, rz = [[14, 13], [13, 14]], [[1, 13 / 14], [13 / 14, 1]]  # of x = 1, 2, 3 and y = 1, 3, 2
    >>> result, coef, rznv, cz = np.empty(13), np.empty((1, 3)), np.empty(1), np.empty(1)
    >>> nag.g02chf(3, 2, 1, sspz, 2, rz, 2, result, coef, 1, rznv, 1, cz, 1, None, 1, 0)
    0
    >>> print(coef[0, 0].round(4))  # b = 13 / 14
    0.9286
    """
    _regress(n, sspz, rz, result, coef, rznv, cz)


@fortran(
    "nagf_correg_linregm_service_select",
    requires=[
        *each(1, "n >= 2", "m >= 1"),
        (2, "n >= m"),
        *each(3, "ldssp >= n", "ldr >= n", "ldssp2 >= m", "ldr2 >= m"),
    ],
    reports={NoSuchVariable: 4},
    unconfirmed=[unconfirmed.ERROR_NUMBERS],
)
def g02cef(
    n: Annotated[Integer, "The number of variables in the inputs, not of cases."],
    xbar: Annotated[Array, In(REAL, "n"), "The means."],
    std: Annotated[Array, In(REAL, "n"), "The standard deviations."],
    ssp: Annotated[Array, In(REAL, "n", "n", ld="ldssp"), "The sums of squares and products."],
    ldssp: Integer,
    r: Annotated[Array, In(REAL, "n", "n", ld="ldr"), "The correlations."],
    ldr: Integer,
    m: Annotated[Integer, "The number of variables to copy."],
    korder: Annotated[Array, In(INTEGER, "m"), "Their numbers, counted from 1, in the order wanted."],
    xbar2: Annotated[PerVariable, "XBAR2(i) = XBAR(KORDER(i))."],
    std2: Annotated[PerVariable, "STD2(i) = STD(KORDER(i))."],
    ssp2: Annotated[Array, Out(REAL, "m", "m", ld="ldssp2"), "SSP2(i, j) = SSP(KORDER(i), KORDER(j))."],
    ldssp2: Integer,
    r2: Annotated[Array, Out(REAL, "m", "m", ld="ldr2"), "R2(i, j) = R(KORDER(i), KORDER(j))."],
    ldr2: Integer,
) -> None:
    """Copy the means, standard deviations, sums of products and correlations of chosen variables.

    This prepares the results of G02BAF or G02BDF for a regression by G02CGF or G02CHF: list the independent
    variables, and then the dependent one.

    Examples
    --------
    >>> xbar, std, ssp, r = [2, 4], [1, 2], [[2, 2], [2, 8]], [[1, 0.5], [0.5, 1]]
    >>> xbar2, std2, ssp2, r2 = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02cef(2, xbar, std, ssp, 2, r, 2, 2, [2, 1], xbar2, std2, ssp2, 2, r2, 2, 0)
    0
    >>> print(xbar2.tolist(), ssp2.tolist())
    [4.0, 2.0] [[8.0, 2.0], [2.0, 2.0]]
    """
    _take(variable_indices(korder, n, ("KORDER", "N")), (xbar, std, ssp, r), (xbar2, std2, ssp2, r2))


@fortran(
    "nagf_correg_linregm_service_reorder",
    requires=[(1, "n >= 2"), *each(2, "ldssp >= n", "ldr >= n")],
    reports={NoSuchVariable: 3, RepeatedVariable: 4},
    unconfirmed=[unconfirmed.ERROR_NUMBERS],
)
def g02cff(
    n: Annotated[Integer, "The number of variables, not of cases."],
    korder: Annotated[Array, In(INTEGER, "n"), "Each of 1 to N once: new variable i is the old KORDER(i)."],
    xbar: Annotated[Array, InOut(REAL, "n"), "The means."],
    std: Annotated[Array, InOut(REAL, "n"), "The standard deviations."],
    ssp: Annotated[Array, InOut(REAL, "n", "n", ld="ldssp"), "The sums of squares and products."],
    ldssp: Integer,
    r: Annotated[Array, InOut(REAL, "n", "n", ld="ldr"), "The correlations."],
    ldr: Integer,
    kwork: Annotated[None, Work(INTEGER, "n")],
) -> None:
    """Reorder the variables in means, standard deviations, sums of products and correlations, in place.

    Both the rows and the columns of SSP and R move. Use it to put the dependent variable last for G02CGF or
    G02CHF.

    Examples
    --------
    >>> xbar, std, ssp, r = np.array([10.0, 20, 30]), np.ones(3), np.eye(3), np.eye(3)
    >>> nag.g02cff(3, [2, 3, 1], xbar, std, ssp, 3, r, 3, None, 0)
    0
    >>> xbar.tolist()
    [20.0, 30.0, 10.0]
    """
    order = variable_indices(korder, n, ("KORDER", "N"))
    if (uses := np.bincount(order)).max() > 1:
        raise RepeatedVariable(
            f"On entry, KORDER names variable {uses.argmax() + 1} more than once.\n"
            "Constraint: KORDER holds each of 1 to N."
        )
    _take(order, (xbar, std, ssp, r), (xbar, std, ssp, r))


def _regress(
    n: int,
    ssp: Array,
    r: Array,
    result: Array,
    coef: Array,
    rinv: Array,
    c: Array,
    xbar: Array | None = None,
    con: Array | None = None,
) -> None:
    """The model has a constant if `xbar` and `con` are given."""
    fit = regress(n, ssp, r, xbar)
    goodness = fit.error, np.sqrt(fit.determination), fit.determination, fit.corrected
    result[...] = [*storable_anova(fit.anova, result), *goodness]
    coef.T[...] = storable_estimates(fit.coefficients, coef)
    rinv[...], c[...] = fit.inverse, fit.scaled_inverse
    if con is not None and fit.constant is not None:
        con[...] = np.ravel(storable_estimates(fit.constant, con))


def storable_estimates(estimates: Estimates, output: Array) -> Estimates:
    """The same with t values no larger than the largest real of `output`. A perfect fit's are infinite."""
    largest = float(np.finfo(output.dtype).max)
    return estimates._replace(t=np.clip(estimates.t, -largest, largest))


def storable_anova(anova: Anova, output: Array) -> Anova:
    """The same with F no larger than the largest real of `output`."""
    largest = float(np.finfo(output.dtype).max)
    return anova._replace(f=np.clip(anova.f, -largest, largest))


def _take(order: Array, sources: tuple[Array, ...], targets: tuple[Array, ...]) -> None:
    """Copy these variables of each vector or matrix. All are read first, since a target may be a source."""
    taken = [source[np.ix_(*[order] * source.ndim)] for source in sources]
    for target, values in zip(targets, taken, strict=True):
        target[...] = values
