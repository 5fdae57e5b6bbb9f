"""The text of the report, and the unconfirmed choices."""

import os
import re

import pytest

from corrshim._registry import find
from hosts import not_on_windows
from scanning import fixed, output, report, write

LACKING = 'see "A routine that we lack" in corrshim\'s docs/migrating.md'


@pytest.fixture
def scan(tmp_path, monkeypatch):
    """Scans a program of these statements. Gives the exit status, and the text as one line."""
    monkeypatch.chdir(tmp_path)

    def run(statements, *arguments):
        write(tmp_path, {"a.f": fixed(*statements, "END")})
        status, text = output(*arguments, "a.f")
        return status, " ".join(text.split())

    return run


def test_a_file_without_a_suffix_that_is_not_read_is_named(tmp_path):
    write(tmp_path, {"a.f": fixed("END"), "Makefile": "all:\n", "a.dat": "1\n", "b.dat": "2\n"})
    assert "Not read: *.dat (2), Makefile (1)\n" in output(tmp_path)[1]


@pytest.mark.parametrize(
    ("statements", "status", "verdict", "steps"),
    [
        (["CALL G02BAF"], 0, "corrshim covers all", {"save your", "--check", "then relink"}),
        (["USE NAG_LIBRARY", "CALL G02BAF"], 0, "corrshim covers all", {"save your", "recompile"}),
        (["CALL D01AJF", "CALL SOLVE"], 1, "Not ready", {"save your", "Replace", "Find out", LACKING}),
        (["CALL D01AJF"], 1, "Not ready", {"save your", "Replace", LACKING}),
        (["CALL SOLVE"], 1, "No verdict", {"save your", "Find out", LACKING}),
        (["CALL DGEMM"], 0, "The scan found nothing", {"-llapack"}),
        (["X = 1"], 0, "The scan found nothing", set()),
    ],
)
def test_the_verdict_and_only_the_steps_that_apply(statements, status, verdict, steps, scan):
    possible = [
        "save your",
        "--check",
        "then relink",
        "recompile",
        "Replace",
        "Find out",
        LACKING,
        "-llapack",
    ]
    found, text = scan(statements)
    assert (found, text.startswith(verdict)) == (status, True)
    assert {step for step in possible if step in text} == steps


def test_an_error_leaves_no_all_clear(scan):
    status, text = scan(["CALL G02BAF"], "absent.f")
    assert (status, text.startswith("No verdict"), "scan again" in text) == (2, True, True)


def test_what_is_covered_gets_one_place_and_what_is_not_gets_five(scan):
    text = scan(["CALL G02BAF"] * 3 + ["CALL D01AJF"] * 6)[1]
    assert "Covered: G02BAF a.f:1, and 2 more " in text
    assert "Not covered: D01AJF a.f:4, a.f:5, a.f:6, a.f:7, a.f:8, and 1 more " in text
    assert text.endswith("1 file read: 1 covered, 1 not covered, 0 unknown.")


@not_on_windows("names are text there")
def test_a_files_name_need_not_be_text(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {os.fsdecode(b"\xe9.f"): fixed("CALL DCORVC", "END")}))
    status, text = output(".")
    assert status == 0
    assert re.search(r"Covered:\n  DCORVC +\./\\udce9\.f:1\n", text)


def test_by_default_only_the_json_has_the_choices(scan):
    text = scan(["CALL DCORVC"])[1]
    choices = report("a.f")["findings"][0]["choices"]
    assert choices == [choice.name for choice in find("dcorvc").routine.unconfirmed]
    assert "imsl-method-1" in choices
    assert [word for word in [*choices, "nconfirmed"] if word in text] == []


def test_each_choice_is_explained_once_with_its_routines(scan):
    status, text = scan(["CALL G02BUF", "CALL G02BWF", "CALL D01AJF"], "--unconfirmed")
    assert (status, "Not covered: D01AJF" in text, "imsl-" in text) == (1, True, False)
    assert "nag-messages: G02BUF, G02BWF " in text
    assert re.search(r"nag-zero-weights: G02BUF \w", text)
    for choice in {*find("g02buf").routine.unconfirmed, *find("g02bwf").routine.unconfirmed}:
        assert (text.count(f"{choice.name}:"), text.count(" ".join(choice.text.split()))) == (1, 1)


def test_it_is_said_if_no_choice_applies(scan):
    assert "No routine that was found rests on" in scan(["CALL D01AJF"], "--unconfirmed")[1]
