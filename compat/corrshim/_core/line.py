"""The least-squares line through points, with residuals that keep their digits however good the fit."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from . import kernels
from .conditions import ConstantColumn
from .moments import Moments, products_about_zero
from .partial import DOUBLE_EPSILON
from .regression import Anova, Estimates, anova, estimates
from .table import Array, Table

# Splits a float64 into two halves whose products are exact.
_SPLITTER = 2.0**27 + 1
# A residual sum keeps about 12 digits while it exceeds these multiples of the first line's, and of its noise.
_LEAST_SHARE, _ABOVE_NOISE = 2.0**-12, 2.0**88
_EXACT_ROWS = 16384


class Line(NamedTuple):
    """The results of `fit_line`."""

    means: Array  # of x and y
    deviations: Array  # their standard deviations
    correlation: float
    coefficients: Estimates  # the slope, then the constant: all 0 for a line through the origin
    anova: Anova


class _Fit(NamedTuple):
    slope: float
    intercept: float
    residual: float  # the sum of squares, in units of 4**exponent: it may be too small for a float
    exponent: int = 0


def fit_line(x: Array, y: Array, constant: bool) -> Line:
    """The least-squares line of y (n) on x (n), through the origin unless it has a `constant`.

    The slope is Sxy / Sxx, improved by one step of iterative refinement. Raises ConstantColumn. Values that
    are not finite give NaN.
    """
    n = len(x)
    points = np.empty((n, 2), order="F")
    points[:, 0], points[:, 1] = x, y
    table = Table.of(points)
    if (found := kernels.line(table, constant)) is not None:
        return Line(
            found[:2], found[2:4], found[4], Estimates(*found[5:11].reshape(3, 2)), Anova(*found[11:])
        )
    # In units near each variable's largest value, no sum leaves the range.
    units = np.frexp([max(x.max(), -x.min()), max(y.max(), -y.min())])[1]
    np.ldexp(points, -units, out=points)
    moments = Moments.of(table)
    if (is_constant := moments.constant()).any():
        raise ConstantColumn(np.flatnonzero(is_constant))
    means = moments.mean()
    (sxx, sxy), (_, syy) = (moments if constant else products_about_zero(table)).scatter()
    slope = sxy / sxx
    intercept = means[1] - slope * means[0] if constant else 0.0
    slope, intercept, residual, exponent = _refined(points, slope, intercept, constant)

    left = np.ldexp(residual, 2 * exponent)
    explained = syy - left if left < syy / 2 else slope * slope * sxx
    variance_table = anova(explained, residual, syy, 1, n - constant)
    variance = variance_table.residual_mean
    errors = np.sqrt([variance / sxx, variance * (1 / n + means[0] ** 2 / sxx) if constant else 0.0])
    value, error, t = estimates(np.array([slope, intercept]), errors)
    unit = units[1] - [units[0], 0]
    return Line(
        np.ldexp(means, units),
        np.ldexp(moments.deviation(), units),
        moments.correlation(table)[0, 1],
        Estimates(np.ldexp(value, unit), np.ldexp(error, unit + exponent), np.ldexp(t, -exponent)),
        variance_table.scaled(2 * units[1])._replace(
            f=np.ldexp(variance_table.f, -2 * exponent),
            residual=np.ldexp(residual, 2 * (units[1] + exponent)),
            residual_mean=np.ldexp(variance, 2 * (units[1] + exponent)),
        ),
    )


def _refined(points: Array, slope: float, intercept: float, constant: bool) -> _Fit:
    """Improve a line through points (n, 2) by fitting a second line to its residuals."""

    def read(rows: slice) -> Array:
        block = np.array(points[rows], order="F")
        block[:, 1] = _residuals(block[:, 0], block[:, 1], slope, intercept)
        return block

    table = Table(len(points), 2, read)
    sums = Moments.of(table) if constant else products_about_zero(table)
    (sxx, sxe), (_, see) = sums.scatter()
    step = sxe / sxx
    residual = see - step * sxe
    unresolved = len(points) * (DOUBLE_EPSILON**2 * (1 + abs(slope))) ** 2
    if residual <= _LEAST_SHARE * see + _ABOVE_NOISE * unresolved:
        is_perfect = see == 0 and not read(slice(None))[:, 1].any()
        return _Fit(slope, intercept, 0.0) if is_perfect else _exact_fit(points, constant)
    if isinstance(sums, Moments):
        mean_x, mean_e = sums.mean()
        intercept += mean_e - step * mean_x
    return _Fit(slope + step, intercept, residual)


def _exact_fit(points: Array, constant: bool) -> _Fit:
    """The fit in integers. Only those can tell a perfect fit from one that a far point makes look so."""
    least = int(np.frexp(points)[1].min()) - 53
    sx = sy = sxx = sxy = syy = Fraction(0)
    for start in range(0, len(points), _EXACT_ROWS):
        fraction, power = np.frexp(points[start : start + _EXACT_ROWS].T)
        digits = np.ldexp(fraction, 53).astype(np.int64).astype(object)
        x, y = digits << (power - 53 - least).astype(object)
        sx, sy, sxx, sxy, syy = sx + x.sum(), sy + y.sum(), sxx + x @ x, sxy + x @ y, syy + y @ y
    mean_x, mean_y = (total * constant / len(points) for total in (sx, sy))
    sxx, sxy, syy = sxx - mean_x * sx, sxy - mean_x * sy, syy - mean_y * sy
    slope, unit = sxy / sxx, Fraction(2) ** least
    residual = (syy - slope * sxy) * unit**2
    exponent = (residual.numerator.bit_length() - residual.denominator.bit_length()) // 2
    return _Fit(
        float(slope),
        float((mean_y - slope * mean_x) * unit),
        float(residual / Fraction(4) ** exponent),
        exponent,
    )


def _residuals(x: Array, y: Array, slope: float, intercept: float) -> Array:
    """y - intercept - slope * x as if in twice the precision: Dekker's product, then Knuth's sum."""
    product = slope * x
    (x_high, x_low), (high, low) = _halves(x), _halves(np.asarray(slope))
    product_error = ((x_high * high - product) + x_high * low + x_low * high) + x_low * low
    difference = y - product
    virtual = difference - y
    difference_error = (y - (difference - virtual)) - (product + virtual)
    residuals: Array = (difference - intercept) + (difference_error - product_error)
    return residuals


def _halves(values: Array) -> tuple[Array, Array]:
    spread = values * _SPLITTER
    high = spread - (spread - values)
    return high, values - high
