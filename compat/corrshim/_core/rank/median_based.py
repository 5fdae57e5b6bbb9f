"""Correlations about the median, as defined by Mishra (2009), MPRA paper 15725.

Each method takes a table (n, m) and returns coefficients (m, m), with NaN for those that are undefined.
`split` is as for `by_column.coefficients`.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..moments import products_about_zero
from ..table import Array, Missing, Table
from .by_column import SharedRanks, by_any_pairs, by_pairs, coefficients, cosine, row_starts

# Bounds the relative error of a deviation over its scale, and of the sum of two.
_ROUNDING = 7 * 2.0**-53
_TINY = 2.0**-1070  # the same, as an absolute error, for subnormal numbers
_TOLERANCE = 1e-14  # for a coefficient
# Stands for infinity in exact arithmetic: far beyond any product of two scaled floats.
_EXACT_INFINITY = 1 << 8192


def signum(table: Table, missing: Missing = Missing.PROPAGATE, split: int | None = None) -> Array:
    """Pearson's correlation of the signs: -1 below the median, and 1 at or above it."""
    return coefficients(table, missing, _signum, _signum_with_gaps, split)


def bradley(table: Table, missing: Missing = Missing.PROPAGATE, split: int | None = None) -> Array:
    """Σ(|a + b| - |a - b|) / Σ(|a| + |b|), for deviations a and b from the median, over their mean size."""
    return _of_standardised(table, missing, split, _over_mean_deviation, lambda a, b, x, y: _bradley(a, b))


def shevlyakov(table: Table, missing: Missing = Missing.PROPAGATE, split: int | None = None) -> Array:
    """(U^2 - V^2) / (U^2 + V^2), with U = med|a + b| and V = med|a - b|.

    a and b are deviations from the median over their median size. An infinity is just an outlier, unless it
    meets one of a different column in the same row.
    """
    return _of_standardised(table, missing, split, _over_median_deviation, _shevlyakov)


def median_and_scale(columns: Array, by_mean: bool) -> tuple[Array, Array]:
    """For `columns` (m, n): each one's lower middle value (m), and the size of its deviations (m).

    The deviations are from the median. Their size is the mean absolute value if `by_mean`, and otherwise the
    upper middle one.
    """
    sizes = np.abs(_twice_deviations(columns)) / 2
    if by_mean:
        scale = np.nansum(sizes, axis=1) / np.count_nonzero(~np.isnan(sizes), axis=1)
    else:
        scale = _middles(sizes)[1][:, 0]
    return _middles(columns)[0].real[:, 0], scale


