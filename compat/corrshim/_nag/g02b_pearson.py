"""G02BAF to G02BMF: means, standard deviations, sums of products and correlations, from data.

    Missing values    All variables             Those in KVAR
                      Pearson    About zero     Pearson    About zero
    none              G02BAF     G02BDF         G02BGF     G02BKF
    casewise          G02BBF     G02BEF         G02BHF     G02BLF
    pairwise          G02BCF     G02BFF         G02BJF     G02BMF

Each row of this table is one helper at the end of the file. None of the twelve has a C twin.
"""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out
from .._core.conditions import SparsePair
from .._core.moments import Moments, Panel, panels, products_about_zero
from .._core.table import Missing, Table, rows_with
from . import unconfirmed
from .arguments import Cases, Data, NoSuchVariable, PerVariable, TooFewCases, Variables, variable_indices
from .convention import each, fortran
from .missing import FewestCases, Miss, MissingCodes, PairCounts, SubsetPairCounts, Xmiss

_XBAR = "The mean of each variable."
_STD = "The standard deviation of each variable about its mean. The divisor is the cases used less 1."
_SSP = (
    "The sums of squares and products about the means, in both triangles: SSP(j, k) is the sum over the "
    "cases of (xj - mean of xj)(xk - mean of xk)."
)
_R = (
    "Pearson's coefficients, in both triangles: the sum of products of two variables over the root of the "
    "product of their sums of squares. A constant variable has coefficients of 0, on the diagonal too."
)
_SSPZ = (
    "The sums of squares and products about zero, in both triangles: SSPZ(j, k) is the sum over the cases of "
    "xj times xk."
)
_RZ = (
    "The coefficients about zero, in both triangles: the sum of products of two variables over the root of "
    "the product of their sums of squares. A variable that is always 0 has coefficients of 0, on the "
    "diagonal too."
)
Xbar = Annotated[PerVariable, _XBAR]
Std = Annotated[PerVariable, _STD]
Ssp = Annotated[Array, Out(REAL, "m", "m", ld="ldssp"), _SSP]
R = Annotated[Array, Out(REAL, "m", "m", ld="ldr"), _R]
Sspz = Annotated[Array, Out(REAL, "m", "m", ld="ldsspz"), _SSPZ]
Rz = Annotated[Array, Out(REAL, "m", "m", ld="ldrz"), _RZ]
CasesKept = Annotated[IntegerOut, "The number of cases kept. If it is below 2, no other output is set."]

Nvars = Annotated[Integer, "The number of variables chosen."]
Kvar = Annotated[
    Array,
    In(INTEGER, "nvars"),
    "The columns of X to use, counted from 1, in any order. Variable j of the results is column KVAR(j).",
]
Mistyp = Annotated[
    Integer, "0: drop a case only if it lacks a variable in KVAR. 1: drop it if it lacks any of the M."
]
SubsetXbar = Annotated[Array, Out(REAL, "nvars"), _XBAR]
SubsetStd = Annotated[Array, Out(REAL, "nvars"), _STD]
SubsetSsp = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldssp"), _SSP]
SubsetR = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldr"), _R]
SubsetSspz = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldsspz"), _SSPZ]
SubsetRz = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldrz"), _RZ]

Summary = tuple[Array, Array, Array, Array]  # XBAR, STD, SSP and R

_COMPLETE = unconfirmed.ERROR_NUMBERS, unconfirmed.UNDEFINED_COEFFICIENTS
_WITH_GAPS = *_COMPLETE, unconfirmed.MISSING_VALUES, unconfirmed.FEW_CASES


class NoCases(TooFewCases):
    """No case is left once those with missing values are dropped."""


def _sizes(*leading: str) -> list[tuple[int, str]]:
    """The constraints of a routine whose output matrices have these leading dimensions."""
    return [(1, "n >= 2"), (2, "m >= 2"), *each(3, "ldx >= n", *(f"{ld} >= m" for ld in leading))]


