"""Files in, reports out, and the exit status."""

import io
import os
import sys
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain

import numpy as np

from .._platform import system
from . import DeckError
from .deck import Reader
from .report import Totals, reason_for_nan, report

# What a shell reports for a program that SIGPIPE has ended.
_CLOSED_PIPE = 141


def run(paths: Sequence[str], sequence_field: bool | None, comma: str | None) -> int:
    """Print a report after each file, on all the rows so far, and return the exit status.

    `paths` are the deck and then its sub-decks. The other two are the command's options, or None.
    """
    reader = Reader(sequence_field, comma)
    totals = None
    for index, path in enumerate(system.expand_wildcards(paths)):
        name = "standard input" if path == "-" else path
        warn = partial(_say, f"warning: {name}")
        try:
            with np.errstate(all="ignore"), _opened(path) as stream:
                for block in reader.blocks(stream, warn):
                    if totals is None:
                        totals = Totals(block)
                    else:
                        totals.add(block)
                assert totals is not None
                if reason := reason_for_nan(totals):
                    warn(reason)
                if status := _write(chain(["\n"] if index else [], report(totals))):
                    return status
        except (DeckError, OSError) as error:
            _say(name, getattr(error, "strerror", None) or str(error))
            return 1
        except MemoryError:
            _say(name, f"there is not enough memory for {reader.variables:,} variables")
            return 1
    return 0


def _opened(path: str) -> io.BufferedReader:
    if path != "-" and os.path.isdir(path):  # Windows would say that permission is denied
        raise IsADirectoryError("Is a directory")
    return open(0, "rb", closefd=False) if path == "-" else open(path, "rb")


def _write(text: Iterable[str]) -> int:
    """Write to standard output. Returns 0, or the exit status for the failure."""
    if sys.stdout is None:
        _say("cannot write the report", "standard output is closed")
        return 1
    try:
        sys.stdout.writelines(text)
        sys.stdout.flush()
    except OSError as error:
        # Python would try the flush again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if system.is_closed_pipe(error):
            return _CLOSED_PIPE
        _say("cannot write the report", error.strerror or str(error))
        return 1
    return 0


def _say(subject: str, message: str) -> None:
    print(f"corrshim: {subject}: {message}", file=sys.stderr)
