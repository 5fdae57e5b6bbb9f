import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import padded
from corrshim import nag
from nearest_oracles import TRIANGLE, assert_valid, nearest_to_triangle, uniform, valid
from published import cases_of

NEWTON = "iter", "feval", "nrmgrd"
SHRUNK = "alpha", "iter", "eigmin", "norm"
SCALARS = {
    "aa": NEWTON,
    "ab": NEWTON,
    "aj": ("iter", "norm"),
    "as": ("its", "fnorm"),
    "an": SHRUNK,
    "ap": SHRUNK,
}


def defaults(stem, n):
    newton, bisection = {"maxits": 0, "maxit": 0}, {"eigtol": 0}
    return {"n": n, "errtol": 0} | {
        "aa": newton,
        "ab": {**newton, "opt": "B", "alpha": 0.01, "w": 1 + np.arange(n) / n},
        "aj": {"maxit": 0, "alpha": 0, "h": 1 + np.tri(n, k=-2)},
        "as": {"maxit": 0, "alpha": 0, "m": 4, "h": np.diag(np.arange(n - 1) == 0, -1)},
        "an": {**bisection, "k": min(n, 2)},
        "ap": {**bisection, "theta": 0, "h": np.zeros((n, n))},
    }[stem]


def call(stem, g=TRIANGLE, precision="f", **changes):
    n = len(g)
    arguments = defaults(stem, n) | changes
    integers = ["h"] if stem == "as" else []
    outputs = dict.fromkeys({"g", "x", *arguments.keys() & {"w", "h"}} - set(integers), (n, n))
    name = f"g02{stem}{precision}"
    return padded.call(name, outputs, scalars=SCALARS[stem], integers=integers, g=g, **arguments)


@pytest.mark.parametrize("precision", "fe")
@pytest.mark.parametrize("case", cases_of("nearest-correlation", "g02aac", *(f"g02{s}f" for s in SCALARS)))
def test_published(case, precision):
    inputs = {name: value for name, value in case["inputs"].items() if name != "order"}
    results = call(case["routine"][3:5], precision=precision, **inputs)
    assert results["ifail"] == 0
    padded.assert_published(results, case)


def test_published_counts_and_eigenvalues():
    """As printed by the examples of G02AAF (g02aafe.r) and g02abc (g02abce.r)."""
    g = 2 * np.eye(4) - np.eye(4, k=1) - np.eye(4, k=-1)
    assert [call("aa", g)[name] for name in ("iter", "feval")] == [3, 4]
    results = call("ab", g, alpha=0.02, w=[100, 20, 20, 20])
    assert_allclose(np.linalg.eigvalsh(results["x"]), [0.02, 0.1007, 1.6645, 2.2148], atol=1e-4)
    assert_array_equal(results["w"], [1, 0.2, 0.2, 0.2])


@pytest.mark.parametrize("stem", SCALARS)
def test_g_becomes_symmetric_with_a_unit_diagonal(stem):
    results = call(stem, [[5, 0, 2], [0.56, -1, 0.5], [0, 1.5, 0]])
    assert_array_equal(results["g"], TRIANGLE)
    assert_array_equal(results["x"], call(stem)["x"])


@pytest.mark.parametrize("precision", "fe")
@pytest.mark.parametrize("stem", SCALARS)
def test_order_one_and_valid_matrices(stem, precision):
    results = call(stem, [[-7]], precision)
    assert (results["ifail"], results["x"].item()) == (0, 1)
    singular = stem in ("aa", "aj", "as")
    results = call(stem, valid(np.random.default_rng(0), 12, 3 if singular else 50), precision)
    assert results["ifail"] == 0
    assert_array_equal(results["x"], results["g"])


@pytest.mark.parametrize(("precision", "size"), [("f", 1e300), ("e", 3e38)])
@pytest.mark.parametrize("stem", SCALARS)
def test_huge_elements(stem, precision, size):
    g = uniform(np.random.default_rng(0), 6) * size
    g[0, 1] = g[1, 0] = 0.5
    results = call(stem, g, precision)
    assert results["ifail"] == 0
    assert_valid(results["x"], slack=3e-6 if stem == "as" else None)


@pytest.mark.parametrize("bound", [1e-30, 0.01])
@pytest.mark.parametrize("stem", ["ab", "aj", "as"])
def test_single_precision_is_valid_after_rounding(stem, bound):
    g = uniform(np.random.default_rng(3), 40)
    results = call(stem, g, "e", alpha=bound)
    assert results["ifail"] == 0
    assert_valid(results["x"], np.float32(bound), 1e-5 if stem == "as" else 0)
    assert scipy.linalg.lapack.spotrf(results["x"])[1] == 0
    assert_allclose(results["x"], call(stem, g, alpha=bound)["x"], atol=1e-4)


@given(st.integers(0, 2**32).map(np.random.default_rng), st.integers(3, 9), st.sampled_from([-1, 0, 0.3]))
def test_shrinking_agrees_with_a_generalised_eigenproblem(rng, n, theta):
    g, h = uniform(rng, n), uniform(rng, n, 0, 0.5 / n)
    g[0, 1] = g[1, 0] = g[0, 1] / 2
    h[0, 1] = h[1, 0] = 1
    for stem, weights, options in [("ap", h, {"h": h, "theta": theta}), ("an", h == 1, {})]:
        results, target = call(stem, g, **options), weights * g
        least = np.linalg.eigvalsh(target)[0]
        bound = max(options.get("theta", 0) * least, 1e-300)
        lowest = scipy.linalg.eigvalsh(g - bound * np.eye(n), target - bound * np.eye(n))[0]
        alpha = lowest / (lowest - 1) if lowest < 0 else 0
        assert -1e-14 <= results["alpha"] - alpha <= 2**-26.5
        assert results["eigmin"] == pytest.approx(least)
        assert results["x"][0, 1] == g[0, 1]
        assert_allclose(results["x"], g + alpha * (target - g), rtol=0, atol=2e-8)
        assert_valid(results["x"], bound)


