"""Means, scatter, covariance and Pearson's correlation. What is undefined is NaN.

Start with `scatter`, which has the formula. This file has `Moments`, the result that callers see, and
`counts_and_sums`, which chooses how it is computed. The others are for less ordinary cases:

    rescaling   the sums failed their test: extreme sizes, a shift far from the mean, or a constant column
    pairwise    each pair of columns has rows of its own
    perfect     a coefficient is next to 1 or -1
    update      two sets of rows are merged
    reliability the weights are NumPy's `aweights`, which have a divisor of their own
    removal     `RunningTotal`, from which rows can be taken out again
    pooled      `Pooled`, the same within groups
"""

from __future__ import annotations

import math
from functools import reduce
from typing import Any

import numpy as np

from .. import kernels
from ..counts import RowCounts, count_rows
from ..scaled import ScaledArray, diagonal
from ..table import MOST_BLOCK_ROWS, Array, Missing, Table, read_block
from .pairwise import Panel, TooManyPairsToRedo, needs_panels, pairwise_scatter, panels
from .perfect import UnitColumns, may_have_nearly_perfect, recompute_nearly_perfect, round_evidently_perfect
from .rescaling import rescaled_sums
from .scatter import (
    NEARLY_PERFECT,
    CentredSums,
    FailedPass,
    Shift,
    about_the_mean,
    pearson_coefficients,
    shifted_scatter,
)
from .update import merged, merged_columns

__all__ = ["ColumnMoments", "Moments", "Panel", "Products", "needs_panels", "panels", "products_about_zero"]

# How many runs of rows are summed separately, where too many pairs would have to be redone.
_PIECES = 12


class Products:
    """Weighted sums of products of m columns, about zero; or in the subclass `Moments`, about the means.

    Row i has the frequency f and the weight w, and counts by f w. Under pairwise deletion the counts are
    (m, m). "Per pair" below means (m, 1) where all pairs have the same rows, and otherwise (m, m), where
    [j, k] is for column j in the rows that it shares with k.
    """

    def __init__(self, missing: Missing, counts: RowCounts, sums: CentredSums) -> None:
        self.missing = missing
        self.counts = counts
        self._sums = sums

    @property
    def columns(self) -> int:
        return len(self._sums.origin)

    @property
    def count(self) -> Any:
        """Σf, with the rows of weight zero."""
        return self._square_if_pairwise(self.counts.frequency)

    @property
    def weight(self) -> Any:
        """Σfw."""
        return self._square_if_pairwise(self.counts.weight)

    @property
    def positive_rows(self) -> Any:
        """How many rows have a positive frequency and weight."""
        return self._square_if_pairwise(self.counts.rows)

    @property
    def total_count(self) -> float:
        """Σf over all the rows used. Under pairwise deletion that is all whose f and w are present."""
        return self.counts.total_frequency

    @property
    def total_weight(self) -> float:
        """Σfw over the same rows."""
        return self.counts.total_weight

    def scatter(self) -> Array:
        """The sums of products (m, m), as a new array. They are 0 where there are no rows."""
        return self._sums.products.value()

    def correlation(self, table: Table | None = None, last_use: bool = False) -> Array:
        """Pearson's r (m, m), or about zero the cosines: exactly symmetric, and within [-1, 1].

        Given the `table` that the sums were made from, a perfect coefficient is exactly 1 or -1.
        On its `last_use` this object may give up its own memory for the result.
        """
        r, length, has_nearly_perfect = pearson_coefficients(self._sums, overwrite=last_use)
        if has_nearly_perfect:
            r.clip(-1.0, 1.0, out=r)
            two_rows = isinstance(self, Moments) and self.counts.rows == 2
            evident = round_evidently_perfect(r, length, two_rows)
            if table is not None:
                columns = UnitColumns(table, self.missing, self._sums, length)
                recompute_nearly_perfect(r, evident, columns, same_rows=not self.counts.is_per_pair)
        return r

    def correlation_or_zero(self, table: Table) -> Array:
        """`correlation`, but 0 where either sum of squares is 0, unless the other is not finite."""
        r, squares = self.correlation(table), self._sums.squares.fraction
        if (zero := squares == 0).any():
            r[(zero | zero.T) & np.isfinite(squares + squares.T)] = 0.0
        return r

    def nearly_perfect(self, table: Table) -> tuple[Array, Array] | None:
        """The flat indices and the values of the coefficients of `correlation(table)` next to 1 or -1.

        These are the only ones that need the table. None if the sums show that there is no such need.
        """
        if table.rows <= 2 or not may_have_nearly_perfect(self._sums):
            return None
        r = self.correlation(table)
        places = np.flatnonzero((r >= NEARLY_PERFECT) | (r <= -NEARLY_PERFECT))
        return places, r.flat[places]

    def scaled_scatter(self) -> ScaledArray:
        """`scatter`, without overflow or underflow. It is not a copy, and must not be written to."""
        return self._sums.products

    def is_surely_finite(self) -> bool:
        """True only if the data had no infinity and no gap that propagates. Huge sums may give False too."""
        return math.isfinite(self._sums.squares.fraction.sum())

    def has_zero_squares(self) -> Array:
        """Per pair: whether the sum of squares is exactly 0."""
        return self._sums.squares.fraction == 0

    def centre_and_spread(self) -> tuple[Array, Array]:
        """Per pair: roughly the centre (the mean, or 0), and the root mean square distance from it."""
        return self._sums.origin, (self._sums.squares / self._sums.weight_sum).sqrt().value()

    def _square_if_pairwise(self, counts: Any) -> Any:
        if self.missing is not Missing.PAIRWISE:
            return counts
        return np.full((self.columns, self.columns), counts)


