"""Robust covariance in linked programs, which print NIT, COV and THETA for the three published cases."""

import re

import pytest

from padded import assert_published
from published import cases_of
from toolchain import build, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])


def assert_published_lines(lines, **changes):
    assert len(lines) % 3 == 0 < len(lines)
    for number, line in enumerate(lines):
        nit, *figures = map(float, line.split())
        for case in cases_of("nag-neighbours", ["G02HKF", "G02HLF", "G02HMF"][number % 3]):
            assert_published({"nit": nit, "cov": figures[:6], "theta": figures[6:]}, case | changes)


@widths
def test_fortran_77_under_every_name(options):
    program = build("robust.f", "-ffpe-trap=invalid,zero,overflow", options=options)
    *lines, negative_weight = run(program).clean().splitlines()
    assert_published_lines(lines[:6])
    assert_published_lines(lines[6:], abs_tol=6e-4)
    assert (len(lines), int(negative_weight)) == (9, 4)


def test_the_module():
    assert_published_lines(run(build("robust_module.f90")).clean().splitlines())


@widths
def test_c_between_guard_pages(options, tmp_path):
    lines = run(build("nag_robust.c", options=options), cwd=tmp_path).clean().splitlines()
    assert_published_lines(lines[:9])
    assert [line.split()[0] for line in lines[9:]] == ["Iteration", "theta", "A(1)", "A(2)", "A(3)"]
    assert [path.name for path in tmp_path.iterdir()] == ["progress.txt"]
    assert re.findall(r"Iteration (\d+)", (tmp_path / "progress.txt").read_text()) == ["1", "20", "1", "25"]
