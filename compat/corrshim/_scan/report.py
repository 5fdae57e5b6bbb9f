"""The scan's report: its exit status, the text for people, and the JSON for scripts."""

import json
import os
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import groupby

from .._abi.declaration import Unconfirmed
from .check import Call, CheckResult
from .files import Place
from .findings import BLAS, COVERED, NOT_COVERED, UNKNOWN, Finding, Program
from .jobs import JOBS, Job

_UNKNOWN_HEADING = "Unknown (IMSL's, another library's, or yours in a file that was not scanned)"
_GUIDE = "corrshim's docs/migrating.md"
_KINDS_SHOWN = 30
_PLACES_SHOWN = 5
_WIDTH = 100


def exit_status(program: Program, check: CheckResult | None) -> int:
    if program.errors or (check and check.not_checked):
        return 2
    if program.having(NOT_COVERED) or program.having(UNKNOWN) or (check and check.mismatches):
        return 1
    return 0


def as_text(program: Program, check: CheckResult | None, *, can_check: bool, unconfirmed: bool) -> str:
    """The verdict, the lists, the next steps and the counts.

    `check` is None without --check, and `can_check` says whether that would have any calls to check.
    `unconfirmed` adds the choices that the covered routines rest on.
    """
    paragraphs = [
        _verdict(program, check),
        _section("Covered", program.having(COVERED), places_shown=1),
        _unconfirmed(program) if unconfirmed else "",
        _section("Not covered", program.having(NOT_COVERED)),
        _open_code(program),
        _section(_UNKNOWN_HEADING, program.having(UNKNOWN)),
        _blas(program),
        _not_read(program),
        *(_check_sections(check) if check else ()),
        _numbered("What to do next", _next_steps(program, check, can_check)),
        _counts(program, check),
    ]
    return "\n\n".join(filter(None, paragraphs))


def _verdict(program: Program, check: CheckResult | None) -> str:
    if program.having(NOT_COVERED):
        return "Not ready to relink: corrshim does not cover all that the program uses."
    if check and check.mismatches:
        return "Not ready to relink: some calls do not match their routines."
    if program.errors:
        return "No verdict: the scan is incomplete."
    if program.having(UNKNOWN):
        return "No verdict: the scan could not account for all that the program uses."
    if check and check.not_checked:
        return "corrshim covers all that the scan found, but some calls could not be checked."
    if program.having(COVERED):
        return "corrshim covers all that the scan found."
    return "The scan found nothing of NAG's or IMSL's in these files."


def _next_steps(program: Program, check: CheckResult | None, can_check: bool) -> Iterator[str]:
    covered, not_covered, unknown = map(program.having, (COVERED, NOT_COVERED, UNKNOWN))
    lacking = f'see "A routine that we lack" in {_GUIDE}'
    if program.errors:
        yield "Mend or leave out the paths that the errors name, and scan again."
    if covered or not_covered or unknown:  # an unknown routine may be IMSL's
        yield "While the vendor's library still runs, save your program's output, to compare with later."
    if not_covered:
        yield f"Replace what is not covered: {lacking}."
        if any(map(_is_imsl_fortran, not_covered)):
            yield "If a routine that is marked as IMSL's is your own, scan its source file too."
    if unknown:
        yield (
            "Find out whose the unknown names are. If yours, scan again with their source files. If another "
            f"library's, keep linking it. If IMSL's, they are not covered: {lacking}."
        )
    if check and check.mismatches:
        yield "Mend the mismatches, or put the flags that you compile with in FFLAGS and check again."
        if any(mismatch.text.count("REAL(") == 2 for mismatch in check.mismatches):
            yield (
                "REAL(4) is REAL, and REAL(8) is DOUBLE PRECISION. To keep your types, call the routine's "
                "other name: IMSL's for DOUBLE PRECISION start with D, and NAG's for REAL end in E."
            )
        if any(mismatch.text.count("INTEGER(") == 2 for mismatch in check.mismatches):
            yield (
                "INTEGER must be as wide as the build's: 8 bytes with --ilp64, else 4. If you compile with "
                "-fdefault-integer-8, which `corrshim config --ilp64 --fflags` prints, put it in FFLAGS."
            )
    if check and check.not_checked:
        yield "For each call that was not checked, mend the cause or read the call beside docs/reference."
    if can_check and not check:
        yield "Add --check to check the arguments of the Fortran 77 calls."
    if covered:
        # Fortran 77 needs only the linker, but a module or a header is read by the compiler.
        recompile = any(finding.kind in ("module", "header") for finding in covered)
        build = "recompile and relink" if recompile else "relink"
        yield f"Compare corrshim with the vendor's library, and then {build}: see {_GUIDE}."


