"""The matrix printers of NAG's C library."""

from collections.abc import Sequence
from typing import Annotated, Any

from .._abi import memory
from .._abi.arguments import REAL, TEXT, Array, In, Integer
from .._abi.call import Call
from .._abi.declaration import Failure
from . import layout, unconfirmed
from .arguments import Triangle
from .c_arguments import Order, stride_checks
from .c_errors import c_function, option
from .constants import Nag_DiagType, Nag_LabelType, Nag_MatrixType, Nag_OrderType, Nag_UploType
from .constants import Nag_ErrorCode as Code
from .layout import Cells

Part = Annotated[int, option(Nag_MatrixType)]
Uplo = Annotated[int, option(Nag_UploType)]
Diagonal = Annotated[int, option(Nag_DiagType)]
LabelType = Annotated[int, option(Nag_LabelType)]
Matrix = Annotated[Array, In(REAL, "m", "n", ld="pda")]
OptionalText = Annotated[str | None, In(TEXT, nullable=True)]
ColumnLabels = Annotated[Sequence[str], In(TEXT, "n", when="labcol == Nag_CharacterLabels")]

# The Fortran routines' letters, which the layout goes by.
_LETTERS: dict[int, str] = {
    **dict(zip(Nag_MatrixType, "GLU", strict=True)),
    **dict(zip(Nag_UploType, "UL", strict=True)),
    **dict(zip(Nag_DiagType, "BNU", strict=True)),
    **dict(zip(Nag_LabelType, "NIC", strict=True)),
}
_UNCONFIRMED = unconfirmed.PRINTED_NUMBERS, unconfirmed.PRINTED_BLOCKS, unconfirmed.C_PRINTERS
_FORMATTED: dict[str, Any] = {
    "reports": {layout.UnusableFormat: Code.NE_INVALID_FORMAT, layout.NoRoom: Code.NE_COL_WIDTH},
    "unconfirmed": (*_UNCONFIRMED, unconfirmed.PRINTED_LABELS),
}
_STRIDE = stride_checks("pda", "m", "n")


@c_function(
    "nag_gen_real_mat_print",
    "nag_file_print_matrix_real_gen",
    support=True,
    requires=_STRIDE,
    unconfirmed=_UNCONFIRMED,
)
def x04cac(
    call: Call,
    order: Order,
    matrix: Part,
    diag: Diagonal,
    m: Integer,
    n: Integer,
    a: Matrix,
    pda: Integer,
    title: OptionalText,
    outfile: OptionalText,
) -> None:
    """Print a matrix, or a triangle of it, with numbered rows and columns."""
    _print(call, Cells.of(a, _LETTERS[matrix], _LETTERS[diag]), title, outfile)


@c_function(
    "nag_gen_real_mat_print_comp",
    "nag_file_print_matrix_real_gen_comp",
    support=True,
    requires=_STRIDE,
    **_FORMATTED,
)
def x04cbc(
    call: Call,
    order: Order,
    matrix: Part,
    diag: Diagonal,
    m: Integer,
    n: Integer,
    a: Matrix,
    pda: Integer,
    form: OptionalText,
    title: OptionalText,
    labrow: LabelType,
    rlabs: Annotated[Sequence[str], In(TEXT, "m", when="labrow == Nag_CharacterLabels")],
    labcol: LabelType,
    clabs: ColumnLabels,
    ncols: Integer,
    indent: Integer,
    outfile: OptionalText,
) -> None:
    """Print a matrix, or a triangle of it, with a chosen conversion, labels, line length and indent."""
    details = layout.details(form, _LETTERS[labrow], rlabs, _LETTERS[labcol], clabs, ncols, indent)
    _print(call, Cells.of(a, _LETTERS[matrix], _LETTERS[diag]), title, outfile, **details)


@c_function(
    "nag_pack_real_mat_print", "nag_file_print_matrix_real_packed", support=True, unconfirmed=_UNCONFIRMED
)
def x04ccc(
    call: Call,
    order: Order,
    uplo: Uplo,
    diag: Diagonal,
    n: Integer,
    a: Triangle,
    title: OptionalText,
    outfile: OptionalText,
) -> None:
    """Print a packed triangle with numbered rows and columns."""
    _print(call, _unpacked(order, uplo, diag, n, a), title, outfile)


@c_function(
    "nag_pack_real_mat_print_comp", "nag_file_print_matrix_real_packed_comp", support=True, **_FORMATTED
)
def x04cdc(
    call: Call,
    order: Order,
    uplo: Uplo,
    diag: Diagonal,
    n: Integer,
    a: Triangle,
    form: OptionalText,
    title: OptionalText,
    labrow: LabelType,
    rlabs: Annotated[Sequence[str], In(TEXT, "n", when="labrow == Nag_CharacterLabels")],
    labcol: LabelType,
    clabs: ColumnLabels,
    ncols: Integer,
    indent: Integer,
    outfile: OptionalText,
) -> None:
    """Print a packed triangle with a chosen conversion, labels, line length and indent."""
    details = layout.details(form, _LETTERS[labrow], rlabs, _LETTERS[labcol], clabs, ncols, indent)
    _print(call, _unpacked(order, uplo, diag, n, a), title, outfile, **details)


def _unpacked(order: int, uplo: int, diag: int, n: int, a: Array) -> Cells:
    return Cells.of_packed(a, n, _LETTERS[uplo], _LETTERS[diag], by_rows=order == Nag_OrderType.Nag_RowMajor)


def _print(call: Call, cells: Cells, title: str | None, outfile: str | None, **details: Any) -> None:
    text = "".join(f"{line}\n" for line in layout.records(cells, title or "", style=layout.C, **details))
    if outfile is None:
        call.write(call.stdout, text)
        return
    code = Code.NE_NOT_APPEND_FILE
    try:
        with open(memory.encode(outfile), "ab") as file:
            code = Code.NE_NOT_WRITE_FILE
            file.write(memory.encode(text))
    except OSError as error:
        raise Failure(code, f'The file "{outfile}" cannot be appended to: {error.strerror}.') from None