class Moments(Products):
    """Means, and sums of products about them.

    Under pairwise deletion, a result for one column rests on all the rows that it has.
    """

    @classmethod
    def of(cls, table: Table, missing: Missing = Missing.PROPAGATE) -> Moments:
        """The moments of a table (n, m), even of no rows. Raises NegativeFrequency or NegativeWeight."""
        return cls(missing, *counts_and_sums(table, missing, centred=True))

    def merge(self, other: Moments) -> Moments:
        """The moments of both sets of rows. Raises ValueError unless the columns and the policy agree."""
        if other.columns != self.columns:
            raise ValueError(f"cannot merge moments of {self.columns} and {other.columns} columns")
        if other.missing is not self.missing:
            raise ValueError(f"cannot merge {self.missing.value} and {other.missing.value} moments")
        return Moments(self.missing, self.counts.plus(other.counts), merged(self._sums, other._sums))

    def mean(self) -> Array:
        """The weighted means (m). NaN for a column without rows."""
        sums = self._sums
        origin, rest = diagonal(sums.origin), sums.remainder.diagonal()
        if sums.low is not None:
            rest += ScaledArray(diagonal(sums.low))
        mean = origin + rest.fraction if rest.is_unscaled else (ScaledArray(origin) + rest).value()
        return np.where(diagonal(self.counts.rows) > 0, mean, np.nan)[:, 0]

    def covariance(self, ddof: float = 1, divisor: Any = None) -> Array:
        """Scatter (m, m) over `divisor`, by default count - ddof. NaN unless that is positive and finite."""
        products, divisor = self._sums.products, self._divisor(ddof, divisor)
        if products.is_unscaled:
            return products.fraction / divisor
        return (products / ScaledArray(divisor)).value()

    def weighted_covariance(self, fraction: Any) -> Array:
        """Scatter (m, m) over this `fraction` of Σfw, at any scale. NaN unless that is positive."""
        sums = self._sums
        return (sums.products / (sums.weight_sum * ScaledArray(self._divisor(0, fraction)))).value()

    def share_of(self, whole: Moments) -> Any:
        """How much of the weight of the `whole`, which these rows are part of, is theirs. 0 without rows."""
        return np.where(self.counts.rows > 0, (self._sums.weight_sum / whole._sums.weight_sum).value(), 0.0)

    def deviation(self, ddof: float = 1, divisor: Any = None) -> Array:
        """Standard deviations (m) for the same divisor, right even where the variances are out of range."""
        return self.scaled_deviation(ddof, divisor).value()[:, 0]

    def scaled_deviation(self, ddof: float = 1, divisor: Any = None) -> ScaledArray:
        """`deviation` as a column (m, 1), without overflow or underflow."""
        return (self._sums.squares.diagonal() / ScaledArray(diagonal(self._divisor(ddof, divisor)))).sqrt()

    def constant(self) -> Array:
        """(m): whether a column has rows of positive weight, and the same finite value in all."""
        return (diagonal(self.has_zero_squares()) & (diagonal(self.counts.rows) > 0))[:, 0]

    def normalised(self, table: Table) -> Array:
        """The `table` (n, m) of these moments, with each column centred and scaled to length 1.

        It must have no weights, and its gaps must propagate.
        """
        sums, y = self._sums, np.empty((table.rows, table.columns))
        # The mean is taken off in parts: as one float it would lose a small spread.
        origin, remainder, length = sums.origin.T, sums.remainder.T, sums.squares.sqrt().T
        is_ordinary = sums.squares.is_unscaled and table.read_low is None
        for part in table.slices(table.block_rows):
            values = np.asarray(table.read(part), np.float64)
            if is_ordinary:
                y[part] = ((values - origin) - remainder.fraction) / length.value()
                continue
            deviations = ScaledArray(values) - ScaledArray(origin)
            if table.read_low is not None and sums.low is not None:
                deviations += ScaledArray(table.read_low(part) - sums.low.T)
            y[part] = ((deviations - remainder) / length).value()
        return y

    def products_less_column_means(self) -> ScaledArray:
        """(m, m): Σfw x y - Σfw mean(x) mean(y), without the cancellation, where pairs have their own rows.

        The sums are over the pair's rows, but each mean is over all the rows of its column.
        """
        sums = self._sums
        low = np.zeros(()) if sums.low is None else sums.low
        origin, remainder = ScaledArray(diagonal(sums.origin)), sums.remainder.diagonal()
        mean = origin + (ScaledArray(diagonal(low)) + remainder)
        offset = (ScaledArray(sums.origin) - origin) + ScaledArray(low - diagonal(low))
        offset += sums.remainder - remainder  # from the column's mean to its mean in the pair's rows
        # Rounding in an offset that should be zero would be multiplied by the other mean, however large.
        offset = offset.where(~self.counts.shares_all_rows(), ScaledArray(0.0))
        cross = offset * mean.T
        products = sums.products + sums.weight_sum * ((cross + cross.T) + offset * offset.T)
        return products.where(self.counts.rows > 0, ScaledArray(0.0))

    def _divisor(self, ddof: float, divisor: Any) -> Array:
        if divisor is None:
            divisor = self.counts.frequency - ddof
        return np.where((divisor > 0) & (divisor < np.inf) & (self.counts.rows > 0), divisor, np.nan)