def _signum(columns: Array, split: int | None) -> Array:
    rows = columns.shape[1]
    high = columns >= np.partition(columns, rows // 2, axis=1)[:, rows // 2, None]
    both = products_about_zero(Table.of(high.T)).scatter().astype(np.int64)
    return _phi(np.int64(rows), both.diagonal()[:, None], both.diagonal(), both)


def _signum_with_gaps(columns: Array, split: int | None) -> Array:
    ranks = SharedRanks(columns)

    def pairs(one: slice, others: slice) -> Array:
        shared, *members = ranks.bounds(one, others)
        half = shared.sum(axis=1, keepdims=True) // 2
        x, y = ((at_most > half) & shared for _, at_most in members)
        return _phi(*(marks.sum(axis=1, dtype=np.int64) for marks in (shared, x, y, x & y)))

    return by_pairs(columns.shape, pairs, split)


def _phi(rows: Array | np.int64, x: Array, y: Array, both: Array) -> Array:
    """Pearson's correlation of two binary variables, from how many rows have x, have y, and have both."""
    return cosine(rows * both - x * y, x * (rows - x), y * (rows - y))


def _of_standardised(
    table: Table,
    missing: Missing,
    split: int | None,
    standardise: Callable[[Array], Array],
    compare: Callable[[Array, Array, Array, Array], Array],
) -> Array:
    """The coefficients `compare(a, b, x, y)` for pairs of variables x and y, standardised as a and b."""

    def complete(columns: Array, split: int | None) -> Array:
        z = standardise(columns)
        return by_any_pairs(z.shape, lambda j, k: compare(z[j], z[k], columns[j], columns[k]), split)

    def with_gaps(columns: Array, split: int | None) -> Array:
        gaps = np.isnan(columns)

        def pairs(one: slice | Array, others: slice | Array) -> Array:
            x, y = np.where(gaps[others], np.nan, columns[one]), np.where(gaps[one], np.nan, columns[others])
            return compare(standardise(x), standardise(y), x, y)

        return by_any_pairs(columns.shape, pairs, split)

    return coefficients(table, missing, complete, with_gaps, split)


def _middles(values: Array) -> tuple[Array, Array]:
    """The two middle values (p, 1) of variables (p, n), leaving out NaN. An odd count gives one twice."""
    ordered, starts = np.sort(values, axis=1), row_starts(values)
    count = np.full_like(starts, values.shape[1])
    if np.isnan(ordered[:, -1]).any():
        count -= np.isnan(ordered).sum(axis=1, keepdims=True)
    return ordered.take(starts + np.maximum(count - 1, 0) // 2), ordered.take(starts + count // 2)


def _twice_deviations(values: Array) -> Array:
    """2 (x - median), as (x - lower) + (x - upper): the median would be rounded, and these cannot cancel."""
    lower, upper = _middles(values)
    return _rounded(values - lower) + _rounded(values - upper)


def _rounded(values: Array) -> Array:
    """As float64, with the low digits added in."""
    return values.real + values.imag if np.iscomplexobj(values) else values


def _over_mean_deviation(values: Array) -> Array:
    """Deviations from the median, scaled so that their sizes add up to 1, with 0 at the gaps."""
    largest = np.fmax.reduce(np.abs(values.real), axis=1, keepdims=True)
    d = _twice_deviations(values * np.where(largest > 2.0**900, 2.0**-128, 1.0))
    d[np.isnan(values)] = 0.0
    return d / np.where(np.isfinite(largest), np.abs(d).sum(axis=1, keepdims=True), np.nan)


def _bradley(a: Array, b: Array) -> Array:
    plus, minus = np.abs(a + b), np.abs(a - b)
    return (plus - minus).sum(axis=1) / np.maximum(plus, minus).sum(axis=1)


def _over_median_deviation(values: Array) -> Array:
    """Deviations from the median, in proportion to their median size.

    A variable is all NaN if that size is zero. If something overflows it is all infinite, but for its gaps,
    which leaves it to exact arithmetic.
    """
    d = _twice_deviations(values)
    lower, upper = _middles(np.abs(d))
    scale = lower + upper
    z = d / np.where(scale > 0, scale, np.nan)
    gaps = np.isnan(values)
    overflows = (np.isfinite(z) != np.isfinite(values)).any(axis=1, keepdims=True) | np.isinf(scale)
    return np.where(overflows & (scale != 0) & ~gaps, np.inf, z)


def _shevlyakov(a: Array, b: Array, x: Array, y: Array) -> Array:
    """The coefficients (p) of pairs of variables x and y, standardised as a and b.

    Where rounding could show, as when outliers cancel or U and V both vanish, the arithmetic is exact.
    """
    plus, minus = np.abs(a + b), np.abs(a - b)
    error = np.maximum(plus, minus) * _ROUNDING + _TINY
    error[np.isinf(error)] = 0.0
    (u, du), (v, dv) = _median_and_error(plus, error), _median_and_error(minus, error)
    r = _contrast(u, v)
    uncertainty = _contrast(u + du, np.maximum(v - dv, 0)) - _contrast(np.maximum(u - du, 0), v + dv)
    unsure = ~(uncertainty < 2 * _TOLERANCE) | (np.isinf(a) & np.isinf(b)).any(axis=1)
    for pair in np.flatnonzero(unsure & ~np.isnan(a).all(axis=1) & ~np.isnan(b).all(axis=1)):
        r[pair] = _exact_shevlyakov(np.broadcast_to(x, y.shape)[pair], y[pair])
    return r


def _median_and_error(sizes: Array, error: Array) -> tuple[Array, Array]:
    """Twice the median, and twice the largest error among the values that may be in the middle."""
    lower, upper = _middles(sizes)
    near = (sizes + error >= lower) & (sizes - error <= upper)
    return (lower + upper)[:, 0], 2 * error.max(axis=1, where=near, initial=0.0)


def _contrast(u: Array, v: Array) -> Array:
    """(u² - v²) / (u² + v²), without overflow."""
    length = np.hypot(u, v)
    return (u - v) / length * ((u + v) / length)


def _exact_shevlyakov(x: Array, y: Array) -> float:
    shared = ~np.isnan(x)
    x, y = x[shared], y[shared]
    if 2 * np.count_nonzero(np.isinf(x) | np.isinf(y)) >= len(x):
        return np.nan
    if (np.isinf(x) & np.isinf(y)).any() and not np.array_equal(x, y):
        return np.nan
    (dx, x_scale), (dy, y_scale) = _exact_deviations(x), _exact_deviations(y)
    a, b = dx * y_scale, dy * x_scale
    u, v = _twice_median(abs(a + b)), _twice_median(abs(a - b))
    return (u * u - v * v) / (u * u + v * v) if x_scale and y_scale and (u or v) else np.nan


def _exact_deviations(values: Array) -> tuple[Array, int]:
    """Python integers in proportion to the deviations from the median, and to their median size."""
    ratios = [
        value.as_integer_ratio()
        if abs(value) < np.inf
        else (_EXACT_INFINITY if value > 0 else -_EXACT_INFINITY, 1)
        for value in values.real.tolist()
    ]
    if np.iscomplexobj(values):
        ratios += [low.as_integer_ratio() for low in values.imag.tolist()]
    unit = max(bottom for _, bottom in ratios)
    parts = np.array([top * (unit // bottom) for top, bottom in ratios], object)
    integers = parts.reshape(-1, len(values)).sum(axis=0)
    d = 2 * integers - _twice_median(integers)
    return d, _twice_median(abs(d))


def _twice_median(integers: Array) -> int:
    ordered = sorted(integers)
    return ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]
