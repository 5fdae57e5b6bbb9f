"""Kendall's tau-b, from exact counts of pairs of rows, in O(n log n) for each pair of columns."""

from __future__ import annotations

import numpy as np

from . import kernels
from .columns import batches, by_pairs, coefficients, cosine
from .ordering import Ordering
from .table import Array, Missing, Table

MOST_ROWS = 2**31 - 1
_GAP = -1


def kendall(table: Table, missing: Missing = Missing.PROPAGATE) -> Array:
    if table.rows > MOST_ROWS:
        raise ValueError(f"Kendall's coefficient takes at most {MOST_ROWS} rows, not {table.rows}")
    return coefficients(table, missing, _tau, _tau)


def _tau(columns: Array) -> Array:
    levels, order = np.empty(columns.shape, np.int32), np.empty(columns.shape, np.int32)
    for part in batches(*columns.shape):
        ordering = Ordering.of(columns[part])
        order[part] = ordering.order
        levels[part] = ordering.by_row(ordering.fresh.cumsum(axis=1, dtype=np.int32) - 1)
    levels[np.isnan(columns)] = _GAP
    r = _by_kernel(levels, order)
    if r is None:
        r = by_pairs(columns.shape, lambda one, others: cosine(*_counts(levels[one], levels[others])))
    return r


def _by_kernel(levels: Array, order: Array) -> Array | None:
    r = np.zeros((len(levels), len(levels)))
    for j in range(len(levels)):
        counts = kernels.kendall_counts(levels[j:], order[j])
        if counts is None:
            return None
        r[j, j:] = cosine(*counts)
    return r


def _counts(x: Array, y: Array) -> tuple[Array, Array, Array]:
    """Concordant less discordant pairs of rows, those not tied in x, and those not tied in y.

    As in Knight (1966): sort by x and then y, and the inversions left in y are the discordant pairs.
    """
    rows = x.shape[1]
    gaps = (x == _GAP) | (y == _GAP)
    # Rows with a gap go last and tie with each other, so they are never discordant.
    keys = np.where(gaps, rows << 32 | rows, x.astype(np.int64) << 32 | y)
    keys.sort(axis=1)
    by_y = keys << 32 | np.arange(rows)
    by_y.sort(axis=1)
    absent = gaps.sum(axis=1, dtype=np.int64)
    with_gap = absent * (rows - absent)
    untied_x, untied_y, untied = (_untied(ordered) - with_gap for ordered in (keys >> 32, by_y >> 32, keys))
    return untied_x + untied_y - untied - 2 * _inversions(by_y & 0xFFFFFFFF), untied_x, untied_y


def _untied(ordered: Array) -> Array:
    below = np.zeros(ordered.shape, np.int64)
    np.multiply(ordered[:, 1:] != ordered[:, :-1], np.arange(1, ordered.shape[1]), out=below[:, 1:])
    return np.maximum.accumulate(below, axis=1).sum(axis=1)


def _inversions(permutations: Array) -> Array:
    """Split each run of values into its lower and upper half, keeping their order, and count the moves."""
    count, rows = permutations.shape
    size = 1 << (rows - 1).bit_length()
    values = np.empty((count, size), np.int32)
    values[:, :rows], values[:, rows:] = permutations, np.arange(rows, size)
    inversions = np.zeros(count, np.int64)
    for bit in reversed(range(size.bit_length() - 1)):
        half = 1 << bit
        upper = values & half != 0
        lower_at, upper_at = (np.flatnonzero(side).reshape(count, -1) for side in (~upper, upper))
        inversions += (lower_at & (2 * half - 1)).sum(axis=1, dtype=np.int64) - size // 2 * (half - 1) // 2
        values = values.take(np.concatenate([lower_at, upper_at], axis=1))
    return inversions
