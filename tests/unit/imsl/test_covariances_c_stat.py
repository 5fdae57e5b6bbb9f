import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import imsl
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
CORRELATIONS = imsl.IMSLS_CORRELATION_MATRIX


def covariances(x, *options):
    return imsl.imsls_d_covariances(len(x), len(x[0]), x, *options)


@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_covariances"))
def test_published_examples(case):
    inputs, means = case["inputs"], imsl.Out()
    x = np.ravel(inputs["x"])[inputs.get("x_offset", 0) :]
    options = [imsl.IMSLS_X_COL_DIM, len(inputs["x"][0]), imsl.IMSLS_MEANS, means]
    options += [getattr(imsl, inputs["matrix_type"])] if "matrix_type" in inputs else []
    results = {
        "covariance": imsl.imsls_f_covariances(inputs["n_rows"], inputs["n_variables"], x, *options, 0)
    }
    results["means"] = means.value
    assert (results["covariance"].dtype, imsl.imsls_error_code()) == (np.float32, 0)
    for name, expected in case["expected"].items():
        assert_allclose(results[name], expected, rtol=0, atol=case["abs_tol"])


@settings(max_examples=300)
@given(
    st.integers(1, 9).flatmap(
        lambda n: arrays(float, (n, 5), elements=st.sampled_from([0, 1, 2, 3, 7, NAN]))
    ),
    st.integers(0, 3),
    st.integers(0, 3),
)
def test_every_method_agrees_with_exact_arithmetic(table, method, matrix):
    x, weights, frequencies = table[:, :3], table[:, 3], table[:, 4]
    means, incidence, count, weight, gaps = (imsl.Out() for _ in range(5))
    with warnings.catch_warnings(record=True) as issued:
        warnings.simplefilter("always")
        result = covariances(
            x,
            *(MATRICES[matrix], imsl.IMSLS_MISSING_VALUE_METHOD, method),
            *(imsl.IMSLS_WEIGHTS, weights, imsl.IMSLS_FREQUENCIES, frequencies),
            *(imsl.IMSLS_MEANS, means, imsl.IMSLS_INCIDENCE_MATRIX, incidence),
            *(
                imsl.IMSLS_N_OBSERVATIONS,
                count,
                imsl.IMSLS_SUM_WEIGHTS,
                weight,
                imsl.IMSLS_N_ROWS_MISSING,
                gaps,
            ),
        )
    exact = Exact(x, "pairwise" if method else "listwise", weights, frequencies)
    assert_allclose(result, exact.imsl(method, matrix), rtol=1e-13, atol=1e-11)
    assert_allclose(means.value, exact.mean(), rtol=1e-14, atol=1e-14)
    assert_array_equal(incidence.value, exact.count() if method else [[exact.total_count]])
    assert (count.value, weight.value) == (exact.total_count, exact.total_weight)
    assert gaps.value == np.isnan(table).any(axis=1).sum()
    assert issued or not np.isnan(result).any()


@pytest.mark.parametrize("scale", [1e160, 1e-160])
@pytest.mark.parametrize("method", range(4))
def test_correlations_survive_any_scale(scale, method):
    x = np.array([[1, 2], [2, NAN], [NAN, 9], [4, 3], [7, 8]]) * scale
    result = covariances(x, imsl.IMSLS_STDEV_CORRELATION_MATRIX, imsl.IMSLS_MISSING_VALUE_METHOD, method)
    assert_allclose(result, Exact(x, "pairwise" if method else "listwise").imsl(method, 3), rtol=1e-14)


def test_user_arrays_are_filled_and_their_padding_kept():
    result, means, incidence, copy = np.full((2, 3), -1.0), np.full(3, -1.0), np.full((2, 2), -1), imsl.Out()
    returned = covariances(
        X,
        *(imsl.IMSLS_RETURN_USER, result, imsl.IMSLS_COVARIANCE_COL_DIM, 3),
        *(imsl.IMSLS_MEANS_USER, means, imsl.IMSLS_MEANS, copy, imsl.IMSLS_INCIDENCE_MATRIX_USER, incidence),
    )
    assert returned is result
    assert result.tolist() == [[7, 6.5, -1], [6.5, 7, -1]]
    assert (means.tolist(), copy.value.tolist()) == ([3, 3, -1], [3, 3])
    assert incidence.tolist() == [[3, -1], [-1, -1]]


