"""X04CAF to X04CDF and their C twins: printing a real matrix. `x04_layout` makes the lines."""

from collections.abc import Sequence
from typing import Annotated

from .._abi.arguments import REAL, TEXT, Array, In, Integer, Letter, Text
from .._abi.call import Call
from .._abi.declaration import Failure
from . import unconfirmed
from .arguments import Order, stride_checks
from .constants import Nag_DiagType, Nag_LabelType, Nag_MatrixType, Nag_OrderType, Nag_UploType
from .constants import Nag_ErrorCode as Code
from .convention import c_function, each, fortran, option, write_advisory
from .x04_layout import PLAIN, C, Cells, Labels, NoRoom, Options, UnusableFormat, is_matlab, records

Rows = Annotated[Integer, "The number of rows. If it is below 1, only the title is printed."]
Columns = Annotated[Integer, "The number of columns. If it is below 1, only the title is printed."]
TriangleOrder = Annotated[Integer, "The order of the triangle. If it is below 1, only the title is printed."]
Triangle = Annotated[
    Array,
    In(REAL, "n * (n + 1) // 2 if n > 0 else 0"),
    "The packed triangle, which has places for the diagonal whatever `diag` is.",
]
Ncols = Annotated[Integer, "The length of a line. A value outside 1 to 132 means 80."]
Indent = Annotated[
    Integer, "The number of blanks before each line. A negative value, or one of `ncols` or more, means 0."
]

Part = Annotated[Letter, "What to print. 'G': the whole matrix. 'L': its lower triangle. 'U': its upper."]
Uplo = Annotated[
    Letter,
    "Which triangle A holds, column by column. 'U': the upper, as (1,1), (1,2), (2,2), (1,3) and so on, "
    "which is what G02BUF and G02BWF give. 'L': the lower, as (1,1), (2,1) to (N,1), (2,2) and so on.",
]
Diag = Annotated[
    Letter,
    "The diagonal of a triangle. 'N': print it. 'U': print ones. 'B': leave it blank.",
]
Matrix = Annotated[Array, In(REAL, "m", "n", ld="lda"), "The matrix."]
Title = Annotated[Text, "A line to print above the matrix, broken if it is too long. Blank prints no line."]
Form = Annotated[
    Text,
    "One F, E, D, G, ES or EN edit descriptor, such as 'F8.2' or '1P,E12.4'. Blank chooses one as X04CAF "
    "does, and '*' prints 17 digits. 'MATLAB' in front, as in 'MATLABF8.2', prints a MATLAB assignment to "
    "the name in TITLE, with no labels.",
]
Labrow = Annotated[Letter, "The labels of the rows. 'N': none. 'I': their numbers. 'C': those in RLABS."]
Labcol = Annotated[Letter, "The labels of the columns. 'N': none. 'I': their numbers. 'C': those in CLABS."]
_RLABS, _CLABS = "A label for each row.", "A label for each column. One that is wider than a number is cut."
_HAS_RLABS = "labrow == 'C' and not is_matlab(form)"
Clabs = Annotated[Sequence[str], In(TEXT, "n", when="labcol == 'C' and not is_matlab(form)"), _CLABS]

PartInC = Annotated[
    int,
    option(Nag_MatrixType),
    "What to print. `Nag_GeneralMatrix`: the whole matrix. `Nag_LowerMatrix` or `Nag_UpperMatrix`: that "
    "triangle.",
]
PackingOrder = Annotated[
    Order,
    "How the triangle is packed. `Nag_ColMajor`: column by column. `Nag_RowMajor`: row by row. The results "
    "of g02buc and g02bwc need `Nag_ColMajor` and `Nag_Upper`.",
]
UploInC = Annotated[int, option(Nag_UploType), "Which triangle `a` holds: `Nag_Upper` or `Nag_Lower`."]
DiagInC = Annotated[
    int,
    option(Nag_DiagType),
    "The diagonal of a triangle. `Nag_NonUnitDiag`: print it. `Nag_UnitDiag`: print ones. `Nag_NonRefDiag`: "
    "leave it blank.",
]
MatrixInC = Annotated[Array, In(REAL, "m", "n", ld="pda"), "The matrix."]
OptionalText = Annotated[str | None, In(TEXT, nullable=True)]
TitleInC = Annotated[OptionalText, "A line to print above the matrix, broken if it is too long, or NULL."]
FormInC = Annotated[
    OptionalText,
    'One `printf` conversion for a real, such as `"%8.2f"`. Its field is widened if a number outgrows it. '
    'NULL or `""` chooses one as x04cac does, and `"*"` prints 17 digits.',
]
Outfile = Annotated[OptionalText, "The name of a file to append to, or NULL for `stdout`."]
LabrowInC = Annotated[
    int,
    option(Nag_LabelType),
    "The labels of the rows: `Nag_NoLabels`, `Nag_IntegerLabels` for their numbers from 1, or "
    "`Nag_CharacterLabels` for those in `rlabs`.",
]
LabcolInC = Annotated[LabrowInC, "The labels of the columns, chosen in the same way, with `clabs`."]
_HAS_RLABS_IN_C = "labrow == Nag_CharacterLabels"
ClabsInC = Annotated[Sequence[str], In(TEXT, "n", when="labcol == Nag_CharacterLabels"), _CLABS]

