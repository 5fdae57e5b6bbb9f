"""The C twins of G02AAF to G02ASF. Those without an argument `order` store matrices by columns."""

from typing import Annotated, Any

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Out, Real, RealOut
from .._core.nearest.outcomes import Infeasible, NoEigenvalues, NotConverged, NotDefinite, PrecisionLimit
from . import nearest, unconfirmed
from .c_arguments import Order
from .c_errors import c_function, option
from .constants import Nag_ErrorCode as Code
from .constants import Nag_NearCorr_ProbType

Given = Annotated[Array, InOut(REAL, "n", "n", ld="pdg")]
ElementWeights = Annotated[Array, InOut(REAL, "n", "n", ld="pdh")]
Repaired = Annotated[Array, Out(REAL, "n", "n", ld="pdx")]

_OPT: dict[int, str] = dict(zip(Nag_NearCorr_ProbType, "AWB", strict=True))
_EXITS = {nearest.BadElement: Code.NE_REAL_ARRAY_ELEM_CONS, NoEigenvalues: Code.NE_EIGENPROBLEM}
_NEWTON_EXITS = {**_EXITS, NotConverged: Code.NE_CONVERGENCE, PrecisionLimit: Code.NE_MACHINE_PRECISION}
# As in Fortran, these functions have one code for both.
_WEIGHTED_EXITS = {**_NEWTON_EXITS, PrecisionLimit: Code.NE_CONVERGENCE}
_SHRINKING_EXITS = {**_EXITS, NotDefinite: Code.NE_MAT_NOT_POS_DEF}
_BAD_H = {nearest.BadElementWeight: Code.NE_REAL_ARRAY_ELEM_CONS}
_BY_COLUMNS: dict[str, Any] = {"by_rows": "False"}


def _sizes(*strides: str) -> list[tuple[int, str]]:
    return [(Code.NE_INT, "n >= 1"), *((Code.NE_INT_2, f"{stride} >= n") for stride in strides)]


@c_function(
    "nag_nearest_correlation",
    "nag_correg_corrmat_nearest",
    requires=_sizes("pdg", "pdx"),
    reports=_NEWTON_EXITS,
    unconfirmed=nearest.NEAREST,
)
def g02aac(
    order: Order,
    g: Given,
    pdg: Integer,
    n: Integer,
    errtol: Real,
    maxits: Integer,
    maxit: Integer,
    x: Repaired,
    pdx: Integer,
    iter: IntegerOut,
    feval: IntegerOut,
    nrmgrd: RealOut,
) -> None:
    """The correlation matrix nearest to `g` in the Frobenius norm."""
    nearest.g02aaf(g, pdg, n, errtol, maxits, maxit, x, pdx, iter, feval, nrmgrd)


@c_function(
    "nag_nearest_correlation_bounded",
    "nag_correg_corrmat_nearest_bounded",
    requires=[*_sizes("pdg", "pdx"), (Code.NE_REAL, "opt == Nag_WeightedNorm or 0 < alpha < 1")],
    reports={**_NEWTON_EXITS, nearest.BadWeight: Code.NE_WEIGHTS_NOT_POSITIVE},
    unconfirmed=nearest.NEAREST,
)
def g02abc(
    order: Order,
    g: Given,
    pdg: Integer,
    n: Integer,
    opt: Annotated[int, option(Nag_NearCorr_ProbType)],
    alpha: Real,
    w: Annotated[Array | None, InOut(REAL, "n", when="opt != Nag_LowerBound")],
    errtol: Real,
    maxits: Integer,
    maxit: Integer,
    x: Repaired,
    pdx: Integer,
    iter: IntegerOut,
    feval: IntegerOut,
    nrmgrd: RealOut,
) -> None:
    """The nearest correlation matrix with a least eigenvalue, weighted variables, or both; see G02ABF."""
    nearest.g02abf(g, pdg, n, _OPT[opt], alpha, w, errtol, maxits, maxit, x, pdx, iter, feval, nrmgrd)


