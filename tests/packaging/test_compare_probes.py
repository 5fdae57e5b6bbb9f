"""The probes themselves: what they cover, and that corrshim meets their exact answers."""

import collections
import fnmatch
import functools
import re
from fractions import Fraction

import pytest

import toolchain
from corrshim._compare import catalogue, exact, judge, transcript
from corrshim._registry import exports

pytestmark = pytest.mark.xdist_group("compare-probes")

PROBES = catalogue.probes()
WITH_ANSWERS = [probe for probe in PROBES if probe.setting("exact")]
WITHOUT_ANSWERS = [probe for probe in PROBES if not probe.setting("exact")]
SUPPORT = re.compile(
    r"a00|p01|x0[24]|corrshim_|[adi]mach|umach|d?ifnan|erset|iercd|n1rty|d?wr[ri]r[nl]|"
    r"imsls?_(error_|free|output_file|page|write_options|._machine|._write_matrix)"
)
# Their sums are rounded after every call, which costs digits far from the origin.
RUNNING = re.compile(r"/g02b[tz]")
# Reached through the header's macros.
ALLOCATORS = {"allocators": {"x04bjc", "x04bkc", "x04bdc"}}


def run_all(probes, **variables):
    """The probes' runs against corrshim, built with every warning on, by name."""
    for language in (toolchain.C, toolchain.FORTRAN):
        toolchain.compiler(language)
    builds = {}
    for library, build in transcript.our_builds(probes, False).items():
        strict = [] if "fortran" in library else ["-std=c89", "-pedantic"]
        compiler = [*build.compiler, *toolchain.WARNINGS, *strict]
        builds[library] = build._replace(compiler=compiler, environment={**build.environment, **variables})
    whole = transcript.Transcript()
    transcript.read(transcript.run_probes(probes, builds, 120), "the run", whole)
    return whole.runs


@functools.cache
def runs():
    return run_all(PROBES)


@functools.cache
def runs_without_kernels():
    return run_all(WITHOUT_ANSWERS, CORRSHIM_REFERENCE="1")


@pytest.mark.parametrize("probe", WITH_ANSWERS, ids=lambda probe: probe.name)
def test_probe_meets_its_exact_answers(probe):
    run = runs()[probe.name]
    assert (run.ending, run.done, run.damage, judge.is_corrshim(run)) == ("0", True, [], True), run.stderr
    assert set(run.codes.values()) <= {"0", "NE_NOERROR", "type-0-code-00000"}
    answers = exact.answers(probe.setting("exact"), run.inputs)
    assert run.reals and run.reals.keys() <= answers.keys()

    # The measure of docs/compare.md: relative, but to no less than the array's largest element, up to 1.
    largest = collections.Counter()
    for key in run.reals:
        largest[key.case, key.label] = max(largest[key.case, key.label], abs(answers[key]))
    limit = 1e-9 if RUNNING.search(probe.name) and not probe.single else probe.tolerance / 2
    for key, value in run.reals.items():
        floor = 1 if probe.setting("tolerance") else min(1, largest[key.case, key.label])
        assert abs(Fraction(value) - answers[key]) <= limit * max(abs(answers[key]), floor), str(key)


@pytest.mark.parametrize("probe", WITHOUT_ANSWERS, ids=lambda probe: probe.name)
def test_probe_with_no_exact_answers_gives_the_same_without_kernels(probe):
    """These try our guesses, which nothing here can confirm. Where no kernel serves a call, this shows only
    that the probe ends properly and that a second run prints the same."""
    run, reference = runs()[probe.name], runs_without_kernels()[probe.name]
    assert judge.is_corrshim(run)
    result = judge.judge(probe, run, reference, None)
    assert (result.verdict, result.reason, result.differences) == ("agree", "", [])


def test_every_numerical_routine_has_a_probe_with_exact_answers():
    covered = {routine for probe in WITH_ANSWERS for routine in probe.routines}
    assert [
        e.name
        for e in exports()
        if e.name not in covered and not (SUPPORT.match(e.name) or e.routine.neighbour)
    ] == []


def test_every_neighbour_is_called_by_a_probe_in_some_precision():
    called = {routine for probe in PROBES for routine in probe.routines}
    probed = {export.routine for export in exports() if export.name in called}
    public = [e for e in exports() if e.routine.neighbour and e.routine.convention.title]
    assert [e.name for e in public if e.routine not in probed] == []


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
        assert probe.purpose.endswith("."), "`--list` shows only the first line"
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
