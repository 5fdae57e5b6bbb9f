"""Flags in FC, for whichever compiler FC names. Too slow for `make test`: fortran_compilers.sh runs them."""

import sys

import pytest

from fortran_flags import (
    CONVENTIONS,
    check_is_refused,
    check_is_served,
    check_serves_only_double_precision,
    corrshim,
    fc,
    relinked,
)
from toolchain import PROGRAMS, ROOT, compile_with, environment, fortran_family, run

SERVED = {
    "gfortran": [
        "-fno-underscoring -flto -O2",
        "-fsecond-underscore -fpack-derived -fcheck=all,no-array-temps -fopenmp",
        "-ff2c -fno-second-underscore -ffpe-trap=invalid,zero,overflow -finit-real=snan",
    ],
    "ifx": [
        "-names uppercase -save -warn declarations",
        "-assume nounderscore -ipo -qopenmp",
        "-standard-semantics -assume 2underscores",
    ],
    "flang": ["-fno-underscoring -fimplicit-none"],
}
ALREADY_WIDE = {
    "gfortran": "-finteger-4-integer-8",
    "ifx": "-integer-size 64",
    "flang": "-fdefault-integer-8",
}
PROMOTING = {"gfortran": "-fdefault-real-8 -fdefault-double-8", "ifx": "-r8"}
PROMOTING["flang"] = PROMOTING["gfortran"]
FOR_OLD_SOURCE = {
    "gfortran": "-std=f95 -ffixed-form -fimplicit-none -Werror -Wconversion-extra",
    "ifx": "-fixed -stand f95 -warn stderrors",
    "flang": "-ffixed-form",
}
REFUSED = {
    "gfortran": [
        ("-freal-8-real-16", "size of REAL", "Take it from FC"),
        ("-freal-4-real-8", "size of REAL", "use -fdefault-real-8"),
        ("-m32", "32-bit programs", "Take -m32 from FC"),
    ],
    "ifx": [
        ("-double-size 128", "DOUBLE PRECISION 16 bytes", "without that flag"),
        ("-mixed-str-len-arg", "length of a string", "Take the flag"),
        ("-i2", "INTEGER 16 bits", "without that flag"),
    ],
    "flang": [("-fdefault-real-8", "DOUBLE PRECISION 16 bytes", "add -fdefault-double-8")],
}
FAMILY = fortran_family()


@pytest.mark.parametrize("flags", SERVED[FAMILY])
def test_served(flags):
    check_is_served(flags)


def test_integers_that_are_wide_already():
    check_is_refused(ALREADY_WIDE[FAMILY], "INTEGER 64 bits", "Add --ilp64")
    check_is_served(ALREADY_WIDE[FAMILY], "--ilp64")


def test_promoted_reals():
    check_serves_only_double_precision(PROMOTING[FAMILY])
    assert "single-precision routine will stop" in corrshim(PROMOTING[FAMILY], "doctor").succeeded()


def test_flags_that_suit_only_the_programs_source(tmp_path):
    (tmp_path / "old.f").write_text(
        "      DOUBLE PRECISION R(3)\n      INTEGER I\n      DATA R, I /4D0, 3D0, 9D0, 0/\n"
        "      CALL G02BWF(2, R, I)\n      PRINT '(F3.1)', R(2)\n      END\n"
    )
    program, _ = relinked(FOR_OLD_SOURCE[FAMILY], tmp_path / "old.f")
    assert run(program).clean() == "0.5\n"
    assert "Ready for C and Fortran" in corrshim(FOR_OLD_SOURCE[FAMILY], "doctor").succeeded()


@pytest.mark.parametrize(("flags", "cause", "remedy"), REFUSED[FAMILY])
def test_refused(flags, cause, remedy):
    check_is_refused(flags, cause, remedy)
    diagnosis = corrshim(flags, "doctor")
    assert diagnosis.status == 1
    assert remedy in diagnosis.out


@pytest.mark.skipif(FAMILY != "gfortran", reason="the flags are gfortran's")
def test_doctor_notices_that_a_wrapper_has_changed(tmp_path):
    (tmp_path / "fc").write_text('#!/bin/sh\nexec gfortran $MORE "$@"\n')
    (tmp_path / "fc").chmod(0o755)

    def command(name, more):
        env = environment(FC=tmp_path / "fc", MORE=more, CORRSHIM_HOME=tmp_path)
        return run(sys.executable, "-m", "corrshim", name, env=env, timeout=300)

    command("doctor", "").succeeded()
    changed = command("doctor", "-ff2c")
    assert (changed.status, "Run `corrshim build`, and link" in changed.out) == (1, True)
    command("build", "-ff2c").succeeded()
    command("doctor", "-ff2c").succeeded()


@pytest.mark.skipif(FAMILY != "gfortran", reason="the flags are gfortran's")
def test_adapters_beside_a_vendor_leave_its_routines_to_it(tmp_path):
    folder = ROOT / "tests/linked/beside_vendor"
    renamed = [
        f"-D{name}_={name}" for name in ("mockfl", "iercd", "erset", "p01abf", "s99zzf", "dcorvc", "g02bwf")
    ]
    vendor = compile_with(folder / "beside_mock.c", ["-shared", "-fPIC", *renamed])
    words = corrshim("-fno-underscoring", "config", "--fflags", "--flibs", "--beside-vendor").clean().split()
    run(*fc("-fno-underscoring"), folder / "beside.f", *words, vendor, "-o", tmp_path / "program").succeeded()
    assert run(tmp_path / "program").clean().splitlines()[:3] == ["0.5 41  0", " 41 91  5", "1044"]


@pytest.mark.skipif(FAMILY != "gfortran", reason="the flags are gfortran's")
def test_adapters_in_a_prefix_are_linked_though_the_name_comes_first(tmp_path):
    corrshim("-ff2c", "build", "--prefix", tmp_path).clean()
    (tmp_path / "epsilon.f90").write_text("print '(l1)', amach(4) == epsilon(0.0)\nend\n")
    for name, source, expected in [
        ("-lnag", tmp_path / "epsilon.f90", "T\n"),
        ("-limsl", PROGRAMS / "conventions.f90", CONVENTIONS),
    ]:
        words = [f"-I{tmp_path}/include", f"-L{tmp_path}/lib", name, source]
        run(*fc("-ff2c"), *words, "-o", tmp_path / "program").succeeded()
        assert run(tmp_path / "program").clean() == expected
