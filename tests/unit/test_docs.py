"""The manual's Python examples run, and its links lead somewhere."""

import functools
import re
import textwrap
from pathlib import Path

import numpy as np
import pytest

from corrshim._abi import declaration
from corrshim._abi.from_python import PythonCall
from corrshim._codegen.checks import check

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]}


def examples(name):
    return re.findall(r"```python\n(.*?)```", PAGES[name].read_text("utf-8"), re.DOTALL)


# The example in internals.md is a module of the package.
@pytest.mark.parametrize("name", sorted(name for name in PAGES if examples(name) and name != "internals.md"))
def test_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scope = {}
    for example in examples(name):
        exec(compile(example, name, "exec"), scope)


def test_the_routine_in_internals_is_complete_and_runs(monkeypatch):
    monkeypatch.setattr(declaration, "DECLARED", declared := {})
    exec(textwrap.dedent(*examples("internals.md")), {"__package__": "corrshim._nag"})
    export = declared["g02zzf"]
    check(export.routine)
    std = np.empty(2)
    call = PythonCall(export, [3, 2, [[1, 7], [3, 7], [5, 7]], 3, std, 1])
    call.run()
    assert (call.returned(), std.tolist()) == (3, [2, 0])


def test_the_files_that_internals_names_exist():
    files = {
        path.as_posix() for top in ("compat", "capi", "tests", "docs") for path in (ROOT / top).rglob("*")
    }
    named = re.findall(r"`([\w/.]+\.(?:py|c|h|f90|txt))`", PAGES["internals.md"].read_text("utf-8"))
    assert [n for n in named if not (ROOT / n).exists() and not any(f.endswith(f"/{n}") for f in files)] == []


@functools.cache
def anchors(page):
    """Those that GitHub gives the headings, and those that the page sets itself."""
    text = re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    made = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return made | set(re.findall(r'<a id="(.*?)">', text))


@pytest.mark.parametrize("name", sorted(PAGES))
def test_links_lead_somewhere(name):
    page, broken = PAGES[name], []
    for file, anchor in set(re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8"))):
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{file}#{anchor}")
    assert broken == []
