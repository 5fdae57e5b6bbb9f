"""Sums of squares and products that the caller keeps in packed arrays."""

import math
from typing import Annotated

from .._abi.arguments import REAL, Array, In, InOut, Integer, Letter, Real, RealInOut, RealOut
from .._core.conditions import ConstantColumn, NegativeWeight
from .._core.moments import Moments, products_about_zero
from .._core.moments.update import absorb
from .._core.packed import correlate_packed, pack, packed_size
from .._core.table import Table
from . import unconfirmed
from .arguments import PACKED, Data, PackedInOut, PackedOut, PerVariable, Weights
from .errors import fortran

INFINITY = math.inf

Row = Annotated[Array, In(REAL, "m", ld="incx")]
Means = Annotated[Array, InOut(REAL, "m")]
OtherMeans = Annotated[Array, In(REAL, "m")]
OtherSums = Annotated[Array, In(REAL, PACKED)]


class SumsOutOfRange(ConstantColumn):
    _sentence = "The sum of squares is infinite, NaN or subnormal{}; the correlations are NaN."


@fortran(
    "nagf_correg_ssqmat",
    requires=[
        (1, "m >= 1"),
        (1, "n >= 1"),
        (1, "ldx >= n"),
        (2, "mean in ('M', 'Z')"),
        (3, "weight in ('U', 'W')"),
    ],
    reports={NegativeWeight: 4},
    kernel="packed_sums(x, wt, sw, wmean, c, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.ZERO_WEIGHTS],
)
def g02buf(
    mean: Letter,
    weight: Letter,
    n: Integer,
    m: Integer,
    x: Data,
    ldx: Integer,
    wt: Weights,
    sw: RealOut,
    wmean: PerVariable,
    c: PackedOut,
) -> None:
    """Weighted means, and packed sums of products about the means (MEAN = 'M') or about zero ('Z')."""
    table = Table.of(x, wt)
    moments = Moments.of(table)
    if moments.weight == 0:
        wmean[...] = c[...] = 0
    else:
        scatter = (moments if mean == "M" else products_about_zero(table)).scatter()
        wmean[...] = moments.mean()
        pack(scatter.T, c)
    sw[...] = moments.weight


@fortran(
    "nagf_correg_ssqmat_update",
    requires=[
        (1, "m >= 1"),
        (1, "incx >= 1"),
        (2, "sw >= 0"),
        (3, "0 <= sw + wt < INFINITY"),
        (4, "mean in ('M', 'Z')"),
    ],
    kernel="running_sums(sw, xbar, c, wt, x, None, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.RUNNING_SUMS],
)
def g02btf(
    mean: Letter, m: Integer, wt: Real, x: Row, incx: Integer, sw: RealInOut, xbar: Means, c: PackedInOut
) -> None:
    """Add one observation to the results of G02BUF, or remove it if WT < 0. SW = 0 starts afresh."""
    sw[...] = absorb(float(sw), xbar, c, wt, x, None, mean == "M")


@fortran(
    "nagf_correg_ssqmat_combine",
    requires=[
        (11, "mean in ('M', 'Z')"),
        (21, "m >= 1"),
        (31, "0 <= xsw < INFINITY"),
        (61, "ysw >= 0"),
        (61, "xsw + ysw < INFINITY"),
    ],
    kernel="running_sums(xsw, xmean, xc, ysw, ymean, yc, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.RUNNING_SUMS],
)
def g02bzf(
    mean: Letter,
    m: Integer,
    xsw: RealInOut,
    xmean: Means,
    xc: PackedInOut,
    ysw: Real,
    ymean: OtherMeans,
    yc: OtherSums,
) -> None:
    """Replace the results of G02BUF for one set of observations by those for both sets."""
    xsw[...] = absorb(float(xsw), xmean, xc, ysw, ymean, yc, mean == "M")


@fortran(
    "nagf_correg_ssqmat_to_corrmat",
    requires=[(1, "m >= 1")],
    reports={ConstantColumn: 2},
    kernel="correlate_packed(m, r)",
    unconfirmed=[unconfirmed.ZERO_VARIANCE],
)
def g02bwf(m: Integer, r: PackedInOut) -> None:
    """Turn packed sums of products about the means into packed correlations, in place."""
    if unusable := correlate_packed(r, m):
        lost = [j for j in unusable if r[packed_size(j + 1) - 1] != 0]
        raise SumsOutOfRange(lost) if lost else ConstantColumn(unusable)
