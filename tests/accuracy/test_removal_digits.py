"""After any additions and removals, a variance has six correct digits or finishing says that it may not."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from corrshim import imsl
from imsl_fortran import Corvc, Covpl, reported, unwarned
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")

ROUTINES = {"corvc": lambda: Corvc(1, iwt=2), "covpl": lambda: Covpl(1, 1, ncol=2, igrp=0, iwt=2)}
# COVPL's sums never go through a kernel, so once is enough for it.
WAYS = [("corvc", "kernels"), ("corvc", "reference"), ("covpl", "reference")]
both = pytest.mark.parametrize(("routine", "both_ways"), WAYS, indirect=["both_ways"])
KEPT = [[0.25, 56.8], [1.5, 0.7], [-1.0, 3.1]]


def fed(make, steps):
    """Each step adds a (value, weight), or removes it if it is held."""
    routine, held = make(), []
    routine(1)
    for row in steps:
        routine(2, [row], remove=row in held)
        held = [other for other in held if other != row] if row in held else [*held, row]
    assert held == KEPT
    return routine


def heavy_then_light(far, heavy, light):
    """Removing the heavy row spoils the light one's weight, and only later do distant rows arrive."""
    first, second = [far, heavy], [far + 1, light]
    return [first, second, first, *KEPT, second]


@pytest.mark.parametrize("make", ROUTINES.values(), ids=ROUTINES)
@pytest.mark.parametrize("history", [(1e7, 1e6 / 3, 1e-3), (2e9, 793.7, 3.9e-6)])
def test_an_error_left_in_a_weight_is_not_forgotten_when_rows_are_added(make, history):
    routine = fed(make, heavy_then_light(*history))
    with reported(4, 18):
        routine(3)


@pytest.mark.parametrize("make", ROUTINES.values(), ids=ROUTINES)
def test_the_same_history_on_a_mild_scale_is_accurate(make):
    rows = [(Fraction(x), Fraction(w)) for x, w in KEPT]
    mean = sum(w * x for x, w in rows) / sum(w for _, w in rows)
    variance = sum(w * (x - mean) ** 2 for x, w in rows) / 2
    assert fed(make, heavy_then_light(100.0, 1e3 / 3, 0.1))(3) == pytest.approx(float(variance), rel=1e-9)


def unweighted(routine, nvar, dtype=float):
    return Corvc(nvar, dtype) if routine == "corvc" else Covpl(nvar, 1, dtype, ncol=nvar, igrp=0)


def without(routine, kept, removed, dtype=float):
    running = unweighted(routine, 1, dtype)
    running(1, np.c_[[*kept, removed]])
    return running(3, [[removed]], remove=True).item()


THREE = [0.25, 1.5, -1]


@both
@pytest.mark.parametrize(("dtype", "removed", "error"), [(float, 1e4, 1e-7), (np.float32, 4e5, 1e-4)])
def test_a_modest_outlier_leaves_in_silence(routine, dtype, removed, error):
    assert without(routine, THREE, removed, dtype) == pytest.approx(1.5625, rel=error)
    assert imsl.iercd() == 0


@both
@pytest.mark.parametrize(("dtype", "removed"), [(float, 4e5), (float, 2e7), (np.float32, 2e7)])
def test_lost_digits_draw_a_warning(routine, dtype, removed):
    with reported(3, 18, "variable 1"):
        assert without(routine, THREE, removed, dtype) == pytest.approx(1.5625, rel=0.1)


@both
@pytest.mark.parametrize("kept", [THREE, [-1, 0, 1], [0, 0, 1]])
@pytest.mark.parametrize("removed", [1e9, -1e20, 1e300])
def test_values_that_are_dwarfed_are_a_fatal_error(routine, kept, removed):
    with reported(4, 18):
        without(routine, kept, removed)


@both
@pytest.mark.parametrize("dtype", [float, np.float32])
@pytest.mark.parametrize(("value", "removed"), [(0, 1), (1, 0), (0.1, 0.7), (0, 1e9), (1e6, 1e6 + 1)])
@pytest.mark.parametrize("rows", [3, 1000])
def test_a_variable_left_constant_has_no_variance_and_a_warning(routine, dtype, value, removed, rows):
    x = np.c_[[removed] + [value] * rows, np.arange(rows + 1) ** 2].astype(dtype)
    running = unweighted(routine, 2, dtype)
    running(1, x)
    with reported(3, 18, "variable 1:.*constant"):
        result = running(3, x[:1], remove=True)
    assert_allclose(result, [[0, 0], [0, np.var(x[1:, 1].astype(float), ddof=1)]], rtol=1e-7)
    assert_allclose(running.xmean.flat[0], x[1, 0], rtol=1e-13)


