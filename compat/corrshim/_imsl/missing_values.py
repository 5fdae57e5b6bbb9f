"""The matrices of CORVC and imsls_f_covariances, under each of IMSL's four methods for missing values."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from .._core.conditions import Condition, ConstantColumn, TooFewValues, ZeroWeight
from .._core.counts import RowCounts, count_rows
from .._core.moments import Moments, needs_panels, panels
from .._core.scaled import ScaledArray, diagonal
from .._core.table import Array, Missing, Table, columns_to_blame, rows_with
from .arguments import nearest_whole

# The methods: MOPT in Fortran. The last three use, for each pair of variables, the rows that have both.
LISTWISE = 0  # only complete rows
RAW_PRODUCTS = 1  # the pair's raw products, with each variable's own mean and variance
PAIR_MEANS = 2  # the pair's own means, with each variable's own variance
PAIR_VARIANCES = 3  # the pair's own means and variances

_GRAVEST_FIRST = ZeroWeight, TooFewValues, ConstantColumn


class Matrix(IntEnum):
    """Which matrix is wanted: ICOPT in Fortran. capi/kernels/routines.h has the same numbers."""

    COVARIANCE = 0
    SSCP = 1
    CORRELATION = 2
    STDEV_CORRELATION = 3


class Summary(NamedTuple):
    """All that a call returns, for m variables."""

    matrix: Array  # (m, m)
    warning: Condition | None
    mean: Array  # (m)
    incidence: Array  # the rounded sum of the frequencies: one number, or (m, m) if it differs between pairs
    totals: RowCounts  # only the fields about the whole table may be used

    @classmethod
    def of(cls, moments: Moments, matrix: Array, warning: Condition | None) -> Summary:
        return cls(matrix, warning, moments.mean(), nearest_whole(moments.count), moments.counts)


def summarize(table: Table, method: int, matrix: Matrix) -> Summary:
    """The results for a whole table. Raises NegativeFrequency or NegativeWeight."""
    missing = deletion_for(method)
    if needs_panels(table, missing):
        return _summarize_in_panels(table, method, matrix)
    moments = Moments.of(table, missing)
    return Summary.of(moments, *finish(moments, method, matrix, table))


def deletion_for(method: int) -> Missing:
    return Missing.LISTWISE if method == LISTWISE else Missing.PAIRWISE


def finish(
    moments: Moments, method: int, matrix: Matrix, table: Table | None = None
) -> tuple[Array, Condition | None]:
    """The matrix (m, m) and its gravest warning, from moments that were taken with `deletion_for(method)`.

    `table` is the data behind the moments, if they are still at hand.
    """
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
    if np.count_nonzero(too_few := counts.frequency < 2):
        too_few = np.broadcast_to(too_few, shape)
        if matrix == Matrix.SSCP:
            result[too_few & (counts.rows < 2) & ~np.isnan(result)] = 0.0
        else:
            result[too_few] = np.nan
        condition = TooFewValues(columns_to_blame(too_few))
    if np.count_nonzero(weightless := (counts.rows == 0) & (counts.frequency > 0)):
        weightless = np.broadcast_to(weightless, shape)
        result[weightless] = np.nan
        condition = ZeroWeight(columns_to_blame(weightless))
    return result, condition


def _has_gaps(moments: Moments) -> bool:
    """Whether any value is missing. If none is, the four methods agree."""
    return moments.counts.is_per_pair


def _products(moments: Moments, method: int, matrix: Matrix) -> Array:
    if method == RAW_PRODUCTS and _has_gaps(moments):
        products = moments.products_less_column_means()
        return (products if matrix == Matrix.SSCP else products / ScaledArray(moments.count - 1)).value()
    return moments.scatter() if matrix == Matrix.SSCP else moments.covariance()


def _correlations(moments: Moments, method: int, table: Table | None) -> Array:
    if method not in (RAW_PRODUCTS, PAIR_MEANS) or not _has_gaps(moments):
        return moments.correlation(table)
    products = moments.products_less_column_means() if method == RAW_PRODUCTS else moments.scaled_scatter()
    deviation = moments.scaled_deviation()
    r = (products / ScaledArray(moments.count - 1) / (deviation * deviation.T)).value()
    # These methods can truly exceed 1, but for two variables with the same rows they are Pearson's.
    counts = moments.counts
    whole = counts.shares_all_rows() & (counts.frequency == diagonal(counts.frequency))
    np.copyto(r, moments.correlation(table), where=whole & whole.T)
    constant = moments.constant()
    r[constant] = r[:, constant] = np.nan
    return r


def _constant(moments: Moments, method: int) -> Array:
    """Which variables have no variance: under method 3, also in the rows that they share with another."""
    if method in (RAW_PRODUCTS, PAIR_MEANS):
        return moments.constant()
    return rows_with(moments.has_zero_squares())


def _summarize_in_panels(table: Table, method: int, matrix: Matrix) -> Summary:
    """The same for a table so wide that its columns are taken a few at a time, to save memory."""
    missing = deletion_for(method)
    m = table.columns
    result, mean, incidence = np.empty((m, m)), np.empty(m), np.empty((m, m))
    blamed: dict[type[Condition], set[int]] = {}
    for panel in panels(table, missing):
        moments = Moments.of(panel.table, missing)
        own = Summary.of(moments, *finish(moments, method, matrix, panel.table))
        for whole, part in ((result, own.matrix), (mean, own.mean), (incidence, own.incidence)):
            panel.store(whole, part)
        if warning := own.warning:
            blamed.setdefault(type(warning), set()).update(np.take(panel.columns, warning.columns))
    gravest = next((kind(sorted(blamed[kind])) for kind in _GRAVEST_FIRST if kind in blamed), None)
    # The other totals are the same in every panel.
    incomplete_rows = count_rows(table, Missing.LISTWISE).incomplete_rows
    return Summary(result, gravest, mean, incidence, moments.counts._replace(incomplete_rows=incomplete_rows))
