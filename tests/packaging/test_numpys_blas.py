"""NumPy's BLAS beside the host's own.

A mock stands for a NumPy that came in no wheel. tests/systems/beside_mkl.py has conda's, and the real MKL.
"""

import functools
import os
import shutil
import sys
from pathlib import Path

import pytest

from toolchain import C, build, compile_with, compiler, environment, run, unavailable

PROGRAMS = Path(__file__).with_name("programs")
SANITIZER, MKL = "__sanitizer_set_report_path", "MKL_Get_Version"
MOCK_NUMPY = """
import ctypes, sys, types
module = types.SimpleNamespace(__file__=__path__[0] + "/linalg/_umath_linalg.so", _ilp64=False)
for name in ("_core._multiarray_umath", "linalg", "linalg.lapack_lite"):
    sys.modules["numpy." + name] = module
eleven = ctypes.CDLL(module.__file__).eleven
"""


@functools.cache
def shared(source, *flags):
    return compile_with(PROGRAMS / source, ["-shared", "-fPIC", *map(str, flags)])


def blas(bits, also=None):
    return shared("mock_blas.c", f"-DINTEGER=int{bits}_t", *([f"-DALSO={also}"] if also else []))


@pytest.fixture
def dot_product(tmp_path):
    """Run the mock NumPy, linked to `own`, in a process that has loaded the libraries of a host."""

    def result(own, *hosts, guest=True):
        (tmp_path / "numpy/linalg").mkdir(parents=True)
        (tmp_path / "numpy/__init__.py").write_text(MOCK_NUMPY)
        shutil.copy(shared("mock_numpy.c", own), tmp_path / "numpy/linalg/_umath_linalg.so")
        code = "from corrshim._startup import prepare; prepare(); " * guest
        env = environment(PYTHONPATH=tmp_path, LD_PRELOAD=":".join(map(str, hosts)))
        return run(sys.executable, "-c", code + "import numpy; print(numpy.eleven())", env=env)

    return result


def refusal(result):
    assert (result.status, result.out) == (1, "")
    assert "Install corrshim with pip in a new virtual environment" in result.err
    return result.err


def test_left_to_itself_the_mock_is_silently_wrong(dot_product):
    assert dot_product(blas(32), blas(64), guest=False).clean() == "0\n"


@pytest.mark.parametrize("also", [None, MKL])
def test_numpy_keeps_to_its_own_library(dot_product, also):
    assert dot_product(blas(32), blas(64, also)).clean() == "11\n"


def test_a_host_may_use_numpys_very_library(dot_product):
    assert dot_product(blas(32), blas(32)).clean() == "11\n"


@pytest.mark.parametrize("bits", [32, 64])
@pytest.mark.parametrize("obstacle", ["a sanitizer", "a malloc of its own", "both use MKL", "library too"])
def test_where_they_cannot_be_kept_apart_the_widths_must_agree(dot_product, obstacle, bits):
    own = blas(32, MKL if obstacle == "both use MKL" else "numpys_own")
    hosts = {
        "a sanitizer": [blas(bits, SANITIZER)],
        "a malloc of its own": [blas(bits), shared("own_malloc.c")],
        "both use MKL": [shared("mock_blas.c", f"-DALSO={MKL}", f"-DINTEGER=int{bits}_t")],
        "library too": [blas(bits), own],
    }
    result = dot_product(own, *hosts[obstacle])
    assert result.clean() == "11\n" if bits == 32 else obstacle in refusal(result)


def test_a_routine_of_unknown_width_is_not_trusted(dot_product):
    only_dgemm = shared("mock_blas.c", "-DINTEGER=int64_t", "-Dddot_=dgemm_", f"-DALSO={SANITIZER}")
    assert "may take 64-bit integers" in refusal(dot_product(blas(32), only_dgemm))


def test_numpys_own_library_may_have_the_wrong_width(dot_product):
    assert "its BLAS takes 64-bit integers" in refusal(dot_product(blas(64)))


def test_the_real_numpy_in_a_host_with_its_own_openblas_and_malloc():
    if not os.path.isabs(run(*compiler(C), "-print-file-name=libopenblas.so").out):
        unavailable("OpenBLAS (libopenblas-dev)")
    program = build("own_blas.c", str(PROGRAMS / "own_malloc.c"), "-lopenblas")
    assert run(program).clean() == "finished\n"
