"""Reading what probes printed. It is stored data: every format version must stay readable.

A record runs from `@@ ` to the end of its line. Anything else is what the library printed.
"""

import codecs
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from . import LIBRARIES, CompareError

FORMAT = 1

_DECIMAL = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?", re.ASCII)
_NAN = re.compile(r"[+-]?(?:[qs]?nan[qs]?(?:\(\w*\)|0x[0-9a-f]+)?|1\.#(?:ind|[qs]nan)0*(?:e\+0+)?)|\?+")
_INFINITY = re.compile(r"([+-]?)(?:inf(?:inity)?|1\.#inf0*(?:e\+0+)?)|([+-])\2{3,}")


class Key(NamedTuple):
    case: str
    label: str
    row: int
    column: int

    def __str__(self) -> str:
        place = ",".join(str(index) for index in (self.row, self.column) if index)
        return f"{self.case}: {self.label}" + (f"({place})" if place else "")


@dataclass
class Run:
    """One probe's output."""

    fingerprint: str
    inputs: dict[Key, float] = field(default_factory=dict)
    reals: dict[Key, float] = field(default_factory=dict)
    integers: dict[Key, int] = field(default_factory=dict)
    codes: dict[Key, str] = field(default_factory=dict)
    printed: list[str] = field(default_factory=list)
    stderr: list[str] = field(default_factory=list)
    loaded: list[str] = field(default_factory=list)
    damage: list[str] = field(default_factory=list)
    case: str = ""
    may_stop: bool = False
    done: bool = False
    ending: str | None = None  # an exit status, `timeout` or `unbuilt`

    def record(self, kind: str, rest: str) -> None:
        if kind == "case":
            self.case = rest
        elif kind == "loaded":
            self.loaded.append(rest)
        elif kind == "last":
            self.may_stop = True
        elif kind == "done":
            self.done = True
        else:
            self._value(kind, *rest.split())

    def _value(self, kind: str, *words: str) -> None:
        label, row, column, value = words
        key = Key(self.case, label, int(row), int(column))
        earlier = (self.inputs,) if kind == "input" else (self.reals, self.integers, self.codes)
        if any(key in values for values in earlier):
            raise ValueError(key)
        if kind in ("input", "real"):
            (self.inputs if kind == "input" else self.reals)[key] = number(value)
        elif kind == "integer":
            self.integers[key] = int(value)
        elif kind == "code":
            self.codes[key] = value
        else:
            raise ValueError(kind)


@dataclass
class Transcript:
    libraries: list[str] = field(default_factory=list)
    planned: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    runs: dict[str, Run] = field(default_factory=dict)


def number(text: str) -> float:
    """As any C or Fortran runtime prints it."""
    text = text.lower()
    if found := _DECIMAL.fullmatch(text):
        return float(f"{found[1]}e{found[2] or found[3] or 0}")
    if found := _INFINITY.fullmatch(text):
        return float(f"{found[1] or found[2] or ''}inf")
    if _NAN.fullmatch(text):
        return float("nan")
    raise ValueError(text)


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    even, odd = data[:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > 10:
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    return data.decode("utf-8-sig", "replace")


def read(text: str, origin: str, into: Transcript) -> None:
    run: Run | None = None
    versioned = in_stderr = False
    for line in re.split(r"\r*\n|\r", text.replace("\xa0", " ")):
        before, *record = re.split(r"@@[ \t]+", line.rstrip(" \t"), maxsplit=1)
        kind, rest = [*"".join(record).split(None, 1), "", ""][:2]
        if run and in_stderr and kind not in ("exit", "probe", "format"):
            run.stderr.append(line.rstrip())
            continue
        if run and (before.strip() or not record):
            (run.stderr if in_stderr else run.printed).append(before)
        if kind == "format":
            _check_version(rest, origin)
            run, versioned = None, True
        elif not record or not versioned:
            continue
        elif kind == "probe":
            run, in_stderr = _begin(rest, origin, into), False
        elif run is None:
            _heading(kind, rest, into)
        elif kind == "stderr":
            in_stderr = True
        elif kind == "exit":
            # The last word shows that the status was not cut short.
            whole = re.fullmatch(r"([0-9]{1,10}|timeout|unbuilt)\s+end", rest)
            run.ending, run = whole[1] if whole else None, None
        else:
            try:
                run.record(kind, rest)
            except ValueError:
                run.damage.append(line.strip())
    if not versioned:
        raise CompareError(f"{origin} is not the output of run.sh: it has no `@@ format` line.")


def _check_version(words: str, origin: str) -> None:
    if words.split() != ["corrshim-probes", str(FORMAT)]:
        raise CompareError(
            f"{origin} is in the format {words!r}, and this release reads corrshim-probes {FORMAT}. "
            "If the file is whole, upgrade corrshim."
        )


def _begin(words: str, origin: str, into: Transcript) -> Run:
    name, fingerprint = [*words.split(), "", ""][:2]
    if name in into.runs:
        raise CompareError(f"{origin} holds a second run of {name}. Give one run of each library.")
    return into.runs.setdefault(name, Run(fingerprint))


def _heading(kind: str, rest: str, into: Transcript) -> None:
    if kind == "library" and rest in LIBRARIES:
        into.libraries.append(rest)
    elif kind == "planned":
        into.planned.add(rest)
    elif kind == "note":
        into.notes.append(rest)
