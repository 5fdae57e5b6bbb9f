"""Recipes for robust covariance."""

from fractions import Fraction

from .given import Arrays, Recipe
from .rational import GRID, Matrix, Vector, dot, inverse, matrix_of, packed, total

_M = 2  # the probes take the first two variables


def student(given: Arrays) -> Arrays:
    """The M-estimate with u = w = 6 / (4 + t^2), which fits Student's t on 4 degrees of freedom.

    The weights at the solution sum to n, so it is the same for v = 1 and for v = u.
    """
    rows = [row[:_M] for row in given["x"]]
    weights = [Fraction(1)] * len(rows)
    while True:
        theta, cov = _weighted(rows, weights)
        precision, old = inverse(cov), weights
        deviations = [[value - centre for value, centre in zip(row, theta, strict=True)] for row in rows]
        squares = [dot(d, [dot(line, d) for line in precision]) for d in deviations]
        weights = [Fraction(round(6 / (4 + square) * GRID), GRID) for square in squares]
        if max(abs(a - b) for a, b in zip(weights, old, strict=True)) < 1e-26:
            return {"theta": theta, "cov": packed(cov)}


def _weighted(rows: Matrix, weights: Vector) -> tuple[Vector, Matrix]:
    """The weighted means, and the weighted means of the products about them."""
    shares = [weight / total(weights) for weight in weights]
    theta = [dot(shares, [row[j] for row in rows]) for j in range(_M)]
    return theta, matrix_of(
        _M, lambda j, k: dot(shares, [(row[j] - theta[j]) * (row[k] - theta[k]) for row in rows])
    )


RECIPES: list[Recipe] = [student]
