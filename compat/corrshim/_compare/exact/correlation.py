"""Recipes for correlations and covariances."""

from fractions import Fraction
from itertools import combinations

from .given import GROUP, VARIABLES, WEIGHT, Arrays, Recipe, complete_rows, mean_of, sum_of_products
from .rational import (
    Matrix,
    Vector,
    correlations,
    dot,
    matrix_of,
    packed,
    schur_complement,
    sqrt,
    submatrix,
    total,
)


def moments(given: Arrays, *options: str) -> Arrays:
    """Means, standard deviations, sums of products, covariances, Pearson's coefficients and counts.

    The options are `subset` (the first three of kvar), `zero` (products about zero), `weighted`, and
    `pairwise` (rows with gaps are left out pair by pair).
    """
    columns = _kvar(given)[:3] if "subset" in options else list(VARIABLES)
    zero, weighted, p = "zero" in options, "weighted" in options, len(columns)

    def pair(i: int, j: int) -> Arrays:
        a, b = columns[i], columns[j]
        rows = complete_rows(given, (a, b) if "pairwise" in options else columns)
        count = total(row[WEIGHT] for row in rows) if weighted else len(rows)
        ab, aa, bb = (sum_of_products(rows, *which, zero, weighted) for which in ((a, b), (a, a), (b, b)))
        variance = sum_of_products(rows, a, a, False, weighted) / (count - 1)
        of_pair = {"ssp": ab, "cov": ab / (count - 1), "r": ab / sqrt(aa * bb), "count": count}
        return of_pair | {"mean": mean_of(rows, a, weighted), "std": sqrt(variance)}

    pairs = [[pair(i, j) for j in range(p)] for i in range(p)]
    found: Arrays = {
        name: [[of[name] for of in row] for row in pairs] for name in ("ssp", "cov", "r", "count")
    }
    found |= {name: [pairs[i][i][name] for i in range(p)] for name in ("mean", "std")}
    return found | {"packed": packed(found["ssp"]), "sw": found["count"][0][0]}


def ranks(given: Arrays, *options: str) -> Arrays:
    """Spearman's coefficients above the diagonal and Kendall's tau-b below, with counts and ranks.

    The one option is `pairwise`.
    """

    def rows(j: int, k: int) -> Matrix:
        return complete_rows(given, (j, k) if options else VARIABLES)

    def coefficient(j: int, k: int) -> Fraction:
        a, b = (_midranks([row[column] for row in rows(j, k)]) for column in (j, k))
        if j < k:
            a, b = ([rank - Fraction(len(y) + 1, 2) for rank in y] for y in (a, b))
        else:
            a, b = ([Fraction((u > v) - (u < v)) for u, v in combinations(y, 2)] for y in (a, b))
        return dot(a, b) / sqrt(dot(a, a) * dot(b, b))

    kept = complete_rows(given, VARIABLES)
    ranked = [dict(zip(y, _midranks(y), strict=True)) for y in ([r[j] for r in kept] for j in VARIABLES)]
    return {
        "r": matrix_of(4, coefficient),
        "count": matrix_of(4, lambda j, k: Fraction(len(rows(j, k)))),
        "ranks": [[ranked[j][row[j]] if row in kept else 0 for j in VARIABLES] for row in given["x"]],
    }


def pooled(given: Arrays) -> Arrays:
    """The covariances pooled within two groups, and the groups' means."""
    groups = [[row for row in given["x"] if row[GROUP] == group] for group in (1, 2)]
    freedom = len(given["x"]) - len(groups)
    return {
        "cov": matrix_of(4, lambda j, k: total(sum_of_products(rows, j, k) for rows in groups) / freedom),
        "mean": [[mean_of(rows, j) for j in VARIABLES] for rows in groups],
    }


def partial(given: Arrays) -> Arrays:
    """Partial covariances and correlations of the last two variables, given the first two."""
    cov = schur_complement(schur_complement(given["a"]))
    r = correlations(cov)
    return {"cov": cov, "r": r, "both": matrix_of(2, lambda i, j: r[i][j] if i < j else cov[i][j])}


def correlated(given: Arrays) -> Arrays:
    """The correlations of the sums of products a, packed."""
    return {"packed": packed(correlations(given["a"]))}


def picked(given: Arrays) -> Arrays:
    """The elements of two vectors and two matrices that belong to the variables kvar."""
    kept = _kvar(given)
    vectors = {name: [given[name][j] for j in kept] for name in ("mean", "std")}
    return {**vectors, "ssp": submatrix(given["a"], kept), "r": submatrix(given["g"], kept)}


def _kvar(given: Arrays) -> list[int]:
    """The columns that kvar names, from 0."""
    return [int(column) - 1 for column in given["kvar"]]


def _midranks(values: Vector) -> Vector:
    return [sum(other < v for other in values) + Fraction(values.count(v) + 1, 2) for v in values]


RECIPES: list[Recipe] = [moments, ranks, pooled, partial, correlated, picked]
