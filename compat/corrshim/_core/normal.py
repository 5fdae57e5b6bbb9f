"""The standard normal distribution and its inverse, for arrays of any shape and for numbers."""

from __future__ import annotations

import numpy as np

from . import kernels, wheels
from .table import Array


def cdf(x: Array | float) -> Array:
    """The probability of a value below x. The upper tail is cdf(-x)."""
    p = kernels.normal("cdf", x)
    return wheels.scipy("special").ndtr(np.asarray(x, np.float64)) if p is None else p


def quantile(p: Array | float) -> Array:
    """The value with the probability p below it."""
    x = kernels.normal("quantile", p)
    return wheels.scipy("special").ndtri(np.asarray(p, np.float64)) if x is None else x
