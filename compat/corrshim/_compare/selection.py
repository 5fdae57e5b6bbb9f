"""Which probes a name given to `--only` stands for. It may be any name that `corrshim scan` calls covered."""

import functools
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from .._abi.declaration import Export
from .._scan.coverage import Coverage
from . import CompareError
from .catalogue import UNOBSERVABLE, Probe, probes

_LIBRARIES_OF_HEADER = {
    r"nag\w*\.h": ("nag-c", "nag-fortran"),
    r"imsls\.h": ("imsl-c-stat",),
    r"imsl\.h": ("imsl-c-math",),
    r"link_fnl_\w+\.h": ("imsl-fortran",),
}


@dataclass
class Selection:
    """What one name stands for."""

    name: str
    probes: set[Probe]
    libraries: set[str]  # one must be compared: another library's probe of a choice is no evidence alone
    choices: set[str] = field(default_factory=set)
    never_called: bool = False  # it names a routine that no probe calls in that precision

    def gaps(self, libraries: Collection[str]) -> Iterator[str]:
        """What the name rests on that a comparison of these libraries leaves untried."""
        if self.never_called:
            yield f"no probe calls {self.name} itself; only its other forms and its choices are tried."
        for choice in sorted(self.choices):
            having = sorted({probe.library for probe in self.probes if choice in probe.choices})
            if not having:
                yield f"the choice {choice} is not tried. {UNOBSERVABLE[choice]}"
            elif not set(having) & set(libraries):
                yield f"the choice {choice} is not tried. It has a probe only for {' and '.join(having)}."


def chosen(selections: Sequence[Selection], e_names: bool) -> list[Probe]:
    """In the catalogue's order. With no selection, all."""
    if not selections:
        return [probe for probe in probes() if e_names or not probe.is_e_name]
    return [probe for probe in probes() if any(probe in selection.probes for selection in selections)]


def select(names: Iterable[str], e_names: bool) -> list[Selection]:
    selections = [_select(name, e_names) for name in dict.fromkeys(name.lower() for name in names)]
    if empty := sorted(selection.name for selection in selections if not selection.probes):
        known = [name for name in empty if _is_covered(name)]
        advice = f"corrshim covers {', '.join(known)}, but has nothing to compare there. " * bool(known)
        raise CompareError(f"no probe answers to {', '.join(empty)}. {advice}See --list.")
    return selections


def _select(name: str, e_names: bool) -> Selection:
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
    return Selection(name, found, libraries, choices, bool(routine and not _probes_calling([routine])))


@functools.cache
def _coverage() -> Coverage:
    return Coverage()


def _library(export: Export) -> str:
    return export.routine.convention.title.lower().replace(" ", "-")


def _routine_named(name: str) -> Export | None:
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
        libraries = next((found for h, found in _LIBRARIES_OF_HEADER.items() if re.fullmatch(h, name)), ())
    return [export for export in coverage.symbols.values() if _library(export) in libraries]


def _is_header(name: str) -> bool:
    return name in _coverage().headers or name in Coverage.fortran_includes


def _is_covered(name: str) -> bool:
    return bool(_routine_named(name)) or name in _coverage().fortran.modules or _is_header(name)


def _probes_calling(exports: Iterable[Export]) -> set[Probe]:
    """Support routines such as IERCD are called only from the files that the probes share."""
    names = {name for export in exports for name in (export.name, *export.aliases)}
    directly = {probe for probe in probes() if names.intersection(probe.routines)}
    return directly or {probe for probe in probes() if names.intersection(probe.routines_with_shared)}
