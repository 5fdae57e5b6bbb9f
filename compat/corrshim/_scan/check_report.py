"""The check's part of the report."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from .check_results import Call, Check
from .facts import Finding

_WIDTH_ADVICE = (
    "INTEGER must be as wide as the build's: 8 bytes with --ilp64, else 4. If you compile with "
    "-fdefault-integer-8, which `corrshim config --ilp64 --fflags` prints, put it in FFLAGS."
)


def exit_status(check: Check) -> int:
    return 2 if check.not_checked else int(bool(check.mismatches))


def as_json(check: Check) -> dict[str, Any]:
    def where(call: Call) -> dict[str, Any]:
        return {"name": call.routine.upper(), **call.place.as_json()}

    return {
        "checked": [where(call) for call in sorted(check.checked)],
        "mismatches": [
            where(call) | {"position": position or None, "argument": argument or None, "reason": text}
            for call, position, argument, text in sorted(check.mismatches)
        ],
        "not_checked": [where(call) | {"reason": why} for call, why in sorted(check.not_checked.items())],
        "left_out": [where(call) for call in sorted(check.left_out)],
    }


def sections(check: Check) -> Iterator[tuple[str, list[Finding]]]:
    """Headings, each with its entries. A note has a line for each thing to say."""
    notes = {
        call: "\n".join(mismatch.text for mismatch in found)
        for call, found in groupby(sorted(check.mismatches), lambda mismatch: mismatch.call)
    }
    yield "Mismatches (they link, and give wrong results)", _entries(notes.items())
    yield "Not checked", _entries(sorted(check.not_checked.items()))
    yield "Left out by FC and FFLAGS, and so not checked", _entries((c, "") for c in sorted(check.left_out))


def _entries(notes: Iterable[tuple[Call, str]]) -> list[Finding]:
    found: dict[tuple[str, str], Finding] = {}
    for call, note in notes:
        entry = Finding(call.routine.upper(), "routine", "", note)
        found.setdefault((call.routine, note), entry).places.add(call.place)
    return list(found.values())


def advice(check: Check) -> str:
    return _WIDTH_ADVICE * any(mismatch.text.count("INTEGER(") == 2 for mismatch in check.mismatches)


def summary(check: Check, files_unread: bool) -> str:
    count = len({mismatch.call for mismatch in check.mismatches})
    counts = f"{len(check.checked)} checked, {count} mismatched, {len(check.not_checked)} not checked"
    left_out = f", {len(check.left_out)} left out" * bool(check.left_out)
    return f"Fortran 77 calls: {counts}{left_out}." + " The check is incomplete." * bool(
        check.not_checked or files_unread
    )
