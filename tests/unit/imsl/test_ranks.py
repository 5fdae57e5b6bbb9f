"""RANKS, SVRGN and SVRGP."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, special

from corrshim import imsl
from corrshim._core import stream
from imsl_fortran import reported
from published import cases_of

NAN, INF = np.nan, np.inf
values = st.lists(st.sampled_from([-INF, -1e308, -0.0, 0.0, 0.25, 0.5, 1, 1.5, 3, 1e308, INF]), max_size=40)


def scores(x, fuzz=0, itie=0, iscore=0):
    """In place."""
    x = np.array(x, float)
    imsl.dranks(len(x), x, fuzz, itie, iscore, x)
    return x


@pytest.mark.parametrize("case", cases_of("imsl-neighbours", "RANKS"))
def test_published_example(case):
    score, expected = np.zeros(case["inputs"]["nobs"]), case["expected"]["score"]
    imsl.dranks(**case["inputs"], score=score)
    assert_allclose(score[: len(expected)], expected, rtol=0, atol=case["abs_tol"])


@settings(max_examples=60)
@given(
    values.filter(len), st.sampled_from([0, 0.25, 0.5]), st.integers(0, 2), st.sampled_from([0, 1, 2, 3, 5])
)
def test_against_the_definitions(x, fuzz, itie, iscore):
    n, quantile = len(x), NormalDist().inv_cdf
    score = {
        0: lambda r: r,
        1: lambda r: quantile((r - 3 / 8) / (n + 1 / 4)),
        2: lambda r: quantile((r - 1 / 3) / (n + 1 / 3)),
        3: lambda r: quantile(r / (n + 1)),
        5: lambda r: math.fsum(1 / (n - i) for i in range(r)),
    }[iscore]
    expected = {}
    for value in set(x):
        group = {value}
        while near := {a for a in set(x) - group for b in group if abs(a - b) <= fuzz}:
            group |= near
        shared = [score(r) for r, a in enumerate(sorted(x), 1) if a in group]
        expected[value] = (np.mean, max, min)[itie](shared)
    assert_allclose(scores(x, fuzz, itie, iscore), [expected[value] for value in x], rtol=0, atol=1e-14)


def test_expected_order_statistics_in_closed_form():
    root = math.sqrt(math.pi)
    greatest = [0, 1 / root, 1.5 / root, 6 * math.atan(2**0.5) / root**3]
    greatest.append(1.25 / root + 7.5 * math.asin(1 / 3) / root**3)
    assert_allclose([scores(range(n), iscore=4)[-1] for n in range(1, 6)], greatest, rtol=2e-15)


@pytest.mark.parametrize("n", [30, 2003, 200_000])
def test_expected_order_statistics_against_quadrature(n):
    found = scores(np.arange(n), iscore=4)
    for r in {1, 2, 15, 1000, 1001, n // 3, n} & set(range(n + 1)):

        def at_most(x, r=r):
            return special.betainc(r, n + 1 - r, special.ndtr(x))

        def above(x, r=r):
            return special.betainc(n + 1 - r, r, special.ndtr(-x))

        # The mean is any point, plus the integral of the upper tail above it, less that of the lower below.
        start = special.ndtri(r / (n + 1))
        width = 20 / min(r, n + 1 - r) ** 0.5
        upper = integrate.quad(above, start, start + width, epsabs=1e-12, epsrel=0)[0]
        lower = integrate.quad(at_most, start - width, start, epsabs=1e-12, epsrel=0)[0]
        assert abs(found[r - 1] - (start + upper - lower)) < 1e-12


def test_random_ties_follow_the_stream_and_nothing_else_draws(monkeypatch):
    draws = [[0.9, 0.1, 0.5, 0.7, 0.2]]
    monkeypatch.setattr(stream, "uniforms", lambda n, address: np.reshape(draws.pop(), n))
    assert scores([7, 2, 5, 2, 7, 2], itie=3).tolist() == [6, 3, 4, 1, 5, 2]
    assert scores([7, 2, 5], itie=3).tolist() == [3, 1, 2]


def test_random_ties_are_fair():
    split = scores(np.arange(6000) // 3, itie=3).reshape(-1, 3) - np.arange(0, 6000, 3)[:, None]
    orders, counts = np.unique(split, axis=0, return_counts=True)
    assert (np.sort(orders) == [1, 2, 3]).all()
    assert len(orders) == 6
    assert abs(counts - 2000 / 6).max() < 120  # seven standard deviations


@pytest.mark.parametrize("iscore", range(6))
@pytest.mark.parametrize("others", [[], [5, 2, 5]])
def test_nan_is_not_ranked(iscore, others):
    x = np.array([NAN, *others])
    with reported(3, 93):
        imsl.dranks(len(x), x, 0, 0, iscore, x)
    assert_array_equal(x, [NAN, *(scores(others, iscore=iscore) if others else [])])


@pytest.mark.parametrize("bad", [(0, 0, 0, 0), (2, -1, 0, 0), (2, NAN, 0, 0), (2, 0, 4, 0), (2, 0, 0, 6)])
def test_bad_arguments_write_nothing(bad):
    score = np.zeros(2)
    with reported(5, 91):
        imsl.dranks(bad[0], [2, 1], *bad[1:], score)
    assert not score.any()


@settings(max_examples=40)
@given(values)
def test_the_sorts_are_stable_and_work_in_place(x):
    n = len(x)
    order = sorted(range(n), key=x.__getitem__)
    plain, moved, iperm = np.array([*x, -9.0]), np.array([*x, -9.0]), np.arange(n + 1) * 10
    imsl.dsvrgn(n, plain, plain)
    imsl.dsvrgp(n, moved, moved, iperm)
    assert plain.tobytes() == moved.tobytes() == np.array([*(x[i] for i in order), -9.0]).tobytes()
    assert iperm.tolist() == [10 * i for i in (*order, n)]


@pytest.mark.parametrize(("sort", "more"), [(imsl.svrgn, ()), (imsl.svrgp, (np.arange(3),))])
def test_the_sorts_report_nan_and_a_negative_length(sort, more):
    rb = np.zeros(3, np.float32)
    with reported(5, 91):
        sort(-1, [NAN, INF, 1], rb, *more)
    assert not rb.any()
    with reported(3, 93):
        sort(3, [NAN, INF, 1], rb, *more)
    assert_array_equal(rb, [1, INF, NAN])
