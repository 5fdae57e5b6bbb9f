"""What the libraries export: the names that are listed, each called by a hand-written program."""

from pathlib import Path

import pytest

from hosts import not_on_windows
from toolchain import LANGUAGES, PROGRAMS, ROOT, build, library, run, tool

pytestmark = not_on_windows("reads ELF. test_windows.py checks the symbols there")


def symbols(path, *options):
    return {line.split()[-1] for line in run(tool("nm"), *options, path).succeeded().splitlines()}


@pytest.mark.parametrize(("listed", "options"), [("whole", []), ("beside-vendor", ["--beside-vendor"])])
def test_the_exports_are_those_listed(listed, options):
    """Linked programs need every name, so none may leave a list. A new name beside a vendor hides theirs."""
    frozen = (Path(__file__).parent / "exports" / f"{listed}.txt").read_text().split()
    assert symbols(library(*options), "--dynamic", "--defined-only") == set(frozen)


def test_every_exported_routine_is_called_by_a_linked_program():
    sources = [path for folder in (PROGRAMS, ROOT / "examples") for path in folder.rglob("*")]
    objects = [build(path, "-c", link=False) for path in sources if path.suffix in LANGUAGES]
    in_both_precisions = [path for path in sources if path.suffix == ".c" and "SINGLE" in path.read_text()]
    objects += [build(path, "-c", "-DSINGLE", link=False) for path in in_both_precisions]
    called = set().union(*(symbols(path, "--undefined-only") for path in objects))
    exported = symbols(library(), "--dynamic", "--defined-only")
    assert "g02bwf_" in exported
    assert {name for name in exported - called if not name.startswith("corrshim_")} == set()
