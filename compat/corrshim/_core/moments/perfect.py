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
from .scatter import NEARLY_PERFECT, CentredSums

_CELLS_AT_ONCE, _MOST_CELLS = 32768, 10**7


def round_evidently_perfect(r: Array, length: ScaledArray, two_rows: Any) -> Array:
    """Round those coefficients of r (m, m) to 1 or -1 that are perfect on the evidence of the sums alone.

    These have `two_rows` (true or false, or a mask), or a sum of products as large as two equal sums of
    squares. `length` has the roots of those. Returns a mask (m, m) of the coefficients rounded.
    """
    size = abs(r)
    equal_sums = (size >= 1 - 2.0**-52) & ((length - length.T).fraction == 0)
    evident = equal_sums | (two_rows & (size >= NEARLY_PERFECT))
    np.rint(r, out=r, where=evident)
    return evident


def recompute_nearly_perfect(r: Array, evident: Array, columns: UnitColumns, same_rows: bool) -> None:
    """Recompute the coefficients of r (m, m) that are next to 1 or -1, from the data and in place.

    `evident` marks those to leave alone. `same_rows` says that all pairs have the same rows.
    """
    near = abs(r) >= NEARLY_PERFECT
    j, k = np.nonzero(np.triu(near & ~evident, 1))
    if same_rows and len(j) > len(r):
        # Many pairs come from groups of nearly equal columns. The first of a group is its reference.
        reference = near.argmax(axis=0)
        in_group = reference[j] == reference[k]
        _store(
            r,
            j[in_group],
            k[in_group],
            _by_reference_columns(columns, r, reference, j[in_group], k[in_group]),
        )
        j, k = j[~in_group], k[~in_group]
    if len(j) > 4 * len(r) and len(j) * columns.table.rows > _MOST_CELLS:
        # That many passes would cost far more than the sums did. Only copies and negatives are worth it.
        same_length = abs((columns.length / columns.length.T).value()[j, k] - 1) < 1 - NEARLY_PERFECT
        j, k = j[same_length], k[same_length]
    for start in range(0, len(j), _CELLS_AT_ONCE // 64):
        some = slice(start, start + _CELLS_AT_ONCE // 64)
        _store(r, j[some], k[some], _pair_by_pair(columns, r, j[some], k[some]))


def may_have_nearly_perfect(sums: CentredSums) -> bool:
    """Whether a coefficient off the diagonal is next to 1 or -1, found without forming the matrix.

    Where the sums are scaled, it says True without looking.
    """
    if not sums.products.is_unscaled:
        return True
    products, squares = sums.products.fraction, sums.squares.fraction
    for band in bands(len(products)):
        others = squares.T if squares.shape[1] == 1 else squares.T[band]
        near = abs(products[band]) > NEARLY_PERFECT * np.sqrt(squares[band]) * np.sqrt(others)
        if np.count_nonzero(near) > np.count_nonzero(near.diagonal(band.start)):
            return True
    return False


class UnitColumns(NamedTuple):
    """A table's columns, centred by its `sums` and divided by `length`, the root of `sums.squares`."""

    table: Table
    missing: Missing
    sums: CentredSums
    length: ScaledArray

    def blocks(self, width: int) -> Iterator[Block]:
        """The table in blocks that stay in the cache beside a temporary of this width."""
        return blocks(self.table, self.missing, max(_CELLS_AT_ONCE // max(width, self.table.columns), 64))

    def unit(self, block: Block, j: Array, k: Array) -> Array:
        """The block's columns j (p), each of mean 0 and length 1 in the rows that it shares with its k."""

        def own(values: Any) -> Any:
            return np.broadcast_to(values, (self.table.columns,) * 2)[j, k]

        def scaled(values: ScaledArray) -> ScaledArray:
            return ScaledArray(own(values.fraction), 0 if values.is_unscaled else own(values.exponent))

        d = ScaledArray(block.values[:, j]) - ScaledArray(own(self.sums.origin))
        if block.low is not None:
            d += ScaledArray(block.low[:, j] - (0.0 if self.sums.low is None else own(self.sums.low)))
        d = (d - scaled(self.sums.remainder)) / scaled(self.length)
        return (d if block.sqrt_weight is None else d * ScaledArray(block.sqrt_weight)).value()


def _pair_by_pair(columns: UnitColumns, r: Array, j: Array, k: Array) -> Array:
    """|u - v|² for each pair of columns j and k, with the sign of v changed where r is negative."""
    total, sign = np.zeros(len(j)), np.sign(r[j, k])
    for block in columns.blocks(len(j)):
        total += np.nansum(np.square(columns.unit(block, j, k) - sign * columns.unit(block, k, j)), axis=0)
    return total


def _by_reference_columns(columns: UnitColumns, r: Array, reference: Array, j: Array, k: Array) -> Array:
    """The same by one matrix product, of each column's difference from the reference of its group."""
    members, places = np.unique(np.concatenate([j, k]), return_inverse=True)
    references = reference[members]
    products, sign = np.zeros((len(members),) * 2), np.sign(r[members, references])
    for block in blocks(columns.table, columns.missing, columns.table.block_rows):
        d = sign * columns.unit(block, members, members) - columns.unit(block, references, references)
        products += d.T @ d
    first, second = places.reshape(2, -1)
    return np.maximum(products[first, first] + products[second, second] - 2 * products[first, second], 0)


def _store(r: Array, j: Array, k: Array, squared_distance: Array) -> None:
    r[j, k] = r[k, j] = np.copysign(1 - squared_distance / 2, r[j, k])
