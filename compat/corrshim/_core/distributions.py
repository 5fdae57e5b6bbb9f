"""Student's t, chi-squared, F and beta distributions, and their inverses, on scipy.special.

All four are forms of the F distribution with the degrees of freedom 2a and 2b, so `_tail` serves them all. It
asks SciPy's incomplete beta or gamma function, and never finds a small tail as 1 minus the other. Where those
functions lose digits, it integrates the density instead.

SciPy's inverses are only guesses: `_solve` finds the float at which the tail crosses the probability.

Degrees of freedom may be infinite. The result is NaN for a NaN, or for degrees of freedom that are not
positive. A quantile beyond the range of floats is infinite. NotComputable is raised for the rest.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from .conditions import NotComputable
from .table import Array
from .wheels import special

# SciPy serves while the smaller of a and b is in this range,
_LEAST_SHAPE, _LARGE_SHAPE = 1e-40 / 2, 1000.0
# and its argument and its result are above these.
_LEAST_ARGUMENT, _LEAST_TAIL = 1e-280, 1e-200
# Beyond this, the larger of a and b is as good as infinite.
_ENDLESS = 1e25
# The private functions give probabilities times this, so that subnormal ones keep their digits.
_LIFT = 2.0**64
# The p-value of a correlation comes from a series once it is surely below exp(-_FAR).
_FAR = 440.0
# Up to this half of the degrees of freedom, one term corrects for the rounding of 1 - r**2.
_MOST_CORRECTED = 1e7


# Student's t


def t_lower(t: float, df: float) -> float:
    """The probability of a value below t. The upper tail is that of -t."""
    half = _t_tail(abs(t), df, upper=True) / (2 * _LIFT)
    return half if t < 0 else 1 - half


def t_significance(t: Any, df: float) -> Any:
    """The probability of a value further from 0 than t, which may be an array."""
    if np.ndim(t):
        return np.reshape([t_significance(each, df) for each in np.ravel(t).tolist()], np.shape(t))
    return _t_tail(abs(float(t)), float(df), upper=True) / _LIFT


def t_confidence(t: float, df: float) -> float:
    """The probability of a value nearer to 0 than t."""
    return _t_tail(abs(t), df, upper=False) / _LIFT


def t_upper_quantile(p: float, df: float) -> float:
    """The t with the probability p above it."""
    size = t_size_quantile(2 * float(min(p, 1 - p)), float(df), upper=True)
    return -size if p > 0.5 else size


def t_quantile(p: float, df: float) -> float:
    """The t with the probability p below it."""
    return 0 - t_upper_quantile(p, df)  # the median is 0, not -0


def t_size_quantile(p: float, df: float, upper: bool) -> float:
    """The inverse of `t_significance` if `upper`, and else of `t_confidence`."""

    def guess(p: float, upper: bool) -> float:
        return math.sqrt(_guess_f(p, 0.5, df / 2, upper))

    return _solve(lambda t, upper: _t_tail(t, df, upper), p, upper, guess)


def correlation_p_value(r: Any, df: Any) -> Array:
    """The two-sided p-value of each correlation in r, for t = r sqrt(df / (1 - r**2)).

    df is a number, or an array like r. The result has the shape of r, and is NaN unless df > 0 and |r| <= 1.
    """
    size, a = np.broadcast_arrays(np.abs(np.asarray(r, np.float64)), np.asarray(df, np.float64) / 2)
    p = np.full(size.shape, np.nan)
    explained, left = size * size, (1 - size) * (1 + size)
    log_bound = a * np.where(explained < 0.5, np.log1p(-explained), np.log(left))  # p is below left ** a
    defined = (a > 0) & (size <= 1)
    far = defined & (log_bound < -_FAR) & (size < 1)
    weak, strong = defined & ~far & (explained < 0.5), defined & ~far & (explained >= 0.5)
    large = weak & (log_bound > -1)
    p[large] = 1 - special("betainc", 0.5, a[large], explained[large])
    weak &= ~(p >= 0.5)
    huge = weak & (a > _MOST_CORRECTED)
    p[huge] = special("betaincc", 0.5, a[huge], explained[huge])
    weak &= ~huge
    p[weak] = _weak_p_value(a[weak], explained[weak])
    p[strong] = special("betainc", a[strong], 0.5, left[strong])
    p[far] = _far_p_value(a[far], left[far] / explained[far], log_bound[far] - np.log(size[far]))
    return p


def _weak_p_value(a: Array, explained: Array) -> Array:
    """For df = 2a and r**2 below a half. SciPy's `betaincc` would do, but takes seven times as long."""
    left = 1 - explained
    density = np.exp((a - 1) * np.log(left) - special("betaln", a, 0.5)) / np.sqrt(explained)
    return special("betainc", a, 0.5, left) + ((1 - left) - explained) * density


