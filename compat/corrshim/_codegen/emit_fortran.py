"""Fortran interface blocks derived from the declarations."""

import textwrap
from collections.abc import Iterable

from .._abi.arguments import FUNCTION, INTEGER, LETTER, LOGICAL, REAL, SUBROUTINE, TEXT, Argument, Intent
from .._abi.declaration import Export
from .emit_c import NOTICE

_TYPES = {INTEGER: "integer(ik)", LOGICAL: "logical(ik)", LETTER: "character(1)", TEXT: "character(*)"}
# With no interface and no type: callers give its argument various intents, and some only declare it EXTERNAL.
_TYPES[FUNCTION] = _TYPES[SUBROUTINE] = "external"
_REALS = {"f": "real(sp)", "d": "real(dp)"}


def kinds_module(ilp64: bool) -> str:
    """Made at build time, since it is all that depends on the integer width."""
    return (
        "module corrshim_kinds\n"
        f"  use iso_fortran_env, only: ik => int{64 if ilp64 else 32}, sp => real32, dp => real64\n"
        "end module corrshim_kinds\n"
    )


def interfaces(module: str, exports: Iterable[Export]) -> str:
    blocks = [_interface(export, name) for export in exports for name in (export.name, *export.aliases)]
    body = textwrap.indent("\n".join(blocks), "    ")
    head = f"! {NOTICE}\nmodule {module}\n  use corrshim_kinds\n  implicit none\n  private :: ik, sp, dp\n"
    return f"{head}\n  interface\n{body}  end interface\nend module {module}\n"


def _interface(export: Export, name: str) -> str:
    routine = export.routine
    unit = "subroutine" if routine.returns is None else "function"
    groups: dict[str, list[str]] = {}
    # Scalars first, since they give the arrays' extents.
    for dummy, argument in sorted(routine.positional.items(), key=lambda item: bool(item[1].shape)):
        attributes = (
            _type(export, argument) + _intent(argument) + ", dimension(*)" * (len(argument.shape) == 1)
        )
        leading = [argument.ld or extent for extent in argument.shape[:-1]]
        extents = f"({', '.join(leading)}, *)" if leading else ""
        groups.setdefault(attributes + " ::" + " " * bool(extents), []).append(dummy + extents)
    declarations = [f"{attributes.rstrip()} {', '.join(names)}" for attributes, names in groups.items()]
    if isinstance(routine.returns, Argument):
        declarations.append(f"{_type(export, routine.returns)} :: {name}")
    lines = [f"{unit} {name}({', '.join(routine.positional)})", "  import", *(f"  {d}" for d in declarations)]
    continued = (" &\n".join(textwrap.wrap(line, 100, subsequent_indent=" " * 6)) for line in lines)
    return "\n".join([*continued, f"end {unit}\n"])


def _type(export: Export, argument: Argument) -> str:
    return _REALS[export.real.char] if argument.type is REAL else _TYPES[argument.type]


def _intent(argument: Argument) -> str:
    if argument.is_procedure or argument.intent is Intent.WORK or argument.may_be_constant:
        return ""
    # With intent(out), a compiler could discard what an array's padding held.
    return ", intent(in)" if argument.intent is Intent.IN else ", intent(inout)"
