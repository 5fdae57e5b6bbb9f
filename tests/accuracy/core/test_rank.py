"""The five methods that rest on order, against exact arithmetic."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import rank_oracles
from corrshim._core import kernels
from corrshim._core.rank.kendall import kendall
from corrshim._core.rank.median_based import bradley, shevlyakov, signum
from corrshim._core.rank.spearman import spearman
from corrshim._core.table import Missing, Table
from toolchain import unavailable


def uncompiled_kendall(table, missing):
    with mock.patch.object(kernels, "library", lambda: None):
        return kendall(table, missing)


every_method = pytest.mark.parametrize(
    "method", [spearman, kendall, uncompiled_kendall, signum, bradley, shevlyakov]
)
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
    rows = draw(st.integers(0, 12))
    kinds = draw(st.lists(st.sampled_from(KINDS), min_size=1, max_size=3))
    x = np.array([draw(st.lists(kind, min_size=rows, max_size=rows)) for kind in kinds]).T
    for _ in range(draw(st.integers(0, rows)) * draw(st.booleans())):
        x[draw(st.integers(0, rows - 1)), draw(st.integers(0, len(kinds) - 1))] = np.nan
    return x


def check(method, x, missing=Missing.PROPAGATE):
    before = x.copy()
    r = method(Table.of(x), missing)
    oracle = getattr(rank_oracles, method.__name__.removeprefix("uncompiled_"))
    expected = rank_oracles.matrix(oracle, x, missing.value)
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


def awkward_columns(rows, gaps):
    random = np.random.default_rng(rows)
    z = random.normal(size=(rows, 8)) + random.normal(size=(rows, 1))
    z[:, 1] = z[:, 1].round() * np.where(z[:, 0] > 0, 1, -1)  # zeros of both signs
    z[:, 2] = 1 + (z[:, 2] * 300).round() * 2.0**-52
    z[:, 3] = (z[:, 3] * 99).round() * 5e-324
    z[:, 4] = np.tanh(z[:, 4]) * LARGEST
    z[:2, 5] = np.inf, -np.inf
    z[2, 6] = -1e30
    z[1::200, 7] = np.nextafter(z[:-1:200, 7], -np.inf)
    z[random.random(z.shape) < gaps] = -np.nan
    return z


@pytest.mark.parametrize("gaps", [0, 0.2])
@pytest.mark.parametrize("rows", [64, 65, 513, 4097])
@pytest.mark.parametrize(("method", "peer"), [(spearman, stats.spearmanr), (kendall, stats.kendalltau)])
def test_long_columns_agree_with_scipy(method, peer, rows, gaps):
    x = awkward_columns(rows, gaps)
    r = method(Table.of(x), Missing.PAIRWISE)
    for j, k in zip(*np.triu_indices(len(r), 1), strict=True):
        shared = ~np.isnan(x[:, [j, k]]).any(axis=1)
        assert r[j, k] == pytest.approx(peer(x[shared, j], x[shared, k])[0], rel=0, abs=1e-14)


@pytest.mark.parametrize("gaps", [0, 0.2])
@pytest.mark.parametrize("method", [signum, bradley, shevlyakov])
def test_longer_columns_about_the_median(method, gaps):
    check(method, awkward_columns(40, gaps), Missing.PAIRWISE)


@pytest.mark.parametrize("gaps", [0, 0.2])
@pytest.mark.parametrize("rows", [8, 9, 512, 513, 9000])
def test_the_kernel_changes_no_bit(rows, gaps):
    if kernels.library() is None:
        unavailable("the compiled kernel")
    table = Table.of(awkward_columns(rows, gaps))
    np.testing.assert_array_equal(
        kendall(table, Missing.PAIRWISE), uncompiled_kendall(table, Missing.PAIRWISE)
    )


@pytest.mark.parametrize("gap", [False, True])
@pytest.mark.parametrize("method", [spearman, kendall, uncompiled_kendall, signum])
def test_counts_past_32_bits_and_their_products_past_64(method, gap):
    """Moving the first k of n rows to the end makes k (n - k) pairs discordant."""
    n, k = 140_000, 50_000
    x = np.stack([np.arange(n), np.roll(np.arange(n), k)], axis=1).astype(float)
    r = method(Table.of(np.vstack([x, [np.nan, 7]]) if gap else x), Missing.PAIRWISE)
    expected = {spearman: 1 - 6 * k * (n - k) / (n * n - 1), signum: 1 - 4 * k / n}
    assert r[0, 1] == pytest.approx(expected.get(method, 1 - 4 * k * (n - k) / (n * (n - 1))), abs=1e-15)


@every_method
@pytest.mark.parametrize("rows", [4, 6, 38, 1000])
def test_a_perfect_fit_is_exactly_one(method, rows):
    x = np.random.default_rng(0).normal(size=(rows, 1)) * [1, 4, -2]
    assert method(Table.of(x), Missing.PROPAGATE)[0].tolist() == [1, 1, -1]


@pytest.mark.parametrize(
    "x",
    [
        [[-1, -1.1], [0, 0.2], [1, 0.9], [2, 2.1], [-2, -1.7], [3e16, 3e16 + 4], [0.5, -3], [-0.3, 4]],
        [[0.1, 0.3], [0.2, 0.6], [0.3, 0.9], [0.4, 0.3], [0.5, 0.0]],
        [[0.1, 0.7], [0.2, 1.0], [0.3, 0.8], [0.4, 0.6], [0.5, 0.9]],
        [[-1, -3], [1, 3], [0, 0], [-2, 6], [2, -6]],
        [[0, 0], [5e-324, 1e-323], [1e-323, 5e-324], [1.5e-323, 2e-323], [LARGEST, LARGEST]],
    ],
)
def test_shevlyakov_where_sums_and_differences_cancel(x):
    check(shevlyakov, np.array(x, float))


def test_shevlyakov_of_large_integers_that_cancel():
    x = np.array([[-1, -3], [1, 3], [0, 0], [-2, 6], [2, -6]]) * (2**55 + 1) + 2**60
    check(shevlyakov, x + np.array([[1, 0], [0, 2], [0, 0], [5, 0], [0, 1]]))


@every_method
def test_weights_are_refused(method):
    with pytest.raises(ValueError, match="no weights"):
        method(Table.of(np.eye(3), np.ones(3)), Missing.PROPAGATE)


def test_too_many_rows_for_kendall_are_refused_at_once():
    with pytest.raises(ValueError, match="at most 2147483647 rows"):
        kendall(Table.of(np.broadcast_to(0.0, (2**31, 2))))
