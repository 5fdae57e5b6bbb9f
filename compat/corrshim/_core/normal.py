"""The standard normal distribution and its inverse, for arrays of any shape and for numbers."""

from __future__ import annotations

import math

import numpy as np

from . import kernels, wheels
from .table import Array


def cdf(x: Array | float) -> Array:
    """The probability of a value below x. The upper tail is cdf(-x)."""
    p = kernels.normal("cdf", x)
    return wheels.special("ndtr", np.asarray(x, np.float64)) if p is None else p


def quantile(p: Array | float) -> Array:
    """The value with the probability p below it."""
    x = kernels.normal("quantile", p)
    return wheels.special("ndtri", np.asarray(p, np.float64)) if x is None else x


def confidence(x: float) -> float:
    """The probability of a value nearer to 0 than x."""
    return math.erf(abs(x) * math.sqrt(0.5))


def significance_quantile(p: float) -> float:
    """The x > 0 with the probability p beyond -x and x."""
    if p < 1e-300:  # half of it might be rounded
        return -float(wheels.special("ndtri_exp", math.log(p) - math.log(2)))
    return -float(quantile(p / 2))


def confidence_quantile(p: float) -> float:
    """The x > 0 with the probability p between -x and x."""
    if p >= 0.5:
        return significance_quantile(1 - p)
    # The sum loses the last digits of a small p. One step of Newton's method brings them back.
    x = float(quantile(0.5 + p / 2))
    return x + (p - confidence(x)) * math.sqrt(math.pi / 2) * math.exp(x * x / 2)
