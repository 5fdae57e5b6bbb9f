"""IMSL's C routines, called as their manual describes."""

import pytest

from toolchain import ROOT, build, run


@pytest.mark.parametrize("precision", ["-DSINGLE", "-DDOUBLE"])
@pytest.mark.parametrize(
    "scenario",
    [
        "sizes",
        "overflowing_sizes",
        "keywords",
        "null_pointers",
        "negative_weights",
        "warnings",
        "within_bounds",
        "allocated_results",
    ],
)
def test_arguments(scenario, precision):
    assert run(build("imsl_arguments.c", precision), scenario).clean() == "finished\n"


@pytest.mark.parametrize(
    ("program", "scenario"),
    [
        ("imsl_errors.c", "state"),
        ("imsl_errors.c", "settings"),
        ("threads.c", "imsl_state_is_per_thread"),
        ("imsl_support.c", "machine_constants"),
    ],
)
def test_scenario(program, scenario):
    assert run(build(program), scenario).clean() == "finished\n"


@pytest.mark.parametrize(
    ("scenario", "severity", "stops"),
    [
        ("terminal", "TERMINAL", True),
        ("fatal", "FATAL", True),
        ("warning", "WARNING", False),
        ("warning_set_to_stop", "WARNING", True),
        ("terminal_set_to_return", "TERMINAL", False),
        ("stop_with_a_call_at_exit", "TERMINAL", True),
    ],
)
def test_errors_print_and_the_worst_stop(scenario, severity, stops):
    result = run(build("imsl_errors.c"), scenario)
    assert (result.status, result.out) == ((1, "before\n") if stops else (0, "before\nfinished\n"))
    assert result.err.startswith(f"\n*** {severity}")
    assert "imsls_d_covariances" in result.err
    assert ("IMSLS_CONSTANT_VARIABLE" in result.err) == (severity == "WARNING")


def test_output_goes_to_the_callers_files(tmp_path):
    assert run(build("imsl_errors.c"), "own_files", cwd=tmp_path) == (1, "before\n", "")
    assert (tmp_path / "tables.txt").read_text() == "before\n\n 6   2\nafter\n"
    assert (tmp_path / "errors.txt").read_text().startswith("\n*** TERMINAL")


@pytest.mark.parametrize("scenario", ["callback", "callback_calls_again"])
def test_callback_replaces_printing_but_not_stopping(scenario):
    out = "3 11111 imsls_d_covariances\nbefore\n5 11002 imsls_d_covariances\n"
    assert run(build("imsl_errors.c"), scenario) == (1, out, "")


def test_callback_may_longjmp():
    out = run(build("imsl_errors.c"), "callback_jumps").clean()
    assert out == "before\n5 11002 imsls_d_covariances\nfinished\n"


def test_callback_may_throw():
    assert run(build("throwing_callback.cpp")).clean() == "caught 11002\n\n7.00\n"


def rows_of(table):
    return [" ".join(line.split()) for line in table.split("|") if line.strip()]


def test_every_printer_keyword():
    lines = run(build("imsl_support.c"), "printer_keywords").clean().splitlines()
    assert [rows_of(line) for line in lines] == [
        ["1 2", "1 5 6", "2 7 8"],
        ["0 1", "0 5 7", "1 6 8"],
        ["5 6", "8 9"],
        ["5", "7 8"],
        ["5 6", "8"],
        ["7"],
        ["6"],
        ["corner left right", "%s 005 006", "%n 007 008"],
        [],
        ["5 6"],
        ["finished"],
    ]


def test_a_narrow_page_wraps_the_table():
    out = run(build("imsl_support.c"), "page_and_options").clean()
    assert rows_of(out.replace("\n", "|")) == ["1 2", "5.006 3.428", "3 4", "1.462 0.246", "finished"]


@pytest.mark.parametrize("standard", ["c89", "c99", "c2x"])
def test_header_suits_old_and_new_c(standard):
    source = ROOT / "examples" / "c" / "correlations.c"
    out = run(build(source, f"-std={standard}", "-pedantic")).clean()
    assert out == source.with_suffix(".expected").read_text()
