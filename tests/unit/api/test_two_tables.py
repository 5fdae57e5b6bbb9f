"""`corr(x, y)` and `cov(x, y)`, `min_periods`, and ordered categories."""

import tracemalloc
import warnings
from decimal import Decimal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import corrshim
import rank_oracles
from corrshim import corr, cov
from corrshim._core import kernels
from oracles import Exact

NAN = np.nan
METHODS = ["pearson", "spearman", "kendall", "signum", "bradley", "shevlyakov"]
POLICIES = ["propagate", "listwise", "pairwise"]
FRAME = pd.DataFrame(np.random.default_rng(1).normal(size=(9, 5)), columns=list("abcde"), index=range(10, 19))
cells = st.sampled_from([0, 1, 2, 3, 5, 8, -4, 0.1, NAN])
tables = st.integers(0, 10).flatmap(lambda n: arrays(float, (n, 4), elements=cells, fill=st.nothing()))


def recorded(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        result = function(*arguments, **options)
    assert {w.filename for w in issued} <= {__file__}
    return result, [w.message for w in issued]


def plain_loop(x, method, missing):
    if method == "pearson":
        return Exact(x, missing).correlation()
    return rank_oracles.matrix(getattr(rank_oracles, method), x, missing)


@settings(max_examples=200)
@given(tables, st.integers(1, 3), st.sampled_from(METHODS), st.sampled_from(POLICIES))
def test_a_block_agrees_with_a_plain_loop(x, p, method, missing):
    r, issued = recorded(corr, x[:, :p], x[:, p:], method, missing=missing)
    assert_allclose(r, plain_loop(x, method, missing)[:p, p:], rtol=0, atol=1e-14)
    assert bool(issued) == np.isnan(r).any()


@given(tables, st.integers(1, 3), st.sampled_from(POLICIES), st.integers(0, 2))
def test_a_block_of_covariances_agrees_with_exact_arithmetic(x, p, missing, ddof):
    x, w, f = x + np.array([0, 1e15, -1e9, 0]), np.arange(len(x)) % 4 / 2, np.arange(len(x)) % 3 + 1
    c, issued = recorded(cov, x[:, :p], x[:, p:], missing=missing, weights=w * 3, frequencies=f, ddof=ddof)
    assert_allclose(c, Exact(x, missing, w * 3, f).covariance(ddof)[:p, p:], rtol=0, atol=1e-11)
    assert bool(issued) == np.isnan(c).any()


@given(tables, st.integers(2, 8), st.sampled_from(METHODS[:3]))
def test_min_periods_agrees_with_pandas_and_is_silent(x, least, method):
    frame = pd.DataFrame(np.round(x))
    (expected, _), off_diagonal = recorded_elsewhere(frame.corr, method, least), ~np.eye(4, dtype=bool)
    r, issued = recorded(corr, frame, method, missing="pairwise", min_periods=least)
    assert_allclose(r.to_numpy()[off_diagonal], expected.to_numpy()[off_diagonal], rtol=0, atol=1e-13)
    assert all(isinstance(w, corrshim.ConstantInputWarning) for w in issued)
    c = cov(frame, missing="pairwise", min_periods=least)
    assert_allclose(c, recorded_elsewhere(frame.cov, least)[0], rtol=0, atol=1e-13)
    assert_allclose(cov(frame[0], frame, missing="pairwise", min_periods=least), c[0], rtol=0, atol=1e-13)


def recorded_elsewhere(function, *arguments):
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        return function(*arguments), issued


@pytest.mark.parametrize("missing", POLICIES)
@pytest.mark.parametrize("method", METHODS[:3])
def test_wide_tables_go_in_runs(method, missing, both_ways):
    rng = np.random.default_rng(2)
    x = rng.normal(size=(12, 140))
    x[3, 139] = x[5, 0] = x[7, 70] = NAN
    whole = pd.DataFrame(x[~np.isnan(x).any(axis=1)] if missing == "listwise" else x)
    expected = np.array([[whole[j].corr(whole[k], method) for k in (2, 69, 70, 71, 139)] for j in (0, 1)])
    if missing == "propagate":
        expected[0] = expected[:, [2, 4]] = NAN
    r = recorded(corr, x[:, :2], x[:, 2:], method, missing=missing)[0]
    assert_allclose(r[:, [0, 67, 68, 69, 137]], expected, rtol=0, atol=1e-14)
    assert_allclose(recorded(corr, x[:, 2:], x[:, :2], method, missing=missing)[0], r.T, rtol=0, atol=1e-15)


def test_two_wide_tables_with_gaps():
    rng = np.random.default_rng(3)
    x = np.where(rng.random((30, 400)) < 0.1, NAN, rng.normal(size=(30, 400)))
    expected = pd.DataFrame(x).corr().to_numpy()[:130, 130:]
    assert_allclose(corr(x[:, :130], x[:, 130:], missing="pairwise"), expected, rtol=0, atol=1e-14)


def test_one_column_against_many_is_small():
    many = np.random.default_rng(4).normal(size=(20, 20_000))
    tracemalloc.start()
    r = corr(many[:, 7], many)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    centred = many - many.mean(axis=0)
    assert_allclose(
        r, centred[:, 7] @ centred / np.sqrt((centred**2).sum(axis=0) * (centred[:, 7] ** 2).sum())
    )
    assert r[7] == 1
    assert peak < many.nbytes / 2


def test_kendall_counts_only_the_pairs_that_are_wanted(monkeypatch, with_kernels):
    counted, real = [], kernels.kendall_counts
    monkeypatch.setattr(kernels, "kendall_counts", lambda r, order: counted.append(len(r)) or real(r, order))
    x = np.random.default_rng(5).normal(size=(10, 502))
    corr(x[:, 2:], x[:, :2], "kendall")
    assert 1000 <= sum(counted) < 1100


def test_shapes_and_names():
    x, expected = FRAME.to_numpy(), FRAME.corr()
    for a, b in [
        (FRAME.a, FRAME.b),
        (x[:, 0].tolist(), tuple(x[:, 1])),
        (pl.Series(x[:, 0]), pa.array(x[:, 1])),
    ]:
        assert type(corr(a, b)) is float
        assert corr(a, b) == pytest.approx(expected.a.b)
    for r in corr(FRAME.b, FRAME), corr(FRAME, y=FRAME.b):
        pd.testing.assert_series_equal(r, expected.b)
    pd.testing.assert_frame_equal(corr(FRAME[["e", "a"]], FRAME), expected.loc[["e", "a"]])
    pd.testing.assert_frame_equal(cov(FRAME, x[:, :2]), FRAME.cov()[["a", "b"]].set_axis([0, 1], axis=1))
    assert [corr(*pair).shape for pair in [(x[:, 0], x), (x, FRAME.a), (x[:, :1], x)]] == [(5,), (5,), (1, 5)]
    polars = pl.from_pandas(FRAME)
    for r, rows in [(corr(polars[:, :2], polars[:, 2:]), [0, 1]), (corr(polars["b"], polars[:, 2:]), [1])]:
        assert r.columns == ["c", "d", "e"]
        assert_allclose(r.to_numpy(), expected.iloc[rows, 2:])


def test_y_and_the_method_may_stand_in_any_order():
    a, b, tau = FRAME.a, FRAME.b, stats.kendalltau(FRAME.a, FRAME.b)[0]
    ways = [corr(a, b, "kendall"), corr(a, b, method="kendall"), corr(a, "kendall", y=b)]
    assert [*ways, corr(x=a, y=b, method="kendall")] == pytest.approx([tau] * 4)
    with pytest.raises(TypeError, match="two values for method"):
        corr(FRAME, "kendall", method="pearson")
    with pytest.raises(TypeError, match="two values for y"):
        corr(a, b, y=b)


def test_each_side_keeps_its_digits():
    steps = np.array([1, 2, 4, 7])
    big = 2**62 + np.c_[steps, -steps, steps**2]
    decimals = [Decimal("1766655906") + Decimal(int(k)) / 10**12 for k in steps]
    expected = [1, -1, np.corrcoef(steps, steps**2)[0, 1]]
    for vector in steps * 1e-200, decimals:
        assert_allclose(corr(vector, big), expected, rtol=0, atol=1e-15)
        assert_array_equal(corr(np.tile(big, 50), vector, "spearman"), [1, -1, 1] * 50)


@pytest.mark.parametrize("method", METHODS)
def test_a_warning_names_the_column_at_fault_and_its_side(method):
    spoilt = FRAME.assign(c=1.0, d=FRAME.d.where(FRAME.index != 12))
    for sides, name in [((FRAME.a, spoilt), "y"), ((spoilt, FRAME[["a", "b"]]), "x")]:
        gap, constant = recorded(corr, *sides, method)[1]
        assert (type(gap), gap.columns) == (corrshim.MissingValueWarning, ("d",))
        assert (type(constant), constant.columns) == (corrshim.ConstantInputWarning, ("c",))
        assert f"for column 'c' of {name}," in str(constant)
    (constant,) = recorded(corr, np.ones(9), FRAME, method)[1]
    assert "rows used for x, so" in str(constant)


@pytest.mark.parametrize(
    ("x", "y", "options", "error", "text"),
    [
        ([1, 2, 3], [1, 2], {}, ValueError, "x has 3 and y has 2"),
        (da.ones(3), [1, 2], {}, ValueError, "x has 3 and y has 2"),
        (da.ones(3), da.ones((2, 2)), {}, ValueError, "x has 3 and y has 2"),
        (FRAME.a, FRAME.b[::-1], {}, ValueError, "y and x have different indexes"),
        (FRAME, FRAME.reset_index(drop=True), {}, ValueError, "different indexes"),
        (FRAME.to_numpy(), FRAME.a, {"weights": FRAME.b.abs()[::-1]}, ValueError, "weights and y have diff"),
        (
            xr.DataArray(np.eye(2), dims=["t", "s"]),
            xr.DataArray([1, 2], dims="s"),
            {},
            ValueError,
            "along 's'",
        ),
        (FRAME, FRAME.assign(e="text"), {}, TypeError, "column 'e' of y must hold real numbers"),
        (FRAME.a, ["a"] * 9, {}, TypeError, "y must hold real numbers"),
        (FRAME, "a", {}, TypeError, "not the text 'a'"),
        (FRAME, np.ones((9, 2, 2)), {}, ValueError, "y must have two dimensions"),
        (FRAME.a, None, {}, ValueError, "one vector only beside"),
        (FRAME, None, {"min_periods": 2.5}, TypeError, "min_periods must be a whole number"),
        (FRAME, None, {"min_periods": -1}, ValueError, "min_periods must not be negative"),
    ],
)
@pytest.mark.parametrize("function", [corr, cov])
def test_bad_input_is_named(function, x, y, options, error, text):
    with pytest.raises(error, match=text):
        function(x, y=y, **options)


@pytest.mark.parametrize("missing", POLICIES[1:])
def test_dask_gives_what_memory_does(missing):
    rng = np.random.default_rng(6)
    x, w = np.where(rng.random((40, 70)) < 0.005, NAN, rng.normal(size=(40, 70))), rng.random(40)
    x[3, 0] = NAN
    frame = pd.DataFrame(x).add_prefix("v")
    expected = Exact(
        x[:, [0, 1, 69]], "pairwise", w if missing == "pairwise" else w * ~np.isnan(x).any(axis=1)
    )
    lazy = dd.from_pandas(frame, npartitions=3)
    for a, b in [
        (da.from_array(x[:, 0], chunks=7), da.from_array(x, chunks=(9, 30))),
        (da.from_array(x[:, 0], chunks=7), frame),
        (da.from_array(x[:, 0], chunks=25), frame.to_xarray()),
        (x[:, 0].tolist(), da.from_array(x, chunks=11)),
    ]:
        r = np.asarray(corr(a, b, missing=missing, weights=w))
        assert_allclose(r[[0, 1, 69]], expected.correlation()[0], rtol=0, atol=1e-14)
    whole = frame.dropna() if missing == "listwise" else frame
    pd.testing.assert_series_equal(cov(lazy, lazy.v0, missing=missing), whole.cov().v0)
    other = dd.from_pandas(frame[["v1", "v2"]], npartitions=2)
    pd.testing.assert_frame_equal(corr(lazy, other, missing=missing), whole.corr()[["v1", "v2"]])
    assert cov(lazy, missing=missing, min_periods=40).v0.isna().all()


LEVELS = ["low", "middle", "high"]
ANSWERS = ["high", "low", None, "middle", "low", "high", "middle"]
SCORES = [7.0, 1.0, 3.0, 2.0, 4.0, 5.0, 6.0]
ORDERED = pd.Categorical(ANSWERS, LEVELS, ordered=True)


@pytest.mark.parametrize(
    "column",
    [
        ORDERED,
        pd.Series(ORDERED),
        pd.CategoricalIndex(ORDERED),
        pd.Series(ORDERED.rename_categories([30, 10, 20])).to_xarray(),
        pd.Series(ORDERED.rename_categories([3, 1, 2])),
        pa.array(ORDERED),
        pa.chunked_array([pa.array(ORDERED[:3]), pa.array(ORDERED[3:])]),
        pd.Series(pd.arrays.ArrowExtensionArray(pa.array(ORDERED))),
        pl.Series(ANSWERS, dtype=pl.Enum(LEVELS)),
    ],
    ids=lambda column: type(column).__name__,
)
def test_ordered_categories_go_by_their_order(column):
    places = [LEVELS.index(answer) if answer else NAN for answer in ANSWERS]
    for method, test in [("spearman", stats.spearmanr), ("kendall", stats.kendalltau)]:
        expected = float(test(places, SCORES, nan_policy="omit")[0])
        assert corr(column, SCORES, method, missing="pairwise") == pytest.approx(expected)


def test_categories_in_a_frame():
    frame = pd.DataFrame({"answer": ORDERED, "score": SCORES})
    expected = frame.assign(answer=ORDERED.codes).query("answer >= 0").corr("spearman")
    pd.testing.assert_frame_equal(corr(frame, "spearman", missing="listwise"), expected)
    unordered = frame.assign(answer=ORDERED.as_unordered())
    in_polars = pl.DataFrame({"answer": ANSWERS}, schema={"answer": pl.Categorical})
    for x, method in [(frame, "pearson"), (frame, "bradley"), (unordered, "kendall"), (in_polars, "kendall")]:
        with pytest.raises(TypeError, match=r"column 'answer' .*only if they are ordered"):
            corr(x, method)
