"""Finding and running what the build needs, and saying what to install when it is missing."""

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from pathlib import Path


class BuildError(Exception):
    """The message says what to do."""


class CommandError(BuildError):
    """The message holds the command and what it printed."""


def c_compiler() -> list[str]:
    return _compiler("CC", "C", ["cc", "gcc", "clang"], "gcc")


def fortran_compiler() -> list[str]:
    return _compiler("FC", "Fortran", ["gfortran"], "gfortran")


def fortran_runtime() -> Path | None:
    """gfortran's shared runtime, if the Fortran compiler knows of it."""
    try:
        path = Path(run([*fortran_compiler(), "-print-file-name=libgfortran.so"], Path("/")).strip())
    except CommandError:
        return None
    return path.resolve() if path.is_absolute() and path.is_file() else None


def _compiler(variable: str, language: str, usual: Sequence[str], package: str) -> list[str]:
    try:
        chosen = shlex.split(os.environ.get(variable, ""))
    except ValueError as error:
        raise BuildError(f"{variable} is not a command: {error}") from None
    for program, *flags in [chosen] if chosen else [[name] for name in usual]:
        if path := shutil.which(program):
            return [os.path.abspath(path), *flags]
    problem = (
        f"{variable} names {chosen[0]!r}, which was not found"
        if chosen
        else f"no {language} compiler was found"
    )
    raise BuildError(
        f"{problem}. Install {package} (`apt install {package}` on Debian and Ubuntu), "
        f"or set {variable} to your {language} compiler."
    )


def python_headers() -> list[str]:
    folders = list(dict.fromkeys(sysconfig.get_path(name) for name in ("include", "platinclude")))
    if not Path(folders[0], "Python.h").exists():
        raise BuildError(f"Python.h is not in {folders[0]}. Install {_python_package()}.")
    return folders


def libpython() -> Path:
    setting = sysconfig.get_config_var
    folders = [setting("LIBDIR"), f"{setting('LIBDIR')}/{setting('MULTIARCH')}", f"{sys.base_prefix}/lib"]
    stem = f"libpython{setting('LDVERSION')}.so"
    for folder in filter(None, [*folders, setting("LIBPL")]):
        for path in (Path(folder, f"{stem}.1.0"), Path(folder, stem)):
            if path.exists():
                return path
    raise BuildError(
        f"the shared libpython ({stem}) of {sys.executable} was not found. Install {_python_package()}, "
        "or use a Python that was built with --enable-shared."
    )


def _python_package() -> str:
    version = sysconfig.get_python_version()
    return f"Python's development files (`apt install python{version}-dev`, `dnf install python3-devel`)"


def run(command: Sequence[str | Path], folder: Path) -> str:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        raise CommandError(f"{words[0]} could not be run: {error.strerror}") from None
    if done.returncode:
        output = (done.stdout + done.stderr).decode(errors="replace")
        raise CommandError(f"this command failed:\n{shlex.join(words)}\n{output}".rstrip())
    return os.fsdecode(done.stdout)
