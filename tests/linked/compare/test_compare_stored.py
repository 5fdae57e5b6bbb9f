"""Stored output stays readable, however it was saved, and damaged output is never agreement.

The samples are a mock library's, and frozen: a new format gets new samples beside them.
"""

import codecs
import functools
import json
import math
import re
from pathlib import Path

import pytest

import toolchain
from corrshim._cli import main
from corrshim._compare import CompareError, catalogue, judge, report, transcript
from corrshim._decoding import decode_stream

DATA = Path(__file__).parent / "compare_data"
SAMPLE = (DATA / "version-1.txt").read_text("utf-8")
NAME = "nag-fortran/g02bwf"
PROBE = next(probe for probe in catalogue.probes() if probe.name == NAME)
VERDICTS = {
    NAME: "agree",
    "nag-fortran/printed-blocks": "differ",
    "nag-fortran/zero-variance": "differ",
    "imsl-c-stat/method-1": "differ",
}


def runs(data):
    whole = transcript.Transcript()
    text = "".join(decode_stream([data])) if isinstance(data, bytes) else data
    transcript.read(text, "sample", whole)
    return whole.runs


@functools.cache
def our_output():
    """Of the probe, built against corrshim and run now."""
    toolchain.compiler(toolchain.FORTRAN)
    return transcript.run_probes([PROBE], transcript.our_builds([PROBE], False), 60)


def verdict(text):
    """On corrshim's run, with this text for the vendor's."""
    vendor = runs(text).get(NAME)
    failure = judge.reason_to_skip(PROBE, vendor)
    return (failure or judge.judge(PROBE, runs(our_output())[NAME], vendor, None)).verdict


@pytest.mark.parametrize("sample", ["version-1.txt", "version-1.json"])
def test_version_1_is_still_judged_and_absent_probes_count_against_it(sample, tmp_path):
    toolchain.compiler(toolchain.FORTRAN)
    assert main(["compare", "--results", str(DATA / sample), "--report", str(tmp_path / "report")]) == 1
    found = {
        probe["name"]: probe["verdict"] for probe in json.loads((tmp_path / "report").read_text())["probes"]
    }
    assert {name: found.pop(name) for name in VERDICTS} == VERDICTS
    assert set(found.values()) == {"no output"}


def test_a_new_report_has_every_field_of_version_1(tmp_path):
    toolchain.compiler(toolchain.FORTRAN)
    sample, path = DATA / "version-1.json", tmp_path / "report"
    main(["compare", "--results", str(sample), "--only", "nag-fortran/zero-variance", "--report", str(path)])
    old, new = (json.loads(file.read_text()) for file in (sample, path))
    assert old.keys() <= new.keys()
    assert old["probes"][0].keys() <= new["probes"][0].keys()
    assert old["probes"][0]["values"] == new["probes"][0]["values"]


@pytest.mark.parametrize(
    "data",
    [
        SAMPLE.replace("\n", "\r\n").encode(),
        SAMPLE.replace("\n", "\r").encode(),
        SAMPLE.replace("\n", "  \n").encode(),
        SAMPLE.rstrip().encode(),
        SAMPLE.encode("utf-8-sig"),
        SAMPLE.replace("\n", "\r\n").encode("utf-16"),
        codecs.BOM_UTF16_BE + SAMPLE.encode("utf-16-be"),
        SAMPLE.encode("utf-16-le"),
        SAMPLE.encode("utf-16-be"),
        ("Job 17, caf\xe9\n" + SAMPLE + "Job ended\n").encode("latin-1"),
        re.sub(r"(?<=\d)E([+-])0(\d\d)", r"D\1\2", SAMPLE).encode(),
        re.sub(r"(?<=\d)E(?=[+-])", "", SAMPLE).encode(),
    ],
    ids=range(12),
)
def test_ways_of_saving_change_nothing(data):
    def essentials(all_runs):
        return {
            name: repr((run.inputs, run.reals, run.codes, run.printed, run.ending, run.damage))
            for name, run in all_runs.items()
        }

    assert essentials(runs(data)) == essentials(runs(SAMPLE))


@pytest.mark.parametrize(
    ("text", "value"),
    [("1.5D+02", 150), ("-.25d-1", -0.025), ("0.1234-100", 1.234e-101), ("1.0+300", 1e300), ("5.Q0", 5)]
    + [(text, math.inf) for text in ("inf", "+Infinity", "INF", "1.#INF00", "1.#INF000e+000", "++++++")]
    + [(text, -math.inf) for text in ("-Inf", "-1.#INF", "------")]
    + [(text, math.nan) for text in ("-nan", "NaNQ", "nan(ind)", "NaN(0x1)", "-1.#IND", "1.#QNAN0", "????")],
)
def test_numbers_as_runtimes_print_them(text, value):
    assert repr(transcript.parse_real(text)) == repr(float(value))


