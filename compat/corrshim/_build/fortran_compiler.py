"""Asking the Fortran compiler, with the flags in FC, how its programs call a routine.

Flags differ between compilers, hide in wrappers and configuration files, and may be ignored with status 0.
So none is looked at. A small program is built and run instead: capi/fortran/convention has its two halves.
"""

import json
import struct
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TypeVar

from .._places import CAPI
from .._platform import system
from . import tools
from .tools import BuildError, CommandError

Outcome = TypeVar("Outcome")

QUESTIONS = CAPI / "fortran/convention"
_RECORD = "compiler.json"
# Intel's comes first, since the others refuse it, whereas Intel's compiler would ignore theirs.
_ILP64_OPTIONS = ("-i8", "-fdefault-integer-8")
# FC may hold flags that suit the program's source and not ours, such as -std=f95, -ffixed-form or -Werror.
# These undo them for gfortran, flang and Intel's compiler, and are tried in turn. None changes a call.
RELAXATIONS = (
    "",
    "-ffree-form -ffree-line-length-none -std=gnu -fmax-identifier-length=63 -w",
    "-ffree-form -w",
    "-free -stand none -warn none",
)
_WITHOUT_THE_FLAG = "give corrshim an FC without that flag"


@dataclass(frozen=True)
class Compiler:
    """What FC does, in one integer width."""

    upper_case: bool
    suffix: str
    long_suffix: str  # of a name that holds an underscore
    real_bytes: int
    returns_real_as_double: bool
    ilp64_options: list[str]  # what a program must add to FC
    relaxation: str
    makes_bitcode: bool  # under -ipo or LLVM's -flto. `ar` could not index such an object

    def spell(self, name: str) -> str:
        """The symbol of an external routine."""
        return (name.upper() if self.upper_case else name) + (
            self.long_suffix if "_" in name else self.suffix
        )

    @property
    def is_like_gfortran(self) -> bool:
        """Whether its programs can call the stubs as they are."""
        names = self.spell("a"), self.spell("a_b")
        return names == ("a_", "a_b_") and self.real_bytes == 4 and not self.returns_real_as_double

    @property
    def single_precision_fault(self) -> str | None:
        """Why no single-precision routine may be called, if that is so, and what to do."""
        if self.real_bytes == 4:
            return None
        return (
            f"a flag in FC, such as -fdefault-real-8 or -r8, gives REAL {self.real_bytes} bytes, but the "
            "single-precision routines take 4. Call the double-precision ones, or if the program passes "
            f"REAL*4, {_WITHOUT_THE_FLAG}"
        )

    @property
    def warning(self) -> str | None:
        fault = self.single_precision_fault
        return fault and f"{fault}. A call to a single-precision routine will stop the program."

    def record_in(self, folder: Path) -> Path:
        (folder / _RECORD).write_text(json.dumps(asdict(self)))
        return folder / _RECORD


def recorded_in(folder: Path) -> Compiler:
    """The answers that were kept with a built layer. This runs no compiler."""
    return Compiler(**json.loads((folder / _RECORD).read_text()))


def ask(ilp64: bool, scratch: Path | None = None) -> Compiler:
    """Raises BuildError, with the cause and the remedy, if no routine could be trusted under this FC."""
    is_static = {"-static", "--static", "-static-pie"} & set(tools.fortran_compiler())
    if is_static and "-static" not in system.linking().program_flags:
        raise BuildError(
            "corrshim has no static library here. Take -static from FC and from the program's build."
        )
    with tempfile.TemporaryDirectory(prefix="corrshim-", ignore_cleanup_errors=True, dir=scratch) as name:
        folder = Path(name)
        # Link-time optimisation would see that the two halves disagree, as they do on purpose.
        tools.run([*tools.c_compiler(), "-fno-lto", "-c", QUESTIONS / "answers.c", "-o", "answers.o"], folder)
        for option in _ILP64_OPTIONS if ilp64 else ():
            try:
                answers = _answers([option], folder)
            except CommandError:
                continue
            if answers["integer"] == "8":
                return _checked(answers, ilp64, [option])
        try:
            return _checked(_answers([], folder), ilp64, [])
        except CommandError as error:
            raise BuildError(_explained(error, folder)) from None


def warning_for_c_flags(ilp64: bool) -> str | None:
    """For a program that is given the flags for C, and may hold Fortran that would then get rubbish."""
    try:
        has_flags = len(tools.fortran_compiler()) > 1
    except BuildError:
        return None
    try:
        if not has_flags or ask(ilp64).is_like_gfortran:
            return None
    except BuildError:
        pass  # --flibs says why
    return "with the flags in FC, a program that holds Fortran must be linked with --flibs, and not --libs."


