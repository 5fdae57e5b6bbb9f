"""Coefficients next to 1 or -1, where the rounding of the sums would hide a perfect correlation.

With u and v the two columns centred and scaled to length 1, r = 1 - |u - v|² / 2. The difference is formed
before it is squared, so the distance from 1 keeps its digits however small it is.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..summation import bands
from ..table import Array, Block, Missing, Table, blocks
from .scatter import CentredSums

# Further from 1 than the error of any sum could put a perfect coefficient. capi/kernels has the same.
NEARLY_PERFECT = 1 - 2.0**-42
_CELLS_AT_ONCE, _MOST_CELLS = 32768, 10**7


class Columns(NamedTuple):
    """What it takes to centre and scale the data. `length` is the root of `sums.squares`."""

    table: Table
    missing: Missing
    sums: CentredSums
    length: ScaledArray

    def blocks(self, width: int) -> Iterator[Block]:
        return blocks(self.table, self.missing, max(_CELLS_AT_ONCE // max(width, self.table.columns), 64))

    def unit(self, block: Block, j: Array, k: Array) -> Array:
        """The columns j, each with mean 0 and length 1 in the rows that it shares with its k."""

        def own(values: Any) -> Any:
            return np.broadcast_to(values, (self.table.columns,) * 2)[j, k]

        def scaled(values: ScaledArray) -> ScaledArray:
            return ScaledArray(own(values.fraction), 0 if values.is_unscaled else own(values.exponent))

        d = ScaledArray(block.values[:, j]) - ScaledArray(own(self.sums.origin))
        if block.low is not None:
            d += ScaledArray(block.low[:, j] - (0.0 if self.sums.low is None else own(self.sums.low)))
        d = (d - scaled(self.sums.remainder)) / scaled(self.length)
        return (d if block.sqrt_weight is None else d * ScaledArray(block.sqrt_weight)).value()


def may_have_nearly_perfect(sums: CentredSums) -> bool:
    """Whether it is worth forming the coefficients to see. This needs no matrix of its own."""
    if not sums.products.is_unscaled:
        return True
    products, squares = sums.products.fraction, sums.squares.fraction
    for band in bands(len(products)):
        others = squares.T if squares.shape[1] == 1 else squares.T[band]
        near = abs(products[band]) > NEARLY_PERFECT * np.sqrt(squares[band]) * np.sqrt(others)
        if np.count_nonzero(near) > np.count_nonzero(near.diagonal(band.start)):
            return True
    return False


def round_evident(r: Array, length: ScaledArray, two_rows: Any) -> Array:
    """Make those coefficients exact that need no look at the data, and mark them: two rows, or equal sums."""
    size = abs(r)
    equal_sums = (size >= 1 - 2.0**-52) & ((length - length.T).fraction == 0)
    evident = equal_sums | (two_rows & (size >= NEARLY_PERFECT))
    np.rint(r, out=r, where=evident)
    return evident


def recompute_nearly_perfect(r: Array, evident: Array, columns: Columns, same_rows: bool) -> None:
    """One more pass over the data, for the other coefficients that are next to 1 or -1."""
    near = abs(r) >= NEARLY_PERFECT
    j, k = np.nonzero(np.triu(near & ~evident, 1))
    if same_rows and len(j) > len(r):
        leader = near.argmax(axis=0)
        led = leader[j] == leader[k]
        _store(r, j[led], k[led], _through_leaders(columns, r, leader, j[led], k[led]))
        j, k = j[~led], k[~led]
    if len(j) > 4 * len(r) and len(j) * columns.table.rows > _MOST_CELLS:
        # That many passes would cost far more than the sums did. Only copies and negatives are worth it.
        is_as_long = abs((columns.length / columns.length.T).value()[j, k] - 1) < 1 - NEARLY_PERFECT
        j, k = j[is_as_long], k[is_as_long]
    for start in range(0, len(j), _CELLS_AT_ONCE // 64):
        some = slice(start, start + _CELLS_AT_ONCE // 64)
        _store(r, j[some], k[some], _pair_by_pair(columns, r, j[some], k[some]))


def _pair_by_pair(columns: Columns, r: Array, j: Array, k: Array) -> Array:
    """|u - v|² for each pair."""
    total, sign = np.zeros(len(j)), np.sign(r[j, k])
    for block in columns.blocks(len(j)):
        total += np.nansum(np.square(columns.unit(block, j, k) - sign * columns.unit(block, k, j)), axis=0)
    return total


def _through_leaders(columns: Columns, r: Array, leader: Array, j: Array, k: Array) -> Array:
    """The same for many pairs by one matrix product, of each column's difference from a leader near both."""
    members, places = np.unique(np.concatenate([j, k]), return_inverse=True)
    leaders = leader[members]
    products, sign = np.zeros((len(members),) * 2), np.sign(r[members, leaders])
    for block in blocks(columns.table, columns.missing, columns.table.block_rows):
        d = sign * columns.unit(block, members, members) - columns.unit(block, leaders, leaders)
        products += d.T @ d
    first, second = places.reshape(2, -1)
    return np.maximum(products[first, first] + products[second, second] - 2 * products[first, second], 0)


def _store(r: Array, j: Array, k: Array, squared_distance: Array) -> None:
    r[j, k] = r[k, j] = np.copysign(1 - squared_distance / 2, r[j, k])
