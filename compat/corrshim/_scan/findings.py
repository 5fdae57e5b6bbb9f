"""What the scan learns about a program. The readers fill it in, and the report prints it."""

from dataclasses import dataclass, field

from .._abi.declaration import Unconfirmed
from .files import Place
from .fortran_scopes import FortranFile
from .jobs import Job, job_of

# A finding's status, as the JSON spells it.
COVERED, NOT_COVERED, UNKNOWN, BLAS = "covered", "not covered", "unknown", "blas"


@dataclass
class Finding:
    """Something that the program uses and does not define: one entry of the report."""

    name: str
    kind: str  # routine, module, header, name (such as a constant or a type), include or file
    status: str
    note: str = ""
    unconfirmed: tuple[Unconfirmed, ...] = ()  # the choices that a covered routine rests on
    places: set[Place] = field(default_factory=set)
    vendor: str = ""  # NAG or IMSL, for a routine that we lack
    job: Job | None = None  # likewise, if open code does it


def lacking(name: str, vendor: str, kind: str = "routine", note: str = "") -> Finding:
    """The finding for a vendor's routine that we lack, with the way out if we know one."""
    return Finding(name, kind, NOT_COVERED, note, vendor=vendor, job=job_of(name.lower().rstrip("_")))


@dataclass
class Program:
    """All the scanned files, taken as one program.

    Routines go by their link symbols, so that a definition in one language can meet a call in another.
    """

    findings: dict[tuple[str, str, str], Finding] = field(default_factory=dict)  # by status, kind and name
    defined: set[str] = field(default_factory=set)
    needed: dict[str, list[Place]] = field(default_factory=dict)  # the defined ones too
    from_imsl: set[str] = field(default_factory=set)  # needed symbols that one of IMSL's modules declared
    modules: set[str] = field(default_factory=set)  # its own Fortran modules
    prototypes: set[str] = field(default_factory=set)  # that its C declares for itself
    fortran: dict[str, FortranFile] = field(default_factory=dict)  # the files that a compiler is given
    read: set[str] = field(default_factory=set)
    skipped: dict[str, str] = field(default_factory=dict)  # from a path to the reason
    errors: dict[str, str] = field(default_factory=dict)  # likewise

    def need(self, symbol: str, places: list[Place]) -> None:
        """Record uses of a symbol. It is judged when all the files have been read."""
        self.needed.setdefault(symbol, []).extend(places)

    def add(self, finding: Finding, places: list[Place]) -> None:
        """Record a finding, or more places for one that is known."""
        known = self.findings.setdefault((finding.status, finding.kind, finding.name), finding)
        known.note = known.note or finding.note
        known.places.update(places)

    def having(self, status: str) -> list[Finding]:
        """The findings with this status: routines first, and then by kind and name."""
        found = (finding for finding in self.findings.values() if finding.status == status)
        return sorted(found, key=lambda finding: (finding.kind != "routine", finding.kind, finding.name))
