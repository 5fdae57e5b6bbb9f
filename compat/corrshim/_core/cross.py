"""The p columns of one table against the q of another, at a cost in proportion to p q.

Every method makes a square matrix of one table. So the two are cut into runs of columns, and each run of
one is joined to each run of the other. A part of the result is a corner of that small table's matrix.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .table import Array, Missing, Reader, Table, rows_with

# With fewer columns than this in a run, starting on it would take longer than the work.
_SHORTEST_RUN = 64
# A joined table of so few cells is copied whole, which lets a kernel read it in place.
_MOST_CELLS_COPIED = 2**22
_CELLS_AT_ONCE = 2**18


class Corner(NamedTuple):
    """Where the matrix of a joined table belongs in the result (p, q)."""

    x: range
    y: range
    p: int

    @property
    def is_x_first(self) -> bool:
        """The shorter run stands first, since the rank methods take one column against many."""
        return len(self.x) <= len(self.y)

    @property
    def split(self) -> int:
        """The number of columns in the first run."""
        return min(len(self.x), len(self.y))

    @property
    def columns(self) -> list[int]:
        """The numbers of the joined table's columns, where those of y count on from those of x."""
        x, y = list(self.x), [self.p + column for column in self.y]
        return x + y if self.is_x_first else y + x

    def store(self, whole: Array, own: Array) -> None:
        """Put the corner of the joined table's `own` matrix in its place."""
        corner = own[: self.split, self.split :]
        whole[self.x.start : self.x.stop, self.y.start : self.y.stop] = (
            corner if self.is_x_first else corner.T
        )


def joined_runs(x: Table, y: Table, missing: Missing, longest: int) -> Iterator[tuple[Corner, Table]]:
    """Tables that between them hold every pair, in runs of at most `longest` columns.

    They have the weights and frequencies of x. Under listwise deletion each has a gap in every row that has
    one anywhere in x or y.
    """
    dropped = incomplete_rows(x) | incomplete_rows(y) if missing is Missing.LISTWISE else None
    length = min(max(min(x.columns, y.columns), _SHORTEST_RUN), longest)
    for x_run in _runs(x.columns, length):
        some_x = _only(x, x_run)
        for y_run in _runs(y.columns, length):
            corner, some_y = Corner(x_run, y_run, x.columns), _only(y, y_run)
            yield corner, joined(*((some_x, some_y) if corner.is_x_first else (some_y, some_x)), dropped)


def incomplete_rows(table: Table) -> Array:
    """(n): whether each row has a gap."""
    found = np.empty(table.rows, bool)
    for part in table.slices(max(_CELLS_AT_ONCE // table.columns, 256)):
        found[part] = rows_with(np.isnan(table.read(part)))
    return found


def square_around(corner: Array, with_itself: Callable[[int], Array]) -> Array:
    """The symmetric matrix of a joined table, for a method that has found only its `corner`.

    The diagonal tells which column is to blame for a NaN. `with_itself(j)` gives the matrix (1, 1) of column
    j, and is called only for one that has no coefficient with any other.
    """
    split, size = len(corner), sum(corner.shape)
    r = np.eye(size)
    r[:split, split:], r[split:, :split] = corner, corner.T
    undefined = np.isnan(corner)
    for j in np.flatnonzero(np.concatenate([undefined.all(axis=1), undefined.all(axis=0)])):
        r[j, j] = np.rint(with_itself(int(j))[0, 0])
    return r


def _runs(columns: int, longest: int) -> list[range]:
    count = -(-columns // longest)
    return [range(*ends) for ends in pairwise(columns * i // count for i in range(count + 1))]


def _only(table: Table, run: range) -> Table:
    return table if len(run) == table.columns else table.only(np.arange(run.start, run.stop))


def joined(first: Table, second: Table, dropped: Array | None = None) -> Table:
    """The columns of both, with the weights and frequencies of either, and a gap in any `dropped` rows."""
    both, rows, columns = (first, second), first.rows, first.columns + second.columns

    def read(part: slice) -> Array:
        block = _side_by_side([table.read(part) for table in both])
        if dropped is not None:
            block[dropped[part], 0] = np.nan
        return block

    def low_digits_of(table: Table) -> Reader:
        return table.read_low or (lambda part: np.zeros((len(range(rows)[part]), table.columns)))

    def read_low(part: slice) -> Array:
        return _side_by_side([low_digits_of(table)(part) for table in both])

    if first.read_low or second.read_low:
        whole = Table(rows, columns, read, read_low=read_low)
    elif rows * columns <= _MOST_CELLS_COPIED:
        whole = Table.of(read(slice(None)))
    else:
        whole = Table(rows, columns, read)
    if first.losses is not None or second.losses is not None:
        whole.losses = np.concatenate(
            [np.zeros(table.columns, int) if table.losses is None else table.losses for table in both]
        )
    weighted = first if first.weighted else second
    whole.weights, whole.frequencies = weighted.weights, weighted.frequencies
    return whole


def _side_by_side(blocks: list[Array]) -> Array:
    """A float64 copy, in the memory order of the second block, which is usually the wider."""
    first, second = blocks
    by_rows = second.shape[1] > 1 and abs(second.strides[1]) < abs(second.strides[0])
    whole = np.empty((len(first), first.shape[1] + second.shape[1]), order="C" if by_rows else "F")
    whole[:, : first.shape[1]], whole[:, first.shape[1] :] = first, second
    return whole
