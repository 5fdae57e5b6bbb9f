"""NAG's matrix printers. They write to the advisory unit, which X04ABF sets."""

from typing import Annotated

from .._abi.arguments import REAL, Array, In, Integer, Letter, Text
from .._abi.call import Call
from . import choices
from .errors import advise, fortran
from .layout import Cells, records

_CHOICES = choices.PRINTED_NUMBERS, choices.PRINTED_BLOCKS


@fortran(
    "nagf_file_print_matrix_real_gen",
    requires=[
        (1, "matrix in ('G', 'L', 'U')"),
        (2, "matrix == 'G' or diag in ('B', 'U', 'N')"),
        (3, "lda >= m"),
    ],
    too_large=3,
    choices=_CHOICES,
)
def x04caf(
    call: Call,
    matrix: Letter,
    diag: Letter,
    m: Integer,
    n: Integer,
    a: Annotated[Array, In(REAL, "m", "n", ld="lda")],
    lda: Integer,
    title: Text,
) -> None:
    """Print a matrix (MATRIX = 'G'), or a lower ('L') or upper ('U') triangle with DIAG as in X04CCF."""
    _print(call, Cells.of(a, matrix, diag), title)


@fortran(
    "nagf_file_print_matrix_real_packed",
    requires=[(1, "uplo in ('L', 'U')"), (2, "diag in ('B', 'U', 'N')")],
    choices=[choices.ERROR_NUMBERS, *_CHOICES],
)
def x04ccf(
    call: Call,
    uplo: Letter,
    diag: Letter,
    n: Integer,
    a: Annotated[Array, In(REAL, "n * (n + 1) // 2 if n > 0 else 0")],
    title: Text,
) -> None:
    """Print a triangle packed by columns, with its diagonal (DIAG = 'N'), ones ('U') or blanks ('B')."""
    _print(call, Cells.of_packed(a, n, uplo, diag), title)


def _print(call: Call, cells: Cells, title: str) -> None:
    advise(call, "".join(record + "\n" for record in records(cells, title)))
