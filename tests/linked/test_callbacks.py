"""The caller's own function, under ZBREN and ZREAL; and SciPy, which ZBREN loads, as a guest."""

import pytest

from hosts import not_on_windows
from toolchain import build, environment, run

PRINTED = """\
  3.000 -3.000  3.000 -3.000 -3.000  3.000 T T
  3.000  8.000 T
 -3.000  7.000  3.000  7.000 -3.000  7.000 T
  5 91 4.0 5.0
  5 91
at 0.0
at 4.0
at 1.0
"""


@pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])
def test_every_form_from_fortran(options):
    result = run(build("roots.f90", "-ffpe-trap=invalid,zero,overflow", "-fcheck=all", options=options))
    assert (result.status, result.out) == (7, PRINTED)


@pytest.mark.parametrize(
    "scenario",
    [
        "has_the_hosts_arithmetic",
        "calls_again_in_four_threads",
        "is_the_first_call_on_a_small_stack",
        pytest.param("forks", marks=not_on_windows("has no fork")),
        "exits",
    ],
)
def test_the_function(scenario):
    assert run(build("callbacks.c"), scenario).clean() == "finished\n"


@pytest.mark.parametrize("asked", [None, 2])
@not_on_windows("its host uses POSIX")
def test_scipy_starts_no_thread_and_changes_nothing(asked):
    env = environment(OPENBLAS_NUM_THREADS=asked, OMP_NUM_THREADS=None)
    assert run(build("callbacks.c"), "scipy_leaves_no_trace", env=env).clean() == "finished\n"
