"""Sums that rows can be taken out of, with a bound on the rounding error that this brings to light.

Removal is the update of `update` with a negative weight. It subtracts, so errors that were small beside the
rows removed may be large beside those that remain.

The weight, Σx and Σx² are each a plain sum, in which errors only add up. An error made while the mean was at
a distance d from where it is now therefore changes the sum of squares by itself if it was made in that sum,
by 2d times itself if made in Σx, and by d² times itself if made in the weight.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..conditions import Condition
from ..scaled import ZERO, ScaledArray
from ..summation import sum_error
from ..table import Array, Table
from .scatter import CentredSums
from .update import mean_difference

Merge = Callable[[CentredSums, CentredSums], CentredSums]

_EPSILON = 2.0**-52
_ROUNDING_PER_STEP = 4 * _EPSILON
# By the size of a real: the relative error in a variance that draws a warning.
_TOLERATED = {4: 1e-3, 8: 1e-6}
# What rounding may leave of a sum of frequencies that are not whole.
_NO_VALUES = 2.0**-20
# Sums of whole weights up to this stay exact.
_MOST_WHOLE = 2**14


class NoDigitsLeft(Condition):
    """Removal has left only rounding error in a variance or a weight, or has made one negative."""

    _sentence = (
        "Removal has left no correct digits{}: the rows removed dwarf those that remain, or were never "
        "entered. Start again from the rows that remain."
    )


class DoubtfulVariance(Condition):
    """After removal a variance is zero to within its error, and is returned as 0, or it has lost digits."""

    _sentence = (
        "After removal the variance is zero or inexact{}: either what remains is constant, or removal has "
        "destroyed digits. To be sure, start again from the rows that remain."
    )


class PastErrors(NamedTuple):
    """The sum of some errors, and that sum weighted by d and by d²."""

    total: ScaledArray
    by_distance: ScaledArray = ZERO
    by_squared_distance: ScaledArray = ZERO

    def moved(self, step: ScaledArray) -> PastErrors:
        """When the mean has moved by this step."""
        by_distance = self.by_distance - step * self.total
        by_squared = self.by_squared_distance - step * (self.by_distance + by_distance)
        return PastErrors(self.total, by_distance, abs(by_squared))

    def plus(self, other: PastErrors, new: ScaledArray) -> PastErrors:
        total, by_distance, by_squared = (mine + theirs for mine, theirs in zip(self, other, strict=True))
        return PastErrors(total + new, by_distance, by_squared)

    def by_size_of_distance(self) -> ScaledArray:
        """At most this, by the Cauchy-Schwarz inequality."""
        return (self.total * self.by_squared_distance).sqrt()


class ErrorBound(NamedTuple):
    squares: ScaledArray
    linear: PastErrors
    weight: PastErrors


class TrackedSums(NamedTuple):
    """Each cell of `sums.squares` is tracked by itself, be it of a variable, a pair or a group."""

    sums: CentredSums
    # The frequencies of the values that are not 0. Sums alone cannot tell zeros from values that are dwarfed.
    nonzero: Array
    rounding: float  # the relative error, until something is removed
    weight_rounding: float  # the same for the weight: 0 while that is a sum of whole numbers
    error: ErrorBound | None = None  # from then on
    has_varied: Any = False  # whether a removal has met any spread

    @classmethod
    def of(cls, table: Table, sums: CentredSums, nonzero: Array) -> TrackedSums:
        rounding = min(_ROUNDING_PER_STEP + _EPSILON * table.rows, 2 * sum_error(table.columns))
        factors = (values for values in (table.weights, table.frequencies) if values is not None)
        # A gap compares as false, and its row does not count.
        is_whole = not any(((values % 1 > 0) | (values > _MOST_WHOLE)).any() for values in factors)
        return cls(sums, nonzero, rounding, 0.0 if is_whole else _EPSILON if table.rows == 1 else rounding)

    def plus(self, piece: TrackedSums, merge: Merge) -> TrackedSums:
        """Nothing may have been removed from the piece."""
        weight_rounding = max(self.weight_rounding, piece.weight_rounding)
        total = self._replace(
            sums=merge(self.sums, piece.sums),
            nonzero=self.nonzero + piece.nonzero,
            weight_rounding=weight_rounding and weight_rounding + _EPSILON / 2,
            rounding=max(self.rounding, piece.rounding) + _ROUNDING_PER_STEP,
        )
        return total if self.error is None else total._replace(error=_error_of(total, self, piece))

    def minus(self, piece: TrackedSums, merge: Merge) -> TrackedSums:
        sums = piece.sums
        opposite = sums._replace(weight_sum=-sums.weight_sum, squares=-sums.squares, products=-sums.products)
        held = self._replace(
            error=self.bound(), has_varied=self.has_varied | (self.sums.squares.fraction != 0)
        )
        return held.plus(piece._replace(sums=opposite, nonzero=-piece.nonzero), merge)

    def bound(self) -> ErrorBound:
        if self.error:
            return self.error
        weight, squares, rounding = (
            abs(self.sums.weight_sum),
            abs(self.sums.squares),
            ScaledArray(self.rounding),
        )
        linear = rounding * (weight * squares).sqrt()
        return ErrorBound(
            rounding * squares,
            PastErrors(linear),
            PastErrors(ScaledArray(self.weight_rounding) * weight),
        )

    def noise(self) -> ScaledArray:
        """A bound on the error of `sums.squares`."""
        squares, linear, weight = self.bound()
        return squares + ScaledArray(2.0) * linear.by_size_of_distance() + weight.by_squared_distance

    def all_zero(self) -> Array:
        """Where every value that remains is 0."""
        noise = self.noise()
        is_flat = ~exceeds(abs(self.sums.squares), noise) & np.isfinite(self.sums.squares.fraction)
        return (abs(self.nonzero) < _NO_VALUES) & is_flat & self._is_faint(noise)

    def dwarfed(self, noise: ScaledArray) -> Array:
        """Where values remain that are not 0, but whose mean is too small to show beside this noise."""
        return (
            (abs(self.nonzero) >= _NO_VALUES) & (self.sums.weight_sum.fraction != 0) & self._is_faint(noise)
        )

    def has_lost_mean(self) -> Any:
        if self.error is None:
            return False
        _, linear, weight = self.error
        noise, error = self.noise(), (linear.total + weight.by_size_of_distance()) / self.sums.weight_sum
        is_flat = ~exceeds(self.sums.squares, noise)
        return is_flat & self.dwarfed(noise) & ~exceeds(abs(self._mean()), error)

    def cleared(self, cells: Array, vacant: Array) -> TrackedSums:
        """Exact again in these cells, which hold only zeros or are `vacant`. Products are the caller's."""
        sums = self.sums
        squares, linear, weight = self.bound()

        def zeroed(*parts: ScaledArray) -> list[ScaledArray]:
            return [ZERO.where(cells, part) for part in parts]

        return self._replace(
            sums=CentredSums(
                ZERO.where(vacant, sums.weight_sum),
                np.where(cells, 0.0, sums.origin),
                None if sums.low is None else np.where(cells, 0.0, sums.low),
                ZERO.where(cells, sums.remainder),
                ZERO.where(cells, sums.squares),
                sums.products,
            ),
            nonzero=np.where(cells, 0.0, self.nonzero),
            error=ErrorBound(
                ZERO.where(cells, squares),
                PastErrors(*zeroed(*linear)),
                PastErrors(ZERO.where(vacant, weight.total), *zeroed(*weight[1:])),
            ),
            has_varied=self.has_varied & ~vacant,
        )

    def _mean(self) -> ScaledArray:
        return ScaledArray(self.sums.origin) + self.sums.remainder

    def _is_faint(self, noise: ScaledArray) -> Array:
        mean = self._mean()
        return ~exceeds(self.sums.weight_sum * mean * mean, noise)


