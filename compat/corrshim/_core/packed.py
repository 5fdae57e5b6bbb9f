"""Symmetric matrices (m, m) of which one triangle is stored, and running sums that are kept in that form.

A packed matrix is a vector of the upper triangle, column by column: [j, k] is at k (k + 1) / 2 + j.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from . import kernels
from .table import Array

# Up to this order, cached indices beat a loop over the columns.
_SMALL = 128
_CELLS_AT_ONCE = 32768
# By the size of an element: the least normal number, and the greatest coefficient put down to rounding.
_LIMITS = {4: (2.0**-126, 1 + 2.0**-19), 8: (2.0**-1022, 1 + 2.0**-42)}


def packed_size(m: int) -> int:
    """The length of a packed matrix of order m."""
    return m * (m + 1) // 2


def pack(square: Array, out: Array) -> None:
    """Store the upper triangle of `square` (m, m) at the start of the vector `out`."""
    m = len(square)
    if m <= _SMALL:
        out[: packed_size(m)] = square[_cells(m)[:2]]
        return
    for k in range(m):
        out[_column(k)] = square[: k + 1, k]


def unpack(packed: Array, m: int) -> Array:
    """The symmetric float64 matrix (m, m) that is packed at the start of a vector."""
    square = np.empty((m, m))
    cells = _cells(m)[:2] if m <= _SMALL else np.tri(m, dtype=bool)
    square[cells] = square.T[cells] = packed[: packed_size(m)]
    return square


def triangle_places(m: int, upper: bool, with_diagonal: bool) -> tuple[Array, Array]:
    """Masks of the cells of one triangle, column by column: in the transposed matrix (m, m), and packed."""
    in_square = np.tri(m, k=0 if with_diagonal else -1, dtype=bool)
    in_packed = np.ones(packed_size(m), bool)
    in_packed[_diagonal(m)] = with_diagonal
    return (in_square, in_packed) if upper else (in_square.T, in_packed[::-1])


def mirror_upper(matrix: Array, signed_zeros: bool = False) -> Array:
    """A new symmetric matrix (m, m) with this one's upper triangle. The lower has no effect.

    -0.0 becomes 0.0, unless `signed_zeros`.
    """
    index = np.arange(len(matrix))
    symmetric = np.where(index[:, None] <= index, matrix, matrix.T)
    if not signed_zeros:
        symmetric += symmetric.dtype.type(0)
    return symmetric


def correlate_packed(r: Array, m: int) -> list[int]:
    """Turn packed sums of products of order m into correlations, in place.

    Returns the numbers of the columns that have no usable variance. A diagonal element that is zero or
    negative gives zeros in its row and column. One that is subnormal or not finite has lost its digits, and
    gives NaN, also where it meets one of the first kind.
    """
    if kernels.correlate_packed(r, m):
        return []
    least, rounding = _LIMITS[r.itemsize]
    diagonal = _cells(m)[2] if m <= _SMALL else _diagonal(m)
    variances = r[diagonal].astype(np.float64, copy=False)
    listed = variances.tolist()
    if m <= _SMALL and min(filter(None, listed), default=0) >= 1e-37 and sum(listed) <= 1e150:
        # One root rounds less than two: a variable and its copy get exactly 1, as does the diagonal.
        rows, columns, _ = _cells(m)
        _divide(r[: len(rows)], np.sqrt(variances[rows] * variances[columns]), 1.0, rounding)
        if all(listed):
            return []
    else:
        r[diagonal] = 0.0
        for part, divisors in _divisors(r, variances):
            _divide(part, divisors, 1 - 2.0**-52, rounding)  # the least that two roots make of a copy
        r[diagonal] = 1.0
    unusable = [j for j, variance in enumerate(listed) if not least <= variance < np.inf]
    if unusable:
        absent = np.isfinite(variances) & (variances <= 0)
        for j in sorted(unusable, key=lambda j: not absent[j]):
            r[_column(j)] = r[diagonal[j:] - np.arange(m - j)] = 0.0 if absent[j] else np.nan
    return unusable


def absorb(
    weight: float,
    mean: Array,
    sums: Array,
    added: float,
    added_mean: Array,
    added_sums: Array | None,
    centred: bool,
) -> float:
    """Add rows to the `mean` (m) and packed `sums` of products of rows of total `weight`, in place.

    The new rows have the total weight `added`, the mean `added_mean` (m) and packed `added_sums`, which is
    None for a single row. Unless `centred`, the products are about zero. Returns the new total weight.

    The arrays of a side whose weight is 0 are not read. A negative weight takes a row out again. The formula
    is that of `moments.update`, in the caller's own arrays; for one row it is West's (1979).
    """
    total = weight + added
    if kernels.absorb(weight, mean, sums, added, added_mean, added_sums, centred):
        return total
    if total == 0:
        mean[...] = sums[...] = 0
    elif added != 0:
        new = added_mean.astype(np.float64)
        if weight == 0:
            mean[...] = new
            sums[...] = 0 if added_sums is None else added_sums
        elif added_sums is not None:
            sums += added_sums
        difference = new - mean
        # From the heavier side, whose mean has less far to go. Equal means stay exactly as they are.
        if added <= weight:
            mean += difference * (added / total)
        else:
            mean[...] = new - difference * (weight / total)
        if centred:
            _add_outer(sums, difference, min(weight, added) * (max(weight, added) / total))
        elif added_sums is None:
            _add_outer(sums, new, added)
    return total


def _add_outer(packed: Array, vector: Array, factor: float) -> None:
    """Add factor * vector[j] * vector[k] to each element [j, k]."""
    m, scaled = len(vector), vector * factor
    if m <= _SMALL:
        rows, columns, _ = _cells(m)
        packed += vector[rows] * scaled[columns]
        return
    step = max(_CELLS_AT_ONCE // m, 1)
    for start in range(0, m, step):
        stop = min(start + step, m)
        stored = np.tri(stop - start, stop, start, dtype=bool)
        packed[packed_size(start) : packed_size(stop)] += (scaled[start:stop, None] * vector[:stop])[stored]


def _divide(part: Array, divisors: Array, least: float, most: float) -> None:
    """Divide in place, overwriting the divisors. A quotient of size `least` to `most` becomes 1 or -1."""
    part /= divisors
    size = np.abs(part, divisors)
    if not size.item(size.argmax()) < least:
        np.copyto(part, np.sign(part), where=(size >= least) & (size <= most))


def _divisors(r: Array, variances: Array) -> Iterator[tuple[Array, Array]]:
    """Runs of whole columns of `r`, each with the products of the roots that divide it."""
    m = len(variances)
    root = np.sqrt(variances)
    buffer = np.empty(min(_CELLS_AT_ONCE + m, packed_size(m)))
    start = filled = 0
    for k in range(m):
        np.multiply(root[: k + 1], root[k, ...], buffer[filled : filled + k + 1])
        filled += k + 1
        if filled >= _CELLS_AT_ONCE or k == m - 1:
            yield r[start : start + filled], buffer[:filled]
            start, filled = start + filled, 0


def _column(k: int) -> slice:
    return slice(packed_size(k), packed_size(k + 1))


def _diagonal(m: int) -> Array:
    return np.arange(1, m + 1, dtype=np.intp).cumsum() - 1


@lru_cache(maxsize=16)
def _cells(m: int) -> tuple[Array, Array, Array]:
    """The row and the column of each packed element, and the places of the diagonal."""
    columns, rows = np.tril_indices(m)
    return rows.copy(), columns.copy(), _diagonal(m)
