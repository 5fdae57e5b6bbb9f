"""G03AAF."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from canonical_oracles import assert_same, components, nearly_twice, sample, weighted_samples
from corrshim import nag
from padded import UNSET, assert_published, call, published_inputs, untouched
from published import cases_of

X, ONES = sample(12, 3), np.ones(12)
LARGEST = np.finfo(float).max


def analyse(x=X, routine="G03AAF", **given):
    n, m = np.shape(x)
    usual = {"matrix": "V", "std": "E", "weight": "W" if "wt" in given else "U", "n": n, "m": m}
    given = usual | {"isx": [1] * m, "nvar": m} | given
    k = given["nvar"]
    return call(routine, {"s": m, "e": (k, 6), "p": (k, k), "v": (n, k)}, integers=["isx"], x=x, **given)


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G03AAF"))
def test_published_with_its_signs(case):
    found = analyse(**published_inputs(case))
    assert found["ifail"] == 0
    assert_published(found, case)


@pytest.mark.parametrize("std", "SUZE")
@pytest.mark.parametrize("matrix", "CSUV")
def test_every_letter(matrix, std):
    s = [2.0, 0.5, 7.0]
    found, exact = analyse(matrix=matrix, std=std, s=s), components(X, ONES, matrix, std, s)
    assert_same(found, exact, "pv", 1e-12)
    assert_allclose(found["s"], exact["s"] if matrix == "C" else s, rtol=1e-14)
    assert found["e"][-1, 2:].tolist() == [1, 0, 0, 0]


@settings(max_examples=20)
@given(weighted_samples(), st.sampled_from("CUV"), st.sampled_from("SUZE"))
def test_weights_offsets_and_values_that_are_not_used(problem, matrix, std):
    x, weights = problem
    exact, m = components(x[2:], weights[2:], matrix, std), x.shape[1]
    x[:2] = [[np.nan], [np.inf]]
    found = analyse(
        np.insert(x, [0, 1], np.nan, axis=1),
        matrix=matrix,
        std=std,
        wt=weights,
        isx=[0, 1, -1] + [2] * (m - 1),
        nvar=m,
    )
    assert (found["ifail"], found["s"][0], found["s"][2], found["v"][:2].any()) == (0, UNSET, UNSET, False)
    assert_same(found | {"v": found["v"][2:]}, exact, "pv", 1e-10)


def test_a_weight_is_a_frequency():
    counts = np.arange(12) % 3 + 1
    weighted, repeated = analyse(wt=counts), analyse(X.repeat(counts, axis=0))
    assert_allclose(weighted["e"], repeated["e"], rtol=1e-12)
    assert_allclose(weighted["v"].repeat(counts, axis=0), repeated["v"], atol=1e-13)


def test_a_light_row_far_from_the_others_costs_no_digits():
    x, weights = np.vstack([np.zeros(3), X + 1e9]), [1e-30, *ONES]
    assert_same(analyse(x, wt=weights), components(x, weights), "pv", 1e-12)


@pytest.mark.parametrize("scales", [[1e-3, 1e3, 1], [1e-9, 1, 1e9], [1, 1e-20, 1e20], [1e-30, 1e-30, 1]])
def test_small_components_keep_their_digits(scales):
    assert_same(analyse(X * scales), components(X * scales, ONES), "pv", 1e-12)


@pytest.mark.parametrize("decades", [3, 8, 40, 290])
def test_many_variables_of_all_sizes_have_uncorrelated_scores(decades):
    x, scales = sample(90, 41), np.logspace(decades / 2, -decades / 2, 41)[np.arange(41) * 7 % 41]
    found = analyse(x * scales, std="S")
    assert_allclose(found["v"].T @ found["v"], np.eye(41), atol=1e-11)
    assert_allclose(found["p"].T @ found["p"], np.eye(41), atol=1e-13)
    assert_allclose(
        found["v"] * (89 * found["e"][:, 0]) ** 0.5 @ found["p"].T / scales, x - x.mean(0), atol=1e-10
    )


def test_a_component_that_the_covariance_matrix_would_lose():
    x = np.column_stack([X[:, :2], X[:, 0] + X[:, 1] + 1e-9 * X[:, 2]])
    assert_same(analyse(x), components(x, ONES), "pv", 1e-5)


@pytest.mark.parametrize("scale", [2.0**-1000, 2.0**-532, 2.0**532, 2.0**1000])
def test_extreme_scales(scale):
    for matrix in "CV":
        found, usual = analyse(X * scale, matrix=matrix, std="Z"), analyse(matrix=matrix, std="Z")
        assert found["ifail"] == (5 if scale > 1 else 0)
        assert_allclose(found["e"][:, 1:], usual["e"][:, 1:], rtol=1e-13)
        assert_allclose(found["v"], usual["v"], atol=1e-13)


@pytest.mark.parametrize("matrix", "CV")
def test_a_constant_has_an_eigenvalue_of_exactly_zero(matrix):
    weights = np.linspace(0.3, 2, 12)
    found = analyse(np.insert(X, 1, 1e9 + 0.1, axis=1), matrix=matrix, std="Z", wt=weights)
    exact = components(X, weights, matrix, "Z")
    assert_allclose(found["e"][:, 0], [*exact["e"][:, 0], 0], rtol=1e-13)
    assert_allclose(abs(found["v"]), np.insert(abs(exact["v"]), 3, 0, axis=1), rtol=1e-10)
    assert_allclose(found["p"][:, 3], [0, 1, 0, 0], atol=1e-15)
    assert found["e"][:, 3:].tolist() == [[LARGEST, 9, 0], [LARGEST, 5, 0], [LARGEST, 2, 0], [0, 0, 0]]


def test_rounding_in_collinear_variables_does_not_drown_a_small_one():
    a, b = X[:, 0], 1e-25 * X[:, 1]
    found = analyse(np.column_stack([b, a, 2 * a, 2 * a]))
    exact = components(np.column_stack([b, 3 * a]), ONES)
    assert_allclose(found["e"][:, 0], [*exact["e"][:, 0], 0, 0], rtol=1e-13)
    assert found["e"][2, 3:].tolist() == [0, 2, 1]
    assert_allclose(found["p"].T @ found["p"], np.eye(4), atol=1e-15)


def test_more_variables_than_rows_if_the_frequencies_allow():
    x = sample(3, 5)
    expected = np.linalg.eigvalsh(np.cov(x.T, fweights=[4, 4, 4]))[:2:-1]
    assert_allclose(analyse(x, wt=[4, 4, 4])["e"][:, 0], [*expected, 0, 0, 0], rtol=1e-13)


@pytest.mark.parametrize("seed", range(4))
def test_rounding_does_not_choose_a_sign(seed):
    """Two standardised variables have loadings of one size. An uncorrelated third has some of 0."""
    pair = sample(6, 2, seed) @ [[1, 1], [0, 0.3]]
    found = analyse(np.column_stack([pair.repeat(2, axis=0), [0.1, 0.7] * 6]), matrix="C")
    assert_allclose(found["p"] * 2**0.5, [[1, 0, -1], [1, 0, 1], [0, 2**0.5, 0]], atol=1e-13)


@pytest.mark.parametrize("ldv", [9000, 9007])
def test_scores_may_overlay_the_data(ldv):
    x, weights = sample(9000, 3), np.arange(9000.0) % 3
    memory, e, p = np.append(x.T, np.zeros(21)), np.empty((3, 6)), np.empty((3, 3))
    given = 9000, 3, memory, 9000, [1, 1, 1], None, weights, 3
    assert nag.g03aaf("V", "E", "W", *given, e, 3, p, 3, memory, ldv, None, 0) == 0
    assert_allclose(p * e[:, 0] @ p.T, np.cov(x.T, fweights=weights.astype(int)), atol=1e-13)
    expected = (x - np.average(x, 0, weights)) @ p * (weights > 0)[:, None]
    assert_allclose(memory[: 3 * ldv].reshape(3, ldv).T[:9000], expected, atol=1e-13)


def test_a_tall_table_is_not_copied():
    x, e, p = sample(200_000, 4), np.empty((4, 6)), np.empty((4, 4))
    x[:, 3], v = x[:, 0] - x[:, 1], np.empty_like(x)
    analyse()
    tracemalloc.start()
    nag.g03aaf("V", "E", "U", len(x), 4, x, len(x), [1] * 4, None, None, 4, e, 4, p, 4, v, len(x), None, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 5
    assert_allclose(e[:, 0], [*np.linalg.eigvalsh(np.cov(x.T))[:0:-1], 0], rtol=1e-12)


def test_single_precision_rounds_only_the_results():
    x = (X + 1000).astype(np.float32)
    assert_same(analyse(x, "G03AAE"), components(x, ONES), "pv", 2e-7)
    assert analyse(X * 1e25, "G03AAE")["ifail"] == 5
    assert analyse(X * [1, 1, 0], "G03AAE")["e"][0, 3] == np.finfo(np.float32).max


def test_weights_that_sum_to_enough_but_for_rounding():
    assert analyse(sample(10, 2), wt=[np.nextafter(0.3, 0)] * 10)["ifail"] == 0


@pytest.mark.parametrize(
    ("code", "given"),
    [
        *[(1, {name: "X"}) for name in ("matrix", "std", "weight")],
        *[(1, {name: 2}) for name in ("m", "ldx", "lde", "ldp", "ldv")],
        (1, {"n": 1}),
        (1, {"nvar": 0}),
        *[(2, {"wt": [bad, *ONES[1:]]}) for bad in (-1, np.nan, np.inf)],
        (3, {"isx": [1, 0, 1]}),
        (3, {"n": 3}),
        (3, {"wt": ONES * 0.33}),
        (3, {"wt": ONES * 0}),
        *[(4, {"matrix": "S", "s": [1, bad, 1]}) for bad in (0, -1, np.nan, np.inf)],
        *[(5, {"x": np.vstack([X, [1, bad, 1]])}) for bad in (np.nan, -np.inf)],
        (5, {"wt": ONES * 1e308}),
        (6, {"x": np.full((12, 3), 1e9 + 0.1), "matrix": "C", "wt": np.linspace(0.3, 2, 12)}),
    ],
)
def test_errors_set_nothing(code, given):
    found = analyse(**given)
    assert_array_equal(found.pop("s"), given.get("s", UNSET))
    assert (found["ifail"], untouched(found)) == (code, True)


def test_a_rounded_total_leaves_its_rounding_as_a_component():
    x = (X + 100).astype(np.float32)
    x[:, 2] = x[:, 0] + x[:, 1]
    found = analyse(x, "G03AAE", std="Z")
    assert 0 < found["e"][2, 1] < 1e-9
    assert_same(found, components(x, ONES, "V", "Z"), "pv", 1e-6)


@pytest.mark.parametrize("decades", [8, 16, 24, 40])
def test_uneven_weights_cost_the_scores_no_more_than_is_documented(decades):
    x, weights = np.column_stack([X, 2 * X[:, 0]]), np.append(np.logspace(decades, 0, 4), ONES[4:])
    found = analyse(x, matrix="C", std="S", wt=weights)
    eigenvalues = found["e"][found["e"][:, 0] > 0, 0]
    scores = found["v"][:, : len(eigenvalues)] * np.sqrt(weights)[:, None]
    bound = 1e-14 * np.sqrt(eigenvalues[0] / eigenvalues[-1])
    assert len(eigenvalues) == 3
    assert_allclose(scores.T @ scores, np.eye(3), rtol=0, atol=bound)


@pytest.mark.parametrize("matrix", "CV")
def test_a_variable_given_twice_but_for_rounding_does_not_spoil_the_others(matrix):
    for x in nearly_twice():
        scaled = (x - x.mean(0)) / (x.std(0, ddof=1) if matrix == "C" else 1)
        found = analyse(x, matrix=matrix)
        assert_allclose(found["e"][:, 0], np.linalg.eigvalsh(np.cov(scaled.T))[::-1], atol=1e-11)
        assert_allclose(found["v"] @ found["p"].T, scaled, atol=1e-10)


def test_a_multiple_of_a_nearly_collinear_variable_does_not_drown_a_small_one():
    a, near, b = X[:, 0], X[:, 0] + 1e-7 * X[:, 2], 1e-25 * X[:, 1]
    found = analyse(np.column_stack([a, b, near, near, near, near]))
    exact = components(np.column_stack([a, b, 2 * near]), ONES)
    assert_allclose(found["e"][:, 0], [*exact["e"][:, 0], 0, 0, 0], rtol=1e-7)
