"""IMSL's Fortran routines from linked programs. The expected values were worked out by hand."""

import pytest

from toolchain import FORTRAN, ROOT, WARNINGS, build, compiler, config, in_dialect, new_folder, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

BY_POSITION = """\
  7.00  6.50  9.00  6.50  7.00  9.00  3.00  3.00  3.00  3  3  0
 14.00 13.00  9.00 13.00 14.00  9.00
 14.00 13.00  9.00 13.00 14.00  9.00  3.00  3.00  3.00  3  3  3  3  3  0
  1.00  0.93  9.00  0.93  1.00  9.00
  5.33  5.67  9.00  5.67  7.33  9.00  3.00  1.00  3.00  3.00  3.00  2.00  3  2  0
  7.00  6.50  9.00  6.50  7.00  9.00
  5.33  5.67  9.00  5.67  7.33  9.00  3.00  1.00  3.00  3.00  3.00  2.00  3  2  0
  4.00  3.00  3.00  9.00  0.00  0.50  0.50  0.00  3
  1.00  0.50  0.50  1.00  0.00  0.50  0.50  0.00  3
  4.00  3.00  3.00  9.00  0.00  0.50  0.50  0.00  3
  1.00  0.50  0.50  1.00  0.00  0.50  0.50  0.00  3
Single 1 2 1 2
Double 1 2 1 2
Whole 1 2 3 2
 T T F T
 *** WARNING  ERROR 14 from CORVC.  The variance is zero for variable 1.
 14  3
 92  5
"""
THROUGH_MODULES = """\
Section 1 2  1 6 6  2 1 2
Column  1 1.5  2 2.5
Row 1 2  1 6
Lower 1 2  1 5  2 7 8
Folded 1 2  1 5 6  2 7 8
"""


@widths
def test_every_routine_by_position(options):
    status, out, err = run(build("imsl_positional.f", options=options))
    assert (status, out.split()) == (1, BY_POSITION.split())
    assert err.startswith("\n *** TERMINAL ERROR 91 from CORVC.  On entry, LDX = 2 and NROW = 3.")


@widths
def test_every_module(options):
    result = run(build("imsl_modules.f90", options=options))
    assert result.succeeded().split() == THROUGH_MODULES.split()
    message = (
        "TERMINAL ERROR 91 from CORVC. The sizes given need COV to be at least 3 by 3, but it is 2 by 2."
    )
    assert result.err.replace("***", "").split() == message.split()


def test_a_parallel_loop_continues_what_a_serial_one_began():
    assert run(build("imsl_grid.f90", "-fopenmp")).clean() == "0\n"


def test_threads_are_apart():
    # The variance of 1 to n is n (n + 1) / 12.
    out = run(build("imsl_threads.f90", "-fopenmp")).clean()
    assert out.split() == ["0.0", "858.5", "3434.0", "7726.5", "14", "0", "0", "0"]


@widths
def test_the_modules_are_standard_and_free_of_warnings(options):
    sources = sorted((ROOT / "capi/fortran").rglob("*imsl*.f90")) + sorted(
        ROOT.glob("capi/fortran/imsl/*.f90")
    )
    flags = [*WARNINGS, "-std=f2018", "-fsyntax-only", config("--fflags", *options)[0]]
    assert len(sources) > 2
    run(*compiler(FORTRAN), *in_dialect(flags), *sources, cwd=new_folder()).clean()
