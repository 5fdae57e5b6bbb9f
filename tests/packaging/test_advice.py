"""The advice for each kind of Python and machine, which are imitated by the files that mark them."""

import shutil
import sys
import sysconfig

import pytest

from corrshim._build import advice

VERSION = sysconfig.get_python_version()
# Where each kind of Python lies, and what marks it.
PYTHONS = {
    "system": ("/usr", None),
    "conda": ("envs/work", "conda-meta/history"),
    "uv": ("uv/python/cpython-3.12.4-linux-x86_64-gnu", None),
    "pyenv": (".pyenv/versions/3.12.4", "../../shims/python"),
    "by hand": ("opt/python", None),
}
ENVIRONMENTS = {
    "venv": {"pyvenv.cfg": "home = /somewhere/uv\n"},
    "uv": {"pyvenv.cfg": "home = /somewhere\nuv = 0.9.0\n"},
    "pipx": {"pyvenv.cfg": "home = /somewhere\nuv = 0.9.0\n", "pipx_metadata.json": "{}"},
}


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


@pytest.fixture
def imitate(tmp_path, monkeypatch):
    def machine(python, environment=None, programs=("apt",), absent=(), managed=False):
        folder, mark = PYTHONS[python]
        base = prefix = tmp_path / folder
        if mark:
            base.mkdir(parents=True)
            write(base / mark)
        if environment:
            prefix = tmp_path / "corrshim"
            for name, text in ENVIRONMENTS[environment].items():
                write(prefix / name, text)
        if managed:
            write(tmp_path / "stdlib/EXTERNALLY-MANAGED")
        monkeypatch.setattr(sys, "base_prefix", str(base))
        monkeypatch.setattr(sys, "prefix", str(prefix))
        monkeypatch.setattr(sys, "executable", "PYTHON")
        monkeypatch.setattr(sysconfig, "get_path", lambda name: tmp_path / name)
        monkeypatch.setattr(shutil, "which", lambda name: name in programs)
        monkeypatch.setattr(advice.importlib.util, "find_spec", lambda name: name not in absent or None)
        for variable in ("CONDA_EXE", "MAMBA_EXE"):
            monkeypatch.delenv(variable, raising=False)
        return base

    return machine


@pytest.mark.parametrize("environment", [None, *ENVIRONMENTS])
@pytest.mark.parametrize(
    ("python", "remedy"),
    [
        ("system", f"`apt install python{VERSION}-dev`"),
        ("conda", f"envs/work -c conda-forge libpython={VERSION}`"),
        ("uv", "`uv python install --reinstall 3."),
        ("pyenv", "`PYTHON_CONFIGURE_OPTS=--enable-shared pyenv install --force 3.12.4`"),
        ("by hand", "`./configure --enable-shared`"),
    ],
)
def test_libpython_comes_from_where_python_came(imitate, python, environment, remedy):
    imitate(python, environment)
    assert remedy in advice.get_libpython()
    assert ("apt install" in advice.get_libpython() + advice.get_python_headers()) == (python == "system")


@pytest.mark.parametrize(
    ("python", "programs", "remedy"),
    [
        ("system", ["apt"], "`apt install gfortran`"),
        ("uv", ["dnf"], "`dnf install gcc-gfortran`"),
        ("pyenv", [], "Install gfortran with your system's package manager"),
        ("conda", ["apt"], "`conda install -p "),
        ("conda", ["apt", "micromamba"], "`micromamba install -p "),
    ],
)
def test_a_compiler_comes_from_the_manager_at_hand(imitate, python, programs, remedy):
    imitate(python, programs=programs)
    assert remedy in advice.install_tool("Fortran")


@pytest.mark.parametrize(
    ("environment", "absent", "remedy"),
    [
        ("venv", [], "Run `PYTHON -m pip install scipy`."),
        ("venv", ["pip"], "Run `PYTHON -m ensurepip` and then `PYTHON -m pip install scipy`."),
        ("uv", ["pip"], "Run `uv pip install --python PYTHON scipy`."),
        ("pipx", [], "Run `pipx runpip corrshim install scipy`."),
    ],
)
@pytest.mark.parametrize("python", ["system", "conda"])
def test_a_package_comes_from_the_environments_installer(imitate, python, environment, absent, remedy):
    imitate(python, environment, absent=absent, managed=True)
    assert advice.install_package("scipy") == remedy


def test_conda_mends_only_what_it_installed(imitate):
    base = imitate("conda")
    write(base / "conda-meta/numpy-2.0.0-py312_0.json")
    write(base / "conda-meta/scipy-stubs-1.0-0.json")
    assert f"`conda install -p {base} -c conda-forge --force-reinstall numpy`" in advice.reinstall_package(
        "numpy"
    )
    assert "`PYTHON -m pip install --upgrade scipy`" in advice.upgrade_package("scipy")


@pytest.mark.parametrize("absent", [[], ["ensurepip"]])
def test_an_externally_managed_python_needs_a_virtual_environment(imitate, absent):
    imitate("system", absent=absent, managed=True)
    for remedy in (advice.upgrade_package("scipy"), advice.reinstall_corrshim()):
        assert "`PYTHON -m venv FOLDER`" in remedy
        assert "pip install" not in remedy
        assert (f"`apt install python{VERSION}-venv`" in remedy) == bool(absent)


NOT_LOADED = "./program: error while loading shared libraries: {}: cannot open shared object file"


@pytest.mark.parametrize(
    ("output", "remedy"),
    [
        ("objcopy could not be run: No such file or directory", "apt install binutils"),
        ("cc: fatal error: cannot execute \u2018as\u2019: execvp: No such file", "apt install binutils"),
        ("collect2: fatal error: cannot find 'ld'", "apt install binutils"),
        ("empty.c:1:10: fatal error: stdio.h: No such file or directory", "libc6-dev"),
        ("/usr/bin/ld: cannot find -lgfortran: No such file or directory", "apt install gfortran"),
        (NOT_LOADED.format("libgfortran.so.5"), "apt install libgfortran5"),
        (NOT_LOADED.format("libimf.so"), "setvars.sh"),
        ("libcorrshim.so: failed to map segment from shared object", "noexec"),
        ("libcorrshim.so: undefined reference to `dlopen@GLIBC_2.34'", "Set CC to the gcc that came"),
        ("fatal error: error writing to /tmp/cc.s: No space left on device", "A disk is full"),
    ],
)
def test_the_output_shows_the_cause(imitate, output, remedy):
    imitate("system")
    assert remedy in advice.for_symptom(output)


@pytest.mark.parametrize("output", ["", "tar could not be run", "undefined reference to `absent'"])
def test_no_cause_is_made_up(output):
    assert advice.for_symptom(output) == ""
