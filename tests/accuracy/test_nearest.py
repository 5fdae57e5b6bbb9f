import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from threadpoolctl import threadpool_limits

from corrshim import (
    ConvergenceWarning,
    IndefiniteWarning,
    InputMatrixWarning,
    nag,
    nearest_corr,
    partial_corr,
)
from corrshim._core.nearest.projection import Projection
from nearest_oracles import (
    TRIANGLE,
    TRIANGLE_WITH_PAIR_KEPT,
    alternating_projections,
    assert_optimal,
    assert_valid,
    nearest_to_triangle,
    uniform,
    valid,
    with_known_answer,
)
from published import load

generators = st.integers(0, 2**32).map(np.random.default_rng)
orders = st.integers(2, 9)
bounds = st.sampled_from([0, 1e-300, 1e-10, 0.01, 0.5])
PAIR = np.array([[0, 1, 0], [0, 0, 0], [0, 0, 0]], bool)
NAMES = ["a", "b", "c"]
any_kind_of_matrix = pytest.mark.filterwarnings("ignore::corrshim.InputMatrixWarning")
singular_block = pytest.mark.filterwarnings("ignore::corrshim.IndefiniteWarning")


@pytest.fixture(scope="module", autouse=True)
def one_blas_thread():
    """Beside other test processes, a small eigenproblem's threads spend most of their time waiting."""
    with threadpool_limits(1):
        yield


def squares(elements):
    return orders.flatmap(lambda n: arrays(float, (n, n), elements=elements))


def block(n, k):
    return np.outer(np.arange(n) < k, np.arange(n) < k)


def pairwise(seed, n):
    rng = np.random.default_rng(seed)
    table = rng.normal(size=(n + 15, 3)) @ rng.normal(size=(3, n)) + 0.7 * rng.normal(size=(n + 15, n))
    table[rng.random(table.shape) < 0.4] = np.nan
    return pd.DataFrame(table).corr().to_numpy(copy=True)


def close(x, expected, tolerance=1e-6):
    assert_allclose(x, expected, rtol=0, atol=tolerance)


@given(squares(st.floats(-3, 3) | st.sampled_from([-1, 0, 1])), bounds)
@any_kind_of_matrix
def test_optimal_whatever_the_symmetry_and_diagonal(g, bound):
    result = nearest_corr(g, min_eigenvalue=bound)
    assert result.converged
    assert_valid(result.matrix, bound)
    assert_optimal(result.matrix, (g + g.T) / 2, bound)
    assert result.distance == pytest.approx(np.linalg.norm(g - result.matrix))
    assert_array_equal(nearest_corr(result.matrix, min_eigenvalue=bound).matrix, result.matrix)


@given(generators, orders, bounds)
def test_optimal_with_weights_on_variables(rng, n, bound):
    g, w = uniform(rng, n), 10 ** rng.uniform(0, 1, n)
    x = nearest_corr(g, min_eigenvalue=bound, weights=w).matrix
    assert_valid(x, bound)
    assert_optimal(x, g, bound, np.outer(w, w))


@given(generators, orders, bounds, st.sampled_from([0, 0.3, 0.8]))
def test_optimal_with_weights_on_elements(rng, n, bound, zeros):
    g, h = uniform(rng, n), uniform(rng, n, 0, 1)
    h[uniform(rng, n, 0, 1) < zeros] = 0
    x = nearest_corr(g, min_eigenvalue=bound, weights=h).matrix
    assert_valid(x, bound)
    assert_optimal(x, g, bound, h)


@settings(max_examples=40)
@given(generators, orders, bounds, st.floats(0, 1))
def test_fixed_elements_agree_with_alternating_projections(rng, n, bound, share):
    fixed = uniform(rng, n, 0, 1) < share
    g = np.where(fixed, 0.4 * valid(rng, n, n), uniform(rng, n))
    np.fill_diagonal(g, 1)
    x = nearest_corr(g, min_eigenvalue=bound, fixed=np.tril(fixed)).matrix
    assert_valid(x, bound, 1.1e-8)
    assert_array_equal(x[fixed], g[fixed])
    close(x, alternating_projections(g, fixed, bound))


