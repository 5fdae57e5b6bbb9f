"""`scan --check`: Fortran 77 calls, as old programs make them, against the routines' argument types."""

import os
import shlex

import pytest

from corrshim._abi.arguments import SUBROUTINE, Argument
from corrshim._platform import system
from corrshim._registry import exports
from corrshim._scan.stubs import fortran_type
from hosts import not_on_windows
from scanning import fixed, output, report, write
from toolchain import FORTRAN, compiler

CALL = "CALL G02BWF(M, R, IFAIL)"
DOUBLE, SINGLE = "DOUBLE PRECISION R(3)", "REAL R(3)"
REAL_R = "argument 2, R, is REAL(4), and must be REAL(8)"


@pytest.fixture(autouse=True)
def in_the_programs_folder(tmp_path, monkeypatch):
    compiler(FORTRAN)
    monkeypatch.delenv("FFLAGS", raising=False)
    (tmp_path / "my program").mkdir()
    monkeypatch.chdir(tmp_path / "my program")


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Gives the exit status and the reasons, and sees that the program's folder is left as it was."""

    def run(files, flags="", *arguments):
        monkeypatch.setenv("FFLAGS", flags)
        folder = write(tmp_path / "my program", {"a.f": files} if isinstance(files, str) else files)
        before = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
        result = report("--check", *(arguments or ["."]))
        assert {path: path.stat().st_mtime_ns for path in folder.rglob("*")} == before
        run.found = result["check"]
        return result["exit_status"], [
            f["reason"] for f in run.found["mismatches"] + run.found["not_checked"]
        ]

    return run


def program(*declarations):
    return fixed(*declarations, CALL, "END")


def wide(left, right):
    return f"      {left:66}{right}\n"


def module(text):
    return f"module kinds\n{text}\nend module\n"


