"""Printing a matrix: WRRRN, WRIRN, and the C libraries' write_matrix with its settings."""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Annotated

from .._abi.arguments import (
    INT,
    INTEGER,
    POINTER,
    REAL,
    TEXT,
    Array,
    In,
    InOut,
    Int,
    Integer,
    KeywordPart,
    Out,
    Sets,
    Text,
)
from .._abi.call import Call, Unit, per_thread
from .._abi.declaration import Failure
from .._text.tables import Part
from . import unconfirmed
from .arguments import Switch
from .constants import Imsls_code as Code
from .constants import Imsls_page_options as PageOption
from .constants import Imsls_write_options as WriteOption
from .convention import OUTPUT_UNIT, CState, FortranSettings, c_stat_and_math, fortran
from .printer_layout import DEFAULT_FORMATS, PAGING_OFF, Labels, Settings, default_labels, format_matrix

Title = Annotated[
    Text, "A title of at most 255 characters, or blanks for none. `%/` in it starts a new line."
]
Rows = Annotated[Integer, "The number of rows to print."]
Columns = Annotated[Integer, "The number of columns to print."]
Triangle = Annotated[
    Integer,
    "What to print. 0: the whole matrix. 1: the upper triangle with the diagonal, and 2: without it. "
    "-1: the lower triangle with the diagonal, and -2: without it.",
]
_PARTS = {0: Part.ALL, 1: Part.UPPER, 2: Part.STRICTLY_UPPER, -1: Part.LOWER, -2: Part.STRICTLY_LOWER}


@fortran(
    "dwrrrn",
    support=True,
    requires=["nra >= 1", "nca >= 1", "lda >= nra", "-2 <= itring <= 2"],
    unconfirmed=[unconfirmed.FORTRAN_PRINTING, unconfirmed.PRINTED_NUMBERS, unconfirmed.FORTRAN_90],
    typical={"itring": 0},
)
def wrrrn(
    call: Call,
    title: Title,
    nra: Rows,
    nca: Columns,
    a: Annotated[Array, In(REAL, "nra", "nca", ld="lda")],
    lda: Integer,
    itring: Triangle,
) -> None:
    """Print a real matrix, or a triangle of it, with numbered rows and columns.

    It goes to UMACH's output unit, at first 6. The largest number gets about four significant digits, and all
    get the same number of decimals, less those that are then 0 in every number. NaN is printed as dots. A
    matrix wider than 78 characters is printed in blocks of columns.

    Parameters
    ----------
    a
        The matrix.

    Errors
    ------
    91 (type 5)
        TITLE is longer than 255 characters.

    Fortran 90
    ----------
    The generic name is WRRRN, and the specific names are S_WRRRN (single) and D_WRRRN (double).

        USE WRRRN_INT
        CALL WRRRN (TITLE, A)

    The optional arguments follow in this order: NRA, NCA, LDA, ITRING. The sizes default to the array's
    own, and ITRING to 0. A may also have one dimension. It is then printed as a column, unless the sizes
    given say otherwise. An array that is too small for them is error 91.

    Examples
    --------
    >>> imsl.dwrrrn("Covariances", 2, 2, [[7, 6.5], [6.5, 7]], 2, 1)
    <BLANKLINE>
           Covariances
                1           2
    1         7.0         6.5
    2                     7.0
    """
    _print_on_unit(call, title, a, itring)


