"""Principal components (G03AAF), canonical variates (G03ACF) and canonical correlations (G03ADF)."""

import math
from collections.abc import Iterable
from typing import Annotated

import numpy as np
from numpy.linalg import LinAlgError

from .._abi.arguments import (
    INTEGER,
    REAL,
    Array,
    In,
    InOut,
    Integer,
    IntegerOut,
    Letter,
    Out,
    Real,
    Work,
)
from .._core.canonical import Angles, canonical_correlations, canonical_variates
from .._core.centred import Centred
from .._core.components import Components
from .._core.conditions import DataNotFinite, NegativeWeight, PerfectCorrelation, RankZero, TooLarge
from .._core.counts import count_rows
from .._core.distributions import chi_squared_probability
from .._core.table import Missing, Table
from . import unconfirmed
from .arguments import Cases, Data, DataInC, Variables, Weights, WeightsInC
from .constants import Nag_ErrorCode as Code
from .constants import Nag_PrinCompMat, Nag_PrinCompScores, Nag_Weightstype
from .convention import c_function, each, fortran, option

# The most variates that there can be. The caller's arrays need have no room for more.
_VARIATES = "nx if nx < ng else ng - 1"
_PAIRS = "nx if nx <= ny else ny"

Selectors = Annotated[Array, In(INTEGER, "m"), "Positive for each variable that is to be used."]
Chosen = Annotated[Integer, "The number of variables that `isx` chooses."]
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

_MATRICES = dict(zip(Nag_PrinCompMat, "CSUV", strict=True))
_SCORES = dict(zip(Nag_PrinCompScores, "SUZE", strict=True))


class WrongCount(Exception):
    """The number of variables chosen is not the number given."""


class TooLittleWeight(Exception):
    """There are too few observations for the variables."""


class BadStandard(Exception):
    """An element of `s` that is to be used is not positive and finite."""


class NoSuchGroup(Exception):
    """The group of a case that has weight is below 1, or above `ng`."""


class OneGroup(Exception):
    """Fewer than two groups have a case with weight."""


class NoWeights(Exception):
    """`weight` asks for weights, but `wt` is NULL."""


_NO_DECOMPOSITION = dict.fromkeys([LinAlgError, DataNotFinite, TooLarge], 5)
_FAULTS_IN_C = {
    NegativeWeight: Code.NE_NEG_WEIGHT_ELEMENT,
    WrongCount: Code.NE_VAR_INCL_INDICATED,
    TooLittleWeight: Code.NE_OBSERV_LT_VAR,
    DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
    TooLarge: Code.NE_REAL_ARRAY_ELEM_CONS,
    LinAlgError: Code.NE_SVD_NOT_CONV,
}
_OF_COMPONENTS = unconfirmed.COMPONENTS, unconfirmed.VECTOR_SIGNS
_OF_CANONICAL = unconfirmed.CANONICAL, unconfirmed.VECTOR_SIGNS


