"""Means, the scatter matrix and Pearson's correlation of an ordinary table. Start here.

For a table x (n, m), the whole calculation is this::

    sample = np.sort(x[:: (n // 64) | 1], axis=0)
    shift = sample[len(sample) // 2]                  # (m): near the mean, and one of the data
    d = x - shift
    linear, products = np.ones(n) @ d, d.T @ d        # (m) and (m, m)
    mean = shift + linear / n
    scatter = products - np.outer(linear, linear) / n
    length = np.sqrt(scatter.diagonal())
    r = scatter / np.outer(length, length)

It is the shifted-data algorithm of Chan, Golub and LeVeque (1983). The first four functions below do the
same, a block of rows at a time and with weights. They also test the sums, which are accurate unless they
leave the range of float64 or the shift is far from the mean. `rescaling` takes over if that test fails.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..summation import bands, inner, outer, tree_sum
from ..table import MOST_BLOCK_ROWS, Array, Block, Missing, Table, blocks, kept_digits, read_block

# The range that the test allows. The product of the two sums must also be in range, with digits to spare.
_LEAST_SQUARES, _MOST_SQUARES = 1e-250, 1e285
_LEAST_WEIGHT, _MOST_WEIGHT = 1e-20, 1e20
# The share of a sum of squares that correcting for the mean may take away. The float nearest to the
# mean never costs more than a half.
_MOST_CANCELLED = 2 / 3
# A perfect correlation comes out at least this large, whatever the rounding. kernels.h has the same constant.
NEARLY_PERFECT = 1 - 2.0**-42


def shifted_scatter(table: Table, missing: Missing, centred: bool) -> CentredSums | FailedPass:
    """The means (m) and the scatter matrix (m, m) of a table (n, m), unless its sums fail their test.

    At least one row must count, and deletion is not pairwise. Unless `centred`, the products are about zero.
    """
    shift = Shift.for_table(table, missing, centred)
    sums = shifted_sums(table, missing, shift)
    if not sums.accurate(centred).all():
        return FailedPass(shift, sums)
    return about_the_mean(sums, shift, centred)


def shifted_sums(table: Table, missing: Missing, shift: Shift) -> ShiftedSums:
    """One pass over a table for Σw, Σw d (m) and Σw d dᵀ (m, m), with weights w and d = x - shift."""

    def of_each_block() -> Iterator[list[Any]]:
        # Each row of d comes multiplied by the root of its weight.
        for d, sqrt_weight, _ in deviations_in_blocks(table, missing, shift):
            if sqrt_weight is None:
                sqrt_weight = _ONES[: len(d)]
            yield [np.square(sqrt_weight).sum(), inner(sqrt_weight, d)[0], inner(d, d)]

    weight_sum, linear, products = tree_sum(of_each_block())
    return ShiftedSums(weight_sum, linear, products.diagonal(), products)


def about_the_mean(sums: ShiftedSums, shift: Shift, centred: bool) -> CentredSums:
    """The sums about the mean: products - linear linearᵀ / Σw. The products are overwritten."""
    linear, products = sums.correction(centred)[:, None], sums.products
    for band in bands(len(products)):
        excess = outer(linear[band], linear)
        excess /= sums.weight_sum
        part = products[band]
        part -= excess
    remainder, squares = linear / sums.weight_sum, products.diagonal()[:, None]
    return CentredSums.of(shift.as_column(), sums.weight_sum, remainder, squares, products)


def pearson_coefficients(sums: CentredSums, overwrite: bool) -> tuple[Array, ScaledArray, bool]:
    """Pearson's r (m, m): each sum of products over the lengths of its two centred columns.

    Also returns those lengths, shaped like `sums.squares`, and whether any coefficient off the diagonal is
    next to 1 or -1, which `perfect` must then look at. With `overwrite`, r may replace the products.
    """
    products, squares = sums.products, sums.squares
    nearly_perfect = 0
    if products.is_unscaled:
        r = products.fraction if overwrite else products.fraction.copy()
        root = np.sqrt(squares.fraction)
        length = ScaledArray(root)
        for band in bands(len(r)):
            part = r[band]
            part /= outer(root[band], root) if root.shape[1] == 1 else root[band] * root.T[band]
            nearly_perfect += int(np.count_nonzero(abs(part) >= NEARLY_PERFECT))
    else:
        length = squares.sqrt()
        r = (products / (length * length.T)).value()
        nearly_perfect = int(np.count_nonzero(abs(r) >= NEARLY_PERFECT))
    diagonal = r.ravel("K")[:: len(r) + 1]
    nearly_perfect -= int(np.count_nonzero(abs(diagonal) >= NEARLY_PERFECT))
    np.rint(diagonal.clip(-1.0, 1.0), out=diagonal)
    return r, length, nearly_perfect != 0


# The sums, and their test


class ShiftedSums(NamedTuple):
    """Sums of d = x - shift, with weights w.

    Under pairwise deletion all four are (m, m), and [j, k] is for column j in the rows that it shares with k.
    """

    weight_sum: Any  # Σw
    linear: Array  # (m): Σw d
    squares: Array  # (m): Σw d²
    products: Array  # (m, m): Σw d dᵀ

    def accurate(self, centred: bool) -> Array:
        """The test: whether each sum of squares keeps its digits. capi/kernels makes the same test."""
        return self.in_range() & ~self.cancels() if centred else self.in_range()

    def in_range(self) -> Array:
        return (self.squares > _LEAST_SQUARES) & (self.squares < _MOST_SQUARES) & self.has_moderate_weight()

    def has_moderate_weight(self) -> Any:
        return (self.weight_sum > _LEAST_WEIGHT) & (self.weight_sum < _MOST_WEIGHT)

    def underflows(self) -> Array:
        return self.squares <= _LEAST_SQUARES

    def cancels(self) -> Array:
        """Whether correcting for the mean would take away too much of each sum of squares."""
        return self.linear / self.weight_sum * self.linear > _MOST_CANCELLED * self.squares

    def per_column(self) -> ShiftedSums:
        """The sums over all the rows of each column, which differ from these under pairwise deletion."""
        return self if self.squares.ndim == 1 else ShiftedSums(*(part.diagonal() for part in self))

    def correction(self, centred: bool) -> Array:
        """`linear`, or 0 unless `centred`. NaN for a column that is not finite, to make its results NaN."""
        zero_or_nan = self.squares - self.squares
        return self.linear + zero_or_nan if centred else zero_or_nan


class FailedPass(NamedTuple):
    """Sums that are not accurate, and the shift that they were taken about."""

    shift: Shift
    sums: ShiftedSums


class CentredSums(NamedTuple):
    """Means, and weighted sums of squares and products about them.

    The mean is origin + low + remainder: as one number it would lose the spread under a large offset.
    Under pairwise deletion all are (m, m), and [j, k] is for column j in the rows that it shares with k.
    """

    weight_sum: ScaledArray  # a number
    origin: Array  # (m, 1): a float near the mean, which is the shift
    low: Array | None  # (m, 1): its digits beyond float64, if the data has such (see `Table`)
    remainder: ScaledArray  # (m, 1): from there to the mean
    squares: ScaledArray  # (m, 1)
    products: ScaledArray  # (m, m): the scatter matrix

    @classmethod
    def of(
        cls, shift: Shift, weight_sum: Any, remainder: Array, squares: Array, products: Array
    ) -> CentredSums:
        """From plain arrays in the units of `shift`, which has the shape of `remainder`."""
        weighted = shift.exponent + shift.weight_exponent
        return cls(
            ScaledArray(weight_sum, 2 * shift.weight_exponent),
            shift.origin,
            shift.low,
            ScaledArray(remainder, shift.exponent),
            ScaledArray(squares, 2 * weighted),
            ScaledArray(products, weighted + weighted.T if shift.scaled else 0),
        )

    @classmethod
    def of_no_rows(cls, columns: int) -> CentredSums:
        zeros = np.zeros((columns, 1))
        return cls.of(Shift(zeros), np.float64(0), zeros, zeros, np.zeros((columns, columns)))


# The shift, and the deviations from it

# Up to this width, NumPy spends longer starting a row than working along it.
NARROW = 64
_SAMPLE_ROWS = 64
# So small a table gets a buffer that it fills, on which BLAS starts sooner.
_FEW_ROWS = 512
_LARGEST = float(np.finfo(np.float64).max)
_ONES = np.ones((MOST_BLOCK_ROWS, 1))


class Shift(NamedTuple):
    """What is subtracted from the data before it is summed: `origin` (m). The rest is for extreme data.

    `low` holds the origin's low digits, if the data has any. If `scaled`, the deviations are divided by
    2**exponent (m), and the weights by 4**weight_exponent.
    """

    origin: Array
    low: Array | None = None
    scaled: bool = False
    exponent: Any = 0
    weight_exponent: Any = 0

    @classmethod
    def for_table(cls, table: Table, missing: Missing, centred: bool) -> Shift:
        """The median of a sample of the rows, or zero unless `centred`.

        That is one of the data, so a constant column becomes exactly 0.
        """
        return cls.at(_sample_median(table, missing), table) if centred else cls(np.zeros(table.columns))

    @classmethod
    def at(cls, origin: Array, table: Table) -> Shift:
        """The shift to this origin, with room for low digits if the table has them."""
        return cls(origin, np.zeros_like(origin) if table.read_low else None)

    def deviations(self, block: Block, out: Array) -> Array | None:
        """Store (x - shift) * sqrt(weight) in `out`, with 0 at the gaps. Returns the block's scaled roots."""
        sqrt_weight = block.sqrt_weight
        if self.scaled:
            # Scale first: the difference of two finite numbers can overflow.
            np.ldexp(block.values, -self.exponent, out=out)
            out -= np.ldexp(self.origin, -self.exponent)
            sqrt_weight = None if sqrt_weight is None else np.ldexp(sqrt_weight, -self.weight_exponent)
        else:
            np.subtract(block.values, self.origin, out=out)
        if block.low is not None and self.low is not None:
            out += np.ldexp(block.low - self.low, -self.exponent)
        if sqrt_weight is not None:
            out *= sqrt_weight
        if block.gaps is not None:
            _zero_at(block.gaps, out)
        return sqrt_weight

    def as_column(self) -> Shift:
        """Shaped (m, 1), to broadcast along the rows of a square matrix."""
        low = None if self.low is None else self.low[:, None]
        if not self.scaled:
            return Shift(self.origin[:, None], low)
        return Shift(self.origin[:, None], low, True, self.exponent[:, None], self.weight_exponent.item())


