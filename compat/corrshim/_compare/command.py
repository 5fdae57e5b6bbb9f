"""What `corrshim compare` does: compare, write the probes out, or list them."""

import argparse
import shlex
import sys
from collections.abc import Collection, Sequence
from pathlib import Path

from .._build import tools
from .._decoding import decode_stream
from .._platform import system
from .._platform.interface import UnsupportedError
from . import LIBRARIES, CompareError, catalogue, judge, report, transcript
from .catalogue import Probe, Selection
from .judge import Result
from .progress import Progress
from .transcript import Build, Transcript

_LARGEST_FILE = 256 << 20


def run(options: argparse.Namespace) -> int:
    """Returns the exit status: 0 if all is well, 1 if a probe does not agree, and 2 on an error."""
    try:
        return _dispatch(options)
    except (CompareError, tools.BuildError) as error:
        print(f"corrshim: {error}", file=sys.stderr)
    except OSError as error:
        print(f"corrshim: {error.filename or 'output'}: {error.strerror}", file=sys.stderr)
    return 2


def _dispatch(options: argparse.Namespace) -> int:
    given = {name: getattr(options, name.replace("-", "_")) for name in LIBRARIES}
    flags = {name: words for name, words in given.items() if words is not None}
    if sum(map(bool, (flags or options.results, options.write, options.list))) != 1:
        raise CompareError(
            f"give the vendor's flags ({', '.join(f'--{name}' for name in LIBRARIES)}) or --results; "
            "or else --write alone, or --list alone."
        )
    if options.report and not (flags or options.results):
        raise CompareError("--report needs the vendor's flags or --results.")
    selections = catalogue.select(options.only or (), options.e_names)
    probes = catalogue.chosen(selections, options.e_names)
    if options.list:
        _list(probes, everything=not options.only)
    elif options.write:
        _write_out(probes, Path(options.write))
    else:
        return _compare(probes, selections, flags, options)
    _note_untried(selections, LIBRARIES)
    return 0


def _compare(
    probes: Sequence[Probe],
    selections: Sequence[Selection],
    flags: dict[str, list[str]],
    options: argparse.Namespace,
) -> int:
    """Get the vendor's runs, make ours, and report. `flags` has the vendor's build flags by library."""
    system.linking()  # which refuses a system where our side cannot be built
    stored = system.expand_wildcards(options.results or [])
    if options.report:
        _check_destination(Path(options.report), stored)
    vendor, vendor_texts = _read_stored(stored)
    libraries = {*flags, *_libraries(vendor)}
    if lacking := [selection.name for selection in selections if not selection.libraries & libraries]:
        raise CompareError(f"nothing to compare for {', '.join(lacking)}: no probe for the libraries given.")
    if live := [probe for probe in probes if probe.library in flags]:
        builds = {p.library: Build(_vendor_compiler(p, options), flags[p.library]) for p in live}
        vendor_texts.append(
            transcript.run_probes(live, builds, options.timeout, "Running the vendor's probes")
        )
        transcript.read(vendor_texts[-1], "this run", vendor)
    _check_is_not_corrshim(vendor)

    results, our_text = _run_ours_and_judge(probes, vendor, options)
    if not results:
        raise CompareError("nothing to compare: none of the probes chosen is for the libraries given.")
    if options.report:
        Path(options.report).write_text(report.to_json(results, vendor, vendor_texts, our_text), "utf-8")
    print(report.table(results).encode("ascii", "replace").decode())
    _note_untried(selections, libraries)
    return 0 if all(result.verdict == judge.AGREE for result in results) else 1


def _run_ours_and_judge(
    chosen: Sequence[Probe], vendor: Transcript, options: argparse.Namespace
) -> tuple[list[Result], str]:
    """A Result for each probe that the vendor's side has or should have, and the text of our transcript."""
    libraries = _libraries(vendor)
    names = {probe.name for probe in chosen if probe.library in libraries}
    if not options.only:
        names |= vendor.planned | vendor.runs.keys()
    probes = [probe for probe in catalogue.probes() if probe.name in names]
    skipped = {probe.name: judge.reason_to_skip(probe, vendor.runs.get(probe.name)) for probe in probes}
    ours, text = Transcript(), ""
    if ready := [probe for probe in probes if not skipped[probe.name]]:
        # A short timeout is meant for the vendor's hangs, not for Python's start.
        seconds = max(options.timeout, 60)
        with Progress("Building corrshim's library"):
            builds = transcript.our_builds(ready, options.ilp64)
        text = transcript.run_probes(ready, builds, seconds, "Running corrshim's probes")
        transcript.read(text, "corrshim's run", ours)
    results = []
    with Progress("Comparing the answers", len(probes)) as progress:
        for probe in probes:
            results.append(
                Result(probe.name, probe, *failure)
                if (failure := skipped[probe.name])
                else judge.judge(probe, ours.runs[probe.name], vendor.runs[probe.name], options.tolerance)
            )
            progress.advance()
    unknown = sorted(names - skipped.keys())
    results += [Result(name, None, "other inputs", "this release has no such probe") for name in unknown]
    return results, text


