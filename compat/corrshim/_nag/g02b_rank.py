"""G02BNF to G02BSF, and g02brc: Kendall's and Spearman's rank correlations."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Out, Work
from .._core.conditions import SparsePair
from .._core.counts import count_rows
from .._core.rank.by_column import columns_of
from .._core.rank.kendall import MOST_ROWS, kendall
from .._core.rank.spearman import rank_in_place, spearman
from .._core.table import Missing, Table, rows_with
from . import unconfirmed
from .arguments import Cases, Data, DataInC, NegativeSelector, NoVariables, TooFewCases, Variables, selected
from .constants import Nag_ErrorCode as Code
from .convention import c_function, each, fortran
from .missing import FewestCases, Miss, MissingCodes, PairCounts, Xmiss

_BOTH, _SPEARMAN = 0, 1  # values of ITYPE

Itype = Annotated[
    Integer,
    "Which coefficients RR gets. -1: Kendall's, in both triangles. 1: Spearman's, in both. 0: Spearman's "
    "above the diagonal and Kendall's below it.",
]
Rr = Annotated[
    Array,
    Out(REAL, "m", "m", ld="ldrr"),
    "The coefficients that ITYPE asks for, with 1 on the diagonal. Both allow for ties: Kendall's is tau-b, "
    "and Spearman's is Pearson's coefficient of the ranks. Those of a constant variable are 0.",
]
DataToRank = Annotated[
    Array,
    InOut(REAL, "n", "m", ld="ldx"),
    "On entry, the data: X(i, j) is the value of variable j in case i. On exit, the rank of each value in "
    "its column, from 1 for the least. Equal values share the mean of their ranks.",
]
CasesKept = Annotated[
    IntegerOut, "The number of cases kept. If it is below 2, only NCASES and INCASE are changed."
]
Incase = Annotated[Array, Out(INTEGER, "n"), "INCASE(i) is 1 if case i was kept, and 0 if it was dropped."]
Kwork = Annotated[None, Work(INTEGER, "n")]
WorkM = Annotated[None, Work(REAL, "m")]
WorkN = Annotated[None, Work(REAL, "n")]

_COMPLETE = unconfirmed.ERROR_NUMBERS, unconfirmed.RANKS
_WITH_GAPS = *_COMPLETE, unconfirmed.MISSING_VALUES, unconfirmed.FEW_RANKED_CASES


def _constraints(*leading: str) -> list[tuple[int, str]]:
    """Those of a routine whose output matrices have these leading dimensions."""
    return [
        *each(1, "n >= 2", f"n <= {MOST_ROWS}"),
        (2, "m >= 2"),
        *each(3, "ldx >= n", *(f"{ld} >= m" for ld in leading)),
        (4, "itype in (-1, 0, 1)"),
    ]


# fmt: off
@fortran(
    "nagf_correg_coeffs_kspearman",
    requires=_constraints("ldrr"),
    unconfirmed=_COMPLETE,
    typical={"itype": _BOTH},
)
def g02bqf(
    n: Cases, m: Variables, x: Data, ldx: Integer, itype: Itype, rr: Rr, ldrr: Integer,
    kworka: Kwork, kworkb: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """Kendall's and Spearman's rank correlations.

    Every case is used. Each variable is ranked by itself, and equal values share the mean of their ranks.
    Kendall's tau-b is (C - D) / sqrt((P - Tj)(P - Tk)). Of the P = N(N - 1)/2 pairs of cases, C are in the
    same order for variables j and k, D in opposite orders, Tj tied in j, and Tk tied in k.

    Examples
    --------
    >>> x, rr = [[10, 1], [20, 9], [30, 4]], np.empty((2, 2))
    >>> nag.g02bqf(3, 2, x, 3, 0, rr, 2, None, None, None, None, 0)
    0
    >>> rr.round(4).tolist()
    [[1.0, 0.5], [0.3333, 1.0]]
    """
    rr[...] = _of_all_cases(x, itype)


@fortran(
    "nagf_correg_coeffs_kspearman_miss_case",
    requires=_constraints("ldrr"),
    reports={TooFewCases: 5},
    unconfirmed=_WITH_GAPS,
    typical={"itype": _BOTH},
)
def g02brf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Itype, rr: Rr, ldrr: Integer, ncases: CasesKept, incase: Incase,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """Kendall's and Spearman's rank correlations, with casewise deletion of missing values.

    A case that lacks any variable is dropped before the ranking. G02BQF has the formulas.

    Examples
    --------
    >>> x, rr, incase = [[10, 1], [20, 9], [30, 4], [-9, 6]], np.empty((2, 2)), np.empty(4, int)
    >>> nag.g02brf(4, 2, x, 4, [1, 0], [-9, 0], 0, rr, 2, 0, incase, None, None, None, None, None, 0)
    (3, 0)
    >>> print(rr.round(4).tolist(), incase.tolist())
    [[1.0, 0.5], [0.3333, 1.0]] [1, 1, 1, 0]
    """
    rr[...] = _of_all_cases(x[_keep_complete_cases(x, miss, xmiss, ncases, incase)], itype)


@c_function(
    "nag_ken_spe_corr_coeff",
    "nag_correg_coeffs_kspearman_miss_case",
    requires=[
        (Code.NE_INT_ARG_LT, "n >= 2"),
        (Code.NE_INT, f"n <= {MOST_ROWS}"),
        (Code.NE_INT_ARG_LT, "m >= 2"),
        *each(Code.NE_2_INT_ARG_LT, "tdx >= m", "tdc >= m"),
    ],
    reports={
        NegativeSelector: Code.NE_INT_ARRAY_1,
        TooFewCases: Code.NE_SOBS_LOW,
        NoVariables: Code.NE_SVAR_LOW,
    },
    unconfirmed=[unconfirmed.RANKS, unconfirmed.C_RANKED_VARIABLES],
    typical={"svar": None, "sobs": None},
)
def g02brc(
    n: Cases, m: Variables, x: DataInC, tdx: Integer,
    svar: Annotated[Array | None, In(INTEGER, "m", nullable=True)],
    sobs: Annotated[Array | None, In(INTEGER, "n", nullable=True)],
    corr: Annotated[Array, Out(REAL, "m", "m", ld="tdc")], tdc: Integer,
) -> None:
    """Spearman's and Kendall's rank correlations of chosen variables, over chosen cases.

    Both allow for ties: Kendall's is tau-b, and Spearman's is Pearson's coefficient of the ranks, where equal
    values share the mean of their ranks. Unlike G02BRF, it takes no codes for missing values: leave such
    cases out with `sobs`. Matrices are stored by rows.

    Parameters
    ----------
    svar
        Positive for a variable to use, and 0 for one to leave out. NULL uses all.
    sobs
        Positive for a case to use, and 0 for one to leave out. NULL uses all.
    corr
        For the p variables used, the leading p by p block has Spearman's coefficients above the diagonal,
        Kendall's below it, and 1 on it. Those of a constant variable are 0. The rest is left alone.

    Errors
    ------
    NE_INT_ARRAY_1
        An element of `svar` or `sobs` is negative.
    NE_SOBS_LOW
        Fewer than two elements of `sobs` are positive.
    NE_SVAR_LOW
        No element of `svar` is positive.
    """
    columns, rows = selected(svar, m, "svar", "i"), selected(sobs, n, "sobs", "i")
    if len(rows) < 2:
        raise TooFewCases(f"On entry, sobs keeps {len(rows)} of {n} observations.\nConstraint: 2 or more.")
    p = len(columns)
    if not p:
        raise NoVariables("On entry, every element of svar is 0.\nConstraint: some svar[i] > 0.")
    corr[:p, :p] = _of_all_cases(x if x.shape == (len(rows), p) else x[np.ix_(rows, columns)], _BOTH)


@fortran(
    "nagf_correg_coeffs_kspearman_miss_pair",
    requires=_constraints("ldrr", "ldcnt"),
    reports={SparsePair: 5},
    unconfirmed=_WITH_GAPS,
    typical={"itype": _BOTH},
)
def g02bsf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Itype, rr: Rr, ldrr: Integer, ncases: FewestCases, cnt: PairCounts, ldcnt: Integer,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, kworkd: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """Kendall's and Spearman's rank correlations, with pairwise deletion of missing values.

    Each pair of variables is ranked afresh, over the cases that have both. G02BQF has the formulas.

    Errors
    ------
    5
        A pair has fewer than two cases. Every output is set, with 0 for what rests on fewer than two.

    Examples
    --------
    >>> x, rr, cnt = [[10, 1], [20, 9], [30, 4], [-9, 6]], np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bsf(4, 2, x, 4, [1, 0], [-9, 0], 0, rr, 2, 0, cnt, 2, None, None, None, None, None, None, 0)
    (3, 0)
    >>> print(rr.round(4).tolist(), cnt.tolist())
    [[1.0, 0.5], [0.3333, 1.0]] [[3.0, 3.0], [3.0, 4.0]]
    """
    marked = MissingCodes.of(miss, xmiss).marked(x)
    table, present = Table.of(marked), ~np.isnan(marked)
    count = np.full((m, m), count_rows(table, Missing.PAIRWISE).rows)
    r = _coefficients(table, Missing.PAIRWISE, itype)
    r[count < 2] = 0
    # A NaN that is not the missing code spoils each pair that uses its case.
    strays = np.isnan(x) & present
    for j in np.flatnonzero(strays.any(axis=0)):
        spoilt = present[strays[:, j]].any(axis=0)
        r[j, spoilt] = r[spoilt, j] = np.nan
    rr[...], cnt[...], ncases[...] = r, count, count.min()
    if count.min() < 2:
        raise SparsePair(np.flatnonzero((count < 2).any(axis=0)))


@fortran(
    "nagf_correg_coeffs_kspearman_overwrite",
    requires=_constraints("ldrr"),
    unconfirmed=_COMPLETE,
    typical={"itype": _BOTH},
)
def g02bnf(
    n: Cases, m: Variables, x: DataToRank, ldx: Integer, itype: Itype, rr: Rr, ldrr: Integer,
    kworka: Kwork, kworkb: Kwork, work1: WorkM, work2: WorkM,
) -> None:
    """Kendall's and Spearman's rank correlations, overwriting the data with their ranks.

    Every case is used. G02BQF has the formulas, and gives the same coefficients without changing X.

    Examples
    --------
    >>> x, rr = np.array([[10.0, 1], [20, 9], [30, 4]]), np.empty((2, 2))
    >>> nag.g02bnf(3, 2, x, 3, 0, rr, 2, None, None, None, None, 0)
    0
    >>> print(rr.round(4).tolist(), x.tolist())
    [[1.0, 0.5], [0.3333, 1.0]] [[1.0, 1.0], [2.0, 3.0], [3.0, 2.0]]
    """
    x[...], rr[...] = _ranks(x), _of_all_cases(x, itype)


@fortran(
    "nagf_correg_coeffs_kspearman_miss_case_overwrite",
    requires=_constraints("ldrr"),
    reports={TooFewCases: 5},
    unconfirmed=_WITH_GAPS,
    typical={"itype": _BOTH},
)
def g02bpf(
    n: Cases, m: Variables, x: DataToRank, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Itype, rr: Rr, ldrr: Integer, ncases: CasesKept, incase: Incase,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, work1: WorkM, work2: WorkM,
) -> None:
    """Kendall's and Spearman's rank correlations with casewise deletion, overwriting the data with ranks.

    A case that lacks any variable is dropped before the ranking, and its whole row of X becomes 0. G02BQF has
    the formulas, and G02BRF gives the same coefficients without changing X.

    Examples
    --------
    >>> x, rr, incase = np.array([[10.0, 1], [20, 9], [30, 4], [-9, 6]]), np.empty((2, 2)), np.empty(4, int)
    >>> nag.g02bpf(4, 2, x, 4, [1, 0], [-9, 0], 0, rr, 2, 0, incase, None, None, None, None, None, 0)
    (3, 0)
    >>> print(rr.round(4).tolist(), x.tolist())
    [[1.0, 0.5], [0.3333, 1.0]] [[1.0, 1.0], [2.0, 3.0], [3.0, 2.0], [0.0, 0.0]]
    """
    is_kept = _keep_complete_cases(x, miss, xmiss, ncases, incase)
    kept = x[is_kept]
    x[is_kept], rr[...] = _ranks(kept), _of_all_cases(kept, itype)
    x[~is_kept] = 0
# fmt: on


def _of_all_cases(x: Array, itype: int) -> Array:
    """RR for data without gaps. A variable that holds a NaN has coefficients of NaN."""
    r = _coefficients(Table.of(x), Missing.PROPAGATE, itype)
    spoilt = _has_nan(x)
    r[spoilt] = r[:, spoilt] = np.nan
    return r


def _coefficients(table: Table, missing: Missing, itype: int) -> Array:
    """RR with 0 for what is undefined, and 1 on the diagonal. The caller marks what rests on a NaN."""
    r = (spearman if itype == _SPEARMAN else kendall)(table, missing)
    if itype == _BOTH:
        r = np.where(np.tri(len(r), dtype=bool), r, spearman(table, missing))
    r[np.isnan(r)] = 0
    np.fill_diagonal(r, 1)
    return r


def _keep_complete_cases(x: Array, miss: Array, xmiss: Array, ncases: Array, incase: Array) -> Array:
    """Set NCASES and INCASE, and return which cases have no gap. Raises TooFewCases."""
    is_kept = ~rows_with(MissingCodes.of(miss, xmiss).gaps(x))
    ncases[...], incase[...] = np.count_nonzero(is_kept), is_kept
    if ncases < 2:
        raise TooFewCases("Fewer than two cases are left once those with missing values are dropped.")
    return is_kept


def _ranks(x: Array) -> Array:
    """Each column's ranks, or NaN throughout a column that holds one."""
    ranks = rank_in_place(columns_of(Table.of(x), Missing.PROPAGATE))
    ranks[_has_nan(x)] = np.nan
    return ranks.T


def _has_nan(x: Array) -> Array:
    return np.isnan(x.min(axis=0))
