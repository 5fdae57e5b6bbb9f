"""Which cells of a matrix are shown, and how columns and long lines are fitted to a page."""

from collections.abc import Sequence
from enum import Enum

import numpy as np
from numpy.typing import NDArray


class Part(Enum):
    """The part of a matrix that is printed. The strict triangles leave out the diagonal."""

    ALL = "all"
    LOWER = "lower"
    UPPER = "upper"
    STRICTLY_LOWER = "strictly lower"
    STRICTLY_UPPER = "strictly upper"

    def mask(self, rows: int, columns: int) -> NDArray[np.bool_]:
        """An array (rows, columns) that is True in the cells of this part."""
        if self is Part.ALL:
            return np.ones((rows, columns), bool)
        diagonal_below = self in (Part.LOWER, Part.STRICTLY_UPPER)
        below = np.tri(rows, columns, 0 if diagonal_below else -1, dtype=bool)
        return below if self in (Part.LOWER, Part.STRICTLY_LOWER) else ~below


def column_blocks(widths: Sequence[int], room: int) -> list[slice]:
    """Split columns of these widths into slices that each fit in `room`. A wider column stands alone."""
    blocks = []
    start = used = 0
    for column, width in enumerate(widths):
        if column > start and used + width > room:
            blocks.append(slice(start, column))
            start, used = column, 0
        used += width
    return [*blocks, slice(start, len(widths))]


def wrap(line: str, width: int) -> list[str]:
    """Break a line into pieces of at most `width` characters, at blanks where possible.

    Unlike textwrap, this takes no other character for a blank.
    """
    pieces = []
    while len(line) > width:
        blank = line.rfind(" ", 1, width + 1)
        end = blank if blank > 0 else width
        pieces.append(line[:end].rstrip(" "))
        line = line[end:].lstrip(" ")
    return [*pieces, line] if line or not pieces else pieces
