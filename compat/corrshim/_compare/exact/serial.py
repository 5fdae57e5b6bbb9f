"""Recipes for time series. The rows of x are the times, and its first two variables are the series."""

from fractions import Fraction

from .given import Arrays, Recipe, mean_of
from .rational import Vector, dot, inverse, matrix_of, sqrt, total

_LAGS = 1, 2, 3


def serial(given: Arrays) -> Arrays:
    """The first three autocorrelations of the first series, as in G13ABF, and what follows from them."""
    n, variance = len(given["x"]), _covariance(given, 0, 0, 0)
    ac = [_covariance(given, 0, 0, lag) / variance for lag in (0, *_LAGS)]
    r, fits = ac[1:], [_yule_walker(ac, order) for order in _LAGS]
    return {
        "mean": mean_of(given["x"], 0),
        "variance": variance * n / (n - 1),
        "r": r,
        "stat": n * dot(r, r),
        "acv": [variance * each for each in ac],
        "ac": ac,
        "seac": [sqrt(_bartlett(ac, lag) / n) for lag in _LAGS],
        "partial": [a[-1] for a in fits],
        "unexplained": [1 - dot(a, r[: len(a)]) for a in fits],
        "ar": fits[-1],
    }


def crossed(given: Arrays) -> Arrays:
    """The two series against each other, as in G13BCF and G13DMF. Matrices are listed by columns."""
    std = [sqrt(_covariance(given, i, i, 0)) for i in (0, 1)]
    cells = [(i, j) for j in (0, 1) for i in (0, 1)]

    def correlation(i: int, j: int, lag: int) -> Fraction:
        return _covariance(given, i, j, lag) / (std[i] * std[j])

    r = [correlation(0, 1, lag) for lag in _LAGS]
    return serial(given) | {
        "ratio": std[1] / std[0],
        "cross": [correlation(0, 1, 0), *r],
        "cross-stat": len(given["x"]) * dot(r, r),
        "means": [mean_of(given["x"], i) for i in (0, 1)],
        "together": [std[i] if i == j else correlation(i, j, 0) for i, j in cells],
        "later": [correlation(i, j, lag) for lag in _LAGS for i, j in cells],
        "covariances": [_covariance(given, i, j, lag) for lag in (0, *_LAGS) for i, j in cells],
    }


def _covariance(given: Arrays, i: int, j: int, lag: int) -> Fraction:
    """Of series i with series j at `lag` steps later."""
    rows = given["x"]
    earlier, later = ([row[k] - mean_of(rows, k) for row in rows] for k in (i, j))
    return dot(earlier[: len(rows) - lag], later[lag:]) / len(rows)


def _yule_walker(ac: Vector, order: int) -> Vector:
    return [dot(row, ac[1 : order + 1]) for row in inverse(matrix_of(order, lambda i, j: ac[abs(i - j)]))]


def _bartlett(ac: Vector, k: int) -> Fraction:
    def r(i: int) -> Fraction:
        return ac[abs(i)] if abs(i) < len(ac) else Fraction(0)

    return total(
        r(i) ** 2 + r(i - k) * r(i + k) - 4 * r(i) * r(k) * r(i - k) + 2 * r(i) ** 2 * r(k) ** 2
        for i in range(1 - len(ac), len(ac))
    )


RECIPES: list[Recipe] = [serial, crossed]
