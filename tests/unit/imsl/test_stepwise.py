"""RSTEP, against a plain loop that fits each model to the data."""

import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import betainc

import published
from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported

BACKWARD, STEPWISE, FORWARD = -1, 0, 1
directions = pytest.mark.parametrize("istep", [BACKWARD, STEPWISE, FORWARD])
precisions = pytest.mark.parametrize("real", [np.float32, np.float64])
OUTPUTS = "scale", "hist", "aov", "coef", "covs"


class Rstep:
    """The arguments that a caller would keep, with the defaults of Fortran 90."""

    def __init__(self, cov, nobs, real=np.float64, in_place=False, **changes):
        m = len(cov)
        self.routine = imsl.rstep if real is np.float32 else imsl.drstep
        cov = np.where(np.tri(m, k=-1), np.nan, cov).astype(real)
        shapes = m, m, 15, (m - 1, 5), (m, m)
        self.scale, self.hist, self.aov, self.coef, covs = (np.full(s, UNTOUCHED, real) for s in shapes)
        self.covs = cov if in_place else covs
        self.arguments = {"invoke": 0, "nvar": m, "cov": cov, "ldcov": m, "level": [1] * (m - 1) + [-1]}
        self.arguments |= {
            "nforce": 0,
            "nstep": -1,
            "istep": BACKWARD,
            "nobs": nobs,
            "pin": 0.05,
            "pout": 0.1,
        }
        self.arguments |= {
            "tol": 100 * np.finfo(real).eps,
            "iprint": 0,
            "ldcoef": m - 1,
            "ldcovs": m,
            **changes,
        }

    def __call__(self, **changes):
        outputs = {name: getattr(self, name) for name in OUTPUTS}
        self.iend = self.routine(iend=None, **outputs | self.arguments | changes)
        return self

    def is_untouched(self):
        return all((getattr(self, name) == UNTOUCHED).all() for name in OUTPUTS)


def sums(x):
    return (x - x.mean(axis=0)).T @ (x - x.mean(axis=0))


def on(x, *arguments, **changes):
    return Rstep(sums(x), len(x), *arguments, **changes)


def sample(seed=0, rows=40):
    """Four predictors and a response. The third is nearly the sum of the first two, which are what count."""
    x = np.random.default_rng(seed).normal(size=(rows, 5))
    x[:, 2] = x[:, 0] + x[:, 1] + x[:, 2] / 2
    x[:, 4] = 2 * x[:, 0] + 3 * x[:, 1] + x[:, 4] / 2
    return x


def fit(x, y, model):
    """The residual sum of squares, and a row of COEF for each variable of the model."""
    design = np.c_[np.ones(len(x)), x[:, model]]
    solver, df = np.linalg.pinv(design), len(x) - len(model) - 1
    b = solver @ x[:, y]
    residual, weights = np.square(x[:, y] - design @ b).sum(), np.square(solver[1:]).sum(axis=1)
    t = b[1:] / np.sqrt(weights * residual / df)
    p, inflation = betainc(df / 2, 0.5, df / (df + t * t)), weights * sums(x).diagonal()[model]
    return residual, dict(zip(model, np.c_[b[1:], b[1:] / t, t, p, inflation], strict=True))


def select(x, level, nforce, nstep, istep, pin, pout):
    """HIST and IEND."""
    y, step = level.index(-1), 0
    hist = [0.5 * (own > 0 and (own <= nforce or istep == BACKWARD)) for own in level]
    while True:
        step, model = step + 1, [j for j, event in enumerate(hist) if event > 0]
        moves, rows = [], fit(x, y, model)[1]
        if istep != FORWARD and (free := [(level[j], rows[j][3], j) for j in model if level[j] > nforce]):
            moves += [(max(free)[2], -step)] * int(max(free)[1] > pout)
        others = [j for j, own in enumerate(level) if own > 0 and j not in model]
        if istep != BACKWARD and others:
            _, p, best = min((level[j], fit(x, y, [*model, j])[1][j][3], j) for j in others)
            moves += [(best, step)] * int(p < pin)
        if not moves or step - 1 == nstep:
            return hist, int(not moves)
        hist[moves[0][0]] = moves[0][1]


