"""G02BXF and G02BYF, and the published cases of the C functions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim._nag.constants import Nag_OrderType, Nag_SumSquare
from corrshim._registry import invoke
from oracles import Exact, swept
from padded import PADDING, assert_products, assert_published, call, published_inputs, untouched
from published import cases_of

pytestmark = pytest.mark.usefixtures("both_ways")

X = np.array([[1.0, 2], [2, 1], [4, 7]])
V = np.array([[4.0, 2, 2], [2, 5, 3], [2, 3, 10]])


def g02bxf(x=X, **given):
    n, m = np.shape(x)
    arguments = {"weight": "U", "n": n, "m": m, "x": x, "ldv": m + PADDING}
    return call("G02BXF", {"xbar": m, "std": m, "v": (m, m), "r": (m, m)}, **arguments | given)


def g02byf(r=V, isz=(1, -1, -1), routine="G02BYF", **given):
    ny, nx = int(np.sum(np.less(isz, 0))), int(np.sum(np.greater(isz, 0)))
    upper = np.where(np.tri(len(r), k=-1), np.nan, r)
    return call(routine, {"p": (ny, ny)}, **{"m": len(r), "ny": ny, "nx": nx, "isz": isz, "r": upper} | given)


@pytest.mark.parametrize("case", cases_of("nag-fortran", "G02BXF", "G02BYF"))
def test_published(case):
    results = g02bxf(**published_inputs(case.get("setup", case)))
    if "setup" in case:
        results = g02byf(results["v"], **published_inputs(case))
    assert results["ifail"] == 0
    assert_published(results, case)


@pytest.mark.parametrize("case", cases_of("nag-c", "g02buc", "g02btc", "g02bwc", "g02bxc", "g02byc"))
def test_published_in_c(case):
    routine, given, m = case["routine"], case["inputs"], case["inputs"]["m"]
    sw, mean, std, c = np.zeros(1), np.empty(m), np.empty(m), np.empty(m * (m + 1) // 2)
    r, v, p = np.array(given.get("r", np.empty((m, m)))), np.empty((m, m)), np.empty((2, 2))
    given = (given | Nag_OrderType.__members__ | Nag_SumSquare.__members__).get
    n, x, wt, about = given("n"), given("x"), given("wt"), given(given("mean"))
    if routine == "g02btc":
        for row, weight in zip(x, wt, strict=True):
            invoke(routine, [about, m, weight, row, 1, sw, mean, c, None])
    else:
        arguments = {
            "g02buc": [given(given("order")), about, n, m, x, given("pdx"), wt, sw, mean, c],
            "g02bwc": [m, r],
            "g02bxc": [n, m, x, m, given("sx"), wt, sw, mean, std, r, m, v, m],
            "g02byc": [m, given("ny"), given("nx"), given("sz"), r, m, p, 2],
        }
        invoke(routine, [*arguments[routine], None])
    assert_published(
        {"sw": sw[0], "wmean": mean, "xbar": mean, "std": std, "c": c, "r": r, "v": v, "p": p}, case
    )


@given(
    st.integers(2, 9).flatmap(lambda n: arrays(float, (n, 4), elements=st.integers(0, 5))),
    st.sampled_from([0, 0.1, -1e15]),
    st.sampled_from("UWV"),
)
def test_covariances_agree_with_exact_arithmetic(table, offset, weight):
    x, wt = table[:, :3] + offset, np.ones(len(table)) if weight == "U" else table[:, 3] / 2
    x[wt == 0] = np.nan
    results, exact = g02bxf(x, weight=weight, wt=None if weight == "U" else wt), Exact(x, weights=wt)
    divisor = (np.count_nonzero(wt) if weight == "V" else wt.sum()) - 1
    if divisor <= 0:
        assert results["ifail"] == 4
        return
    v = exact.scatter() / divisor
    assert results["ifail"] == (0 if v.diagonal().all() else 5)
    assert_products(results["v"], v)
    assert_allclose(results["xbar"], exact.mean(), rtol=1e-14, atol=1e-15)
    assert_allclose(results["std"], np.sqrt(v.diagonal()), rtol=1e-14)
    assert_allclose(results["r"], np.nan_to_num(exact.correlation()), rtol=0, atol=1e-14)


@pytest.mark.parametrize("scale", [1e160, 1e-160, 1e-300])
def test_correlations_outlast_the_range_of_the_variances(scale):
    results = g02bxf(X * [scale, 1])
    assert results["ifail"] == 0
    assert_allclose(results["r"], np.corrcoef(X.T), rtol=1e-14)
    assert_allclose(results["std"], X.std(axis=0, ddof=1) * [scale, 1], rtol=1e-14)


@pytest.mark.parametrize(("routine", "real"), [("G02BXF", np.float64), ("G02BXE", np.float32)])
def test_weights_scaled_to_sum_to_one_leave_no_divisor(routine, real):
    outputs = {"xbar": 1, "std": 1, "v": (1, 1), "r": (1, 1)}
    given = {"weight": "W", "n": 20, "m": 1, "x": np.arange(20.0)[:, None], "ldv": 1 + PADDING}
    for weights in np.random.default_rng(0).random((40, 20)).astype(real):
        scaled = weights / weights.sum()
        assert call(routine, outputs, **given, wt=scaled)["ifail"] == 4
        assert call(routine, outputs, **given, wt=scaled * (1 + 100 * np.finfo(real).eps))["ifail"] == 0


def test_nan_beside_a_constant_is_not_zero():
    assert_array_equal(g02bxf([[1, 7], [np.nan, 7], [2, 7]])["r"], [[np.nan, np.nan], [np.nan, 0]])


@given(st.integers(0, 999), st.permutations([-1, -3, -1, 0, 1, 2]), st.sampled_from(["G02BYF", "G02BYE"]))
def test_partial_agrees_with_exact_arithmetic(seed, isz, routine):
    x, isz = np.random.default_rng(seed).integers(-5, 6, (20, 6)), np.array(isz)
    exact = swept(x.T @ x, np.flatnonzero(isz > 0))[np.ix_(isz < 0, isz < 0)].astype(float)
    root = np.sqrt(exact.diagonal())
    results = g02byf(np.where(np.outer(isz, isz), x.T @ x, np.nan), isz, routine)
    assert results["ifail"] == 0
    expected = np.where(np.tri(3), exact, exact / np.outer(root, root))
    assert_allclose(results["p"], expected, rtol=1e-13 if routine == "G02BYF" else 1e-7, atol=1e-13)


@pytest.mark.parametrize("routine", ["G02BYF", "G02BYE"])
def test_partial_warnings_come_with_results(routine):
    copied = V[np.ix_([0, 0, 1, 2], [0, 0, 1, 2])] * np.outer(*[[1, 0.1, 1, 1]] * 2)
    redundant, explained = g02byf(copied, (1, 1, -1, -1), routine), g02byf(copied, (1, -1, 0, -1), routine)
    assert (redundant["ifail"], explained["ifail"]) == (3, 4)
    assert_allclose(redundant["p"], [[4, 1 / 3], [2, 9]], rtol=1e-6)
    assert_allclose(explained["p"], [[0, 0], [0, 9]], rtol=1e-6)


@pytest.mark.parametrize(
    ("routine", "fault", "code", "named"),
    [
        (g02bxf, {"m": 0}, 1, "M = 0"),
        (g02bxf, {"n": 1}, 1, "N = 1"),
        (g02bxf, {"ldx": 2}, 1, "LDX = 2"),
        (g02bxf, {"ldv": 1}, 1, "LDV = 1"),
        (g02bxf, {"weight": "X"}, 2, "WEIGHT = 'X'"),
        (g02bxf, {"weight": "W", "wt": [1, -1, 3]}, 3, "row 2 is -1"),
        (g02bxf, {"weight": "V", "wt": [1, 1, np.inf]}, 3, "row 3 is inf"),
        (g02bxf, {"weight": "W", "wt": [0.5, 0.25, 0.25]}, 4, "weights is 1."),
        (g02bxf, {"weight": "W", "wt": [1e308] * 3}, 4, "weights is inf"),
        (g02bxf, {"weight": "V", "wt": [0, 9, 0]}, 4, "nonzero weights is 1."),
        (g02byf, {"m": 2}, 1, "M = 2"),
        (g02byf, {"ny": 1}, 1, "NY = 1"),
        (g02byf, {"nx": 0}, 1, "NX = 0"),
        (g02byf, {"nx": 2}, 1, "NY + NX <= M"),
        (g02byf, {"ldr": 2}, 1, "LDR = 2"),
        (g02byf, {"ldp": 1}, 1, "LDP = 1"),
        (g02byf, {"isz": (-1, -1, -1), "ny": 2, "nx": 1}, 2, "negative elements of ISZ is 3"),
        (g02byf, {"isz": (0, -1, -1), "nx": 1}, 2, "positive elements of ISZ is 0"),
        (g02byf, {"r": V - 3 * np.eye(3)}, 4, "not positive semidefinite"),
        (g02byf, {"r": V * [1, 1, np.inf]}, 4, "infinity or NaN"),
    ],
)
def test_error_exits(routine, fault, code, named, capsys):
    results = routine(ifail=-1, **fault)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert untouched(results)
