"""The nearest correlation matrix of rank 1. Its elements are products of signs, so the search is discrete."""

import numpy as np

from ..table import Array
from .matrices import EPSILON

_LARGEST_ENUMERATED = 14


def best_signs(affinities: Array, starts: Array) -> Array:
    """Signs y (m, 1) that make yᵀ A y great, for a symmetric A (m, m) with a zero diagonal.

    Up to order 14 all are tried. Beyond it, no change of one sign improves the result, which is the best of
    those reached from the signs of each column of `starts` (m, s).
    """
    order = len(affinities)
    if order <= _LARGEST_ENUMERATED:
        signs = 1.0 - 2 * (np.arange(2 ** (order - 1))[:, None] >> np.arange(order) & 1)
    else:
        signs = _climbed(affinities, np.where(starts.T < 0, -1.0, 1.0))
    return signs[np.argmax((signs @ affinities * signs).sum(axis=1)), :, None]


def _climbed(affinities: Array, signs: Array) -> Array:
    """In each row of `signs` (s, m), change the sign that gains most, until none gains."""
    noise = len(affinities) * EPSILON * np.abs(affinities).sum(axis=0)
    pulls, rows = signs @ affinities, np.arange(len(signs))
    while len(rows):
        gains = -signs[rows] * pulls[rows] - noise
        can_gain = gains.max(axis=1) > 0
        rows, changed = rows[can_gain], gains.argmax(axis=1)[can_gain]
        signs[rows, changed] *= -1
        pulls[rows] += 2 * signs[rows, changed, None] * affinities[changed]
    return signs
