"""Mid-ranks, and Spearman's coefficient."""

from __future__ import annotations

import numpy as np

from .columns import batches, by_pairs, coefficients, cosine
from .moments import products_about_zero
from .ordering import Ordering, SharedRanks
from .table import Array, Missing, Table


def spearman(table: Table, missing: Missing = Missing.PROPAGATE) -> Array:
    """Pearson's correlation of the mid-ranks."""
    return coefficients(table, missing, _complete, _with_gaps)


def rank_in_place(columns: Array, least: float = 1.0) -> Array:
    """Replace each row, which has no gaps, by its ranks from `least` up. Ties share their average."""
    ranks = columns.real
    for part in batches(*columns.shape):
        ordering = Ordering.of(columns[part])
        below, through = ordering.bounds()
        ranks[part] = ordering.by_row((below + through) * 0.5 + (least - 0.5))
    return ranks


def _complete(columns: Array) -> Array:
    centred = rank_in_place(columns, (1 - columns.shape[1]) / 2)
    products = products_about_zero(Table.of(centred.T)).scatter()
    return cosine(products, products.diagonal()[:, None], products.diagonal())


def _with_gaps(columns: Array) -> Array:
    ranks = SharedRanks(columns)

    def pairs(one: slice, others: slice) -> Array:
        shared, *members = ranks.of(one, others)
        count = shared.sum(axis=1, keepdims=True)
        x, y = (((below + through - count) * shared).astype(np.float64) for below, through in members)
        return cosine((x * y).sum(axis=1), (x * x).sum(axis=1), (y * y).sum(axis=1))

    return by_pairs(columns.shape, pairs)
