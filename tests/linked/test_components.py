"""Principal components, canonical analysis and packing, in linked programs. Values are worked by hand."""

import numpy as np
import pytest

from padded import assert_published
from published import cases_of
from toolchain import build, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

G03ACF = "1 1 2 3  0.87 3.00 1.00 3.47 1.00 0.06  1.10  -1.64 1.10\n"
G03ADF = "0.80 0.64 1.00 2.55 1.00 0.11  -0.63 -0.63\n"
G03AAF = "4.50 0.50 0.90 0.10 0.90 1.00 2.55 0.00 2.00 0.00 0.28 0.00  0.71 0.71 -0.71 0.71  -2.12 0.71\n"
F01ZAF = "10.00 9.00 9.00 8.00 10.00 9.00\n1.00 9.00 9.00 0.80 1.00 9.00\n1.00 2.00 1.00 -1.00 -1.00\n"


@widths
def test_fortran_77_under_every_name(options):
    out = run(build("components.f", "-ffpe-trap=invalid,zero,overflow", options=options)).clean()
    assert out.split() == (3 * G03ACF + 3 * G03ADF + 3 * G03AAF + F01ZAF).split()


def test_the_module():
    out = run(build("components_module.f90", options=())).clean()
    assert " ".join(out.split()) == "2.50 10.00 1.80 0.20 0.71 -0.71 0.71 0.80 3.00"


@widths
def test_c_between_guard_pages(options):
    assert run(build("nag_components.c", options=options), "by_hand").clean() == "finished\n"


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "g03adc"))
def test_published_from_c(case):
    printed = run(build("nag_components.c", options=()), *np.ravel(case["inputs"]["z"])).clean().split()
    e, cvx, cvy = (part.reshape(2, -1) for part in np.split(np.array(printed[1:], float), [12, 16]))
    assert_published({"ncv": int(printed[0]), "e": e, "cvx": cvx, "cvy": cvy}, case)
