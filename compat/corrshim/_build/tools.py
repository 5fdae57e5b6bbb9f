"""Finding and running what the build needs, and saying what to install when it is missing."""

import graphlib
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from .._places import CAPI
from .._platform import system
from . import advice

Key = TypeVar("Key")
# A login node has many processors, and many users.
_MOST_AT_ONCE = 8


class BuildError(Exception):
    """The message says what to do."""


class CommandError(BuildError):
    """The message holds the command and what it printed."""


def c_compiler() -> list[str]:
    return _compiler("CC", "C", ["cc", "gcc", "clang"])


def fortran_compiler() -> list[str]:
    return _compiler("FC", "Fortran", ["gfortran"])


def archiver() -> list[str]:
    return [os.environ.get("AR") or "ar"]


def fortran_runtime() -> list[Path]:
    """The files of gfortran's runtime, if the Fortran compiler knows of them."""
    try:
        answers = [
            run([*fortran_compiler(), f"-print-file-name={name}"], CAPI)
            for name in system.linking().fortran_runtime_files
        ]
    except CommandError:
        return []
    paths = [Path(answer.strip()) for answer in answers]
    return [path.resolve() for path in paths if path.is_absolute() and path.is_file()]


def _compiler(variable: str, language: str, usual: Sequence[str]) -> list[str]:
    try:
        chosen = system.split_command(os.environ.get(variable, ""))
    except ValueError as error:
        raise BuildError(f"{variable} is not a command: {error}") from None
    for program, *flags in [chosen] if chosen else [[name] for name in usual]:
        # Before 3.12, Python adds no .exe to a name that has a folder.
        if path := shutil.which(program) or shutil.which(program + system.program_suffix):
            return [os.path.abspath(path), *flags]
    problem = (
        f"{variable} names '{chosen[0]}', which was not found"
        if chosen
        else f"no {language} compiler was found"
    )
    raise BuildError(
        f"{problem}. Set {variable} to your {language} compiler, or install one. "
        + advice.install_tool(language)
    )


def python_headers() -> list[str]:
    folders = list(dict.fromkeys(sysconfig.get_path(name) for name in ("include", "platinclude")))
    if not Path(folders[0], "Python.h").exists():
        raise BuildError(f"Python.h is not in {folders[0]}. {advice.get_python_headers()}")
    return folders


def libpython() -> Path:
    candidates = system.linking().libpython_candidates()
    if path := next(filter(Path.exists, candidates), None):
        return path
    stem = candidates[-1].name
    raise BuildError(
        f"the shared libpython ({stem}) of {sys.executable} was not found. {advice.get_libpython()}"
    )


def _failure(symptom: str, program: str) -> CommandError:
    return CommandError(f"{symptom.rstrip()}\n{advice.for_symptom(symptom, program)}".rstrip())


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """For files that are then moved into place. From a folder of `tempfile` they may stay private."""
    folder = parent / f".scratch-{os.urandom(8).hex()}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def run(command: Sequence[str | Path], folder: Path) -> str:
    words = [system.argument(str(word)) for word in command]
    try:
        done = subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    except OSError as error:
        raise _failure(f"{words[0]} could not be run: {error.strerror}", words[0]) from None
    if done.returncode:
        output = (done.stdout + done.stderr).decode(errors="replace")
        raise _failure(f"this command failed:\n{system.join_command(words)}\n{output}", words[0])
    return done.stdout.decode(sys.getfilesystemencoding(), "surrogateescape")


@dataclass(frozen=True)
class Step(Generic[Key]):
    """A command, its folder, and the steps that must end before it starts."""

    command: Sequence[str | Path]
    folder: Path
    after: Collection[Key] = ()


def run_all(steps: Mapping[Key, Step[Key]]) -> None:
    """Run the steps, several at once. Raises the error of the first that fails."""
    from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

    order = graphlib.TopologicalSorter({key: step.after for key, step in steps.items()})
    order.prepare()
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE))
    running = {}
    try:
        while order.is_active():
            for key in order.get_ready():
                running[pool.submit(run, steps[key].command, steps[key].folder)] = key
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                future.result()
                order.done(running.pop(future))
    finally:
        pool.shutdown(cancel_futures=True)
