"""NAG's rank correlations, from Fortran 77 and C."""

import numpy as np
import pytest

from published import cases_of
from toolchain import build, run

# IFAIL, RR, the second column of X, NCASES, INCASE and CNT. A 9 is padding, or was not set.
FIVE_ROUTINES = """\
0 1.00 0.60 9.00 0.80 1.00 9.00  2  1  4  3  5  1  9 9 999999 999999
0 1.00 0.60 9.00 0.80 1.00 9.00  2  1  4  3  5  0  9 5 111110 999999
0 1.00 0.60 9.00 0.60 1.00 9.00 22 11 44 33 55  1  9 9 999999 999999
0 1.00 0.80 9.00 0.80 1.00 9.00 22 11 44 33 55  1  9 5 111110 999999
0 1.00 0.60 9.00 0.80 1.00 9.00 22 11 44 33 55  1  9 5 999999 659559
"""

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


@widths
def test_fortran_under_every_name(options):
    program = build("nag_rank.f", "-ffpe-trap=invalid,zero,overflow", options=options)
    assert run(program).clean() == FIVE_ROUTINES * 3


@widths
@pytest.mark.parametrize("scenario", ["selection", "error_exits", "overwriting"])
def test_c_between_guard_pages(scenario, options):
    assert run(build("nag_rank.c", options=options), scenario).clean() == "finished\n"


@pytest.mark.parametrize("case", cases_of("nag-c", "g02brc"))
def test_published_example(case):
    x = np.array(case["inputs"]["x"])
    printed = run(build("nag_rank.c", options=()), *x.shape, *x.flat).clean().split()
    expected = np.ravel(case["expected"]["corr"])
    np.testing.assert_allclose(np.array(printed, float), expected, rtol=0, atol=case["abs_tol"])
