"""Sweep, check the sums, and sweep again in a better frame until nothing is lost to range or cancellation."""

from __future__ import annotations

from typing import Any

import numpy as np

from .frame import Frame, moved
from .sweeps import Extremes, Raw, Sweep
from .table import Array
from .wide import Wide

# A sum of squares times a mass must also stay in range, with digits to spare.
_LEAST_SQUARES, _MOST_SQUARES = 1e-250, 1e285
_LEAST_MASS, _MOST_MASS = 1e-20, 1e20
# The share of a sum of squares that correcting for the mean may take away. The float nearest to the
# mean never costs more than a half.
_MOST_CANCELLED = 2 / 3
# Rescaled columns reach up to 2**_TOP, which leaves the most room below for rows of small weight.
_TOP = 450
# If only such rows vary and their squares still underflow, the column can go this much higher.
_MAGNIFICATION = 550
_FEW_COLUMNS = 32
# A move gains about 50 bits, and a float64 spans 2,100.
_MOST_SWEEPS = 64


def in_range(raw: Raw) -> Array:
    return (raw.squares > _LEAST_SQUARES) & (raw.squares < _MOST_SQUARES) & moderate(raw.mass)


def moderate(mass: Any) -> Any:
    return (mass > _LEAST_MASS) & (mass < _MOST_MASS)


def cancels(raw: Raw) -> Array:
    return raw.linear / raw.mass * raw.linear > _MOST_CANCELLED * raw.squares


def settle(sweep: Sweep, origin: Array, centred: bool) -> tuple[Frame, Raw]:
    """Trustworthy sums and their frame. Unless `centred`, the origin stays where it is.

    A sum of squares is exactly 0 only for a column that equals its origin throughout.
    """
    frame = Frame(origin, np.zeros_like(origin) if centred and sweep.table.read_low else None)
    extremes = None
    magnified = False
    for _ in range(_MOST_SWEEPS):
        raw = sweep.sums(frame)
        own = sweep.per_column(raw)
        if _plainly_sound(own, centred):
            return frame, raw

        extremes = extremes or sweep.extremes()
        finite = np.isfinite(extremes.least) & np.isfinite(extremes.greatest)
        flat = (extremes.least == extremes.greatest) & (frame.low is None)
        suspect = finite & ~in_range(own) & ~(flat & (extremes.least == frame.origin) & moderate(own.mass))
        off_centre = centred & finite & moderate(own.mass) & cancels(own)
        if suspect.any() and not frame.scaled:
            frame = _rescaled(frame, extremes, finite, centred)
        elif off_centre.any():
            frame = _recentred(frame, own, extremes, off_centre)
        elif not magnified and (faint := suspect & (own.squares <= _LEAST_SQUARES)).any():
            frame = frame._replace(exponent=frame.exponent - np.int32(_MAGNIFICATION) * faint)
            magnified = True
        else:
            return frame, raw
    raise ArithmeticError("the means did not settle")


def _plainly_sound(own: Raw, centred: bool) -> bool:
    if not isinstance(own.mass, float) or len(own.squares) > _FEW_COLUMNS:
        return bool((in_range(own) & ~(centred & cancels(own))).all())
    # The same test without NumPy, whose calls would be much of a small table's time.
    mass = float(own.mass)
    if not _LEAST_MASS < mass < _MOST_MASS:
        return False
    for linear, squares in zip(own.linear.tolist(), own.squares.tolist(), strict=False):
        if not _LEAST_SQUARES < squares < _MOST_SQUARES:
            return False
        if centred and linear / mass * linear > _MOST_CANCELLED * squares:
            return False
    return True


def _rescaled(frame: Frame, extremes: Extremes, finite: Array, centred: bool) -> Frame:
    origin = _within(frame.origin, extremes, finite) if centred else frame.origin
    size = np.where(finite, np.maximum(abs(extremes.least), abs(extremes.greatest)), 1.0)
    root_exponent: Any = np.frexp(extremes.root)[1] - 1
    return Frame(origin, frame.low, True, np.frexp(size)[1] - _TOP, root_exponent)


def _recentred(frame: Frame, own: Raw, extremes: Extremes, columns: Array) -> Frame:
    step = Wide(np.where(columns, own.linear / own.mass, 0.0), frame.exponent)
    origin, low, _ = moved(frame.origin, frame.low, step)
    return frame._replace(origin=_within(origin, extremes, columns), low=low)


def _within(origin: Array, extremes: Extremes, columns: Array) -> Array:
    """A mean lies between the extremes, which puts that of a constant column exactly on its value."""
    return np.where(columns, np.clip(origin, extremes.least, extremes.greatest), origin)
