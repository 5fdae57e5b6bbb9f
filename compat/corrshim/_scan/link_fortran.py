"""Matches what the Fortran files refer to against their own scopes and our modules."""

import os

from .coverage import Coverage
from .facts import COVERED, NOT_COVERED, UNKNOWN, Facts, Finding, Place, ScanError
from .files import FREE, Files, explain
from .fortran import Reader, Source
from .lapack import BLAS_AND_LAPACK
from .names import INTRINSIC_FUNCTIONS, INTRINSIC_SUBROUTINES, NAG_FORTRAN, VENDOR_HEADER, VENDOR_MODULE
from .scopes import APPLIED, CALLED, COMPILER_MODULES, IMPORTED, MENTIONED, Meaning, Names, Scope, Use
from .splitting import split_files

_COMPILER_INCLUDES = ("omp_lib.h", "openacc_lib.h")
_WHOLE_LIBRARIES = {
    "nag_library",
    "nag_f_ib",
    "nag_g_ib",
    "nag_x_ib",
    "imsl_libraries",
    "numerical_libraries",
}


def scan(paths: list[str], files: Files, coverage: Coverage, facts: Facts) -> set[str]:
    """Returns the files that were included."""

    def locate(name: str, by: str) -> list[str]:
        return [] if VENDOR_HEADER.fullmatch(os.path.basename(name).lower()) else files.included(name, by)

    reader = Reader(locate)
    sources: dict[str, Source] = {}
    jobs = [(path, files.languages[path] != FREE) for path in paths]
    for path, text in zip(paths, split_files(jobs), strict=True):
        try:
            if isinstance(text, Exception):
                raise text
            sources[path] = reader.read(path, text)
        except (OSError, ScanError) as error:
            facts.errors[path] = explain(error)
    included = {path for source in sources.values() for path in source.included}
    # A fragment means nothing without its includer; but of two that include each other, one must stay.
    inside = {path for top, source in sources.items() if top not in included for path in source.included}
    sources = {path: source for path, source in sources.items() if path not in inside}
    modules: dict[str, list[Scope]] = {}
    for path, source in sources.items():
        facts.read |= {path, *source.included} - source.unreadable.keys()
        facts.defined |= source.defined
        facts.errors.update({name: explain(error) for name, error in source.unreadable.items()})
        if source.unfinished:
            facts.errors[path] = "lacks an END: it is cut short, is not Fortran, or is included by no file"
        for name, place in source.missing:
            _missing_include(name, place, coverage, facts)
        for scope in source.scopes:
            if scope.kind == "module":
                modules.setdefault(scope.name, []).append(scope)
    facts.modules.update(modules)
    facts.fortran = sources
    if sources:
        linker = _Linker(Names(modules, coverage.fortran), coverage, facts)
        for source in sources.values():
            for scope in source.scopes:
                linker.resolve(scope)
    return included


def _missing_include(name: str, place: Place, coverage: Coverage, facts: Facts) -> None:
    base = os.path.basename(name)
    if VENDOR_HEADER.fullmatch(base.lower()):
        status = COVERED if base in coverage.fortran_includes else NOT_COVERED
        facts.add(Finding(base, "header", status), [place])
    elif base not in _COMPILER_INCLUDES:
        facts.add(Finding(name, "include", UNKNOWN, "not found; scan its folder too"), [place])


class _Linker:
    def __init__(self, names: Names, coverage: Coverage, facts: Facts) -> None:
        self._names, self._coverage, self._facts = names, coverage, facts

    def resolve(self, scope: Scope) -> None:
        self._scope = scope
        for use in scope.uses:
            self._use(use)
        if scope.ancestor and scope.ancestor not in self._names.modules:
            self._use(Use(scope.ancestor, False, {}, scope.place))
        ends = self._names.open_ends(scope) if scope.references else set()
        for (name, how), places in scope.references.items():
            meanings = self._names.meanings(scope, name)
            for meaning in meanings:
                self._declared(meaning, name, how, places)
            if not meanings:
                self._undeclared(name, how, places, ends)

    def _need(self, symbol: str, places: list[Place], interface: Scope | None = None) -> None:
        self._facts.need(symbol, places)
        if symbol in self._coverage.symbols:
            self._scope.needs.append((symbol, interface, places))

    def _use(self, use: Use) -> None:
        if use.module in self._names.modules or COMPILER_MODULES.fullmatch(use.module):
            return
        if use.module in self._coverage.fortran.modules:
            status = COVERED
        else:
            status = NOT_COVERED if VENDOR_MODULE.fullmatch(use.module) else UNKNOWN
        self._facts.add(Finding(use.module.upper(), "module", status), [use.place])
        for name in use.names.values():
            if status != UNKNOWN and not self._names.exported(use.module, name):
                self._absent(name, use.module, [use.place])

    def _absent(self, name: str, module: str, places: list[Place]) -> None:
        kind = "routine" if NAG_FORTRAN.fullmatch(name) else "name"
        note = "" if kind == "routine" else f"we supply none in {module.upper()}"
        self._facts.add(Finding(name.upper(), kind, NOT_COVERED, note), places)

    def _declared(self, meaning: Meaning, name: str, how: str, places: list[Place]) -> None:
        if meaning.what == "external":
            self._need(meaning.name, places, meaning.interface)
        elif meaning.what == "typed" and how in (CALLED, APPLIED):
            self._undeclared(name, how, places, set())
        elif meaning.what == "ours":
            if finding := self._coverage.module_routine(meaning.module, meaning.name):
                self._facts.add(finding, places)
                self._scope.from_our_modules.setdefault(name + "_", []).extend(places)
        elif meaning.what == "absent" and self._is_vendors(meaning.module):
            self._absent(meaning.name, meaning.module, places)

    def _is_vendors(self, module: str) -> bool:
        return module not in self._names.modules and bool(VENDOR_MODULE.fullmatch(module))

    def _has_lost_its_type(self, name: str, ends: set[str]) -> bool:
        """The vendor's module gave the type. Typed implicitly, the function would link and give rubbish."""
        replaced = NAG_FORTRAN.fullmatch(name) and name + "_" in self._facts.defined
        return bool(ends & _WHOLE_LIBRARIES and (replaced or name in BLAS_AND_LAPACK)) and (
            name not in INTRINSIC_FUNCTIONS
        )

    def _undeclared(self, name: str, how: str, places: list[Place], ends: set[str]) -> None:
        nag = sorted(end for end in ends if end.startswith("nag_"))
        if nag and name.startswith("nag_"):
            self._absent(name, nag[0], places)
        elif how == IMPORTED:
            if ends and ends <= self._coverage.fortran.modules.keys():
                self._absent(name, min(ends), places)
        elif how == APPLIED and self._has_lost_its_type(name, ends):
            note = "our modules do not declare this function: declare its type"
            self._facts.add(Finding(name.upper(), "name", NOT_COVERED, note), places)
        elif how == MENTIONED:
            if nag and NAG_FORTRAN.fullmatch(name):
                self._need(name + "_", places)
        elif name not in (INTRINSIC_SUBROUTINES if how == CALLED else INTRINSIC_FUNCTIONS):
            # It may be an array of a file or module that is already reported as missing.
            in_doubt = how == APPLIED and ends - self._coverage.fortran.modules.keys()
            if not in_doubt or NAG_FORTRAN.fullmatch(name) or name + "_" in self._coverage.symbols:
                self._need(name + "_", places)