def _counts(program: Program, check: CheckResult | None) -> str:
    files = "1 file" if len(program.read) == 1 else f"{len(program.read)} files"
    counts = (f"{len(program.having(status))} {status}" for status in (COVERED, NOT_COVERED, UNKNOWN))
    text = f"{files} read: {', '.join(counts)}."
    if program.errors:
        text += " The scan is incomplete: see the errors."
    if check:
        mismatched = {mismatch.call for mismatch in check.mismatches}
        text += f"\nFortran 77 calls: {len(check.checked)} checked, {len(mismatched)} mismatched, "
        text += f"{len(check.not_checked)} not checked"
        text += f", {len(check.left_out)} left out." if check.left_out else "."
        if check.not_checked or program.errors:
            text += " The check is incomplete."
    return text


def _section(heading: str, findings: list[Finding], places_shown: int = _PLACES_SHOWN) -> str:
    """A line for each finding, with its note below. Empty if there are none."""
    lines = [f"{heading}:"]
    for finding in findings:
        places = [str(place) for place in sorted(finding.places)]
        if len(places) > places_shown:
            places[places_shown:] = [f"and {len(places) - places_shown} more"]
        label = finding.name if finding.kind in ("routine", "name") else f"{finding.kind} {finding.name}"
        label += " (IMSL's)" if _is_imsl_fortran(finding) else ""
        lines.append(f"  {label:22}  {', '.join(places)}")
        lines += (_wrapped(note, 6) for note in finding.note.splitlines())
    return "\n".join(lines) if findings else ""


def _is_imsl_fortran(finding: Finding) -> bool:
    """Whether it is a routine of IMSL's that we lack, whose name does not say whose it is."""
    return (finding.vendor, finding.kind) == ("IMSL", "routine") and "imsl" not in finding.name.lower()


def _open_code(program: Program) -> str:
    """Each job once, with the routines that are not covered and the open code that does it."""
    routines: dict[Job | None, list[str]] = {}
    for finding in program.having(NOT_COVERED):
        routines.setdefault(finding.job, []).append(finding.name)
    entries = [
        f"{_wrapped(', '.join(routines[job]), 6, f'  {job.title}: ')}\n"
        + _wrapped(f"{job.open_code}. {job.remark}", 6)
        for job in JOBS
        if job in routines
    ]
    return "\n".join(["Open code for what is not covered:", *entries]) if entries else ""


def _unconfirmed(program: Program) -> str:
    """Each choice once, with the routines found that rest on it and its explanation."""
    routines: dict[Unconfirmed, list[str]] = {}
    for finding in program.having(COVERED):
        for choice in dict.fromkeys(finding.unconfirmed):
            routines.setdefault(choice, []).append(finding.name)
    if not routines:
        return "No routine that was found rests on an unconfirmed choice."
    entries = (
        f"{_wrapped(', '.join(routines[choice]), 6, f'  {choice.name}: ')}\n{_wrapped(choice.text, 6)}"
        for choice in sorted(routines, key=lambda choice: choice.name)
    )
    heading = "Unconfirmed choices (what corrshim does where the vendor's behaviour is not confirmed):"
    return heading + "\n" + "\n\n".join(entries)


def _blas(program: Program) -> str:
    names = " ".join(finding.name for finding in program.having(BLAS))
    return f"BLAS and LAPACK (link your own, as with -llapack -lblas):\n{_wrapped(names, 2)}" if names else ""


