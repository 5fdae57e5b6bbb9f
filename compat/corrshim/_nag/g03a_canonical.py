"""Canonical variates (G03ACF) and canonical correlations (G03ADF)."""

import math
from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Letter, Out, Real, Work
from .._core.canonical import Angles, canonical_correlations, canonical_variates
from .._core.centred import Centred
from .._core.conditions import NegativeWeight, PerfectCorrelation, RankZero
from . import unconfirmed
from .arguments import Cases, Data, DataInC, Variables, Weights, WeightsInC
from .constants import Nag_ErrorCode as Code
from .constants import Nag_Weightstype
from .convention import c_function, each, fortran, option
from .g03a_common import (
    FAULTS_IN_C,
    NO_DECOMPOSITION,
    Chosen,
    Selectors,
    TooLittleWeight,
    WrongCount,
    at_least,
    check_stored,
    chosen_columns,
    columns_of_tests,
    observations,
)

# The most variates that there can be. The caller's arrays need have no room for more.
_VARIATES = "nx if nx < ng else ng - 1"
_PAIRS = "nx if nx <= ny else ny"

Labels = Annotated[Array, In(INTEGER, "n"), "The group of each case, from 1 to `ng`."]
Groups = Annotated[Integer, "The number of groups. One that is empty does not count in any formula."]
Sizes = Annotated[Array, Out(INTEGER, "ng"), "The number of cases in each group whose weight is not 0."]
Sides = Annotated[
    Array,
    In(INTEGER, "m"),
    "Positive for each x variable, negative for each y variable, and 0 for the others.",
]
Tolerance = Annotated[
    Real,
    "A rank counts the singular values of the centred variables that exceed `tol` times the largest. A value "
    "below the machine precision, such as 0, means the square root of that precision.",
]

_OF_CANONICAL = unconfirmed.CANONICAL, unconfirmed.VECTOR_SIGNS


class NoSuchGroup(Exception):
    """The group of a case that has weight is below 1, or above `ng`."""


class OneGroup(Exception):
    """Fewer than two groups have a case with weight."""


class NoWeights(Exception):
    """`weight` asks for weights, but `wt` is NULL."""


@fortran(
    "nagf_mv_canon_var",
    neighbour=True,
    requires=[
        *each(1, "weight in ('U', 'W', 'V')", "1 <= nx <= m", "ng >= 2", "n >= nx + ng", "ldx >= n"),
        *each(1, "ldcvm >= ng", "lde >= nx or lde >= ng - 1", "ldcvx >= nx", "tol >= 0"),
    ],
    reports={
        NegativeWeight: 2,
        NoSuchGroup: 3,
        WrongCount: 4,
        **NO_DECOMPOSITION,
        PerfectCorrelation: 6,
        OneGroup: 7,
        TooLittleWeight: 7,
        RankZero: 8,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_OF_CANONICAL],
    typical={"weight": "U"},
)
def g03acf(
    weight: Letter,
    n: Cases,
    m: Variables,
    x: Data,
    ldx: Integer,
    isx: Selectors,
    nx: Chosen,
    ing: Labels,
    ng: Groups,
    wt: Weights,
    nig: Sizes,
    cvm: Annotated[Array, Out(REAL, "ng", _VARIATES, ld="ldcvm")],
    ldcvm: Integer,
    e: Annotated[Array, Out(REAL, _VARIATES, "6", ld="lde")],
    lde: Integer,
    ncv: IntegerOut,
    cvx: Annotated[Array, Out(REAL, "nx", _VARIATES, ld="ldcvx")],
    ldcvx: Integer,
    tol: Tolerance,
    irankx: IntegerOut,
    wk: Annotated[None, Work(REAL, "iwk")],
    iwk: Integer,
) -> None:
    """Canonical variates: the combinations of the variables that best separate some groups.

    Always look at `irankx`. The rank is judged in the variables' own units, so one that is merely small can
    be dropped. That is no error. Only the first `ncv` rows of `e`, and columns of `cvx` and `cvm`, are set.

    A column of `cvx` may have the opposite sign to NAG's, and then so has that of `cvm`. Here its last
    element that is not negligible is positive.

    Parameters
    ----------
    weight
        'U': no weights, and WT is not read. 'W': WT has frequencies, whose sum is the number of observations.
        'V': WT has inverse variances, and each case with weight is one observation.
    cvm
        Each group's mean of each variate, less the overall mean. An empty group gets zeros.
    e
        A row for each variate: the canonical correlation r; r² / (1 - r²); that as a fraction of its total;
        chi-squared for the test that this and all later correlations are 0; the degrees of freedom; and the
        p-value.
    ncv
        The number of variates: the rank, or one less than the number of groups if that is smaller.
    cvx
        The coefficients: a column for each variate, whose pooled variance within the groups is 1.
    irankx
        The rank of the variables chosen.
    iwk
        The length of WK. It is not checked.

    Errors
    ------
    5
        A value that is to be used is infinite or NaN, the sum of the weights overflows, or the decomposition
        failed: nothing is set. Or a result is too large to store, and the others stand.
    6
        A canonical correlation is 1: some combination of the variables is constant within every group.
    7
        Fewer than two groups have a case with weight, or there are fewer observations than NX plus those
        groups.
    8
        The rank is 0: every variable is constant, or TOL is 1 or more.

    Examples
    --------
    >>> nig, cvm, e, cvx = np.empty(2, int), np.empty((2, 1)), np.empty((1, 6)), np.empty((1, 1))
    >>> nag.g03acf("U", 6, 1, [1, 3, 5, 7, 9, 11], 6, [1], 1, [1, 1, 1, 2, 2, 2], 2, None, nig, cvm, 2, e, 1,
    ...            None, cvx, 1, 0.0, None, None, 0, 0)  # NCV, IRANKX and IFAIL
    (1, 1, 0)
    >>> e[0, :2].round(3).tolist(), cvx.round(3).tolist(), cvm.round(3).tolist()
    ([0.878, 3.375], [[0.5]], [[-1.5], [1.5]])
    """
    _find_variates(x, chosen_columns(isx > 0, nx), ing, wt, weight == "W", tol, nig, cvm, e, ncv, cvx, irankx)


