"""Numbers with more digits than a float64: large integers, Decimal, Fraction and longdouble.

Each is kept as the sum of two floats, which have 105 bits or about 31 digits. Whatever is lost even then is
recorded as a column's `Loss`. It nearly always lies far below the spread of the rows used, and does no harm.
Where it does not, the checks at the end of this file refuse the result.
"""

from __future__ import annotations

import math
import numbers
import sys
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .._containers import cells_of
from .._core.moments import Products
from .._core.rank.by_column import columns_of
from .._core.rank.median_based import median_and_scale
from .._core.table import EXACT_INTEGERS, KEPT_BITS, Array, Missing, Table, low_digits
from .labels import Describer


class Need(IntEnum):
    """What a result depends on in a column.

    To fit a column into two floats, the reader may change the rest: its offset, unit, or all but its order.
    """

    VALUES = 0  # as a mean does
    DIFFERENCES = 1  # as a covariance does, so an offset may be taken off
    PROPORTIONS = 2  # between the differences, as Pearson's r does, so the unit may change too
    ORDER = 3  # as a rank correlation does, so ranks may stand in


class Loss(IntEnum):
    """The worst that has happened to a column's values."""

    NONE = 0
    ROUNDED = 1
    LONG = 2  # rounded, and so long that a different value, in another piece of the data, may read the same
    TIED = 3  # two that differ have become equal
    OVERFLOWED = 4


class TwoFloats(NamedTuple):
    """A column (n,) as `high + low`. `low` is None where it would be all zeros."""

    high: Array
    low: Array | None = None
    loss: Loss = Loss.NONE


# From Python's objects to exact ratios of integers

_GAP = 0, 0
_FLOATS = {float, bool, type(None), np.float64, np.float32, np.bool_}
_INTEGERS = {int, np.int64, np.int32}
# Beyond any longdouble. The ratio of a decimal has as many digits as its exponent says.
_LARGEST_EXPONENT = 10000


def exact_floats(items: Array) -> Array | None:
    """The usual case: the objects (n,) as floats with NaN at the gaps. None if that might lose digits."""
    kinds = set(map(type, items))
    if not kinds <= _FLOATS | _INTEGERS:
        return None
    try:
        floats = items.astype(np.float64)
    except OverflowError:
        return None
    return None if kinds & _INTEGERS and (abs(floats) >= EXACT_INTEGERS).any() else floats


def ratios_of(items: Array, name: str) -> tuple[Array, Array]:
    """Exact numerators and denominators (n,). A gap is 0 / 0, and an infinity 1 or -1 / 0."""
    numerators, denominators = np.array([_ratio(item, name) for item in items], object).reshape(-1, 2).T
    return numerators, denominators


def _ratio(item: Any, name: str) -> tuple[int, int]:
    if isinstance(item, Decimal):
        if item.is_nan():
            return _GAP
        if item and abs(item.adjusted()) > _LARGEST_EXPONENT:
            raise ValueError(f"{name} holds {item:.3e}, which is far outside the range of float64")
    elif not isinstance(item, numbers.Real | np.bool_) or isinstance(item, np.timedelta64):
        return _ratio_of_other(item, name)
    elif isinstance(item, numbers.Integral | np.bool_):
        return int(item), 1
    elif isinstance(item, numbers.Rational):
        return int(item.numerator), int(item.denominator)
    try:
        exact = item if hasattr(item, "as_integer_ratio") else _as_fraction(item)
        numerator, denominator = exact.as_integer_ratio()
    except OverflowError:  # an infinity
        return 1 if item > 0 else -1, 0
    except ValueError:  # NaN
        return _GAP
    return int(numerator), int(denominator)


def _as_fraction(item: Any) -> Fraction:
    """A real number of some other class, such as mpmath's, one float at a time."""
    total = Fraction(float(item))
    rest = item - float(item) if hasattr(item, "__sub__") else 0
    while part := float(rest):
        total, rest = total + Fraction(part), rest - part
    return total


def _ratio_of_other(item: Any, name: str) -> tuple[int, int]:
    """For an object that is not a number: a gap, an array of no dimensions, or else an error."""
    if item is None or item is getattr(sys.modules.get("pandas"), "NA", None):
        return _GAP
    if isinstance(item, np.ndarray) and not item.ndim:
        values, mask = cells_of(item)
        if mask is not None:
            return _GAP
        if not hasattr(item, "unit"):
            return _ratio(values[()], name)
    raise TypeError(f"{name} must hold real numbers, not {type(item).__name__} ({item!r:.40})")


# From ratios and longdouble to two floats

