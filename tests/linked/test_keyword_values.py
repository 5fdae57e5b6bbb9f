"""Each type of value reaches a variadic routine after its keyword, through Python and through a gate.

No routine of ours takes a real or an Integer there, so this declares one, and compiles its stub and its gate.
"""

import ctypes
import shutil
from typing import Annotated

import numpy as np
import pytest

from corrshim._abi import from_c, memory
from corrshim._abi.arguments import INT, INTEGER, REAL, Array, In, Out
from corrshim._abi.declaration import DOUBLE, SINGLE, Export, Routine
from corrshim._codegen import emit_c, emit_gates
from corrshim._platform import system
from corrshim._registry import find
from toolchain import ROOT, compile_with

KERNEL = """
static int echo(const struct array *out, double tolerance, int64_t steps, int64_t size)
{
    put(out, 0, 0, tolerance), put(out, 1, 0, (double)steps), put(out, 2, 0, (double)size);
    return 1;
}
"""
CALLER = """
#include "gates.c"
#include <stdlib.h>
%(stub)s
static int (*python)(struct corrshim_call *);

void corrshim_abandon(const char *name, const char *reason) { (void)name, (void)reason, abort(); }

union corrshim_result corrshim_call(struct corrshim_routine *routine, const corrshim_word *arguments,
                                    corrshim_word count, const corrshim_word *options,
                                    corrshim_word option_count)
{
    corrshim_word state[CORRSHIM_STATE_WORDS] = {0};
    struct corrshim_call call = {
        .protocol = CORRSHIM_PROTOCOL, .integer_bytes = sizeof(Integer), .state = CORRSHIM_ADDRESS(state),
        .arguments = CORRSHIM_ADDRESS(arguments), .count = count,
        .options = CORRSHIM_ADDRESS(options), .option_count = option_count};
    const struct corrshim_gate *gate = corrshim_find_gate(routine->name, CORRSHIM_PROTOCOL);
    python ? python(&call) : gate->serve(&call, gate->real_size);
    return call.result;
}

CORRSHIM_EXPORT void try(int (*way)(struct corrshim_call *), %(real)s *out)
{
    python = way;
    echoed(out, 1, (%(real)s)0.1, 2, -7, 3, (Integer)%(size)d, 0);
}
"""


def echoed(
    out: Annotated[Array, Out(REAL, "3")],
    *,
    tolerance: Annotated[float, In(REAL, default="0.5")],
    steps: Annotated[int, In(INT, default="0")],
    size: Annotated[int, In(INTEGER, default="0")],
):
    out[:] = tolerance, steps, size


ROUTINE = Routine(
    echoed,
    find("imsls_d_covariances").routine.convention,
    options={1: ["tolerance"], 2: ["steps"], 3: ["size"]},
    kernel="echo(out, tolerance, steps, size)",
)


@pytest.mark.parametrize(("real", "size"), [(SINGLE, -5), (DOUBLE, 2**40)], ids=["float", "double-ilp64"])
def test_values_arrive_as_they_were_passed(real, size, tmp_path):
    export = Export("echoed", ROUTINE, real)
    capi = shutil.copytree(ROOT / "capi", tmp_path / "capi", ignore=shutil.ignore_patterns("probes"))
    (capi / "kernels/generated/gates.h").write_text(KERNEL + emit_gates.gates([export]))
    words = {"stub": emit_c.stubs([export]), "real": emit_c.REALS[real.char], "size": size}
    (tmp_path / "caller.c").write_text(CALLER % words)
    flags = ["-O1", "-shared", "-fPIC", "-Wno-unused-function", f"-I{capi}/kernels", f"-I{capi}/src"]
    flags += [capi / "src/system" / system.linking().sources / "basics.c", "-pthread"]
    flags += system.linking().program_flags
    flags += [capi / "src/options.c", *["-DCORRSHIM_ILP64"] * (size > 2**31)]
    library = ctypes.CDLL(str(compile_with(tmp_path / "caller.c", flags)))

    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)
    def python(address):
        from_c.LinkedCall(export, address, from_c.REQUEST.unpack_from(memory.READ_ONLY, address)).run()
        return 1

    # A gate leaves a huge size to Python.
    for way, is_served in (python, True), (None, size < 2**29):
        out = np.zeros(3, real)
        library["try"](way, ctypes.c_void_p(out.ctypes.data))
        assert out.tolist() == ([real.type(0.1), -7, size] if is_served else [0, 0, 0])
