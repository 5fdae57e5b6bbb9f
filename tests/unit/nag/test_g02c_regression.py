"""G02CEF to G02CHF."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from oracles import Exact, swept
from padded import assert_published, call, published_inputs, untouched
from published import cases_of

DATA = np.array([[1.0, 2, 5], [2, 1, 3], [3, 4, 4], [4, 3, 9], [5, 5, 1]])
SQUARE = np.arange(16.0).reshape(4, 4)
MARKED = {"n": 4, "xbar": [1, 2, 3, 4], "std": [5, 6, 7, 8], "ssp": SQUARE, "r": -SQUARE}


def g02cef(korder=(3, 1), **given):
    m = len(korder)
    outputs = {"xbar2": m, "std2": m, "ssp2": (m, m), "r2": (m, m)}
    return call("G02CEF", outputs, **MARKED | {"m": m, "korder": korder} | given)


def g02cff(**given):
    return call(
        "G02CFF", dict.fromkeys(["xbar", "std", "ssp", "r"], 0), **MARKED | {"korder": [2, 3, 4, 1]} | given
    )


def multiple(routine, data=DATA, **given):
    """Without a constant, the arguments and results also go by G02CGF's names."""
    (n, k1), constant = data.shape, routine[4] == "G"
    k, exact = k1 - 1, Exact(data, about_zero=not constant)
    arguments = {"n": n, "k1": k1, "k": k, "ssp": exact.scatter(), "r": np.nan_to_num(exact.correlation())}
    arguments |= {"ldwkz": k} | ({"xbar": exact.mean()} if constant else {}) | given
    outputs = {"result": 13, "coef": (k, 3), "rinv": (k, k), "c": (k, k)} | ({"con": 3} if constant else {})
    names = {} if constant else {"ssp": "sspz", "r": "rz", "rinv": "rznv", "c": "cz"}
    names |= {f"ld{name}": f"ld{other}" for name, other in names.items()}
    outputs, arguments = (
        {names.get(key, key): v for key, v in each.items()} for each in (outputs, arguments)
    )
    results = call(routine, outputs, **arguments)
    return results | {name: results[other] for name, other in names.items() if other in results}


@pytest.mark.parametrize(
    "case", cases_of("nag-regression", "G02CGF", "G02CHF") + cases_of("nag-fortran", "G02CEF", "G02CFF")
)
def test_published(case):
    routine, inputs = case["routine"], published_inputs(case)
    service = {"G02CEF": g02cef, "G02CFF": g02cff}.get(routine)
    results = service(**inputs) if service else multiple(routine, **inputs)
    assert results["ifail"] == 0
    assert_published(results, case)


@given(st.permutations([1, 2, 3, 4]), st.lists(st.integers(1, 4), min_size=1, max_size=4))
def test_variables_are_moved(permutation, chosen):
    for results, korder, two in (
        (g02cff(korder=permutation), permutation, ""),
        (g02cef(chosen), chosen, "2"),
    ):
        square = np.array([[4 * (i - 1) + j - 1 for j in korder] for i in korder])
        for name, expected in {"xbar": korder, "std": np.add(korder, 4), "ssp": square, "r": -square}.items():
            assert_array_equal(results[name + two], expected)


@given(st.integers(0, 9999), st.integers(1, 4), st.booleans())
def test_agrees_with_the_exact_normal_equations(seed, k, constant):
    n = 15
    data = np.random.default_rng(seed).integers(-4, 9, (n, k + 1))
    design = np.column_stack([np.ones((n, int(constant)), int), data])
    terms = k + constant
    solved = swept(design.T @ design, range(terms)).astype(float)
    ssd, dfd, y = solved[-1, -1], n - terms, data[:, -1]
    sst, dft = np.square(y - y.mean() * constant).sum(), n - constant
    b, errors = solved[:-1, -1], np.sqrt(solved.diagonal()[:-1] * ssd / dfd)
    table = [sst - ssd, k, (sst - ssd) / k, (sst - ssd) / k / (ssd / dfd), ssd, dfd, ssd / dfd, sst, dft]
    table += [np.sqrt(ssd / dfd), np.sqrt(abs(1 - ssd / sst)), 1 - ssd / sst, 1 - ssd * dft / (sst * dfd)]

    results = multiple("G02CGF" if constant else "G02CHF", data.astype(float))
    rows = np.vstack([results["con"], results["coef"]]) if constant else results["coef"]
    assert results["ifail"] == 0
    assert_allclose(rows, np.column_stack([b, errors, b / errors]), 1e-12, 1e-12)
    assert_allclose(results["result"], table, 1e-11, 1e-12)
    assert_allclose(results["c"], solved[int(constant) : -1, int(constant) : -1], 1e-12, 1e-15)
    assert_allclose(
        results["rinv"] @ Exact(data[:, :k], about_zero=not constant).correlation(), np.eye(k), 0, 1e-13
    )
    assert_array_equal(results["rinv"], results["rinv"].T)


@pytest.mark.parametrize("routine", ["G02CGF", "G02CHF"])
@pytest.mark.parametrize("scales", [(1e150, 1e-150, 1e-150), (1e-150, 1e150, 1e150)])
def test_extreme_scales(routine, scales):
    plain, scaled = multiple(routine), multiple(routine, DATA * scales)
    unit = scales[2] / np.array(scales[:2])
    assert_allclose(scaled["coef"], plain["coef"] * np.column_stack([unit, unit, [1, 1]]), rtol=1e-12)
    assert_allclose(scaled["result"][[3, 10, 11, 12]], plain["result"][[3, 10, 11, 12]], rtol=1e-12)


