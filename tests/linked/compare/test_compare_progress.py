"""The line of progress that `corrshim compare` keeps on a terminal, and nowhere else."""

import contextlib
import json
import os
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import toolchain
from corrshim._cli import main
from corrshim._compare.progress import Progress
from hosts import not_on_windows

pytestmark = not_on_windows("it has no pseudo-terminals")

SAMPLE = Path(__file__).parent / "compare_data" / "version-1.txt"


def on_terminal(action, columns=80, term="xterm"):
    """What the action returns, and all that it sends to a terminal on standard error."""
    import fcntl
    import struct
    import termios

    def read():
        sent = b""
        with contextlib.suppress(OSError):  # Linux's way to say that the other end is closed
            while part := os.read(screen, 4096):
                sent += part
        return sent.decode()

    screen, line = os.openpty()
    fcntl.ioctl(line, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    with ThreadPoolExecutor(1) as pool, pytest.MonkeyPatch.context() as patch:
        patch.setenv("TERM", term)
        reading = pool.submit(read)
        with open(line, "w") as stderr, contextlib.redirect_stderr(stderr):
            result = action()
    os.close(screen)
    return result, reading.result()


def states(sent):
    """What one line of a screen shows after each rewriting."""
    line, shown = "", []
    for text in filter(None, sent.split("\r")):
        line = text + line[len(text) :]
        shown.append(line.rstrip())
    return shown


def count_to(total):
    with Progress("Counting", total) as progress:
        for _ in range(total):
            progress.advance()


def test_a_terminal_sees_each_phase_and_the_results_are_the_same(capfd, tmp_path):
    toolchain.compiler(toolchain.FORTRAN)

    def compare():
        only = ["--only", "nag-fortran/g02bwf", "--report", str(tmp_path / "report")]
        status = main(["compare", "--results", str(SAMPLE), *only])
        return status, *capfd.readouterr(), json.loads((tmp_path / "report").read_text())["probes"]

    status, out, err, probes = compare()
    assert (status, err) == (0, "")
    result, sent = on_terminal(compare)
    assert result == (0, out, "", probes)
    assert states(sent) == [
        "Building corrshim's library...",
        "",
        "Running corrshim's probes 0/1 [                    ]",
        "Running corrshim's probes 1/1 [####################]",
        "",
        "Comparing the answers 0/1 [                    ]",
        "Comparing the answers 1/1 [####################]",
        "",
    ]


def test_the_line_is_cleared_before_an_error(tmp_path):
    arguments = ["--nag-fortran=-lm", f"--vendor-fc={tmp_path / 'absent'}", "--only", "nag-fortran/g02bwf"]
    status, sent = on_terminal(lambda: main(["compare", *arguments]))
    first, cleared, message, _ = states(sent)
    assert (status, first, cleared) == (2, "Running the vendor's probes 0/1 [                    ]", "")
    assert re.match(r"corrshim: .*absent could not be run", message)


@pytest.mark.parametrize(
    ("columns", "halfway"),
    [
        (80, "Counting  5/10 [##########          ]"),
        (0, "Counting  5/10 [##########          ]"),
        (30, "Counting  5/10"),
        (10, " 5/10"),
    ],
)
def test_the_line_never_wraps(columns, halfway):
    _, sent = on_terminal(lambda: count_to(10), columns)
    assert (states(sent)[5], states(sent)[-1]) == (halfway, "")
    assert max(map(len, sent.split("\r"))) < (columns or 80)
    assert sent.endswith("\r")


def test_a_dumb_terminal_is_sent_nothing():
    assert on_terminal(lambda: count_to(3), term="dumb")[1] == ""


def test_the_work_goes_on_without_standard_error(monkeypatch, capfd):
    monkeypatch.setattr(sys, "stderr", None)
    count_to(3)
    assert capfd.readouterr() == ("", "")


def test_the_work_goes_on_when_the_terminal_has_gone(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, line = os.openpty()
    with open(line, "w") as stderr, contextlib.redirect_stderr(stderr), Progress("Counting", 2) as progress:
        assert b"0/2" in os.read(screen, 100)
        os.close(screen)
        progress.advance()
