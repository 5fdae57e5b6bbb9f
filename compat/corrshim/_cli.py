"""The `corrshim` command. Each subcommand imports what it needs, so that the others start quickly."""

import argparse
import sys
from collections.abc import Sequence

from . import __version__

_FLAGS = {
    "cflags": "flags for compiling C and C++",
    "libs": "flags for linking C and C++",
    "fflags": "flags for compiling Fortran",
    "flibs": "flags for linking a program that holds Fortran",
}


def main(arguments: Sequence[str] | None = None) -> int:
    from ._toolchain.tools import BuildError

    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except BuildError as error:
        print(f"corrshim: {error}", file=sys.stderr)
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="corrshim", description="Correlation routines for programs written against NAG or IMSL."
    )
    parser.add_argument("--version", action="version", version=f"corrshim {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    config = commands.add_parser(
        "config", allow_abbrev=False, help="print compiler flags, building what they name"
    )
    for name, meaning in _FLAGS.items():
        config.add_argument(f"--{name}", action="store_true", help=meaning)
    config.set_defaults(run=_config, parser=config)

    build = commands.add_parser("build", allow_abbrev=False, help="build the library now")
    build.set_defaults(run=_build)
    for command in (config, build):
        command.add_argument("--ilp64", action="store_true", help="for 64-bit INTEGER and Integer")
    return parser


def _config(options: argparse.Namespace) -> int:
    from ._toolchain import flags

    wanted = [make for name, make in flags.KINDS.items() if getattr(options, name)]
    if not wanted:
        options.parser.error(f"give at least one of {', '.join(f'--{name}' for name in _FLAGS)}")
    library = flags.usable_library(options.ilp64)
    print(*dict.fromkeys(flag for make in wanted for flag in make(library)))
    return 0


def _build(options: argparse.Namespace) -> int:
    from ._toolchain import flags, tools

    library = flags.usable_library(options.ilp64, force=True)
    print(f"Headers: {library.headers()}")
    print(f"Library: {library.shared() / 'libcorrshim.so'}")
    try:
        tools.fortran_compiler()
    except tools.BuildError as error:
        print(f"corrshim: only the C part was built: {error}", file=sys.stderr)
    else:
        print(f"Fortran: {library.fortran()}")
    return 0
