"""What corrshim supplies, read from the registry and from the files in capi/."""

import re
from functools import cached_property

from .._abi.declaration import Export
from .._build.places import CAPI
from .._codegen.emit_c import OWN_NAMES
from .._codegen.emit_fortran import kinds_module
from .._registry import exports
from . import c
from .facts import COVERED, Finding
from .fortran import Reader
from .scopes import Names, Scope
from .statements import split


class Coverage:
    fortran_includes = ("link_fnl_shared.h", "link_fnl_static.h")  # written at build time

    @cached_property
    def symbols(self) -> dict[str, Export]:
        plain = {symbol: export for export in exports() for symbol in export.symbols}
        return plain | {own: plain[name] for name, own in OWN_NAMES.items()}

    @cached_property
    def headers(self) -> set[str]:
        return {path.name for path in (CAPI / "include").glob("*.h")}

    @cached_property
    def c_names(self) -> set[str]:
        texts = (path.read_text("utf-8") for path in (CAPI / "include").rglob("*.h"))
        return {word for text in texts for word in re.findall(r"\w+", c.without_text(text))}

    @cached_property
    def fortran(self) -> Names:
        texts = [path.read_text("utf-8") for path in sorted((CAPI / "fortran").rglob("*.f90"))]
        reader = Reader(lambda name, by: [])
        modules: dict[str, list[Scope]] = {}
        for text in [kinds_module(ilp64=False), *texts]:
            for scope in reader.read("", split(text, fixed_by_default=False)).scopes:
                if scope.kind == "module":
                    modules[scope.name] = [scope]
        kinds = modules["corrshim_kinds"][0]
        kinds.own.update(name for use in kinds.uses for name in use.names)
        return Names(modules)

    def routine(self, symbol: str, name: str = "") -> Finding:
        export = self.symbols[symbol]
        choices = tuple(choice.name for choice in export.routine.unconfirmed)
        shown = symbol[:-1].upper() if export.routine.convention.fortran else symbol
        return Finding(name or shown, "routine", COVERED, choices=choices)

    def module_symbol(self, module: str, name: str) -> str | None:
        """The routine behind a name in one of our modules. None for a constant, or a name that it lacks."""
        if not (meanings := self.fortran.exported(module, name)):
            return None
        # S_CORVC and D_CORVC wrap CORVC, and rest on its choices.
        symbols = [m.name for m in meanings if m.what == "external"] + [re.sub("^[sd]_", "", name) + "_"]
        return next((symbol for symbol in sorted(symbols) if symbol in self.symbols), None)

    def module_routine(self, module: str, name: str) -> Finding | None:
        symbol = self.module_symbol(module, name)
        return self.routine(symbol, name.upper()) if symbol else None
