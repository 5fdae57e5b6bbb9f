"""NAG's Fortran routines, called as their manual describes."""

import pytest

from toolchain import build, run

SOFT = " ** NAG soft failure - control returned"
HARD = " ** NAG hard failure - execution terminated"
CORRELATIONS = """\
 Correlation matrix
          1       2       3
 1   1.0000  0.9908  0.9903
 2           1.0000  0.9624
 3                   1.0000
"""

failures = pytest.mark.parametrize(
    ("case", "routine", "code"),
    [
        ("size", "G02BWF", 1),
        ("variance", "G02BWF", 2),
        ("weight", "G02BUF", 4),
        ("uplo", "X04CCF", 1),
        ("lda", "X04CAF", 3),
    ],
)
runtimes = pytest.mark.parametrize("flags", [[], ["-static-libgfortran"]], ids=["shared", "static"])


def abnormal_exit(routine, code):
    return f" ** ABNORMAL EXIT from NAG Library routine {routine}: IFAIL ={code:6}"


@failures
def test_hard_failure_prints_and_stops(case, routine, code):
    result = run(build("ifail.f90"), case, 0)
    assert (result.status, result.err) == (1, "")
    assert result.out.splitlines()[-2:] == [abnormal_exit(routine, code), HARD]


@failures
def test_noisy_failure_prints_and_returns(case, routine, code):
    *details, last_but_one, last, returned = run(build("ifail.f90"), case, -1).clean().splitlines()
    assert [last_but_one, last, returned] == [abnormal_exit(routine, code), SOFT, f"returned {code}"]
    assert details
    assert all(line.startswith(" ** ") and len(line) <= 80 for line in details)


@failures
def test_quiet_failure_only_returns(case, routine, code):
    assert run(build("ifail.f90"), case, 1).clean() == f"returned {code}\n"


@pytest.mark.parametrize("entry", [0, -1, 1])
def test_success_clears_ifail(entry):
    assert run(build("ifail.f90"), "none", entry).clean() == "returned 0\n"


@runtimes
def test_output_goes_to_the_units_that_the_caller_opened(flags, tmp_path):
    assert run(build("units.f", *flags), cwd=tmp_path) == (1, "  6  6\n 11 12\n", "")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["errors.txt", "tables.txt"]
    assert (tmp_path / "tables.txt").read_text() == "before\n 100% (A) %s\n          1\n 1   0.5000\nafter\n"
    expected = ["before", abnormal_exit("G02BWF", 1), SOFT, "after", abnormal_exit("G02BWF", 1), HARD]
    assert [
        line for line in (tmp_path / "errors.txt").read_text().splitlines() if line in expected
    ] == expected


def test_a_table_that_cannot_be_written_is_not_lost_in_silence():
    result = run(build("unwritable_unit.f90"))
    assert (result.status, result.out) == (1, "")
    assert "unit 12" in result.err


@runtimes
@pytest.mark.parametrize(("m", "entry", "code"), [(1, 0, 0), (0, 1, 1)])
def test_silent_call_inside_the_callers_print(flags, m, entry, code):
    out = run(build("inside_print.f90", *flags), m, entry, timeout=10).clean()
    assert out == f"before\nreturned {code}\nafter\n"


@runtimes
def test_noisy_failure_inside_the_callers_print(flags):
    result = run(build("inside_print.f90", *flags), 0, -1, timeout=10)
    assert result.succeeded().endswith("returned 1\nafter\n")
    assert SOFT in result.out + result.err


@runtimes
def test_hard_failure_inside_the_callers_print(flags):
    result = run(build("inside_print.f90", *flags), 0, 0, timeout=10)
    assert result.status == 1
    assert result.out.startswith("before\n")
    assert "after" not in result.out
    assert HARD in result.out + result.err


def test_single_precision_and_long_names():
    # The sum of the weights and the means are those that G02BUF's example prints (g02bufe.r).
    part = " 1.8070 1.3299 0.3334 0.9874\n" + CORRELATIONS * 2
    assert run(build("other_names.f")).clean() == part * 2 + " 21 22\n"


@pytest.mark.parametrize(
    "scenario",
    [
        "sizes",
        "leading_dimensions",
        "overflowing_sizes",
        "options",
        "weights",
        "null_pointers",
        "unusable_diagonals",
    ],
)
def test_bad_input_gets_its_code(scenario):
    assert run(build("nag_arguments.c"), scenario).clean() == "finished\n"


@pytest.mark.parametrize(("scenario", "routine"), [("null_ifail", "G02BWF"), ("null_unit", "X04AAF")])
def test_an_error_with_no_ifail_to_carry_it_stops(scenario, routine):
    result = run(build("nag_arguments.c"), scenario)
    assert result.status == 1
    assert routine in (result.out + result.err).upper()


def test_nothing_is_touched_outside_the_arrays():
    table = " r\n          1       2\n 1   1.0000  0.8000\n 2           1.0000\n"
    assert run(build("nag_arguments.c"), "within_bounds").clean() == table * 4 + "finished\n"
