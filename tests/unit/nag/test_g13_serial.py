"""G13ABF, G13ACF, G13BCF and G13DMF."""

import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag
from padded import UNSET, assert_published, call, untouched
from published import cases_of
from serial_oracles import correlations, covariances, deviation, yule_walker
from summary_oracles import Exact, autocorrelations, awkward


def correlate(x, nk, routine="g13abf"):
    return call(routine, {"r": max(nk, 1)}, scalars=["xm", "xv", "stat"], x=x, nx=len(x), nk=nk)


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G13ABF"))
def test_published_example(case):
    assert_published(correlate(case["inputs"]["x"], case["inputs"]["nk"]), case)


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.sampled_from([1, 5, 32, 33, 128, 129]), st.sampled_from([1, 2, 30]))
def test_against_the_definitions(seed, nk, more):
    n = nk + more
    x = awkward(np.random.default_rng(seed), (n,))
    results, exact, r = correlate(x, nk), Exact.of(x, [1] * n), autocorrelations(x, range(1, nk + 1))
    assert_allclose(results["r"], r, rtol=0, atol=2e-15)
    expected = float(exact.mean), float(exact.sums[0] / (n - 1)), n * r @ r
    assert_allclose([results[name] for name in ("xm", "xv", "stat")], expected, rtol=1e-13, atol=1e-323)


@pytest.mark.parametrize("nk", [3, 200, 299_970])
def test_a_long_series(nk):
    n, lags = 300_000, np.arange(1, nk + 1)
    r = correlate(2.0**52 + np.arange(n) % 2, nk)["r"]
    assert_allclose(r, np.where(lags % 2, -1, 1) * (n - lags) / n, rtol=0, atol=2e-14)


@pytest.mark.parametrize("routine", ["g13abf", "g13abe"])
def test_a_constant_series(routine):
    results = correlate([0.375] * 3, 2, routine)
    assert [*results.pop("r"), *results.values()] == [0, 0, 0.375, 0, 0, 2]


@pytest.mark.parametrize("nk", [2, 140])
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_value_that_is_not_finite(bad, nk):
    results = correlate([*range(150), bad], nk)
    assert_array_equal([*results["r"], results["xm"], results["xv"], results["stat"]], np.nan)


@pytest.mark.parametrize("nk", [0, 3])
def test_a_lag_out_of_range(nk):
    results = correlate([1, 2, 6], nk)
    assert results["ifail"] == 1
    assert untouched(results)


# G13ACF


def recur(r, nl=None, routine="g13acf"):
    nl = len(r) if nl is None else nl
    return call(routine, dict.fromkeys(["p", "v", "ar"], max(nl, 1)), scalars=["nvl"], r=r, nk=len(r), nl=nl)


@pytest.mark.parametrize("routine", ["g13acf", "g13ace"])
@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G13ACF"))
def test_published_partial_autocorrelations(case, routine):
    assert_published(recur(case["inputs"]["r"], case["inputs"]["nl"], routine), case)


@settings(max_examples=15)
@given(st.integers(0, 2**32), st.integers(1, 8))
def test_the_recursion_solves_the_yule_walker_equations(seed, nl):
    x = np.random.default_rng(seed).normal(size=30).cumsum()
    r = correlations(x, x, range(1, nl + 1))
    results, fits = recur([*r, np.nan], nl), [yule_walker(r, order + 1) for order in range(nl)]
    assert (results["nvl"], results["ifail"]) == (nl, 0)
    assert_allclose(results["p"], [a[-1] for a in fits], rtol=0, atol=1e-13)
    assert_allclose(results["v"], [1 - a @ r[: len(a)] for a in fits], rtol=0, atol=1e-13)
    assert_allclose(results["ar"], fits[-1], rtol=0, atol=1e-13)


def test_a_long_recursion():
    """The differences of white noise have the partial autocorrelations -1 / (k + 1)."""
    results = recur([-0.5] + [0] * 2999)
    assert_allclose(results["p"], -1 / np.arange(2, 3002), rtol=1e-8)


@pytest.mark.parametrize("second", [1, -0.5, -0.75, 1e308, np.inf, np.nan])
def test_a_sequence_that_is_not_positive_definite(second):
    results = recur([0.5, second, 0.1])
    assert (results["nvl"], results["ifail"]) == (1, 3)
    assert_array_equal([results[name] for name in ("p", "v", "ar")], [[0.5, 0, 0], [0.75, 0, 0], [0.5, 0, 0]])


@pytest.mark.parametrize("first", [1, -1, 2, np.nan])
def test_an_impossible_first_lag(first):
    results = recur([first, 0])
    assert (results["nvl"], results["ifail"], results["p"].tolist()) == (0, 2, [0, 0])


