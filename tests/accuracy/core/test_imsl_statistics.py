import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corrshim._core.conditions import ConstantColumn, TooFewValues, ZeroWeight
from corrshim._core.moments import Moments
from corrshim._core.table import Missing, Table
from corrshim._imsl.missing_values import Matrix, finish
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")

NAN = np.nan
GAPPY = np.array([[1, 2], [2, NAN], [NAN, 9], [4, 3], [7, 8]])
every_method = pytest.mark.parametrize("method", range(4))


def policy(method):
    return Missing.PAIRWISE if method else Missing.LISTWISE


def finished(x, method, matrix, weights=None, frequencies=None):
    return finish(Moments.of(Table.of(x, weights, frequencies), policy(method)), method, matrix)


@pytest.mark.parametrize(("method", "expected"), [(0, 18), (1, 12.25), (2, 18), (3, 18)])
def test_a_small_table_worked_out_on_paper(method, expected):
    assert finished(GAPPY, method, Matrix.SSCP)[0][0, 1] == pytest.approx(expected, rel=1e-15)
    assert finished(GAPPY, method, Matrix.COVARIANCE)[0][0, 1] == pytest.approx(expected / 2, rel=1e-15)


@every_method
@settings(max_examples=100)
@given(st.integers(0, 2**32))
def test_against_exact_arithmetic(method, seed):
    rng = np.random.default_rng(seed)
    n, m = rng.choice([1, 3, 6, 25]), rng.integers(1, 5)
    x = np.where(rng.random(m) < 0.15, 0.1, rng.normal(size=(n, m)))
    x[rng.random((n, m)) < rng.choice([0, 0.2, 0.5])] = NAN
    weights = rng.choice([0, 0.3, 1, 7, NAN], n) if rng.random() < 0.5 else None
    frequencies = rng.choice([0, 0.5, 1, 3], n) if rng.random() < 0.5 else None
    exact = Exact(x, policy(method).value, weights, frequencies)
    for matrix in Matrix:
        result, condition = finished(x, method, matrix, weights, frequencies)
        np.testing.assert_allclose(result, exact.imsl(method, matrix), rtol=1e-12, atol=1e-13)
        np.testing.assert_array_equal(result, result.T)
        assert condition is not None or np.isfinite(result).all()


@every_method
@pytest.mark.parametrize("scale", [1e160, 1e-160, [1e300, 1e-300]])
def test_extreme_scales(method, scale):
    x = GAPPY * scale
    result, condition = finished(x, method, Matrix.STDEV_CORRELATION)
    np.testing.assert_allclose(result, Exact(x, policy(method).value).imsl(method, 3), rtol=1e-14)
    assert condition is None


def test_method_1_loses_nothing_to_an_offset_where_the_gaps_coincide():
    x = np.random.default_rng(0).normal(size=(30, 3)) + np.array([1e14, -1e13, 0])
    x[:5, :2] = x[9, 2] = NAN
    expected = Exact(x, "pairwise").imsl(1, Matrix.CORRELATION)
    np.testing.assert_allclose(finished(x, 1, Matrix.CORRELATION)[0], expected, rtol=1e-13)


def test_method_2_is_not_clipped():
    x = [[-9, -7], [10, 8], [0, NAN], [0.5, NAN], [NAN, 0], [NAN, 1]]
    assert finished(x, 2, Matrix.CORRELATION)[0][0, 1] > 2


@every_method
def test_a_constant_variable(method):
    x = [[0.1, 1], [0.1, 3], [0.1, NAN], [0.1, 5]]
    assert finished(x, method, Matrix.COVARIANCE)[1] is None
    for matrix, diagonal in [(Matrix.CORRELATION, [NAN, 1]), (Matrix.STDEV_CORRELATION, [0, 2])]:
        result, condition = finished(x, method, matrix)
        np.testing.assert_array_equal(result, [[diagonal[0], NAN], [NAN, diagonal[1]]])
        assert (type(condition), condition.columns) == (ConstantColumn, (0,))


@pytest.mark.parametrize(
    ("x", "weights", "kind", "columns"),
    [
        ([[1, 2]], [0], ZeroWeight, ()),
        ([[1, NAN, 5], [1, 2, NAN], [1, NAN, NAN]], [0, 1, 1], ZeroWeight, (2,)),
        ([[1, NAN], [1, 2], [1, NAN]], None, TooFewValues, (1,)),
        ([[1, NAN, 1], [2, 2, 2], [NAN, 3, 4]], None, TooFewValues, (0, 1)),
        ([[1, 2], [1, 3], [4, NAN]], None, ConstantColumn, (0,)),
    ],
)
def test_which_warning_wins(x, weights, kind, columns):
    condition = finished(x, 3, Matrix.CORRELATION, weights)[1]
    assert (type(condition), condition.columns) == (kind, columns)
