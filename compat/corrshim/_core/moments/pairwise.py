"""Pairwise deletion: each pair of columns is summed over the rows that have both values.

The formula and its test are those of `scatter`. With the gaps set to 0, all the sums are matrix products of
the deviations and the mask of what is present. A pair's rows may lie far from its columns' shifts, so a pair
that fails the test is summed again about its own means.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, combinations, product
from typing import Any, NamedTuple

import numpy as np

from .. import kernels
from ..packed import unpack
from ..scaled import ScaledArray
from ..summation import bands, inner, tree_sum
from ..table import Array, Block, Missing, Table, blocks
from .rescaling import rescale_until_accurate
from .scatter import CentredSums, Shift, ShiftedSums, deviations_in_blocks, move_origin

_PAIRS_AT_ONCE = 128
# The cost of summing the table in pieces, for each cell of the result and in all. The unit is the cost of
# redoing one row of one pair.
_REDO_PER_CELL, _REDO_AT_LEAST = 300, 2_000_000


def pairwise_scatter(table: Table, shared_rows: Array, centred: bool, may_give_up: bool) -> CentredSums:
    """The means and sums of products, all (m, m), of a table (n, m) with gaps.

    `shared_rows` (m, m) counts each pair's rows. Unless `centred`, the products are about zero. Raises
    TooManyPairsToRedo, if it `may_give_up`.
    """
    shift = Shift.for_table(table, Missing.PAIRWISE, centred)
    sums_about = partial(_sums_of_all_pairs, table, shared_rows)
    rows = blocks(table, Missing.PAIRWISE, table.block_rows)
    shift, sums = rescale_until_accurate(shift, sums_about(shift), sums_about, rows, centred)
    first, second = _inaccurate_pairs(sums, shared_rows, centred)
    pairs = _PairSums(shift, sums, centred)
    if len(first) and not shift.scaled:
        first, second = pairs.redo_by_kernel(table, first, second)
    if may_give_up and len(first) * table.rows > _REDO_PER_CELL * shared_rows.size + _REDO_AT_LEAST:
        raise TooManyPairsToRedo
    for done in range(0, len(first), _PAIRS_AT_ONCE):
        pairs.redo(table, first[done : done + _PAIRS_AT_ONCE], second[done : done + _PAIRS_AT_ONCE])
    return pairs.finished(shared_rows == 0)


class TooManyPairsToRedo(Exception):
    """It will be quicker to sum runs of rows separately and merge them, as for series with a trend."""


def _sums_of_all_pairs(table: Table, shared_rows: Array, shift: Shift) -> ShiftedSums:
    """One pass for sums (m, m), where [j, k] is for column j in the rows that it shares with k."""
    if not shift.scaled and (found := kernels.sums_of_all_pairs(table, shift.origin)):
        linear, squares, packed = found
        return _with_own_squares(ShiftedSums(shared_rows, linear, squares, unpack(packed, table.columns)))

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
    return _with_own_squares(
        ShiftedSums(weight_sum[0] if weight_sum else shared_rows, linear, squares, products)
    )


def _with_own_squares(sums: ShiftedSums) -> ShiftedSums:
    """A column's product with itself and its sum of squares must not differ by their rounding."""
    np.fill_diagonal(sums.squares, sums.products.diagonal())
    return sums


def _inaccurate_pairs(sums: ShiftedSums, shared_rows: Array, centred: bool) -> tuple[Array, ...]:
    """The first and the second column of each pair that has rows and fails the test."""
    # A constant column is constant in every pair. Elsewhere a zero may be an underflow.
    constant = (sums.squares.diagonal() == 0)[:, None]
    accurate = np.empty(shared_rows.shape, bool)
    for band in bands(len(accurate)):
        part = ShiftedSums(*(whole[band] for whole in sums))
        accurate[band] = part.accurate(centred) | (constant[band] & part.has_moderate_weight())
    return np.nonzero(np.triu(~(accurate & accurate.T) & (shared_rows > 0)))


