"""F01ZAF: a triangle to and from packed storage."""

from typing import Annotated

from .._abi.arguments import REAL, Array, InOut, Integer, Letter
from .._core.packed import triangle_places
from . import unconfirmed
from .convention import fortran


@fortran(
    "nagf_matop_real_tri_pack",
    neighbour=True,
    requires=[
        (1, "job in ('P', 'U')"),
        (2, "uplo in ('L', 'U')"),
        (3, "diag in ('B', 'U', 'N')"),
        (4, "n >= 1"),
        (5, "lda >= n"),
    ],
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.UNPACKING],
    typical={"job": "U", "uplo": "U", "diag": "N"},
)
def f01zaf(
    job: Letter,
    uplo: Letter,
    diag: Letter,
    n: Integer,
    a: Annotated[Array, InOut(REAL, "n", "n", ld="lda")],
    lda: Integer,
    b: Annotated[Array, InOut(REAL, "n * (n + 1) // 2")],
) -> None:
    """Copy a triangle of a square matrix into packed storage, or back.

    The other triangle is not touched, so unpacking does not make `a` symmetric. `a` and `b` may overlap.

    Parameters
    ----------
    job
        'P': pack A into B. 'U': unpack B into A.
    uplo
        Which triangle, which B holds column by column. 'U': the upper, as G02BUF and G02BWF give it. 'L': the
        lower.
    diag
        'N': copy the diagonal. 'U': write ones in its place. 'B': neither read it nor write it.
    n
        The order of the matrix.
    a
        The square matrix. It is only read if JOB is 'P'.
    b
        The packed triangle, which has places for the diagonal whatever `diag` is. It is only read if JOB is
        'U'.

    Examples
    --------
    >>> a = np.zeros((2, 2))
    >>> nag.f01zaf("U", "U", "N", 2, a, 2, np.array([1, 0.5, 1]), 0), a.tolist()
    (0, [[1.0, 0.5], [0.0, 1.0]])
    """
    in_square, in_packed = triangle_places(n, upper=uplo == "U", with_diagonal=diag == "N")
    if job == "P":
        b[in_packed] = a.T[in_square]
        if diag == "U":
            b[~in_packed] = 1.0
    else:
        a.T[in_square] = b[in_packed]
        if diag == "U":
            a[range(n), range(n)] = 1.0
