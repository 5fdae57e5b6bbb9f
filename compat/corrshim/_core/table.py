"""Data as the numerics see it: rows that are read a slice at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum
from typing import Any

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]
Reader = Callable[[slice], Array]

EXACT_INTEGERS = 2**53
MOST_BLOCK_ROWS = 4096


class Missing(Enum):
    PROPAGATE = "propagate"
    LISTWISE = "listwise"
    PAIRWISE = "pairwise"


@dataclass
class Table:
    """`read(rows)` gives those rows as a 2-D array of any real type and order, with NaN at the gaps.

    The slice may have a step, and the same rows may be asked for again. What is returned is never written
    to, so it may be a view. `read_low`, for integers past 2**53, gives `low_digits` of the same rows.
    """

    rows: int
    columns: int
    read: Reader
    weights: Array | None = None
    frequencies: Array | None = None
    read_low: Reader | None = None

    @classmethod
    def of(cls, x: Any, weights: Any = None, frequencies: Any = None) -> Table:
        """A real 2-D array, read in place."""
        is_plain = type(x) is np.ndarray and x.ndim == 2 and x.dtype.kind == "f"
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
            None if is_plain or not _has_low_digits(data) else lambda part: low_digits(data[part]),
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
        return Table(len(rows), self.columns, within(self.read), weights, frequencies, read_low)

    def slices(self, size: int) -> Iterator[slice]:
        for start in range(0, self.rows, size):
            yield slice(start, min(start + size, self.rows))


def low_digits(integers: Array) -> Array:
    """What converting 64-bit integers to float64 rounds away."""
    bottom = integers & 0x7FF
    return ((integers - bottom).astype(np.float64) - integers.astype(np.float64)) + bottom


def _has_low_digits(data: Array) -> bool:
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
