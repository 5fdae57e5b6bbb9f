"""The exact answers of the probes, by the textbook definitions, from the inputs that a probe printed.

They say which side is nearer the truth, so nothing here uses NumPy or corrshim's numerics. All is rational
arithmetic, but for square roots and iterations, which are carried to 24 digits or more.

A probe's `exact:` line names one of `_RECIPES` and its options. A recipe takes one case's inputs by their
labels, and returns the answers by the labels under which the probe prints its results. The inputs are:
    x       a table of four variables, then frequencies, weights and groups
    gap     the value that marks a missing one in x, besides NaN
    kvar    some variables' numbers, from 1
    a, g    a matrix of sums of products or covariances, and one of correlations
    n       the number of rows behind a, whose means and standard deviations are mean and std
    w, h    the weights of a nearest correlation matrix, by variable and by element
    alpha   the bound on its eigenvalues
    at, p   a value of a random variable, and a probability
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from .transcript import Key

Vector = list[Fraction]
Matrix = list[Vector]
Arrays = dict[str, Any]  # each a number, a Vector or a Matrix

_VARIABLES, _WEIGHT, _GROUP = range(4), 5, 6  # columns of x
_OFF_DIAGONAL = (1, 2), (0, 2), (0, 1)  # of a 3 by 3 matrix; pair k lacks the index k
_GRID = 1 << 160  # what is not rational is rounded to a multiple of 1 / _GRID


def answers(recipe: str, inputs: Mapping[Key, float]) -> dict[Key, Fraction]:
    """The exact results of a probe whose `exact:` line is `recipe`. With no recipe, there are none."""
    if not recipe:
        return {}
    name, *options = recipe.split()
    found = {}
    for case in {key.case for key in inputs}:
        given = _arrays({key: value for key, value in inputs.items() if key.case == case})
        for label, answer in _RECIPES[name](given, *options).items():
            for i, row in enumerate(answer, 1) if isinstance(answer, list) else [(0, answer)]:
                for j, value in enumerate(row, 1) if isinstance(row, list) else [(0, row)]:
                    found[Key(case, label, i, j)] = Fraction(value)
    return found


def _arrays(inputs: Mapping[Key, float]) -> Arrays:
    """The inputs of one case by label, as scalars, lists and lists of rows, with None for NaN."""
    arrays: Arrays = {}
    for key, number in sorted(inputs.items()):
        value = None if math.isnan(number) else Fraction(number)
        if not key.row:
            arrays[key.label] = value
        elif key.column > 1:
            arrays[key.label][-1].append(value)
        else:
            arrays.setdefault(key.label, []).append([value] if key.column else value)
    return arrays


def moments(given: Arrays, *options: str) -> Arrays:
    """Means, standard deviations, sums of products, covariances, Pearson's coefficients and counts.

    The options are `subset` (the first three of kvar), `zero` (products about zero), `weighted`, and
    `pairwise` (rows with gaps are left out pair by pair).
    """
    columns = _kvar(given)[:3] if "subset" in options else list(_VARIABLES)
    zero, weighted, p = "zero" in options, "weighted" in options, len(columns)

    def pair(i: int, j: int) -> Arrays:
        a, b = columns[i], columns[j]
        rows = _complete_rows(given, (a, b) if "pairwise" in options else columns)
        count = total(row[_WEIGHT] for row in rows) if weighted else len(rows)
        ab, aa, bb = (_sum_of_products(rows, *which, zero, weighted) for which in ((a, b), (a, a), (b, b)))
        variance = _sum_of_products(rows, a, a, False, weighted) / (count - 1)
        of_pair = {"ssp": ab, "cov": ab / (count - 1), "r": ab / sqrt(aa * bb), "count": count}
        return of_pair | {"mean": _mean(rows, a, weighted), "std": sqrt(variance)}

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
        return _complete_rows(given, (j, k) if options else _VARIABLES)

    def coefficient(j: int, k: int) -> Fraction:
        a, b = (_midranks([row[column] for row in rows(j, k)]) for column in (j, k))
        if j < k:
            a, b = ([rank - Fraction(len(y) + 1, 2) for rank in y] for y in (a, b))
        else:
            a, b = ([Fraction((u > v) - (u < v)) for u, v in combinations(y, 2)] for y in (a, b))
        return dot(a, b) / sqrt(dot(a, a) * dot(b, b))

    kept = _complete_rows(given, _VARIABLES)
    ranked = [dict(zip(y, _midranks(y), strict=True)) for y in ([r[j] for r in kept] for j in _VARIABLES)]
    return {
        "r": matrix_of(4, coefficient),
        "count": matrix_of(4, lambda j, k: Fraction(len(rows(j, k)))),
        "ranks": [[ranked[j][row[j]] if row in kept else 0 for j in _VARIABLES] for row in given["x"]],
    }


def univariate(given: Arrays, *options: str) -> Arrays:
    """The moments and extremes of the first variable, as in UVSTA; or with `reliability`, as in G01AAF."""
    x, w = [row[0] for row in given["x"]], [row[_WEIGHT] if options else Fraction(1) for row in given["x"]]
    mean, freedom = dot(w, x) / total(w), total(w) - dot(w, w) / total(w)
    sums = [dot(w, [(value - mean) ** k for value in x]) for k in (2, 3, 4)]
    m2, m3, m4 = (each / (freedom if options else total(w)) for each in sums)
    std, shape = sqrt(sums[0] / freedom), [m3 / (m2 * sqrt(m2)), m4 / m2**2 - 3]
    found = {"mean": mean, "std": std, "spread": [sums[0] / freedom, std], "shape": shape}
    return found | {"extremes": [min(x), max(x)], "sw": total(w)}


def serial(given: Arrays) -> Arrays:
    """The first three autocorrelations of the first variable, as in G13ABF."""
    mean = _mean(given["x"], 0)
    d = [row[0] - mean for row in given["x"]]
    r = [dot(d[:-lag], d[lag:]) / dot(d, d) for lag in (1, 2, 3)]
    return {"mean": mean, "variance": dot(d, d) / (len(d) - 1), "r": r, "stat": len(d) * dot(r, r)}


def pooled(given: Arrays) -> Arrays:
    """The covariances pooled within two groups, and the groups' means."""
    groups = [[row for row in given["x"] if row[_GROUP] == group] for group in (1, 2)]
    freedom = len(given["x"]) - len(groups)
    return {
        "cov": matrix_of(4, lambda j, k: total(_sum_of_products(rows, j, k) for rows in groups) / freedom),
        "mean": [[_mean(rows, j) for j in _VARIABLES] for rows in groups],
    }


