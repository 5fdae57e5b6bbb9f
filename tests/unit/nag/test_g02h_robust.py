"""G02HKF, G02HLF and G02HMF: the published cases, their defining equations, and each way to fail."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import padded
import robust_oracles as oracle
from corrshim import nag
from corrshim._core.packed import unpack
from published import cases_of
from robust_oracles import heavy_tailed

CASES = cases_of("nag-neighbours", "G02HKF", "G02HLF", "G02HMF")
X = np.array(CASES[0]["inputs"]["x"])
OWN = ["G02HLF", "G02HMF"]
ALL = ["G02HKF", *OWN]
UNSTABLE = {"G02HKF": 4, "G02HLF": 6, "G02HMF": 6}
UNFINISHED = {"G02HKF": 3, "G02HLF": 5, "G02HMF": 5}


def clipped(t, ruser):
    """The published weight function: u, u', w and w'."""
    cu, cw = ruser
    u, w = cu / max(t * t, cu), cw / max(t, cw)
    return u, -2 * u / t if u < 1 else 0, w, -w / t if w < 1 else 0


def fit(routine, x=X, weights=clipped, ruser=(4, 2), **changes):
    n, m = np.shape(x)
    outputs = {"cov": m * (m + 1) // 2, "theta": m}
    arguments = {"n": n, "m": m, "x": x, "maxit": 150, "nitmon": 0, "tol": 5e-5}
    if routine[4] == "K":
        arguments["eps"] = 0.1
    else:
        outputs |= {"a": outputs["cov"], "wt": n}
        arguments |= {
            "indm": 0,
            "a": np.eye(m)[np.tril_indices(m)],
            "theta": np.zeros(m),
            "bl": 0.9,
            "bd": 0.9,
        }
        arguments["ucv"] = lambda t, _: weights(t, ruser)[:: 1 if routine[4] == "L" else 2]
    return padded.call(routine, outputs, scalars=["nit"], **arguments | changes)


def nothing_set(found):
    return (found["cov"] == padded.UNSET).all() and (found.get("wt", found["cov"]) == padded.UNSET).all()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["routine"])
def test_published(case):
    found = fit(case["routine"], **padded.published_inputs(case))
    assert found["ifail"] == 0
    padded.assert_published(found, case)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["routine"])
def test_published_in_single_precision(case):
    found = fit(case["routine"][:-1] + "E", **padded.published_inputs(case))
    assert found["ifail"] == 0
    padded.assert_published(found, case | {"abs_tol": 6e-4})


@settings(max_examples=15)
@given(st.integers(0, 999), st.integers(12, 60), st.integers(1, 4), st.sampled_from([0.01, 0.1, 0.4]))
def test_huber_is_what_plain_reweighting_finds(seed, n, m, eps):
    x = heavy_tailed(seed, n, m)
    found, (theta, cov) = fit("G02HKF", x, eps=eps, tol=1e-11, maxit=2000), oracle.huber(x, eps)
    assert found["ifail"] == 0
    assert_allclose(found["theta"], theta, atol=1e-9)
    padded.assert_products(unpack(found["cov"], m), cov, 1e-9)


@settings(max_examples=20)
@given(st.integers(0, 999), st.integers(12, 30), st.integers(1, 3), st.sampled_from(OWN), st.integers(0, 2))
def test_own_weights_solve_the_equations(seed, n, m, routine, indm):
    x = heavy_tailed(seed, n, m) + 5
    found = fit(routine, x, ruser=(6, 2), indm=indm, tol=1e-10, maxit=2000)
    assert found["ifail"] == 0
    cov, root = unpack(found["cov"], m), np.tril(unpack(found["a"], m))

    def weights(t):
        return oracle.huber_weights(t, 0, 6, 2)

    theta, again = oracle.reweighted(x, found["theta"], cov, weights, v_is_u=indm == 1)
    assert_allclose(found["theta"], theta, atol=1e-8)
    padded.assert_products(cov, again, 1e-8)
    padded.assert_products(root @ root.T, cov)
    assert_allclose(found["wt"], weights(oracle.distances(x, theta, cov))[0], atol=1e-8)


def test_redescending_weights_give_the_solution_that_plain_steps_reach():
    def rejecting(t, _=None):
        u = 1.0 * (t < 4.5)
        return u, 0, u, 0

    x = heavy_tailed(1, 30, 8) + 2 * heavy_tailed(99, 30, 1)
    a, theta = np.eye(8) / 3, np.median(x, axis=0)
    found = fit("G02HMF", x, rejecting, indm=1, a=a[np.tril_indices(8)], theta=theta, tol=1e-9)
    assert found["ifail"] == 0
    expected = oracle.plain_steps(x, a, theta, lambda t: rejecting(t)[::2])
    padded.assert_products(unpack(found["cov"], 8), expected, 1e-7)


def test_tylers_weights_leave_the_size_near_its_start():
    """Newton's divisor for the size is only rounding error, and must not steer."""
    for seed in range(4):
        found = fit("G02HLF", heavy_tailed(seed, 30, 3), lambda t, _: (3 / t**2, -6 / t**3, 1 / t, -1 / t**2))
        assert found["ifail"] == 0
        assert 0.2 < np.linalg.det(unpack(found["cov"], 3)) < 5


