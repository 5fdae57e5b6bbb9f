"""Fortran's scoping units, and what a name means in one, through its hosts and the modules that it uses."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .files import Place, reachable
from .names import COMPILER_MODULE_PROCEDURE, COMPILER_MODULES

# How a statement refers to a name.
CALLED = "CALL NAME"
APPLIED = "NAME(...)"  # a function, or an array
MENTIONED = "NAME"  # perhaps a procedure that is passed as an argument
IMPORTED = "a type or an operator"  # which only a module can supply, and no linker

# It stands among a scope's foreign modules, since it too may declare anything.
MISSING_INCLUDE = ""
_NOWHERE = Place("")

# "macro" holds what a #define refers to.
ScopeKind = Literal["program", "module", "procedure", "block", "interface", "type", "macro"]


@dataclass
class FortranFile:
    """A file that a compiler is given, with all that it includes."""

    fixed: bool
    wide: bool  # some of it runs past column 72
    has_directives: bool = False
    scopes: list[Scope] = field(default_factory=list)
    defined: set[str] = field(default_factory=set)  # link symbols
    included: set[str] = field(default_factory=set)  # paths
    include_names: dict[str, set[str]] = field(default_factory=dict)  # as written, to the paths found
    missing: list[tuple[str, Place]] = field(default_factory=list)  # includes that were not found
    unreadable: dict[str, Exception] = field(default_factory=dict)  # includes that were found
    unfinished: bool = False  # it lacks an END


@dataclass(eq=False)
class Scope:
    """A scoping unit: what it declares, and which names it refers to."""

    kind: ScopeKind
    name: str = ""  # a submodule's is MODULE:NAME
    host: Scope | None = None
    ancestor: str = ""  # of a submodule
    place: Place = _NOWHERE
    contains: bool = False  # its CONTAINS has been passed
    incomplete: bool = False  # an INCLUDE file is missing
    has_procedures: bool = False  # it uses modules or declares procedures, so that a bare name may be one

    own: set[str] = field(default_factory=set)  # arrays, dummies, types, and procedures with a body here
    typed: set[str] = field(default_factory=set)  # scalars or external functions
    externals: dict[str, str] = field(default_factory=dict)  # to the link symbol
    interfaces: dict[str, Scope] = field(default_factory=dict)  # the bodies that declare externals
    generics: dict[str, list[str]] = field(default_factory=dict)  # to the specific names
    uses: list[Use] = field(default_factory=list)
    public: dict[str, bool] = field(default_factory=dict)  # "" holds the default
    references: dict[tuple[str, str], list[Place]] = field(default_factory=dict)  # by name, and how

    # The rest is for --check.
    # An interface body's statements; of any other scope, those that can give such a body its kinds.
    statements: list[str] = field(default_factory=list)
    needs: list[Need] = field(default_factory=list)
    from_our_modules: dict[str, list[Place]] = field(default_factory=dict)  # by the symbol, were the USE gone

    def exports(self, name: str) -> bool:
        return self.public.get(name, self.public.get("", True))


class Use(NamedTuple):
    """A USE statement."""

    module: str
    only: bool
    names: dict[str, str]  # from the local name to the module's
    place: Place


class Need(NamedTuple):
    """A scope's calls of one of our routines, by its link symbol and without our modules."""

    symbol: str
    interface: Scope | None  # the program's own interface body for it
    places: list[Place]


class Meaning(NamedTuple):
    """What a name stands for.

    own       something that needs no linking, such as an array, a dummy or an internal procedure
    typed     a scalar, or else an external function
    external  the procedure whose link symbol is `name`
    ours      `name` in `module`, which corrshim supplies
    absent    `name`, asked of a `module` that lacks it or is not at hand
    """

    kind: Literal["own", "typed", "external", "ours", "absent"]
    name: str = ""
    module: str = ""
    interface: Scope | None = None


class NameLookup:
    """Looks up names. `modules` maps each module's name to its definitions, and `ours` holds corrshim's."""

    def __init__(self, modules: Mapping[str, list[Scope]], ours: NameLookup | None = None) -> None:
        self.modules = modules
        self.ours = ours
        self._exported: dict[tuple[str, str], list[Meaning]] = {}
        self._foreign: dict[str, set[str]] = {}
        self._uses = {name: set().union(*map(_used_whole, units)) for name, units in modules.items()}
        # Most names are in no module, and need no search through them.
        self.offered: set[str] = set(ours.offered if ours else ())
        for unit in (unit for units in modules.values() for unit in units):
            self.offered.update(unit.own, unit.typed, unit.externals, unit.generics)
            self.offered.update(*(use.names for use in unit.uses))

    def meanings(self, scope: Scope, name: str) -> list[Meaning]:
        """What a name means in a scope: several things if it is generic, and none if nothing declares it."""
        for unit in self._with_hosts(scope):
            if found := self._within(unit, name):
                return found
        return []

    def exported(self, module: str, name: str) -> list[Meaning]:
        """What a name means to a scope that uses `module`. Nothing if it is private, or not there."""
        key = module, name
        if key not in self._exported:
            self._exported[key] = []  # ends a cycle of USEs
            if module in self.modules:
                units = [unit for unit in self.modules[module] if unit.exports(name)]
                found = (meaning for unit in units for meaning in self._within(unit, name))
                self._exported[key] = list(dict.fromkeys(found))
            elif self.ours and self.ours.exported(module, name):
                self._exported[key] = [Meaning("ours", name, module)]
            elif COMPILER_MODULES.fullmatch(module) and COMPILER_MODULE_PROCEDURE.fullmatch(name):
                self._exported[key] = [Meaning("own")]
        return self._exported[key]

    def foreign_modules(self, scope: Scope) -> set[str]:
        """The modules not in `modules`, nor the compiler's, from which a scope may get any name.

        They are those that it uses without ONLY, itself or through a host or another module.
        """
        used = (module for unit in self._with_hosts(scope) for module in _used_whole(unit))
        return {foreign for module in used for foreign in self._foreign_behind(module)}

    def _foreign_behind(self, top: str) -> set[str]:
        if top not in self._foreign:
            foreign = reachable(top, self._uses) - self.modules.keys()
            self._foreign[top] = {module for module in foreign if not COMPILER_MODULES.fullmatch(module)}
        return self._foreign[top]

    def _with_hosts(self, scope: Scope) -> Iterator[Scope]:
        """The scope, and then its hosts. A submodule's host is its ancestor."""
        seen = []
        unit: Scope | None = scope
        while unit and unit not in seen:
            yield unit
            seen.append(unit)
            unit = unit.host or next(iter(self.modules.get(unit.ancestor, ())), None)

    def _within(self, unit: Scope, name: str) -> list[Meaning]:
        """What a name means in one unit, apart from its hosts."""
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
        offered = name in self.offered or COMPILER_MODULE_PROCEDURE.fullmatch(name)
        for use in unit.uses:
            if remote := use.names.get(name):
                found += self.exported(use.module, remote) or [Meaning("absent", remote, use.module)]
            elif offered and not use.only and name not in use.names.values():
                found += self.exported(use.module, name)
        return list(dict.fromkeys(found))


def _used_whole(unit: Scope) -> set[str]:
    """The modules that a unit uses without ONLY."""
    return {use.module for use in unit.uses if not use.only} | (
        {MISSING_INCLUDE} if unit.incomplete else set()
    )