@pytest.mark.parametrize("case", load("invalid-matrices"), ids=lambda case: case["name"])
def test_matrices_from_the_literature(case):
    assert nearest_corr(case["g"]).distance == pytest.approx(case["distance"], rel=1e-7)


def test_few_newton_steps_at_order_500():
    g = uniform(np.random.default_rng(0), 500)
    result = nearest_corr(g, min_eigenvalue=1e-20)
    assert result.iterations <= 8
    assert_valid(result.matrix, 1e-20)
    assert_optimal(result.matrix, g, tolerance=1e-9)


def test_weights_and_fixed_elements_at_an_order_too_large_to_factorise():
    rng = np.random.default_rng(1)
    g, h, fixed = uniform(rng, 70), uniform(rng, 70, 0, 1), block(70, 20)
    assert_optimal(nearest_corr(g, weights=h).matrix, g, weights=h, tolerance=1e-7)
    g[:20, :20] = valid(rng, 20, 100)
    close(nearest_corr(g, fixed=fixed).matrix, alternating_projections(g, fixed))


@pytest.mark.parametrize("least", [1, 1e-2, 1e-4])
@pytest.mark.parametrize("weighting", ["none", "variables", "elements"])
@pytest.mark.parametrize("others", ["none", "block", "scattered"])
def test_known_answers_with_a_fixed_block(least, weighting, others):
    # Only variables whose weights and marks are all alike may be mixed in a change of basis.
    rng, n = np.random.default_rng(0), 48
    rows, fixed = rng.normal(size=(n, 24)), block(n, 10)
    rows[1] = rows[0] + least**0.5 * rows[1]
    w = np.where(np.arange(n) < 6, 1, rng.uniform(1, 3, n))
    h = {"none": np.ones((n, n)), "variables": np.outer(w, w), "elements": uniform(rng, n, 1, 3)}[weighting]
    fixed |= {"none": False, "block": block(n, 8)[::-1, ::-1], "scattered": uniform(rng, n, 0, 1) < 0.02}[
        others
    ]
    g, expected = with_known_answer(rng, rows, h, fixed)
    shuffled = np.ix_(*[rng.permutation(n)] * 2)
    x = nearest_corr(g[shuffled], weights=h[shuffled], fixed=fixed[shuffled]).matrix
    assert_valid(x)
    assert_array_equal(x[fixed[shuffled]], g[shuffled][fixed[shuffled]])
    close(x, expected[shuffled])


@pytest.mark.parametrize("span", [1, 3, 6])
def test_known_answers_with_weights_of_many_sizes(span):
    rng = np.random.default_rng(span)
    h = 10 ** uniform(rng, 40, 0, span)
    g, expected = with_known_answer(rng, rng.normal(size=(40, 10)), h)
    close(nearest_corr(g, weights=h).matrix, expected)


@pytest.mark.parametrize(
    ("case", "most"), [("weights", 80), ("block", 80), ("scattered", 110), ("tight", 600)]
)
def test_little_work_with_weights_or_fixed_elements(case, most, monkeypatch):
    # The unit is an eigendecomposition, which costs about as much as three steps of conjugate gradients.
    rng, n = np.random.default_rng(0), 100
    g, fixed = uniform(rng, n), uniform(rng, n, 0, 1) < 0.05 if case == "scattered" else block(n, 20)
    known = nearest_corr(g, min_eigenvalue=0.2).matrix
    if case == "tight":
        known[:20, :20] = nearest_corr(g[:20, :20], min_eigenvalue=1e-4).matrix
    work, eigh, derivative = [], np.linalg.eigh, Projection.derivative
    monkeypatch.setattr(np.linalg, "eigh", lambda a: work.append(1) or eigh(a))
    monkeypatch.setattr(Projection, "derivative", lambda *given: work.append(1 / 3) or derivative(*given))
    if case == "weights":
        assert nearest_corr(g, weights=uniform(rng, n, 0, 1)).converged
    else:
        assert nearest_corr(np.where(fixed, known, g), fixed=fixed).converged
    assert 0 < sum(work) <= most


