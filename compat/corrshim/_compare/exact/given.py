"""What a recipe is given, and the sums that many take of its table. The inputs are:

x       a table of four variables, then frequencies, weights and groups
gap     the value that marks a missing one in x, besides NaN
kvar    some variables' numbers, from 1
a, g    a matrix of sums of products or covariances, and one of correlations
n       the number of rows behind a, whose means and standard deviations are mean and std
w, h    the weights of a nearest correlation matrix, by variable and by element
alpha   the bound on its eigenvalues
at, p   a value of a random variable, and a probability
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from .rational import (
    Matrix,
    dot,
    total,
)

Arrays = dict[str, Any]  # each a number, a Vector or a Matrix
Recipe = Callable[..., Arrays]

VARIABLES, WEIGHT, GROUP = range(4), 5, 6  # columns of x


def complete_rows(given: Arrays, columns: Sequence[int]) -> Matrix:
    """The rows of x that have no gap in these columns."""
    return [row for row in given["x"] if all(row[j] not in (None, given.get("gap")) for j in columns)]


def mean_of(rows: Matrix, j: int, weighted: bool = False) -> Fraction:
    weights = [row[WEIGHT] if weighted else Fraction(1) for row in rows]
    return dot(weights, [row[j] for row in rows]) / total(weights)


def sum_of_products(
    rows: Matrix, j: int, k: int, about_zero: bool = False, weighted: bool = False
) -> Fraction:
    a, b = (0, 0) if about_zero else (mean_of(rows, j, weighted), mean_of(rows, k, weighted))
    return total((row[WEIGHT] if weighted else 1) * (row[j] - a) * (row[k] - b) for row in rows)
