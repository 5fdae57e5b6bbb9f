"""G02AAF to G02ASF: a valid correlation matrix near a given matrix, either the nearest or by shrinking."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Letter, Out, Real, RealOut
from .._core.conditions import Infeasible, NoEigenvalues, NotConverged, PrecisionLimit, TargetNotDefinite
from .._core.nearest import matrices, shrinking
from .._core.nearest.newton import Solution
from .._core.nearest.solve import Request, nearest
from . import unconfirmed
from .arguments import Order
from .constants import Nag_ErrorCode as Code
from .constants import Nag_NearCorr_ProbType, Nag_OrderType
from .convention import c_function, each, fortran, option

G = Annotated[
    Array,
    InOut(REAL, "n", "n", ld="ldg"),
    "On entry, the matrix to repair, in both triangles. It need not be symmetric or have 1 on its diagonal. "
    "On exit, the mean of it and its transpose, with 1 on the diagonal.",
]
H = Annotated[Array, InOut(REAL, "n", "n", ld="ldh")]
X = Annotated[Array, Out(REAL, "n", "n", ld="ldx"), "The correlation matrix found, in both triangles."]
GInC = Annotated[Array, InOut(REAL, "n", "n", ld="pdg")]
HInC = Annotated[Array, InOut(REAL, "n", "n", ld="pdh")]
XInC = Annotated[Array, Out(REAL, "n", "n", ld="pdx")]
N = Annotated[Integer, "The order of the matrices."]
Errtol = Annotated[
    Real, "The iteration stops when its residual is at most this. 0 or less means 1.05e-8 times `n`."
]
Maxits = Annotated[
    Integer, "The most iterations of the linear solver in each Newton step. 0 or less means twice `n`."
]
Maxit = Annotated[Integer, "The most iterations to take. 0 or less means 200."]
Iterations = Annotated[IntegerOut, "The number of iterations taken: 0 if `g` needed no repair."]
Feval = Annotated[IntegerOut, "The number of evaluations of the dual function."]
Nrmgrd = Annotated[RealOut, "The last residual, which is the norm of the dual function's gradient."]
LeastEigenvalue = Annotated[Real, "The least eigenvalue that `x` may have. A negative value acts as 0."]
Distance = Annotated[RealOut, "The Frobenius norm of `g` - `x`, with `g` as it is on exit."]

ShrinkingErrtol = Annotated[Real, "The accuracy to which `alpha` is found. 0 or less means 1.05e-8."]
Eigtol = Annotated[
    Real,
    "The test of definiteness: `eigmin` must exceed `n` times `eigtol` times the greatest eigenvalue, and "
    "also `n` times the spacing of reals at 1. 0 or less means 1.1e-16.",
]
Share = Annotated[RealOut, "The share of the target in `x`, from 0, if `g` needed no repair, to 1."]
Bisections = Annotated[IntegerOut, "The number of bisections taken."]

_NEAREST = unconfirmed.NEAREST_ITERATIONS, unconfirmed.NEAREST_NOT_FINITE
_SHRINKING = unconfirmed.SHRINKING, unconfirmed.NEAREST_NOT_FINITE
_DEFAULTS = {"errtol": 0.0, "maxit": 0}
_NEWTON_DEFAULTS = {"errtol": 0.0, "maxits": 0, "maxit": 0}
_SHRINKING_DEFAULTS = {"errtol": 0.0, "eigtol": 0.0}
BY_COLUMNS = "False"  # as `by_rows`, for the C functions that have no argument `order`
_OPT_LETTER: dict[int, str] = dict(zip(Nag_NearCorr_ProbType, "AWB", strict=True))


class BadElement(Exception):
    """An element of `g` is NaN or infinite."""


class BadElementWeight(Exception):
    """An element of `h` off the diagonal is NaN or infinite."""


class NegativeElementWeight(Exception):
    """An element of `h` off the diagonal is negative."""


class BadWeight(Exception):
    """An element of `w` is not positive, or not finite."""


_NEWTON_SIZES = each(1, "n >= 1", "ldg >= n", "ldx >= n")
_WEIGHTED_CONSTRAINTS = [(1, "n >= 1"), (2, "ldg >= n"), (3, "ldh >= n"), (4, "ldx >= n"), (5, "alpha < 1")]
_NEWTON_FAULTS = {BadElement: 1, NotConverged: 2, PrecisionLimit: 3, NoEigenvalues: 4}

_C_FAULTS = {BadElement: Code.NE_REAL_ARRAY_ELEM_CONS, NoEigenvalues: Code.NE_EIGENPROBLEM}
C_NEWTON_FAULTS = {**_C_FAULTS, NotConverged: Code.NE_CONVERGENCE, PrecisionLimit: Code.NE_MACHINE_PRECISION}
# As in Fortran, these functions have one code for both ways of stopping short.
C_MERGED_FAULTS = {**C_NEWTON_FAULTS, PrecisionLimit: Code.NE_CONVERGENCE}
_C_SHRINKING_FAULTS = {**_C_FAULTS, TargetNotDefinite: Code.NE_MAT_NOT_POS_DEF}


def c_sizes(*strides: str) -> list[tuple[int, str]]:
    return [(Code.NE_INT, "n >= 1"), *((Code.NE_INT_2, f"{stride} >= n") for stride in strides)]


# fmt: off
@fortran(
    "nagf_correg_corrmat_nearest",
    requires=_NEWTON_SIZES,
    reports=_NEWTON_FAULTS,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_NEAREST],
    typical=_NEWTON_DEFAULTS,
)
def g02aaf(
    g: G, ldg: Integer, n: N, errtol: Errtol, maxits: Maxits, maxit: Maxit,
    x: X, ldx: Integer, iter: Iterations, feval: Feval, nrmgrd: Nrmgrd,
) -> None:
    """The nearest correlation matrix to a given square matrix.

    `x` has 1 on its diagonal and no negative eigenvalue, and makes the Frobenius norm of `g` - `x` least. The
    method is Newton's, on the dual problem (Qi and Sun, 2006). A matrix that needed repair comes out
    singular: G02ABF or g02abc can give one that has a Cholesky factor. If the iteration stops short, every
    output is still set, and `x` is a valid correlation matrix, though perhaps not the nearest.

    Examples
    --------
    >>> g, x = np.array([[1.0, 1, 0], [1, 1, 1], [0, 1, 1]]), np.empty((3, 3))  # from Higham (2002)
    >>> *counts, ifail = nag.g02aaf(g, 3, 3, 0.0, 0, 0, x, 3, 0, 0, 0.0, 0)
    >>> x[0].round(4).tolist()
    [1.0, 0.7607, 0.1573]
    """
    g02abf(g, ldg, n, "A", 0.0, None, errtol, maxits, maxit, x, ldx, iter, feval, nrmgrd)


@c_function(
    "nag_nearest_correlation",
    "nag_correg_corrmat_nearest",
    requires=c_sizes("pdg", "pdx"),
    reports=C_NEWTON_FAULTS,
    unconfirmed=_NEAREST,
    typical={"order": Nag_OrderType.Nag_RowMajor, **_NEWTON_DEFAULTS},
    described_like=g02aaf,
)
def g02aac(
    order: Order, g: GInC, pdg: Integer, n: N, errtol: Errtol, maxits: Maxits, maxit: Maxit,
    x: XInC, pdx: Integer, iter: Iterations, feval: Feval, nrmgrd: Nrmgrd,
) -> None:
    """The nearest correlation matrix to a given square matrix."""
    g02aaf(g, pdg, n, errtol, maxits, maxit, x, pdx, iter, feval, nrmgrd)


@fortran(
    "nagf_correg_corrmat_nearest_bounded",
    requires=[*_NEWTON_SIZES, *each(1, "opt in ('A', 'W', 'B')", "opt == 'W' or 0 < alpha < 1")],
    reports={BadWeight: 1, **_NEWTON_FAULTS},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_NEAREST],
    typical={"opt": "A", **_NEWTON_DEFAULTS},
)
def g02abf(
    g: G, ldg: Integer, n: N, opt: Letter, alpha: Real,
    w: Annotated[Array | None, InOut(REAL, "n", when="opt != 'A'")],
    errtol: Errtol, maxits: Maxits, maxit: Maxit,
    x: X, ldx: Integer, iter: Iterations, feval: Feval, nrmgrd: Nrmgrd,
) -> None:
    """The nearest correlation matrix with a least eigenvalue, with weights on the variables, or both.

    `x` makes the Frobenius norm of `g` - `x` least, once element (i, j) of that difference is multiplied by
    the weights of variables i and j. If the iteration stops short, every output is still set, and `x` is a
    valid correlation matrix, though perhaps not the nearest.

    Parameters
    ----------
    opt
        'A': bound the eigenvalues by ALPHA. 'W': weight the variables by W. 'B': do both.
    alpha
        The least eigenvalue that `x` may have. It is ignored if `opt` asks only for weights.
    w
        On entry, a positive weight for each variable: the correlations of a heavier one move less. On exit,
        the same divided by the greatest.

    Examples
    --------
    >>> g, x = np.ones((2, 2)), np.empty((2, 2))  # with eigenvalues 0 and 2
    >>> *counts, ifail = nag.g02abf(g, 2, 2, "A", 0.1, None, 0.0, 0, 0, x, 2, 0, 0, 0.0, 0)
    >>> x.round(4).tolist()
    [[1.0, 0.9], [0.9, 1.0]]
    """
    symmetric, weights = symmetric_part(g), None
    if w is not None:
        _refuse(BadWeight, "W", w, ~(np.isfinite(w) & (w > 0)), "positive and finite")
        weights = w.astype(np.float64)
    bound = 0 if opt == "W" else alpha
    solution = nearest(Request(symmetric, bound, weights, None, errtol, maxit, maxits, x.dtype))
    if w is not None:
        w[...] = w / w.max()
    feval[...], nrmgrd[...] = solution.evaluations, solution.residual
    store(solution, symmetric, g, x, iter)


@c_function(
    "nag_nearest_correlation_bounded",
    "nag_correg_corrmat_nearest_bounded",
    requires=[*c_sizes("pdg", "pdx"), (Code.NE_REAL, "opt == Nag_WeightedNorm or 0 < alpha < 1")],
    reports={**C_NEWTON_FAULTS, BadWeight: Code.NE_WEIGHTS_NOT_POSITIVE},
    unconfirmed=_NEAREST,
    typical={"order": Nag_OrderType.Nag_RowMajor, "opt": Nag_NearCorr_ProbType.Nag_Both, **_NEWTON_DEFAULTS},
    described_like=g02abf,
)
def g02abc(
    order: Order, g: GInC, pdg: Integer, n: N,
    opt: Annotated[int, option(Nag_NearCorr_ProbType)], alpha: Real,
    w: Annotated[Array | None, InOut(REAL, "n", when="opt != Nag_LowerBound")],
    errtol: Errtol, maxits: Maxits, maxit: Maxit,
    x: XInC, pdx: Integer, iter: Iterations, feval: Feval, nrmgrd: Nrmgrd,
) -> None:
    """The nearest correlation matrix with a least eigenvalue, with weights on the variables, or both.

    Parameters
    ----------
    opt
        `Nag_LowerBound`: bound the eigenvalues by `alpha`. `Nag_WeightedNorm`: weight the variables by `w`.
        `Nag_Both`: do both.
    """
    g02abf(g, pdg, n, _OPT_LETTER[opt], alpha, w, errtol, maxits, maxit, x, pdx, iter, feval, nrmgrd)


@fortran(
    "nagf_correg_corrmat_h_weight",
    requires=_WEIGHTED_CONSTRAINTS,
    reports={
        BadElement: 2,
        BadElementWeight: 3,
        NegativeElementWeight: 6,
        NotConverged: 7,
        PrecisionLimit: 7,
        NoEigenvalues: 8,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_NEAREST],
    typical=_DEFAULTS,
)
def g02ajf(
    g: G, ldg: Integer, n: N, alpha: LeastEigenvalue, h: H, ldh: Integer, errtol: Errtol, maxit: Maxit,
    x: X, ldx: Integer, iter: Iterations, norm: RealOut,
) -> None:
    """The nearest correlation matrix with a weight on each element, and a least eigenvalue.

    `x` makes the Frobenius norm of `g` - `x` least, once each element of that difference is multiplied by its
    weight. If the iteration stops short, every output is still set, and `x` is a valid correlation matrix,
    though perhaps not the nearest.

    Parameters
    ----------
    h
        On entry, the weights, in both triangles: a heavier element moves less, and one of weight 0 may take
        any value. The diagonal is ignored. On exit, the mean of `h` and its transpose, with 0 on the
        diagonal, divided by its greatest element.
    norm
        The weighted norm that was minimised, with `g` and `h` as they are on exit.

    Examples
    --------
    >>> g, x = np.array([[1.0, 1, 0], [1, 1, 1], [0, 1, 1]]), np.empty((3, 3))
    >>> h = np.array([[0.0, 1, 0], [1, 0, 1], [0, 1, 0]])  # element (1, 3) may take any value
    >>> steps, norm, ifail = nag.g02ajf(g, 3, 3, 0.0, h, 3, 0.0, 0, x, 3, 0, 0.0, 0)
    >>> x[0].round(4).tolist()
    [1.0, 1.0, 1.0]
    """
    symmetric, weights = symmetric_part(g), _element_weights(h, diagonal=0)
    _refuse(NegativeElementWeight, "H", h, (h < 0) & ~np.eye(n, dtype=bool), "at least 0")
    solution = nearest(Request(symmetric, alpha, weights, None, errtol, maxit, dtype=x.dtype))
    h[...] = weights = weights / (weights.max() or 1)
    norm[...] = matrices.norm(weights * (symmetric - solution.matrix))
    store(solution, symmetric, g, x, iter)


@c_function(
    "nag_nearest_correlation_h_weight",
    "nag_correg_corrmat_h_weight",
    requires=[*c_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "alpha < 1")],
    reports={
        **C_MERGED_FAULTS,
        BadElementWeight: Code.NE_REAL_ARRAY_ELEM_CONS,
        NegativeElementWeight: Code.NE_WEIGHTS_NOT_POSITIVE,
    },
    by_rows=BY_COLUMNS,
    unconfirmed=_NEAREST,
    typical=_DEFAULTS,
    described_like=g02ajf,
)
def g02ajc(
    g: GInC, pdg: Integer, n: N, alpha: LeastEigenvalue, h: HInC, pdh: Integer, errtol: Errtol, maxit: Maxit,
    x: XInC, pdx: Integer, iter: Iterations, norm: RealOut,
) -> None:
    """The nearest correlation matrix with a weight on each element, and a least eigenvalue."""
    g02ajf(g, pdg, n, alpha, h, pdh, errtol, maxit, x, pdx, iter, norm)


@fortran(
    "nagf_correg_corrmat_fixed",
    requires=_WEIGHTED_CONSTRAINTS,
    reports={BadElement: 2, NotConverged: 7, PrecisionLimit: 7, Infeasible: 7, NoEigenvalues: 9},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_NEAREST, unconfirmed.NEAREST_FIXED],
    typical={**_DEFAULTS, "m": 0},
)
def g02asf(
    g: G, ldg: Integer, n: N, alpha: LeastEigenvalue,
    h: Annotated[Array, In(INTEGER, "n", "n", ld="ldh")], ldh: Integer,
    errtol: Real, maxit: Maxit, m: Integer, x: X, ldx: Integer, its: Iterations, fnorm: Distance,
) -> None:
    """The nearest correlation matrix that keeps chosen elements, with a least eigenvalue.

    `x` makes the Frobenius norm of `g` - `x` least. The fixed elements are exactly those of `g` on exit, and
    the bound on the eigenvalues holds to within `errtol`. If the iteration stops short, every output is set,
    but the bound may not hold. If the fixed elements fit no such matrix, nothing is set.

    Parameters
    ----------
    h
        For i > j, H(i, j) is 1 to keep elements (i, j) and (j, i), and 0 to let them move. Any other value
        acts as 1. The diagonal and the upper triangle are ignored.
    errtol
        The iteration stops when its residual is at most this. 0 or less means 1.05e-8.
    m
        Ignored. In NAG's method it is the number of past iterates used for acceleration.

    Examples
    --------
    >>> g, x = np.array([[1, 0.28, 1], [0.28, 1, 1], [1, 1, 1]]), np.empty((3, 3))
    >>> h = [[0, 0, 0], [1, 0, 0], [0, 0, 0]]  # keep the 0.28
    >>> its, fnorm, ifail = nag.g02asf(g, 3, 3, 0.0, h, 3, 0.0, 0, 0, x, 3, 0, 0.0, 0)
    >>> x[0].round(4).tolist()
    [1.0, 0.28, 0.8]
    """
    symmetric, lower = symmetric_part(g), np.tril(h != 0, -1)
    solution = nearest(Request(symmetric, alpha, None, lower | lower.T, errtol, maxit, dtype=x.dtype))
    fnorm[...] = matrices.norm(symmetric - solution.matrix)
    store(solution, symmetric, g, x, its)


@c_function(
    "nag_correg_corrmat_fixed",
    requires=[*c_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "alpha < 1")],
    reports={**C_MERGED_FAULTS, Infeasible: Code.NE_CONVERGENCE},
    by_rows=BY_COLUMNS,
    unconfirmed=[*_NEAREST, unconfirmed.NEAREST_FIXED],
    typical={**_DEFAULTS, "m": 0},
    described_like=g02asf,
)
def g02asc(
    g: GInC, pdg: Integer, n: N, alpha: LeastEigenvalue,
    h: Annotated[Array, In(INTEGER, "n", "n", ld="pdh")], pdh: Integer,
    errtol: Real, maxit: Maxit, m: Integer, x: XInC, pdx: Integer, its: Iterations, fnorm: Distance,
) -> None:
    """The nearest correlation matrix that keeps chosen elements, with a least eigenvalue.

    Parameters
    ----------
    h
        Counting from 0 with i > j, `h[j * pdh + i]` is 1 to keep elements (i, j) and (j, i), and 0 to let
        them move. Any other value acts as 1. The other elements are ignored.
    """
    g02asf(g, pdg, n, alpha, h, pdh, errtol, maxit, m, x, pdx, its, fnorm)


@fortran(
    "nagf_correg_corrmat_shrinking",
    requires=[(1, "n >= 1"), (2, "ldg >= n"), (3, "1 <= k <= n"), (4, "ldx >= n")],
    reports={BadElement: 2, TargetNotDefinite: 5, NoEigenvalues: 6},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_SHRINKING],
    typical=_SHRINKING_DEFAULTS,
)
def g02anf(
    g: G, ldg: Integer, n: N, k: Integer, errtol: ShrinkingErrtol, eigtol: Eigtol,
    x: X, ldx: Integer, alpha: Share, iter: Bisections, eigmin: RealOut, norm: Distance,
) -> None:
    """Make a correlation matrix positive definite by shrinking all but a leading block towards zero.

    The target T has the leading `k` by `k` block of `g`, and is the identity elsewhere. `x` is `alpha` T +
    (1 - `alpha`) `g`, for the least `alpha` that makes it positive definite, which is found by bisection
    (Higham, Strabic and Sego, 2014). After an error no output is set.

    Parameters
    ----------
    k
        The order of the block to keep, which must itself be positive definite.
    eigmin
        The least eigenvalue of that block.

    Examples
    --------
    >>> g, x = np.array([[1, 0.28, 1], [0.28, 1, 1], [1, 1, 1]]), np.empty((3, 3))
    >>> alpha, *others = nag.g02anf(g, 3, 3, 2, 0.0, 0.0, x, 3, 0.0, 0, 0.0, 0.0, 0)
    >>> print(round(alpha, 4), x[0].round(4).tolist())
    0.2 [1.0, 0.28, 0.8]
    """
    symmetric, target = symmetric_part(g), np.eye(n)
    target[:k, :k] = symmetric[:k, :k]
    least = shrinking.least_eigenvalue(target[:k, :k], n, eigtol, x.dtype)
    matrix, share, steps = shrinking.shrink(symmetric, target, 0, errtol, x.dtype)
    alpha[...], eigmin[...], norm[...] = share, least, matrices.norm(symmetric - matrix)
    store(Solution(matrix, steps), symmetric, g, x, iter)


@c_function(
    "nag_nearest_correlation_shrinking",
    "nag_correg_corrmat_shrinking",
    requires=[*c_sizes("pdg", "pdx"), (Code.NE_INT_2, "1 <= k <= n")],
    reports=_C_SHRINKING_FAULTS,
    by_rows=BY_COLUMNS,
    unconfirmed=_SHRINKING,
    typical=_SHRINKING_DEFAULTS,
    described_like=g02anf,
)
def g02anc(
    g: GInC, pdg: Integer, n: N, k: Integer, errtol: ShrinkingErrtol, eigtol: Eigtol,
    x: XInC, pdx: Integer, alpha: Share, iter: Bisections, eigmin: RealOut, norm: Distance,
) -> None:
    """Make a correlation matrix positive definite by shrinking all but a leading block towards zero."""
    g02anf(g, pdg, n, k, errtol, eigtol, x, pdx, alpha, iter, eigmin, norm)


@fortran(
    "nagf_correg_corrmat_target",
    requires=[(1, "n >= 1"), (2, "ldg >= n"), (3, "theta < 1"), (4, "ldh >= n"), (5, "ldx >= n")],
    reports={BadElement: 2, BadElementWeight: 4, TargetNotDefinite: 6, NoEigenvalues: 7},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_SHRINKING],
    typical=_SHRINKING_DEFAULTS,
)
def g02apf(
    g: G, ldg: Integer, n: N, theta: Real, h: H, ldh: Integer, errtol: ShrinkingErrtol, eigtol: Eigtol,
    x: X, ldx: Integer, alpha: Share, iter: Bisections, eigmin: RealOut, norm: Distance,
) -> None:
    """Make a correlation matrix positive definite by shrinking it towards a target of your choice.

    The target T is `g` times `h`, element by element, and must be positive definite. `x` is `alpha` T +
    (1 - `alpha`) `g`, for the least `alpha` that makes it positive definite with no eigenvalue below `theta`
    times `eigmin`. That is found by bisection (Higham, Strabic and Sego, 2014). After an error no output is
    set.

    Parameters
    ----------
    theta
        The least eigenvalue that `x` may have, as a fraction of the target's. A negative value acts as 0.
    h
        On entry, the factors, in both triangles: 1 keeps an element, and 0 shrinks it towards zero. The
        diagonal is ignored. On exit, the mean of `h` and its transpose, with 1 on the diagonal.
    eigmin
        The least eigenvalue of the target.

    Examples
    --------
    >>> g, x = np.array([[1, 0.28, 1], [0.28, 1, 1], [1, 1, 1]]), np.empty((3, 3))
    >>> h = np.array([[1.0, 1, 0], [1, 1, 0], [0, 0, 1]])  # keep the 0.28
    >>> alpha, *others = nag.g02apf(g, 3, 3, 0.0, h, 3, 0.0, 0.0, x, 3, 0.0, 0, 0.0, 0.0, 0)
    >>> print(round(alpha, 4), x[0].round(4).tolist())
    0.2 [1.0, 0.28, 0.8]
    """
    symmetric, weights = symmetric_part(g), _element_weights(h, diagonal=1)
    target = matrices.rounded(weights * symmetric, x.dtype)
    least = shrinking.least_eigenvalue(target, n, eigtol, x.dtype)
    matrix, share, steps = shrinking.shrink(symmetric, target, theta * least, errtol, x.dtype)
    h[...] = weights
    alpha[...], eigmin[...], norm[...] = share, least, matrices.norm(symmetric - matrix)
    store(Solution(matrix, steps), symmetric, g, x, iter)


@c_function(
    "nag_nearest_correlation_target",
    "nag_correg_corrmat_target",
    requires=[*c_sizes("pdg", "pdh", "pdx"), (Code.NE_REAL, "theta < 1")],
    reports={**_C_SHRINKING_FAULTS, BadElementWeight: Code.NE_REAL_ARRAY_ELEM_CONS},
    by_rows=BY_COLUMNS,
    unconfirmed=_SHRINKING,
    typical=_SHRINKING_DEFAULTS,
    described_like=g02apf,
)
def g02apc(
    g: GInC, pdg: Integer, n: N, theta: Real, h: HInC, pdh: Integer, errtol: ShrinkingErrtol, eigtol: Eigtol,
    x: XInC, pdx: Integer, alpha: Share, iter: Bisections, eigmin: RealOut, norm: Distance,
) -> None:
    """Make a correlation matrix positive definite by shrinking it towards a target of your choice."""
    g02apf(g, pdg, n, theta, h, pdh, errtol, eigtol, x, pdx, alpha, iter, eigmin, norm)
# fmt: on


def symmetric_part(g: Array) -> Array:
    """The mean of G and its transpose, with a unit diagonal. Raises BadElement."""
    _refuse(BadElement, "G", g, ~np.isfinite(g), "finite")
    return matrices.symmetrised(g)


def _element_weights(h: Array, diagonal: float) -> Array:
    """The mean of H and its transpose, with this diagonal. Raises BadElementWeight."""
    _refuse(BadElementWeight, "H", h, ~np.isfinite(h) & ~np.eye(len(h), dtype=bool), "finite")
    return matrices.symmetrised(h, diagonal)


def _refuse(fault: type[Exception], name: str, values: Array, bad: Array, demand: str) -> None:
    """Raise `fault` for the first element of `values` at which `bad` is true, if there is one."""
    if bad.any():
        place = np.argwhere(bad)[0]
        where = ", ".join(map(str, place + 1))
        raise fault(
            f"On entry, element ({where}) of {name} is {values[tuple(place)]:g}; it must be {demand}."
        )


def store(solution: Solution, symmetric: Array, g: Array, x: Array, iterations: Array) -> None:
    """Set the outputs that all the routines have, and then raise if the iteration stopped short."""
    g[...] = symmetric
    x[...] = solution.matrix  # after G, in case they are one array
    iterations[...] = solution.iterations
    if solution.shortfall:
        raise solution.shortfall
