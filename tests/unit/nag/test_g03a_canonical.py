"""G03ACF and G03ADF."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from canonical_oracles import assert_same, correlations, nearly_twice, sample, variates, weighted_samples
from padded import UNSET, assert_published, call, published_inputs, untouched
from published import cases_of

Z, ONES, GROUPS = sample(12, 4), np.ones(12), np.arange(12) % 3 + 1
X = Z[:, :3]
PAIRS, VARIATES = ("cvx", "cvy"), ("cvx", "cvm")


def usual(data, given):
    n, m = np.shape(data)
    return {"weight": "W" if "wt" in given else "U", "n": n, "m": m, "tol": 0.0, "iwk": 0}


def correlate(z=Z, nx=2, routine="G03ADF", **given):
    ny = given.get("ny", np.shape(z)[1] - nx)
    k = min(nx, ny)
    given = usual(z, given) | {"isz": [1] * nx + [-1] * ny, "nx": nx, "ny": ny, "mcv": k} | given
    return call(routine, {"e": (k, 6), "cvx": (nx, k), "cvy": (ny, k)}, scalars=["ncv"], z=z, **given)


def separate(x=X, ing=GROUPS, routine="G03ACF", **given):
    m = np.shape(x)[1]
    given = usual(x, given) | {"isx": [1] * m, "nx": m, "ng": 3, "ing": ing} | given
    nx, ng = given["nx"], given["ng"]
    sizes = {"nig": ng, "cvm": (ng, nx), "e": (min(nx, ng - 1), 6), "cvx": (nx, ng - 1)}
    return call(routine, sizes, scalars=["ncv", "irankx"], integers=["isx", "ing", "nig"], x=x, **given)


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G03ACF", "G03ADF"))
def test_published_with_its_signs(case):
    found = (separate if case["routine"] == "G03ACF" else correlate)(**published_inputs(case))
    assert found["ifail"] == 0
    assert_published(found, case)


@settings(max_examples=20)
@given(weighted_samples(least_columns=2), st.integers(1, 3))
def test_correlations_with_weights_offsets_and_values_that_are_not_used(problem, nx):
    z, weights = problem
    nx = min(nx, z.shape[1] - 1)
    ny, exact = z.shape[1] - nx, correlations(z[2:], nx, weights[2:])
    z[:2] = [[np.nan], [np.inf]]
    mixed = np.column_stack([z[:, nx:], z[:, 0] * np.nan, z[:, :nx]])
    found = correlate(mixed, nx, ny=ny, isz=[-2] * ny + [0] + [3] * nx, wt=weights)
    assert (found["ifail"], found["ncv"]) == (0, min(nx, ny))
    assert_same(found, exact, PAIRS, 1e-10)


@settings(max_examples=20)
@given(weighted_samples(), st.integers(2, 4), st.sampled_from("WV"))
def test_variates_with_weights_offsets_and_values_that_are_not_used(problem, ng, weight):
    x, weights = problem
    ing, m = np.arange(len(x)) % ng + 1, x.shape[1]
    exact = variates(x[2:], ing[2:], weights[2:], weights.sum() if weight == "W" else len(x) - 2)
    x[:2], ing[:2] = [[np.nan], [np.inf]], [-5, 99]
    x = np.insert(x, 1, np.nan, axis=1)
    found = separate(x, ing, ng=ng, nx=m, isx=[1, 0] + [1] * (m - 1), wt=weights, weight=weight)
    assert (found["ifail"], found["ncv"], found["irankx"]) == (0, min(m, ng - 1), m)
    assert found["nig"].tolist() == np.bincount(ing[2:])[1:].tolist()
    assert_same(found, exact, VARIATES, 1e-10)


def test_empty_groups_count_for_nothing():
    found = separate(X, 2 * GROUPS, ng=7)
    assert (found["ncv"], found["nig"].tolist()) == (2, [0, 4, 0, 4, 0, 4, 0])
    assert_same(found | {"cvm": found["cvm"][1::2]}, variates(X, GROUPS, ONES, 12), VARIATES)
    assert not found["cvm"][::2, :2].any()
    assert untouched({"e": found["e"][2:], "cvx": found["cvx"][:, 2:], "cvm": found["cvm"][:, 2:]})


def test_correlations_that_both_round_to_1_keep_their_tests_and_vectors():
    z = np.hstack([Z[:, :2], (Z[:, :2] + Z[:, 2:] * [1e-9, 3e-10]) @ [[1, 2], [-1, 1]]])
    assert_same(correlate(z), correlations(z, 2, ONES), PAIRS, 1e-5)


def test_groups_that_are_far_apart_cost_the_table_no_digits():
    x = X + np.outer(GROUPS, [0, 1e9, 0])
    found, exact = separate(x, tol=1e-15), variates(x, GROUPS, ONES, 12)
    assert_allclose(found["e"], exact["e"], rtol=1e-11)
    assert_same(found, exact, VARIATES, 1e-5)


@pytest.mark.parametrize("scale", [1e-300, 1e-160, 1e160, 1e300])
def test_extreme_scales_and_weights(scale):
    z = Z * [scale, scale, 1 / scale, 1 / scale]
    found = correlate(z)
    assert found["ifail"] == 0
    found["cvx"] *= scale
    found["cvy"] /= scale
    assert_same(found, correlations(Z, 2, ONES), PAIRS)
    assert_same(separate(X * scale), variates(X * scale, GROUPS, ONES, 12), VARIATES)
    assert_same(separate(wt=ONES * scale, weight="V"), variates(X, GROUPS, ONES * scale, 12), VARIATES)


def test_a_coefficient_too_large_to_store():
    assert [separate(X * 1e-310)["ifail"], correlate(Z * 1e-310)["ifail"]] == [5, 5]


def test_the_rank_is_judged_in_the_variables_own_units():
    x = X * [1, 1e-10, 1]
    assert [separate(x, tol=tol)["irankx"] for tol in (0, 1e-17, 1e-9, 1e-11)] == [2, 2, 2, 3]
    assert_allclose(separate(x)["e"], variates(X[:, ::2], GROUPS, ONES, 12)["e"], rtol=1e-12)
    assert_same(separate(x, tol=1e-11), variates(x, GROUPS, ONES, 12), VARIATES)
    assert [separate(X * [1, size, 1], routine="G03ACE")["irankx"] for size in (1e-3, 1e-5)] == [3, 2]


@pytest.mark.parametrize("tol", [0, 2e-16])
def test_collinear_and_constant_variables_get_the_coefficients_of_least_norm(tol):
    spread = np.array([[0.6, 0, 0.8], [1, 0, 0]])
    z = np.hstack([np.outer(Z[:, 0], spread[0]), np.outer(Z[:, 1], spread[1]), Z[:, 2:3]])
    z[:, 1] = z[:, 4] = 1e9 + 0.1
    found, exact = correlate(z, 3, tol=tol), correlations(Z[:, :3], 1, ONES)
    exact |= {"cvx": spread[:1].T * exact["cvx"], "cvy": np.insert(exact["cvy"], [1, 1], 0, axis=0)}
    assert_same(found, exact, PAIRS)
    assert (found["ncv"], found["cvx"][1, 0], found["cvy"][1, 0], found["e"][1, 0]) == (1, 0, 0, UNSET)

    found, exact = separate(z[:, :3], tol=tol), variates(Z[:, :1], GROUPS, ONES, 12)
    assert_same(found, exact | {"cvx": spread[:1].T * exact["cvx"]}, VARIATES)
    assert (found["ncv"], found["irankx"]) == (1, 1)


def test_a_balanced_design_has_correlations_of_exactly_zero():
    z = np.hstack([Z[:4, :2].repeat(4, axis=0), np.tile(Z[:4, 2:], (4, 1))])
    found, expected = correlate(z), [[0, 0, 0, 0, 4, 1], [0, 0, 0, 0, 1, 1]]
    assert found["e"].tolist() == separate(z[:12, 2:], np.arange(12) // 4 + 1)["e"].tolist() == expected
    assert_allclose(np.cov((z[:, :2] @ found["cvx"]).T, (z[:, 2:] @ found["cvy"]).T), np.eye(4), atol=1e-13)


def test_many_groups_need_no_indicators():
    n, ng = 30_000, 10_000
    x, ing = sample(n, 2), np.arange(n) % ng + 1
    separate()
    tracemalloc.start()
    found = call(
        "G03ACF",
        {"nig": ng, "cvm": (ng, 2), "e": (2, 6), "cvx": (2, 2)},
        scalars=["ncv", "irankx"],
        integers=["isx", "ing", "nig"],
        **usual(x, {}) | {"x": x, "isx": [1, 1], "nx": 2, "ing": ing, "ng": ng},
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * x.nbytes
    scores = ((x - x.mean(axis=0)) @ found["cvx"]).reshape(3, ng, 2)
    means, within = scores.mean(axis=0), (scores - scores.mean(axis=0)).reshape(n, 2)
    assert_allclose(found["cvm"], means, atol=1e-13)
    assert_allclose(within.T @ within / (n - ng), np.eye(2), atol=1e-13)
    assert_allclose(3 * means.T @ means / (n - ng), np.diag(found["e"][:, 1]), atol=1e-13)


def test_single_precision_rounds_only_the_results():
    z = (Z + 1000).astype(np.float32)
    assert_same(correlate(z, routine="G03ADE"), correlations(z, 2, ONES), PAIRS, 2e-7)
    assert_same(separate(z, routine="G03ACE"), variates(z, GROUPS, ONES, 12), VARIATES, 2e-7)


BAD_TO_BOTH = [
    *[(1, {"tol": bad}) for bad in (-1e-9, np.nan)],
    *[(1, {name: 1}) for name in ("m", "lde", "ldcvx")],
    (1, {"weight": "X"}),
    (1, {"nx": 0}),
    *[(2, {"wt": [bad, *ONES[1:]]}) for bad in (-1, np.nan, np.inf)],
    (5, {"wt": ONES * 1e308}),
]


@pytest.mark.parametrize(
    ("code", "given"),
    [
        *BAD_TO_BOTH,
        *[(1, {name: 1}) for name in ("ldx", "ldcvm", "ng")],
        (1, {"n": 5}),
        *[(3, {"ing": [bad, *GROUPS[1:]]}) for bad in (0, 4)],
        (4, {"isx": [1, -1, 1]}),
        *[(5, {"x": np.vstack([X[1:], [1, bad, 1]])}) for bad in (np.nan, np.inf)],
        (6, {"x": np.column_stack([X[:, :2], GROUPS * 0.1])}),
        (6, {"x": np.column_stack([X[:, :2], GROUPS * 0.1 - X[:, 0]]) + 1e4}),
        (7, {"ing": [2] * 12}),
        (7, {"wt": GROUPS == 1}),
        (7, {"wt": ONES * 0}),
        (7, {"wt": ONES * 0.49}),
        (7, {"wt": [9] * 5 + [0] * 7, "weight": "V"}),
        (8, {"x": X * 0 + 0.1}),
        *[(8, {"tol": bad}) for bad in (1, np.inf)],
    ],
)
def test_errors_of_variates_set_nothing(code, given):
    found = separate(**given)
    assert (found["ifail"], untouched(found)) == (code, True)


@pytest.mark.parametrize(
    ("code", "given"),
    [
        *BAD_TO_BOTH,
        *[(1, {name: 1}) for name in ("ldz", "ldcvy", "mcv")],
        (1, {"weight": "V"}),
        (3, {"isz": [1, 0, -1, -1]}),
        (3, {"isz": [1, 1, 0, -1]}),
        (4, {"n": 4}),
        (4, {"wt": ONES * 0.41}),
        *[(5, {"z": np.vstack([Z, [1, 1, bad, 1]])}) for bad in (np.nan, np.inf)],
        (6, {"z": Z[:, [0, 1, 2, 0]]}),
        (6, {"z": np.column_stack([X, X[:, 0] + X[:, 1]]) + 1e4}),
        (6, {"z": np.column_stack([X, X[:, 0] + X[:, 1]]) + 10, "routine": "G03ADE"}),
        (6, {"wt": [9] * 4 + [0] * 8}),
        (7, {"z": Z * [0, 0, 1, 1] + 0.1}),
        (7, {"z": Z * [1, 1, 0, 0] + 0.1}),
    ],
)
def test_errors_of_correlations_set_nothing(code, given):
    found = correlate(**given)
    assert (found["ifail"], untouched(found)) == (code, True)


def test_a_variable_given_twice_but_for_rounding_changes_no_correlation():
    for x in nearly_twice():
        z = np.column_stack([x, Z[:, 3]])
        assert_allclose(correlate(z, 4)["e"], correlate(z[:, 1:], 3)["e"], rtol=1e-10)
        assert_allclose(separate(x)["e"], separate(x[:, 1:])["e"], rtol=1e-10)
