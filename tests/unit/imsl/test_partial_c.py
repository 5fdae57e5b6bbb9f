import warnings
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from corrshim import imsl
from corrshim.imsl import IMSLS_PARTIAL_CORR as CORRELATIONS
from corrshim.imsl import IMSLS_X_COL_DIM as COL_DIM
from corrshim.imsl import IMSLS_X_INDICES as INDICES
from corrshim.imsl import imsls_d_partial_covariances as partial
from imsl_c import FATAL, TERMINAL, WARNING, reported

NAN = np.nan
# Holding the first variable fixed leaves [[4, 2], [2, 4]].
C = np.array([[4.0, 2, 4], [2, 5, 4], [4, 4, 8]])


def with_test(df, *arguments):
    df_out, p = imsl.Out(), imsl.Out()
    return partial(*arguments, imsl.IMSLS_TEST, df, df_out, p), df_out.value, p.value


def eliminated(c, given):
    """Gaussian elimination in fractions, and the number of pivots."""
    left, rank = np.array([[Fraction(int(value)) for value in row] for row in c]), 0
    for j in given:
        if left[j, j]:
            left, rank = left - np.outer(left[j], left[j]) / left[j, j], rank + 1
    return left, rank


@settings(max_examples=200)
@given(
    st.integers(1, 7).flatmap(lambda n: arrays(int, (n, 5), elements=st.integers(-3, 3), fill=st.nothing())),
    st.lists(st.integers(-1, 1), min_size=5, max_size=5).filter(lambda indices: 0 in indices),
)
def test_agrees_with_exact_arithmetic_at_any_rank(data, indices):
    c, marks = (data.T @ data).astype(float), np.array(indices)
    left, rank = eliminated(c, np.flatnonzero(marks == 1))
    expected = left[np.ix_(marks == 0, marks == 0)].astype(float)
    c[marks == -1] = c[:, marks == -1] = NAN
    arguments = (indices.count(1), indices.count(0), c, COL_DIM, 5, INDICES, indices)
    assert_allclose(partial(*arguments, imsl.IMSLS_PARTIAL_COV), expected, atol=1e-11)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        r, df_out, p = with_test(30, *arguments, CORRELATIONS)
        expected /= np.sqrt(np.outer(expected.diagonal(), expected.diagonal()))
        t = expected * np.sqrt((29 - rank) / np.maximum(1 - expected**2, 0))
    assert (df_out, imsl.imsls_error_code()) == (30 - rank, 11111 if np.isnan(expected).any() else 0)
    assert_allclose(r, expected, atol=1e-10)
    assert_allclose(p, 2 * stats.t.sf(abs(t), 29 - rank), atol=1e-9)


def test_p_values_are_those_of_the_regression_coefficient():
    x = np.random.default_rng(2).normal(size=(25, 4))
    design = np.c_[np.ones(25), x[:, :3]]
    slopes, (residual,), *_ = np.linalg.lstsq(design, x[:, 3], rcond=None)
    t = slopes[3] / np.sqrt(residual / 21 * np.linalg.inv(design.T @ design)[3, 3])
    p = 2 * stats.t.sf(abs(t), 21)
    assert_allclose(with_test(24, 2, 2, np.cov(x.T))[2], [[0, p], [p, 0]], rtol=1e-12)


def test_single_precision_sees_a_dependence_through_its_rounding():
    x = np.random.default_rng(3).normal(size=(40, 4))
    df_out, p = imsl.Out(), np.empty((2, 2), np.float32)
    c = np.cov(np.c_[x[:, 0] / 3 + x[:, 1] / 7, x].T)
    result = imsl.imsls_f_partial_covariances(3, 2, c, imsl.IMSLS_TEST_USER, 39, df_out, p)
    expected = with_test(39, 2, 2, c[1:, 1:])
    assert (result.dtype, df_out.value) == (np.float32, 37)
    assert_allclose([result, p], expected[::2], atol=1e-6)


def test_the_result_may_overwrite_the_input():
    c = C[1:, 1:].copy()
    assert partial(0, 2, c, CORRELATIONS, imsl.IMSLS_RETURN_USER, c) is c
    assert_allclose(c, [[1, 0.4**0.5], [0.4**0.5, 1]])


def test_triangles_may_differ_by_rounding():
    assert_allclose(partial(1, 2, C + np.triu(C, 1) * 1e-15), [[4, 2], [2, 4]])


@pytest.mark.parametrize("df", [0, 1, 2])
def test_too_few_degrees_of_freedom(df):
    with reported(WARNING, 20642):
        c, df_out, p = with_test(df, 1, 2, C)
    assert df_out == df - 1 and np.isnan(p).all()
    assert_array_equal(c, [[4, 2], [2, 4]])


@pytest.mark.parametrize(
    ("code", "text", "c"),
    [
        (20641, "triangles differ", np.triu(C)),
        (20641, "triangles differ", np.tril(C)),
        (20641, "NaN for variable 2", C + np.diag([0, NAN, 0])),
        (20641, "infinity", C + np.diag([np.inf, 0, 0])),
        (20641, "negative for variable 3", C - np.diag([0, 0, 9])),
        (20641, "beyond 1 for variables 1 and 3", [[1, 0, 1.01], [0, 1, 0], [1.01, 0, 1]]),
        (20643, "variables 2 and 3", [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]),
    ],
)
def test_an_impossible_matrix_is_fatal_and_nothing_is_written(code, text, c):
    result = np.full((2, 2), 7.0)
    with reported(FATAL, code, text):
        partial(1, 2, c, imsl.IMSLS_RETURN_USER, result)
    assert (result == 7).all()


@pytest.mark.parametrize(
    ("code", "text", "arguments"),
    [
        (166, "n_independent = -1", (-1, 2, C)),
        (166, "n_dependent = 0", (3, 0, C)),
        (166, "df = -1", (1, 2, C, imsl.IMSLS_TEST, -1, imsl.Out(), imsl.Out())),
        (20644, "x_col_dim = 2", (1, 2, C, COL_DIM, 2)),
        (20640, "n_dependent = 2", (1, 2, C, INDICES, [1, 1, 0])),
        (20640, "n_independent = 1", (1, 2, C, INDICES, [-1, 0, 0])),
        (20640, r"indices\[2\] = 2", (1, 1, C, COL_DIM, 3, INDICES, [1, 0, 2])),
        (11117, "IMSLS_PARTIAL_COV", (1, 2, C, CORRELATIONS, imsl.IMSLS_PARTIAL_COV)),
        (
            11117,
            "TEST_USER",
            (1, 2, C, imsl.IMSLS_TEST, 9, imsl.Out(), imsl.Out(), imsl.IMSLS_TEST_USER, 9, 0, 0),
        ),
    ],
)
def test_bad_arguments(code, text, arguments):
    with reported(TERMINAL, code, text):
        partial(*arguments)
