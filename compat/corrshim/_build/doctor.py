"""`corrshim doctor`: try each step of a relink, and say what to do about those that fail."""

import contextlib
import importlib
import importlib.util
import os
import re
import signal
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from .. import _places
from .._platform import system
from . import advice, flags, fortran_compiler, tools
from .tools import BuildError

_PATIENCE_SECONDS = 120
_MOST_LINES = 12
_OLDEST = {"numpy": "1.24", "scipy": "1.12", "cffi": "1.17"}  # as in pyproject.toml

# Both turn the sums of products 4, 3, 9 into the correlation 3 / (2 * 3). Each also makes a call that no
# kernel serves, to see Python start. That in C needs NumPy's LAPACK: it is the example of Higham (2002).
_C_PROGRAM = r"""#include <nag.h>

int main(void)
{
    double r[] = {4, 3, 9}, g[] = {2, -1, 0, 0, -1, 2, -1, 0, 0, -1, 2, -1, 0, 0, -1, 2}, x[16], gradient;
    Integer steps, evaluations;
    g02bwc(2, r, NAGERR_DEFAULT);
    g02aac(Nag_RowMajor, g, 4, 4, 0, 0, 0, x, 4, &steps, &evaluations, &gradient, NAGERR_DEFAULT);
    printf("%d %d\n", (int)(1000 * r[1] + 0.5), (int)(1000 * x[1]));
    return 0;
}
"""
_C_OUTPUT = ["500", "-808"]
_FORTRAN_PROGRAM = """program doctor
  use nag_library, only: g02bwf, nag_wp, x04baf
  implicit none
  real(nag_wp) :: r(3) = [4, 3, 9]
  integer :: ifail = 0
  print '(a)', 'first'
  call x04baf(6, 'second')
  call g02bwf(2, r, ifail)
  print '(i0)', nint(1000 * r(2))
end program doctor
"""
_FORTRAN_OUTPUT = ["first", "second", "500"]


class _Examination:
    def __init__(self) -> None:
        self.faults = 0

    def check(self, subject: str, test: Callable[[], object], needs: bool = True) -> bool:
        if not needs:
            _say("skipped", subject, "mend the faults above first")
            return False
        try:
            _say("ok", subject, str(test()))
        except BuildError as error:
            self.faults += 1
            _say("FAULT", subject, str(error))
            return False
        return True


def run(ilp64: bool) -> int:
    system.linking()  # which refuses a system where that cannot be done
    examination = _Examination()
    check = examination.check
    print(f"Python {sys.version.split()[0]} at {sys.executable}")
    check("Environment", _environment)
    has_numpy = check("NumPy", lambda: _package("numpy"))
    # The programs below do not need it, so they are tried even without.
    check("SciPy", lambda: _package("scipy", "scipy.special"), has_numpy)
    has_cffi = check("cffi", lambda: _package("cffi", "_cffi_backend", "cffi.cparser"))
    can_compile = all(
        [
            check("Python's headers", lambda: tools.python_headers()[0]),
            check("Python's library", tools.libpython),
            check("C compiler", _c_compiler),
        ]
    )
    built = check("Library", lambda: _library(ilp64), has_numpy and has_cffi and can_compile)
    _say(*_kernels(has_numpy and has_cffi and (built or system.pip_builds_kernels)))
    check("C program", lambda: _c_program(ilp64), built)
    try:
        tools.fortran_compiler()
    except BuildError as error:
        if not os.environ.get("FC"):
            _say("skipped", "Fortran", f"only Fortran programs need this: {error}")
            return _conclude(examination.faults, "C")
    compiles = check("Fortran compiler", lambda: _fortran_compiler(ilp64))
    check("Fortran program", lambda: _fortran_program(ilp64), built and compiles)
    return _conclude(examination.faults, "C and Fortran")


def _conclude(faults: int, languages: str) -> int:
    print(f"{faults} fault{'s' * (faults > 1)} found." if faults else f"Ready for {languages} programs.")
    return 1 if faults else 0