# The layout goes by the Fortran routines' letters.
_LETTER: dict[int, str] = {
    **dict(zip(Nag_MatrixType, "GLU", strict=True)),
    **dict(zip(Nag_UploType, "UL", strict=True)),
    **dict(zip(Nag_DiagType, "BNU", strict=True)),
    **dict(zip(Nag_LabelType, "NIC", strict=True)),
}
_GENERAL = (1, "matrix in ('G', 'L', 'U')"), (2, "matrix == 'G' or diag in ('B', 'U', 'N')"), (3, "lda >= m")
_PACKED = (1, "uplo in ('L', 'U')"), (2, "diag in ('B', 'U', 'N')")
_SHORT_FORM = "len_trim(form) <= 80"
_LABEL_LETTERS = [f"{name} in ('N', 'I', 'C') or is_matlab(form)" for name in ("labrow", "labcol")]
_FUNCTIONS = {"is_matlab": is_matlab, "len_trim": lambda text: len(text.rstrip(" "))}
_C_FAULTS: dict[type[Exception], int] = {UnusableFormat: Code.NE_INVALID_FORMAT, NoRoom: Code.NE_COL_WIDTH}

_LAYOUT = unconfirmed.PRINTED_NUMBERS, unconfirmed.PRINTED_BLOCKS
_C_LAYOUT = *_LAYOUT, unconfirmed.C_PRINTERS

# Values for the manual's typical calls.
_WHOLE = {"matrix": "G", "diag": "N", "title": "Correlations"}
_UPPER = {"uplo": "U", "diag": "N", "title": "Correlations"}
_FORMAT = {"form": "F8.2", "labrow": "I", "labcol": "I", "ncols": 80, "indent": 0}
_TO_STDOUT = {"diag": Nag_DiagType.Nag_NonUnitDiag, "title": "Correlations", "outfile": None}
_C_WHOLE = {"order": Nag_OrderType.Nag_RowMajor, "matrix": Nag_MatrixType.Nag_GeneralMatrix, **_TO_STDOUT}
_C_UPPER = {"order": Nag_OrderType.Nag_ColMajor, "uplo": Nag_UploType.Nag_Upper, **_TO_STDOUT}
_C_FORMAT = {"form": "%8.2f", "ncols": 80, "indent": 0}


# fmt: off
@fortran(
    "nagf_file_print_matrix_real_gen",
    support=True,
    requires=_GENERAL,
    too_large=3,
    unconfirmed=_LAYOUT,
    typical=_WHOLE,
)
def x04caf(
    call: Call, matrix: Part, diag: Diag, m: Rows, n: Columns, a: Matrix, lda: Integer, title: Title
) -> None:
    """Print a matrix, or a triangle of it, with numbered rows and columns.

    It goes to the advisory unit, which X04ABF sets, in blocks of columns if it is wider than 80 characters.
    The format is F8.4 if every nonzero number printed is from 0.001 to 1 in size, F11.4 if they reach no
    further than 9999.9999, and otherwise 1PE13.4. DIAG is ignored for a whole matrix.

    Examples
    --------
    >>> ifail = nag.x04caf("G", "N", 2, 2, [[1, 0.5], [0.5, 1]], 2, "Correlations", 0)
     Correlations
              1       2
     1   1.0000  0.5000
     2   0.5000  1.0000
    """
    _print(call, Cells.of(a, matrix, diag), title)


@c_function(
    "nag_gen_real_mat_print",
    "nag_file_print_matrix_real_gen",
    support=True,
    requires=stride_checks("pda", "m", "n"),
    unconfirmed=_C_LAYOUT,
    typical=_C_WHOLE,
)
def x04cac(
    call: Call, order: Order, matrix: PartInC, diag: DiagInC, m: Rows, n: Columns, a: MatrixInC, pda: Integer,
    title: TitleInC, outfile: Outfile,
) -> None:
    """Print a matrix, or a triangle of it, with numbered rows and columns.

    It is printed in blocks of columns if it is wider than 80 characters. The format is `%8.4f` if every
    nonzero number printed is from 0.001 to 1 in size, `%11.4f` if they reach no further than 9999.9999, and
    otherwise `%13.4e`. For a whole matrix `diag` has no effect, but must still be valid.

    Errors
    ------
    NE_NOT_APPEND_FILE
        `outfile` cannot be opened.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to.
    """
    _print_in_c(call, Cells.of(a, _LETTER[matrix], _LETTER[diag]), title, outfile)


