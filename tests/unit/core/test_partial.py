from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim._core.conditions import NotFinite, NotSemidefinite
from corrshim._core.partial import partial, partial_given_all
from oracles import swept

seeds = st.integers(0, 10**6)


@given(seeds, st.permutations(range(6)), st.integers(0, 4), st.sampled_from([0, 150]))
def test_agrees_with_exact_arithmetic_at_any_scale(seed, order, fixed, decades):
    rng = np.random.default_rng(seed)
    c = np.cov(rng.normal(size=(6, 20)) * 10.0 ** (decades * rng.integers(-1, 2, (6, 1))))
    held, dependent = order[:fixed], order[4:]
    exact = swept(c, held)[np.ix_(dependent, dependent)].astype(float)
    root = np.sqrt(exact.diagonal())
    result = partial(c, dependent, held)
    assert result.rank == fixed
    assert_allclose(
        result.covariance / np.outer(root, root), exact / np.outer(root, root), rtol=0, atol=1e-13
    )
    assert_allclose(result.correlation, exact / np.outer(root, root), rtol=0, atol=1e-13)
    assert_array_equal(result.correlation.diagonal(), 1)
    assert_array_equal(result.covariance, result.covariance.T)


@given(seeds, st.integers(1, 6))
def test_redundant_and_explained_variables(seed, k):
    rng = np.random.default_rng(seed)
    base = rng.normal(size=(k, k)) @ rng.normal(size=(k, 40))
    c = np.cov(np.vstack([base, np.ones(40), rng.normal(size=(2, k)) @ base, rng.normal(size=(2, 40))]))
    result = partial(c, [k + 2, k + 3, k + 4], range(k + 2))
    assert result.rank == k
    assert_array_equal(result.covariance[0], 0)
    assert_array_equal(result.correlation[0], np.nan)
    assert_allclose(result.covariance[1:, 1:], swept(c, range(k))[-2:, -2:].astype(float), atol=1e-7)


def test_a_small_partial_variance_is_kept():
    c = np.array([[1, 1, 0], [1, 1 + 2.0**-44, 2.0**-23], [0, 2.0**-23, 1]])
    assert partial(c, [1, 2], [0]).correlation[0, 1] == 0.5


@pytest.mark.parametrize(
    "c",
    [
        [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]],
        [[1, 1.001, 0], [1.001, 1, 0], [0, 0, 1]],
        [[1, 0, 0], [0, -1, 0], [0, 0, 1]],
        [[0, 1e-200, 0], [1e-200, 1, 0], [0, 0, 1]],
        [[1e-300, 1e300, 0], [1e300, 1e-300, 0], [0, 0, 1]],
        [[1, 1, 0.5], [1, 1, 0], [0.5, 0, 1]],
    ],
)
@pytest.mark.parametrize("fixed", [1, 2])
def test_impossible_matrices_are_refused(c, fixed):
    with pytest.raises(NotSemidefinite):
        partial(np.array(c, float), range(fixed, 3), range(fixed))


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_only_the_chosen_variables_need_be_finite(bad):
    c = np.eye(4)
    c[1] = c[:, 1] = bad
    assert_array_equal(partial(c, [0, 2], [3]).correlation, np.eye(2))
    with pytest.raises(NotFinite, match="variable 2"):
        partial(c, [0, 2], [1])


@settings(max_examples=40)
@given(seeds, st.integers(1, 7), st.integers(0, 4), st.sampled_from([4, 30]), st.sampled_from([0, 100]))
def test_each_pair_given_all_agrees_with_partial(seed, free, relations, rows, decades):
    rng = np.random.default_rng(seed)
    data = rng.normal(size=(free, rows))
    data = np.vstack([data, rng.choice([0, 0, 0, 1, -2.5], (relations, free)) @ data])
    m = len(data)
    c = np.atleast_2d(np.cov(rng.permutation(data) * 10.0 ** (decades * rng.integers(-1, 2, (m, 1)))))
    found = partial_given_all(c)
    for j, i in combinations(range(m), 2):
        right = partial(c, [j, i], np.delete(np.arange(m), [j, i])).correlation[0, 1]
        assert_allclose(found.correlation[j, i], right, rtol=0, atol=1e-9)
    assert_array_equal(found.correlation, found.correlation.T)
    assert not found.blurred.size


def test_given_all_with_a_total_a_copy_and_a_constant():
    data = np.random.default_rng(0).normal(size=(5, 30))
    found = partial_given_all(np.cov(np.vstack([data, data[2] + data[3], -3 * data[4], np.ones(30)])))
    exact = swept(np.cov(data), [2, 3, 4]).astype(float)
    right = np.where(np.eye(8), 1.0, np.nan)
    right[7, 7] = np.nan
    free = exact[0, 1] / np.sqrt(exact[0, 0] * exact[1, 1])
    for j, i, r in [(0, 1, free), (2, 3, -1), (2, 5, 1), (3, 5, 1), (4, 6, -1)]:
        right[j, i] = right[i, j] = r
    assert_allclose(found.correlation, right, rtol=0, atol=1e-14)
    assert_array_equal(found.explained, range(2, 8))


def test_given_all_tells_of_a_difference_that_the_matrix_cannot_hold():
    data = np.random.default_rng(0).normal(size=(3, 30))
    found = partial_given_all(np.cov(np.vstack([data, data[0] + 1e-9 * data[1]])))
    assert found.blurred.tolist() in ([0], [3])


def test_given_all_refuses_what_partial_does():
    with pytest.raises(NotSemidefinite):
        partial_given_all(np.array([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]))
    with pytest.raises(NotFinite, match="variable 2"):
        partial_given_all(np.diag([1, np.nan]))
    assert_array_equal(partial_given_all(np.zeros((2, 2))).correlation, np.nan)
