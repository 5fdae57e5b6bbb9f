"""Reads a program's Fortran, and finds the references that its own scopes and modules do not satisfy."""

import os

from .coverage import Coverage
from .files import FREE, Files, Place, ScanError, explain, read_text
from .findings import COVERED, NOT_COVERED, UNKNOWN, Finding, Program, lacking
from .fortran_parser import Parser
from .fortran_scopes import (
    APPLIED,
    CALLED,
    IMPORTED,
    MENTIONED,
    FortranFile,
    Meaning,
    NameLookup,
    Need,
    Scope,
    Use,
)
from .fortran_statements import split
from .jobs import IMSL_NAMES, is_imsl_module, spellings
from .names import (
    BLAS_AND_LAPACK,
    COMPILER_INCLUDES,
    COMPILER_MODULES,
    EVERYDAY_SYMBOLS,
    INTRINSIC_FUNCTIONS,
    INTRINSIC_SUBROUTINES,
    NAG_FORTRAN,
    VENDOR_HEADER,
    VENDOR_MODULE,
    WHOLE_IMSL_MODULES,
    WHOLE_LIBRARY_MODULES,
)


def scan(paths: list[str], files: Files, coverage: Coverage, program: Program) -> set[str]:
    """Add what these Fortran files define and need to `program`. Returns the paths that they include."""
    parsed = _parse(paths, files, program)
    included = {path for file in parsed.values() for path in file.included}
    # A fragment means nothing without its includer; but of two that include each other, one must stay.
    fragments = {path for top, file in parsed.items() if top not in included for path in file.included}
    program.fortran = {path: file for path, file in parsed.items() if path not in fragments}
    for path, file in program.fortran.items():
        _record_file(path, file, coverage, program)

    scopes = [scope for file in program.fortran.values() for scope in file.scopes]
    modules: dict[str, list[Scope]] = {}
    for scope in scopes:
        if scope.kind == "module":
            modules.setdefault(scope.name, []).append(scope)
    program.modules.update(modules)
    if scopes:
        resolver = _Resolver(NameLookup(modules, coverage.fortran), scopes, coverage, program)
        for scope in scopes:
            resolver.resolve(scope)
    return included


def _parse(paths: list[str], files: Files, program: Program) -> dict[str, FortranFile]:
    """Each file that can be read, by its path. The others go into the program's errors."""

    def locate(name: str, by: str) -> list[str]:
        # A vendor's header is never read, so that it cannot pass for the program's own code.
        return [] if VENDOR_HEADER.fullmatch(os.path.basename(name).lower()) else files.included(name, by)

    parser = Parser(locate)
    parsed = {}
    for path in paths:
        try:
            text = split(read_text(path), fixed_by_default=files.languages[path] != FREE)
            parsed[path] = parser.parse(path, text)
        except (OSError, ScanError) as error:
            program.errors[path] = explain(error)
    return parsed


def _record_file(path: str, file: FortranFile, coverage: Coverage, program: Program) -> None:
    """Record a file's definitions, its errors, and the includes that were not found."""
    program.read |= {path, *file.included} - file.unreadable.keys()
    program.defined |= file.defined
    program.errors.update({name: explain(error) for name, error in file.unreadable.items()})
    if file.unfinished:
        program.errors[path] = "lacks an END: it is cut short, is not Fortran, or is included by no file"
    for name, place in file.missing:
        base = os.path.basename(name)
        if VENDOR_HEADER.fullmatch(base.lower()):
            status = COVERED if base in coverage.fortran_includes else NOT_COVERED
            program.add(Finding(base, "header", status), [place])
        elif base not in COMPILER_INCLUDES:
            program.add(Finding(name, "include", UNKNOWN, "not found; scan its folder too"), [place])


def _imsl_routine_modules(absent: set[str], scopes: list[Scope], program: Program) -> set[str]:
    """Those of the `absent` modules that are IMSL's for one routine, such as QDAGS_INT."""
    if not any(module.endswith("_int") for module in absent):
        return set()
    used = {name for scope in scopes for name, how in scope.references if how in (CALLED, APPLIED)}
    used.update(name for scope in scopes for use in scope.uses for name in use.names.values())
    used.difference_update(symbol[:-1] for symbol in program.defined)
    return {module for module in absent if is_imsl_module(module, used)}


