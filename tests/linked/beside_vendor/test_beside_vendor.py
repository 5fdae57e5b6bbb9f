"""The library without support routines, linked ahead of a mock vendor of our own."""

import re
from pathlib import Path

import pytest

from toolchain import build, compile_with, config, library, run, tool

PROGRAMS = Path(__file__).parent
BESIDE = ("--beside-vendor",)
C_OUTPUT = ["0.5 42 0", "42 30099 5 1", "43 103 5 1", "0.5 1"]
FORTRAN_OUTPUT = ["0.5 41  0", " 41 91  5", "1044", "0.5  0", "1"]


@pytest.fixture(scope="module")
def vendor():
    return compile_with(PROGRAMS / "beside_mock.c", ["-shared", "-fPIC"])


def link(source, vendor, options=BESIDE):
    kinds = ("--cflags", "--libs") if source.endswith(".c") else ("--fflags", "--flibs")
    return compile_with(PROGRAMS / source, [*config(*kinds, *options), vendor])


def exported(*options):
    listing = run(tool("nm"), "--dynamic", "--defined-only", library(*options)).succeeded()
    return {line.split()[-1] for line in listing.splitlines()}


@pytest.mark.parametrize(("source", "expected"), [("beside.c", C_OUTPUT), ("beside.f", FORTRAN_OUTPUT)])
def test_each_librarys_errors_arrive_under_its_own_names(vendor, source, expected):
    assert run(link(source, vendor)).clean().splitlines() == expected


def test_the_whole_library_would_hide_the_vendors_errors(vendor):
    assert run(link("beside.f", vendor, options=())).clean().splitlines()[:3] == [
        "0.5  0  0",
        " 91 91  5",
        "  44",
    ]
    assert run(link("beside.c", vendor, options=())).clean().splitlines()[0] == "0.5 0 0"


def test_unchanged_source_is_stopped_by_an_error_that_it_could_not_read(vendor):
    result = run(link("beside_unchanged.f", vendor))
    assert (result.status, result.out) == (1, "mock ERSET\n")
    assert "TERMINAL ERROR" in result.err


def test_the_statistics_are_exported_and_nothing_else_of_a_vendors():
    statistics = re.compile(
        r"g02\w+|imsls?_[fd]_\w*covariances|d?(corvc|c2rvc|covpl|c2vpl|pcorr|p2orr|rbcov|r2cov)_"
        r"|nagf?_\w*(corr|cov|sum_sqs|regress)\w*|\w*corrshim\w*"
    )
    # These are in NAG's correlation chapter, but are neighbours.
    regressions = {"g02daf_", "g02dae_", "nagf_correg_linregm_fit_", "g02dac", "nag_correg_linregm_fit"}
    regressions |= {"g02cac", "nag_simple_linear_regression", "nag_correg_linregs_const"}
    assert exported(*BESIDE) == set(filter(statistics.fullmatch, exported())) - regressions


@pytest.mark.parametrize("options", [(), BESIDE], ids=["whole", "beside"])
def test_our_own_names_work_with_no_vendor(options):
    lines = run(build("own_errors.f90", options=options)).clean().splitlines()
    assert lines == ["covariance 0.5  0  0", "refused 91  5", "error unit  6", "ifail  1"]
