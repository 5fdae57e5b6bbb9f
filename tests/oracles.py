"""Slow, exact statistics of the numbers as stored, written from the definitions.

Everything is a Fraction until the one rounding at the end. What is undefined is NaN.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

NAN = math.nan


def rounded(value):
    if value is None:
        return NAN
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def root(value):
    """The square root of a Fraction, to 100 bits."""
    top, bottom = value.as_integer_ratio()
    return Fraction(math.isqrt(top * bottom << 200), bottom << 100)


class Pair(NamedTuple):
    """Sums over the rows of two columns: of f, v, v x, v y, v x x, v y y and v x y, where v = f w.

    Those that meet a value that is not finite are None.
    """

    count: Fraction
    weight: Fraction
    x: Fraction | None
    y: Fraction | None
    xx: Fraction | None
    yy: Fraction | None
    xy: Fraction | None

    def about_mean(self):
        if self.xy is None or not self.weight:
            return self
        x, y = self.x / self.weight, self.y / self.weight
        return self._replace(xx=self.xx - x * self.x, yy=self.yy - y * self.y, xy=self.xy - x * self.y)


def _integers(values):
    """Integers and their common denominator, which are much faster to add up than Fractions."""
    ratios = [value.as_integer_ratio() for value in values]
    denominator = math.lcm(*{bottom for _, bottom in ratios})
    return [top * (denominator // bottom) for top, bottom in ratios], denominator


def _pair(rows, j, k):
    count = sum((f for _, f, _ in rows), Fraction(0))
    rows = [(row[j], row[k], v) for row, _, v in rows if v]
    v, v_unit = _integers(row[2] for row in rows)
    weight = Fraction(sum(v), v_unit)
    if not all(math.isfinite(x) and math.isfinite(y) for x, y, _ in rows):
        return Pair(count, weight, None, None, None, None, None)
    x, y = _integers(row[0] for row in rows), _integers(row[1] for row in rows)
    one = [1] * len(rows), 1
    return Pair(
        count,
        weight,
        *(
            Fraction(sum(p * q * r for p, q, r in zip(v, a, b, strict=True)), v_unit * a_unit * b_unit)
            for (a, a_unit), (b, b_unit) in ((x, one), (y, one), (x, x), (y, y), (x, y))
        ),
    )


class Exact:
    """The statistics of `x` under a policy: "propagate", "listwise" or "pairwise"."""

    def __init__(self, x, missing="propagate", weights=None, frequencies=None, about_zero=False):
        x = np.asarray(x)
        self.columns = range(x.shape[1])
        factors = (
            [1] * len(x) if given is None else np.asarray(given).tolist() for given in (frequencies, weights)
        )
        rows = [
            (row, Fraction(f), Fraction(f) * Fraction(w))
            for row, f, w in zip(x.tolist(), *factors, strict=True)
            if not (math.isnan(f) or math.isnan(w) or (missing == "listwise" and any(map(math.isnan, row))))
        ]
        self.total_count = rounded(sum(f for _, f, _ in rows))
        self.total_weight = rounded(sum(v for _, _, v in rows))
        self.raw, self.pairs = {}, {}
        for j in self.columns:
            for k in self.columns[j:]:
                own = rows
                if missing == "pairwise":
                    own = [row for row in rows if not (math.isnan(row[0][j]) or math.isnan(row[0][k]))]
                self.raw[j, k] = pair = _pair(own, j, k)
                self.pairs[j, k] = pair if about_zero else pair.about_mean()

    def count(self):
        return self._matrix(lambda j, k: self.pairs[j, k].count)

    def weight(self):
        return self._matrix(lambda j, k: self.pairs[j, k].weight)

    def mean(self):
        return np.array([rounded(self._mean(j)) for j in self.columns])

    def scatter(self):
        return self._matrix(lambda j, k: self.pairs[j, k].xy)

    def covariance(self, ddof=1):
        return self._matrix(lambda j, k: self._covariance(j, k, ddof))

    def deviation(self, ddof=1):
        variances = (self._covariance(j, j, ddof) for j in self.columns)
        return np.array([NAN if variance is None else rounded(root(variance)) for variance in variances])

    def correlation(self):
        return self._matrix(self._correlation)

    def imsl(self, method, matrix):
        """IMSL's matrix: 0 covariances, 1 sums of products, 2 correlations, 3 those with deviations.

        The policy must be listwise for method 0, and pairwise for methods 1 to 3.
        """
        return self._matrix(lambda j, k: self._imsl(j, k, method, matrix) if self.total_weight else None)

    def _matrix(self, entry):
        result = np.empty((len(self.columns), len(self.columns)))
        for j, k in self.pairs:
            result[j, k] = result[k, j] = rounded(entry(j, k))
        return result

    def _mean(self, j):
        own = self.raw[j, j]
        return own.x / own.weight if own.weight and own.x is not None else None

    def _covariance(self, j, k, ddof=1):
        pair = self.pairs[j, k]
        return (
            pair.xy / (pair.count - ddof)
            if pair.xy is not None and pair.weight and pair.count > ddof
            else None
        )

    def _correlation(self, j, k):
        pair = self.pairs[j, k]
        return pair.xy / root(pair.xx * pair.yy) if pair.xx and pair.yy else None

    def _imsl(self, j, k, method, matrix):
        pair, raw = self.pairs[j, k], self.raw[j, k]
        if pair.xy is None or (pair.count and not pair.weight):
            return None
        products = pair.xy
        if method == 1 and pair.weight:
            if self._mean(j) is None or self._mean(k) is None:
                return None
            if pair.count >= 2 or pair.xx or pair.yy:
                products = raw.xy - raw.weight * self._mean(j) * self._mean(k)
        if matrix == 1:
            return products
        if pair.count < 2:
            return None
        covariance = products / (pair.count - 1)
        if matrix == 0:
            return covariance
        if matrix == 3 and j == k:
            return root(covariance)
        if method in (0, 3):
            return self._correlation(j, k)
        first, second = self._covariance(j, j), self._covariance(k, k)
        return covariance / root(first * second) if first and second else None


def swept(matrix, pivots):
    """The sweep operator in Fractions: an inverse, regression coefficients and residual sums."""
    a = np.array([[Fraction(value) for value in row] for row in np.asarray(matrix).tolist()])
    for k in pivots:
        pivot, row, column = a[k, k], a[k].copy(), a[:, k].copy()
        a -= np.outer(column, row) / pivot
        a[k], a[:, k], a[k, k] = row / pivot, -column / pivot, 1 / pivot
    return a