@fortran(
    "nagf_mv_prin_comp",
    neighbour=True,
    requires=[
        *each(1, "matrix in ('C', 'S', 'U', 'V')", "std in ('S', 'U', 'Z', 'E')", "weight in ('U', 'W')"),
        *each(1, "n >= 2", "1 <= nvar <= m", "ldx >= n", "lde >= nvar", "ldp >= nvar", "ldv >= n"),
    ],
    reports={
        NegativeWeight: 2,
        WrongCount: 3,
        TooLittleWeight: 3,
        BadStandard: 4,
        **_NO_DECOMPOSITION,
        RankZero: 6,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_OF_COMPONENTS],
    typical={"matrix": "V", "std": "E", "weight": "U"},
)
def g03aaf(
    matrix: Letter,
    std: Letter,
    weight: Letter,
    n: Cases,
    m: Variables,
    x: Data,
    ldx: Integer,
    isx: Selectors,
    s: Annotated[Array, InOut(REAL, "m", when="matrix in ('C', 'S')")],
    wt: Weights,
    nvar: Chosen,
    e: Annotated[Array, Out(REAL, "nvar", "6", ld="lde")],
    lde: Integer,
    p: Annotated[Array, Out(REAL, "nvar", "nvar", ld="ldp")],
    ldp: Integer,
    v: Annotated[Array, Out(REAL, "n", "nvar", ld="ldv")],
    ldv: Integer,
    wk: Annotated[None, Work(REAL, "1")],
) -> None:
    """Principal components, with their loadings and scores.

    They come from an orthogonal factorisation of the centred data, so small ones keep their digits. A
    constant or collinear variable gives an eigenvalue of exactly 0, with scores of 0.

    A column of `p` may have the opposite sign to NAG's, and then so has that of `v`. Here its last element
    that is not negligible is positive.

    Parameters
    ----------
    matrix
        Whose eigenvalues are wanted. 'V': the covariances. 'C': the correlations. 'S': the covariances once
        variable j is divided by the root of S(j). 'U': the sums of squares and products about the means.
    std
        The scale of each column of scores. 'E': its variance is the eigenvalue. 'Z': its variance is 1. 'U':
        its sum of squares is the eigenvalue. 'S': its sum of squares is 1.
    weight
        'U': no weights, and WT is not read. 'W': WT has frequencies, whose sum is the number of observations.
    s
        For correlations, it returns the variances of the variables chosen. For standardised covariances, it
        gives the squares of their divisors. The other elements are not touched.
    e
        A row for each component, largest first: the eigenvalue; its fraction of the total; the cumulative
        fraction; chi-squared for the test that it and all later eigenvalues are equal; the degrees of
        freedom; and the p-value, which for correlations is set to 0. The last row has no test, and ends in
        three zeros.
    p
        The loadings: a column of length 1 for each component.
    v
        The scores: a row for each case and a column for each component. A case of weight 0 gets zeros. It may
        be the same array as `x`.

    Errors
    ------
    3
        NVAR does not agree with ISX, or there are fewer than NVAR + 1 observations.
    5
        A value that is to be used is infinite or NaN, the sum of the weights overflows, or the decomposition
        failed: nothing is set. Or a result is too large to store, and the others stand.
    6
        Every variable is constant.

    Examples
    --------
    >>> x, e, p, v = [[3, 4], [-3, -4], [0, 0]], np.empty((2, 6)), np.empty((2, 2)), np.empty((3, 2))
    >>> nag.g03aaf("V", "E", "U", 3, 2, x, 3, [1, 1], None, None, 2, e, 2, p, 2, v, 3, None, 0)
    0
    >>> e[:, 0].round(6).tolist(), p[:, 0].round(6).tolist(), v[:2, 0].round(6).tolist()
    ([25.0, 0.0], [0.6, 0.8], [5.0, -5.0])
    """
    _find_components(matrix, std, x, _chosen(isx > 0, nvar), s, wt, e, p, v)


@c_function(
    "nag_mv_prin_comp",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 2", "m >= 1", "nvar >= 1", "tde >= 6"),
        (Code.NE_2_INT_ARG_GT, "nvar <= m"),
        *each(Code.NE_2_INT_ARG_LT, "tdx >= m", "tdp >= nvar", "tdv >= nvar"),
    ],
    reports={**_FAULTS_IN_C, BadStandard: Code.NE_VAR_INCL_STANDARD, RankZero: Code.NE_ZERO_EIGVALS},
    unconfirmed=_OF_COMPONENTS,
    typical={
        "pcmatrix": Nag_PrinCompMat.Nag_MatVarCovar,
        "scores": Nag_PrinCompScores.Nag_ScoresEigenval,
        "wt": None,
    },
    described_like=g03aaf,
)
def g03aac(
    pcmatrix: Annotated[Nag_PrinCompMat, option(Nag_PrinCompMat)],
    scores: Annotated[Nag_PrinCompScores, option(Nag_PrinCompScores)],
    n: Cases,
    m: Variables,
    x: DataInC,
    tdx: Integer,
    isx: Selectors,
    s: Annotated[Array, InOut(REAL, "m", when="pcmatrix in (Nag_MatCorrelation, Nag_MatStandardised)")],
    wt: WeightsInC,
    nvar: Chosen,
    e: Annotated[Array, Out(REAL, "nvar", "6", ld="tde")],
    tde: Integer,
    p: Annotated[Array, Out(REAL, "nvar", "nvar", ld="tdp")],
    tdp: Integer,
    v: Annotated[Array, Out(REAL, "n", "nvar", ld="tdv")],
    tdv: Integer,
) -> None:
    """Principal components, with their loadings and scores.

    This is G03AAF with matrices stored by rows. Weights are frequencies. A column of `p` may have the
    opposite sign to NAG's, and then so has that of `v`.

    Parameters
    ----------
    pcmatrix
        Whose eigenvalues are wanted. `Nag_MatVarCovar`: the covariances. `Nag_MatCorrelation`: the
        correlations. `Nag_MatStandardised`: the covariances once variable j is divided by the root of `s[j]`.
        `Nag_MatSumSq`: the sums of squares and products about the means.
    scores
        The scale of each column of scores. `Nag_ScoresEigenval`: its variance is the eigenvalue.
        `Nag_ScoresUnitVar`: its variance is 1. `Nag_ScoresNotStand`: its sum of squares is the eigenvalue.
        `Nag_ScoresStand`: its sum of squares is 1.

    Errors
    ------
    NE_SVD_NOT_CONV
        The decomposition failed.
    """
    _find_components(_MATRICES[pcmatrix], _SCORES[scores], x, _chosen(isx > 0, nvar), s, wt, e, p, v)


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
        **_NO_DECOMPOSITION,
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
    _find_variates(x, _chosen(isx > 0, nx), ing, wt, weight == "W", tol, nig, cvm, e, ncv, cvx, irankx)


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
        **_FAULTS_IN_C,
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
    _find_variates(x, _chosen(isx > 0, nx), ing, wt, is_frequency, tol, nig, cvm, e, ncv, cvx, irankx)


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
        **_NO_DECOMPOSITION,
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
    _find_correlations(z, _chosen(isz > 0, nx), _chosen(isz < 0, ny), wt, tol, False, e, ncv, cvx, cvy)


