"""conda's NumPy in a program that is linked with MKL. pythons.sh runs these where MKL is installed."""

import sys
from pathlib import Path

import pytest

from toolchain import build, environment, run

LIBRARIES = Path(sys.prefix, "lib")
HOST = Path(__file__).with_name("own_lapack.c")
WIDE = ("-DWIDE", "-lmkl_intel_ilp64", "-lmkl_sequential", "-lmkl_core")
NARROW = ("-lmkl_intel_lp64", "-lmkl_sequential", "-lmkl_core")
# This one library takes either width, as it is told.
SWITCHED = ("-DWIDE", "-DSWITCH_MKL", "-lmkl_rt")
ORDERS = pytest.mark.parametrize("first", ["corrshim", "host"])


def host(flags, first, **variables):
    program = build(HOST, f"-L{LIBRARIES}", f"-Wl,-rpath,{LIBRARIES},--no-as-needed", *flags)
    return run(program, first, env=environment(**variables))


def refusal(result):
    assert (result.status, result.out) == (1, "")
    assert "Install corrshim with pip in a new virtual environment" in result.err
    return result.err


@ORDERS
def test_mkl_with_32_bit_integers(first):
    assert host(NARROW, first).clean() == "finished\n"


@ORDERS
@pytest.mark.parametrize("flags", [WIDE, SWITCHED], ids=["ilp64", "rt"])
def test_numpy_on_openblas_is_kept_apart(flags, first):
    assert host(flags, first).clean() == "finished\n"


def test_numpy_on_openblas_stops_under_a_sanitizer():
    assert "built with a sanitizer" in refusal(host((*WIDE, "-fsanitize=address"), "corrshim"))


@ORDERS
def test_numpy_on_mkl_stops_beside_64_bit_integers(first):
    assert "both use MKL" in refusal(host(WIDE, first))


@ORDERS
def test_numpy_on_mkl_stops_if_the_host_has_switched_it(first):
    assert "its BLAS takes 64-bit integers" in refusal(host(SWITCHED, first))


def test_numpy_on_mkl_stops_if_a_variable_has_switched_it():
    result = run(sys.executable, "-m", "corrshim", "doctor", env=environment(MKL_INTERFACE_LAYER="ILP64"))
    assert result.status == 1
    assert "Unset MKL_INTERFACE_LAYER" in result.out
