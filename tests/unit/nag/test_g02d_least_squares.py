"""G02DAF."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag
from least_squares_oracles import HARD, LONGLEY, ExactFit, problems
from padded import assert_published, call, published_inputs, untouched
from published import cases_of

X, Y = np.array([[0.0, 0], [1, 0], [0, 1], [1, 1]]), np.array([1.0, 2, 4, 7])
# Three groups of two cases, with an indicator for each. The means are 2, 5 and 9.
GROUPS = np.eye(3).repeat(2, axis=0), np.array([1.0, 3, 4, 6, 8, 10])


def fit(x=X, y=Y, routine="G02DAF", **given):
    n, m = np.shape(x)
    usual = {"mean": "M", "weight": "W" if "wt" in given else "U", "n": n, "m": m, "isx": [1] * m, "tol": 0.0}
    given = usual | {"ip": m + (given.get("mean") != "Z")} | given
    p = given["ip"]
    sizes = {"b": p, "se": p, "cov": p * (p + 1) // 2, "res": n, "h": n, "q": (n, p + 1), "p": 2 * p + p * p}
    return call(routine, sizes, scalars=["rss", "idf", "svd", "irank"], integers=["isx"], x=x, y=y, **given)


def outcome(found):
    return [found[name] for name in ("ifail", "svd", "irank", "idf")]


def assert_exact(found, exact, tolerance=1e-13):
    for name in ("b", "se", "rss", "h"):
        assert_allclose(found[name], getattr(exact, name), rtol=tolerance, err_msg=name)
    assert_allclose(found["res"], exact.res, rtol=0, atol=tolerance * exact.rss**0.5)
    sizes = np.outer(exact.se, exact.se)[np.tril_indices(len(exact.se))]
    assert (abs(found["cov"] - exact.cov) <= tolerance * sizes).all()


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G02DAF"))
def test_published(case):
    found = fit(**published_inputs(case))
    assert found["ifail"] == 0
    assert_published(found, case)


@pytest.mark.parametrize("name", HARD)
def test_hard_data(name):
    found = fit(*HARD[name])
    assert outcome(found)[:2] == [0, False]
    assert_exact(found, ExactFit(*HARD[name]))


@settings(max_examples=25)
@given(problems(), st.sampled_from("MZ"))
def test_against_exact_arithmetic(problem, mean):
    x, y, weights = problem
    exact = ExactFit(x, y, mean == "M", weights)
    x[weights == 0], y[weights == 0] = np.nan, np.inf
    found = fit(x, y, mean=mean, wt=weights)
    assert outcome(found) == [0, False, len(exact.b), np.count_nonzero(weights) - len(exact.b)]
    assert_exact(found, exact, 1e-12)


@pytest.mark.parametrize("weights", [[1e-300] * 16, [1e290] * 16, 10.0 ** np.arange(-8, 8)])
def test_extreme_weights(weights):
    assert_exact(fit(*LONGLEY, wt=weights), ExactFit(*LONGLEY, weights=weights), 1e-12)


def test_several_blocks_of_rows():
    weights = np.arange(16.0) % 5
    exact = ExactFit(*LONGLEY, weights=600 * weights, freedom=600 * 12 - 7)
    x, y, repeated = (np.repeat(values, 600, axis=0) for values in (*LONGLEY, weights))
    found = fit(x, y, wt=repeated)
    exact.res, exact.h = exact.res.repeat(600) / 600**0.5, exact.h.repeat(600) / 600
    assert_exact(found, exact)


def test_single_precision():
    x, y = (values.astype(np.float32) for values in LONGLEY)
    assert_exact(fit(x, y, "G02DAE"), ExactFit(x, y), 6e-8)


def test_variables_that_are_not_chosen_may_hold_anything():
    x = np.column_stack([X[:, 0], [np.nan] * 4, X[:, 1]])
    assert_exact(fit(x, isx=[2, 0, 1], ip=3), ExactFit(X, Y))
    assert_exact(fit(x, isx=[0, 0, 0], ip=1), ExactFit(X[:, :0], Y))


def test_q_holds_the_factorisation():
    x, y, weights = X + np.array([50, 0]), Y - 90, np.array([1.0, 4, 9, 2])
    found = fit(x, y, wt=weights, tol=1e-6)
    data = np.column_stack([np.ones(4), x, y])
    triangle = np.linalg.cholesky((data.T * weights) @ data).T
    assert_allclose(found["q"], triangle[:, [3, 0, 1, 2]], rtol=1e-10)
    assert not found["p"].any()


@pytest.mark.parametrize("routine", ["G02DAF", "G02DAE"])
@pytest.mark.parametrize("tol", [1e-6, 1e-30])
def test_a_collinear_design_gives_the_solution_of_least_norm(routine, tol):
    found = fit(*GROUPS, routine, tol=tol)
    assert outcome(found) == [0, True, 3, 3]
    expected = {"b": [4, -2, 1, 5], "rss": 6, "res": [-1, 1] * 3, "h": [0.5] * 6}
    expected |= {"se": np.sqrt([3, 11, 11, 11]) / 4, "p": np.sqrt([0] * 4 + [8, 2, 2] + [0] * 17)}
    for name, values in expected.items():
        assert_allclose(found[name], values, rtol=0, atol=16 * np.finfo(found["b"].dtype).eps, err_msg=name)


@settings(max_examples=15)
@given(st.integers(0, 2**32), st.integers(1, 3))
def test_least_norm_against_the_pseudo_inverse(seed, rank):
    random = np.random.default_rng(seed)
    x = random.normal(size=(9, rank)) @ random.normal(size=(rank, 4))
    y, roots = random.normal(size=9), np.arange(9.0)
    design = np.column_stack([np.ones(9), x]) * roots[:, None]
    inverse = np.linalg.pinv(design, 1e-9)
    found = fit(x, y, wt=roots**2, tol=1e-9)
    assert outcome(found) == [0, True, rank + 1, 7 - rank]
    assert_allclose(found["b"], inverse @ (y * roots), rtol=1e-9)
    assert_allclose(found["h"], (design @ inverse).diagonal(), atol=1e-12)
    assert_allclose(found["se"] ** 2, (inverse**2).sum(axis=1) * found["rss"] / (7 - rank), rtol=1e-9)


def test_the_tolerance_applies_to_the_unscaled_design():
    found = fit(*LONGLEY, tol=1e-10)
    assert outcome(found) == [0, False, 7, 9]
    assert_exact(found, ExactFit(*LONGLEY))
    found = fit(*LONGLEY, tol=1e-6)
    assert outcome(found) == [0, True, 6, 10]
    design = np.column_stack([np.ones(16), LONGLEY[0]])
    assert_allclose(found["b"], np.linalg.lstsq(design, LONGLEY[1], 1e-6)[0], rtol=1e-8)


def test_a_design_of_zeros_has_rank_zero():
    found = fit(0 * X, mean="Z", tol=1e-6)
    assert outcome(found) == [0, True, 0, 4]
    assert np.hstack([found[name] for name in ("b", "se", "rss", "res")]).tolist() == [0] * 4 + [70, *Y]


def test_a_constant_response():
    found = fit(y=[0.1] * 4)
    assert np.hstack([found[name] for name in ("b", "se", "rss", "ifail")]).tolist() == [0.1] + [0] * 7


def test_no_degrees_of_freedom():
    found = fit(wt=[1, 1, 1, 0])
    assert outcome(found) == [5, False, 3, 0]
    assert_allclose([*found["b"], found["rss"]], [1, 1, 3, 0], rtol=1e-15)
    assert np.isnan([*found["se"], *found["cov"]]).all()


def test_results_may_overwrite_the_data():
    q, y, exact = np.asfortranarray(np.column_stack([X, X])), Y.copy(), ExactFit(X, Y)
    b, se, cov, h, p = (np.empty(size) for size in (3, 3, 6, 4, 15))
    nag.g02daf("M", "U", 4, q, 4, 2, [1, 1], 3, y, *[None] * 3, b, se, cov, y, h, q, 4, 0, 0, p, 0.0, None, 0)
    assert_array_equal([*b, *y], [*exact.b, *exact.res])


@pytest.mark.parametrize("given", [{"y": Y * 1e200}, {"x": X * 1e-30, "routine": "G02DAE"}])
def test_a_result_too_large_to_store(given):
    assert fit(**given)["ifail"] == 6


@pytest.mark.parametrize(
    ("ifail", "given"),
    [
        *((1, {name: value}) for name, value in [("n", 1), ("m", 0), ("ip", 0), ("ip", 5), ("tol", np.nan)]),
        *((1, given) for given in [{"ldx": 3}, {"ldq": 3}, {"tol": -1.0}]),
        (2, {"mean": "X"}),
        (2, {"weight": "V"}),
        *((3, {"wt": [1, 1, 1, weight]}) for weight in (-1, np.nan, np.inf)),
        *((4, given) for given in [{"isx": [1, -1], "ip": 2}, {"ip": 2}, {"wt": [1, 0, 0, 1]}]),
        (6, {"y": [1, 2, 3, np.nan]}),
        (6, {"x": X + np.array([0, np.inf])}),
        (6, {"x": GROUPS[0], "y": GROUPS[1]}),
        (6, {"x": X * [1, 0] + 0.1}),
        (6, {"x": X * 1.7e308, "tol": 1e-6}),
    ],
)
def test_errors(ifail, given):
    found = fit(**given)
    assert found["ifail"] == ifail
    assert untouched(found)
