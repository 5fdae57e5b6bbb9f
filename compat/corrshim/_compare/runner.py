"""Building and running each probe alone. The transcript is the one that capi/probes/run.sh writes."""

import contextlib
import os
import platform
import resource
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from .._build import flags, tools
from . import CompareError
from .catalogue import Probe
from .transcript import FORMAT

_BUILD_SECONDS = 300
_OUTPUT_BYTES = 1 << 20
_FILE_BYTES = 1 << 26


class Build(NamedTuple):
    compiler: Sequence[str]
    flags: Sequence[str]
    environment: Mapping[str, str] | None = None


def our_builds(probes: Sequence[Probe], ilp64: bool) -> dict[str, Build]:
    library = flags.usable_library(ilp64)
    # A vendor's library that is preloaded, or that CC or FC links in, would answer for both sides.
    # The data are too small for BLAS threads.
    first = f"{library.shared()}/libcorrshim.so"
    environment = {**os.environ, "LD_PRELOAD": first, "OPENBLAS_NUM_THREADS": "1"}
    return {
        name: Build(tools.fortran_compiler(), [*flags.fflags(library), *flags.flibs(library)], environment)
        if fortran
        else Build(tools.c_compiler(), [*flags.cflags(library), *flags.libs(library)], environment)
        for name, fortran in {probe.library: probe.fortran for probe in probes}.items()
    }


def transcribe(probes: Sequence[Probe], builds: Mapping[str, Build], seconds: float) -> str:
    lines = [f"@@ format corrshim-probes {FORMAT}", f"@@ note system: {platform.platform()}"]
    for library, build in builds.items():
        command = shlex.join([*build.compiler, *build.flags]).replace("\n", " ")
        lines += [f"@@ library {library}", f"@@ note {library}: {command}"]
    lines += [f"@@ planned {probe.name}" for probe in probes]
    pool = ThreadPoolExecutor(min(len(os.sched_getaffinity(0)), 8))
    try:
        lines += pool.map(lambda probe: _try(probe, builds[probe.library], seconds), probes)
    finally:
        pool.shutdown(cancel_futures=True)
    return "\n".join(lines) + "\n"


def _try(probe: Probe, build: Build, seconds: float) -> str:
    with tempfile.TemporaryDirectory(prefix="probe-") as scratch:
        folder = Path(scratch)
        source, program = folder / Path(probe.file).name, folder / "probe"
        source.write_text(probe.source())
        # Built in the user's folder, so that relative paths in the flags mean what they say.
        command = [*build.compiler, str(source), "-o", str(program), *build.flags]
        ending, out, err = _run(command, None, _BUILD_SECONDS)
        if ending != "0" or not program.exists():
            ending, out, err = "unbuilt", "", out + err
        else:
            ending, out, err = _run([str(program)], folder, seconds, build.environment)
            if b"libcorrshim" in program.read_bytes():
                out = "@@ loaded libcorrshim\n" + out
    return f"@@ probe {probe.name} {probe.fingerprint}\n{out}@@ stderr\n{err}@@ exit {ending} end"


def _run(
    command: Sequence[str], folder: Path | None, seconds: float, env: Mapping[str, str] | None = None
) -> tuple[str, str, str]:
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        try:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env=env,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        except OSError as error:
            advice = " Set TMPDIR to a folder from which programs may run." if folder else ""
            raise CompareError(f"{command[0]} could not be run: {error.strerror}.{advice}") from None
        if folder:
            with contextlib.suppress(OSError, ValueError):
                resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (_FILE_BYTES, _FILE_BYTES))
        try:
            status = process.wait(seconds)
            ending = str(status if status >= 0 else 128 - status)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
            ending = "timeout"
        texts = [os.pread(file.fileno(), _OUTPUT_BYTES, 0).decode(errors="replace") for file in (out, err)]
    return ending, texts[0], texts[1]
