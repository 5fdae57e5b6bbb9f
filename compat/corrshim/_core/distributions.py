"""Student's t, chi-squared, F and beta distributions, and their inverses, on scipy.special."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import wheels


def t_significance(t: Any, df: float) -> Any:
    """The probability of a value further from 0 than t, which may be an array."""
    return 2 * wheels.scipy("special").stdtr(df, -np.abs(t))


def t_upper_quantile(p: float, df: float) -> float:
    """The t with the probability p above it."""
    return -float(wheels.scipy("special").stdtrit(df, p))


def f_upper(f: float, df1: float, df2: float) -> float:
    """The probability of a value above f."""
    return float(wheels.scipy("special").fdtrc(df1, df2, f))


def chi_squared_quantile(p: float, df: float) -> float:
    """The value with the probability p below it."""
    return 2 * float(wheels.scipy("special").gammaincinv(df / 2, p))


def chi_squared_upper_quantile(p: float, df: float) -> float:
    """The value with the probability p above it."""
    return 2 * float(wheels.scipy("special").gammainccinv(df / 2, p))
