"""A perfect Pearson's r is exactly 1 or -1, and one that is nearly perfect is not."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import corrshim
from corrshim import imsl
from imsl_fortran import Corvc, unwarned
from oracles import Exact
from padded import call

pytestmark = pytest.mark.usefixtures("both_ways")

seeds = st.integers(0, 2**32)


def nag(routine, x, **given):
    n, m = x.shape
    products = {"v": (m, m)} if routine == "G02BXF" else {"ssp": (m, m)}
    return call(routine, {"xbar": m, "std": m, "r": (m, m)} | products, n=n, m=m, x=x, **given)["r"]


def in_pieces(x):
    corvc = Corvc(x.shape[1], icopt=2)
    corvc(1, x[:1])
    return corvc(3, x[1:])


WAYS = {
    "corr": corrshim.corr,
    "pairwise": lambda x: corrshim.corr(x, missing="pairwise"),
    "weighted": lambda x: corrshim.corr(x, weights=np.linspace(0.1, 3, len(x))),
    "Moments": lambda x: corrshim.Moments.of(x).corr(),
    "G02BAF": lambda x: nag("G02BAF", x),
    "G02BXF": lambda x: nag("G02BXF", x, weight="U", wt=None),
    "CORVC": lambda x: Corvc(x.shape[1], icopt=2)(0, x),
    "C Stat": lambda x: imsl.imsls_d_covariances(*x.shape, x, imsl.IMSLS_CORRELATION_MATRIX),
}
every_way = pytest.mark.parametrize("correlate", WAYS.values(), ids=WAYS)


@pytest.mark.parametrize("correlate", [*WAYS.values(), in_pieces], ids=[*WAYS, "pieces"])
@settings(max_examples=15)
@given(seeds, st.sampled_from([2, 9, 300]), st.sampled_from([1, 1e-200, 1e200]))
def test_any_two_rows(correlate, seed, columns, scale):
    x = np.random.default_rng(seed).normal(size=(2, columns)) * scale
    assert_array_equal(correlate(x), np.outer(*[np.sign(x[1] - x[0])] * 2))


@every_way
@settings(max_examples=25)
@given(
    seeds,
    st.sampled_from([(3, 5), (50, 6), (1000, 17), (3000, 40), (40, 270)]),
    st.sampled_from([0, 1e9]),
    st.sampled_from([1, 1e-200]),
    st.sampled_from([1, 3, None]),
)
def test_copies_negatives_and_multiples(correlate, seed, shape, offset, scale, decimals):
    random = np.random.default_rng(seed)
    x = random.normal(size=shape)
    x = (
        offset + (x if decimals is None else x.round(decimals) + np.arange(shape[0])[:, None] % 3 * 9)
    ) * scale
    places, factors = random.permutation(shape[1])[:4], np.array([1, 1, -1, 0.25])
    x[:, places] = x[:, places[:1]] * factors
    assert_array_equal(correlate(x)[np.ix_(places, places)], np.sign(np.outer(factors, factors)))


@every_way
@pytest.mark.parametrize("shape", [(7, 3), (2000, 12), (30, 300)])
def test_columns_that_all_lie_on_lines(correlate, shape):
    random = np.random.default_rng(0)
    slopes = random.choice([-1, 1], shape[1]) * random.integers(1, 99, shape[1])
    x = random.integers(0, 999, (shape[0], 1)) * slopes + random.integers(-99, 99, shape[1])
    assert_array_equal(correlate(x.astype(float)), np.sign(np.outer(slopes, slopes)))


@every_way
@pytest.mark.parametrize("columns", [3, 8])
@pytest.mark.parametrize("noise", [3e-8, 1e-7, 3e-7])
def test_a_nearly_perfect_coefficient_keeps_its_distance(correlate, columns, noise):
    random = np.random.default_rng(1)
    x = random.normal(size=(200, 1)) + noise * random.normal(size=(200, columns))
    x[:, -1] = -x[:, 1]
    r = correlate(x)
    weights = np.linspace(0.1, 3, len(x)) if correlate is WAYS["weighted"] else None
    assert_allclose(r, Exact(x, weights=weights).correlation(), rtol=0, atol=2.0**-51)
    assert r[1, -1] == -1


@given(seeds, st.sampled_from([5, 400]))
def test_pairs_that_are_perfect_in_the_rows_they_share(seed, rows):
    random = np.random.default_rng(seed)
    x = random.normal(size=(rows + 3, 1)) * [1, -1, 2, 0] + random.normal(size=(rows + 3, 1)) * [0, 0, 0, 1]
    x[0, 0] = x[1, 1] = x[2, 2] = x[5:, 3] = x[:3, 3] = np.nan
    x[0, 1:3] *= 1000
    signs = np.array([1, -1, 1, np.sign((x[3, 0] - x[4, 0]) * (x[3, 3] - x[4, 3]))])
    pairwise = corrshim.corr(x, missing="pairwise"), corrshim.Moments.of(x, missing="pairwise").corr()
    for r in (*pairwise, corrshim.corr(x, missing="listwise"), Corvc(4, icopt=2, mopt=3)(0, x)):
        assert_array_equal(r, np.outer(signs, signs))


@pytest.mark.parametrize("mopt", [1, 2])
@given(seeds)
def test_a_gap_elsewhere_does_not_matter_to_a_copy(mopt, seed):
    x = np.random.default_rng(seed).normal(size=(20, 3))
    x[:, 1], x[0, 2] = -x[:, 0], np.nan
    with unwarned():
        assert Corvc(3, icopt=2, mopt=mopt)(0, x)[0, 1] == -1


@given(seeds)
def test_integers_past_the_digits_of_a_float(seed):
    steps = np.random.default_rng(seed).permutation(99)[:20]
    assert corrshim.corr(np.c_[2**62 + steps, 5 - 3 * steps])[0, 1] == -1


@given(seeds, st.sampled_from(["G02CAF", "G02CBF"]))
def test_a_line_through_all_its_points(seed, routine):
    x = np.random.default_rng(seed).normal(size=30)
    for y, r in [(x, 1), (-x, -1), (1.8 * x + 32, 1)]:
        assert call(routine, {"result": 20}, n=30, x=x, y=y)["result"][4] == r


@pytest.mark.parametrize("m", [4, 200])
def test_sums_of_a_copy_that_the_caller_keeps(m):
    variances = np.random.default_rng(2).uniform(1, 9, m // 2).repeat(2)
    sums = np.diag(variances) - np.diag(variances[1:] * (np.arange(1, m) % 2), 1)
    packed = sums.T[np.tril_indices(m)]
    corrshim.nag.g02bwf(m, packed, 0)
    assert_array_equal(packed, np.sign(sums).T[np.tril_indices(m)])
