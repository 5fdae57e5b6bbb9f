import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import padded
from corrshim import nag
from nearest_oracles import TRIANGLE, assert_valid, decaying, from_loadings, nearest_to_triangle, uniform
from published import cases_of

both = pytest.mark.parametrize("stem", ["ak", "ae"])
precisions = pytest.mark.parametrize("precision", "fe")


def call(stem, g=TRIANGLE, size=2, precision="f", **changes):
    """The results, and as "c" the correlation matrix."""
    n = len(g)
    if stem == "ak":
        own, columns, scalars = {"rank": size, "ranktol": 0, "maxits": 0}, n, ("f", "rankerr", "nsub")
    else:
        own, columns, scalars = {"k": size}, size, ("iter", "feval", "nrmpgd")
    arguments = {"g": g, "n": n, "errtol": 0, "maxit": 0, **own, **changes}
    results = padded.call(
        f"g02{stem}{precision}", {"g": (n, n), "x": (n, columns)}, scalars=scalars, **arguments
    )
    return results | {"c": results["x"] if stem == "ak" else from_loadings(results["x"])}


@precisions
@pytest.mark.parametrize("case", cases_of("nearest-correlation", "g02akf", "g02aef"))
def test_published(case, precision):
    results = call(case["routine"][3:5], precision=precision, **case["inputs"])
    assert results["ifail"] == 0
    if case["routine"] == "g02akf":
        padded.assert_published(results, case)
    else:
        assert_allclose(results["c"], from_loadings(case["expected"]["x"]), atol=case["abs_tol"])


@both
def test_g_becomes_symmetric_with_a_unit_diagonal(stem):
    results = call(stem, [[5, 0, 2], [0.56, -1, 0.5], [0, 1.5, 0]])
    assert_array_equal(results["g"], TRIANGLE)
    assert_allclose(results["c"], nearest_to_triangle(), atol=1e-9)


def test_f_and_rankerr():
    g = uniform(np.random.default_rng(0), 9)
    results = call("ak", g, 3)
    assert_allclose(results["f"], ((g - results["x"]) ** 2).sum() / 2)
    assert results["rankerr"] == 0 and abs(np.linalg.eigvalsh(results["x"])[:-3]).max() < 1e-14


@pytest.mark.parametrize("order", [2, 5, 11])
def test_rank_one_is_the_best_of_all_signs(order):
    g = uniform(np.random.default_rng(order), order)
    least = min(((np.outer(y, y) - g) ** 2).sum() for y in itertools.product([1, -1], repeat=order))
    assert_allclose(call("ak", g, 1)["f"], least / 2)


def test_no_change_of_one_sign_improves_a_large_matrix_of_rank_one():
    g = uniform(np.random.default_rng(0), 60)
    x = call("ak", g, 1)["x"]
    assert_array_equal(x, np.outer(np.sign(x[0]), np.sign(x[0])))
    assert ((g * x).sum(axis=0) - 1).min() >= 0


@precisions
def test_no_row_of_loadings_is_longer_than_one_after_rounding(precision):
    x = call("ae", 3 * uniform(np.random.default_rng(0), 30), 4, precision)["x"]
    squares = (x * x).sum(axis=1)
    assert 0.99999 < squares.min() <= squares.max() <= 1


@both
def test_order_one(stem):
    results = call(stem, [[-7]], 1)
    assert (results["ifail"], results["c"].item()) == (0, 1)


@both
@pytest.mark.parametrize(("precision", "size"), [("f", 1e160), ("f", 1e308), ("e", 3e38)])
def test_huge_elements_give_the_limit_for_large_ones(stem, precision, size):
    g = uniform(np.random.default_rng(0), 6)
    results = call(stem, g * size, 2, precision)
    assert results["ifail"] == 0
    assert_allclose(results["c"], call(stem, g * 1e6)["c"], atol=1e-4)


