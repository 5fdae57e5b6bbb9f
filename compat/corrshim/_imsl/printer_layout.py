"""The text that WRRRN, WRIRN and write_matrix print: number formats, labels, blocks of columns and pages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from .._abi.declaration import Failure
from .._text import conversions
from .._text.conversions import Conversion, Fault
from .._text.tables import Part, column_blocks, wrap
from .constants import Imsls_code as Code

DEFAULT_FORMATS = ("%10.4W", "%12.6W", "%22.5e")
PAGING_OFF = -2
PAGE_PER_CALL = -1
LONGEST_TITLE = 255
_GAP = "  "

# The labels of the rows or columns: their texts, the number to count from, or None for no labels.
Labels = Sequence[str] | int | None


@dataclass(frozen=True)
class Settings:
    """What `page` and `write_options` set. A `paging` of 0 or more counts the lines used on this page."""

    page_width: int = 78
    page_length: int = 60
    centering: int = 0
    row_wrap: int = 1000
    paging: int = PAGING_OFF
    nan_char: int = 0
    title_page: int = 0
    format: int = 0


def format_matrix(
    title: str,
    a: NDArray[np.generic],
    settings: Settings,
    *,
    part: Part = Part.ALL,
    form: str | None = None,
    row_labels: Labels,
    column_labels: Labels,
) -> tuple[str, Settings]:
    """The text that shows `part` of the matrix `a`, and the settings for the next call.

    `form` is a format for write_matrix, or None for the default. Column labels given as texts have one more
    in front, which heads the row labels. Raises Failure if the format is bad or the page too narrow.
    """
    if len(title) > LONGEST_TITLE:
        raise Failure(
            Code.IMSLS_LONG_TITLE, f"The title has {len(title)} characters. The most is {LONGEST_TITLE}."
        )
    shown = part.mask(*a.shape)
    fields = _column_conversions(a, shown, form, settings)
    if isinstance(column_labels, Sequence):
        corner, *headings = column_labels
    else:
        corner, headings = "", _numbers(column_labels, a.shape[1])
    row_texts, corner_lines, label_width = _row_labels(
        row_labels, corner, len(a), fields, settings.page_width
    )
    margin = label_width + len(_GAP) if label_width else 0
    room = settings.page_width - margin
    columns = [
        _column(_wrapped(heading, room), field, values, show, " " if settings.nan_char else ".")
        for heading, field, values, show in zip(headings, fields, a.T, shown.T, strict=True)
    ]
    spans = column_blocks([column.width + len(_GAP) for column in columns], room + len(_GAP))
    groups = [columns[span] for span in spans]
    width = margin + max(len(_GAP.join(" " * c.width for c in group)) for group in groups)
    title_lines, indent = _centre_title(title, width, settings)

    def block(group: list[_Column], rows: range) -> _Block:
        def lines(label: list[str], body: list[str]) -> list[str]:
            pairs = zip_longest(label if label_width else [], body, fillvalue="")
            return [indent + left.ljust(margin) + right for left, right in pairs]

        header = [] if column_labels is None else lines(*_header(corner_lines, group))
        return _Block(header, [lines(row_texts[i], [_GAP.join(c.cells[i] for c in group)]) for i in rows])

    # A matrix wider than the page goes in bands of rows, and each band in blocks of columns.
    step = len(a) if len(groups) == 1 else max(settings.row_wrap, 1)
    bands = (range(len(a))[start : start + step] for start in range(0, len(a), step))
    return _paginate(title_lines, (block(group, band) for band in bands for group in groups), settings)


def default_labels(count: int) -> Labels:
    """Rows or columns are numbered from 1, unless there is only one."""
    return 1 if count > 1 else None


@dataclass(frozen=True)
class _Column:
    """The lines of a column's label, and its numbers as text of one width."""

    heading: list[str]
    cells: list[str]
    width: int


@dataclass(frozen=True)
class _Block:
    """As many columns as fit the page: the lines of their labels, and the lines of each row."""

    header: list[str]
    rows: list[list[str]]