@pytest.mark.parametrize(
    ("status", "failure"),
    [
        (0xC0000005, ("crashed", "status 0xC0000005")),
        (0xC0000135, ("stopped", "a DLL was not found. Put its folder on the PATH")),
    ],
)
def test_a_fault_on_windows_is_not_taken_for_a_stop_that_was_allowed(status, failure):
    run = transcript.Run(PROBE.fingerprint, may_stop=True, ending=str(status))
    assert judge.reason_to_skip(PROBE, run) == failure


@pytest.mark.parametrize("text", ["*******", "1,5", "1.5E", "1.5-1", "1_0", "", "banana"])
def test_other_text_is_no_number(text):
    with pytest.raises(ValueError):
        transcript.parse_real(text)


def test_messages_among_the_records_do_no_harm():
    assert (
        verdict(SAMPLE.replace(" @@ real", " ** Licence expires in 3 days\nchecking... @@ real")) == "agree"
    )


def test_output_cut_anywhere_is_not_agreement():
    start, end = SAMPLE.index("@@ library"), SAMPLE.index(" end\n") + len(" end")
    cuts = [*range(start, end - 100, 61), *range(end - 100, end)]
    assert {verdict(SAMPLE[:cut]) for cut in cuts} == {"no output", "incomplete"}
    assert verdict(SAMPLE[:end]) == "agree"


def test_a_lost_line_is_not_agreement():
    lines = SAMPLE[: SAMPLE.index(" end\n") + 5].splitlines(keepends=True)
    needed = [
        i for i, line in enumerate(lines) if re.search("@@ (probe|case|input|real|code|done|exit)", line)
    ]
    assert len(needed) > 100
    assert [i for i in needed if verdict("".join(lines[:i] + lines[i + 1 :])) == "agree"] == []


@pytest.mark.parametrize(
    ("pattern", "replacement", "expected"),
    [
        (PROBE.fingerprint, "0123456789ab", "other inputs"),
        (r"(input a  1  2 +)1", r"\g<1>2", "other inputs"),
        (r"(real packed  2  0 +)\S+", r"\1*********", "incomplete"),
        (r"(real packed  2  0 +)\S+", r"\1NaN", "differ"),
        (r"( @@ real packed  2 .*\n)", r"\1\1", "incomplete"),
        ("exit 0", "exit 3", "stopped"),
        ("exit 0", "exit 134", "crashed"),
    ],
)
def test_changed_output(pattern, replacement, expected):
    assert verdict(re.sub(pattern, replacement, SAMPLE, count=1)) == expected


def test_the_vendor_can_be_the_nearer_side():
    worse = runs(re.sub(r"(real packed  2  0 +)\S+", r"\g<1>0.5000001", our_output(), count=1))[NAME]
    result = judge.judge(PROBE, worse, runs(SAMPLE)[NAME], None)
    assert (result.verdict, result.nearer, result.differences[0].exact) == ("differ", "vendor", 0.5)


def test_a_call_that_should_stop_is_compared_by_how_it_ends():
    def ending(tail):
        return runs(f"@@ format corrshim-probes 1\n@@ probe p f\n@@ last\n{tail} end")["p"]

    ours = ending("@@ exit 1")
    tails = {"@@ exit 1": "agree", "@@ exit 0": "differ", "@@ done\n@@ exit 1": "differ"}
    assert {tail: judge.judge(PROBE, ours, ending(tail), None).verdict for tail in tails} == tails


def test_later_formats_and_repeated_runs_are_refused():
    with pytest.raises(CompareError, match="upgrade"):
        runs(SAMPLE.replace("corrshim-probes 1", "corrshim-probes 2"))
    with pytest.raises(CompareError, match="second run"):
        runs(SAMPLE + SAMPLE)
    with pytest.raises(CompareError, match="version 2"):
        report.vendor_transcripts('{"format": "corrshim-comparison", "version": 2}', "sample")
    whole = (DATA / "version-1.json").read_text()
    for damaged in (whole[:-9], f"// a comment\n{whole}"):
        with pytest.raises(CompareError, match="not a whole report"):
            report.vendor_transcripts(damaged, "sample")


def test_a_file_cut_in_its_heading_is_not_passed_over(tmp_path, capsys):
    (tmp_path / "cut").write_text("@@ format corrshim-probes 1\n@@ note sys")
    assert main(["compare", "--results", str(DATA / "version-1.txt"), str(tmp_path / "cut")]) == 2
    assert "cut is cut short" in capsys.readouterr().err
