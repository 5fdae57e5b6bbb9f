"""Each typical call in the reference compiles, given variables of the types in its table."""

import re

import pytest

from toolchain import ROOT, build

ENTRY = re.compile(r"^## (\w+).*?^```(?:fortran|c)\n(.*?)^```\n(.*?)(?=^## |\Z)", re.MULTILINE | re.DOTALL)


def entries(page):
    """Each routine's call, the cells of its tables, and the type of its result."""
    text = (ROOT / "docs" / "reference" / f"{page}.md").read_text()
    text = text.partition("\n## Routines\n")[2].partition("<!-- end -->")[0]
    found = ENTRY.findall(text)
    assert len(found) == text.count("\n## ") > 0
    for _, call, rest in found:
        rows = [[cell.strip(" `") for cell in line.split("|")[1:]] for line in rest.splitlines()]
        arguments = [row for row in rows if len(row) > 5 and row[3].startswith(("in", "out", "workspace"))]
        yield call, arguments, next(iter(re.findall(r"\*\*Returns\*\* `?([^.`]+)", rest)), None)


@pytest.mark.parametrize(
    ("page", "module"), [("nag-fortran", "nag_library"), ("imsl-fortran", "numerical_libraries")]
)
def test_fortran(page, module, tmp_path):
    lines = []
    for number, (call, arguments, result) in enumerate(entries(page)):
        lines += [f"subroutine s{number}", f"use {module}", "implicit none"]
        for name, kind, extent, *_ in arguments:
            bounds = "(9, 9)" if re.match(r"\([^(]*,", extent) else "(9)" if extent else ""
            saved = "" if "EXTERNAL" in kind else ", save"
            lines.append(f"{kind.replace('*(*)', '*80')}{saved} :: {name}{bounds}")
        lines += [f"{result} answer"] if result else []
        lines += [call, "end"]
    (tmp_path / "calls.f90").write_text("\n".join(lines) + "\n")
    assert build(tmp_path / "calls.f90", "-c", link=False).exists()


@pytest.mark.parametrize(
    ("page", "header"), [("nag-c", "nag.h"), ("imsl-c-stat", "imsls.h"), ("imsl-c-math", "imsl.h")]
)
def test_c(page, header, tmp_path):
    lines = ["#include <stdio.h>", f"#include <{header}>"]
    for number, (call, arguments, result) in enumerate(entries(page)):
        prototype, statements = call.split("/* A typical call */")
        variables = {}
        for name, kind, *_ in arguments:
            if not name or name.isupper():
                kind, name = re.fullmatch(r"(.*?)(\w+)", kind).groups()
            if f"&{name}" in re.findall(r"&\w+", statements):
                kind = kind.strip().removesuffix("*")
            if re.search(rf"\b{name}\b", statements):
                variables.setdefault(name, kind)
        if result:
            variables[statements.partition("=")[0].strip()] = result
        declared = ", ".join(
            kind.replace("(*)", f"(*{name})") if "(*)" in kind else f"{kind} {name}"
            for name, kind in variables.items()
        )
        lines += [prototype, f"void f{number}({declared or 'void'}) {{{statements}}}"]
    (tmp_path / "calls.c").write_text("\n".join(lines) + "\n")
    assert build(tmp_path / "calls.c", "-c", "-Wno-unused-but-set-parameter", link=False).exists()
