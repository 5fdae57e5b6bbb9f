import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose

from corrshim import imsl
from imsl_c import TERMINAL, WARNING, reported
from oracles import Exact
from published import cases_of

NAN = np.nan
X = [[1.0, 2.0], [2.0, 1.0], [6.0, 6.0]]


@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_covariances"))
def test_published_examples(case):
    inputs = case["inputs"]
    matrix = inputs.get("matrix_type", "IMSLS_VARIANCE_COVARIANCE_MATRIX").replace("IMSLS", "IMSL")
    x = np.ravel(inputs["x"])[inputs.get("x_offset", 0) :]
    result = imsl.imsl_f_covariances(
        50, inputs["n_variables"], x, imsl.IMSL_X_COL_DIM, 5, getattr(imsl, matrix)
    )
    assert result.dtype == np.float32
    assert_allclose(result, case["expected"]["covariance"], rtol=0, atol=case["abs_tol"])


@given(
    arrays(float, (6, 3), elements=st.sampled_from([*range(9), NAN]), fill=st.nothing()), st.integers(0, 3)
)
def test_agrees_with_exact_arithmetic_on_the_complete_rows(x, matrix):
    x[:2] = [[1, 2, 3], [4, 0, 7]]
    means, exact = imsl.Out(), Exact(x, "listwise")
    assert_allclose(
        imsl.imsl_d_covariances(6, 3, x, 10219 + matrix, imsl.IMSL_MEANS, means),
        exact.imsl(0, matrix),
        atol=1e-13,
    )
    assert_allclose(means.value, exact.mean())


@pytest.mark.parametrize(
    ("severity", "code", "text", "arguments"),
    [
        (TERMINAL, 11002, "imsl_d_covariances.*n_observations = 0", (0, 2, X)),
        (TERMINAL, 166, "n_variables = 0", (3, 0, X)),
        (TERMINAL, 11116, "x_col_dim = 1", (3, 2, X, imsl.IMSL_X_COL_DIM, 1)),
        (TERMINAL, 11116, "covariance_col_dim = 1", (3, 2, X, imsl.IMSL_COVARIANCE_COL_DIM, 1)),
        (TERMINAL, 10016, "IMSL_CORRELATION_MATRIX", (3, 2, X, 10220, 10221)),
        (TERMINAL, 103, "11030", (3, 2, X, imsl.IMSLS_CORRELATION_MATRIX)),
        (WARNING, 11111, "IMSL_CONSTANT_VARIABLE", (2, 1, [4, 4], 10221)),
        (WARNING, 11112, "IMSL_INSUFFICIENT_DATA", (1, 2, X)),
        (WARNING, 11112, "fewer than two", (1, 2, X, 10221)),
        (WARNING, 11112, "fewer than two", (2, 1, [NAN, NAN])),
        (WARNING, 120, "IMSL_REAL_OUT_OF_RANGE", (2, 1, [1e200, 0])),
    ],
)
def test_errors_and_warnings_leave_c_stat_alone(severity, code, text, arguments):
    imsl.imsls_d_machine(1)
    with reported(severity, code, text):
        imsl.imsl_d_covariances(*arguments)
    assert imsl.imsls_error_code() == 0
    imsl.imsls_d_machine(1)
    assert (imsl.imsl_error_code(), imsl.imsl_error_type()) == (code, severity)
    assert imsl.imsl_error_code().name.startswith("IMSL_")


def test_messages_use_this_librarys_names():
    with reported(TERMINAL, 10021, "IMSL_SET_PAGE_WIDTH"):
        imsl.imsl_page(imsl.IMSL_SET_PAGE_WIDTH, 5)
    with reported(TERMINAL, 109, "IMSL_SET_CENTERING"):
        imsl.imsl_write_options(imsl.IMSL_SET_CENTERING, 5)


def test_settings_belong_to_one_library():
    imsl.imsl_error_options(imsl.IMSL_SET_PRINT, imsl.IMSL_WARNING, 0)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            imsl.imsl_d_covariances(1, 2, X)
        with reported(WARNING, 11112):
            imsl.imsls_d_covariances(1, 2, X)
    finally:
        imsl.imsl_error_options(imsl.IMSL_SET_PRINT, imsl.IMSL_WARNING, 1)


def test_names_common_to_both_libraries_share_a_number_unless_they_are_keywords():
    for name in (name for name in imsl.__all__ if name.startswith("IMSL_")):
        own, other = getattr(imsl, name), getattr(imsl, name.replace("IMSL_", "IMSLS_"))
        assert (own == other) == (type(own).__name__ != "Imsl_keyword"), name


def test_the_robust_routines_are_absent():
    assert not [name for name in imsl.__all__ if "robust" in name or "rbcov" in name]