def line(given: Arrays, *options: str) -> Arrays:
    """The regression of the second variable on the first, as in G02CAF. `zero` omits the constant."""
    rows, zero = _complete_rows(given, (0, 1)), "zero" in options
    n, mx, my = len(rows), _mean(rows, 0), _mean(rows, 1)
    cxx, cxy, cyy = (_sum_of_products(rows, *which) for which in ((0, 0), (0, 1), (1, 1)))
    xx, xy, yy = (_sum_of_products(rows, *which, zero) for which in ((0, 0), (0, 1), (1, 1)))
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


def factored(given: Arrays) -> Arrays:
    """The upper Cholesky factor of a."""
    rows: Matrix = []
    rest = given["a"]
    while rest:
        rows.append([Fraction(0)] * len(rows) + [value / sqrt(rest[0][0]) for value in rest[0]])
        rest = schur_complement(rest)
    return {"r": rows}


def least_squares(given: Arrays, *options: str) -> Arrays:
    """The regression of the fourth variable on a constant and the others, from the data.

    The options are `weighted`, and `line` (the second variable on the first, with weights as frequencies).
    """
    k, weighted = 1 if "line" in options else 3, "weighted" in options
    w = [row[_WEIGHT] if weighted else Fraction(1) for row in given["x"]]
    rows = [[Fraction(1), *row[: k + 1]] for row in given["x"]]
    sums = matrix_of(k + 2, lambda i, j: dot(w, [row[i] * row[j] for row in rows]))
    c, with_y = inverse(submatrix(sums, range(k + 1))), sums[-1][:-1]
    b = [dot(row, with_y) for row in c]
    rss, sst = sums[-1][-1] - dot(b, with_y), schur_complement(sums)[-1][-1]
    freedom = (total(w) if "line" in options else len(rows)) - k - 1
    cov = matrix_of(k + 1, lambda i, j: c[i][j] * rss / freedom)
    errors = [sqrt(cov[i][i]) for i in range(k + 1)]
    return {"b": b, "se": errors, "cov": packed(cov), "rss": rss, "sst": sst, "df": freedom}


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


def scaled(given: Arrays) -> Arrays:
    """The first variable times the first weight."""
    return {"y": [row[0] * given["x"][0][_WEIGHT] for row in given["x"]]}