@fortran(
    support=True,
    requires=["nrmat >= 1", "ncmat >= 1", "ldmat >= nrmat", "-2 <= itring <= 2"],
    unconfirmed=[unconfirmed.FORTRAN_PRINTING, unconfirmed.FORTRAN_90],
    typical={"itring": 0},
)
def wrirn(
    call: Call,
    title: Title,
    nrmat: Rows,
    ncmat: Columns,
    mat: Annotated[Array, In(INTEGER, "nrmat", "ncmat", ld="ldmat")],
    ldmat: Integer,
    itring: Triangle,
) -> None:
    """Print an integer matrix, or a triangle of it, with numbered rows and columns.

    It goes to UMACH's output unit, at first 6. A matrix wider than 78 characters is printed in blocks of
    columns.

    Parameters
    ----------
    mat
        The matrix.

    Errors
    ------
    91 (type 5)
        TITLE is longer than 255 characters.

    Fortran 90
    ----------
    The generic name is WRIRN, and the specific name is S_WRIRN.

        USE WRIRN_INT
        CALL WRIRN (TITLE, MAT)

    The optional arguments follow in this order: NRMAT, NCMAT, LDMAT, ITRING. The sizes default to the array's
    own, and ITRING to 0. MAT may also have one dimension. It is then printed as a column, unless the sizes
    given say otherwise. An array that is too small for them is error 91.

    Examples
    --------
    >>> imsl.wrirn("Pairs", 2, 2, [[12, 9], [9, 10]], 2, 0)
    <BLANKLINE>
       Pairs
         1    2
    1   12    9
    2    9   10
    """
    _print_on_unit(call, title, mat, itring)


# The C functions


class Labelling(Enum):
    GIVEN = auto()
    FROM_ONE = auto()
    FROM_ZERO = auto()
    NONE = auto()


def _label_options(axis: str, conflict: Code) -> dict[str, list[KeywordPart]]:
    """The four keywords that say how to label one `axis`, ROW or COL."""
    style, labels = f"{axis.lower()}_labelling", f"{axis.lower()}_labels"
    return {
        f"{axis}_LABELS": [Sets(style, Labelling.GIVEN, conflict), labels],
        f"{axis}_NUMBER": [Sets(style, Labelling.FROM_ONE, conflict)],
        f"{axis}_NUMBER_ZERO": [Sets(style, Labelling.FROM_ZERO, conflict)],
        f"NO_{axis}_LABELS": [Sets(style, Labelling.NONE, conflict)],
    }


_TWO_PARTS = Code.IMSLS_MUT_EXC_PRINT_OPTIONS
_OPTIONS: dict[str, list[KeywordPart]] = {
    "TRANSPOSE": [Sets("transpose", True)],
    "A_COL_DIM": ["a_col_dim"],
    "PRINT_ALL": [Sets("part", Part.ALL, _TWO_PARTS)],
    "PRINT_LOWER": [Sets("part", Part.LOWER, _TWO_PARTS)],
    "PRINT_UPPER": [Sets("part", Part.UPPER, _TWO_PARTS)],
    "PRINT_LOWER_NO_DIAG": [Sets("part", Part.STRICTLY_LOWER, _TWO_PARTS)],
    "PRINT_UPPER_NO_DIAG": [Sets("part", Part.STRICTLY_UPPER, _TWO_PARTS)],
    "WRITE_FORMAT": ["fmt"],
    **_label_options("ROW", Code.IMSLS_MUT_EXC_ROW_LABEL_OPT),
    **_label_options("COL", Code.IMSLS_MUT_EXC_COL_LABEL_OPT),
    "RETURN_STRING": ["string"],
    "WRITE_TO_CONSOLE": [Sets("to_console", True)],
}

LabelStyle = Annotated[Labelling | None, In(INT)]


