"""A running total of moments, to which pieces of rows are added and from which they are removed.

Removal is the formula of `update` with a negative weight. It subtracts, so rounding errors that were small
beside the rows removed may be large beside those that remain. The sums therefore carry a bound on their
error, which decides whether a result is returned, returned with a warning, or refused.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..conditions import (
    Condition,
    DoubtfulVariance,
    NoDigitsLeft,
    TooManyRemoved,
    TooManyRemovedFromPair,
    culprits,
)
from ..counts import RowCounts
from ..scaled import ZERO, ScaledArray, diagonal
from ..summation import sum_error
from ..table import Array, Missing, Table, rows_with
from . import Moments, counts_and_sums
from .scatter import CentredSums
from .update import mean_difference, merged

Merge = Callable[[CentredSums, CentredSums], CentredSums]

_EPSILON = 2.0**-52
_ROUNDING_PER_STEP = 4 * _EPSILON
# By the size of a real: the relative error in a variance that draws a warning.
TOLERATED = {4: 1e-3, 8: 1e-6}
# A sum of frequencies below this counts as 0: rounding may leave so much if they are not whole.
_NO_VALUES = 2.0**-20
# Sums of whole weights up to this stay exact.
_LARGEST_EXACT_WEIGHT = 2**14


class RunningTotal(NamedTuple):
    """The counts and sums of the rows now held. It is immutable, so a refused removal loses nothing."""

    missing: Missing
    counts: RowCounts
    tracked: TrackedSums
    # The largest counts before any removal, to which their rounding is relative. None until the first.
    peak_counts: RowCounts | None = None

    @classmethod
    def of(cls, table: Table, missing: Missing) -> RunningTotal:
        """The total of one table (n, m). Raises NegativeFrequency or NegativeWeight."""
        counts, sums = counts_and_sums(table, missing, centred=True)
        # The pass adds up squared roots, which are inexact even for one row or for whole numbers.
        if table.weighted and np.all(
            (counts.rows == 0) | ((counts.weight > 1e-290) & (counts.weight < 1e290))
        ):
            sums = sums._replace(weight_sum=ScaledArray(np.float64(counts.weight)))
        return cls(missing, counts, TrackedSums.of(table, sums, _count_nonzero(table, counts.is_per_pair)))

    def plus(self, piece: RunningTotal) -> RunningTotal:
        """With the rows of a piece added. Nothing may have been removed from the piece itself."""
        return self._replace(
            counts=self.counts.plus(piece.counts), tracked=self.tracked.plus(piece.tracked, merged)
        )

    def minus(self, piece: RunningTotal) -> RunningTotal:
        """With the rows of a piece removed. Raises TooManyRemoved, TooManyRemovedFromPair or NoDigitsLeft."""
        peak_counts = RowCounts(*map(np.maximum, self.counts, self.peak_counts or self.counts))
        left = self.tracked.minus(piece.tracked, merged)
        counts = self._counts_without(piece.counts, peak_counts, left.rounding)

        weight, weight_error = left.sums.weight_sum, left.bound().weight.total
        weightless = ~is_greater(weight, weight_error)
        # Rows may leave in other groupings than they came in, so the frequencies decide what is left.
        empty = counts.frequency == 0
        lost = (
            weightless
            & (counts.rows > 0)
            & (np.logical_not(empty) | (peak_counts.frequency * left.rounding >= 1))
        )
        self._refuse(NoDigitsLeft, lost | is_greater(-weight, weight_error) | (empty & ~weightless))
        if weightless.any():
            counts = counts._replace(rows=_zeroed(counts.rows, weightless))
        if (cells := left.all_zero() | weightless).any():
            left = left.cleared(cells, weightless)
            products = ZERO.where(cells | cells.T, left.sums.products)
            left = left._replace(sums=left.sums._replace(products=products))
        if counts.total_frequency == 0:
            nothing = RunningTotal.of(Table.of(np.empty((0, self._columns))), self.missing)
            return nothing._replace(counts=counts)
        total = RunningTotal(self.missing, counts, left, peak_counts)
        self._refuse(NoDigitsLeft, total._remaining().negative())
        return total

    def moments(self) -> Moments:
        """The moments of the rows held.

        A sum of squares that is all rounding error is 0, and a mean with no correct digit is NaN.
        """
        counts, sums = self.counts, self.tracked.sums
        if self.peak_counts is None:
            return Moments(self.missing, counts, sums)
        if np.any(counts.rows != counts.frequency):
            # Part of a row's frequency may have been removed, so the number of rows is unknown. This
            # stand-in is 0 without weight, equal for pairs with the same rows, and never 1.
            counts = counts._replace(rows=_zeroed(counts.frequency + 2, sums.weight_sum.fraction == 0))
        if (may_be_zero := self._remaining().may_be_zero()).any():
            sums = sums._replace(
                origin=np.where(diagonal(self.tracked.has_lost_mean()), np.nan, sums.origin),
                squares=ZERO.where(may_be_zero, sums.squares),
                products=ZERO.where(may_be_zero | may_be_zero.T, sums.products),
            )
        return Moments(self.missing, counts, sums)

    def check(self, real: np.dtype[Any], every_pair: bool = True) -> DoubtfulVariance | None:
        """The warning, if any, for final results that are stored as `real`. Raises NoDigitsLeft.

        Only final results are checked, since rows added later can outweigh the error. Without `every_pair`, a
        variable's spread in the rows that it shares with another is not needed.
        """
        if self.peak_counts is None:
            return None
        remaining, has_variance = self._remaining(), (self.counts.rows > 1) | (self.counts.frequency >= 2)
        lost, doubtful = (
            cells & has_variance if every_pair else diagonal(cells & has_variance)
            for cells in (remaining.lost(), remaining.doubtful(real))
        )
        self._refuse(NoDigitsLeft, lost)
        return DoubtfulVariance(self._culprits(doubtful)) if doubtful.any() else None

    @property
    def _columns(self) -> int:
        return len(self.tracked.sums.origin)

    def _remaining(self) -> RemainingSquares:
        tracked, error_bound = self.tracked, self.tracked.squares_error()
        return RemainingSquares(
            tracked.sums.squares, error_bound, tracked.has_hidden_values(error_bound), tracked.has_varied
        )

    def _counts_without(self, piece: RowCounts, peak_counts: RowCounts, rounding: float) -> RowCounts:
        differences = (mine - theirs for mine, theirs in zip(self.counts, piece, strict=True))
        counts = RowCounts(
            *(
                _zeroed(left, abs(left) < peak * rounding)
                for left, peak in zip(differences, peak_counts, strict=True)
            )
        )
        if counts.total_frequency < 0 or counts.incomplete_rows < 0:
            raise TooManyRemoved
        self._refuse(TooManyRemovedFromPair, counts.frequency < 0)
        return counts

    def _culprits(self, cells: Any) -> Array:
        return culprits(np.broadcast_to(cells, (self._columns, self._columns)).T)

    def _refuse(self, condition: type[Condition], cells: Any) -> None:
        """Raise the condition if any of the cells is marked."""
        if np.any(cells):
            raise condition(self._culprits(cells))


def _count_nonzero(table: Table, is_per_pair: bool) -> Array:
    """The sum of the frequencies of each variable's values that are not 0: (m, 1), or per pair (m, m)."""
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
    """With 0 in the cells marked. A number stays a number, which `RowCounts.is_per_pair` relies on."""
    result = np.where(cells, 0, values)
    return result if result.ndim else result.item()


