"""Pairwise deletion: each pair of columns is summed over the rows that have both values."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ..scaled import ScaledArray
from ..summation import inner, tree_sum
from ..table import Array, Block, Missing, Table, blocks
from .rescaling import rescale_until_accurate
from .scatter import CentredSums, ShiftedSums
from .shift import Shift, deviations_in_blocks, moved

_PAIRS_AT_ONCE = 128
# What summing in pieces costs, counted in rows of a pair that is redone.
_REDO_PER_CELL, _REDO_AT_LEAST = 300, 2_000_000


class Drifting(Exception):
    """So many pairs lie far from their columns' means that summing runs of rows apart will be quicker."""


def pairwise_scatter(table: Table, shared_rows: Array, centred: bool, may_give_up: bool) -> CentredSums:
    """Sum all pairs about their columns' shifts, then redo those that fail the test, about their own.

    `shared_rows` (m, m) counts each pair's rows. Raises Drifting, if it `may_give_up`.
    """
    shift = Shift.near_the_mean(table, Missing.PAIRWISE) if centred else Shift(np.zeros(table.columns))
    sums_about = partial(_sums_of_all_pairs, table, shared_rows)
    rows = blocks(table, Missing.PAIRWISE, table.block_rows)
    shift, sums = rescale_until_accurate(shift, sums_about(shift), sums_about, rows, centred)
    first, second = _inaccurate_pairs(sums, shared_rows, centred)
    if may_give_up and len(first) * table.rows > _REDO_PER_CELL * shared_rows.size + _REDO_AT_LEAST:
        raise Drifting

    def square(column: Any) -> Array:
        return np.broadcast_to(np.reshape(column, (-1, 1)), shared_rows.shape).copy()

    linear = sums.correction(centred)
    corrected = _corrected(sums._replace(weight_sum=sums.weight_sum.copy()), linear, linear.T)
    origin, low = square(shift.origin), None if shift.low is None else square(shift.low)
    exponent, weight_exponent = square(np.int32(shift.exponent)), square(np.int32(shift.weight_exponent))
    scaled = shift.scaled
    for done in range(0, len(first), _PAIRS_AT_ONCE):
        j, k = first[done : done + _PAIRS_AT_ONCE], second[done : done + _PAIRS_AT_ONCE]
        cells = np.concatenate([j, k]), np.concatenate([k, j])
        mean = moved(origin[cells], None, ScaledArray(corrected[1][cells], exponent[cells]))[0]
        own, again = _redone(table, j, k, Shift.at(mean, table) if centred else Shift(origin[cells]), centred)
        for whole, part in zip(corrected, again, strict=True):
            whole[cells] = part
        origin[cells], exponent[cells] = own.origin, own.exponent
        weight_exponent[cells] = own.weight_exponent
        if low is not None:
            low[cells] = own.low
        scaled |= own.scaled
    for whole in (*corrected, origin):
        whole[shared_rows == 0] = 0.0
    shifts = Shift(origin, low, True, exponent, weight_exponent) if scaled else Shift(origin, low)
    return CentredSums.of(shifts, *corrected)


def _sums_of_all_pairs(table: Table, shared_rows: Array, shift: Shift) -> ShiftedSums:
    """By products with the mask of the gaps. [j, k] is about j, in the rows that it shares with k."""

    def of_each_block() -> Iterator[list[Array]]:
        for d, sqrt_weight, gaps in deviations_in_blocks(table, Missing.PAIRWISE, shift):
            assert gaps is not None
            mask = (~gaps).astype(np.float64)
            products = inner(d, d)
            if sqrt_weight is None:
                yield [inner(d, mask), inner(np.square(d, out=d), mask), products]
            else:
                roots = mask * sqrt_weight
                yield [inner(d, roots), inner(np.square(d, out=d), mask), products, inner(roots, roots)]

    linear, squares, products, *weight_sum = tree_sum(of_each_block())
    np.fill_diagonal(squares, products.diagonal())
    return ShiftedSums(weight_sum[0] if weight_sum else shared_rows, linear, squares, products)


def _inaccurate_pairs(sums: ShiftedSums, shared_rows: Array, centred: bool) -> tuple[Array, ...]:
    # A constant column is constant in every pair. Elsewhere a zero may be an underflow.
    constant = (sums.squares.diagonal() == 0)[:, None] & sums.has_moderate_weight()
    accurate = sums.in_range() | constant
    if centred:
        accurate &= ~sums.cancels()
    return np.nonzero(np.triu(~(accurate & accurate.T) & (shared_rows > 0)))


def _corrected(sums: ShiftedSums, linear: Array, partners: Array) -> tuple[Array, Array, Array, Array]:
    """The sum of the weights, the mean's distance from the shift, and the squares and products about it."""
    weight = sums.weight_sum
    squares, products = sums.squares - linear * linear / weight, sums.products - linear * partners / weight
    return weight, linear / weight, squares, products


def _redone(
    table: Table, first: Array, second: Array, shift: Shift, centred: bool
) -> tuple[Shift, tuple[Array, ...]]:
    """Chosen pairs, each about a shift of its own: the first members side by side, then the second."""
    sums_about = partial(_sums_of_chosen_pairs, table, first, second)
    rows = _blocks_of_pairs(table, first, second)
    shift, sums = rescale_until_accurate(shift, sums_about(shift), sums_about, rows, centred)
    linear = sums.correction(centred)
    both_ways = sums._replace(products=np.tile(sums.products, 2))
    return shift, _corrected(both_ways, linear, np.roll(linear, len(first)))


def _sums_of_chosen_pairs(table: Table, first: Array, second: Array, shift: Shift) -> ShiftedSums:
    pairs = len(first)

    def of_each_block() -> Iterator[list[Array]]:
        for block in _blocks_of_pairs(table, first, second):
            assert block.gaps is not None
            d = block.values
            sqrt_weight = shift.deviations(block, d)
            if sqrt_weight is None:
                weight_sum = len(d) - block.gaps.sum(axis=0, dtype=np.uint16).astype(np.float64)
                linear = d.sum(axis=0)
            else:
                weight_sum, linear = (sqrt_weight * sqrt_weight).sum(axis=0), (sqrt_weight * d).sum(axis=0)
            products = (d[:, :pairs] * d[:, pairs:]).sum(axis=0)
            yield [weight_sum, linear, np.square(d, out=d).sum(axis=0), products]

    return ShiftedSums(*tree_sum(of_each_block()))


def _blocks_of_pairs(table: Table, first: Array, second: Array) -> Iterator[Block]:
    """Copies of the pairs' columns, each with a gap wherever its partner has one."""
    members, pairs = np.concatenate([first, second]), len(first)

    def gather(cells: Array) -> Array:
        return np.ascontiguousarray(cells.T).take(members, axis=0).T

    size = min(table.block_rows, 32768 // pairs)
    for values, low, sqrt_weight, gaps in blocks(table, Missing.PAIRWISE, size):
        assert gaps is not None
        gaps = gather(gaps)
        gaps[:, :pairs] |= gaps[:, pairs:]
        gaps[:, pairs:] = gaps[:, :pairs]
        values = gather(values)
        bits = values.view(np.int64)
        bits |= -gaps.view(np.int8)  # all ones is a NaN
        if sqrt_weight is not None:
            sqrt_weight = np.multiply(~gaps, sqrt_weight, order="F")
        yield Block(values, None if low is None else gather(low), sqrt_weight, gaps)