def test_guarded_steps_succeed_where_plain_ones_fail(capsys):
    x = heavy_tailed(7, 30, 8) + 20
    found = fit("G02HMF", x, ruser=(16, 4), maxit=40, nitmon=1)
    assert found["ifail"] == 0
    cov = unpack(found["cov"], 8)
    again = oracle.reweighted(x, found["theta"], cov, lambda t: oracle.huber_weights(t, 0, 16, 4))[1]
    padded.assert_products(cov, again, 1e-3)
    assert capsys.readouterr().out.count("Iteration") == found["nit"]


def test_no_contamination_gives_the_plain_moments():
    found = fit("G02HKF", eps=0, tol=1e-13)
    assert_allclose(found["theta"], X.mean(axis=0), rtol=1e-13)
    padded.assert_products(unpack(found["cov"], 3), np.cov(X.T, ddof=0), 1e-12)


def test_huber_is_consistent_for_many_normal_cases():
    cov = np.array([[4, 1, 0], [1, 1, 0.5], [0, 0.5, 1]])
    x = np.random.default_rng(1).normal(size=(50_000, 3)) @ np.linalg.cholesky(cov).T
    found = unpack(fit("G02HKF", x)["cov"], 3)
    padded.assert_products(found, cov, 0.03)
    padded.assert_products(found, oracle.huber(x)[1], 1e-3)


@pytest.mark.parametrize("routine", ALL)
@pytest.mark.parametrize("start_at_zero", [False, True])
def test_an_offset_costs_no_digits(routine, start_at_zero):
    x = heavy_tailed(1, 20, 3)
    start = {} if start_at_zero or routine == "G02HKF" else {"theta": [1e9] * 3}
    near, far = fit(routine, x, tol=1e-13, maxit=999), fit(routine, x + 1e9, tol=1e-13, maxit=999, **start)
    assert near["ifail"] == far["ifail"] == 0
    padded.assert_products(unpack(far["cov"], 3), unpack(near["cov"], 3), 1e-11)
    assert_allclose(far["theta"], near["theta"] + 1e9, rtol=0, atol=2.0**-23)


@pytest.mark.parametrize("routine", ALL)
def test_a_location_of_zero_with_a_case_on_it(routine):
    half = heavy_tailed(2, 10, 3)
    found = fit(routine, np.vstack([half, -half, np.zeros(3)]), tol=1e-12, maxit=999)
    assert found["ifail"] == 0
    assert_allclose(found["theta"], 0, atol=1e-11)


@pytest.mark.parametrize("routine", OWN)
def test_a_start_at_the_solution_stops_at_once(routine):
    first = fit(routine, tol=1e-13, maxit=999)
    a = np.linalg.inv(np.tril(unpack(first["a"], 3)))[np.tril_indices(3)]
    again = fit(routine, a=a, theta=first["theta"])
    assert (again["ifail"], again["nit"]) == (0, 2)
    assert_allclose(again["cov"], first["cov"], rtol=1e-11)


def test_scales():
    scales = np.array([2.0**490, 1, 2.0**-490])
    plain, scaled = fit("G02HKF"), fit("G02HKF", X * scales)
    assert_allclose(unpack(scaled["cov"], 3), unpack(plain["cov"], 3) * np.outer(scales, scales), rtol=1e-12)


@pytest.mark.parametrize("routine", ALL)
@pytest.mark.parametrize("scale", [1e160, 1e-160])
def test_a_variance_that_cannot_be_stored(routine, scale):
    for start in [{}, *[{"a": np.array([1, 0, 1, 0, 0, 1]) / scale}] * (routine in OWN)]:
        found = fit(routine, X * scale, maxit=2000, **start)
        assert found["ifail"] == UNSTABLE[routine]
        assert nothing_set(found)


def test_only_the_direction_of_a_wild_case_matters():
    x = heavy_tailed(3, 30, 3)
    near, far = (fit("G02HKF", np.vstack([x, [size, -size, 0]]), tol=1e-12) for size in (1e20, 1e308))
    assert near["ifail"] == far["ifail"] == 0
    assert_allclose(far["cov"], near["cov"], rtol=1e-10)


def test_nearly_collinear_variables_converge_tightly():
    x = heavy_tailed(4, 40, 2)
    mix = np.array([[1, 1], [0, 2.0**-27]])
    found = fit("G02HKF", x @ mix, tol=1e-13)
    assert found["ifail"] == 0
    assert_allclose(unpack(found["cov"], 2), mix.T @ oracle.huber(x)[1] @ mix, rtol=1e-7)


@pytest.mark.parametrize("routine", ALL)
def test_singular_data(routine):
    collinear = np.column_stack([X, X[:, 0] - 3 * X[:, 1]])
    for x in (collinear, X[:3]):
        found = fit(routine, x, maxit=10**9)
        assert found["ifail"] == UNSTABLE[routine]
        assert nothing_set(found)


