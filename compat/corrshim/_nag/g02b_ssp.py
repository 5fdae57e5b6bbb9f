"""G02BUF, G02BWF, G02BTF and G02BZF: sums of squares and products that the caller keeps in packed arrays."""

import math
from typing import Annotated

from .._abi.arguments import REAL, Array, In, InOut, Integer, Letter, Out, Real, RealInOut, RealOut
from .._core.conditions import ConstantColumn, NegativeWeight
from .._core.moments import Moments, products_about_zero
from .._core.packed import absorb, correlate_packed, pack, packed_size
from .._core.table import Table
from . import unconfirmed
from .arguments import Cases, Data, Order, PerVariable, Variables, Weights, WeightsInC, stride_checks
from .constants import Nag_ErrorCode as Code
from .constants import Nag_OrderType, Nag_SumSquare
from .convention import c_function, each, fortran, option

INFINITY = math.inf  # for the constraints

_SIZE = "m * (m + 1) // 2"
_PACKING = (
    "The upper triangle is packed by columns: (1,1), (1,2), (2,2), (1,3) and so on. Counting from 1, element "
    "(j, k) with j <= k is number k(k - 1)/2 + j."
)
Mean = Annotated[Letter, "'M': the products are taken about the means. 'Z': they are taken about zero."]
MeanInC = Annotated[
    int,
    option(Nag_SumSquare),
    "`Nag_AboutMean`: the products are taken about the means. `Nag_AboutZero`: they are taken about zero.",
]
VariableCount = Annotated[Integer, "The number of variables."]
NewSums = Annotated[Array, Out(REAL, _SIZE), f"The weighted sums of squares and products. {_PACKING}"]
SumsToCorrelate = Annotated[
    Array,
    InOut(REAL, _SIZE),
    "On entry, sums of squares and products about the means, or covariances. On exit, the correlations. "
    + _PACKING,
]
RunningMeans = Annotated[Array, InOut(REAL, "m"), "The weighted means so far, which are updated."]
RunningSums = Annotated[
    Array, InOut(REAL, _SIZE), f"The sums of squares and products so far, which are updated. {_PACKING}"
]
OneCase = Annotated[Array, In(REAL, "m", ld="incx")]
FirstMeans = Annotated[RunningMeans, "On entry, the first set's means. On exit, those of both sets."]
FirstSums = Annotated[RunningSums, f"On entry, the first set's sums. On exit, those of both sets. {_PACKING}"]
SecondMeans = Annotated[Array, In(REAL, "m")]
SecondSums = Annotated[Array, In(REAL, _SIZE)]

_MEAN_LETTER: dict[int, str] = {Nag_SumSquare.Nag_AboutMean: "M", Nag_SumSquare.Nag_AboutZero: "Z"}
_UPDATE_SIZES = "m >= 1", "incx >= 1"
_UPDATED_WEIGHT = "0 <= sw + wt < INFINITY"
_SECOND_WEIGHT = "ysw >= 0", "xsw + ysw < INFINITY"


class SumsOutOfRange(ConstantColumn):
    _sentence = "The sum of squares is infinite, NaN or subnormal{}; the correlations are NaN."


@fortran(
    "nagf_correg_ssqmat",
    requires=[
        *each(1, "m >= 1", "n >= 1", "ldx >= n"),
        (2, "mean in ('M', 'Z')"),
        (3, "weight in ('U', 'W')"),
    ],
    reports={NegativeWeight: 4},
    kernel="packed_sums(x, wt, sw, wmean, c, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.ZERO_WEIGHTS],
    typical={"mean": "M", "weight": "U"},
)
def g02buf(
    mean: Mean,
    weight: Letter,
    n: Cases,
    m: Variables,
    x: Data,
    ldx: Integer,
    wt: Weights,
    sw: RealOut,
    wmean: PerVariable,
    c: NewSums,
) -> None:
    """Weighted means, and a packed matrix of sums of squares and products.

    With weights w, element (j, k) is the sum over the cases of w (xj - mean of xj)(xk - mean of xk), or of
    w xj xk about zero. Nothing is divided: sums about the means over `sw` - 1 are the covariances. If every
    weight is 0, so is every result.

    Parameters
    ----------
    weight
        'U': every case has weight 1, and WT is not read. 'W': the weights are in WT.
    sw
        The sum of the weights, which is `n` if there are none.
    wmean
        The weighted mean of each variable, whatever `mean` is.

    Errors
    ------
    4
        A weight is negative, infinite or NaN.

    Examples
    --------
    >>> x, wmean, c = [[1, 1], [2, 3], [3, 2]], np.empty(2), np.empty(3)
    >>> nag.g02buf("M", "U", 3, 2, x, 3, None, 0.0, wmean, c, 0)
    (3.0, 0)
    >>> print(wmean.tolist(), c.tolist())
    [2.0, 2.0] [2.0, 1.0, 2.0]
    """
    table = Table.of(x, wt)
    moments = Moments.of(table)
    if moments.weight == 0:
        wmean[...] = c[...] = 0
    else:
        scatter = (moments if mean == "M" else products_about_zero(table)).scatter()
        wmean[...] = moments.mean()
        pack(scatter.T, c)
    sw[...] = moments.weight


