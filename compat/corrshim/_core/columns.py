"""Whole columns in memory, for the methods that must sort them."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from .table import Array, Missing, Table, blocks

_CELLS_AT_ONCE = 32768

# From columns, one to a row, to their coefficients. Only the upper triangle and the diagonal are used.
Method = Callable[[Array], Array]


def columns_of(table: Table, missing: Missing) -> Array:
    """A copy with one column to a row. Low digits, if there are any, are the imaginary part.

    NumPy orders complex numbers by their real part and then their imaginary part, which is the true order.
    """
    if table.weighted:
        raise ValueError("methods based on ranks or medians take no weights or frequencies")
    columns = np.empty((table.columns, table.rows), np.float64 if table.read_low is None else np.complex128)
    kept = 0
    for values, low, _, _ in blocks(table, missing, max(_CELLS_AT_ONCE // table.columns, 256)):
        part = columns[:, kept : kept + len(values)]
        part[...] = values.T
        if low is not None:
            part.imag = np.where(np.isnan(values), 0.0, low).T
        kept += len(values)
    return columns[:, :kept]


def coefficients(table: Table, missing: Missing, complete: Method, with_gaps: Method) -> Array:
    """Apply the fitting method to the columns that can have a result. Both get two rows or more."""
    columns = columns_of(table, missing)
    if columns.shape[1] < 2:
        return np.full((table.columns, table.columns), np.nan)
    gaps = np.isnan(columns.real.min(axis=1))
    if not gaps.any():
        return _symmetric(complete(columns))
    if missing is Missing.PAIRWISE:
        return _symmetric(with_gaps(columns))
    r = np.full((table.columns, table.columns), np.nan)
    if not gaps.all():
        r[np.ix_(~gaps, ~gaps)] = _symmetric(complete(columns[~gaps]))
    return r


def batches(columns: int, rows: int, start: int = 0) -> Iterator[slice]:
    """Runs of columns that keep a temporary in the cache."""
    size = max(_CELLS_AT_ONCE // rows, 1)
    return (slice(first, min(first + size, columns)) for first in range(start, columns, size))


def by_pairs(shape: tuple[int, ...], pairs: Callable[[slice, slice], Array]) -> Array:
    """Fill the upper triangle from `pairs`, which gets one column and a run of columns."""
    columns, rows = shape
    r = np.zeros((columns, columns))
    for j in range(columns):
        for others in batches(columns, rows, j):
            r[j, others] = pairs(slice(j, j + 1), others)
    return r


def by_any_pairs(shape: tuple[int, ...], pairs: Callable[[slice | Array, slice | Array], Array]) -> Array:
    """As `by_pairs`, but all the pairs of a small table come in one call, as two arrays of positions."""
    columns, rows = shape
    if columns * (columns + 1) // 2 * rows > _CELLS_AT_ONCE:
        return by_pairs(shape, pairs)
    r, index = np.zeros((columns, columns)), np.arange(columns)
    first, second = np.nonzero(index[:, None] <= index)
    r[first, second] = pairs(first, second)
    return r


def cosine(xy: Array, xx: Array, yy: Array) -> Array:
    """For sums of whole numbers, which cannot leave the range. One root makes a perfect fit exactly 1."""
    return xy / np.sqrt(np.multiply(xx, yy, dtype=np.float64))


def _symmetric(upper: Array) -> Array:
    index = np.arange(len(upper))
    r = np.where(index[:, None] <= index, upper, upper.T)
    r[index, index] = np.rint(r.diagonal())
    return np.clip(r, -1.0, 1.0, out=r)
