"""A matrix times itself, and the way back: MXTXF and CHFAC."""

from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, In, Integer, IntegerOut, Out, Real
from .._core.cholesky import factor_in_order
from .._core.conditions import NotFinite, NotSemidefinite
from .._core.packed import mirror_upper
from .._core.summation import gram
from . import unconfirmed
from .arguments import ResultNotFinite
from .convention import IMPOSSIBLE_MATRIX, UNCODED, WARNING, FortranCode, fortran


@fortran(
    "dmxtxf",
    neighbour=True,
    requires=["nra >= 1", "nca >= 1", "lda >= nra", "nb == nca", "ldb >= nb"],
    reports={ResultNotFinite: UNCODED},
    unconfirmed=[unconfirmed.MXTXF_ARGUMENTS, unconfirmed.FORTRAN_90],
)
def mxtxf(
    nra: Integer,
    nca: Integer,
    a: Annotated[Array, In(REAL, "nra", "nca", ld="lda")],
    lda: Integer,
    nb: Integer,
    b: Annotated[Array, Out(REAL, "nb", "nb", ld="ldb")],
    ldb: Integer,
) -> None:
    """The transpose of a matrix times the matrix: the sums of squares and products of its columns.

    The sums are about zero, not about the means. They are formed in double precision.

    Parameters
    ----------
    nra
        The number of rows of A.
    nca
        The number of columns of A.
    a
        The matrix.
    nb
        The order of B.
    b
        The product, in both triangles, which are exactly equal. It may be the same array as A.

    Errors
    ------
    0 (type 6)
        Some of B is not finite: A holds a NaN or an infinity, or a sum is too large to store.

    Fortran 90
    ----------
    The generic name is MXTXF, and the specific names are S_MXTXF (single) and D_MXTXF (double).

        USE MXTXF_INT
        CALL MXTXF (A, B)

    The optional arguments follow in this order: NRA, NCA, LDA, NB, LDB. NRA and NCA default to the extents of
    A, and NB to NCA. An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> b = np.zeros((2, 2))
    >>> imsl.dmxtxf(3, 2, [[1, 2], [3, 4], [5, 6]], 3, 2, b, 2)
    >>> b.tolist()
    [[35.0, 44.0], [44.0, 56.0]]
    """
    b[...] = mirror_upper(gram(a))
    if not np.isfinite(b).all():
        raise ResultNotFinite(
            "Some of B is not finite: A holds a NaN or an infinity, or a sum is too large to store."
        )


@fortran(
    "dchfac",
    neighbour=True,
    requires=["n >= 1", "lda >= n", "0 <= tol <= 1", "ldr >= n"],
    reports={NotSemidefinite: FortranCode(WARNING, 1), NotFinite: IMPOSSIBLE_MATRIX},
    unconfirmed=[unconfirmed.CHFAC_RANK, unconfirmed.FORTRAN_90],
)
def chfac(
    n: Integer,
    a: Annotated[Array, In(REAL, "n", "n", ld="lda")],
    lda: Integer,
    tol: Real,
    irank: IntegerOut,
    r: Annotated[Array, Out(REAL, "n", "n", ld="ldr")],
    ldr: Integer,
) -> None:
    """The Cholesky factor of a positive semidefinite matrix, such as a covariance matrix, and its rank.

    A = transpose(R) R. The columns are taken in order, and one that depends on earlier ones gives a row of
    zeros. Dropping that row can change a correlation by up to about the square root of TOL.

    Parameters
    ----------
    n
        The order of A.
    a
        The symmetric matrix. Only its upper triangle is read.
    tol
        A column is dependent if the earlier ones leave at most this share of its diagonal element: for
        covariances, if 1 - R² is at most TOL. 100 times AMACH(4), or DMACH(4), is usual. If the earlier
        columns are themselves nearly dependent they magnify rounding, and it takes a larger TOL to find the
        rank.
    irank
        The rank of A: the number of rows of R that are not zero.
    r
        The upper triangular factor, with no negative element on the diagonal and zeros below it. It may be
        the same array as A.

    Errors
    ------
    1 (type 3)
        A is not positive semidefinite, or its first columns are so nearly dependent that rounding makes it
        seem so. R has a row of zeros for each column at fault, and is no factor of A.

    Fortran 90
    ----------
    The generic name is CHFAC, and the specific names are S_CHFAC (single) and D_CHFAC (double).

        USE CHFAC_INT
        CALL CHFAC (A, IRANK, R)

    The optional arguments follow in this order: N, LDA, TOL, LDR. N defaults to SIZE(A,2), and TOL to 100
    times EPSILON(A). An array that is too small for the sizes given is error 91.

    Examples
    --------
    >>> r = np.zeros((3, 3))
    >>> imsl.dchfac(3, [[4, 2, 6], [2, 1, 3], [6, 3, 25]], 3, 1e-14, None, r, 3)  # IRANK
    2
    >>> r.tolist()
    [[2.0, 1.0, 3.0], [0.0, 0.0, 0.0], [0.0, 0.0, 4.0]]
    """
    factor = factor_in_order(mirror_upper(a), tol, float(np.finfo(a.dtype).eps))
    r[...], irank[...] = factor.upper, np.count_nonzero(factor.independent)
    if factor.indefinite:
        raise NotSemidefinite(factor.indefinite)