@fortran(
    "nagf_file_print_matrix_real_packed",
    support=True,
    requires=_PACKED,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_LAYOUT],
    typical=_UPPER,
)
def x04ccf(call: Call, uplo: Uplo, diag: Diag, n: TriangleOrder, a: Triangle, title: Title) -> None:
    """Print a packed triangle with numbered rows and columns.

    It goes to the advisory unit, which X04ABF sets. The format and the layout are those of X04CAF.

    Examples
    --------
    >>> ifail = nag.x04ccf("U", "N", 2, [1, 0.5, 1], "Correlations", 0)
     Correlations
              1       2
     1   1.0000  0.5000
     2           1.0000
    """
    _print(call, Cells.of_packed(a, n, uplo, diag), title)


@c_function(
    "nag_pack_real_mat_print",
    "nag_file_print_matrix_real_packed",
    support=True,
    unconfirmed=_C_LAYOUT,
    typical=_C_UPPER,
)
def x04ccc(
    call: Call, order: PackingOrder, uplo: UploInC, diag: DiagInC, n: TriangleOrder, a: Triangle,
    title: TitleInC, outfile: Outfile,
) -> None:
    """Print a packed triangle with numbered rows and columns.

    The format and the layout are those of x04cac.

    Errors
    ------
    NE_NOT_APPEND_FILE
        `outfile` cannot be opened.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to.
    """
    _print_in_c(call, _unpacked(order, uplo, diag, n, a), title, outfile)


@fortran(
    "nagf_file_print_matrix_real_gen_comp",
    support=True,
    requires=[*_GENERAL, (4, _SHORT_FORM), *each(6, *_LABEL_LETTERS)],
    reports={UnusableFormat: 5, NoRoom: 7},
    too_large=3,
    constants=_FUNCTIONS,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.PRINTED_LABELS, *_LAYOUT],
    typical=_WHOLE | _FORMAT,
)
def x04cbf(
    call: Call, matrix: Part, diag: Diag, m: Rows, n: Columns, a: Matrix, lda: Integer,
    form: Form, title: Title,
    labrow: Labrow, rlabs: Annotated[Sequence[str], In(TEXT, "m", when=_HAS_RLABS), _RLABS],
    labcol: Labcol, clabs: Clabs, ncols: Ncols, indent: Indent,
) -> None:
    """Print a matrix, or a triangle of it, with a chosen format, labels, line length and indent.

    It goes to the advisory unit, which X04ABF sets, in blocks of columns if it is wider than a line. DIAG is
    ignored for a whole matrix.

    Examples
    --------
    >>> r, names = [[1, 0.5], [0.5, 1]], ["Age", "Pay"]
    >>> ifail = nag.x04cbf("L", "N", 2, 2, r, 2, "F6.2", "Correlations", "C", names, "C", names, 80, 0, 0)
     Correlations
            Age   Pay
     Age   1.00
     Pay   0.50  1.00
    """
    options = Options(form, _labels(labrow, rlabs), _labels(labcol, clabs), ncols, indent)
    _print(call, Cells.of(a, matrix, diag), title, options)


@c_function(
    "nag_gen_real_mat_print_comp",
    "nag_file_print_matrix_real_gen_comp",
    support=True,
    requires=stride_checks("pda", "m", "n"),
    reports=_C_FAULTS,
    unconfirmed=[*_C_LAYOUT, unconfirmed.PRINTED_LABELS],
    typical=_C_WHOLE | _C_FORMAT,
)
def x04cbc(
    call: Call, order: Order, matrix: PartInC, diag: DiagInC, m: Rows, n: Columns, a: MatrixInC, pda: Integer,
    form: FormInC, title: TitleInC,
    labrow: LabrowInC, rlabs: Annotated[Sequence[str], In(TEXT, "m", when=_HAS_RLABS_IN_C), _RLABS],
    labcol: LabcolInC, clabs: ClabsInC, ncols: Ncols, indent: Indent, outfile: Outfile,
) -> None:
    """Print a matrix, or a triangle of it, with a chosen format, labels, line length and indent.

    It is printed in blocks of columns if it is wider than a line. For a whole matrix `diag` has no effect,
    but must still be valid.

    Errors
    ------
    NE_NOT_APPEND_FILE
        `outfile` cannot be opened.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to.
    """
    labels = _labels(_LETTER[labrow], rlabs), _labels(_LETTER[labcol], clabs)
    options = Options(form or "", *labels, ncols, indent)
    _print_in_c(call, Cells.of(a, _LETTER[matrix], _LETTER[diag]), title, outfile, options)


