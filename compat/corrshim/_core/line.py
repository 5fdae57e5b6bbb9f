"""The least-squares line through points, with residuals that keep their digits however good the fit."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .conditions import ConstantColumn
from .moments import Moments, products_about_zero
from .partial import DOUBLE_EPSILON
from .regression import Anova, Estimates, anova, estimates
from .table import Array, Table

_SPLITTER = 2.0**27 + 1


class Line(NamedTuple):
    means: Array
    deviations: Array
    correlation: float
    coefficients: Estimates  # the slope, then the constant: all 0 for a line through the origin
    anova: Anova


def fit_line(x: Array, y: Array, constant: bool) -> Line:
    """Raises ConstantColumn. Values that are not finite give NaN."""
    n = len(x)
    # In units near each variable's largest value, no sum leaves the range.
    units = np.frexp([max(x.max(), -x.min()), max(y.max(), -y.min())])[1]
    points = np.empty((n, 2), order="F")
    points[:, 0], points[:, 1] = x, y
    np.ldexp(points, -units, out=points)
    table = Table.of(points)
    moments = Moments.of(table)
    if (flat := moments.constant()).any():
        raise ConstantColumn(np.flatnonzero(flat))
    means = moments.mean()
    (sxx, sxy), (_, syy) = (moments if constant else products_about_zero(table)).scatter()
    slope = sxy / sxx
    intercept = means[1] - slope * means[0] if constant else 0.0
    slope, intercept, residual = _refined(points, slope, intercept, constant)

    explained = syy - residual if residual < syy / 2 else slope * slope * sxx
    sources = anova(explained, residual, syy, 1, n - constant)
    variance = sources.residual_mean
    errors = np.sqrt([variance / sxx, variance * (1 / n + means[0] ** 2 / sxx) if constant else 0.0])
    value, error, t = estimates(np.array([slope, intercept]), errors)
    unit = units[1] - [units[0], 0]
    return Line(
        np.ldexp(means, units),
        np.ldexp(moments.deviation(), units),
        moments.correlation()[0, 1],
        Estimates(np.ldexp(value, unit), np.ldexp(error, unit), t),
        sources.scaled(2 * units[1]),
    )


def _refined(points: Array, slope: float, intercept: float, constant: bool) -> tuple[float, float, float]:
    """Fit the residuals of a first line in their turn. Returns the better line and its residual sum."""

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
    if residual <= 16 * DOUBLE_EPSILON * see + unresolved:
        return *_exact_line(points, constant), 0.0
    if isinstance(sums, Moments):
        mean_x, mean_e = sums.mean()
        intercept += mean_e - step * mean_x
    return slope + step, intercept, residual


def _exact_line(points: Array, constant: bool) -> tuple[float, float]:
    """Two points fix a perfect fit, and exact arithmetic keeps a constant of 0 from becoming 1e-33."""
    x = points[:, 0]
    ends = points[[x.argmin(), x.argmax()]] if constant else [(0.0, 0.0), points[abs(x).argmax()]]
    (x0, y0), (x1, y1) = (map(Fraction, end) for end in ends)
    slope = (y1 - y0) / (x1 - x0)
    return float(slope), float(y0 - slope * x0)


def _residuals(x: Array, y: Array, slope: float, intercept: float) -> Array:
    """y - intercept - slope * x as if in twice the precision: Dekker's product, then Knuth's sum."""
    product = slope * x
    (x_high, x_low), (high, low) = _halves(x), _halves(np.asarray(slope))
    product_error = ((x_high * high - product) + x_high * low + x_low * high) + x_low * low
    difference = y - product
    moved = difference - y
    difference_error = (y - (difference - moved)) - (product + moved)
    residuals: Array = (difference - intercept) + (difference_error - product_error)
    return residuals


def _halves(values: Array) -> tuple[Array, Array]:
    spread = values * _SPLITTER
    high = spread - (spread - values)
    return high, values - high
