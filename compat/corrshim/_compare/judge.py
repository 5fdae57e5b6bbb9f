"""One probe's verdict, from its two runs."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import NamedTuple

from . import exact
from .catalogue import Probe
from .transcript import Key, Run

AGREE, DIFFER = "agree", "differ"

Value = float | int | str | None


class Pair(NamedTuple):
    kind: str  # real, integer, code or text
    where: str
    ours: Value
    vendor: Value
    agrees: bool
    difference: float | None = None
    exact: float | None = None
    errors: tuple[float, float] | None = None  # ours, then the vendor's


@dataclass
class Row:
    name: str
    probe: Probe | None
    verdict: str
    reason: str = ""
    tolerance: float | None = None
    pairs: list[Pair] = field(default_factory=list)

    @property
    def largest(self) -> float | None:
        return max((pair.difference for pair in self.pairs if pair.difference is not None), default=None)

    @property
    def errors(self) -> tuple[float, float] | None:
        known = [pair.errors for pair in self.pairs if pair.errors]
        return (max(both[0] for both in known), max(both[1] for both in known)) if known else None

    @property
    def nearer(self) -> str | None:
        if self.errors is None:
            return None
        ours, vendor = self.errors
        return "neither" if ours == vendor else "corrshim" if ours < vendor else "vendor"

    @property
    def differences(self) -> list[Pair]:
        return [pair for pair in self.pairs if not pair.agrees]


def is_corrshim(run: Run) -> bool:
    """A renamed copy of our library still loads its kernels, or Python."""
    return any(PurePosixPath(path).name.startswith(("libcorrshim", "libpython")) for path in run.loaded)


def obstacle(probe: Probe, vendor: Run | None) -> tuple[str, str] | None:
    """Why corrshim's side need not be run at all."""
    if vendor is None:
        return "no output", "the results do not hold this probe"
    if vendor.ending is None:
        return "incomplete", "the output is cut short"
    if vendor.fingerprint != probe.fingerprint:
        return "other inputs", "the output is of another version of this probe; run the present one"
    return None if vendor.reals or vendor.codes or vendor.integers or vendor.done else fault(vendor)


def fault(run: Run) -> tuple[str, str] | None:
    if run.ending == "unbuilt":
        causes = [line for line in run.stderr if re.search("undefined|error|cannot|not found", line, re.I)]
        return "not built", re.sub(r"^\S*probe-\w+/|^\S*\(\.text\S+ ", "", [*causes, *run.stderr, ""][0])
    if run.ending == "timeout":
        return "timed out", ""
    if run.ending is None:
        return "incomplete", "the output is cut short"
    if 128 < int(run.ending) <= 192:
        return "crashed", f"signal {int(run.ending) - 128}"
    if not run.may_stop and not (run.done and run.ending == "0"):
        said = [line.strip() for line in (*run.stderr, *run.printed) if line.strip()]
        return "stopped", ": ".join([f"status {run.ending}", *said[:1]])
    if run.damage:
        return "incomplete", f"unreadable or repeated line: {run.damage[0]}"
    return None


def judge(probe: Probe, ours: Run, vendor: Run, tolerance: float | None) -> Row:
    row = Row(probe.name, probe, AGREE, tolerance=(limit := tolerance or probe.tolerance))
    if failure := fault(ours):
        row.verdict, row.reason = "corrshim failed", ", ".join(filter(None, failure))
        return row
    failure = fault(vendor)
    for key in ours.inputs | vendor.inputs:
        if repr(ours.inputs.get(key)) != repr(vendor.inputs.get(key)) and not (
            failure and key not in vendor.inputs
        ):
            row.verdict, row.reason = "other inputs", f"the two sides were not given the same {key}"
            return row
    row.pairs = [
        *_equal("code", ours.codes, vendor.codes),
        *_equal("integer", ours.integers, vendor.integers),
        *_reals(probe, ours, vendor.reals, limit),
    ]
    if failure:
        row.verdict, row.reason = failure
        row.pairs = [pair for pair in row.pairs if pair.vendor is not None]
    else:
        row.pairs += _conduct(probe, ours, vendor)
        row.verdict = DIFFER if row.differences or not row.pairs else AGREE
    return row


def _equal(kind: str, ours: Mapping[Key, Value], vendor: Mapping[Key, Value]) -> Iterator[Pair]:
    for key in {**ours, **vendor}:
        yield Pair(kind, str(key), ours.get(key), vendor.get(key), ours.get(key) == vendor.get(key))


def _reals(probe: Probe, run: Run, vendor: dict[Key, float], tolerance: float) -> Iterator[Pair]:
    ours, answers = run.reals, exact.answers(probe.field("exact"), run.inputs)
    # An element that cancels to near zero is measured against its array, or 1, the scale of all the data.
    # An iteration's stopping rule is absolute, so there it is always 1.
    least = 1 if probe.field("tolerance") else 0
    floors: dict[tuple[str, str], float] = {}
    for key, value in [*ours.items(), *vendor.items()]:
        floors[key[:2]] = max(floors.get(key[:2], least), min(1, abs(value)))
    for key in ours | vendor:
        if key not in ours or key not in vendor:
            yield Pair("real", str(key), ours.get(key), vendor.get(key), False)
            continue
        mine, theirs, floor = ours[key], vendor[key], floors[key[:2]]
        difference = _distance(mine, theirs, floor)
        pair = Pair("real", str(key), mine, theirs, difference <= tolerance, difference)
        if (answer := answers.get(key)) is not None:
            errors = _distance(mine, answer, floor), _distance(theirs, answer, floor)
            pair = pair._replace(exact=float(answer), errors=errors)
        yield pair


def _distance(one: float, other: float | Fraction, floor: float) -> float:
    if one == other or (math.isnan(one) and math.isnan(other)):
        return 0.0
    if not (math.isfinite(one) and math.isfinite(other)):
        return math.inf
    a, b = Fraction(one), Fraction(other)
    return float(abs(a - b) / max(abs(a), abs(b), Fraction(floor)))


def _conduct(probe: Probe, ours: Run, vendor: Run) -> Iterator[Pair]:
    """What a probe shows other than by printing values."""
    if ours.may_stop:
        yield Pair("code", "the last call", _end(ours), _end(vendor), _end(ours) == _end(vendor))
    if probe.field("streams"):
        yield Pair("text", "messages on", _used(ours), _used(vendor), _used(ours) == _used(vendor))
    if pattern := probe.field("printed"):
        texts = [[line for line in run.printed if re.search(pattern, line)] for run in (ours, vendor)]
        for number, (mine, theirs) in enumerate(zip_longest(*texts), 1):
            yield Pair("text", f"printed line {number}", mine, theirs, mine == theirs)


def _end(run: Run) -> str:
    return f"{'returns' if run.done else 'stops'}, status {run.ending}"


def _used(run: Run) -> str:
    streams = {"stdout": run.printed, "stderr": run.stderr}
    return " and ".join(name for name, lines in streams.items() if "".join(lines).strip()) or "neither"
