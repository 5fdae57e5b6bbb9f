import math
from collections import Counter
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from corrshim._core import significance
from corrshim._core.significance import adjusted, fisher_interval, kendall_test, t_test, tie_sums

seeds = st.integers(0, 10**6)
ALTERNATIVES = ["two-sided", "less", "greater"]
alternatives = st.sampled_from(ALTERNATIVES)
NO_TIES = np.zeros((3, 1))


@settings(max_examples=25)
@given(seeds, st.integers(3, 60), alternatives, st.sampled_from([0.3, 0.95, 0.999]))
def test_pearson_and_spearman_agree_with_scipy(seed, n, alternative, level):
    x, y = np.random.default_rng(seed).normal(size=(2, n))
    pearson = stats.pearsonr(x, y + x / 2, alternative=alternative)
    spearman = stats.spearmanr(x, y, alternative=alternative)
    r = np.array([pearson.statistic, spearman.statistic])
    assert_allclose(t_test(r, np.full(2, n - 2), alternative), [pearson.pvalue, spearman.pvalue], rtol=1e-9)
    found = fisher_interval(r[:1], np.array([n]), "pearson", alternative, level)
    assert_allclose(np.ravel(found), pearson.confidence_interval(level), rtol=0, atol=1e-14)


def test_the_t_test_keeps_its_digits_far_into_the_tail():
    df, depth = np.meshgrid([25, 41, 300, 4998, 10**7], [3, 30, 430, 450, 690, 725])
    r = np.minimum(np.sqrt(-np.expm1(-2 * depth / df)), 1 - 2.0**-53)
    with mpmath.workdps(40):
        half = [
            float(mpmath.betainc(d / 2, 0.5, 0, 1 - mpmath.mpf(each) ** 2, regularized=True) / 2)
            for each, d in zip(r.ravel().tolist(), df.ravel().tolist(), strict=True)
        ]
    half = np.reshape(half, r.shape)
    assert 0 < half.min() < 1e-315
    assert_allclose(t_test(r, df, "greater"), half, rtol=1e-12, atol=1e-323)
    assert_allclose(t_test(-r, df, "less"), half, rtol=1e-12, atol=1e-323)
    assert_allclose(t_test(-r, df, "two-sided"), 2 * half, rtol=1e-12, atol=1e-323)
    assert_allclose(t_test(r, df, "less"), 1 - half, rtol=1e-14)


def test_the_t_test_at_the_edges():
    r, df = np.array([1, -1, 0, np.nan, 0.5, 1, 0.5]), np.array([1, 9, 9, 9, 0, -1, np.nan])
    assert_array_equal(t_test(r, df, "two-sided"), [0, 0, 1] + [np.nan] * 4)
    assert_array_equal(t_test(r, df, "greater"), [0, 1, 0.5] + [np.nan] * 4)
    assert_array_equal(t_test(r, df, "less"), [1, 0, 0.5] + [np.nan] * 4)


@settings(max_examples=30)
@given(seeds, st.integers(2, 50), alternatives, st.sampled_from([0, 0.2]))
def test_kendall_agrees_with_scipy_pair_by_pair(seed, n, alternative, missing):
    rng = np.random.default_rng(seed)
    data = rng.normal(size=(5, n)) + rng.normal(size=n) * rng.normal(size=(5, 1))
    data[1::2] = np.round(data[1::2] * rng.choice([0.5, 3, 100], (2, 1)))
    data[rng.random(data.shape) < missing] = np.nan
    x, y = data[:2], data[2:]
    tau, rows, right = np.full((3, 2, 3), np.nan)
    for j, i in np.ndindex(2, 3):
        shared = ~np.isnan(x[j] + y[i])
        rows[j, i] = shared.sum()
        if rows[j, i] > 1:
            tau[j, i], right[j, i] = stats.kendalltau(x[j, shared], y[i, shared], alternative=alternative)
    x_ties = tie_sums(x, ~np.isnan(y) if missing else None)
    y_ties = tie_sums(y, ~np.isnan(x) if missing else None).transpose(0, 2, 1)
    assert_allclose(kendall_test(tau, rows, x_ties, y_ties, alternative), right, rtol=1e-12)


@pytest.mark.parametrize("n", [6, 33, 34, 170, 400])
def test_kendall_is_exact_where_scipy_is(n):
    x = np.arange(n)
    for swaps in range(3):
        y = x.copy()
        y[: 2 * swaps] ^= 1
        for sign, alternative in [(1, "two-sided"), (1, "less"), (-1, "less"), (1, "greater")]:
            tau, right = stats.kendalltau(x, sign * y, alternative=alternative)
            found = kendall_test(np.array([tau]), np.array([n]), NO_TIES, NO_TIES, alternative)
            assert_allclose(found, right, rtol=1e-12)


