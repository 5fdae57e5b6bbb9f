"""Recipes for regressions."""

from fractions import Fraction

from .given import WEIGHT, Arrays, Recipe, complete_rows, mean_of, sum_of_products
from .rational import (
    Vector,
    dot,
    inverse,
    matrix_of,
    packed,
    schur_complement,
    sqrt,
    submatrix,
    total,
)


def line(given: Arrays, *options: str) -> Arrays:
    """The regression of the second variable on the first, as in G02CAF. `zero` omits the constant."""
    rows, zero = complete_rows(given, (0, 1)), "zero" in options
    n, mx, my = len(rows), mean_of(rows, 0), mean_of(rows, 1)
    cxx, cxy, cyy = (sum_of_products(rows, *which) for which in ((0, 0), (0, 1), (1, 1)))
    xx, xy, yy = (sum_of_products(rows, *which, zero) for which in ((0, 0), (0, 1), (1, 1)))
    analysis = _anova(xy * xy / xx, yy, 1, n if zero else n - 1)
    b, b_error = xy / xx, sqrt(analysis[6] / xx)
    a, a_error = my - b * mx, sqrt(analysis[6] * (Fraction(1, n) + mx * mx / xx))
    constant = [0, 0, 0] if zero else [a, a_error, a / a_error]
    summary = [mx, my, sqrt(cxx / (n - 1)), sqrt(cyy / (n - 1)), cxy / sqrt(cxx * cyy)]
    fit = [value for both in zip([b, b_error, b / b_error], constant, strict=True) for value in both]
    return {"result": [*summary, *fit, *analysis, n]}


def regression(given: Arrays, *options: str) -> Arrays:
    """The regression of the last variable on the others, as in G02CGF. `zero` omits the constant."""
    a, means, n = given["a"], given["mean"], int(given["n"])
    c, with_y = inverse(submatrix(a, range(3))), a[3][:3]
    b = [dot(row, with_y) for row in c]
    freedom = n if "zero" in options else n - 1
    analysis = _anova(dot(b, with_y), a[3][3], 3, freedom)
    residual, share = analysis[6], analysis[0] / a[3][3]

    def estimate(value: Fraction, variance: Fraction) -> Vector:
        return [value, sqrt(residual * variance), value / sqrt(residual * variance)]

    leverage = Fraction(1, n) + dot(means[:3], [dot(row, means[:3]) for row in c])
    return {
        "result": [*analysis, sqrt(residual), sqrt(share), share, 1 - residual * freedom / a[3][3]],
        "coef": [estimate(b[i], c[i][i]) for i in range(3)],
        "con": estimate(means[3] - dot(b, means[:3]), leverage),
        "rinv": inverse(submatrix(given["g"], range(3))),
        "c": c,
    }


def selected(given: Arrays) -> Arrays:
    """RSTEP's first three columns of COEF, and its sums of squares, when all variables are in the model."""
    fit = regression(given)
    return {"coef": fit["coef"], "ss": [fit["result"][k] for k in (0, 4, 7)]}


def least_squares(given: Arrays, *options: str) -> Arrays:
    """The regression of the fourth variable on a constant and the others, from the data.

    The options are `weighted`, and `line` (the second variable on the first, with weights as frequencies).
    """
    k, weighted = 1 if "line" in options else 3, "weighted" in options
    w = [row[WEIGHT] if weighted else Fraction(1) for row in given["x"]]
    rows = [[Fraction(1), *row[: k + 1]] for row in given["x"]]
    sums = matrix_of(k + 2, lambda i, j: dot(w, [row[i] * row[j] for row in rows]))
    c, with_y = inverse(submatrix(sums, range(k + 1))), sums[-1][:-1]
    b = [dot(row, with_y) for row in c]
    rss, sst = sums[-1][-1] - dot(b, with_y), schur_complement(sums)[-1][-1]
    freedom = (total(w) if "line" in options else len(rows)) - k - 1
    cov = matrix_of(k + 1, lambda i, j: c[i][j] * rss / freedom)
    errors = [sqrt(cov[i][i]) for i in range(k + 1)]
    return {"b": b, "se": errors, "cov": packed(cov), "rss": rss, "sst": sst, "df": freedom}


def _anova(explained: Fraction, whole: Fraction, terms: int, freedom: int) -> Vector:
    """NAG's analysis of variance: SSR, DFR, MSR, F, SSD, DFD, MSD, SST, DFT. `freedom` is DFT."""
    residual = (whole - explained) / (freedom - terms)
    regression = [explained, Fraction(terms), explained / terms, explained / terms / residual]
    return [*regression, whole - explained, Fraction(freedom - terms), residual, whole, Fraction(freedom)]


RECIPES: list[Recipe] = [line, regression, selected, least_squares]
