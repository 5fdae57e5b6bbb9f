"""Rank and median correlations of the numbers as stored: exact, O(n^2), and straight from the definitions."""

import math
from fractions import Fraction
from itertools import combinations
from statistics import median

import numpy as np

from oracles import NAN, root


def mid_ranks(x):
    return [sum(b < a for b in x) + Fraction(sum(b == a for b in x) + 1, 2) for a in x]


def _cosine(x, y):
    xy, xx, yy = (sum(p * q for p, q in zip(a, b, strict=True)) for a, b in ((x, y), (x, x), (y, y)))
    return xy / root(Fraction(xx * yy)) if xx and yy else NAN


def _pearson(x, y):
    return _cosine(*([len(v) * a - sum(v) for a in v] for v in (x, y)))


def spearman(x, y):
    return _pearson(mid_ranks(x), mid_ranks(y))


def kendall(x, y):
    return _cosine(*([(a > b) - (a < b) for a, b in combinations(v, 2)] for v in (x, y)))


def _deviations(x):
    """An infinity counts as a number far beyond all others."""
    exact = [Fraction(a) if math.isfinite(a) else Fraction(10**2000 * (1 if a > 0 else -1)) for a in x]
    middle = median(exact)
    return [a - middle for a in exact]


def signum(x, y):
    return _pearson(*([1 if d >= 0 else -1 for d in _deviations(v)] for v in (x, y)))


def _standardised(x, y, average):
    deviations = _deviations(x), _deviations(y)
    s, t = (average([abs(d) for d in v]) for v in deviations)
    return [(a / s, b / t) for a, b in zip(*deviations, strict=True)] if s and t else None


def bradley(x, y):
    rows = _standardised(x, y, lambda sizes: sum(sizes) / len(sizes))
    if rows is None or any(map(math.isinf, x + y)):
        return NAN
    return sum(abs(a + b) - abs(a - b) for a, b in rows) / sum(abs(a) + abs(b) for a, b in rows)


def shevlyakov(x, y):
    rows = _standardised(x, y, median)
    infinite = [math.isinf(a) + math.isinf(b) for a, b in zip(x, y, strict=True)]
    if rows is None or 2 * infinite.count(0) <= len(x) or (2 in infinite and x != y):
        return NAN
    u, v = median(abs(a + b) for a, b in rows), median(abs(a - b) for a, b in rows)
    return (u * u - v * v) / (u * u + v * v) if u or v else NAN


def matrix(coefficient, x, missing="propagate"):
    rows, order = np.asarray(x).tolist(), np.shape(x)[1]
    if missing == "listwise":
        rows = [row for row in rows if not any(map(math.isnan, row))]
    r = np.full((order, order), NAN)
    for j in range(order):
        for k in range(j, order):
            own = [(row[j], row[k]) for row in rows if not (math.isnan(row[j]) or math.isnan(row[k]))]
            if len(own) < 2 or (missing != "pairwise" and len(own) < len(rows)):
                continue
            r[j, k] = r[k, j] = coefficient(*map(list, zip(*own, strict=True)))
    return r
