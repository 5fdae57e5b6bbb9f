import threading
import warnings
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import imsl
from corrshim.imsl import IMSLS_IDO as IDO
from corrshim.imsl import IMSLS_ROWS_DELETE as DELETE
from corrshim.imsl import IMSLS_X_COL_DIM as COL_DIM
from corrshim.imsl import IMSLS_X_INDICES as INDICES
from imsl_c import FATAL, TERMINAL, WARNING, reported
from imsl_fortran import unwarned
from published import cases_of

NAN = np.nan
# Sums of squares 2 + 8 and 8 + 2, and of products 2 - 2, within the two groups.
X = np.array([[1.0, 2, 1], [2, 0, 1], [3, 4, 1], [10, 7, 2], [12, 5, 2], [14, 6, 2]])
S = [[2.5, 0], [0, 2.5]]
WEIGHTED = (COL_DIM, 5, INDICES, 2, [0, 1], 3, 4)


def pooled(x, *options, groups=2):
    return imsl.imsls_d_pooled_covariances(len(x), 2, x, groups, *options)


def end_any_analysis():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for options in ([IDO, 1], [IDO, 3]):
            try:
                pooled([], *options)
            except imsl.ImslError:
                return


@pytest.fixture(autouse=True)
def no_analysis_is_open():
    end_any_analysis()


def exact(rows, groups):
    """Of rows (x, y, group, frequency, weight): the matrix, means, counts and weights."""
    rows = [[Fraction(value) for value in row] for row in rows if not np.isnan(row).any()]
    scatter, means, counts, weights = np.zeros((2, 2), object), [], [], []
    for group in range(1, groups + 1):
        own = [(np.array(row[:2]), row[3], row[3] * row[4]) for row in rows if row[2] == group]
        counts.append(sum(f for _, f, _ in own))
        weights.append(sum(v for _, _, v in own))
        means.append(sum(x * v for x, _, v in own) / weights[-1] if weights[-1] else [NAN, NAN])
        if weights[-1]:
            scatter += sum(np.outer(x - means[-1], x - means[-1]) * v for x, _, v in own)
    freedom = sum(counts) - groups
    matrix = scatter / freedom if freedom > 0 and any(weights) else np.full((2, 2), NAN)
    return [np.array(result, float) for result in (matrix, means, counts, weights)]


def everything(x, *options):
    outputs = {key: imsl.Out() for key in (imsl.IMSLS_MEANS, imsl.IMSLS_GROUP_COUNTS, imsl.IMSLS_SUM_WEIGHTS)}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        matrix = pooled(x, *WEIGHTED, *options, *sum(outputs.items(), ()), groups=3)
    return [matrix, *(output.value for output in outputs.values())]


def assert_matches(results, expected, tolerance):
    scale = np.sqrt(np.outer(expected[0].diagonal(), expected[0].diagonal()))
    assert_array_equal(np.isnan(results[0]), np.isnan(expected[0]))
    assert not (abs(results[0] - expected[0]) > tolerance * scale).any()
    assert_array_equal(results[0], results[0].T)
    assert_allclose(results[1], expected[1], rtol=tolerance, atol=10 * tolerance)
    assert_array_equal(results[2], expected[2])
    assert_allclose(results[3], expected[3], rtol=tolerance)


@st.composite
def tables(draw, weights=(1, 1, 0.3, 2.7, 0, NAN)):
    """Each group lies at an offset of its own."""
    offsets = draw(st.lists(st.sampled_from([0, 1e6, -1e12, 3e14]), min_size=5, max_size=5))
    value = st.sampled_from([*np.arange(-3, 4, 0.7), NAN])
    row = st.tuples(
        value, value, st.sampled_from([1, 1, 2, 2, 3, 3, 4]), st.integers(0, 3), st.sampled_from(weights)
    )
    rows = draw(st.lists(row, min_size=1, max_size=20))
    return np.array([(x + offsets[g], y - offsets[g - 1], g, f, w) for x, y, g, f, w in rows])


