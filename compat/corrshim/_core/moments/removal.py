"""A running total of moments, to which pieces of rows are added and from which they are removed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..conditions import Condition, culprits
from ..scaled import ScaledArray, diagonal
from ..table import Array, RowCounts
from . import Moments
from .scatter import CentredSums
from .update import merged

_ZERO = ScaledArray(np.float64(0))
_ROUNDING_PER_STEP = 2.0**-51
# What forming the sums of one piece costs, counted in steps.
_STEPS_WITHIN_A_PIECE = 4


class TooManyRemoved(Condition):
    """More observations have been removed than were entered."""

    _sentence = "More observations have been removed than were entered{}."


class TooManyRemovedFromPair(Condition):
    """More observations of a variable, or of a pair, have been removed than were entered."""

    _sentence = "More values, or pairs of values, have been removed than were entered{}."


class NoDigitsLeft(Condition):
    """Removal has left a sum of squares or of weights that is negative or all rounding error."""

    _sentence = (
        "Removal has left no correct digits{}: the rows removed dwarf those that remain, or were never "
        "entered, or what remains is constant. Start again from the rows that remain."
    )


@dataclass(frozen=True)
class _Peak:
    """The most that was held before any removal. Rounding errors are relative to this."""

    counts: RowCounts
    weight_sum: ScaledArray
    squares: ScaledArray
    # The most that a removal has magnified rounding. Its error stays in the mean and the weight, where rows
    # added later do not dilute it: they multiply it by their distance.
    gain: ScaledArray = _ZERO


@dataclass(frozen=True)
class RunningTotal:
    """Immutable, so a removal that is refused loses nothing. Start with `RunningTotal(first_piece)`."""

    _held: Moments
    _peak: _Peak | None = None
    _steps: int = _STEPS_WITHIN_A_PIECE

    def plus(self, piece: Moments) -> RunningTotal:
        return RunningTotal(self._held.merge(piece), self._peak, self._steps + 1)

    def minus(self, piece: Moments) -> RunningTotal:
        """Raises TooManyRemoved, TooManyRemovedFromPair or NoDigitsLeft."""
        held, peak = self._held, self._highest()
        counts = self._counts_without(piece.counts, peak.counts)
        weight_sum, origin, low, remainder, squares, products = piece.sums
        sums = merged(held.sums, CentredSums(-weight_sum, origin, low, remainder, -squares, -products))

        slack = peak.weight_sum * ScaledArray(self._rounding)
        weightless = ~_exceeds(sums.weight_sum, slack)
        # Rows may leave in other groupings than they came in, so the frequencies decide what is left.
        vacant = counts.frequency == 0
        lost = weightless & (counts.rows > 0) & (~vacant | (peak.counts.frequency * self._rounding >= 1))
        _refuse(NoDigitsLeft, lost | _exceeds(-sums.weight_sum, slack) | (vacant & ~weightless), held.columns)
        if weightless.any():
            sums = _emptied(sums, weightless)
            counts = counts._replace(rows=_zeroed(counts.rows, weightless))
            forgotten = (_ZERO.where(weightless, part) for part in (peak.weight_sum, peak.squares, peak.gain))
            peak = _Peak(peak.counts, *forgotten)
        left = Moments(held.missing, counts, sums)
        if counts.total_frequency == 0:
            return RunningTotal(left)
        peak = replace(peak, gain=_larger(_gain(peak.weight_sum, left), peak.gain))
        total = RunningTotal(left, peak, self._steps + 1)
        _refuse(NoDigitsLeft, _exceeds(-sums.squares, total.noise()), held.columns)
        return total

    def moments(self) -> Moments:
        """The rows now held, with sums of squares that are all rounding error set to zero."""
        if self._peak is None:
            return self._held
        counts, sums = self._held.counts, self._held.sums
        if np.any(counts.rows != counts.frequency):
            # Part of a row's frequency may have left, so rows cannot be counted. This stand-in is
            # positive, and equal for two pairs, when the true count is, and never claims a single row.
            counts = counts._replace(rows=_zeroed(counts.frequency + 2, sums.weight_sum.fraction == 0))
        flat = self._flat()
        squares, products = _ZERO.where(flat, sums.squares), _ZERO.where(flat | flat.T, sums.products)
        return Moments(self._held.missing, counts, sums._replace(squares=squares, products=products))

    def finished(self, every_pair: bool = True) -> Moments:
        """`moments()`, or NoDigitsLeft. Only now is that an error: rows added later can outweigh the noise.

        Without `every_pair`, a variable's spread in the rows that it shares with another is not needed.
        """
        if self._peak is not None:
            counts = self._held.counts
            several = (counts.rows > 1) | (counts.frequency >= 2)
            lost = self._flat() & several & (self.noise().fraction > 0)
            _refuse(NoDigitsLeft, lost if every_pair else diagonal(lost), self._held.columns)
        return self.moments()

    def noise(self) -> ScaledArray:
        """A bound on what removal has added to the error of `sums.squares`, in the same shape."""
        held = self._held
        if self._peak is None:
            return ScaledArray(np.zeros_like(held.sums.squares.fraction))
        peak = self._highest()
        noise = peak.squares * peak.gain * ScaledArray(self._rounding)
        return noise.where(held.sums.weight_sum.fraction != 0, _ZERO)

    @property
    def _rounding(self) -> float:
        return self._steps * _ROUNDING_PER_STEP

    def _flat(self) -> Array:
        squares = self._held.sums.squares
        return ~_exceeds(squares, self.noise()) & np.isfinite(squares.fraction)

    def _highest(self) -> _Peak:
        counts, sums, peak = self._held.counts, self._held.sums, self._peak
        if peak is None:
            return _Peak(counts, sums.weight_sum, sums.squares)
        return _Peak(
            RowCounts(*map(np.maximum, counts, peak.counts)),
            _larger(sums.weight_sum, peak.weight_sum),
            _larger(sums.squares, peak.squares),
            peak.gain,
        )

    def _counts_without(self, piece: RowCounts, peak: RowCounts) -> RowCounts:
        differences = (mine - theirs for mine, theirs in zip(self._held.counts, piece, strict=True))
        counts = RowCounts(
            *(
                _zeroed(left, abs(left) < most * self._rounding)
                for left, most in zip(differences, peak, strict=True)
            )
        )
        if counts.total_frequency < 0 or counts.incomplete_rows < 0:
            raise TooManyRemoved
        _refuse(TooManyRemovedFromPair, counts.frequency < 0, self._held.columns)
        return counts


def _exceeds(a: ScaledArray, b: ScaledArray) -> Array:
    return np.asarray((a - b).fraction > 0)


def _larger(a: ScaledArray, b: ScaledArray) -> ScaledArray:
    return a.where(_exceeds(a, b), b)


def _gain(most: ScaledArray, left: Moments) -> ScaledArray:
    counts, weight_sum = left.counts, left.sums.weight_sum
    shrinkage = (most / weight_sum).where(weight_sum.fraction != 0, _ZERO)
    # A weight that counts rows is exact. Any other has an error of its own.
    is_count = np.all(counts.weight == counts.frequency) and np.all(counts.weight % 1 == 0)
    return shrinkage.sqrt() if is_count else shrinkage


def _zeroed(values: Any, cells: Any) -> Any:
    """A scalar stays a scalar, which is how `RowCounts` says that there are no gaps."""
    result = np.where(cells, 0, values)
    return result if result.ndim else result.item()


def _emptied(sums: CentredSums, cells: Array) -> CentredSums:
    weight_sum, remainder, squares, products = (
        _ZERO.where(cells, part) for part in (sums.weight_sum, sums.remainder, sums.squares, sums.products)
    )
    low = None if sums.low is None else _zeroed(sums.low, cells)
    return CentredSums(weight_sum, _zeroed(sums.origin, cells), low, remainder, squares, products)


def _refuse(condition: type[Condition], cells: Any, columns: int) -> None:
    if np.any(cells):
        raise condition(culprits(np.broadcast_to(cells, (columns, columns)).T))
