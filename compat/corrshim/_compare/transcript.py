"""The transcript, which is all that some probes printed: running them to make one, and reading one.

capi/probes/run.sh writes the same text without Python. Users keep it after their licence has ended, so
every version of the format must stay readable. A record runs from `@@ ` to the end of its line, and anything
else is what the library printed. docs/compare.md lists the records.
"""

import os
import platform
import re
import shlex
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from .._build import flags, tools
from .._platform import system
from . import LIBRARIES, CompareError
from .catalogue import Probe
from .progress import Progress

FORMAT = 1

_BUILD_SECONDS = 300
_OUTPUT_BYTES = 1 << 20  # kept of each stream
_FILE_BYTES = 1 << 26  # the most that a probe may write

_DECIMAL = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?", re.ASCII)
_NAN = re.compile(r"[+-]?(?:[qs]?nan[qs]?(?:\(\w*\)|0x[0-9a-f]+)?|1\.#(?:ind|[qs]nan)0*(?:e\+0+)?)|\?+")
_INFINITY = re.compile(r"([+-]?)(?:inf(?:inity)?|1\.#inf0*(?:e\+0+)?)|([+-])\2{3,}")


class Build(NamedTuple):
    """How to build the probes of one library, and the environment in which they run."""

    compiler: Sequence[str]
    flags: Sequence[str]
    environment: Mapping[str, str] | None = None


def run_probes(
    probes: Sequence[Probe], builds: Mapping[str, Build], seconds: float, title: str = "Running probes"
) -> str:
    """Build and run each probe alone, and return the text of the transcript.

    `builds` is by library, and `seconds` is the time allowed for each run. `title` heads the progress.
    """
    lines = [f"@@ format corrshim-probes {FORMAT}", f"@@ note system: {platform.platform()}"]
    for library, build in builds.items():
        command = shlex.join([*build.compiler, *build.flags]).replace("\n", " ")
        lines += [f"@@ library {library}", f"@@ note {library}: {command}"]
    lines += [f"@@ planned {probe.name}" for probe in probes]
    pool = ThreadPoolExecutor(min(system.processors(), 8))
    try:
        with Progress(title, len(probes)) as progress:
            runs = [pool.submit(_build_and_run, probe, builds[probe.library], seconds) for probe in probes]
            # Counted as they end, so that one which hangs does not stop the count.
            for run in as_completed(runs):
                if run.exception():
                    break
                progress.advance()
            lines += [run.result() for run in runs]
    finally:
        pool.shutdown(cancel_futures=True)
    return "\n".join(lines) + "\n"


def our_builds(probes: Sequence[Probe], ilp64: bool) -> dict[str, Build]:
    """A Build against corrshim for each library of these probes. Builds corrshim's library if need be."""
    library = flags.usable_library(ilp64)
    # A vendor's library that is preloaded, or that CC or FC links in, would answer for both sides unless
    # ours is preloaded. The data are too small for BLAS threads.
    linking = system.linking()
    env = {
        **os.environ,
        **linking.preloading(library.shared() / linking.library),
        "OPENBLAS_NUM_THREADS": "1",
    }

    def build(fortran: bool) -> Build:
        if fortran:
            return Build(tools.fortran_compiler(), [*flags.fflags(library), *flags.flibs(library)], env)
        return Build(tools.c_compiler(), [*flags.cflags(library), *flags.libs(library)], env)

    is_fortran = {probe.library: probe.fortran for probe in probes}
    return {name: build(fortran) for name, fortran in is_fortran.items()}


