"""G02AKF and G02AEF: the nearest correlation matrix of a given rank, or with a given number of factors."""

from typing import Annotated

from .._abi.arguments import REAL, Array, Integer, IntegerOut, Out, Real, RealOut
from .._core.conditions import NoEigenvalues, NotConverged, PrecisionLimit
from .._core.nearest.low_rank import Structure, nearest_structured
from .._core.nearest.matrices import norm
from .._core.nearest.solve import Request
from . import unconfirmed
from .arguments import Order, stride_checks
from .constants import Nag_ErrorCode as Code
from .constants import Nag_OrderType
from .convention import c_function, each, fortran
from .g02a_nearest import (
    BY_COLUMNS,
    C_MERGED_FAULTS,
    C_NEWTON_FAULTS,
    BadElement,
    G,
    GInC,
    N,
    X,
    XInC,
    c_sizes,
    store,
    symmetric_part,
)

_CHOICES = unconfirmed.NEAREST_LOW_RANK, unconfirmed.NEAREST_NOT_FINITE
_RANK_DEFAULTS = {"rank": 2, "errtol": 0.0, "ranktol": 0.0, "maxits": 0, "maxit": 0}
_FACTOR_DEFAULTS = {"k": 2, "errtol": 0.0, "maxit": 0}


# fmt: off
@fortran(
    "nagf_correg_corrmat_nearest_rank",
    requires=[(1, "n >= 1"), (2, "ldg >= n"), (3, "ldx >= n"), (4, "1 <= rank <= n")],
    reports={BadElement: 2, NotConverged: 5, NoEigenvalues: 5, PrecisionLimit: 6},
    neighbour=True,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_CHOICES],
    typical=_RANK_DEFAULTS,
)
def g02akf(
    g: G, ldg: Integer, n: N, rank: Integer, errtol: Real, ranktol: Real, maxits: Integer, maxit: Integer,
    x: X, ldx: Integer, f: RealOut, rankerr: RealOut, nsub: IntegerOut,
) -> None:
    """The nearest correlation matrix whose rank is at most a given number.

    The problem is not convex, so `x` is a local minimum of the Frobenius norm of `g` - `x`: the lowest that
    is reached from up to 20 fixed starts. Another library may find another. The method is Newton's, within a
    trust region (Absil, Baker and Gallivan, 2007), and it does not stop at a saddle point. Rank 1 is a search
    among signs, which is complete up to order 14. If the iteration stops short, every output is still set,
    and `x` is a correlation matrix of that rank.

    Parameters
    ----------
    rank
        The greatest rank that `x` may have.
    errtol
        The most that the norm of the gradient may be, as a share of that of `g`. 0 or less means 1e-5. For up
        to 200 steps the iteration goes further, until the gradient is about 1e-9 for each variable.
    ranktol
        Ignored, since every iterate has the rank that was asked for.
    maxits
        Multiplied by `maxit`, the most steps to take from each start. 0 or less means 100.
    maxit
        See `maxits`. 0 or less means 100.
    f
        Half the square of the Frobenius norm of `g` - `x`, with `g` as it is on exit. It is infinite if that
        overflows.
    rankerr
        The sum of the eigenvalues of `x` after the greatest `rank`, which is always 0.
    nsub
        The number of steps taken from the start that gave `x`.

    Examples
    --------
    >>> g, x = np.eye(3), np.empty((3, 3))  # three directions in a plane are at best 60 degrees apart
    >>> f, rankerr, nsub, ifail = nag.g02akf(g, 3, 3, 2, 0.0, 0.0, 0, 0, x, 3, 0.0, 0.0, 0, 0)
    >>> print(round(f, 4), abs(x[0]).round(4).tolist())
    0.75 [1.0, 0.5, 0.5]
    """
    symmetric = symmetric_part(g)
    limit = (maxits if maxits > 0 else 100) * (maxit if maxit > 0 else 100)
    request = Request(symmetric, tolerance=errtol if errtol > 0 else 1e-5, limit=limit, dtype=x.dtype)
    solution = nearest_structured(request, Structure(rank, has_specific=False))
    distance = norm(symmetric - solution.matrix)
    f[...], rankerr[...] = distance / 2 * distance, 0
    store(solution, symmetric, g, x, nsub)


