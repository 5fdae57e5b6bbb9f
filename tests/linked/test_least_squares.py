"""Regression from the data, in linked programs. The expected values are exact, or were worked out by hand."""

import numpy as np
import pytest

from least_squares_oracles import LONGLEY, ExactFit
from toolchain import build, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

RLSE = "0.50 2.00 4.00 21.00 1.00\n"
RLINE = "1.50 4.00 0.50 3.50 0.33 7.00 0.87 1.12 1.58 1.00 16.00 2.00 5.00 0.00\n"
G02DAF = "F 3 1 4.00 0.50 2.00 4.00 0.87 1.00 1.00 1.00 -1.00 -1.00 1.00 0.75 0.75 0.75 0.75\n"
LEAST_NORM = "T 2 2 5.00 2.33 -0.83 3.17\n"
THROUGH_MODULES = """\
1.00 9.00 4.00 9.00 8.00 4.00
2.00 21.00 17.00
0.50 2.00 4.00 1.00
2.33 4.33 4.00
1.50 4.00 0.00 5.00
1.50 2.50
2.50 2.00
1.50 4.00
91 91 91 91 91 91
9.00 9.00 9.00 9.00 9.00
"""


@widths
def test_fortran_77_under_every_name(options):
    out = run(build("least_squares.f", "-ffpe-trap=invalid,zero,overflow", options=options)).clean()
    assert out.split() == (2 * RLSE + 2 * RLINE + 2 * G02DAF + LEAST_NORM).split()


@widths
def test_the_modules(options):
    assert run(build("least_squares_modules.f90", options=options)).clean().split() == THROUGH_MODULES.split()


@widths
def test_c_between_guard_pages(options):
    assert run(build("nag_least_squares.c", options=options), "by_hand").clean() == "finished\n"


@pytest.mark.parametrize("weights", [np.ones(16), np.arange(16) % 5 / 2], ids=["equal", "unequal"])
def test_longley_from_c(weights):
    x, y = LONGLEY
    expected, about_mean = [], ExactFit(x[:, :0], y, True, weights).rss
    for constant in (True, False):
        fit, freedom = ExactFit(x, y, constant, weights), weights.sum() - 1 - constant
        line = ExactFit(x[:, 5], y, constant, weights, freedom)
        expected += [*np.column_stack([fit.b, fit.se]).flat, fit.rss]
        expected += [*[0, *line.b][-2:], *[0, *line.se][-2:], 1 - line.rss / about_mean, line.rss, freedom]
    printed = run(build("nag_least_squares.c", options=()), *x.flat, *y, *weights).clean().split()
    np.testing.assert_allclose(np.array(printed, float), expected, rtol=1e-13)
