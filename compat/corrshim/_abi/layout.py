"""Where an array's elements lie."""

from functools import lru_cache
from typing import NamedTuple


class Layout(NamedTuple):
    shape: tuple[int, ...]
    steps: tuple[int, ...]  # in elements
    span: int  # elements from the first to the last
    by_rows: bool


@lru_cache(maxsize=256)
def layout_of(ld: int | None, by_rows: bool, rows: int, columns: int | None = None) -> Layout:
    """`ld` is a matrix's leading dimension or a vector's stride; None means no padding."""
    rows = max(rows, 0)
    if columns is None:
        step = 1 if ld is None else ld
        return Layout((rows,), (step,), rows and (rows - 1) * step + 1, False)
    columns = max(columns, 0)
    if ld is None:
        ld = columns if by_rows else rows
    steps = (ld, 1) if by_rows else (1, ld)
    span = rows * columns and (rows - 1) * steps[0] + (columns - 1) * steps[1] + 1
    return Layout((rows, columns), steps, span, by_rows)


@lru_cache(maxsize=256)
def strides_of(layout: Layout, size: int) -> tuple[int, ...]:
    """In bytes. The stride of a single row or column is never used, and may be too large to hold."""
    return tuple(min(step, layout.span) * size for step in layout.steps)