@c_function(
    "nag_correg_corrmat_nearest_rank",
    requires=[*c_sizes("pdg", "pdx"), (Code.NE_INT_2, "1 <= rank <= n")],
    reports=C_NEWTON_FAULTS,
    by_rows=BY_COLUMNS,
    neighbour=True,
    unconfirmed=_CHOICES,
    typical=_RANK_DEFAULTS,
    described_like=g02akf,
)
def g02akc(
    g: GInC, pdg: Integer, n: N, rank: Integer, errtol: Real, ranktol: Real, maxits: Integer, maxit: Integer,
    x: XInC, pdx: Integer, f: RealOut, rankerr: RealOut, nsub: IntegerOut,
) -> None:
    """The nearest correlation matrix whose rank is at most a given number: a local minimum."""
    g02akf(g, pdg, n, rank, errtol, ranktol, maxits, maxit, x, pdx, f, rankerr, nsub)


@fortran(
    "nagf_correg_corrmat_nearest_kfactor",
    requires=each(1, "n >= 1", "1 <= k <= n", "ldg >= n", "ldx >= n"),
    reports={BadElement: 1, NotConverged: 2, PrecisionLimit: 2, NoEigenvalues: 2},
    neighbour=True,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_CHOICES],
    typical=_FACTOR_DEFAULTS,
)
def g02aef(
    g: G, ldg: Integer, n: N, k: Integer, errtol: Real, maxit: Integer,
    x: Annotated[Array, Out(REAL, "n", "k", ld="ldx")], ldx: Integer,
    iter: IntegerOut, feval: IntegerOut, nrmpgd: RealOut,
) -> None:
    """The loadings of the nearest correlation matrix with a given number of factors.

    That matrix, C, is `x` times its transpose, with 1 put on the diagonal (Borsdorf, Higham and Raydan,
    2010). The problem is not convex, so C is a local minimum of the Frobenius norm of `g` - C: the lowest
    that is reached from up to 20 fixed starts. Another library may find another. The method is that of
    G02AKF. If the iteration stops short, every output is still set, and C is a correlation matrix.

    Parameters
    ----------
    k
        The number of factors.
    errtol
        The most that `nrmpgd` may be. 0 or less means 0.01. For up to 200 steps the iteration goes
        further, until the gradient is about 1e-9 for each variable.
    maxit
        The most steps to take from each start. 0 or less means 40000.
    x
        The loadings: a row for each variable, of length at most 1, and a column for each factor. Any rotation
        of them gives the same C. These have orthogonal columns, the longest first, and the largest element of
        each is positive.
    iter
        The number of steps taken from the start that gave `x`.
    feval
        The number of evaluations of the norm in those steps.
    nrmpgd
        The norm of the projected gradient of the squared norm of `g` - C.

    Examples
    --------
    >>> g, x = np.array([[1, 0.72, 0.45], [0.72, 1, 0.4], [0.45, 0.4, 1]]), np.empty((3, 1))
    >>> *counts, ifail = nag.g02aef(g, 3, 3, 1, 0.0, 0, x, 3, 0, 0, 0.0, 0)
    >>> x.round(4).tolist()
    [[0.9], [0.8], [0.5]]
    """
    symmetric = symmetric_part(g)
    tolerance, limit = errtol if errtol > 0 else 0.01, maxit if maxit > 0 else 40000
    request = Request(symmetric, tolerance=tolerance, limit=limit, dtype=x.dtype)
    solution = nearest_structured(request, Structure(k, has_specific=True))
    feval[...], nrmpgd[...] = solution.evaluations, solution.residual
    assert solution.loadings is not None
    store(solution._replace(matrix=solution.loadings), symmetric, g, x, iter)


@c_function(
    "nag_nearest_correlation_k_factor",
    "nag_correg_corrmat_nearest_kfactor",
    requires=[
        *c_sizes("pdg"),
        (Code.NE_INT_2, "1 <= k <= n"),
        *stride_checks("pdx", "n", "k"),
    ],
    reports=C_MERGED_FAULTS,
    neighbour=True,
    unconfirmed=_CHOICES,
    typical={"order": Nag_OrderType.Nag_RowMajor, **_FACTOR_DEFAULTS},
    described_like=g02aef,
)
def g02aec(
    order: Order, g: GInC, pdg: Integer, n: N, k: Integer, errtol: Real, maxit: Integer,
    x: Annotated[Array, Out(REAL, "n", "k", ld="pdx")], pdx: Integer,
    iter: IntegerOut, feval: IntegerOut, nrmpgd: RealOut,
) -> None:
    """The loadings of the nearest correlation matrix with a given number of factors: a local minimum."""
    g02aef(g, pdg, n, k, errtol, maxit, x, pdx, iter, feval, nrmpgd)
# fmt: on