def published_variance(t, u):
    """Of Kendall's score, exactly, for groups of equal values with the sizes t and u."""
    n = sum(t)
    (a, b, c), (d, e, f), (pairs, triples, whole) = (
        [
            sum(k * (k - 1) * factor(k) for k in sizes)
            for factor in (lambda k: 1, lambda k: k - 2, lambda k: 2 * k + 5)
        ]
        for sizes in (t, u, [n])
    )
    return Fraction(whole - c - f, 18) + Fraction(b * e, 9 * triples) + Fraction(a * d, 2 * pairs)


def test_kendall_does_not_cancel_when_nearly_all_is_tied():
    n = 400_003
    x = np.zeros((2, n))
    x[0, :2], x[1, 2:5] = 1, [1, 2, 2]
    ties = tie_sums(x, ~np.isnan(x))
    tau = -6 / math.sqrt(2 * (n - 2) * (3 * (n - 3) + 2))
    found = kendall_test(np.array([tau]), np.array([n]), ties[:, 0, 1:], ties[:, 1, :1], "less")
    right = stats.norm.cdf(-6 / math.sqrt(published_variance([2, n - 2], [1, 2, n - 3])))
    assert_allclose(found, right, rtol=1e-14)


@pytest.mark.parametrize(("p", "q", "n"), [(3, 70, 40), (60, 2, 600), (2, 2, 0), (2, 2, 1)])
def test_tie_sums_agree_with_counting(p, q, n, monkeypatch):
    monkeypatch.setattr(significance, "_MARKS_AT_ONCE", 1)
    rng = np.random.default_rng(n)
    x = np.floor(rng.random((p, n)) * rng.choice([1, 2, 30, 1000, 1e15], (p, 1)))
    x = x + 1j * (rng.random((p, n)) < 0.1) * 2.0**-60
    x[rng.random((p, n)) < 0.1] = np.nan
    partners = rng.random((q, n)) < 0.8
    pairs, tied, triples = tie_sums(x, partners)
    for j, i in np.ndindex(p, q):
        sizes = Counter(x[j, partners[i] & ~np.isnan(x[j])].tolist()).values()
        rows = sum(sizes)
        assert pairs[j, i] == sum(t * (t - 1) for t in sizes)
        assert triples[j, i] + pairs[j, i] * (rows - tied[j, i]) == sum(
            t * (t - 1) * (rows - t) for t in sizes
        )


@pytest.mark.parametrize(("method", "variance"), [("spearman", 1.18 / 17), ("kendall", 0.437 / 16)])
def test_the_published_variances(method, variance):
    reach = stats.norm.ppf(0.95) * math.sqrt(variance)
    low, high = np.tanh(math.log(2) + np.array([-reach, reach]))  # atanh(0.6) is log(2)
    r, n = np.array([0.6]), np.array([20])
    assert_allclose(np.ravel(fisher_interval(r, n, method, "two-sided", 0.9)), [low, high], rtol=1e-14)
    assert_allclose(np.ravel(fisher_interval(r, n, method, "less", 0.95)), [-1, high], rtol=1e-14)
    assert_allclose(np.ravel(fisher_interval(r, n, method, "greater", 0.95)), [low, 1], rtol=1e-14)


@pytest.mark.parametrize(("method", "few"), [("pearson", 3), ("spearman", 3), ("kendall", 4)])
def test_intervals_at_the_edges(method, few):
    r, n = np.array([1, -1, 1, 0.2, np.nan, np.nan]), np.array([few + 1, 9, few, 2, 9, 0])
    low, high = fisher_interval(r, n, method, "two-sided", 0.95)
    assert_array_equal(low, [1, -1, -1, -1, np.nan, np.nan])
    assert_array_equal(high, [1, -1, 1, 1, np.nan, np.nan])
    for alternative in ALTERNATIVES:
        assert np.isnan(fisher_interval(r[4:], n[4:], method, alternative, 0.95)).all()


@settings(max_examples=40)
@given(st.lists(st.floats(0, 1) | st.sampled_from([np.nan, 0.01, 0.02]), max_size=12))
def test_adjustments_agree_with_their_definitions(values):
    p, tests = np.array(values), sorted(each for each in values if not math.isnan(each))
    m = len(tests)
    definitions = {
        "bonferroni": lambda own: own * m,
        "holm": lambda own: max((m - i) * each for i, each in enumerate(tests) if each <= own),
        "fdr_bh": lambda own: min(m / (i + 1) * each for i, each in enumerate(tests) if each >= own),
    }
    for name, definition in definitions.items():
        right = [own if math.isnan(own) else min(definition(own), 1) for own in values]
        assert_allclose(adjusted(p, name), right, rtol=1e-15)
    if tests:
        assert_allclose(adjusted(np.array(tests), "fdr_bh"), stats.false_discovery_control(tests), rtol=1e-15)
