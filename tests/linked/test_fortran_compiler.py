"""FC is asked how it calls, and not assumed to be gfortran. tests/systems/every_flag.py has more flags."""

import mpmath
import pytest

from corrshim._build import fortran_compiler
from corrshim._build.tools import BuildError
from corrshim._cli import main
from corrshim._platform import system
from fortran_flags import check_is_served, check_serves_only_double_precision, corrshim, fc
from hosts import not_on_windows
from toolchain import build, fortran_family, run, tool

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


@pytest.fixture
def gfortran():
    if fortran_family() != "gfortran":
        pytest.skip("the flags are gfortran's")


def test_the_convention_of_f2c(gfortran):
    check_is_served("-ff2c -fno-automatic")


def test_promoted_reals(gfortran):
    check_serves_only_double_precision("-fdefault-real-8 -fdefault-double-8 -fno-underscoring")


@pytest.mark.parametrize(
    ("flags", "cause", "remedy"),
    [
        ("-fdefault-real-8", "DOUBLE PRECISION 16 bytes", "add -fdefault-double-8"),
        ("-freal-8-real-4", "size of REAL", "Take it from FC"),
        ("-fdefault-integer-8", "INTEGER 64 bits", "Add --ilp64"),
        pytest.param("-static", "no static library", "Take -static", marks=not_on_windows("is usual there")),
    ],
)
def test_what_cannot_be_served_is_refused(gfortran, monkeypatch, flags, cause, remedy):
    monkeypatch.setenv("FC", system.join_command(fc(flags)))
    with pytest.raises(BuildError, match=f"{cause}.*{remedy}"):
        fortran_compiler.ask(ilp64=False)


@not_on_windows("needs sh")
def test_an_option_for_wide_integers_that_is_ignored_is_not_trusted(monkeypatch, tmp_path):
    wrapper = tmp_path / "deaf"
    wrapper.write_text(
        "for word; do shift\n"
        'case $word in -i8 | -fdefault-integer-8) ;; *) set -- "$@" "$word" ;; esac; done\n'
        f'exec {system.join_command(fc(""))} "$@"\n'
    )
    monkeypatch.setenv("FC", f"sh {wrapper}")
    with pytest.raises(BuildError, match="own option"):
        fortran_compiler.ask(ilp64=True)


@pytest.mark.parametrize(("flags", "warns"), [("-O2", False), ("-ff2c", True), ("-fdefault-real-8", True)])
def test_the_flags_for_c_come_with_a_warning_if_fortran_would_get_rubbish(gfortran, flags, warns):
    result = corrshim(flags, "config", "--libs")
    assert "-lcorrshim" in result.succeeded()
    assert ("must be linked with --flibs" in result.err) == warns


def test_fc_may_name_a_library_by_a_relative_path(monkeypatch, tmp_path):
    run(tool("ar"), "rc", tmp_path / "libown.a").succeeded()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FC", system.join_command(fc("-L. -lown")))
    assert fortran_compiler.ask(ilp64=False).is_like_gfortran


def test_a_second_config_runs_no_compiler(monkeypatch, capsys):
    arguments = ["config", "--fflags", "--flibs", "--ilp64"]
    monkeypatch.setenv("FC", system.join_command(fc("")))
    first = corrshim("", *arguments).clean()
    monkeypatch.setattr("subprocess.run", None)
    assert (main(arguments), capsys.readouterr().out) == (0, first)


@widths
def test_sections_of_every_shape(options):
    lines = run(build("sections.f90", options=options)).clean().splitlines()
    assert lines == [
        " 0  7.0  6.5",
        " 0  9.3  7.0",
        " 0  7.0  6.5",
        "91  0.0  0.0",
        " 0  7.0  6.5",
        " 0  7.0 13.0",
        " 0  7.0 23.0",
    ]


def test_subnormal_data_under_flush_to_zero(both_ways):
    assert run(build("subnormal.f90", "-ffast-math")).clean() == f"{13 / 14:.12f} 3 0\n"


def test_the_compilers_own_mathematical_library_costs_no_digits(both_ways):
    lines = run(build("elementary.f90")).clean().splitlines()
    assert len(lines) == 151
    with mpmath.workdps(40):
        for x, p, deviate, t, chi in ([mpmath.mpf(float(word)) for word in line.split()] for line in lines):
            # One step of Newton's method gives the exact deviate, to far more digits than are compared.
            inverse = deviate - (mpmath.ncdf(deviate) - min(p, 0.75)) / mpmath.npdf(deviate)
            exact = [
                mpmath.ncdf(x),
                inverse,
                (1 + x / mpmath.sqrt(2 + x * x)) / 2,
                -mpmath.expm1(-abs(x) / 2),
            ]
            # In the normal tail, the rounding of x / sqrt(2) is magnified x**2 times.
            limits = [2**-52 * (4 + x * x), 2e-15, 2e-15, 2e-15]
            for found, value, limit in zip([p, deviate, t, chi], exact, limits, strict=True):
                assert abs(found - value) <= limit * abs(value)
