"""The p-value of a correlation under Student's t test."""

from __future__ import annotations

import math
from functools import cache
from typing import Any

import numpy as np

from .table import Array

# Enough for full precision where 1 - r**2 <= 1/2.
_SERIES_TERMS = 56
# Enough for full precision where 1 - r**2 >= 1/2, once the series has raised a by _SERIES_TERMS.
_EXPANSION_TERMS = 10


def p_value(r: Any, freedom: float) -> Array:
    """The two-sided p-value of each correlation in r, for t = r sqrt(freedom / (1 - r**2)).

    The result has the shape of r, and is NaN unless freedom > 0 and |r| <= 1.

    This is the incomplete beta ratio I(1 - r**2; a, 1/2) for a = freedom / 2. Its power series gives
    I(a) - I(a + n) after n terms, and an expansion for large a gives the rest. Nothing cancels.
    """
    size = np.abs(np.asarray(r, np.float64))
    p = np.full(size.shape, np.nan)
    if freedom > 0:
        p[size == 1] = 0.0
        inside = size < 1
        with np.errstate(under="ignore"):
            p[inside] = np.minimum(_beta_ratio(size[inside], freedom / 2), 1.0)
        p[size == 0] = 1.0
    return p


def _beta_ratio(r: Array, a: float) -> Array:
    """I(1 - r**2; a, 1/2) for a vector of r in [0, 1)."""
    x = (1 - r) * (1 + r)
    weak = x > 0.5
    minus_log_x = -np.where(weak, np.log1p(-r * r), np.log(x))

    raised = a + _SERIES_TERMS
    raised_beta = beta = float(_upper_integral(np.zeros(1), raised)[0])
    series = np.zeros_like(x)
    for n in reversed(range(_SERIES_TERMS)):
        beta *= (a + n + 0.5) / (a + n)
        series = 1 + series * x * ((a + n + 0.5) / (a + n + 1))
    p = np.exp(-a * minus_log_x) * (series * r / (a * beta))
    p[weak] += _upper_integral(minus_log_x[weak], raised) / raised_beta
    return p


def _upper_integral(minus_log_x: Array, a: float) -> Array:
    """The incomplete beta function B(x; a, 1/2), in gamma functions (DiDonato and Morris, 1992)."""
    rate = a - 0.25
    u = rate * minus_log_x
    root = np.sqrt(u)
    gamma = math.sqrt(math.pi) * np.fromiter(map(math.erfc, root.tolist()), np.float64, len(root))
    edge = root * np.exp(-u)
    total = gamma
    for n, coefficient in enumerate(_coefficients()[1:]):
        for order in (2 * n + 0.5, 2 * n + 1.5):
            gamma = (order * gamma + edge) / rate
            edge *= minus_log_x
        total = total + coefficient * gamma
    return total / math.sqrt(rate)


@cache
def _coefficients() -> list[float]:
    """Those of (sinh(t/2) / (t/2)) ** -1/2 in powers of t squared, by the recurrence for a series' power."""
    base = [1 / (4**n * math.factorial(2 * n + 1)) for n in range(_EXPANSION_TERMS)]
    power = [1.0]
    for n in range(1, _EXPANSION_TERMS):
        power.append(sum((k / 2 - n) * base[k] * power[n - k] for k in range(1, n + 1)) / n)
    return power
