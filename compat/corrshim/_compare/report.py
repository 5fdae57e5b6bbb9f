"""The results as a table and as a JSON report. Users keep reports, so every version must stay readable."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timezone

from .. import __version__
from . import CompareError
from .catalogue import UNOBSERVABLE
from .judge import AGREE, DIFFER, Result, Value, ValuePair
from .transcript import Transcript

FORMAT = 1
_FORMAT_NAME = "corrshim-comparison"
_DIFFERENCES_SHOWN = 4


def table(results: Sequence[Result]) -> str:
    """A row for each probe, then the details of those that do not agree, then the counts."""
    cells = [["Probe", "Result", "Largest difference", "Nearer the exact answer", "Error codes"]]
    cells += [
        [result.name, result.verdict, _size(result.largest_difference), _nearer(result), _codes(result)]
        for result in results
    ]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in cells]
    for result in results:
        if result.verdict != AGREE:
            lines += _details(result)
    counts = Counter(result.verdict for result in results)
    agree, differ = counts[AGREE], counts[DIFFER]
    lines += ["", f"{agree} agree, {differ} differ, {len(results) - agree - differ} could not be compared."]
    # What a library printed must not drive the terminal.
    return "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines)


def _size(value: float | None) -> str:
    return "-" if value is None else f"{value:.1e}" if value else "0"


def _nearer(result: Result) -> str:
    if result.errors is None:
        return "-"
    return f"{result.nearer} ({_size(min(result.errors))}, {_size(max(result.errors))})"


def _codes(result: Result) -> str:
    same = [pair.agrees for pair in result.pairs if pair.kind == "code"]
    return "-" if not same else "same" if all(same) else f"{same.count(False)} of {len(same)} differ"


def _details(result: Result) -> Iterator[str]:
    """The lines on one probe: every error code that differs, and a few of the other differences."""
    yield ""
    yield f"{result.name}: {result.verdict}" + (f" ({result.reason})" if result.reason else "")
    codes = [pair for pair in result.differences if pair.kind == "code"]
    others = [pair for pair in result.differences if pair.kind != "code"]
    # The first difference stays first, since a probe begins with its plainest case.
    others[1:] = sorted(others[1:], key=lambda pair: -(pair.difference or 0))
    for pair in codes + others[:_DIFFERENCES_SHOWN]:
        exact = "" if pair.exact is None else f", exact {pair.exact!r}"
        ours, vendor = _shown(pair, pair.ours), _shown(pair, pair.vendor)
        yield f"  {pair.where}: corrshim {ours}, vendor {vendor}{exact}"
    if others[_DIFFERENCES_SHOWN:]:
        yield f"  and {len(others) - _DIFFERENCES_SHOWN} more, which --report lists"
    if result.differences and result.probe and result.probe.choices:
        yield f"  choices in question: {', '.join(result.probe.choices)}"


def _shown(pair: ValuePair, value: Value) -> str:
    return "nothing" if value is None else repr(value) if pair.kind == "text" else str(value)


def to_json(
    results: Sequence[Result], vendor: Transcript, transcripts: Sequence[str], our_transcript: str
) -> str:
    """The text of the report. `transcripts` are the texts from which `vendor` was read."""
    import numpy

    whole = {
        "format": _FORMAT_NAME,
        "version": FORMAT,
        "made": datetime.now(timezone.utc).isoformat(timespec="seconds"),
        "corrshim": __version__,
        "numpy": numpy.__version__,
        "vendor": {
            "notes": vendor.notes,
            "loaded": sorted({path for run in vendor.runs.values() for path in run.loaded}),
        },
        "all_agree": all(result.verdict == AGREE for result in results),
        "routines": _verdicts_by("routines", results),
        "choices": _verdicts_by("choices", results),
        "unobservable_choices": UNOBSERVABLE,
        "probes": [_probe_entry(result) for result in results],
        "transcripts": {"vendor": list(transcripts), "corrshim": our_transcript},
    }
    return json.dumps(_finite_json(whole), indent=1, allow_nan=False) + "\n"


def _verdicts_by(subject: str, results: Sequence[Result]) -> dict[str, dict[str, str]]:
    """For each of the probes' `routines` or `choices`, the verdict of every probe that has it."""
    verdicts: dict[str, dict[str, str]] = {}
    for result in results:
        for name in getattr(result.probe, subject, ()):
            verdicts.setdefault(name, {})[result.name] = result.verdict
    return dict(sorted(verdicts.items()))


def _probe_entry(result: Result) -> dict[str, object]:
    return {
        "name": result.name,
        "purpose": result.probe and result.probe.purpose,
        "fingerprint": result.probe and result.probe.fingerprint,
        "verdict": result.verdict,
        "reason": result.reason,
        "tolerance": result.tolerance,
        "largest_difference": result.largest_difference,
        "nearer": result.nearer,
        "errors": result.errors and dict(zip(("corrshim", "vendor"), result.errors, strict=True)),
        "values": [
            {
                "kind": pair.kind,
                "where": pair.where,
                "corrshim": pair.ours,
                "vendor": pair.vendor,
                "exact": pair.exact,
                "difference": pair.difference,
                "agrees": pair.agrees,
            }
            for pair in result.pairs
        ],
    }


def _finite_json(value: object) -> object:
    """The value with NaN and infinities as strings, since JSON has neither."""
    if isinstance(value, dict):
        return {key: _finite_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_finite_json(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def vendor_transcripts(text: str, origin: str) -> list[str]:
    """The vendor's transcripts in the text of a file, which is a report or itself a transcript."""
    if not text.lstrip().startswith("{") and f'"{_FORMAT_NAME}"' not in text:
        return [text]
    try:
        whole = json.loads(text)
        if whole["format"] == _FORMAT_NAME and str(whole["version"]) != str(FORMAT):
            raise CompareError(f"{origin} is a report of version {whole['version']}. Upgrade corrshim.")
        transcripts = whole["transcripts"]["vendor"]
        are_texts = isinstance(transcripts, list) and all(isinstance(item, str) for item in transcripts)
        if whole["format"] == _FORMAT_NAME and are_texts:
            return list(transcripts)
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise CompareError(f"{origin} is not a whole report of `corrshim compare`: its JSON is cut or changed.")
