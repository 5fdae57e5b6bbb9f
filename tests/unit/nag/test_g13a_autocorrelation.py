"""G13ABF."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim._core.serial import lagged_products
from padded import assert_published, call, untouched
from published import cases_of
from summary_oracles import Exact, autocorrelations, awkward


def correlate(x, nk, routine="g13abf"):
    return call(routine, {"r": max(nk, 1)}, scalars=["xm", "xv", "stat"], x=x, nx=len(x), nk=nk)


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G13ABF"))
def test_published_example(case):
    assert_published(correlate(case["inputs"]["x"], case["inputs"]["nk"]), case)


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.sampled_from([1, 5, 48, 49, 70]), st.sampled_from([1, 2, 30]))
def test_against_the_definitions(seed, nk, more):
    n = nk + more
    x = awkward(np.random.default_rng(seed), (n,))
    results, exact, r = correlate(x, nk), Exact.of(x, [1] * n), autocorrelations(x, range(1, nk + 1))
    assert_allclose(results["r"], r, rtol=0, atol=2e-15)
    expected = float(exact.mean), float(exact.sums[0] / (n - 1)), n * r @ r
    assert_allclose([results[name] for name in ("xm", "xv", "stat")], expected, rtol=1e-13, atol=1e-323)


@pytest.mark.parametrize("nk", [3, 299_970])
def test_a_long_series(nk):
    n, lags = 300_000, np.arange(1, nk + 1)
    r = correlate(2.0**52 + np.arange(n) % 2, nk)["r"]
    assert_allclose(r, np.where(lags % 2, -1, 1) * (n - lags) / n, rtol=0, atol=2e-14)


@pytest.mark.parametrize("lags", [3, 60])
def test_the_second_series_is_the_later(lags):
    x, y = np.random.default_rng(1).normal(size=(2, 64))
    assert_allclose(lagged_products(x, y, lags), [x[: 64 - k] @ y[k:] for k in range(lags + 1)], atol=1e-13)


@pytest.mark.parametrize("routine", ["g13abf", "g13abe"])
def test_a_constant_series(routine):
    results = correlate([0.375] * 3, 2, routine)
    assert [*results.pop("r"), *results.values()] == [0, 0, 0.375, 0, 0, 2]


@pytest.mark.parametrize("nk", [2, 60])
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_value_that_is_not_finite(bad, nk):
    results = correlate([*range(70), bad], nk)
    assert_array_equal([*results["r"], results["xm"], results["xv"], results["stat"]], np.nan)


@pytest.mark.parametrize("nk", [0, 3])
def test_a_lag_out_of_range(nk):
    results = correlate([1, 2, 6], nk)
    assert results["ifail"] == 1
    assert untouched(results)