# Each program is right with DOUBLE PRECISION for TYPE, and has one mismatch with REAL.
PROGRAMS = {
    "free form": {"a.f90": "TYPE :: r(3)\ncall g02bwf(m, &\n r, ifail)\nend"},
    "free form in .f": {"a.f": "program p\nTYPE :: r(3)\ncall g02bwf(m, &\n r, ifail)\nend\n"},
    "other suffix": {"A.FOR;3": program("TYPE R(3)").replace("\n", "\r") + "\x1a"},
    "past column 72": {"a.f": fixed("TYPE R(3)") + wide("CALL G02BWF(M,", "R, IFAIL)") + fixed("END")},
    "sequence numbers": {
        "a.f": "".join(f"      {s:66}ABC00010\n" for s in ("IMPLICIT REAL*BYTES (R)", CALL, "END"))
    },
    "tabs": {"a.f": "\tTYPE R(3)\n\tCALL G02BWF(M,\n\t1 R, IFAIL)\n\tEND\n"},
    "scalar for an array": {"a.f": program("TYPE R")},
    "element": {"a.f": fixed("TYPE R(3, 3)", "IF (M .GT. 0) CALL G02BWF(M + 1, R(1, 2), IFAIL)", "END")},
    "include elsewhere": {"src/a.f": program("INCLUDE 'R.INC'"), "in c/r.inc": fixed("TYPE R(3)")},
    "call in an include": {"a.f": fixed("TYPE R(3)", "INCLUDE 'b/c.inc'", "END"), "b/c.inc": fixed(CALL)},
    "link header": {"a.f": program("INCLUDE 'link_fnl_shared.h'", "TYPE R(3)")},
    "preprocessor": {"a.F": '#include "t.h"\n' + program("T R(3)"), "t.h": "#define T TYPE\n"},
    "directives in .f": {"a.f": "#if 0\n      INTEGER R\n#else\n      TYPE R\n#endif\n" + program()},
    "macro": {"a.F90": "#define RUN(x) call g02bwf(m, x, ifail)\nTYPE r(3)\nRUN(r)\nend\n"},
    "modules in any order": {
        "a.f90": "use middle\ncall g02bwf(m, r, ifail)\nend\n",
        "b.f90": "module middle\nuse kinds\nend module\n",
        "c.f": fixed("MODULE KINDS", "TYPE R(3)", "END MODULE"),
        "kinds.mod": "of an older build",
    },
    "call in a module": {
        "a.f90": module(
            "real(8), external :: x02ajf\ncontains\nsubroutine s\nTYPE r(3)\nx = x02ajf()\n"
            + CALL
            + "\nend subroutine"
        )
        + "use kinds\ncall s\nend\n"
    },
    "USE left out": {"a.F": f"#ifdef NAG\n{fixed('USE NAG_LIBRARY')}#endif\n" + program("TYPE R(3)")},
    "submodule": {
        "a.f90": "submodule (kinds) s\ncontains\nmodule procedure p\n"
        + CALL
        + "\nend procedure\nend submodule\n",
        "b.f90": module("TYPE r(3)\ninterface\nmodule subroutine p\nend subroutine\nend interface"),
    },
    "beside our modules": {"a.f": program("USE NAG_PRECISIONS", "TYPE R(3)")},
    "its own mismatches": {
        "a.f": program("TYPE R(3)", *["CALL OWN(R, 1)", "CALL OWN(1)", "X = F(1)"] * 30)
        + fixed("SUBROUTINE OWN(I)", "COMMON /F/ Y", "END", "INTEGER FUNCTION F(X)", "F = 1", "END")
    },
    "old extensions": {
        "a.f": "D     PRINT *, 1\n"
        + program("TYPE R(3)", "LOGICAL L", "DATA I$ /Z'FFFFFFFF'/", "TYPE_ *, I$", "IF (L .EQ. 1) PAUSE")
    },
    "another unit is rejected": {"a.f": fixed("SUBROUTINE S", "REAL*3 X", "END") + program("TYPE R(3)")},
    "its own interface": {
        "a.f90": "use kinds\nTYPE r(3)\ncall g02bwf(m, r, ifail)\nend\n",
        "b.f90": module(
            "integer, parameter :: wp = BYTES\ninterface\nsubroutine g02bwf(m, r, ifail)\nimport\n"
            "integer, intent(in) :: m\nreal(wp), intent(inout) :: r(m, *)\nend subroutine\nend interface"
        ),
    },
}


@pytest.mark.parametrize("case", PROGRAMS)
def test_real_for_double_precision(case, check):
    for name, size, expected in [("DOUBLE PRECISION", "8", (0, [])), ("REAL", "4", (1, [REAL_R]))]:
        files = {
            file: text.replace("TYPE ", f"{name} ").replace("TYPE\n", f"{name}\n").replace("TYPE_", "TYPE")
            for file, text in PROGRAMS[case].items()
        }
        assert (
            check(
                {
                    file: text.replace("BYTES ", f"{size:6}").replace("BYTES", size)
                    for file, text in files.items()
                }
            )
            == expected
        )
        assert check.found["checked"]