def _numbers(first: int | None, count: int) -> list[str]:
    return [""] * count if first is None else [str(first + k) for k in range(count)]


def _wrapped(label: str, width: int) -> list[str]:
    return [piece for line in label.split("\n") for piece in wrap(line, width)]


def _row_labels(
    labels: Labels, heading: str, rows: int, fields: list[Conversion], page_width: int
) -> tuple[list[list[str]], list[str], int]:
    """The lines of each row's label, those of the heading above them, and the width they share."""
    widest = max(1, *(field.width for field in fields))
    if widest > page_width:
        message = f"A field of {widest} characters does not fit a page width of {page_width}."
        raise Failure(Code.IMSLS_FORMAT_TOO_WIDE, message)
    if labels is None:
        return [[]] * rows, [], 0
    is_text = isinstance(labels, Sequence)
    texts = labels if isinstance(labels, Sequence) else _numbers(labels, rows)
    room = page_width - widest - len(_GAP)
    if room < (1 if is_text else len(texts[-1])):
        message = f"A page width of {page_width} is too narrow for the row labels and a field of {widest}."
        raise Failure(Code.IMSLS_NARROW_PAGE, message)
    row_texts = [_wrapped(text, room) for text in [heading, *texts]]
    width = max(len(line) for label in row_texts for line in label)
    top, *row_texts = row_texts if is_text else [[line.rjust(width) for line in label] for label in row_texts]
    return row_texts, top, width


def _column(
    heading: list[str], field: Conversion, values: NDArray[np.generic], shown: NDArray[np.bool_], nan: str
) -> _Column:
    missing = nan * max(field.width, 1)
    cells = [
        "" if not show else missing if math.isnan(value) else field.format(value)
        for value, show in zip(values.tolist(), shown.tolist(), strict=True)
    ]
    width = max(field.width, *map(len, cells), *map(len, heading))
    return _Column(heading, [cell.rjust(width) for cell in cells], width)


def _header(label: list[str], columns: list[_Column]) -> tuple[list[str], list[str]]:
    """The lines above the row labels, and those above the columns. All headings end on the last line."""
    height = max(len(label), *(len(column.heading) for column in columns))

    def lowered(lines: list[str]) -> list[str]:
        return [""] * (height - len(lines)) + lines

    padded = [[line.rjust(column.width) for line in lowered(column.heading)] for column in columns]
    return lowered(label), [_GAP.join(line) for line in zip(*padded, strict=True)]