def _subset_sizes(*leading: str) -> list[tuple[int, str]]:
    return [
        (1, "n >= 2"),
        *each(2, "nvars >= 2", "nvars <= m"),
        *each(3, "ldx >= n", *(f"{ld} >= nvars" for ld in leading)),
    ]


# fmt: off
@fortran(
    "nagf_correg_coeffs_pearson",
    requires=_sizes("ldssp", "ldr"),
    kernel="summarize(x, xbar, std, ssp, r, True)",
    unconfirmed=_COMPLETE,
)
def g02baf(
    n: Cases, m: Variables, x: Data, ldx: Integer,
    xbar: Xbar, std: Std, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer,
) -> None:
    """Means, standard deviations, sums of products about the means, and Pearson's correlations.

    Every case is used. A constant variable is no error. Dividing SSP by N - 1 gives the covariances.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02baf(3, 2, x, 3, xbar, std, ssp, 2, r, 2, 0)
    0
    >>> print(xbar.tolist(), ssp.tolist(), r[0, 1].round(4))
    [2.0, 2.0] [[2.0, 1.0], [1.0, 2.0]] 0.5
    """
    _complete(x, (xbar, std, ssp, r))


@fortran(
    "nagf_correg_coeffs_pearson_miss_case",
    requires=_sizes("ldssp", "ldr"),
    reports={NoCases: 4, TooFewCases: 5},
    unconfirmed=_WITH_GAPS,
)
def g02bbf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: Xbar, std: Std, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer, ncases: CasesKept,
) -> None:
    """Means, standard deviations and Pearson's correlations, with casewise deletion of missing values.

    A case that lacks any variable is dropped, so all the results rest on the same cases.

    Errors
    ------
    5
        Only one case is left once those with missing values are dropped.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2], [-9, 6]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bbf(4, 2, x, 4, [1, 0], [-9, 0], xbar, std, ssp, 2, r, 2, 0, 0)
    (3, 0)
    >>> print(xbar.tolist(), ssp.tolist(), r[0, 1].round(4))
    [2.0, 2.0] [[2.0, 1.0], [1.0, 2.0]] 0.5
    """
    _casewise(x, miss, xmiss, (xbar, std, ssp, r), ncases)


@fortran(
    "nagf_correg_coeffs_pearson_miss_pair",
    requires=_sizes("ldssp", "ldr", "ldcnt"),
    reports={SparsePair: 4},
    unconfirmed=_WITH_GAPS,
)
def g02bcf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: Xbar, std: Std, ssp: Ssp, ldssp: Integer, r: R, ldr: Integer,
    ncases: FewestCases, cnt: PairCounts, ldcnt: Integer,
) -> None:
    """Means, standard deviations and Pearson's correlations, with pairwise deletion of missing values.

    XBAR, STD and the diagonal of SSP use every case that has the variable. Any other element of SSP or R uses
    the cases that have both variables, for its two means and sums of squares too. So R does not follow from
    SSP, and it may have negative eigenvalues.

    Errors
    ------
    4
        A pair has fewer than two cases. Every output is set, with 0 for what rests on fewer than two.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2], [-9, 6]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> cnt = np.empty((2, 2))
    >>> nag.g02bcf(4, 2, x, 4, [1, 0], [-9, 0], xbar, std, ssp, 2, r, 2, 0, cnt, 2, 0)
    (3, 0)
    >>> print(xbar.tolist(), r[0, 1].round(4), cnt.tolist())
    [2.0, 3.0] 0.5 [[3.0, 3.0], [3.0, 4.0]]
    """
    _pairwise(x, miss, xmiss, (xbar, std, ssp, r), ncases, cnt)


