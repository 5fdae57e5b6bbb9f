"""The origin and scale in which data is summed."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .blocks import Block
from .table import EXACT_INTEGERS, Array
from .wide import Wide

LARGEST = float(np.finfo(np.float64).max)


class Frame(NamedTuple):
    """A value is summed as (x - origin - low) / 2**exponent, and a weight over 4**root_exponent.

    `low` is None unless integers past 2**53 need an origin that lies between two floats.
    """

    origin: Array
    low: Array | None = None
    scaled: bool = False
    exponent: Any = 0
    root_exponent: Any = 0

    def deviations(self, block: Block, out: Array) -> Array | None:
        """Store the block's weighted deviations in `out`, and return the roots of the weights."""
        root = block.root
        if self.scaled:
            # Scale first: the difference of two finite numbers can overflow.
            np.ldexp(block.values, -self.exponent, out=out)
            out -= np.ldexp(self.origin, -self.exponent)
            root = None if root is None else np.ldexp(root, -self.root_exponent)
        else:
            np.subtract(block.values, self.origin, out=out)
        if block.low is not None and self.low is not None:
            out += np.ldexp(block.low - self.low, -self.exponent)
        if root is not None:
            out *= root
        if block.gaps is not None:
            zero_at(block.gaps, out)
        return root


def zero_at(gaps: Array, values: Array) -> None:
    """values[gaps] = 0, without a branch for each cell."""
    bits = values.view(np.int64)
    bits &= gaps.view(np.int8) - np.int8(1)


def moved(origin: Array, low: Array | None, step: Wide) -> tuple[Array, Array | None, Wide]:
    """The origin nearest to origin + low + step, its low digits, and what is left of the step."""
    start = Wide(origin)
    target = (start + (step if low is None else step + Wide(low))).value()
    target = np.nan_to_num(target, nan=0.0, posinf=LARGEST, neginf=-LARGEST)
    behind = start - Wide(target)
    if low is not None:
        behind += Wide(low)
        between_floats = (abs(target) >= EXACT_INTEGERS) & (abs(target) <= 2.0**64)
        low = np.where(between_floats, np.rint((behind + step).value()), 0.0)
        behind -= Wide(low)
    return target, low, behind + step