def _centre_title(title: str, table_width: int, settings: Settings) -> tuple[list[str], str]:
    """Centre the title and the table on each other: the title's lines, and the table's indent."""
    lines = _wrapped(title, settings.page_width) if title else []
    lengths = [len(line) for line in lines]
    if title.endswith("\n"):
        lengths[-2] += 1  # the published tables count it
    span = settings.page_width
    if not settings.centering:
        span = min(span, max([table_width, *lengths]))

    def indent(length: int) -> str:
        return " " * ((span - length + 1) // 2)

    return [indent(length) + line for line, length in zip(lines, lengths, strict=True)], indent(table_width)


def _paginate(title: list[str], blocks: Iterator[_Block], settings: Settings) -> tuple[str, Settings]:
    """The whole text, and the settings with the count of lines used.

    A page starts with a form feed and repeats the column labels. A row stays in one piece.
    """
    length = math.inf if settings.paging == PAGING_OFF else settings.page_length
    used = settings.page_length if settings.paging == PAGE_PER_CALL else max(settings.paging, 0)
    lines: list[str] = []
    for block in blocks:
        for number, row in enumerate(block.rows):
            is_first = not lines
            piece = row if number else ["", *(title if is_first else []), *block.header, *row]
            if used and used + len(piece) > length:
                piece = ["\f", *(title if is_first or settings.title_page else []), *block.header, *row]
                used = 0
            lines += piece
            used += len(piece)
    text = "".join(line.rstrip(" ") + "\n" for line in lines)
    return text, replace(settings, paging=used) if settings.paging >= 0 else settings


# Formats: C's conversions, and W, which chooses one to suit the values

WIDEST_FIELD = 40
_SMALLEST_FIXED = 0.001
_FOR_REALS = conversions.REAL_LETTERS + conversions.SIGNED_LETTERS + "wW"
_FOR_INTEGERS = conversions.SIGNED_LETTERS + conversions.UNSIGNED_LETTERS
_FORMAT_CODES = {
    Fault.NO_CONVERSION: Code.IMSLS_FORMAT_NO_CONV,
    Fault.STRAY_TEXT: Code.IMSLS_FORMAT_INVALID,
    Fault.MALFORMED: Code.IMSLS_FORMAT_BAD_CONV,
    Fault.WRONG_TYPE: Code.IMSLS_FORMAT_INVALID_CONV,
    Fault.STAR: Code.IMSLS_FORMAT_STAR,
    Fault.TOO_WIDE: Code.IMSLS_FORMAT_WIDE_FIELD,
}


def _column_conversions(
    a: NDArray[np.generic], shown: NDArray[np.bool_], form: str | None, settings: Settings
) -> list[Conversion]:
    """A C conversion for each column. The format starts again when it runs out."""
    integers = a.dtype.kind in "iu"
    if form is None and integers:
        cycle = [_integer_conversion(a[shown])]
    else:
        cycle = _parse_format(DEFAULT_FORMATS[settings.format] if form is None else form, integers=integers)
    cycle = cycle[: a.shape[1]]
    step = len(cycle)
    cycle = [_resolve_w(each, a[:, k::step][shown[:, k::step]]) for k, each in enumerate(cycle)]
    return [cycle[column % step] for column in range(a.shape[1])]


def _parse_format(text: str, *, integers: bool) -> list[Conversion]:
    """The conversions in a format for a matrix of integers or of reals. Raises Failure."""

    def refusal(code: Code, reason: str) -> Failure:
        return Failure(code, f'The format "{text[:80]}" cannot be used: {reason}.')

    try:
        parsed = conversions.parse(text, _FOR_INTEGERS if integers else _FOR_REALS, WIDEST_FIELD)
    except conversions.ConversionError as error:
        limit = f" (the most is {WIDEST_FIELD})" if error.fault is Fault.TOO_WIDE else ""
        raise refusal(_FORMAT_CODES[error.fault], error.fault.value + limit) from None
    for conversion in parsed:
        is_w = conversion.letter in "wW"
        if is_w and not (conversion.width and conversion.precision):
            raise refusal(Code.IMSLS_FORMAT_BAD_CONV, "W needs a width and at least one digit, as in %10.4W")
        if conversion.width and (conversion.precision or 0) > conversion.width - (2 if is_w else 0):
            raise refusal(Code.IMSLS_FORMAT_TOO_NARROW, "a field is too narrow for the digits asked of it")
    return parsed


def _integer_conversion(values: NDArray[np.generic]) -> Conversion:
    """The default for integers, with room for the longest number and a sign."""
    largest = np.abs(values.astype(np.int64)).max(initial=0)
    return Conversion("d", len(str(largest)) + 1)


def _resolve_w(conversion: Conversion, values: NDArray[np.generic]) -> Conversion:
    """The C conversion that stands for a W, given the values it is to print. Any other stays as it is."""
    if conversion.letter not in "wW":
        return conversion
    finite = [value for value in values.tolist() if math.isfinite(value)]
    extremes = min(finite, default=0), max(finite, default=0)
    largest = max(map(abs, extremes))
    digits = conversion.precision or 1
    integer_digits = len(str(int(largest))) if largest >= 1 else 0
    decimals = max(digits - integer_digits, 0)
    integer_width = max(len(f"{value:.{decimals}f}".partition(".")[0]) for value in extremes)
    if integer_width > conversion.width or 0 < largest < _SMALLEST_FIXED:
        return replace(conversion, letter="e", precision=digits - 1)
    needed = 0
    for value in finite:
        needed = max(needed, len(f"{value:.{decimals}f}".partition(".")[2].rstrip("0")))
        if needed == decimals:
            break
    return replace(conversion, letter="f", precision=needed)
