"""The layout of write_matrix."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from .._abi.declaration import Failure
from .._text.conversions import Conversion
from .._text.tables import Part, column_blocks, wrap
from . import write_formats
from .constants import Imsls_code as Code

LONGEST_TITLE = 255
DEFAULT_FORMATS = ("%10.4W", "%12.6W", "%22.5e")
PAGING_OFF = -2
PAGE_PER_CALL = -1
_GAP = "  "

# Text, the first number to count from, or no labels.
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


@dataclass(frozen=True)
class _Column:
    heading: list[str]
    cells: list[str]
    width: int


@dataclass(frozen=True)
class _Block:
    header: list[str]
    rows: list[list[str]]


def default_labels(count: int) -> Labels:
    return 1 if count > 1 else None


def write_matrix(
    title: str,
    a: NDArray[np.generic],
    settings: Settings,
    *,
    part: Part = Part.ALL,
    form: str | None = None,
    row_labels: Labels,
    column_labels: Labels,
) -> tuple[str, Settings]:
    """The text for `a` as it is to appear, and the settings for the next call.

    Text for the columns has one more label in front, which heads the row labels.
    """
    if len(title) > LONGEST_TITLE:
        raise Failure(
            Code.IMSLS_LONG_TITLE, f"The title has {len(title)} characters. The most is {LONGEST_TITLE}."
        )
    shown = part.mask(*a.shape)
    fields = _fields(a, shown, form, settings)
    if isinstance(column_labels, Sequence):
        corner, *headings = column_labels
    else:
        corner, headings = "", _numbers(column_labels, a.shape[1])
    stubs, stub_heading, stub_width = _stubs(row_labels, corner, len(a), fields, settings.page_width)
    room = settings.page_width - (stub_width + len(_GAP) if stub_width else 0)
    columns = [
        _column(_lines(heading, room), field, values, show, " " if settings.nan_char else ".")
        for heading, field, values, show in zip(headings, fields, a.T, shown.T, strict=True)
    ]
    spans = column_blocks([column.width + len(_GAP) for column in columns], room + len(_GAP))
    groups = [columns[span] for span in spans]
    width = settings.page_width - room + max(len(_GAP.join(" " * c.width for c in group)) for group in groups)
    title_lines, indent = _arrange(title, width, settings)

    def block(group: list[_Column], rows: range) -> _Block:
        def lines(stub: list[str], body: list[str]) -> list[str]:
            pairs = zip_longest(stub if stub_width else [], body, fillvalue="")
            return [indent + left.ljust(settings.page_width - room) + right for left, right in pairs]

        header = [] if column_labels is None else lines(*_header(stub_heading, group))
        return _Block(header, [lines(stubs[i], [_GAP.join(c.cells[i] for c in group)]) for i in rows])

    step = len(a) if len(groups) == 1 else max(settings.row_wrap, 1)
    bands = (range(len(a))[start : start + step] for start in range(0, len(a), step))
    return _paginate(title_lines, (block(group, band) for band in bands for group in groups), settings)


def _fields(
    a: NDArray[np.generic], shown: NDArray[np.bool_], form: str | None, settings: Settings
) -> list[Conversion]:
    integers = a.dtype.kind in "iu"
    if form is None and integers:
        cycle = [write_formats.for_integers(a[shown])]
    else:
        cycle = write_formats.parse(
            DEFAULT_FORMATS[settings.format] if form is None else form, integers=integers
        )
    cycle = cycle[: a.shape[1]]
    step = len(cycle)
    cycle = [write_formats.resolve(each, a[:, k::step][shown[:, k::step]]) for k, each in enumerate(cycle)]
    return [cycle[column % step] for column in range(a.shape[1])]


def _numbers(first: int | None, count: int) -> list[str]:
    return [""] * count if first is None else [str(first + k) for k in range(count)]


def _lines(label: str, width: int) -> list[str]:
    return [piece for line in label.split("\n") for piece in wrap(line, width)]


def _stubs(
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
    stubs = [_lines(text, room) for text in [heading, *texts]]
    width = max(len(line) for stub in stubs for line in stub)
    top, *stubs = stubs if is_text else [[line.rjust(width) for line in stub] for stub in stubs]
    return stubs, top, width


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


def _header(stub: list[str], columns: list[_Column]) -> tuple[list[str], list[str]]:
    """Headings of several lines all end on the last one."""
    height = max(len(stub), *(len(column.heading) for column in columns))

    def lowered(lines: list[str]) -> list[str]:
        return [""] * (height - len(lines)) + lines

    padded = [[line.rjust(column.width) for line in lowered(column.heading)] for column in columns]
    return lowered(stub), [_GAP.join(line) for line in zip(*padded, strict=True)]


def _arrange(title: str, table_width: int, settings: Settings) -> tuple[list[str], str]:
    """Centre the title and the table on each other: the title's lines, and the table's indent."""
    lines = _lines(title, settings.page_width) if title else []
    lengths = [len(line) for line in lines]
    if title.endswith("\n"):
        lengths[-2] += 1
    span = settings.page_width
    if not settings.centering:
        span = min(span, max([table_width, *lengths]))

    def indent(length: int) -> str:
        return " " * ((span - length + 1) // 2)

    return [indent(length) + line for line, length in zip(lines, lengths, strict=True)], indent(table_width)


def _paginate(title: list[str], blocks: Iterator[_Block], settings: Settings) -> tuple[str, Settings]:
    """A page starts with a form feed and repeats the column labels. A row stays in one piece."""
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