@pytest.mark.parametrize("routine", OWN)
@pytest.mark.parametrize("off_the_line", [4, 5])
def test_a_slow_collapse_is_not_convergence(routine, off_the_line):
    """u t² is below 4, so a solution at the centre needs more than a quarter of the cases off the line."""
    x = heavy_tailed(5, 20, 2)
    x[off_the_line:, 1] = x[off_the_line:, 0]
    assert fit(routine, np.vstack([x, -x]), ruser=(3.99, 2), tol=0.02, maxit=60)["ifail"] in (5, 6)


def test_a_slow_creep_is_followed_to_its_end():
    """With u t² at most 2.05 in two dimensions, each plain step closes little of the gap."""
    x = heavy_tailed(6, 12, 2)
    loose, tight = (fit("G02HMF", x, ruser=(2.05, 2), tol=tol, maxit=9999) for tol in (3e-3, 1e-9))
    assert loose["ifail"] == tight["ifail"] == 0
    padded.assert_products(unpack(loose["cov"], 2), unpack(tight["cov"], 2), 40 * 3e-3)


@pytest.mark.parametrize("routine", OWN)
def test_tiny_bounds_are_not_convergence(routine):
    assert fit(routine, bl=1e-9, bd=1e-9, maxit=40)["ifail"] == 5


@pytest.mark.parametrize("routine", OWN)
def test_a_bound_of_one_does_not_make_a_singular(routine):
    found = fit(routine, X * 100, ruser=(1e9, 1e9), bd=1, tol=1e-12)
    assert found["ifail"] == 0
    padded.assert_products(unpack(found["cov"], 3), np.cov(100 * X.T, ddof=0), 1e-10)


@pytest.mark.parametrize("routine", ALL)
def test_running_out_of_iterations(routine):
    whole = fit(routine)
    just, short = (fit(routine, maxit=whole["nit"] - less) for less in (0, 1))
    assert just["ifail"] == 0
    assert_array_equal(just["cov"], whole["cov"])
    assert (short["ifail"], short["nit"]) == (UNFINISHED[routine], whole["nit"] - 1)
    assert_allclose(short["cov"], whole["cov"], rtol=1e-3)


@pytest.mark.parametrize("routine", ALL)
def test_bad_arguments(routine):
    sizes = [{"n": 1, "m": 1}, {"m": 0}, {"n": 2}, {"ldx": 9}]
    others = [{"tol": 0}, {"tol": np.nan}, {"maxit": 0}]
    if routine == "G02HKF":
        others += [{"eps": eps} for eps in (-0.1, 1, np.nan)]
    else:
        others += [{"bl": 0}, {"bd": np.nan}, {"theta": [0, np.inf, 0]}]
        others += [{"a": [1, 0, 0, 0, 0, 1]}, {"a": [1, np.nan, 1, 0, 0, 1]}]
    for change in sizes + others:
        found = fit(routine, **change)
        assert found["ifail"] == (1 if change in sizes or routine == "G02HKF" else 2), change
        assert nothing_set(found)


@pytest.mark.parametrize("routine", ALL)
def test_bad_data(routine):
    constant = 2 if routine == "G02HKF" else 3
    for rows, value, code in [
        (slice(None), 0.1, constant),
        *((4, v, UNSTABLE[routine]) for v in (np.nan, np.inf)),
    ]:
        x = X.copy()
        x[rows, 1] = value
        found = fit(routine, x)
        assert found["ifail"] == code
        assert nothing_set(found)


def test_a_mostly_tied_variable():
    x = X[:, :2].copy()
    x[:6, 1] = 3
    assert [fit(routine, x)["ifail"] for routine in ALL] == [2, 0, 0]


@pytest.mark.parametrize("routine", OWN)
def test_faulty_weights(routine):
    def spoilt(place, value):
        return lambda t, ruser: [value if i == place else good for i, good in enumerate(clipped(t, ruser))]

    for place in (0, 2):
        codes = [fit(routine, weights=spoilt(place, value))["ifail"] for value in (-1, np.nan, np.inf, 0)]
        assert codes == [4, 4, 4, 6]
    assert fit(routine, weights=spoilt(3, np.nan))["ifail"] == (4 if routine == "G02HLF" else 0)


def test_ruser_is_passed_on_and_an_exception_passes_through():
    def ucv(t, ruser):
        raise KeyError(ruser)

    arrays = np.empty(1), np.ones(1), np.empty(3), np.zeros(1)
    with pytest.raises(KeyError, match="mine"):
        nag.g02hmf(ucv, "mine", 1, 3, 1, [1, 2, 4], 3, *arrays, 0.9, 0.9, 9, 0, 1e-5, None, None, 1)


def test_progress_ends_with_the_iterations_that_count(capsys):
    found = fit("G02HKF", nitmon=5)
    lines = capsys.readouterr().out.splitlines()
    assert [line.split()[1] for line in lines[::5]] == ["1:", "5:", "10:", "15:", "20:"]
    assert "INF" not in "".join(lines)
    assert_allclose(np.array(lines[-4].split()[1:], float), found["theta"], rtol=1e-4)
    assert_allclose(float(lines[2].split()[1]), 0.6745 / 1.2, rtol=1e-5)  # the MAD of the first variable
