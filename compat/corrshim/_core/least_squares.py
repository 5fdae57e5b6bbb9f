"""Least squares from the data, by Householder's QR factorisation and iterative refinement.

The design is a column of ones, if there is a constant, and then the regressors. With the response beside it,
it is shifted and scaled without rounding, and factorised a block of rows at a time. The solution is then
corrected from residuals that have about 24 bits more than a float64 (Björck, Numerical Methods for Least
Squares Problems, 1996, section 2.9).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .conditions import DataNotFinite, NoRows
from .counts import count_rows
from .qr import factor_error, independent_columns, triangle_of, triangle_of_blocks
from .summation import inner
from .table import Array, Missing, Table, blocks

_LEADING_BITS = 24
_RESIDUAL_ERROR = 2.0 ** -(53 + _LEADING_BITS)
_MOST_STEPS = 24


class Solution(NamedTuple):
    """A fit of p coefficients to n rows. Rows that were left out have no place in it."""

    coefficients: Array  # (p)
    residual_sum: float
    residuals: Array  # (n): each times the root of its weight
    leverages: Array  # (n)
    # (p, rank): times its transpose, and over the degrees of freedom, it gives the covariances.
    spread: Array

    def errors(self, freedom: float) -> Array:
        """The coefficients' standard errors (p), which are NaN without degrees of freedom."""
        errors: Array = np.hypot.reduce(self._spread_for(freedom), axis=1, initial=0.0)
        return errors

    def covariances(self, freedom: float) -> Array:
        """The coefficients' covariances (p, p), which are NaN without degrees of freedom."""
        spread = self._spread_for(freedom)
        return spread @ spread.T

    def _spread_for(self, freedom: float) -> Array:
        return self.spread / (math.sqrt(freedom) or math.nan)