@c_function(
    "nag_mv_canon_corr",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 1", "nx >= 1", "ny >= 1", "tde >= 6"),
        (Code.NE_3_INT_ARG_CONS, "m >= nx + ny"),
        *each(Code.NE_2_INT_ARG_LT, "tdz >= m", "tdcvx >= nx or tdcvx >= ny", "tdcvy >= nx or tdcvy >= ny"),
        (Code.NE_REAL_ARG_LT, "tol >= 0"),
    ],
    reports={**_FAULTS_IN_C, PerfectCorrelation: Code.NE_CANON_CORR_1, RankZero: Code.NE_MAT_RANK_ZERO},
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
    _find_correlations(z, _chosen(isz > 0, nx), _chosen(isz < 0, ny), wt, tol, True, e, ncv, cvx, cvy)


def _find_components(
    matrix: str, std: str, x: Array, columns: Array, s: Array, wt: Array | None, *outputs: Array
) -> None:
    """The body of G03AAF and g03aac."""
    e, p, v = outputs
    n = _at_least(len(columns) + 1, _observations(x, wt), x)
    standards = s[columns] if matrix == "S" else None
    if standards is not None and not (is_good := (standards > 0) & (standards < math.inf)).all():
        j = columns[is_good.argmin()]
        raise BadStandard(f"On entry, s is {s[j]:g} for variable {j + 1}.\nIt must be positive and finite.")
    found = Components(Centred(x, columns, wt), 1.0 if matrix == "U" else n - 1, standards, matrix == "C")

    squares = np.square(found.relative)
    totals, tests = squares.cumsum(), _tests(*found.equality_tests(n), e)
    tests[-1] = 0.0
    if matrix == "C":
        tests[:, 2] = 0.0
    lengths = (found.roots if std in "UE" else 1.0) * (math.sqrt(n - 1) if std in "ZE" else 1.0)
    scores: Iterable[tuple[slice | Array, Array]] = found.scores(lengths)
    if any(given is not None and np.may_share_memory(v, given) for given in (x, wt)):
        scores = list(scores)
    if wt is not None:
        v[wt == 0] = 0.0
    fits = True
    for rows, block in scores:
        v[rows] = block
        fits = fits and bool(np.isfinite(v[rows]).all())
    e[...] = np.column_stack([np.square(found.roots), squares / totals[-1], totals / totals[-1], tests])
    p[...] = found.loadings
    if matrix == "C":
        s[columns] = found.variances
        _check_stored(s[columns])
    _check_stored(e)
    if not fits:
        raise TooLarge


