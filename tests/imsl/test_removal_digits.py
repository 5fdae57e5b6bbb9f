"""After any run of additions and removals, a variance has correct digits or finishing is an error."""

from fractions import Fraction

import pytest

from imsl_fortran import Corvc, Covpl, reported

pytestmark = pytest.mark.usefixtures("both_ways")

ROUTINES = {"corvc": lambda: Corvc(1, iwt=2), "covpl": lambda: Covpl(1, 1, ncol=2, igrp=0, iwt=2)}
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
