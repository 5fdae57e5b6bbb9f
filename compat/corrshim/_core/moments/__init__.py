"""Means, scatter, covariance and Pearson's correlation. What is undefined is NaN.

The ordinary pass is in `scatter`. `rescaling` takes over when its sums fail their test, and `pairwise` when
each pair of columns has rows of its own.
"""

from __future__ import annotations

from functools import reduce
from typing import Any

import numpy as np

from .. import kernels
from ..scaled import ScaledArray, diagonal
from ..summation import bands, outer
from ..table import MOST_BLOCK_ROWS, Array, Missing, RowCounts, Table, count_rows, read_block
from .pairwise import Drifting, pairwise_scatter
from .perfect import NEARLY_PERFECT, Columns, recompute_nearly_perfect, round_evident
from .scatter import CentredSums, shifted_scatter
from .shift import Shift
from .update import merged

_PIECES = 12


class Products:
    """Weighted sums of squares and products. Every method returns a new float64 array."""

    def __init__(self, missing: Missing, counts: RowCounts, sums: CentredSums) -> None:
        self.missing = missing
        self.counts = counts
        self.sums = sums

    @property
    def columns(self) -> int:
        return len(self.sums.origin)

    @property
    def count(self) -> Any:
        """The sum of the frequencies, rows of weight zero included. Square under pairwise deletion."""
        return self._per_pair(self.counts.frequency)

    @property
    def weight(self) -> Any:
        """The sum of frequency times weight. Square under pairwise deletion."""
        return self._per_pair(self.counts.weight)

    @property
    def positive_rows(self) -> Any:
        """How many rows have a positive frequency and weight. Square under pairwise deletion."""
        return self._per_pair(self.counts.rows)

    @property
    def total_count(self) -> float:
        """Over the rows used: under pairwise deletion, all whose frequency and weight are present."""
        return self.counts.total_frequency

    @property
    def total_weight(self) -> float:
        return self.counts.total_weight

    @property
    def incomplete_rows(self) -> int:
        """Rows with a gap in the data, frequency or weight; 0 where gaps propagate."""
        return self.counts.incomplete_rows

    def scatter(self) -> Array:
        """The sums themselves, divided by nothing: 0 where there are no rows."""
        return self.sums.products.value()

    def correlation(self, table: Table | None = None, last_use: bool = False) -> Array:
        """Exactly symmetric and within [-1, 1]. Under pairwise deletion each pair has its own rows.

        Given the `table` that the sums were made from, a perfect coefficient is exactly 1 or -1.
        On its `last_use` this object may give up its own memory for the result.
        """
        products, squares = self.sums.products, self.sums.squares
        nearly_perfect = 0
        if products.is_unscaled:
            r = products.fraction if last_use else products.fraction.copy()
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
        ones = r.ravel("K")[:: len(r) + 1]
        is_ordinary = nearly_perfect == np.count_nonzero(abs(ones) >= NEARLY_PERFECT)
        np.rint(ones.clip(-1.0, 1.0), out=ones)
        if is_ordinary:
            return r
        r.clip(-1.0, 1.0, out=r)
        evident = round_evident(r, length, isinstance(self, Moments) and self.counts.rows == 2)
        if table is not None:
            columns = Columns(table, self.missing, self.sums, length)
            recompute_nearly_perfect(r, evident, columns, same_rows=not self.counts.is_per_pair)
        return r

    def _per_pair(self, counts: Any) -> Any:
        if self.missing is not Missing.PAIRWISE:
            return counts
        return np.full((self.columns, self.columns), counts)


