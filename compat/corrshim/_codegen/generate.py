"""`make generate`: rewrite the committed files that are derived from the declarations."""

import re
import sys
from pathlib import Path

from .. import _registry
from .._abi.declaration import Export
from .._imsl import constants as imsl_constants
from .._nag import constants as nag_constants
from . import declarations, emit_c, emit_docs, emit_fortran, emit_gates, emit_python

_GENERATED_PART = re.compile(r"(?<=<!-- generated -->\n).*(?=<!-- end -->)", re.DOTALL)


def derived_files(checkout: Path) -> dict[Path, str]:
    exports = _registry.exports()
    for export in exports:
        declarations.check(export.routine)
    package, headers = checkout / "compat/corrshim", checkout / "capi/include/generated"
    files = {package / "_index.py": emit_python.index(exports)}
    files[checkout / "capi/kernels/generated/gates.h"] = emit_gates.gates(exports)
    files[package / "nag.py"] = emit_python.module(
        "NAG's Fortran routines, with the manual's arguments.",
        {"._exceptions": ["NagError"]},
        [],
        _grouped(exports, "module")["nag"],
    )
    files[package / "imsl.py"] = emit_python.module(
        "IMSL's routines, with the manuals' arguments.",
        {"._abi.from_python": ["Out"], "._exceptions": ["ImslError", "ImslWarning"]},
        [enum for enums in imsl_constants.ENUMS.values() for enum in enums],
        _grouped(exports, "module")["imsl"],
    )
    for header, enums in [*imsl_constants.ENUMS.items(), *nag_constants.ENUMS.items()]:
        files[headers / f"{header}_constants.h"] = emit_c.constants(enums)
    for header, group in _grouped(exports, "header").items():
        files[headers / f"{header}_prototypes.h"] = emit_c.prototypes(group)
    for module, group in _grouped(exports, "interfaces").items():
        files[checkout / f"capi/fortran/generated/{module}.f90"] = emit_fortran.interfaces(module, group)
    for title, group in _grouped(exports, "title").items():
        files[checkout / "docs/reference" / f"{title.lower().replace(' ', '-')}.md"] = emit_docs.reference(
            title, group
        )
    differences = checkout / "docs/differences.md"
    files[differences] = _GENERATED_PART.sub(
        lambda _: emit_docs.choices(exports), differences.read_text("utf-8")
    )
    return files


def _grouped(exports: list[Export], attribute: str) -> dict[str, list[Export]]:
    groups: dict[str, list[Export]] = {}
    for export in exports:
        if key := getattr(export.routine.convention, attribute):
            groups.setdefault(key, []).append(export)
    return groups


if __name__ == "__main__":
    try:
        derived = derived_files(Path.cwd())
    except declarations.DeclarationError as error:
        sys.exit(f"Nothing was generated. {error}.")
    for path, text in derived.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
