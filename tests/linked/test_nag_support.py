"""NAG's headers, module, integer widths and support routines."""

import json
import sys

import numpy as np
import pytest

from hosts import ON_WINDOWS
from published import cases_of
from toolchain import CXX, FORTRAN, PROGRAMS, WARNINGS, build, compiler, config, environment, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

SUPPORT = """\
  1.0  1.0  1.0
 15  6  4  0
 ** First
 ** Second
 ** ABNORMAL EXIT from NAG Library routine MINE: IFAIL =    12
 ** NAG soft failure - control returned
 12 3.0 1.0 1.0 3.0 2.0 1.0
one
two
three
 b
       ab  cde
 ab   3.0  1.0
 1   3.0  2.0
   1   3.0
 d
         1    2
  ab   3.0
 cde   1.0  1.0
 1   1.0
 1   3.0
"""
TABLES = """\
 100%s
         1       2
 1   1.0000
 2   0.2000  1.0000
  x   0.1  0.2
 yy   0.4  0.5
         1       2       3
 1   0.1000  0.2000  0.3000
 2           0.4000  0.5000
 3                   0.6000
     x  yy   z
 1  0.1 0.2 0.4
 2      0.3 0.5
 3          0.6
"""


@widths
def test_support_routines(options):
    out = run(build("nag_support.f", options=options)).clean()
    assert out.startswith(SUPPORT)
    assert [out.count(text) for text in ("not the NAG Library", "single precision")] == [3, 1]


@widths
def test_the_module_needs_no_blas(options):
    out = run(build("nag_module.f90", "-std=f2008", options=options)).clean()
    assert out == "  2.5  2.0 10.0 15 T\n r\n          1       2\n 1   1.0000  0.4000\n 2           1.0000\n"


@widths
@pytest.mark.parametrize("standard", ["c89", "c17", "c++17"])
def test_headers_compile_cleanly(standard, options, tmp_path):
    flags = [f"-std={standard}", "-pedantic", "-O2", "-Wshadow", "-Wconversion"]
    if ON_WINDOWS and options and standard == "c89":
        pytest.skip("C89 has no format for a long long")
    if standard == "c++17":
        program = tmp_path / "program"
        source = ["-x", "c++", PROGRAMS / "nag_headers.c", *config("--cflags", "--libs", *options)]
        run(*compiler(CXX), *WARNINGS, *flags, *source, "-o", program).succeeded()
    else:
        program = build("nag_headers.c", *flags, "-Wstrict-prototypes", options=options)
    sizes = "8 552" if options else "4 544"
    assert run(program).clean().splitlines()[2:] == [" 1          -0.5000", " 2", f"2 0 1 {sizes}"]


def test_our_own_sources_compile_without_a_warning(tmp_path):
    strict = {"CC": "cc", "FC": "gfortran -std=f2018"}
    strict = {name: " ".join([command, *WARNINGS]) for name, command in strict.items()}
    compiler(FORTRAN)
    # The build would otherwise try again with the warnings off.
    script = (
        "from corrshim._build import fortran_compiler as f; f.RELAXATIONS = ('',); import corrshim.__main__"
    )
    result = run(sys.executable, "-c", script, "build", env=environment(CORRSHIM_HOME=tmp_path, **strict))
    assert "Fortran: " in result.clean()


@widths
@pytest.mark.parametrize("scenario", ["handler", "short_structure", "error_exits", "names", "allocators"])
def test_c_scenarios(scenario, options):
    assert run(build("nag_c_support.c", options=options), scenario).clean() == "finished\n"


@pytest.mark.parametrize(
    ("scenario", "status", "out"), [("null_fail", 1, ""), ("printing_fail", 0, "finished\n")]
)
def test_c_errors_print(scenario, status, out):
    result = run(build("nag_c_support.c", options=()), scenario)
    assert (result.status, result.out) == (status, out)
    assert "NE_INT_2:\n  On entry, order = 101 and pda = 2 and n = 3.\n" in result.err


def test_c_tables_go_to_stdout_or_are_appended_to_a_file(tmp_path):
    assert run(build("nag_c_support.c", options=()), "tables", cwd=tmp_path).clean() == TABLES + "finished\n"
    assert sorted((tmp_path / "table").read_text().splitlines()) == sorted(TABLES.splitlines() * 2)


def in_c(name, value):
    if isinstance(value, list):
        return f"(double[]){{{', '.join(map(str, np.ravel(value)))}}}"
    return "0" if value is None else json.dumps(value) if name in ("title", "error_name") else str(value)


def test_published_c_cases(tmp_path):
    statements, expected = [], []
    for case in cases_of("nag-c", "x04cac", "x04ccc", "x04ncc"):
        arguments = ", ".join(in_c(*item) for item in case["inputs"].items())
        if "return" in case["expected"]:
            statements.append(f'printf("%d\\n", {case["routine"]}({arguments}));')
            expected.append(str(case["expected"]["return"]))
        else:
            statements.append(f"{case['routine']}({arguments}, 0);")
            expected += case["expected"]["stdout"]
    source = tmp_path / "published.c"
    source.write_text("\n".join(["#include <nag.h>", "int main(void) {", *statements, "}"]))
    assert expected
    assert run(build(source)).clean().splitlines() == expected
