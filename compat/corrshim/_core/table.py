"""Data as the numerics see it: rows that are read a block at a time, their weights, and their counts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from . import kernels
from .conditions import NegativeFrequency, NegativeWeight
from .packed import unpack
from .summation import tree_sum

Array = np.ndarray[Any, np.dtype[Any]]
Reader = Callable[[slice], Array]

EXACT_INTEGERS = 2**53
# Of a float and its low digits together. With no more, the low digits of close values subtract exactly.
KEPT_BITS = 105
MOST_BLOCK_ROWS = 4096
_VECTOR_BLOCK = 32768


class Missing(Enum):
    PROPAGATE = "propagate"
    LISTWISE = "listwise"
    PAIRWISE = "pairwise"


@dataclass
class Table:
    """`read(rows)` gives those rows as a 2-D array of any real type and order, with NaN at the gaps.

    The slice may have a step, and the same rows may be asked for again. What is returned is never written
    to, so it may be a view. `read_low`, for values with more digits than a float64, gives `low_digits` of
    the same rows, and `losses` says for each column what even those lack, in the modern API's terms.
    Where the data lies in one `array`, as all its columns or the `chosen` ones, a kernel reads it there.
    Elsewhere `select` may give some of the columns, more cheaply than by reading them all.
    """

    rows: int
    columns: int
    read: Reader
    weights: Array | None = None
    frequencies: Array | None = None
    read_low: Reader | None = None
    array: Array | None = None
    chosen: Array | None = None
    select: Callable[[Array], Table] | None = None
    losses: Array | None = None

    @classmethod
    def of(cls, x: Any, weights: Any = None, frequencies: Any = None) -> Table:
        """A real 2-D array, read in place."""
        is_plain = type(x) is np.ndarray and x.ndim == 2 and x.dtype.kind == "f" and x.itemsize <= 8
        data = x if is_plain else _real(x, "the data", 2)
        rows, columns = data.shape
        if not columns:
            raise ValueError("the data must have at least one column")
        return cls(
            rows,
            columns,
            data.__getitem__,
            None if weights is None else _per_row(weights, "the weights", rows),
            None if frequencies is None else _per_row(frequencies, "the frequencies", rows),
            None if is_plain or not has_low_digits(data) else lambda part: low_digits(data[part]),
            data,
        )

    @classmethod
    def of_columns(
        cls, x: Array, columns: Array | slice, weights: Array | None = None, frequencies: Array | None = None
    ) -> Table:
        """Some columns of an array that has no integers past 2**53, read in place."""
        if not isinstance(columns, slice) and (np.diff(columns) == 1).all():
            columns = slice(columns[0], columns[-1] + 1)
        if isinstance(columns, slice):
            return cls.of(x[:, columns], weights, frequencies)
        chosen = columns.astype(np.int32)
        return cls(
            len(x), len(chosen), lambda rows: x[rows][:, columns], weights, frequencies, None, x, chosen
        )

    @property
    def weighted(self) -> bool:
        return self.weights is not None or self.frequencies is not None

    @property
    def block_rows(self) -> int:
        """Few enough rows to stay in the cache, but enough to outweigh handling a matrix of results."""
        return min(max(40960 // self.columns, 8 * self.columns), MOST_BLOCK_ROWS) // 128 * 128

    def rows_in(self, part: slice) -> Table:
        rows = range(self.rows)[part]

        def within(read: Reader) -> Reader:
            return lambda inner: read(slice(rows[inner].start, rows[inner].stop, rows[inner].step))

        weights, frequencies = (None if v is None else v[part] for v in (self.weights, self.frequencies))
        read_low = self.read_low and within(self.read_low)
        array = None if self.array is None else self.array[part]
        return Table(
            len(rows), self.columns, within(self.read), weights, frequencies, read_low, array, self.chosen
        )

    def only(self, columns: Array) -> Table:
        if self.array is not None and self.read_low is None:
            chosen = columns if self.chosen is None else self.chosen[columns]
            return Table.of_columns(self.array, chosen, self.weights, self.frequencies)
        if self.select:
            return replace(self.select(columns), weights=self.weights, frequencies=self.frequencies)

        def some(read: Reader) -> Reader:
            return lambda rows: read(rows)[:, columns]

        read_low = self.read_low and some(self.read_low)
        return Table(self.rows, len(columns), some(self.read), self.weights, self.frequencies, read_low)

    def slices(self, size: int) -> Iterator[slice]:
        for start in range(0, self.rows, size):
            yield slice(start, min(start + size, self.rows))


class Block(NamedTuple):
    """Some of the rows that count. Rows without weight are gone before any arithmetic sees them."""

    values: Array
    low: Array | None  # the digits that `values` lacks
    sqrt_weight: Array | None  # of frequency times weight; one column, or one for each of `values`
    gaps: Array | None  # only under pairwise deletion


def blocks(table: Table, missing: Missing, size: int) -> Iterator[Block]:
    for part in table.slices(size):
        block = read_block(table, missing, part)
        if len(block.values):
            yield block


def read_block(table: Table, missing: Missing, part: slice) -> Block:
    values = table.read(part)
    low = None if table.read_low is None else table.read_low(part)
    sqrt_weight = keep = None
    for vector in (table.frequencies, table.weights):
        if vector is not None:
            factor = np.sqrt(vector[part], dtype=np.float64)
            sqrt_weight = factor if sqrt_weight is None else sqrt_weight * factor
            keep = sqrt_weight > 0
    if missing is Missing.LISTWISE:
        complete = ~rows_with(np.isnan(values))
        keep = complete if keep is None else keep & complete
    if keep is not None and not keep.all():
        kept = np.flatnonzero(keep)
        values = values.take(kept, axis=0) if values.flags.c_contiguous else values.T[:, kept].T
        low = None if low is None else low[kept]
        sqrt_weight = None if sqrt_weight is None else sqrt_weight[kept]
    gaps = np.isnan(values) if missing is Missing.PAIRWISE else None
    sqrt_weight = None if sqrt_weight is None else sqrt_weight[:, None]
    return Block(np.asarray(values, np.float64), low, sqrt_weight, gaps)


class RowCounts(NamedTuple):
    """The first three are scalars, or square where pairs of columns have rows of their own."""

    rows: Any  # those of positive weight and frequency
    frequency: Any
    weight: Any
    total_frequency: Any
    total_weight: Any
    incomplete_rows: Any

    @property
    def is_per_pair(self) -> bool:
        """Whether there are gaps, under pairwise deletion."""
        return isinstance(self.rows, np.ndarray)

    def plus(self, other: RowCounts) -> RowCounts:
        return RowCounts(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))


def count_rows(table: Table, missing: Missing) -> RowCounts:
    """Check the weights, and count rows and gaps. Raises NegativeFrequency or NegativeWeight."""
    if weighted := table.weighted:
        _check_factors(table, missing)
    if not table.rows or (missing is Missing.PROPAGATE and not weighted):
        return RowCounts._make(_alike(float(table.rows), 0))
    if missing is Missing.PAIRWISE and (found := kernels.shared_rows(table)):
        shared, incomplete = found
        each = unpack(shared, table.columns) if incomplete else float(table.rows)
        return RowCounts(each, each, each, float(table.rows), float(table.rows), incomplete)
    size = _VECTOR_BLOCK if missing is Missing.PROPAGATE else table.block_rows
    return RowCounts(*tree_sum(_count(table, missing, part) for part in table.slices(size)))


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


def low_digits(values: Array) -> Array:
    """What converting 64-bit integers or longdoubles to float64 rounds away."""
    if values.dtype.kind == "f":
        with np.errstate(all="ignore"):
            high = values.astype(np.float64)
            return kept_digits((values - high).astype(np.float64), high)
    bottom = values & 0x7FF
    return ((values - bottom).astype(np.float64) - values.astype(np.float64)) + bottom


def kept_digits(low: Array, high: Array) -> Array:
    """`low` rounded so that high + low has KEPT_BITS, or 0 where it does not lie within high's last bit."""
    last_bit = np.frexp(high)[1] - KEPT_BITS
    is_low = np.isfinite(high) & (abs(low) <= abs(high) * 2.0**-52)
    return np.where(is_low, np.ldexp(np.rint(np.ldexp(low, -last_bit)), last_bit), 0.0)


def has_low_digits(data: Array) -> bool:
    if data.dtype.kind == "f" and data.itemsize > 8:
        starts = range(0, len(data), _VECTOR_BLOCK)
        return any(low_digits(data[start : start + _VECTOR_BLOCK]).any() for start in starts)
    if data.dtype.kind not in "iu" or data.itemsize < 8 or not data.size:
        return False
    return max(int(data.max()), -int(data.min())) > EXACT_INTEGERS


def _real(values: Any, name: str, dimensions: int) -> Array:
    if isinstance(values, np.ndarray) and hasattr(values, "mask"):
        raise TypeError(f"{name} must have NaN at the gaps, not a mask")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if array.ndim != dimensions:
        raise ValueError(f"{name} must be {dimensions}-dimensional, not {array.ndim}-dimensional")
    return array


def _per_row(values: Any, name: str, rows: int) -> Array:
    vector = _real(values, name, 1)
    if len(vector) != rows:
        raise ValueError(f"{name} must have one value for each of the {rows} rows, not {len(vector)}")
    return vector
