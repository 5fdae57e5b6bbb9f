"""The ordinary pass over a table, and the test of its sums. Start here.

The sums are taken about a shift near the mean, as in Chan, Golub and LeVeque (1983).
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..summation import bands, inner, outer, tree_sum
from ..table import MOST_BLOCK_ROWS, Array, Missing, Table, blocks
from .rescaling import rescale_until_accurate
from .shift import Shift, deviations_in_blocks

# A sum of squares times a sum of weights must also stay in range, with digits to spare.
_LEAST_SQUARES, _MOST_SQUARES = 1e-250, 1e285
_LEAST_WEIGHT, _MOST_WEIGHT = 1e-20, 1e20
# The share of a sum of squares that correcting for the mean may take away. The float nearest to the
# mean never costs more than a half.
_MOST_CANCELLED = 2 / 3

_ONES = np.ones((MOST_BLOCK_ROWS, 1))


def shifted_scatter(table: Table, missing: Missing, centred: bool) -> CentredSums:
    """The means (m) and the scatter matrix (m, m) of a table (n, m) that has a row that counts.

    With d = x - shift, the mean is shift + Σd / n, and the scatter is Σ d dᵀ - Σd Σdᵀ / n. Unless `centred`,
    the products are about zero.
    """
    shift = Shift.near_the_mean(table, missing) if centred else Shift(np.zeros(table.columns))
    sums = shifted_sums(table, missing, shift)
    if not sums.accurate(centred).all():
        again, rows = partial(shifted_sums, table, missing), blocks(table, missing, table.block_rows)
        shift, sums = rescale_until_accurate(shift, sums, again, rows, centred)
    return about_the_mean(sums, shift, centred)


def shifted_sums(table: Table, missing: Missing, shift: Shift) -> ShiftedSums:
    """One pass. Each row of d has been multiplied by the root of its weight."""

    def of_each_block() -> Iterator[list[Any]]:
        for d, sqrt_weight, _ in deviations_in_blocks(table, missing, shift):
            if sqrt_weight is None:
                sqrt_weight = _ONES[: len(d)]
            yield [np.square(sqrt_weight).sum(), inner(sqrt_weight, d)[0], inner(d, d)]

    weight_sum, linear, products = tree_sum(of_each_block())
    return ShiftedSums(weight_sum, linear, products.diagonal(), products)


class ShiftedSums(NamedTuple):
    """Weighted sums of 1, of d, of d squared, and of the products of two columns' d."""

    weight_sum: Any
    linear: Array
    squares: Array
    products: Array

    def accurate(self, centred: bool) -> Array:
        """For each sum of squares, whether it keeps its digits. capi/kernels makes the same test."""
        return self.in_range() & ~self.cancels() if centred else self.in_range()

    def in_range(self) -> Array:
        return (self.squares > _LEAST_SQUARES) & (self.squares < _MOST_SQUARES) & self.has_moderate_weight()

    def has_moderate_weight(self) -> Any:
        return (self.weight_sum > _LEAST_WEIGHT) & (self.weight_sum < _MOST_WEIGHT)

    def underflows(self) -> Array:
        return self.squares <= _LEAST_SQUARES

    def cancels(self) -> Array:
        return self.linear / self.weight_sum * self.linear > _MOST_CANCELLED * self.squares

    def per_column(self) -> ShiftedSums:
        """Where each pair has sums of its own, those over all the rows of each column."""
        return self if self.squares.ndim == 1 else ShiftedSums(*(part.diagonal() for part in self))

    def correction(self, centred: bool) -> Array:
        """The sums that correct for the mean: NaN for a column that is not finite, to spoil its results."""
        spoilt = self.squares - self.squares
        return self.linear + spoilt if centred else spoilt


def about_the_mean(sums: ShiftedSums, shift: Shift, centred: bool) -> CentredSums:
    """Correct the products for the distance from the shift to the mean, in place."""
    linear, products = sums.correction(centred)[:, None], sums.products
    for band in bands(len(products)):
        excess = outer(linear[band], linear)
        excess /= sums.weight_sum
        part = products[band]
        part -= excess
    remainder, squares = linear / sums.weight_sum, products.diagonal()[:, None]
    return CentredSums.of(shift.as_column(), sums.weight_sum, remainder, squares, products)


class CentredSums(NamedTuple):
    """Sums about the mean. [j, k] is about variable j, in the rows that it shares with k.

    Where all pairs have the same rows, `weight_sum` is a scalar and only `products` has more than one column.
    The mean is origin + low + remainder: as one number it would lose the spread under a large offset.
    """

    weight_sum: ScaledArray
    origin: Array
    low: Array | None
    remainder: ScaledArray
    squares: ScaledArray
    products: ScaledArray

    @classmethod
    def of(
        cls, shift: Shift, weight_sum: Any, remainder: Array, squares: Array, products: Array
    ) -> CentredSums:
        """From sums in the units of `shift`."""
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