def test_weights_together_with_fixed_elements():
    # With (1, 2) held at 0 and (1, 3) all but held, (2, 3) is at most 0.8.
    g = [[1, 0, 0.6], [0, 1, 1], [0.6, 1, 1]]
    x = nearest_corr(g, fixed=PAIR, weights=[1e5, 1, 1]).matrix
    close(x, [[1, 0, 0.6], [0, 1, 0.8], [0.6, 0.8, 1]])


@pytest.mark.parametrize(("n", "rank"), [(1, 1), (2, 1), (7, 1), (300, 1), (9, 3), (200, 5), (9, 20)])
def test_a_valid_matrix_is_unchanged(n, rank):
    g = valid(np.random.default_rng(n), n, rank)
    for options in ({}, {"weights": np.arange(n) + 1}, {"weights": abs(g)}, {"fixed": g > 0}):
        result = nearest_corr(g, **options)
        assert_array_equal(result.matrix, g)
        assert (result.distance, result.iterations, result.converged) == (0, 0, True)
        assert not np.shares_memory(result.matrix, g)


@pytest.mark.parametrize("bound", [5e-324, 1e-17, 1e-15, 0.1, 1 - 2**-53])
@pytest.mark.parametrize("n", [1, 2, 3, 100])
def test_rank_one_with_a_bound(n, bound):
    x = nearest_corr(np.ones((n, n)), min_eigenvalue=bound).matrix
    assert_valid(x, bound)
    close(x, (1 - bound) + bound * np.eye(n), 1e-7)


@pytest.mark.parametrize("size", [1e2, 1e5, 1e9, 1e300, 1.7e308])
@pytest.mark.parametrize("n", [2, 5, 25])
@any_kind_of_matrix
def test_huge_elements(n, size):
    g = uniform(np.random.default_rng(n), n)
    result = nearest_corr(g * size)
    assert_valid(result.matrix)
    assert_optimal(result.matrix, g * min(size, 1e100))
    assert result.distance == pytest.approx(np.linalg.norm(g - result.matrix / size).item() * size)


@pytest.mark.parametrize("size", [1e7, 1e20, 1e300])
def test_one_huge_element_does_not_drown_the_others(size):
    x = nearest_corr([[1, -size, 0.2], [-size, 1, -0.6], [0.2, -0.6, 1]]).matrix
    close(x, [[1, -1, 0.4], [-1, 1, -0.4], [0.4, -0.4, 1]])


@any_kind_of_matrix
def test_elements_of_too_many_sizes_are_reported():
    rng = np.random.default_rng(0)
    g = np.sign(uniform(rng, 6)) * 10 ** uniform(rng, 6, 0, 300)
    with pytest.warns(ConvergenceWarning, match="elements differ too much"):
        result = nearest_corr(g)
    assert not result.converged
    assert_valid(result.matrix)
    largest = np.unravel_index(abs(g).argmax(), g.shape)
    close(result.matrix[largest], np.sign(g[largest]))


@pytest.mark.parametrize("heavy", [1e4, 1e8, 1e16, 1e300])
def test_very_heavy_weights_act_like_fixed_elements(heavy):
    rng = np.random.default_rng(2)
    g, kept = uniform(rng, 9), block(9, 3)
    g[:3, :3] = valid(rng, 3, 9)
    expected = alternating_projections(g, kept)
    close(nearest_corr(g, weights=np.where(kept, heavy, 1)).matrix, expected)
    close(nearest_corr(g, weights=np.where(kept, 1, 1 / heavy)).matrix, expected)
    close(nearest_corr(TRIANGLE, weights=[heavy, heavy, 1]).matrix, TRIANGLE_WITH_PAIR_KEPT)