@fortran(
    "nagf_correg_coeffs_zero",
    requires=_sizes("ldsspz", "ldrz"),
    kernel="summarize(x, xbar, std, sspz, rz, False)",
    unconfirmed=_COMPLETE,
)
def g02bdf(
    n: Cases, m: Variables, x: Data, ldx: Integer,
    xbar: Xbar, std: Std, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer,
) -> None:
    """Means, standard deviations, and sums of products and correlation-like coefficients about zero.

    Every case is used. A coefficient is the cosine of the angle between two columns of X. G02CHF takes SSPZ
    and RZ, for a regression without a constant.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bdf(3, 2, x, 3, xbar, std, sspz, 2, rz, 2, 0)
    0
    >>> print(xbar.tolist(), sspz.tolist(), rz[0, 1].round(4))
    [2.0, 2.0] [[14.0, 13.0], [13.0, 14.0]] 0.9286
    """
    _complete(x, (xbar, std, sspz, rz), about_zero=True)


@fortran(
    "nagf_correg_coeffs_zero_miss_case",
    requires=_sizes("ldsspz", "ldrz"),
    reports={NoCases: 4, TooFewCases: 5},
    unconfirmed=_WITH_GAPS,
)
def g02bef(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: Xbar, std: Std, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer, ncases: CasesKept,
) -> None:
    """Means, standard deviations and coefficients about zero, with casewise deletion of missing values.

    A case that lacks any variable is dropped, so all the results rest on the same cases.

    Errors
    ------
    5
        Only one case is left once those with missing values are dropped.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2], [-9, 6]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bef(4, 2, x, 4, [1, 0], [-9, 0], xbar, std, sspz, 2, rz, 2, 0, 0)
    (3, 0)
    >>> print(xbar.tolist(), sspz.tolist(), rz[0, 1].round(4))
    [2.0, 2.0] [[14.0, 13.0], [13.0, 14.0]] 0.9286
    """
    _casewise(x, miss, xmiss, (xbar, std, sspz, rz), ncases, about_zero=True)


@fortran(
    "nagf_correg_coeffs_zero_miss_pair",
    requires=_sizes("ldsspz", "ldrz", "ldcnt"),
    reports={SparsePair: 4},
    unconfirmed=_WITH_GAPS,
)
def g02bff(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    xbar: Xbar, std: Std, sspz: Sspz, ldsspz: Integer, rz: Rz, ldrz: Integer,
    ncases: FewestCases, cnt: PairCounts, ldcnt: Integer,
) -> None:
    """Means, standard deviations and coefficients about zero, with pairwise deletion of missing values.

    XBAR, STD and the diagonal of SSPZ use every case that has the variable. Any other element of SSPZ or RZ
    uses the cases that have both variables, for its two sums of squares too. So RZ does not follow from SSPZ.

    Errors
    ------
    4
        A pair has fewer than two cases. Every output is set, with 0 for what rests on fewer than two.

    Examples
    --------
    >>> x = [[1, 1], [2, 3], [3, 2], [-9, 6]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> cnt = np.empty((2, 2))
    >>> nag.g02bff(4, 2, x, 4, [1, 0], [-9, 0], xbar, std, sspz, 2, rz, 2, 0, cnt, 2, 0)
    (3, 0)
    >>> print(xbar.tolist(), rz[0, 1].round(4), cnt.tolist())
    [2.0, 3.0] 0.9286 [[3.0, 3.0], [3.0, 4.0]]
    """
    _pairwise(x, miss, xmiss, (xbar, std, sspz, rz), ncases, cnt, about_zero=True)


@fortran(
    "nagf_correg_coeffs_pearson_subset",
    requires=_subset_sizes("ldssp", "ldr"),
    reports={NoSuchVariable: 4},
    unconfirmed=_COMPLETE,
)
def g02bgf(
    n: Cases, m: Variables, x: Data, ldx: Integer, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, ssp: SubsetSsp, ldssp: Integer, r: SubsetR, ldr: Integer,
) -> None:
    """Means, standard deviations and Pearson's correlations of chosen variables.

    Every case is used. A constant variable is no error.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bgf(3, 3, x, 3, 2, [1, 3], xbar, std, ssp, 2, r, 2, 0)
    0
    >>> print(xbar.tolist(), ssp.tolist(), r[0, 1].round(4))
    [2.0, 2.0] [[2.0, 1.0], [1.0, 2.0]] 0.5
    """
    _complete(x, (xbar, std, ssp, r), kvar=kvar)


