"""The divisor of a covariance whose weights say only how much each row is relied on: NumPy's `aweights`.

With frequencies f, weights a and W = Σfa, the divisor is W - ddof Σfa² / W. That is W (1 - ddof + ddof u),
where u = 1 - Σfa² / W² is the chance that two observations, drawn by their weights, are different ones.
It is called the diversity here. It does not depend on the scale of the weights, and is (n - 1) / n for
equal ones. It is next to 0 if one weight dwarfs the rest, and must then keep its digits.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..counts import RowCounts
from ..cross import incomplete_rows
from ..packed import mirror_upper
from ..summation import tree_sum
from ..table import Array, Missing, Table

# The plain formula is trusted for a pair above this diversity, unless its weights are this small.
_LEAST_DIVERSITY, _LEAST_WEIGHT = 2.0**-5, 2.0**-400
_HEAVY_ROWS = 6


def diversity(table: Table, missing: Missing, counts: RowCounts) -> Any:
    """That of the table's weights in the rows used: a number, or (m, m) if the `counts` are per pair."""
    f, a = table.frequencies_and_weights(slice(0, table.rows))
    used = (f > 0) & (a > 0)
    if missing is Missing.LISTWISE and counts.incomplete_rows:
        used &= ~incomplete_rows(table)
    if not counts.is_per_pair:
        return _of_rows(f[used], a[used])
    f[~used] = a[~used] = 0.0
    return _of_pairs(table, f, a, counts.rows)


def merged_diversity(first: Any, second: Any, first_share: Any, second_share: Any) -> Any:
    """That of two sets of rows together, given the share of the weight that each has. Nothing cancels."""
    return first_share**2 * first + second_share**2 * second + 2 * first_share * second_share


def _of_rows(f: Array, a: Array) -> float:
    """For positive frequencies and weights. The heaviest row is taken by itself, and merged with the rest."""
    if not len(a):
        return 0.0
    a = _scaled(a)
    weights = f * a
    heaviest = weights.argmax()
    own, weights[heaviest] = weights[heaviest], 0.0
    rest = weights.sum()
    of_rest = 1 - (weights / rest * (a / rest)).sum() if rest > _LEAST_WEIGHT * own else 0.0
    alone = (f[heaviest] - 1) / f[heaviest]
    return merged_diversity(alone, of_rest, own / (own + rest), rest / (own + rest))


def _of_pairs(table: Table, f: Array, a: Array, rows: Array) -> Array:
    """The same for all the pairs at once, with a few of the heaviest rows taken by themselves."""
    scaled = _scaled(a)
    weights = f * scaled
    heaviest = [int(i) for i in np.argsort(weights)[-_HEAVY_ROWS:] if weights[i]]
    light = weights.copy()
    light[heaviest] = 0.0

    def of_block(part: slice) -> list[Array]:
        present = (~np.isnan(table.read(part))).astype(np.float64)
        return [present.T @ (present * each[:, None]) for each in (light[part], light[part] * scaled[part])]

    rest, squares = tree_sum(map(of_block, table.slices(table.block_rows)))
    found, total = np.where(rest > _LEAST_WEIGHT, 1 - squares / rest / rest, 0.0), rest
    for i in heaviest:
        present = ~np.isnan(table.read(slice(i, i + 1)))
        has_it, before = present.T & present, total
        total = before + weights[i] * has_it
        merged = merged_diversity(found, (f[i] - 1) / f[i], before / total, weights[i] / total)
        found = np.where(has_it, merged, found)
    is_sound = (found >= _LEAST_DIVERSITY * (rest / total) ** 2) & (total > 2.0**100 * _LEAST_WEIGHT)
    if table.frequencies is None:
        found[rows == 1], is_sound[rows == 1] = 0.0, True
    doubtful = np.triu((rows > 0) & ~is_sound)
    if doubtful.any():
        blocks = [~np.isnan(table.read(part)).T for part in table.slices(table.block_rows)]
        has = np.concatenate(blocks, axis=1) & (a > 0)
        for j, k in zip(*np.nonzero(doubtful), strict=True):
            shared = has[j] & has[k]
            found[j, k] = _of_rows(f[shared], a[shared])
    return mirror_upper(found)


def _scaled(weights: Array) -> Array:
    """By a power of two, so that the largest is about 1."""
    return np.ldexp(weights, -np.frexp(weights.max(initial=0.0))[1])
