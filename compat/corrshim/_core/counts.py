"""How many rows of a table count, and the sums of their frequencies and weights."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from . import kernels
from .conditions import NegativeFrequency, NegativeWeight
from .packed import unpack
from .scaled import diagonal
from .summation import tree_sum
from .table import VECTOR_BLOCK_ROWS, Array, Missing, Table, rows_with


class RowCounts(NamedTuple):
    """Counts of rows with frequencies f and weights w.

    The first three are numbers, or (m, m) where each pair of columns has rows of its own.
    """

    rows: Any  # the number with a positive frequency and weight
    frequency: Any  # Σf, with the rows of weight zero
    weight: Any  # Σfw
    # Σf and Σfw over all the rows used. Under pairwise deletion that is all whose f and w are present.
    total_frequency: Any
    total_weight: Any
    # The number with a gap in the data, the frequency or the weight; 0 where gaps propagate.
    incomplete_rows: Any

    @property
    def is_per_pair(self) -> bool:
        """Whether the pairs have rows of their own: deletion is pairwise, and there are gaps."""
        return isinstance(self.rows, np.ndarray)

    def shares_all_rows(self) -> Array:
        """For counts per pair, (m, m): whether column k is present in every row that column j has."""
        return self.rows == diagonal(self.rows)

    def plus(self, other: RowCounts) -> RowCounts:
        """The counts of both sets of rows."""
        return RowCounts(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


def count_rows(table: Table, missing: Missing) -> RowCounts:
    """The counts of a table under this treatment of gaps. Raises NegativeFrequency or NegativeWeight."""
    if weighted := table.weighted:
        _check_weights(table, missing)
    if not table.rows or (missing is Missing.PROPAGATE and not weighted):
        return RowCounts._make(_unweighted(float(table.rows), 0))
    if missing is Missing.PAIRWISE and (found := kernels.shared_rows(table)):
        shared, incomplete = found
        each = unpack(shared, table.columns) if incomplete else float(table.rows)
        return RowCounts(each, each, each, float(table.rows), float(table.rows), incomplete)
    size = VECTOR_BLOCK_ROWS if missing is Missing.PROPAGATE else table.block_rows
    return RowCounts(*tree_sum(_count_block(table, missing, part) for part in table.slices(size)))


def _unweighted(rows: float, incomplete: int) -> list[Any]:
    """The fields of `RowCounts` where every frequency and weight is 1, and all pairs have the same rows."""
    return [rows, rows, rows, rows, rows, incomplete]


def _check_weights(table: Table, missing: Missing) -> None:
    for vector, condition in ((table.frequencies, NegativeFrequency), (table.weights, NegativeWeight)):
        if vector is None:
            continue
        for part in table.slices(VECTOR_BLOCK_ROWS):
            values = vector[part]
            bad = (values < 0) | (~np.isfinite(values) if missing is Missing.PROPAGATE else np.isinf(values))
            if bad.any():
                row = part.start + bad.argmax()
                raise condition(row, vector[row])


def _count_block(table: Table, missing: Missing, part: slice) -> list[Any]:
    """The fields of `RowCounts` for one run of rows."""
    size = part.stop - part.start
    gaps = None if missing is Missing.PROPAGATE else np.isnan(table.read(part))
    if gaps is not None and not gaps.any():
        gaps = None
    if not table.weighted:
        if gaps is None:
            return _unweighted(float(size), 0)
        incomplete = int(np.count_nonzero(rows_with(gaps)))
        if missing is Missing.LISTWISE:
            return _unweighted(float(size - incomplete), incomplete)
        shared = _shared_rows(~gaps)
        return [shared, shared, shared, float(size), float(size), incomplete]

    f, w = table.frequencies_and_weights(part)
    unknown = np.isnan(f + w)
    incomplete_rows = unknown if gaps is None else unknown | rows_with(gaps)
    dropped = unknown if missing is Missing.PAIRWISE else incomplete_rows
    f[dropped] = w[dropped] = 0.0
    positive, v = (f > 0) & (w > 0), f * w
    totals = [float(f.sum()), float(v.sum())]
    counts: list[Any] = [float(np.count_nonzero(positive)), *totals]
    if gaps is not None and missing is Missing.PAIRWISE:
        present = (~gaps).astype(np.float64)
        frequency = _shared_sum(present, f)
        weight = frequency if table.weights is None else _shared_sum(present, v)
        counts = [_shared_rows(~gaps & positive[:, None]), frequency, weight]
    return [*counts, *totals, int(np.count_nonzero(incomplete_rows))]


def _shared_rows(present: Array) -> Array:
    mask = present.astype(np.float32)  # exact for the rows of one block
    return (mask.T @ mask).astype(np.float64)


def _shared_sum(present: Array, values: Array) -> Array:
    """For each pair of columns, the sum of `values` (rows) over the rows where both are `present`."""
    sums = present.T @ (present * np.minimum(values, np.finfo(np.float64).max)[:, None])
    return np.maximum(sums, sums.T)