def test_nothing_follows_a_perfect_prediction():
    """A cosine follows from its last two values, though rounding often leaves the second lag short of -1."""
    for frequency in np.linspace(0.1, 3, 60):
        results = recur(np.cos(frequency * np.arange(1, 4)))
        assert (results["ifail"], results["nvl"] <= 2) == (3, True)


@pytest.mark.parametrize("width", [5, 10, 40])
def test_the_recursion_stops_while_it_still_has_digits(width):
    r = np.exp(-((np.arange(1, 41) / width) ** 2))
    results = recur(r)
    valid = results["nvl"]
    assert (results["ifail"], valid >= 4) == (3, True)
    assert abs(results["p"][valid - 1] - yule_walker(r, valid)[-1]) < 1e-3


@pytest.mark.parametrize("nl", [0, 3])
def test_too_few_or_too_many_partial_autocorrelations(nl):
    results = recur([0.5, 0.25], nl)
    assert results["ifail"] == 1
    assert untouched(results)


# G13BCF


def cross(x, y, nl, routine="g13bcf"):
    return call(routine, {"r": max(nl, 1)}, scalars=["s", "r0", "stat"], x=x, y=y, nxy=len(x), nl=nl)


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G13BCF"))
def test_published_cross_correlations(case):
    assert_published(cross(*(case["inputs"][name] for name in ("x", "y", "nl"))), case)


@settings(max_examples=25)
@given(st.integers(0, 2**32), st.sampled_from([1, 2, 33, 128, 129]), st.sampled_from([1, 2, 300]))
def test_cross_correlations_against_the_definition(seed, nl, more):
    x, y = awkward(np.random.default_rng(seed), (nl + more, 2)).T
    results, r = cross(x, y, nl), correlations(x, y, range(nl + 1))
    assert_allclose([results["r0"], *results["r"]], r, rtol=0, atol=2e-15)
    expected = float(deviation(y) / deviation(x)), len(x) * r[1:] @ r[1:], 0
    assert_allclose([results[name] for name in ("s", "stat", "ifail")], expected, rtol=1e-12)


def test_no_cross_correlation_exceeds_one():
    for size in range(1, 40):
        x = np.array([size, 7, -size - 7, 0])
        assert 1 - 1e-15 < cross(x, np.roll(x, 1), 1)["r"][0] <= 1
        assert cross(x, -3 * x, 1)["r0"] == -1


@pytest.mark.parametrize("pair", [([1, 2, 6], [0.1] * 3), ([0.1] * 3, [1, 2, 6])])
def test_either_series_is_constant(pair):
    results = cross(*pair, 2)
    assert [*results.pop("r"), *results.values()] == [0, 0, 0, 0, 0, 2]


@pytest.mark.parametrize("bad", [np.nan, -np.inf])
def test_either_series_is_not_finite(bad):
    for results in cross([1, 2, bad], [1, 2, 6], 2), cross([1, 2, 6], [bad, 1, 2], 2):
        assert_array_equal([*results["r"], results["s"], results["r0"], results["stat"]], np.nan)
        assert results["ifail"] == 2


@pytest.mark.parametrize("nl", [0, 3])
def test_a_cross_lag_out_of_range(nl):
    results = cross([1, 2, 6], [3, 1, 2], nl)
    assert results["ifail"] == 1
    assert untouched(results)


# G13DMF


def matrices(matrix, w, m, routine="g13dmf", **changes):
    k, n = np.shape(w)
    outputs = {"wmean": k, "r0": (k, k), "r": (k, k, max(m, 1))}
    return call(
        routine, outputs, **{"matrix": matrix, "k": k, "n": n, "m": m, "w": w, "kmax": k + 2} | changes
    )


@pytest.mark.parametrize("routine", ["g13dmf", "g13dme"])
@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G13DMF"))
def test_published_matrices(case, routine):
    assert_published(matrices(*(case["inputs"][name] for name in ("matrix", "w", "m")), routine), case)


@settings(max_examples=25)
@given(
    st.integers(0, 2**32),
    st.sampled_from([1, 3, 16, 17]),
    st.sampled_from([1, 11, 129]),
    st.sampled_from([1, 280]),
)
def test_matrices_against_the_definition(seed, k, m, more):
    rng = np.random.default_rng(seed)
    w = awkward(rng, (m + more, k)).T
    scaled, plain = matrices("R", w, m), matrices("V", w, m)
    assert (scaled["ifail"], plain["ifail"]) == (0, 0)
    for i, j in (0, 0), (k - 1, 0), rng.integers(k, size=2):
        exact, scale = covariances(w[i], w[j], range(m + 1)), deviation(w[i]) * deviation(w[j])
        found = [plain["r0"][i, j], *plain["r"][i, j]]
        assert_allclose(found, exact.astype(float), rtol=0, atol=4e-15 * float(scale) + 2e-323)
        assert_allclose(scaled["r"][i, j], (exact[1:] / scale).astype(float), rtol=0, atol=2e-15)
        together = deviation(w[i]) if i == j else exact[0] / scale
        assert_allclose(scaled["r0"][i, j], float(together), rtol=2e-15, atol=2e-15 * (i != j))
    assert_allclose(scaled["wmean"], w.mean(axis=1), rtol=1e-13)