def _far_p_value(a: Array, odds: Array, log_leading: Array) -> Array:
    """For df = 2a, odds = (1 - r**2) / r**2 and the logarithm of (1 - r**2)**a / |r|.

    The p-value is that leading factor times 2F1(1/2, 1; a + 1; -odds) / (a B(a, 1/2)). Beyond _FAR, a is
    above 12, and term k of the series is below k / _FAR times the one before.
    """
    series = np.ones(a.shape)
    for k in range(9, 0, -1):
        series = 1 - (k - 0.5) / (a + k) * odds * series
    s = 1 / (a * a)
    # log(Gamma(a + 1/2) / (Gamma(a) sqrt(a))), by Stirling's series
    log_gammas = -(1 / 8 - s * (1 / 192 - s * (1 / 640 - s * (17 / 14336 - s * 31 / 18432)))) / a
    return np.exp(log_leading + log_gammas + np.log(series / np.sqrt(math.pi * a)))


def _t_tail(size: float, df: float, upper: bool) -> float:
    """A tail of |t|, whose square has the F distribution on 1 and df degrees of freedom."""
    return _f_tail(size * size, 2 * _log(size), 0.5, _shape(df), upper)


# Chi-squared


def chi_squared_probability(x: float, df: float, upper: bool = False) -> float:
    """The probability of a value below x, or above it."""
    return _chi_squared_tail(x, df, upper) / _LIFT


def chi_squared_quantile(p: float, df: float, upper: bool = False) -> float:
    """The value with the probability p below it, or above it."""

    def guess(p: float, upper: bool) -> float:
        return df * _guess_f(p, df / 2, math.inf, upper)

    return _solve(lambda x, upper: _chi_squared_tail(x, df, upper), p, upper, guess)


def chi_squared_upper_quantile(p: float, df: float) -> float:
    """The value with the probability p above it."""
    return chi_squared_quantile(p, df, upper=True)


def _chi_squared_tail(x: float, df: float, upper: bool) -> float:
    if not df > 0:
        return math.nan
    if x == df == math.inf:
        raise NotComputable
    u = math.log1p((x - df) / df) if df / 2 < x < 2 * df else _log(x) - math.log(df)
    return _tail(_shape(df), math.inf, x / 2, math.inf, u, upper)


# F


def f_probability(f: float, df1: float, df2: float, upper: bool = False) -> float:
    """The probability of a value below f, or above it."""
    return _f_tail(f, _log(f), _shape(df1), _shape(df2), upper) / _LIFT


def f_upper(f: float, df1: float, df2: float) -> float:
    """The probability of a value above f."""
    return f_probability(float(f), float(df1), float(df2), upper=True)


def f_quantile(p: float, df1: float, df2: float) -> float:
    """The value with the probability p below it."""
    a, b = _shape(df1), _shape(df2)
    return _solve(
        lambda f, upper: _f_tail(f, _log(f), a, b, upper), p, False, lambda p, upper: _guess_f(p, a, b, upper)
    )


def _f_tail(f: float, u: float, a: float, b: float, upper: bool) -> float:
    """u is log f, and holds where f has left the range of floats."""
    if not (a > 0 and b > 0):
        return math.nan
    if not 1e-200 < f < 1e200:
        f = math.exp(u) if u < 709 else math.inf
    if b > _ENDLESS and a < _LARGE_SHAPE:
        return _tail(a, math.inf, a * f, math.inf, u, upper)
    if a > _ENDLESS and b < _LARGE_SHAPE:
        return _tail(b, math.inf, b / f if f else math.inf, math.inf, -u, not upper)
    odds = a / b * f if 1e-200 < f < 1e200 else math.exp(min(u + math.log(a) - math.log(b), 700))
    return _tail(a, b, odds / (1 + odds), 1 / (1 + odds), u, upper)


# Beta, with finite shapes a and b


def beta_probability(x: float, a: float, b: float, upper: bool = False) -> float:
    """The probability of a value below x, or above it."""
    return _beta_tail(x, a, b, upper) / _LIFT