@c_function(
    "nag_mv_canon_var",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "nx >= 1", "ng >= 2", "tde >= 6"),
        *each(Code.NE_2_INT_ARG_LT, "m >= nx", "tdx >= m"),
        *each(Code.NE_2_INT_ARG_LT, "tdcvm >= nx or tdcvm >= ng - 1", "tdcvx >= nx or tdcvx >= ng - 1"),
        (Code.NE_3_INT_ARG_CONS, "n >= nx + ng"),
        (Code.NE_REAL_ARG_LT, "tol >= 0"),
    ],
    reports={
        **FAULTS_IN_C,
        NoWeights: Code.NE_WT_ARGS,
        NoSuchGroup: Code.NE_INTARR_INT,
        PerfectCorrelation: Code.NE_CANON_CORR_1,
        OneGroup: Code.NE_GROUPS,
        TooLittleWeight: Code.NE_GROUPS,
        RankZero: Code.NE_RANK_ZERO,
    },
    unconfirmed=_OF_CANONICAL,
    typical={"weight": Nag_Weightstype.Nag_NoWeights, "wt": None},
    described_like=g03acf,
)
def g03acc(
    weight: Annotated[int, option(Nag_Weightstype)],
    n: Cases,
    m: Variables,
    x: DataInC,
    tdx: Integer,
    isx: Selectors,
    nx: Chosen,
    ing: Labels,
    ng: Groups,
    wt: Annotated[Array | None, In(REAL, "n", when="weight != Nag_NoWeights", nullable=True)],
    nig: Sizes,
    cvm: Annotated[Array, Out(REAL, "ng", _VARIATES, ld="tdcvm")],
    tdcvm: Integer,
    e: Annotated[Array, Out(REAL, _VARIATES, "6", ld="tde")],
    tde: Integer,
    ncv: IntegerOut,
    cvx: Annotated[Array, Out(REAL, "nx", _VARIATES, ld="tdcvx")],
    tdcvx: Integer,
    tol: Tolerance,
    irankx: IntegerOut,
) -> None:
    """Canonical variates: the combinations of the variables that best separate some groups.

    This is G03ACF with matrices stored by rows. Always look at `irankx`, since a variable that is merely in
    small units can be dropped. A column of `cvx` may have the opposite sign to NAG's, and then so has that of
    `cvm`.

    Parameters
    ----------
    weight
        `Nag_NoWeights`: `wt` is not read. `Nag_Weightsfreq`: it has frequencies, whose sum is the number of
        observations. `Nag_Weightsvar`: it has inverse variances, and each case with weight is one
        observation.

    Errors
    ------
    NE_SVD_NOT_CONV
        The decomposition failed.
    """
    if wt is None and weight != Nag_Weightstype.Nag_NoWeights:
        raise NoWeights("On entry, weight asks for weights, but wt is NULL.")
    is_frequency = weight == Nag_Weightstype.Nag_Weightsfreq
    _find_variates(x, chosen_columns(isx > 0, nx), ing, wt, is_frequency, tol, nig, cvm, e, ncv, cvx, irankx)