def test_its_correlations_are_nan_under_the_same_code():
    corvc = Corvc(2, icopt=2)
    corvc(1, [[1, 5], [0, 1], [0, 2]])
    with reported(3, 18):
        assert_allclose(corvc(3, [[1, 5]], remove=True), [[np.nan, np.nan], [np.nan, 1]])


@both
def test_a_variable_that_was_always_constant_is_no_cause_for_doubt(routine):
    assert (without(routine, [0.1] * 3, 0.1), imsl.iercd()) == (0, 0)


@both
def test_a_rolling_window_over_dry_spells(routine):
    random, days, width = np.random.default_rng(0), np.arange(150), 8
    rain = random.gamma(0.5, 200, len(days)).round(1) * (days % 50 < 25)
    rain[days % 50 == 45] = 0.001
    x = np.c_[rain, 1.7e9 + 86400 * days]
    running, copy = unweighted(routine, 2), unweighted(routine, 2)
    running(1, x[:width])
    for day in days[width:]:
        running(2, x[day : day + 1])
        copy.cov[...] = running(2, x[day - width : day - width + 1], remove=True)
        window = x[day - width + 1 : day + 1]
        with unwarned():
            result = copy(3)
        assert imsl.iercd() == (0 if window[:, 0].any() else 18)
        assert_allclose(result, Exact(window).covariance(), rtol=1e-8)
        assert_allclose(copy.xmean.ravel(), window.mean(axis=0), rtol=1e-10)


def test_groups_are_judged_together():
    covpl, dry = Covpl(1, 2), [[0, 1], [0, 1], [7, 1]]
    covpl(1, [*dry, [1, 2], [2, 2], [3, 2]])
    assert (covpl(3, dry[2:], remove=True).item(), imsl.iercd()) == (pytest.approx(2 / 3), 0)
    assert covpl.xmean.tolist() == [[0], [2]]
    covpl(1, [[1e9, 1], [-1e9, 1], [1, 2], [2, 2], [3, 2]])
    with reported(4, 18):
        covpl(3, [[1e9, 1], [-1e9, 1]], remove=True)


@both
@settings(max_examples=150)
@given(st.integers(0, 2**32), st.integers(0, 8), st.integers(0, 6), st.sampled_from([0, 1e9]))
def test_a_variance_without_a_warning_has_six_digits(routine, seed, decades, weight_decades, offset):
    random = np.random.default_rng(seed)
    values = random.normal(size=10) * 10 ** (decades * (np.arange(10) < 3) * random.random(10)) + offset
    rows = np.c_[values, 10 ** random.uniform(-weight_decades, weight_decades, 10)]
    running = ROUTINES[routine]()
    running(1, rows[:4])
    try:
        for row in range(4, 10):
            running(2, rows[row : row + 1])
            running(2, rows[row - 4 : row - 3], remove=True)
        with unwarned():
            result = running(3)
    except imsl.ImslError as error:
        assert error.code == 18 and decades + weight_decades > 4
        return
    assert imsl.iercd() in ((0, 18) if decades + weight_decades > 1 else (0,))
    if not imsl.iercd():
        assert_allclose(result, Exact(rows[6:, :1], weights=rows[6:, 1]).covariance(), rtol=1e-6)


@both
def test_whole_weights_cost_a_window_on_a_trend_nothing(routine):
    """Were they taken to be rounded, the error would be multiplied by the square of the long way."""
    rows, running = np.c_[np.arange(600), np.full(600, 3)], ROUTINES[routine]()
    running(1, rows[:2])
    for step in range(2, len(rows)):
        running(2, rows[step : step + 1])
        running(2, rows[step - 2 : step - 1], remove=True)
    running(2, [[4e3, 3], [4e3 + 1, 3]])
    assert running(3, rows[-2:], remove=True).item() == pytest.approx(1.5, rel=1e-7)
