"""Weighted regression from the data: G02DAF and g02dac for several variables, and g02cac for one."""

import math
from typing import Annotated

import numpy as np
from numpy.linalg import LinAlgError

from .._abi.arguments import (
    INT,
    INTEGER,
    LOGICAL,
    REAL,
    Array,
    In,
    Integer,
    IntegerOut,
    Letter,
    Out,
    Real,
    RealOut,
    Work,
)
from .._core.conditions import Collinear, DataNotFinite, NegativeWeight, TooLarge
from .._core.counts import count_rows
from .._core.least_norm import least_norm
from .._core.least_squares import Fit
from .._core.packed import pack
from .._core.partial import DOUBLE_EPSILON
from .._core.table import Missing, Table
from . import unconfirmed
from .arguments import Cases, Data, DataInC, NegativeSelector, Variables, Weights, WeightsInC, selected
from .constants import Nag_ErrorCode as Code
from .constants import Nag_IncludeMean, Nag_SumSquare
from .convention import c_function, each, fortran, option
from .g02c_lines import Points, X, Y

Selectors = Annotated[
    Array, In(INTEGER, "m"), "Positive for each variable that is in the model, and 0 for the others."
]
PerCoefficient = Annotated[Array, Out(REAL, "ip")]
PerCase = Annotated[Array, Out(REAL, "n")]
Covariances = Annotated[Array, Out(REAL, "ip * (ip + 1) // 2")]
Decomposition = Annotated[Array, Out(REAL, "2 * ip + ip * ip")]
Workspace = Annotated[None, Work(REAL, "5 * (ip - 1) + ip * ip")]


class WrongTermCount(Exception):
    """`ip` is not the number of terms in the model, or exceeds the number of cases that have weight."""


class NoFreedom(Exception):
    """The residuals have no degrees of freedom."""


class LightWeights(Exception):
    """The weights sum to less than the number of coefficients, or their sum overflows."""


class NoVariation(Exception):
    """`x` or `y` has the same value in every case used."""