@fortran(
    "nagf_mv_canon_corr",
    neighbour=True,
    requires=[
        *each(1, "weight in ('U', 'W')", "n >= 1", "nx >= 1", "ny >= 1", "m >= nx + ny", "ldz >= n"),
        *each(
            1, "lde >= nx or lde >= ny", "mcv >= nx or mcv >= ny", "ldcvx >= nx", "ldcvy >= ny", "tol >= 0"
        ),
    ],
    reports={
        NegativeWeight: 2,
        WrongCount: 3,
        TooLittleWeight: 4,
        **NO_DECOMPOSITION,
        PerfectCorrelation: 6,
        RankZero: 7,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_OF_CANONICAL],
    typical={"weight": "U"},
)
def g03adf(
    weight: Letter,
    n: Integer,
    m: Integer,
    z: Annotated[Array, In(REAL, "n", "m", ld="ldz")],
    ldz: Integer,
    isz: Sides,
    nx: Integer,
    ny: Integer,
    wt: Weights,
    e: Annotated[Array, Out(REAL, _PAIRS, "6", ld="lde")],
    lde: Integer,
    ncv: IntegerOut,
    cvx: Annotated[Array, Out(REAL, "nx", _PAIRS, ld="ldcvx")],
    ldcvx: Integer,
    mcv: Integer,
    cvy: Annotated[Array, Out(REAL, "ny", _PAIRS, ld="ldcvy")],
    ldcvy: Integer,
    tol: Tolerance,
    wk: Annotated[None, Work(REAL, "iwk")],
    iwk: Integer,
) -> None:
    """Canonical correlations between two sets of variables, x and y.

    Each set's rank is judged in its own units, so a variable that is merely small can be dropped. That is no
    error: E(1,5) is then below `nx` times `ny`. Only the first `ncv` rows of `e`, and columns of `cvx` and
    `cvy`, are set.

    A column of `cvx` may have the opposite sign to NAG's, and then so has that of `cvy`. Here the last
    element in `cvx` that is not negligible is negative.

    Parameters
    ----------
    weight
        'U': no weights, and WT is not read. 'W': WT has frequencies, whose sum is the number of observations.
    n
        The number of cases, which are the rows of `z`.
    m
        The number of variables, which are the columns of `z`.
    z
        The data: element (i, j) is the value of variable j in case i.
    nx
        The number of x variables.
    ny
        The number of y variables.
    e
        A row for each pair of variates: the canonical correlation r; r²; that as a fraction of its total;
        chi-squared for the test that this and all later correlations are 0; the degrees of freedom; and the
        p-value.
    ncv
        The number of pairs, which is the smaller of the two ranks.
    cvx
        The coefficients of the x variables: a column for each variate, whose variance is 1.
    mcv
        The number of columns that CVX and CVY have room for.
    cvy
        The same for the y variables. The two variates of a pair have the correlation r.
    iwk
        The length of WK. It is not checked.

    Errors
    ------
    4
        There are fewer than NX + NY + 1 observations.
    5
        A value that is to be used is infinite or NaN, the sum of the weights overflows, or the decomposition
        failed: nothing is set. Or a result is too large to store, and the others stand.
    7
        A rank is 0: every variable of a set is constant, or TOL is 1 or more.

    Examples
    --------
    >>> z, e, cvx, cvy = [[1, 2], [2, 1], [3, 4], [4, 3], [5, 5]], np.empty((1, 6)), np.empty(1), np.empty(1)
    >>> nag.g03adf("U", 5, 2, z, 5, [1, -1], 1, 1, None, e, 1, None, cvx, 1, 1, cvy, 1, 0.0, None, 0, 0)
    (1, 0)
    >>> e.round(3).tolist(), cvx.round(3).tolist(), cvy.round(3).tolist()
    ([[0.8, 0.64, 1.0, 2.554, 1.0, 0.11]], [-0.632], [-0.632])
    """
    _find_correlations(
        z, chosen_columns(isz > 0, nx), chosen_columns(isz < 0, ny), wt, tol, False, e, ncv, cvx, cvy
    )


