"""Each column sorted once. Ranks within any subset of the rows then follow by counting."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .table import Array

_FEW_ROWS = 512


class Ordering(NamedTuple):
    """One column to a row. Gaps come last, and do not tie."""

    order: Array  # the rows, from the least value to the greatest
    fresh: Array  # in that order, whether a value differs from the one before

    @classmethod
    def of(cls, columns: Array) -> Ordering:
        order, ordered = _sorted(columns)
        fresh = np.ones(columns.shape, bool)
        np.not_equal(ordered[:, 1:], ordered[:, :-1], out=fresh[:, 1:])
        return cls(order, fresh)

    def by_row(self, ordered: Array) -> Array:
        """Put values that are in sorted order back in the order of the rows."""
        result = np.empty(self.order.shape, ordered.dtype)
        result.reshape(-1)[_flat(self.order)] = ordered
        return result

    def bounds(self) -> tuple[Array, Array]:
        """In sorted order: how many values are less than each, and how many are no greater."""
        if self.fresh.all():
            below = np.arange(self.fresh.shape[1])[None]
            return below, below + 1
        starts = np.flatnonzero(self.fresh)
        sizes = np.diff(starts, append=self.fresh.size)
        below = starts.repeat(sizes).reshape(self.fresh.shape) - row_starts(self.fresh)
        return below, below + sizes.repeat(sizes).reshape(self.fresh.shape)


class SharedRanks:
    """Where each value stands among the rows that its column shares with another."""

    def __init__(self, columns: Array) -> None:
        ordering = Ordering.of(columns)
        self.order = ordering.order
        self.below, self.through = (ordering.by_row(bound) for bound in ordering.bounds())
        self.present = ~np.isnan(columns)

    def of(self, one: slice, others: slice) -> tuple[Array, tuple[Array, Array], tuple[Array, Array]]:
        """For each pair its shared rows, and for each member, by row, what `Ordering.bounds` counts."""
        shared = self.present[one] & self.present[others]
        first = _running(shared.take(self.order[one][0], axis=1))
        second = _running(self.present[one][0].take(self.order[others]))
        starts = row_starts(second)
        return (
            shared,
            (first.take(self.below[one][0], axis=1), first.take(self.through[one][0], axis=1)),
            (second.take(self.below[others] + starts), second.take(self.through[others] + starts)),
        )


def row_starts(matrix: Array) -> Array:
    """What turns an index within a row into an index into the flattened matrix."""
    return np.arange(0, matrix.size, matrix.shape[1])[:, None]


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
    faults = ~(ordered[:, :-1] <= ordered[:, 1:]) & ~np.isnan(ordered[:, 1:])
    for j in np.flatnonzero(faults.any(axis=1)):
        mend = ordered[j].argsort(kind="stable" if np.count_nonzero(faults[j]) < rows // 64 else None)
        order[j], ordered[j] = order[j, mend], ordered[j, mend]
    return order, ordered


def _running(marks: Array) -> Array:
    counts = np.zeros((len(marks), marks.shape[1] + 1), np.intp)
    np.cumsum(marks, axis=1, out=counts[:, 1:])
    return counts
