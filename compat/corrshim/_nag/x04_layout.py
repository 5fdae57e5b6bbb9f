"""The lines that the X04C printers make of a matrix. Start with `records`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._text import conversions, fortran
from .._text.tables import Part, column_blocks

_DEFAULT_LINE = 80
_LONGEST_LINE = 132
_MATLAB = "MATLAB"

Field = fortran.Descriptor | conversions.Conversion
Labels = Sequence[str] | Literal["numbers"] | None


class UnusableFormat(ValueError):
    """`form` is not one format for a real number."""


class NoRoom(ValueError):
    """`ncols` and `indent` leave no room for the row labels and one column."""


@dataclass(frozen=True)
class Cells:
    """What is printed: `values` is zero wherever `shown` is false."""

    values: NDArray[np.float64]
    shown: NDArray[np.bool_]

    @classmethod
    def of(cls, a: NDArray[np.floating], matrix: str, diag: str) -> "Cells":
        """`matrix` is G, L or U. `diag` is N, U or B, and counts only for a triangle."""
        part = {"G": Part.ALL, "L": Part.LOWER, "U": Part.UPPER}[matrix]
        shown = part.mask(*a.shape)
        own_diagonal = part is Part.ALL or diag == "N"
        if not own_diagonal:
            np.fill_diagonal(shown, False)
        values = np.zeros(a.shape)
        np.copyto(values, a, where=shown)
        if not own_diagonal and diag == "U":
            np.fill_diagonal(shown, True)
            np.fill_diagonal(values, 1)
        return cls(values, shown)

    @classmethod
    def of_packed(
        cls, a: NDArray[np.floating], n: int, uplo: str, diag: str, *, by_rows: bool = False
    ) -> "Cells":
        """From a triangle of order `n`, packed by columns or `by_rows`. `uplo` is L or U."""
        n = max(n, 0)
        square = np.zeros((n, n))
        stored = (Part.UPPER if uplo == "U" else Part.LOWER).mask(n, n)
        target, stored = (square, stored) if by_rows else (square.T, stored.T)
        target[stored] = a[: n * (n + 1) // 2]
        return cls.of(square, uplo, diag)


class Options(NamedTuple):
    """The arguments that X04CBF has beyond those of X04CAF. The defaults are what X04CAF does."""

    form: str = ""
    row_labels: Labels = "numbers"
    column_labels: Labels = "numbers"
    ncols: int = _DEFAULT_LINE
    indent: int = 0


PLAIN = Options()


@dataclass(frozen=True)
class Style:
    """What differs between the Fortran and the C library's printers."""

    header_margin: int
    narrow: Field  # for numbers up to 1
    wide: Field  # for those up to 9999.9999
    exponential: Field
    full_precision: Field

    def field(self, form: str, cells: Cells) -> Field:
        """How each number is printed, given FORM without its blanks. Raises UnusableFormat."""
        if not form:
            return self._automatic(cells)
        if form == "*":
            return self.full_precision
        try:
            is_fortran = isinstance(self.narrow, fortran.Descriptor)
            return _descriptor(form) if is_fortran else _conversion(form, cells)
        except (fortran.DescriptorError, conversions.ConversionError, UnusableFormat) as error:
            raise UnusableFormat(f"On entry, the format is {form!a}.\nIt cannot be used: {error}.") from None

    def _automatic(self, cells: Cells) -> Field:
        sizes = np.abs(cells.values[~np.isnan(cells.values)])
        sizes = sizes[sizes > 0]
        largest = sizes.max(initial=0)
        if sizes.min(initial=1) < 0.001 or largest > 9999.9999:
            return self.exponential
        return self.narrow if largest <= 1 else self.wide


FORTRAN = Style(
    header_margin=2,
    narrow=fortran.Descriptor("F", 8, 4),
    wide=fortran.Descriptor("F", 11, 4),
    exponential=fortran.Descriptor("E", 13, 4, scale=1),
    full_precision=fortran.Descriptor("E", 25, 16, exponent_digits=3, scale=1),
)
C = Style(
    header_margin=1,
    narrow=conversions.Conversion("f", 8, 4),
    wide=conversions.Conversion("f", 11, 4),
    exponential=conversions.Conversion("e", 13, 4),
    full_precision=conversions.Conversion("e", 25, 16),
)


