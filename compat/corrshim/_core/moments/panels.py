"""A wide table with gaps, a few columns at a time: the sums for all would take five to eight matrices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, product
from typing import Any, NamedTuple

import numpy as np

from .. import kernels
from ..table import Array, Missing, Table

_WIDE = 512
# With more rows than this for each column, the sums are no larger than the data.
_TALL = 10
# Every two runs of columns make a panel. Without a kernel the runs are long, to suit BLAS.
_RUNS = 7
# The columns of a matrix whose order is a power of two collide in the cache.
_SHORT_OF_A_POWER = 4


class Panel(NamedTuple):
    """Two runs of columns as a table, or one run of them all."""

    table: Table
    runs: Sequence[range]

    @property
    def columns(self) -> list[int]:
        return [column for run in self.runs for column in run]

    def store(self, whole: Array, own: Any) -> None:
        """Put a result for these columns in its place in a vector or a square matrix for all."""
        if len(self.runs) == 1:
            whole[...] = own
            return
        own = np.broadcast_to(own, (self.table.columns,) * whole.ndim)
        stops = accumulate(map(len, self.runs))
        moves = [
            (slice(r.start, r.stop), slice(stop - len(r), stop))
            for r, stop in zip(self.runs, stops, strict=True)
        ]
        for along_each_axis in product(moves, repeat=whole.ndim):
            target, source = zip(*along_each_axis, strict=True)
            whole[target] = own[source]


def needs_panels(table: Table, missing: Missing) -> bool:
    if missing is not Missing.PAIRWISE or table.columns <= _WIDE or table.rows > _TALL * table.columns:
        return False
    return any(np.isnan(table.read(part)).any() for part in table.slices(max(table.columns // 8, 1)))


def panels(table: Table, missing: Missing) -> Iterator[Panel]:
    """Between them they hold every pair of columns. Most tables are their own only panel."""
    if not needs_panels(table, missing):
        yield Panel(table, [range(table.columns)])
        return
    m, widest = table.columns, kernels.widest_with_gaps(table)
    length = widest // 2 - _SHORT_OF_A_POWER if widest else -(-m // _RUNS)
    for runs in combinations([range(m)[start : start + length] for start in range(0, m, length)], 2):
        yield Panel(table.only(np.concatenate(runs)), runs)
