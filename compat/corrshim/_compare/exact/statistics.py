"""The textbook definitions. A table has four variables, then frequencies, weights and groups."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from .algebra import (
    Matrix,
    Vector,
    block,
    correlations,
    dot,
    eliminated,
    inverse,
    packed,
    root,
    square,
    total,
)

Arrays = dict[str, Any]

_VARIABLES, _WEIGHT, _GROUP = range(4), 5, 6


def _rows(given: Arrays, columns: Sequence[int]) -> Matrix:
    """Those without a gap in these columns."""
    return [row for row in given["x"] if all(row[j] not in (None, given.get("gap")) for j in columns)]


def _mean(rows: Matrix, j: int, weighted: bool = False) -> Fraction:
    weights = [row[_WEIGHT] if weighted else Fraction(1) for row in rows]
    return dot(weights, [row[j] for row in rows]) / total(weights)


def _product(rows: Matrix, j: int, k: int, about_zero: bool = False, weighted: bool = False) -> Fraction:
    a, b = (0, 0) if about_zero else (_mean(rows, j, weighted), _mean(rows, k, weighted))
    return total((row[_WEIGHT] if weighted else 1) * (row[j] - a) * (row[k] - b) for row in rows)


def _chosen(given: Arrays) -> list[int]:
    return [int(column) - 1 for column in given["kvar"]]


def moments(given: Arrays, *options: str) -> Arrays:
    columns = _chosen(given)[:3] if "subset" in options else list(_VARIABLES)
    zero, weighted, p = "zero" in options, "weighted" in options, len(columns)

    def pair(i: int, j: int) -> Arrays:
        a, b = columns[i], columns[j]
        rows = _rows(given, (a, b) if "pairwise" in options else columns)
        count = total(row[_WEIGHT] for row in rows) if weighted else len(rows)
        ab, aa, bb = (_product(rows, *which, zero, weighted) for which in ((a, b), (a, a), (b, b)))
        variance = _product(rows, a, a, False, weighted) / (count - 1)
        of_pair = {"ssp": ab, "cov": ab / (count - 1), "r": ab / root(aa * bb), "count": count}
        return of_pair | {"mean": _mean(rows, a, weighted), "std": root(variance)}

    pairs = [[pair(i, j) for j in range(p)] for i in range(p)]
    found: Arrays = {
        name: [[of[name] for of in row] for row in pairs] for name in ("ssp", "cov", "r", "count")
    }
    found |= {name: [pairs[i][i][name] for i in range(p)] for name in ("mean", "std")}
    return found | {"packed": packed(found["ssp"]), "sw": found["count"][0][0]}


def _midranks(values: Vector) -> Vector:
    return [sum(other < v for other in values) + Fraction(values.count(v) + 1, 2) for v in values]


def ranks(given: Arrays, *options: str) -> Arrays:
    """Spearman's coefficients above the diagonal and Kendall's below."""

    def rows(j: int, k: int) -> Matrix:
        return _rows(given, (j, k) if options else _VARIABLES)

    def coefficient(j: int, k: int) -> Fraction:
        a, b = (_midranks([row[column] for row in rows(j, k)]) for column in (j, k))
        if j < k:
            a, b = ([rank - Fraction(len(y) + 1, 2) for rank in y] for y in (a, b))
        else:
            a, b = ([Fraction((u > v) - (u < v)) for u, v in combinations(y, 2)] for y in (a, b))
        return dot(a, b) / root(dot(a, a) * dot(b, b))

    kept = _rows(given, _VARIABLES)
    ranked = [dict(zip(y, _midranks(y), strict=True)) for y in ([r[j] for r in kept] for j in _VARIABLES)]
    return {
        "r": square(4, coefficient),
        "count": square(4, lambda j, k: Fraction(len(rows(j, k)))),
        "ranks": [[ranked[j][row[j]] if row in kept else 0 for j in _VARIABLES] for row in given["x"]],
    }


def pooled(given: Arrays) -> Arrays:
    groups = [[row for row in given["x"] if row[_GROUP] == group] for group in (1, 2)]
    freedom = len(given["x"]) - len(groups)
    return {
        "cov": square(4, lambda j, k: total(_product(rows, j, k) for rows in groups) / freedom),
        "mean": [[_mean(rows, j) for j in _VARIABLES] for rows in groups],
    }


def _analysis(explained: Fraction, whole: Fraction, terms: int, freedom: int) -> Vector:
    residual = (whole - explained) / (freedom - terms)
    regression = [explained, Fraction(terms), explained / terms, explained / terms / residual]
    return [*regression, whole - explained, Fraction(freedom - terms), residual, whole, Fraction(freedom)]


def line(given: Arrays, *options: str) -> Arrays:
    """The second variable on the first."""
    rows, zero = _rows(given, (0, 1)), "zero" in options
    n, mx, my = len(rows), _mean(rows, 0), _mean(rows, 1)
    cxx, cxy, cyy = (_product(rows, *which) for which in ((0, 0), (0, 1), (1, 1)))
    xx, xy, yy = (_product(rows, *which, zero) for which in ((0, 0), (0, 1), (1, 1)))
    analysis = _analysis(xy * xy / xx, yy, 1, n if zero else n - 1)
    b, b_error = xy / xx, root(analysis[6] / xx)
    a, a_error = my - b * mx, root(analysis[6] * (Fraction(1, n) + mx * mx / xx))
    constant = [0, 0, 0] if zero else [a, a_error, a / a_error]
    summary = [mx, my, root(cxx / (n - 1)), root(cyy / (n - 1)), cxy / root(cxx * cyy)]
    fit = [value for both in zip([b, b_error, b / b_error], constant, strict=True) for value in both]
    return {"result": [*summary, *fit, *analysis, n]}


def scaled(given: Arrays) -> Arrays:
    """The first variable times the first weight."""
    return {"y": [row[0] * given["x"][0][_WEIGHT] for row in given["x"]]}


def correlated(given: Arrays) -> Arrays:
    return {"packed": packed(correlations(given["a"]))}


def picked(given: Arrays) -> Arrays:
    kept = _chosen(given)
    vectors = {name: [given[name][j] for j in kept] for name in ("mean", "std")}
    return {**vectors, "ssp": block(given["a"], kept), "r": block(given["g"], kept)}


def partial(given: Arrays) -> Arrays:
    """The last two variables, with the first two held fixed."""
    cov = eliminated(eliminated(given["a"]))
    r = correlations(cov)
    return {"cov": cov, "r": r, "both": square(2, lambda i, j: r[i][j] if i < j else cov[i][j])}


def regression(given: Arrays, *options: str) -> Arrays:
    """The last variable on the others."""
    a, means, n = given["a"], given["mean"], int(given["n"])
    c, with_y = inverse(block(a, range(3))), a[3][:3]
    b = [dot(row, with_y) for row in c]
    freedom = n if "zero" in options else n - 1
    analysis = _analysis(dot(b, with_y), a[3][3], 3, freedom)
    residual, share = analysis[6], analysis[0] / a[3][3]

    def estimate(value: Fraction, variance: Fraction) -> Vector:
        return [value, root(residual * variance), value / root(residual * variance)]

    leverage = Fraction(1, n) + dot(means[:3], [dot(row, means[:3]) for row in c])
    return {
        "result": [*analysis, root(residual), root(share), share, 1 - residual * freedom / a[3][3]],
        "coef": [estimate(b[i], c[i][i]) for i in range(3)],
        "con": estimate(means[3] - dot(b, means[:3]), leverage),
        "rinv": inverse(block(given["g"], range(3))),
        "c": c,
    }
