"""Programs whose need is not a plain call, corrshim's own names, and the second process."""

import concurrent.futures

import pytest

from corrshim._codegen.emit_c import OWN_NAMES
from corrshim._scan import splitting
from scanning import fixed, report, verdicts, write

NAG, IMSL = "use nag_library\n", "use imsl_libraries\n"
OPERATOR = "module m\ninterface operator(.x.)\nmodule procedure f\nend interface\nend module\n"
FORTRAN = {
    "own names": ("i = iercd_corrshim()\n", "IERCD_CORRSHIM"),
    "BLAS function with no type": (NAG + "x = ddot(n)\n", "NAG_LIBRARY -DDOT"),
    "BLAS function with a type": (NAG + "real(8) ddot\nx = ddot(n)\n", "NAG_LIBRARY +DDOT"),
    "replaced function": ("function g01eaf()\nend\n" + NAG + "x = g01eaf()\n", "NAG_LIBRARY -G01EAF"),
    "vendor's type": (IMSL + "type(s_options) :: o(1)\n", "IMSL_LIBRARIES -S_OPTIONS"),
    "own type": (
        IMSL + "type t\nend type\ntype(t) a\ntype(real) b\nclass(*), pointer :: c\n",
        "IMSL_LIBRARIES",
    ),
    "operator": (IMSL + "b = a .x. a\n", "IMSL_LIBRARIES -OPERATOR(.X.)"),
    "operator by name": ("use imsl_libraries, only: operator(.i.)\n", "IMSL_LIBRARIES -OPERATOR(.I.)"),
    "own operator": (OPERATOR + IMSL + "use m\nb = a .x. a\n", "IMSL_LIBRARIES"),
    "value after a keyword": ("rewind nunit(1)\nreturn idywk(1)\n", "?NUNIT ?IDYWK"),
    "array after a keyword": ("integer nunit(2)\nrewind nunit(1)\n", ""),
}
C = {
    "constant's macro": ("", "x = X02AJC;", "-X02AJC"),
    "factor": ("", "x = 2 * nag_eps; y = a * nag_big;", "-nag_eps -nag_big"),
    "own pointer": ("", "double a = 1, *nag_p; f(nag_p);", ""),
    "routine passed": ("extern void rnset_();", "f(rnset_);", "?RNSET"),
    "truth value": ("#include <stdio.h>", "b = TRUE;", "-TRUE"),
    "own truth value": ("#define TRUE 1", "b = TRUE;", ""),
    "another library's truth value": ("#include <glib.h>", "b = TRUE;", ""),
    "no such own name": ("", "corrshim_imsls_machine(1);", "-corrshim_imsls_machine"),
}


@pytest.mark.parametrize(("text", "expected"), FORTRAN.values(), ids=FORTRAN)
def test_fortran(text, expected, tmp_path):
    assert verdicts(write(tmp_path, {"a.f90": text + "end\n"})) == set(expected.split())


@pytest.mark.parametrize(("top", "body", "expected"), C.values(), ids=C)
def test_c(top, body, expected, tmp_path):
    text = f"#include <nag.h>\n{top}\nint main(void) {{ {body} }}\n"
    assert verdicts(write(tmp_path, {"a.c": text})) == {"nag.h", *expected.split()}


def test_own_names_are_covered(tmp_path):
    calls = "".join(f"{name}(0);\n" for name in OWN_NAMES.values())
    found = report(write(tmp_path, {"a.c": f"void f(void) {{\n{calls}}}\n"}))["findings"]
    assert [finding["status"] for finding in found] == ["covered"] * len(OWN_NAMES)


def refuse(*arguments):
    raise OSError("no semaphores")


@pytest.mark.parametrize("pool", [concurrent.futures.ProcessPoolExecutor, refuse])
def test_many_files_read_as_few_do(pool, tmp_path, monkeypatch):
    write(tmp_path, {f"{n}.f": fixed(f"CALL S{n}", "END") for n in range(70)} | {"5.f": b"\1\2\3\0\5"})
    alone = report(tmp_path)
    monkeypatch.setattr(splitting, "MANY_FILES", 2)
    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", pool)
    assert report(tmp_path) == alone
    assert (len(alone["findings"]), len(alone["errors"])) == (69, 1)