class Moments(Products):
    """Sums about the mean. Under pairwise deletion, what is given per column rests on all its rows."""

    @classmethod
    def of(cls, table: Table, missing: Missing = Missing.PROPAGATE) -> Moments:
        """Raises NegativeFrequency or NegativeWeight."""
        return cls(missing, *_counts_and_sums(table, missing, centred=True))

    def merge(self, other: Moments) -> Moments:
        """The moments of both sets of rows."""
        if other.columns != self.columns:
            raise ValueError(f"cannot merge moments of {self.columns} and {other.columns} columns")
        if other.missing is not self.missing:
            raise ValueError(f"cannot merge {self.missing.value} and {other.missing.value} moments")
        return Moments(self.missing, self.counts.plus(other.counts), merged(self.sums, other.sums))

    def mean(self) -> Array:
        sums = self.sums
        origin, rest = diagonal(sums.origin), sums.remainder.diagonal()
        if sums.low is not None:
            rest += ScaledArray(diagonal(sums.low))
        mean = origin + rest.fraction if rest.is_unscaled else (ScaledArray(origin) + rest).value()
        return np.where(diagonal(self.counts.rows) > 0, mean, np.nan)[:, 0]

    def covariance(self, ddof: float = 1, divisor: Any = None) -> Array:
        """The scatter over `divisor`, by default count - ddof; NaN unless that is positive and finite."""
        products, divisor = self.sums.products, self._divisor(ddof, divisor)
        if products.is_unscaled:
            return products.fraction / divisor
        return (products / ScaledArray(divisor)).value()

    def deviation(self, ddof: float = 1, divisor: Any = None) -> Array:
        """Standard deviations, right even where the variances are out of range."""
        return self.scaled_deviation(ddof, divisor).value()[:, 0]

    def scaled_deviation(self, ddof: float = 1, divisor: Any = None) -> ScaledArray:
        return (self.sums.squares.diagonal() / ScaledArray(diagonal(self._divisor(ddof, divisor)))).sqrt()

    def constant(self) -> Array:
        """For each column, whether it has rows of positive weight and the same finite value in all."""
        return ((diagonal(self.sums.squares.fraction) == 0) & (diagonal(self.counts.rows) > 0))[:, 0]

    def _divisor(self, ddof: float, divisor: Any) -> Array:
        if divisor is None:
            divisor = self.counts.frequency - ddof
        return np.where((divisor > 0) & (divisor < np.inf) & (self.counts.rows > 0), divisor, np.nan)


def products_about_zero(table: Table, missing: Missing = Missing.PROPAGATE) -> Products:
    """Sums of w x y, and the cosines that follow from them."""
    return Products(missing, *_counts_and_sums(table, missing, centred=False))


def _counts_and_sums(table: Table, missing: Missing, centred: bool) -> tuple[RowCounts, CentredSums]:
    if table.rows == 1 and centred and (found := _of_one_row(table)):
        return found
    # The kernel declines at a gap, so whatever it accepts is the same under every policy.
    if found := _by_kernel(table, centred):
        return found
    if (
        missing is Missing.LISTWISE
        and table.rows <= MOST_BLOCK_ROWS
        and kernels.widest_with_gaps(table) >= table.columns
    ):
        complete = Table.of(read_block(table, missing, slice(0, table.rows)).values)
        if complete.rows < table.rows and (found := _by_kernel(complete, centred)):
            return found[0]._replace(incomplete_rows=table.rows - complete.rows), found[1]
    counts = count_rows(table, missing)
    try:
        return counts, _sums_of(table, missing, counts, centred, may_give_up=centred)
    except Drifting:
        pieces = map(table.rows_in, table.slices(-(-table.rows // _PIECES)))
        return counts, reduce(merged, (_sums_of(p, missing, count_rows(p, missing), centred) for p in pieces))


def _of_one_row(table: Table) -> tuple[RowCounts, CentredSums] | None:
    """Programs often feed one row at a time. It is its own mean, which a pass is slow to confirm."""
    origin = np.array(table.read(slice(0, 1)).T, np.float64)
    if table.weighted or table.read_low or not np.isfinite(origin).all():
        return None
    sums = CentredSums.of_no_rows(table.columns)._replace(
        weight_sum=ScaledArray(np.float64(1)), origin=origin
    )
    return count_rows(table, Missing.PROPAGATE), sums


def _by_kernel(table: Table, centred: bool) -> tuple[RowCounts, CentredSums] | None:
    if not (found := kernels.moments(table, centred)):
        return None
    (rows, frequency, weight, weight_sum), origin, remainder, scatter = found
    sums = CentredSums.of(Shift(origin), np.float64(weight_sum), remainder, diagonal(scatter), scatter)
    return RowCounts(rows, frequency, weight, frequency, weight, 0), sums


def _sums_of(
    table: Table, missing: Missing, counts: RowCounts, centred: bool, may_give_up: bool = False
) -> CentredSums:
    if not (counts.rows.any() if counts.is_per_pair else counts.rows):
        return CentredSums.of_no_rows(table.columns)
    if counts.is_per_pair:
        return pairwise_scatter(table, counts.rows, centred, may_give_up)
    if missing is Missing.PAIRWISE or not counts.incomplete_rows:
        missing = Missing.PROPAGATE  # no gaps to look for
    return shifted_scatter(table, missing, centred)