def _say(verdict: str, subject: str, text: str) -> None:
    lines = text.splitlines()
    if len(lines) > _MOST_LINES:
        lines[_MOST_LINES // 2 : -_MOST_LINES // 2] = ["..."]
    print(f"{verdict:8}{subject}: " + f"\n{'':8}".join(lines), flush=True)


def _package(name: str, *parts: str) -> str:
    def numbers(version: str) -> list[int]:
        return [int(number) for number in re.findall(r"\d+", version)[:2]]

    def imported(module: str) -> ModuleType:
        try:
            return importlib.import_module(module)
        except Exception as error:
            raise _fault(f"it cannot be imported: {error}", advice.reinstall_package(name)) from None

    need = f"corrshim needs {_OLDEST[name]} or later."
    if not importlib.util.find_spec(name):
        raise BuildError(f"it is not installed. {need}\n{advice.install_package(name)}")
    version = str(getattr(imported(name), "__version__", ""))
    if not version:
        raise BuildError(f"some of its files are missing.\n{advice.reinstall_package(name)}")
    if numbers(version) < numbers(_OLDEST[name]):
        raise BuildError(f"{version} is too old. {need}\n{advice.upgrade_package(name)}")
    for part in parts:
        imported(part)
    return version


def _environment() -> str:
    """pip writes the path of Python into the `corrshim` command, which so shows where that once was."""
    with contextlib.suppress(OSError):
        named = re.match(rb"#!(/\S+)", Path(sysconfig.get_path("scripts"), "corrshim").read_bytes())
        if named and not os.path.exists(named[1]):
            raise BuildError(
                f"it has been moved: its corrshim command still names {os.fsdecode(named[1])}.\n"
                "Move it back. Or else install corrshim again, and then link your programs again. "
                + advice.reinstall_corrshim()
            )
    return advice.describe_python()


def _kernels(ready: bool) -> tuple[str, str, str]:
    """Without them the answers are the same, so that is no fault."""
    if not ready:
        return "skipped", "Kernels", "mend the faults above first"
    from .._core import kernels

    if variant := kernels.variant():
        return "ok", "Kernels", variant
    if _places.kernels_file().exists() and os.environ.get("CORRSHIM_REFERENCE"):
        return "skipped", "Kernels", "CORRSHIM_REFERENCE turns them off, so small calls are slow"
    remedy = "Run `corrshim build`."
    if system.pip_builds_kernels:
        remedy = "They are built as corrshim is installed, if there is a C compiler. "
        remedy += advice.reinstall_corrshim()
    return "skipped", "Kernels", f"this install has none, so small calls are slow.\n{remedy}"


def _c_compiler() -> str:
    remedy = f"Correct CC, or install a C compiler. {advice.install_tool('C')}"
    compiler = tools.c_compiler()
    _try(compiler, "empty.c", "#include <stdio.h>\nint main(void) { return 0; }\n", [], remedy, remedy)
    return " ".join(compiler)


def _fortran_compiler(ilp64: bool) -> str:
    remedy = f"Correct FC, or install a Fortran compiler. {advice.install_tool('Fortran')}"
    compiler = tools.fortran_compiler()

    def try_with(command: list[str], remedy: str) -> None:
        _try(command, "empty.f90", "      end\n", [], remedy, remedy)

    try:
        try_with(compiler, remedy if len(compiler) == 1 else "Correct the flags in FC.")
    except BuildError:
        if len(compiler) > 1:
            try_with(compiler[:1], remedy)
            fortran_compiler.ask(ilp64)  # the flags are to blame, and this may know which
        raise
    return " ".join(compiler)


def _library(ilp64: bool) -> str:
    library = flags.usable_library(ilp64)
    path = str(_built(library.shared, "CC", "gcc") / system.linking().library)
    if library.home == _places.cache():
        return f"{path}\nThis is a cache, and programs stop if it is cleared. Set CORRSHIM_HOME to avoid it."
    return path


def _built(build: Callable[[], Path], variable: str, known_compiler: str) -> Path:
    try:
        return build()
    except tools.CommandError as error:
        raise _fault(str(error), f"Set {variable} to {known_compiler}, with no flags.") from None


def _fault(symptom: str, otherwise: str, compiler: str = "") -> BuildError:
    """With the advice for the cause that the symptom shows. `otherwise` is for a symptom that shows none."""
    remedy = advice.for_symptom(symptom, compiler) or otherwise
    return BuildError(symptom if remedy in symptom else f"{symptom}\n{remedy}")


def _c_program(ilp64: bool) -> str:
    library = flags.usable_library(ilp64)
    words = [*flags.cflags(library), *flags.libs(library)]
    return _relink(tools.c_compiler(), "doctor.c", _C_PROGRAM, words, _C_OUTPUT, ilp64)


def _fortran_program(ilp64: bool) -> str:
    library = flags.usable_library(ilp64)
    _built(library.fortran, "FC", "gfortran")
    words = [*flags.fflags(library), *flags.flibs(library)]
    answers = fortran_compiler.recorded_in(library.modules())
    if fortran_compiler.ask(ilp64) != answers:
        raise BuildError(
            "FC no longer calls as it did when the library was built: a wrapper or a file of settings has "
            f"changed. Run `corrshim build{' --ilp64' * ilp64}`, and link your programs again."
        )
    # Flags such as -ffixed-form are meant for the user's source, not for ours.
    compiler = [*tools.fortran_compiler(), *answers.relaxation.split()]
    verdict = _relink(compiler, "doctor.f90", _FORTRAN_PROGRAM, words, _FORTRAN_OUTPUT, ilp64)
    return f"{verdict}\nBut {answers.warning}" if answers.warning else verdict


def _relink(
    compiler: list[str], name: str, source: str, words: list[str], expected: list[str], ilp64: bool
) -> str:
    rebuild = f"Run `corrshim build{' --ilp64' * ilp64}`. If the fault stays,"
    to_link = f"{rebuild} take from CC and FC any flag that links statically or changes the size of a type."
    to_run = f"{rebuild} install corrshim with pip in a new virtual environment: programs ignore PYTHONPATH."
    found = _try(compiler, name, source, words, to_link, to_run).split()
    if found != expected:
        raise BuildError(f"it printed {found}, not {expected}. Do not trust this build.\n{to_link}")
    return "builds, runs and gives the right answer"


def _try(compiler: list[str], name: str, source: str, words: list[str], to_link: str, to_run: str) -> str:
    """What the program prints. `to_link` and `to_run` are the advice for a failure of that step."""
    try:
        with tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch)
            (folder / name).write_text(source)
            try:
                tools.run([*compiler, name, *words, *system.linking().program_flags, "-o", "program"], folder)
            except BuildError as error:
                raise _fault(str(error), to_link, compiler[0]) from None
            return _output(folder / f"program{system.program_suffix}", to_run, compiler[0])
    except FileNotFoundError as error:
        raise BuildError(f"no program was made: {error}.\n{to_link}") from None
    except OSError as error:
        is_refused = isinstance(error, PermissionError) and Path(error.filename or "").name == "program"
        cause = (
            f"Programs may not run in {tempfile.gettempdir()}: it may be mounted noexec. "
            if is_refused
            else ""
        )
        remedy = f"Set {system.temporary_variable} to a folder where you may write and run programs."
        raise BuildError(f"{error}.\n{cause}{remedy}") from None


def _output(program: Path, remedy: str, compiler: str) -> str:
    # A file and not a pipe, since only then does Fortran buffer its output.
    log = program.with_name("output")
    try:
        with log.open("wb") as out:
            done = subprocess.run(
                [str(program)],
                env={**os.environ, **system.linking().as_in_a_job},
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=subprocess.PIPE,
                timeout=_PATIENCE_SECONDS,
                check=False,
            )
    except subprocess.TimeoutExpired:
        raise BuildError(
            f"the program did not end in {_PATIENCE_SECONDS} seconds.\n"
            "Put the Python environment on a faster disk, and check the limits that `ulimit -a` shows."
        ) from None
    printed = log.read_text(errors="replace")
    if status := done.returncode:
        ending = f"status {status}" if status > 0 else f"a signal ({signal.strsignal(-status)})"
        complaint = printed + done.stderr.decode(errors="replace")
        raise _fault(f"the program ended with {ending}:\n{complaint.strip()}", remedy, compiler)
    return printed
