"""The C twins of G02BTF to G02BZF."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, Out, Real, RealInOut, RealOut
from .._core.conditions import ConstantColumn, NegativeWeight
from .._core.moments import Moments
from .._core.partial import NotFinite, NotSemidefinite
from .._core.table import Table
from . import covariance, ssp, unconfirmed
from .arguments import PackedInOut, PackedOut, PerVariable
from .c_arguments import Order, SumSquare, stride_checks
from .c_errors import c_function
from .constants import Nag_ErrorCode as Code
from .constants import Nag_SumSquare

OptionalWeights = Annotated[Array | None, In(REAL, "n", nullable=True)]

INFINITY = ssp.INFINITY
# The Fortran routines' letters.
_MEAN: dict[int, str] = {Nag_SumSquare.Nag_AboutMean: "M", Nag_SumSquare.Nag_AboutZero: "Z"}


class NegativeFlag(Exception):
    """An element of `sx` is negative."""


class NoVariable(Exception):
    """No element of `sx` is positive."""


@c_function(
    "nag_sum_sqs",
    "nag_correg_ssqmat",
    requires=[(Code.NE_INT, "n >= 1"), (Code.NE_INT, "m >= 1"), *stride_checks("pdx", "n", "m")],
    reports={NegativeWeight: Code.NE_REAL_ARRAY_ELEM_CONS},
    kernel="packed_sums(x, wt, sw, wmean, c, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.ZERO_WEIGHTS],
)
def g02buc(
    order: Order,
    mean: SumSquare,
    n: Integer,
    m: Integer,
    x: Annotated[Array, In(REAL, "n", "m", ld="pdx")],
    pdx: Integer,
    wt: OptionalWeights,
    sw: RealOut,
    wmean: PerVariable,
    c: PackedOut,
) -> None:
    """Weighted means and sums of products, packed by columns in either `order`. `wt` may be NULL."""
    ssp.g02buf(_MEAN[mean], "U" if wt is None else "W", n, m, x, pdx, wt, sw, wmean, c)


@c_function(
    "nag_sum_sqs_update",
    "nag_correg_ssqmat_update",
    requires=[
        (Code.NE_INT, "m >= 1"),
        (Code.NE_INT, "incx >= 1"),
        (Code.NE_REAL, "sw >= 0"),
        (Code.NE_SUM_WEIGHT, "0 <= sw + wt < INFINITY"),
    ],
    kernel="running_sums(sw, xbar, c, wt, x, None, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.RUNNING_SUMS],
)
def g02btc(
    mean: SumSquare,
    m: Integer,
    wt: Real,
    x: ssp.Row,
    incx: Integer,
    sw: RealInOut,
    xbar: ssp.Means,
    c: PackedInOut,
) -> None:
    """Add one observation to the results of g02buc, or remove it if `wt` < 0. `sw` = 0 starts afresh."""
    ssp.g02btf(_MEAN[mean], m, wt, x, incx, sw, xbar, c)


@c_function(
    "nag_sum_sqs_combine",
    "nag_correg_ssqmat_combine",
    requires=[
        (Code.NE_INT, "m >= 1"),
        (Code.NE_REAL, "xsw >= 0"),
        (Code.NE_REAL, "ysw >= 0"),
        (Code.NE_REAL, "xsw + ysw < INFINITY"),
    ],
    kernel="running_sums(xsw, xmean, xc, ysw, ymean, yc, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.RUNNING_SUMS],
)
def g02bzc(
    mean: SumSquare,
    m: Integer,
    xsw: RealInOut,
    xmean: ssp.Means,
    xc: PackedInOut,
    ysw: Real,
    ymean: ssp.OtherMeans,
    yc: ssp.OtherSums,
) -> None:
    """Replace the results of g02buc for one set of observations by those for both sets."""
    ssp.g02bzf(_MEAN[mean], m, xsw, xmean, xc, ysw, ymean, yc)


@c_function(
    "nag_cov_to_corr",
    "nag_correg_ssqmat_to_corrmat",
    requires=[(Code.NE_INT, "m >= 1")],
    reports={ConstantColumn: Code.NE_ZERO_VARIANCE},
    kernel="correlate_packed(m, r)",
    unconfirmed=[unconfirmed.ZERO_VARIANCE],
)
def g02bwc(m: Integer, r: PackedInOut) -> None:
    """Turn packed sums of products about the means into packed correlations, in place."""
    ssp.g02bwf(m, r)


@c_function(
    "nag_corr_cov",
    "nag_correg_corrmat",
    requires=[
        (Code.NE_INT_ARG_LE, "n > 1"),
        (Code.NE_INT_ARG_LT, "m >= 1"),
        *((Code.NE_2_INT_ARG_LT, f"{stride} >= m") for stride in ("tdx", "tdr", "tdv")),
    ],
    reports={
        NegativeFlag: Code.NE_NEG_SX,
        NoVariable: Code.NE_POS_SX,
        NegativeWeight: Code.NE_NEG_WEIGHT,
        covariance.TooLittleWeight: Code.NE_SW_LT_ONE,
        ConstantColumn: Code.NE_VAR_EQ_ZERO,
    },
    kernel="nag_covariances(x, sx, wt, sw, wmean, std, v, r, False)",
    unconfirmed=[
        unconfirmed.ZERO_WEIGHTS,
        unconfirmed.UNIT_WEIGHT,
        unconfirmed.UNDEFINED_COEFFICIENTS,
        unconfirmed.C_CHOSEN_VARIABLES,
    ],
)
def g02bxc(
    n: Integer,
    m: Integer,
    x: Annotated[Array, In(REAL, "n", "m", ld="tdx")],
    tdx: Integer,
    sx: Annotated[Array | None, In(INTEGER, "m", nullable=True)],
    wt: OptionalWeights,
    sw: RealOut,
    wmean: PerVariable,
    std: PerVariable,
    r: Annotated[Array, Out(REAL, "m", "m", ld="tdr")],
    tdr: Integer,
    v: Annotated[Array, Out(REAL, "m", "m", ld="tdv")],
    tdv: Integer,
) -> None:
    """Means, standard deviations, correlations and covariances of the variables with `sx` > 0.

    `sx` and `wt` may be NULL. The divisor is the sum of the weights less 1.
    """
    chosen = np.arange(m) if sx is None else _chosen(sx)
    p = len(chosen)
    table = Table.of_columns(x, chosen, wt)
    moments = Moments.of(table)
    covariance.store_covariances(table, moments, wmean[:p], std[:p], v[:p, :p], r[:p, :p])
    sw[...] = moments.weight
    if (flat := moments.constant()).any():
        raise ConstantColumn(chosen[flat])


def _chosen(sx: Array) -> Array:
    if sx.min() < 0:
        raise NegativeFlag(f"On entry, sx[{sx.argmin()}] = {sx.min()}.\nConstraint: sx[j] >= 0.")
    if not sx.any():
        raise NoVariable("On entry, every element of sx is 0.\nConstraint: some sx[j] > 0.")
    return np.flatnonzero(sx)


@c_function(
    "nag_partial_corr",
    "nag_correg_corrmat_partial",
    requires=[
        *((Code.NE_INT_ARG_LT, bound) for bound in ("m >= 3", "ny >= 2", "nx >= 1")),
        (Code.NE_3_INT_ARG_CONS, "ny + nx <= m"),
        (Code.NE_2_INT_ARG_LT, "tdr >= m"),
        (Code.NE_2_INT_ARG_LT, "tdp >= ny"),
    ],
    reports={
        covariance.WrongDependentCount: Code.NE_BAD_NY_SET,
        covariance.WrongFixedCount: Code.NE_BAD_NX_SET,
        covariance.RankDeficient: Code.NE_COR_MAT_RANK,
        covariance.NothingLeft: Code.NE_COR_MAT_POSDEF,
        NotSemidefinite: Code.NE_COR_MAT_POSDEF,
        NotFinite: Code.NE_COR_MAT_POSDEF,
    },
    unconfirmed=[unconfirmed.PARTIAL],
)
def g02byc(
    m: Integer,
    ny: Integer,
    nx: Integer,
    sz: Annotated[Array, In(INTEGER, "m")],
    r: Annotated[Array, In(REAL, "m", "m", ld="tdr")],
    tdr: Integer,
    p: Annotated[Array, Out(REAL, "ny", "ny", ld="tdp")],
    tdp: Integer,
) -> None:
    """Partial correlations above the diagonal of `p`, and partial covariances on and below it.

    They are those of the variables with `sz` < 0, given those with `sz` > 0. Only the upper triangle of `r`
    counts.
    """
    covariance.store_partial(ny, nx, sz, r, p, ("ny", "nx", "sz"))
