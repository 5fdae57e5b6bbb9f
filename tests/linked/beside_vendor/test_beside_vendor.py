"""The library without support routines and neighbours, linked ahead of a mock vendor of our own."""

import os
import re
from pathlib import Path

import pytest

from corrshim._scan.coverage import Coverage
from hosts import not_on_windows
from mock_vendor import check_the_vendors_headers_are_found, check_the_vendors_modules_are_found
from toolchain import FORTRAN, build, compile_with, compiler, config, in_dialect, library, run, tool

PROGRAMS = Path(__file__).parent
BESIDE = ("--beside-vendor",)
C_OUTPUT = ["0.5 42 0", "42 30099 5 1", "43 103 5 1", "0.5 1"]
FORTRAN_OUTPUT = ["0.5 41  0", " 41 91  5", "1044", "0.5  0", "1"]


@pytest.fixture(scope="module")
def vendor():
    mock = compile_with(PROGRAMS / "beside_mock.c", ["-shared", "-fPIC"])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(mock.parent), prepend=os.pathsep)  # where Windows looks for it
        yield mock


def link(source, vendor, options=BESIDE):
    kinds = ("--cflags", "--libs") if source.endswith(".c") else ("--fflags", "--flibs")
    return compile_with(PROGRAMS / source, [*config(*kinds, *options), vendor])


def exported(*options):
    listing = run(tool("nm"), "--dynamic", "--defined-only", library(*options)).succeeded()
    return {line.split()[-1] for line in listing.splitlines()}


@pytest.mark.parametrize(("source", "expected"), [("beside.c", C_OUTPUT), ("beside.f", FORTRAN_OUTPUT)])
def test_each_librarys_errors_arrive_under_its_own_names(vendor, source, expected):
    assert run(link(source, vendor)).clean().splitlines() == expected


@not_on_windows("a DLL keeps to its own routines")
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


@not_on_windows("reads ELF. test_windows.py checks the symbols there")
def test_the_statistics_are_exported_and_nothing_else_of_a_vendors():
    statistics = re.compile(
        r"g02\w+|imsls?_[fd]_\w*covariances|d?(corvc|c2rvc|covpl|c2vpl|pcorr|p2orr|rbcov|r2cov)_"
        r"|nagf?_\w*(corr|cov|sum_sqs|regress)\w*|(?!corrshim_upper_|corrshim_stub_)\w*corrshim\w*"
    )
    # Some have such names too, as nag_tsa_auto_corr does.
    neighbours = {symbol for symbol, export in Coverage().symbols.items() if export.routine.neighbour}
    assert exported(*BESIDE) == set(filter(statistics.fullmatch, exported())) - neighbours


@pytest.mark.parametrize("options", [(), BESIDE], ids=["whole", "beside"])
def test_our_own_names_work_with_no_vendor(options):
    lines = run(build("own_errors.f90", options=options)).clean().splitlines()
    assert lines == ["covariance 0.5  0  0", "refused 91  5", "error unit  6", "ifail  1"]


@pytest.mark.parametrize("width", [(), ("--ilp64",)], ids=["lp64", "ilp64"])
def test_the_vendors_modules_and_routines_are_found_behind_ours(width):
    check_the_vendors_modules_are_found(config("--fflags", "--flibs", *BESIDE, *width))


def test_the_vendors_headers_are_found_behind_ours():
    check_the_vendors_headers_are_found(config("--cflags", *BESIDE))


def listed_modules():
    """Each module of modules.txt, with its names."""
    modules = {}
    for owners, names in re.findall(r"(?m)^(\w.*):(.*(?:\n .*)*)", (PROGRAMS / "modules.txt").read_text()):
        for module in owners.split():
            modules.setdefault(module, set()).update(names.split())
    return modules


def modules_folder():
    (folder,) = [Path(word[2:]) for word in config("--fflags", *BESIDE) if word.startswith("-I")]
    return folder


def test_the_modules_and_include_files_are_those_listed():
    built = {path.stem for path in modules_folder().glob("*.mod")}
    assert {name for name in built if not name.startswith("corrshim_")} | {"corrshim_errors"} == set(
        listed_modules()
    )
    assert {path.name for path in modules_folder().glob("*.h")} == {"link_fnl_shared.h", "link_fnl_static.h"}


def test_each_module_offers_the_names_listed_and_no_other_of_the_whole_librarys(tmp_path):
    """ONLY refuses a name that a module lacks, and a declaration refuses one that it has."""
    every_name = Coverage().fortran.offered
    assert {"iwkin", "dsyev", "corvc"} <= every_name
    lines = []
    for module, names in listed_modules().items():
        lines += [f"subroutine has_{module}", *(f"use {module}, only: {name}" for name in names), "end"]
        others = every_name - names - {module}
        lines += [
            f"subroutine lacks_{module}",
            f"use {module}",
            *(f"logical {name}" for name in others),
            "end",
        ]
    (tmp_path / "a.f90").write_text("\n".join(lines))
    run(
        *compiler(FORTRAN), *in_dialect(["-fsyntax-only"]), tmp_path / "a.f90", f"-I{modules_folder()}"
    ).succeeded()


def test_the_archive_has_code_for_the_listed_modules_alone():
    (folder, _) = [word[2:] for word in config("--flibs", *BESIDE) if word.startswith("-L")]
    listing = run(tool("nm"), "-P", "-g", Path(folder, "libcorrshim_f.a")).succeeded()
    defined = set(re.findall(r"(?m)^(\w+) [^U]", listing))
    assert any("corvc_int" in name for name in defined)
    assert {
        name for name in defined if not re.search("|".join(["corrshim", *listed_modules()]), name)
    } == set()
    symbols = Coverage().symbols
    called = set(re.findall(r"(?m)^(\w+) U", listing)) & symbols.keys()
    assert "dcorvc_" in called
    assert {name for name in called if symbols[name].routine.neighbour} == set()
