"""IMSL's Fortran names, and the open code that is named for a routine that we lack."""

import pytest

from corrshim._scan import jobs
from corrshim._scan.names import BLAS_AND_LAPACK, INTRINSIC_FUNCTIONS, INTRINSIC_SUBROUTINES
from scanning import fixed, output, report, verdicts, write
from toolchain import ROOT

OWN_QDAGS = "end\nsubroutine qdags"
IMSL_NAMES = {
    "well known": ("call rbcov; call drngam; x = dgamdf(y)", "-RBCOV -DRNGAM -DGAMDF"),
    "passed": ("external bsj0\ncall qdags(bsj0)", "-BSJ0 -QDAGS"),
    "an array": ("real ccf(9)\nx = ccf(1)", ""),
    "an array in a missing module": ("use mine\nx = ccf(1) + ranks(1) + tin(1) + acf(1) + pacf(1)", "?MINE"),
    "the program's own": ("call qdags\n" + OWN_QDAGS, ""),
    "replaced, but for its module": ("use qdags_int\ncall qdags\n" + OWN_QDAGS, "-QDAGS_INT"),
    "its module": (
        "use ctran_int\ncall ctran; call dctran; call s_ctran; call d_ctran; call other",
        "-CTRAN_INT -CTRAN -DCTRAN -S_CTRAN -D_CTRAN ?OTHER",
    ),
    "a function's module": (
        "use alngam_int\nx = alngam(y) + bsj0(y) + f(y)",
        "-ALNGAM_INT -ALNGAM -BSJ0 ?F",
    ),
    "an intrinsic's module": ("use erf_int\nx = erf(y)", "-ERF_INT -ERF"),
    "a BLAS routine's module": ("use sgemm_int\ncall sgemm", "-SGEMM_INT +SGEMM"),
    "its module, through another": (
        "use m\ncall ctran\nend\nmodule m\nuse ctran_int",
        "-CTRAN_INT -CTRAN",
    ),
    "its module, in another unit": ("call ctran\nend\nsubroutine s\nuse qdags_int", "?CTRAN -QDAGS_INT"),
    "renamed": ("use ctran_int, only: t => d_ctran\ncall t", "-CTRAN_INT -D_CTRAN"),
    "only": ("use imsl_libraries, only: corvc, qdags, ctran", "IMSL_LIBRARIES -QDAGS -CTRAN"),
    "own module": ("use qdags_int\ncall qdags\nend\nmodule qdags_int\ncontains\nsubroutine qdags\nend", ""),
    "own module, not scanned": ("use grid_int\ncall refine", "?GRID_INT ?REFINE"),
    "too long for IMSL": ("use integrate_int\ncall integrate", "?INTEGRATE_INT ?INTEGRATE"),
    "own routine's module": ("use solve_int\ncall solve\nend\nsubroutine solve", "?SOLVE_INT"),
    "SLATEC's too": ("x = alngam(y) + dbetai(y)", "?ALNGAM ?DBETAI"),
    "whole library": ("use imsl_libraries\nx = alngam(y) + erf(y)", "IMSL_LIBRARIES -ALNGAM"),
    "whole library, and another": ("use imsl_libraries\nuse mine\nx = beta(1)", "IMSL_LIBRARIES ?MINE"),
    "the other library": ("use nag_library\nx = alngam(y)", "NAG_LIBRARY ?ALNGAM"),
    "replaced, with no type": (
        "use imsl_libraries\nx = dbsj0(y)\nend\nreal(8) function dbsj0(y)",
        "IMSL_LIBRARIES -DBSJ0",
    ),
    "replaced, with a type": (
        "use imsl_libraries\nreal(8) dbsj0\nx = dbsj0(y)\nend\nreal(8) function dbsj0(y)",
        "IMSL_LIBRARIES",
    ),
}


@pytest.mark.parametrize(("text", "expected"), IMSL_NAMES.values(), ids=IMSL_NAMES)
def test_imsls_names(text, expected, tmp_path):
    assert verdicts(write(tmp_path, {"a.f90": text + "\nend\n"})) == set(expected.split())


def test_imsls_names_in_cpp(tmp_path):
    text = "struct A { V ccf_; void f() { ccf_(1); dqdags_(0); g(fin_, ranks_, acf_, pacf_); } };"
    assert verdicts(write(tmp_path, {"a.cpp": text})) == {"-DQDAGS"}


def test_other_libraries_names_are_not_taken_for_imsls():
    others = """qag qags qagi qagp qng qawo dqag dqags dqagi dqng hybrd lmdif lmder rfftf cfftf sint cost
        lsode dlsode dverk ddassl alngam dlngam gami dgami betai dbetai dbsi0e dbsk0e ppval dcsevl rnor
        gammln gammp beta erfc ran1 gasdev zbrent zbrac qromb sort indexx kendl1 kendl2 spline splint fit
        elle ellf four1 realft ludcmp svdcmp amoeba rk4 derivs deriv"""
    taken = {*others.split(), *BLAS_AND_LAPACK, *INTRINSIC_FUNCTIONS, *INTRINSIC_SUBROUTINES}
    assert taken & jobs.WELL_KNOWN_IMSL == set()


def test_a_routine_has_one_job():
    names = [name for job in jobs.JOBS for name in job.imsl.split()]
    assert len({spelling for name in names for spelling in jobs.spellings(name)}) == 4 * len(names)


