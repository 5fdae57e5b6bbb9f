"""`corr_test` and its result. The tails and the coverage of intervals are tested with the core."""

import itertools
import pickle
import sys
import warnings

import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import corrshim
from corrshim import corr_test

NAN = np.nan
SCIPY = {"pearson": stats.pearsonr, "spearman": stats.spearmanr, "kendall": stats.kendalltau}
FIELDS = "r", "n", "p", "low", "high"
RNG = np.random.default_rng(1)
FRAME = pd.DataFrame(RNG.normal(size=(40, 5)) + RNG.normal(size=(40, 1)) / 2, columns=list("abcde"))
GAPPED = FRAME.mask(RNG.random(FRAME.shape) < 0.1)
cells = st.integers(-30, 30) | st.sampled_from([0, 1, NAN])
tables = st.integers(0, 14).flatmap(lambda n: arrays(float, (n, 3), elements=cells, fill=st.nothing()))
alternatives = st.sampled_from(["two-sided", "less", "greater"])


def quietly(function, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*arguments, **options)


@settings(max_examples=150)
@given(tables, st.sampled_from(list(SCIPY)), st.sampled_from(["listwise", "pairwise"]), alternatives)
def test_agrees_with_scipy_pair_by_pair(x, method, missing, alternative):
    options = {"method": method, "missing": missing, "alternative": alternative, "confidence_level": 0.9}
    square, block = quietly(corr_test, x, **options), quietly(corr_test, x[:, :2], x[:, 2], **options)
    for name in FIELDS:
        assert_array_equal(getattr(square, name), getattr(square, name).T)
        assert_allclose(getattr(block, name), getattr(square, name)[:2, 2], rtol=1e-9, atol=1e-14)
    for j, k in itertools.combinations(range(3), 2):
        a, b = x[~np.isnan(x if missing == "listwise" else x[:, [j, k]]).any(axis=1)][:, [j, k]].T
        assert square.n[j, k] == len(a)
        if len(set(a)) < 2 or len(set(b)) < 2:
            assert np.isnan([getattr(square, name)[j, k] for name in ("r", "p", "low", "high")]).all()
            continue
        expected = quietly(SCIPY[method], a, b, alternative=alternative)
        # SciPy's r may miss a perfect correlation by a rounding, which shows in the p-value of three rows.
        rounding = 1e-7 if abs(square.r[j, k]) == 1 else 1e-14
        assert_allclose([square.r[j, k], square.p[j, k]], list(expected), rtol=1e-9, atol=rounding)
        if method == "pearson":
            ends = quietly(expected.confidence_interval, 0.9)
            assert_allclose([square.low[j, k], square.high[j, k]], ends, rtol=0, atol=1e-12)


@pytest.mark.parametrize("method", SCIPY)
def test_many_rows_with_ties_and_a_far_tail(method):
    x = np.round(RNG.normal(size=(600, 70)) + 1.5 * RNG.normal(size=(600, 1)))
    x[RNG.random(x.shape) < 0.05] = NAN
    test = corr_test(x[:, 1:], x[:, 0], method=method, missing="pairwise")
    expected = [SCIPY[method](*x[~np.isnan(x[:, [0, k]]).any(axis=1)][:, [0, k]].T)[1] for k in (1, 40, 69)]
    assert max(expected) < 1e-40
    assert_allclose(test.p[[0, 39, 68]], expected, rtol=1e-10)


@pytest.mark.parametrize("method", ["pearson", "spearman"])
@pytest.mark.parametrize("missing", ["listwise", "pairwise"])
def test_a_partial_test_is_that_of_a_regression_coefficient(method, missing):
    options = {"given": ["d", "b"], "method": method, "missing": missing}
    square, block = (
        corr_test(GAPPED, **options),
        corr_test(GAPPED[list("abd")], GAPPED[["c", "e"]], **options),
    )
    assert (list(square.r), square.given) == (["a", "c", "e"], ("d", "b"))
    for first, second in itertools.combinations("ace", 2):
        rows = (GAPPED if missing == "listwise" else GAPPED[[first, second, "b", "d"]]).dropna()
        rows = rows.rank() if method == "spearman" else rows
        design, df = np.c_[rows[[second, "b", "d"]], np.ones(len(rows))], len(rows) - 4
        slopes, (squares,), *_ = np.linalg.lstsq(design, rows[first], rcond=None)
        t = slopes[0] / np.sqrt(squares / df * np.linalg.inv(design.T @ design)[0, 0])
        r = t / np.sqrt(t * t + df)
        reach = stats.norm.ppf(0.975) * np.sqrt((1 + r * r / 2 * (method == "spearman")) / (df - 1))
        expected = (
            r,
            len(rows),
            2 * stats.t.sf(abs(t), df),
            *np.tanh(np.arctanh(r) + np.array([-reach, reach])),
        )
        for test in (square, block) if first == "a" else (square,):
            assert_allclose([getattr(test, name).loc[first, second] for name in FIELDS], expected, rtol=1e-10)


