"""Principal components and canonical analysis by the textbook, from sums of products, in many digits."""

import mpmath
import numpy as np
from hypothesis import strategies as st

mp = mpmath.mp.clone()
mp.dps = 200


def floats(matrix):
    return np.array(matrix.tolist(), float)


def _centred(x, weights, groups=None):
    """The rows less their groups' means, and their weighted sums of products."""
    groups = np.zeros(len(x)) if groups is None else np.asarray(groups)
    exact = np.vectorize(lambda value: mp.mpf(float(value)), [object])
    rows, w = exact(x), exact(weights)[:, None]
    for own in (groups == group for group in set(groups)):
        rows[own] -= (w[own] * rows[own]).sum(axis=0) / w[own].sum()
    return mp.matrix(rows.tolist()), mp.matrix(((rows * w).T @ rows).tolist())


def _eigen(symmetric, count):
    """The largest eigenvalues, and their vectors."""
    values, vectors = mp.eigsy(symmetric)
    order = range(len(values))[::-1][:count]
    return [values[j] for j in order], mp.matrix([[row[j] for j in order] for row in vectors.tolist()])


def _table(first, second, shared, statistics, freedoms):
    pairs = zip(statistics, freedoms, strict=True)
    tails = [mpmath.gammainc(df / 2, float(x) / 2, regularized=True) if df else 0 for x, df in pairs]
    return np.array([first, second, shared, statistics, freedoms, tails], float).T


def components(x, weights, matrix="V", std="E", s=None):
    """G03AAF's results, for weights that are all positive."""
    rows, sums = _centred(x, weights)
    n, p = mp.fsum(map(float, weights)), sums.rows
    variances = [sums[j, j] / (n - 1) for j in range(p)]
    divisors = {"C": variances, "S": s}.get(matrix, [1] * p)
    scale = mp.diag([1 / mp.sqrt(mp.mpf(divisor)) for divisor in divisors])
    e, vectors = _eigen(scale * sums * scale / (1 if matrix == "U" else n - 1), p)

    statistics = [
        (n - 1 - mp.mpf(2 * p + 5) / 6) * ((p - i) * mp.log(sum(e[i:]) / (p - i)) - sum(map(mp.log, e[i:])))
        for i in range(p)
    ]
    shares = [value / sum(e) for value in e]
    table = _table(e, shares, np.cumsum(shares), statistics, [(q - 1) * (q + 2) / 2 for q in range(p, 0, -1)])
    table[:, 5] *= matrix != "C"
    raw = scale * vectors
    squares = raw.T * sums * raw
    wanted = [{"E": value * (n - 1), "Z": n - 1, "U": value, "S": 1}[std] for value in e]
    scores = rows * raw * mp.diag([mp.sqrt(wanted[i] / squares[i, i]) for i in range(p)])
    return {"e": table, "p": floats(vectors), "v": floats(scores), "s": np.array(variances, float)}


def _canonical(explained, total, ranks, n, as_odds):
    """The table, the squared correlations, and the coefficients of variates whose sum of squares is 1."""
    p, q = ranks
    whitening = mp.cholesky(total, tol=0) ** -1
    squares, vectors = _eigen(whitening * explained * whitening.T, min(ranks))
    values = [r2 / (1 - r2) if as_odds else r2 for r2 in squares]
    each = range(len(values))
    statistics = [-(n - (p + q + 3) / 2) * sum(mp.log(1 - r2) for r2 in squares[i:]) for i in each]
    shares, freedoms = [value / sum(values) for value in values], [(p - i) * (q - i) for i in each]
    table = _table(list(map(mp.sqrt, squares)), values, shares, statistics, freedoms)
    return table, squares, whitening.T * vectors


def correlations(z, p, weights):
    """G03ADF's results, where the first p columns are x and both sets have full rank."""
    sums, n = _centred(z, weights)[1], mp.fsum(map(float, weights))
    slopes = sums[p:, p:] ** -1 * sums[p:, :p]
    table, squares, cvx = _canonical(sums[:p, p:] * slopes, sums[:p, :p], (p, sums.rows - p), n, False)
    cvx *= mp.sqrt(n - 1)
    cvy = slopes * cvx * mp.diag([1 / mp.sqrt(r2) for r2 in squares])
    return {"e": table, "cvx": floats(cvx), "cvy": floats(cvy)}


def variates(x, groups, weights, n):
    """G03ACF's results for n observations, with no empty group and full rank."""
    (rows, total), (residuals, within) = _centred(x, weights), _centred(x, weights, groups)
    firsts = np.unique(groups, return_index=True)[1].tolist()
    table, squares, cvx = _canonical(total - within, total, (total.rows, len(firsts) - 1), float(n), True)
    cvx *= mp.diag([mp.sqrt((float(n) - len(firsts)) / (1 - r2)) for r2 in squares])
    return {"e": table, "cvx": floats(cvx), "cvm": floats((rows - residuals) * cvx)[firsts]}


def assert_same(found, exact, names, tolerance=1e-11):
    """The table E agrees, and so do the named arrays after one change of sign for each column."""
    k = len(exact["e"])
    np.testing.assert_allclose(found["e"][:k, :3], exact["e"][:, :3], rtol=tolerance)
    np.testing.assert_allclose(found["e"][:k, 3:], exact["e"][:, 3:], rtol=tolerance, atol=tolerance)
    sizes = {name: abs(exact[name]).max(axis=0) for name in names}
    signs = np.sign((found[names[0]][:, :k] * (exact[names[0]] / sizes[names[0]])).sum(axis=0))
    for name in names:
        errors = (found[name][:, :k] * signs - exact[name]) / sizes[name]
        np.testing.assert_allclose(errors, 0, atol=tolerance, err_msg=name)


def sample(n, m, seed=0):
    """Correlated variables of like sizes."""
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, m)) @ (np.eye(m) + rng.uniform(-1, 1, (m, m)) / m)


@st.composite
def weighted_samples(draw, least_columns=1):
    """A table with an offset, and weights of which the first two are 0."""
    m, seed = draw(st.integers(least_columns, 4)), draw(st.integers(0, 2**30))
    x = sample(draw(st.integers(12, 16)), m, seed) + draw(st.sampled_from([0, 1e3, -1e9]))
    weights = np.random.default_rng(seed).uniform(0.9, 3, len(x))
    weights[:2] = 0
    return x, weights


def nearly_twice():
    """Tables (12, 4) whose second column is twice the first, but for a trace that lies near the others."""
    a, b, c, d = np.random.default_rng(0).normal(size=(4, 12))
    for trace in np.logspace(-13.5, -11.5, 15):
        yield np.column_stack([10 * a, 20 * a + trace * b, b + 0.3 * c, b + 0.3 * d])
