"""What the readers find, and what the report says of it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .fortran import Source

COVERED, NOT_COVERED, UNKNOWN, BLAS = "covered", "not covered", "unknown", "blas"


class ScanError(Exception):
    """Why a file could not be read. The message does not name the file."""


class Place(NamedTuple):
    file: str
    line: int = 0  # 0 in a binary
    member: str = ""  # of an archive

    def __str__(self) -> str:
        return self.file + f"({self.member})" * bool(self.member) + f":{self.line}" * bool(self.line)

    def as_json(self) -> dict[str, str | int | None]:
        return {"file": self.file, "line": self.line or None, "member": self.member or None}


@dataclass
class Finding:
    name: str
    kind: str
    status: str
    note: str = ""
    choices: tuple[str, ...] = ()
    places: set[Place] = field(default_factory=set)


@dataclass
class Facts:
    """Routines go by their link symbols, so that one language's definition can meet another's call."""

    defined: set[str] = field(default_factory=set)
    modules: set[str] = field(default_factory=set)
    needed: dict[str, list[Place]] = field(default_factory=dict)
    findings: dict[tuple[str, str, str], Finding] = field(default_factory=dict)
    fortran: dict[str, Source] = field(default_factory=dict)  # the files that a compiler is given
    prototypes: set[str] = field(default_factory=set)  # that the program's C declares for itself
    read: set[str] = field(default_factory=set)
    skipped: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    def need(self, symbol: str, places: list[Place]) -> None:
        self.needed.setdefault(symbol, []).extend(places)

    def add(self, finding: Finding, places: list[Place]) -> None:
        known = self.findings.setdefault((finding.status, finding.kind, finding.name), finding)
        known.note = known.note or finding.note
        known.places.update(places)
