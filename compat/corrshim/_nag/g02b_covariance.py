"""G02BXF and G02BYF: covariance and correlation matrices, whole and partial."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, Letter, Out, RealOut, Work
from .._core.conditions import Condition, ConstantColumn, NegativeWeight, NotFinite, NotSemidefinite
from .._core.moments import Moments
from .._core.packed import mirror_upper
from .._core.partial import partial
from .._core.table import Table
from . import unconfirmed
from .arguments import (
    Cases,
    Data,
    DataInC,
    NegativeSelector,
    NoVariables,
    PerVariable,
    Variables,
    Weights,
    WeightsInC,
    selected,
)
from .constants import Nag_ErrorCode as Code
from .convention import c_function, each, fortran

Square = Annotated[Array, Out(REAL, "m", "m", ld="ldv")]
Roles = Annotated[
    Array,
    In(INTEGER, "m"),
    "The role of each variable. Negative: it is one of the `ny` dependent variables. Positive: it is one of "
    "the `nx` held fixed. 0: it is left out.",
]

_WEIGHTING = unconfirmed.ZERO_WEIGHTS, unconfirmed.UNIT_WEIGHT, unconfirmed.UNDEFINED_COEFFICIENTS
_PARTIAL_SIZES = "m >= 3", "ny >= 2", "nx >= 1"


class TooLittleWeight(Exception):
    """The weights leave no positive, finite divisor for the covariances."""


class WrongDependentCount(Exception):
    """The number of variables marked as dependent is not `ny`."""


class WrongFixedCount(Exception):
    """The number of variables marked as held fixed is not `nx`."""


class RankDeficient(Condition):
    _sentence = "The variables held fixed are linearly dependent{}; the results leave out the redundant ones."


class ZeroPartialVariance(Condition):
    _sentence = "The partial variance is zero{}."


@fortran(
    "nagf_correg_corrmat",
    requires=[*each(1, "m >= 1", "n > 1", "ldx >= n", "ldv >= m"), (2, "weight in ('U', 'W', 'V')")],
    reports={NegativeWeight: 3, TooLittleWeight: 4, ConstantColumn: 5},
    kernel="nag_covariances(x, None, wt, None, xbar, std, v, r, weight == 'V')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_WEIGHTING],
    typical={"weight": "U"},
)
def g02bxf(
    weight: Letter,
    n: Cases,
    m: Variables,
    x: Data,
    ldx: Integer,
    wt: Weights,
    xbar: PerVariable,
    std: PerVariable,
    v: Square,
    ldv: Integer,
    r: Square,
) -> None:
    """Means, standard deviations, covariances and correlations, with or without weights.

    With weights w, the covariance of variables j and k is the sum over the cases of
    w (xj - mean of xj)(xk - mean of xk), over the divisor that WEIGHT chooses. A constant variable is
    reported as an error although every result is set, so enter with IFAIL = -1 or 1 if that can occur.

    Parameters
    ----------
    weight
        'U': no weights. WT is not read, and the divisor is N - 1. 'W': the weights are frequencies, and the
        divisor is their sum less 1. 'V': the divisor is the number of nonzero weights less 1.
    xbar
        The weighted mean of each variable.
    std
        The standard deviations: the roots of the diagonal of V.
    v
        The covariances, in both triangles.
    r
        The correlations, in both triangles: V(j, k) / (STD(j) STD(k)).

    Errors
    ------
    3
        A weight is negative, infinite or NaN.
    4
        WEIGHT is 'W' and the weights sum to 1 or less, or overflow; or it is 'V' and fewer than two are
        nonzero.
    5
        A variable is constant. Every output is set, and that variable's correlations are 0, its own too.

    Examples
    --------
    >>> x = [[1, 2], [2, 6], [3, 4]]
    >>> xbar, std, v, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    >>> nag.g02bxf("U", 3, 2, x, 3, None, xbar, std, v, 2, r, 0)
    0
    >>> print(xbar.tolist(), v.tolist(), r[0, 1].round(4))
    [2.0, 4.0] [[1.0, 1.0], [1.0, 4.0]] 0.5
    """
    table = Table.of(x, wt)
    moments = Moments.of(table)
    _store_covariances(table, moments, xbar, std, v.T, r.T, counts_cases=weight == "V")
    if (constant := moments.constant()).any():
        raise ConstantColumn(np.flatnonzero(constant))


@c_function(
    "nag_corr_cov",
    "nag_correg_corrmat",
    requires=[
        (Code.NE_INT_ARG_LE, "n > 1"),
        (Code.NE_INT_ARG_LT, "m >= 1"),
        *each(Code.NE_2_INT_ARG_LT, "tdx >= m", "tdr >= m", "tdv >= m"),
    ],
    reports={
        NegativeSelector: Code.NE_NEG_SX,
        NoVariables: Code.NE_POS_SX,
        NegativeWeight: Code.NE_NEG_WEIGHT,
        TooLittleWeight: Code.NE_SW_LT_ONE,
        ConstantColumn: Code.NE_VAR_EQ_ZERO,
    },
    kernel="nag_covariances(x, sx, wt, sw, wmean, std, v, r, False)",
    unconfirmed=[*_WEIGHTING, unconfirmed.C_CHOSEN_VARIABLES],
    typical={"sx": None, "wt": None},
)
def g02bxc(
    n: Cases,
    m: Variables,
    x: DataInC,
    tdx: Integer,
    sx: Annotated[Array | None, In(INTEGER, "m", nullable=True)],
    wt: WeightsInC,
    sw: RealOut,
    wmean: PerVariable,
    std: PerVariable,
    r: Annotated[Array, Out(REAL, "m", "m", ld="tdr")],
    tdr: Integer,
    v: Annotated[Array, Out(REAL, "m", "m", ld="tdv")],
    tdv: Integer,
) -> None:
    """Means, standard deviations, correlations and covariances of chosen variables, with optional weights.

    With weights w, the covariance of variables j and k is the sum over the cases of
    w (xj - mean of xj)(xk - mean of xk), over `sw` - 1. Matrices are stored by rows. Unlike in G02BXF, `r`
    comes before `v`.

    Parameters
    ----------
    sx
        Positive for a variable to use, and 0 for one to leave out. NULL uses all. The results for the p
        variables used fill the first p elements, or the leading p by p block. The rest is left alone.
    sw
        The sum of the weights, which is `n` if there are none.
    wmean
        The weighted means.
    std
        The standard deviations: the roots of the diagonal of `v`.
    r
        The correlations, in both triangles.
    v
        The covariances, in both triangles.

    Errors
    ------
    NE_NEG_SX
        An element of `sx` is negative.
    NE_POS_SX
        No element of `sx` is positive.
    NE_NEG_WEIGHT
        A weight is negative, infinite or NaN.
    NE_SW_LT_ONE
        The weights sum to 1 or less, or overflow.
    NE_VAR_EQ_ZERO
        A variable is constant. Every output is set, and that variable's correlations are 0, its own too.
    """
    columns = selected(sx, m, "sx", "j")
    p = len(columns)
    if not p:
        raise NoVariables("On entry, every element of sx is 0.\nConstraint: some sx[j] > 0.")
    table = Table.of_columns(x, columns, wt)
    moments = Moments.of(table)
    _store_covariances(table, moments, wmean[:p], std[:p], v[:p, :p], r[:p, :p])
    sw[...] = moments.weight
    if (constant := moments.constant()).any():
        raise ConstantColumn(columns[constant])


@fortran(
    "nagf_correg_corrmat_partial",
    requires=each(1, *_PARTIAL_SIZES, "ny + nx <= m", "ldr >= m", "ldp >= ny"),
    reports={
        WrongDependentCount: 2,
        WrongFixedCount: 2,
        RankDeficient: 3,
        ZeroPartialVariance: 4,
        NotSemidefinite: 4,
        NotFinite: 4,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.PARTIAL],
)
def g02byf(
    m: Integer,
    ny: Integer,
    nx: Integer,
    isz: Roles,
    r: Annotated[Array, In(REAL, "m", "m", ld="ldr")],
    ldr: Integer,
    p: Annotated[Array, Out(REAL, "ny", "ny", ld="ldp")],
    ldp: Integer,
    wk: Annotated[None, Work(REAL, "ny * nx + nx * (nx + 1) // 2")],
) -> None:
    """Partial correlations and covariances of some variables with others held fixed, from their matrix.

    If y are the dependent variables and x those held fixed, the partial covariances are
    S = Ryy - Ryx inverse(Rxx) Rxy, and a partial correlation is S(j, k) / sqrt(S(j, j) S(k, k)).

    Parameters
    ----------
    m
        The number of variables in `r`.
    ny
        The number of dependent variables, whose partial correlations are wanted.
    nx
        The number of variables held fixed.
    r
        A covariance or correlation matrix. Only its upper triangle need be set.
    p
        Partial correlations above the diagonal, and partial covariances on and below it. The dependent
        variables keep the order that they have in `r`.

    Errors
    ------
    2
        ISZ does not have exactly NY negative and NX positive elements.
    3
        The variables held fixed are linearly dependent. P is set, from those that are not redundant.
    4
        A partial variance is zero: P is set, with 0 in that variable's row and column. Or R holds an infinity
        or NaN, or is not positive semidefinite: P is not set.

    Examples
    --------
    >>> r, p = [[1, 0.5, 0.5], [0.5, 1, 0.5], [0.5, 0.5, 1]], np.empty((2, 2))
    >>> nag.g02byf(3, 2, 1, [-1, -1, 1], r, 3, p, 2, None, 0)
    0
    >>> p.round(4).tolist()
    [[0.75, 0.3333], [0.25, 0.75]]
    """
    _store_partial(ny, nx, isz, r, p, ("NY", "NX", "ISZ"))


@c_function(
    "nag_partial_corr",
    "nag_correg_corrmat_partial",
    requires=[
        *each(Code.NE_INT_ARG_LT, *_PARTIAL_SIZES),
        (Code.NE_3_INT_ARG_CONS, "ny + nx <= m"),
        *each(Code.NE_2_INT_ARG_LT, "tdr >= m", "tdp >= ny"),
    ],
    reports={
        WrongDependentCount: Code.NE_BAD_NY_SET,
        WrongFixedCount: Code.NE_BAD_NX_SET,
        RankDeficient: Code.NE_COR_MAT_RANK,
        ZeroPartialVariance: Code.NE_COR_MAT_POSDEF,
        NotSemidefinite: Code.NE_COR_MAT_POSDEF,
        NotFinite: Code.NE_COR_MAT_POSDEF,
    },
    unconfirmed=[unconfirmed.PARTIAL],
    described_like=g02byf,
)
def g02byc(
    m: Integer,
    ny: Integer,
    nx: Integer,
    sz: Roles,
    r: Annotated[Array, In(REAL, "m", "m", ld="tdr")],
    tdr: Integer,
    p: Annotated[Array, Out(REAL, "ny", "ny", ld="tdp")],
    tdp: Integer,
) -> None:
    """Partial correlations and covariances of some variables with others held fixed, from their matrix.

    Errors
    ------
    NE_COR_MAT_RANK
        The variables held fixed are linearly dependent. `p` is set, from those that are not redundant.
    NE_COR_MAT_POSDEF
        A partial variance is zero: `p` is set, with 0 in that variable's row and column. Or `r` holds an
        infinity or NaN, or is not positive semidefinite: `p` is not set.
    """
    _store_partial(ny, nx, sz, r, p, ("ny", "nx", "sz"))


def _store_covariances(
    table: Table, moments: Moments, xbar: Array, std: Array, v: Array, r: Array, counts_cases: bool = False
) -> None:
    """The divisor is 1 less than the sum of the weights, or than the number that are nonzero."""
    size = moments.positive_rows if counts_cases else moments.weight
    # Weights scaled to sum to 1 often exceed it by their rounding, which would then be the whole divisor.
    rounding = 4 * float(np.finfo(v.dtype).eps) * moments.positive_rows**0.5
    if not 1 + rounding < size < np.inf:
        what = "number of nonzero weights" if counts_cases else "sum of the weights"
        raise TooLittleWeight(f"On entry, the {what} is {size:g}.\nConstraint: it is finite and above 1.")
    xbar[...], std[...] = moments.mean(), moments.deviation(divisor=size - 1)
    v[...], r[...] = moments.covariance(divisor=size - 1), moments.correlation_or_zero(table)


def _store_partial(ny: int, nx: int, roles: Array, r: Array, p: Array, names: tuple[str, str, str]) -> None:
    """`names` are those of the first three arguments in the routine, for messages."""
    dependent, fixed = np.flatnonzero(roles < 0), np.flatnonzero(roles > 0)
    for fault, name, wanted, found, sign in (
        (WrongDependentCount, names[0], ny, len(dependent), "negative"),
        (WrongFixedCount, names[1], nx, len(fixed), "positive"),
    ):
        if found != wanted:
            raise fault(
                f"On entry, {name} = {wanted}, but the number of {sign} elements of {names[2]} is {found}.\n"
                "Constraint: the two are equal."
            )
    result = partial(mirror_upper(r), dependent, fixed, float(np.finfo(r.dtype).eps))
    p[...] = np.where(np.tri(ny, dtype=bool), result.covariance, np.nan_to_num(result.correlation))
    if result.rank < nx:
        raise RankDeficient
    if (explained := np.isnan(result.correlation.diagonal())).any():
        raise ZeroPartialVariance(dependent[explained])
