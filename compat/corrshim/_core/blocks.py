"""The rows that count, a block at a time. Rows without weight are gone before any arithmetic sees them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .table import Array, Missing, Table
from .tally import rows_with

_SAMPLE_ROWS = 64


class Block(NamedTuple):
    values: Array
    low: Array | None  # the digits of large integers that `values` lacks
    root: Array | None  # of frequency times weight; one column, or one for each of `values`
    gaps: Array | None  # only under pairwise deletion


def blocks(table: Table, missing: Missing, size: int) -> Iterator[Block]:
    for part in table.slices(size):
        block = read_block(table, missing, part)
        if len(block.values):
            yield block


def sample_median(table: Table, missing: Missing) -> Array:
    """For each column a middling one of its own values, or 0 if the sample has none."""
    step = (table.rows // _SAMPLE_ROWS) | 1
    block = read_block(table, missing, slice(0, table.rows, step))
    if not len(block.values):
        return np.zeros(table.columns)
    ordered = block.values.copy()
    ordered.sort(axis=0)
    if block.gaps is None:
        return ordered[len(ordered) // 2]
    middle = ordered[(len(ordered) - block.gaps.sum(axis=0)) // 2, np.arange(table.columns)]
    return np.where(np.isfinite(middle), middle, 0.0)


def read_block(table: Table, missing: Missing, part: slice) -> Block:
    values = table.read(part)
    low = None if table.read_low is None else table.read_low(part)
    root = keep = None
    for vector in (table.frequencies, table.weights):
        if vector is not None:
            factor = np.sqrt(vector[part], dtype=np.float64)
            root = factor if root is None else root * factor
            keep = root > 0
    if missing is Missing.LISTWISE:
        complete = ~rows_with(np.isnan(values))
        keep = complete if keep is None else keep & complete
    if keep is not None and not keep.all():
        kept = np.flatnonzero(keep)
        values = values.take(kept, axis=0) if values.flags.c_contiguous else values.T[:, kept].T
        low = None if low is None else low[kept]
        root = None if root is None else root[kept]
    gaps = np.isnan(values) if missing is Missing.PAIRWISE else None
    return Block(np.asarray(values, np.float64), low, None if root is None else root[:, None], gaps)
