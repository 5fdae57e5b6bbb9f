"""Lagged sums, Yule-Walker fits and Bartlett's errors by their definitions, in exact arithmetic."""

from fractions import Fraction

import mpmath
import numpy as np

mp = mpmath.mp.clone()
mp.prec = 300


def deviations(x, mean=None):
    """Python integers, and the unit that they count."""
    values = [Fraction(value) for value in np.asarray(x, float).tolist()]
    centre = sum(values) / len(values) if mean is None else Fraction(mean)
    unit = Fraction(1, len(values) * max(value.denominator for value in [*values, Fraction(mean or 0)]))
    return np.array([int((value - centre) / unit) for value in values], object), unit


def covariances(x, y, lags, mean=None):
    """Of x with the later y, with the divisor n, as mpmath's numbers."""
    (a, a_unit), (b, b_unit), n = deviations(x, mean), deviations(y, mean), len(x)
    exact = [a[: n - lag].dot(b[lag:]) * a_unit * b_unit / n for lag in lags]
    return np.array([mp.mpf(each.numerator) / each.denominator for each in exact])


def deviation(x, mean=None):
    return mp.sqrt(covariances(x, x, [0], mean)[0])


def correlations(x, y, lags, mean=None):
    return (covariances(x, y, lags, mean) / (deviation(x, mean) * deviation(y, mean))).astype(float)


def yule_walker(r, order):
    """The coefficients of that order, from autocorrelations at the lags from 1, by Gaussian elimination."""
    ac = [1, *map(float, r)]
    toeplitz = mp.matrix([[ac[abs(i - j)] for j in range(order)] for i in range(order)])
    return np.array([float(a) for a in mp.lu_solve(toeplitz, ac[1 : order + 1])])


def bartlett(ac, k, n):
    """Box and Jenkins' four terms, for autocorrelations from lag 0, each cut to 80 binary places."""
    one, side = 2**80, [int(value) for value in np.ldexp(ac, 80).tolist()]
    padded = np.array([0] * k + side[:0:-1] + side + [0] * k, object)
    before, at, after, r = padded[: -2 * k], padded[k:-k], padded[2 * k :], Fraction(side[k], one)
    total = at.dot(at) * (1 + 2 * r * r) + before.dot(after) - 4 * r * at.dot(before)
    return float(total / (one * one * n)) ** 0.5
