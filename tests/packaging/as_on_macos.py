"""Uses corrshim in a Python made to look like macOS's. test_macos.py runs this, in an empty folder."""

import contextlib
import importlib
import io
import os
import pkgutil
import resource
import sys
import sysconfig
from pathlib import Path

# These ask for the system themselves, and must get the true answer.
import cffi  # noqa: F401
import numpy as np
import scipy.special  # noqa: F401

sysconfig.get_config_vars()
sys.platform = "darwin"
for name in [name for name in dir(os) if name.startswith(("sched_", "getres", "setres", "RTLD_DEEP"))]:
    delattr(os, name)
del resource.prlimit


def refuse_what_macos_lacks(event, arguments):
    asked = str(arguments[-1 if event == "ctypes.dlsym" else 0]) if arguments else ""
    if event in ("open", "ctypes.dlopen", "ctypes.dlsym"):
        assert not asked.startswith(("/proc", "libm.so", "libc.so", "getresuid", "sched_")), asked


def command(*arguments):
    from corrshim._cli import main

    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()) as err:
        return main(arguments), out.getvalue(), err.getvalue()


def import_every_module():
    import corrshim

    for module in pkgutil.walk_packages(corrshim.__path__, "corrshim."):
        if not module.name.endswith(("__main__", ".windows", "libcorrshim_kernels")):
            importlib.import_module(module.name)
    assert type(corrshim._platform.system).__name__ == "Unix"


def call_from_python(has_kernels):
    import corrshim
    from corrshim import imsl, nag
    from corrshim._core import kernels

    assert (kernels.library() is not None) == has_kernels
    x = np.array([[1.0, 1], [2, 3], [3, 2]])
    for rows in (x, np.tile(x, (100_000, 1))):
        for method, expected in [("pearson", 1 / 2), ("spearman", 1 / 2), ("kendall", 1 / 3)]:
            assert np.isclose(corrshim.corr(rows, method=method)[0, 1], expected)
    r = np.array([4.0, 3, 9])
    assert (nag.g02bwf(2, r, 0), r.tolist()) == (0, [1, 0.5, 1])
    assert np.isclose(imsl.dtdf(1.0, 1.0), 0.75)
    imsl.rnset(1)
    assert np.isclose(imsl.drnunf(), 16807 / (2**31 - 1), rtol=1e-9)
    xmean, cov, incd = np.zeros(2), np.zeros((2, 2)), np.zeros((1, 1), int)
    for ido, rows in [(1, x[:2]), (3, x[2:])]:
        imsl.dcorvc(ido, len(rows), 2, rows, len(rows), 0, 0, 0, 0, xmean, cov, 2, incd, 1, 0, 0, 0.0)
    assert np.allclose(cov, [[1, 0.5], [0.5, 1]])


def use_the_commands():
    Path("a.f").write_text("      USE NAG_PRECISIONS\n      CALL G02BWF(M, 1D0, I)\n      END\n")
    Path("deck").write_text("2\n1 1\n2 3\n3 2\n")
    status, out, _ = command("scan", "a.f")
    assert (status, "G02BWF" in out) == (0, True)
    status, out, _ = command("scan", "--check", "a.f")
    assert (status, "cannot be linked" in " ".join(out.split())) == (2, True)
    status, out, _ = command("deck", "deck")
    assert (status, float(out.split()[-3])) == (0, 0.5)
    status, out, _ = command("compare", "--write", "probes", "--only", "nag-fortran/g02baf")
    assert (status, "then, here" in out) == (0, False)
    for refused in REFUSED:
        status, out, err = command(*refused.split())
        assert (status, out, err.count("\n")) == (1, "", 1), (refused, out, err)
        assert "cannot be linked to corrshim on macOS" in err


REFUSED = [
    "config --libs",
    "build",
    "build --prefix p",
    "doctor",
    "compare --nag-c=-lx",
    "compare --results r",
]
sys.addaudithook(refuse_what_macos_lacks)
import_every_module()
call_from_python(has_kernels=sys.argv[1] == "True")
use_the_commands()
