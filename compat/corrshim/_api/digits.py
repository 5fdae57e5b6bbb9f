"""Numbers with more digits than a float64, each as the sum of two: 105 bits, or about 31 digits."""

from __future__ import annotations

import math
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .._core.table import KEPT_BITS, Array, low_digits

_AT_ONCE = 32768
_LONG = 10**30
# The least number that rounds to infinity, and the exponent of the least float.
_OVERFLOW, _LEAST_EXPONENT = 2**1024 - 2**970, -1074
# Enough for decimals over the whole range of a longdouble. Unrelated fractions soon pass it.
_MOST_DENOMINATOR_BITS = 20000


class Need(IntEnum):
    """What a result depends on. A column that is too long for two floats may change in any other way."""

    VALUES = 0
    DIFFERENCES = 1
    PROPORTIONS = 2  # those between the differences
    ORDER = 3


class Loss(IntEnum):
    """The worst that has happened to a column's values."""

    NONE = 0
    ROUNDED = 1
    LONG = 2  # rounded, and so long that a different value, in another piece of the data, may read the same
    TIED = 3  # two that differ have become equal
    OVERFLOWED = 4


class Split(NamedTuple):
    high: Array
    low: Array | None = None
    loss: Loss = Loss.NONE


def split_ratios(tops: Array, bottoms: Any, need: Need) -> Split:
    """The numbers tops / bottoms. The bottoms are positive: one integer, or an array of Python's."""
    if not len(tops):
        return Split(np.zeros(0))
    if need >= Need.PROPORTIONS and (whole := _whole_steps(tops, bottoms)) is not None:
        tops, bottoms = whole, 1
    if np.all(bottoms == 1) and int(tops.min()) >= -(2**63) and int(tops.max()) < 2**63:
        integers = tops.astype(np.int64)
        return Split(integers.astype(np.float64), low_digits(integers))
    tops, bottoms = tops.astype(object), np.broadcast_to(np.asarray(bottoms, object), tops.shape)
    if need >= Need.DIFFERENCES:
        tops, bottoms = _without_offset(tops, bottoms)
    pieces = [_two_floats(tops[part], bottoms[part]) for part in _parts(len(tops))]
    high, low, is_rounded = map(np.concatenate, zip(*pieces, strict=True))
    loss = Loss.NONE
    if is_rounded.any():
        first, second = _read_alike(high, low)
        has_new_ties = (tops[first] * bottoms[second] != tops[second] * bottoms[first]).any()
        loss = _loss(high, has_new_ties, is_long=max(abs(tops).max(), bottoms.max()) >= _LONG)
    if need is Need.ORDER and loss >= Loss.TIED:
        return Split(ranks_of(np.frompyfunc(Fraction, 2, 1)(tops, bottoms)))
    return Split(high, low, loss)


def loss_of_long_floats(values: Array, gaps: Array | None) -> Loss:
    """Where a longdouble has 64 bits, only a value outside the range of float64 loses any."""

    def finite(part: slice) -> Array:
        return values[part][np.isfinite(values[part]) & (True if gaps is None else ~gaps[part])]

    with np.errstate(all="ignore"):
        if all((v - v.astype(np.float64) == low_digits(v)).all() for v in map(finite, _parts(len(values)))):
            return Loss.NONE
        whole = finite(slice(None))
        high = whole.astype(np.float64)
        first, second = _read_alike(high, low_digits(whole))
        return _loss(high, (whole[first] != whole[second]).any(), is_long=True)


def merged_losses(first: Array | None, second: Array | None) -> Array | None:
    """For each column of two pieces of data, whose values can no longer be compared with each other."""
    known = [losses for losses in (first, second) if losses is not None]
    if not known:
        return None
    worst = np.max(known, axis=0)
    return np.where(worst == Loss.LONG, Loss.TIED, worst)


def ranks_of(values: Array) -> Array:
    """Small numbers in the same order, with the same ties."""
    return np.unique(values, return_inverse=True)[1].astype(np.float64)


def _parts(count: int) -> list[slice]:
    return [slice(start, start + _AT_ONCE) for start in range(0, count, _AT_ONCE)]


def _whole_steps(tops: Array, bottoms: Any) -> Array | None:
    """Whole numbers whose differences are in the same proportions, if two floats can hold them."""
    if tops.dtype != object:
        return tops
    common = 1
    for bottom in set(np.atleast_1d(np.asarray(bottoms, object))):
        common = math.lcm(common, bottom)
        if common.bit_length() > _MOST_DENOMINATOR_BITS:
            return None
    # A few values tell most columns that will not fit, before all are multiplied by a long number.
    for part in (slice(64), slice(None)):
        steps = tops[part] * (common // (bottoms[part] if np.ndim(bottoms) else bottoms))
        steps -= steps.min()
        steps //= math.gcd(*steps) or 1
        if steps.max().bit_length() > KEPT_BITS:
            return None
    return steps


def _without_offset(tops: Array, bottoms: Array) -> tuple[Array, Array]:
    """Less the first value, if that makes none of them larger."""
    first = bottoms * tops[0]
    differences = tops * bottoms[0] - first
    return (
        (differences, bottoms * bottoms[0]) if (2 * abs(differences) <= abs(first)).all() else (tops, bottoms)
    )


def _two_floats(tops: Array, bottoms: Array) -> tuple[Array, Array, Array]:
    """The nearest floats, what they lack as in `low_digits`, and whether anything is left even then."""
    try:
        high = (tops / bottoms).astype(np.float64)
    except OverflowError:
        beyond = abs(tops) >= bottoms * _OVERFLOW
        high, low, is_rounded = _two_floats(np.where(beyond, 0, tops), bottoms)
        return np.where(beyond, np.where(tops > 0, np.inf, -np.inf), high), low, is_rounded | beyond
    fraction, exponent = np.frexp(high)
    last_bit = np.where(high == 0, _LEAST_EXPONENT, np.maximum(exponent - KEPT_BITS, _LEAST_EXPONENT))
    # From here on, numbers are counted in units of that last bit, and have `bottoms` below them.
    tops = tops << np.maximum(-last_bit, 0).astype(object)
    bottoms = bottoms << np.maximum(last_bit, 0).astype(object)
    mantissa = np.ldexp(fraction, 53).astype(np.int64).astype(object)
    rest = tops - (mantissa << (exponent - last_bit).astype(object) >> 53) * bottoms
    with np.errstate(under="ignore"):
        return high, np.ldexp(np.rint((rest / bottoms).astype(np.float64)), last_bit), rest % bottoms != 0


def _read_alike(high: Array, low: Array) -> tuple[Array, Array]:
    """The positions of neighbours, in sorted order, whose two floats have the same sum."""
    with np.errstate(all="ignore"):  # halfway between two floats, either may have been taken for `high`
        high, low = high + low, np.nan_to_num(low - ((high + low) - high))
    order = np.lexsort((low, high))
    first, second = order[:-1], order[1:]
    alike = (high[first] == high[second]) & (low[first] == low[second])
    return first[alike], second[alike]


def _loss(high: Array, has_new_ties: Any, is_long: bool) -> Loss:
    if np.isinf(high).any():
        return Loss.OVERFLOWED
    return Loss.TIED if has_new_ties else Loss.LONG if is_long else Loss.ROUNDED
