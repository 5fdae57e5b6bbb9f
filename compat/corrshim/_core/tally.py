"""The pass before the sums: check the weights, and count rows and gaps."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .cascade import cascade
from .conditions import NegativeFrequency, NegativeWeight
from .table import Array, Missing, Table

_VECTOR_BLOCK = 32768


class Tally(NamedTuple):
    """The first three are scalars, or square where pairs of columns have rows of their own."""

    rows: Any  # those of positive weight and frequency
    frequency: Any
    weight: Any
    total_frequency: Any
    total_weight: Any
    incomplete_rows: Any

    def plus(self, other: Tally) -> Tally:
        return Tally(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


def tally(table: Table, missing: Missing) -> Tally:
    if weighted := table.weighted:
        _check_factors(table, missing)
    if not table.rows or (missing is Missing.PROPAGATE and not weighted):
        return Tally._make(_alike(float(table.rows), 0))
    size = _VECTOR_BLOCK if missing is Missing.PROPAGATE else table.block_rows
    return Tally(*cascade(_count(table, missing, part) for part in table.slices(size)))


def _alike(rows: float, incomplete: int) -> list[Any]:
    return [rows, rows, rows, rows, rows, incomplete]


def _check_factors(table: Table, missing: Missing) -> None:
    for vector, condition in ((table.frequencies, NegativeFrequency), (table.weights, NegativeWeight)):
        if vector is None:
            continue
        for part in table.slices(_VECTOR_BLOCK):
            values = vector[part]
            bad = (values < 0) | (~np.isfinite(values) if missing is Missing.PROPAGATE else np.isinf(values))
            if bad.any():
                row = part.start + bad.argmax()
                raise condition(row, vector[row])


def _count(table: Table, missing: Missing, part: slice) -> list[Any]:
    size = part.stop - part.start
    gaps = None if missing is Missing.PROPAGATE else np.isnan(table.read(part))
    if gaps is not None and not gaps.any():
        gaps = None
    if not table.weighted:
        if gaps is None:
            return _alike(float(size), 0)
        incomplete = int(np.count_nonzero(rows_with(gaps)))
        if missing is Missing.LISTWISE:
            return _alike(float(size - incomplete), incomplete)
        shared = _shared_rows(~gaps)
        return [shared, shared, shared, float(size), float(size), incomplete]

    f, w = (
        np.ones(size) if vector is None else vector[part].astype(np.float64)
        for vector in (table.frequencies, table.weights)
    )
    unknown = np.isnan(f + w)
    flawed = unknown if gaps is None else unknown | rows_with(gaps)
    dropped = unknown if missing is Missing.PAIRWISE else flawed
    f[dropped] = w[dropped] = 0.0
    live, v = (f > 0) & (w > 0), f * w
    totals = [float(f.sum()), float(v.sum())]
    counts: list[Any] = [float(np.count_nonzero(live)), *totals]
    if gaps is not None and missing is Missing.PAIRWISE:
        present = (~gaps).astype(np.float64)
        frequency = _shared_sum(present, f)
        weight = frequency if table.weights is None else _shared_sum(present, v)
        counts = [_shared_rows(~gaps & live[:, None]), frequency, weight]
    return [*counts, *totals, int(np.count_nonzero(flawed))]


def rows_with(marks: Array) -> Array:
    """marks.any(axis=1), which is slow along short rows."""
    return np.logical_or.reduce(np.asfortranarray(marks) if marks.shape[1] < 32 else marks, axis=1)


def _shared_rows(present: Array) -> Array:
    mask = present.astype(np.float32)  # exact for the rows of one block
    return (mask.T @ mask).astype(np.float64)


def _shared_sum(present: Array, values: Array) -> Array:
    sums = present.T @ (present * np.minimum(values, np.finfo(np.float64).max)[:, None])
    return np.maximum(sums, sums.T)