def beta_quantile(p: float, a: float, b: float) -> float:
    """The value with the probability p below it."""

    def guess(p: float, upper: bool) -> float:
        odds = a / b * _guess_f(p, a, b, upper)
        return odds / (1 + odds)

    return _solve(lambda x, upper: _beta_tail(x, a, b, upper), p, False, guess)


def beta_density(x: float, a: float, b: float) -> float:
    """The density at an x from 0 to 1, which may be infinite."""
    if x in (0, 1):
        near, far = (b, a) if x else (a, b)
        return far if near == 1 else 0.0 if near > 1 else math.inf
    return float(np.exp(_log_density(_beta_as_log_f(x, a, b), a, b) - math.log(x) - math.log1p(-x)))


def _beta_tail(x: float, a: float, b: float, upper: bool) -> float:
    if math.isnan(x) or not (a > 0 and b > 0):
        return math.nan
    if not 0 < x < 1:
        return _LIFT * ((x > 0) != upper)
    if max(a, b) > _ENDLESS:
        return _f_tail(x / (1 - x) * b / a, _beta_as_log_f(x, a, b), a, b, upper)
    return _tail(a, b, x, 1 - x, _beta_as_log_f(x, a, b), upper)


def _beta_as_log_f(x: float, a: float, b: float) -> float:
    """log f, for the f = b x / (a (1 - x)) that has the same tails."""
    u = math.log(x) - math.log1p(-x) + math.log(b) - math.log(a)
    if abs(u) < 3 and min(a, b) > 100:  # many degrees of freedom magnify its rounding
        return math.log1p(Fraction(x) * Fraction(b) / ((1 - Fraction(x)) * Fraction(a)) - 1)
    return u


# What they share


def _tail(a: float, b: float, x: float, y: float, u: float, upper: bool) -> float:
    """A tail of the F distribution on 2a and 2b degrees of freedom, at f = exp(u).

    That point is x = 1 - y in the beta distribution. If b and y are infinite, it is x in the gamma one.
    """
    if math.isnan(u):
        return math.nan
    if math.isinf(u):
        return _LIFT * ((u > 0) != upper)
    if min(a, b) < _LEAST_SHAPE:
        raise NotComputable
    if min(a, b) >= _LARGE_SHAPE:
        return _integral(u, a, b, upper)
    if x > y:  # the smaller of the two has all its digits
        a, b, x, u, upper = b, a, y, -u, not upper
    if x >= _LEAST_ARGUMENT:
        p = _by_scipy(a, b, x, upper)
        return _LIFT * p if p > _LEAST_TAIL else _integral(u, a, b, upper)
    if not upper:
        return _integral(u, a, b, upper)
    # Down here the lower tail is proportional to x ** a.
    edge = math.log(_LEAST_ARGUMENT) - math.log(a) + (0 if b == math.inf else math.log(b))
    gained = -_by_scipy(a, b, _LEAST_ARGUMENT, False) * math.expm1(a * (u - edge))
    return _LIFT * min(_by_scipy(a, b, _LEAST_ARGUMENT, True) + gained, 1.0)


def _by_scipy(a: float, b: float, x: float, upper: bool) -> float:
    """A tail of the beta distribution, or of the gamma distribution if b is infinite."""
    if b == math.inf:
        p = special("gammaincc" if upper else "gammainc", a, x)
    else:
        if b > _LARGE_SHAPE and b % 1 == 0:
            b = math.nextafter(b, 0)  # for whole shapes SciPy would raise a rounded 1 - x to the power b
        p = special("betainc", a, b, x)
        if upper:  # next to 1, betaincc can be wrong in the ninth digit
            p = 1 - p if p < 0.5 else special("betaincc", a, b, x)
    if not -1e-9 <= p <= 1 + 1e-9:
        raise NotComputable
    return min(float(p), 1.0)


def _shape(df: float) -> float:
    return df / 2 or df  # half of the least float is 0


def _log(x: float) -> float:
    return -math.inf if x <= 0 else math.log(x)


# The tails by integration

# A double-exponential rule from 0 to infinity, for what falls like exp(-v) or exp(-v**2 / 2).
_STEPS = np.arange(-30, 37) / 8
_NODES = np.exp(_STEPS - np.exp(-_STEPS))
_WEIGHTS = _NODES * (1 + np.exp(-_STEPS)) / 8