@pytest.mark.parametrize(
    ("statements", "reasons"),
    [
        (["REAL*8 R", "CALL G02BWF(M, R, FAIL)"], ["argument 3, IFAIL, is REAL(4), and must be INTEGER(4)"]),
        (["CALL G02BWF(M, 1D0)"], ["the number of arguments is 2, and must be 3"]),
        (["CALL G02BWF"], ["the number of arguments is 0, and must be 3"]),
        (["CALL G02BWF(M, 1D0, I, 1, 2)"], ["the number of arguments is more than 3, and must be 3"]),
        (["CALL G02BWF(M, 1D0, I); CALL G02BWF(M, 1., I)"], [REAL_R]),
        (["CALL G02BWE(M, 1D0, I)"], ["argument 2, R, is REAL(8), and must be REAL(4)"]),
        (["CALL X04BAF(6, 1)"], ["argument 2, REC, is INTEGER(4), and must be CHARACTER"]),
        (["X = X02AJF()"], ["it is taken for a function of type REAL(4), and is a function of type REAL(8)"]),
        (["CALL X02AJF"], ["it is taken for a subroutine, and is a function of type REAL(8)"]),
        (["I = G02BWF(M, 1D0, I)"], ["it is taken for a function of type REAL(4), and is a subroutine"]),
        (["IMPLICIT REAL*8 (A-H,O-Z)", "X = X02AJF() + DMACH(4)"], []),
        (["IMPLICIT REAL*8 (A-H,O-Z)", "X = X02AJF(0D0)"], []),
        (
            ["CALL G02BWF(4HABCD, 1D0, I)"],
            ["argument 1, M, is a Hollerith constant or a procedure, and must be INTEGER(4)"],
        ),
        (
            ["INTERFACE", "FUNCTION X02AJF()", "END", "END INTERFACE", "X = X02AJF()"],
            ["it is taken for a function of type REAL(4), and is a function of type REAL(8)"],
        ),
        (
            ["INTERFACE", "SUBROUTINE G02BWF(M, R, I)", "REAL*8 R(:)", "END", "END INTERFACE", DOUBLE, CALL],
            ["the interface has an assumed shape, VALUE, POINTER or ALLOCATABLE, and must pass addresses"],
        ),
    ],
)
def test_other_mismatches(statements, reasons, check):
    assert check(fixed(*statements, "END")) == (len(reasons), reasons)


ROOT = "CALL DZBREN(F, 0D0, 0D0, A, B, N)"
NOT_F = "argument 1, F, is {}, and must be a function of type REAL(8)"
OWN_ROOT = ["INTERFACE", "SUBROUTINE DZBREN(F, E, R, A, B, N)", "REAL*8 E, R, A, B"]
OWN_F = ["INTERFACE", "REAL*8 FUNCTION F(X)", "END", "END INTERFACE"]
END_ROOT = ["END", "END INTERFACE", "REAL*8 A, B, F", "EXTERNAL F", ROOT]


@pytest.mark.parametrize(
    ("statements", "reasons"),
    [
        (["REAL*8 A, B, F", "EXTERNAL F", ROOT], []),
        (["REAL*8 A, B", "EXTERNAL F", ROOT], []),
        (["REAL*8 A, B", "INTRINSIC DSIN", ROOT.replace("F", "DSIN")], []),
        (["REAL*8 A, B", "REAL F", "EXTERNAL F", ROOT], [NOT_F.format("a function of type REAL(4)")]),
        (["REAL*8 A, B", "EXTERNAL F", "CALL F", ROOT], [NOT_F.format("a subroutine")]),
        (["REAL*8 A, B, F", ROOT], [NOT_F.format("REAL(8)")]),
        (["REAL*8 A, F", "EXTERNAL F", ROOT], ["argument 5, B, is REAL(4), and must be REAL(8)"]),
        ([*OWN_ROOT, *OWN_F, *END_ROOT], []),
        ([*OWN_ROOT, "REAL, EXTERNAL :: F", *END_ROOT], [NOT_F.format("a function of type REAL(4)")]),
    ],
)
def test_the_callers_function(statements, reasons, check):
    files = {"a.f": fixed(*statements, "END"), "f.f": fixed("FUNCTION F(X)", "END")}
    assert check(files) == (len(reasons), reasons)
    assert check.found["checked"]


@pytest.mark.parametrize(
    ("declaration", "reasons"),
    [("EXTERNAL UCV", []), ("SAVE", ["argument 1, UCV, is REAL(8), and must be a subroutine"] * 2)],
)
def test_the_callers_subroutine_passed_twice(declaration, reasons, check):
    call = "CALL G02HMF(UCV,R,I,N,M,X,N,C,A,W,T,B,B,K,K,B,K,W,I)"
    text = fixed("IMPLICIT REAL*8 (A-H,O-Z)", declaration, call, call, "END")
    assert check({"a.f": text, "ucv.f": fixed("SUBROUTINE UCV", "END")}) == (int(bool(reasons)), reasons)


