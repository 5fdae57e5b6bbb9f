"""What the rank methods share: whole columns in memory, sorted once, and visited in pairs.

An array called `columns` is the table transposed, (m, n), so that each variable lies along memory.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..cross import square_around
from ..packed import mirror_upper
from ..table import Array, Missing, Table, blocks

_CELLS_AT_ONCE = 32768
_FEW_ROWS = 512

# From `columns` (m, n) and a `split` to their coefficients (m, m). Only the upper triangle and the diagonal
# are used; or if there is a split, only the pairs of a column before it with one from it on.
Method = Callable[[Array, int | None], Array]


def coefficients(
    table: Table, missing: Missing, complete: Method, with_gaps: Method, split: int | None = None
) -> Array:
    """The correlation matrix (m, m) of a table, by a method for complete data and one for pairwise deletion.

    Each method gets at least two observations. A coefficient is NaN if there are fewer, or a gap propagates.
    With a `split`, as for a table from `cross`, the pairs within either side of it mean nothing.
    """
    columns = columns_of(table, missing)
    if columns.shape[1] < 2:
        return np.full((table.columns, table.columns), np.nan)
    gaps = np.isnan(columns.real.min(axis=1))
    if not gaps.any():
        return _symmetric(complete, columns, split)
    if missing is Missing.PAIRWISE:
        return _symmetric(with_gaps, columns, split)
    r = np.full((table.columns, table.columns), np.nan)
    if not gaps.all():
        own_split = None if split is None else int(np.count_nonzero(~gaps[:split]))
        r[np.ix_(~gaps, ~gaps)] = _symmetric(complete, columns[~gaps], own_split)
    return r


def columns_of(table: Table, missing: Missing) -> Array:
    """A float64 copy (m, n) of the rows that count. Low digits, if any, are the imaginary part.

    NumPy orders complex numbers by their real part and then their imaginary part, which is the true order.
    Raises ValueError for a table with weights or frequencies.
    """
    if table.weighted:
        raise ValueError("methods based on ranks or medians take no weights or frequencies")
    columns = np.empty((table.columns, table.rows), np.float64 if table.read_low is None else np.complex128)
    kept = 0
    for values, low, _, _ in blocks(table, missing, max(_CELLS_AT_ONCE // table.columns, 256)):
        part = columns[:, kept : kept + len(values)]
        part[...] = values.T
        if low is not None:
            part.imag = np.where(np.isnan(values), 0.0, low).T
        kept += len(values)
    return columns[:, :kept]


def batches(columns: int, rows: int, start: int = 0) -> Iterator[slice]:
    """Slices of the variables from `start` on, each small enough for a temporary in the cache."""
    size = max(_CELLS_AT_ONCE // rows, 1)
    return (slice(first, min(first + size, columns)) for first in range(start, columns, size))


def by_pairs(shape: tuple[int, ...], pairs: Callable[[slice, slice], Array], split: int | None) -> Array:
    """The result (m, m) of a `Method` for `columns` of this shape.

    `pairs(one, others)` takes slices for one variable and for p others, and returns their p coefficients.
    """
    columns, rows = shape
    r = np.zeros((columns, columns))
    for j in range(columns)[:split]:
        for others in batches(columns, rows, split or j):
            r[j, others] = pairs(slice(j, j + 1), others)
    return r


def by_any_pairs(
    shape: tuple[int, ...], pairs: Callable[[slice | Array, slice | Array], Array], split: int | None
) -> Array:
    """As `by_pairs`, but for a small table `pairs` gets all the pairs at once, as two vectors of numbers."""
    columns, rows = shape
    if split is not None or columns * (columns + 1) // 2 * rows > _CELLS_AT_ONCE:
        return by_pairs(shape, pairs, split)
    r, index = np.zeros((columns, columns)), np.arange(columns)
    first, second = np.nonzero(index[:, None] <= index)
    r[first, second] = pairs(first, second)
    return r


def cosine(xy: Array, xx: Array, yy: Array) -> Array:
    """xy / sqrt(xx yy), for sums of whole numbers, which cannot overflow. One root makes a perfect fit 1."""
    return xy / np.sqrt(np.multiply(xx, yy, dtype=np.float64))


class Ordering(NamedTuple):
    """The sorted order of each variable. Gaps come last, and do not tie."""

    order: Array  # (m, n): the numbers of the rows, from the least value to the greatest
    is_new_value: Array  # (m, n): in that order, whether a value differs from the one before

    @classmethod
    def of(cls, columns: Array) -> Ordering:
        """Sort `columns` (m, n), which stay as they are."""
        order, ordered = _sorted(columns)
        is_new_value = np.ones(columns.shape, bool)
        np.not_equal(ordered[:, 1:], ordered[:, :-1], out=is_new_value[:, 1:])
        return cls(order, is_new_value)

    def by_row(self, ordered: Array) -> Array:
        """Put values (m, n) that are in sorted order back in the order of the table's rows."""
        result = np.empty(self.order.shape, ordered.dtype)
        result.reshape(-1)[_flat(self.order)] = ordered
        return result

    def bounds(self) -> tuple[Array, Array]:
        """In sorted order, how many values are less than each, and how many no greater: (m, n) or (1, n)."""
        if self.is_new_value.all():
            below = np.arange(self.is_new_value.shape[1], dtype=np.intp)[None]
            return below, below + 1
        starts = np.flatnonzero(self.is_new_value)
        sizes = np.diff(starts, append=self.is_new_value.size)
        below = starts.repeat(sizes).reshape(self.is_new_value.shape) - row_starts(self.is_new_value)
        return below, below + sizes.repeat(sizes).reshape(self.is_new_value.shape)


