"""What a user gets from pip: a real install, its first build, and programs linked against it."""

import importlib.metadata
import re
import shlex
import shutil
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from os import geteuid
from pathlib import Path
from zipfile import ZipFile

import pytest

from corrshim import __version__
from toolchain import FORTRAN, ROOT, C, compile_with, compiler, environment, run, tool

pytestmark = pytest.mark.xdist_group("install")

C_EXAMPLE = ROOT / "examples" / "c" / "covariances.c"
FORTRAN_EXAMPLE = ROOT / "examples" / "fortran" / "correlation.f"
OPTIONS = {C_EXAMPLE: ["--cflags", "--libs"], FORTRAN_EXAMPLE: ["--fflags", "--flibs"]}


class Venv:
    def __init__(self, folder):
        self.folder = folder
        self.python = folder / "bin" / "python"
        self.cache = folder.with_name(f"{folder.name}-cache")
        run(sys.executable, "-m", "venv", "--without-pip", folder).succeeded()

    @property
    def packages(self):
        return next(self.folder.glob("lib/python*/site-packages"))

    def pip(self, *arguments):
        command = [sys.executable, "-m", "pip", "--python", self.python, *arguments]
        # The variable also reaches the environment in which pip builds.
        run(*command, env=environment(PYTHONPATH=None, PIP_COMPILE="no"), timeout=300).succeeded()

    def install(self, *arguments):
        self.pip("install", *arguments)

    def borrow(self, *names):
        """Link to our own copies of these packages, which saves pip unpacking them once more."""
        for ours in map(importlib.metadata.distribution, names):
            for part in {file.parts[0] for file in ours.files} - {".."}:
                (self.packages / part).symlink_to(ours.locate_file(part))

    def corrshim(self, *arguments, prefix=(), **variables):
        unset = dict.fromkeys(["CORRSHIM_HOME", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE"])
        env = environment(**{**unset, "XDG_CACHE_HOME": self.cache, **variables})
        return run(*prefix, self.folder / "bin" / "corrshim", *arguments, env=env, timeout=180)

    def link(self, example, **settings):
        compiler(C if example == C_EXAMPLE else FORTRAN)
        flags = self.corrshim("config", *OPTIONS[example], **settings).succeeded()
        assert flags.count("\n") == 1
        return compile_with(example, flags.split())


def copy_project(folder):
    compiler(C)
    left_out = shutil.ignore_patterns(
        ".venv", ".git", ".*_cache", "build", "dist", "*.egg-info", "__pycache__"
    )
    return shutil.copytree(ROOT, folder, ignore=left_out)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """The sources and the venv that built it are gone."""
    folder = tmp_path_factory.mktemp("built")
    project = copy_project(folder / "project")
    leave_an_earlier_build(project)
    builder = Venv(folder / "builder")
    builder.pip("wheel", "--no-deps", "--wheel-dir", folder, project)
    shutil.rmtree(builder.folder)
    shutil.rmtree(project)
    return next(folder.glob("*.whl"))


def released_as(wheel, version, folder, without_scipy=False):
    """A copy of the wheel with another version, which saves compiling the kernels again."""
    copy = folder / wheel.name.replace(f"-{__version__}-", f"-{version}-")
    with ZipFile(wheel) as source, ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name.endswith(("/METADATA", "/RECORD")) or name == "corrshim/__init__.py":
                content = content.replace(__version__.encode(), version.encode())
            if name.endswith("/METADATA") and without_scipy:
                content = re.sub(rb"Requires-Dist: scipy.*\n", b"", content)
            target.writestr(name.replace(__version__, version), content)
    return copy


def leave_an_earlier_build(project):
    """As `pip install .` did before a `git pull`, with a module that has since been removed."""
    stale = project / "build" / f"lib.{sysconfig.get_platform()}-{sys.implementation.cache_tag}" / "corrshim"
    (stale / "_nag").mkdir(parents=True)
    (stale / "_nag" / "removed.py").write_text("from .._abi.arguments import Removed\n")


def check_runs(program, env=None):
    example = next(example for example in OPTIONS if example.stem == program.name)
    assert run(program, env=env or {}).clean() == example.with_suffix(".expected").read_text()


@pytest.fixture(scope="module")
def from_wheel(wheel, tmp_path_factory):
    """At first a release that did not need SciPy."""
    folder = tmp_path_factory.mktemp("wheel")
    venv = Venv(folder / "venv")
    venv.install(released_as(wheel, "0.0.1", folder, without_scipy=True))
    assert not (venv.packages / "scipy").exists()
    return venv


@pytest.fixture(scope="module")
def from_git(tmp_path_factory):
    folder = tmp_path_factory.mktemp("git")
    project = copy_project(folder / "project")
    git = [
        tool("git"),
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@localhost",
        "-c",
        "commit.gpgsign=false",
    ]
    for command in (["init"], ["add", "."], ["commit", "--no-verify", "--message=Snapshot"]):
        run(*git, *command, cwd=project).succeeded()
    venv = Venv(folder / "venv")
    venv.borrow("numpy", "scipy")
    venv.install(f"git+{project.as_uri()}")
    shutil.rmtree(project)
    return venv


@pytest.fixture(params=["from_wheel", "from_git"])
def installed(request):
    return request.getfixturevalue(request.param)


examples = pytest.mark.parametrize("example", OPTIONS, ids=lambda path: path.name)


@examples
def test_programs_run_from_any_folder_in_any_environment(installed, example, tmp_path):
    program = installed.link(example)
    check_runs(program, env={})
    for name in ("numpy", "corrshim", "sitecustomize", "encodings"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the wrong module was imported')")
    foreign = dict.fromkeys(
        ["PYTHONHOME", "PYTHONPATH", "PYTHONUSERBASE", "VIRTUAL_ENV", "PATH"], str(tmp_path)
    )
    check_runs(program, env=foreign)
    assert run(program, env={}, cwd=tmp_path).clean() == example.with_suffix(".expected").read_text()


def test_programs_keep_running_after_an_upgrade(installed, wheel, tmp_path):
    programs = [installed.link(example) for example in OPTIONS]
    installed.install("--upgrade", released_as(wheel, "999.0", tmp_path))
    assert (installed.packages / "scipy/special").is_dir()
    assert [path.name for path in installed.packages.glob("corrshim-*")] == ["corrshim-999.0.dist-info"]
    assert not (installed.packages / "corrshim" / "_nag" / "removed.py").exists()
    for program in programs:
        check_runs(program)
    loaded = run(programs[0], env={"CORRSHIM_REFERENCE": "0", "LD_DEBUG": "files"}).err
    assert f"calling init: {installed.packages}/corrshim/libcorrshim_kernels.so" in loaded
    installed.corrshim("build").succeeded()
    for program in programs:
        check_runs(program)


def test_first_builds_in_parallel_compile_once_with_cc_and_fc(from_wheel, tmp_path):
    def link_and_run(example):
        check_runs(from_wheel.link(example, CORRSHIM_HOME=tmp_path / "home", **compilers))

    wrapper = tmp_path / "wrapper"
    wrapper.write_text('#!/bin/sh\nlog=$1\nshift\necho "$@" >> "$log"\nexec "$@"\n')
    wrapper.chmod(0o755)
    compilers = {
        language.variable: shlex.join([str(wrapper), str(tmp_path / language.variable), *compiler(language)])
        for language in (C, FORTRAN)
    }
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(link_and_run, [*OPTIONS] * 3))
    assert list((tmp_path / "home").rglob("libcorrshim.so"))
    assert (tmp_path / "CC").read_text().count("stubs.c") == 1
    # Both variants need this file.
    assert (tmp_path / "FC").read_text().count("statistics.f90") == 1


@contextmanager
def read_only(folder):
    """Yields a command prefix under which the folder cannot be written, even by root."""
    run("chmod", "-R", "a-w", folder).succeeded()
    try:
        yield [tool("setpriv"), "--bounding-set=-dac_override", "--inh-caps=-dac_override"] * (geteuid() == 0)
    finally:
        run("chmod", "-R", "u+w", folder).succeeded()


@examples
def test_read_only_install_builds_in_the_users_cache(from_git, example):
    shutil.rmtree(from_git.folder / "lib" / "corrshim", ignore_errors=True)
    with read_only(from_git.folder) as prefix:
        assert run(*prefix, "mkdir", from_git.folder / "lib" / "probe").status != 0
        program = from_git.link(example, prefix=prefix)
    assert list(from_git.cache.rglob("libcorrshim.so"))
    assert not list(from_git.folder.rglob("libcorrshim.so"))
    check_runs(program)


def check_asks_for(package, result):
    assert result.status != 0
    assert result.out == ""
    assert re.search(rf"install\b.*{package}", result.err, re.IGNORECASE | re.DOTALL), result.err
    assert "Traceback" not in result.err


@pytest.mark.parametrize("variables", [{"CC": "no-such-compiler"}, {"CC": None, "PATH": "/nowhere"}], ids=str)
def test_missing_c_compiler_says_what_to_install(from_wheel, variables, tmp_path):
    check_asks_for("gcc", from_wheel.corrshim("config", "--libs", CORRSHIM_HOME=tmp_path, **variables))


def test_without_a_fortran_compiler_c_works_and_fortran_says_what_to_install(from_wheel, tmp_path):
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in (Path(compiler(C)[0]).name, "cc", "gcc", "as", "ld", "ar"):
        if shutil.which(name) and not (tools / name).exists():
            (tools / name).symlink_to(shutil.which(name))
    settings = {"CORRSHIM_HOME": tmp_path / "home", "PATH": tools, "FC": None}
    from_wheel.corrshim("build", **settings).succeeded()
    check_runs(from_wheel.link(C_EXAMPLE, **settings))
    check_asks_for("gfortran", from_wheel.corrshim("config", "--flibs", **settings))


def test_missing_libpython_says_what_to_install(from_wheel, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(
        "import sysconfig\n"
        "sysconfig.get_config_vars().update(LDVERSION='0', LDLIBRARY='libpython0.a', Py_ENABLE_SHARED=0)\n"
    )
    result = from_wheel.corrshim("config", "--libs", CORRSHIM_HOME=tmp_path / "home", PYTHONPATH=tmp_path)
    check_asks_for("python", result)
    assert "libpython" in result.err


@contextmanager
def replaced(path, text):
    """The file holds that text for a while, or is missing if the text is None."""
    kept = path.rename(path.with_name(f"{path.name}.kept"))
    try:
        if text is not None:
            path.write_text(text)
        yield
    finally:
        kept.replace(path)


@examples
@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("numpy/__init__.py", "raise ImportError('a damaged NumPy')", "a damaged NumPy"),
        ("numpy/__init__.py", "raise SystemExit(0)", "corrshim"),
        ("corrshim", None, "corrshim"),
    ],
    ids=["broken NumPy", "NumPy exits", "uninstalled"],
)
def test_broken_install_stops_the_caller(from_wheel, example, name, text, cause):
    program = from_wheel.link(example)
    with replaced(from_wheel.packages / name, text):
        result = run(program, env={})
    assert result.status == 1
    assert cause in result.err
    assert "0.0000" not in result.out
    assert "Correlation matrix" not in result.out


def test_python_that_cannot_start_stops_the_caller(from_wheel, tmp_path):
    program = from_wheel.link(C_EXAMPLE)
    # Python takes a folder with os.py in it for its standard library.
    gutted = tmp_path / "lib" / from_wheel.packages.parent.name
    gutted.mkdir(parents=True)
    (gutted / "os.py").touch()
    with replaced(from_wheel.folder / "pyvenv.cfg", f"home = {tmp_path / 'bin'}\n"):
        result = run(program, env={})
    assert (result.status, result.out) == (1, "")
    assert "Python could not start" in result.err
