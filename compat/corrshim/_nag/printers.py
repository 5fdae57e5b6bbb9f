"""NAG's matrix printers. They write to the advisory unit, which X04ABF sets."""

from collections.abc import Sequence
from typing import Annotated, Any

from .._abi.arguments import REAL, TEXT, Array, In, Integer, Letter, Text
from .._abi.call import Call
from . import unconfirmed
from .arguments import Triangle
from .errors import advise, fortran
from .layout import Cells, NoRoom, UnusableFormat, details, is_matlab, records

_UNCONFIRMED = unconfirmed.PRINTED_NUMBERS, unconfirmed.PRINTED_BLOCKS
_FURTHER_CHOICES = unconfirmed.ERROR_NUMBERS, unconfirmed.PRINTED_LABELS, *_UNCONFIRMED
_GENERAL = [
    (1, "matrix in ('G', 'L', 'U')"),
    (2, "matrix == 'G' or diag in ('B', 'U', 'N')"),
    (3, "lda >= m"),
]
_PACKED = [(1, "uplo in ('L', 'U')"), (2, "diag in ('B', 'U', 'N')")]
_FUNCTIONS = {"is_matlab": is_matlab, "len_trim": lambda text: len(text.rstrip(" "))}

Matrix = Annotated[Array, In(REAL, "m", "n", ld="lda")]
ColumnLabels = Annotated[Sequence[str], In(TEXT, "n", when="labcol == 'C' and not is_matlab(form)")]


def _further(long_form: int, bad_label: int) -> list[tuple[int, str]]:
    labels = [(bad_label, f"{name} in ('N', 'I', 'C') or is_matlab(form)") for name in ("labrow", "labcol")]
    return [(long_form, "len_trim(form) <= 80"), *labels]


@fortran(
    "nagf_file_print_matrix_real_gen",
    support=True,
    requires=_GENERAL,
    too_large=3,
    unconfirmed=_UNCONFIRMED,
)
def x04caf(
    call: Call,
    matrix: Letter,
    diag: Letter,
    m: Integer,
    n: Integer,
    a: Matrix,
    lda: Integer,
    title: Text,
) -> None:
    """Print a matrix (MATRIX = 'G'), or a lower ('L') or upper ('U') triangle with DIAG as in X04CCF."""
    _print(call, Cells.of(a, matrix, diag), title)


@fortran(
    "nagf_file_print_matrix_real_packed",
    support=True,
    requires=_PACKED,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_UNCONFIRMED],
)
def x04ccf(
    call: Call,
    uplo: Letter,
    diag: Letter,
    n: Integer,
    a: Triangle,
    title: Text,
) -> None:
    """Print a triangle packed by columns, with its diagonal (DIAG = 'N'), ones ('U') or blanks ('B')."""
    _print(call, Cells.of_packed(a, n, uplo, diag), title)


@fortran(
    "nagf_file_print_matrix_real_gen_comp",
    support=True,
    requires=[*_GENERAL, *_further(4, 6)],
    reports={UnusableFormat: 5, NoRoom: 7},
    too_large=3,
    unconfirmed=_FURTHER_CHOICES,
    constants=_FUNCTIONS,
)
def x04cbf(
    call: Call,
    matrix: Letter,
    diag: Letter,
    m: Integer,
    n: Integer,
    a: Matrix,
    lda: Integer,
    form: Text,
    title: Text,
    labrow: Letter,
    rlabs: Annotated[Sequence[str], In(TEXT, "m", when="labrow == 'C' and not is_matlab(form)")],
    labcol: Letter,
    clabs: ColumnLabels,
    ncols: Integer,
    indent: Integer,
) -> None:
    """X04CAF with a chosen edit descriptor, labels, line length and indent."""
    _print(
        call, Cells.of(a, matrix, diag), title, **details(form, labrow, rlabs, labcol, clabs, ncols, indent)
    )


@fortran(
    "nagf_file_print_matrix_real_packed_comp",
    support=True,
    requires=[*_PACKED, *_further(3, 5)],
    reports={UnusableFormat: 4, NoRoom: 6},
    unconfirmed=_FURTHER_CHOICES,
    constants=_FUNCTIONS,
)
def x04cdf(
    call: Call,
    uplo: Letter,
    diag: Letter,
    n: Integer,
    a: Triangle,
    form: Text,
    title: Text,
    labrow: Letter,
    rlabs: Annotated[Sequence[str], In(TEXT, "n", when="labrow == 'C' and not is_matlab(form)")],
    labcol: Letter,
    clabs: ColumnLabels,
    ncols: Integer,
    indent: Integer,
) -> None:
    """X04CCF with a chosen edit descriptor, labels, line length and indent."""
    cells = Cells.of_packed(a, n, uplo, diag)
    _print(call, cells, title, **details(form, labrow, rlabs, labcol, clabs, ncols, indent))


def _print(call: Call, cells: Cells, title: str, **further: Any) -> None:
    advise(call, "".join(record + "\n" for record in records(cells, title, **further)))