def _error_of(total: TrackedSums, a: TrackedSums, b: TrackedSums) -> ErrorBound:
    """The errors of both parts, seen from the new mean, and those of joining them."""
    sums, rounding = total.sums, ScaledArray(_ROUNDING_PER_STEP)
    first, second = a.bound(), b.bound()
    a_step, b_step = mean_difference(a.sums, sums), mean_difference(b.sums, sums)
    shorter = abs(a_step.where(exceeds(abs(b_step), abs(a_step)), b_step))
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


class Verdict(NamedTuple):
    """What removal has left of each sum of squares."""

    squares: ScaledArray
    noise: ScaledArray
    is_dwarfed: Any
    has_varied: Any

    def flat(self) -> Array:
        """Zero to within the noise."""
        return ~exceeds(self.squares, self.noise) & np.isfinite(self.squares.fraction)

    def lost(self) -> Array:
        return (self.flat() & self.is_dwarfed & (self.noise.fraction > 0)) | self.negative()

    def negative(self) -> Array:
        return exceeds(-self.squares, self.noise)

    def doubtful(self, real: np.dtype[Any]) -> Array:
        tolerated = self.squares * ScaledArray(_TOLERATED[real.itemsize])
        return exceeds(self.noise, tolerated) | (self.flat() & self.has_varied)


def exceeds(a: ScaledArray, b: ScaledArray) -> Array:
    return np.asarray((a - b).fraction > 0)