def _not_read(program: Program) -> str:
    """The skipped files, counted by suffix. A vendor's, and those without a suffix, go by name."""
    kinds = Counter(
        f"*{suffix}"
        if (suffix := os.path.splitext(path)[1]) and "vendor" not in why
        else os.path.basename(path)
        for path, why in program.skipped.items()
    )
    shown = [f"{kind} ({count})" for kind, count in sorted(kinds.items())]
    listed = ", ".join(shown[:_KINDS_SHOWN]) + ", and others" * (len(shown) > _KINDS_SHOWN)
    return _wrapped(f"Not read: {listed}", 0) if kinds else ""


def _check_sections(check: CheckResult) -> Iterator[str]:
    mismatches = (
        (call, "\n".join(mismatch.text for mismatch in found))
        for call, found in groupby(sorted(check.mismatches), lambda mismatch: mismatch.call)
    )
    left_out = ((call, "") for call in sorted(check.left_out))
    yield _section("Mismatches (they link, and give wrong results)", _as_findings(mismatches))
    yield _section("Not checked", _as_findings(sorted(check.not_checked.items())))
    yield _section("Left out by FC and FFLAGS, and so not checked", _as_findings(left_out))


def _as_findings(notes: Iterable[tuple[Call, str]]) -> list[Finding]:
    """One entry for all the calls of a routine that have the same note."""
    found: dict[tuple[str, str], Finding] = {}
    for call, note in notes:
        entry = Finding(call.routine.upper(), "routine", "", note)
        found.setdefault((call.routine, note), entry).places.add(call.place)
    return list(found.values())


def _numbered(heading: str, steps: Iterable[str]) -> str:
    lines = [_wrapped(step, 5, f"  {number}. ") for number, step in enumerate(steps, 1)]
    return "\n".join([f"{heading}:", *lines]) if lines else ""


def _wrapped(text: str, indent: int, label: str = "") -> str:
    """The text in indented lines. A label takes the place of the first line's indent."""
    blanks = " " * indent
    return textwrap.fill(
        text, _WIDTH, initial_indent=label or blanks, subsequent_indent=blanks, break_on_hyphens=False
    )


def as_json(program: Program, check: CheckResult | None) -> str:
    """The report as one object, whose keys docs/scan.md lists."""
    findings = [
        {
            "name": finding.name,
            "kind": finding.kind,
            "status": finding.status,
            "note": finding.note or None,
            "vendor": finding.vendor or None,
            "instead": _job_json(finding.job) if finding.job else None,
            "choices": [choice.name for choice in finding.unconfirmed],
            "places": [_place_json(place) for place in sorted(finding.places)],
        }
        for status in (COVERED, NOT_COVERED, UNKNOWN, BLAS)
        for finding in program.having(status)
    ]
    report = {
        "exit_status": exit_status(program, check),
        "files_read": len(program.read),
        "findings": findings,
        "skipped": [{"file": path, "reason": why} for path, why in sorted(program.skipped.items())],
        "errors": [{"file": path, "reason": why} for path, why in sorted(program.errors.items())],
    }
    if check:
        report["check"] = _check_json(check)
    return json.dumps(report, indent=2)


_Entry = dict[str, str | int | None]


def _job_json(job: Job) -> _Entry:
    return {"job": job.title, "open_code": job.open_code, "remark": job.remark}


def _check_json(check: CheckResult) -> dict[str, list[_Entry]]:
    def where(call: Call) -> _Entry:
        return {"name": call.routine.upper(), **_place_json(call.place)}

    return {
        "checked": [where(call) for call in sorted(check.checked)],
        "mismatches": [
            where(call) | {"position": position or None, "argument": argument or None, "reason": text}
            for call, position, argument, text in sorted(check.mismatches)
        ],
        "not_checked": [where(call) | {"reason": why} for call, why in sorted(check.not_checked.items())],
        "left_out": [where(call) for call in sorted(check.left_out)],
    }


def _place_json(place: Place) -> _Entry:
    return {"file": place.file, "line": place.line or None, "member": place.member or None}
