"""MXTXF, CHFAC and RSTEP from linked programs. The expected values were worked out by hand."""

import pytest

from toolchain import build, run

SUMS, FACTOR = [4, 0, 8, 9, 0, 4, 0, 9, 8, 0, 20, 9], [2, 0, 0, 9, 0, 2, 0, 9, 4, 0, 2, 9]
SCALE, HIST = [4, 4, 20], [0.5, -1, 0]
AOV = [1, 9, 10, 16, 4, 20, 16, 4 / 9, 36, 0.0002, 80, 700 / 9, 2 / 3, 9]
COEF = [2, 1 / 3, 6, 0.0002, 1, 0, 0.125**0.5, 0, 1, 1, 9, 9, 9, 9, 9]
COVS = [0.25, 0, 2, 9, 0, 4, 0, 9, 2, 0, 4, 9]


def test_by_position():
    printed = [float(word) for word in run(build("imsl_stepwise.f")).clean().split()]
    assert printed == pytest.approx([*SUMS, *FACTOR, 3, *SCALE, *HIST, 1, *AOV, *COEF, *COVS] * 2, abs=2e-5)


@pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])
def test_through_the_modules(options):
    out = run(build("imsl_stepwise.f90", options=options)).clean()
    assert out.split()[:7] == ["Final", "model.", "The", "response", "is", "variable", "3."]
