"""Compile and run C, C++ and Fortran programs against corrshim, the way a user would."""

import atexit
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import pytest

from corrshim._platform import system
from hosts import ON_WINDOWS

ROOT = Path(__file__).parent.parent
PROGRAMS = ROOT / "tests" / "linked" / "programs"
WARNINGS = ("-Wall", "-Wextra", "-Werror")


_TRAPS = "-ffpe-trap=invalid,zero,overflow"
# An empty string drops a flag that only adds a check. None marks a flag that is the subject of its test.
_NO_LIKE = {
    **dict.fromkeys([*WARNINGS, "-Wno-unused", "-fno-backtrace", "-std=f2008", "-std=f2018"], ""),
    **dict.fromkeys(["-static-libgfortran", f"{_TRAPS},underflow,denormal"]),
}
_INSTEAD_OF_GFORTRANS = {
    "flang": _NO_LIKE | {_TRAPS: "", "-fcheck=all": ""},
    "ifx": _NO_LIKE
    | {
        _TRAPS: "-fpe0",
        "-fcheck=all": "-check bounds,pointers",
        "-fdefault-integer-8": "-i8",
        "-ffast-math": "-ftz",
        "-fno-fast-math": "-fp-model=precise",
        "-fopenmp": "-qopenmp",
        "-fsyntax-only": "-syntax-only",
    },
}


class Language(NamedTuple):
    variable: str
    default: str
    compile_option: str
    link_option: str
    libraries: tuple[str, ...] = ()


C = Language("CC", "cc", "--cflags", "--libs", ("-pthread", *["-ldl"] * (not ON_WINDOWS), "-lm"))
CXX = Language("CXX", "c++", "--cflags", "--libs", ("-pthread",))
FORTRAN = Language("FC", "gfortran", "--fflags", "--flibs")
LANGUAGES = {".c": C, ".cpp": CXX, ".f": FORTRAN, ".f90": FORTRAN}


class Result(NamedTuple):
    status: int
    out: str
    err: str

    def succeeded(self):
        """Standard output, given that the status was 0."""
        assert self.status == 0, f"status {self.status}\n{self.out}\n{self.err}"
        return self.out

    def clean(self):
        """Standard output, given that the status was 0 and standard error is empty."""
        assert self.status != 0 or self.err == "", self.err
        return self.succeeded()


def unavailable(what):
    """Skip on a desk, but fail in CI, where a skip would go unnoticed."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"CI needs {what}")
    pytest.skip(f"needs {what}")


def tool(name):
    return shutil.which(name) or unavailable(name)


def compiler(language):
    name, *options = system.split_command(os.environ.get(language.variable) or language.default)
    return [tool(name), *options]


@functools.cache
def _fortran_banner():
    return run(*compiler(FORTRAN), "--version").succeeded().splitlines()[0]


def fortran_family():
    """One of gfortran, ifx and flang."""
    return next((name for name in _INSTEAD_OF_GFORTRANS if name in _fortran_banner()), "gfortran")


def in_dialect(flags):
    """Tests give gfortran's flags. These are their like for FC. A test of one that has none is skipped."""
    table = _INSTEAD_OF_GFORTRANS.get(fortran_family(), {})
    if re.match(r"GNU Fortran.*\) [5-8]\.", _fortran_banner()):
        table = {"-Werror": "-Werror -Wno-conversion"}  # which would warn even of REAL(X)
    for flag in flags:
        if table.get(flag, "") is None:
            pytest.skip(f"{fortran_family()} has nothing like {flag}")
    return [word for flag in flags for word in (table[flag].split() if flag in table else [flag])]


def environment(**changes):
    """Ours with some variables changed. None removes one."""
    return {name: str(value) for name, value in {**os.environ, **changes}.items() if value is not None}


def new_folder():
    folder = tempfile.mkdtemp(prefix="corrshim-test-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def run(*command, env=None, cwd=None, timeout=60):
    """Run a command, by default in an empty folder. Output goes to real files, so it is fully buffered."""
    if env is not None and "CORRSHIM_REFERENCE" in os.environ:
        env = {"CORRSHIM_REFERENCE": os.environ["CORRSHIM_REFERENCE"], **env}
    with (
        tempfile.TemporaryDirectory() as empty,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as out,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as err,
    ):
        process = subprocess.Popen(
            [str(word) for word in command],
            stdin=subprocess.DEVNULL,
            stdout=out,
            stderr=err,
            env=env,
            cwd=cwd or empty,
            start_new_session=True,
        )
        try:
            process.wait(timeout)
        finally:
            if process.returncode is None:
                # The whole group, since a forked child may be the one that hangs.
                system.kill(process.pid)
                process.wait()
        out.seek(0)
        err.seek(0)
        return Result(process.returncode, out.read(), err.read())


@functools.cache
def config(*options):
    """The words that `$(corrshim config OPTIONS)` gives in a shell."""
    compiler(C)
    if FORTRAN.compile_option in options:
        compiler(FORTRAN)
    return tuple(run(sys.executable, "-m", "corrshim", "config", *options, timeout=180).succeeded().split())


def compile_with(source, flags):
    """Compile a file of PROGRAMS, or one given by its full path, with these flags alone."""
    path = PROGRAMS / source
    program = new_folder() / (path.stem + system.program_suffix)
    language, words = LANGUAGES[path.suffix], [*WARNINGS, "-o", program, path, *flags]
    run(*compiler(language), *(in_dialect(words) if language is FORTRAN else words), timeout=180).succeeded()
    return program


@functools.cache
def build(source, *flags, options=(), link=True):
    """A program built against corrshim, once per test process.

    `flags` go to the compiler and `options` to `corrshim config`. Without `link` it gets the headers only.
    """
    language = LANGUAGES[Path(source).suffix]
    compiler(language)
    wanted = [language.compile_option, language.link_option] if link else [language.compile_option]
    return compile_with(source, [*flags, *config(*wanted, *options), *language.libraries])


@functools.cache
def library(*options):
    """The shared library that `corrshim config --libs` links. On Windows, a DLL of all the static one."""
    (folder,) = [Path(word[2:]) for word in config("--libs", *options) if word.startswith("-L")]
    linked = folder / system.linking().library
    if not ON_WINDOWS:
        return linked
    whole = "-Wl,--export-all-symbols,--whole-archive", linked, "-Wl,--no-whole-archive"
    dll = new_folder() / f"whole{''.join(options)}.dll"
    run(*compiler(C), "-shared", "-static", *whole, "-o", dll).succeeded()
    return dll
