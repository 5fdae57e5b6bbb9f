"""Linked programs and the kernels: no Python for small calls, and libraries of the first release."""

import shutil
import sys

import pytest

from corrshim._places import PACKAGE
from hosts import not_on_windows
from toolchain import FORTRAN, ROOT, build, compile_with, compiler, environment, run, tool

pytestmark = pytest.mark.usefixtures("with_kernels")

FIRST_RELEASE = "85e2290"
widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


@widths
@pytest.mark.parametrize(("reference", "python"), [(None, "F"), ("0", "F"), ("1", "T")])
@not_on_windows("asks /proc whether Python is loaded")
def test_small_fortran_calls_start_python_only_for_reference(options, reference, python):
    program = build("small_calls.f90", "-ffpe-trap=invalid,zero,overflow", options=options)
    assert run(program, env=environment(CORRSHIM_REFERENCE=reference)).clean() == f"Python: {python}\n"


@widths
@pytest.mark.parametrize(
    "scenario", ["on_a_small_stack", "a_row_of_a_huge_table", "a_success_clears_only_its_own_librarys_error"]
)
def test_small_c_calls(options, scenario):
    assert run(build("small_calls.c", options=options), scenario).clean() == "finished\n"


def test_a_whole_analysis_ends_the_finished_one_in_its_array():
    assert run(build("forgotten_analysis.f")).clean().split() == ["0", "0", "0", "92", "0", "12.0"]


@not_on_windows("the first release was for Linux")
def test_a_library_of_the_first_release_runs_and_gains_the_kernels_at_its_next_build(tmp_path):
    compiler(FORTRAN)
    archive, site = tmp_path / "first.tar", tmp_path / "compat"
    if run(tool("git"), "archive", "-o", archive, FIRST_RELEASE, "compat", "capi", cwd=ROOT).status:
        pytest.skip("needs the repository's history")
    run("tar", "xf", archive, cwd=tmp_path).succeeded()

    def corrshim(*arguments):
        env = environment(PYTHONPATH=site, CORRSHIM_HOME=tmp_path / "home")
        return run(sys.executable, "-m", "corrshim", *arguments, env=env, timeout=180).succeeded().split()

    flags = corrshim("config", "--fflags", "--flibs")
    small, stateful = (compile_with(source, flags) for source in ("small_calls.f90", "forgotten_analysis.f"))
    for old, new in ((site / "corrshim", PACKAGE), (tmp_path / "capi", ROOT / "capi")):
        shutil.rmtree(old)
        shutil.copytree(new, old)
    assert run(small).clean() == "Python: T\n"
    assert run(stateful).clean().split() == ["0", "0", "0", "92", "0", "12.0"]
    corrshim("build")
    assert run(small).clean() == "Python: F\n"

    # The library names the package's kernels, not a copy: an install without them only costs time.
    next((site / "corrshim").glob("*kernels.so")).unlink()
    assert run(small).clean() == "Python: T\n"