def test_the_other_columns_keep_their_names_or_positions():
    expected, table = corr_test(FRAME, given="b").to_frame(), pa.table(FRAME)
    for x, fixed in [(table, "b"), (table, 1), (FRAME.to_records(index=False), "b")]:
        test = corr_test(x, given=fixed)
        pd.testing.assert_frame_equal(test.to_frame(), expected)
        assert test.given == ("b",)
    assert list(corr_test(table, FRAME[["a"]], given=1).r.index) == list("acde")
    plain = corr_test(FRAME.to_numpy(), given=1).to_frame()
    assert [FRAME.columns[plain[side]].tolist() for side in "xy"] == [
        expected[side].tolist() for side in "xy"
    ]


@pytest.mark.parametrize("x", [FRAME, GAPPED], ids=["complete", "gaps"])
def test_the_rounding_of_single_precision_is_not_correlated(x):
    single = x.astype(np.float32)
    with pytest.warns(corrshim.ConstantInputWarning, match="column 'total' once"):
        test = corr_test(single.assign(total=single.a + single.b), given=["a", "b"], missing="pairwise")
    assert test.r.total.isna().all()
    assert test.r.c.d == pytest.approx(corr_test(x, given=["a", "b"], missing="pairwise").r.c.d, abs=1e-6)


def test_a_column_with_itself_is_no_discovery():
    whole, without = (corr_test(x, FRAME.a, adjust="fdr_bh").p for x in (FRAME, FRAME[list("bcde")]))
    assert_allclose(whole, [0, *without])


def test_a_redundant_given_column_costs_no_degree_of_freedom():
    twice = corr_test(FRAME.assign(f=2 * FRAME.e, g=1.0), given=["e", "f", "g"])
    pd.testing.assert_frame_equal(twice.p, corr_test(FRAME, given="e").p)
    pd.testing.assert_frame_equal(corr_test(FRAME, given=[]).p, corr_test(FRAME).p)


@pytest.mark.parametrize("missing", ["propagate", "pairwise"])
@pytest.mark.parametrize("trace", np.logspace(-13.5, -12.5, 7))
def test_a_column_given_twice_but_for_rounding_displaces_no_other(trace, missing):
    """What tells the two apart is b. Whether or not that counts, the other given columns must."""
    a, b, c, d, u, v = np.random.default_rng(0).normal(size=(6, 12))
    given = [10 * a, 20 * a + trace * b, b + 0.3 * c, b + 0.3 * d]
    found = corr_test(np.column_stack([*given, u + d, v + d]), given=[0, 1, 2, 3], missing=missing).r[0, 1]

    def by_residuals(*columns):
        design, pair = np.column_stack([np.ones(12), *columns]), np.column_stack([u + d, v + d])
        return np.corrcoef((pair - design @ np.linalg.lstsq(design, pair, rcond=None)[0]).T)[0, 1]

    without, counted = by_residuals(a, *given[2:]), by_residuals(a, b, c, d)
    assert abs(found - without) < 1e-12 or abs(found - counted) < 0.01


@pytest.mark.parametrize(
    ("change", "category", "text", "column"),
    [
        ({"e": GAPPED.e}, corrshim.MissingValueWarning, "in the given column 'e'", "e"),
        ({"e": GAPPED.e.fillna(np.inf)}, corrshim.NonFiniteWarning, "in the given column 'e'", "e"),
        ({"a": 3 * FRAME.e + 1}, corrshim.ConstantInputWarning, "once the given columns are held fixed", "a"),
        ({"a": GAPPED.a}, corrshim.MissingValueWarning, "results for column 'a' NaN", "a"),
    ],
)
def test_an_undefined_partial_test_names_its_cause(change, category, text, column):
    with pytest.warns(category, match=text) as issued:
        test = corr_test(FRAME.assign(**change), given="e")
    assert [(w.message.columns, w.filename) for w in issued] == [((column,), __file__)]
    assert test.p.a.isna().all()


@pytest.mark.parametrize("y", [None, FRAME.e])
def test_adjustments_count_the_distinct_pairs_that_have_a_test(y):
    x = FRAME[list("abcd")].assign(short=FRAME.a[:5])
    options = {"missing": "pairwise", "min_periods": 6}
    plain = corr_test(x, y, **options).to_frame().dropna().p.to_numpy()
    count, order = len(plain), plain.argsort()
    assert count == (6 if y is None else 4)
    holm = [max((count - i) * plain[order[i]] for i in range(place + 1)) for place in order.argsort()]
    expected = {"bonferroni": plain * count, "holm": holm, "fdr_bh": stats.false_discovery_control(plain)}
    for adjust, p in expected.items():
        test = corr_test(x, y, adjust=adjust, **options)
        assert_allclose(test.to_frame().dropna()[["p", "p_unadjusted"]].T, [np.minimum(p, 1), plain])
        assert_array_equal(test.p, test.p.T)


