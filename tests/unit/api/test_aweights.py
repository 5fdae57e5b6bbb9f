"""NumPy's kind of weights, and the warning that points to them."""

import warnings
from fractions import Fraction
from functools import reduce

import dask.array as da
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose

import corrshim
from corrshim import Moments, corr, cov
from oracles import Exact

NAN = np.nan
X = np.random.default_rng(1).normal(size=(8, 3))
W = np.array([3.0, 1, 4, 1, 5, 9, 2, 6])


def exact(x, missing, a, f, ddof):
    """NumPy's formula in fractions, for each pair in its own rows."""
    scatter, result = Exact(x, missing, a / a.max(), f).scatter(), np.full((x.shape[1],) * 2, NAN)
    for j, k in np.ndindex(result.shape):
        rows = ~np.isnan(x[:, [j, k]] if missing == "pairwise" else x).any(axis=1)
        terms = [(int(m), Fraction(w)) for m, w in zip(f[rows], a[rows] / a.max(), strict=True)]
        if total := sum(m * w for m, w in terms):
            divisor = total - ddof * sum(m * w * w for m, w in terms) / total
            result[j, k] = scatter[j, k] / float(divisor) if divisor > 0 else NAN
    return result


@given(
    arrays(float, 8, elements=st.floats(0.01, 100)),
    arrays(int, 8, elements=st.integers(1, 3)),
    st.integers(0, 1),
)
def test_agrees_with_numpy_at_any_scale(a, f, ddof):
    expected = np.cov(X.T, aweights=a, fweights=f, ddof=ddof)
    for scale in 1, 1e-300, 1e300:
        assert_allclose(cov(X, aweights=a * scale, frequencies=f, ddof=ddof), expected, rtol=0, atol=1e-11)


@given(
    arrays(bool, X.shape, elements=st.sampled_from([False, False, False, True]), fill=st.nothing()),
    arrays(float, 8, elements=st.sampled_from([0, 1, 3, 2.0**-60, 2.0**70]), fill=st.nothing()).filter(
        np.any
    ),
    arrays(int, 8, elements=st.sampled_from([1, 1, 2])),
    st.sampled_from(["listwise", "pairwise"]),
    st.integers(0, 8),
)
def test_gaps_and_a_weight_that_dwarfs_the_rest(gaps, a, f, missing, cut):
    x = np.where(gaps, NAN, X)
    expected = exact(x, missing, a, f, 1)
    parts = (
        Moments.of(x[s], missing=missing, aweights=a[s], frequencies=f[s]) for s in (np.s_[:cut], np.s_[cut:])
    )
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        whole, merged = cov(x, missing=missing, aweights=a, frequencies=f), reduce(Moments.merge, parts).cov()
        block = cov(x[:, :1], x[:, 1:], missing=missing, aweights=a, frequencies=f)
    assert {w.category for w in issued} == (
        {corrshim.TooFewValuesWarning} if np.isnan(whole).any() else set()
    )
    for found, wanted in [(whole, expected), (merged, expected), (block, expected[:1, 1:])]:
        assert_allclose(found, wanted, rtol=0, atol=1e-13)


def test_many_weights_that_each_dwarf_the_next():
    rng = np.random.default_rng(2)
    x, a = np.where(rng.random((40, 6)) < 0.6, NAN, rng.normal(size=(40, 6))), 2.0 ** (-20.0 * np.arange(40))
    x[-3:] = rng.normal(size=(3, 6))
    expected = exact(x, "pairwise", a, np.ones(40, int), 1)
    assert_allclose(cov(x, missing="pairwise", aweights=a), expected, rtol=0, atol=1e-13)


def test_in_blocks_and_in_correlations():
    expected = np.cov(X.T, aweights=W)
    assert_allclose(cov(da.from_array(X, chunks=3), aweights=W), expected)
    assert_allclose(corr(X, aweights=W), expected / np.sqrt(np.outer(*[expected.diagonal()] * 2)))


@pytest.mark.parametrize(
    "call",
    [
        lambda w: cov(X, weights=w),
        lambda w: cov(X, weights=w.round(3).astype(np.float32)),
        lambda w: cov(X[:, 0], X, weights=w),
        lambda w: cov(np.where(X > 1, NAN, X), weights=w, missing="listwise"),
        lambda w: cov(da.from_array(X, chunks=3), weights=w),
        lambda w: Moments.of(X[:3], weights=w[:3]).merge(Moments.of(X[3:], weights=w[3:])).cov(),
    ],
)
def test_weights_that_sum_to_one_draw_a_warning(call):
    with pytest.warns(corrshim.NormalisedWeightsWarning, match="8 times smaller.*`aweights`") as issued:
        shares = call(W / W.sum())
    assert [w.filename for w in issued] == [__file__]
    assert_allclose(2 * shares, call(2 * W / W.sum()), rtol=0.02)


def test_no_warning_where_the_scale_does_not_matter():
    assert_allclose(corr(X, weights=W / W.sum()), corr(X, weights=W))
    assert_allclose(cov(X, aweights=W / W.sum()), np.cov(X.T, aweights=W))


def test_bad_aweights_are_named():
    with pytest.raises(ValueError, match="weights and aweights exclude each other"):
        cov(X, weights=W, aweights=W)
    with pytest.raises(ValueError, match=r"aweights\[0\] is -3"):
        cov(X, aweights=-W)
    with pytest.raises(ValueError, match="aweights must have one value for each of the 8 rows"):
        corr(X, aweights=W[1:])
    with pytest.raises(ValueError, match="aweights with moments that have none"):
        Moments.of(X, aweights=W).merge(Moments.of(X, weights=W))
