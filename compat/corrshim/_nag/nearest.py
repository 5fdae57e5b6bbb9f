"""The nearest correlation matrix, and shrinking: G02AAF to G02ASF."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Letter, Out, Real, RealOut
from .._core.nearest import matrices, shrinking
from .._core.nearest.outcomes import (
    Infeasible,
    NoEigenvalues,
    NotConverged,
    NotDefinite,
    PrecisionLimit,
    Solution,
)
from .._core.nearest.repair import Request, nearest
from . import unconfirmed
from .errors import fortran

Given = Annotated[Array, InOut(REAL, "n", "n", ld="ldg")]
ElementWeights = Annotated[Array, InOut(REAL, "n", "n", ld="ldh")]
Repaired = Annotated[Array, Out(REAL, "n", "n", ld="ldx")]

NEAREST = unconfirmed.NEAREST_ITERATIONS, unconfirmed.NEAREST_NOT_FINITE
SHRINKING = unconfirmed.SHRINKING, unconfirmed.NEAREST_NOT_FINITE


class BadElement(Exception):
    """An element of G is NaN or infinite."""


class BadElementWeight(Exception):
    """An element of H off the diagonal is NaN or infinite."""


class NegativeElementWeight(Exception):
    """An element of H off the diagonal is negative."""


class BadWeight(Exception):
    """An element of W is not positive, or not finite."""


_SIZES = [(1, "n >= 1"), (1, "ldg >= n"), (1, "ldx >= n")]
_NEWTON_EXITS = {BadElement: 1, NotConverged: 2, PrecisionLimit: 3, NoEigenvalues: 4}
_WEIGHTED = [(1, "n >= 1"), (2, "ldg >= n"), (3, "ldh >= n"), (4, "ldx >= n"), (5, "alpha < 1")]


@fortran(
    "nagf_correg_corrmat_nearest",
    requires=_SIZES,
    reports=_NEWTON_EXITS,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *NEAREST],
)
def g02aaf(
    g: Given,
    ldg: Integer,
    n: Integer,
    errtol: Real,
    maxits: Integer,
    maxit: Integer,
    x: Repaired,
    ldx: Integer,
    iter: IntegerOut,
    feval: IntegerOut,
    nrmgrd: RealOut,
) -> None:
    """The correlation matrix nearest to G in the Frobenius norm."""
    g02abf(g, ldg, n, "A", 0.0, None, errtol, maxits, maxit, x, ldx, iter, feval, nrmgrd)


@fortran(
    "nagf_correg_corrmat_nearest_bounded",
    requires=[*_SIZES, (1, "opt in ('A', 'W', 'B')"), (1, "opt == 'W' or 0 < alpha < 1")],
    reports={BadWeight: 1, **_NEWTON_EXITS},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *NEAREST],
)
def g02abf(
    g: Given,
    ldg: Integer,
    n: Integer,
    opt: Letter,
    alpha: Real,
    w: Annotated[Array | None, InOut(REAL, "n", when="opt != 'A'")],
    errtol: Real,
    maxits: Integer,
    maxit: Integer,
    x: Repaired,
    ldx: Integer,
    iter: IntegerOut,
    feval: IntegerOut,
    nrmgrd: RealOut,
) -> None:
    """The nearest correlation matrix with least eigenvalue ALPHA (OPT = 'A'), weights ('W') or both ('B').

    Element (i, j) of the difference is multiplied by W(i) W(j). W is scaled to a maximum of 1.
    """
    symmetric, weights = _symmetric(g), None
    if w is not None:
        _refuse(BadWeight, "W", w, ~(np.isfinite(w) & (w > 0)), "positive and finite")
        weights = w.astype(np.float64)
    bound = 0 if opt == "W" else alpha
    solution = nearest(Request(symmetric, bound, weights, None, errtol, maxit, maxits, x.dtype))
    if w is not None:
        w[...] = w / w.max()
    feval[...], nrmgrd[...] = solution.evaluations, solution.residual
    _store(solution, symmetric, g, x, iter)


@fortran(
    "nagf_correg_corrmat_h_weight",
    requires=_WEIGHTED,
    reports={
        BadElement: 2,
        BadElementWeight: 3,
        NegativeElementWeight: 6,
        NotConverged: 7,
        PrecisionLimit: 7,
        NoEigenvalues: 8,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *NEAREST],
)
def g02ajf(
    g: Given,
    ldg: Integer,
    n: Integer,
    alpha: Real,
    h: ElementWeights,
    ldh: Integer,
    errtol: Real,
    maxit: Integer,
    x: Repaired,
    ldx: Integer,
    iter: IntegerOut,
    norm: RealOut,
) -> None:
    """The nearest correlation matrix with eigenvalues of at least ALPHA, and a weight H on each element.

    H is returned symmetric, with a zero diagonal and a maximum of 1. NORM is the distance weighted by that.
    """
    symmetric, weights = _symmetric(g), _element_weights(h, 0)
    _refuse(NegativeElementWeight, "H", h, (h < 0) & ~np.eye(n, dtype=bool), "at least 0")
    solution = nearest(Request(symmetric, alpha, weights, None, errtol, maxit, dtype=x.dtype))
    h[...] = weights = weights / (weights.max() or 1)
    norm[...] = matrices.norm(weights * (symmetric - solution.matrix))
    _store(solution, symmetric, g, x, iter)


@fortran(
    "nagf_correg_corrmat_fixed",
    requires=_WEIGHTED,
    reports={BadElement: 2, NotConverged: 7, PrecisionLimit: 7, Infeasible: 7, NoEigenvalues: 9},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *NEAREST, unconfirmed.NEAREST_FIXED],
)
def g02asf(
    g: Given,
    ldg: Integer,
    n: Integer,
    alpha: Real,
    h: Annotated[Array, In(INTEGER, "n", "n", ld="ldh")],
    ldh: Integer,
    errtol: Real,
    maxit: Integer,
    m: Integer,
    x: Repaired,
    ldx: Integer,
    its: IntegerOut,
    fnorm: RealOut,
) -> None:
    """The nearest correlation matrix with eigenvalues of at least ALPHA that keeps the elements with H = 1.

    Only the strict lower triangle of H counts. The bound holds to within ERRTOL.
    """
    symmetric, lower = _symmetric(g), np.tril(h != 0, -1)
    solution = nearest(Request(symmetric, alpha, None, lower | lower.T, errtol, maxit, dtype=x.dtype))
    fnorm[...] = matrices.norm(symmetric - solution.matrix)
    _store(solution, symmetric, g, x, its)


@fortran(
    "nagf_correg_corrmat_shrinking",
    requires=[(1, "n >= 1"), (2, "ldg >= n"), (3, "1 <= k <= n"), (4, "ldx >= n")],
    reports={BadElement: 2, NotDefinite: 5, NoEigenvalues: 6},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *SHRINKING],
)
def g02anf(
    g: Given,
    ldg: Integer,
    n: Integer,
    k: Integer,
    errtol: Real,
    eigtol: Real,
    x: Repaired,
    ldx: Integer,
    alpha: RealOut,
    iter: IntegerOut,
    eigmin: RealOut,
    norm: RealOut,
) -> None:
    """Keep the leading K by K block, and shrink the rest by the least ALPHA that makes G definite."""
    symmetric, target = _symmetric(g), np.eye(n)
    target[:k, :k] = symmetric[:k, :k]
    least = shrinking.least_eigenvalue(target[:k, :k], n, eigtol, x.dtype)
    matrix, share, steps = shrinking.shrink(symmetric, target, 0, errtol, x.dtype)
    alpha[...], eigmin[...], norm[...] = share, least, matrices.norm(symmetric - matrix)
    _store(Solution(matrix, steps), symmetric, g, x, iter)


@fortran(
    "nagf_correg_corrmat_target",
    requires=[(1, "n >= 1"), (2, "ldg >= n"), (3, "theta < 1"), (4, "ldh >= n"), (5, "ldx >= n")],
    reports={BadElement: 2, BadElementWeight: 4, NotDefinite: 6, NoEigenvalues: 7},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *SHRINKING],
)
def g02apf(
    g: Given,
    ldg: Integer,
    n: Integer,
    theta: Real,
    h: ElementWeights,
    ldh: Integer,
    errtol: Real,
    eigtol: Real,
    x: Repaired,
    ldx: Integer,
    alpha: RealOut,
    iter: IntegerOut,
    eigmin: RealOut,
    norm: RealOut,
) -> None:
    """Shrink G towards its elementwise product with H, until no eigenvalue is below THETA times EIGMIN.

    EIGMIN is the least eigenvalue of that target. An element with H = 1 is kept.
    """
    symmetric, weights = _symmetric(g), _element_weights(h, 1)
    target = matrices.rounded(weights * symmetric, x.dtype)
    least = shrinking.least_eigenvalue(target, n, eigtol, x.dtype)
    matrix, share, steps = shrinking.shrink(symmetric, target, theta * least, errtol, x.dtype)
    h[...] = weights
    alpha[...], eigmin[...], norm[...] = share, least, matrices.norm(symmetric - matrix)
    _store(Solution(matrix, steps), symmetric, g, x, iter)


def _symmetric(g: Array) -> Array:
    _refuse(BadElement, "G", g, ~np.isfinite(g), "finite")
    return matrices.symmetrised(g)


def _element_weights(h: Array, diagonal: float) -> Array:
    _refuse(BadElementWeight, "H", h, ~np.isfinite(h) & ~np.eye(len(h), dtype=bool), "finite")
    return matrices.symmetrised(h, diagonal)


def _refuse(fault: type[Exception], name: str, values: Array, bad: Array, demand: str) -> None:
    if bad.any():
        place = np.argwhere(bad)[0]
        where = ", ".join(map(str, place + 1))
        raise fault(
            f"On entry, element ({where}) of {name} is {values[tuple(place)]:g}; it must be {demand}."
        )


def _store(solution: Solution, symmetric: Array, g: Array, x: Array, iterations: Array) -> None:
    """X after G, in case they are one array."""
    g[...] = symmetric
    x[...] = solution.matrix
    iterations[...] = solution.iterations
    if solution.shortfall:
        raise solution.shortfall
