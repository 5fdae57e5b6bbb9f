"""The command line of `corrshim scan`. The readers are imported only when it runs."""

import argparse
import gc
import os
import sys

from .._platform import system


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
    output.add_argument(
        "--unconfirmed",
        action="store_true",
        help="also explain where the covered routines may differ from the vendor's",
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
    from .scanner import scan
    from .stubs import called_by_symbol, stubs

    if options.check and options.stubs:
        options.parser.error("argument --check: not allowed with argument --stubs")
    coverage = Coverage()
    paths = system.expand_wildcards(options.paths)
    gc.disable()  # it would walk millions of live objects, again and again
    try:
        program = scan(paths, coverage, include_folders() if options.check else ())
    finally:
        gc.enable()
    check = check_calls(program, coverage, options.ilp64) if options.check else None
    for path, reason in sorted(program.errors.items()):
        print(f"corrshim: {path}: {reason}", file=sys.stderr)

    if options.stubs:
        _print(stubs(program, coverage, options.ilp64))
        return 2 if program.errors else 0
    if options.json:
        _print(report.as_json(program, check))
    else:
        # --check can do nothing with the calls in C and in binaries.
        scopes = (scope for file in program.fortran.values() for scope in file.scopes)
        called_in_fortran = {need.symbol for scope in scopes for need in scope.needs}
        can_check = not called_in_fortran.isdisjoint(called_by_symbol(program, coverage))
        _print(report.as_text(program, check, can_check=can_check, unconfirmed=options.unconfirmed))
    return report.exit_status(program, check)


def _print(text: str) -> None:
    # A file's name need not be valid in the terminal's encoding.
    encoding = sys.stdout.encoding or "utf-8"
    try:
        print(text.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    except OSError as error:
        if not system.is_closed_pipe(error):
            raise
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
