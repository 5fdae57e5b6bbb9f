"""A column of Python objects, as exact ratios of integers."""

from __future__ import annotations

import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .._containers import cells_of
from .._core.table import EXACT_INTEGERS, Array

_GAP = 0, 0
_FLOATS = {float, bool, type(None), np.float64, np.float32, np.bool_}
_INTEGERS = {int, np.int64, np.int32}
# Beyond any longdouble. The ratio of a decimal has as many digits as its exponent says.
_LARGEST_EXPONENT = 10000


def exact_floats(items: Array) -> Array | None:
    """The usual case: the items as floats with NaN at the gaps, if that plainly loses nothing."""
    kinds = set(map(type, items))
    if not kinds <= _FLOATS | _INTEGERS:
        return None
    try:
        floats = items.astype(np.float64)
    except OverflowError:
        return None
    return None if kinds & _INTEGERS and (abs(floats) >= EXACT_INTEGERS).any() else floats


def ratios_of(items: Array, name: str) -> tuple[Array, Array]:
    """Numerators and denominators. A gap is 0 / 0, and an infinity is 1 or -1 over 0."""
    tops, bottoms = np.array([_ratio(item, name) for item in items], object).reshape(-1, 2).T
    return tops, bottoms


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
        top, bottom = (item if hasattr(item, "as_integer_ratio") else _as_fraction(item)).as_integer_ratio()
    except OverflowError:
        return 1 if item > 0 else -1, 0
    except ValueError:
        return _GAP
    return int(top), int(bottom)


def _as_fraction(item: Any) -> Fraction:
    """A real number of some other class, such as mpmath's, one float at a time."""
    total = Fraction(float(item))
    rest = item - float(item) if hasattr(item, "__sub__") else 0
    while part := float(rest):
        total, rest = total + Fraction(part), rest - part
    return total


def _ratio_of_other(item: Any, name: str) -> tuple[int, int]:
    if item is None or item is getattr(sys.modules.get("pandas"), "NA", None):
        return _GAP
    if isinstance(item, np.ndarray) and not item.ndim:
        values, mask = cells_of(item)
        if mask is not None:
            return _GAP
        if not hasattr(item, "unit"):
            return _ratio(values[()], name)
    raise TypeError(f"{name} must hold real numbers, not {type(item).__name__} ({item!r:.40})")
