"""MXTXF and CHFAC."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import published
from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported

precisions = pytest.mark.parametrize("real", [np.float32, np.float64])


def mxtxf(a, real=np.float64, **changes):
    rows, columns = np.shape(a)
    arguments = {"nra": rows, "nca": columns, "a": a, "lda": rows, "nb": columns, "ldb": columns}
    arguments |= {"b": np.zeros((columns, columns), real), **changes}
    (imsl.mxtxf if real is np.float32 else imsl.dmxtxf)(**arguments)
    return arguments["b"]


def chfac(a, real=np.float64, **changes):
    """IRANK and R."""
    arguments = {"n": len(a), "a": a, "lda": len(a), "tol": 100 * np.finfo(real).eps, "irank": None}
    arguments |= {"r": np.full(np.shape(a), UNTOUCHED, real), "ldr": len(a), **changes}
    return (imsl.chfac if real is np.float32 else imsl.dchfac)(**arguments), arguments["r"]


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.integers(1, 300), st.integers(1, 3))
def test_products_agree_with_exact_sums(seed, rows, columns):
    a = np.random.default_rng(seed).uniform(1, 2, (rows, columns))
    exact = np.vectorize(Fraction)(a)
    assert_allclose(mxtxf(a), (exact.T @ exact).astype(float), rtol=3e-15)


def test_single_precision_is_summed_in_double_and_rounded_once():
    whole = np.random.default_rng(1).integers(-4000, 5000, (100_001, 3))
    assert_array_equal(mxtxf(whole, np.float32), (whole.T @ whole).astype(np.float32))


def test_the_product_is_exactly_symmetric_and_may_replace_a():
    a = np.random.default_rng(2).normal(size=(140, 140))[::2, ::2]
    expected = np.einsum("ki,kj->ij", a, a)
    mxtxf(a, b=a)
    assert_array_equal(a, a.T)
    assert_allclose(a, expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize(("real", "value"), [(np.float32, 1e20), (np.float64, 1e160), (np.float64, np.nan)])
def test_a_product_that_is_not_finite_is_reported(real, value):
    b = np.zeros((2, 2), real)
    with reported(6, 0, "not finite"):
        mxtxf([[value, 0], [1, 2]], real, b=b)
    assert not np.isfinite(b[0, 0]) and b[1, 1] == 4


@precisions
@pytest.mark.parametrize("case", published.cases_of("imsl-neighbours", "CHFAC"))
def test_the_published_factor(case, real):
    assert_allclose(chfac(case["inputs"]["a"], real)[1], case["expected"]["r"], rtol=0, atol=case["abs_tol"])


@precisions
@settings(max_examples=40)
@given(st.integers(0, 2**32), st.lists(st.booleans(), min_size=1, max_size=7))
def test_a_factor_is_found_again_from_its_product(real, seed, independent):
    rng, n = np.random.default_rng(seed), len(independent)
    r = np.triu(rng.integers(-3, 4, (n, n)), 1) + np.diag(rng.integers(1, 5, n))
    r = r * np.c_[independent] * 2.0 ** rng.integers(-50, 50, n)
    a = np.where(np.tri(n, k=-1), np.nan, r.T @ r).astype(real)
    assert chfac(a, real, r=a)[0] == sum(independent)
    assert (abs(a - r) <= 1e-12 * abs(r).max(axis=0)).all()


def test_a_large_singular_matrix():
    x = np.random.default_rng(3).normal(size=(400, 200))
    x[:, 50] = x[:, 3] - x[:, 7]
    rank, r = chfac(x.T @ x)
    assert rank == 199 and not r[50].any() and not np.tril(r, -1).any()
    assert_allclose(r.T @ r, x.T @ x, rtol=0, atol=1e-11)


@pytest.mark.parametrize("size", [2.0**-1070, 2.0**1020])
def test_the_ends_of_the_range(size):
    r = chfac(np.array([[3, 1], [1, 2]]) * size)[1]
    assert_allclose(r / np.sqrt(size), np.sqrt([[3, 1 / 3], [0, 5 / 3]]), rtol=1e-15)


@pytest.mark.parametrize(("corner", "tol", "rank"), [(901, 1e-3, 2), (901, 2e-3, 1), (899, 2e-3, 1)])
def test_tol_is_a_share_of_the_diagonal(corner, tol, rank):
    assert chfac([[1, 30], [30, corner]], tol=tol)[0] == rank


def test_a_pivot_that_is_negative_through_rounding_is_no_fault():
    """The third variable is 1024 times the difference of the others, and one element is out by a bit."""
    a = [[1, 1, 0], [1, 1 + 2.0**-20 - 2.0**-52, 2.0**-10], [0, 2.0**-10, 1]]
    assert chfac(a)[0] == 2


@pytest.mark.parametrize(
    ("a", "variable", "expected"),
    [
        ([[1, 2], [2, 1]], 2, [[1, 2], [0, 0]]),
        ([[1, 1], [1, 1 - 1e-9]], 2, [[1, 1], [0, 0]]),
        ([[-1, 0], [0, 4]], 1, [[0, 0], [0, 2]]),
        ([[0, 1e-30], [1e-30, 4]], 1, [[0, 0], [0, 2]]),
        ([[1, 1, 0], [1, 1, 1], [0, 1, 4]], 2, [[1, 1, 0], [0, 0, 0], [0, 0, 2]]),
    ],
)
def test_an_indefinite_matrix(a, variable, expected):
    r = np.empty(np.shape(a))
    with reported(3, 1, f"not positive semidefinite.* variable {variable}"):
        chfac(a, r=r)
    assert r.tolist() == expected


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_matrix_that_is_not_finite_has_no_factor(value):
    r = np.full((2, 2), UNTOUCHED, float)
    with reported(4, 93, "infinity or NaN"):
        chfac([[1, value], [0, 1]], r=r)
    assert (r == UNTOUCHED).all()


@pytest.mark.parametrize(
    ("routine", "name", "value"),
    [
        *((mxtxf, *bad) for bad in [("nra", 0), ("nca", 0), ("lda", 1), ("nb", 1), ("ldb", 1)]),
        *((chfac, *bad) for bad in [("n", 0), ("lda", 1), ("tol", -1), ("tol", np.nan), ("ldr", 1)]),
    ],
)
def test_a_bad_argument_is_named(routine, name, value):
    with reported(5, 91, f"{name.upper()} = "):
        routine(np.eye(2), **{name: value})