@pytest.mark.parametrize("wrong", [False, True])
def test_every_argument_of_every_routine_is_checked(wrong, check):
    lines, expected = [], set()
    for export in exports():
        for name in (symbol[:-1] for symbol in export.symbols if symbol.endswith("_")):
            kinds, returns = export.routine.positional, export.routine.returns
            typed = {i: kind for i, kind in enumerate(kinds.values()) if kind.type is not SUBROUTINE}
            types = {i: fortran_type(kind, export, False).replace("*", "1") for i, kind in typed.items()}
            lines += [f"subroutine s{len(lines)}"]
            lines += [f"{'complex' if wrong else type} a{i}" for i, type in types.items()]
            lines += [f"external a{i}" for i, kind in enumerate(kinds.values()) if kind.is_procedure]
            call = f"{name}({', '.join(f'a{i}' for i in range(len(kinds)))})"
            if isinstance(returns, Argument):
                lines += [f"{fortran_type(returns, export, False)} {name}", f"print *, {call}", "end"]
            else:
                lines += [f"call {call}", "end"]
            checked = [each for each, kind in kinds.items() if not (kind.gives or kind.is_context)]
            expected |= {(name.upper(), argument.upper()) for argument in checked if wrong}
    expected -= {(name, "X") for name in ("X01AAF", "X01AAE", "NAGF_MATH_PI")}  # a dummy, which is never read
    callers_function = "function a0(x)\nend"
    assert check({"a.f90": "\n".join(lines), "f.f90": callers_function})[0] == wrong
    assert {(found["name"], found["argument"]) for found in check.found["mismatches"]} == expected


@pytest.mark.parametrize(
    ("declaration", "flags", "options", "status"),
    [
        (SINGLE, "-fdefault-real-8", [], 0),
        (DOUBLE, "-fdefault-real-8", [], 1),
        (DOUBLE, "-fdefault-real-8 -fdefault-double-8", [], 0),
        (DOUBLE, "-freal-8-real-16", [], 1),
        (DOUBLE, "-finteger-4-integer-8", [], 1),
        (DOUBLE, "", ["--ilp64"], 1),
        (DOUBLE, "-fdefault-integer-8", ["--ilp64"], 0),
        (SINGLE, "-w -std=legacy -fallow-argument-mismatch -fdiagnostics-format=json", [], 1),
        (DOUBLE, "-O2 -Wall -Werror -pedantic -std=f95 -c -o a.o -cpp -MD -MF a.d -J. -save-temps", [], 0),
        (DOUBLE, "-ffree-form", [], 0),
        (DOUBLE, "-r8", [], 2),
        (DOUBLE, "'-I", [], 2),
    ],
)
def test_flags(declaration, flags, options, status, check):
    assert check(program(declaration), flags, *options, ".")[0] == status


def test_flags_choose_the_include_file_and_the_branch(check):
    files = {"src/a.f": program("INCLUDE 'r.inc'"), "s p/r.inc": fixed(SINGLE), "dp/r.inc": fixed(DOUBLE)}
    assert check(files, '-I "s p"', "src") == (1, [REAL_R])
    assert check(files, "-Idp", "src") == (0, [])
    assert check(files, "", ".")[0] == 2
    files = {
        "b.F": f"#ifdef SP\n{fixed('CALL G02BWF(M, 1., I)')}#else\n{fixed(DOUBLE, CALL)}#endif\n      END\n"
    }
    assert check(files, "-D SP", "b.F") == (1, [REAL_R])
    assert check(files, "", "b.F") == (0, [])
    assert [call["line"] for call in check.found["left_out"]] == [2]


@pytest.mark.parametrize("line", [fixed("INCLUDE 'c.inc'"), '#include "c.inc"\n'])
def test_a_mismatch_in_a_file_that_only_the_scan_found_is_placed_there(line, check):
    check({"src/a.F": fixed(SINGLE) + line + fixed("END"), "in c/c.inc": "C\n" + fixed(CALL)})
    places = [(found["file"], found["line"]) for found in check.found["mismatches"]]
    assert places == [(os.path.join(".", "in c", "c.inc"), 2)]


