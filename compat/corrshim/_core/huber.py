"""Huber's minimax M-estimate of covariance (Robust Statistics, 1981, ch. 8), and its correlations.

It is made for normal data of which a share, the contamination, has been replaced by anything at all.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .conditions import Collapsed, NoSpread, OutOfRange, TooFewValues, Unsettled
from .distributions import chi_squared_probability
from .moments import products_about_zero
from .robust import Equations, Iterate, Limits, Sample, m_estimate
from .table import Array, Table

_MAD_OF_NORMAL = 0.6745
# An observation at the very centre has no direction, and would have an infinite weight.
_LEAST_DISTANCE = 1e-6
# Beyond 2 to this power, in units of the MAD, only the direction of an observation matters.
_FARTHEST = 300
# A variable depends on others if they leave less than this share of it. That is above single precision.
_DEPENDENT = 1e-6
_TIGHT = Limits(tolerance=1e-11, steps=5000)


class Huber(NamedTuple):
    """The weights clip t² to lie from a to b, and t to at most c."""

    a: float
    b: float
    c: float
    consistency: float  # the factor that makes the covariance right for normal data

    def weights(self, t: Array) -> Array:
        """u, u', w and w', (4, n), at the distances t (n)."""
        u, u_slope, w, w_slope = weights = np.empty((4, len(t)))
        t = np.maximum(t, _LEAST_DISTANCE)
        squares = t * t
        np.divide(np.minimum(np.maximum(squares, self.a), self.b), squares, out=u)
        np.minimum(self.c / t, 1.0, out=w)
        np.multiply(-2 * u / t, u != 1, out=u_slope)
        np.multiply(-w / t, w != 1, out=w_slope)
        return weights


@lru_cache(maxsize=64)
def minimax(m: int, contamination: float) -> Huber:
    """The constants for m variables, and a contamination from 0 to below 1."""
    if not contamination:
        return Huber(0.0, math.inf, math.inf, 1.0)
    odds = contamination / (1 - contamination)

    def below(x: float, df: int = m) -> float:
        return chi_squared_probability(x, df)

    def above(x: float) -> float:
        return chi_squared_probability(x, m, upper=True)

    def times_density(x: float) -> float:
        return math.exp(m / 2 * math.log(x / 2) - x / 2 - math.lgamma(m / 2)) if x else 0.0

    def odds_for_band(k: float) -> float:
        a, b = max(m - k, 0.0), m + k
        return 2 * (times_density(a) + times_density(b)) / k - below(a) - above(b)

    def odds_for_location(c: float) -> float:
        return math.sqrt(2 / math.pi) * math.exp(-c * c / 2) / c - math.erfc(c / math.sqrt(2))

    k = _least(lambda k: odds_for_band(k) <= odds)
    a, b = max(m - k, 0.0), m + k

    def mean_clipped(s: float) -> float:
        """Of s times a chi-squared variable."""
        return a * below(a / s) + b * above(b / s) + s * m * (below(b / s, m + 2) - below(a / s, m + 2))

    return Huber(a, b, _least(lambda c: odds_for_location(c) <= odds), _least(lambda s: mean_clipped(s) >= m))


def huber_estimate(
    sample: Sample, contamination: float, limits: Limits, watch: Callable[[Iterate], None] | None = None
) -> tuple[Iterate, bool]:
    """`m_estimate` with Huber's weights, from the medians and MADs. Raises NoSpread too.

    The covariance has yet to be multiplied by the `consistency`.
    """
    if not sample.mad.all():
        raise NoSpread(np.flatnonzero(sample.mad == 0))
    m = len(sample.mad)
    huber = minimax(m, contamination)
    if contamination:
        sample = _drawn_in(sample)
    # Only the band from a to b fixes the size of the matrix. In a very narrow one, any size nearly fits.
    limits = limits._replace(tolerance=limits.tolerance * min(100 * (huber.b - huber.a) / m, 1))
    start = np.diag(_MAD_OF_NORMAL / sample.mad)
    return m_estimate(sample, start, sample.median, Equations(huber.weights), limits, watch)


def huber_correlations(sample: Sample, contamination: float) -> Array:
    """The correlations (m, m) of variables whose MADs are not 0, for a contamination above 0.

    A variable that is a linear function of others has no say in the weights. Raises TooFewValues unless the
    observations outnumber the other variables by two, since their weights would all be equal; or Unsettled.
    """
    m, n = sample.deviations.shape
    exponents = np.frexp(sample.mad)[1]
    deviations = np.ldexp(_drawn_in(sample).deviations, -exponents[:, None])
    median, mad = np.ldexp(sample.median, -exponents), np.ldexp(sample.mad, -exponents)
    kept = _independent(deviations)
    if n < len(kept) + 2:
        raise TooFewValues
    own = Sample(
        deviations if len(kept) == m else deviations[kept], np.zeros(len(kept)), median[kept], mad[kept]
    )
    try:
        found, converged = huber_estimate(own, contamination, _TIGHT)
    except (Collapsed, OutOfRange):
        raise Unsettled from None
    if not converged:
        raise Unsettled
    deviations -= (deviations @ found.w / found.w.sum())[:, None]
    deviations *= np.sqrt(found.u)
    weighted = Table.of(deviations.T)
    return products_about_zero(weighted).correlation(weighted)


def _drawn_in(sample: Sample) -> Sample:
    """With any observation whose squared distance might overflow moved nearer, in its own direction."""
    d = sample.deviations
    if (np.maximum(d.max(axis=1), -d.min(axis=1)) / sample.mad).max() < 2.0**_FARTHEST:
        return sample
    exponents = np.where(d == 0, 0, np.frexp(d)[1] - np.frexp(sample.mad)[1][:, None])
    return sample._replace(deviations=np.ldexp(d, -np.maximum(exponents.max(axis=0) - _FARTHEST, 0)))


def _independent(deviations: Array) -> list[int]:
    """The variables that are no linear function of earlier ones. `deviations` (m, n) have MADs near 1."""
    design = np.vstack([np.ones(deviations.shape[1]), deviations])
    design /= np.abs(design).max(axis=0)  # or one wild observation would make all the variables look alike
    triangle = np.asarray(np.linalg.qr(design.T, mode="r"))
    basis, kept = np.empty((len(triangle), len(triangle))), list[int]()
    for j, column in enumerate(triangle.T):
        known, rest = basis[: len(kept)], column
        for _ in range(2):  # once is not enough to be orthogonal
            rest = rest - known @ rest @ known
        if (size := np.linalg.norm(rest)) > _DEPENDENT * np.linalg.norm(column):
            basis[len(kept)] = rest / size
            kept.append(j)
    return [j - 1 for j in kept[1:]]


def _least(holds: Callable[[float], bool]) -> float:
    """The positive number from which on `holds` is true, by bisection of its logarithm."""
    low, high = 1e-20, 1e20
    while low < (middle := math.sqrt(low * high)) < high:
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
