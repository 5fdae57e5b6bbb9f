"""Spearman's rank correlation: Pearson's correlation of the ranks, where ties share their average rank."""

from __future__ import annotations

import numpy as np

from ..moments import products_about_zero
from ..table import Array, Missing, Table
from .by_column import Ordering, SharedRanks, batches, by_pairs, coefficients, cosine


def spearman(table: Table, missing: Missing = Missing.PROPAGATE, split: int | None = None) -> Array:
    """The coefficients (m, m) of a table (n, m). Under pairwise deletion each pair ranks its own rows."""
    return coefficients(table, missing, _complete, _with_gaps, split)


def rank_in_place(columns: Array, least: float = 1.0) -> Array:
    """Replace each variable of `columns` (m, n), which has no gaps, by its ranks from `least` up.

    Ties share their average. Returns the ranks (m, n), which are the real part of `columns`.
    """
    ranks = columns.real
    for part in batches(*columns.shape):
        ordering = Ordering.of(columns[part])
        below, at_most = ordering.bounds()
        ranks[part] = ordering.by_row((below + at_most) * 0.5 + (least - 0.5))
    return ranks


def _complete(columns: Array, split: int | None) -> Array:
    centred = rank_in_place(columns, (1 - columns.shape[1]) / 2)
    products = products_about_zero(Table.of(centred.T)).scatter()
    return cosine(products, products.diagonal()[:, None], products.diagonal())


def _with_gaps(columns: Array, split: int | None) -> Array:
    ranks = SharedRanks(columns)

    def pairs(one: slice, others: slice) -> Array:
        shared, *members = ranks.bounds(one, others)
        count = shared.sum(axis=1, keepdims=True)
        # Twice the ranks less their mean, which are whole numbers; 0 outside the pair's rows.
        x, y = (((below + at_most - count) * shared).astype(np.float64) for below, at_most in members)
        return cosine((x * y).sum(axis=1), (x * x).sum(axis=1), (y * y).sum(axis=1))

    return by_pairs(columns.shape, pairs, split)
