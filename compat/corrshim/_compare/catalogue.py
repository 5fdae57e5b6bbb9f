"""The probes in capi/probes, each made into one self-contained source file, and the choice among them.

A probe opens with a comment: a sentence, then any of these lines.
    choices:    the unconfirmed choices whose readings it tells apart
    exact:      the recipe in exact/ that gives its exact answers, and that recipe's options
    tolerance:  for a method that iterates
    printed:    a pattern for the lines of standard output that are compared
    streams:    `compared`, if it matters where messages go
"""

import functools
import hashlib
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from .._abi.declaration import Export
from .._build.places import FORTRAN_INCLUDES
from .._index import MODULE_OF
from .._places import CAPI
from .._scan.coverage import Coverage
from . import LIBRARIES, CompareError

PROBES = CAPI / "probes"

# The unconfirmed choices that have no probe, and why.
UNOBSERVABLE = {
    "imsl-fortran-90": "It concerns the Fortran 90 modules, which no C or Fortran 77 program can use.",
    "imsl-generic-amach": "It concerns a Fortran 90 module, which no C or Fortran 77 program can use.",
}

_LIBRARIES_OF_HEADER = {
    r"nag\w*\.h": ("nag-c", "nag-fortran"),
    r"imsls\.h": ("imsl-c-stat",),
    r"imsl\.h": ("imsl-c-math",),
    "|".join(map(re.escape, FORTRAN_INCLUDES)): ("imsl-fortran",),
}
_INCLUDE = re.compile(r"""^(?: {6}INCLUDE '(.+)'|#include "(.+)")\n""", re.MULTILINE)
_COMMENT = re.compile(r"^C {5}[^\n]*|/\*.*?\*/", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Probe:
    """One small C89 or Fortran 77 program, which prints its inputs and a library's results."""

    library: str
    stem: str  # the file's name without its suffix
    text: str
    single: bool = False  # the single-precision twin of what the file holds

    @cached_property
    def name(self) -> str:
        return f"{self.library}/{_to_single(self.stem) if self.single else self.stem}"

    @property
    def fortran(self) -> bool:
        return self.library.endswith("fortran")

    @property
    def file(self) -> str:
        return self.name + (".f" if self.fortran else ".c")

    @property
    def is_e_name(self) -> bool:
        """Whether it calls NAG's single-precision routines, whose names end in E."""
        return self.single and self.library == "nag-fortran"

    @property
    def purpose(self) -> str:
        """The sentence with which its comment opens."""
        return self.text.partition("\n")[0].removeprefix("C").strip("/* ")

    def setting(self, name: str) -> str:
        """The value of `name:` in the opening comment, or an empty string."""
        return " ".join(re.findall(rf"^(?:C| \*) +{name}: (.*?)(?: \*/)?$", self.text, re.MULTILINE))

    @cached_property
    def choices(self) -> list[str]:
        return self.setting("choices").split()

    @property
    def tolerance(self) -> float:
        """The largest relative difference that counts as agreement."""
        return max(float(self.setting("tolerance") or 0), 1e-4 if self.single else 1e-11)

    @cached_property
    def _code(self) -> str:
        return _COMMENT.sub("", _to_single(self.text) if self.single else self.text)

    @cached_property
    def routines(self) -> list[str]:
        """The routines of ours that its own statements name."""
        return _routines_in(self._code)

    @cached_property
    def routines_with_shared(self) -> list[str]:
        """Those, and the ones that the shared files name."""
        return _routines_in(_COMMENT.sub("", self.source()))

    @property
    def fingerprint(self) -> str:
        """A hash of the probe's own statements. Users have these stored, so the rule must not change.

        It leaves out the shared files: the data that a probe takes from them, it prints as its input.
        """
        return hashlib.sha256("".join(self._code.split()).encode()).hexdigest()[:12]

    def source(self) -> str:
        """The whole program, with the shared files written into it."""
        whole = _with_includes(self.text + (_shared_file("probe.f") if self.fortran else ""))
        return _to_single(whole) if self.single else whole


@functools.cache
def probes() -> list[Probe]:
    """Every probe, by library. Within one, those that have exact answers come first."""
    found = [
        Probe(library, path.stem, path.read_text("ascii"))
        for library in LIBRARIES
        for path in sorted((PROBES / library).glob("*.[cf]"))
    ]
    twins = [replace(probe, single=True) for probe in found if _single_name(probe.stem) != probe.stem]
    return sorted(
        found + [twin for twin in twins if twin.setting("exact")],
        key=lambda probe: (list(LIBRARIES).index(probe.library), not probe.setting("exact"), probe.name),
    )


def _routines_in(code: str) -> list[str]:
    return sorted(set(re.findall(r"\w+", code.lower())) & MODULE_OF.keys())


@functools.cache
def _shared_file(name: str) -> str:
    return (PROBES / name).read_text("ascii")


def _with_includes(text: str) -> str:
    return _INCLUDE.sub(lambda found: _with_includes(_shared_file(found[1] or found[2])), text)


def _to_single(text: str) -> str:
    """The source with its types, constants and routines changed to single precision."""
    text = re.sub(r"(?<=[\d.])D(?=-?\d)", "E", text.replace("DOUBLE PRECISION", "REAL"))
    return re.sub(r"\w+", lambda word: _single_name(word[0]), text)


def _single_name(word: str) -> str:
    """The single-precision form of a routine or of C's `double`. Any other word is unchanged."""
    name = word.lower()
    if name not in MODULE_OF:
        return "float" if word == "double" else word
    twins = [
        re.sub("f$", "e", name),  # G02BAF
        name.replace("_d_", "_f_"),  # imsls_d_covariances
        name.removeprefix("d"),  # DCORVC
        re.sub("^d", "a", name),  # DMACH, DNORDF
    ]
    twin = next((twin for twin in twins if twin != name and twin in MODULE_OF), name)
    return twin.upper() if word.isupper() else twin


@dataclass
class Selection:
    """The probes that one name given to `--only` stands for."""

    name: str
    probes: set[Probe]
    # One of these must be compared: another library's probe of a choice is no evidence alone.
    libraries: set[str]
    choices: set[str] = field(default_factory=set)
    never_called: bool = False  # it names a routine that no probe calls in that precision

    def untried(self, libraries: Collection[str]) -> Iterator[str]:
        """A note for each thing that the name rests on and that comparing these libraries does not try."""
        if self.never_called:
            yield f"no probe calls {self.name} itself; only its other forms and its choices are tried."
        for choice in sorted(self.choices):
            having = sorted({probe.library for probe in self.probes if choice in probe.choices})
            if not having:
                yield f"the choice {choice} is not tried. {UNOBSERVABLE[choice]}"
            elif not set(having) & set(libraries):
                yield f"the choice {choice} is not tried. It has a probe only for {' and '.join(having)}."


def select(names: Iterable[str], e_names: bool) -> list[Selection]:
    """A Selection for each name. Raises CompareError if a name has no probe.

    A name is that of a probe, a choice or a library, or any that `corrshim scan` calls covered.
    `e_names` adds the probes of NAG's single-precision routines.
    """
    selections = [_select_one(name, e_names) for name in dict.fromkeys(name.lower() for name in names)]
    if empty := sorted(selection.name for selection in selections if not selection.probes):
        known = [name for name in empty if _is_covered(name)]
        advice = f"corrshim covers {', '.join(known)}, but has nothing to compare there. " * bool(known)
        raise CompareError(f"no probe answers to {', '.join(empty)}. {advice}See --list.")
    return selections


def chosen(selections: Sequence[Selection], e_names: bool) -> list[Probe]:
    """The probes of these selections, in the catalogue's order. With no selection, all of them."""
    if not selections:
        return [probe for probe in probes() if e_names or not probe.is_e_name]
    return [probe for probe in probes() if any(probe in selection.probes for selection in selections)]


def _select_one(name: str, e_names: bool) -> Selection:
    found = {p for p in probes() if name in (p.name, p.name.partition("/")[2], *p.choices)}
    found |= {probe for probe in chosen([], e_names) if probe.library == name}
    if routine := _routine_named(name):
        exports = _other_forms(routine)
        # Most of NAG's libraries lack the E names, so their probes could only fail to build.
        e_names = e_names or (_library(routine) == "nag-fortran" and routine.real.itemsize == 4)
    else:
        exports = [form for export in _declared_by(name) for form in _other_forms(export)]
    if not exports:
        return Selection(name, found, {probe.library for probe in found})
    calling = _probes_calling(exports)
    choices = {choice.name for export in exports for choice in export.routine.unconfirmed}
    found |= {p for p in chosen([], e_names) if p in calling or choices.intersection(p.choices)}
    own = set(map(_library, exports))
    libraries = {probe.library for probe in found} & own or own
    never_called = routine is not None and not _probes_calling([routine])
    return Selection(name, found, libraries, choices, never_called)


def _probes_calling(exports: Iterable[Export]) -> set[Probe]:
    """The probes that call any of these routines.

    Failing that, those whose shared files do, which is where support routines such as IERCD are called.
    """
    names = {name for export in exports for name in (export.name, *export.aliases)}
    directly = {probe for probe in probes() if names.intersection(probe.routines)}
    return directly or {probe for probe in probes() if names.intersection(probe.routines_with_shared)}


def _routine_named(name: str) -> Export | None:
    """The routine that has this name as a C or Fortran symbol, or in a Fortran module."""
    coverage = _coverage()
    in_modules = (coverage.module_symbol(module, name) for module in coverage.fortran.modules)
    symbols = [name, name + "_", *filter(None, in_modules)]
    return next((coverage.symbols[symbol] for symbol in symbols if symbol in coverage.symbols), None)


def _other_forms(export: Export) -> list[Export]:
    """The routine in each precision, and with and without the caller's workspace."""
    symbols = _coverage().symbols
    routines = {export.routine}
    if _library(export) == "imsl-fortran":
        # IMSL names a workspace form by a 2 in place of the second letter: CORVC and C2RVC.
        pairs = [{e.routine, symbols.get(f"{s[0]}2{s[2:]}", e).routine} for s, e in symbols.items()]
        routines = routines.union(*(pair for pair in pairs if export.routine in pair))
    return [other for other in symbols.values() if other.routine in routines]


def _declared_by(name: str) -> list[Export]:
    """The routines of a module or a header. A header stands for its whole library."""
    coverage = _coverage()
    libraries: Sequence[str] = ()
    if name in coverage.fortran.modules:
        symbols = (coverage.module_symbol(name, offered) for offered in coverage.fortran.offered)
        if exports := [coverage.symbols[symbol] for symbol in symbols if symbol]:
            return exports
        libraries = ["nag-fortran"] if name.startswith("nag_") else []
    elif _is_header(name):
        matches = (found for header, found in _LIBRARIES_OF_HEADER.items() if re.fullmatch(header, name))
        libraries = next(matches, ())
    return [export for export in coverage.symbols.values() if _library(export) in libraries]


def _is_covered(name: str) -> bool:
    return bool(_routine_named(name)) or name in _coverage().fortran.modules or _is_header(name)


def _is_header(name: str) -> bool:
    return name in _coverage().headers or name in Coverage.fortran_includes


def _library(export: Export) -> str:
    """The routine's library, as a key of LIBRARIES."""
    return export.routine.convention.title.lower().replace(" ", "-")


@functools.cache
def _coverage() -> Coverage:
    return Coverage()
