"""The probes in capi/probes, each made into one self-contained source file.

A probe opens with a comment: a sentence, then any of these lines.
    choices:    the unconfirmed choices whose readings it tells apart
    exact:      the function that gives its exact answers, and that function's options
    tolerance:  for a method that iterates
    printed:    a pattern for the lines of standard output that are compared
    streams:    `compared`, if it matters where messages go
"""

import functools
import hashlib
import re
from dataclasses import dataclass, replace
from functools import cached_property

from .._build.places import CAPI
from .._index import MODULE_OF
from . import LIBRARIES

PROBES = CAPI / "probes"

UNOBSERVABLE = {
    "imsl-fortran-90": "It concerns the Fortran 90 modules, which no C or Fortran 77 program can use.",
}

_INCLUDE = re.compile(r"""^(?: {6}INCLUDE '(.+)'|#include "(.+)")\n""", re.MULTILINE)
_COMMENT = re.compile(r"^C {5}[^\n]*|/\*.*?\*/", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Probe:
    library: str
    stem: str
    text: str
    single: bool = False

    @cached_property
    def name(self) -> str:
        return f"{self.library}/{_in_single(self.stem) if self.single else self.stem}"

    @property
    def fortran(self) -> bool:
        return self.library.endswith("fortran")

    @property
    def file(self) -> str:
        return self.name + (".f" if self.fortran else ".c")

    @property
    def is_e_name(self) -> bool:
        return self.single and self.library == "nag-fortran"

    @property
    def purpose(self) -> str:
        return self.text.partition("\n")[0].removeprefix("C").strip("/* ")

    def field(self, name: str) -> str:
        return " ".join(re.findall(rf"^(?:C| \*) +{name}: (.*?)(?: \*/)?$", self.text, re.MULTILINE))

    @cached_property
    def choices(self) -> list[str]:
        return self.field("choices").split()

    @property
    def tolerance(self) -> float:
        return max(float(self.field("tolerance") or 0), 1e-4 if self.single else 1e-11)

    @cached_property
    def _code(self) -> str:
        return _COMMENT.sub("", _in_single(self.text) if self.single else self.text)

    @cached_property
    def routines(self) -> list[str]:
        return _routines_in(self._code)

    @cached_property
    def routines_with_shared(self) -> list[str]:
        return _routines_in(_COMMENT.sub("", self.source()))

    @property
    def fingerprint(self) -> str:
        """Of the probe's own statements. What it takes from the shared files, it prints as its input."""
        return hashlib.sha256("".join(self._code.split()).encode()).hexdigest()[:12]

    def source(self) -> str:
        whole = _with_includes(self.text + (_shared("probe.f") if self.fortran else ""))
        return _in_single(whole) if self.single else whole


def _routines_in(code: str) -> list[str]:
    return sorted(set(re.findall(r"\w+", code.lower())) & MODULE_OF.keys())


@functools.cache
def _shared(name: str) -> str:
    return (PROBES / name).read_text("ascii")


def _with_includes(text: str) -> str:
    return _INCLUDE.sub(lambda found: _with_includes(_shared(found[1] or found[2])), text)


def _in_single(text: str) -> str:
    text = re.sub(r"(?<=[\d.])D(?=-?\d)", "E", text.replace("DOUBLE PRECISION", "REAL"))
    return re.sub(r"\w+", lambda word: _single_name(word[0]), text)


def _single_name(word: str) -> str:
    name = word.lower()
    if name not in MODULE_OF:
        return "float" if word == "double" else word
    twins = [re.sub("f$", "e", name), name.replace("_d_", "_f_"), name.removeprefix("d")]
    twins.append(name.replace("dmach", "amach"))
    twin = next((twin for twin in twins if twin != name and twin in MODULE_OF), name)
    return twin.upper() if word.isupper() else twin


@functools.cache
def probes() -> list[Probe]:
    found = [
        Probe(library, path.stem, path.read_text("ascii"))
        for library in LIBRARIES
        for path in sorted((PROBES / library).glob("*.[cf]"))
    ]
    twins = [replace(probe, single=True) for probe in found if _single_name(probe.stem) != probe.stem]
    return sorted(
        found + [twin for twin in twins if twin.field("exact")],
        key=lambda probe: (list(LIBRARIES).index(probe.library), not probe.field("exact"), probe.name),
    )
