"""Recipes for principal components and canonical analysis.

A vector's sign is arbitrary. So the probes, like these, make its first element positive before they show it.
"""

from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction

from .given import VARIABLES, Arrays, Recipe, mean_of, sum_of_products
from .rational import GRID, Matrix, Vector, dot, inverse, matrix_of, sqrt, submatrix, total

_GROUP = 4  # the column of frequencies, 1 to 3, serves as three groups


def multivariate(given: Arrays, *options: str) -> Arrays:
    """G03AAF and G03ACF on the four variables, and G03ADF on the first two against the others.

    With `odds` the eigenvalues of the last are those of g03adc.
    """
    rows = given["x"]
    means = [mean_of(rows, j) for j in VARIABLES]
    centred = [[row[j] - means[j] for j in VARIABLES] for row in rows]
    sums = matrix_of(4, lambda j, k: sum_of_products(rows, j, k))
    groups = [[c for c, row in zip(centred, rows, strict=True) if row[_GROUP] == g] for g in (1, 2, 3)]
    return _components(centred, sums) | _variates(groups, sums) | _pairs(len(rows), sums, "odds" in options)


def _components(centred: Matrix, sums: Matrix) -> Arrays:
    n, table = len(centred), []
    values, vectors = zip(*_eigenpairs(sums, matrix_of(4, lambda j, k: Fraction(j == k)), 4), strict=True)
    for i, value in enumerate(values):
        q, shares = 4 - i, [value / total(values), total(values[: i + 1]) / total(values)]
        excess = q * _log(total(values[i:]) / q) - total(map(_log, values[i:]))
        table.append([value / (n - 1), *shares, (n - 1 - Fraction(13, 6)) * excess, (q - 1) * (q + 2) // 2])
    return {"components": table, "p": _transposed(list(vectors)), "v": _products(centred, list(vectors))}


def _variates(groups: list[Matrix], sums: Matrix) -> Arrays:
    n, means = sum(map(len, groups)), [[mean_of(group, j) for j in VARIABLES] for group in groups]
    between = matrix_of(
        4, lambda j, k: total(len(g) * m[j] * m[k] for g, m in zip(groups, means, strict=True))
    )
    pairs = list(_eigenpairs(between, sums, 2))
    vectors = [_times(vector, sqrt((n - 3) / (1 - square))) for square, vector in pairs]
    table = _table([square for square, _ in pairs], n, 4, True)
    return {"variates": table, "coefficients": _transposed(vectors), "cvm": _products(means, vectors)}


def _pairs(n: int, sums: Matrix, as_odds: bool) -> Arrays:
    cross = [row[2:] for row in sums[:2]]
    slopes = _products(inverse(submatrix(sums, [2, 3])), cross)
    pairs = list(_eigenpairs(_products(cross, _transposed(slopes)), submatrix(sums, [0, 1]), 2))
    cvx = [_times(vector, sqrt(Fraction(n - 1))) for _, vector in pairs]
    cvy = _products(slopes, [_times(vector, sqrt((n - 1) / square)) for square, vector in pairs])
    return {
        "pairs": _table([square for square, _ in pairs], n, 2, as_odds),
        "cvx": _transposed(cvx),
        "cvy": cvy,
    }


def _table(squares: Vector, n: int, rank: int, as_odds: bool) -> Matrix:
    """Five columns of E, for these squared correlations of a set of this rank with one of rank 2."""
    values = [square / (1 - square) if as_odds else square for square in squares]
    tests = [(Fraction(rank + 5, 2) - n) * total(_log(1 - square) for square in squares[i:]) for i in (0, 1)]
    return [
        [sqrt(squares[i]), values[i], values[i] / total(values), tests[i], Fraction((rank - i) * (2 - i))]
        for i in (0, 1)
    ]


def _eigenpairs(a: Matrix, b: Matrix, count: int) -> Iterator[tuple[Fraction, Vector]]:
    """The largest roots of a v = root b v, each with its v such that v'bv = 1. They must be distinct."""
    power = _products(inverse(b), a)
    for _ in range(12):
        largest = max(abs(value) for row in power for value in row)
        power = [_times(row, 1 / largest) for row in power]
        power = _products(power, _transposed(power))
    vector = max(_transposed(power), key=lambda column: dot(column, column))
    image = [dot(row, vector) for row in b]
    scale = (1 if vector[0] > 0 else -1) / sqrt(dot(vector, image))
    vector, image = _times(vector, scale), _times(image, scale)
    root = dot(vector, [dot(row, vector) for row in a])
    yield root, vector
    if count > 1:
        yield from _eigenpairs(
            matrix_of(len(a), lambda j, k: a[j][k] - root * image[j] * image[k]), b, count - 1
        )


def _times(vector: Vector, factor: Fraction) -> Vector:
    return [Fraction(round(value * factor * GRID), GRID) for value in vector]


def _products(rows: Matrix, others: Matrix) -> Matrix:
    """That of each row with each of the others."""
    return [[dot(row, other) for other in others] for row in rows]


def _transposed(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a, strict=True)]


def _log(value: Fraction) -> Fraction:
    context = Context(prec=40)
    return Fraction(context.ln(context.divide(Decimal(value.numerator), Decimal(value.denominator))))


RECIPES: list[Recipe] = [multivariate]
