"""RLSE and RLINE."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from canonical_oracles import nearly_twice
from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported
from least_squares_oracles import HARD, LONGLEY, ExactFit, problems
from oracles import Exact
from published import cases_of

NAN = np.nan
X, Y = np.array([[0.0, 0], [1, 0], [0, 1], [1, 1]]), np.array([1.0, 2, 4, 7])


def rlse(x, y, intcep=1, real=float, b=None, **changes):
    """B, SST and SSE."""
    n, k = np.shape(x)
    b = np.empty(k + intcep, real) if b is None else b
    given = {"nobs": n, "y": y, "nind": k, "x": x, "ldx": n, "intcep": intcep, "b": b} | changes
    return b, *(imsl.drlse if real is float else imsl.rlse)(**given, sst=None, sse=None)


def rline(x, y, real=float, stat=None):
    """B0, B1 and then STAT."""
    stat = np.empty(12, real) if stat is None else stat
    return [*(imsl.drline if real is float else imsl.rline)(len(x), x, y, None, None, stat), *stat]


def assert_exact(found, x, y, intcep=1, rtol=1e-13):
    exact = ExactFit(x, y, intcep)
    assert_allclose(np.hstack(found), [*exact.b, exact.sst, exact.rss], rtol=rtol)


@pytest.mark.parametrize("case", cases_of("imsl-neighbours", "RLSE"))
@pytest.mark.parametrize("real", [float, np.float32])
def test_published(case, real):
    found = rlse(case["inputs"]["x"], case["inputs"]["y"], case["inputs"]["intcep"], real)
    for name, value in zip(["b", "sst", "sse"], found, strict=True):
        assert_allclose(value, case["expected"][name], rtol=0, atol=case["abs_tol"][name])


def test_longley_has_the_certified_r_squared():
    _, sst, sse = rlse(*LONGLEY)
    assert 1 - sse / sst == pytest.approx(0.995479004577296, abs=1e-15)


@pytest.mark.parametrize("name", HARD)
def test_hard_data(name):
    assert_exact(rlse(*HARD[name]), *HARD[name])


@settings(max_examples=30)
@given(problems(), st.sampled_from([0, 1]))
def test_against_exact_arithmetic(problem, intcep):
    x, y, _ = problem
    assert_exact(rlse(x, y, intcep), x, y, intcep, rtol=1e-12)


def test_single_precision_rounds_once():
    x, y = (values.astype(np.float32) for values in LONGLEY)
    exact = ExactFit(x, y)
    assert_array_equal(np.hstack(rlse(x, y, real=np.float32)), np.float32([*exact.b, exact.sst, exact.rss]))


def test_a_perfect_polynomial():
    powers = np.vander(np.arange(21.0), 8, increasing=True)[:, 1:]  # exact, as `**` is not in every NumPy
    b, sst, sse = rlse(powers, 1 + powers.sum(axis=1))
    assert_allclose(b, 1, rtol=1e-13)
    assert 0 <= sse < 1e-44 * sst


@pytest.mark.parametrize(("x_unit", "y_unit"), [(1.7e308, 1e150), (5e-324, 2.0**-1060), (1e-300, 1e-300)])
def test_the_ends_of_the_range(x_unit, y_unit):
    b, _, sse = rlse(X * x_unit, Y * y_unit)
    expected = [y_unit / 2, 2 * y_unit / x_unit, 4 * y_unit / x_unit, y_unit**2]
    assert_allclose([*b, sse], expected, rtol=1e-14)


def test_tall_data_are_read_in_blocks():
    x, y = (np.repeat(values, 12_000, axis=0) for values in LONGLEY)
    x[:12_000, 2] = NAN
    tracemalloc.start()
    b, sst, sse = rlse(x, y)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert_exact([b, sst / 12_000, sse / 12_000], LONGLEY[0][1:], LONGLEY[1][1:])
    assert peak < x.nbytes / 4


@pytest.mark.parametrize("real", [float, np.float32])
@pytest.mark.parametrize("offset", [0, 1000])
def test_the_later_of_collinear_columns_gets_zero(real, offset):
    a, b, c, y = np.random.default_rng(1).normal(offset, size=(4, 15)).astype(real)
    x = np.column_stack([a, 0 * a, b, a / 3 - b, 0 * a + real(0.1), c, c])
    with reported(3, 1, "variables 2, 4, 5 and 7"):
        found, sst, sse = rlse(x, y, real=real)
    assert not found[[2, 4, 5, 7]].any()
    assert_exact([found[[0, 1, 3, 6]], sst, sse], x[:, [0, 2, 5]], y, rtol=50 * np.finfo(real).eps)


def test_a_small_difference_of_large_columns_is_collinear():
    a, small, y = np.random.default_rng(2).normal(size=(3, 15))
    with reported(3, 1, "variable 3"):
        rlse(np.column_stack([1e6 * a, 1e6 * a + small, small]), y)


@pytest.mark.filterwarnings("ignore::corrshim.imsl.ImslWarning")
def test_a_column_given_twice_but_for_rounding_displaces_no_other():
    for x in nearly_twice():
        b, sst, sse = rlse(x, x[:, 0] + x[:, 2] + x[:, 3])
        assert_allclose([b[0], b[1] + 2 * b[2], *b[3:], sse / sst], [0, 1, 1, 1, 0], atol=1e-12)


def test_many_rows_of_indicators_are_collinear():
    group = np.arange(9000) // 4500
    with reported(3, 1, "variable 2"):
        assert_allclose(rlse(0.1 * np.eye(2)[group], 3.0 + group)[0], [4, -10, 0], rtol=1e-15)


def test_fewer_rows_than_coefficients():
    with reported(3, 1, "variables 2 and 3"):
        found = rlse([[1, 5, 2], [3, 4, 9]], [3, 7])
    assert_allclose(np.hstack(found), [1, 2, 0, 0, 8, 0], rtol=1e-15)


def test_a_constant_response_and_a_lone_intercept():
    assert np.hstack(rlse(X, [0.1] * 4)).tolist() == [0.1, 0, 0, 0, 0]
    assert np.hstack(rlse(X[:, :0], Y)).tolist() == [3.5, 21, 21]


def test_rows_with_a_nan_are_left_out():
    assert_exact(rlse([[NAN, np.inf], *X, [5, 5]], [3, *Y, NAN]), X, Y)


def test_a_result_too_large_to_store():
    with reported(6, 0):
        b, sst, _ = rlse(X, Y * 2.0**100, real=np.float32)
    assert (b[2], sst) == (2.0**102, np.inf)


@pytest.mark.parametrize(
    ("error", "changes"),
    [
        *(((5, 91), change) for change in [{"nobs": 0}, {"nind": -1}, {"ldx": 3}, {"intcep": 2}]),
        ((5, 91), {"nind": 0, "intcep": 0}),
        ((4, 93), {"y": [NAN] * 4}),
        ((4, 93), {"y": [1, 2, 3, np.inf]}),
        ((4, 93), {"x": X - [0, np.inf]}),
    ],
)
def test_rlse_refuses(error, changes):
    b = np.full(4, UNTOUCHED, float)
    with reported(*error):
        rlse(**{"x": X, "y": Y, "b": b} | changes)
    assert (b == UNTOUCHED).all()


@pytest.mark.usefixtures("both_ways")
@settings(max_examples=15)
@given(problems(most_columns=1))
def test_a_line_against_exact_arithmetic(problem):
    x, y = problem[0][:, 0], problem[1]
    fit, both = ExactFit(x, y), Exact(np.column_stack([x, y]))
    r = both.correlation()[0, 1]
    summary = [*both.mean(), *np.square(both.deviation()), r]
    expected = [*fit.b, *summary, *fit.se, 1, r * r * fit.sst, len(x) - 2, fit.rss, 2]
    assert_allclose(rline([NAN, *x, np.inf], [1, *y, NAN]), expected, rtol=1e-11)


@pytest.mark.parametrize("real", [float, np.float32])
@pytest.mark.parametrize(
    ("x", "y", "expected"),
    [
        ([1, 2, 3], [3, 5, 7], [1, 2, 2, 5, 1, 4, 1, 0, 0, 1, 8, 1, 0, 0]),
        ([1, 2, 3], [5, 5, 5], [5, 0, 2, 5, 1, 0, NAN, 0, 0, 1, 0, 1, 0, 0]),
        ([1, 3], [7, 3], [9, -2, 2, 5, 2, 8, -1, NAN, NAN, 1, 8, 0, 0, 0]),
    ],
    ids=["perfect", "constant y", "two points"],
)
def test_lines_without_error(x, y, expected, real):
    assert_allclose(rline(x, y, real), expected, rtol=1e-15)


@pytest.mark.parametrize(
    ("y", "expected"),
    [
        ([1, 1, 1, 5], [2, 0, 3, 2, 0, 4, NAN, 1, 0, 0, 0, 3, 12, 0]),
        ([5], [5, 0, 3, 5, NAN, NAN, NAN, NAN, NAN, 0, 0, 0, 0, 0]),
    ],
)
def test_a_constant_x_gives_the_mean_of_y(y, expected):
    with reported(6, 0, "do not vary"):
        found = rline([3] * len(y), y)
    assert_allclose(found, expected, rtol=1e-15)


def test_a_slope_too_large_to_store():
    with reported(6, 0, "too large"):
        assert rline([0, 1e-30, 2e-30], [0, 1e15, 3e15], np.float32)[1] == np.inf


@pytest.mark.parametrize(
    ("error", "x", "y"), [((5, 91), [], []), ((4, 1), [1, NAN], [NAN, 2]), ((4, 93), Y, [1, 2, 3, np.inf])]
)
def test_rline_refuses(error, x, y):
    stat = np.full(12, UNTOUCHED, float)
    with reported(*error):
        rline(x, y, stat=stat)
    assert (stat == UNTOUCHED).all()
