"""The report, for people and for scripts."""

import json
import os
import textwrap
from collections import Counter
from collections.abc import Iterator

from .facts import BLAS, COVERED, NOT_COVERED, UNKNOWN, Facts, Finding

_HEADINGS = {
    COVERED: "Covered",
    NOT_COVERED: "Not covered",
    UNKNOWN: "Unknown (IMSL's, another library's, or yours in a file that was not scanned)",
}
_PLACES_SHOWN = 5


def exit_status(facts: Facts) -> int:
    if facts.errors:
        return 2
    return int(any(finding.status in (NOT_COVERED, UNKNOWN) for finding in facts.findings.values()))


def _having(facts: Facts, status: str) -> list[Finding]:
    found = (finding for finding in facts.findings.values() if finding.status == status)
    return sorted(found, key=lambda finding: (finding.kind != "routine", finding.kind, finding.name))


def as_json(facts: Facts) -> str:
    findings = [
        {
            "name": finding.name,
            "kind": finding.kind,
            "status": finding.status,
            "note": finding.note or None,
            "choices": finding.choices,
            "places": [
                {"file": place.file, "line": place.line or None, "member": place.member or None}
                for place in sorted(finding.places)
            ],
        }
        for status in (*_HEADINGS, BLAS)
        for finding in _having(facts, status)
    ]
    report = {
        "exit_status": exit_status(facts),
        "files_read": len(facts.read),
        "findings": findings,
        "skipped": [{"file": path, "reason": why} for path, why in sorted(facts.skipped.items())],
        "errors": [{"file": path, "reason": why} for path, why in sorted(facts.errors.items())],
    }
    return json.dumps(report, indent=2)


def as_text(facts: Facts) -> str:
    return "\n".join([*_sections(facts), _summary(facts)])


def _sections(facts: Facts) -> Iterator[str]:
    for status, heading in _HEADINGS.items():
        if findings := _having(facts, status):
            yield f"{heading}:"
            for finding in findings:
                yield from _entry(finding)
            yield ""
    if blas := _having(facts, BLAS):
        yield "BLAS and LAPACK (link your own, as with -llapack -lblas):"
        yield _wrapped(" ".join(finding.name for finding in blas), "  ") + "\n"
    if facts.skipped:
        kinds = Counter(
            os.path.basename(path) if "vendor" in why else "*" + (os.path.splitext(path)[1] or " (no suffix)")
            for path, why in facts.skipped.items()
        )
        listed = ", ".join(f"{kind} ({count})" for kind, count in sorted(kinds.items()))
        yield _wrapped(f"Not read: {listed}", "") + "\n"


def _entry(finding: Finding) -> Iterator[str]:
    places = [str(place) for place in sorted(finding.places)]
    if len(places) > _PLACES_SHOWN:
        places[_PLACES_SHOWN:] = [f"and {len(places) - _PLACES_SHOWN} more"]
    label = finding.name if finding.kind in ("routine", "name") else f"{finding.kind} {finding.name}"
    yield f"  {label:22}  {', '.join(places)}"
    if finding.note:
        yield _wrapped(finding.note, " " * 6)
    if finding.choices:
        yield _wrapped(f"unconfirmed choices: {', '.join(finding.choices)}", " " * 6)


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def _summary(facts: Facts) -> str:
    counts = ", ".join(f"{len(_having(facts, status))} {status}" for status in _HEADINGS)
    summary = f"{len(facts.read)} file{'s' * (len(facts.read) != 1)} read: {counts}."
    return summary + " The scan is incomplete: see the errors." * bool(facts.errors)