def test_what_is_covered_wins(tmp_path, monkeypatch):
    monkeypatch.setitem(jobs.IMSL_NAMES, "corvc", jobs.JOBS[0])
    monkeypatch.setattr("corrshim._scan.scanner.WELL_KNOWN_IMSL", {"corvc"})
    (finding,) = report(write(tmp_path, {"a.f": fixed("CALL CORVC", "END")}))["findings"]
    assert (finding["status"], finding["vendor"], finding["instead"]) == ("covered", None, None)


@pytest.mark.parametrize(
    ("library", "nag", "imsl"),
    [
        ("LAPACK", "f07adf_ f08fac nagf_lapacklin_dgetrf_ nag_dsyev f04atf_", "dlinrg_ imsl_d_eig_sym"),
        ("BLAS", "f06yaf_ f16yac nag_dgemm nag_blast_damax_val", "dmrrrr_ imsl_f_mat_mul_rect"),
        ("SuperLU", "f11mef_ nag_sparse_nsym_sol", "lslxg_ imsl_d_lin_sol_gen_coordinate"),
        ("QUADPACK", "d01ajf_ d01sjc nag_1d_quad_gen_1 nag_quad_dim1_fin_gen", "dqdags_ imsl_d_int_fcn_sing"),
        ("ODEPACK", "d02ejf_ nag_ode_ivp_bdf_gen", "divpag_ imsl_f_ode_runge_kutta"),
        ("MINPACK", "c05nbf_ e04fcc nag_opt_lsq_no_deriv", "neqnf_ dunlsf_ imsl_d_nonlin_least_squares"),
        ("NLopt", "e04ucf_ nag_opt_nlp", "d_bconf_ imsl_f_min_uncon_multivar"),
        ("FFTW", "c06paf_ nag_fft_real nag_sum_fft_real_2d", "fftrf_ imsl_c_fft_complex"),
        ("SLATEC", "s14abf_ nag_log_gamma nag_bessel_j0", "bsj0_ imsls_f_gamma"),
        ("Rmath", "g01eff_ nag_gamma_dist", "gamdf_ imsls_f_gamma_cdf"),
        ("RANLIB", "g05saf_ nag_rand_basic", "rngam_ imsls_random_seed_set"),
        (None, "g08daf_ c06laf_ s30aaf_ nag_anova_factorial", "wrcrn_ imsls_f_anova_oneway"),
    ],
)
def test_the_open_library_is_named(library, nag, imsl, tmp_path):
    for vendor, names in [("NAG", nag.split()), ("IMSL", imsl.split())]:
        calls = "".join(f"{name}(0);\n" for name in names)
        found = report(write(tmp_path, {"a.c": f"int main() {{\n{calls}}}"}))["findings"]
        assert [(f["status"], f["vendor"]) for f in found] == [("not covered", vendor)] * len(names)
        for instead in (finding["instead"] for finding in found):
            assert library in instead["open_code"] if library else instead is None


def test_the_rest_of_imsls_correlation_chapter_is_named_as_imsls_and_not_covered(tmp_path):
    with_a_like = ["RBCOV", "DRBCOV", "R2COV", "DR2COV", "KENDL", "DK2NDL", "CCF", "PRINC", "CANCR"]
    without = ["KENDP", "K2NDP", "CNCRD", "DC2CRD", "CTRHO", "DCTRHO", "BSPBS", "BSCAT", "TETCC"]
    files = {
        "a.f": fixed(*(f"CALL {name}" for name in with_a_like + without), "END"),
        "b.c": "int main() { imsls_d_robust_covariances(0); }",
    }
    found = report(write(tmp_path, files))["findings"]
    assert {(f["status"], f["vendor"]) for f in found} == {("not covered", "IMSL")}
    assert {f["name"] for f in found if not f["instead"]} == set(without)
    advised = {f["name"] for f in found if f["instead"] and "G02HKF" in f["instead"]["open_code"]}
    assert advised == {*with_a_like, "imsls_d_robust_covariances"}


def test_a_routine_that_we_have_under_another_spelling_gets_no_open_code(tmp_path):
    (finding,) = report(write(tmp_path, {"a.c": "int main() { f06edf(0); }"}))["findings"]
    assert (finding["note"], finding["instead"]) == ("we export it as f06edf_", None)


def test_the_text_gives_each_job_once(tmp_path):
    calls = ["CALL QDAGS", "CALL D01AJF", "CALL RNGAM", "CALL F07ADF"] * 3
    text = " ".join(output(write(tmp_path, {"a.f": fixed(*calls, "END")}))[1].split())
    assert "Integrals: D01AJF, QDAGS QUADPACK or GSL in one dimension; Cuba in more. The arguments" in text
    assert "LAPACK. In Fortran only the name differs" in text
    assert [text.count(words) for words in ("QUADPACK", "not share our stream", "(IMSL's)")] == [1, 1, 2]


def test_the_guide_has_the_same_table():
    guide = (ROOT / "docs" / "migrating.md").read_text("utf-8")
    lines = guide[guide.index("| Job |") :].partition("\n\n")[0].splitlines()[2:]
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]
    assert [(row[0], row[3]) for row in rows] == [(job.title, job.open_code) for job in jobs.JOBS]
    for (_, chapters, examples, _), job in zip(rows, jobs.JOBS, strict=True):
        assert chapters.lower().replace(",", "") == job.chapters
        assert all(jobs.job_of(name) is job for name in examples.lower().replace(",", "").split())
