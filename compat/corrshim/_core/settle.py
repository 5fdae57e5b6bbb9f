"""Sweep, check the sums, and sweep again in a better frame until nothing is lost to range or cancellation."""

from __future__ import annotations

from typing import Any

import numpy as np

from .frame import Frame, moved
from .sweeps import Extremes, Raw, Sweep
from .table import Array
from .wide import Wide

_LEAST_SQUARES, _MOST_SQUARES = 1e-250, 1e290
_LEAST_MASS, _MOST_MASS = 1e-30, 1e30
# The share of a sum of squares that correcting for the mean may take away. The float nearest to the
# mean never costs more than a half.
_MOST_CANCELLED = 2 / 3
# Rescaled columns reach up to 2**_TOP, which leaves the most room below for rows of small weight.
_TOP = 450
# A move gains about 50 bits, and a float64 spans 2,100.
_MOST_SWEEPS = 64


def in_range(raw: Raw) -> Array:
    squares = (raw.squares > _LEAST_SQUARES) & (raw.squares < _MOST_SQUARES)
    return squares & ((raw.mass > _LEAST_MASS) & (raw.mass < _MOST_MASS))


def cancels(raw: Raw) -> Array:
    return raw.linear / raw.mass * raw.linear > _MOST_CANCELLED * raw.squares


def settle(sweep: Sweep, origin: Array, centred: bool) -> tuple[Frame, Raw]:
    """Trustworthy sums and their frame. Unless `centred`, the origin stays where it is.

    A sum of squares is exactly 0 only for a column that equals its origin throughout.
    """
    frame = Frame(origin, np.zeros_like(origin) if centred and sweep.table.read_low else None)
    extremes = None
    for _ in range(_MOST_SWEEPS):
        raw = sweep.sums(frame)
        own = sweep.per_column(raw)
        sound = in_range(own)
        off_centre = cancels(own) if centred else np.zeros_like(sound)
        if (sound > off_centre).all():
            return frame, raw

        extremes = extremes or sweep.extremes()
        finite = np.isfinite(extremes.least) & np.isfinite(extremes.greatest)
        flat = (extremes.least == extremes.greatest) & (frame.low is None)
        at_origin = (
            flat & (extremes.least == frame.origin) & (own.mass > _LEAST_MASS) & (own.mass < _MOST_MASS)
        )
        if not frame.scaled and (finite & ~sound & ~at_origin).any():
            frame = _rescaled(frame, extremes, finite, centred)
        elif (off_centre := off_centre & finite & (own.mass > _LEAST_MASS)).any():
            frame = _recentred(frame, own, extremes, off_centre)
        else:
            return frame, raw
    raise ArithmeticError("the means did not settle")


def _rescaled(frame: Frame, extremes: Extremes, finite: Array, centred: bool) -> Frame:
    origin = _within(frame.origin, extremes, finite) if centred else frame.origin
    size = np.where(finite, np.maximum(abs(extremes.least), abs(extremes.greatest)), 1.0)
    # Without weights there are no roots to scale.
    root_exponent: Any = np.frexp(extremes.root)[1] - 1
    return Frame(origin, frame.low, True, np.frexp(size)[1] - _TOP, root_exponent)


def _recentred(frame: Frame, own: Raw, extremes: Extremes, columns: Array) -> Frame:
    step = Wide(np.where(columns, own.linear / own.mass, 0.0), frame.exponent)
    origin, low, _ = moved(frame.origin, frame.low, step)
    return frame._replace(origin=_within(origin, extremes, columns), low=low)


def _within(origin: Array, extremes: Extremes, columns: Array) -> Array:
    """A mean lies between the extremes, which puts that of a constant column exactly on its value."""
    return np.where(columns, np.clip(origin, extremes.least, extremes.greatest), origin)
