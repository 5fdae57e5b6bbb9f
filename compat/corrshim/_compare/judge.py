"""One probe's verdict, from its two runs."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import NamedTuple

from . import exact
from .catalogue import Probe
from .transcript import Key, Run

AGREE, DIFFER = "agree", "differ"
# Windows ends a program with the code of its fault for a status.
_WINDOWS_FAULTS, _MISSING_DLL = 0xC0000000, 0xC0000135

Value = float | int | str | None


class ValuePair(NamedTuple):
    """One value on both sides. None stands for a value that a side did not print."""

    kind: str  # real, integer, code or text
    where: str
    ours: Value
    vendor: Value
    agrees: bool
    difference: float | None = None
    exact: float | None = None
    errors: tuple[float, float] | None = None  # from the exact answer: ours, then the vendor's


@dataclass
class Result:
    """The comparison of one probe, which is one row of the table."""

    name: str
    probe: Probe | None  # None if the stored output names one that this release lacks
    verdict: str
    reason: str = ""
    tolerance: float | None = None
    pairs: list[ValuePair] = field(default_factory=list)

    @property
    def largest_difference(self) -> float | None:
        return max((pair.difference for pair in self.pairs if pair.difference is not None), default=None)

    @property
    def errors(self) -> tuple[float, float] | None:
        """The worst error of each side against the exact answers, ours first, or None if there are none."""
        known = [pair.errors for pair in self.pairs if pair.errors]
        return (max(both[0] for both in known), max(both[1] for both in known)) if known else None

    @property
    def nearer(self) -> str | None:
        """Which side is nearer the exact answers."""
        if self.errors is None:
            return None
        ours, vendor = self.errors
        return "neither" if ours == vendor else "corrshim" if ours < vendor else "vendor"

    @property
    def differences(self) -> list[ValuePair]:
        return [pair for pair in self.pairs if not pair.agrees]


class Failure(NamedTuple):
    """Why a probe could not be compared. docs/compare.md lists the verdicts."""

    verdict: str
    reason: str = ""


def judge(probe: Probe, ours: Run, vendor: Run, tolerance: float | None) -> Result:
    """Compare two runs of a probe, value by value. A `tolerance` of None stands for the probe's own."""
    tolerance = tolerance or probe.tolerance

    def result(verdict: str, reason: str = "", pairs: Iterable[ValuePair] = ()) -> Result:
        return Result(probe.name, probe, verdict, reason, tolerance, list(pairs))

    if failure := _failure(ours):
        return result("corrshim failed", ", ".join(filter(None, failure)))
    failure = _failure(vendor)
    for key in ours.inputs | vendor.inputs:
        never_reached = failure and key not in vendor.inputs
        # As text, so that NaN equals NaN.
        if not never_reached and repr(ours.inputs.get(key)) != repr(vendor.inputs.get(key)):
            return result("other inputs", f"the two sides were not given the same {key}")
    pairs = [
        *_equal_pairs("code", ours.codes, vendor.codes),
        *_equal_pairs("integer", ours.integers, vendor.integers),
        *_real_pairs(probe, ours, vendor.reals, tolerance),
    ]
    if failure:
        return result(*failure, pairs=(pair for pair in pairs if pair.vendor is not None))
    pairs += _behaviour_pairs(probe, ours, vendor)
    return result(AGREE if pairs and all(pair.agrees for pair in pairs) else DIFFER, pairs=pairs)


def reason_to_skip(probe: Probe, vendor: Run | None) -> Failure | None:
    """Why the vendor's run leaves nothing to compare, so that ours need not be made; or None."""
    if vendor is None:
        return Failure("no output", "the results do not hold this probe")
    if vendor.ending is None:
        return Failure("incomplete", "the output is cut short")
    if vendor.fingerprint != probe.fingerprint:
        return Failure("other inputs", "the output is of another version of this probe; run the present one")
    has_results = vendor.reals or vendor.codes or vendor.integers or vendor.done
    return None if has_results else _failure(vendor)


def is_corrshim(run: Run) -> bool:
    """Whether this run used corrshim. A renamed copy of our library still loads its kernels, or Python."""
    return any(PurePosixPath(path).name.startswith(("libcorrshim", "libpython")) for path in run.loaded)