@fortran(
    "nagf_correg_coeffs_pearson_subset_miss_case",
    requires=[*_subset_sizes("ldssp", "ldr"), (5, "mistyp in (0, 1)")],
    reports={NoSuchVariable: 4, NoCases: 6, TooFewCases: 7},
    unconfirmed=[*_WITH_GAPS, unconfirmed.MISTYP],
    typical={"mistyp": 0},
)
def g02bhf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    mistyp: Mistyp, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, ssp: SubsetSsp, ldssp: Integer, r: SubsetR, ldr: Integer,
    ncases: CasesKept,
) -> None:
    """Means, standard deviations and Pearson's correlations of chosen variables, with casewise deletion.

    MISTYP says which cases are dropped. All the results rest on the same cases.

    Errors
    ------
    7
        Only one case is left once those with missing values are dropped.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2], [-9, 5, 6]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bhf(4, 3, x, 4, [1, 0, 0], [-9, 0, 0], 0, 2, [1, 3], xbar, std, ssp, 2, r, 2, 0, 0)
    (3, 0)
    >>> print(xbar.tolist(), ssp.tolist(), r[0, 1].round(4))
    [2.0, 2.0] [[2.0, 1.0], [1.0, 2.0]] 0.5
    """
    _casewise(x, miss, xmiss, (xbar, std, ssp, r), ncases, kvar=kvar, any_column=mistyp == 1)


@fortran(
    "nagf_correg_coeffs_pearson_subset_miss_pair",
    requires=_subset_sizes("ldssp", "ldr", "ldcnt"),
    reports={NoSuchVariable: 4, SparsePair: 5},
    unconfirmed=_WITH_GAPS,
)
def g02bjf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, ssp: SubsetSsp, ldssp: Integer, r: SubsetR, ldr: Integer,
    ncases: FewestCases, cnt: SubsetPairCounts, ldcnt: Integer,
) -> None:
    """Means, standard deviations and Pearson's correlations of chosen variables, with pairwise deletion.

    XBAR, STD and the diagonal of SSP use every case that has the variable. Any other element of SSP or R uses
    the cases that have both variables, for its two means and sums of squares too. So R does not follow from
    SSP, and it may have negative eigenvalues.

    Errors
    ------
    5
        A pair has fewer than two cases. Every output is set, with 0 for what rests on fewer than two.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2], [-9, 5, 6]]
    >>> xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> cnt = np.empty((2, 2))
    >>> nag.g02bjf(4, 3, x, 4, [1, 0, 0], [-9, 0, 0], 2, [1, 3], xbar, std, ssp, 2, r, 2, 0, cnt, 2, 0)
    (3, 0)
    >>> print(xbar.tolist(), r[0, 1].round(4), cnt.tolist())
    [2.0, 3.0] 0.5 [[3.0, 3.0], [3.0, 4.0]]
    """
    _pairwise(x, miss, xmiss, (xbar, std, ssp, r), ncases, cnt, kvar=kvar)


