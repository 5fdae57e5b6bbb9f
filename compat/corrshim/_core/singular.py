"""The singular values and vectors of centred data, whose columns may differ in size by any factor.

Columns that are collinear to within rounding give singular values of exactly 0. The others keep their
relative accuracy, however small a column is (Demmel and Veselić, SIAM J. Matrix Anal. Appl. 13, 1992).
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.linalg import LinAlgError

from .centred import Factor
from .qr import independent_columns, triangle_of
from .table import Array

# With the columns sorted by size, LAPACK was seen to keep 10 digits in scores whose sizes have this range.
_LAPACKS_RANGE = 1e6
# Columns that differ in size by less gain little from Jacobi's method.
_LIKE_SIZES = 64
_MOST_SWEEPS = 60
# A column is as good as any for a basis if what it adds is this many times its error.
_CLEAR = 2.0**32
# Below this share of the largest in its vector, an element may be a 0 that rounding has given a sign.
_NEGLIGIBLE = 1e-4


class Decomposition(NamedTuple):
    """m variables as U D V', of rank k."""

    values: Array  # (k): the positive elements of D, largest first, divided by 2**unit
    unit: int
    vectors: Array  # (m, k): the first columns of V
    whitening: Array  # (m, k): the scaled variables times this are the first columns of U


def decompose(factor: Factor, multipliers: Array | float = 1.0) -> Decomposition:
    """That of the columns of a factor, each times its multiplier (m) and 2 to the power of its unit."""
    lengths = factor.lengths
    (first, first_powers), (second, second_powers) = np.frexp(lengths), np.frexp(multipliers)
    powers = first_powers + second_powers + factor.units
    unit = int(powers[lengths > 0].max()) if lengths.any() else 0
    sizes = np.ldexp(first * second, powers - unit)
    used = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes >= 2.0**-1022)]
    if not len(used):
        return Decomposition(np.empty(0), unit, *np.empty((2, len(sizes), 0)))

    lengths, sizes = lengths[used], sizes[used]
    rows = _echelon(factor.matrix[:, used] / lengths, factor.noise[used] / lengths) * sizes
    # Given the transpose, LAPACK keeps more digits in the vectors' small elements.
    columns, values, _ = np.linalg.svd(rows.T, full_matrices=False)
    directions = columns.T
    if values[0] > _LAPACKS_RANGE * values[-1] and sizes[0] > _LIKE_SIZES * sizes[-1]:
        values, directions = _by_jacobi(rows)
    vectors, whitening = np.zeros((2, len(factor.units), len(values)))
    vectors[used] = directions.T
    whitening[used] = (directions * sizes / values[:, None] / lengths).T
    return Decomposition(values, unit, vectors, whitening)


def signs_of_last(vectors: Array) -> Array:
    """For each column (m, k), the sign of its last element that is not negligible, as 1 or -1."""
    sizes = abs(vectors)
    last = len(vectors) - 1 - (sizes >= _NEGLIGIBLE * sizes.max(axis=0))[::-1].argmax(axis=0)
    return np.where(vectors[last, np.arange(len(last))] < 0, -1.0, 1.0)


def _echelon(columns: Array, noise: Array) -> Array:
    """Independent rows (k, m) with the sums of products of unit columns (r, m), to within `noise` (m).

    A dependent column rests on no more rows than it must. Else its error could drown a later, smaller column.
    """
    triangle = triangle_of(columns)
    if (abs(triangle.diagonal()) > noise).all() and (noise @ abs(np.linalg.inv(triangle))).max() < 1:
        return triangle
    kept, errors = independent_columns(triangle, noise, _CLEAR)
    rows: Array = np.linalg.qr(triangle[:, kept])[0].T @ triangle
    is_needed = np.hypot.accumulate(abs(rows[::-1]))[::-1] > errors
    is_needed[:, kept] = kept[:, None] <= kept
    return rows * is_needed


def _by_jacobi(rows: Array) -> tuple[Array, Array]:
    """The singular values (k) and the right vectors (k, m), by rotating rows until all are orthogonal.

    A row is held as a length and a direction, so no square underflows (Hestenes, J. SIAM 6, 1958).
    """
    values = np.hypot.reduce(rows, axis=1, initial=0.0)
    directions, tolerance = rows / values[:, None], 2.0**-52 * (8 + rows.shape[1] ** 0.5)
    for _ in range(_MOST_SWEEPS):
        is_settled = True
        for one, other in _rounds(len(rows)):
            products = directions[one] * directions[other]
            cosines = products.sum(axis=1)
            # Against the terms, and not against 1: a tiny element still counts if its column is huge.
            turn = abs(cosines) > tolerance * abs(products).sum(axis=1) + 2.0**-1022
            if turn.any():
                is_settled = False
                _rotate(values, directions, one[turn], other[turn], cosines[turn])
        if is_settled:
            order = np.argsort(-values, kind="stable")
            return values[order], directions[order]
    raise LinAlgError("The singular value decomposition did not converge.")


def _rounds(count: int) -> Iterator[tuple[Array, Array]]:
    """Every pair of the numbers below `count`, in rounds in which no number comes twice."""
    numbers = np.arange(count)
    for total in range(1, count + 1):
        partners = (total - numbers) % count
        yield numbers[numbers < partners], partners[numbers < partners]


def _rotate(lengths: Array, directions: Array, one: Array, other: Array, cosines: Array) -> None:
    """Make each pair of rows orthogonal, in place."""
    is_longer = lengths[one] >= lengths[other]
    long, short = np.where(is_longer, one, other), np.where(is_longer, other, one)
    ratio = lengths[short] / lengths[long]
    gap = (1 - ratio) * (1 + ratio)
    step = 2 * cosines / (gap + np.hypot(gap, 2 * ratio * cosines))  # the angle's tangent, over the ratio
    u, v = directions[long], directions[short]
    for rows, turned in (long, u + (step * ratio * ratio)[:, None] * v), (short, v - step[:, None] * u):
        growth = np.sqrt(np.einsum("ij,ij->i", turned, turned))
        directions[rows] = turned / growth[:, None]
        lengths[rows] *= growth / np.hypot(1.0, step * ratio)
