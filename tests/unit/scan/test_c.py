"""C and C++. Each case is a program, and the `verdicts` expected of it."""

import pytest

from scanning import fixed, report, verdicts, write

BODY = "int main(void) {{\n{}\n}}\n"
CASES = {
    "calls": (
        BODY.format("g02bxc(1); nag_corr_cov(1); d01sjc(1); imsls_f_anova(1);"),
        "g02bxc nag_corr_cov -d01sjc -imsls_f_anova",
    ),
    "text": (
        BODY.format('/* d01sjc(\n) */ puts("g01abc(\\""); c = \'"\'; g01adc(1); // \\\n g01aec(1);'),
        "-g01adc",
    ),
    "raw string": (BODY.format('s = R"x(" d01sjc(1) )x"; n = 1\'000; g01abc(1);'), "-g01abc"),
    "spliced": (BODY.format("d01\\\nsjc(1);"), "-d01sjc"),
    "prototypes": (
        "extern void d01ajf_(int *), g01abf_();\ndouble *imsl_d_lin(int n);\nvoid d01sjc(void);",
        "",
    ),
    "declared and called": ("double s14abc(int);\n" + BODY.format("return s14abc(n);"), "-s14abc"),
    "in a product": (
        BODY.format("x = a * s14abc(n); if (x) y(); else d01sjc(n); l: g01abc(n);"),
        "-s14abc -d01sjc -g01abc",
    ),
    "after a macro": (BODY.format("BEGIN d01sjc(n);"), "-d01sjc"),
    "defined": (
        "void d01sjc(void (*f)(int))\n{}\nint nag_mine(a) int a; {}\n"
        + BODY.format("d01sjc(0); nag_mine(1);"),
        "",
    ),
    "wrapper": ("struct W { void d01sjc(int n) { ::d01sjc(n); } };", "-d01sjc"),
    "pointers": (
        BODY.format("f = d01sjc; run(1, nag_opt_lp); g = &imsl_d_lin;"),
        "-d01sjc -nag_opt_lp -imsl_d_lin",
    ),
    "variables": (BODY.format("int nag_ok, nag_n; f(nag_ok, nag_n); s.d01sjc(1); s16vec(1); NE_X;"), ""),
    "macros": (
        "#define RUN(n) \\\n d01sjc(n)\n#define ALIAS g01abc\n#define nag_mine(x) x\n"
        + BODY.format("nag_mine(1);"),
        "-d01sjc -g01abc",
    ),
    "if 0": ("#if 0\n#if X\n#endif\nvoid d01sjc() {}\n#endif\n" + BODY.format("d01sjc();"), "-d01sjc"),
    "headers": (
        '#include <nag.h>\n# include "nagd01.h"\n#include <math.h>\n#include "my.h"\n// #include <nags.h>',
        "nag.h -nagd01.h",
    ),
    "constants": (
        "#include <imsls.h>\nenum { IMSLS_MINE };\n#ifdef IMSLS_X\n#endif\n"
        + BODY.format("f(IMSLS_MEANS, IMSLS_MINE, IMSLS_ANOVA_TABLE);"),
        "imsls.h -IMSLS_ANOVA_TABLE",
    ),
    "types": (
        "#include <nag.h>\ntypedef struct { int a; } Nag_Mine;\n"
        + BODY.format("Nag_Spline c; Nag_Mine m; Boolean b; p = NAG_ALLOC(1, int); NAG_FREE(p);"),
        "nag.h -Nag_Spline -Boolean",
    ),
    "fortran": (
        BODY.format("g02baf_(&n); d01ajf_(&n); qdags_(&n); dgemm_(&n); F77_CALL(dcorvc)(&n);"),
        "G02BAF -D01AJF -QDAGS +DGEMM DCORVC",
    ),
    "misspelt symbols": (BODY.format("g02baf(&n); G02BWF(&n);"), "-g02baf -G02BWF"),
}


@pytest.mark.parametrize("case", CASES)
def test_c(case, tmp_path):
    text, expected = CASES[case]
    assert verdicts(write(tmp_path, {"a.c": text})) == set(expected.split())


# What stands above main and in it, in a file that includes nag.h.
WITH_NAG_H = {
    "constant's macro": ("", "x = X02AJC;", "-X02AJC"),
    "factor": ("", "x = 2 * nag_eps; y = a * nag_big;", "-nag_eps -nag_big"),
    "own pointer": ("", "double a = 1, *nag_p; f(nag_p);", ""),
    "routine passed": ("extern void solve_();", "f(solve_);", "?SOLVE"),
    "truth value": ("#include <stdio.h>", "b = TRUE;", "-TRUE"),
    "own truth value": ("#define TRUE 1", "b = TRUE;", ""),
    "another library's truth value": ("#include <glib.h>", "b = TRUE;", ""),
    "no such own name": ("", "corrshim_imsls_machine(1);", "-corrshim_imsls_machine"),
}


@pytest.mark.parametrize(("top", "body", "expected"), WITH_NAG_H.values(), ids=WITH_NAG_H)
def test_names_beside_nag_h(top, body, expected, tmp_path):
    text = f"#include <nag.h>\n{top}\nint main(void) {{ {body} }}\n"
    assert verdicts(write(tmp_path, {"a.c": text})) == {"nag.h", *expected.split()}


