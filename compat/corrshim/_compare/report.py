"""The table for a reader and the file for an auditor. The file is stored data, like the transcripts."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timezone
from typing import Any

from .. import __version__
from . import CompareError
from .catalogue import UNOBSERVABLE
from .judge import AGREE, DIFFER, Pair, Row, Value
from .transcript import Transcript

FORMAT = 1
_NAME = "corrshim-comparison"
_SHOWN = 4


def table(rows: Sequence[Row]) -> str:
    cells = [["Probe", "Result", "Largest difference", "Nearer the exact answer", "Error codes"]]
    cells += [[row.name, row.verdict, _size(row.largest), _nearer(row), _codes(row)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.ljust, line, widths)).rstrip() for line in cells]
    for row in rows:
        if row.verdict != AGREE:
            lines += _details(row)
    counts = Counter(row.verdict for row in rows)
    agree, differ = counts[AGREE], counts[DIFFER]
    lines += ["", f"{agree} agree, {differ} differ, {len(rows) - agree - differ} could not be compared."]
    # What a library printed must not drive the terminal.
    return "\n".join("".join(c if c.isprintable() else "?" for c in line) for line in lines)


def _size(value: float | None) -> str:
    return "-" if value is None else f"{value:.1e}" if value else "0"


def _nearer(row: Row) -> str:
    if row.errors is None:
        return "-"
    return f"{row.nearer} ({_size(min(row.errors))}, {_size(max(row.errors))})"


def _codes(row: Row) -> str:
    same = [pair.agrees for pair in row.pairs if pair.kind == "code"]
    return "-" if not same else "same" if all(same) else f"{same.count(False)} of {len(same)} differ"


def _details(row: Row) -> Iterator[str]:
    yield ""
    yield f"{row.name}: {row.verdict}" + (f" ({row.reason})" if row.reason else "")
    codes = [pair for pair in row.differences if pair.kind == "code"]
    others = [pair for pair in row.differences if pair.kind != "code"]
    # A probe prints its plainest case first.
    others[1:] = sorted(others[1:], key=lambda pair: -(pair.difference or 0))
    for pair in codes + others[:_SHOWN]:
        exact = "" if pair.exact is None else f", exact {pair.exact!r}"
        yield f"  {pair.where}: corrshim {_shown(pair, pair.ours)}, vendor {_shown(pair, pair.vendor)}{exact}"
    if others[_SHOWN:]:
        yield f"  and {len(others) - _SHOWN} more, which --report lists"
    if row.differences and row.probe and row.probe.choices:
        yield f"  choices in question: {', '.join(row.probe.choices)}"


def _shown(pair: Pair, value: Value) -> str:
    return "nothing" if value is None else repr(value) if pair.kind == "text" else str(value)


def document(rows: Sequence[Row], vendor: Transcript, texts: Sequence[str], our_text: str) -> str:
    import numpy

    whole = {
        "format": _NAME,
        "version": FORMAT,
        "made": datetime.now(timezone.utc).isoformat(timespec="seconds"),
        "corrshim": __version__,
        "numpy": numpy.__version__,
        "vendor": {
            "notes": vendor.notes,
            "loaded": sorted({path for run in vendor.runs.values() for path in run.loaded}),
        },
        "all_agree": all(row.verdict == AGREE for row in rows),
        "routines": _by("routines", rows),
        "choices": _by("choices", rows),
        "unobservable_choices": UNOBSERVABLE,
        "probes": [_entry(row) for row in rows],
        "transcripts": {"vendor": list(texts), "corrshim": our_text},
    }
    return json.dumps(_plain(whole), indent=1, allow_nan=False) + "\n"


def _by(subject: str, rows: Sequence[Row]) -> dict[str, dict[str, str]]:
    verdicts: dict[str, dict[str, str]] = {}
    for row in rows:
        for name in getattr(row.probe, subject, ()):
            verdicts.setdefault(name, {})[row.name] = row.verdict
    return dict(sorted(verdicts.items()))


def _entry(row: Row) -> dict[str, Any]:
    return {
        "name": row.name,
        "purpose": row.probe and row.probe.purpose,
        "fingerprint": row.probe and row.probe.fingerprint,
        "verdict": row.verdict,
        "reason": row.reason,
        "tolerance": row.tolerance,
        "largest_difference": row.largest,
        "nearer": row.nearer,
        "errors": row.errors and dict(zip(("corrshim", "vendor"), row.errors, strict=True)),
        "values": [
            {"kind": pair.kind, "where": pair.where, "corrshim": pair.ours, "vendor": pair.vendor}
            | {"exact": pair.exact, "difference": pair.difference, "agrees": pair.agrees}
            for pair in row.pairs
        ],
    }


def _plain(value: Any) -> Any:
    """JSON has no NaN or infinity."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value


def vendor_texts(text: str, origin: str) -> list[str]:
    """The vendor's transcripts in a file, which is a report or itself a transcript."""
    if not text.lstrip().startswith("{") and f'"{_NAME}"' not in text:
        return [text]
    try:
        whole = json.loads(text)
        if whole["format"] == _NAME and str(whole["version"]) != str(FORMAT):
            raise CompareError(f"{origin} is a report of version {whole['version']}. Upgrade corrshim.")
        texts = whole["transcripts"]["vendor"]
        if whole["format"] == _NAME and isinstance(texts, list) and all(isinstance(t, str) for t in texts):
            return texts
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise CompareError(f"{origin} is not a whole report of `corrshim compare`: its JSON is cut or changed.")