@pytest.mark.parametrize("method", SCIPY)
def test_too_few_rows_are_named_unless_min_periods_covers_them(method):
    x = FRAME.assign(short=FRAME.a[:2])
    with pytest.warns(corrshim.TooFewValuesWarning, match="test of column 'short': that needs at least 3"):
        corr_test(x, method=method, missing="pairwise")
    test = corr_test(x, method=method, missing="pairwise", min_periods=3)
    assert (test.n.short == 2).all()
    assert all(getattr(test, name).short.isna().all() for name in ("r", "p", "low", "high"))


def test_given_columns_need_rows_too():
    with pytest.warns(corrshim.TooFewValuesWarning, match="at least 5"):
        assert corr_test(FRAME[:4], given=["d", "e"]).p.isna().all(axis=None)


def test_results_are_shaped_as_those_of_corr():
    one = corr_test(FRAME.a, FRAME.b)
    assert [type(getattr(one, name)) for name in FIELDS] == [float, int, float, float, float]
    assert one.to_frame().to_dict("records") == [{"x": "a", "y": "b", **{f: getattr(one, f) for f in FIELDS}}]
    for test in corr_test(FRAME.a, FRAME), pickle.loads(pickle.dumps(corr_test(FRAME, FRAME.a))):
        assert all(list(getattr(test, name).index) == list("abcde") for name in FIELDS)
        assert test.p.b == pytest.approx(one.p)
    table = corr_test(pl.from_pandas(FRAME[["a", "b", "c"]])).to_frame()
    assert table.select("x", "y", "n").rows() == [("a", "b", 40), ("a", "c", 40), ("b", "c", 40)]
    x = GAPPED.to_numpy()
    for y in None, x[:, 0]:
        lazy, plain = (corr_test(each, y, missing="pairwise") for each in (da.from_array(x, chunks=9), x))
        pd.testing.assert_frame_equal(lazy.to_frame()[1:], plain.to_frame()[1:])


def test_prints_as_a_table():
    # With four rows, p = 1 - |r|; and tanh(atanh(0.8) - 1.2816) = -0.1809.
    frame = pd.DataFrame({"dose": [1, 2, 3, 4], "{effect}": [1, 3, 2, 4]})
    assert str(corr_test(frame, alternative="greater", confidence_level=0.9, adjust="holm")).splitlines() == [
        "Pearson's r, one-sided (above 0), with 90% confidence intervals",
        "p is adjusted by Holm's method; the intervals are not",
        "x     y         n       r      low    high    p  p_unadjusted",
        "dose  {effect}  4  0.8000  -0.1809  1.0000  0.1           0.1",
    ]
    lines = repr(corr_test(RNG.normal(size=(9, 30)))).splitlines()
    assert (len(lines), lines[12], lines[-2][:6]) == (24, "...", "28  29")
    assert lines[-1].startswith("435 pairs in all")
    assert len(repr(corr_test(FRAME[["a"]])).splitlines()) == 2


def test_to_frame_says_that_it_needs_pandas(monkeypatch):
    test = corr_test(FRAME.to_numpy())
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="to_frame needs pandas"):
        test.to_frame()


@pytest.mark.parametrize(
    ("options", "error", "text"),
    [
        ({"method": "bradley"}, ValueError, "no test is known for method 'bradley'"),
        ({"method": "tau"}, ValueError, "method must be one of 'pearson', 'spearman', 'kendall', not 'tau'"),
        ({"method": "kendall", "given": "a"}, ValueError, "no test is known for Kendall's partial"),
        ({"alternative": "two.sided"}, ValueError, "alternative must be one of"),
        ({"adjust": "BH"}, ValueError, "adjust must be one of"),
        ({"missing": "omit"}, ValueError, "missing must be one of"),
        ({"confidence_level": 95}, ValueError, "between 0 and 1"),
        ({"confidence_level": NAN}, ValueError, "between 0 and 1"),
        ({"confidence_level": "95%"}, TypeError, "confidence_level must be a number"),
        ({"given": "z"}, ValueError, "given holds 'z'"),
        ({"given": 7}, ValueError, "x has only 5 columns"),
        ({"given": list("abcde")}, ValueError, "none is left"),
        ({"x": FRAME.a, "y": FRAME, "given": "b"}, ValueError, "x must be a table"),
        ({"x": da.ones((4, 3)), "given": 0}, ValueError, "a partial test needs whole columns"),
        ({"y": "kendall"}, TypeError, "passed as method="),
        ({"y": FRAME.a[1:]}, ValueError, "x has 40 and y has 39"),
    ],
)
def test_bad_input_is_named(options, error, text):
    with pytest.raises(error, match=text):
        corr_test(**{"x": FRAME, **options})
