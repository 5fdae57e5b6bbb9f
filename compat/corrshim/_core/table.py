"""The data: a table (n, m) with optional weights and frequencies, read a block of rows at a time.

Some data has more digits than a float64 holds: large 64-bit integers, longdoubles and decimals. Such a value
is read as two floats, the nearest float64 and the rest. The rest is called its low digits.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]
Reader = Callable[[slice], Array]

# A float64 holds every integer up to this.
EXACT_INTEGERS = 2**53
# The precision of a float and its low digits together. With no more, those of close values subtract exactly.
KEPT_BITS = 105
MOST_BLOCK_ROWS = 4096
# For work on one vector, such as the weights.
VECTOR_BLOCK_ROWS = 32768


class Missing(Enum):
    """What a gap does."""

    PROPAGATE = "propagate"  # makes its column's results NaN
    LISTWISE = "listwise"  # drops its row
    PAIRWISE = "pairwise"  # drops its row from the pairs of columns that include its own


@dataclass
class Table:
    """n `rows` by m `columns` of real numbers, wherever they are stored.

    `read(part)` gives a slice of the rows as a 2-D array of any real type and order, with NaN at the gaps.
    The slice may have a step, and the same rows may be asked for again. What is returned is never written
    to, so it may be a view.
    """

    rows: int
    columns: int
    read: Reader
    weights: Array | None = None  # (n)
    frequencies: Array | None = None  # (n)
    # Gives the low digits of the same rows, if there are any.
    read_low: Reader | None = None
    # If the data lies in one array, that array, which a kernel reads in place; and the numbers of the
    # table's columns in it, unless those are all its columns.
    array: Array | None = None
    chosen: Array | None = None
    # Otherwise, a way to get some of the columns that is cheaper than reading them all.
    select: Callable[[Array], Table] | None = None
    # (m): what each column lost in reading, even with its low digits. Only the modern API uses this.
    losses: Array | None = None

    @classmethod
    def of(cls, x: Any, weights: Any = None, frequencies: Any = None) -> Table:
        """The table of a real array x (n, m), read in place, with weights (n) and frequencies (n).

        Raises TypeError or ValueError for a wrong type or shape.
        """
        is_plain = type(x) is np.ndarray and x.ndim == 2 and x.dtype.kind == "f" and x.itemsize <= 8
        data = x if is_plain else _real_array(x, "the data", 2)
        rows, columns = data.shape
        if not columns:
            raise ValueError("the data must have at least one column")
        return cls(
            rows,
            columns,
            data.__getitem__,
            None if weights is None else _one_per_row(weights, "the weights", rows),
            None if frequencies is None else _one_per_row(frequencies, "the frequencies", rows),
            None if is_plain or not has_low_digits(data) else lambda part: low_digits(data[part]),
            data,
        )

    @classmethod
    def of_columns(
        cls, x: Array, columns: Array | slice, weights: Array | None = None, frequencies: Array | None = None
    ) -> Table:
        """The table of some columns of x, by number from 0, read in place.

        Only a run of consecutive columns keeps its low digits.
        """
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
        """The rows in a block: few enough for the cache, but enough to outweigh handling a result (m, m)."""
        return min(max(40960 // self.columns, 8 * self.columns), MOST_BLOCK_ROWS) // 128 * 128

    def rows_in(self, part: slice) -> Table:
        """The table of a slice of the rows. Nothing is copied."""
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
        """The table of these columns, by number from 0."""
        if self.array is not None and (self.read_low is None or (np.diff(columns) == 1).all()):
            chosen = columns if self.chosen is None else self.chosen[columns]
            return Table.of_columns(self.array, chosen, self.weights, self.frequencies)
        if self.select:
            return replace(self.select(columns), weights=self.weights, frequencies=self.frequencies)

        def some(read: Reader) -> Reader:
            return lambda rows: read(rows)[:, columns]

        read_low = self.read_low and some(self.read_low)
        return Table(self.rows, len(columns), some(self.read), self.weights, self.frequencies, read_low)

    def slices(self, size: int) -> Iterator[slice]:
        """Consecutive slices of at most `size` rows, which cover the table."""
        for start in range(0, self.rows, size):
            yield slice(start, min(start + size, self.rows))

    def frequencies_and_weights(self, part: slice) -> tuple[Array, Array]:
        """Those of a run of rows from `slices`, as new float64 vectors. They are 1 if none were given."""
        f, w = (
            np.ones(part.stop - part.start) if vector is None else vector[part].astype(np.float64)
            for vector in (self.frequencies, self.weights)
        )
        return f, w


class Block(NamedTuple):
    """Some rows of a table, without those that have no weight or that listwise deletion drops."""

    values: Array  # (rows, m), float64
    low: Array | None  # (rows, m): the low digits
    sqrt_weight: Array | None  # (rows, 1) or (rows, m): the square root of frequency times weight
    gaps: Array | None  # (rows, m): true at a gap. Only under pairwise deletion


def blocks(table: Table, missing: Missing, size: int) -> Iterator[Block]:
    """The whole table in blocks of at most `size` rows. No block is empty."""
    for part in table.slices(size):
        block = read_block(table, missing, part)
        if len(block.values):
            yield block


def read_block(table: Table, missing: Missing, part: slice) -> Block:
    """The block for one slice of the rows. It may be empty."""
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


def columns_to_blame(failed: Array, wanted: Array | bool = True) -> Array:
    """The columns to name for those of the `failed` pairs (m, m) that are `wanted`.

    A column that fails by itself spoils all its pairs, whose other columns are not named for that.
    """
    by_itself = failed.diagonal()
    return np.flatnonzero((failed & wanted & (by_itself[:, None] | ~by_itself)).any(axis=1))


def rows_with(marks: Array) -> Array:
    """For each row of `marks` (n, m), whether any is true. NumPy's `any` is slow along short rows."""
    return np.logical_or.reduce(np.asfortranarray(marks) if marks.shape[1] < 32 else marks, axis=1)