@c_stat_and_math(
    "fdi",
    support=True,
    options=_OPTIONS,
    requires=[
        (Code.IMSLS_NOT_ENOUGH_ROWS, "nra >= 1"),
        (Code.IMSLS_NOT_ENOUGH_COLUMNS, "nca >= 1"),
        (Code.IMSLS_CHOOSE_S1_GREATER_S2, "a_col_dim >= nca"),
    ],
    unconfirmed=[
        unconfirmed.PRINTED_NUMBERS,
        unconfirmed.WRITE_FORMAT,
        unconfirmed.PRINTED_LAYOUT,
        unconfirmed.RETURN_STRING,
    ],
    typical_keywords=["PRINT_UPPER"],
)
def write_matrix(
    call: Call,
    title: Text,
    nra: Int,
    nca: Int,
    a: Annotated[Array, In(REAL, "nra", "nca", ld="a_col_dim")],
    *,
    a_col_dim: Annotated[int, In(INT, default="nca")],
    transpose: Switch,
    part: Annotated[Part, In(INT, default="Part.ALL")],
    fmt: Annotated[str | None, In(TEXT)],
    row_labelling: LabelStyle,
    col_labelling: LabelStyle,
    row_labels: Annotated[list[str] | None, In(TEXT, "nca if transpose else nra")],
    col_labels: Annotated[list[str] | None, In(TEXT, "1 + (nra if transpose else nca)")],
    string: Annotated[Array | None, Out(POINTER, c_type="char *")],
    to_console: Switch,
) -> None:
    """Print a matrix, or a triangle of it, under a title.

    It goes to the output file, at first `stdout`. By default rows and columns are numbered from 1, unless
    there is only one. The largest real gets about four significant digits, and all get the same number of
    decimals. NaN is printed as dots. A matrix wider than the page is printed in blocks of columns. Triangles
    and labels refer to the matrix as it is printed, after any transposing.

    Parameters
    ----------
    title
        A title of at most 255 characters, which may be empty or hold newlines.
    nra
        The number of rows of `a`.
    nca
        The number of columns of `a`.
    a
        The matrix.
    fmt
        A `printf` conversion for each column, with nothing between them, as in `"%5.0f%10.3f"`. The list
        starts again when it runs out. Reals take `f`, `e`, `g`, `d`, `i` and `W`; integers take `d`, `i`,
        `o`, `u` and `x`. `%10.4W`, the default for reals, means a width of 10 and about 4 significant
        digits, with the decimal points in line.
    row_labels
        A label for each printed row.
    col_labels
        A heading for the row labels, and then a label for each printed column.
    string
        Receives the text, which is then not printed. The caller frees it.

    Keywords
    --------
    TRANSPOSE
        Print the transpose of `a`.
    PRINT_ALL
        Print the whole matrix. This is the default.
    PRINT_LOWER
        Print the lower triangle with the diagonal.
    PRINT_UPPER
        Print the upper triangle with the diagonal.
    PRINT_LOWER_NO_DIAG
        Print the lower triangle without the diagonal.
    PRINT_UPPER_NO_DIAG
        Print the upper triangle without the diagonal.
    ROW_NUMBER
        Number the rows from 1.
    ROW_NUMBER_ZERO
        Number the rows from 0.
    NO_ROW_LABELS
        Do not label the rows.
    COL_NUMBER
        Number the columns from 1.
    COL_NUMBER_ZERO
        Number the columns from 0.
    NO_COL_LABELS
        Do not label the columns.
    WRITE_TO_CONSOLE
        Print on `stdout`, whatever the output file, and even if the text is also returned.

    Errors
    ------
    IMSLS_FORMAT_INVALID
        `fmt` holds text outside its conversions, even a blank.
    IMSLS_FORMAT_INVALID_CONV
        A conversion in `fmt` does not suit the type of the matrix.
    IMSLS_FORMAT_NO_CONV
        `fmt` holds no conversion.
    IMSLS_FORMAT_STAR
        A width or precision in `fmt` is `*`.
    IMSLS_FORMAT_WIDE_FIELD
        A width or precision in `fmt` is over 40.
    IMSLS_FORMAT_TOO_NARROW
        A field in `fmt` is too narrow for the digits asked of it.
    IMSLS_FORMAT_BAD_CONV
        A conversion in `fmt` is incomplete or unknown, or a `W` lacks its width or digits.
    IMSLS_FORMAT_TOO_WIDE
        A field is wider than the page.
    IMSLS_NARROW_PAGE
        The page is too narrow for the row labels and one field.
    IMSLS_LONG_TITLE
        `title` is longer than 255 characters.
    IMSLS_MUT_EXC_PRINT_OPTIONS
        Two of the keywords that choose a triangle or the whole matrix are given.
    IMSLS_MUT_EXC_ROW_LABEL_OPT
        Two of the four keywords for row labels are given.
    IMSLS_MUT_EXC_COL_LABEL_OPT
        Two of the four keywords for column labels are given.

    Examples
    --------
    >>> imsl.imsls_d_write_matrix("Covariances", 2, 2, [[7, 6.5], [6.5, 7]], imsl.IMSLS_PRINT_UPPER, 0)
    <BLANKLINE>
           Covariances
                1           2
    1         7.0         6.5
    2                     7.0
    """
    printer = per_thread(call, _Printer)
    prints = string is None or to_console
    a = a.T if transpose else a
    text, following = format_matrix(
        title,
        a,
        printer.settings if prints else replace(printer.settings, paging=PAGING_OFF),
        part=part,
        form=fmt,
        row_labels=row_labels or _numbering(row_labelling, a.shape[0]),
        column_labels=col_labels or _numbering(col_labelling, a.shape[1]),
    )
    if prints:
        output_file = per_thread(call, CState).output_file or call.stdout
        call.write(call.stdout if to_console else output_file, text)
        printer.settings = following
    if string is not None:
        string[()] = call.give(text)


