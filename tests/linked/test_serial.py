"""Serial correlation from linked programs. The values were worked out by hand."""

import pytest

from toolchain import build, run

# The two series deviate from their means by 1, -1, 0, 0 and by 0, 3, -3, 0. With r(1) = -1/2 alone,
# Bartlett's sum is (1 - 2/4)² + (-1/2)².
BY_POSITION = """\
 2  0.5000  0.5000  0.7500  0.5625  0.2500  0.5000
 1  0.7500  0.7500
 0  3.0000 -0.5000  1.0000 -0.5000  5.0000
 0  0.3333  1.0000
 0  1.0000  0.5000 -0.7500  9.0000 -0.7500  4.5000  9.0000
 0 -0.2500  1.5000 -2.2500 -0.7500  9.0000  9.0000  9.0000
 0  0.7071  1.0000 -0.5000  1.0000
 2  0.5000  0.5000  0.5000  0.5000

Mean     = 1
Variance = 0.5
 1  1.0000  0.5000 -0.2500  1.0000 -0.5000  0.6250  0.3536
 2  1.5000  0.3333  0.3536  0.2887
 1  1.0000 -0.5000  9.0000
"""


def test_fortran_77_under_every_name():
    assert run(build("serial.f", "-ffpe-trap=invalid,zero,overflow")).clean() == BY_POSITION


@pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])
def test_the_modules(options):
    assert run(build("serial_modules.f90", options=options)).clean() == ""


def test_a_programs_own_acf_wins():
    assert run(build("own_acf.f90")).clean() == " 0.500 0.500\n"


def test_c_between_guard_pages():
    assert run(build("serial.c")).clean() == "\nMean     = 1\nVariance = 8.66667\nfinished\n"
