"""`rank` and `factors`, in `nearest_corr` and `nearest_cov`."""

import pickle

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import ConvergenceWarning, NearestCorrResult, nearest_corr, nearest_cov
from nearest_oracles import (
    TRIANGLE,
    alternating_projections,
    assert_local_minimum,
    assert_valid,
    decaying,
    from_loadings,
    misfit,
    uniform,
    valid,
)

both = pytest.mark.parametrize("keyword", ["rank", "factors"])
LOADINGS = np.array([0.9, 0.8, -0.7, 0.6, 0.5])[:, None]


def equicorrelated(n, r):
    return r + (1 - r) * np.eye(n)


def assert_solved(g, keyword, k, weights=None):
    result = nearest_corr(g, weights=weights, **{keyword: k})
    assert result.converged and result.loadings.shape == (len(g), k)
    assert_valid(result.matrix)
    assert_allclose(result.matrix, from_loadings(result.loadings), rtol=0, atol=1e-13)
    if k > 1 or keyword == "factors":
        assert_local_minimum(result.loadings, g, keyword == "factors", 1.0 if weights is None else weights)
    return result


@settings(max_examples=30)
@given(st.data(), st.sampled_from(["rank", "factors"]), st.integers(2, 7), st.booleans())
def test_the_result_is_a_local_minimum(data, keyword, n, is_weighted):
    cells = st.lists(st.sampled_from([0, 0, 0.3, -0.5, 0.9, 1, -1, 4]), min_size=n * n, max_size=n * n)
    upper = np.triu(np.reshape(data.draw(cells), (n, n)), 1)
    weights = uniform(np.random.default_rng(n), n, 0.2) if is_weighted else None
    assert_solved(upper + upper.T + np.eye(n), keyword, data.draw(st.integers(1, n)), weights)


@both
@pytest.mark.parametrize("k", [2, 3])
@pytest.mark.parametrize(
    "g",
    [
        equicorrelated(8, 0.4),
        equicorrelated(8, -0.5),
        scipy.linalg.block_diag(*[equicorrelated(3, 0.6)] * 4),
        scipy.linalg.block_diag(equicorrelated(4, 0.9), decaying(3), 1),
        np.ones((5, 5)),
    ],
    ids=["alike", "negative", "blocks", "a variable alone", "ones"],
)
def test_degenerate_matrices(g, k, keyword):
    assert_solved(g, keyword, k)


@pytest.mark.parametrize(("n", "k"), [(4, 1), (4, 2), (9, 4), (6, 6), (60, 7)])
def test_the_identity(n, k):
    assert_allclose(nearest_corr(np.eye(n), rank=k).distance ** 2, n * n / k - n, atol=1e-9)  # Welch's bound
    assert_array_equal(nearest_corr(np.eye(n), factors=k).loadings, np.zeros((n, k)))


@both
@pytest.mark.parametrize("seed", range(3))
def test_random_starts_of_another_optimiser_do_no_better(seed, keyword):
    rng = np.random.default_rng(seed)
    g, size = uniform(rng, 10), 10 * (2 + (keyword == "factors"))
    ends = [
        scipy.optimize.minimize(misfit, rng.normal(size=size), (g, 2), "L-BFGS-B", jac=True) for _ in range(8)
    ]
    assert nearest_corr(g, **{keyword: 2}).distance ** 2 <= min(end.fun for end in ends) + 1e-9


@both
def test_the_full_order_gives_the_nearest_of_all(keyword):
    g = uniform(np.random.default_rng(0), 8)
    assert_allclose(nearest_corr(g, **{keyword: 8}).matrix, alternating_projections(g), atol=1e-8)


@both
@pytest.mark.parametrize(("rank", "k"), [(1, 1), (3, 3), (3, 5), (30, 30)])
def test_a_matrix_that_has_the_rank_is_unchanged(rank, k, keyword):
    g = valid(np.random.default_rng(0), 30, rank)
    assert_array_equal(nearest_corr(g, **{keyword: k}).matrix, g)


@both
def test_a_large_matrix_converges_in_few_steps(keyword):
    result = nearest_corr(decaying(300), max_iter=25, **{keyword: 8})
    slopes = (result.matrix - decaying(300)) @ result.loadings
    if keyword == "rank":
        slopes -= (slopes * result.loadings).sum(axis=1, keepdims=True) * result.loadings
    assert result.converged and abs(slopes).max() < 1e-7


def test_more_factors_than_are_needed():
    result = nearest_corr(decaying(20), factors=16)
    assert result.converged and result.distance < 1e-6


@both
def test_loadings_lie_on_their_principal_axes_in_any_order_of_variables(keyword):
    g, order = decaying(9, 0.4) * from_loadings(np.linspace(1, 0.9, 9)[:, None]), [4, 0, 8, 2, 7, 1, 6, 3, 5]
    loadings = nearest_corr(g, **{keyword: 3}).loadings
    products = loadings.T @ loadings
    assert_allclose(products, np.diag(np.sort(products.diagonal())[::-1]), atol=1e-12)
    assert_array_equal(loadings.max(axis=0), abs(loadings).max(axis=0))
    assert_allclose(
        nearest_corr(g[np.ix_(order, order)], **{keyword: 3}).loadings, loadings[order], atol=1e-6
    )


def test_axes_of_equal_length_follow_the_variables():
    blocks = scipy.linalg.block_diag(*[equicorrelated(3, 0.64)] * 3)
    assert_allclose(nearest_corr(blocks, factors=3).loadings, 0.8 * np.eye(3).repeat(3, axis=0), atol=1e-7)