_SMALLEST_PAGE, _WIDEST_PAGE = 10, 255


@c_stat_and_math(
    support=True,
    requires=[(Code.IMSLS_INVALID_PAGE_OPTION, "option in (-2, -1, 1, 2)")],
    unconfirmed=[unconfirmed.PRINT_SETTINGS],
)
def page(
    call: Call,
    option: Annotated[int, In(INT, c_type="Imsls_page_options")],
    page_attribute: Annotated[Array, InOut(INT)],
) -> None:
    """Set or read the width or the length of the page that write_matrix fills in this thread.

    Parameters
    ----------
    option
        `IMSLS_SET_PAGE_WIDTH` (-1), `IMSLS_GET_PAGE_WIDTH` (1), `IMSLS_SET_PAGE_LENGTH` (-2) or
        `IMSLS_GET_PAGE_LENGTH` (2).
    page_attribute
        The value to set, or the value read. The width is 10 to 255 characters, at first 78. The length is at
        least 10 lines, at first 60, and matters only if write_options has turned paging on.

    Errors
    ------
    IMSLS_BAD_PAGE_WIDTH
        The width to set is below 10.
    IMSLS_WIDE_PAGE
        The width to set is over 255.
    IMSLS_BAD_PAGE_LENGTH
        The length to set is below 10.

    Examples
    --------
    >>> value = imsl.Out()
    >>> imsl.imsls_page(imsl.IMSLS_GET_PAGE_WIDTH, value)
    >>> value.value
    78
    """
    is_width = abs(option) == PageOption.IMSLS_GET_PAGE_WIDTH
    if option < 0:
        size, name = int(page_attribute), call.routine.convention.spell(PageOption(option).name)
        if size < _SMALLEST_PAGE:
            code = Code.IMSLS_BAD_PAGE_WIDTH if is_width else Code.IMSLS_BAD_PAGE_LENGTH
            raise Failure(code, f"{name} is given {size}. The least is {_SMALLEST_PAGE}.")
        if is_width and size > _WIDEST_PAGE:
            message = f"{name} is given {size}. The most is {_WIDEST_PAGE}."
            raise Failure(Code.IMSLS_WIDE_PAGE, message)
    _set_or_read(call, option, "page_width" if is_width else "page_length", page_attribute)


_LARGEST_INT = 2**31 - 1

# For each write option: the setting, its least value and its greatest.
_WRITE_OPTIONS: dict[int, tuple[str, int, int]] = {
    WriteOption.IMSLS_GET_CENTERING: ("centering", 0, 1),
    WriteOption.IMSLS_GET_ROW_WRAP: ("row_wrap", 0, _LARGEST_INT),
    WriteOption.IMSLS_GET_PAGING: ("paging", PAGING_OFF, _LARGEST_INT),
    WriteOption.IMSLS_GET_NAN_CHAR: ("nan_char", 0, 1),
    WriteOption.IMSLS_GET_TITLE_PAGE: ("title_page", 0, 1),
    WriteOption.IMSLS_GET_FORMAT: ("format", 0, len(DEFAULT_FORMATS) - 1),
}


