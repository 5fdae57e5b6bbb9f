"""UVSTA, RANKS, the sorts, G01AAF and G13ABF from linked programs. The values were worked out by hand."""

import pytest

from toolchain import build, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

# The data are 6, 1 and 2. The powers of their deviations sum to 14, 18 and 98. On two degrees of freedom
# the upper quartile of t is sqrt(2/3), and the quartiles of chi-squared are -2 log(1/4) and -2 log(3/4).
BY_POSITION = """\
 0  3.000  7.000  2.646  0.595 -1.500  1.000  6.000  5.000  0.882  3.000  9.000
 0  1.753  4.247  5.049 24.332
 4  4.000  1.500  3.000  1.500  4.000  3.000  3.000  3.000
 4  4.000  3.000  1.000  2.000
 4  1.000  1.000  2.000  6.000  1.000  1.000  2.000  6.000
 2 4 3 1
 4 1 3 2
 0  3.000  2.646  0.486 -2.000  1.000  6.000  3.000
 3  3.000  2.646  0.486 -2.000  1.000  6.000  3.000
 3  3.750  2.881  4.000
 0  3.000  7.000 -0.286 -0.214  0.383
 0  0.245  0.245
"""


def test_fortran_77_under_every_name():
    assert run(build("summaries.f", "-ffpe-trap=invalid,zero,overflow")).clean() == BY_POSITION


@widths
def test_the_modules(options):
    assert run(build("summary_modules.f90", options=options)).clean() == ""


def test_c_between_guard_pages():
    assert run(build("summaries.c")).clean() == "finished\n"
