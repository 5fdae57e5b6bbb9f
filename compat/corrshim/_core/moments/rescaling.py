"""When the sums of `scatter` fail their test: pass over the table again, with a better shift.

A column whose squares overflow or underflow is scaled by a power of two, which is exact. One whose shift is
far from its mean is shifted by the mean that the last pass found. A constant column comes here too, as
its sum of squares of 0 looks like underflow. Its least and greatest values show that the 0 is exact.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..table import Array, Block, Missing, Table, blocks, kept_digits
from .scatter import (
    NARROW,
    FailedPass,
    Shift,
    ShiftedSums,
    move_origin,
    shifted_sums,
)

# Rescaled columns reach up to 2**_TOP, which leaves the most room below for rows of small weight.
_TOP = 450
# If only such rows vary and their squares still underflow, the column can go this much higher.
_MAGNIFICATION = 550
# Each move of the origin gains about 50 bits, and a float64 spans 2,100.
_MOST_PASSES = 64


def rescaled_sums(
    table: Table, missing: Missing, centred: bool, failed: FailedPass
) -> tuple[Shift, ShiftedSums]:
    """A better shift, and accurate sums about it, for a table on which `shifted_scatter` has `failed`."""
    sums_about, rows = partial(shifted_sums, table, missing), blocks(table, missing, table.block_rows)
    return rescale_until_accurate(failed.shift, failed.sums, sums_about, rows, centred)


def rescale_until_accurate(
    shift: Shift,
    sums: ShiftedSums,
    sums_about: Callable[[Shift], ShiftedSums],
    rows: Iterable[Block],
    centred: bool,
) -> tuple[Shift, ShiftedSums]:
    """From the `shift` and `sums` of a first pass, to a shift and sums that lose no digits.

    `sums_about(shift)` makes another pass, and `rows` is read at most once. Unless `centred`, the origin
    stays where it is. A sum of squares ends as exactly 0 only for a column that equals its origin throughout.
    """
    extremes = None
    magnified = False
    for _ in range(_MOST_PASSES):
        column_sums = sums.per_column()
        if column_sums.accurate(centred).all():
            return shift, sums

        extremes = extremes or _Extremes.of(rows)
        finite = np.isfinite(extremes.least) & np.isfinite(extremes.greatest)
        constant = (extremes.least == extremes.greatest) & (shift.low is None)
        is_zero = constant & (extremes.least == shift.origin) & column_sums.has_moderate_weight()
        out_of_range = finite & ~column_sums.in_range() & ~is_zero
        off_centre = centred & finite & column_sums.has_moderate_weight() & column_sums.cancels()
        if out_of_range.any() and not shift.scaled:
            shift = _rescaled(shift, extremes, finite, centred)
        elif off_centre.any():
            shift = _recentred(shift, column_sums, extremes, off_centre)
        elif not magnified and (underflowed := out_of_range & column_sums.underflows()).any():
            shift = shift._replace(exponent=shift.exponent - np.int32(_MAGNIFICATION) * underflowed)
            magnified = True
        else:
            return shift, sums
        sums = sums_about(shift)
    raise ArithmeticError("the means did not settle")


class _Extremes(NamedTuple):
    """Each column's least and greatest value."""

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
    """A shift that brings each finite column's largest value to 2**_TOP, and the largest weight near 1."""
    origin = _within(shift.origin, extremes, finite) if centred else shift.origin
    size = np.where(finite, np.maximum(abs(extremes.least), abs(extremes.greatest)), 1.0)
    weight_exponent: Any = np.frexp(extremes.sqrt_weight)[1] - 1
    return Shift(origin, shift.low, True, np.frexp(size)[1] - _TOP, weight_exponent)


def _recentred(shift: Shift, column_sums: ShiftedSums, extremes: _Extremes, columns: Array) -> Shift:
    """A shift that is at the mean for the `columns` marked."""
    step = ScaledArray(np.where(columns, column_sums.linear / column_sums.weight_sum, 0.0), shift.exponent)
    origin, low, _ = move_origin(shift.origin, shift.low, step)
    inside = _within(origin, extremes, columns)
    if low is not None:
        # The extremes lack their low digits, so the mean may lie just beyond them.
        low = kept_digits((origin - inside) + low, inside)
    return shift._replace(origin=inside, low=low)


def _within(origin: Array, extremes: _Extremes, columns: Array) -> Array:
    """Clip these columns' origins to their extremes, which puts that of a constant exactly on its value."""
    return np.where(columns, np.clip(origin, extremes.least, extremes.greatest), origin)
