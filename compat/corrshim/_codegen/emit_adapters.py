"""C functions through which an unusual Fortran compiler reaches the stubs, which follow gfortran's habits.

They are linked into the program, and not into the shared library, where a bare name could collide with C's.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Protocol

from .._abi.arguments import FUNCTION, REAL, Argument
from .._abi.declaration import Export
from .emit_c import OWN_NAMES, has_single_result, is_kept, private_name, result_type

# The layer calls it through BIND(C), by the stub's own name.
_NEVER_ADAPTED = "corrshim_imsl_locate"

_HEAD = """\
#include "call.h"
#include "system.h"

typedef corrshim_integer Integer;
"""
_CALLBACK = """
static _Thread_local double (*callers_function)(void *);

static float narrowed(void *x)
{
    return (float)callers_function(x);
}
"""


class Caller(Protocol):
    """How the compiler's programs call a routine."""

    @property
    def returns_real_as_double(self) -> bool: ...
    @property
    def single_precision_fault(self) -> str | None: ...
    def spell(self, name: str) -> str: ...


def adapters(exports: Iterable[Export], caller: Caller, beside_vendor: bool) -> str:
    """The text of a C file."""
    body = "".join(_adapter(export, stub, caller) for export, stub in _fortran_stubs(exports, beside_vendor))
    return _HEAD + _CALLBACK * ("narrowed" in body) + body


def _fortran_stubs(exports: Iterable[Export], beside_vendor: bool) -> Iterator[tuple[Export, str]]:
    for export in exports:
        if export.routine.convention.fortran and export.name != _NEVER_ADAPTED:
            for symbol in export.symbols:
                if is_kept(export, beside_vendor):
                    yield export, symbol
                if symbol in OWN_NAMES:
                    yield export, OWN_NAMES[symbol]


def _adapter(export: Export, stub: str, caller: Caller) -> str:
    routine, name = export.routine, stub.removesuffix("_")
    types = {f"{dummy}_": "void *" for dummy in routine.positional}
    types |= {f"length_{dummy}": "size_t " for dummy in routine.hidden_lengths}
    signature = f"({', '.join(type + dummy for dummy, type in types.items()) or 'void'})"
    result = stubs_result = result_type(export, public=False)
    arguments, symbol = list(types), caller.spell(name)

    if caller.single_precision_fault and _has_single_reals(export):
        body = [f"(void){dummy};" for dummy in arguments]
        body += [f'corrshim_abandon("{name.upper()}", {json.dumps(caller.single_precision_fault)});']
        return _definition(f"{result} {symbol}{signature}", body)

    before, after = [], []
    if caller.returns_real_as_double and has_single_result(export):
        stub = private_name(export)
        if routine.calls_back:
            (function,) = (f"{dummy}_" for dummy, a in routine.positional.items() if a.type is FUNCTION)
            arguments[arguments.index(function)] = "(void *)(intptr_t)narrowed"
            # The caller's function may make such a call itself.
            before = [
                "double (*const outer)(void *) = callers_function;",
                f"callers_function = (double (*)(void *))(intptr_t){function};",
            ]
            after = ["callers_function = outer;"]
        else:
            result = "double"
    if symbol == stub:
        return ""
    call = f"{'return ' * (result != 'void')}{stub}({', '.join(arguments)});"
    declaration = f"\n{stubs_result} {stub}{signature};"
    return declaration + _definition(f"{result} {symbol}{signature}", [*before, call, *after])


def _has_single_reals(export: Export) -> bool:
    values = [*export.routine.positional.values(), export.routine.returns]
    return export.real.char == "f" and any(isinstance(v, Argument) and v.type is REAL for v in values)


def _definition(head: str, body: Iterable[str]) -> str:
    return "\n".join(["", f"CORRSHIM_ADAPTER {head}", "{", *(f"    {line}" for line in body), "}", ""])