@pytest.mark.parametrize("heavy", [1e4, 1e8, 1e300])
def test_light_elements_count_beside_heavy_ones_that_conflict(heavy):
    # The heavy block becomes three directions that sum to zero, and so must the last column.
    g = [[1, -1, -1, 0.5], [-1, 1, -1, 0.2], [-1, -1, 1, -0.1], [0.5, 0.2, -0.1, 1]]
    x = nearest_corr(g, weights=np.where(block(4, 3), heavy, 1)).matrix
    close(x[:2], [[1, -0.5, -0.5, 0.3], [-0.5, 1, -0.5, 0]])


@pytest.mark.parametrize("seed", range(2))
@singular_block
def test_a_large_heavy_block_that_is_itself_invalid(seed):
    g, heavy = pairwise(seed, 24), block(24, 12)
    x = nearest_corr(g, weights=np.where(heavy, 1e4, 1)).matrix
    close(x[:12, :12], alternating_projections(g[:12, :12]))
    g[:12, :12] = nearest_corr(g[:12, :12], tol=1e-13).matrix
    close(x, nearest_corr(g, fixed=heavy).matrix)


def test_weights_of_too_many_sizes_are_reported():
    rng = np.random.default_rng(0)
    with pytest.warns(ConvergenceWarning):
        result = nearest_corr(uniform(rng, 8), weights=10 ** uniform(rng, 8, 0, 100), min_eigenvalue=1e-30)
    assert not result.converged
    assert_valid(result.matrix, 1e-30)


def test_an_element_of_weight_zero_may_hold_any_number():
    g = np.where(PAIR | PAIR.T, -1e300, TRIANGLE)
    close(nearest_corr(g, weights=~(PAIR | PAIR.T)).matrix, 1)


@pytest.mark.parametrize("options", [{}, {"weights": 1 + PAIR}, {"fixed": PAIR}])
@pytest.mark.parametrize("limit", [{"max_iter": 1}, {"tol": 1e-300}])
def test_stopping_short_is_reported(options, limit):
    g = TRIANGLE * [[1, 1, 0.9], [1, 1, 1], [0.9, 1, 1]]
    with pytest.warns(ConvergenceWarning) as caught:
        result = nearest_corr(g, **options, **limit)
    assert not result.converged
    assert caught[0].filename == __file__
    if "fixed" in options:
        assert result.matrix[0, 1] == 0.28
    else:
        assert_valid(result.matrix)


def cycle(n, last):
    """Neighbours at 0.9 round a ring. The ends can be no further apart than the sum of the steps."""
    g = np.eye(n) + 0.9 * np.eye(n, k=1)
    g[0, -1] = last
    return g + np.triu(g, 1).T


@pytest.mark.parametrize("excess", [1, 1e-2, 1e-5])
def test_fixed_elements_that_just_fit_and_just_do_not(excess):
    limit = np.cos(4 * np.arccos(0.9))
    g = cycle(5, limit + excess)
    assert_valid(nearest_corr(g, fixed=g != 0).matrix, slack=1.1e-8)
    g = cycle(5, max(limit - excess, -1))
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(g, fixed=g != 0)


@pytest.mark.parametrize(("element", "bound"), [(1 + 2**-52, 0), (1e300, 0), (1, 1e-300), (0.95, 0.1)])
def test_one_fixed_element_that_cannot_be(element, bound):
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(np.where(PAIR | PAIR.T, element, TRIANGLE), fixed=PAIR, min_eigenvalue=bound)


@pytest.mark.parametrize("share", [0.3, 1])
def test_many_fixed_elements_that_cannot_be(share):
    rng = np.random.default_rng(0)
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(uniform(rng, 80), fixed=uniform(rng, 80, 0, 1) < share)


