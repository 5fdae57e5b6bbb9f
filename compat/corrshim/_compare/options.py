"""The subcommand's arguments. Every `corrshim` command imports this, so it imports little."""

import argparse
from collections.abc import Callable

from .._platform import system
from . import LIBRARIES


def add_command(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Add `compare` to the subcommands of `corrshim`."""
    parser = commands.add_parser(
        "compare",
        allow_abbrev=False,
        help="compare corrshim's answers with those of your NAG or IMSL library",
        epilog='Join flags to their option with =, as in --nag-fortran="-L/opt/nag/lib -lnag". '
        "The exit status is 0 if all probes agree, 1 if not or if some could not be compared, 2 on an error.",
    )
    add = parser.add_argument
    for name, title in LIBRARIES.items():
        add(f"--{name}", metavar="FLAGS", type=_words, action="extend", help=f"flags to build with {title}")
    add("--vendor-cc", metavar="COMMAND", type=_words, help="the vendor side's C compiler (default: CC)")
    add("--vendor-fc", metavar="COMMAND", type=_words, help="and its Fortran compiler (default: FC)")
    add("--write", metavar="DIR", help="only write out the probes, with a script that runs them")
    add("--results", metavar="FILE", nargs="+", action="extend", help="the script's output, or a report")
    add("--report", metavar="FILE", help="write every value and verdict to this file, as JSON")
    add("--list", action="store_true", help="only list the probes")
    add(
        "--only",
        metavar="NAME",
        nargs="+",
        action="extend",
        help="probes, choices, libraries, or names from scan",
    )
    add("--e-names", action="store_true", help="also NAG's single-precision routines, such as G02BAE")
    add("--ilp64", action="store_true", help="corrshim's side has 64-bit INTEGER and Integer")
    add(
        "--tolerance",
        metavar="X",
        type=_positive_below(1),
        help="the largest difference that counts as agreement",
    )
    add(
        "--timeout",
        metavar="SECONDS",
        type=_positive_below(86400),
        default=20,
        help="for each run (default: 20)",
    )
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> int:
    from .command import run

    return run(options)


def _words(text: str) -> list[str]:
    """Split an argument as a shell would, but expand nothing."""
    try:
        return system.split_command(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"cannot be split into words: {error}") from None


def _positive_below(limit: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not 0 < float(text) < limit:
            raise argparse.ArgumentTypeError(f"must be above 0 and below {limit}")
        return float(text)

    return number