def test_flags_settle_what_column_73_holds(check):
    text = wide("DOUBLE PRECISION X", ", R(3)") + program()
    status, (reason,) = check(text)
    assert (status, "past column 72" in reason) == (2, True)
    assert check(text, "-ffixed-line-length-132") == (0, [])
    assert check(text, "-ffixed-line-length-72") == (1, [REAL_R])


@pytest.mark.parametrize(
    ("files", "reason"),
    [
        (program(DOUBLE, "INTEGER*8 M,, IFAIL"), "gfortran rejects ./a.f:2"),
        (program(DOUBLE, "INCLUDE 'absent.inc'"), "absent.inc"),
        (program("USE ABSENT", DOUBLE), "absent.mod"),
        (fixed("CALL G02BWF(M,, R)", "END"), "gfortran rejects ./a.f:1"),
        (fixed("EXTERNAL G02BWF", "CALL S(G02BWF)", "END", "SUBROUTINE S(F)", "END"), "as an argument"),
        (fixed("CALL G02BWF(M, %VAL(L), I)", "END"), "%VAL"),
        (f"#ifdef NAG\n{fixed(CALL)}#endif\n{fixed('END')}", "leave out every call"),
        (f"D     {CALL}\n{fixed('END')}", "leave out every call"),
        ({"a.f": program("USE KINDS"), "b.f90": module("real*3 r")}, "no module KINDS of ./b.f90:2"),
        ({"a.f": program("USE KINDS"), "b.f90": module(DOUBLE), "c.f90": module(SINGLE)}, "is in both"),
        (
            {"a.f90": module("use other") + program("USE KINDS"), "b.f90": "module other\nuse kinds\nend"},
            "each need a module",
        ),
        ({"a.c": "int main() { g02bwf_(&m, r, &ifail); }"}, "only Fortran source"),
        ({"a.c": "#include <nag.h>\nint main() { g02bwf_(&m, r, &i); dcorvc_(&i); }"}, "only Fortran source"),
        ({"a.c": "#include <nag.h>\nextern void g02bwf_();\nint main() { g02bwf_(&m, r, &i); }"}, "your own"),
    ],
)
def test_what_cannot_be_checked_is_no_all_clear(files, reason, check):
    status, (given,) = check(files)
    assert (status, check.found["checked"]) == (2, [])
    assert reason in given.replace(os.sep, "/")


@pytest.mark.parametrize(
    ("script", "status", "reason"),
    [
        (None, 2, "was not found"),
        ("echo ifx 2025", 2, "is not gfortran"),
        (
            'test "$1" = -dumpversion && echo 8.5.0 || echo GNU Fortran',
            2,
            "is gfortran 8, and the check needs 10",
        ),
        ('exec {} -w "$@"', 2, "planted"),
        ('case "$*" in *copy*) kill -9 $$;; esac; exec {} "$@"', 2, "status -9"),
        ('test "$LC_ALL $LANGUAGE" = "C C" && exec {} "$@"', 1, REAL_R),
    ],
)
@not_on_windows("the stand-ins are shell scripts")
def test_other_compilers(script, status, reason, check, tmp_path, monkeypatch):
    if script:
        (tmp_path / "f c").write_text("#!/bin/sh\n" + script.format(shlex.join(compiler(FORTRAN))))
        os.chmod(tmp_path / "f c", 0o755)
    monkeypatch.setenv("FC", shlex.quote(str(tmp_path / "f c")))
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    monkeypatch.setenv("LANGUAGE", "de")
    found, (given,) = check(program(SINGLE))
    assert (found, reason in given) == (status, True)


def test_a_functions_type_may_come_from_another_file(check):
    files = {"a.f": fixed("USE KINDS", "X = X02AJF()", "END"), "b.f90": module("real, external :: x02ajf")}
    assert check(files) == (
        1,
        ["it is taken for a function of type REAL(4), and is a function of type REAL(8)"],
    )
    assert check({"b.f90": module("real(8), external :: x02ajf")}) == (0, [])
    rejected = fixed("SUBROUTINE S", "REAL*3 X", "END")
    files = {"a.f": rejected + fixed("INCLUDE 'x.inc'", "X = X02AJF()", "END"), "x.inc": fixed("REAL X02AJF")}
    assert check(files)[0] == 2


