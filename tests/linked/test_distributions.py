"""The distribution functions and machine constants, from C and Fortran."""

import numpy as np
import pytest

from toolchain import build, environment, run

TRAPS = "-ffpe-trap=invalid,zero,overflow"
widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


def test_fortran_77_names():
    assert run(build("distributions.f", TRAPS)).clean() == "finished\n"


@widths
def test_modules(options):
    assert run(build("distribution_modules.f90", TRAPS, options=options)).clean() == "finished\n"


def test_c_functions():
    assert run(build("nag_distributions.c")).clean() == "finished\n"


def test_a_function_that_fails_inside_the_callers_print():
    result = run(build("distribution_modules.f90", TRAPS, options=()), "fail", timeout=20)
    assert result.status == 1
    assert result.out.splitlines()[:2] == ["noted 0.0", "went on NaN"]
    assert "finished" not in result.out
    headings = [line.split(".")[0].split()[1:] for line in result.err.splitlines() if "ERROR" in line]
    assert [" ".join(words) for words in headings] == [
        "NOTE ERROR 1 from CHIDF",
        "TERMINAL ERROR 91 from TIN",
        "TERMINAL ERROR 91 from DCHIDF",
    ]


@widths
@pytest.mark.usefixtures("with_kernels")
def test_the_kernels_start_no_python_and_agree_with_it(options):
    program = build("scalar_kernels.c", options=options)
    (*by_kernels, without), (*by_python, started) = (
        run(program, env=environment(CORRSHIM_REFERENCE=reference)).clean().splitlines() for reference in "01"
    )
    assert (without, started) == ("Python: 0", "Python: 1")
    for line, other in zip(by_kernels, by_python, strict=True):
        call, _, found = line.rpartition(" ")
        if any(name in call for name in ("nor", "g01", "s15")):  # Python has these from SciPy
            values = [float.fromhex(text) for text in (found, other.split()[-1])]
            np.testing.assert_allclose(*values, rtol=2e-13 if abs(values[0]) < 1e-30 else 2e-14, err_msg=call)
        else:
            assert line == other


def test_callers_habits():
    assert (
        run(build("callers_habits.f90")).clean() == "  0.50  0.50  1.00\n T T\n  0.50  0.75\n  0.50  0.50\n"
    )