@c_function(
    "nag_sum_sqs",
    "nag_correg_ssqmat",
    requires=[*each(Code.NE_INT, "n >= 1", "m >= 1"), *stride_checks("pdx", "n", "m")],
    reports={NegativeWeight: Code.NE_REAL_ARRAY_ELEM_CONS},
    kernel="packed_sums(x, wt, sw, wmean, c, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.ZERO_WEIGHTS],
    typical={"order": Nag_OrderType.Nag_RowMajor, "mean": Nag_SumSquare.Nag_AboutMean, "wt": None},
    described_like=g02buf,
)
def g02buc(
    order: Order,
    mean: MeanInC,
    n: Cases,
    m: Variables,
    x: Annotated[Array, In(REAL, "n", "m", ld="pdx")],
    pdx: Integer,
    wt: WeightsInC,
    sw: RealOut,
    wmean: PerVariable,
    c: NewSums,
) -> None:
    """Weighted means, and a matrix of sums of squares and products, packed by columns in either `order`.

    Errors
    ------
    NE_REAL_ARRAY_ELEM_CONS
        A weight is negative, infinite or NaN.
    """
    g02buf(_MEAN_LETTER[mean], "U" if wt is None else "W", n, m, x, pdx, wt, sw, wmean, c)


@fortran(
    "nagf_correg_ssqmat_to_corrmat",
    requires=[(1, "m >= 1")],
    reports={ConstantColumn: 2},
    kernel="correlate_packed(m, r)",
    unconfirmed=[unconfirmed.ZERO_VARIANCE],
)
def g02bwf(m: VariableCount, r: SumsToCorrelate) -> None:
    """Turn packed sums of squares and products about the means into packed correlations, in place.

    Element (j, k) is divided by the root of the product of elements (j, j) and (k, k). A variable whose
    diagonal element is zero or negative gets correlations of 0, on the diagonal too. One whose diagonal
    element is infinite, NaN or subnormal gets NaN. Both are reported as errors, although the other
    correlations are right, so do not let an error stop the program if a variable can be constant.

    Errors
    ------
    2
        A variable has zero variance, or a diagonal element that cannot be used. All of R is set.

    Examples
    --------
    >>> r = np.array([4.0, 3.0, 9.0])
    >>> nag.g02bwf(2, r, 0)
    0
    >>> r.tolist()
    [1.0, 0.5, 1.0]
    """
    if unusable := correlate_packed(r, m):
        out_of_range = [j for j in unusable if r[packed_size(j + 1) - 1] != 0]
        raise SumsOutOfRange(out_of_range) if out_of_range else ConstantColumn(unusable)


@c_function(
    "nag_cov_to_corr",
    "nag_correg_ssqmat_to_corrmat",
    requires=[(Code.NE_INT, "m >= 1")],
    reports={ConstantColumn: Code.NE_ZERO_VARIANCE},
    kernel="correlate_packed(m, r)",
    unconfirmed=[unconfirmed.ZERO_VARIANCE],
    described_like=g02bwf,
)
def g02bwc(m: VariableCount, r: SumsToCorrelate) -> None:
    """Turn packed sums of squares and products about the means into packed correlations, in place.

    Errors
    ------
    NE_ZERO_VARIANCE
        A variable has zero variance, or a diagonal element that cannot be used. All of `r` is set.
    """
    g02bwf(m, r)


