"""IMSL's pooled and partial covariances, and C Math, from C."""

import shutil

import pytest

from hosts import not_on_windows
from toolchain import PROGRAMS, build, library, run, tool


@pytest.mark.parametrize("precision", ["-DSINGLE", "-DDOUBLE"])
@pytest.mark.parametrize(
    "scenario",
    [
        "pooled_within_bounds",
        "pooled_allocated",
        "pooled_in_pieces_in_each_thread",
        "partial_within_bounds",
        "errors_write_nothing",
        "warnings_leave_results",
        "keyword_numbers",
    ],
)
def test_pooled_and_partial(scenario, precision):
    assert run(build("imsl_groups.c", precision), scenario).clean() == "finished\n"


@pytest.mark.parametrize(
    "scenario", ["within_bounds", "machine_constants", "errors_stay_apart", "print_settings_stay_apart"]
)
def test_c_math(scenario):
    assert run(build("imsl_math.c"), scenario).clean() == "finished\n"


def test_c_math_prints():
    lines = run(build("imsl_math.c"), "printing").clean().splitlines()
    rows = [" ".join(line.split()) for line in lines if line]
    assert rows == ["1.50 2.25", "0 1", "0 1.0 2.0", "1 4.0", "a 6", "b 2", "finished"]


def test_c_math_warns_and_stops_under_its_own_names():
    result = run(build("imsl_math.c"), "warning_then_stop")
    assert (result.status, result.out) == (1, "11111\n")
    assert "WARNING  Error IMSL_CONSTANT_VARIABLE from imsl_d_covariances" in result.err
    assert "TERMINAL Error from imsl_d_covariances" in result.err


def test_c_math_calls_back():
    assert run(build("imsl_math.c"), "callback").clean().startswith("3 11112 imsl_d_covariances There are")


@pytest.mark.parametrize(("standard", "suffix"), [("c89", ".c"), ("c17", ".c"), ("c++17", ".cpp")])
def test_one_program_includes_both_headers(standard, suffix, tmp_path):
    source = shutil.copy(PROGRAMS / "imsl_both_headers.c", tmp_path / f"both{suffix}")
    out = run(build(source, f"-std={standard}", "-pedantic")).clean()
    assert out.split() == ["1.0", "0.8", "2.5", "2.0"]


@not_on_windows("reads ELF. test_windows.py checks the symbols there")
def test_the_robust_routines_are_not_exported():
    symbols = run(tool("nm"), "--dynamic", library()).succeeded()
    assert "imsls_f_pooled_covariances" in symbols and "robust_cov" not in symbols and "rbcov" not in symbols
