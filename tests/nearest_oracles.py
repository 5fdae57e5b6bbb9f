"""Checks on repaired correlation matrices that share nothing with the methods that made them."""

import numpy as np
from numpy.testing import assert_array_equal

# With (1, 2) kept, the other two elements can be at most the root of (1 + 0.28) / 2.
TRIANGLE = np.array([[1, 0.28, 1], [0.28, 1, 1], [1, 1, 1]])
TRIANGLE_WITH_PAIR_KEPT = np.array([[1, 0.28, 0.8], [0.28, 1, 0.8], [0.8, 0.8, 1]])


def nearest_to_triangle():
    """The minimum of (2s² - 1 - 0.28)² + 2(1 - s)², where s is element (1, 3)."""
    s = np.roots([4, 0, -1.56, -1]).real.max()
    return np.array([[1, 2 * s * s - 1, s], [2 * s * s - 1, 1, s], [s, s, 1]])


def uniform(rng, n, low=-1.0, high=1.0):
    upper = np.triu(rng.uniform(low, high, (n, n)), 1)
    return upper + upper.T + np.eye(n)


def valid(rng, n, rank):
    rows = rng.normal(size=(n, rank))
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    upper = np.triu(rows @ rows.T, 1).clip(-1, 1)
    return upper + upper.T + np.eye(n)


def with_known_answer(rng, rows, weights=1.0, fixed=False):
    """A problem g and its solution x, the cosines between the rows, built from the conditions for a minimum.

    They ask that the gradient at the free elements be that of a semidefinite matrix which annihilates x.
    """
    units = rows / np.linalg.norm(rows, axis=1, keepdims=True)
    upper = np.triu(units @ units.T, 1)
    x = upper + upper.T + np.eye(len(rows))
    null = np.linalg.svd(units)[0][:, rows.shape[1] :]
    upper = np.triu(null * rng.uniform(0.5, 2, null.shape[1]) @ null.T, 1)
    return np.where(fixed, x, x - (upper + upper.T) / weights**2), x


def assert_valid(x, bound=0.0, slack=None):
    assert_array_equal(x, x.T)
    assert_array_equal(x.diagonal(), 1)
    assert abs(x).max() <= 1
    slack = 2e-15 * len(x) if slack is None else slack
    assert np.linalg.eigvalsh(x.astype(float))[0] >= bound - slack
    if bound > 0:
        np.linalg.cholesky(x)


def assert_optimal(x, g, bound=0.0, weights=1.0, tolerance=1e-6):
    """The gradient, given the one diagonal that can do, is semidefinite and annihilates X - bound I."""
    inside = x - bound * np.eye(len(x))
    squares = np.broadcast_to(weights, x.shape) ** 2.0 * ~np.eye(len(x), dtype=bool)
    multiplier = squares * (x - g)
    multiplier -= np.diag((multiplier * inside).sum(axis=1) / (1 - bound))
    scale = tolerance * len(x) * max(squares.max(), abs(multiplier).max())
    assert np.linalg.eigvalsh(multiplier)[0] >= -scale
    assert abs(multiplier @ inside).max() <= scale


def alternating_projections(g, fixed=False, bound=0.0):
    """Higham's method of 2002, run until it stands still."""
    kept = fixed | np.eye(len(g), dtype=bool)
    x, correction = g, 0
    for _ in range(20000):
        values, vectors = np.linalg.eigh(x - correction)
        projected = vectors * np.maximum(values, bound) @ vectors.T
        correction, x = projected - (x - correction), np.where(kept, g, projected)
        if abs(x - projected).max() < 1e-11:
            return x
    raise AssertionError("the oracle did not converge")


def decaying(n, rate=0.05):
    """The correlations of forward rates in Rebonato's examples."""
    return 0.5 + 0.5 * np.exp(-rate * abs(np.subtract.outer(np.arange(n), np.arange(n))))


def from_loadings(loadings):
    x = np.asarray(loadings, float) @ np.asarray(loadings, float).T
    np.fill_diagonal(x, 1)
    return x


def misfit(flat, g, k, weights=1.0):
    """The weighted sum of squares and its gradient, for the first k columns of rows scaled to length 1.

    A further column lets those be shorter. It takes complex arguments, for exact derivatives.
    """
    rows = flat.reshape(len(g), -1)
    lengths = np.sqrt((rows * rows).sum(axis=1, keepdims=True))
    units, slopes = rows / lengths, np.zeros_like(rows)
    errors = (units[:, :k] @ units[:, :k].T - g) * ~np.eye(len(g), dtype=bool)
    slopes[:, :k] = 4 * (weights**2 * errors) @ units[:, :k]
    gradient = (slopes - (slopes * units).sum(axis=1, keepdims=True) * units) / lengths
    return ((weights * errors) ** 2).sum(), gradient.ravel()


def assert_local_minimum(loadings, g, has_specific, weights=1.0):
    """The gradient vanishes, and the whole Hessian, formed by complex steps, has no negative eigenvalue."""
    k, left = loadings.shape[1], 1 - (loadings**2).sum(axis=1, keepdims=True)
    assert left.min() >= 0 if has_specific else abs(left).max() < 1e-14
    flat = (np.hstack([loadings, np.sqrt(left)]) if has_specific else loadings).ravel()
    hessian = [misfit(flat + 1e-30j * step, g, k, weights)[1].imag * 1e30 for step in np.eye(len(flat))]
    scale = len(g) * max(abs(g).max(), 1)
    assert abs(misfit(flat, g, k, weights)[1]).max() < 1e-6 * scale
    assert np.linalg.eigvalsh(hessian)[0] > -1e-6 * scale
