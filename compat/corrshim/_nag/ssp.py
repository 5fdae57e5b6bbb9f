"""Sums of squares and products that the caller keeps in packed arrays."""

from .._abi.arguments import Integer, Letter, RealOut
from .._core.conditions import ConstantColumn, NegativeWeight
from .._core.moments import Moments, products_about_zero
from .._core.packed import correlate_packed, pack
from .._core.table import Table
from . import choices
from .arguments import Data, PackedInOut, PackedOut, PerVariable, Weights
from .errors import fortran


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
    choices=[choices.ERROR_NUMBERS, choices.ZERO_WEIGHTS],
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
    "nagf_correg_ssqmat_to_corrmat",
    requires=[(1, "m >= 1")],
    reports={ConstantColumn: 2},
    choices=[choices.ZERO_VARIANCE],
)
def g02bwf(m: Integer, r: PackedInOut) -> None:
    """Turn packed sums of products about the means into packed correlations, in place."""
    if unusable := correlate_packed(r, m):
        lost = [j for j in unusable if r[(j + 1) * (j + 2) // 2 - 1] != 0]
        raise SumsOutOfRange(lost) if lost else ConstantColumn(unusable)
