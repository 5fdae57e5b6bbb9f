"""Confidence intervals hold the true correlation of normal data as often as they claim."""

import math

import numpy as np
import pytest
from scipy import stats

from corrshim import corr_test
from corrshim._core.significance import fisher_interval

SAMPLES = 4000
LEVEL = 0.95
# Four standard errors of a share: 0.014.
CHANCE = 4 * math.sqrt(LEVEL * (1 - LEVEL) / SAMPLES)


def pearson(x, y):
    x, y = x - x.mean(axis=0), y - y.mean(axis=0)
    return (x * y).sum(axis=0) / np.sqrt((x * x).sum(axis=0) * (y * y).sum(axis=0))


def spearman(x, y):
    return pearson(x.argsort(axis=0).argsort(axis=0), y.argsort(axis=0).argsort(axis=0))


def kendall(x, y):
    y = np.take_along_axis(y, x.argsort(axis=0), axis=0)
    concordant = sum((y[i] > y[:i]).sum(axis=0) for i in range(len(y)))
    return 2 * concordant / math.comb(len(y), 2) - 1


@pytest.mark.parametrize("n", [20, 50, 100])
@pytest.mark.parametrize("rho", [0, 0.4, -0.7])
def test_intervals_cover_as_they_claim(n, rho):
    x, noise = np.random.default_rng([n, int(100 * abs(rho))]).normal(size=(2, n, SAMPLES))
    y = rho * x + math.sqrt(1 - rho**2) * noise
    truths = {pearson: rho, spearman: 6 / math.pi * math.asin(rho / 2), kendall: 2 / math.pi * math.asin(rho)}
    for method, truth in truths.items():
        r = method(x, y)
        for alternative in ["two-sided", "less", "greater"]:
            low, high = fisher_interval(r, np.full(SAMPLES, n), method.__name__, alternative, LEVEL)
            covered = np.mean((low <= truth) & (truth <= high))
            # z is biased by about rho / (2 sqrt(n)) of its deviation, which moves misses from one side to
            # the other. The normal density at a one-sided limit is 0.103.
            moved = 0 if alternative == "two-sided" else 0.103 * abs(rho) / (2 * math.sqrt(n))
            assert abs(covered - LEVEL) < CHANCE + moved, (method.__name__, alternative, covered)


@pytest.mark.parametrize("given", [None, [0, 1]])
def test_corr_test_covers_with_gaps_and_with_columns_held_fixed(given):
    rng, rho, pairs, covered, rejected = np.random.default_rng(1), 0.5, 50, [], []
    for _ in range(SAMPLES // pairs):
        (x, noise), fixed = rng.normal(size=(2, 25, pairs)), rng.normal(size=(25, 2))
        both = np.stack([x, rho * x + math.sqrt(1 - rho**2) * noise])
        if given:
            both += fixed @ rng.normal(size=(2, pairs))
        x, y = np.where(rng.random(both.shape) < 0.1, np.nan, both)
        test = corr_test(np.c_[fixed, x] if given else x, y, given=given, missing="pairwise")
        covered.append(((test.low <= rho) & (rho <= test.high)).diagonal())
        rejected.append(np.roll(test.p, 1, axis=0).diagonal() < 1 - LEVEL)  # these pairs are unrelated
    assert abs(np.mean(covered) - LEVEL) < CHANCE
    assert abs(np.mean(rejected) - (1 - LEVEL)) < CHANCE


@pytest.mark.parametrize("method", ["spearman", "kendall"])
@pytest.mark.parametrize(("levels", "rho"), [(2, 0), (3, 0), (5, 0), (5, 0.5)])
def test_intervals_cover_for_a_few_ordered_categories(levels, rho, method):
    """With two or three categories that are related they fall short, as docs/analysis.md says."""
    cuts = stats.norm.ppf(np.arange(1, levels) / levels)
    rng, pairs = np.random.default_rng(levels), 20

    def draw(*shape):
        x, noise = rng.normal(size=(2, *shape))
        return cuts.searchsorted(x), cuts.searchsorted(rho * x + math.sqrt(1 - rho**2) * noise)

    truth = {"spearman": stats.spearmanr, "kendall": stats.kendalltau}[method](*draw(200_000))[0]
    tests = (corr_test(*draw(60, pairs), method=method) for _ in range(SAMPLES // 2 // pairs))
    covered = np.mean([((test.low <= truth) & (truth <= test.high)).diagonal() for test in tests])
    assert abs(covered - LEVEL) < CHANCE * math.sqrt(2)
