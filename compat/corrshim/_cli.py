"""The `corrshim` command. Each subcommand imports what it needs, so that the others start quickly."""

import argparse
import codecs
import io
import sys
from collections.abc import Sequence

from . import __version__
from ._platform import system

_FLAGS = {
    "cflags": "flags for compiling C and C++",
    "libs": "flags for linking C and C++",
    "fflags": "flags for compiling Fortran",
    "flibs": "flags for linking a program that holds Fortran",
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, by default the process's own, and return the exit status."""
    from ._build.tools import BuildError
    from ._platform.interface import UnsupportedError

    # A path may have letters that the output's encoding lacks, as in a pipe on Windows.
    out, of_paths = sys.stdout, codecs.lookup(sys.getfilesystemencoding())
    if isinstance(out, io.TextIOWrapper) and (
        out.errors == "strict" or codecs.lookup(out.encoding) != of_paths
    ):
        out.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        return int(options.run(options))
    except (BuildError, UnsupportedError) as error:
        print(f"corrshim: {error}", file=sys.stderr)
        return 1


def _parser() -> argparse.ArgumentParser:
    """Each subcommand sets `run` to the function that takes the options and returns the exit status."""
    from ._compare.options import add_command as add_compare
    from ._scan.command import add_arguments as add_scan_arguments

    parser = argparse.ArgumentParser(
        prog="corrshim", description="Correlation routines for programs written against NAG or IMSL."
    )
    parser.add_argument("--version", action="version", version=f"corrshim {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")
    _add_build_commands(commands)
    _add_deck(commands)
    add_scan_arguments(
        commands.add_parser("scan", allow_abbrev=False, help="say whether a program's routines are covered")
    )
    add_compare(commands)
    return parser


def _add_build_commands(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    config = commands.add_parser(
        "config", allow_abbrev=False, help="print compiler flags, building what they name"
    )
    for name, meaning in _FLAGS.items():
        config.add_argument(f"--{name}", action="store_true", help=meaning)
    config.add_argument(
        "--beside-vendor", action="store_true", help="leave all but correlation to a vendor's library"
    )
    config.set_defaults(run=_config, parser=config)

    build = commands.add_parser("build", allow_abbrev=False, help="build the library now")
    build.add_argument(
        "--prefix", metavar="DIR", help="install both widths there, for Make, pkg-config and CMake"
    )
    build.set_defaults(run=_build)

    doctor = commands.add_parser(
        "doctor", allow_abbrev=False, help="try a C and a Fortran program, and say what to mend"
    )
    doctor.set_defaults(run=_doctor)
    for command in (config, build, doctor):
        command.add_argument("--ilp64", action="store_true", help="for 64-bit INTEGER and Integer")


def _config(options: argparse.Namespace) -> int:
    from ._build import flags, fortran_compiler

    wanted = [make for name, make in flags.KINDS.items() if getattr(options, name)]
    if not wanted:
        options.parser.error(f"give at least one of {', '.join(f'--{name}' for name in _FLAGS)}")
    library = flags.usable_library(options.ilp64, beside_vendor=options.beside_vendor)
    print(system.command_line(dict.fromkeys(flag for make in wanted for flag in make(library))))
    if options.fflags or options.flibs:
        _warn(flags.fortran_warning(library))
    if options.libs and not options.flibs:
        _warn(fortran_compiler.warning_for_c_flags(options.ilp64))
    return 0


def _build(options: argparse.Namespace) -> int:
    from ._build import flags, tools

    if options.prefix is not None:
        return _install(options.prefix)
    library = flags.usable_library(options.ilp64, force=True)
    print(f"Headers: {library.headers()}")
    print(f"Library: {library.shared() / system.linking().library}")
    try:
        tools.fortran_compiler()
    except tools.BuildError as error:
        print(f"corrshim: only the C part was built: {error}", file=sys.stderr)
    else:
        print(f"Fortran: {library.fortran()}")
        _warn(flags.fortran_warning(library))
    return 0


def _install(folder: str) -> int:
    from ._build.flags import fortran_warning
    from ._build.places import Variant
    from ._build.prefix import checked_prefix, install

    prefix = checked_prefix(folder)
    if omission := install(prefix):
        print(f"corrshim: only the C part was built: {omission}", file=sys.stderr)
    else:
        _warn(fortran_warning(Variant(prefix)))
    for bits in (32, 64):
        width = Variant(prefix, ilp64=bits == 64)
        words = [f"-I{width.headers()}", f"-L{width.shared()}", *system.linking().program_flags]
        print(f"{bits}-bit integers: {system.command_line(words)}")
    print(f"pkg-config: PKG_CONFIG_PATH={prefix / 'lib/pkgconfig'}")
    print(f"CMake: -DCMAKE_PREFIX_PATH={prefix}")
    return 0


def _warn(warning: str | None) -> None:
    if warning:
        print(f"corrshim: warning: {warning}", file=sys.stderr)


def _doctor(options: argparse.Namespace) -> int:
    from ._build.doctor import run

    return run(options.ilp64)


def _add_deck(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    deck = commands.add_parser("deck", allow_abbrev=False, help="report the correlations of an IBM 1620 deck")
    deck.add_argument("file", metavar="FILE", help="J, then the values row by row; - is standard input")
    deck.add_argument(
        "subdecks", metavar="SUBDECK", nargs="*", default=[], help="more rows, reported with all before them"
    )
    deck.add_argument(
        "--sequence-field",
        action=argparse.BooleanOptionalAction,
        help="ignore columns 73-80, or read them as data (default: tell from each file)",
    )
    deck.add_argument(
        "--comma",
        choices=["separator", "decimal", "thousands"],
        help="what a comma means (default: a separator, unless that is in doubt)",
    )
    deck.set_defaults(run=_deck)


def _deck(options: argparse.Namespace) -> int:
    from ._ibm1620.command import run

    return run([options.file, *options.subdecks], options.sequence_field, options.comma)