@pytest.mark.parametrize("case", cases_of("imsl", "imsls_f_pooled_covariances"))
def test_published_example(case):
    result = imsl.imsls_f_pooled_covariances(**case["inputs"])
    assert (result.dtype, imsl.imsls_error_code()) == (np.float32, 0)
    assert_allclose(result, case["expected"]["covariance"], rtol=0, atol=case["abs_tol"])


@settings(max_examples=150)
@given(
    tables(weights=(1, 1, 0.3, 2.7, 1e-25, 1e25, 0, NAN)),
    st.lists(st.integers(0, 20), min_size=1, max_size=5),
)
def test_the_whole_and_any_split_agree_with_exact_arithmetic(x, cuts):
    expected = exact(x, 3)
    assert_matches(everything(x), expected, 1e-14)
    first, *middle, last = np.split(x, sorted(cuts))
    for ido, piece in [(1, first), *((2, piece) for piece in middle)]:
        everything(piece, IDO, ido)
    assert_matches(everything(last, IDO, 3), expected, 1e-14)
    assert imsl.imsls_error_code() != 0 or not np.isnan(expected[1]).any()


@settings(max_examples=150)
@given(tables(), st.integers(0, 20), st.integers(1, 4))
def test_deleting_rows_equals_never_adding_them(x, kept, pieces):
    expected = exact(x[:kept], 3)
    everything(x, IDO, 1)
    for piece in np.array_split(x[kept:], pieces):
        everything(piece, IDO, 2, DELETE)
    results = everything([], IDO, 3)
    if np.isnan(expected[0]).all():  # A mean of zero has no digits to keep.
        results[1] = np.where(np.isnan(results[1]) & (abs(expected[1]) < 1e-13), expected[1], results[1])
    assert_matches(results, expected, 1e-10)


@pytest.mark.parametrize("column", [0, 4], ids=["value", "weight"])
@pytest.mark.parametrize("size", [1e2, 1e4, 1e6, 1e8, 1e11, 1e15, 1e17, 1e40, 1e200])
def test_deleting_a_giant_keeps_some_digits_or_fails(column, size):
    x = np.c_[X / [3, 7, 1], np.ones(6), np.full(6, 0.7)]
    giant = np.array([[5.3, 1.1, 1, 1, 1]])
    giant[0, column] *= size
    pooled(np.r_[x, giant], *WEIGHTED, IDO, 1)
    try:
        with unwarned():
            result = pooled(giant, *WEIGHTED, IDO, 3, DELETE)
    except imsl.ImslError as error:
        assert error.code == 20739 and size > 1e6
    else:
        lost = size ** (2 if column == 0 else 1)
        most = {0: 1e-6, 11111: 0.02}[imsl.imsls_error_code()]
        assert_allclose(result.diagonal(), exact(x, 2)[0].diagonal(), rtol=min(1e-13 * lost, most))


def test_deletion_may_leave_a_variable_constant():
    x = np.c_[np.arange(6) == 0, X[:, 1:]]
    pooled(x, IDO, 1)
    with reported(WARNING, 11111, "variable 1"):
        assert_allclose(pooled(x[:1], IDO, 3, DELETE), [[0, 0], [0, 10 / 3]], rtol=1e-15)


@pytest.mark.parametrize("seed", range(20))
def test_rows_that_were_entered_can_be_deleted_whatever_their_weights(seed):
    random = np.random.default_rng(seed)
    x = np.c_[random.normal(size=(12, 2)), np.ones((12, 2)), 10 ** random.uniform(-3, 18, 12)]
    pooled(x, *WEIGHTED, IDO, 1)
    for row in x[np.argsort(-x[:, 4])]:
        pooled([row], *WEIGHTED, IDO, 2, DELETE)
    assert_allclose(pooled(X, IDO, 3), S, atol=1e-15)


def test_a_mean_without_digits_is_nan():
    means = imsl.Out()
    pooled([[1e30, 1, 1], [0.1, 3, 1]], IDO, 1, groups=1)
    with reported(WARNING, 11112):
        pooled([[1e30, 1, 1]], IDO, 3, DELETE, imsl.IMSLS_MEANS, means, groups=1)
    assert_array_equal(means.value, [[NAN, 3]])


