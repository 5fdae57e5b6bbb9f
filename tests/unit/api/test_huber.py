"""`corr(x, "huber")`: a joint method, beside everything else that `corr` takes."""

import warnings
from decimal import Decimal

import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import corrshim
from corrshim import corr
from published import cases_of
from robust_oracles import heavy_tailed, huber_correlations

X = heavy_tailed(0, 40, 4)
R = huber_correlations(X)


def assert_close(found, expected):
    assert_allclose(found, expected, rtol=0, atol=1e-10)


def with_warnings(*arguments, **options):
    """The result, and the columns that each kind of warning names."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        r = corr(*arguments, method="huber", **options)
    assert all(each.filename == __file__ for each in caught)
    return r, {each.category: each.message.columns for each in caught}


def test_published():
    case = cases_of("nag-neighbours", "G02HKF")[0]
    c11, c12, c22, *_ = case["expected"]["cov"]
    assert_allclose(corr(case["inputs"]["x"], "huber")[0, 1], c12 / np.sqrt(c11 * c22), atol=5e-5)


@settings(max_examples=15)
@given(st.integers(0, 999), st.integers(12, 60), st.integers(2, 4), st.sampled_from([None, 0.01, 0.2]))
def test_it_is_what_plain_reweighting_finds(seed, n, m, contamination):
    x = heavy_tailed(seed, n, m)
    r = corr(x, "huber", contamination=contamination)
    assert_close(r, huber_correlations(x, contamination or 0.1))
    assert_array_equal(r, r.T)
    assert_array_equal(r.diagonal(), 1)


def test_many_strongly_related_columns_with_heavy_tails():
    rng = np.random.default_rng(0)
    x = (0.2 * rng.normal(size=(300, 40)) + rng.normal(size=(300, 1))) / rng.uniform(0.05, 1, (300, 1))
    assert_close(corr(x, "huber"), huber_correlations(x))


def test_the_data_are_left_alone():
    x = np.asfortranarray(X + 5)
    corr(x, "huber")
    assert_array_equal(x, X + 5)


def test_offsets_scales_and_long_numbers_cost_nothing():
    whole = (X * 2**16).astype(np.int64)
    decimals = [[Decimal(10**20) + Decimal(int(v)) / 1000 for v in row] for row in whole]
    widest = X / abs(X).max() * 1.7e308
    for x in (X + 1e9, X * [1e160, 1e-160, 1e300, 1e-300], X * 2.0**-1050, widest, whole + 2**62, decimals):
        assert_close(corr(x, "huber"), R)


def test_one_wild_row_counts_only_by_its_direction():
    near, far = (corr(np.vstack([X * 1e-20, [size] * 4]), "huber") for size in (1, 1e308))
    assert_close(far, near)
    assert_allclose(far, R, atol=0.15)


def test_frames_and_masks():
    frame = pd.DataFrame(X, columns=list("abcd"))
    assert_close(corr(frame, "huber").loc["a", "c"], R[0, 2])
    assert_close(corr(pl.DataFrame(X, schema=list("abcd")), "huber")["d"], R[3])
    masked = np.ma.masked_equal(np.vstack([X, [1, 2, 99, 3]]), 99)
    assert_close(corr(masked, "huber", missing="listwise"), R)


def test_y_gives_a_block_of_the_joint_matrix():
    assert_close(corr(X[:, :1], X[:, 1:], "huber"), R[:1, 1:])
    assert_close(corr(X[:, :3], X[:, 3], "huber"), R[:3, 3])
    assert_close(corr(X[:, 0], X[:, 1], "huber"), huber_correlations(X[:, :2])[0, 1])
    frame = pd.DataFrame(X, columns=list("abcd"))
    against_one = corr(frame, frame.b, "huber")
    assert_close(against_one, R[1])
    assert against_one["b"] == 1


def test_a_wide_y_is_not_cut_into_pieces():
    x = heavy_tailed(1, 500, 70)
    assert_close(corr(x[:, 0], x[:, 1:], "huber"), corr(x, "huber")[0, 1:])


@pytest.mark.parametrize("gaps", [False, True])
def test_pairwise_takes_each_pair_by_itself(gaps):
    x = X[:, :3].copy()
    if gaps:
        x[:5, 0] = x[3:9, 1] = np.nan
    r = corr(x, "huber", missing="pairwise")
    for pair in ([0, 1], [0, 2], [1, 2]):
        own = x[:, pair]
        assert_close(r[np.ix_(pair, pair)], huber_correlations(own[~np.isnan(own).any(axis=1)]))
    assert_array_equal(corr(x[:, :2], x[:, 2], "huber", missing="pairwise"), r[:2, 2])


def test_listwise_drops_a_row_from_x_and_y():
    x = np.vstack([X, [1, 2, 3, np.nan], [np.nan, np.inf, 2, 3]])
    assert_close(corr(x[:, :2], x[:, 2:], "huber", missing="listwise"), R[:2, 2:])


@pytest.mark.parametrize(
    ("rows", "value", "cause"),
    [
        (3, np.nan, corrshim.MissingValueWarning),
        (3, -np.inf, corrshim.NonFiniteWarning),
        (slice(None), 0.1, corrshim.ConstantInputWarning),
        (slice(21), 0.1, corrshim.ConstantInputWarning),
    ],
)
def test_an_unusable_column_is_left_out(rows, value, cause):
    x = np.insert(X, 1, np.arange(40), axis=1)
    x[rows, 1] = value
    expected = np.insert(np.insert(R, 1, np.nan, axis=0), 1, np.nan, axis=1)
    r, warned = with_warnings(x)
    assert_close(r, expected)
    assert warned == {cause: (1,)}
    r, warned = with_warnings(x[:, 3:], x[:, :3])
    assert_close(r, expected[3:, :3])
    assert warned == {cause: (1,)}


def test_a_column_that_fails_in_one_pair_keeps_the_others():
    x = X[:, :3].copy()
    x[:3, 0], x[:3, 1] = [1, 2, np.inf], [5, 6, np.nan]
    r, warned = with_warnings(x, missing="pairwise")
    assert_array_equal(np.isnan(r), [[1, 0, 1], [0, 0, 0], [1, 0, 0]])
    assert warned == {corrshim.NonFiniteWarning: (0,)}


@pytest.mark.parametrize("real", [np.float64, np.float32])
def test_dependent_columns_change_nothing(real):
    mix = np.array([[1, -2, 0, 0, 0, 0.1], [0, 0, 1, 0, 0, 0.7], [0, 0, 0, 1, 0, 0], [0, 0, 0, 0, 1, 0.3]])
    r = corr((X @ mix + 1).astype(real), "huber")
    assert_allclose(r[np.ix_([0, 2, 3, 4], [0, 2, 3, 4])], R, atol=1e-10 if real is np.float64 else 1e-6)
    assert r[0, 1] == -1
    assert abs(np.linalg.eigvalsh(r)[:2]).max() < 1e-12


@pytest.mark.parametrize("rows", [2, 3, 5])
def test_too_few_rows(rows):
    r, warned = with_warnings(X[:rows])
    assert_array_equal(r, np.where(np.eye(4), 1, np.nan))
    assert warned == {corrshim.TooFewValuesWarning: (0, 1, 2, 3)}


@pytest.mark.parametrize("missing", ["propagate", "listwise", "pairwise"])
@pytest.mark.parametrize("rows", [0, 1])
def test_no_two_rows(missing, rows):
    r, warned = with_warnings(X[:rows], missing=missing)
    assert np.isnan(r).all()
    assert warned == {corrshim.TooFewValuesWarning: (0, 1, 2, 3)}


def test_min_periods():
    assert_close(corr(X, "huber", min_periods=40), R)
    assert np.isnan(corr(X, "huber", min_periods=41)).all()
    x = X[:, :3].copy()
    x[3:, 2] = np.nan
    r, warned = with_warnings(x, missing="pairwise", min_periods=4)
    assert_array_equal(np.isnan(r), [[0, 0, 1], [0, 0, 1], [1, 1, 1]])
    assert not warned


def test_a_collapse_is_reported():
    x = X[:, :3].copy()
    x[2:, 1] = 2 * x[2:, 0]
    r, warned = with_warnings(x)
    assert_array_equal(r, np.where(np.eye(3), 1, np.nan))
    assert warned == {corrshim.ConvergenceWarning: (0, 1, 2)}
    r, warned = with_warnings(x, missing="pairwise")
    assert np.isnan(r).sum() == 2
    assert warned == {corrshim.ConvergenceWarning: (0, 1)}


def test_what_is_refused():
    for options in ({"weights": X[:, 0] ** 2}, {"aweights": X[:, 0] ** 2}, {"frequencies": [1] * 40}):
        with pytest.raises(ValueError, match="no weighted form"):
            corr(X, "huber", **options)
    for method in ("pearson", "kendall"):
        with pytest.raises(ValueError, match="only method 'huber'"):
            corr(X, method, contamination=0.1)
    for contamination in (0, 1, -0.1, np.nan):
        with pytest.raises(ValueError, match="between 0 and 1"):
            corr(X, "huber", contamination=contamination)
    with pytest.raises(TypeError, match="must be a number"):
        corr(X, "huber", contamination="0.1")
    with pytest.raises(ValueError, match="compute"):
        corr(da.from_array(X), "huber")
    with pytest.raises(ValueError, match="no test is known"):
        corrshim.corr_test(X, method="huber")