@fortran(
    "nagf_correg_linregm_fit",
    requires=[
        *each(1, "n >= 2", "m >= 1", "0 < ip <= n", "ldx >= n", "ldq >= n", "tol >= 0"),
        *each(2, "mean in ('M', 'Z')", "weight in ('U', 'W')"),
    ],
    reports={
        NegativeWeight: 3,
        WrongTermCount: 4,
        NoFreedom: 5,
        **dict.fromkeys([DataNotFinite, Collinear, TooLarge, LinAlgError], 6),
    },
    neighbour=True,
    unconfirmed=[unconfirmed.LEAST_SQUARES, unconfirmed.LEAST_SQUARES_RANK],
    typical={"mean": "M", "weight": "U"},
)
def g02daf(
    mean: Letter,
    weight: Letter,
    n: Cases,
    x: Data,
    ldx: Integer,
    m: Variables,
    isx: Selectors,
    ip: Integer,
    y: Y,
    wt: Weights,
    rss: RealOut,
    idf: IntegerOut,
    b: PerCoefficient,
    se: PerCoefficient,
    cov: Covariances,
    res: PerCase,
    h: PerCase,
    q: Annotated[Array, Out(REAL, "n", "ip + 1", ld="ldq")],
    ldq: Integer,
    svd: Annotated[Array, Out(LOGICAL)],
    irank: IntegerOut,
    p: Decomposition,
    tol: Real,
    wk: Workspace,
) -> None:
    """Fit a multiple linear regression by least squares, with or without weights.

    The design D has a column of ones, if there is a constant, and then the variables chosen. Each row of D
    and of `y` is multiplied by the root of its weight. The method is a QR factorisation of D, with iterative
    refinement. If D's rank is below `ip`, the result is the solution of least norm.

    Always look at `svd`. The rank is judged on D as it stands, neither centred nor scaled, so a variable that
    is large or far from zero can lower it. That is no error, but the fit is then of a smaller model. NIST's
    Longley data have rank 7, yet get rank 6 with any `tol` from 2.1e-10 to 2.1e-6.

    `q` and `p` hold only what is listed here. The other G02D routines, which would read them to update the
    model, are not supplied, and NAG's own must not be given them.

    Parameters
    ----------
    mean
        'M': the model has a constant. 'Z': it has none.
    weight
        'U': no weights, and WT is not read. 'W': WT has the weights.
    ip
        The number of coefficients: one for each variable chosen, and one for the constant if there is one.
    rss
        The sum of the squares of `res`.
    idf
        The residual degrees of freedom: the number of cases whose weight is not 0, less the rank.
    b
        The constant, if there is one, and then the coefficient of each variable chosen.
    se
        The standard errors of `b`.
    cov
        The covariances of `b`: the upper triangle, packed by columns.
    res
        The residuals, each times the root of its weight. A case of weight 0 gets 0.
    h
        The leverages: the diagonal of the matrix that projects on D. A case of weight 0 gets 0.
    q
        With D = QR, the first column is Q'y, and the upper triangle of the other columns is R, whose diagonal
        is not negative. All else is 0. Q is so chosen that Q'y has only zeros after its element `ip` + 1.
    svd
        Whether the rank is below `ip`.
    irank
        The rank of D.
    p
        All 0, except that if `svd` is true the second `ip` elements are D's singular values, largest first.
    tol
        Singular values of D up to `tol` times the largest count as 0. If the rank is then below `ip`, or D is
        collinear to within rounding, so do those that rounding could account for. 0 asks for the fit of full
        rank, however the variables are scaled, and makes a collinear D an error.

    Errors
    ------
    3
        A weight is negative, infinite or NaN.
    4
        An element of ISX is negative; or IP does not agree with ISX and MEAN, or exceeds the number of cases
        whose weight is not 0.
    5
        IDF is 0. SE and COV are NaN, and the other results stand.
    6
        A value that is to be used is infinite or NaN, or D is collinear to within rounding and TOL is 0:
        nothing is set. Or a result is too large to store.

    Examples
    --------
    >>> x, y = [[0, 0], [1, 0], [0, 1], [1, 1]], [1, 2, 4, 7]
    >>> b, se, cov, res, h, p = (np.empty(size) for size in (3, 3, 6, 4, 4, 15))
    >>> rss, *rest = nag.g02daf("M", "U", 4, x, 4, 2, [1, 1], 3, y, None, None, None, b, se, cov, res, h,
    ...                         np.empty((4, 4)), 4, None, None, p, 1e-6, None, 0)
    >>> round(rss, 6), rest  # then IDF, SVD, IRANK and IFAIL
    (1.0, [1, 0, 3, 0])
    >>> b.round(6).tolist(), se.round(3).tolist()
    ([0.5, 2.0, 4.0], [0.866, 1.0, 1.0])
    """
    _check_weights(x, wt)
    if isx.min() < 0:
        raise WrongTermCount(f"On entry, ISX({isx.argmin() + 1}) = {isx.min()}.\nConstraint: ISX(j) >= 0.")
    _regress(x[:, isx > 0], y, mean == "M", wt, tol, rss, idf, b, se, cov, res, h, q, svd, irank, p)