class SharedRanks:
    """Ranks within the rows that two variables share. They follow from one sort of each, by counting."""

    def __init__(self, columns: Array) -> None:
        ordering = Ordering.of(columns)
        self.order = ordering.order
        self.below, self.at_most = (ordering.by_row(bound) for bound in ordering.bounds())
        self.present = ~np.isnan(columns)

    def bounds(self, one: slice, others: slice) -> tuple[Array, tuple[Array, Array], tuple[Array, Array]]:
        """For one variable and p others: a mask (p, n) of each pair's rows, and its two members' bounds.

        Those are as in `Ordering.bounds`, but among the pair's rows and in the table's order, each (p, n).
        """
        shared = self.present[one] & self.present[others]
        first = _running_counts(shared.take(self.order[one][0], axis=1))
        second = _running_counts(self.present[one][0].take(self.order[others]))
        starts = row_starts(second)
        return (
            shared,
            (first.take(self.below[one][0], axis=1), first.take(self.at_most[one][0], axis=1)),
            (second.take(self.below[others] + starts), second.take(self.at_most[others] + starts)),
        )


def row_starts(matrix: Array) -> Array:
    """Where each row of a matrix starts in the flattened matrix, as a column."""
    return np.arange(0, matrix.size, matrix.shape[1], dtype=np.intp)[:, None]


def _symmetric(method: Method, columns: Array, split: int | None) -> Array:
    """The whole matrix from a method's result, within [-1, 1] and with 1 or NaN on the diagonal."""
    r = method(columns, split)
    if split is None:
        r = mirror_upper(r, signed_zeros=True)
        np.fill_diagonal(r, np.rint(r.diagonal()))
    else:
        r = square_around(r[:split, split:], lambda j: method(columns[j : j + 1], None))
    return np.clip(r, -1.0, 1.0, out=r)


def _flat(order: Array) -> Array:
    return order if len(order) == 1 else order + row_starts(order)


def _sorted(columns: Array) -> tuple[Array, Array]:
    """The order, and the values in it. Sorting keys that carry their row is twice as fast as argsort."""
    rows = columns.shape[1]
    if rows < _FEW_ROWS or np.iscomplexobj(columns):
        order = columns.argsort(axis=1)
        return order, columns.take(_flat(order))
    # Floats without a sign sort as their bits do, and NaN comes last.
    order = (columns - np.fmin.reduce(columns, axis=1, keepdims=True)).view(np.int64)
    row_bits = (1 << (rows - 1).bit_length()) - 1
    order &= (2**63 - 1) ^ row_bits
    order |= np.arange(rows)
    order.sort(axis=1)
    order &= row_bits
    ordered = columns.take(_flat(order))
    # The keys are rounded, so close values may still be out of order. A stable sort is quick to mend a few.
    out_of_order = ~(ordered[:, :-1] <= ordered[:, 1:]) & ~np.isnan(ordered[:, 1:])
    for j in np.flatnonzero(out_of_order.any(axis=1)):
        correction = ordered[j].argsort(
            kind="stable" if np.count_nonzero(out_of_order[j]) < rows // 64 else None
        )
        order[j], ordered[j] = order[j, correction], ordered[j, correction]
    return order, ordered


def _running_counts(marks: Array) -> Array:
    """[j, i] is the number of true values in marks[j, :i]."""
    counts = np.zeros((len(marks), marks.shape[1] + 1), np.intp)
    np.cumsum(marks, axis=1, out=counts[:, 1:])
    return counts
