"""From moments to the matrix that imsls_f_covariances returns, under each missing-value method."""

from __future__ import annotations

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from .._core.conditions import Condition, ConstantColumn, TooFewValues, ZeroWeight
from .._core.moments import Moments
from .._core.moments.panels import needs_panels, panels
from .._core.scaled import ScaledArray, diagonal
from .._core.table import Array, Missing, RowCounts, Table, count_rows

NOT_FINITE = "Some results are not finite: the data hold an infinity, or a result is too large to store."
_RAW_PRODUCTS, _PAIR_MEANS = 1, 2
_GRAVEST_FIRST = ZeroWeight, TooFewValues, ConstantColumn


class Matrix(IntEnum):
    COVARIANCE = 0
    SSCP = 1
    CORRELATION = 2
    STDEV_CORRELATION = 3


class Summary(NamedTuple):
    """All that a call returns. `count` is a whole number, or under pairwise deletion one for each pair."""

    matrix: Array
    warning: Condition | None
    mean: Array
    count: Any
    totals: RowCounts  # only those over the whole table

    @classmethod
    def of(cls, moments: Moments, matrix: Array, warning: Condition | None) -> Summary:
        return cls(matrix, warning, moments.mean(), nearest_whole(moments.count), moments.counts)


def summarize(table: Table, method: int, matrix: Matrix) -> Summary:
    missing = Missing.PAIRWISE if method else Missing.LISTWISE
    if not needs_panels(table, missing):
        moments = Moments.of(table, missing)
        return Summary.of(moments, *finish(moments, method, matrix, table))
    m = table.columns
    result, mean, count = np.empty((m, m)), np.empty(m), np.empty((m, m))
    blamed: dict[type[Condition], set[int]] = {}
    for panel in panels(table, missing):
        moments = Moments.of(panel.table, missing)
        own = Summary.of(moments, *finish(moments, method, matrix, panel.table))
        for whole, part in ((result, own.matrix), (mean, own.mean), (count, own.count)):
            panel.store(whole, part)
        if warning := own.warning:
            blamed.setdefault(type(warning), set()).update(np.take(panel.columns, warning.columns))
    gravest = next((kind(sorted(blamed[kind])) for kind in _GRAVEST_FIRST if kind in blamed), None)
    # The other totals are the same in every panel.
    incomplete_rows = count_rows(table, Missing.LISTWISE).incomplete_rows
    return Summary(result, gravest, mean, count, moments.counts._replace(incomplete_rows=incomplete_rows))


def nearest_whole(counts: Any) -> Any:
    return np.floor(counts + 0.5)


def finish(
    moments: Moments, method: int, matrix: Matrix, table: Table | None = None
) -> tuple[Array, Condition | None]:
    """The matrix and its warning. `moments` is listwise for method 0 and pairwise for methods 1 to 3."""
    shape = (moments.columns, moments.columns)
    if moments.total_weight == 0:
        return np.full(shape, np.nan), ZeroWeight()
    counts = moments.counts
    correlations = matrix in (Matrix.CORRELATION, Matrix.STDEV_CORRELATION)
    result = _correlations(moments, method, table) if correlations else _products(moments, method, matrix)
    if matrix == Matrix.STDEV_CORRELATION:
        np.fill_diagonal(result, moments.deviation())

    condition: Condition | None = None
    if correlations and (constant := _constant(moments, method)).any():
        condition = ConstantColumn(np.flatnonzero(constant))
    if np.count_nonzero(thin := counts.frequency < 2):
        thin = np.broadcast_to(thin, shape)
        if matrix == Matrix.SSCP:
            result[thin & (counts.rows < 2) & ~np.isnan(result)] = 0.0
        else:
            result[thin] = np.nan
        condition = TooFewValues(_to_blame(thin))
    if np.count_nonzero(weightless := (counts.rows == 0) & (counts.frequency > 0)):
        weightless = np.broadcast_to(weightless, shape)
        result[weightless] = np.nan
        condition = ZeroWeight(_to_blame(weightless))
    return result, condition


def _has_gaps(moments: Moments) -> bool:
    """Without gaps the four methods agree."""
    return moments.counts.is_per_pair


def _products(moments: Moments, method: int, matrix: Matrix) -> Array:
    if method == _RAW_PRODUCTS and _has_gaps(moments):
        products = _about_column_means(moments)
        return (products if matrix == Matrix.SSCP else products / ScaledArray(moments.count - 1)).value()
    return moments.scatter() if matrix == Matrix.SSCP else moments.covariance()


def _correlations(moments: Moments, method: int, table: Table | None) -> Array:
    if method not in (_RAW_PRODUCTS, _PAIR_MEANS) or not _has_gaps(moments):
        return moments.correlation(table)
    products = _about_column_means(moments) if method == _RAW_PRODUCTS else moments.sums.products
    deviation = moments.scaled_deviation()
    r = (products / ScaledArray(moments.count - 1) / (deviation * deviation.T)).value()
    # These methods can truly exceed 1, but for two variables with the same rows they are Pearson's.
    whole = _has_all_rows(moments) & (moments.counts.frequency == diagonal(moments.counts.frequency))
    np.copyto(r, moments.correlation(table), where=whole & whole.T)
    constant = moments.constant()
    r[constant] = r[:, constant] = np.nan
    return r


def _about_column_means(moments: Moments) -> ScaledArray:
    """Method 1: the pair's sum of v x y less V times the two columns' means, without the cancellation."""
    sums = moments.sums
    low = np.zeros(()) if sums.low is None else sums.low
    origin, remainder = ScaledArray(diagonal(sums.origin)), sums.remainder.diagonal()
    mean = origin + (ScaledArray(diagonal(low)) + remainder)
    shift = (ScaledArray(sums.origin) - origin) + ScaledArray(low - diagonal(low))
    shift += sums.remainder - remainder
    # Rounding in a shift that should be zero would be multiplied by the other mean, however large.
    shift = shift.where(~_has_all_rows(moments), ScaledArray(0.0))
    cross = shift * mean.T
    products = sums.products + sums.weight_sum * ((cross + cross.T) + shift * shift.T)
    return products.where(moments.counts.rows > 0, ScaledArray(0.0))


def _has_all_rows(moments: Moments) -> Array:
    """[j, k]: whether k is present wherever j is."""
    return moments.counts.rows == diagonal(moments.counts.rows)


def _constant(moments: Moments, method: int) -> Array:
    """Method 3 also divides by a variable's spread in the rows that it shares with another."""
    if method in (_RAW_PRODUCTS, _PAIR_MEANS):
        return moments.constant()
    return (moments.sums.squares.fraction == 0).any(axis=1)


def _to_blame(pairs: Array) -> Array:
    """The variables that fail by themselves, and the members of other pairs that fail."""
    alone = pairs.diagonal()
    return np.flatnonzero(alone | (pairs & ~alone).any(axis=1))