@fortran(
    "nagf_correg_coeffs_zero_subset",
    requires=_subset_sizes("ldsspz", "ldrz"),
    reports={NoSuchVariable: 4},
    unconfirmed=_COMPLETE,
)
def g02bkf(
    n: Cases, m: Variables, x: Data, ldx: Integer, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, sspz: SubsetSspz, ldsspz: Integer, rz: SubsetRz, ldrz: Integer,
) -> None:
    """Means, standard deviations and coefficients about zero of chosen variables.

    Every case is used. A coefficient is the cosine of the angle between two columns of X.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bkf(3, 3, x, 3, 2, [1, 3], xbar, std, sspz, 2, rz, 2, 0)
    0
    >>> print(xbar.tolist(), sspz.tolist(), rz[0, 1].round(4))
    [2.0, 2.0] [[14.0, 13.0], [13.0, 14.0]] 0.9286
    """
    _complete(x, (xbar, std, sspz, rz), about_zero=True, kvar=kvar)


@fortran(
    "nagf_correg_coeffs_zero_subset_miss_case",
    requires=[*_subset_sizes("ldsspz", "ldrz"), (5, "mistyp in (0, 1)")],
    reports={NoSuchVariable: 4, NoCases: 6, TooFewCases: 7},
    unconfirmed=[*_WITH_GAPS, unconfirmed.MISTYP],
    typical={"mistyp": 0},
)
def g02blf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss,
    mistyp: Mistyp, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, sspz: SubsetSspz, ldsspz: Integer, rz: SubsetRz, ldrz: Integer,
    ncases: CasesKept,
) -> None:
    """Means, standard deviations and coefficients about zero of chosen variables, with casewise deletion.

    MISTYP says which cases are dropped. All the results rest on the same cases.

    Errors
    ------
    7
        Only one case is left once those with missing values are dropped.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2], [-9, 5, 6]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02blf(4, 3, x, 4, [1, 0, 0], [-9, 0, 0], 0, 2, [1, 3], xbar, std, sspz, 2, rz, 2, 0, 0)
    (3, 0)
    >>> print(xbar.tolist(), sspz.tolist(), rz[0, 1].round(4))
    [2.0, 2.0] [[14.0, 13.0], [13.0, 14.0]] 0.9286
    """
    _casewise(
        x, miss, xmiss, (xbar, std, sspz, rz), ncases, about_zero=True, kvar=kvar, any_column=mistyp == 1
    )


@fortran(
    "nagf_correg_coeffs_zero_subset_miss_pair",
    requires=_subset_sizes("ldsspz", "ldrz", "ldcnt"),
    reports={NoSuchVariable: 4, SparsePair: 5},
    unconfirmed=_WITH_GAPS,
)
def g02bmf(
    n: Cases, m: Variables, x: Data, ldx: Integer, miss: Miss, xmiss: Xmiss, nvars: Nvars, kvar: Kvar,
    xbar: SubsetXbar, std: SubsetStd, sspz: SubsetSspz, ldsspz: Integer, rz: SubsetRz, ldrz: Integer,
    ncases: FewestCases, cnt: SubsetPairCounts, ldcnt: Integer,
) -> None:
    """Means, standard deviations and coefficients about zero of chosen variables, with pairwise deletion.

    XBAR, STD and the diagonal of SSPZ use every case that has the variable. Any other element of SSPZ or RZ
    uses the cases that have both variables, for its two sums of squares too. So RZ does not follow from SSPZ.

    Errors
    ------
    5
        A pair has fewer than two cases. Every output is set, with 0 for what rests on fewer than two.

    Examples
    --------
    >>> x = [[1, 7, 1], [2, 0, 3], [3, 4, 2], [-9, 5, 6]]
    >>> xbar, std, sspz, rz = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> cnt = np.empty((2, 2))
    >>> nag.g02bmf(4, 3, x, 4, [1, 0, 0], [-9, 0, 0], 2, [1, 3], xbar, std, sspz, 2, rz, 2, 0, cnt, 2, 0)
    (3, 0)
    >>> print(xbar.tolist(), rz[0, 1].round(4), cnt.tolist())
    [2.0, 3.0] 0.9286 [[3.0, 3.0], [3.0, 4.0]]
    """
    _pairwise(x, miss, xmiss, (xbar, std, sspz, rz), ncases, cnt, about_zero=True, kvar=kvar)
