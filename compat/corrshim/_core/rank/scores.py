"""Scores that stand for ranks, and how tied values share them.

A function of n gives the scores (n) of the ranks 1 to n, which ascend. `scored` hands them to the values.
"""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum, auto

import numpy as np

from .. import normal
from ..table import Array

# Further than this from either end, the series for an expected order statistic is as good as its integral.
_INTEGRATED_RANKS = 1000
# For the trapezoidal rule, in standard deviations. An extreme's density has an exponential tail.
_NODES = np.arange(-200, 201) * 0.15


class Ties(Enum):
    """Which of their scores tied values get."""

    MEAN = auto()
    HIGHEST = auto()
    LOWEST = auto()
    RANDOM = auto()  # one each, in a random order


def scored(x: Array, scores: Array, fuzz: float, ties: Ties, uniforms: Callable[[int], Array]) -> Array:
    """The score of each value of x (n), which has no gaps.

    Neighbours in sorted order tie if they differ by at most `fuzz`. Under Ties.RANDOM, `uniforms` is asked
    for one number for each value that is tied, if any is.
    """
    order = x.argsort(kind="stable")
    ordered = x[order].astype(np.float64)
    # Equal infinities differ by NaN, which is not greater.
    starts = np.flatnonzero(np.append(True, np.diff(ordered) > fuzz))
    sizes = np.diff(starts, append=len(x))
    if len(starts) < len(x):
        if ties is Ties.MEAN:
            scores = (np.add.reduceat(scores, starts) / sizes).repeat(sizes)
        elif ties is Ties.RANDOM:
            tied = np.flatnonzero((sizes > 1).repeat(sizes))
            order[tied] = order[tied[np.lexsort((uniforms(len(tied)), starts.repeat(sizes)[tied]))]]
        else:
            scores = scores[starts + sizes - 1 if ties is Ties.HIGHEST else starts].repeat(sizes)
    result = np.empty(len(x))
    result[order] = scores
    return result


def ranks(n: int) -> Array:
    return np.arange(1.0, n + 1)


def savage_scores(n: int) -> Array:
    """The expected order statistics of the exponential distribution: 1/n + ... + 1/(n - r + 1)."""
    return np.cumsum(1 / ranks(n)[::-1])


def normal_scores(n: int, offset: float) -> Array:
    """The normal quantiles of (r - offset) / (n + 1 - 2 offset)."""
    return _mirrored(_quantiles(ranks(n // 2), n, offset), n)


def expected_normal_scores(n: int) -> Array:
    """The expected order statistics of the standard normal distribution."""
    r = ranks(n // 2)
    lower = [_by_integral(r[:_INTEGRATED_RANKS, None], n), _by_series(r[_INTEGRATED_RANKS:], n)]
    return _mirrored(np.concatenate(lower), n)


def _quantiles(r: Array, n: int, offset: float) -> Array:
    return normal.quantile((r - offset) / (n + 1 - 2 * offset))


def _mirrored(lower: Array, n: int) -> Array:
    """All n scores from the lower half, whose probabilities are not rounded next to 1."""
    return np.concatenate([lower, np.zeros(n % 2), -lower[::-1]])


def _density(x: Array) -> Array:
    return np.exp(-x * x / 2) / np.sqrt(2 * np.pi)


def _by_integral(r: Array, n: int) -> Array:
    """For ranks r (k, 1), the mean of the density that is proportional to Φ(x)^(r-1) Φ(-x)^(n-r) φ(x)."""
    centre, p = _quantiles(r, n, 3 / 8), r / (n + 1)
    steps = _NODES * np.sqrt(p * (1 - p) / (n + 2)) / _density(centre)
    x = centre + steps
    tail = np.maximum(normal.cdf(-abs(x)), np.finfo(np.float64).tiny)
    in_tail = np.where(x < 0, r - 1, n - r)
    logarithm = in_tail * np.log(tail) + (n - 1 - in_tail) * np.log1p(-tail) - x * x / 2
    weights = np.exp(logarithm - logarithm.max(axis=1, keepdims=True))
    return centre[:, 0] + (weights * steps).sum(axis=1) / weights.sum(axis=1)


def _by_series(r: Array, n: int) -> Array:
    """The series of David and Johnson (1954) in 1 / (n + 2), to the third power."""
    x, p = _quantiles(r, n, 0), r / (n + 1)
    pq, skew, slope, xx = p * (1 - p), 1 - 2 * p, 1 / _density(x), x * x
    # The second to sixth derivatives of the normal quantile at p.
    d2 = x * slope**2
    d3 = (1 + 2 * xx) * slope**3
    d4 = x * (7 + 6 * xx) * slope**4
    d5 = (7 + xx * (46 + 24 * xx)) * slope**5
    d6 = x * (127 + xx * (326 + 120 * xx)) * slope**6
    second = skew * d3 / 3 + pq * d4 / 8
    third = -skew * d3 / 3 + (skew**2 - pq) * d4 / 4 + pq * skew * d5 / 6 + pq**2 * d6 / 48
    return x + pq / (n + 2) * (d2 / 2 + (second + third / (n + 2)) / (n + 2))