def _failure(run: Run) -> Failure | None:
    """What went wrong with a run, or None if it ended as it should."""
    if run.ending == "unbuilt":
        causes = [line for line in run.stderr if re.search("undefined|error|cannot|not found", line, re.I)]
        cause = [*causes, *run.stderr, ""][0]
        # The scratch folder and the linker's offset would only hide the message.
        return Failure("not built", re.sub(r"^\S*probe-\w+[/\\]|^\S*\(\.text\S+ ", "", cause))
    if run.ending == "timeout":
        return Failure("timed out")
    if run.ending is None:
        return Failure("incomplete", "the output is cut short")
    if 128 < int(run.ending) <= 192:
        return Failure("crashed", f"signal {int(run.ending) - 128}")
    if int(run.ending) == _MISSING_DLL:
        return Failure("stopped", "a DLL was not found. Put its folder on the PATH")
    if int(run.ending) >= _WINDOWS_FAULTS:
        return Failure("crashed", f"status 0x{int(run.ending):X}")
    if not run.may_stop and not (run.done and run.ending == "0"):
        said = [line.strip() for line in (*run.stderr, *run.printed) if line.strip()]
        return Failure("stopped", ": ".join([f"status {run.ending}", *said[:1]]))
    if run.damage:
        return Failure("incomplete", f"unreadable or repeated line: {run.damage[0]}")
    return None


def _real_pairs(probe: Probe, run: Run, vendor: dict[Key, float], tolerance: float) -> Iterator[ValuePair]:
    ours, answers = run.reals, exact.answers(probe.setting("exact"), run.inputs)
    # An element that cancels to near zero is measured against its array, or 1, the scale of all the data.
    # An iteration's stopping rule is absolute, so there it is always 1.
    least = 1 if probe.setting("tolerance") else 0
    floors: dict[tuple[str, str], float] = {}
    for key, value in [*ours.items(), *vendor.items()]:
        array = key.case, key.label
        floors[array] = max(floors.get(array, least), min(1, abs(value)))
    for key in ours | vendor:
        if key not in ours or key not in vendor:
            yield ValuePair("real", str(key), ours.get(key), vendor.get(key), False)
            continue
        mine, theirs, floor = ours[key], vendor[key], floors[key.case, key.label]
        difference = _relative_difference(mine, theirs, floor)
        pair = ValuePair("real", str(key), mine, theirs, difference <= tolerance, difference)
        if (answer := answers.get(key)) is not None:
            errors = _relative_difference(mine, answer, floor), _relative_difference(theirs, answer, floor)
            pair = pair._replace(exact=float(answer), errors=errors)
        yield pair


def _relative_difference(one: float, other: float | Fraction, floor: float) -> float:
    """|one - other| / max(|one|, |other|, floor), without rounding on the way. NaN equals NaN."""
    if one == other or (math.isnan(one) and math.isnan(other)):
        return 0.0
    if not (math.isfinite(one) and math.isfinite(other)):
        return math.inf
    a, b = Fraction(one), Fraction(other)
    return float(abs(a - b) / max(abs(a), abs(b), Fraction(floor)))


def _behaviour_pairs(probe: Probe, ours: Run, vendor: Run) -> Iterator[ValuePair]:
    """What a probe shows besides values: whether it stops, where messages go, and printed tables."""
    if ours.may_stop:
        yield _equal_pair("code", "the last call", _ending(ours), _ending(vendor))
    if probe.setting("streams"):
        yield _equal_pair("text", "messages on", _streams_used(ours), _streams_used(vendor))
    if pattern := probe.setting("printed"):
        texts = [[line for line in run.printed if re.search(pattern, line)] for run in (ours, vendor)]
        for number, (mine, theirs) in enumerate(zip_longest(*texts), 1):
            yield _equal_pair("text", f"printed line {number}", mine, theirs)


def _equal_pairs(kind: str, ours: Mapping[Key, Value], vendor: Mapping[Key, Value]) -> Iterator[ValuePair]:
    for key in {**ours, **vendor}:
        yield _equal_pair(kind, str(key), ours.get(key), vendor.get(key))


def _equal_pair(kind: str, where: str, ours: Value, vendor: Value) -> ValuePair:
    """Two values that agree only if they are equal."""
    return ValuePair(kind, where, ours, vendor, ours == vendor)


def _ending(run: Run) -> str:
    return f"{'returns' if run.done else 'stops'}, status {run.ending}"


def _streams_used(run: Run) -> str:
    streams = {"stdout": run.printed, "stderr": run.stderr}
    return " and ".join(name for name, lines in streams.items() if "".join(lines).strip()) or "neither"
