"""Principal components: G03AAF."""

import math
from collections.abc import Iterable
from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, InOut, Integer, Letter, Out, Work
from .._core.centred import Centred
from .._core.components import Components
from .._core.conditions import NegativeWeight, RankZero, TooLarge
from . import unconfirmed
from .arguments import Cases, Data, DataInC, Variables, Weights, WeightsInC
from .constants import Nag_ErrorCode as Code
from .constants import Nag_PrinCompMat, Nag_PrinCompScores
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

_MATRICES = dict(zip(Nag_PrinCompMat, "CSUV", strict=True))
_SCORES = dict(zip(Nag_PrinCompScores, "SUZE", strict=True))
_OF_COMPONENTS = unconfirmed.COMPONENTS, unconfirmed.VECTOR_SIGNS


class BadStandard(Exception):
    """An element of `s` that is to be used is not positive and finite."""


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
        **NO_DECOMPOSITION,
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
    constant or exactly collinear variable gives an eigenvalue of exactly 0, with scores of 0. One that was
    rounded when it was stored may leave a tiny component, whose scores are that rounding.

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
    _find_components(matrix, std, x, chosen_columns(isx > 0, nvar), s, wt, e, p, v)


@c_function(
    "nag_mv_prin_comp",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 2", "m >= 1", "nvar >= 1", "tde >= 6"),
        (Code.NE_2_INT_ARG_GT, "nvar <= m"),
        *each(Code.NE_2_INT_ARG_LT, "tdx >= m", "tdp >= nvar", "tdv >= nvar"),
    ],
    reports={**FAULTS_IN_C, BadStandard: Code.NE_VAR_INCL_STANDARD, RankZero: Code.NE_ZERO_EIGVALS},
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
    NE_ZERO_EIGVALS
        Every variable is constant.
    NE_SVD_NOT_CONV
        The decomposition failed.
    """
    _find_components(_MATRICES[pcmatrix], _SCORES[scores], x, chosen_columns(isx > 0, nvar), s, wt, e, p, v)


def _find_components(
    matrix: str, std: str, x: Array, columns: Array, s: Array, wt: Array | None, *outputs: Array
) -> None:
    """The body of G03AAF and g03aac."""
    e, p, v = outputs
    n = at_least(len(columns) + 1, observations(x, wt), x)
    standards = s[columns] if matrix == "S" else None
    if standards is not None and not (is_good := (standards > 0) & (standards < math.inf)).all():
        j = columns[is_good.argmin()]
        raise BadStandard(f"On entry, s is {s[j]:g} for variable {j + 1}.\nIt must be positive and finite.")
    found = Components(Centred(x, columns, wt), 1.0 if matrix == "U" else n - 1, standards, matrix == "C")

    squares = np.square(found.relative)
    totals, tests = squares.cumsum(), columns_of_tests(*found.equality_tests(n), e)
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
        check_stored(s[columns])
    check_stored(e)
    if not fits:
        raise TooLarge
