"""M-estimates of covariance by other means than ours: SciPy's constants, and plain reweighting."""

import functools

import numpy as np
from scipy import optimize, stats


@functools.cache
def huber_constants(m, eps):
    """a, b, c and the factor for consistency, from Huber's equations."""
    chi2 = stats.chi2(m)

    def band(k):
        a, b = max(m - k, 0), m + k
        ends = (a * chi2.pdf(a) if a else 0) + b * chi2.pdf(b)
        return chi2.cdf(b) - chi2.cdf(a) + 2 * ends / k - 1 / (1 - eps)

    def root(f, low, high):
        return optimize.brentq(f, low, high, xtol=1e-15)

    k = root(band, 1e-3, 100)
    a, b = max(m - k, 0), m + k
    c = root(lambda c: 2 * stats.norm.pdf(c) / c - 2 * stats.norm.sf(c) - eps / (1 - eps), 1e-3, 10)

    def clipped(s):
        inside = np.diff(stats.chi2.cdf([a / s, b / s], m + 2))[0]
        return a * chi2.cdf(a / s) + b * chi2.sf(b / s) + s * m * inside - m

    return a, b, c, root(clipped, 0.5, 5)


def huber_weights(t, a, b, c):
    return np.clip(t * t, a, b) / (t * t), np.minimum(1, c / t)


def distances(x, theta, cov):
    return np.sqrt(((x - theta) * np.linalg.solve(cov, (x - theta).T).T).sum(axis=1))


def reweighted(x, theta, cov, weights, v_is_u=False):
    """The location and covariance that the weights at these ones give. A solution gives itself."""
    u, w = weights(distances(x, theta, cov))
    return w @ x / w.sum(), (u * (x - theta).T) @ (x - theta) / (u.sum() if v_is_u else len(x))


def plain_steps(x, a, theta, weights, steps=300):
    """The covariance after Huber's steps without derivatives, for v = u and bounds of 0.9."""
    for _ in range(steps):
        z = (x - theta) @ a.T
        u, w = weights(np.linalg.norm(z, axis=1))
        h = (u * z.T) @ z / u.sum()
        s = np.clip(-np.tril(h, -1) - np.diag(h.diagonal() - 1) / 2, -0.9, 0.9)
        a, theta = a + s @ a, w @ x / w.sum()
    return np.linalg.inv(a.T @ a)


def huber(x, eps=0.1):
    """The location and covariance of G02HKF, for ordinary data."""
    x = np.asarray(x, float)
    *limits, factor = huber_constants(x.shape[1], eps)
    theta, cov = x.mean(axis=0) + 1e-3, np.atleast_2d(np.cov(x.T))
    for _ in range(20000):
        old = theta, cov
        theta, cov = reweighted(x, theta, cov, lambda t: huber_weights(t, *limits))
        size = abs(cov).max()
        if max(abs(cov - old[1]).max() / size, abs(theta - old[0]).max() / size**0.5) < 1e-13:
            return theta, factor * cov
    raise AssertionError("the oracle has not converged")


def huber_correlations(x, eps=0.1):
    cov = huber(x, eps)[1]
    return cov / np.sqrt(np.outer(cov.diagonal(), cov.diagonal()))


def heavy_tailed(seed, n, m):
    """Correlated data on a grid of 2**-16, so that an offset of 1e9 is added exactly."""
    rng = np.random.default_rng(seed)
    return np.round(rng.standard_t(3, (n, m)) @ (np.eye(m) + 0.5 * np.tri(m, k=-1).T) * 2**16) / 2**16