def _read_stored(files: Sequence[str]) -> tuple[Transcript, list[str]]:
    """The vendor's runs in the files given to --results, and the texts of their transcripts."""
    vendor, texts = Transcript(), []
    for name in files:
        known = len(vendor.libraries) + len(vendor.runs)
        for text in report.vendor_transcripts(_read_text(name), name):
            transcript.read(text, name, vendor)
            texts.append(text)
        if len(vendor.libraries) + len(vendor.runs) == known:
            raise CompareError(f"{name} is cut short: it names no library and no probe.")
    return vendor, texts


def _read_text(name: str) -> str:
    with open(name, "rb") as file:
        data = file.read(_LARGEST_FILE + 1)
    if len(data) > _LARGEST_FILE:
        raise CompareError(f"{name} is larger than {_LARGEST_FILE >> 20} MB.")
    # As a stream, since the shell, the compiler and the library may each have used another encoding.
    return "".join(decode_stream([data]))


def _libraries(vendor: Transcript) -> set[str]:
    return {*vendor.libraries, *(name.partition("/")[0] for name in vendor.runs)}


def _vendor_compiler(probe: Probe, options: argparse.Namespace) -> list[str]:
    if probe.fortran:
        return options.vendor_fc or tools.fortran_compiler()
    return options.vendor_cc or tools.c_compiler()


def _check_is_not_corrshim(vendor: Transcript) -> None:
    for name, probe_run in vendor.runs.items():
        if judge.is_corrshim(probe_run):
            raise CompareError(
                f"the vendor's side of {name} ran corrshim itself, so agreement would prove nothing. Take "
                "corrshim's folders out of the flags, LIBRARY_PATH, LD_LIBRARY_PATH and LD_PRELOAD."
            )


def _check_destination(path: Path, results: Sequence[str]) -> None:
    if path.is_dir() or not path.parent.is_dir():
        raise CompareError(f"the report cannot be written to {path}. Name a file in a folder that exists.")
    if path.exists() and any(path.samefile(name) for name in results):
        raise CompareError(f"the report would overwrite the results in {path}. Name another file.")


def _note_untried(selections: Sequence[Selection], libraries: Collection[str]) -> None:
    sys.stdout.flush()
    for note in dict.fromkeys(note for selection in selections for note in selection.untried(libraries)):
        print(f"corrshim: note: {note}", file=sys.stderr)


def _write_out(probes: Sequence[Probe], folder: Path) -> None:
    """Write the probes and run.sh, for a machine that has the vendor's library."""
    if folder.exists() and any(folder.iterdir()):
        raise CompareError(f"{folder} is not empty. Name a new folder.")
    files = {"run.sh": (catalogue.PROBES / "run.sh").read_text("ascii")}
    for probe in probes:
        listing = f"{probe.library}/list"
        files[probe.file] = probe.source()
        files[listing] = files.get(listing, "") + f"{probe.name} {probe.fingerprint}\n"
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "ascii", newline="\n")  # sh takes no other line end
    script, encoding = shlex.quote((folder / "run.sh").as_posix()), sys.stdout.encoding or "utf-8"
    print(f"Wrote {len(probes)} probes. Where the vendor's library is, run in a POSIX shell")
    print(f"    sh {script.encode(encoding, 'replace').decode(encoding)} LIBRARY FLAGS... > results.txt")
    print(f"and then, {_where_to_judge()},\n    corrshim compare --results results.txt")


def _where_to_judge() -> str:
    try:
        system.linking()
    except UnsupportedError:
        return "on a system where programs can be linked to corrshim"
    return "here"


def _list(probes: Sequence[Probe], everything: bool) -> None:
    width = max(len(probe.name) for probe in probes)
    for probe in probes:
        choices = f" [{', '.join(probe.choices)}]" if probe.choices else ""
        print(f"{probe.name:{width}}  {probe.purpose}{choices}")
    for name, reason in catalogue.UNOBSERVABLE.items() if everything else ():
        print(f"No probe for {name}: {reason}")