@pytest.mark.parametrize("precision", "fe")
@pytest.mark.parametrize("errtol", [0, 1e-30, 2])
def test_shrinking_makes_a_singular_matrix_definite(errtol, precision):
    x = call("an", np.ones((30, 30)), precision, k=1, errtol=errtol)["x"]
    assert_valid(x, 1e-300)
    assert scipy.linalg.get_lapack_funcs("potrf", [x])(x)[1] == 0
    assert_allclose(x, np.eye(30) if errtol > 1 else 1, atol=1e-5)


def test_arguments_that_an_option_leaves_unused():
    assert call("ab", opt="a", w=[-1, np.nan, 0])["ifail"] == 0
    assert_allclose(call("ab", opt="w", alpha=np.nan, w=[3, 3, 3])["x"], nearest_to_triangle(), atol=1e-7)
    for h in np.zeros((3, 3)), np.where(np.eye(3), [np.nan, -1, 9], 1):
        assert_allclose(call("aj", h=h, alpha=-1)["x"], nearest_to_triangle(), atol=1e-7)
    assert_allclose(call("as", h=np.tri(3).T, alpha=-1)["x"], nearest_to_triangle(), atol=1e-7)


def test_g_and_x_may_be_one_array():
    g = TRIANGLE.copy()
    nag.g02aaf(g, 3, 3, 0, 0, 0, g, 3, None, None, None, 0)
    assert_allclose(g, nearest_to_triangle(), atol=1e-7)


def spoilt(value):
    return [[1, 0, 0], [0, 1, value], [0, 0, 1]]


NOT_FINITE = np.nan, np.inf
REFUSALS = [
    *((stem, 1, {"n": 0}) for stem in SCALARS),
    *(
        (stem, 1 if stem in ("aa", "ab") else 2, change)
        for stem in SCALARS
        for change in ({"ldg": 2}, *({"g": spoilt(bad)} for bad in NOT_FINITE))
    ),
    *((stem, code, {"ldx": 2}) for stem, code in zip(SCALARS, (1, 1, 4, 4, 4, 5), strict=True)),
    *((stem, code, {"ldh": 2}) for stem, code in [("aj", 3), ("as", 3), ("ap", 4)]),
    *((stem, code, {"h": spoilt(bad)}) for stem, code in [("aj", 3), ("ap", 4)] for bad in NOT_FINITE),
    *(
        (stem, code, {"alpha": bad})
        for stem, code in [("ab", 1), ("aj", 5), ("as", 5)]
        for bad in (1, np.nan)
    ),
    ("ab", 1, {"alpha": 0}),
    ("ab", 1, {"opt": "X"}),
    *(("ab", 1, {"w": [1, bad, 1]}) for bad in (0, -1, *NOT_FINITE)),
    ("aj", 6, {"h": spoilt(-1)}),
    ("as", 7, {"h": np.ones((3, 3))}),
    ("an", 3, {"k": 0}),
    ("an", 3, {"k": 4}),
    ("an", 5, {"k": 3}),
    ("an", 5, {"eigtol": 0.2}),
    ("an", 5, {"g": np.ones((3, 3))}),
    ("ap", 3, {"theta": 1}),
    ("ap", 6, {"h": np.ones((3, 3))}),
    ("ap", 6, {"h": spoilt(1e300), "g": spoilt(1e300)}),
]


@pytest.mark.parametrize(("stem", "code", "changes"), REFUSALS)
def test_refusals_write_nothing(stem, code, changes):
    results = call(stem, **changes)
    assert results["ifail"] == code
    assert (results["x"] == padded.UNSET).all()
    for name in results.keys() & {"g", "h", "w"}:
        assert_array_equal(results[name], ({"g": TRIANGLE} | defaults(stem, 3) | changes)[name])


@pytest.mark.parametrize(("stem", "codes"), {"aa": (2, 3), "ab": (2, 3), "aj": (7, 7), "as": (7, 7)}.items())
def test_stopping_short(stem, codes):
    g = uniform(np.random.default_rng(0), 8)
    results = call(stem, g, maxit=1)
    assert (results["ifail"], results[SCALARS[stem][0]]) == (codes[0], 1)
    results = call(stem, g, errtol=1e-30)
    assert results["ifail"] == codes[1]
    assert_valid(results["x"], slack=1e-13)
    assert_allclose(results["x"], call(stem, g)["x"], atol=1e-6)


@pytest.mark.parametrize(("stem", "code"), list(zip(SCALARS, (4, 4, 8, 9, 6, 7), strict=True)))
def test_a_failure_of_the_eigenvalue_solver(stem, code, monkeypatch):
    def fail(matrix):
        raise np.linalg.LinAlgError

    monkeypatch.setattr(np.linalg, "eigh", fail)
    assert call(stem)["ifail"] == code