def deviations_in_blocks(
    table: Table, missing: Missing, shift: Shift
) -> Iterator[tuple[Array, Array | None, Array | None]]:
    """For each block: `Shift.deviations` (rows, m), the roots of the weights, and the gaps as in `Block`.

    All the blocks' deviations share one buffer, so each is overwritten by the next.
    """
    buffer = tiled = None
    for block in blocks(table, missing, table.block_rows):
        rows, columns = block.values.shape
        if buffer is None:
            is_only_block = table.rows <= min(table.block_rows, _FEW_ROWS)
            length = rows if is_only_block else min(table.block_rows, table.rows)
            buffer = np.empty_like(block.values, shape=(length, columns))
            if columns <= NARROW and buffer.flags.c_contiguous and table.block_rows < table.rows:
                tiled = np.tile(shift.origin, (length, 1))
        d = buffer[:rows]
        own = shift if tiled is None else Shift(tiled[:rows], *shift[1:])
        yield d, own.deviations(block, d), block.gaps


def move_origin(
    origin: Array, low: Array | None, step: ScaledArray
) -> tuple[Array, Array | None, ScaledArray]:
    """Split origin + low + step anew: into the nearest float, its low digits, and the remainder."""
    start = ScaledArray(origin)
    target = (start + (step if low is None else step + ScaledArray(low))).value()
    target = np.nan_to_num(target, nan=0.0, posinf=_LARGEST, neginf=-_LARGEST)
    left_over = start - ScaledArray(target)
    if low is not None:
        left_over += ScaledArray(low)
        # Rounded as the data's are, so that the origin of a constant column can land exactly on it.
        low = kept_digits((left_over + step).value(), target)
        left_over -= ScaledArray(low)
    return target, low, left_over + step


def _sample_median(table: Table, missing: Missing) -> Array:
    """For each column the middle value of about 64 rows, or 0 if those have none."""
    step = (table.rows // _SAMPLE_ROWS) | 1
    block = read_block(table, missing, slice(0, table.rows, step))
    if not len(block.values):
        return np.zeros(table.columns)
    ordered = block.values.copy()
    ordered.sort(axis=0)
    if block.gaps is None:
        return ordered[len(ordered) // 2]
    middle = ordered[(len(ordered) - block.gaps.sum(axis=0)) // 2, np.arange(table.columns)]
    return np.where(np.isfinite(middle), middle, 0.0)


def _zero_at(gaps: Array, values: Array) -> None:
    """values[gaps] = 0, without a branch for each cell."""
    bits = values.view(np.int64)
    bits &= gaps.view(np.int8) - np.int8(1)
