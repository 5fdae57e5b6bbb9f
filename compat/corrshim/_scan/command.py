"""The arguments of `corrshim scan`. The readers are imported only when it runs."""

import argparse
import gc
import os
import sys


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exit status: 0 if all is covered and nothing is unknown; 1 if not, or if --check finds a mismatch; "
        "2 after an error, or if a call could not be checked."
    )
    parser.add_argument(
        "paths", metavar="PATH", nargs="+", help="Fortran, C, C++, objects, libraries, executables or folders"
    )
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print the report as JSON")
    output.add_argument(
        "--stubs", action="store_true", help="print Fortran with which a compiler can check the calls"
    )
    parser.add_argument(
        "--check", action="store_true", help="check the Fortran 77 calls' arguments, with gfortran and FFLAGS"
    )
    parser.add_argument("--ilp64", action="store_true", help="check, or write the stubs, for 64-bit INTEGER")
    parser.set_defaults(run=_run, parser=parser)


def _run(options: argparse.Namespace) -> int:
    from . import report
    from .check import check_calls, include_folders
    from .coverage import Coverage
    from .stubs import called_by_symbol, stubs
    from .verdict import scan

    if options.check and options.stubs:
        options.parser.error("argument --check: not allowed with argument --stubs")
    coverage = Coverage()
    gc.disable()  # it would walk millions of live objects, again and again
    try:
        facts = scan(options.paths, coverage, include_folders() if options.check else ())
    finally:
        gc.enable()
    check = check_calls(facts, coverage, options.ilp64) if options.check else None
    status = report.exit_status(facts, check)
    for path, reason in sorted(facts.errors.items()):
        print(f"corrshim: {path}: {reason}", file=sys.stderr)
    if options.stubs:
        text, status = stubs(facts, coverage, options.ilp64), 2 * bool(facts.errors)
    elif options.json:
        text = report.as_json(facts, check)
    else:
        called = {
            symbol
            for source in facts.fortran.values()
            for scope in source.scopes
            for symbol, *_ in scope.needs
        }
        text = report.as_text(facts, check, bool(called & called_by_symbol(facts, coverage).keys()))
    # A file's name need not be valid in the terminal's encoding.
    encoding = sys.stdout.encoding
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status