class Fit:
    """The fit of y (n) on the columns of x (n, k), after a `constant` if there is one.

    Rows of weight 0 are left out, and so are those with a NaN if `missing` is LISTWISE. A column is
    dependent, and has the coefficient 0, if those before it explain it to within the rounding of the
    factorisation and of the data, whose relative error is `epsilon`. If there is such a column, one that
    keeps under half of its digits beside those before it is judged last. Only `solution` needs memory for n
    rows.

    Raises NegativeWeight, NoRows or DataNotFinite.
    """

    def __init__(
        self,
        x: Array,
        y: Array,
        constant: bool,
        epsilon: float,
        weights: Array | None = None,
        missing: Missing = Missing.PROPAGATE,
    ) -> None:
        data = self._data = _ScaledData(x, y, constant, weights, missing)
        self.rows = data.rows
        self.factor_error = factor_error(min(data.rows, data.block_rows))
        self._triangle = triangle_of_blocks(
            values if root is None else values * root for values, root in data
        )
        lengths = np.hypot.reduce(self._triangle)
        noise = (self.factor_error + epsilon) * lengths
        if data.is_shifted:
            noise += (epsilon * lengths[0] / data.origin[0]) * abs(data.origin)
        # (p + 1, rank): the scaled data times this has orthonormal columns, which span the design.
        self._inverse, projection, self.dependent = _inverted(self._triangle, noise)

        # The residuals are the scaled data times (coarse + fine), whose last element is 1.
        first = -(self._inverse @ projection)
        first[-1] = 1.0
        self._coarse, self._fine = _split(first)
        self._total = self._residual = self._refine(lengths)
        if len(projection) > constant:
            self._total = max(math.hypot(*self._triangle[constant:, -1].tolist()) ** 2, self._residual)

    @property
    def is_constant(self) -> list[bool]:
        """For each column of the design, and then y, whether it has one value in all the rows used."""
        return self._data.is_constant

    def coefficients(self) -> Array:
        """The coefficients (p), with the constant first."""
        return self._in_callers_units(-self._coarse, -self._fine)

    def residual_sum(self) -> float:
        """The weighted sum of the squared residuals."""
        return float(np.ldexp(self._residual, 2 * self._data.residual_unit))

    def total_sum(self) -> float:
        """The weighted sum of squares of y: about its mean if there is a constant, and else about zero."""
        return float(np.ldexp(self._total, 2 * self._data.residual_unit))

    def improvement_on(self, other: Fit) -> float:
        """1 less the ratio of the residual sums, which may themselves be out of range."""
        units = self._data.residual_unit - other._data.residual_unit
        return float(1 - np.ldexp(np.divide(self._residual, other._residual), 2 * units))

    def triangle(self) -> Array:
        """R (p + 1, p + 1) of the weighted design and y, neither shifted nor scaled, with diagonal >= 0."""
        data, triangle = self._data, self._triangle.copy()
        if data.is_shifted:
            triangle[0, 1:] -= triangle[0, 0] / data.origin[0] * data.origin[1:]
        triangle[triangle.diagonal() < 0] *= -1
        unscaled: Array = np.ldexp(triangle + 0.0, data.units + data.weight_unit)
        return unscaled

    def solution(self) -> Solution:
        """The fit with its residuals, leverages and covariances."""
        inverse = _split(self._inverse)
        residuals, bases = [], []
        for values, root in self._data:
            parts, factor = _split_at(values, 1.0, _LEADING_BITS), 1.0 if root is None else root
            residuals.append(_product(parts, self._coarse[:, None], self._fine[:, None]) * factor)
            bases.append(_product(parts, *inverse) * factor)
        # The basis is orthonormal but for the error in R, which its own Cholesky factor therefore takes out.
        correction = np.linalg.inv(np.linalg.cholesky(sum(inner(basis, basis) for basis in bases))).T
        leverages = np.concatenate([np.square(basis @ correction).sum(axis=1) for basis in bases])
        return Solution(
            self.coefficients(),
            self.residual_sum(),
            np.ldexp(np.concatenate(residuals)[:, 0], self._data.residual_unit),
            np.minimum(leverages, 1.0),
            self._in_callers_units(*inverse, correction * math.sqrt(self._residual)),
        )

    def _refine(self, lengths: Array) -> float:
        """Correct the coefficients until they settle, and return the residual sum of squares."""
        inverse = self._inverse
        # A step leaves at most this share of the error in the fitted values.
        rate = self.factor_error * float((lengths @ abs(inverse)).max(initial=0.0))
        negligible, previous = _RESIDUAL_ERROR * float(lengths[-1]), math.inf
        for _ in range(_MOST_STEPS):
            squares, products = self._residual_sums()
            step = products @ inverse
            self._fine -= inverse @ step
            removed = float(step @ step)
            size = math.sqrt(removed)
            if not negligible < size < previous or (rate * size <= negligible and 4 * removed <= squares):
                break
            previous = size
        return max(squares - removed, 0.0) if self.rows > inverse.shape[1] else 0.0

    def _residual_sums(self) -> tuple[float, Array]:
        """The weighted sums of the residuals' squares, and of their products with each column (p + 1)."""
        squares, products = [], []
        for values, root in self._data:
            high, low = parts = _split_at(values, 1.0, _LEADING_BITS)
            weighted = residuals = _product(parts, self._coarse, self._fine)
            if root is not None:
                weighted = residuals * root[:, 0] * root[:, 0]
            coarse, fine = _split(weighted)
            squares.append(weighted @ residuals)
            products += [(coarse @ high).tolist(), (fine @ high + weighted @ low).tolist()]
        return math.fsum(squares), np.array([math.fsum(column) for column in zip(*products, strict=True)])

    def _in_callers_units(self, coarse: Array, fine: Array, factor: Array | None = None) -> Array:
        """Multipliers (p + 1) or (p + 1, k) of the scaled data as coefficients, after any `factor` (k, k)."""
        data, values = self._data, coarse + fine
        if data.is_shifted:
            origin = _split_at(data.origin, _bound(data.origin), _LEADING_BITS)
            values[0] = _product(origin, coarse, fine) / data.origin[0]
        if factor is not None:
            values = values @ factor
        unscaled: Array = np.ldexp(values[:-1].T + 0.0, data.units[-1] - data.units[:-1]).T
        return unscaled


