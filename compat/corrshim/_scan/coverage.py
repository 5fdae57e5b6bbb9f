"""What corrshim supplies, read from the registry and from the files in capi/."""

import re
from functools import cached_property

from .._abi.declaration import Export
from .._build.places import FORTRAN_INCLUDES
from .._codegen.emit_c import OWN_NAMES
from .._codegen.emit_fortran import kinds_module
from .._places import CAPI
from .._registry import exports
from .findings import COVERED, Finding
from .fortran_parser import Parser
from .fortran_scopes import NameLookup, Scope
from .fortran_statements import split
from .names import BLAS_AND_LAPACK


class Coverage:
    """Our routines, headers and modules. Each part is read when it is first asked for."""

    fortran_includes = FORTRAN_INCLUDES

    @cached_property
    def symbols(self) -> dict[str, Export]:
        """Every link symbol that we export, with its routine."""
        plain = {symbol: export for export in exports() for symbol in export.symbols}
        return plain | {own: plain[name] for name, own in OWN_NAMES.items()}

    @cached_property
    def headers(self) -> set[str]:
        """The names of the C headers that a program may include."""
        return {path.name for path in (CAPI / "include").glob("*.h")}

    @cached_property
    def header_texts(self) -> list[str]:
        """The text of all our C headers, with those that the others include."""
        return [path.read_text("utf-8") for path in (CAPI / "include").rglob("*.h")]

    @cached_property
    def fortran(self) -> NameLookup:
        """Our Fortran modules, parsed as those of a program are."""
        texts = [path.read_text("utf-8") for path in sorted((CAPI / "fortran").rglob("*.f90"))]
        parser = Parser(lambda name, by: [])
        modules: dict[str, list[Scope]] = {}
        for text in [kinds_module(ilp64=False), *texts]:
            for scope in parser.parse("", split(text, fixed_by_default=False)).scopes:
                if scope.kind == "module":
                    modules[scope.name] = [scope]
        # This module passes on names from the compiler's modules, which we cannot read.
        kinds = modules["corrshim_kinds"][0]
        kinds.own.update(name for use in kinds.uses for name in use.names)
        return NameLookup(modules)

    def routine(self, symbol: str, name: str = "") -> Finding:
        """The finding for one of our symbols, shown as `name` if that is given."""
        export = self.symbols[symbol]
        shown = symbol[:-1].upper() if export.routine.convention.fortran else symbol
        return Finding(name or shown, "routine", COVERED, unconfirmed=tuple(export.routine.unconfirmed))

    def module_symbol(self, module: str, name: str) -> str | None:
        """The link symbol behind a name in one of our modules. None for a constant, or a name it lacks."""
        if not (meanings := self.fortran.exported(module, name)):
            return None
        # S_CORVC and D_CORVC wrap CORVC, and rest on its choices.
        symbols = [m.name for m in meanings if m.kind == "external"] + [re.sub("^[sd]_", "", name) + "_"]
        return next((symbol for symbol in sorted(symbols) if symbol in self.symbols), None)

    def left_to_others(self, module: str, name: str) -> str | None:
        """The link symbol of a routine that one of our modules names and we do not supply, such as DSYEV."""
        symbols = (m.name for m in self.fortran.exported(module, name) if m.kind == "external")
        return next((symbol for symbol in symbols if symbol[:-1] in BLAS_AND_LAPACK), None)

    def module_routine(self, module: str, name: str) -> Finding | None:
        """The finding for a name in one of our modules, or None if it is no routine of that module."""
        symbol = self.module_symbol(module, name)
        return self.routine(symbol, name.upper()) if symbol else None