# The bound on the error, which `pooled` uses too


class TrackedSums(NamedTuple):
    """Sums with a bound on their error, for each cell of `sums.squares`: a variable, a pair or a group.

    Every array and mask here has the shape of `sums.squares`, or broadcasts to it.
    """

    sums: CentredSums
    # The frequencies of the values that are not 0. The sums alone cannot tell zeros from small values.
    nonzero: Array
    rounding: float  # the relative error of the sums, until something is removed
    weight_rounding: float  # the same for the weight: 0 while that is a sum of whole numbers
    error: ErrorBound | None = None  # the absolute errors, once something has been removed
    has_varied: Any = False  # whether each sum of squares was other than 0 at some removal

    @classmethod
    def of(cls, table: Table, sums: CentredSums, nonzero: Array) -> TrackedSums:
        """For the `sums` of one pass over this table."""
        rounding = min(_ROUNDING_PER_STEP + _EPSILON * table.rows, 2 * sum_error(table.columns))
        factors = (values for values in (table.weights, table.frequencies) if values is not None)
        # A gap compares as false, and its row does not count.
        is_whole = not any(((values % 1 > 0) | (values > _LARGEST_EXACT_WEIGHT)).any() for values in factors)
        return cls(sums, nonzero, rounding, 0.0 if is_whole else _EPSILON if table.rows == 1 else rounding)

    def plus(self, piece: TrackedSums, merge: Merge) -> TrackedSums:
        """With a piece added by `merge`, a function of `update`. The piece has had no removals."""
        weight_rounding = max(self.weight_rounding, piece.weight_rounding)
        total = self._replace(
            sums=merge(self.sums, piece.sums),
            nonzero=self.nonzero + piece.nonzero,
            weight_rounding=weight_rounding and weight_rounding + _EPSILON / 2,
            rounding=max(self.rounding, piece.rounding) + _ROUNDING_PER_STEP,
        )
        return total if self.error is None else total._replace(error=_merged_error(total, self, piece))

    def minus(self, piece: TrackedSums, merge: Merge) -> TrackedSums:
        """With a piece removed in the same way."""
        sums = piece.sums
        opposite = sums._replace(weight_sum=-sums.weight_sum, squares=-sums.squares, products=-sums.products)
        held = self._replace(
            error=self.bound(), has_varied=self.has_varied | (self.sums.squares.fraction != 0)
        )
        return held.plus(piece._replace(sums=opposite, nonzero=-piece.nonzero), merge)

    def bound(self) -> ErrorBound:
        """The absolute errors, whether or not anything has been removed."""
        if self.error:
            return self.error
        weight, squares = abs(self.sums.weight_sum), abs(self.sums.squares)
        rounding = ScaledArray(self.rounding)
        linear = rounding * (weight * squares).sqrt()
        return ErrorBound(
            rounding * squares,
            ErrorMoments(linear),
            ErrorMoments(ScaledArray(self.weight_rounding) * weight),
        )

    def squares_error(self) -> ScaledArray:
        """A bound on the error of `sums.squares`."""
        squares, linear, weight = self.bound()
        return squares + ScaledArray(2.0) * linear.by_size_of_distance() + weight.by_squared_distance

    def all_zero(self) -> Array:
        """Where every value that remains is 0."""
        error_bound = self.squares_error()
        squares = self.sums.squares
        may_be_zero = ~is_greater(abs(squares), error_bound) & np.isfinite(squares.fraction)
        return (abs(self.nonzero) < _NO_VALUES) & may_be_zero & self._mean_is_hidden(error_bound)

    def has_hidden_values(self, error_bound: ScaledArray) -> Array:
        """Where values other than 0 remain, but even their mean is too small to show beside this error."""
        has_values = (abs(self.nonzero) >= _NO_VALUES) & (self.sums.weight_sum.fraction != 0)
        return has_values & self._mean_is_hidden(error_bound)

    def has_lost_mean(self) -> Any:
        """Where neither the mean nor the sum of squares has a correct digit."""
        if self.error is None:
            return False
        _, linear, weight = self.error
        error_bound = self.squares_error()
        mean_error = (linear.total + weight.by_size_of_distance()) / self.sums.weight_sum
        may_be_zero = ~is_greater(self.sums.squares, error_bound)
        return may_be_zero & self.has_hidden_values(error_bound) & ~is_greater(abs(self._mean()), mean_error)

    def cleared(self, cells: Array, empty: Array) -> TrackedSums:
        """With exact zeros and no error in these cells, and no weight in those that are also `empty`.

        The caller clears the products.
        """
        sums = self.sums
        squares, linear, weight = self.bound()

        def zeroed(*parts: ScaledArray) -> list[ScaledArray]:
            return [ZERO.where(cells, part) for part in parts]

        return self._replace(
            sums=CentredSums(
                ZERO.where(empty, sums.weight_sum),
                np.where(cells, 0.0, sums.origin),
                None if sums.low is None else np.where(cells, 0.0, sums.low),
                ZERO.where(cells, sums.remainder),
                ZERO.where(cells, sums.squares),
                sums.products,
            ),
            nonzero=np.where(cells, 0.0, self.nonzero),
            error=ErrorBound(
                ZERO.where(cells, squares),
                ErrorMoments(*zeroed(*linear)),
                ErrorMoments(ZERO.where(empty, weight.total), *zeroed(*weight[1:])),
            ),
            has_varied=self.has_varied & ~empty,
        )

    def _mean(self) -> ScaledArray:
        return ScaledArray(self.sums.origin) + self.sums.remainder

    def _mean_is_hidden(self, error_bound: ScaledArray) -> Array:
        """Where weight * mean² is within the error."""
        mean = self._mean()
        return ~is_greater(self.sums.weight_sum * mean * mean, error_bound)


