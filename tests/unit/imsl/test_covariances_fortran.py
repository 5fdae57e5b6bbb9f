import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import imsl
from imsl_fortran import UNTOUCHED, Corvc, reported, unwarned
from oracles import Exact
from published import cases_of

NAN = np.nan
X = np.array([[1.0, 2.0], [2.0, 1.0], [6.0, 6.0]])
MATRICES = [
    imsl.IMSLS_VARIANCE_COVARIANCE_MATRIX,
    imsl.IMSLS_CORRECTED_SSCP_MATRIX,
    imsl.IMSLS_CORRELATION_MATRIX,
    imsl.IMSLS_STDEV_CORRELATION_MATRIX,
]
options = st.integers(0, 3)
tables = st.integers(1, 10).flatmap(
    lambda n: arrays(float, (n, 5), elements=st.sampled_from([0, 1, 2, 3, 7, NAN]), fill=st.nothing())
)
factor_columns = st.permutations(range(5)).map(lambda order: order[:2])
cuts = st.lists(st.integers(0, 10), min_size=1, max_size=6).map(sorted)


def assert_exact(corvc, table, ifrq, iwt, mopt, icopt, atol):
    x = np.delete(table, [ifrq, iwt], axis=1)
    exact = Exact(x, "pairwise" if mopt else "listwise", table[:, iwt], table[:, ifrq])
    assert_allclose(corvc.cov, exact.imsl(mopt, icopt), rtol=1e-12, atol=atol)
    assert_allclose(corvc.xmean, exact.mean(), rtol=1e-15, atol=atol)
    assert_array_equal(corvc.incd if mopt else corvc.incd[0, 0], exact.count() if mopt else exact.total_count)
    assert corvc.counts == (exact.total_count, np.isnan(table).any(axis=1).sum(), exact.total_weight)


@pytest.mark.parametrize("dtype", [np.float32, float])
@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_covariances"))
def test_published_examples(case, dtype):
    inputs = case["inputs"]
    corvc = Corvc(inputs["n_variables"], dtype, icopt=3 if "matrix_type" in inputs else 0)
    results = {"covariance": corvc(0, np.array(inputs["x"])[:, inputs.get("x_offset", 0) :])}
    results["means"] = corvc.xmean
    for name, expected in case["expected"].items():
        assert_allclose(results[name], expected, rtol=0, atol=case["abs_tol"])


@settings(max_examples=150)
@given(tables, factor_columns, options, options)
def test_agrees_with_the_c_function(table, factors, mopt, icopt):
    (ifrq, iwt), x, means = factors, np.delete(table, factors, axis=1), imsl.Out()
    corvc = Corvc(3, ifrq=ifrq + 1, iwt=iwt + 1, mopt=mopt, icopt=icopt)
    keywords = [imsl.IMSLS_MISSING_VALUE_METHOD, mopt, MATRICES[icopt], imsl.IMSLS_MEANS, means]
    keywords += [imsl.IMSLS_FREQUENCIES, table[:, ifrq], imsl.IMSLS_WEIGHTS, table[:, iwt]]
    with unwarned():
        assert_allclose(corvc(0, table), imsl.imsls_d_covariances(len(x), 3, x, *keywords), 1e-14, 1e-14)
    assert_allclose(corvc.xmean, means.value, 1e-15, 1e-15)
    assert bool(imsl.iercd()) == bool(imsl.imsls_error_code())


@settings(max_examples=250)
@given(tables, factor_columns, cuts, options, options, st.sampled_from([0, 2.0**40]))
def test_any_split_gives_the_exact_result_twice_over(table, factors, cuts, mopt, icopt, offset):
    ifrq, iwt = factors
    if mopt != 1:  # that method depends on the origin
        table = table + offset * np.isin(range(5), factors, invert=True)
    corvc = Corvc(3, ifrq=ifrq + 1, iwt=iwt + 1, mopt=mopt)
    first, *middle, last = np.split(table, cuts)
    corvc(1, first)
    for piece in middle:
        corvc(2, piece)
    with unwarned():
        corvc(3, last, icopt=1)
        assert_exact(corvc, table, ifrq, iwt, mopt, 1, atol=1e-11)
        corvc(3, icopt=icopt)
    assert_exact(corvc, table, ifrq, iwt, mopt, icopt, atol=1e-11)


@settings(max_examples=250)
@given(tables, cuts, options, options)
def test_removal_is_exact_and_warns_only_of_a_variable_left_constant(table, cuts, mopt, icopt):
    corvc = Corvc(3, ifrq=4, iwt=5, mopt=mopt, icopt=icopt)
    corvc(1, table)
    *gone, kept = np.split(table, cuts)
    for piece in gone:
        corvc(2, piece, remove=True)
    with unwarned():
        corvc(3)
    if imsl.iercd() == 18:
        exact = Exact(kept[:, :3], "pairwise" if mopt else "listwise", kept[:, 4], kept[:, 3])
        assert (np.isnan(exact.correlation()) & (np.array(exact.count()) >= 2)).any()
    assert_exact(corvc, kept, 3, 4, mopt, icopt, atol=1e-9)


