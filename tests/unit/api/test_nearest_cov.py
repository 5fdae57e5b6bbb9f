import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import ConvergenceWarning, InputMatrixWarning, nearest_cov
from nearest_oracles import (
    TRIANGLE,
    TRIANGLE_WITH_PAIR_KEPT,
    alternating_projections,
    assert_optimal,
    nearest_to_triangle,
    uniform,
)

NAMES = ["a", "b", "c"]
PAIR = TRIANGLE == 0.28
SCALES = np.outer([0.3, 7, 11], [0.3, 7, 11])


@pytest.mark.parametrize("deviations", [[0.3, 7, 11], [1e-150, 1e150, 3], [1.3e154, 2e-154, 1e150]])
@pytest.mark.parametrize(
    ("fixed", "wanted"), [(None, nearest_to_triangle()), (PAIR, TRIANGLE_WITH_PAIR_KEPT)]
)
def test_units_do_not_matter(deviations, fixed, wanted):
    scales = np.outer(deviations, deviations)
    c = TRIANGLE * scales
    result = nearest_cov(c, fixed=fixed)
    assert_allclose(result.matrix, wanted * scales, rtol=1e-6)
    assert result.distance == pytest.approx(np.hypot.reduce((c - wanted * scales).ravel()), rel=1e-6)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("bound", [0, 1e-300, 0.05])
def test_variances_and_fixed_elements_keep_every_bit(bound, dtype):
    rng = np.random.default_rng(0)
    deviations, kept = 10 ** rng.uniform(-15, 15, 12), uniform(rng, 12, 0, 1) > 0.8
    g, scales = uniform(rng, 12), np.outer(deviations, deviations)
    g[kept & (g != 1)] /= 3
    c = (g * scales).astype(dtype)
    x = nearest_cov(c, fixed=kept, min_eigenvalue=bound).matrix
    assert x.dtype == np.float64
    assert_array_equal(x, x.T)
    assert_array_equal(x[kept], c[kept])
    assert_allclose(x / scales, alternating_projections(g, kept, bound), atol=1e-6)
    if bound:
        np.linalg.cholesky(x)


@pytest.mark.parametrize("order", [2, 3, 40])
def test_the_least_bound_gives_a_factor_at_any_scale(order):
    for seed in range(10):
        deviations = 10 ** np.random.default_rng(seed).uniform(-150, 150, order)
        np.linalg.cholesky(nearest_cov(np.outer(deviations, deviations), min_eigenvalue=5e-324).matrix)


@pytest.mark.parametrize(("rows", "columns"), [(5, 1), (2, 2), (2, 30), (4, 30), (50, 30)])
def test_a_valid_matrix_is_unchanged(rows, columns):
    rng = np.random.default_rng(rows)
    table = rng.normal(size=(rows, columns)) * 10 ** rng.uniform(-100, 100, columns)
    c = np.cov(np.c_[table, np.zeros(rows)], rowvar=False)
    for options in ({}, {"fixed": c >= 0}):
        result = nearest_cov(c, **options)
        assert_array_equal(result.matrix, c)
        assert (result.distance, result.iterations, result.converged) == (0, 0, True)


def test_deviations_as_weights_give_the_nearest_in_the_units_of_c():
    x = nearest_cov(TRIANGLE * SCALES, weights=[0.3, 7, 11]).matrix
    assert_optimal(x / SCALES, TRIANGLE, weights=SCALES, tolerance=1e-9)


def test_a_variable_without_variance_has_no_covariances():
    c = np.pad(TRIANGLE * SCALES, (0, 1))
    c[0, 3] = c[3, 0] = 1e-20
    x = nearest_cov(c).matrix
    assert_allclose(x, np.pad(nearest_to_triangle() * SCALES, (0, 1)), rtol=1e-6)


def test_frames_keep_their_names():
    x = nearest_cov(pd.DataFrame(TRIANGLE * SCALES, NAMES, NAMES), weights=pd.Series(2, NAMES)).matrix
    assert list(x.index) == list(x.columns) == NAMES
    assert nearest_cov(pl.DataFrame(TRIANGLE * SCALES, NAMES)).matrix.columns == NAMES
    with pytest.raises(ValueError, match="weights and c have different names"):
        nearest_cov(x, weights=pd.Series(2, NAMES[::-1]))


@pytest.mark.parametrize("unit", [1e-20, 1e20])
def test_symmetry_is_judged_on_the_correlations(unit):
    nearest_cov(np.array([[4, 1e-8], [0, 9]]) * unit)
    with pytest.warns(InputMatrixWarning, match="c is not symmetric") as caught:
        assert nearest_cov(np.array([[4, 2], [0, 9]]) * unit).matrix[1, 0] == unit
    assert caught[0].filename == __file__


def test_stopping_short_is_reported():
    with pytest.warns(ConvergenceWarning) as caught:
        assert not nearest_cov(TRIANGLE * SCALES, max_iter=1).converged
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("c", "options", "message"),
    [
        ([[1, 0], [0, -1e-300]], {}, "variance is negative in column 1"),
        ([[1, 0], [0, np.inf]], {}, "infinity in column 1"),
        ([[1, 0], [0, np.nan]], {}, "in column 1. To have a NaN"),
        ([[1, 0], [0, 0]], {"min_eigenvalue": 1e-8}, "Cholesky factor, but the variance is 0 in column 1"),
        ([[1, 1], [1, 0]], {"fixed": np.ones((2, 2))}, "fixed covariance is not 0, .* column 1"),
        ([[4, 7], [7, 9]], {"fixed": np.ones((2, 2))}, "fit no correlation matrix"),
        ([[1e-300, 1e300], [1e300, 1e-300]], {}, "over 1e308 times"),
        ([[1, 1e-160], [1e-160, 5e-324]], {}, "too few digits for a repair in column 1"),
        ([[4, 0], [0, 9]], {"min_eigenvalue": 2}, "below 1"),
    ],
)
def test_what_cannot_be_repaired(c, options, message):
    with pytest.raises(ValueError, match=message):
        nearest_cov(c, **options)