@pytest.mark.parametrize("groups", [3, 5000])
def test_many_rows_with_an_offset_for_each_group(groups):
    random = np.random.default_rng(1)
    half = random.integers(-99, 99, (75000, 2)).astype(float)
    labels = np.tile(np.arange(len(half)) % groups + 1, 2)
    x = random.permutation(np.c_[np.r_[half, -half] + 1e11 * labels[:, None], labels])
    means = imsl.Out()
    result = pooled(x, imsl.IMSLS_MEANS, means, groups=groups)
    assert_allclose(result, 2 * half.T @ half / (len(x) - groups), rtol=1e-14, atol=1e-12)
    assert_array_equal(means.value[:, 0], 1e11 * np.arange(1, groups + 1))


def test_columns_may_be_anywhere_and_frequencies_are_rounded():
    x = np.c_[np.full(6, 1.6), X[:, 2], X[:, 1] * 2, np.full(6, NAN), X[:, 0], np.full(6, 0.5)]
    assert_allclose(pooled(x, COL_DIM, 6, INDICES, 1, [4, 2], 0, 5), [[1, 0], [0, 4]], atol=1e-15)


def test_without_a_group_column_there_is_one_group():
    assert_allclose(pooled(X[:, :2], COL_DIM, 2, INDICES, -1, [0, 1], -1, -1, groups=1), np.cov(X[:, :2].T))


@pytest.mark.parametrize(
    "mixture", [[[1, 2], [3, -1]], [[1, 3], [0, 0]], [[0, 1], [0, 1]], [[1e-80, 1e80], [0, 1]]]
)
def test_u_is_a_lower_factor_even_of_a_singular_matrix(mixture):
    u = imsl.Out()
    s = pooled(np.c_[X[:, :2] @ mixture, X[:, 2]], imsl.IMSLS_U, u)
    assert u.value[0, 1] == 0 and (u.value.diagonal() >= 0).all()
    assert_allclose(u.value @ u.value.T, s, rtol=1e-14)


def test_rows_with_gaps_are_counted_over_the_pieces():
    gaps, count = [[NAN, 1, 1], [1, 1, NAN]], imsl.Out()
    pooled(np.r_[X, gaps], IDO, 1)
    pooled(gaps, IDO, 2)
    assert_allclose(pooled(gaps[:1], IDO, 3, DELETE, imsl.IMSLS_N_ROWS_MISSING, count), S, atol=1e-15)
    assert (count.value, imsl.imsls_error_code()) == (3, 0)


@pytest.mark.parametrize("number", [0, 3, -1, 1.5, 1e300, np.inf])
def test_a_row_of_no_group_is_ignored(number):
    with reported(WARNING, 20652, "row 7 "):
        assert_allclose(pooled(np.r_[X, [[50, 50, number]]]), S, atol=1e-15)


def test_warnings_about_the_results():
    with reported(WARNING, 11109, "Group 3"):
        assert_allclose(pooled(X, groups=3).diagonal(), 10 / 3)
    with reported(WARNING, 11112):
        assert np.isnan(pooled(X[2:4])).all()
    with reported(WARNING, 120):
        assert_array_equal(pooled(np.r_[X, [[np.inf, 2, 1]]]).diagonal(), [NAN, 2])
    with reported(WARNING, 120):
        imsl.imsls_f_pooled_covariances(6, 2, X * [1e30, 1, 1], 2)


