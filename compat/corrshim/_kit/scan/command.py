"""The arguments of `corrshim scan`. The readers are imported only when it runs."""

import argparse
import gc
import os
import sys


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exit status: 0 if all is covered and nothing is unknown, 1 if not, 2 after an error."
    parser.add_argument(
        "paths", metavar="PATH", nargs="+", help="Fortran, C, C++, objects, libraries, executables or folders"
    )
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the report as JSON")
    output.add_argument(
        "--stubs", action="store_true", help="print Fortran with which a compiler can check the calls"
    )
    parser.add_argument("--ilp64", action="store_true", help="write the stubs for 64-bit INTEGER")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    from . import report
    from .coverage import Coverage
    from .stubs import stubs
    from .verdict import scan

    coverage = Coverage()
    gc.disable()  # it would walk millions of live objects, again and again
    try:
        facts = scan(options.paths, coverage)
    finally:
        gc.enable()
    status = report.exit_status(facts)
    for path, reason in sorted(facts.errors.items()):
        print(f"corrshim: {path}: {reason}", file=sys.stderr)
    if options.stubs:
        text, status = stubs(facts, coverage, options.ilp64), 2 * bool(facts.errors)
    else:
        text = report.as_json(facts) if options.json else report.as_text(facts)
    # A file's name need not be valid in the terminal's encoding.
    encoding = sys.stdout.encoding
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status
