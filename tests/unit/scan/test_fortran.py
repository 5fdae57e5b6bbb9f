"""Fortran in both source forms. Each case is a program, and the `verdicts` expected of it."""

import pytest

from scanning import fixed, report, verdicts, write

END = fixed("END")
FIXED = {
    "comments": ("C     CALL A\nc     CALL B\n*     CALL C\n  !   CALL D\n      CALL E ! F(1)\n", "?E"),
    "split name": ("      CALL G02\nC between\n\n     1BA\n     !F(N)\n", "G02BAF"),
    "blanks in names": (fixed("C A L L G 02 b a f (N)", "X = X02 AJF ()"), "G02BAF X02AJF"),
    "zero continues nothing": ("      CALL A\n     0CALL B\n", "?A ?B"),
    "sequence numbers": (f"{'      CALL G02':72}MAIN0010\n{'     +BAF(N)':72}MAIN0020\n", "G02BAF"),
    "tags": (f"{'      CALL SOLVE':72}JS\n{'      X = 1':72}FIX\n", "?SOLVE"),
    "remark past 72": (f"{'      CALL A(1)':72}WAS B(1\n", "?A"),
    "wide": (f"{'      X = 1 +':80}S14ABF(T, Y, I)\n", "-S14ABF"),
    "wide, cut cleanly": (f"{'      X = 1':72}+ F(Y)\n", "?F"),
    "wide, cut in a name": (f"      IF (X .GT. 0) {'CALL G02BAF':>55}\n", "G02BAF"),
    "wide, ending at 80": (f"{'      IF (X .GT. 0)':72}CALL AB1\n", "?AB1"),
    "tabs": ("\tCALL G02\n\t1BAF(N)\n10\tCALL B\n", "G02BAF ?B"),
    "hollerith": (
        fixed("CALL A(4H'F(!, G(1))", "CALL B(7H;CALL C)") + "   10 FORMAT(1X,3HF(')\n",
        "?A ?B ?G",
    ),
    "not hollerith": (fixed("REAL*8 H(2), Y(2)") + fixed("DO 10 H1 = 1, F(2)", "X = Y(1)"), "?F"),
    "strings": (fixed("PRINT *, 'IT''S F(1) !', \"G(\", H(1), 'A") + "     +P(1)', Q(1)\n", "?H ?Q"),
    "semicolons, labels": ("   10 X = 1; CALL A; IF (F(X) .GT. 0) CALL B\n", "?A ?B ?F"),
    "debug lines": ("D     CALL A\n", "?A"),
    "sentinels": ("C$    CALL A\nC$OMP PARALLEL PRIVATE(X)\n!$    I = OMP_MINE(1)\n", "?A ?OMP_MINE"),
    "arrays": (
        fixed(
            "DIMENSION A(2)",
            "COMMON /X/ B(2), C /Y/ D(2)",
            "REAL E(2)/1,2/, G*8(2), F",
            "X = A(1)+B(1)+D(1)+E(1)+G(1)+F(1)",
        ),
        "?F",
    ),
    "statement function": (fixed("S(X) = X + T(X)", "Y = S(1.)"), "?T"),
    "substrings": (fixed("CHARACTER*8 S, F, T(2)*3", "S(1:2) = F(S(I:)) // T(1)(:2)"), "?F"),
    "no keywords reserved": (
        fixed("REAL CALLS(2), FUNCTIONS(2)", "CALLS(1) = F(1)", "END = G(1)", "DATA1 = H(1)"),
        "?F ?G ?H",
    ),
    "passed": (fixed("EXTERNAL E04UDM, UNUSED, P", "CALL A(E04UDM, X, P)"), "-E04UDM ?A ?P"),
    "intrinsics": (fixed("X = DSQRT(DFLOAT(IARGC())) + ETIME(T)", "CALL GETARG(1, S)", "CALL FLUSH(6)"), ""),
    "not the intrinsic": (
        fixed("EXTERNAL GAMMA", "REAL ERF", "X = GAMMA(X) + ERF(X)", "CALL SUM"),
        "?GAMMA ?SUM",
    ),
    "blas": (
        fixed("CALL DSCAL(N)", "CALL DSYEV(N)", "CALL DSET(N)", "CALL DLSARG(N)"),
        "+DSCAL +DSYEV ?DSET -DLSARG",
    ),
    "imsl": (
        fixed("CALL DCORVC(N)", "X = AMACH(6)", "CALL QDAGS(N)", "CALL S_CORVC(N)"),
        "DCORVC AMACH -QDAGS ?S_CORVC",
    ),
    "other names": (
        fixed("CALL G02BAE", "CALL NAGF_CORREG_SSQMAT", "CALL G02BXC"),
        "G02BAE NAGF_CORREG_SSQMAT -g02bxc_",
    ),
    "dummies, entries": (
        fixed("CALL S", "CALL E", "END", "SUBROUTINE S(P, *)", "CALL P", "ENTRY E(Q)", "X = Q(1)"),
        "",
    ),
    "own version": (fixed("X = S14ABF(1)", "END", "DOUBLE PRECISION FUNCTION S14ABF(I)"), ""),
    "a scope ends": (fixed("REAL F(2)", "END", "SUBROUTINE S", "X = F(1)"), "?F"),
    "free form in .f": ("program p\n  call g02baf(n, &\n    f(1))\ncall b\n", "G02BAF ?B ?F"),
}