@pytest.mark.parametrize(
    ("x", "options", "code", "expected"),
    [
        ([[0.1, 1], [0.1, 2], [0.1, 4]], [CORRELATIONS], 11111, [[NAN, NAN], [NAN, 1]]),
        ([[1, 2]], [], 11112, [[NAN, NAN], [NAN, NAN]]),
        (
            [[1, 2], [NAN, 3]],
            [CORRELATIONS, imsl.IMSLS_MISSING_VALUE_METHOD, 3],
            11113,
            [[NAN, NAN], [NAN, 1]],
        ),
        (X, [imsl.IMSLS_WEIGHTS, [0, 0, 0]], 11109, [[NAN, NAN], [NAN, NAN]]),
        (X, [imsl.IMSLS_WEIGHTS, [0, 0, 0], CORRELATIONS], 11110, [[NAN, NAN], [NAN, NAN]]),
    ],
)
def test_warnings(x, options, code, expected):
    with pytest.warns(imsl.ImslWarning) as issued:
        assert_array_equal(covariances(x, *options), expected)
    assert (issued[0].message.code, issued[0].filename) == (code, __file__)
    assert (imsl.imsls_error_code(), imsl.imsls_error_type()) == (code, 3)
    covariances(X)
    assert (imsl.imsls_error_code(), imsl.imsls_error_type(), imsl.imsls_error_message()) == (0, 0, None)


@pytest.mark.parametrize(
    ("sizes", "options", "code", "named"),
    [
        ((0, 2), [], 11002, "n_rows = 0"),
        ((3, -1), [], 30099, "n_variables = -1"),
        ((3, 2), [imsl.IMSLS_X_COL_DIM, 1], 11116, "x_col_dim = 1"),
        ((3, 2), [imsl.IMSLS_COVARIANCE_COL_DIM, 1], 11116, "covariance_col_dim = 1"),
        ((3, 2), [imsl.IMSLS_MISSING_VALUE_METHOD, 4], 132, "missing_value_method = 4"),
        ((3, 2), [imsl.IMSLS_TRANSPOSE], 103, "15070"),
        ((3, 2), MATRICES[1:3], 10016, "IMSLS_CORRECTED_SSCP_MATRIX and IMSLS_CORRELATION_MATRIX"),
        ((3, 2), [imsl.IMSLS_FREQUENCIES, [1, -1, 1]], 11055, "row 2 is -1"),
        ((3, 2), [imsl.IMSLS_WEIGHTS, [1, 1, np.inf]], 11057, "row 3 is inf"),
        ((3, 2), [imsl.IMSLS_FREQUENCIES, [2e9] * 3, imsl.IMSLS_N_OBSERVATIONS, imsl.Out()], 132, "6e.09"),
    ],
)
def test_errors_write_nothing(sizes, options, code, named):
    result, means = np.full(4, -1.0), imsl.Out()
    with pytest.raises(imsl.ImslError, match=named) as raised:
        imsl.imsls_d_covariances(*sizes, X, imsl.IMSLS_RETURN_USER, result, imsl.IMSLS_MEANS, means, *options)
    assert raised.value.code == imsl.imsls_error_code() == code
    assert (result.tolist(), means.value) == ([-1] * 4, None)


@pytest.mark.parametrize("method", [1, 2])
def test_rows_of_weight_zero_count_in_the_divisors_of_a_correlation(method):
    x = [[1, 1], [2, 2], [4, 4], [7, NAN], [NAN, 9]]
    options = imsl.IMSLS_WEIGHTS, [1, 1, 1, 0, 0], imsl.IMSLS_MISSING_VALUE_METHOD, method
    assert covariances(x, CORRELATIONS, *options)[0, 1] == pytest.approx(3 / 2, abs=1e-15)


@pytest.mark.parametrize("x", [[[1, 2], [np.inf, 1], [6, 6]], X * [1e160, 1]])
def test_a_result_that_is_not_finite_is_reported(x):
    with pytest.warns(imsl.ImslWarning, match="not finite"):
        assert covariances(x)[1, 1] == 7


def test_data_beyond_single_precision_is_refused():
    with pytest.raises(ValueError, match="x holds a value too large for float32"):
        imsl.imsls_f_covariances(3, 2, X * 1e50)