class RemainingSquares(NamedTuple):
    """The sums of squares after removal, with their errors. Each method returns a mask of them."""

    squares: ScaledArray
    error_bound: ScaledArray
    has_hidden_values: Any  # these two as in `TrackedSums`
    has_varied: Any

    def may_be_zero(self) -> Array:
        """No greater than its error."""
        return ~is_greater(self.squares, self.error_bound) & np.isfinite(self.squares.fraction)

    def lost(self) -> Array:
        """Without a correct digit: negative, or zero only because the values are too small to show."""
        is_hidden = self.may_be_zero() & self.has_hidden_values & (self.error_bound.fraction > 0)
        return is_hidden | self.negative()

    def negative(self) -> Array:
        """Below zero by more than its error."""
        return is_greater(-self.squares, self.error_bound)

    def doubtful(self, real: np.dtype[Any]) -> Array:
        """Too inexact for a result of type `real`, or possibly zero where it once was not."""
        tolerated = self.squares * ScaledArray(TOLERATED[real.itemsize])
        return is_greater(self.error_bound, tolerated) | (self.may_be_zero() & self.has_varied)


class ErrorBound(NamedTuple):
    """The rounding errors made so far in the sum of squares, in Σx and in the weight.

    Each of those is a plain sum, in which errors only add up. Let an error be made while the mean is at a
    distance d from where it ends. It then changes the final sum of squares by itself if it was made in that
    sum, by 2d times itself if made in Σx, and by d² times itself if made in the weight.
    """

    squares: ScaledArray
    linear: ErrorMoments
    weight: ErrorMoments


