"""The report, for people and for scripts."""

import json
import os
import textwrap
from collections import Counter
from collections.abc import Iterator

from . import check_report
from .check_results import Check
from .facts import BLAS, COVERED, NOT_COVERED, UNKNOWN, Facts, Finding

_HEADINGS = {
    COVERED: "Covered",
    NOT_COVERED: "Not covered",
    UNKNOWN: "Unknown (IMSL's, another library's, or yours in a file that was not scanned)",
}
_PLACES_SHOWN = 5


def exit_status(facts: Facts, check: Check | None) -> int:
    lacking = any(finding.status in (NOT_COVERED, UNKNOWN) for finding in facts.findings.values())
    return max(2 if facts.errors else int(lacking), check_report.exit_status(check) if check else 0)


def _having(facts: Facts, status: str) -> list[Finding]:
    found = (finding for finding in facts.findings.values() if finding.status == status)
    return sorted(found, key=lambda finding: (finding.kind != "routine", finding.kind, finding.name))


def as_json(facts: Facts, check: Check | None) -> str:
    findings = [
        {
            "name": finding.name,
            "kind": finding.kind,
            "status": finding.status,
            "note": finding.note or None,
            "choices": finding.choices,
            "places": [place.as_json() for place in sorted(finding.places)],
        }
        for status in (*_HEADINGS, BLAS)
        for finding in _having(facts, status)
    ]
    report = {
        "exit_status": exit_status(facts, check),
        "files_read": len(facts.read),
        "findings": findings,
        "skipped": [{"file": path, "reason": why} for path, why in sorted(facts.skipped.items())],
        "errors": [{"file": path, "reason": why} for path, why in sorted(facts.errors.items())],
    }
    if check:
        report["check"] = check_report.as_json(check)
    return json.dumps(report, indent=2)


def as_text(facts: Facts, check: Check | None, has_fortran_77_calls: bool) -> str:
    if not check:
        hint = ["Add --check to check the arguments of the Fortran 77 calls."] * has_fortran_77_calls
        return "\n".join([*_sections(facts), *hint, _summary(facts)])
    lines = list(_sections(facts))
    for heading, findings in check_report.sections(check):
        lines += _section(heading, findings)
    if advice := check_report.advice(check):
        lines.append(_wrapped(advice, "") + "\n")
    return "\n".join([*lines, _summary(facts), check_report.summary(check, bool(facts.errors))])


def _section(heading: str, findings: list[Finding]) -> list[str]:
    return [f"{heading}:", *(line for found in findings for line in _entry(found)), ""] if findings else []


def _sections(facts: Facts) -> Iterator[str]:
    for status, heading in _HEADINGS.items():
        yield from _section(heading, _having(facts, status))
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
    for note in finding.note.splitlines():
        yield _wrapped(note, " " * 6)
    if finding.choices:
        yield _wrapped(f"unconfirmed choices: {', '.join(finding.choices)}", " " * 6)


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def _summary(facts: Facts) -> str:
    counts = ", ".join(f"{len(_having(facts, status))} {status}" for status in _HEADINGS)
    summary = f"{len(facts.read)} file{'s' * (len(facts.read) != 1)} read: {counts}."
    return summary + " The scan is incomplete: see the errors." * bool(facts.errors)