def records(cells: Cells, title: str, options: Options = PLAIN, style: Style = FORTRAN) -> list[str]:
    """The lines to print, without their ends. Raises UnusableFormat or NoRoom."""
    form, row_labels, column_labels, ncols, indent = options
    ncols = ncols if 0 < ncols <= _LONGEST_LINE else _DEFAULT_LINE
    indent = indent if 0 <= indent < ncols else 0
    room = ncols - indent
    title = title.rstrip(" ")
    matlab = is_matlab(form)
    field = style.field(form.strip(" ")[len(_MATLAB) if matlab else 0 :].strip(" "), cells)
    lines = [" " + title[start : start + room] for start in range(0, len(title), room)]
    if cells.values.size and matlab:
        lines = list(_assignment(cells, title, field, room))
    elif cells.values.size:
        lines += _table(cells, field, row_labels, column_labels, room, style.header_margin)
    return [(" " * indent + line).rstrip(" ") or " " for line in lines]


def is_matlab(form: str) -> bool:
    """Whether FORM asks for a MATLAB assignment, which has no labels."""
    return form.lstrip(" ").upper().startswith(_MATLAB)


def _descriptor(form: str) -> Field:
    descriptor = fortran.parse(form)
    if descriptor.letters == "I":
        raise UnusableFormat("I cannot print a real number")
    return descriptor


def _conversion(form: str, cells: Cells) -> Field:
    conversion, *others = conversions.parse(form, conversions.REAL_LETTERS, limit=999)
    if others:
        raise UnusableFormat("it holds more than one conversion")
    # C lets a number outgrow its field, which would run it into its neighbour.
    widest = max(map(len, map(conversion.format, cells.values[cells.shown].tolist())), default=0)
    return replace(conversion, width=widest + 1) if widest > conversion.width else conversion


def _label_texts(labels: Labels, count: int) -> list[str]:
    if labels == "numbers":
        return [str(number) for number in range(1, count + 1)]
    return [""] * count if labels is None else [label.rstrip(" ") for label in labels[:count]]


def _blocks(columns: int, width: int, room: int) -> list[slice]:
    if width > room:
        raise NoRoom(
            f"A column takes {width} characters, but the line length and indent leave {max(room, 0)}."
        )
    return column_blocks([width] * columns, room)


def _table(
    cells: Cells, field: Field, row_labels: Labels, column_labels: Labels, room: int, header_margin: int
) -> Iterator[str]:
    """For each block of columns that fits in `room` characters, a header and then every row."""
    rows, columns = cells.values.shape
    width = max(field.width, 1)
    stubs = _label_texts(row_labels, rows)
    stub_width = max(map(len, stubs))
    headings = _label_texts(column_labels, columns)
    if column_labels == "numbers":
        # A number that was cut short would name another column.
        headings = [heading if len(heading) <= width else "*" * width for heading in headings]
    for block in _blocks(columns, width, room - stub_width - 2):
        if block.start:
            yield ""
        if column_labels is not None:
            margin = " " * (stub_width + header_margin)
            yield margin + "".join(heading[:width].rjust(width) for heading in headings[block])
        for stub, values, shown in zip(stubs, cells.values[:, block], cells.shown[:, block], strict=True):
            pairs = zip(values.tolist(), shown.tolist(), strict=True)
            fields = "".join(field.format(value) if show else " " * width for value, show in pairs)
            yield f" {stub.rjust(stub_width)} {fields}"


def _assignment(cells: Cells, name: str, field: Field, room: int) -> Iterator[str]:
    """The matrix as a MATLAB assignment to `name`."""
    more = " ..."
    columns = cells.values.shape[1]
    ending = ";" if 2 + columns * field.width < room else more
    blocks = _blocks(columns, field.width, room - 2 - len(ending))
    yield f" {name} = [" if name else " ["
    for row in cells.values:
        for block in blocks:
            fields = "".join(_matlab_number(field.format(value)) for value in row[block].tolist())
            yield "  " + fields + (";" if block.stop == columns else more)
    yield "     ];"


def _matlab_number(text: str) -> str:
    """MATLAB would read Fortran's 1.0+100 as a sum, and two full fields as one number."""
    text = re.sub(r"(?<=[0-9.])(?=[+-][0-9])", "E", text).replace("Infinity", "Inf").rjust(len(text))
    return text if text.startswith(" ") else " " + text
