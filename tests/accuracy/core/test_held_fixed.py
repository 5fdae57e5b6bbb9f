"""Partial correlations from the data, against exact arithmetic in each pair's own rows."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from corrshim._core import held_fixed
from corrshim._core.held_fixed import partial_of_data

both_deletions = pytest.mark.parametrize("pairwise", [False, True])


def exact_pair(columns, method):
    """The partial correlation of the last two variables, and the rank of the others."""
    if method == "spearman":
        values = [[int((each < v).sum() + (each <= v).sum()) for v in each] for each in columns]
    else:
        values = [[Fraction(v.real) + Fraction(v.imag) for v in each] for each in columns.tolist()]
        units = [max((v.denominator for v in each), default=1) for each in values]
        values = [[int(v * unit) for v in each] for each, unit in zip(values, units, strict=True)]
    a = np.array(values, object)
    sums, rank, last = a.shape[1] * (a @ a.T) - np.outer(a.sum(axis=1), a.sum(axis=1)), 0, 1
    for j in range(len(a) - 2):  # Bareiss's elimination, in whole numbers
        if pivot := sums[j, j]:
            sums, rank, last = (sums * pivot - np.outer(sums[j], sums[j])) // last, rank + 1, pivot
    (xx, xy), (_, yy) = sums[-2:, -2:]
    return (math.sqrt(xy * xy / (xx * yy)) * (1 if xy > 0 else -1) if xx * yy else np.nan), rank


def check(x, y, fixed, method="pearson", pairwise=True, tolerance=1e-12):
    inputs = [each for each in (x, y, fixed) if each is not None]
    copies = [each.copy() for each in inputs]
    found = partial_of_data(x, y, fixed, method, pairwise)
    for each, copy in zip(inputs, copies, strict=True):
        assert_array_equal(each, copy)
    if y is None:
        y = x
        assert_array_equal(found.r, found.r.T)
        assert_array_equal(found.r.diagonal()[~np.isnan(found.r.diagonal())], 1)
    assert found.r.shape == (len(x), len(y))
    assert not (abs(found.r) > 1).any()
    for j, i in np.ndindex(found.r.shape):
        columns = np.vstack([fixed, x[j], y[i]])
        columns = columns[:, ~np.isnan(columns).any(axis=0)] if pairwise else columns
        if np.isnan(columns).any() or (method == "pearson" and np.isinf(columns).any()):
            assert np.isnan(found.r[j, i])
            continue
        r, rank = exact_pair(columns, method)
        assert found.r[j, i] == pytest.approx(r, rel=0, abs=tolerance, nan_ok=True)
        assert np.broadcast_to(found.rank, found.r.shape)[j, i] == rank
    return found


def with_gaps(x, rng, share=0.15):
    return np.where(rng.random(x.shape) < share, np.nan, x)


@settings(max_examples=80)
@given(st.integers(0, 10**6), st.sampled_from(["pearson", "spearman"]), st.sampled_from([True, True, False]))
def test_agrees_with_exact_arithmetic(seed, method, pairwise):
    rng = np.random.default_rng(seed)
    n, k = rng.choice([0, 1, 2, 4, 7, 12, 25, 25]), rng.integers(4)
    level = rng.integers(3, size=n)
    kinds = np.vstack([rng.normal(size=(7, n)), level, level == np.arange(3)[:, None], np.full(n, 0.1)])
    data = kinds[rng.integers(len(kinds), size=k + 5)]
    data[rng.random(data.shape) < rng.choice([0, 0, 0.02])] = rng.choice([np.inf, -np.inf])
    x = with_gaps(data[k:], rng, rng.choice([0.02, 0.2]))
    split = rng.integers(5)
    check(x[:split] if split else x, x[split:] if split else None, data[:k], method, pairwise, 1e-11)


@pytest.mark.parametrize("method", ["pearson", "spearman"])
def test_many_blocks_shared_gaps_and_a_full_set_of_dummies(method, monkeypatch):
    monkeypatch.setattr(held_fixed, "_SUMS_AT_ONCE", 200)
    rng = np.random.default_rng(0)
    x = rng.normal(size=(9, 24))
    x[:8:2, :3], x[1::2] = np.nan, with_gaps(x[1::2], rng)
    fixed = np.vstack([np.arange(24) % 3 == np.arange(3)[:, None], np.ones(24), rng.normal(size=24)])
    assert_array_equal(check(x, None, fixed, method).rank, 3)


@both_deletions
def test_powers_of_the_year_keep_their_digits(pairwise):
    rng, year = np.random.default_rng(1), np.arange(1990.0, 2025)
    x = rng.normal(size=(3, 35)) + ((year - 2000) / 10) ** 3
    x[2] = (year - 2007) ** 3
    x = with_gaps(x, rng) if pairwise else x
    check(x, None, year ** np.arange(1, 4)[:, None], pairwise=pairwise, tolerance=1e-10)


@both_deletions
@pytest.mark.parametrize("kind", ["offset", "units", "low digits", "outliers"])
def test_awkward_data(kind, pairwise):
    rng = np.random.default_rng(2)
    data = rng.integers(-100, 100, (5, 20)).astype(float)
    if kind == "offset":
        data += 2.0**52
    elif kind == "units":
        data *= np.array([1e306, 5e-324, 1e-300, 1.7e306, 1e-310])[:, None]
    elif kind == "low digits":
        data = 2.0**62 + 1024 * (data > 50) + 1j * data
    else:
        data[0, 0], data[3, 1], data[4, 2] = 1e200, 1e13, -1e7
        data[2, :3] = np.nan
    x = with_gaps(data[2:], rng) if pairwise else data[2:]
    check(x, None, data[:2], pairwise=pairwise)


@both_deletions
@pytest.mark.parametrize(("dtype", "offset"), [(np.float64, 0), (np.float64, 1e9), (np.float32, 100)])
def test_rounding_is_not_taken_for_spread(dtype, offset, pairwise):
    rng = np.random.default_rng(3)
    a, b, free = rng.normal(size=(3, 500)).astype(dtype)
    fixed = np.array([a + dtype(offset), b, a / 3 + b / 7], float)
    x = np.array([free, a * dtype(0.7) - b, b / 3 + dtype(offset)], float)
    x = with_gaps(x, rng) if pairwise else x
    found = partial_of_data(x, None, fixed, "pearson", pairwise)
    assert_array_equal(found.r.ravel(), [1] + [np.nan] * 8)
    assert_array_equal(found.rank, 2)


@both_deletions
def test_a_perfect_partial_correlation_is_exact(pairwise):
    rng = np.random.default_rng(4)
    fixed, x = rng.normal(size=(2, 50)), rng.normal(size=(1, 50))
    y = rng.normal(size=(20, 2)) @ fixed - rng.uniform(1, 9, (20, 1)) * x
    assert_array_equal(
        partial_of_data(x, with_gaps(y, rng) if pairwise else y, fixed, "pearson", pairwise).r, -1
    )
