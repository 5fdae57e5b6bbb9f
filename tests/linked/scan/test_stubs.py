"""`scan --stubs`: a compiler that is given the stubs checks the calls."""

import pytest

from corrshim._registry import exports
from scanning import fixed, output, write
from toolchain import FORTRAN, compiler, run


def check(folder, name, *options):
    status, text = output("--stubs", *options, folder / name)
    assert status == 0
    write(folder, {"stubs.inc": text})
    own = run(*compiler(FORTRAN), "-print-file-name=finclude").clean().strip()
    flags = [
        "-fsyntax-only",
        "-nostdinc",
        "-fpre-include=stubs.inc",
        f"-I{own}",
        f"-fintrinsic-modules-path={own}",
    ]
    return run(*compiler(FORTRAN), *flags, name, cwd=folder)


@pytest.mark.parametrize("name", ["a.f", "a.f90"])
@pytest.mark.parametrize(
    ("real", "integer", "options", "complaint"),
    [
        ("DOUBLE PRECISION", "INTEGER", [], None),
        ("DOUBLE PRECISION", "INTEGER*8", ["--ilp64"], None),
        ("REAL", "INTEGER", [], "passed REAL(4) to REAL(8)"),
        ("DOUBLE PRECISION", "INTEGER*8", [], "passed INTEGER(8) to INTEGER(4)"),
        ("DOUBLE PRECISION", "INTEGER", ["--ilp64"], "passed INTEGER(4) to INTEGER(8)"),
    ],
)
def test_the_compiler_checks_calls(name, real, integer, options, complaint, tmp_path):
    declarations = fixed("USE, INTRINSIC :: IEEE_ARITHMETIC", f"{real} R(3)", f"{integer} M, IFAIL")
    write(tmp_path, {name: declarations + fixed("CALL G02BWF(M, R, IFAIL)", "END")})
    result = check(tmp_path, name, *options)
    assert result.status == bool(complaint)
    assert complaint in result.err if complaint else result.err == ""


def test_the_compiler_checks_a_functions_type(tmp_path):
    assert "Return type mismatch" in check(write(tmp_path, {"a.f": fixed("X = X02AJF()", "END")}), "a.f").err


@pytest.mark.parametrize(("real", "status"), [("REAL*8", 0), ("REAL", 1)])
def test_the_compiler_checks_the_callers_function(real, status, tmp_path):
    text = fixed(f"{real} F", "REAL*8 A, B", "EXTERNAL F", "CALL DZBREN(F, 0D0, 0D0, A, B, N)", "END")
    assert check(write(tmp_path, {"a.f": text}), "a.f").status == status


@pytest.mark.parametrize("flags", [["-ffixed-form"], ["-ffree-form"], ["-ffixed-line-length-132"]])
def test_every_stub_compiles(flags, tmp_path):
    names = [symbol[:-1] for export in exports() for symbol in export.symbols if symbol.endswith("_")]
    write(tmp_path, {"a.f90": "".join(f"call {name}\n" for name in names) + "end\n"})
    text = output("--stubs", tmp_path)[1]
    assert text.count("      end\n") == len(names)
    if "-ffixed-line-length-132" in flags:
        text = text.replace("&\n", "\n")
    run(*compiler(FORTRAN), "-fsyntax-only", *flags, write(tmp_path, {"s.f": text}) / "s.f").clean()