@pytest.mark.parametrize(("element", "bound"), [(1, 0), (0.9, 0.1), (1 - 1e-10, 1e-300)])
def test_a_fixed_element_that_leaves_no_room(element, bound):
    g = np.array([[1, element, 0.2], [element, 1, 0.6], [0.2, 0.6, 1]])
    x = nearest_corr(g, fixed=PAIR, min_eigenvalue=bound).matrix
    assert_valid(x, bound, 1.1e-8)
    assert x[0, 1] == element
    close(x[2], [0.4, 0.4, 1], 1e-5 if bound == 1e-300 else 1e-7)


@pytest.mark.parametrize("n", [8, 45])
@singular_block
def test_a_singular_fixed_block(n):
    # Four variables are fixed as two uncorrelated ones and their copies, so each must equal its copy.
    g = uniform(np.random.default_rng(n), n)
    g[:4, :4] = np.kron(np.eye(2), np.ones((2, 2)))
    merge = np.delete(np.eye(n), [1, 3], axis=1)
    merge[1, 0] = merge[3, 1] = 1
    counts = np.outer(merge.sum(axis=0), merge.sum(axis=0))
    merged = nearest_corr(merge.T @ g @ merge / counts, weights=counts**0.5, fixed=block(n - 2, 2)).matrix
    close(nearest_corr(g, fixed=block(n, 4)).matrix, merge @ merged @ merge.T)


@pytest.mark.parametrize("bound", [0, 0.05])
@singular_block
@any_kind_of_matrix
def test_a_singular_fixed_block_that_was_saved_to_ten_decimals(bound):
    rng, kept = np.random.default_rng(0), block(12, 8)
    g = np.where(kept, valid(rng, 12, 3) * (1 - bound), uniform(rng, 12))
    x = nearest_corr(g.round(10), fixed=kept, min_eigenvalue=bound).matrix
    assert_valid(x, bound, 1.1e-8)
    close(x, nearest_corr(g, fixed=kept, min_eigenvalue=bound).matrix)
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(g.round(6), fixed=kept, min_eigenvalue=bound)


def test_a_nearly_singular_fixed_block_at_an_order_too_large_to_factorise():
    g, kept = pairwise(0, 40), block(40, 20)
    g[:20, :20] = nearest_corr(g[:20, :20], min_eigenvalue=1e-7).matrix
    result = nearest_corr(g, fixed=kept)
    assert result.converged
    assert_valid(result.matrix)


@any_kind_of_matrix
def test_singular_fixed_pairs_that_contradict_each_other():
    g = np.eye(4) + np.diag([2, 2, 2], 1) + np.diag([-2], 3)
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(g, fixed=g != 0)
    g[0, 3] = 1.9
    with pytest.raises(ValueError, match="fit no correlation matrix"):
        nearest_corr(g, fixed=g != 0)


@settings(max_examples=60)
@given(generators, st.integers(3, 12), st.sampled_from([0.1, 1e-3, 1e-6]), st.sampled_from([None, 1e-4]))
def test_semidefinite_wherever_a_definite_matrix_has_the_fixed_elements(rng, n, least, tol):
    kept = uniform(rng, n, 0, 1) < 0.4
    definite = valid(rng, n, 2) * (1 - least)
    g = np.where(kept, definite, uniform(rng, n))
    x = nearest_corr(g, fixed=kept, tol=tol).matrix
    assert_valid(x)
    assert_array_equal(x[kept], g[kept])
    assert_valid(partial_corr(x, []))


def test_a_sampler_accepts_a_repair_with_fixed_elements():
    from scipy.stats import multivariate_normal

    g, kept = pairwise(1, 12), block(12, 3)
    repaired = np.empty((12, 12))
    *_, ifail = nag.g02asf(g.copy(), 12, 12, 0, kept.astype(int), 12, 0, 0, 0, repaired, 12, None, None, 0)
    for x in (nearest_corr(g, fixed=kept).matrix, repaired):
        assert multivariate_normal(cov=x, allow_singular=True).rvs().shape == (12,)
        assert_valid(x)
        close(x, alternating_projections(g, kept))
    assert ifail == 0