def test_frames():
    pandas, polars = pytest.importorskip("pandas"), pytest.importorskip("polars")
    g, names = from_loadings(LOADINGS), list("abcde")
    expected = pandas.DataFrame(LOADINGS, names, ["factor_1"])
    pandas.testing.assert_frame_equal(
        nearest_corr(pandas.DataFrame(g, names, names), factors=1).loadings, expected
    )
    loadings = nearest_cov(polars.DataFrame(g, names), factors=1).loadings
    assert loadings.columns == ["factor_1"]
    assert_allclose(loadings.to_numpy(), LOADINGS)


def test_results_without_loadings():
    assert nearest_corr(TRIANGLE).loadings is None
    old = NearestCorrResult(TRIANGLE, 0.0, 0, True)
    del vars(old)["loadings"]  # as in a pickle from before there were any
    assert pickle.loads(pickle.dumps(old)).loadings is None
    assert pickle.loads(pickle.dumps(nearest_corr(TRIANGLE, rank=2))).loadings.shape == (3, 2)


@both
def test_a_vector_of_weights(keyword):
    g, w = decaying(8, 0.5), np.linspace(0.2, 1, 8)
    loadings = nearest_corr(g, weights=w * 1e200, **{keyword: 2}).loadings
    assert_local_minimum(loadings, g, keyword == "factors", np.outer(w, w))


def test_weights_decide_the_signs_of_rank_one():
    g, weights = equicorrelated(3, -0.5), np.array([[0, 3, 1], [3, 0, 2], [1, 2, 0]])
    assert nearest_corr(g, rank=1, weights=weights).loadings.ravel().tolist() == [1, -1, 1]


@both
def test_the_structure_fills_gaps(keyword):
    whole = valid(np.random.default_rng(0), 6, 2) if keyword == "rank" else from_loadings(LOADINGS)
    g = whole.copy()
    g[0, 1] = g[1, 0] = g[2, 4] = g[4, 2] = np.nan
    result = nearest_corr(g, weights=~np.isnan(g), **{keyword: 2 if keyword == "rank" else 1})
    assert_allclose(result.matrix, whole, atol=1e-7)


def test_a_variable_of_which_nothing_is_known():
    g = np.pad(from_loadings(LOADINGS), (1, 0), constant_values=np.nan)
    assert_allclose(nearest_corr(g, factors=1, weights=~np.isnan(g)).loadings, [[0], *LOADINGS])
    assert nearest_corr(g, factors=6, weights=~np.isnan(g)).distance < 1e-12
    with pytest.raises(ValueError, match=r"make up the correlations.*column 0"):
        nearest_corr(g, rank=2, weights=~np.isnan(g))


@pytest.mark.parametrize("bound", [1e-300, 0.2])
def test_min_eigenvalue_bounds_the_specific_variances(bound):
    result = nearest_corr(np.ones((4, 4)), factors=1, min_eigenvalue=bound)
    assert_valid(result.matrix, bound)
    assert_allclose(result.loadings, np.full((4, 1), (1 - bound) ** 0.5))


@both
def test_covariances(keyword):
    g, deviations = decaying(5, 0.5), np.array([1e-80, 2, 3, 1e80, 5])
    c = np.pad(g * np.outer(deviations, deviations), (0, 1))  # the last is cash
    result, unit = nearest_cov(c, **{keyword: 2}), nearest_corr(g, **{keyword: 2})
    assert_array_equal(result.matrix.diagonal(), c.diagonal())
    assert_allclose(result.matrix[:5, :5] / np.outer(deviations, deviations), unit.matrix, atol=1e-7)
    assert_allclose(result.loadings[:5] / deviations[:, None], unit.loadings, atol=1e-7)
    assert not result.loadings[5].any() and not result.matrix[5].any()


def test_one_variable():
    assert nearest_corr([[1]], rank=1).loadings.tolist() == [[1]]
    assert nearest_corr([[1]], factors=1).loadings.tolist() == [[0]]
    assert nearest_cov([[0, 0], [0, 9]], rank=1).loadings.tolist() == [[0], [3]]


@both
def test_running_out_of_iterations(keyword):
    with pytest.warns(ConvergenceWarning, match="2 iterations.*local minimum") as caught:
        result = nearest_corr(uniform(np.random.default_rng(0), 20), max_iter=2, **{keyword: 3})
    assert (result.converged, result.iterations, caught[0].filename) == (False, 2, __file__)
    assert_valid(result.matrix)


@pytest.mark.parametrize("function", [nearest_corr, nearest_cov])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"rank": 2, "factors": 2}, "not both"),
        *(({"rank": bad}, "rank must be an integer from 1 to 3") for bad in (0, 4, 2.0, True, "2")),
        ({"factors": -1}, "factors must be"),
        ({"factors": 1, "fixed": np.ones((3, 3))}, "fixed cannot be combined with factors"),
        ({"rank": 2, "min_eigenvalue": 1e-8}, "min_eigenvalue cannot be combined with rank"),
        ({"rank": 2, "weights": [1, 1, 1e5]}, "factor of at most 10000"),
        ({"rank": 2, "weights": [1e-300, 1e-300, 1e300]}, "factor of at most 10000"),
    ],
)
def test_refusals(arguments, message, function):
    with pytest.raises(ValueError, match=message):
        function(TRIANGLE, **arguments)