class _Resolver:
    """Turns each scope's USEs and references into findings, and into symbols that the program needs."""

    def __init__(self, names: NameLookup, scopes: list[Scope], coverage: Coverage, program: Program) -> None:
        self._names, self._coverage, self._program = names, coverage, program
        self._our_modules = coverage.fortran.modules.keys()
        absent = {use.module for scope in scopes for use in scope.uses} - names.modules.keys()
        self._routine_modules = _imsl_routine_modules(absent - self._our_modules, scopes, program)

    def resolve(self, scope: Scope) -> None:
        for use in scope.uses:
            self._use(use)
        if scope.ancestor and scope.ancestor not in self._names.modules:
            self._use(Use(scope.ancestor, False, {}, scope.place))
        foreign = self._names.foreign_modules(scope) if scope.references else set()
        for (name, how), places in scope.references.items():
            meanings = self._names.meanings(scope, name)
            for meaning in meanings:
                self._declared(scope, meaning, name, how, places)
            if not meanings:
                self._undeclared(scope, name, how, places, foreign)

    def _use(self, use: Use) -> None:
        """Report a module that is neither the program's nor the compiler's, and the names that it lacks."""
        if use.module in self._names.modules or COMPILER_MODULES.fullmatch(use.module):
            return
        if use.module in self._our_modules:
            status = COVERED
        else:
            status = NOT_COVERED if self._is_vendor_module(use.module) else UNKNOWN
        self._program.add(Finding(use.module.upper(), "module", status), [use.place])
        for name in use.names.values():
            if status != UNKNOWN and not self._names.exported(use.module, name):
                self._not_in_module(name, use.module, [use.place])

    def _declared(self, scope: Scope, meaning: Meaning, name: str, how: str, places: list[Place]) -> None:
        """Take a reference to a name that the scope, a host or a module declares."""
        if meaning.kind == "external":
            self._need(scope, meaning.name, places, meaning.interface)
        elif meaning.kind == "typed" and how in (CALLED, APPLIED):
            self._undeclared(scope, name, how, places, foreign=set())
        elif meaning.kind == "ours":
            if finding := self._coverage.module_routine(meaning.module, meaning.name):
                self._program.add(finding, places)
                scope.from_our_modules.setdefault(name + "_", []).extend(places)
            elif symbol := self._coverage.left_to_others(meaning.module, meaning.name):
                self._need(scope, symbol, places)
        elif meaning.kind == "absent" and self._is_vendor_module(meaning.module):
            self._not_in_module(meaning.name, meaning.module, places)

    def _undeclared(self, scope: Scope, name: str, how: str, places: list[Place], foreign: set[str]) -> None:
        """Take a reference to a name that nothing declares, unless one of the `foreign` modules did."""
        nag_modules = sorted(module for module in foreign if module.startswith("nag_"))
        if nag_modules and name.startswith("nag_"):
            self._not_in_module(name, nag_modules[0], places)
        elif how == IMPORTED:
            if foreign and foreign <= self._our_modules:
                self._not_in_module(name, min(foreign), places)
        elif how == APPLIED and self._has_lost_its_type(name, foreign):
            note = "our modules do not declare this function: declare its type"
            self._program.add(Finding(name.upper(), "name", NOT_COVERED, note), places)
        elif how == MENTIONED:
            if nag_modules and NAG_FORTRAN.fullmatch(name):
                self._need(scope, name + "_", places)
        elif foreign and self._comes_from_imsl(name, foreign):
            self._program.from_imsl.add(name + "_")
            self._need(scope, name + "_", places)
        elif name not in (INTRINSIC_SUBROUTINES if how == CALLED else INTRINSIC_FUNCTIONS):
            # The array would be in a file or module that is already reported as missing.
            may_be_an_array = how == APPLIED and foreign - self._our_modules - self._routine_modules
            if not may_be_an_array or self._is_no_arrays_name(name):
                self._need(scope, name + "_", places)

    def _comes_from_imsl(self, name: str, foreign: set[str]) -> bool:
        """Whether the vendor's version of one of the `foreign` modules declares this routine."""
        if any(name in spellings(module[:-4]) for module in foreign & self._routine_modules):
            return True
        is_known = name in IMSL_NAMES and name not in INTRINSIC_FUNCTIONS
        # Another module may have an array of that name, such as BETA.
        others = foreign - self._our_modules - self._routine_modules - WHOLE_IMSL_MODULES
        return is_known and bool(foreign & WHOLE_IMSL_MODULES) and not others

    def _is_no_arrays_name(self, name: str) -> bool:
        is_ours = name + "_" in self._coverage.symbols and name + "_" not in EVERYDAY_SYMBOLS
        return is_ours or bool(NAG_FORTRAN.fullmatch(name))

    def _need(self, scope: Scope, symbol: str, places: list[Place], interface: Scope | None = None) -> None:
        self._program.need(symbol, places)
        if symbol in self._coverage.symbols:
            scope.needs.append(Need(symbol, interface, places))

    def _not_in_module(self, name: str, module: str, places: list[Place]) -> None:
        """Report a name that is asked of a vendor's module, and is not in ours."""
        vendor = "NAG" if module.startswith("nag_") else "IMSL"
        is_imsls = vendor == "IMSL" and (name in IMSL_NAMES or name in spellings(module.removesuffix("_int")))
        is_supplied = name + "_" in self._coverage.symbols or name in BLAS_AND_LAPACK
        if NAG_FORTRAN.fullmatch(name) or (is_imsls and not is_supplied):
            finding = lacking(name.upper(), vendor)
        else:
            finding = lacking(name.upper(), vendor, "name", f"we supply none in {module.upper()}")
        if name + "_" in self._coverage.symbols:
            finding.job = None
        self._program.add(finding, places)

    def _is_vendor_module(self, module: str) -> bool:
        if module in self._names.modules:
            return False
        is_known = module in self._our_modules or module in self._routine_modules
        return is_known or bool(VENDOR_MODULE.fullmatch(module))

    def _has_lost_its_type(self, name: str, foreign: set[str]) -> bool:
        """Whether a function took its type from the vendor's module, and gets none from ours.

        It is one of BLAS or LAPACK, or one of the vendor's that the program replaces. Typed implicitly, it
        would link and give rubbish.
        """
        if not foreign & WHOLE_LIBRARY_MODULES or name in INTRINSIC_FUNCTIONS:
            return False
        is_vendors = NAG_FORTRAN.fullmatch(name) or (name in IMSL_NAMES and foreign & WHOLE_IMSL_MODULES)
        return bool(is_vendors and name + "_" in self._program.defined) or name in BLAS_AND_LAPACK
