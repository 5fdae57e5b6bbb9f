"""The manual's Python examples run, and its links lead somewhere."""

import functools
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]}


def examples(name):
    return re.findall(r"```python\n(.*?)```", PAGES[name].read_text(), re.DOTALL)


# The example in internals.md is an excerpt of the source.
@pytest.mark.parametrize("name", sorted(name for name in PAGES if examples(name) and name != "internals.md"))
def test_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scope = {}
    for example in examples(name):
        exec(compile(example, name, "exec"), scope)


@functools.cache
def anchors(page):
    """Those that GitHub gives the headings, and those that the page sets itself."""
    text = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    made = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
    return made | set(re.findall(r'<a id="(.*?)">', text))


@pytest.mark.parametrize("name", sorted(PAGES))
def test_links_lead_somewhere(name):
    page, broken = PAGES[name], []
    for file, anchor in set(re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text())):
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{file}#{anchor}")
    assert broken == []