def assert_describes_its_model(found, x, y, rtol=1e-9):
    model, n = np.flatnonzero(found.hist > 0).tolist(), len(x)
    k, total, (residual, _) = len(model), sums(x)[y, y], fit(x, y, model)
    df, explained = n - k - 1, total - residual
    aov = [
        k,
        df,
        n - 1,
        explained,
        residual,
        total,
        explained / k,
        residual / df,
        explained / k / (residual / df),
    ]
    aov += [betainc(df / 2, k / 2, residual / total), 100 * explained / total]
    aov += [100 - 100 * residual / df / (total / (n - 1)), np.sqrt(residual / df), UNTOUCHED, UNTOUCHED]
    assert_allclose(found.aov, aov, rtol=rtol, atol=1e-30)
    coef = [fit(x, y, sorted({*model, j}))[1][j] for j in range(x.shape[1]) if j != y]
    assert_allclose(found.coef, coef, rtol=rtol, atol=1e-30)
    swept = sums(x)
    assert_allclose(found.scale, swept.diagonal(), rtol=rtol)
    for j in model:
        row = swept[j] / swept[j, j]
        row[j] = -1 / swept[j, j]
        swept = swept - np.outer(swept[j], row)
        swept[j] = swept[:, j] = row
    swept[np.ix_(model, model)] *= -1
    assert_allclose(found.covs, swept, rtol=rtol)
    assert_array_equal(found.covs, found.covs.T)


def test_the_published_cases():
    if not (cases := published.cases_of("imsl-neighbours", "RSTEP")):
        pytest.skip("the only case may not be redistributed")
    for case in cases:
        found, expected = Rstep(**case["inputs"])(), case["expected"]
        assert (abs(found.aov[:13] - expected["aov"]) <= case["abs_tol"]["aov"]).all()
        assert (abs(found.coef - expected["coef"]) <= case["abs_tol"]["coef"]).all()
        assert found.hist[np.subtract(expected["removed_in_order"], 1)].tolist() == [-1, -2]


@directions
@settings(max_examples=35)
@given(
    st.integers(0, 2**32),
    st.lists(st.sampled_from([1, 2, 2, 2, 3, 0]), min_size=2, max_size=6),
    st.sampled_from([0, 0, 1, 2]),
    st.sampled_from([-1, -1, -1, 0, 1, 2]),
    st.sampled_from([(0.05, 0.1), (0.3, 0.3), (0.5, 0.7)]),
)
def test_agrees_with_a_loop_that_fits_each_model_to_the_data(istep, seed, level, nforce, nstep, limits):
    rng, m = np.random.default_rng(seed), len(level) + 1
    x = rng.normal(size=(15, m)) @ (np.eye(m) + rng.uniform(size=(m, m))) * 10.0 ** rng.integers(-1, 2, m)
    level = [*level[: seed % m], -1, *level[seed % m :]]
    rules = {
        "level": level,
        "nforce": nforce,
        "nstep": nstep,
        "istep": istep,
        "pin": limits[0],
        "pout": limits[1],
    }
    found = on(x, invoke=1, **rules)()
    assert (found.hist.tolist(), found.iend) == select(x, **rules)
    if (found.hist > 0).any():
        assert_describes_its_model(found, x, level.index(-1), rtol=1e-7)


@precisions
def test_a_variable_leaves_once_others_have_made_it_needless(real):
    x = sample()
    found = on(x, real, in_place=True, istep=STEPWISE)()
    assert found.hist.tolist() == select(x, [1, 1, 1, 1, -1], 0, -1, STEPWISE, 0.05, 0.1)[0]
    assert found.hist[2] == -4
    assert_describes_its_model(found, x, 4, rtol=1e-9 if real is np.float64 else 1e-3)


def test_a_large_model():
    rng = np.random.default_rng(1)
    x = rng.normal(size=(200, 81))
    x[:, 80] += x[:, :78].sum(axis=1)
    found = on(x, pout=1e-4)()
    assert (found.hist[:78] == 0.5).all() and sorted(found.hist[78:80]) == [-2, -1]
    assert_allclose(found.coef[:78], list(fit(x, 80, list(range(78)))[1].values()), rtol=1e-9)


@precisions
def test_results_do_not_depend_on_the_path_or_on_the_number_of_calls(real):
    x = sample()
    x[:, 3] = x[:, 0] + x[:, 3] / 100
    direct = on(x, real, level=[1, 1, 0, 0, -1])()
    found, other = on(x, real, in_place=True)(invoke=1, nstep=0), on(sample(1), real)
    for _ in range(10):
        other(invoke=1)
        found(invoke=2, pout=1e-30, level=[1, 1, 2, 2, -1], nforce=1)(invoke=2, istep=FORWARD, pin=1)
    found(invoke=3, level=[1, 1, 2, 2, -1], pout=1e-9)
    assert sorted(found.hist) == [-42, -41, 0, 0.5, 0.5]
    for name in ("scale", "aov", "coef", "covs"):
        assert_array_equal(getattr(found, name), getattr(direct, name))


@precisions
def test_a_selection_is_resumed_from_its_arguments_alone(real):
    """Another thread has no copy of the matrix, like a program that has read the arguments from a file."""
    found = on(sample(), real, in_place=True, istep=STEPWISE)(invoke=1, nstep=2)
    assert found.iend == 0
    with ThreadPoolExecutor(1) as thread:
        thread.submit(found, invoke=3).result()
    assert (found.hist[2], found.iend) == (-4, 1)
    assert_describes_its_model(found, sample(), 4, rtol=1e-9 if real is np.float64 else 1e-3)