@c_function(
    "nag_regsn_mult_linear",
    "nag_correg_linregm_fit",
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 2", "m >= 1", "ip >= 1"),
        *each(Code.NE_2_INT_ARG_LT, "tdx >= m", "tdq >= ip + 1", "n >= ip"),
        (Code.NE_REAL, "tol >= 0"),
    ],
    reports={
        NegativeWeight: Code.NE_NEG_WEIGHT,
        NegativeSelector: Code.NE_NEG_SX,
        WrongTermCount: Code.NE_BAD_SX_OR_IP,
        NoFreedom: Code.NE_ZERO_DOF_RESID,
        DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
        TooLarge: Code.NE_REAL_ARRAY_ELEM_CONS,
        Collinear: Code.NE_SINGULAR,
        LinAlgError: Code.NE_SVD_NOT_CONV,
    },
    neighbour=True,
    unconfirmed=[unconfirmed.LEAST_SQUARES, unconfirmed.LEAST_SQUARES_RANK],
    typical={"mean": Nag_IncludeMean.Nag_MeanInclude, "wt": None},
    described_like=g02daf,
)
def g02dac(
    mean: Annotated[int, option(Nag_IncludeMean)],
    n: Cases,
    x: DataInC,
    tdx: Integer,
    m: Variables,
    sx: Selectors,
    ip: Integer,
    y: Y,
    wt: WeightsInC,
    rss: RealOut,
    df: RealOut,
    b: PerCoefficient,
    se: PerCoefficient,
    cov: Covariances,
    res: PerCase,
    h: PerCase,
    q: Annotated[Array, Out(REAL, "n", "ip + 1", ld="tdq")],
    tdq: Integer,
    svd: Annotated[Array, Out(INT, c_type="Nag_Boolean")],
    rank: IntegerOut,
    p: Decomposition,
    tol: Real,
    com_ar: Workspace,
) -> None:
    """Fit a multiple linear regression by least squares, with or without weights.

    This is G02DAF with matrices stored by rows. The design D has a column of ones, if there is a constant,
    and then the variables chosen, with each row multiplied by the root of its weight.

    Always look at `svd`. The rank is judged on D as it stands, neither centred nor scaled, so a variable that
    is large or far from zero can lower it. That is no error, but the fit is then of a smaller model.

    `q` and `p` hold only what is listed here, and `com_ar` is not touched. The other g02d functions, which
    would read them to update the model, are not supplied, and NAG's own must not be given them.

    Parameters
    ----------
    mean
        `Nag_MeanInclude`: the model has a constant. `Nag_MeanZero`: it has none.
    df
        The residual degrees of freedom: the number of cases whose weight is not 0, less the rank.
    rank
        The rank of D.

    Errors
    ------
    NE_NEG_WEIGHT
        A weight is negative, infinite or NaN.
    NE_NEG_SX
        An element of `sx` is negative.
    NE_BAD_SX_OR_IP
        `ip` does not agree with `sx` and `mean`, or exceeds the number of cases whose weight is not 0.
    NE_ZERO_DOF_RESID
        `df` is 0. `se` and `cov` are NaN, and the other results stand.
    NE_REAL_ARRAY_ELEM_CONS
        A value that is to be used is infinite or NaN: nothing is set. Or a result is too large to store.
    NE_SINGULAR
        D is collinear to within rounding, and `tol` is 0. Nothing is set.
    NE_SVD_NOT_CONV
        The decomposition failed. Nothing is set.
    """
    _check_weights(x, wt)
    chosen, constant = x[:, selected(sx, m, "sx", "j")], mean == Nag_IncludeMean.Nag_MeanInclude
    _regress(chosen, y, constant, wt, tol, rss, df, b, se, cov, res, h, q, svd, rank, p)


