"""A call that continues an analysis gets that analysis, or an error."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from corrshim import imsl
from corrshim._abi import call, memory
from imsl_fortran import Corvc, Covpl, reported, unwarned
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")

X = np.array([[1.0, 2.0], [2.0, 1.0], [6.0, 6.0]])
COVARIANCE = [[7, 6.5], [6.5, 7]]


@pytest.fixture(autouse=True)
def _no_earlier_analyses(monkeypatch):
    monkeypatch.setattr(call, "_process", {})


def out_of_sequence(match=None):
    return reported(5, 92, match)


@settings(max_examples=150)
@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(0, 1)), max_size=12),
    st.sampled_from([np.float32, float]),
    st.integers(1, 2),
    st.booleans(),
)
def test_data_sets_fed_in_turn_get_their_own_answers(turns, dtype, nvar, through_one_array):
    """The values are few, so that data sets are often equal so far."""
    sets, rows, shared = [Corvc(nvar, dtype) for _ in range(3)], [[], [], []], Corvc(nvar, dtype)

    def feed(which, ido, values):
        rows[which] += values
        own = sets[which]
        worker = shared if through_one_array else own
        worker.cov[...] = own.cov
        own.cov[...] = worker(ido, [[value] * nvar for value in values])
        assert worker.counts[0] == len(rows[which])
        assert worker.xmean[0] == pytest.approx(np.mean(rows[which]), rel=1e-6)

    for which in range(3):
        feed(which, 1, [0, 1])
    for which, value in turns:
        feed(which, 2, [value])
    for which in range(3):
        feed(which, 3, [])
        assert_allclose(sets[which].cov, np.var(rows[which], ddof=1), rtol=1e-6)


def test_equal_results_in_different_arrays_finish_again_apart():
    a, b = Corvc(2), Corvc(2)
    for ido, x in [(1, X), (3, X[:0])]:
        a(ido, x)
        b(ido, x + 10)
    a(3, icopt=2)
    b(3, icopt=2)
    assert (a.xmean[0], b.xmean[0]) == (3, 13)


def test_equal_results_copied_through_one_array_cannot_finish_again():
    corvc = Corvc(2)
    for opened in [corvc(1, X), corvc(1, X + 10)]:
        corvc.cov[...] = opened
        corvc(3)
    with out_of_sequence("two analyses"):
        corvc(3)


def test_an_array_is_reused_for_data_sets_with_equal_results():
    corvc = Corvc(2)
    for shift in (0, 10, 20):
        corvc.cov[...] = 0
        corvc(1, X + shift)
        for icopt in (1, 1, 2, 0):
            corvc(3, icopt=icopt)
            assert corvc.xmean[0] == 3 + shift


@pytest.mark.parametrize("ido", [2, 3])
def test_nothing_continues_a_whole_call_or_none(ido):
    corvc = Corvc(2)
    with out_of_sequence(f"IDO = {ido}"):
        corvc(ido)
    corvc(1, X)
    corvc(3)
    corvc(0, X + 10)
    with out_of_sequence():
        corvc(ido)


@pytest.mark.parametrize(("ido", "x"), [(2, X), (2, ()), (3, X)])
def test_a_finished_analysis_takes_no_rows(ido, x):
    corvc = Corvc(2)
    corvc(1, X)
    corvc(3)
    with out_of_sequence("is finished"):
        corvc(ido, x)
    assert corvc(3).tolist() == COVARIANCE


def test_an_old_or_altered_cov_is_refused():
    corvc = Corvc(2)
    old, latest = corvc(1, X[:1]), corvc(2, X[1:])
    for wrong in (old, latest * 0.5, np.triu(latest)):
        with out_of_sequence("not as the latest call"):
            corvc(3, cov=wrong)
    assert_allclose(corvc(3), COVARIANCE, rtol=1e-15)


@pytest.mark.parametrize("in_the_copy", [True, False])
@pytest.mark.parametrize("make", [lambda: Corvc(2), lambda: Covpl(2, 1, ncol=2, igrp=0)])
def test_results_so_far_come_from_a_copy_and_the_analysis_goes_on(make, in_the_copy):
    x = np.random.default_rng(1).normal(size=(8, 2))
    running = make()
    finishing = make() if in_the_copy else running
    saved = running(1, x[:2])
    for n in range(2, len(x)):
        for _ in range(2):
            finishing.cov[...] = saved
            assert_allclose([finishing(3), finishing(3)], [np.cov(x[:n].T)] * 2, rtol=1e-13)
        running.cov[...] = saved
        saved = running(2, x[n : n + 1])
    assert_allclose(running(3), np.cov(x.T), rtol=1e-13)


@pytest.mark.parametrize("ido", [2, 3])
def test_each_row_is_left_out_of_a_copy_in_turn(monkeypatch, ido):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "0.06")
    x = np.random.default_rng(2).normal(size=(30, 2))
    whole, less, bystander = Corvc(2), Corvc(2), Corvc(2)
    bystander(1, X)
    whole(1, x)
    results = []
    for row in range(len(x)):
        less.cov[...] = whole.cov
        less(ido, x[row : row + 1], remove=True)
        results.append(less(3))
        assert_allclose(results[-1], np.cov(np.delete(x, row, 0).T), rtol=1e-12)
    less.cov[...] = results[0]
    with out_of_sequence("from 0.06 megabytes"):
        less(3)
    assert_allclose(whole(3), Exact(x).covariance(), rtol=1e-13)
    assert bystander(3).tolist() == COVARIANCE


def test_settings_cannot_change():
    corvc = Corvc(2)
    corvc(1, X)
    with out_of_sequence("MOPT = 3, but .* MOPT = 0"):
        corvc(2, X, mopt=3)
    with out_of_sequence("NVAR = 1, but .* NVAR = 2"):
        corvc(2, X, nvar=1)
    with out_of_sequence():
        Corvc(2, np.float32)(2, X, cov=corvc.cov.astype(np.float32))
    with out_of_sequence("another routine"):
        Covpl(2, 1)(3, cov=corvc.cov)
    pooled = Covpl(2, 2)
    pooled(1)
    with out_of_sequence("NGROUP = 1, but"):
        pooled(2, ngroup=1)


both = pytest.mark.parametrize("make", [Corvc, lambda nvar: Covpl(nvar, 1, ncol=nvar, igrp=0)])


@both
def test_any_thread_may_continue_and_finish_an_analysis(make):
    cells = [make(2) for _ in range(40)]
    for shift, cell in enumerate(cells):
        cell(1, X[:1] * (1 + shift))
    with ThreadPoolExecutor(4) as threads:
        for ido, rows in [(2, X[1:2]), (3, X[2:])]:
            steps = [threads.submit(cell, ido, rows * (1 + shift)) for shift, cell in enumerate(cells)]
            assert all(step.result(30).shape == (2, 2) for step in steps)
    for shift, cell in enumerate(cells):
        assert_allclose(cell(3), np.multiply(COVARIANCE, (1 + shift) ** 2), rtol=1e-15)


@both
@pytest.mark.parametrize("interleaved", [False, True])
def test_analyses_in_their_own_arrays_are_never_forgotten(monkeypatch, make, interleaved):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "0.001")
    routine, covs = make(2), np.zeros((50, 2, 2), order="F" if interleaved else "C")
    for ido, rows in [(1, X[:1]), (2, X[1:]), (3, X[:0]), (3, X[:0])]:
        for shift, cov in enumerate(covs):
            routine(ido, rows * (1 + shift), cov=cov)
    assert_allclose(covs, np.arange(1, 51)[:, None, None] ** 2 * COVARIANCE, rtol=1e-15)


@both
def test_a_copy_continues_after_its_original_has_started_anew(make):
    original, copy = make(2), make(2)
    copy.cov[...] = original(1, X[:2])
    for ido in (1, 3, 0, 1):
        original(ido, X + 10)
    assert_allclose(copy(3, X[2:]), COVARIANCE, rtol=1e-15)


def test_copies_beyond_the_memory_allowed_are_forgotten_with_an_error(monkeypatch):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "0.015")
    corvc = Corvc(2)
    oldest, *others = (corvc(1, X) for _ in range(12))
    with out_of_sequence("CORRSHIM_ANALYSIS_MEMORY"):
        corvc(3, cov=oldest)
    for cov in others:
        corvc(3, cov=cov)
    assert [cov.tolist() for cov in others] == [COVARIANCE] * 11


@pytest.mark.parametrize("idos", [[1], [1, 3]])
def test_abandoned_analyses_do_not_pile_up_even_in_arrays_that_wander(monkeypatch, idos):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "0.1")
    corvc, space, x = Corvc(40), np.zeros(4000), np.random.default_rng(0).normal(size=(40, 40))
    tracemalloc.start()
    try:
        for start in range(300):
            for ido in idos:
                corvc(ido, x, cov=space[start : start + 1600])
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < 30 * 2 * x.nbytes


@pytest.mark.parametrize("idos", [[1], [1, 3]])
def test_nor_in_arrays_whose_memory_goes_to_other_uses(monkeypatch, idos):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "1")
    corvc, arrays, x = Corvc(100), np.zeros((200, 100, 100)), np.arange(200.0).reshape(2, 100)
    tracemalloc.start()
    try:
        for cov in arrays:
            for ido in idos:
                corvc(ido, x, cov=cov)
            cov[...] = 0
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held < arrays.nbytes / 8


def test_memory_that_is_gone_counts_as_changed():
    kept = np.ones(1)
    address, unmapped = kept.ctypes.data, 8
    places = [(address, kept.tobytes()), (address, bytes(8)), (unmapped, bytes(8))]
    assert memory.has_changed(places) == [False, True, True]


def test_four_million_elements_of_copies_are_kept_whatever_their_sums_take(monkeypatch):
    monkeypatch.setenv("CORRSHIM_ANALYSIS_MEMORY", "2")  # a hundredth of the default
    corvc, x = Corvc(30, mopt=3), np.random.default_rng(0).normal(size=(5, 30))
    x[0, 0] = np.nan
    saved = []
    for _ in range(2**22 // 100 // 30**2):
        saved.append(corvc(1, x))
        expected = corvc(3)
    corvc(3, cov=saved[0])
    assert_allclose(saved[0], expected, rtol=0)


def test_an_analysis_of_no_rows_finishes_with_a_warning():
    corvc = Corvc(1)
    corvc(1)
    with unwarned():
        assert np.isnan([corvc(3), corvc(3, icopt=2)]).all()
    assert (imsl.iercd(), corvc.counts) == (13, (0, 0, 0))
