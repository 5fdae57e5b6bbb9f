"""Every program in examples/ prints the published output that lies beside it."""

import sys

import pytest

from toolchain import LANGUAGES, ROOT, build, run

EXAMPLES = ROOT / "examples"
SOURCES = sorted(path for path in EXAMPLES.rglob("*") if path.suffix in {".py", *LANGUAGES})


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: str(path.relative_to(EXAMPLES)))
def test_example_prints_its_expected_output(source):
    command = [sys.executable, source] if source.suffix == ".py" else [build(source)]
    assert run(*command).clean() == source.with_suffix(".expected").read_text()


def test_every_expected_output_has_its_program():
    assert (
        set(EXAMPLES.rglob("*.expected")) == {source.with_suffix(".expected") for source in SOURCES} != set()
    )
