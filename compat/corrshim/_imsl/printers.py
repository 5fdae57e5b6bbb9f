"""write_matrix in its float, double and integer forms, and the settings that they print by."""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Annotated

from .._abi.arguments import INT, POINTER, REAL, TEXT, Array, In, InOut, Int, KeywordPart, Out, Sets, Text
from .._abi.call import Call, per_thread
from .._abi.declaration import Failure
from .._text.tables import Part
from . import layout, unconfirmed
from .constants import Imsls_code as Code
from .constants import Imsls_page_options as PageOption
from .constants import Imsls_write_options as WriteOption
from .errors import c_stat_and_math, output_stream
from .layout import Settings

_SMALLEST_PAGE = 10
_WIDEST_PAGE = 255
_LARGEST_INT = 2**31 - 1

# For each write option: the setting, its least value and its greatest.
_WRITE_OPTIONS: dict[int, tuple[str, int, int]] = {
    WriteOption.IMSLS_GET_CENTERING: ("centering", 0, 1),
    WriteOption.IMSLS_GET_ROW_WRAP: ("row_wrap", 0, _LARGEST_INT),
    WriteOption.IMSLS_GET_PAGING: ("paging", layout.PAGING_OFF, _LARGEST_INT),
    WriteOption.IMSLS_GET_NAN_CHAR: ("nan_char", 0, 1),
    WriteOption.IMSLS_GET_TITLE_PAGE: ("title_page", 0, 1),
    WriteOption.IMSLS_GET_FORMAT: ("format", 0, len(layout.DEFAULT_FORMATS) - 1),
}


@dataclass
class Printer:
    settings: Settings = field(default_factory=Settings)


class Labelling(Enum):
    GIVEN = auto()
    FROM_ONE = auto()
    FROM_ZERO = auto()
    NONE = auto()


def _label_options(axis: str, conflict: Code) -> dict[str, list[KeywordPart]]:
    style, labels = f"{axis.lower()}_labelling", f"{axis.lower()}_labels"
    return {
        f"{axis}_LABELS": [Sets(style, Labelling.GIVEN, conflict), labels],
        f"{axis}_NUMBER": [Sets(style, Labelling.FROM_ONE, conflict)],
        f"{axis}_NUMBER_ZERO": [Sets(style, Labelling.FROM_ZERO, conflict)],
        f"NO_{axis}_LABELS": [Sets(style, Labelling.NONE, conflict)],
    }


_ONE_PART = Code.IMSLS_MUT_EXC_PRINT_OPTIONS
_OPTIONS: dict[str, list[KeywordPart]] = {
    "TRANSPOSE": [Sets("transpose", True)],
    "A_COL_DIM": ["a_col_dim"],
    "PRINT_ALL": [Sets("part", Part.ALL, _ONE_PART)],
    "PRINT_LOWER": [Sets("part", Part.LOWER, _ONE_PART)],
    "PRINT_UPPER": [Sets("part", Part.UPPER, _ONE_PART)],
    "PRINT_LOWER_NO_DIAG": [Sets("part", Part.STRICTLY_LOWER, _ONE_PART)],
    "PRINT_UPPER_NO_DIAG": [Sets("part", Part.STRICTLY_UPPER, _ONE_PART)],
    "WRITE_FORMAT": ["fmt"],
    **_label_options("ROW", Code.IMSLS_MUT_EXC_ROW_LABEL_OPT),
    **_label_options("COL", Code.IMSLS_MUT_EXC_COL_LABEL_OPT),
    "RETURN_STRING": ["string"],
    "WRITE_TO_CONSOLE": [Sets("to_console", True)],
}

Switch = Annotated[bool, In(INT, default="False")]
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
    """Print a matrix, or a triangle of it, under a title."""
    printer = per_thread(call, Printer)
    prints = string is None or to_console
    a = a.T if transpose else a
    text, following = layout.write_matrix(
        title,
        a,
        printer.settings if prints else replace(printer.settings, paging=layout.PAGING_OFF),
        part=part,
        form=fmt,
        row_labels=row_labels or _numbering(row_labelling, a.shape[0]),
        column_labels=col_labels or _numbering(col_labelling, a.shape[1]),
    )
    if prints:
        call.write(call.stdout if to_console else output_stream(call), text)
        printer.settings = following
    if string is not None:
        string[()] = call.give(text)


def _numbering(labelling: Labelling | None, count: int) -> layout.Labels:
    if labelling is None:
        return layout.default_labels(count)
    return {Labelling.FROM_ONE: 1, Labelling.FROM_ZERO: 0}.get(labelling)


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
    """Set or read the width or the length of the page that write_matrix fills in this thread."""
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
    """Set or read how write_matrix centres, wraps, pages and formats in this thread."""
    if option == WriteOption.IMSLS_SET_DEFAULTS:
        printer = per_thread(call, Printer)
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


def _set_or_read(call: Call, option: int, setting: str, value: Array) -> None:
    """An option that sets is the negative of the one that reads."""
    printer = per_thread(call, Printer)
    if option < 0:
        printer.settings = replace(printer.settings, **{setting: int(value)})
    else:
        value[()] = getattr(printer.settings, setting)