class _PairSums:
    """A shift, and sums about the mean, for each cell [j, k], while some pairs are summed again.

    The pairs to redo are given as two vectors of column numbers, `first` and `second`. Their own sums are
    vectors too: those of all the first members, and then those of all the second.
    """

    def __init__(self, shift: Shift, sums: ShiftedSums, centred: bool) -> None:
        def square(column: Any) -> Array:
            return np.broadcast_to(np.asarray(column)[..., None], sums.products.shape)

        self._centred = centred
        low = None if shift.low is None else square(shift.low)
        exponents = square(np.int32(shift.exponent)), square(np.int32(shift.weight_exponent))
        self._shift = Shift(square(shift.origin), low, shift.scaled, *exponents)
        self._sums = _AboutTheMean.of(sums, centred, np.transpose)

    def redo(self, table: Table, first: Array, second: Array) -> None:
        """Sum these pairs about their own means, as often as it takes."""
        cells = _cells(first, second)
        shift = Shift.at(self._means(cells), table) if self._centred else Shift(self._shift.origin[cells])
        sums_about = partial(_sums_of_chosen_pairs, table, first, second)
        rows = _blocks_of_pairs(table, first, second)
        self._store(cells, *rescale_until_accurate(shift, sums_about(shift), sums_about, rows, self._centred))

    def redo_by_kernel(self, table: Table, first: Array, second: Array) -> tuple[Array, Array]:
        """One more pass for all these pairs at once. Returns those that still fail."""
        if not self._centred or table.columns > kernels.most_columns_with_gaps(table):
            return first, second
        cells = _cells(first, second)
        means = self._means(cells)
        if not (found := kernels.sums_of_chosen_pairs(table, cells[0], means)):
            return first, second
        sums = ShiftedSums(self._sums.weight_sum[cells], *found)
        good = sums.accurate(centred=True).reshape(2, -1).all(axis=0)
        both = np.tile(good, 2)
        kept = ShiftedSums(sums.weight_sum[both], sums.linear[both], sums.squares[both], sums.products[good])
        self._store(_cells(first[good], second[good]), Shift(means[both]), kept)
        return first[~good], second[~good]

    def finished(self, without_rows: Array) -> CentredSums:
        """The result, with 0 in the cells marked as `without_rows`."""
        if without_rows.any():
            for whole in (*self._sums, self._own_shifts().origin):
                whole[without_rows] = 0.0
        shift = self._shift
        return CentredSums.of(shift if shift.scaled else Shift(shift.origin, shift.low), *self._sums)

    def _own_shifts(self) -> Shift:
        """Until a cell needs its own, the shifts are only views of those of the columns."""
        if not self._shift.origin.flags.writeable:
            self._shift = Shift._make(
                np.copy(s, "C") if isinstance(s, np.ndarray) else s for s in self._shift
            )
        return self._shift

    def _means(self, cells: tuple[Array, Array]) -> Array:
        remainder = ScaledArray(self._sums.remainder[cells], self._shift.exponent[cells])
        return move_origin(self._shift.origin[cells], None, remainder)[0]

    def _store(self, cells: tuple[Array, Array], own: Shift, sums: ShiftedSums) -> None:
        both_ways = sums._replace(products=np.tile(sums.products, 2))
        corrected = _AboutTheMean.of(both_ways, self._centred, partial(np.roll, shift=len(sums.products)))
        for whole, part in zip(self._sums, corrected, strict=True):
            whole[cells] = part
        shift = self._shift = self._own_shifts()._replace(scaled=self._shift.scaled or own.scaled)
        shift.origin[cells], shift.exponent[cells] = own.origin, own.exponent
        shift.weight_exponent[cells] = own.weight_exponent
        if shift.low is not None:
            shift.low[cells] = own.low


class _AboutTheMean(NamedTuple):
    weight_sum: Array
    remainder: Array  # from the shift to the mean
    squares: Array
    products: Array

    @classmethod
    def of(cls, sums: ShiftedSums, centred: bool, partners: Callable[[Array], Array]) -> _AboutTheMean:
        """In place. `partners` puts in each cell what belongs to the other member of its pair."""
        weight, linear, squares, products = sums
        parts = bands(len(linear)) if linear.ndim == 2 else [np.s_[:]]
        for at in parts:
            linear[at] = ShiftedSums(*(whole[at] for whole in sums)).correction(centred)
        others = partners(linear)
        for at in parts:
            squares[at] -= linear[at] * linear[at] / weight[at]
            products[at] -= linear[at] * others[at] / weight[at]
        linear /= weight
        return cls(weight, linear, squares, products)


def _cells(first: Array, second: Array) -> tuple[Array, Array]:
    """The indices of each [first, second], and then of each [second, first]."""
    return np.concatenate([first, second]), np.concatenate([second, first])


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


# Panels: a table of many columns is taken a few at a time. Its sums would fill five to eight matrices.

_MOST_COLUMNS_WITHOUT_PANELS = 512
# With more rows than this for each column, the sums are no larger than the data.
_TALL = 10
# Every two runs of columns make a panel. Without a kernel the runs are long, to suit BLAS.
_RUNS = 7
# The columns of a matrix whose order is a power of two collide in the cache.
_SHORT_OF_A_POWER = 4


def needs_panels(table: Table, missing: Missing) -> bool:
    """Whether `panels` splits this table: it has many columns, few rows, and gaps to delete pairwise."""
    if (
        missing is not Missing.PAIRWISE
        or table.columns <= _MOST_COLUMNS_WITHOUT_PANELS
        or table.rows > _TALL * table.columns
    ):
        return False
    return any(np.isnan(table.read(part)).any() for part in table.slices(max(table.columns // 8, 1)))


def panels(table: Table, missing: Missing) -> Iterator[Panel]:
    """Tables of some of the columns, which between them hold every pair. Most tables are their own panel."""
    if not needs_panels(table, missing):
        yield Panel(table, [range(table.columns)])
        return
    m, widest = table.columns, kernels.most_columns_with_gaps(table)
    length = widest // 2 - _SHORT_OF_A_POWER if widest else -(-m // _RUNS)
    for runs in combinations([range(m)[start : start + length] for start in range(0, m, length)], 2):
        yield Panel(table.only(np.concatenate(runs)), runs)


class Panel(NamedTuple):
    """A table of two `runs` of another table's columns, or of one run of them all."""

    table: Table
    runs: Sequence[range]

    @property
    def columns(self) -> list[int]:
        """The numbers of its columns in the whole table."""
        return [column for run in self.runs for column in run]

    def store(self, whole: Array, own: Any) -> None:
        """Put the panel's `own` result in its places in the vector (m) or matrix (m, m) for the `whole`."""
        if len(self.runs) == 1:
            whole[...] = own
            return
        own = np.broadcast_to(own, (self.table.columns,) * whole.ndim)
        stops = accumulate(map(len, self.runs))
        moves = [
            (slice(r.start, r.stop), slice(stop - len(r), stop))
            for r, stop in zip(self.runs, stops, strict=True)
        ]
        for along_each_axis in product(moves, repeat=whole.ndim):
            target, source = zip(*along_each_axis, strict=True)
            whole[target] = own[source]
