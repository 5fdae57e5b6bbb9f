"""The probes themselves: what they cover, and that corrshim meets their exact answers."""

import fnmatch
import functools
import re

import pytest

import toolchain
from corrshim._compare import catalogue, judge, runner, transcript
from corrshim._registry import exports

pytestmark = pytest.mark.xdist_group("compare-probes")

PROBES = catalogue.probes()
SUPPORT = re.compile(
    r"a00|p01|x0[24]|corrshim_|[adi]mach|umach|d?ifnan|erset|iercd|n1rty|d?wr[ri]r[nl]|"
    r"imsls?_(error_|free|output_file|page|write_options|._machine|._write_matrix)"
)
# Their sums are rounded after every call, which costs digits far from the origin.
RUNNING = re.compile(r"/g02b[tz]")
# Reached through the header's macros.
ALLOCATORS = {"allocators": {"x04bjc", "x04bkc", "x04bdc"}}


@functools.cache
def runs():
    strict = {True: [], False: ["-std=c89", "-pedantic"]}
    for language in (toolchain.C, toolchain.FORTRAN):
        toolchain.compiler(language)
    builds = {
        library: build._replace(
            compiler=[*build.compiler, *toolchain.WARNINGS, *strict["fortran" in library]]
        )
        for library, build in runner.our_builds(PROBES, False).items()
    }
    whole = transcript.Transcript()
    transcript.read(runner.transcribe(PROBES, builds, 120), "the run", whole)
    return whole.runs


@pytest.mark.parametrize("probe", PROBES, ids=lambda probe: probe.name)
def test_probe_runs_and_meets_its_exact_answers(probe):
    run = runs()[probe.name]
    row = judge.judge(probe, run, run, None)
    assert (row.verdict, row.reason) == ("agree", "")
    assert judge.is_corrshim(run)
    if probe.field("exact"):
        assert [pair.where for pair in row.pairs if pair.kind == "real" and pair.exact is None] == []
        assert set(run.codes.values()) <= {"0", "NE_NOERROR", "type-0-code-00000"}
        limit = 1e-9 if RUNNING.search(probe.name) and not probe.single else probe.tolerance / 2
        assert row.errors[0] <= limit


def test_every_numerical_routine_has_a_probe_with_exact_answers():
    covered = {routine for probe in PROBES if probe.field("exact") for routine in probe.routines}
    assert [e.name for e in exports() if e.name not in covered and not SUPPORT.match(e.name)] == []


def test_every_choice_has_a_probe_or_a_reason():
    declared = {choice.name for export in exports() for choice in export.routine.unconfirmed}
    probed = {name for probe in PROBES for name in probe.choices}
    assert declared - probed == set(catalogue.UNOBSERVABLE)
    assert probed - declared == set()


def test_a_probe_of_a_choice_calls_a_routine_that_rests_on_it():
    resting = {(export.name, choice.name) for export in exports() for choice in export.routine.unconfirmed}
    calls = {
        p.name: set(re.findall(r"\w+", p.source().lower())) | ALLOCATORS.get(p.stem, set()) for p in PROBES
    }
    observed = {c for p in PROBES for c in p.choices if any((name, c) in resting for name in calls[p.name])}
    assert {choice for probe in PROBES for choice in probe.choices} - observed == set()


def test_sources_are_plain_and_hold_no_name_of_ours():
    for probe in PROBES:
        source = probe.source()
        assert "corrshim" not in source.lower()
        if probe.fortran:
            assert [line for line in source.splitlines() if len(line) > 72] == []
            assert not re.search(r"!|::|\t|END ?DO|INCLUDE|IMPLICIT NONE|^ +USE ", source, re.MULTILINE)


def test_every_source_is_shipped():
    listed = re.search(
        r'"corrshim.capi" = \[(.*?)\]', (toolchain.ROOT / "pyproject.toml").read_text(), re.DOTALL
    )
    patterns = [pattern.replace("**/", "") for pattern in re.findall(r'"(.*?)"', listed[1])]
    files = [f"probes/{path.relative_to(catalogue.PROBES)}" for path in catalogue.PROBES.rglob("*.*")]
    assert [file for file in files if not any(fnmatch.fnmatch(file, pattern) for pattern in patterns)] == []


@pytest.mark.parametrize(
    "call",
    [
        r"G02BUF\('M', 'U'",
        r"G02BUF\('Z'",
        r"G02BXF\('U'",
        r"G02BXF\('V'",
        r"g02bxc\(N, M, x, LD, NULL, NULL",
        r"g02buc\(Nag_ColMajor, Nag_AboutZero",
    ],
)
def test_the_everyday_options_are_probed(call):
    assert [probe for probe in PROBES if re.search(call, probe.text) and runs()[probe.name].reals]


def test_an_error_seen_without_its_name_is_named_by_another_probe_of_the_choice():
    def choices(pattern):
        seen = [p for p in PROBES if any(re.match(pattern, code) for code in runs()[p.name].codes.values())]
        return {choice for probe in seen for choice in probe.choices}

    assert choices("an-error") <= choices("NE_(?!NOERROR)")
