"""`corrshim compare` against the mock library as a DLL. test_compare.py has far more, for Linux."""

import json
import os
import subprocess
import sys

import pytest

import toolchain
from hosts import only_on_windows

pytestmark = only_on_windows("the mock is a DLL")

EXPECTED = {
    "nag-fortran/g02baf": "differ",
    "nag-fortran/g02bdf": "agree",
    "nag-fortran/g02bgf": "not built",
    "nag-fortran/g02bxf": "timed out",
    "nag-fortran/g02byf": "stopped",
    "imsl-c-stat/method-1": "differ",
}
HEADERS = f"-I{toolchain.ROOT / 'capi' / 'include'}"


@pytest.fixture(scope="module")
def mock(tmp_path_factory):
    library = tmp_path_factory.mktemp("vendor") / "Program Files" / "mock.dll"
    library.parent.mkdir()
    source = toolchain.ROOT / "tests/linked/compare/compare_data/mock.c"
    flags = ["-shared", "-static", "-DPLANTED=1", HEADERS]
    toolchain.run(*toolchain.compiler(toolchain.C), *flags, source, "-o", library).succeeded()
    return library


def compare(*arguments, mock, **variables):
    env = toolchain.environment(PATH=f"{mock.parent};{os.environ['PATH']}", **variables)
    return toolchain.run(sys.executable, "-m", "corrshim", "compare", *arguments, env=env, timeout=900)


def test_the_planted_faults_are_found_and_the_report_can_be_judged_again(mock, tmp_path):
    flags = subprocess.list2cmdline([HEADERS, str(mock), "-static"])
    libraries, report = [f"--nag-fortran={flags}", f"--imsl-c-stat={flags}"], tmp_path / "my report.json"
    result = compare(*libraries, "--timeout", "8", "--report", report, "--only", *EXPECTED, mock=mock)
    assert (result.status, result.err) == (1, "")
    assert {
        probe["name"]: probe["verdict"] for probe in json.loads(report.read_bytes())["probes"]
    } == EXPECTED
    assert "corrshim 12.25, vendor 16.25" in result.out
    compare("--results", tmp_path / "*.json", "--only", "nag-fortran/g02bdf", mock=mock).succeeded()


def test_corrshim_posing_as_the_vendor_is_refused(mock):
    flags = " ".join(toolchain.config("--cflags", "--libs"))
    result = compare(f"--imsl-c-stat={flags}", "--only", "method-1", mock=mock)
    assert (result.status, "ran corrshim itself" in result.err) == (2, True)


def test_a_library_that_the_compiler_links_in_does_not_answer_for_corrshim(mock, tmp_path):
    cc = subprocess.list2cmdline([*toolchain.compiler(toolchain.C), str(mock)])
    result = compare(
        f"--imsl-c-stat={HEADERS}", "--only", "method-1", mock=mock, CC=cc, CORRSHIM_HOME=tmp_path
    )
    assert "corrshim 12.25, vendor 16.25" in result.out, result
