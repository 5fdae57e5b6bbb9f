"""Run `corrshim scan` in this process, on files that a test writes."""

import contextlib
import io
import json

from corrshim._cli import main


def output(*arguments):
    """The exit status and standard output."""
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n")) as out:
        status = main(["scan", *map(str, arguments)])
    return status, out.buffer.getvalue().decode()


def report(*paths):
    """The JSON report."""
    status, text = output("--json", *paths)
    result = json.loads(text)
    assert result["exit_status"] == status
    return result


def verdicts(*paths):
    """The names found: bare if covered, after - if not, after ? if unknown, after + if BLAS."""
    result = report(*paths)
    assert result["errors"] == []
    marks = {"covered": "", "not covered": "-", "unknown": "?", "blas": "+"}
    found = {marks[finding["status"]] + finding["name"] for finding in result["findings"]}
    assert result["exit_status"] == any(name[0] in "-?" for name in found)
    return found


def write(folder, files):
    """Write each name's text or bytes under the folder, and return the folder."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def fixed(*statements):
    """Fixed-form Fortran, with a line for each statement."""
    return "".join(f"      {statement}\n" for statement in statements)