_CHUNK = 32768
_LONG = 10**30
# The least number that rounds to infinity, and the exponent of the least float.
_OVERFLOW, _LEAST_EXPONENT = 2**1024 - 2**970, -1074
# Enough for decimals over the whole range of a longdouble. Unrelated fractions soon pass it.
_MOST_DENOMINATOR_BITS = 20000


def split_ratios(numerators: Array, denominators: Array | int, need: Need) -> TwoFloats:
    """Return numerators / denominators (n,) as two floats each, in another origin or unit if `need` allows.

    The denominators are positive: one integer, or an array of Python's.
    """
    if not len(numerators):
        return TwoFloats(np.zeros(0))
    if need >= Need.PROPORTIONS and (whole := _whole_steps(numerators, denominators)) is not None:
        numerators, denominators = whole, 1
    if np.all(denominators == 1) and int(numerators.min()) >= -(2**63) and int(numerators.max()) < 2**63:
        integers = numerators.astype(np.int64)
        return TwoFloats(integers.astype(np.float64), low_digits(integers))
    numerators = numerators.astype(object)
    denominators = np.broadcast_to(np.asarray(denominators, object), numerators.shape)
    if need >= Need.DIFFERENCES:
        numerators, denominators = _without_offset(numerators, denominators)
    pieces = [_high_and_low(numerators[part], denominators[part]) for part in _chunks(len(numerators))]
    high, low, is_rounded = map(np.concatenate, zip(*pieces, strict=True))
    loss = Loss.NONE
    if is_rounded.any():
        first, second = _equal_neighbours(high, low)
        differ = numerators[first] * denominators[second] != numerators[second] * denominators[first]
        is_long = max(abs(numerators).max(), denominators.max()) >= _LONG
        loss = _loss_of_rounded(high, has_new_ties=differ.any(), is_long=is_long)
    if need is Need.ORDER and loss >= Loss.TIED:
        fractions = np.asarray(np.frompyfunc(Fraction, 2, 1)(numerators, denominators))
        return TwoFloats(ranks_of(fractions))
    return TwoFloats(high, low, loss)


def loss_of_long_floats(values: Array, gaps: Array | None) -> Loss:
    """What two floats lose of a longdouble column. With 64 bits, only a value outside their range loses."""

    def finite(part: slice) -> Array:
        return values[part][np.isfinite(values[part]) & (True if gaps is None else ~gaps[part])]

    with np.errstate(all="ignore"):
        if all((v - v.astype(np.float64) == low_digits(v)).all() for v in map(finite, _chunks(len(values)))):
            return Loss.NONE
        whole = finite(slice(None))
        high = whole.astype(np.float64)
        first, second = _equal_neighbours(high, low_digits(whole))
        return _loss_of_rounded(high, (whole[first] != whole[second]).any(), is_long=True)


def merged_losses(first: Array | None, second: Array | None) -> Array | None:
    """The Loss of each column (m,) of two pieces of data together. None stands for no loss in any."""
    known = [losses for losses in (first, second) if losses is not None]
    if not known:
        return None
    worst = np.max(known, axis=0)
    # The pieces' values are gone, so a tie between them cannot be ruled out.
    return np.where(worst == Loss.LONG, Loss.TIED, worst)


def ranks_of(values: Array) -> Array:
    """Small numbers in the same order, with the same ties."""
    return np.unique(values, return_inverse=True)[1].astype(np.float64)


def _chunks(count: int) -> list[slice]:
    return [slice(start, start + _CHUNK) for start in range(0, count, _CHUNK)]


