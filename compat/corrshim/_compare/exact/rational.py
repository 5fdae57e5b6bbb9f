"""Vectors and matrices of fractions."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

Vector = list[Fraction]
Matrix = list[Vector]

GRID = 1 << 160  # what is not rational is rounded to a multiple of 1 / GRID


def sqrt(value: Fraction) -> Fraction:
    """The square root, to 48 decimal places."""
    return Fraction(math.isqrt(int(value * GRID * GRID)), GRID)


def bisect(holds: Callable[[Fraction], bool]) -> Fraction:
    """The point of [0, 1] from which on `holds` is true."""
    low, high = Fraction(0), Fraction(1)
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def total(values: Iterable[Fraction]) -> Fraction:
    return sum(values, Fraction(0))


def dot(one: Sequence[Fraction], other: Sequence[Fraction]) -> Fraction:
    return total(a * b for a, b in zip(one, other, strict=True))


def matrix_of(order: int, element: Callable[[int, int], Fraction]) -> Matrix:
    return [[element(i, j) for j in range(order)] for i in range(order)]


def submatrix(a: Matrix, kept: Sequence[int]) -> Matrix:
    return [[a[i][j] for j in kept] for i in kept]


def correlations(a: Matrix) -> Matrix:
    return matrix_of(len(a), lambda i, j: a[i][j] / sqrt(a[i][i] * a[j][j]))


def packed(a: Matrix) -> Vector:
    """The upper triangle, column by column."""
    return [a[i][j] for j in range(len(a)) for i in range(j + 1)]


def schur_complement(a: Matrix) -> Matrix:
    """What is left of the matrix when its first variable is eliminated."""
    return matrix_of(len(a) - 1, lambda i, j: a[i + 1][j + 1] - a[i + 1][0] * a[0][j + 1] / a[0][0])


def is_definite(a: Matrix) -> bool:
    return not a or (a[0][0] > 0 and is_definite(schur_complement(a)))


def inverse(a: Matrix) -> Matrix:
    """The inverse, by Gauss-Jordan elimination."""
    n = len(a)
    rows = [[*row, *(Fraction(i == j) for j in range(n))] for i, row in enumerate(a)]
    for k in range(n):
        pivot = next(i for i in range(k, n) if rows[i][k])
        rows[pivot], rows[k] = rows[k], rows[pivot]
        unit = [value / rows[k][k] for value in rows[k]]
        rows = [[value - row[k] * u for value, u in zip(row, unit, strict=True)] for row in rows]
        rows[k] = unit
    return [row[n:] for row in rows]
