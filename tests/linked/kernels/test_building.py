"""The kernels are clean C, are built from the source archive, and are not needed."""

import runpy
import shutil
import sys
from pathlib import Path

import pytest

from hosts import not_on_windows
from toolchain import ROOT, WARNINGS, C, compiler, environment, run

pytestmark = [
    pytest.mark.xdist_group("kernel"),
    not_on_windows("needs sanitizers, and a pip that builds the kernels"),
]

PIP = sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--no-cache-dir", "--target"
PROBE = """
from corrshim._core import kernels, table
from corrshim._core.rank import kendall
r = kendall.kendall(table.Table.of([[1, 2], [2, 1], [3, 4], [4, 3], [5, 5]]))
print(kendall.__file__, r[0, 1], kernels.library() is not None)
"""


def test_every_size_between_guard_pages_under_the_sanitizers(tmp_path):
    """Also compiles the kernels with warnings as errors."""
    kernels = ROOT / "capi" / "kernels"
    flags = [
        *runpy.run_path(kernels / "interface.py")["FLAGS"],
        *WARNINGS,
        "-pthread",
        "-Wno-psabi",
        f"-I{kernels}",
    ]
    flags += ["-O1", "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
    sources = [
        *kernels.glob("*.c"),
        ROOT / "capi/src/system/unix/basics.c",
        Path(__file__).with_name("every_size.c"),
    ]
    run(*compiler(C), *flags, *sources, "-lm", "-o", tmp_path / "every_size", timeout=300).succeeded()
    assert run(tmp_path / "every_size", env={}, timeout=300).clean() == "finished\n"


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    left_out = shutil.ignore_patterns(
        ".*", "build", "*.egg-info", "__pycache__", "*.so", "_kernel_interface.py"
    )
    project = shutil.copytree(ROOT, folder / "project", ignore=left_out)
    run(*PIP, folder / "tools", "setuptools>=77", timeout=300).succeeded()
    script = "from setuptools.build_meta import build_sdist; build_sdist('..')"
    run(sys.executable, "-c", script, cwd=project, env=environment(PYTHONPATH=folder / "tools")).succeeded()
    return next(folder.glob("*.tar.gz"))


@pytest.mark.parametrize("has_compiler", [True, False])
def test_install_builds_the_kernel_if_it_can(archive, has_compiler, tmp_path):
    cc = " ".join(compiler(C)) if has_compiler else "no-such-compiler"
    run(*PIP, tmp_path, archive, env=environment(CC=cc), timeout=300).succeeded()
    out = run(
        sys.executable, "-c", PROBE, env=environment(PYTHONPATH=tmp_path, CORRSHIM_REFERENCE=None)
    ).clean()
    assert out == f"{tmp_path}/corrshim/_core/rank/kendall.py 0.6 {has_compiler}\n"
