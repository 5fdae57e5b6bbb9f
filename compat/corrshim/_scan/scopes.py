"""Fortran's scoping units, and what a name means in one."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .facts import Place
from .graphs import reached

CALLED, APPLIED, MENTIONED = "CALL NAME", "NAME(...)", "NAME"
IMPORTED = "a type or an operator"  # which no linker can supply

# The compiler's modules, and the names of their procedures.
COMPILER_MODULES = re.compile(r"iso_c_binding|iso_fortran_env|ieee_\w+|omp_lib\w*|openacc\w*")
_THEIR_NAMES = re.compile(r"(?:c|ieee|omp|acc|compiler)_\w+")
_NOWHERE = Place("")


class Use(NamedTuple):
    module: str
    only: bool
    names: dict[str, str]  # from the local name to the module's
    place: Place


@dataclass(eq=False)
class Scope:
    kind: str
    name: str = ""
    host: Scope | None = None
    ancestor: str = ""  # of a submodule
    place: Place = _NOWHERE
    contains: bool = False
    incomplete: bool = False  # an INCLUDE file is missing
    has_procedures: bool = False  # so that a bare name may be one
    own: set[str] = field(default_factory=set)  # arrays, dummies, types, and procedures with a body here
    typed: set[str] = field(default_factory=set)  # scalars or external functions
    externals: dict[str, str] = field(default_factory=dict)  # to the link symbol
    interfaces: dict[str, Scope] = field(default_factory=dict)  # the bodies that declare externals
    generics: dict[str, list[str]] = field(default_factory=dict)
    uses: list[Use] = field(default_factory=list)
    public: dict[str, bool] = field(default_factory=dict)  # "" holds the default
    references: dict[tuple[str, str], list[Place]] = field(default_factory=dict)
    # An interface body's statements; of any other scope, those that can give such a body its kinds.
    statements: list[str] = field(default_factory=list)
    # The link symbols that its references come to, each with the program's interface for it, if any.
    needs: list[tuple[str, Scope | None, list[Place]]] = field(default_factory=list)
    from_our_modules: dict[str, list[Place]] = field(default_factory=dict)  # by the symbol, were the USE gone

    def exports(self, name: str) -> bool:
        return self.public.get(name, self.public.get("", True))


class Meaning(NamedTuple):
    """`what` is own, typed, external (`name` is the symbol), ours, or absent (from a module not at hand)."""

    what: str
    name: str = ""
    module: str = ""
    interface: Scope | None = None


def _used_whole(unit: Scope) -> set[str]:
    return {use.module for use in unit.uses if not use.only} | ({""} if unit.incomplete else set())


class Names:
    def __init__(self, modules: Mapping[str, list[Scope]], ours: Names | None = None) -> None:
        self.modules = modules
        self.ours = ours
        self._exported: dict[tuple[str, str], list[Meaning]] = {}
        self._ends: dict[str, set[str]] = {}
        self._used_by = {name: set().union(*map(_used_whole, units)) for name, units in modules.items()}
        # Most names are in no module, and need no search through them.
        self.offered: set[str] = set(ours.offered if ours else ())
        for unit in (unit for units in modules.values() for unit in units):
            self.offered.update(unit.own, unit.typed, unit.externals, unit.generics)
            self.offered.update(*(use.names for use in unit.uses))

    def meanings(self, scope: Scope, name: str) -> list[Meaning]:
        """Several for a generic name; none if nothing declares it."""
        for unit in self._outwards(scope):
            if found := self._within(unit, name):
                return found
        return []

    def exported(self, module: str, name: str) -> list[Meaning]:
        key = module, name
        if key not in self._exported:
            self._exported[key] = []  # ends a cycle of USEs
            if module in self.modules:
                units = [unit for unit in self.modules[module] if unit.exports(name)]
                found = (meaning for unit in units for meaning in self._within(unit, name))
                self._exported[key] = list(dict.fromkeys(found))
            elif self.ours and self.ours.exported(module, name):
                self._exported[key] = [Meaning("ours", name, module)]
            elif COMPILER_MODULES.fullmatch(module) and _THEIR_NAMES.fullmatch(name):
                self._exported[key] = [Meaning("own")]
        return self._exported[key]

    def open_ends(self, scope: Scope) -> set[str]:
        """The modules used whole that are not the program's own, and "" for a missing INCLUDE."""
        units = list(self._outwards(scope))
        return {end for unit in units for module in _used_whole(unit) for end in self._ends_of(module)}

    def _ends_of(self, top: str) -> set[str]:
        if top not in self._ends:
            foreign = reached(top, self._used_by) - self.modules.keys()
            self._ends[top] = {end for end in foreign if not COMPILER_MODULES.fullmatch(end)}
        return self._ends[top]

    def _outwards(self, scope: Scope) -> Iterator[Scope]:
        seen = []
        unit: Scope | None = scope
        while unit and unit not in seen:
            yield unit
            seen.append(unit)
            unit = unit.host or next(iter(self.modules.get(unit.ancestor, ())), None)

    def _within(self, unit: Scope, name: str) -> list[Meaning]:
        if name not in unit.generics:
            return self._specific(unit, name)
        specifics = (self._specific(unit, specific) for specific in {name, *unit.generics[name]})
        return [meaning for found in specifics for meaning in found] or [Meaning("own")]

    def _specific(self, unit: Scope, name: str) -> list[Meaning]:
        if name in unit.own:
            return [Meaning("own")]
        if name in unit.externals:
            return [Meaning("external", unit.externals[name], interface=unit.interfaces.get(name))]
        if name in unit.typed:
            return [Meaning("typed")]
        found = []
        offered = name in self.offered or _THEIR_NAMES.fullmatch(name)
        for use in unit.uses:
            if remote := use.names.get(name):
                found += self.exported(use.module, remote) or [Meaning("absent", remote, use.module)]
            elif offered and not use.only and name not in use.names.values():
                found += self.exported(use.module, name)
        return list(dict.fromkeys(found))