def has_low_digits(data: Array) -> bool:
    """Whether an array of real numbers may lose digits when it is converted to float64."""
    if data.dtype.kind == "f" and data.itemsize > 8:
        starts = range(0, len(data), VECTOR_BLOCK_ROWS)
        return any(low_digits(data[start : start + VECTOR_BLOCK_ROWS]).any() for start in starts)
    if data.dtype.kind not in "iu" or data.itemsize < 8 or not data.size:
        return False
    return max(int(data.max()), -int(data.min())) > EXACT_INTEGERS


def low_digits(values: Array) -> Array:
    """For an array of 64-bit integers or longdoubles, what conversion to float64 rounds away."""
    if values.dtype.kind == "f":
        with np.errstate(all="ignore"):
            high = values.astype(np.float64)
            return kept_digits((values - high).astype(np.float64), high)
    bottom = values & 0x7FF
    return ((values - bottom).astype(np.float64) - values.astype(np.float64)) + bottom


def kept_digits(low: Array, high: Array) -> Array:
    """The low digits `low` of the floats `high`, rounded so that each sum has KEPT_BITS.

    One that does not lie within the last bit of its float becomes 0.
    """
    last_bit = np.frexp(high)[1] - KEPT_BITS
    is_low = np.isfinite(high) & (abs(low) <= abs(high) * 2.0**-52)
    return np.where(is_low, np.ldexp(np.rint(np.ldexp(low, -last_bit)), last_bit), 0.0)


def _real_array(values: Any, name: str, dimensions: int) -> Array:
    if isinstance(values, np.ndarray) and hasattr(values, "mask"):
        raise TypeError(f"{name} must have NaN at the gaps, not a mask")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if array.ndim != dimensions:
        raise ValueError(f"{name} must be {dimensions}-dimensional, not {array.ndim}-dimensional")
    return array


def _one_per_row(values: Any, name: str, rows: int) -> Array:
    vector = _real_array(values, name, 1)
    if len(vector) != rows:
        raise ValueError(f"{name} must have one value for each of the {rows} rows, not {len(vector)}")
    return vector