def nearest(given: Arrays, *options: str) -> Arrays:
    """The correlation matrix X nearest to the 3 by 3 matrix g, or no answers if none is found.

    The options are `bounded` (no eigenvalue below alpha), `weighted` (by w), `elementwise` (by h) and `fixed`
    (the leading 2 by 2 block stays).

    X is alpha I + (1 - alpha) C, where C has the elements c off its diagonal and a determinant of zero.
    Newton's method solves Lagrange's conditions for c, which suffice since the problem is convex.
    """
    g, w = given["g"], given["w"]
    room = 1 - given["alpha"] if "bounded" in options else Fraction(1)
    weights = matrix_of(3, lambda i, j: w[i] * w[j] if "weighted" in options else Fraction(1))
    weights = given["h"] if "elementwise" in options else weights
    target = [g[i][j] / room for i, j in _OFF_DIAGONAL]
    inverse_weights = [
        Fraction(0) if "fixed" in options and j == 1 else 1 / weights[i][j] ** 2 for i, j in _OFF_DIAGONAL
    ]
    c, multiplier = target, Fraction(0)
    for _ in range(40):
        # Half of det C is the constraint, and this is its gradient.
        gradient = [c[i] * c[j] - c[k] for k, (i, j) in enumerate(_OFF_DIAGONAL)]
        residual = [c[k] - target[k] - multiplier * inverse_weights[k] * gradient[k] for k in range(3)]
        residual.append((1 - dot(c, c)) / 2 + c[0] * c[1] * c[2])
        if max(map(abs, residual)) < 1e-40 and multiplier > 0 and max(map(abs, c)) < 1:
            x = [[Fraction(1) if i == j else room * c[3 - i - j] for j in range(3)] for i in range(3)]
            norm = _distance(g, x, weights)
            return {"x": x, "norm": norm, "f": norm * norm / 2}
        jacobian = [
            [(k == m) + multiplier * inverse_weights[k] * (1 if k == m else -c[3 - k - m]) for m in range(3)]
            + [-inverse_weights[k] * gradient[k]]
            for k in range(3)
        ]
        steps = [dot(row, residual) for row in inverse([*jacobian, [*gradient, Fraction(0)]])]
        moved = zip([*c, multiplier], steps, strict=True)
        *c, multiplier = [Fraction(round((value - step) * _GRID), _GRID) for value, step in moved]
    return {}


def shrunk(given: Arrays, towards: str) -> Arrays:
    """The 3 by 3 matrix g, shrunk just enough towards a target.

    `towards` is `block` for g's diagonal and leading 2 by 2 block, or `elementwise` for its product with h.
    """
    g, leading = given["g"], towards == "block"
    target = matrix_of(3, lambda i, j: g[i][j] * (i == j or i + j == 1 if leading else given["h"][i][j]))
    least = _bisect(
        lambda bound: not _eigenvalues_exceed(submatrix(target, range(2 if leading else 3)), bound)
    )

    def mixed(share: Fraction) -> Matrix:
        return matrix_of(3, lambda i, j: share * target[i][j] + (1 - share) * g[i][j])

    bound = Fraction(0) if leading else given["alpha"] * least
    alpha = _bisect(lambda share: _eigenvalues_exceed(mixed(share), bound))
    return {"x": mixed(alpha), "alpha": alpha, "eigmin": least, "norm": _distance(g, mixed(alpha))}


def drawn(given: Arrays) -> Arrays:
    """The first ten values of the congruential generator that `option` names, from `seed`."""
    modulus, multiplier = 2**31 - 1, {1: 16807, 3: 397204094, 5: 950706376}[given["option"]]
    return {"u": [given["seed"] * multiplier**n % modulus / modulus for n in range(1, 11)]}


def tails(given: Arrays) -> Arrays:
    """Small tails beyond `at`, of the normal distribution and of t on 20 degrees of freedom.

    Then the deviates of t on 2 degrees of freedom that leave p in one tail, in both, and between them.
    """
    at, p = given["at"], given["p"]
    normal = 1 - _normal(at)
    # For even degrees of freedom the probability of a smaller |t| is a finite sum.
    cosine = 20 / (20 + at * at)
    inside = at / sqrt(20 + at * at) * total(math.comb(2 * k, k) * (cosine / 4) ** k for k in range(10))
    found = {"normal-u": normal, "normal-s": 2 * normal, "normal-c": 1 - 2 * normal, "chisq-u": 2 * normal}
    found |= {"t-u": (1 - inside) / 2, "t-s": 1 - inside, "t-c": inside}
    confidences = {"deviate-u": 1 - 2 * p, "deviate-s": 1 - p, "deviate-c": p}
    return found | {name: c * sqrt(2 / (1 - c * c)) for name, c in confidences.items()}