@fortran(
    "nagf_file_print_matrix_real_packed_comp",
    support=True,
    requires=[*_PACKED, (3, _SHORT_FORM), *each(5, *_LABEL_LETTERS)],
    reports={UnusableFormat: 4, NoRoom: 6},
    constants=_FUNCTIONS,
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.PRINTED_LABELS, *_LAYOUT],
    typical=_UPPER | _FORMAT,
)
def x04cdf(
    call: Call, uplo: Uplo, diag: Diag, n: TriangleOrder, a: Triangle, form: Form, title: Title,
    labrow: Labrow, rlabs: Annotated[Sequence[str], In(TEXT, "n", when=_HAS_RLABS), _RLABS],
    labcol: Labcol, clabs: Clabs, ncols: Ncols, indent: Indent,
) -> None:
    """Print a packed triangle with a chosen format, labels, line length and indent.

    It goes to the advisory unit, which X04ABF sets, in blocks of columns if it is wider than a line.

    Examples
    --------
    >>> r, names = [1, 0.5, 1], ["Age", "Pay"]
    >>> ifail = nag.x04cdf("U", "N", 2, r, "F6.2", "Correlations", "C", names, "C", names, 80, 0, 0)
     Correlations
            Age   Pay
     Age   1.00  0.50
     Pay         1.00
    """
    options = Options(form, _labels(labrow, rlabs), _labels(labcol, clabs), ncols, indent)
    _print(call, Cells.of_packed(a, n, uplo, diag), title, options)


@c_function(
    "nag_pack_real_mat_print_comp",
    "nag_file_print_matrix_real_packed_comp",
    support=True,
    reports=_C_FAULTS,
    unconfirmed=[*_C_LAYOUT, unconfirmed.PRINTED_LABELS],
    typical=_C_UPPER | _C_FORMAT,
)
def x04cdc(
    call: Call, order: PackingOrder, uplo: UploInC, diag: DiagInC, n: TriangleOrder, a: Triangle,
    form: FormInC, title: TitleInC,
    labrow: LabrowInC, rlabs: Annotated[Sequence[str], In(TEXT, "n", when=_HAS_RLABS_IN_C), _RLABS],
    labcol: LabcolInC, clabs: ClabsInC, ncols: Ncols, indent: Indent, outfile: Outfile,
) -> None:
    """Print a packed triangle with a chosen format, labels, line length and indent.

    It is printed in blocks of columns if it is wider than a line.

    Errors
    ------
    NE_NOT_APPEND_FILE
        `outfile` cannot be opened.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to.
    """
    labels = _labels(_LETTER[labrow], rlabs), _labels(_LETTER[labcol], clabs)
    options = Options(form or "", *labels, ncols, indent)
    _print_in_c(call, _unpacked(order, uplo, diag, n, a), title, outfile, options)
# fmt: on


def _print(call: Call, cells: Cells, title: str, options: Options = PLAIN) -> None:
    write_advisory(call, "".join(f"{line}\n" for line in records(cells, title, options)))


def _print_in_c(
    call: Call, cells: Cells, title: str | None, outfile: str | None, options: Options = PLAIN
) -> None:
    write_in_c(call, outfile, "".join(f"{line}\n" for line in records(cells, title or "", options, C)))


def write_in_c(call: Call, outfile: str | None, text: str) -> None:
    """Append whole lines to a file, or without one print them on `stdout`."""
    if outfile is None:
        call.write(call.stdout, text)
    else:
        _append(outfile, text)


def _append(path: str, text: str) -> None:
    from .._abi import memory
    from .._platform import system

    name, code = system.path_from_c(memory.encode(path)), Code.NE_NOT_APPEND_FILE
    try:
        with open(name, "a", encoding="latin-1", errors="backslashreplace") as file:
            code = Code.NE_NOT_WRITE_FILE
            file.write(text)
    except OSError as error:
        raise Failure(code, f'The file "{path}" cannot be appended to: {error.strerror}.') from None


def _labels(letter: str, texts: Sequence[str] | None) -> Labels:
    """`texts` is None unless the letter is C."""
    return "numbers" if letter == "I" else texts


def _unpacked(order: int, uplo: int, diag: int, n: int, a: Array) -> Cells:
    return Cells.of_packed(a, n, _LETTER[uplo], _LETTER[diag], by_rows=order == Nag_OrderType.Nag_RowMajor)