@c_function(
    "nag_simple_linear_regression",
    "nag_correg_linregs_const",
    requires=each(Code.NE_INT_ARG_LT, "n >= 1", "mean == Nag_AboutZero or n >= 2"),
    reports={
        NegativeWeight: Code.NE_NEG_WEIGHT,
        LightWeights: Code.NE_SW_LOW,
        NoVariation: Code.NE_X_OR_Y_IDEN,
        NoFreedom: Code.NE_ZERO_DOF_RESID,
        DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
        TooLarge: Code.NE_REAL_ARRAY_ELEM_CONS,
    },
    neighbour=True,
    unconfirmed=[unconfirmed.WEIGHTED_LINE],
    typical={"mean": Nag_SumSquare.Nag_AboutMean, "wt": None},
)
def g02cac(
    mean: Annotated[int, option(Nag_SumSquare)],
    n: Points,
    x: X,
    y: Y,
    wt: WeightsInC,
    a: RealOut,
    b: RealOut,
    a_serr: RealOut,
    b_serr: RealOut,
    rsq: RealOut,
    rss: RealOut,
    df: RealOut,
) -> None:
    """Fit the straight line y = a + bx by least squares, with or without weights.

    The weights count as frequencies. The arguments are not those of G02CAF. A perfect fit is no error.

    Parameters
    ----------
    mean
        `Nag_AboutMean`: the line has a constant. `Nag_AboutZero`: it goes through the origin.
    a
        The constant, or 0 if there is none.
    b
        The slope.
    a_serr
        The standard error of `a`, or 0 if there is no constant.
    b_serr
        The standard error of `b`.
    rsq
        1 less `rss` over the weighted sum of squares of `y` about its mean. Through the origin it can be
        negative.
    rss
        The weighted sum of the squared residuals.
    df
        The residual degrees of freedom: the sum of the weights less 2, or less 1 without a constant.

    Errors
    ------
    NE_NEG_WEIGHT
        A weight is negative, infinite or NaN.
    NE_SW_LOW
        `df` would be negative, or the sum of the weights overflows. Nothing is set.
    NE_X_OR_Y_IDEN
        `x` or `y` has the same value in every case used. Nothing is set.
    NE_ZERO_DOF_RESID
        `df` is 0. The standard errors are NaN, and the other results stand.
    NE_REAL_ARRAY_ELEM_CONS
        A value that is to be used is infinite or NaN: nothing is set. Or a result is too large to store.
    """
    constant = mean == Nag_SumSquare.Nag_AboutMean
    total, terms = count_rows(Table.of(x[:, None], wt), Missing.PROPAGATE).weight, 1 + constant
    # Weights such as 0.1 sum to a whole number only to within rounding.
    freedom = 0.0 if math.isclose(total, terms, rel_tol=8 * DOUBLE_EPSILON) else total - terms
    if not 0 <= freedom < math.inf:
        raise LightWeights(f"On entry, the weights sum to {total:g}.\nConstraint: a finite sum >= {terms}.")
    fit = Fit(x[:, None], y, constant, 0.0, wt)
    if fit.dependent or any(fit.is_constant[constant:]):
        raise NoVariation("On entry, the values of x or of y do not vary over the cases used.")
    solution = fit.solution()
    determination = fit.improvement_on(Fit(np.empty((n, 0)), y, True, 0.0, wt))
    a[...], b[...] = (0.0, *solution.coefficients)[-2:]
    a_serr[...], b_serr[...] = (0.0, *solution.errors(freedom))[-2:]
    rsq[...], rss[...], df[...] = determination, solution.residual_sum, freedom
    _check_results(freedom, [a, b, rsq, rss], [a_serr, b_serr])


def _check_weights(x: Array, wt: Array | None) -> None:
    count_rows(Table.of(x, wt), Missing.PROPAGATE)


def _regress(x: Array, y: Array, constant: bool, wt: Array | None, tol: float, *outputs: Array) -> None:
    """The body of G02DAF and g02dac, given the variables chosen."""
    rss, df, b, se, cov, res, h, q, svd, rank, p = outputs
    ip, terms = len(b), constant + x.shape[1]
    if ip != terms:
        raise WrongTermCount(
            f"On entry, the model has {terms} coefficients, but their number is given as {ip}."
        )
    used = np.ones(len(y), bool) if wt is None else wt > 0
    if (cases := int(np.count_nonzero(used))) < ip:
        raise WrongTermCount(f"On entry, there are {ip} coefficients, but only {cases} weights are not 0.")
    solution, found, triangle, singular_values = least_norm(x, y, constant, wt, tol)

    freedom = cases - found
    rss[...], df[...], svd[...], rank[...] = solution.residual_sum, freedom, found < ip, found
    b[...], se[...] = solution.coefficients, solution.errors(freedom)
    pack(solution.covariances(freedom), cov)
    res[...] = h[...] = q[...] = p[...] = 0.0
    res[used], h[used] = solution.residuals, solution.leverages
    q[: ip + 1] = np.roll(triangle[: len(q)], 1, axis=1)
    if singular_values is not None:
        p[ip : 2 * ip] = singular_values
    _check_results(freedom, [rss, b, q[: ip + 1], p[ip : 2 * ip]], [cov])


def _check_results(freedom: float, results: list[Array], errors: list[Array]) -> None:
    """Look at what was stored. `errors` are the results that need degrees of freedom."""
    if not all(np.isfinite(result).all() for result in (results + errors if freedom else results)):
        raise TooLarge
    if not freedom:
        raise NoFreedom("The residuals have no degrees of freedom, so the standard errors are NaN.")
