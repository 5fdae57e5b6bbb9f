"""The moments of one variable and the autocorrelations of a series, by their definitions in mpmath."""

from typing import NamedTuple

import mpmath
import numpy as np

# Enough to add any two floats exactly.
mp = mpmath.mp.clone()
mp.prec = 2200


class Exact(NamedTuple):
    weight: object
    mean: object
    sums: list  # of the weighted second, third and fourth powers about the mean

    @classmethod
    def of(cls, x, weights):
        pairs = [(mp.mpf(float(a)), mp.mpf(w)) for a, w in zip(x, weights, strict=True) if w]
        weight = sum(w for _, w in pairs)
        mean = sum(a * w for a, w in pairs) / weight
        return cls(weight, mean, [sum(w * (a - mean) ** k for a, w in pairs) for k in (2, 3, 4)])

    def deviation(self, divisor):
        return float(mp.sqrt(self.sums[0] / divisor))

    def shape(self, divisor):
        """Skewness, and kurtosis without the 3 taken off."""
        m2, m3, m4 = (each / divisor for each in self.sums)
        return float(m3 / (m2 * mp.sqrt(m2))), float(m4 / m2**2)


def assert_moments(found, exact, divisor, shape_divisor, tolerance=2e-14):
    """`found` is the mean, standard deviation, skewness and excess kurtosis."""
    mean, deviation, skewness, kurtosis = map(float, found)
    third, fourth = exact.shape(shape_divisor)
    assert abs(mean - exact.mean) <= tolerance * (abs(exact.mean) + exact.deviation(exact.weight))
    assert abs(deviation - exact.deviation(divisor)) <= tolerance * exact.deviation(divisor)
    assert abs(skewness - third) <= tolerance * fourth**0.5
    assert abs(kurtosis - (fourth - 3)) <= tolerance * max(fourth, 3)


def autocorrelations(x, lags):
    mean = Exact.of(x, [1] * len(x)).mean
    d = [mp.mpf(float(a)) - mean for a in x]
    return np.array([float(mp.fdot(d[:-lag], d[lag:]) / mp.fdot(d, d)) for lag in lags])


def awkward(rng, shape):
    """Skewed values, whose columns may have a huge offset or lie near the ends of the range."""
    offset, scale = rng.choice([0, 1e3, -1e13], shape[1:]), rng.choice([1, 1e-160, 1e140], shape[1:])
    return (rng.exponential(size=shape) + offset) * scale