def relaxing(attempt: Callable[[str], Outcome], least: str = "") -> Outcome:
    """Try with each of RELAXATIONS from `least` on. If none helps, raises the first error."""
    errors = []
    for relaxation in RELAXATIONS[RELAXATIONS.index(least) :]:
        try:
            return attempt(relaxation)
        except CommandError as error:
            errors.append(error)
    raise errors[0]


def _answers(options: Sequence[str], folder: Path) -> dict[str, str]:
    def attempt(relaxation: str) -> dict[str, str]:
        command = [*tools.fortran_compiler(), *options, *relaxation.split()]
        tools.run([*command, "-c", QUESTIONS / "questions.f90", "-o", "questions.o"], folder)
        lines = _link_and_run([*command, folder / "questions.o", folder / "answers.o"], folder).splitlines()
        is_bitcode = (folder / "questions.o").read_bytes().startswith(b"BC")
        seen = dict(line.split("=", 1) for line in lines if "=" in line)
        return seen | {"relaxation": relaxation, "object": "bitcode" if is_bitcode else "native"}

    answers = relaxing(attempt)
    if "lengths" not in answers:
        raise CommandError("the program ended before its last call")
    return answers


def _link_and_run(command: Sequence[str | Path], folder: Path) -> str:
    """In the user's own folder, since FC may name libraries by relative paths."""
    program = folder / f"questions{system.program_suffix}"
    tools.run([*command, *system.linking().program_flags, "-o", program], Path())
    return tools.run([program], Path())


def _checked(answers: dict[str, str], ilp64: bool, ilp64_options: list[str]) -> Compiler:
    integer, double = answers["integer"], answers["double"]
    if answers["lengths"] != "last":
        raise BuildError(
            "FC passes the length of a string right after it, and corrshim needs it after the last argument. "
            "Take the flag that does so, such as -mixed-str-len-arg, from FC and from the program's build."
        )
    if (answers["real32"], answers["real64"]) != ("4", "8"):
        raise BuildError(
            "a flag in FC, such as -freal-4-real-8 or -freal-8-real-16, changes the size of REAL*4 or "
            "REAL*8, so the routines would misread their arguments. Take it from FC and from the program's "
            "build. To give REAL 8 bytes, use -fdefault-real-8 -fdefault-double-8."
        )
    if double != "8":
        raise BuildError(
            f"a flag in FC gives DOUBLE PRECISION {double} bytes, but the routines take 8. To "
            "-fdefault-real-8 add -fdefault-double-8, or if the program passes only REAL*4 and REAL*8, "
            f"{_WITHOUT_THE_FLAG}."
        )
    if ilp64 and integer != "8":
        raise BuildError(
            f"neither {' nor '.join(_ILP64_OPTIONS)} gives FC's INTEGER 64 bits. "
            "Put the compiler's own option for that in FC, or leave out --ilp64."
        )
    if not ilp64 and integer != "4":
        remedy = "Add --ilp64, or for a prefix or" if integer == "8" else "For"
        raise BuildError(
            f"a flag in FC gives INTEGER {8 * int(integer)} bits, but this library takes 32. "
            f"{remedy} a program that passes INTEGER*4, {_WITHOUT_THE_FLAG}."
        )
    return Compiler(
        upper_case=answers["plain"].isupper(),
        suffix=answers["plain"][len("plain") :],
        long_suffix=answers["long_name"][len("long_name") :],
        real_bytes=int(answers["real"]),
        returns_real_as_double=answers["result"] == "double",
        ilp64_options=ilp64_options,
        relaxation=answers["relaxation"],
        makes_bitcode=answers["object"] == "bitcode",
    )


def _explained(error: CommandError, folder: Path) -> str:
    """Why the program could not be built or run, and what to do."""

    def has_addresses_of(size: int) -> bool:
        kind = f"merge(kind(0), -1, c_intptr_t == {size})"  # no type has the kind -1
        (folder / "size.f90").write_text(f"use iso_c_binding\ninteger({kind}) :: i\nend\n")
        command = [*tools.fortran_compiler(), "-c", "size.f90"]
        try:
            relaxing(lambda relaxation: tools.run([*command, *relaxation.split()], folder))
        except CommandError:
            return False
        return True

    if struct.calcsize("P") == 8 and has_addresses_of(4) and not has_addresses_of(8):
        return (
            "FC makes 32-bit programs, which cannot load this 64-bit Python. "
            "Take -m32 from FC and from the program's build, or use a 64-bit compiler."
        )
    return (
        f"a small Fortran program that calls C could not be built and run: {error}\n"
        "Check FC and CC, and that FC's programs run here: Intel's may need LD_LIBRARY_PATH. "
        f"If a flag is for another processor, or needs a library, {_WITHOUT_THE_FLAG}."
    )
