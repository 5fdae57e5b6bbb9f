"""What the commands meet on Windows: wildcards, drive letters, and pipes in a code page."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stdout

import pytest

from corrshim._cli import main
from decks import SAMPLE
from hosts import ON_WINDOWS, only_on_windows
from scanning import fixed, report, verdicts, write

SOURCES = {
    "my src/a.f": fixed("CALL G02BAF", "END"),
    "my src/B.F": fixed("CALL D01AJF", "END"),
    "my src/c.f90": "call other\nend\n",
    "[old]/a.f": fixed("CALL DCORVC", "END"),
}


@pytest.fixture(autouse=True)
def in_a_folder_of_sources(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, SOURCES))


def in_code_page(*arguments):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)) as out:
        return main(arguments), out.buffer.getvalue()


@only_on_windows("elsewhere the shell expands wildcards")
def test_scan_expands_wildcards(tmp_path):
    assert verdicts(r"my src\*.f") == verdicts(f"{tmp_path}/my src\\?.f") == {"G02BAF", "-D01AJF"}
    assert verdicts(r"[old]\*.f") == {"DCORVC"}
    assert verdicts(r"*\a.f") == {"G02BAF", "DCORVC"}


def test_a_pattern_that_is_left_over_is_an_error():
    pattern = "my src/*.for" if ON_WINDOWS else "my src/*.f"
    assert [error["file"] for error in report("[old]", pattern)["errors"]] == [pattern]


@only_on_windows("elsewhere these are other names")
def test_a_file_is_read_once_however_it_is_spelt(tmp_path):
    assert report(r"my src\a.f", "MY SRC/A.F", tmp_path / "my src" / "a.f")["files_read"] == 1


@only_on_windows("elsewhere the shell expands wildcards")
def test_deck_takes_a_patterns_files_in_order(tmp_path):
    write(tmp_path, {"deck1": SAMPLE, "deck2": "1 2 3\n", "deck3": "4 4 5\n"})
    assert in_code_page("deck", "deck?") == (0, in_code_page("deck", "deck1", "deck2", "deck3")[1])


def test_files_without_a_number_of_their_own_are_all_read(monkeypatch):
    real = os.stat
    monkeypatch.setattr(os, "stat", lambda *given, **options: _without_number(real(*given, **options)))
    assert verdicts("my src") == {"G02BAF", "-D01AJF", "?OTHER"}


def _without_number(status):
    return os.stat_result((status.st_mode, 0, *status[2:]))


def test_a_name_that_the_code_page_lacks_is_printed(tmp_path):
    write(tmp_path, {"Σ.f": SOURCES["[old]/a.f"]})
    status, text = in_code_page("scan", "Σ.f")
    assert (status, rb"\u03a3.f:1" in text) == (0, True)


def test_probes_are_written_for_a_posix_shell(tmp_path):
    status, text = in_code_page(
        "compare", "--write", os.path.join("Σ", "my kit"), "--only", "nag-fortran/g02baf"
    )
    assert (status, b"sh '?/my kit/run.sh' LIBRARY" in text) == (0, True)
    files = {path.name: path.read_bytes() for path in (tmp_path / "Σ").rglob("*") if path.is_file()}
    assert files.keys() == {"run.sh", "list", "g02baf.f"}
    assert b"\r" not in b"".join(files.values())


@only_on_windows("it is there that a closed pipe is an invalid argument")
def test_scan_is_quiet_if_nobody_reads():
    command = [sys.executable, "-m", "corrshim", "scan", "[old]"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 0)