@c_function(
    "nag_nearest_correlation_h_weight",
    "nag_correg_corrmat_h_weight",
    requires=[*_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "alpha < 1")],
    reports={**_WEIGHTED_EXITS, **_BAD_H, nearest.NegativeElementWeight: Code.NE_WEIGHTS_NOT_POSITIVE},
    unconfirmed=nearest.NEAREST,
    **_BY_COLUMNS,
)
def g02ajc(
    g: Given,
    pdg: Integer,
    n: Integer,
    alpha: Real,
    h: ElementWeights,
    pdh: Integer,
    errtol: Real,
    maxit: Integer,
    x: Repaired,
    pdx: Integer,
    iter: IntegerOut,
    norm: RealOut,
) -> None:
    """The nearest correlation matrix with a least eigenvalue and a weight on each element; see G02AJF."""
    nearest.g02ajf(g, pdg, n, alpha, h, pdh, errtol, maxit, x, pdx, iter, norm)


@c_function(
    "nag_correg_corrmat_fixed",
    requires=[*_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "alpha < 1")],
    reports={**_WEIGHTED_EXITS, Infeasible: Code.NE_CONVERGENCE},
    unconfirmed=[*nearest.NEAREST, unconfirmed.NEAREST_FIXED],
    **_BY_COLUMNS,
)
def g02asc(
    g: Given,
    pdg: Integer,
    n: Integer,
    alpha: Real,
    h: Annotated[Array, In(INTEGER, "n", "n", ld="pdh")],
    pdh: Integer,
    errtol: Real,
    maxit: Integer,
    m: Integer,
    x: Repaired,
    pdx: Integer,
    its: IntegerOut,
    fnorm: RealOut,
) -> None:
    """The nearest correlation matrix with fixed elements; see G02ASF.

    Element (i, j), counted from 0 with i > j, is kept if `h[j * pdh + i]` is 1.
    """
    nearest.g02asf(g, pdg, n, alpha, h, pdh, errtol, maxit, m, x, pdx, its, fnorm)


@c_function(
    "nag_nearest_correlation_shrinking",
    "nag_correg_corrmat_shrinking",
    requires=[*_sizes("pdg", "pdx"), (Code.NE_INT_2, "1 <= k <= n")],
    reports=_SHRINKING_EXITS,
    unconfirmed=nearest.SHRINKING,
    **_BY_COLUMNS,
)
def g02anc(
    g: Given,
    pdg: Integer,
    n: Integer,
    k: Integer,
    errtol: Real,
    eigtol: Real,
    x: Repaired,
    pdx: Integer,
    alpha: RealOut,
    iter: IntegerOut,
    eigmin: RealOut,
    norm: RealOut,
) -> None:
    """Keep the leading `k` by `k` block, and shrink the rest until `g` is positive definite; see G02ANF."""
    nearest.g02anf(g, pdg, n, k, errtol, eigtol, x, pdx, alpha, iter, eigmin, norm)


@c_function(
    "nag_nearest_correlation_target",
    "nag_correg_corrmat_target",
    requires=[*_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "theta < 1")],
    reports={**_SHRINKING_EXITS, **_BAD_H},
    unconfirmed=nearest.SHRINKING,
    **_BY_COLUMNS,
)
def g02apc(
    g: Given,
    pdg: Integer,
    n: Integer,
    theta: Real,
    h: ElementWeights,
    pdh: Integer,
    errtol: Real,
    eigtol: Real,
    x: Repaired,
    pdx: Integer,
    alpha: RealOut,
    iter: IntegerOut,
    eigmin: RealOut,
    norm: RealOut,
) -> None:
    """Shrink `g` towards its elementwise product with `h`; see G02APF."""
    nearest.g02apf(g, pdg, n, theta, h, pdh, errtol, eigtol, x, pdx, alpha, iter, eigmin, norm)
