"""The optional Kendall kernel: clean C, built from the source archive, and not needed."""

import shutil
import sys

import pytest

from toolchain import ROOT, WARNINGS, C, compiler, environment, run

pytestmark = pytest.mark.xdist_group("kernel")

PIP = sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--no-cache-dir", "--target"
PROBE = """
from corrshim._core import kendall, table
r = kendall.kendall(table.Table.of([[1, 2], [2, 1], [3, 4], [4, 3], [5, 5]]))
print(kendall.__file__, r[0, 1], kendall.kernel() is not None)
"""


def test_compiles_without_a_warning():
    source = ROOT / "capi" / "kernels" / "kendall.c"
    run(*compiler(C), *WARNINGS, "-std=c99", "-pedantic", "-O2", "-c", source).clean()


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    left_out = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__", "*.so")
    project = shutil.copytree(ROOT, folder / "project", ignore=left_out)
    run(*PIP, folder / "tools", "setuptools>=77", timeout=300).succeeded()
    script = "from setuptools.build_meta import build_sdist; build_sdist('..')"
    run(sys.executable, "-c", script, cwd=project, env=environment(PYTHONPATH=folder / "tools")).succeeded()
    return next(folder.glob("*.tar.gz"))


@pytest.mark.parametrize("has_compiler", [True, False])
def test_install_builds_the_kernel_if_it_can(archive, has_compiler, tmp_path):
    cc = " ".join(compiler(C)) if has_compiler else "no-such-compiler"
    run(*PIP, tmp_path, archive, env=environment(CC=cc), timeout=300).succeeded()
    out = run(sys.executable, "-c", PROBE, env=environment(PYTHONPATH=tmp_path)).clean()
    assert out == f"{tmp_path}/corrshim/_core/kendall.py 0.6 {has_compiler}\n"
