"""Loads the library into a running Python: python_host.py LIBRARY SCENARIO [ARGUMENTS]."""

import builtins
import ctypes
import os
import sys
import threading
import warnings


def correlate(library):
    r = (ctypes.c_double * 3)(4e200, 3, 9e-200)  # too far out for a kernel, so Python is entered
    ifail = ctypes.c_int(1)
    library.g02bwf_(ctypes.byref(ctypes.c_int(2)), r, ctypes.byref(ifail))
    return ifail.value, round(r[1], 15)


def plain(path):
    print(*correlate(ctypes.CDLL(path)))


def holding_the_interpreter_lock(path):
    print(*correlate(ctypes.PyDLL(path)))


def after_importing_corrshim(path):
    from corrshim import nag

    nag.x04aaf(0, 0)
    plain(path)


def settings_unchanged(path):
    import numpy as np

    def settings():
        return np.geterr(), sys.getdlopenflags(), os.sched_getaffinity(0), [*sys.path], [*warnings.filters]

    np.seterr(all="raise")
    before = settings()
    plain(path)
    assert settings() == before


def fork_beside_a_caller(path):
    warnings.simplefilter("ignore", DeprecationWarning)
    library = ctypes.CDLL(path)
    expected = correlate(library)
    enough = threading.Event()

    def keep_calling():
        while not enough.is_set():
            correlate(library)

    thread = threading.Thread(target=keep_calling, daemon=True)
    thread.start()
    for _ in range(5):
        if (child := os.fork()) == 0:
            os._exit(correlate(library) != expected)
        assert os.waitpid(child, 0) == (child, 0)
    enough.set()
    thread.join()
    print(*expected)


def raising(path, exception, folder):
    """Raise an exception from the first function under that folder that a call enters."""

    def interrupt(frame, event, _):
        if event == "call" and f"{os.sep}{folder}{os.sep}" in frame.f_code.co_filename:
            raise getattr(builtins, exception)

    library = ctypes.CDLL(path)
    correlate(library)
    sys.setprofile(interrupt)
    print(*correlate(library))


if __name__ == "__main__":
    globals()[sys.argv[2]](sys.argv[1], *sys.argv[3:])