MODULE = "module m\n{}\nend module\n"
ROUTINE = "subroutine {}()\nend subroutine\n"
FREE = {
    "continuation": ("call g02& ! why\n\n ! more\n &baf(n, 'a&\n &f(1)!', g(1))", "G02BAF ?G"),
    "sentinels": ("!$ use omp_lib\n!$omp parallel if(x)\n!$ call a(omp_get_wtime())", "?A"),
    "interface": (
        "interface\n" + ROUTINE.format("d01ajf") + ROUTINE.format("b") + "end interface\ncall d01ajf",
        "-D01AJF",
    ),
    "generic": ("interface g\n" + ROUTINE.format("d01ajf") + "end interface g\ncall g", "-D01AJF"),
    "operator": ("interface operator(.x.)\nfunction f(a)\nend\nend interface\ny = .x. 1", "?F"),
    "bind": (
        "interface\nsubroutine s() bind(c, name='g02bwc')\nend\nsubroutine abort() bind(c)\nend\n"
        "subroutine t() bind(C, name='Gone')\nend\nend interface\ncall s; call abort; call t",
        "g02bwc ?Gone",
    ),
    "internal": ("call d01ajf\ncontains\n" + ROUTINE.format("d01ajf"), ""),
    "internal elsewhere": (
        "contains\n" + ROUTINE.format("d01ajf") + "end\nsubroutine s\ncall d01ajf",
        "-D01AJF",
    ),
    "types": (
        "type t\nreal :: f(2)\ncontains\nprocedure :: p\nend type\ntype(t) :: a, b(2)\n"
        "a = t(1); call a%p(); call b(1)%p(x=a%f(1)); x = f(1)",
        "?F",
    ),
    "constructs": (
        "o: do while (f(1) > 0)\nassociate (q => x)\ny = q(1)\nend associate\nselect case (g(1))\n"
        "case (1)\nend select\nif (a) then\nelse if (h(1)) then\nend if\nend do o",
        "?F ?G ?H",
    ),
    "block": ("block\nreal :: f(2), g(2)\nx = g(1)\nend block\nx = f(1)", "?F"),
    "pointers": ("procedure(real), pointer :: p => null()\nprocedure(real) :: f\np => f\nx = p(1)", "?F"),
    "kinds and bounds": (
        "real(kind=kind(1d0)), dimension(n(1)) :: a, b\ncharacter(len=2) c(2)\n"
        "allocate(real(8) :: z(2)); x = a(1) + b(2); s = [character(2) :: c(1)]",
        "?N ?Z",
    ),
    "renames": (
        "use nag_library, only: c => g02baf, wp => nag_wp, dscal\ncall c; call dscal",
        "NAG_LIBRARY G02BAF DSCAL",
    ),
    "only what we lack": ("use nag_library, only: dlamch, e04ucf", "NAG_LIBRARY -DLAMCH -E04UCF"),
    "whole module": (
        "use nag_library\nx = 1.0_nag_hp + 1.0_nag_wp\ncall g02baf(e04udm)\ncall d01ajf",
        "NAG_LIBRARY -NAG_HP G02BAF -E04UDM -D01AJF",
    ),
    "imsl modules": (
        "use corvc_int\nuse qdags_int\ncall corvc; call d_corvc",
        "CORVC_INT CORVC D_CORVC -QDAGS_INT",
    ),
    "missing module": (
        "use mine\nuse other, only: b\nx = a(1); call b; x = s14abf(1)",
        "?MINE ?OTHER -S14ABF",
    ),
    "compiler's modules": (
        "use, intrinsic :: iso_c_binding\nuse ieee_arithmetic\ncall c_f_pointer(ieee_is_nan(x))",
        "",
    ),
    "own module": (
        "use m\ncall d01ajf; x = a(1)\nend\n"
        + MODULE.format("real a(2)\ncontains\n" + ROUTINE.format("d01ajf"))
        + "block data",
        "",
    ),
    "module not used": (
        "call d01ajf\nend\n" + MODULE.format("contains\n" + ROUTINE.format("d01ajf")) + "block data",
        "-D01AJF",
    ),
    "private": (
        "use m\ncall d01ajf\nend\n"
        + MODULE.format("private\ncontains\n" + ROUTINE.format("d01ajf"))
        + "block data",
        "-D01AJF",
    ),
    "passed on": (
        "use m\ncall c\nend\n" + MODULE.format("use nag_library, only: c => g02baf") + "block data",
        "NAG_LIBRARY G02BAF",
    ),
    "submodule": (
        MODULE.format("real a(2)\ninterface\nmodule " + ROUTINE.format("s") + "end interface")
        + "submodule (m) n\ncontains\nmodule procedure s\nx = a(1) + f(1)\nend procedure",
        "?F",
    ),
    "cpp": (
        "#define C d01ajf\n#define SQ(x) ((x)*f(x))\n#if 0\ncall no\n#else\ncall C(SQ(1))\n#endif\n"
        "#ifdef X\ncall a\n#else\ncall b\n#endif",
        "-D01AJF ?F ?A ?B",
    ),
    "two headers": ("#ifdef X\nsubroutine s(a)\n#else\nsubroutine s(a, p)\n#endif\ncall p; call s", ""),
    "vendor includes": (
        "include 'link_fnl_shared.h'\ninclude 'link_fnl_other.h'",
        "link_fnl_shared.h -link_fnl_other.h",
    ),
    "missing include": ("program p\ninclude 'Gone.inc'\nx = a(1)", "?Gone.inc"),
    "fixed form in .f90": ("C     CALL A\n      CALL G02\n     1BAF", "G02BAF"),
}