@pytest.mark.parametrize("name", ["scale", "hist", "covs"])
@pytest.mark.parametrize("value", [0, 0.25, np.nan])
def test_a_selection_is_not_resumed_from_other_values(name, value):
    found = on(sample())(invoke=1)
    getattr(found, name).flat[0] = value
    with reported(5, 91, "cannot be resumed"):
        found(invoke=2)


def test_the_response_cannot_become_a_variable_of_the_model():
    with reported(5, 91, "Variable 1 is the response"):
        on(sample())(invoke=1)(invoke=2, level=[-1, 1, 1, 1, 1])


def test_p_values_that_underflow_are_still_told_apart_and_of_equals_the_first_enters():
    cov = np.eye(5)
    cov[:4, 4] = 0.2, 0.5, 0.3, 0.3
    found = Rstep(cov, 10**9, istep=STEPWISE)()
    assert found.hist.tolist() == [4, 1, 2, 3, 0] and not found.coef[:, 3].any()


def test_there_is_an_end_when_a_p_value_is_within_rounding_of_both_limits():
    for seed in range(12):
        limit = on(sample(seed), level=[1, 1, 0, 0, -1])().coef[3, 3]
        for p in np.nextafter(limit, [1, 0]):
            found = on(sample(seed), istep=STEPWISE, level=[1, 1, 0, 2, -1], nforce=1, pin=p, pout=p)
            assert found(nstep=9).iend == found(invoke=1, nstep=1).iend == 1


def test_pin_may_exceed_pout_unless_steps_go_both_ways():
    assert on(sample(), pin=0.9, pout=1e-9)().hist[:2].tolist() == [0.5, 0.5]
    assert on(sample(), pin=1, pout=0, istep=FORWARD)().hist.max() == 4
    with reported(5, 91, "PIN = 0.9"):
        on(sample(), pin=0.9, istep=STEPWISE)()


@precisions
@pytest.mark.parametrize("tol", [0, 1e-4])
@pytest.mark.parametrize("mixture", [[0, 0], [1, 0], [0.3, -0.7]], ids=["constant", "copy", "collinear"])
def test_a_dependent_variable_stays_out_and_holds_up_no_other(real, tol, mixture):
    x = sample()
    x[:, 2] = x[:, :2] @ mixture
    started = on(x, real, tol=tol, pout=1)
    with reported(3, 1, "dependent for variable 3"):
        started()
    entered = on(x, real, tol=tol, istep=FORWARD, pin=1, level=[1, 1, 2, 3, -1])()
    for found in started, entered:
        assert (found.hist > 0).tolist() == [True, True, False, True, False]
        assert np.isnan(found.coef[2, :4]).all()
        assert_allclose(found.coef[[0, 1, 3]], list(fit(x, 4, [0, 1, 3])[1].values()), rtol=1e-3, atol=1e-30)


def test_rounding_that_collinear_variables_magnify_is_not_taken_for_a_variable():
    for seed in range(8):
        x = sample(seed)
        x[:, 1] = x[:, 0] + x[:, 2] * 1e-4
        with reported(3, 1, "dependent for variable 3"):
            on(x, nforce=1)()


def test_lower_levels_are_kept_at_the_start_and_tol_is_a_share_of_the_variance():
    cov = [[4, 1.8, 1], [1.8, 1, 0.5], [1, 0.5, 1]]  # 1 - R² is 0.19
    assert Rstep(cov, 99, istep=FORWARD, pin=1, tol=0.18)().hist.tolist() == [1, 2, 0]
    assert Rstep(cov, 99, istep=FORWARD, pin=1, tol=0.20)().hist.tolist() == [1, 0, 0]
    with reported(3, 1, "variable 1"):
        Rstep(cov, 99, level=[2, 1, -1], nforce=2, tol=0.2)()


@precisions
@pytest.mark.parametrize("istep", [BACKWARD, STEPWISE])
def test_a_perfect_fit_keeps_just_the_variables_that_it_needs(real, istep):
    x = sample()
    x[:, 4] = 2 * x[:, 0] + 3 * x[:, 1]
    found = on(x, real, istep=istep)
    with reported(6, 0, "perfect"):
        found()
    assert np.flatnonzero(found.hist > 0).tolist() == [0, 1]
    assert found.aov[[4, 8, 9, 10, 11, 12]].tolist() == [0, np.inf, 0, 100, 100, 0]
    assert_allclose(found.coef[:, :4], [[2, 0, np.inf, 0], [3, 0, np.inf, 0], *[[0, 0, 0, 1]] * 2], rtol=1e-5)


