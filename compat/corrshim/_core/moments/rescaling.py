"""When the sums fail their test: pass over the table again, from a better origin or in other units."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..table import Array, Block, kept_digits
from .shift import NARROW, Shift, moved

if TYPE_CHECKING:
    from .scatter import ShiftedSums

# Rescaled columns reach up to 2**_TOP, which leaves the most room below for rows of small weight.
_TOP = 450
# If only such rows vary and their squares still underflow, the column can go this much higher.
_MAGNIFICATION = 550
# A move gains about 50 bits, and a float64 spans 2,100.
_MOST_PASSES = 64


def rescale_until_accurate(
    shift: Shift,
    sums: ShiftedSums,
    sums_about: Callable[[Shift], ShiftedSums],
    rows: Iterable[Block],
    centred: bool,
) -> tuple[Shift, ShiftedSums]:
    """From a first pass to sums that lose nothing to range or cancellation, and their shift.

    `sums_about` makes another pass, and `rows` is read at most once. Unless `centred`, the origin stays where
    it is. A sum of squares ends as exactly 0 only for a column that equals its origin throughout.
    """
    extremes = None
    magnified = False
    for _ in range(_MOST_PASSES):
        own = sums.per_column()
        if own.accurate(centred).all():
            return shift, sums

        extremes = extremes or _Extremes.of(rows)
        finite = np.isfinite(extremes.least) & np.isfinite(extremes.greatest)
        flat = (extremes.least == extremes.greatest) & (shift.low is None)
        is_zero = flat & (extremes.least == shift.origin) & own.has_moderate_weight()
        suspect = finite & ~own.in_range() & ~is_zero
        off_centre = centred & finite & own.has_moderate_weight() & own.cancels()
        if suspect.any() and not shift.scaled:
            shift = _rescaled(shift, extremes, finite, centred)
        elif off_centre.any():
            shift = _recentred(shift, own, extremes, off_centre)
        elif not magnified and (faint := suspect & own.underflows()).any():
            shift = shift._replace(exponent=shift.exponent - np.int32(_MAGNIFICATION) * faint)
            magnified = True
        else:
            return shift, sums
        sums = sums_about(shift)
    raise ArithmeticError("the means did not settle")


class _Extremes(NamedTuple):
    least: Array
    greatest: Array
    sqrt_weight: Any  # the greatest

    @classmethod
    def of(cls, rows: Iterable[Block]) -> _Extremes:
        least: Any = np.inf
        greatest: Any = -np.inf
        heaviest: Any = 0.0
        for values, _, sqrt_weight, gaps in rows:
            values = np.asfortranarray(values) if values.shape[1] <= NARROW else values
            lower, upper = (np.minimum, np.maximum) if gaps is None else (np.fmin, np.fmax)
            least = lower(least, lower.reduce(values))
            greatest = upper(greatest, upper.reduce(values))
            heaviest = np.maximum(heaviest, 1.0 if sqrt_weight is None else sqrt_weight.max(axis=0))
        return cls(least, greatest, heaviest)


def _rescaled(shift: Shift, extremes: _Extremes, finite: Array, centred: bool) -> Shift:
    origin = _within(shift.origin, extremes, finite) if centred else shift.origin
    size = np.where(finite, np.maximum(abs(extremes.least), abs(extremes.greatest)), 1.0)
    weight_exponent: Any = np.frexp(extremes.sqrt_weight)[1] - 1
    return Shift(origin, shift.low, True, np.frexp(size)[1] - _TOP, weight_exponent)


def _recentred(shift: Shift, own: ShiftedSums, extremes: _Extremes, columns: Array) -> Shift:
    step = ScaledArray(np.where(columns, own.linear / own.weight_sum, 0.0), shift.exponent)
    origin, low, _ = moved(shift.origin, shift.low, step)
    inside = _within(origin, extremes, columns)
    if low is not None:
        # The extremes lack their low digits, so the mean may lie just beyond them.
        low = kept_digits((origin - inside) + low, inside)
    return shift._replace(origin=inside, low=low)


def _within(origin: Array, extremes: _Extremes, columns: Array) -> Array:
    """A mean lies between the extremes, which puts that of a constant column exactly on its value."""
    return np.where(columns, np.clip(origin, extremes.least, extremes.greatest), origin)
