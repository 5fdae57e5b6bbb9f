import pytest

from scanning import fixed, report, verdicts, write

BODY = "int main(void) {{\n{}\n}}\n"
CASES = {
    "calls": (
        BODY.format("g02bxc(1); nag_corr_cov(1); g01aac(1); imsls_f_anova(1);"),
        "g02bxc nag_corr_cov -g01aac -imsls_f_anova",
    ),
    "text": (
        BODY.format('/* g01aac(\n) */ puts("g01abc(\\""); c = \'"\'; g01adc(1); // \\\n g01aec(1);'),
        "-g01adc",
    ),
    "raw string": (BODY.format('s = R"x(" g01aac(1) )x"; n = 1\'000; g01abc(1);'), "-g01abc"),
    "spliced": (BODY.format("g01\\\naac(1);"), "-g01aac"),
    "prototypes": (
        "extern void g01aaf_(int *), g01abf_();\ndouble *imsl_d_lin(int n);\nvoid g01aac(void);",
        "",
    ),
    "declared and called": ("double g01eac(int);\n" + BODY.format("return g01eac(n);"), "-g01eac"),
    "in a product": (
        BODY.format("x = a * g01eac(n); if (x) y(); else g01aac(n); l: g01abc(n);"),
        "-g01eac -g01aac -g01abc",
    ),
    "after a macro": (BODY.format("BEGIN g01aac(n);"), "-g01aac"),
    "defined": (
        "void g01aac(void (*f)(int))\n{}\nint nag_mine(a) int a; {}\n"
        + BODY.format("g01aac(0); nag_mine(1);"),
        "",
    ),
    "wrapper": ("struct W { void g01aac(int n) { ::g01aac(n); } };", "-g01aac"),
    "pointers": (
        BODY.format("f = g01aac; run(1, nag_opt_lp); g = &imsl_d_lin;"),
        "-g01aac -nag_opt_lp -imsl_d_lin",
    ),
    "variables": (BODY.format("int nag_ok, nag_n; f(nag_ok, nag_n); s.g01aac(1); s16vec(1); NE_X;"), ""),
    "macros": (
        "#define RUN(n) \\\n g01aac(n)\n#define ALIAS g01abc\n#define nag_mine(x) x\n"
        + BODY.format("nag_mine(1);"),
        "-g01aac -g01abc",
    ),
    "if 0": ("#if 0\n#if X\n#endif\nvoid g01aac() {}\n#endif\n" + BODY.format("g01aac();"), "-g01aac"),
    "headers": (
        '#include <nag.h>\n# include "nagg01.h"\n#include <math.h>\n#include "my.h"\n// #include <nags.h>',
        "nag.h -nagg01.h",
    ),
    "constants": (
        "#include <imsls.h>\nenum { IMSLS_MINE };\n#ifdef IMSLS_X\n#endif\n"
        + BODY.format("f(IMSLS_MEANS, IMSLS_MINE, IMSLS_ANOVA_TABLE);"),
        "imsls.h -IMSLS_ANOVA_TABLE",
    ),
    "types": (
        "#include <nag.h>\ntypedef struct { int a; } Nag_Mine;\n"
        + BODY.format("Nag_Comm c; Nag_Mine m; Boolean b; p = NAG_ALLOC(1, int); NAG_FREE(p);"),
        "nag.h -Nag_Comm -Boolean",
    ),
    "fortran": (
        BODY.format("g02baf_(&n); g01aaf_(&n); rlse_(&n); dgemm_(&n); F77_CALL(dcorvc)(&n);"),
        "G02BAF -G01AAF ?RLSE +DGEMM DCORVC",
    ),
    "misspelt symbols": (BODY.format("g02baf(&n); G02BWF(&n);"), "-g02baf -G02BWF"),
}


@pytest.mark.parametrize("case", CASES)
def test_c(case, tmp_path):
    text, expected = CASES[case]
    assert verdicts(write(tmp_path, {"a.c": text})) == set(expected.split())


def test_members_are_no_fortran_routines(tmp_path):
    text = 'extern "C" { void rlse_(int *); }\nA::A(int n) : size_(n), f_(n) { f_(n); rlse_(&n); }\n'
    assert verdicts(write(tmp_path, {"a.cpp": text})) == {"?RLSE"}


def test_each_language_meets_the_others_definitions(tmp_path):
    files = {
        "a.c": "void mine_(void) { theirs_(); }\nstatic void hidden_(void) {}\nvoid Bound(void) {}\n",
        "b.f": fixed("SUBROUTINE THEIRS", "CALL MINE", "CALL HIDDEN", "END"),
        "c.f90": "interface\nsubroutine b() bind(c, name='Bound')\nend\nend interface\ncall b\nend\n",
    }
    assert verdicts(write(tmp_path, files)) == {"?HIDDEN"}


def test_a_copy_of_the_vendors_header_hides_nothing(tmp_path):
    files = {"a.c": '#include "nag.h"\n' + BODY.format("nag_opt(1);"), "nag.h": "#define nag_opt e04abc\n"}
    assert verdicts(write(tmp_path, files)) == {"nag.h", "-nag_opt"}


def test_the_programs_headers_are_followed(tmp_path):
    write(tmp_path, {"a.c": '#include "nag_mine.h"\n', "nag_mine.h": "/*\n*/\n#define RUN \\\n g01aac(1)\n"})
    (finding,) = report(tmp_path / "a.c")["findings"]
    assert finding["places"] == [{"file": str(tmp_path / "nag_mine.h"), "line": 4, "member": None}]