class _ScaledData:
    """The design and y. It yields blocks (rows, p + 1) below 1 in size, each with its roots of weights."""

    def __init__(self, x: Array, y: Array, constant: bool, weights: Array | None, missing: Missing) -> None:
        width = constant + x.shape[1] + 1

        def read(rows: slice) -> Array:
            block = np.empty((rows.stop - rows.start, width), order="F")
            block[:, 0], block[:, constant:-1], block[:, -1] = 1.0, x[rows], y[rows]
            return block

        table = self._table = Table(len(y), width, read, weights)
        self._missing, self.block_rows = missing, max(table.block_rows, 4 * width)
        self.weight_unit = 0
        if weights is not None:
            count_rows(table, missing)
            self.weight_unit = math.frexp(math.sqrt(weights.max()))[1]

        self.rows, ends = 0, []
        for block in blocks(table, missing, self.block_rows):
            ends.append((np.minimum.reduce(block.values), np.maximum.reduce(block.values)))
            self.rows += len(block.values)
        if not ends:
            raise NoRows
        least, most = ends[0] if len(ends) == 1 else (np.min(ends, (0, 1)), np.max(ends, (0, 1)))
        ranges = list(zip(least.tolist(), most.tolist(), strict=True))
        if not all(-math.inf < low <= high < math.inf for low, high in ranges):
            raise DataNotFinite
        self.is_constant = [low == high for low, high in ranges]

        shifts = [_exact_shift(*both) if constant and j else 0.0 for j, both in enumerate(ranges)]
        units = [_unit(*both, shift) for both, shift in zip(ranges, shifts, strict=True)]
        self.is_shifted = any(shifts)
        self.units = np.array(units, np.intc)  # column j is divided by 2**units[j]
        self.residual_unit = units[-1] + self.weight_unit
        self._shifts, self._factors = np.array(shifts), np.ldexp(1.0, -self.units)
        # The scaled row in which y and every regressor are 0.
        self.origin = -self._shifts * self._factors
        self.origin[0] = self._factors[0]
        self._only = [self._scaled(block.values, block.sqrt_weight)] if len(block.values) == self.rows else []

    def __iter__(self) -> Iterator[tuple[Array, Array | None]]:
        if self._only:
            return iter(self._only)
        each = blocks(self._table, self._missing, self.block_rows)
        return (self._scaled(block.values, block.sqrt_weight) for block in each)

    def _scaled(self, values: Array, root: Array | None) -> tuple[Array, Array | None]:
        if self.is_shifted:
            values -= self._shifts
        values *= self._factors
        return values, None if root is None else np.ldexp(root, -self.weight_unit)


def _exact_shift(low: float, high: float) -> float:
    """The middle of a range, if subtracting it rounds nothing. Any other range is near enough to 0."""
    return low + (high - low) / 2 if 0 < high <= 2 * low or 2 * high <= low < 0 else 0.0


def _unit(low: float, high: float, shift: float) -> int:
    """The power of 2 that bounds a shifted range. Its reciprocal must not overflow."""
    return max(math.frexp(max(high - shift, shift - low) or shift)[1], -1023)


def _inverted(triangle: Array, noise: Array) -> tuple[Array, Array, list[int]]:
    """For the independent columns: the inverse of R (p + 1, rank) and Q'y (rank). Then the other columns.

    `noise` (p + 1) is the length of each column's error. The inverse has zero rows for those others and y.
    """
    p = len(triangle) - 1
    if triangle.diagonal()[:p].all():
        inverse = np.zeros((p + 1, p))
        inverse[:p] = np.linalg.inv(triangle[:p, :p])
        if (noise @ abs(inverse)).max(initial=0.0) < 1:
            return inverse, triangle[:p, p], []
    half_the_digits = np.sqrt(np.hypot.reduce(triangle[:, :p]) / noise[:p])
    kept = independent_columns(triangle[:, :p], noise[:p], half_the_digits)[0].tolist()
    rank, reduced = len(kept), triangle_of(triangle[:, [*kept, p]])
    inverse = np.zeros((p + 1, rank))
    inverse[kept] = np.linalg.inv(reduced[:rank, :rank])
    return inverse, reduced[:rank, rank], sorted(set(range(p)) - set(kept))


# Products in more than a float64's precision (Ozaki, Ogita, Oishi and Rump, Numerical Algorithms 59, 2012).
# Both sides are split so that their leading parts multiply and add up without rounding.


def _product(parts: tuple[Array, Array], coarse: Array, fine: Array) -> Array:
    """(high + low) @ (coarse + fine), for the `parts` of data split at _LEADING_BITS."""
    high, low = parts
    product: Array = high @ coarse + (high @ fine + low @ (coarse + fine))
    return product


def _split(values: Array) -> tuple[Array, Array]:
    """A vector, or each column of a matrix, as coarse and fine parts for `_product`."""
    return _split_at(values, _bound(values), 53 - _LEADING_BITS - len(values).bit_length())


def _split_at(values: Array, bound: Array | float, bits: int) -> tuple[Array, Array]:
    """Values below `bound`, a power of 2, as multiples of bound / 2**bits and the rest."""
    rounder = bound * (1.5 * 2.0 ** (52 - bits))
    high = values + rounder
    high -= rounder
    return high, values - high


def _bound(values: Array) -> Array | float:
    """The power of 2 above a vector's largest size, or above that of each column."""
    largest = np.maximum.reduce(abs(values))
    return np.ldexp(1.0, np.frexp(largest)[1]) if values.ndim > 1 else math.ldexp(1.0, math.frexp(largest)[1])