@pytest.mark.parametrize(
    ("code", "text", "arguments"),
    [
        (166, "n_rows = -1", (-1, 2, X, 2, IDO, 1)),
        (11002, "n_rows = 0", (0, 2, X, 2)),
        (30099, "n_variables = 0", (6, 0, X, 2)),
        (166, "n_groups = 0", (6, 2, X, 0)),
        *(
            (code, text, (6, 2, X, 2, *options))
            for code, text, options in [
                (132, "ido = 4", (IDO, 4)),
                (11116, "x_col_dim = 1", (COL_DIM, 1)),
                (20645, "igrp = 2", (COL_DIM, 2)),
                (20645, "igrp = -2", (INDICES, -2, [0, 1], -1, -1)),
                (20467, "ifrq = 3", (INDICES, 2, [0, 1], 3, -1)),
                (20468, "iwt = 3", (INDICES, 2, [0, 1], -1, 3)),
                (20649, r"ind\[1\] = 3", (INDICES, 2, [0, 3], -1, -1)),
                (20649, r"ind\[0\] = -1", (INDICES, -1, [-1, 1], -1, -1)),
                (20650, r"ind\[1\] = 2", (INDICES, 2, [0, 2], -1, -1)),
                (20651, r"ind\[1\] = 0", (INDICES, 2, [0, 0], -1, -1)),
                (11117, "ido = 0", (DELETE,)),
                (11117, "ido = 1", (DELETE, IDO, 1)),
                (11117, "IMSLS_ROWS_ADD", (IDO, 2, DELETE, imsl.IMSLS_ROWS_ADD)),
                (103, "11790", (imsl.IMSLS_FREQUENCIES, X)),
            ]
        ),
    ],
)
def test_bad_arguments(code, text, arguments):
    with reported(TERMINAL, code, text):
        imsl.imsls_d_pooled_covariances(*arguments)


@pytest.mark.parametrize(
    ("column", "ido", "code"), [(3, 0, 11055), (3, 2, 11054), (4, 0, 11057), (4, 3, 11056)]
)
@pytest.mark.parametrize("value", [-0.25, np.inf])
def test_a_bad_factor_changes_nothing(column, ido, code, value):
    x, result = np.c_[X, np.ones((6, 2))], np.full((2, 2), 7.0)
    x[5, column] = value
    pooled(X, IDO, 1)
    with reported(FATAL, code, f"row 6 is {value}"):
        pooled(x, *WEIGHTED, IDO, ido, imsl.IMSLS_RETURN_USER, result)
    assert (result == 7).all()
    assert_allclose(pooled([], IDO, 3), S, atol=1e-15)


def test_a_count_must_fit_an_int():
    with reported(TERMINAL, 132, "does not fit"):
        pooled(np.c_[X, np.full((6, 2), 1e9)], *WEIGHTED, imsl.IMSLS_GROUP_COUNTS, imsl.Out())


def test_calls_out_of_sequence():
    pooled(X, IDO, 1)
    with reported(FATAL, 20646, "n_groups = 3"):
        pooled(X, IDO, 2, groups=3)
    with reported(FATAL, 20646):
        imsl.imsls_f_pooled_covariances(6, 2, X, 2, IDO, 2)
    pooled(X * [5, 5, 1])
    assert_allclose(pooled([], IDO, 3), S, atol=1e-15)
    with reported(FATAL, 20646, "ido = 3"):
        pooled([], IDO, 3)
    pooled(X, IDO, 1)
    with reported(FATAL, 20647):
        pooled(X, IDO, 1)
    with reported(FATAL, 20646, "ido = 2"):
        pooled(X, IDO, 2)


def test_deleting_what_was_not_entered():
    pooled(X, IDO, 1)
    with reported(FATAL, 20739, "group 2"):
        pooled(X[[3, 4, 5, 5]], IDO, 2, DELETE)
    with reported(FATAL, 20739, "group 1"):
        pooled([[2, 2, 1, 1, 50]], *WEIGHTED, IDO, 2, DELETE)
    with reported(FATAL, 20739, "variable 1"):
        pooled([[90, 2, 1]], IDO, 3, DELETE)


def test_each_thread_has_its_own_analysis():
    results = []
    pooled(X, IDO, 1)
    other = threading.Thread(
        target=lambda: results.extend([pooled([], IDO, 1), pooled(X * [2, 2, 1], IDO, 3)])
    )
    other.start()
    other.join(30)
    assert_allclose([pooled([], IDO, 3), results[1] / 4], [S, S], atol=1e-15)