@given(st.integers(0, 9999), st.sampled_from(["G02CGF", "G02CHF", "G02CGE", "G02CHE"]))
def test_perfect_fits_and_collinear_variables(seed, routine):
    rng = np.random.default_rng(seed)
    x = rng.normal(size=(12, 3))
    data = np.column_stack([x, x @ [0.3, -1.7, 0.9]])
    results = multiple(routine, data)
    largest = np.finfo(results["result"].dtype).max
    assert results["ifail"] == 0
    assert_array_equal(results["result"][[3, 4, 9, 10, 11, 12]], [largest, 0, 0, 1, 1, 1])
    assert_array_equal(results["coef"][:, 2], [largest, -largest, largest])
    assert multiple(routine, np.column_stack([data, rng.normal(size=12)]))["ifail"] in (5, 6)


def test_a_close_fit_keeps_the_digits_that_the_sums_have():
    data = np.column_stack([DATA[:, :2], DATA[:, :2] @ [3, -2] + DATA[:, 2] * 2.0**-16])
    expected = multiple("G02CGF")["result"][4] * 2.0**-32
    assert_allclose(multiple("G02CGF", data)["result"][4], expected, rtol=1e-5)


@pytest.mark.parametrize("routine", ["G02CGF", "G02CHF", "G02CGE", "G02CHE"])
@pytest.mark.parametrize("noise", [0.03, 0.15])
def test_collinearity_does_not_pass_for_a_perfect_fit(routine, noise):
    common, apart, error = np.random.default_rng(1).normal(size=(3, 30))
    y = apart + noise * error
    design = np.column_stack([common, apart, np.ones((30, int(routine[4] == "G")))])
    residual = np.linalg.lstsq(design, y, rcond=None)[1][0]
    codes = set()
    for gap in np.geomspace(*((1e-4, 1.5e-7) if routine[5] == "F" else (0.3, 3e-3)), 12):
        results = multiple(routine, np.column_stack([common, common + gap * apart, y]))
        codes.add(results["ifail"])
        assert untouched(results) if results["ifail"] else abs(results["result"][4] / residual - 1) < 0.25
    assert codes == {0, 6}


def test_a_constant_dependent_variable():
    results = multiple("G02CGF", DATA * [1, 1, 0] + 7)
    assert_array_equal(results["result"], [0, 2, 0, 0, 0, 2, 0, 0, 4, 0, 0, 0, 0])
    assert_array_equal(results["con"], [7, 0, np.finfo(float).max])


def test_only_upper_triangles_count():
    exact, below = Exact(DATA), np.where(np.tri(3, k=-1), np.nan, 1)
    results = multiple("G02CGF", ssp=exact.scatter() * below, r=exact.correlation() * below)
    assert_array_equal(results["coef"], multiple("G02CGF")["coef"])


def two_predictors(r):
    return [[1, r, 0], [r, 1, 0], [0, 0, 1]]


@pytest.mark.parametrize("routine", ["G02CGF", "G02CHF"])
@pytest.mark.parametrize(
    ("fault", "code", "named"),
    [
        ({"k1": 1, "k": 0}, 1, "K1 = 1"),
        ({"k": 3}, 2, "K = 3"),
        ({"n": 2}, 3, "N = 2"),
        *(({name: 2}, 4, ">= K1.") for name in ("ldssp", "ldr")),
        *(({name: 1}, 4, ">= K.") for name in ("ldcoef", "ldrinv", "ldc", "ldwkz")),
        ({"r": two_predictors(1.1)}, 5, "not positive definite"),
        ({"data": DATA * [1, 0, 1]}, 5, "not positive definite"),
        ({"ssp": np.ones((3, 3)), "r": np.eye(3)}, 5, "not positive semidefinite"),
        ({"ssp": np.diag([1, 1, -1])}, 5, "not positive semidefinite"),
        ({"data": DATA * [1, 1, 1e-170]}, 5, "not positive semidefinite"),
        ({"r": two_predictors(np.nan)}, 5, "infinity or NaN"),
        ({"data": DATA * [1, 1, 1e160]}, 5, "infinity or NaN"),
        ({"data": DATA * [1e-160, 1, 1]}, 5, "subnormal"),
        ({"r": two_predictors(1 - 1e-15)}, 6, "collinear"),
    ],
)
def test_error_exits(routine, fault, code, named, capsys):
    results = multiple(routine, ifail=-1, **fault)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert untouched(results)


def test_a_constant_needs_one_more_case():
    assert [multiple(routine, DATA[:3])["ifail"] for routine in ("G02CGF", "G02CHF")] == [3, 0]


@pytest.mark.parametrize(
    ("routine", "fault", "code", "named"),
    [
        (g02cef, {"n": 1}, 1, "N = 1"),
        (g02cef, {"m": 0}, 1, "M = 0"),
        (g02cef, {"m": 5}, 2, "M = 5"),
        *((g02cef, {name: 1}, 3, f"{name.upper()} = 1") for name in ("ldssp", "ldr", "ldssp2", "ldr2")),
        (g02cef, {"korder": [1, 5]}, 4, "KORDER(2) = 5"),
        (g02cff, {"n": 1}, 1, "N = 1"),
        *((g02cff, {name: 3}, 2, f"{name.upper()} = 3") for name in ("ldssp", "ldr")),
        (g02cff, {"korder": [2, 1, 0, 3]}, 3, "KORDER(3) = 0"),
        (g02cff, {"korder": [2, 1, 2, 3]}, 4, "variable 2 more than once"),
    ],
)
def test_error_exits_of_the_service_routines(routine, fault, code, named, capsys):
    results = routine(ifail=-1, **fault)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert untouched(results) if routine is g02cef else np.array_equal(results["ssp"], SQUARE)