@directions
@pytest.mark.parametrize(("total", "match"), [(9, "no variable passes"), (0, "response is constant")])
def test_an_empty_model_is_fatal_but_is_described(istep, total, match):
    found = Rstep(np.diag([1, 2, total]), 10, istep=istep)
    with reported(4, 2, match):
        found()
    assert (found.hist <= 0).all() and found.coef[:, [0, 3]].tolist() == [[0, 1], [0, 1]]
    assert_array_equal(found.aov[:10], [0, 9, 9, 0, total, total, np.nan, total / 9, np.nan, np.nan])


def test_too_few_observations():
    x = sample(rows=4)
    found = on(x)
    with reported(5, 91, "NOBS = 4. A model of 3 variables needs at least 5"):
        found()
    assert found.is_untouched()
    with reported(6, 0, "too few observations"):
        found(istep=FORWARD, pin=1)
    assert (found.aov[:2].tolist(), found.iend) == ([2, 1], 1)
    assert np.isnan(found.coef[found.hist[:4] == 0, 1:4]).all()


@directions
@pytest.mark.parametrize(
    ("cov", "match"),
    [
        ([[1, 0.9, 0.9], [0, 1, -0.9], [0, 0, 1]], "not positive semidefinite"),
        ([[1, 1.1, 0], [0, 1, 0], [0, 0, 1]], "not positive semidefinite"),
        ([[1, 0, 1.001], [0, 1, 0], [0, 0, 1]], "not positive semidefinite.* variable 3"),
        ([[0, 0, 0.1], [0, 1, 0], [0, 0, 1]], "not positive semidefinite"),
        (np.diag([1, -1, 1]), "not positive semidefinite.* variable 2"),
        (np.diag([1, 1e-320, 1]), "subnormal.* variable 2"),
        (np.diag([1, 1, np.inf]), "infinity or NaN for variable 3"),
        ([[1, np.nan, 0], [0, 1, 0], [0, 0, 1]], "infinity or NaN for variables 1 and 2"),
    ],
)
def test_an_impossible_matrix_is_fatal_and_nothing_is_written(istep, cov, match):
    found = Rstep(cov, 20, istep=istep, tol=0.01)
    with reported(4, 93, match):
        found()
    assert found.is_untouched()


def test_scales_near_the_ends_of_the_range():
    units = 2.0 ** np.array([-490, 490, 0, 0, 490])
    plain, found = on(sample())(), on(sample() * units)()
    assert_array_equal(found.coef[:, 2:], plain.coef[:, 2:])
    assert_array_equal(found.coef[:, 0], plain.coef[:, 0] * units[4] / units[:4])
    with reported(6, 0, "too large to store"):
        Rstep(np.array([[2, 1.99, 0], [0, 2, 0], [0, 0, 2]]) * 1e-38, 20, np.float32, nforce=1)()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("invoke", 4), ("nvar", 1), ("ldcov", 4), ("nforce", -1), ("nstep", -2), ("istep", 2), ("nobs", 2)],
        *[("pin", np.nan), ("pout", -1), ("tol", 2), ("iprint", 3), ("ldcoef", 3), ("ldcovs", 4)],
        *[("level", [1, 1, 1, 1, 1]), ("level", [1, 1, 1, -1, -1]), ("level", [1, 1, 1, -2, -1])],
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_written(name, value):
    found = on(sample())
    with reported(5, 91, name.upper()):
        found(**{name: value})
    assert found.is_untouched()


@pytest.mark.parametrize(
    ("invoke", "iprint", "headings"),
    [
        (0, 0, []),
        (0, 1, ["Final model"]),
        (1, 1, []),
        (0, 2, ["Starting model", "Step 1: variable 2 leaves", "Final model"]),
    ],
)
def test_which_models_are_printed(capsys, invoke, iprint, headings):
    Rstep([[4, 0, 8], [0, 4, 1], [8, 1, 20]], 11, invoke=invoke, iprint=iprint)()
    assert re.findall(r"(.*)\. The response is variable 3", capsys.readouterr().out) == headings


def test_the_tables_go_to_the_output_unit(capsys):
    imsl.umach(-2, 0)
    try:
        Rstep([[4, 0, 8], [0, 4, 1], [8, 1, 20]], 11, iprint=1)()
    finally:
        imsl.umach(-2, 6)
    out, err = capsys.readouterr()
    lines = [" ".join(line.split()) for line in err.splitlines()]
    rows = ["Model 1 16 16 36 0.0002025", "Error 9 4 0.44444", "Total 10 20", "80 77.778 0.66667"]
    assert not out and {*rows, "1 2 0.33333 6 0.0002025 1"} <= set(lines)
    assert lines[-1].startswith("2 0.25 0.34233 0.7303 ")