def _integral(u: float, a: float, b: float, upper: bool) -> float:
    """`_tail` for a large a and b, or far out. The density of log F is then close to one of those shapes."""
    # No float can tell larger ones apart, and these cannot overflow.
    a, b = min(a, 1e60), min(b, 1e60)
    if u > 0:
        u, a, b, upper = -u, b, a, not upper
    f = math.exp(u)
    slope = -a * b * math.expm1(u) / (b + a * f)
    bend = math.sqrt(a * b * (a + b) * f) / (b + a * f)
    width = 1 / (slope + bend)
    logs = _log_density(u - width * _NODES, a, b) + math.log(_LIFT * width)
    below = min(float((_WEIGHTS * np.exp(logs)).sum()), _LIFT)
    return _LIFT - below if upper else below


def _log_density(u: Any, a: float, b: float) -> Any:
    """Of log F at u, in the saddle-point form, in which large terms do not cancel.

    u is a number, or an array with nothing above 0.
    """
    if np.ndim(u) == 0 and u > 0:
        u, a, b = -u, b, a
    total = b + a * np.exp(u)
    change = np.expm1(u) / total
    log_y = np.log((a + b) / total)  # y and x here are those of the beta distribution, over their means
    peak = (math.log(min(a, b) / (2 * math.pi)) - math.log1p(min(a, b) / max(a, b))) / 2
    peak += _stirling_error(a + b) - _stirling_error(a) - _stirling_error(b)
    return peak - a * _above_log(b * change, u + log_y) - b * _above_log(-a * change, log_y)


def _above_log(d: Any, log: Any) -> Any:
    """d - log(1 + d), given both. For a small d it comes from the series of atanh."""
    s = d / (2 + d)
    square, series = s * s, 0.0
    for n in range(21, 1, -2):
        series = (series + 2 / n) * square
    return np.where(abs(s) < 0.18, s * (d - series), d - log)


def _stirling_error(a: float) -> float:
    """log Gamma(a), less Stirling's approximation to it."""
    if a < 20:
        return math.lgamma(a) - (a - 0.5) * math.log(a) + a - math.log(2 * math.pi) / 2
    s = 1 / (a * a)
    return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / a


# Quantiles

_AS_FLOAT, _AS_INTEGER = struct.Struct("d"), struct.Struct("q")
_PLACE_OF_INFINITY = 0x7FF << 52


def _guess_f(p: float, a: float, b: float, upper: bool) -> float:
    """Roughly the quantile of F. SciPy is asked only where it is known to answer at once, and in silence."""
    if min(a, b) > 1e6:
        deviate = float(special("ndtri", p)) * math.sqrt(1 / a + 1 / b)
        return math.exp(-deviate if upper else deviate)
    if not (p > 1e-12 and a >= 0.25 and b >= 0.25):
        return 1.0
    if b > 1e9:
        return float(special("gammainccinv" if upper else "gammaincinv", a, p)) / a
    if a > 1e9:
        return 1 / _guess_f(p, b, a, not upper)
    x = float(special("betainccinv" if upper else "betaincinv", a, b, p))
    return b * x / (a * (1 - x)) if 0 < x < 1 else 1.0


def _solve(
    tail: Callable[[float, bool], float], p: float, upper: bool, guess: Callable[[float, bool], float]
) -> float:
    """The x >= 0 at which `tail(x, upper)` is nearest to p.

    The search runs over the places of the floats in their order, which are their bits. It strides away from
    the guess until it has passed the answer, then bisects. So a poor guess costs only time.
    """
    if p > 0.5:
        p, upper = 1 - p, not upper
    if not p >= 0 or math.isnan(tail(0.0, upper)):
        return math.nan
    if p == 0:
        return math.inf if upper else 0.0
    target = _LIFT * p
    low, high = 0, _PLACE_OF_INFINITY
    short = over = math.inf  # by how much the tails at those two places miss
    place, stride = _AS_INTEGER.unpack(_AS_FLOAT.pack(guess(p, upper)))[0], 2
    while high - low > 1:
        if not low < place < high:
            place = (low + high) // 2
        excess = tail(_float_at(place), upper) - target
        if abs(excess) <= 2**-53 * target:
            return _float_at(place)
        if (excess < 0) != upper:
            low, short, place = place, abs(excess), place + stride
        else:
            high, over, place = place, abs(excess), place - stride
        stride *= 8
    if high == _PLACE_OF_INFINITY:
        return math.inf
    return _float_at(low if low == 0 or short < over else high)


def _float_at(place: int) -> float:
    return _AS_FLOAT.unpack(_AS_INTEGER.pack(place))[0]
