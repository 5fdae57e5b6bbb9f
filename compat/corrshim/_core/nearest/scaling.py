"""Bring huge elements, and weights of very different sizes, within reach of double precision.

What is far larger than the rest takes precedence over it, and by how much hardly matters. So wide gaps
between magnitudes can be narrowed. All of this is done in decimal logarithms, which cannot overflow.
"""

from typing import NamedTuple

import numpy as np

from ..conditions import PrecisionLimit
from ..table import Array

_ELEMENT_SPAN = 8.0
_ELEMENT_GAP = 6.0  # the result changes by about the reciprocal of the gap that is left
WEIGHT_SPAN = 12.0
_WEIGHT_GAP = 4.0  # and here by its square


class Reduced(NamedTuple):
    values: Array  # (m, m)
    is_equivalent: bool  # whether they lead to practically the same nearest matrix as the originals


def reduced_elements(g: Array, divisor: float, weights: Array) -> Reduced:
    """g (m, m) / divisor off the diagonal and 1 on it, with huge elements brought down to 1e8 or less.

    An element whose weight (m, m) is zero has no effect, and is merely clipped.
    """
    ordinary = np.clip(g, -divisor, divisor) / divisor
    np.fill_diagonal(ordinary, 1)
    large = (np.abs(g) > divisor) & (weights > 0)
    if np.abs(g[large]).max(initial=0) <= divisor * 10**_ELEMENT_SPAN:
        return Reduced(np.where(large, g / divisor, ordinary), True)
    sizes = np.log10(np.where(large, np.abs(g), divisor)) - np.log10(divisor)
    reduced = _narrowed(sizes, _ELEMENT_SPAN, _ELEMENT_GAP / 2)
    reduced = np.maximum(reduced - max(reduced.max() - _ELEMENT_SPAN, 0), 0)
    return Reduced(ordinary * 10**reduced, _still_dominant(sizes - reduced, reduced, weights))


def _still_dominant(cuts: Array, sizes: Array, weights: Array) -> bool:
    """Whether all that were cut were cut alike, and still dwarf the others in each row that has one."""
    cut = cuts > cuts.max() * 1e-9
    if not cut.any():
        return True
    others = ~cut & (weights > 0)
    strengths = sizes + 2 * np.log10(np.maximum(weights, 1))
    strongest_uncut = strengths[others].max(initial=0)
    strongest_cut = np.where(cut, strengths, 0).max(axis=1)[cut.any(axis=1)]
    return bool(np.ptp(cuts[cut]) <= 1e-9 and strongest_cut.min() >= strongest_uncut + _ELEMENT_GAP)


def reduced_weights(logarithms: Array, span: float) -> Reduced:
    """Weights (m, m) whose lightest is 1, from their logarithms, which are -inf for a weight of 0.

    Gaps between their sizes are narrowed towards a range of `span` powers of ten.
    """
    positive = logarithms > -np.inf
    result = np.zeros_like(logarithms)
    if not positive.any():
        return Reduced(result, True)
    sizes = logarithms[positive] - logarithms[positive].min()
    if sizes.max() > span:
        sizes = _narrowed(sizes, span, _WEIGHT_GAP)
    excess = max(sizes.max() - WEIGHT_SPAN, 0)
    result[positive] = 10 ** np.maximum(sizes - excess, 0)
    return Reduced(result, bool(excess <= 1e-9))


def hidden_by_rounding(what: str) -> PrecisionLimit:
    """The shortfall for "elements" or "weights" whose reduction is not equivalent."""
    return PrecisionLimit(
        f"The {what} differ too much in size for the smaller ones to have their due effect."
    )


def _narrowed(sizes: Array, span: float, least_gap: float) -> Array:
    """Cut the widest gaps between 0 and the sizes until all are within `span`, but none below `least_gap`."""
    levels, places = np.unique(sizes, return_inverse=True)
    gaps = np.diff(levels, prepend=0)
    ordered = np.sort(gaps)
    widest = ((span - (np.cumsum(ordered) - ordered)) / np.arange(len(gaps), 0, -1)).max()
    excess = np.maximum(gaps - max(widest, least_gap), 0)
    return (levels - np.cumsum(excess))[places].reshape(sizes.shape)
