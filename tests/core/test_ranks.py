"""The five methods that rest on order, against exact arithmetic."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rank_oracles
from corrshim._core.kendall import kendall
from corrshim._core.ranks import spearman
from corrshim._core.robust import bradley, shevlyakov, signum
from corrshim._core.table import Missing, Table

METHODS = [spearman, kendall, signum, bradley, shevlyakov]
every_method = pytest.mark.parametrize("method", METHODS)
LARGEST = np.finfo(float).max
STEPS = st.integers(-4, 4)
KINDS = [
    STEPS.map(float),
    STEPS.map(lambda k: k * 0.1),
    STEPS.map(lambda k: 1 + k * 2.0**-52),
    STEPS.map(lambda k: k * 5e-324),
    STEPS.map(lambda k: k / 4 * LARGEST),
    st.floats(-10, 10),
    st.floats(),
    st.sampled_from([0.0, -0.0, 5e-324, -1e-323, 1.0, 1e17, 1e17 + 16, LARGEST, -LARGEST, np.inf, -np.inf]),
]


@st.composite
def tables(draw):
    rows, gap = draw(st.integers(0, 12)), st.just(np.nan)
    kinds = draw(st.lists(st.sampled_from(KINDS), min_size=1, max_size=3))
    x = np.array([draw(st.lists(kind, min_size=rows, max_size=rows)) for kind in kinds]).T
    for _ in range(draw(st.integers(0, rows)) * draw(st.booleans())):
        x[draw(st.integers(0, rows - 1)), draw(st.integers(0, len(kinds) - 1))] = draw(gap)
    return x


def check(method, x, missing=Missing.PROPAGATE):
    before = x.copy()
    r = method(Table.of(x), missing)
    expected = rank_oracles.matrix(getattr(rank_oracles, method.__name__), x, missing.value)
    np.testing.assert_allclose(r, expected, rtol=0, atol=1e-14)
    np.testing.assert_array_equal(r, r.T)
    np.testing.assert_array_equal(r.diagonal(), expected.diagonal())
    np.testing.assert_array_equal(x, before)
    assert not (np.abs(r) > 1).any()


@every_method
@settings(max_examples=150)
@given(tables(), st.sampled_from(Missing))
def test_any_offset_scale_ties_and_gaps(method, x, missing):
    check(method, x, missing)


@every_method
@pytest.mark.parametrize("missing", Missing)
@pytest.mark.parametrize("top", [np.int64(2**63 - 1), np.uint64(2**64 - 1), np.int64(-(2**62))])
def test_large_integers_keep_their_order_and_ties(method, missing, top):
    steps = np.random.default_rng(1).integers(0, [6, 3000, 2**61], (14, 3))
    check(method, top - steps.astype(top.dtype), missing)
