import pickle
import tracemalloc
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

import corrshim
import rank_oracles
from corrshim import Moments, corr, cov
from oracles import Exact

NAN = np.nan
X = np.array([[1.0, 2.0], [2.0, 1.0], [6.0, 6.0]])
METHODS = ["pearson", "spearman", "kendall", "signum", "bradley", "shevlyakov"]
policies = st.sampled_from(["propagate", "listwise", "pairwise"])
tables = st.integers(0, 12).flatmap(
    lambda n: arrays(
        float, (n, 3), elements=st.sampled_from([0, 1, 2, 3, 5, 8, -4, 0.1, NAN]), fill=st.nothing()
    )
)


def warned_where_undefined(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        result = function(*arguments, **options)
    assert bool(issued) == (not np.isfinite(result).all())
    assert all(isinstance(w.message, corrshim.CorrshimWarning) and w.message.columns for w in issued)
    assert {w.filename for w in issued} <= {__file__}
    assert_array_equal(result, result.T)
    return result


@given(tables, policies, st.sampled_from(METHODS[1:]))
def test_rank_and_robust_methods_agree_with_plain_loops(x, missing, method):
    expected = rank_oracles.matrix(getattr(rank_oracles, method), x, missing)
    assert_allclose(warned_where_undefined(corr, x, method, missing=missing), expected, rtol=0, atol=1e-14)


@given(tables, st.sampled_from(METHODS[:3]))
def test_pairwise_agrees_with_pandas(x, method):
    x = np.round(x)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        expected = pd.DataFrame(x).corr(method).to_numpy()
    ours = warned_where_undefined(corr, x, method, missing="pairwise")
    assert_allclose(ours[np.triu_indices(3, 1)], expected[np.triu_indices(3, 1)], rtol=0, atol=1e-13)


@given(tables, policies, st.integers(0, 2), st.integers(0, 12))
def test_whole_and_merged_agree_with_exact_arithmetic(x, missing, ddof, cut):
    x = x + np.array([0, 1e15, -1e9])
    w, f = np.arange(len(x)) % 4 / 2, np.arange(len(x)) % 3 + 1
    exact = Exact(x, missing, w, f)
    options = {"missing": missing, "weights": w, "frequencies": f}
    first, second = (
        Moments.of(x[part], missing=missing, weights=w[part], frequencies=f[part])
        for part in (slice(cut), slice(cut, None))
    )
    merged = pickle.loads(pickle.dumps(first)).merge(second)
    for r in (warned_where_undefined(corr, x, **options), warned_where_undefined(merged.corr)):
        assert_allclose(r, exact.correlation(), rtol=0, atol=1e-14)
    for c in (warned_where_undefined(cov, x, ddof=ddof, **options), warned_where_undefined(merged.cov, ddof)):
        assert_allclose(c, exact.covariance(ddof), rtol=1e-13, atol=1e-13)
    assert_allclose(merged.mean, exact.mean(), rtol=1e-15, atol=1e-14)
    assert np.all(merged.count == exact.count())


def test_merging_changes_neither_piece():
    a, b = Moments.of(X), Moments.of(X + 3)
    merged = a.merge(b)
    merged.mean[0] = merged.cov()[0, 0] = 0
    assert (a.count, a.mean.tolist(), b.mean.tolist(), merged.mean.tolist()) == (
        3,
        [3, 3],
        [6, 6],
        [4.5, 4.5],
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("third", "missing", "category", "text"),
    [
        ([0.1, 0.1, 0.1], "propagate", corrshim.ConstantInputWarning, "no spread .* column 2"),
        ([1, NAN, 2], "propagate", corrshim.MissingValueWarning, "column 2 .*'listwise'.*'pairwise'"),
        ([NAN, NAN, NAN], "pairwise", corrshim.TooFewValuesWarning, "column 2"),
    ],
)
def test_an_undefined_column_is_named_and_spoils_no_other(method, third, missing, category, text):
    with pytest.warns(category, match=text) as issued:
        r = corr(np.c_[X, third], method, missing=missing)
    assert [w.message.columns for w in issued] == [(2,)]
    assert np.isnan(r[2]).all()
    assert_allclose(r[:2, :2], corr(X, method), atol=1e-15)


def test_a_pair_with_no_common_rows_is_named():
    with pytest.warns(corrshim.TooFewValuesWarning, match="columns 0, 2"):
        corr([[1, 1, NAN], [2, 3, NAN], [NAN, 2, 1], [NAN, 5, 4]], missing="pairwise")


def test_infinity_is_a_value():
    x = np.c_[X, [1, 2, np.inf]]
    with pytest.warns(corrshim.NonFiniteWarning, match="column 2"):
        assert np.isnan(corr(x, missing="listwise")[2]).all()
    assert corr(x, "spearman")[0, 2] == 1
    with pytest.warns(corrshim.NonFiniteWarning, match="column 0"):
        assert cov(X * [1e160, 1])[0, 0] == np.inf


@pytest.mark.parametrize(
    "x",
    [
        np.ma.masked_equal([[1, 2], [2, 1], [-9, 0], [6, 6]], -9),
        list(np.ma.masked_equal([[1, 2], [2, 1], [-9, 0], [6, 6]], -9)),
        np.ma.array(X),
        [[1, 2], [2, 1], [None, 0], [Decimal(6), 6]],
        [[2**62 + 1, 2.0], [2**62 + 2, 1.0], [2**62 + 6, 6.0]],
        X.astype(np.uint64) + 2**63,
        X.astype(np.float16),
    ],
)
def test_other_kinds_of_array(x):
    assert_array_equal(cov(x, missing="listwise"), [[7, 6.5], [6.5, 7]])


def test_a_memmap_is_not_loaded(tmp_path):
    x = np.memmap(tmp_path / "x", np.float32, "w+", shape=(2_000_000, 4))
    x[::2], x[1::2] = [1, 2, 3, 4], [2, 1, 5, NAN]
    x[1] = 2, 1, 5, 5
    tracemalloc.start()
    r = corr(x, missing="pairwise")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 8
    assert_allclose(r[0], [1, -1, 1, 1], atol=1e-13)
    with pytest.warns(corrshim.InMemoryWarning, match="cannot work in blocks"):
        assert corr(x[:2], "kendall")[0, 1] == -1


@pytest.mark.parametrize(
    ("x", "options", "error", "text"),
    [
        ([1.0, 2.0], {}, ValueError, "two dimensions.*not 1"),
        (np.ones((2, 2, 2)), {}, ValueError, "not 3"),
        (np.ones((2, 0)), {}, ValueError, "no columns"),
        ([[1, 2], [3]], {}, ValueError, "differ in length"),
        ({"a": [1, 2]}, {}, TypeError, "not dict"),
        (X * 1j, {}, TypeError, "complex"),
        (X.astype(str), {}, TypeError, "text"),
        (X.astype("datetime64[D]"), {}, TypeError, "dates"),
        ([[1, None], [2, "3"]], {}, TypeError, "column 1 .*str"),
        ([[10**400, 1], [1, 2], [2, 1]], {"method": "bradley"}, ValueError, "column 0 need more digits"),
        (X, {"method": "Pearson"}, ValueError, "method must be one of 'pearson'"),
        (X, {"missing": "drop"}, ValueError, "missing must be one of .*'drop'"),
        (X, {"weights": [1, -1, 1]}, ValueError, r"weights\[1\] is -1"),
        (X, {"frequencies": [1, 1, NAN]}, ValueError, r"frequencies\[2\] is nan; missing="),
        (X, {"weights": [1, 1]}, ValueError, "each of the 3 rows, not 2"),
        (X, {"weights": X}, ValueError, "weights must have one dimension"),
        (X, {"method": "kendall", "frequencies": [1, 1, 1]}, ValueError, "no weighted form"),
    ],
)
def test_bad_input_is_named(x, options, error, text):
    with pytest.raises(error, match=text):
        corr(x, **options)


def test_bad_ddof_and_bad_merges_are_named():
    with pytest.raises(TypeError, match="ddof"):
        cov(X, ddof="1")
    with pytest.raises(ValueError, match="ddof"):
        Moments.of(X).cov(NAN)
    with pytest.raises(ValueError, match="2 and 3 columns"):
        Moments.of(X).merge(Moments.of(X.T))
    with pytest.raises(ValueError, match="propagate and pairwise"):
        Moments.of(X).merge(Moments.of(X, missing="pairwise"))
    with pytest.raises(TypeError, match="not ndarray"):
        Moments.of(X).merge(X)


@pytest.mark.parametrize("top", [2**53 + 1, 2**62, 2**70, 10**40])
@pytest.mark.parametrize("gap", [None, NAN])
def test_large_integers_in_a_list_keep_their_digits(top, gap):
    rows = [[top, 3.0], [top - 1, 2.0], [gap, 9.0], [top - 2, 1.0]]
    assert corr(rows, missing="listwise")[0, 1] == pytest.approx(1, abs=1e-15)


def test_frequencies_past_64_bits():
    assert_allclose(cov(X, frequencies=[2**70 + 1] * 3), np.cov(X.T, ddof=0), rtol=1e-15)


@pytest.mark.parametrize("missing", ["listwise", "pairwise"])
def test_frequencies_whose_sum_overflows(missing):
    options = {"frequencies": [1e308] * 4, "missing": missing}
    x = np.r_[X, [[NAN, 1]]]
    assert corr(x, **options)[0, 1] == pytest.approx(13 / 14, abs=1e-15)
    with pytest.raises(ValueError, match="sum of the frequencies"):
        cov(x, **options)


def test_longdouble_beyond_float64_is_not_called_constant():
    with np.errstate(over="ignore"):
        x = X.astype(np.longdouble) * 1e300 * [1e300, 1]
    with pytest.warns(corrshim.NonFiniteWarning, match="column 0"):
        assert np.isnan(corr(x)[0, 1])


def test_a_column_whose_name_is_missing():
    frame = pd.DataFrame(X, columns=[1.0, NAN])
    c = Moments.of(frame[:1]).merge(Moments.of(frame[1:])).cov()
    assert corrshim.partial_corr(c, []).iloc[0, 1] == pytest.approx(13 / 14, abs=1e-15)