# What a program needs other than by a plain call.
NAG, IMSL = "use nag_library\n", "use imsl_libraries\n"
OPERATOR = "module m\ninterface operator(.x.)\nmodule procedure f\nend interface\nend module\n"
OTHER_NEEDS = {
    "own names": ("i = iercd_corrshim()\n", "IERCD_CORRSHIM"),
    "LAPACK function with no type": (NAG + "x = dlamch(n)\n", "NAG_LIBRARY -DLAMCH"),
    "LAPACK function with a type": (NAG + "real(8) dlamch\nx = dlamch(n)\n", "NAG_LIBRARY +DLAMCH"),
    "LAPACK subroutine": (NAG + "call dsyev\n", "NAG_LIBRARY +DSYEV"),
    **{
        f"replaced function under {module}": (
            f"function s14abf()\nend\nuse {module}\nx = s14abf()\n",
            f"{module.upper()} -S14ABF",
        )
        for module in ("nag_s_ib", "nag_f77_s_chapter", "nag_f77_g_chapter")
    },
    "replaced function": ("function s14abf()\nend\n" + NAG + "x = s14abf()\n", "NAG_LIBRARY -S14ABF"),
    "vendor's type": (IMSL + "type(s_options) :: o(1)\n", "IMSL_LIBRARIES -S_OPTIONS"),
    "own type": (
        IMSL + "type t\nend type\ntype(t) a\ntype(real) b\nclass(*), pointer :: c\n",
        "IMSL_LIBRARIES",
    ),
    "operator": (IMSL + "b = a .x. a\n", "IMSL_LIBRARIES -OPERATOR(.X.)"),
    "operator by name": ("use imsl_libraries, only: operator(.i.)\n", "IMSL_LIBRARIES -OPERATOR(.I.)"),
    "own operator": (OPERATOR + IMSL + "use m\nb = a .x. a\n", "IMSL_LIBRARIES"),
    "value after a keyword": ("rewind nunit(1)\nreturn idywk(1)\n", "?NUNIT ?IDYWK"),
    "array after a keyword": ("integer nunit(2)\nrewind nunit(1)\n", ""),
}


@pytest.mark.parametrize("case", FIXED)
def test_fixed_form(case, tmp_path):
    text, expected = FIXED[case]
    assert verdicts(write(tmp_path, {"a.f": text + END})) == set(expected.split())


@pytest.mark.parametrize("case", FREE)
def test_free_form(case, tmp_path):
    text, expected = FREE[case]
    assert verdicts(write(tmp_path, {"a.f90": f"{text}\n{END}"})) == set(expected.split())


@pytest.mark.parametrize(("text", "expected"), OTHER_NEEDS.values(), ids=OTHER_NEEDS)
def test_other_needs(text, expected, tmp_path):
    assert verdicts(write(tmp_path, {"a.f90": text + "end\n"})) == set(expected.split())


def test_includes_are_read_in_their_includers_scope(tmp_path):
    files = {
        "src/a.f": fixed("INCLUDE 'Common.h'", "X = A(1)", "INCLUDE 'part.f'", "END"),
        "inc/common.h": fixed("COMMON A(2)", "INCLUDE 'common.h'"),
        "src/part.f": "C\n" + fixed("X = A(2) + S14ABF(1)"),
    }
    (finding,) = report(write(tmp_path, files))["findings"]
    assert finding["name"] == "S14ABF"
    assert finding["places"] == [{"file": str(tmp_path / "src/part.f"), "line": 2, "member": None}]


def test_a_file_cut_short_is_an_error(tmp_path):
    result = report(write(tmp_path, {"a.f": fixed("CALL G02BAF(N,")}))
    assert result["exit_status"] == 2
    assert "lacks an END" in result["errors"][0]["reason"]
