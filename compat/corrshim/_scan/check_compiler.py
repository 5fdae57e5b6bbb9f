"""Running gfortran with the user's FC and FFLAGS, in a scratch folder, and reading what it says."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from .._build import tools

_PATH_FLAGS = ("-I", "-isystem", "-iquote", "-idirafter", "-fintrinsic-modules-path", "-J", "-include", "-B")
_WITH_A_VALUE = {*_PATH_FLAGS, "-o", "-MF", "-MT", "-MQ", "-L", "-l", "-D", "-U", "-x", "-Xlinker"}
# These silence or reword the messages, refuse old code, or write files. None changes a type.
_DROPPED = re.compile(
    r"-(?:[wcSEPv]$|W(?!p,-[DU])|[MOglLo]|Xlinker|std=|-?pedantic|-?save-temps|-no-warnings|fdump-|fc-proto"
    r"|f(?:no-)?(?:diagnostics-|show-col|allow-argument-mismatch)|fmax-errors|fmessage-length|fopt-info)"
)
_LENIENT = ["-fdec", "-fallow-invalid-boz", "-fno-range-check", "-ffree-line-length-none"]
_PLAIN_MESSAGES = [
    "-fallow-argument-mismatch",
    "-fmax-errors=0",
    "-fmessage-length=0",
    "-fdiagnostics-color=never",
    "-fno-diagnostics-show-caret",
]
_MESSAGE = re.compile(r"(?m)^(.+?)(?::(\d+)(?::(\d+))?(?:-\d+)?)?:\s+(?i:(warning|[a-z ]*error)): (.*)")


class CheckError(Exception):
    """Why some calls cannot be checked."""


class Message(NamedTuple):
    file: str
    line: int
    column: int
    is_error: bool
    text: str


def _user_flags(words: Sequence[str]) -> list[str]:
    """The words and FFLAGS, without what would spoil the check. Paths are made to hold in any folder."""
    try:
        return list(_kept([*words, *shlex.split(os.environ.get("FFLAGS", ""))]))
    except ValueError as error:
        raise CheckError(f"FFLAGS cannot be split into words: {error}") from None


def _kept(words: list[str]) -> Iterator[str]:
    waiting = iter(words)
    for word in waiting:
        flag = next((flag for flag in _PATH_FLAGS if word.startswith(flag)), word)
        value = next(waiting, "") if word in _WITH_A_VALUE else word[len(flag) :].removeprefix("=")
        if flag in ("-I", "-J"):  # modules are looked for in both, and must not be written to either
            yield "-I" + os.path.abspath(value)
        elif flag in _PATH_FLAGS:
            yield from (flag, os.path.abspath(value))
        elif word.startswith("@"):
            raise CheckError(f"the flags in {word} are not read. Put them in FFLAGS")
        elif not _DROPPED.match(word):
            yield from (word, value) if value else (word,)


class Compiler:
    def __init__(self) -> None:
        try:
            self.program, *words = tools.fortran_compiler()
        except tools.BuildError as error:
            raise CheckError(str(error).rstrip(".")) from None
        # FC may be `ccache gfortran`.
        count = next((index for index, word in enumerate(words) if word.startswith(("-", "@"))), len(words))
        self._command = [self.program, *words[:count]]
        self.flags = _user_flags(words[count:])

    @property
    def folders(self) -> list[str]:
        return [flag[2:] for flag in self.flags if flag.startswith("-I")]

    def was_given(self, pattern: str) -> bool:
        return any(re.match(pattern, flag) for flag in self.flags)

    def is_gfortran(self, folder: Path) -> bool:
        return "GNU Fortran" in self._run(["--version"], folder).stdout

    def messages(self, source: Path, before: Sequence[str], after: Sequence[str] = ()) -> list[Message]:
        """`before` and `after` go on either side of the user's flags. Modules are written beside `source`."""
        words = [
            *_LENIENT,
            *before,
            *self.flags,
            *after,
            *_PLAIN_MESSAGES,
            "-fsyntax-only",
            "-c",
            source.name,
        ]
        done = self._run(words, source.parent)
        found = [
            Message(file, int(line or 0), int(column or 0), severity.lower() != "warning", text)
            for file, line, column, severity, text in _MESSAGE.findall(done.stderr)
        ]
        if done.returncode and not any(message.is_error for message in found):
            last = done.stderr.strip().rpartition("\n")[2]
            found.append(Message("", 0, 0, True, last or f"it ended with status {done.returncode}"))
        return found

    def lines_kept(self, source: Path, before: Sequence[str], after: Sequence[str]) -> dict[str, set[int]]:
        """For each file that the preprocessor reads, the lines that it leaves anything of."""
        done = self._run([*before, *self.flags, *after, "-E", source.name], source.parent)
        kept: dict[str, set[int]] = {}
        lines: set[int] = set()
        number = 0
        for line in [] if done.returncode else done.stdout.split("\n"):
            number += 1
            if marker := re.match(r'# (\d+) "(.*)"', line):
                number, lines = int(marker[1]) - 1, kept.setdefault(marker[2], set())
            elif line.strip():
                lines.add(number)
        return kept

    def _run(self, words: Sequence[str], folder: Path) -> subprocess.CompletedProcess[str]:
        environment = {**os.environ, "LC_ALL": "C", "LANGUAGE": "C"}
        for writes_a_file in ("DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES"):
            environment.pop(writes_a_file, None)
        try:
            return subprocess.run(
                [*self._command, *words],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                errors="surrogateescape",
                check=False,
            )
        except OSError as error:
            raise CheckError(f"{self.program} could not be run: {error.strerror}") from None