def distributions(given: Arrays) -> Arrays:
    """Lower tails at the value `at`, and deviates between 0 and 1 for the probability p.

    The distributions are the normal, t on 2 degrees of freedom, chi-squared on 1, F on 2 and 4, and beta with
    the shapes 3 and 2.
    """
    lower_tails: dict[str, Callable[[Fraction], Fraction]] = {
        "normal": _normal,
        "t": lambda t: (1 + t / sqrt(2 + t * t)) / 2,
        "chisq": lambda x: 2 * _normal(sqrt(x)) - 1,
        "f": lambda f: 1 - 4 / (2 + f) ** 2,
        "beta": lambda x: x**3 * (4 - 3 * x),
    }

    def deviate(name: str) -> Fraction:
        return _bisect(lambda x: lower_tails[name](x) >= given["p"])

    at = given["at"]
    found = {name: tail(at) for name, tail in lower_tails.items()}
    found |= {f"{name}-deviate": deviate(name) for name in lower_tails}
    return found | {"upper": 1 - found["normal"], "density": 12 * at * at * (1 - at)}


_RECIPES: dict[str, Callable[..., Arrays]] = {
    "moments": moments,
    "ranks": ranks,
    "univariate": univariate,
    "serial": serial,
    "pooled": pooled,
    "line": line,
    "regression": regression,
    "selected": selected,
    "factored": factored,
    "least_squares": least_squares,
    "partial": partial,
    "correlated": correlated,
    "picked": picked,
    "scaled": scaled,
    "nearest": nearest,
    "shrunk": shrunk,
    "drawn": drawn,
    "distributions": distributions,
    "tails": tails,
}


def _complete_rows(given: Arrays, columns: Sequence[int]) -> Matrix:
    """The rows of x that have no gap in these columns."""
    return [row for row in given["x"] if all(row[j] not in (None, given.get("gap")) for j in columns)]


def _kvar(given: Arrays) -> list[int]:
    """The columns that kvar names, from 0."""
    return [int(column) - 1 for column in given["kvar"]]


def _mean(rows: Matrix, j: int, weighted: bool = False) -> Fraction:
    weights = [row[_WEIGHT] if weighted else Fraction(1) for row in rows]
    return dot(weights, [row[j] for row in rows]) / total(weights)


def _sum_of_products(
    rows: Matrix, j: int, k: int, about_zero: bool = False, weighted: bool = False
) -> Fraction:
    a, b = (0, 0) if about_zero else (_mean(rows, j, weighted), _mean(rows, k, weighted))
    return total((row[_WEIGHT] if weighted else 1) * (row[j] - a) * (row[k] - b) for row in rows)


def _midranks(values: Vector) -> Vector:
    return [sum(other < v for other in values) + Fraction(values.count(v) + 1, 2) for v in values]


def _anova(explained: Fraction, whole: Fraction, terms: int, freedom: int) -> Vector:
    """NAG's analysis of variance: SSR, DFR, MSR, F, SSD, DFD, MSD, SST, DFT. `freedom` is DFT."""
    residual = (whole - explained) / (freedom - terms)
    regression = [explained, Fraction(terms), explained / terms, explained / terms / residual]
    return [*regression, whole - explained, Fraction(freedom - terms), residual, whole, Fraction(freedom)]


def _distance(a: Matrix, b: Matrix, weights: Matrix | None = None) -> Fraction:
    """The Frobenius norm of the weighted difference of two 3 by 3 matrices."""
    terms = matrix_of(3, lambda i, j: ((a[i][j] - b[i][j]) * (weights[i][j] if weights else 1)) ** 2)
    return sqrt(total(map(total, terms)))


def _normal(x: Fraction) -> Fraction:
    """The standard normal distribution function, by its power series, for x up to about 7."""
    terms = (x * (-x * x / 2) ** k / (math.factorial(k) * (2 * k + 1)) for k in range(22 + 3 * int(x * x)))
    return Fraction(1, 2) + total(terms) / sqrt(2 * Fraction("3.141592653589793238462643383279502884"))


def _bisect(holds: Callable[[Fraction], bool]) -> Fraction:
    """The point of [0, 1] from which on `holds` is true."""
    low, high = Fraction(0), Fraction(1)
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def _eigenvalues_exceed(a: Matrix, bound: Fraction) -> bool:
    return is_definite(matrix_of(len(a), lambda i, j: a[i][j] - bound * (i == j)))


def sqrt(value: Fraction) -> Fraction:
    """The square root, to 48 decimal places."""
    return Fraction(math.isqrt(int(value * _GRID * _GRID)), _GRID)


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