def _build_and_run(probe: Probe, build: Build, seconds: float) -> str:
    """One probe's part of the transcript."""
    with tempfile.TemporaryDirectory(prefix="probe-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch)
        source, program = folder / Path(probe.file).name, folder / f"probe{system.program_suffix}"
        source.write_text(probe.source(), "ascii")
        # Built in the user's folder, so that relative paths in the flags mean what they say.
        command = [*build.compiler, str(source), "-o", str(program), *build.flags]
        ending, out, err = _execute(command, None, _BUILD_SECONDS)
        if ending != "0" or not program.exists():
            ending, out, err = "unbuilt", "", out + err
        else:
            ending, out, err = _execute([str(program)], folder, seconds, build.environment)
            if b"libcorrshim" in program.read_bytes():
                out = "@@ loaded libcorrshim\n" + out
    return f"@@ probe {probe.name} {probe.fingerprint}\n{out}@@ stderr\n{err}@@ exit {ending} end"


def _execute(
    command: Sequence[str], folder: Path | None, seconds: float, env: Mapping[str, str] | None = None
) -> tuple[str, str, str]:
    """Run a probe in `folder`, or a compiler if that is None. Returns the ending, stdout and stderr."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        try:
            process = subprocess.Popen(
                [system.argument(word) for word in command],
                cwd=folder,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        except OSError as error:
            advice = (
                f" Set {system.temporary_variable} to a folder from which programs may run." if folder else ""
            )
            raise CompareError(f"{command[0]} could not be run: {error.strerror}.{advice}") from None
        if folder:
            system.limit_file_size(process.pid, _FILE_BYTES)
        try:
            status = process.wait(seconds)
            ending = str(status if status >= 0 else 128 - status)
        except subprocess.TimeoutExpired:
            system.kill(process.pid)
            process.wait()
            ending = "timeout"
        out.seek(0)
        err.seek(0)
        printed, errors = out.read(_OUTPUT_BYTES), err.read(_OUTPUT_BYTES)
    return ending, printed.decode(errors="replace"), errors.decode(errors="replace")


class Key(NamedTuple):
    """Which value this is: its case, its array, and its indices from 1. An index of 0 means none."""

    case: str
    label: str
    row: int
    column: int

    def __str__(self) -> str:
        place = ",".join(str(index) for index in (self.row, self.column) if index)
        return f"{self.case}: {self.label}" + (f"({place})" if place else "")


@dataclass
class Run:
    """What one probe printed, and how it ended."""

    fingerprint: str
    inputs: dict[Key, float] = field(default_factory=dict)
    reals: dict[Key, float] = field(default_factory=dict)
    integers: dict[Key, int] = field(default_factory=dict)
    codes: dict[Key, str] = field(default_factory=dict)
    printed: list[str] = field(default_factory=list)  # the library's own standard output
    stderr: list[str] = field(default_factory=list)
    loaded: list[str] = field(default_factory=list)  # the shared libraries in the process
    damage: list[str] = field(default_factory=list)  # records that are unreadable or repeated
    case: str = ""  # the one being read
    may_stop: bool = False  # the last call is allowed to stop the program
    done: bool = False  # the probe reached its end
    ending: str | None = None  # an exit status, `timeout` or `unbuilt`; None if the output is cut short

    def add_record(self, kind: str, rest: str) -> None:
        """Take in one record. Raises ValueError if it is unreadable, unknown or a repeat."""
        if kind == "case":
            self.case = rest
        elif kind == "loaded":
            self.loaded.append(rest)
        elif kind == "last":
            self.may_stop = True
        elif kind == "done":
            self.done = True
        else:
            self._add_value(kind, *rest.split())

    def _add_value(self, kind: str, *words: str) -> None:
        label, row, column, value = words
        key = Key(self.case, label, int(row), int(column))
        earlier = (self.inputs,) if kind == "input" else (self.reals, self.integers, self.codes)
        if any(key in values for values in earlier):
            raise ValueError(key)
        if kind in ("input", "real"):
            (self.inputs if kind == "input" else self.reals)[key] = parse_real(value)
        elif kind == "integer":
            self.integers[key] = int(value)
        elif kind == "code":
            self.codes[key] = value
        else:
            raise ValueError(kind)


@dataclass
class Transcript:
    """The runs of one side, by probe name, and the headings of the files that they came from."""

    libraries: list[str] = field(default_factory=list)
    planned: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    runs: dict[str, Run] = field(default_factory=dict)


def read(text: str, origin: str, into: Transcript) -> None:
    """Add the runs in `text` to `into`. `origin` names the text in the message of a CompareError."""
    run: Run | None = None
    versioned = in_stderr = False
    for line in re.split(r"\r*\n|\r", text.replace("\xa0", " ")):
        # A record may follow a message that the library left without a line end.
        printed, *record = re.split(r"@@[ \t]+", line.rstrip(" \t"), maxsplit=1)
        kind, rest = [*"".join(record).split(None, 1), "", ""][:2]
        if run and in_stderr and kind not in ("exit", "probe", "format"):
            run.stderr.append(line.rstrip())
            continue
        if run and (printed.strip() or not record):
            (run.stderr if in_stderr else run.printed).append(printed)
        if kind == "format":
            _check_version(rest, origin)
            run, versioned = None, True
        elif not record or not versioned:
            continue
        elif kind == "probe":
            run, in_stderr = _begin_run(rest, origin, into), False
        elif run is None:
            _add_heading(kind, rest, into)
        elif kind == "stderr":
            in_stderr = True
        elif kind == "exit":
            # The last word shows that the status was not cut short.
            whole = re.fullmatch(r"([0-9]{1,10}|timeout|unbuilt)\s+end", rest)
            run.ending = whole[1] if whole else None
            run = None
        else:
            try:
                run.add_record(kind, rest)
            except ValueError:
                run.damage.append(line.strip())
    if not versioned:
        raise CompareError(f"{origin} is not the output of run.sh: it has no `@@ format` line.")


def parse_real(text: str) -> float:
    """A number, NaN or infinity as any C or Fortran runtime prints it. Raises ValueError otherwise."""
    text = text.lower()
    if found := _DECIMAL.fullmatch(text):
        return float(f"{found[1]}e{found[2] or found[3] or 0}")
    if found := _INFINITY.fullmatch(text):
        return float(f"{found[1] or found[2] or ''}inf")
    if _NAN.fullmatch(text):
        return float("nan")
    raise ValueError(text)


def _check_version(words: str, origin: str) -> None:
    if words.split() != ["corrshim-probes", str(FORMAT)]:
        raise CompareError(
            f"{origin} is in the format {words!r}, and this release reads corrshim-probes {FORMAT}. "
            "If the file is whole, upgrade corrshim."
        )


def _begin_run(words: str, origin: str, into: Transcript) -> Run:
    name, fingerprint = [*words.split(), "", ""][:2]
    if name in into.runs:
        raise CompareError(f"{origin} holds a second run of {name}. Give one run of each library.")
    return into.runs.setdefault(name, Run(fingerprint))


def _add_heading(kind: str, rest: str, into: Transcript) -> None:
    if kind == "library" and rest in LIBRARIES:
        into.libraries.append(rest)
    elif kind == "planned":
        into.planned.add(rest)
    elif kind == "note":
        into.notes.append(rest)
