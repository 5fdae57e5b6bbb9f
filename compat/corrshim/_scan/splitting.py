"""Splits Fortran files into statements, in a second process if they are many, while the first reads them."""

import gc
import marshal
import os
from collections.abc import Iterator

from .facts import ScanError
from .files import read_text
from .statements import Text, split

MANY_FILES = 300
_FILES_PER_MESSAGE = 32

Job = tuple[str, bool]  # a path, and whether its suffix means fixed form


def split_files(jobs: list[Job]) -> Iterator[Text | Exception]:
    done = 0
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else 1
    if len(jobs) >= MANY_FILES and cores > 1:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        try:
            # One is enough, since splitting is under half of the work.
            with ProcessPoolExecutor(1, get_context("spawn"), gc.disable) as pool:
                for result in pool.map(_split_and_pack, jobs, chunksize=_FILES_PER_MESSAGE):
                    yield result if isinstance(result, Exception) else Text(*marshal.loads(result))
                    done += 1
        except (OSError, RuntimeError):
            pass  # no second process is to be had, or it was killed: the rest is done here
    yield from map(_split, jobs[done:])


def _split_and_pack(job: Job) -> bytes | Exception:
    """marshal is several times quicker than pickle here."""
    text = _split(job)
    return text if isinstance(text, Exception) else marshal.dumps(tuple(text), 2)


def _split(job: Job) -> Text | Exception:
    try:
        return split(read_text(job[0]), job[1])
    except (OSError, ScanError) as error:
        return error