def test_a_function_is_checked_in_each_unit(check):
    right = fixed("SUBROUTINE A", "REAL*8 X02AJF", "X = X02AJF()", "END")
    host = fixed("EXTERNAL X02AJF", "CONTAINS", "SUBROUTINE B", "X = X02AJF()", "END SUBROUTINE", "END")
    assert check(right) == (0, [])
    assert check(right + host)[0] == 1


def test_calls_through_our_modules_are_left_to_the_compiler(check):
    text = fixed("USE NAG_LIBRARY", "USE IMSL_LIBRARIES", DOUBLE, CALL, "X = X02AJF() + AMACH(1)", "END")
    assert check("#define PREPROCESSED\n" + text) == (0, [])


def test_flags_may_be_in_fc(check, monkeypatch):
    monkeypatch.setenv("FC", " ".join(f'"{word}"' for word in compiler(FORTRAN)) + " -w -fdefault-real-8")
    assert check(program(SINGLE)) == (0, [])


def test_the_report(check):
    check({"a.f": fixed(SINGLE, "CALL G02BWF(M,") + "     &  R, IFAIL)\n" + fixed("END")})
    place = {"name": "G02BWF", "file": os.path.join(".", "a.f"), "line": 2, "member": None}
    mismatch = place | {"position": 2, "argument": "R", "reason": REAL_R}
    assert check.found == {"checked": [place], "mismatches": [mismatch], "not_checked": [], "left_out": []}
    text = output("--check", "a.f")[1]
    assert f"wrong results):\n  G02BWF                  a.f:2\n      {REAL_R}\n" in text
    assert (text.startswith("Not ready"), "Mend the mismatches" in text) == (True, True)
    assert "IMSL's for DOUBLE PRECISION start with D" in " ".join(text.split())
    assert text.endswith("Fortran 77 calls: 1 checked, 1 mismatched, 0 not checked.\n")
    assert "-fdefault-integer-8" in output("--check", "--ilp64", "a.f")[1]
    status, text = output("--check", "absent.f")
    assert (status, text.endswith("The check is incomplete.\n")) == (2, True)


def test_the_verdict_says_if_calls_were_not_checked(tmp_path):
    write(tmp_path, {"a.f": fixed("CALL G02BWF(M, %VAL(L), I)", "END")})
    status, text = output("--check", "../a.f")
    assert (status, text.partition("\n")[0].endswith("could not be checked.")) == (2, True)


def test_a_plain_scan_mentions_the_check_only_for_fortran_77_calls(tmp_path):
    write(tmp_path, {"a.f": program(SINGLE), "b.f": program("USE NAG_LIBRARY")})
    assert [(status, "--check" in text) for status, text in map(output, ["../a.f", "../b.f"])] == [
        (0, True),
        (0, False),
    ]
    assert "check" not in report("../a.f")


def test_the_dummy_argument_of_x01aaf_may_have_any_type(check):
    assert check(fixed("DOUBLE PRECISION X01AAF, PI", "PI = X01AAF(0.0)", "END")) == (0, [])


def test_a_flag_in_fc_that_the_build_refuses_does_not_keep_our_modules_from_the_check(check, monkeypatch):
    monkeypatch.setenv("FC", system.join_command([*compiler(FORTRAN), "-fdefault-real-8"]))
    uses = "use nag_library, only: nag_wp\n"
    assert check({"a.f90": f"{uses}real :: r(3)\ncall g02bwf(2, r, ifail)\nend\n"}) == (0, [])
    assert check({"a.f90": f"{uses}real(4) :: r(3)\ncall g02bwf(2, r, ifail)\nend\n"}) == (1, [REAL_R])
