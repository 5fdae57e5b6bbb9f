"""NAG's nearest correlation matrices, from Fortran and C."""

import pytest

from nearest_oracles import nearest_to_triangle
from toolchain import build, run

# IFAIL, X(2,1), the third column of X with its padding, and the last output; then ITER, ALPHA and EIGMIN.
SIX_ROUTINES = """\
0 {0:.4f} {1:.4f} {1:.4f} 1.0000 9.0000 0.0000
0 0.2800 0.8000 0.8000 1.0000 9.0000 0.0000
0 0.2800 0.8000 0.8000 1.0000 9.0000 0.0004
0 0.2800 0.8000 0.8000 1.0000 9.0000 0.4000
0 0.2800 0.8000 0.8000 1.0000 9.0000 0.4000
27 0.2000 0.7200
0 0.2800 0.8000 0.8000 1.0000 9.0000 0.4000
27 0.2000 0.7200
""".format(*nearest_to_triangle()[0, 1:])

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


@widths
def test_fortran_under_every_name(options):
    program = build("nag_nearest.f", "-ffpe-trap=invalid,zero,overflow", options=options)
    assert run(program).clean() == SIX_ROUTINES * 3


def test_through_the_module():
    assert run(build("nag_nearest_module.f90")).clean() == "1.00\n0.90\n0.80\n0.70\n0.50\n0.40\n"


@widths
@pytest.mark.parametrize("scenario", ["results", "error_exits"])
def test_c_between_guard_pages(scenario, options):
    assert run(build("nag_nearest.c", options=options), scenario).clean() == "finished\n"


def test_rank_and_factors_from_fortran():
    f = 0.28**2 + 0.55**2 + 0.6**2
    expected = f" 1.0000 1.0000 1.0000 9.0000 {f:.4f} 0.0000\n 0.9000 0.8000 0.5000 9.0000 1.0000 0.0000\n"
    assert run(build("nag_low_rank.f90", "-ffpe-trap=invalid,zero,overflow")).clean() == expected * 4


def test_rank_and_factors_from_c():
    assert run(build("nag_low_rank.c"), "everything").clean() == "finished\n"