# fmt: on


def _complete(x: Array, outputs: Summary, *, about_zero: bool = False, kvar: Array | None = None) -> None:
    """Fill `outputs` from every case."""
    table = Table.of_columns(x, _columns(x, kvar))
    _store(outputs, _summary(table, Moments.of(table, Missing.PROPAGATE), about_zero))


def _casewise(
    x: Array,
    miss: Array,
    xmiss: Array,
    outputs: Summary,
    ncases: Array,
    *,
    about_zero: bool = False,
    kvar: Array | None = None,
    any_column: bool = False,
) -> None:
    """Fill `outputs` from the cases with no gap in the chosen columns, or else in `any_column` of `x`."""
    columns = _columns(x, kvar)
    if miss.any():
        codes, missing = MissingCodes.of(miss, xmiss), Missing.LISTWISE
        table = _with_gaps_of_all_columns(x, columns, codes) if any_column else codes.table(x, columns)
    else:
        table, missing = Table.of_columns(x, columns), Missing.PROPAGATE
    moments = Moments.of(table, missing)
    kept = int(moments.count)
    if kept < 2:
        ncases[...] = kept
        if kept == 0:
            raise NoCases("No case is left once those with missing values are dropped.")
        raise TooFewCases("Only one case is left once those with missing values are dropped.")
    _store(outputs, _summary(table, moments, about_zero))
    ncases[...] = kept


def _pairwise(
    x: Array,
    miss: Array,
    xmiss: Array,
    outputs: Summary,
    ncases: Array,
    cnt: Array,
    *,
    about_zero: bool = False,
    kvar: Array | None = None,
) -> None:
    """Fill `outputs` and `cnt`, each element from the cases that have both of its variables."""
    columns = _columns(x, kvar)
    if miss.any():
        table, missing = MissingCodes.of(miss, xmiss).table(x, columns), Missing.PAIRWISE
    else:
        table, missing = Table.of_columns(x, columns), Missing.PROPAGATE
    fewest = min(_store_panel(panel, missing, about_zero, outputs, cnt) for panel in panels(table, missing))
    ncases[...] = fewest
    if fewest < 2:
        raise SparsePair(np.unique(np.arange(x.shape[1])[columns][(cnt < 2).any(axis=0)]))


def _store_panel(panel: Panel, missing: Missing, about_zero: bool, outputs: Summary, cnt: Array) -> int:
    """Store one panel's results, with 0 for what rests on under two cases. Returns its least count."""
    moments = Moments.of(panel.table, missing)
    count = moments.count
    fewest = int(np.min(count))
    for output, result in zip(outputs, _summary(panel.table, moments, about_zero), strict=True):
        if fewest < 2:
            result[(count if result.ndim == 2 else count.diagonal()) < 2] = 0.0
        panel.store(output, result)
    panel.store(cnt, count)
    return fewest


def _summary(table: Table, moments: Moments, about_zero: bool) -> Summary:
    products = products_about_zero(table, moments.missing) if about_zero else moments
    # Transposed, the symmetric matrices lie in memory as the caller's do.
    return moments.mean(), moments.deviation(), products.scatter().T, products.correlation_or_zero(table).T


def _store(outputs: Summary, results: Summary) -> None:
    for output, result in zip(outputs, results, strict=True):
        output[...] = result


def _columns(x: Array, kvar: Array | None) -> Array | slice:
    return slice(None) if kvar is None else variable_indices(kvar, x.shape[1], ("KVAR", "M"))


def _with_gaps_of_all_columns(x: Array, columns: Array | slice, codes: MissingCodes) -> Table:
    """These columns, with a gap in every row that has one in any column of `x`."""
    table = codes.table(x, columns)

    def read(rows: slice) -> Array:
        values = table.read(rows)
        values[rows_with(codes.gaps(x[rows])), 0] = np.nan
        return values

    return Table(table.rows, table.columns, read)
