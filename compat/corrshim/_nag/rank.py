"""Kendall's and Spearman's coefficients: G02BNF to G02BSF, and g02brc."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Out, Work
from .._abi.declaration import Body
from .._core.columns import columns_of
from .._core.conditions import Condition, SparsePair
from .._core.kendall import MOST_ROWS, kendall
from .._core.ranks import rank_in_place, spearman
from .._core.table import Missing, Table, count_rows, rows_with
from . import unconfirmed
from .arguments import Data
from .c_errors import c_function
from .constants import Nag_ErrorCode as Code
from .errors import fortran
from .missing import Miss, Sentinels, Xmiss

DataToRank = Annotated[Array, InOut(REAL, "n", "m", ld="ldx")]
Rr = Annotated[Array, Out(REAL, "m", "m", ld="ldrr")]
Incase = Annotated[Array, Out(INTEGER, "n")]
Kwork = Annotated[None, Work(INTEGER, "n")]
WorkM = Annotated[None, Work(REAL, "m")]
WorkN = Annotated[None, Work(REAL, "n")]

_BOTH, _SPEARMAN = 0, 1  # values of ITYPE


class TooFewCases(Condition):
    _sentence = "Fewer than two cases are left once those with missing values are dropped{}."


class NegativeSelector(Exception):
    """An element of `svar` or `sobs` is negative."""


class TooFewObservations(Exception):
    """Fewer than two elements of `sobs` are positive."""


class NoVariables(Exception):
    """No element of `svar` is positive."""


def _declared(suffix: str, too_few: type[Exception] | None = None) -> Callable[[Body], Body]:
    return fortran(
        f"nagf_correg_coeffs_kspearman{suffix}",
        requires=[
            (1, "n >= 2"),
            (1, f"n <= {MOST_ROWS}"),
            (2, "m >= 2"),
            (3, "ldx >= n"),
            (3, "ldrr >= m"),
            *[(3, "ldcnt >= m")] * (too_few is SparsePair),
            (4, "itype in (-1, 0, 1)"),
        ],
        reports={too_few: 5} if too_few else {},
        unconfirmed=[
            unconfirmed.ERROR_NUMBERS,
            unconfirmed.RANKS,
            *([unconfirmed.MISSING_VALUES, unconfirmed.FEW_RANKED_CASES] if too_few else []),
        ],
    )


# fmt: off
@_declared("_overwrite")
def g02bnf(
    n: Integer, m: Integer, x: DataToRank, ldx: Integer, itype: Integer, rr: Rr, ldrr: Integer,
    kworka: Kwork, kworkb: Kwork, work1: WorkM, work2: WorkM,
) -> None:
    """As G02BQF, and replace X by its ranks."""
    x[...], rr[...] = _ranks(x), _complete(x, itype)


@_declared("_miss_case_overwrite", TooFewCases)
def g02bpf(
    n: Integer, m: Integer, x: DataToRank, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Integer, rr: Rr, ldrr: Integer, ncases: IntegerOut, incase: Incase,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, work1: WorkM, work2: WorkM,
) -> None:
    """As G02BRF, and replace X by its ranks, with 0 in the cases dropped."""
    used = _cases(x, miss, xmiss, ncases, incase)
    kept = x[used]
    x[used], rr[...] = _ranks(kept), _complete(kept, itype)
    x[~used] = 0


@_declared("")
def g02bqf(
    n: Integer, m: Integer, x: Data, ldx: Integer, itype: Integer, rr: Rr, ldrr: Integer,
    kworka: Kwork, kworkb: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """Kendall's tau-b (ITYPE = -1), Spearman's coefficient (1), or Spearman's above Kendall's (0)."""
    rr[...] = _complete(x, itype)


@_declared("_miss_case", TooFewCases)
def g02brf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Integer, rr: Rr, ldrr: Integer, ncases: IntegerOut, incase: Incase,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """As G02BQF, without the cases that have a gap. INCASE is 1 for a case used and 0 for one dropped."""
    rr[...] = _complete(x[_cases(x, miss, xmiss, ncases, incase)], itype)


@_declared("_miss_pair", SparsePair)
def g02bsf(
    n: Integer, m: Integer, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    itype: Integer, rr: Rr, ldrr: Integer,
    ncases: IntegerOut, cnt: Annotated[Array, Out(REAL, "m", "m", ld="ldcnt")], ldcnt: Integer,
    kworka: Kwork, kworkb: Kwork, kworkc: Kwork, kworkd: Kwork, work1: WorkN, work2: WorkN,
) -> None:
    """As G02BQF, each pair ranked afresh over the cases that have both values."""
    marked = Sentinels.of(miss, xmiss).marked(x)
    table, present = Table.of(marked), ~np.isnan(marked)
    count = np.full((m, m), count_rows(table, Missing.PAIRWISE).rows)
    r = _coefficients(table, Missing.PAIRWISE, itype)
    r[count < 2] = 0
    strays = np.isnan(x) & present
    for j in np.flatnonzero(strays.any(axis=0)):
        spoilt = present[strays[:, j]].any(axis=0)
        r[j, spoilt] = r[spoilt, j] = np.nan
    rr[...], cnt[...], ncases[...] = r, count, count.min()
    if count.min() < 2:
        raise SparsePair(np.flatnonzero((count < 2).any(axis=0)))
# fmt: on


@c_function(
    "nag_ken_spe_corr_coeff",
    "nag_correg_coeffs_kspearman_miss_case",
    requires=[
        (Code.NE_INT_ARG_LT, "n >= 2"),
        (Code.NE_INT, f"n <= {MOST_ROWS}"),
        (Code.NE_INT_ARG_LT, "m >= 2"),
        (Code.NE_2_INT_ARG_LT, "tdx >= m"),
        (Code.NE_2_INT_ARG_LT, "tdc >= m"),
    ],
    reports={
        NegativeSelector: Code.NE_INT_ARRAY_1,
        TooFewObservations: Code.NE_SOBS_LOW,
        NoVariables: Code.NE_SVAR_LOW,
    },
    unconfirmed=[unconfirmed.RANKS, unconfirmed.C_RANKED_VARIABLES],
)
def g02brc(
    n: Integer,
    m: Integer,
    x: Annotated[Array, In(REAL, "n", "m", ld="tdx")],
    tdx: Integer,
    svar: Annotated[Array | None, In(INTEGER, "m", nullable=True)],
    sobs: Annotated[Array | None, In(INTEGER, "n", nullable=True)],
    corr: Annotated[Array, Out(REAL, "m", "m", ld="tdc")],
    tdc: Integer,
) -> None:
    """Spearman's coefficients above the diagonal and Kendall's tau-b below it.

    A 0 in `svar` drops a variable, and one in `sobs` an observation. Either may be NULL.
    """
    columns, rows = _selected("svar", svar, m), _selected("sobs", sobs, n)
    if len(rows) < 2:
        raise TooFewObservations(
            f"On entry, sobs keeps {len(rows)} of {n} observations.\nConstraint: 2 or more."
        )
    p = len(columns)
    if not p:
        raise NoVariables("On entry, every element of svar is 0.\nConstraint: some svar[i] > 0.")
    corr[:p, :p] = _complete(x if x.shape == (len(rows), p) else x[np.ix_(rows, columns)], _BOTH)


def _selected(name: str, flags: Array | None, size: int) -> Array:
    if flags is None:
        return np.arange(size)
    if flags.min() < 0:
        raise NegativeSelector(
            f"On entry, {name}[{flags.argmin()}] = {flags.min()}.\nConstraint: {name}[i] >= 0."
        )
    return np.flatnonzero(flags)


def _cases(x: Array, miss: Array, xmiss: Array, ncases: Array, incase: Array) -> Array:
    """Report which cases are complete, and insist on two."""
    used = ~rows_with(Sentinels.of(miss, xmiss).gaps(x))
    ncases[...], incase[...] = np.count_nonzero(used), used
    if ncases < 2:
        raise TooFewCases
    return used


def _ranks(x: Array) -> Array:
    ranks = rank_in_place(columns_of(Table.of(x), Missing.PROPAGATE))
    ranks[_has_nan(x)] = np.nan
    return ranks.T


def _complete(x: Array, itype: int) -> Array:
    r = _coefficients(Table.of(x), Missing.PROPAGATE, itype)
    spoilt = _has_nan(x)
    r[spoilt] = r[:, spoilt] = np.nan
    return r


def _coefficients(table: Table, missing: Missing, itype: int) -> Array:
    """What is undefined is 0, or 1 on the diagonal. The caller marks what rests on a NaN."""
    r = (spearman if itype == _SPEARMAN else kendall)(table, missing)
    if itype == _BOTH:
        r = np.where(np.tri(len(r), dtype=bool), r, spearman(table, missing))
    r[np.isnan(r)] = 0
    np.fill_diagonal(r, 1)
    return r


def _has_nan(x: Array) -> Array:
    return np.isnan(x.min(axis=0))