# None of these names a routine, whether it is one of ours or, in C, any other.
VARIABLES = {
    "macro parameter": "#define SQR(N) ((N)*(N))",
    "applied macro parameter": "#define APPLY(N, x) N(x)",
    "continued macro": "#define APPLY(x, \\\n N) do { \\\n N(x); } while (0)",
    "pasted name": "#define RUN(p) p ## N(1); N##p(1)",
    "macro's variable": "#define RUN(f) do { fn N = f; N(1); } while (0)",
    "variable used by a macro": "#define RUN N(1)\nvoid f(fn N) { RUN; }",
    "pointer parameter": "double f(double (*N)(double)) { return N(1) + (*N)(2); }",
    "function parameter": "double f(int n, double N(double)) { return N(1); }",
    "prototype's parameter": "double f(real N(real), int n);\nvoid g(char *N(void));",
    "old parameter": "double f(N, x) double N(), x; { return N(x); }",
    "local pointer": "void f(void) { int n; void (*g)(int), (*N)(int); N(1); }",
    "second variable": "void f(void) { fn g = h(1, 2), N = g; N(1); }",
    "global pointer": "static void (*N)(int);\nvoid f(void) { N(1); }",
    "array of pointers": "void f(void) { void (*N[2])(int); N[0](1); }",
    "function type": "typedef double N(double);\nvoid f(N *g) { g(1); }",
    "member": "struct s { void (*N)(int); };\nvoid f(struct s *p) { p->N(1); (*p).N(1); }",
}
MEMBERS = {
    "initialisers": "A::A(int n) : N(0), b_(n) {}\nB::B() noexcept : a_{0}, Base<int>(1), N(0) {}",
    "initialiser in a class": "class A { public: A() : N(0) {} private: int N; };",
    "method": "class A { void N(int); void f(); };\nvoid A::N(int) {}\nvoid A::f() { N(1); }",
    "callable member": "struct A { std::function<void(int)> N; void f() { N(1); } };",
    "callable parameter": "void f(const std::function<void(int)> &N) { N(1); }",
    "callable by value": "void f(std::function<void(int)> N) { N(1); }",
    "callable variable": "void f() { std::function<void(int)> N; N(1); }",
    "object": "void f(int n) { Matrix N(n, n); N(0, 0) = 1; }\nvoid g() { std::vector<int> N(3); }",
    "global object": "static Matrix N(3, 3);",
    "lambda": "void f() { auto N = [](int) {}; N(1); }\nauto g = [](auto N) { return N(1); };",
}


@pytest.mark.parametrize("name", ["x_", "pcorr_"])
@pytest.mark.parametrize("case", VARIABLES | MEMBERS)
def test_a_variable_is_no_routine(case, name, tmp_path):
    text = (VARIABLES | MEMBERS)[case].replace("N", name) + "\nextern int n;\n"
    files = {"a.cpp": text} | ({"a.c": text} if case in VARIABLES else {})
    assert verdicts(write(tmp_path, files)) == set()


@pytest.mark.parametrize("suffix", ["c", "cpp"])
@pytest.mark.parametrize("name", ["g02baf_", "pcorr_"])
@pytest.mark.parametrize(
    "text",
    [
        "#define RUN(n_, x_) N(&(n_), (x_))",
        "#define SQR(N) ((N)*(N))\nvoid f(void) { N(&n); }",
        "#define APPLY(f_, x) f_(x)\nvoid f(void) { APPLY(N, &n); }",
        "#define BEGIN {\nvoid g(fn N) { N(1); }\nvoid f(void) { N(&n); }",
        "void g(void) { int N = 0; }\nvoid f(void) { N(&n); }",
        "void g(int N);\nvoid f(void) { if (a * N(&n)) { b = 1; } }",
        "void N(int *);\nstruct s { void (*N)(int *); };\nvoid f(struct s *p) { p->N = N; }",
        "void f(void) { x = a ? g(1) : N(&n); }",
        "void f(void) { int a = 1, b = N(&n); }",
        "void f(void) { extern void N(int *); N(&n); }",
        "struct s *f(void) { N(&n); }",
        "A::A() : x_(N(&n)) {}",
        "A::A() : x_(a * N(&n)) {}",
        "struct A { double x_ = N(&n); };",
        "struct A { void N() { ::N(&n); } };",
    ],
)
def test_a_call_is_seen_beside_variables(text, name, suffix, tmp_path):
    files = {f"a.{suffix}": text.replace("N", name).replace(f"BEGI{name}", "BEGIN") + "\nextern int n;\n"}
    assert verdicts(write(tmp_path, files)) == {name[:-1].upper()}


def test_a_member_defines_no_fortran_routine(tmp_path):
    files = {
        "a.cpp": "struct A { A() : qdags_(0) {} void step_() {} };",
        "b.f": fixed("CALL QDAGS", "CALL STEP", "END"),
    }
    assert verdicts(write(tmp_path, files)) == {"-QDAGS", "?STEP"}


def test_members_are_no_fortran_routines(tmp_path):
    text = 'extern "C" { void qdags_(int *); }\nA::A(int n) : size_(n), f_(n) { f_(n); qdags_(&n); }\n'
    assert verdicts(write(tmp_path, {"a.cpp": text})) == {"-QDAGS"}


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
    write(tmp_path, {"a.c": '#include "nag_mine.h"\n', "nag_mine.h": "/*\n*/\n#define RUN \\\n d01sjc(1)\n"})
    (finding,) = report(tmp_path / "a.c")["findings"]
    assert finding["places"] == [{"file": str(tmp_path / "nag_mine.h"), "line": 4, "member": None}]


def test_a_constant_of_nag_h_is_no_missing_routine(tmp_path):
    body = BODY.format("x = nag_pi + nag_max_integer + X02ALC + nag_euler_constant;")
    assert verdicts(write(tmp_path, {"a.c": "#include <nag.h>\n" + body})) == {"nag.h", "-nag_euler_constant"}