def test_a_thousand_single_rows_under_a_large_offset():
    x = np.random.default_rng(1).normal(size=(1000, 2)) + 1e12
    corvc = Corvc(2)
    for i, row in enumerate(x):
        corvc(1 if i == 0 else 2, [row])
    assert_allclose(corvc(3), Exact(x).covariance(), rtol=0, atol=1e-14)


def test_an_open_analysis_shows_its_means_and_upper_triangle():
    corvc = Corvc(2)
    assert_array_equal(corvc(1, X), [[14, 13], [NAN, 14]])
    assert (corvc.xmean.tolist(), corvc.counts) == ([3, 3], (3, 0, 3))


def test_padding_and_workspace_are_left_alone():
    xmean, cov, incd, wk = np.full(3, 9.0), np.full((3, 3), 9.0), np.full(2, 9), np.full(50, 9.0)
    assert imsl.dc2rvc(0, 3, 2, X, 3, 0, 0, 0, 0, xmean, cov, 3, incd, 1, None, None, None, wk) == (3, 0, 3)
    assert cov.tolist() == [[7, 6.5, 9], [6.5, 7, 9], [9, 9, 9]]
    assert (xmean.tolist(), incd.tolist(), set(wk)) == ([3, 3, 9], [3, 9], {9})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("ido", 4), ("ido", -1), ("nrow", -1), ("nvar", 0), ("ldx", 2), ("ldcov", 1), ("ldincd", 1)],
        *[("ifrq", 4), ("ifrq", -1), ("iwt", 4), ("iwt", -1), ("mopt", 4), ("mopt", -1)],
        *[("icopt", 4), ("icopt", -1)],
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_written(name, value):
    corvc = Corvc(2, mopt=1)
    corvc.settings[name] = value
    with reported(5, 91, f"TERMINAL ERROR 91 from DCORVC.*{name.upper()} = {value}"):
        corvc(0, X)
    assert {*corvc.cov.flat, *corvc.xmean, *corvc.incd.flat} == {UNTOUCHED}


@pytest.mark.parametrize(
    ("x", "changes", "type", "code"),
    [
        ([[1, 2, 0], [2, 3, 0]], {"iwt": 3}, 3, 12),
        ([[1, 2, 0], [2, 3, 0]], {"iwt": 3, "icopt": 2}, 3, 13),
        ([[1, 2], [1, 3]], {"icopt": 2}, 3, 14),
        ([[1, 2], [NAN, 3]], {}, 3, 15),
        ([[1, 2], [NAN, 3]], {"icopt": 3, "mopt": 3}, 3, 16),
        ([[1, 2], [np.inf, 3]], {}, 6, 0),
        ([[1, 2], [1e200, 3]], {}, 6, 0),
        ([[1, 2, -1], [2, 3, 1]], {"iwt": 3}, 4, 90),
        ([[1, 2, -1], [2, 3, 1]], {"ifrq": 3}, 4, 90),
        ([[1, 2, 1e19], [2, 3, 1]], {"ifrq": 3}, 5, 91),
        ([[1, 2, 1, 1], [2, 3, 1, 1]], {"ifrq": 3, "iwt": 3}, 5, 91),
    ],
)
def test_what_the_data_can_do_wrong(x, changes, type, code):
    corvc = Corvc(2)
    with reported(type, code):
        corvc(0, x, **changes)
    assert (corvc.cov == UNTOUCHED).all() == (type in (4, 5))


@pytest.mark.parametrize(
    ("x", "code"), [([[1, 2]] * 6, 10), ([[1, 2]] * 4, 11), ([[100, 2]], 18)], ids=["all", "pair", "stranger"]
)
def test_a_refused_removal_loses_nothing(x, code):
    corvc, gappy = Corvc(2, mopt=3), [[3, NAN], [NAN, 3]]
    corvc(1, [*X, *gappy])
    with reported(4, code):
        corvc(2, x, remove=True)
    assert_allclose(corvc(3, gappy, remove=True), [[7, 6.5], [6.5, 7]], rtol=1e-15)


def test_removing_an_outlier_is_accurate_or_an_error():
    corvc = Corvc(2)
    corvc(1, [*X, [1e4, 0]])
    assert_allclose(corvc(3, [[1e4, 0]], remove=True), [[7, 6.5], [6.5, 7]], rtol=0, atol=1e8 * 1e-15)
    corvc(1, [*X, [1e10, 0]])
    with reported(4, 18, "no correct digits for variable 1"):
        corvc(3, [[1e10, 0]], remove=True)