def _find_variates(
    x: Array, columns: Array, ing: Array, wt: Array | None, is_frequency: bool, tol: float, *outputs: Array
) -> None:
    """The body of G03ACF and g03acc."""
    nig, cvm, e, ncv, cvx, irankx = outputs
    weight = _observations(x, wt)
    used = np.ones(len(x), bool) if wt is None else wt > 0
    if (outside := used & ((ing < 1) | (ing > len(nig)))).any():
        i = outside.argmax()
        raise NoSuchGroup(f"On entry, case {i + 1} is in group {ing[i]}, but the groups are 1 to {len(nig)}.")
    sizes = np.bincount(ing[used], minlength=len(nig) + 1)
    if (groups := np.count_nonzero(sizes)) < 2:
        raise OneGroup("On entry, fewer than two groups have a case whose weight is not 0.")
    n = _at_least(len(columns) + int(groups), weight if is_frequency else float(sizes.sum()), x)
    # The groups that are not empty are numbered from 0. Cases without weight fall in the first.
    labels = np.maximum((sizes > 0).cumsum() - 1, 0)[np.where(used, ing, 0)]
    angles, coefficients, means = canonical_variates(Centred(x, columns, wt, labels), n, *_precisions(tol, x))

    k = len(angles.cosines)
    nig[...], ncv[...], irankx[...] = sizes[1:], k, angles.ranks[0]
    e[:k], cvx[:, :k], cvm[:, :k] = _table(angles, n, True, e), coefficients, 0.0
    cvm[sizes[1:] > 0, :k] = means
    _check_stored(e[:k], cvx[:, :k], cvm[:, :k])


def _find_correlations(
    z: Array, first: Array, second: Array, wt: Array | None, tol: float, as_odds: bool, *outputs: Array
) -> None:
    """The body of G03ADF and g03adc, given the columns of each set."""
    e, ncv, cvx, cvy = outputs
    columns = np.concatenate([first, second])
    n = _at_least(len(columns) + 1, _observations(z, wt), z)
    angles, of_x, of_y = canonical_correlations(Centred(z, columns, wt), len(first), n, *_precisions(tol, z))

    ncv[...] = k = len(angles.cosines)
    # The change of sign gives that of NAG's published example.
    e[:k], cvx[:, :k], cvy[:, :k] = _table(angles, n, as_odds, e), 0.0 - of_x, 0.0 - of_y
    _check_stored(e[:k], cvx[:, :k], cvy[:, :k])


def _chosen(is_chosen: Array, count: int) -> Array:
    columns = np.flatnonzero(is_chosen)
    if len(columns) != count:
        raise WrongCount(
            f"On entry, {len(columns)} variables are chosen, but their number is given as {count}."
        )
    return columns


def _observations(x: Array, wt: Array | None) -> float:
    """The sum of the weights. Raises NegativeWeight."""
    return float(count_rows(Table.of(x, wt), Missing.PROPAGATE).weight)


def _at_least(least: int, n: float, x: Array) -> float:
    """The number of observations n, if it will do. The type of x says how the weights were rounded."""
    if n == math.inf:
        raise TooLarge
    # Weights such as 0.1 sum to a whole number only to within rounding.
    if n < least - min(8 * float(np.finfo(x.dtype).eps) * least, 0.25):
        raise TooLittleWeight(f"On entry, there are {n:g} observations, but at least {least} are needed.")
    return n


def _precisions(tol: float, x: Array) -> tuple[float, float]:
    """The tolerance for a rank, and NAG's machine precision for the type of x."""
    precision = float(np.finfo(x.dtype).eps) / 2
    return math.sqrt(precision) if tol < precision else tol, precision


def _table(angles: Angles, n: float, as_odds: bool, e: Array) -> Array:
    """The rows (k, 6) of `e`. An eigenvalue is r², or `as_odds` r² / (1 - r²)."""
    eigenvalues = np.square(angles.cosines / angles.sines if as_odds else angles.cosines)
    shares = eigenvalues / (eigenvalues.sum() or 1.0)
    return np.column_stack([angles.cosines, eigenvalues, shares, _tests(*angles.tests(n), e)])


def _tests(statistics: Array, freedoms: Array, e: Array) -> Array:
    """The last three columns of `e`. A statistic too large for it becomes the largest real."""
    pairs = zip(statistics.tolist(), freedoms.tolist(), strict=True)
    p_values = [chi_squared_probability(statistic, freedom, upper=True) for statistic, freedom in pairs]
    return np.column_stack([np.minimum(statistics, np.finfo(e.dtype).max), freedoms, p_values])


def _check_stored(*results: Array) -> None:
    if not all(np.isfinite(result).all() for result in results):
        raise TooLarge