@pytest.mark.parametrize("seed", range(4))
def test_a_result_that_is_not_semidefinite_says_so(seed):
    rng, kept = np.random.default_rng(seed), block(12, 8)
    with pytest.warns(IndefiniteWarning, match="eigenvalue is -"):
        x = nearest_corr(np.where(kept, valid(rng, 12, 3), uniform(rng, 12)), fixed=kept).matrix
    assert -2e-8 < np.linalg.eigvalsh(x)[0] < -1e-14


@pytest.mark.parametrize(
    ("g", "r", "fault", "columns"),
    [
        ([[4, 3], [3, 9]], 1, "diagonal .* covariances, use nearest_cov", (0, 1)),
        ([[1, 0.5], [0.5, 0]], 0.5, "diagonal", (1,)),
        ([[1, 0.8], [0, 1]], 0.4, "not symmetric", (0, 1)),
        (pd.DataFrame([[1, 0.51], [0.49, 1]], ["a", "b"], ["a", "b"]), 0.5, "not symmetric", ("a", "b")),
    ],
)
def test_a_matrix_of_another_kind_draws_a_warning(g, r, fault, columns):
    with pytest.warns(InputMatrixWarning, match=fault) as caught:
        close(np.asarray(nearest_corr(g).matrix)[0, 1], r)
    assert [(w.message.columns, w.filename) for w in caught] == [(columns, __file__)]


@pytest.mark.parametrize("dtype", [float, np.float32])
def test_rounding_draws_no_warning(dtype):
    g = np.corrcoef(np.random.default_rng(0).normal(size=(30, 50)), dtype=dtype)
    assert (g != g.T).any() and (g.diagonal() != 1).any()
    close(nearest_corr(g.tolist()).matrix, g)


def test_frames_keep_their_names():
    frame = pd.DataFrame(TRIANGLE, NAMES, NAMES)
    x = nearest_corr(frame, fixed=pd.DataFrame(PAIR, NAMES, NAMES), weights=pd.Series(1, NAMES)).matrix
    assert list(x.index) == list(x.columns) == NAMES
    close(x, TRIANGLE_WITH_PAIR_KEPT)
    assert_array_equal(frame, TRIANGLE)
    x = nearest_corr(pl.DataFrame(TRIANGLE, NAMES), weights=pl.Series([2, 2, 2])).matrix
    assert x.columns == NAMES
    close(x.to_numpy(), nearest_to_triangle())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"g": np.ones((2, 3))}, "square"),
        ({"g": [1.0]}, "two dimensions"),
        ({"g": np.ones((0, 0))}, "no columns"),
        ({"g": [[1, np.nan], [0, 1]]}, "NaN or infinity in column 1"),
        ({"g": [[np.inf, 0], [0, 1]]}, "NaN or infinity in column 0"),
        ({"g": np.ma.array(TRIANGLE, mask=PAIR)}, "NaN or infinity"),
        *(({"min_eigenvalue": bad}, "min_eigenvalue") for bad in (-0.1, 1, np.nan, "0")),
        *(({"tol": bad}, "tol") for bad in (0, np.nan, np.inf)),
        *(({"max_iter": bad}, "max_iter") for bad in (0, 2.5)),
        *(
            ({"weights": [1, bad, 1]}, "not positive and finite in column 'b'")
            for bad in (-1, np.nan, np.inf)
        ),
        *(({"weights": np.where(PAIR, bad, 1)}, "negative, NaN or inf") for bad in (-1, np.nan, np.inf)),
        ({"weights": [1, 1]}, "each of the 3 columns"),
        ({"weights": np.ones((2, 2))}, "3 by 3"),
        ({"weights": pd.Series(1, NAMES[::-1])}, "different names"),
        ({"fixed": pd.DataFrame(PAIR, NAMES[::-1], NAMES[::-1])}, "different names"),
        ({"fixed": TRIANGLE}, "True and False"),
        ({"fixed": [(0, 1)]}, "square"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        nearest_corr(**{"g": pd.DataFrame(TRIANGLE, NAMES, NAMES)} | options)