@both
def test_one_huge_element_does_not_hide_the_others(stem):
    g, large = uniform(np.random.default_rng(0), 6), np.zeros((6, 6))
    large[0, 1] = 1
    results = call(stem, g + 1e100 * large)
    assert results["ifail"] == 0
    assert_allclose(results["c"], call(stem, g + 1e5 * large)["c"], atol=1e-3)


@pytest.mark.parametrize(("stem", "code"), [("ak", 6), ("ae", 2)])
def test_what_rounding_prevents_is_reported(stem, code):
    g = uniform(np.random.default_rng(0), 6)
    assert call(stem, g, errtol=1e-300)["ifail"] == code
    assert call(stem, g * 10.0 ** np.add.outer(*[20 * np.arange(6)] * 2))["ifail"] == code


def test_tiny_elements():
    g = uniform(np.random.default_rng(0), 6) * 1e-160
    rank, factors = call("ak", g), call("ae", g)
    assert rank["ifail"] == factors["ifail"] == 0
    assert_allclose(rank["f"], (6 * 6 / 2 - 6) / 2)  # Welch's bound
    assert_allclose(factors["c"], np.eye(6), atol=1e-159)


@pytest.mark.parametrize(("stem", "code", "limits"), [("ak", 5, {"maxits": 1}), ("ae", 2, {})])
def test_running_out_of_steps(stem, code, limits):
    g = uniform(np.random.default_rng(0), 20)
    results = call(stem, g, 3, maxit=1, **limits)
    assert (results["ifail"], results["nsub" if stem == "ak" else "iter"]) == (code, 1)
    assert_valid(results["c"])


def test_nrmpgd_is_the_projected_gradient():
    g = 2 * uniform(np.random.default_rng(0), 20)
    results = call("ae", g, 3, maxit=1)
    moved = results["x"] - 4 * (results["c"] - results["g"]) @ results["x"]
    projected = moved / np.maximum(np.linalg.norm(moved, axis=1, keepdims=True), 1)
    assert_allclose(results["nrmpgd"], np.linalg.norm(projected - results["x"]))


@pytest.mark.parametrize(
    ("stem", "limits"), [("ak", {"maxit": 1}), ("ak", {"maxit": 5, "maxits": 5}), ("ae", {"maxit": 10})]
)
def test_small_limits_and_loose_tolerances_cost_no_accuracy(stem, limits):
    results = call(stem, decaying(40), 3, errtol=0.1, **limits)
    assert results["ifail"] == 0
    assert_allclose(results["c"], call(stem, decaying(40), 3, errtol=1e-11)["c"], atol=1e-7)


@both
@pytest.mark.parametrize("errtol", [np.nan, np.inf, -1])
def test_any_errtol(stem, errtol):
    results = call(stem, decaying(12), errtol=errtol, maxit=-1)
    assert results["ifail"] == 0
    assert_allclose(results["c"], call(stem, decaying(12))["c"], atol=1e-7)


@pytest.mark.parametrize(
    ("stem", "changes", "code"),
    [
        *(("ak", c, code) for c, code in [({"n": 0}, 1), ({"ldg": 2}, 2), ({"ldx": 2}, 3)]),
        *(("ak", {"rank": rank}, 4) for rank in (0, 4)),
        *(("ae", c, 1) for c in [{"n": 0}, {"ldg": 2}, {"ldx": 2}, {"k": 0}, {"k": 4}]),
        ("ak", {"g": TRIANGLE * np.inf}, 2),
        ("ae", {"g": TRIANGLE * np.nan}, 1),
    ],
)
def test_error_exits(stem, changes, code):
    results = call(stem, **changes)
    assert results["ifail"] == code and (results["x"] == padded.UNSET).all()


def test_x_may_be_g():
    g = np.asfortranarray(TRIANGLE)
    f, *_, ifail = nag.g02akf(g, 3, 3, 2, 0.0, 0.0, 0, 0, g, 3, 0.0, 0.0, 0, 1)
    assert ifail == 0
    assert_allclose(g, nearest_to_triangle(), atol=1e-9)
    assert_allclose(f, ((g - TRIANGLE) ** 2).sum() / 2)
