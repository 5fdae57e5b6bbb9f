"""What the kernels promise of their numbers, in each variant that this processor can run."""

import sys
from functools import partial
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import corrshim
from corrshim._core import kernels, threads
from corrshim._core.table import Table
from corrshim._platform import system
from oracles import Exact
from toolchain import ROOT, environment, run

pytestmark = pytest.mark.usefixtures("with_kernels")

VARIANTS = ["baseline", "avx2", "avx512"]


def table(n, m, seed=0):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, m)) + rng.normal(size=(n, 1)) + 1e6


def with_gaps(x, share=0.1):
    return np.where(np.random.default_rng(1).random(x.shape) < share, np.nan, x)


def correlations(x, **settings):
    """From the kernel, which must not decline."""
    scatter = kernels.moments(Table.of(x, **settings), centred=True)[3]
    return scatter / np.sqrt(np.outer(scatter.diagonal(), scatter.diagonal()))


@pytest.mark.parametrize("variant", VARIANTS[:-1])
def test_the_narrower_variants_pass_the_tests_of_accuracy(variant):
    if VARIANTS.index(variant) >= VARIANTS.index(kernels.variant()):
        pytest.skip("the other tests run the widest variant that this processor has")
    env = environment(CORRSHIM_VECTORS=variant, PYTEST_ADDOPTS=None)
    script = "from corrshim._core import kernels; print(kernels.variant())"
    assert run(sys.executable, "-c", script, env=env).clean() == f"{variant}\n"
    tests = [
        __file__,
        ROOT / "tests/accuracy/core/test_awkward_tables.py",
        ROOT / "tests/unit/nag/test_g02c_lines.py",
    ]
    options = ["-q", "-p", "no:cacheprovider", "-k", "not reference and not narrower"]
    assert (
        " passed" in run(sys.executable, "-m", "pytest", *options, *tests, env=env, timeout=300).succeeded()
    )


@pytest.mark.parametrize("n", [2, 3, 255, 256, 257, 1024, 1025, 2049, 49_153, 150_000])
def test_every_shape_of_tree_counts_each_row_once(n):
    x = np.arange(n * 2.0).reshape(n, 2) % 7
    counts, shift, remainder, _ = kernels.moments(Table.of(x), centred=True)
    assert counts == [n] * 4
    assert_allclose((shift + remainder)[:, 0], x.sum(axis=0) / n, rtol=1e-15)
    assert_array_equal(kernels.moments(Table.of(x), centred=False)[3], x.astype(int).T @ x.astype(int))


@settings(max_examples=30)
@given(st.integers(2, 300), st.integers(1, 14), st.booleans(), st.integers(0, 999))
def test_ordinary_tables_are_accepted_and_accurate(n, m, weighted, seed):
    x = table(n, m, seed)
    weights = np.random.default_rng(seed).random(n) if weighted else None
    some = np.unique([0, m // 2, m - 1])
    exact = Exact(x[:, some], weights=weights).correlation()
    assert_allclose(correlations(x, weights=weights)[np.ix_(some, some)], exact, rtol=0, atol=2e-15)


@pytest.mark.parametrize("n", [10, 60, 3000])
def test_whole_numbers_give_exact_sums_even_from_a_second_shift(n):
    """Nine tenths of the first column are 1, but where the shift is sampled it is 0."""
    first = np.ones(n)
    first[(np.arange(81) * n // 81 if n > 256 else np.arange(9) * n // 9)] = 0
    x = np.column_stack([np.r_[first, first], np.r_[np.full(n, 3), np.full(n, 10)]])
    assert kernels.moments(Table.of(x), centred=True)[3][0, 1] == 0


@pytest.mark.parametrize("missing", ["propagate", "pairwise"])
def test_the_bits_depend_on_no_layout_alignment_or_number_of_threads(missing):
    x = table(30_011, 23).astype(np.float32).astype(float)
    x = with_gaps(x) if missing == "pairwise" else x
    crooked = np.ndarray(x.shape, float, bytearray(x.nbytes + 3), 3)
    crooked[...] = x
    forms = [
        np.asfortranarray(x),
        x.astype(np.float32),
        x.repeat(2, axis=1)[:, ::2],
        x[::-1].copy()[::-1],
        crooked,
    ]
    results = []
    for count, form in enumerate([x, *forms], 1):
        with mock.patch.object(threads, "count", lambda count=count: count):
            results.append(corrshim.cov(form, missing=missing).tobytes())
    assert len(set(results)) == 1


def test_every_way_to_a_small_matrix_gives_the_same_bits():
    x = np.rint(table(37, 8) * 100)
    r = corrshim.corr(x)
    assert_array_equal(corrshim.Moments.of(x).corr(), r)
    assert_array_equal(corrshim.corr(x.astype(int), missing="pairwise"), r)
    assert_array_equal(corrshim.corr(x[:, [5, 2]]), r[np.ix_([5, 2], [5, 2])])


@pytest.mark.parametrize("cell", [np.nan, np.inf, 1e200])
@pytest.mark.parametrize("row", [0, 1, 4999])
def test_one_bad_cell_is_declined_wherever_it_lies(cell, row):
    x = table(5000, 3)
    x[row, 2] = cell
    assert kernels.moments(Table.of(x), centred=True) is None


@pytest.mark.parametrize("share", [0.02, 0.45, 0.8])
@pytest.mark.parametrize("outlier", [0, 1e9])
def test_an_outlier_in_another_columns_gap_costs_no_digits(share, outlier):
    x = with_gaps(table(700, 35), share)
    x[300, 0], x[300, -1] = outlier, np.nan
    assert kernels.sums_of_all_pairs(Table.of(x), np.full(35, 1e6)) is not None
    some = [0, 17, 34]
    r = corrshim.corr(x, missing="pairwise")
    assert_array_equal(r, r.T)
    assert_allclose(r[np.ix_(some, some)], Exact(x[:, some], "pairwise").correlation(), rtol=0, atol=2e-15)


@pytest.mark.parametrize("total", [2, 2.5, 3.5])
def test_frequencies_whose_sum_is_on_an_edge_are_counted_as_without_kernels(total):
    for n in range(3, 60):
        count = partial(corrshim.Moments.of, table(n, 2), frequencies=np.full(n, total / n))
        with mock.patch.object(kernels, "library", lambda: None):
            expected = count().count
        assert count().count == expected


def test_a_long_table_with_gaps_that_is_read_in_copies():
    x = with_gaps(table(30_000, 5).cumsum(axis=0))
    x[:20_000, 3] = np.nan
    masked = np.ma.masked_invalid(x)
    assert_allclose(
        corrshim.corr(masked, missing="pairwise")[2:4, 2:4], Exact(x[:, 2:4], "pairwise").correlation(), 1e-14
    )
    assert_array_equal(
        corrshim.Moments.of(masked, missing="pairwise").count, ~masked.mask.T @ (1 - masked.mask)
    )


@pytest.mark.parametrize("asked", [1, 2])
def test_python_follows_the_blas(asked):
    script = "from corrshim._core import kernels; print(kernels.threads.count())"
    out = run(
        sys.executable, "-c", script, env=environment(OPENBLAS_NUM_THREADS=asked, MKL_NUM_THREADS=asked)
    )
    assert int(out.clean()) == min(asked, system.processors())