def products_about_zero(table: Table, missing: Missing = Missing.PROPAGATE) -> Products:
    """The sums Σfw x y of a table (n, m). Raises NegativeFrequency or NegativeWeight."""
    return Products(missing, *counts_and_sums(table, missing, centred=False))


class ColumnMoments:
    """Running means and sums of squares of m columns without gaps, for a caller that keeps the products."""

    def __init__(self, columns: int) -> None:
        zeros, zero = np.zeros((columns, 1)), ScaledArray(np.float64(0))
        self._sums = CentredSums(zero, zeros, None, ScaledArray(zeros), ScaledArray(zeros), zero)

    @property
    def squares(self) -> ScaledArray:
        """The sums of squares (m, 1) about the means."""
        return self._sums.squares

    def add(self, more: Moments) -> tuple[ScaledArray, ScaledArray]:
        """Take in more rows. Returns d (m, 1) and c: the products grow by the rows' scatter + c d dᵀ."""
        self._sums, difference, factor = merged_columns(self._sums, more._sums)
        return difference, factor


def counts_and_sums(table: Table, missing: Missing, centred: bool) -> tuple[RowCounts, CentredSums]:
    """The counts and sums of a table (n, m), by the quickest way that applies.

    Unless `centred`, the products are about zero. Raises NegativeFrequency or NegativeWeight.
    """
    if table.rows == 1 and centred and (found := _of_one_row(table)):
        return found
    # The kernel declines at a gap, so whatever it accepts is the same under every policy.
    if found := _by_kernel(table, centred):
        return found
    if missing is Missing.LISTWISE and (found := _complete_rows_by_kernel(table, centred)):
        return found
    counts = count_rows(table, missing)
    try:
        return counts, _by_numpy(table, missing, counts, centred, may_give_up=centred)
    except TooManyPairsToRedo:
        pieces = map(table.rows_in, table.slices(-(-table.rows // _PIECES)))
        return counts, reduce(
            merged, (_by_numpy(p, missing, count_rows(p, missing), centred) for p in pieces)
        )


def _by_numpy(
    table: Table, missing: Missing, counts: RowCounts, centred: bool, may_give_up: bool = False
) -> CentredSums:
    if not (counts.rows.any() if counts.is_per_pair else counts.rows):
        return CentredSums.of_no_rows(table.columns)
    if counts.is_per_pair:
        return pairwise_scatter(table, counts.rows, centred, may_give_up)
    if missing is Missing.PAIRWISE or not counts.incomplete_rows:
        missing = Missing.PROPAGATE  # no gaps to look for
    result = shifted_scatter(table, missing, centred)
    if not isinstance(result, FailedPass):
        return result
    shift, sums = rescaled_sums(table, missing, centred, result)
    del result  # frees a matrix (m, m) before the next is made
    return about_the_mean(sums, shift, centred)


def _by_kernel(table: Table, centred: bool) -> tuple[RowCounts, CentredSums] | None:
    if not (found := kernels.moments(table, centred)):
        return None
    (rows, frequency, weight, weight_sum), origin, remainder, scatter = found
    sums = CentredSums.of(Shift(origin), np.float64(weight_sum), remainder, diagonal(scatter), scatter)
    return RowCounts(
        rows, frequency, weight, total_frequency=frequency, total_weight=weight, incomplete_rows=0
    ), sums


def _complete_rows_by_kernel(table: Table, centred: bool) -> tuple[RowCounts, CentredSums] | None:
    """Listwise deletion in a short table, from a copy of its complete rows."""
    if table.rows > MOST_BLOCK_ROWS or table.columns > kernels.most_columns_with_gaps(table):
        return None
    complete = Table.of(read_block(table, Missing.LISTWISE, slice(0, table.rows)).values)
    if complete.rows == table.rows or not (found := _by_kernel(complete, centred)):
        return None
    counts, sums = found
    return counts._replace(incomplete_rows=table.rows - complete.rows), sums


def _of_one_row(table: Table) -> tuple[RowCounts, CentredSums] | None:
    """Programs often feed one row at a time. It is its own mean, which a pass is slow to confirm."""
    origin = np.array(table.read(slice(0, 1)).T, np.float64)
    if table.weighted or table.read_low or not np.isfinite(origin).all():
        return None
    weight_sum = ScaledArray(np.float64(1))
    sums = CentredSums.of_no_rows(table.columns)._replace(weight_sum=weight_sum, origin=origin)
    return count_rows(table, Missing.PROPAGATE), sums
