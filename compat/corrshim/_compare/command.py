"""What the subcommand does with its arguments."""

import argparse
import sys
from collections.abc import Collection, Sequence
from pathlib import Path

from .._build import tools
from . import LIBRARIES, CompareError, catalogue, judge, report, runner, selection, transcript
from .catalogue import Probe
from .judge import Row
from .selection import Selection
from .transcript import Transcript

_LARGEST_FILE = 256 << 20


def run(options: argparse.Namespace) -> int:
    try:
        return _run(options)
    except (CompareError, tools.BuildError) as error:
        print(f"corrshim: {error}", file=sys.stderr)
    except OSError as error:
        print(f"corrshim: {error.filename or 'output'}: {error.strerror}", file=sys.stderr)
    return 2


def _run(options: argparse.Namespace) -> int:
    given = {name: getattr(options, name.replace("-", "_")) for name in LIBRARIES}
    flags = {name: words for name, words in given.items() if words is not None}
    if sum(map(bool, (flags or options.results, options.write, options.list))) != 1:
        raise CompareError(
            f"give the vendor's flags ({', '.join(f'--{name}' for name in LIBRARIES)}) or --results; "
            "or else --write alone, or --list alone."
        )
    if options.report and not (flags or options.results):
        raise CompareError("--report needs the vendor's flags or --results.")
    selections = selection.select(options.only or (), options.e_names)
    probes = selection.chosen(selections, options.e_names)
    if options.list:
        _list(probes, everything=not options.only)
    elif options.write:
        _write_out(probes, Path(options.write))
    else:
        return _compare(probes, selections, flags, options)
    _tell_gaps(selections, LIBRARIES)
    return 0


def _tell_gaps(selections: Sequence[Selection], libraries: Collection[str]) -> None:
    sys.stdout.flush()
    for gap in dict.fromkeys(gap for selected in selections for gap in selected.gaps(libraries)):
        print(f"corrshim: note: {gap}", file=sys.stderr)


def _list(probes: Sequence[Probe], everything: bool) -> None:
    width = max(len(probe.name) for probe in probes)
    for probe in probes:
        choices = f" [{', '.join(probe.choices)}]" if probe.choices else ""
        print(f"{probe.name:{width}}  {probe.purpose}{choices}")
    for name, reason in catalogue.UNOBSERVABLE.items() if everything else ():
        print(f"No probe for {name}: {reason}")


def _write_out(probes: Sequence[Probe], folder: Path) -> None:
    if folder.exists() and any(folder.iterdir()):
        raise CompareError(f"{folder} is not empty. Name a new folder.")
    for probe in probes:
        (folder / probe.library).mkdir(parents=True, exist_ok=True)
        (folder / probe.file).write_text(probe.source())
        with (folder / probe.library / "list").open("a") as listing:
            print(probe.name, probe.fingerprint, file=listing)
    (folder / "run.sh").write_text((catalogue.PROBES / "run.sh").read_text())
    print(f"Wrote {len(probes)} probes. Where the vendor's library is, run")
    print(f"    sh {folder / 'run.sh'} LIBRARY FLAGS... > results.txt")
    print("and then, here,\n    corrshim compare --results results.txt")


def _compare(
    probes: Sequence[Probe],
    selections: Sequence[Selection],
    flags: dict[str, list[str]],
    options: argparse.Namespace,
) -> int:
    if options.report:
        _check_destination(Path(options.report), options.results or [])
    vendor, texts = Transcript(), []
    for name in options.results or ():
        known = len(vendor.libraries) + len(vendor.runs)
        for text in report.vendor_texts(_contents(name), name):
            transcript.read(text, name, vendor)
            texts.append(text)
        if len(vendor.libraries) + len(vendor.runs) == known:
            raise CompareError(f"{name} is cut short: it names no library and no probe.")
    libraries = {*flags, *_libraries(vendor)}
    if lacking := [selected.name for selected in selections if not selected.libraries & libraries]:
        raise CompareError(f"nothing to compare for {', '.join(lacking)}: no probe for the libraries given.")
    if live := [probe for probe in probes if probe.library in flags]:
        builds = {p.library: runner.Build(_vendor_compiler(p, options), flags[p.library]) for p in live}
        texts.append(runner.transcribe(live, builds, options.timeout))
        transcript.read(texts[-1], "this run", vendor)
    for name, result in vendor.runs.items():
        if judge.is_corrshim(result):
            raise CompareError(
                f"the vendor's side of {name} ran corrshim itself, so agreement would prove nothing. Take "
                "corrshim's folders out of the flags, LIBRARY_PATH, LD_LIBRARY_PATH and LD_PRELOAD."
            )
    rows, our_text = _rows(probes, vendor, options)
    if not rows:
        raise CompareError("nothing to compare: none of the probes chosen is for the libraries given.")
    if options.report:
        Path(options.report).write_text(report.document(rows, vendor, texts, our_text))
    print(report.table(rows).encode("ascii", "replace").decode())
    _tell_gaps(selections, libraries)
    return 0 if all(row.verdict == judge.AGREE for row in rows) else 1


def _libraries(vendor: Transcript) -> set[str]:
    return {*vendor.libraries, *(name.partition("/")[0] for name in vendor.runs)}


def _rows(chosen: Sequence[Probe], vendor: Transcript, options: argparse.Namespace) -> tuple[list[Row], str]:
    libraries = _libraries(vendor)
    names = {probe.name for probe in chosen if probe.library in libraries}
    if not options.only:
        names |= vendor.planned | vendor.runs.keys()
    probes = [probe for probe in catalogue.probes() if probe.name in names]
    obstacles = {probe.name: judge.obstacle(probe, vendor.runs.get(probe.name)) for probe in probes}
    ours, text = Transcript(), ""
    if ready := [probe for probe in probes if not obstacles[probe.name]]:
        # A short timeout is meant for the vendor's hangs, not for Python's start.
        text = runner.transcribe(ready, runner.our_builds(ready, options.ilp64), max(options.timeout, 60))
        transcript.read(text, "corrshim's run", ours)
    rows = [
        Row(probe.name, probe, *obstacle)
        if (obstacle := obstacles[probe.name])
        else judge.judge(probe, ours.runs[probe.name], vendor.runs[probe.name], options.tolerance)
        for probe in probes
    ]
    unknown = sorted(names - obstacles.keys())
    return rows + [
        Row(name, None, "other inputs", "this release has no such probe") for name in unknown
    ], text


def _vendor_compiler(probe: Probe, options: argparse.Namespace) -> list[str]:
    if probe.fortran:
        return options.vendor_fc or tools.fortran_compiler()
    return options.vendor_cc or tools.c_compiler()


def _contents(name: str) -> str:
    with open(name, "rb") as file:
        data = file.read(_LARGEST_FILE + 1)
    if len(data) > _LARGEST_FILE:
        raise CompareError(f"{name} is larger than {_LARGEST_FILE >> 20} MB.")
    return transcript.decode(data)


def _check_destination(path: Path, results: Sequence[str]) -> None:
    if path.is_dir() or not path.parent.is_dir():
        raise CompareError(f"the report cannot be written to {path}. Name a file in a folder that exists.")
    if path.exists() and any(path.samefile(name) for name in results):
        raise CompareError(f"the report would overwrite the results in {path}. Name another file.")