@fortran(
    "nagf_correg_ssqmat_update",
    requires=[*each(1, *_UPDATE_SIZES), (2, "sw >= 0"), (3, _UPDATED_WEIGHT), (4, "mean in ('M', 'Z')")],
    kernel="running_sums(sw, xbar, c, wt, x, None, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.RUNNING_SUMS],
    typical={"mean": "M", "incx": 1},
)
def g02btf(
    mean: Mean,
    m: VariableCount,
    wt: Real,
    x: OneCase,
    incx: Integer,
    sw: RealInOut,
    xbar: RunningMeans,
    c: RunningSums,
) -> None:
    """Add one case to running means and packed sums of squares and products, or remove one.

    Set `sw` = 0 before the first call, or start from the results of G02BUF or g02buc. Keep `mean` the same.
    Nothing is divided: sums about the means over `sw` - 1 are the covariances.

    Parameters
    ----------
    wt
        The weight of this case: 1 for unweighted data. To remove a case, pass it again with its weight
        negated. A weight of 0 adds nothing.
    x
        The value of each variable in this case.
    sw
        The sum of the weights so far, to which `wt` is added. If it is 0 on entry, `xbar` and `c` need not be
        set. If it is exactly 0 on exit, they are set to 0.

    Examples
    --------
    >>> sw, xbar, c = 0.0, np.empty(2), np.empty(3)
    >>> for case in [1, 1], [2, 3], [3, 2]:
    ...     sw, ifail = nag.g02btf("M", 2, 1.0, case, 1, sw, xbar, c, 0)
    >>> print(sw, xbar.round(4).tolist(), c.round(4).tolist())
    3.0 [2.0, 2.0] [2.0, 1.0, 2.0]
    """
    sw[...] = absorb(float(sw), xbar, c, wt, x, None, mean == "M")


@c_function(
    "nag_sum_sqs_update",
    "nag_correg_ssqmat_update",
    requires=[
        *each(Code.NE_INT, *_UPDATE_SIZES),
        (Code.NE_REAL, "sw >= 0"),
        (Code.NE_SUM_WEIGHT, _UPDATED_WEIGHT),
    ],
    kernel="running_sums(sw, xbar, c, wt, x, None, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.RUNNING_SUMS],
    typical={"mean": Nag_SumSquare.Nag_AboutMean, "incx": 1},
    described_like=g02btf,
)
def g02btc(
    mean: MeanInC,
    m: VariableCount,
    wt: Real,
    x: OneCase,
    incx: Integer,
    sw: RealInOut,
    xbar: RunningMeans,
    c: RunningSums,
) -> None:
    """Add one case to running means and packed sums of squares and products, or remove one."""
    g02btf(_MEAN_LETTER[mean], m, wt, x, incx, sw, xbar, c)


@fortran(
    "nagf_correg_ssqmat_combine",
    requires=[
        (11, "mean in ('M', 'Z')"),
        (21, "m >= 1"),
        (31, "0 <= xsw < INFINITY"),
        *each(61, *_SECOND_WEIGHT),
    ],
    kernel="running_sums(xsw, xmean, xc, ysw, ymean, yc, mean == 'M')",
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.RUNNING_SUMS],
    typical={"mean": "M"},
)
def g02bzf(
    mean: Mean,
    m: VariableCount,
    xsw: RealInOut,
    xmean: FirstMeans,
    xc: FirstSums,
    ysw: Real,
    ymean: SecondMeans,
    yc: SecondSums,
) -> None:
    """Combine the means and packed sums of squares and products of two sets of cases.

    Each set is given as G02BUF or g02buc returns it, with the same `mean`. The first set's results are
    replaced by those for all the cases together. A set whose weights sum to 0 adds nothing, whatever its
    arrays hold.

    Parameters
    ----------
    xsw
        On entry, the first set's sum of weights. On exit, that of both sets.
    ysw
        The second set's sum of weights.
    ymean
        The second set's means.
    yc
        The second set's sums, packed like `xc`.

    Examples
    --------
    >>> xmean, xc = np.array([1.5, 2.0]), np.array([0.5, 1.0, 2.0])  # of the cases (1, 1) and (2, 3)
    >>> nag.g02bzf("M", 2, 2.0, xmean, xc, 1.0, [3, 2], [0, 0, 0], 0)  # with the case (3, 2)
    (3.0, 0)
    >>> print(xmean.round(4).tolist(), xc.round(4).tolist())
    [2.0, 2.0] [2.0, 1.0, 2.0]
    """
    xsw[...] = absorb(float(xsw), xmean, xc, ysw, ymean, yc, mean == "M")


@c_function(
    "nag_sum_sqs_combine",
    "nag_correg_ssqmat_combine",
    requires=[(Code.NE_INT, "m >= 1"), *each(Code.NE_REAL, "xsw >= 0", *_SECOND_WEIGHT)],
    kernel="running_sums(xsw, xmean, xc, ysw, ymean, yc, mean == Nag_AboutMean)",
    unconfirmed=[unconfirmed.RUNNING_SUMS],
    typical={"mean": Nag_SumSquare.Nag_AboutMean},
    described_like=g02bzf,
)
def g02bzc(
    mean: MeanInC,
    m: VariableCount,
    xsw: RealInOut,
    xmean: FirstMeans,
    xc: FirstSums,
    ysw: Real,
    ymean: SecondMeans,
    yc: SecondSums,
) -> None:
    """Combine the means and packed sums of squares and products of two sets of cases."""
    g02bzf(_MEAN_LETTER[mean], m, xsw, xmean, xc, ysw, ymean, yc)