@pytest.mark.parametrize(("n", "m"), [(18_303, 129), (18_304, 129), (40_000, 300), (50_000, 5000)])
def test_many_lags_of_long_series(n, m):
    """These are transformed in runs. Whole numbers with a mean of 0 have exact sums."""
    w = np.random.default_rng(n).integers(-9, 10, (2, n))
    w[:, -1] -= w.sum(axis=1)
    found = matrices("V", w, m)["r"]
    for lag in 1, 2, m // 2, m - 1, m:
        assert_allclose(found[:, :, lag - 1], w[:, :-lag] @ w[:, lag:].T / n, rtol=0, atol=1e-13)


def test_long_series_lose_no_digits():
    n = 200_000
    w, r = np.tile(1e9 + np.arange(n) % 2, (17, 1)), np.empty((17, 17, 1))
    nag.g13dmf("R", 17, n, 1, w, 17, np.empty(17), np.empty((17, 17)), r, 0)
    assert_allclose(r, 1 / n - 1, rtol=0, atol=8e-15)


def test_a_covariance_in_range_between_variances_that_are_not():
    results = matrices("V", [[1e200, -1e200, 0], [0, 1e-200, -1e-200]], 1)
    assert_allclose(results["r"][:, :, 0], [[-np.inf, 2 / 3], [0, 0]], atol=1e-15)


@pytest.mark.parametrize("m", [1, 5, 140])
@pytest.mark.parametrize("matrix", "RV")
def test_a_constant_or_infinite_series_leaves_the_others_right(matrix, m):
    w = np.random.default_rng(2).normal(size=(4, 150))
    alone = matrices(matrix, w[:2], m)
    w[2], w[3, 70] = 0.1, np.inf
    results = matrices(matrix, w, m)
    assert (results["ifail"], results["wmean"][2]) == (2, 0.1)
    for name in "r0", "r":
        found = results[name]
        assert_allclose(found[:2, :2], alone[name], rtol=0, atol=1e-14)
        assert_array_equal([found[2, :3], found[:3, 2]], 0)
        assert_array_equal([found[3], found[:, 3]], np.nan)


@pytest.mark.parametrize(("last", "ifail"), [(np.nan, 2), (np.inf, 2), (-np.inf, 2), (1.7e308, 0)])
def test_a_series_that_is_not_finite_is_reported(last, ifail):
    assert matrices("R", [[1, 2, 6], [1.7e308, 1e308, last]], 1)["ifail"] == ifail


@pytest.mark.parametrize("change", [{"matrix": "C"}, {"k": 0}, {"n": 1}, {"m": 0}, {"m": 3}, {"kmax": 1}])
def test_bad_arguments_for_matrices(change):
    results = matrices(**{"matrix": "R", "w": [[1, 2, 6], [3, 1, 2]], "m": 1} | change)
    assert results["ifail"] == 1
    assert untouched(results)


def test_the_matrices_from_python_are_flat_or_of_three_dimensions():
    def covariances_in(r):
        return nag.g13dmf("v", 1, 3, 2, [[6, 1, 2], [0, 0, 0]], 2, np.empty(1), np.empty((2, 1)), r, 0)

    covariances_in(flat := np.full(5, UNSET))
    assert_allclose(flat, [-4 / 3, UNSET, UNSET, UNSET, -1])
    for shape in (2, 2, 1), (2, 3, 2), (1, 2, 2), (2, 4), (4,):
        with pytest.raises(ValueError, match=r"^r (needs|must)"):
            covariances_in(np.empty(shape))


@pytest.mark.parametrize(
    ("k", "n", "m"), [(200, 300, 2), (2, 30_000, 29_000), (30, 3000, 130), (2, 60_000, 99)]
)
def test_memory_is_in_proportion_to_the_arguments(k, n, m):
    w, r = np.random.default_rng(3).normal(size=(n, k)).T, np.empty((k, k, m))
    arguments = "V", k, n, m, w, k, np.empty(k), np.empty((k, k)), r, 0
    nag.g13dmf(*arguments)
    tracemalloc.start()
    try:
        nag.g13dmf(*arguments)
        assert tracemalloc.get_traced_memory()[1] < 8 * (w.nbytes + r.nbytes)
    finally:
        tracemalloc.stop()