@c_function(
    "nag_mv_canon_corr",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 1", "nx >= 1", "ny >= 1", "tde >= 6"),
        (Code.NE_3_INT_ARG_CONS, "m >= nx + ny"),
        *each(Code.NE_2_INT_ARG_LT, "tdz >= m", "tdcvx >= nx or tdcvx >= ny", "tdcvy >= nx or tdcvy >= ny"),
        (Code.NE_REAL_ARG_LT, "tol >= 0"),
    ],
    reports={**FAULTS_IN_C, PerfectCorrelation: Code.NE_CANON_CORR_1, RankZero: Code.NE_MAT_RANK_ZERO},
    unconfirmed=_OF_CANONICAL,
    typical={"wt": None},
    described_like=g03adf,
)
def g03adc(
    n: Integer,
    m: Integer,
    z: Annotated[Array, In(REAL, "n", "m", ld="tdz")],
    tdz: Integer,
    isz: Sides,
    nx: Integer,
    ny: Integer,
    wt: WeightsInC,
    e: Annotated[Array, Out(REAL, _PAIRS, "6", ld="tde")],
    tde: Integer,
    ncv: IntegerOut,
    cvx: Annotated[Array, Out(REAL, "nx", _PAIRS, ld="tdcvx")],
    tdcvx: Integer,
    cvy: Annotated[Array, Out(REAL, "ny", _PAIRS, ld="tdcvy")],
    tdcvy: Integer,
    tol: Tolerance,
) -> None:
    """Canonical correlations between two sets of variables, x and y.

    This is G03ADF with matrices stored by rows, but for the second and third columns of `e`. Weights are
    frequencies. A variable that is merely in small units can be dropped, and the first degrees of freedom are
    then below `nx` times `ny`. A column of `cvx` may have the opposite sign to NAG's, and then so has that of
    `cvy`.

    Parameters
    ----------
    e
        A row for each pair of variates: the canonical correlation r; r² / (1 - r²); that as a fraction of its
        total; chi-squared for the test that this and all later correlations are 0; the degrees of freedom;
        and the p-value.

    Errors
    ------
    NE_SVD_NOT_CONV
        The decomposition failed.
    """
    _find_correlations(
        z, chosen_columns(isz > 0, nx), chosen_columns(isz < 0, ny), wt, tol, True, e, ncv, cvx, cvy
    )


def _find_variates(
    x: Array, columns: Array, ing: Array, wt: Array | None, is_frequency: bool, tol: float, *outputs: Array
) -> None:
    """The body of G03ACF and g03acc."""
    nig, cvm, e, ncv, cvx, irankx = outputs
    weight = observations(x, wt)
    used = np.ones(len(x), bool) if wt is None else wt > 0
    if (outside := used & ((ing < 1) | (ing > len(nig)))).any():
        i = outside.argmax()
        raise NoSuchGroup(f"On entry, case {i + 1} is in group {ing[i]}, but the groups are 1 to {len(nig)}.")
    sizes = np.bincount(ing[used], minlength=len(nig) + 1)
    if (groups := np.count_nonzero(sizes)) < 2:
        raise OneGroup("On entry, fewer than two groups have a case whose weight is not 0.")
    n = at_least(len(columns) + int(groups), weight if is_frequency else float(sizes.sum()), x)
    # The groups that are not empty are numbered from 0. Cases without weight fall in the first.
    labels = np.maximum((sizes > 0).cumsum() - 1, 0)[np.where(used, ing, 0)]
    angles, coefficients, means = canonical_variates(Centred(x, columns, wt, labels), n, *_precisions(tol, x))

    k = len(angles.cosines)
    nig[...], ncv[...], irankx[...] = sizes[1:], k, angles.ranks[0]
    e[:k], cvx[:, :k], cvm[:, :k] = _table(angles, n, True, e), coefficients, 0.0
    cvm[sizes[1:] > 0, :k] = means
    check_stored(e[:k], cvx[:, :k], cvm[:, :k])


def _find_correlations(
    z: Array, first: Array, second: Array, wt: Array | None, tol: float, as_odds: bool, *outputs: Array
) -> None:
    """The body of G03ADF and g03adc, given the columns of each set."""
    e, ncv, cvx, cvy = outputs
    columns = np.concatenate([first, second])
    n = at_least(len(columns) + 1, observations(z, wt), z)
    angles, of_x, of_y = canonical_correlations(Centred(z, columns, wt), len(first), n, *_precisions(tol, z))

    ncv[...] = k = len(angles.cosines)
    # The change of sign gives that of NAG's published example.
    e[:k], cvx[:, :k], cvy[:, :k] = _table(angles, n, as_odds, e), 0.0 - of_x, 0.0 - of_y
    check_stored(e[:k], cvx[:, :k], cvy[:, :k])


def _precisions(tol: float, x: Array) -> tuple[float, float]:
    """The tolerance for a rank, and NAG's machine precision for the type of x."""
    precision = float(np.finfo(x.dtype).eps) / 2
    return math.sqrt(precision) if tol < precision else tol, precision


def _table(angles: Angles, n: float, as_odds: bool, e: Array) -> Array:
    """The rows (k, 6) of `e`. An eigenvalue is r², or `as_odds` r² / (1 - r²)."""
    eigenvalues = np.square(angles.cosines / angles.sines if as_odds else angles.cosines)
    shares = eigenvalues / (eigenvalues.sum() or 1.0)
    return np.column_stack([angles.cosines, eigenvalues, shares, columns_of_tests(*angles.tests(n), e)])
