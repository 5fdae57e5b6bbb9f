"""Kendall's tau-b, from exact counts of pairs of rows, in O(n log n) for each pair of columns."""

from __future__ import annotations

import numpy as np

from .. import kernels
from ..table import Array, Missing, Table
from .by_column import Ordering, batches, by_pairs, coefficients, cosine

MOST_ROWS = 2**31 - 1
_GAP = -1


def kendall(table: Table, missing: Missing = Missing.PROPAGATE, split: int | None = None) -> Array:
    """Tau-b (m, m) of a table (n, m). Raises ValueError for more than MOST_ROWS.

    For two columns, it is (concordant - discordant pairs of rows) / sqrt(pairs not tied in the first * pairs
    not tied in the second). The counting follows Knight (1966).
    """
    if table.rows > MOST_ROWS:
        raise ValueError(f"Kendall's coefficient takes at most {MOST_ROWS} rows, not {table.rows}")
    return coefficients(table, missing, _tau, _tau, split)


def _tau(columns: Array, split: int | None) -> Array:
    dense_ranks, order = np.empty(columns.shape, np.int32), np.empty(columns.shape, np.int32)
    for part in batches(*columns.shape):
        ordering = Ordering.of(columns[part])
        order[part] = ordering.order
        dense_ranks[part] = ordering.by_row(ordering.is_new_value.cumsum(axis=1, dtype=np.int32) - 1)
    dense_ranks[np.isnan(columns)] = _GAP
    r = _by_kernel(dense_ranks, order, split)
    if r is None:
        r = by_pairs(
            columns.shape, lambda one, others: cosine(*_counts(dense_ranks[one], dense_ranks[others])), split
        )
    return r


def _by_kernel(dense_ranks: Array, order: Array, split: int | None) -> Array | None:
    r = np.zeros((len(dense_ranks), len(dense_ranks)))
    # The kernel wants a variable just before its partners. With a split, each takes a spare place there.
    ranks = dense_ranks[split - 1 :].copy() if split else dense_ranks
    for j in range(len(dense_ranks))[:split]:
        if split:
            ranks[0] = dense_ranks[j]
        counts = kernels.kendall_counts(ranks if split else ranks[j:], order[j])
        if counts is None:
            return None
        r[j, split - 1 if split else j :] = cosine(*counts)
    return r


def _counts(x: Array, y: Array) -> tuple[Array, Array, Array]:
    """Concordant less discordant pairs of rows, those not tied in x, and those not tied in y: each (p).

    x (1, n) and y (p, n) are dense ranks. Sort by x and then y, and the inversions left in y are the
    discordant pairs.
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
    """For each of p sorted variables (p, n), the number of pairs of values that differ."""
    below = np.zeros(ordered.shape, np.int64)
    np.multiply(ordered[:, 1:] != ordered[:, :-1], np.arange(1, ordered.shape[1]), out=below[:, 1:])
    return np.maximum.accumulate(below, axis=1).sum(axis=1)


def _inversions(permutations: Array) -> Array:
    """For each of p permutations (p, n) of range(n), the number of pairs that are out of order.

    For each bit from the top, split every run of values into its lower and upper half, keeping their order,
    and count the moves.
    """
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
