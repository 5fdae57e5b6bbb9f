import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import imsl
from imsl_fortran import UNTOUCHED, Covpl, reported
from oracles import Exact
from published import cases_of

X = np.array([[1, 2, 1], [2, 1, 1], [6, 6, 1], [0, 1, 2], [2, 5, 2]], float)
POOLED = np.array([[14 + 2, 13 + 4], [13 + 4, 14 + 8]]) / 3


@pytest.mark.parametrize("dtype", [np.float32, float])
@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_pooled_covariances"))
def test_published_example(case, dtype):
    inputs = case["inputs"]
    result = Covpl(inputs["n_variables"], inputs["n_groups"], dtype)(0, inputs["x"])
    assert_allclose(result, case["expected"]["covariance"], rtol=0, atol=case["abs_tol"])


@given(
    st.integers(0, 2**32), st.lists(st.integers(0, 30), min_size=1, max_size=5), st.sampled_from([0, 1e10])
)
def test_any_split_is_exact_and_agrees_with_the_c_function(seed, cuts, offset):
    random = np.random.default_rng(seed)
    x, extra = random.normal(size=(2, 30, 2)) + offset
    x[random.integers(0, 30, 3), 0] = np.nan
    group, f, w = random.permutation(30) % 3 + 1, random.integers(1, 4, 30), random.integers(1, 9, 30) / 7
    table, extra = (np.column_stack([w, v[:, 1], group, v[:, 0], f]) for v in (x, extra))
    covpl = Covpl(2, 3, ncol=5, ind=[4, 2], ifrq=5, iwt=1, igrp=3)
    first, *middle = np.split(table, sorted(cuts))
    covpl(1, first)
    for piece in (extra, *middle):
        covpl(2, piece)
    covpl(3, extra, remove=True)

    groups = [Exact(x[group == g], "listwise", w[group == g], f[group == g]) for g in (1, 2, 3)]
    counts = [each.total_count for each in groups]
    expected = sum(np.array(each.scatter()) for each in groups) / (sum(counts) - 3)
    assert_allclose(covpl(3), expected, rtol=0, atol=1e-13)
    assert_allclose(covpl.xmean, [each.mean() for each in groups], rtol=1e-15, atol=1e-14)
    assert_allclose(covpl.swt, [float(each.total_weight) for each in groups], rtol=1e-14)
    assert (covpl.ni.tolist(), covpl.nrmiss) == (counts, np.isnan(x).sum())
    columns = imsl.IMSLS_X_COL_DIM, 5, imsl.IMSLS_X_INDICES, 2, [3, 1], 4, 0
    assert_array_equal(covpl(0, table), imsl.imsls_d_pooled_covariances(30, 2, table, 3, *columns))


def test_one_group_needs_no_column():
    assert Covpl(2, 1, ncol=2, igrp=0)(0, X[:3, :2]).tolist() == [[7, 6.5], [6.5, 7]]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("ido", 4), ("nrow", -1), ("nvar", 0), ("ncol", 1), ("ldx", 4), ("ifrq", 4), ("iwt", -1)],
        *[("ngroup", 0), ("igrp", 4), ("igrp", 0), ("igrp", 2), ("ldxmea", 1), ("ldcov", 1)],
        *[("ind", [1, 0]), ("ind", [1, 4]), ("ind", [1, 1])],
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_written(name, value):
    covpl = Covpl(2, 2)
    covpl.settings[name] = value
    with reported(5, 91, rf"IND\(2\) = {value[1]}" if name == "ind" else f"{name.upper()} = {value}"):
        covpl(0, X)
    assert {*covpl.cov.flat, *covpl.xmean.flat, *covpl.ni, *covpl.swt} == {UNTOUCHED}


def test_a_row_of_no_group_is_left_out():
    with reported(3, 1, "row 6 is 3"):
        assert_allclose(Covpl(2, 2)(0, [*X, [9, 9, 3]]), POOLED, rtol=1e-15)


@pytest.mark.parametrize(
    ("x", "changes", "type", "code", "match"),
    [
        (X[2:4], {}, 6, 0, "no more valid observations"),
        (X[:3], {}, 6, 0, "Group 2"),
        ([*X[:3], [9, 9, 3]], {}, 3, 1, "ignored. Group 2"),
        ([*X, [np.inf, 0, 1]], {}, 6, 0, "not finite"),
        ([[1, 2, 1, -1]], {"ncol": 4, "iwt": 4}, 4, 90, "weight of row 1"),
        ([[1, 2, 1, -1]], {"ncol": 4, "ifrq": 4}, 4, 90, "frequency of row 1"),
        ([[1, 2, 1, 1e19]], {"ncol": 4, "ifrq": 4}, 5, 91, "too many for NI"),
    ],
)
def test_what_the_data_can_do_wrong(x, changes, type, code, match):
    with reported(type, code, match):
        Covpl(2, 2)(0, x, **changes)


def test_removals_that_are_refused():
    covpl, outlier = Covpl(2, 2), [[1e12, 0, 1]]
    covpl(1, [*X, *outlier])
    with reported(4, 10, "group 2"):
        covpl(2, [X[3]] * 3, remove=True)
    with reported(4, 18, "variable 1"):
        covpl(3, outlier, remove=True)