class ErrorMoments(NamedTuple):
    """Σe, Σe d and Σe d², for errors of size e made at the distances d of `ErrorBound`."""

    total: ScaledArray
    by_distance: ScaledArray = ZERO
    by_squared_distance: ScaledArray = ZERO

    def moved(self, step: ScaledArray) -> ErrorMoments:
        """The same errors, once the mean has moved by this step."""
        by_distance = self.by_distance - step * self.total
        by_squared = self.by_squared_distance - step * (self.by_distance + by_distance)
        return ErrorMoments(self.total, by_distance, abs(by_squared))

    def plus(self, other: ErrorMoments, new: ScaledArray) -> ErrorMoments:
        """Both sets of errors, and a `new` one that is made at distance 0."""
        total, by_distance, by_squared = (mine + theirs for mine, theirs in zip(self, other, strict=True))
        return ErrorMoments(total + new, by_distance, by_squared)

    def by_size_of_distance(self) -> ScaledArray:
        """A bound on Σe |d|, by the Cauchy-Schwarz inequality."""
        return (self.total * self.by_squared_distance).sqrt()


def _merged_error(total: TrackedSums, a: TrackedSums, b: TrackedSums) -> ErrorBound:
    """The errors of both parts, seen from the new mean, and those of joining them."""
    sums, rounding = total.sums, ScaledArray(_ROUNDING_PER_STEP)
    first, second = a.bound(), b.bound()
    a_step, b_step = mean_difference(a.sums, sums), mean_difference(b.sums, sums)
    shorter = abs(a_step.where(is_greater(abs(b_step), abs(a_step)), b_step))
    weight = abs(sums.weight_sum)
    return ErrorBound(
        first.squares + second.squares + rounding * (abs(a.sums.squares) + abs(sums.squares)),
        first.linear.moved(a_step).plus(
            second.linear.moved(b_step), rounding * weight * (shorter + abs(sums.remainder))
        ),
        first.weight.moved(a_step).plus(second.weight.moved(b_step), ScaledArray(_EPSILON / 2) * weight)
        if total.weight_rounding
        else first.weight,
    )


def is_greater(a: ScaledArray, b: ScaledArray) -> Array:
    """a > b, element by element."""
    return np.asarray((a - b).fraction > 0)
