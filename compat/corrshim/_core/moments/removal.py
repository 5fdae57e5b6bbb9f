"""A running total of moments, to which pieces of rows are added and from which they are removed."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..conditions import Condition, culprits
from ..scaled import ZERO, ScaledArray, diagonal
from ..table import Array, Missing, RowCounts, Table, rows_with
from . import Moments
from .tracking import DoubtfulVariance, NoDigitsLeft, TrackedSums, Verdict, exceeds
from .update import merged


class TooManyRemoved(Condition):
    """More observations have been removed than were entered."""

    _sentence = "More observations have been removed than were entered{}."


class TooManyRemovedFromPair(Condition):
    """More observations of a variable, or of a pair, have been removed than were entered."""

    _sentence = "More values, or pairs of values, have been removed than were entered{}."


class RunningTotal(NamedTuple):
    """Immutable, so a removal that is refused loses nothing."""

    missing: Missing
    counts: RowCounts
    tracked: TrackedSums
    # The most that was held before any removal. The counts' own rounding is relative to this.
    most: RowCounts | None = None

    @classmethod
    def of(cls, table: Table, missing: Missing) -> RunningTotal:
        """Raises NegativeFrequency or NegativeWeight."""
        moments = Moments.of(table, missing)
        counts, sums = moments.counts, moments.sums
        # The pass adds up squared roots, which are inexact even for one row or for whole numbers.
        if table.weighted and np.all(
            (counts.rows == 0) | ((counts.weight > 1e-290) & (counts.weight < 1e290))
        ):
            sums = sums._replace(weight_sum=ScaledArray(np.float64(counts.weight)))
        return cls(missing, counts, TrackedSums.of(table, sums, _count_nonzero(table, counts.is_per_pair)))

    def plus(self, piece: RunningTotal) -> RunningTotal:
        return self._replace(
            counts=self.counts.plus(piece.counts), tracked=self.tracked.plus(piece.tracked, merged)
        )

    def minus(self, piece: RunningTotal) -> RunningTotal:
        """Raises TooManyRemoved, TooManyRemovedFromPair or NoDigitsLeft."""
        most = RowCounts(*map(np.maximum, self.counts, self.most or self.counts))
        left = self.tracked.minus(piece.tracked, merged)
        counts = self._counts_without(piece.counts, most, left.rounding)

        weight, slack = left.sums.weight_sum, left.bound().weight.total
        weightless = ~exceeds(weight, slack)
        # Rows may leave in other groupings than they came in, so the frequencies decide what is left.
        vacant = counts.frequency == 0
        lost = weightless & (counts.rows > 0) & (~vacant | (most.frequency * left.rounding >= 1))
        self._refuse(NoDigitsLeft, lost | exceeds(-weight, slack) | (vacant & ~weightless))
        if weightless.any():
            counts = counts._replace(rows=_zeroed(counts.rows, weightless))
        if (cells := left.all_zero() | weightless).any():
            left = left.cleared(cells, weightless)
            products = ZERO.where(cells | cells.T, left.sums.products)
            left = left._replace(sums=left.sums._replace(products=products))
        if counts.total_frequency == 0:
            nothing = RunningTotal.of(Table.of(np.empty((0, self._columns))), self.missing)
            return nothing._replace(counts=counts)
        total = RunningTotal(self.missing, counts, left, most)
        self._refuse(NoDigitsLeft, total._verdict().negative())
        return total

    def moments(self) -> Moments:
        """The rows now held. A sum of squares that is all rounding error is 0, and such a mean NaN."""
        counts, sums = self.counts, self.tracked.sums
        if self.most is None:
            return Moments(self.missing, counts, sums)
        if np.any(counts.rows != counts.frequency):
            # Part of a row's frequency may have left, so rows cannot be counted. This stand-in is
            # positive, and equal for two pairs, when the true count is, and never claims a single row.
            counts = counts._replace(rows=_zeroed(counts.frequency + 2, sums.weight_sum.fraction == 0))
        if (flat := self._verdict().flat()).any():
            sums = sums._replace(
                origin=np.where(diagonal(self.tracked.has_lost_mean()), np.nan, sums.origin),
                squares=ZERO.where(flat, sums.squares),
                products=ZERO.where(flat | flat.T, sums.products),
            )
        return Moments(self.missing, counts, sums)

    def check(self, real: np.dtype[Any], every_pair: bool = True) -> DoubtfulVariance | None:
        """The warning that goes with final results of this type. Raises NoDigitsLeft.

        Until then nothing is wrong: rows added later can outweigh the noise. Without `every_pair`, a
        variable's spread in the rows that it shares with another is not needed.
        """
        if self.most is None:
            return None
        verdict, several = self._verdict(), (self.counts.rows > 1) | (self.counts.frequency >= 2)
        lost, doubtful = (
            cells & several if every_pair else diagonal(cells & several)
            for cells in (verdict.lost(), verdict.doubtful(real))
        )
        self._refuse(NoDigitsLeft, lost)
        return DoubtfulVariance(self._culprits(doubtful)) if doubtful.any() else None

    @property
    def _columns(self) -> int:
        return len(self.tracked.sums.origin)

    def _verdict(self) -> Verdict:
        tracked, noise = self.tracked, self.tracked.noise()
        return Verdict(tracked.sums.squares, noise, tracked.dwarfed(noise), tracked.has_varied)

    def _counts_without(self, piece: RowCounts, most: RowCounts, rounding: float) -> RowCounts:
        differences = (mine - theirs for mine, theirs in zip(self.counts, piece, strict=True))
        counts = RowCounts(
            *(
                _zeroed(left, abs(left) < peak * rounding)
                for left, peak in zip(differences, most, strict=True)
            )
        )
        if counts.total_frequency < 0 or counts.incomplete_rows < 0:
            raise TooManyRemoved
        self._refuse(TooManyRemovedFromPair, counts.frequency < 0)
        return counts

    def _culprits(self, cells: Any) -> Array:
        return culprits(np.broadcast_to(cells, (self._columns, self._columns)).T)

    def _refuse(self, condition: type[Condition], cells: Any) -> None:
        if np.any(cells):
            raise condition(self._culprits(cells))


def _count_nonzero(table: Table, is_per_pair: bool) -> Array:
    """For each variable (m, 1), or in the rows that it shares with each other one (m, m)."""
    total = np.zeros((table.columns, table.columns if is_per_pair else 1))
    for part in table.slices(table.block_rows):
        values = table.read(part)
        gaps = np.isnan(values)
        counted = ~gaps if is_per_pair else ~rows_with(gaps)[:, None]
        if table.weights is not None:
            counted = counted & (table.weights[part] > 0)[:, None]
        frequencies = 1.0 if table.frequencies is None else np.nan_to_num(table.frequencies[part])[:, None]
        total += ((values != 0) & ~gaps).T.astype(np.float64) @ np.where(counted, frequencies, np.float64(0))
    return total


def _zeroed(values: Any, cells: Any) -> Any:
    """A scalar stays a scalar, which is how `RowCounts` says that there are no gaps."""
    result = np.where(cells, 0, values)
    return result if result.ndim else result.item()