def _whole_steps(numerators: Array, denominators: Array | int) -> Array | None:
    """Whole numbers whose differences are in the same proportions, or None if two floats cannot hold them."""
    if numerators.dtype != object:
        return numerators
    common = 1
    for denominator in set(np.atleast_1d(np.asarray(denominators, object))):
        common = math.lcm(common, denominator)
        if common.bit_length() > _MOST_DENOMINATOR_BITS:
            return None
    # A few values tell most columns that will not fit, before all are multiplied by a long number.
    for part in (slice(64), slice(None)):
        divisors = denominators[part] if isinstance(denominators, np.ndarray) else denominators
        steps = numerators[part] * (common // divisors)
        steps -= steps.min()
        steps //= math.gcd(*steps) or 1
        if steps.max().bit_length() > KEPT_BITS:
            return None
    return steps


def _without_offset(numerators: Array, denominators: Array) -> tuple[Array, Array]:
    """The ratios less the first one, if that makes none of them larger. Otherwise the ratios themselves."""
    first = denominators * numerators[0]
    differences = numerators * denominators[0] - first
    if (2 * abs(differences) <= abs(first)).all():
        return differences, denominators * denominators[0]
    return numerators, denominators


def _high_and_low(numerators: Array, denominators: Array) -> tuple[Array, Array, Array]:
    """For each ratio: the nearest float, what that lacks as in `low_digits`, and whether more is left."""
    try:
        high = (numerators / denominators).astype(np.float64)
    except OverflowError:
        beyond = abs(numerators) >= denominators * _OVERFLOW
        high, low, is_rounded = _high_and_low(np.where(beyond, 0, numerators), denominators)
        return np.where(beyond, np.where(numerators > 0, np.inf, -np.inf), high), low, is_rounded | beyond
    fraction, exponent = np.frexp(high)
    last_bit = np.where(high == 0, _LEAST_EXPONENT, np.maximum(exponent - KEPT_BITS, _LEAST_EXPONENT))
    # From here on, the ratios are in units of that last bit.
    numerators = numerators << np.maximum(-last_bit, 0).astype(object)
    denominators = denominators << np.maximum(last_bit, 0).astype(object)
    mantissa = np.ldexp(fraction, 53).astype(np.int64).astype(object)
    rest = numerators - (mantissa << (exponent - last_bit).astype(object) >> 53) * denominators
    with np.errstate(under="ignore"):
        low = np.ldexp(np.rint((rest / denominators).astype(np.float64)), last_bit)
    return high, low, rest % denominators != 0


def _equal_neighbours(high: Array, low: Array) -> tuple[Array, Array]:
    """The positions of neighbours, in sorted order, whose two floats have the same sum."""
    with np.errstate(all="ignore"):  # halfway between two floats, either may have been taken for `high`
        high, low = high + low, np.nan_to_num(low - ((high + low) - high))
    order = np.lexsort((low, high))
    first, second = order[:-1], order[1:]
    alike = (high[first] == high[second]) & (low[first] == low[second])
    return first[alike], second[alike]


def _loss_of_rounded(high: Array, has_new_ties: bool | np.bool_, is_long: bool) -> Loss:
    if np.isinf(high).any():
        return Loss.OVERFLOWED
    return Loss.TIED if has_new_ties else Loss.LONG if is_long else Loss.ROUNDED


# Refusing a result that would rest on digits that were lost

# Two floats are within 2**-105 of a value, or 2**-1075 near zero. That may be at most 1e-13 of the spread.
_LEAST_RELATIVE_SPREAD, _LEAST_SPREAD = 2.0**-62, 2.0**-1032


def check_digits_of_sums(products: Products, losses: Array | None, labels: Describer) -> None:
    """Raise ValueError if a covariance or Pearson's r would rest on lost digits. `losses` is (m,)."""
    if losses is None:
        return
    centre, spread = products.centre_and_spread()
    lost = _is_lost_in_rounding(spread, centre, products.has_zero_squares(), losses[:, None])
    _refuse_lost((lost & (products.counts.rows > 1)).any(axis=1), labels)


def check_digits_of_medians(table: Table, missing: Missing, labels: Describer, by_mean: bool) -> None:
    """The same for a method that scales deviations from the median by their mean or median size."""
    if table.losses is None:
        return
    columns = columns_of(table, missing)
    rounded = np.flatnonzero(table.losses)
    lost = table.losses == Loss.OVERFLOWED
    # Under pairwise deletion, a column is also taken on the rows of each other one.
    subsets = ~np.isnan(columns) if missing is Missing.PAIRWISE else np.ones((1, columns.shape[1]), bool)
    for rows in {subset.tobytes(): subset for subset in subsets if subset.sum() > 1}.values():
        median, scale = median_and_scale(columns[rounded].compress(rows, axis=1), by_mean)
        lost[rounded] |= _is_lost_in_rounding(scale, median, scale == 0, table.losses[rounded])
    _refuse_lost(lost, labels)


def check_no_underflow(sizes: Array, losses: Array | Loss, name: str) -> None:
    """The same for weights and matrices. Nothing is subtracted from those, so only underflow does harm."""
    if np.any((losses > Loss.NONE) & (abs(sizes) < np.finfo(np.float64).tiny)):
        raise ValueError(f"{name} holds values too small for float64: scale them up")


def _is_lost_in_rounding(spread: Array, centre: Array, is_constant: Array, losses: Array) -> Array:
    # A column that seems constant is wrong only if rounding has made different values equal.
    is_small = spread < abs(centre) * _LEAST_RELATIVE_SPREAD + _LEAST_SPREAD
    return is_small & (losses >= np.where(is_constant, Loss.TIED, Loss.ROUNDED))


def _refuse_lost(lost: Array, labels: Describer) -> None:
    if lost.any():
        raise ValueError(
            f"the values of {labels.describe(np.flatnonzero(lost))} need more digits or range than can be "
            "kept: subtract an offset or change their unit, or convert them to floats to accept rounding"
        )