@c_stat_and_math(
    support=True,
    requires=[(Code.IMSLS_ILLEGAL_WRITE_OPTION, "-6 <= option <= 6")],
    unconfirmed=[unconfirmed.PRINT_SETTINGS],
)
def write_options(
    call: Call,
    option: Annotated[int, In(INT, c_type="Imsls_write_options")],
    option_value: Annotated[Array | None, InOut(INT, nullable=True)],
) -> None:
    """Set or read how write_matrix centres, wraps, pages and formats in this thread.

    Parameters
    ----------
    option
        `IMSLS_SET_` or `IMSLS_GET_` followed by the name of a setting below, as in `IMSLS_SET_CENTERING`.
        `IMSLS_SET_DEFAULTS` restores all six, and leaves the page size alone.
    option_value
        The value to set, or the value read. It may be NULL with `IMSLS_SET_DEFAULTS`.

    Errors
    ------
    IMSLS_INVALID_OPTION_VALUE
        The value to set is not one that the setting takes.
    IMSLS_UNEXPECTED_NULL_POINTER
        `option_value` is NULL, and `option` is not `IMSLS_SET_DEFAULTS`.

    Notes
    -----
    The settings are:

        Name        Default  Values
        CENTERING   0        0: print at the left. 1: centre on the page.
        ROW_WRAP    1000     For a matrix wider than the page: how many rows are printed,
                             in all blocks of columns, before the next rows. 0 acts as 1.
        PAGING      -2       -2: no pages. -1: each call starts a new page.
                             0 or more: so many lines of this page are used; count on from there.
        NAN_CHAR    0        0: print NaN as dots. 1: as blanks.
        TITLE_PAGE  0        0: print the title on the first page only. 1: on every page.
        FORMAT      0        The default format for reals. 0: %10.4W. 1: %12.6W. 2: %22.5e.

    Examples
    --------
    >>> value = imsl.Out()
    >>> imsl.imsls_write_options(imsl.IMSLS_GET_ROW_WRAP, value)
    >>> value.value
    1000
    """
    if option == WriteOption.IMSLS_SET_DEFAULTS:
        printer = per_thread(call, _Printer)
        printer.settings = Settings(printer.settings.page_width, printer.settings.page_length)
        return
    if option_value is None:
        raise Failure(Code.IMSLS_UNEXPECTED_NULL_POINTER, "On entry, option_value is a null pointer.")
    setting, least, most = _WRITE_OPTIONS[abs(option)]
    if option < 0 and not least <= int(option_value) <= most:
        name = call.routine.convention.spell(WriteOption(option).name)
        message = f"{name} is given {int(option_value)}. It takes {least} to {most}."
        raise Failure(Code.IMSLS_INVALID_OPTION_VALUE, message)
    _set_or_read(call, option, setting, option_value)


def _print_on_unit(call: Call, title: str, a: Array, itring: int) -> None:
    rows, columns = map(default_labels, a.shape)
    title = title.rstrip(" ").replace("%/", "\n")
    text, _ = format_matrix(title, a, Settings(), part=_PARTS[itring], row_labels=rows, column_labels=columns)
    write_output(call, text)


def write_output(call: Call, text: str) -> None:
    """Print whole lines on UMACH's output unit."""
    call.write(Unit(per_thread(call, FortranSettings).units[OUTPUT_UNIT]), text)


@dataclass
class _Printer:
    """Holds a thread's settings for one of the C libraries."""

    settings: Settings = field(default_factory=Settings)


def _numbering(labelling: Labelling | None, count: int) -> Labels:
    if labelling is None:
        return default_labels(count)
    return {Labelling.FROM_ONE: 1, Labelling.FROM_ZERO: 0}.get(labelling)


def _set_or_read(call: Call, option: int, setting: str, value: Array) -> None:
    """Copy `value` to the setting, or back. An option that sets is the negative of the one that reads."""
    printer = per_thread(call, _Printer)
    if option < 0:
        printer.settings = replace(printer.settings, **{setting: int(value)})
    else:
        value[()] = getattr(printer.settings, setting)
