"""Draws from Python and from libraries loaded into it: random_host.py SCENARIO LIBRARY [ILP64_LIBRARY]."""

import ctypes
import os
import sys
import threading
import warnings


def load(path, integer=ctypes.c_int32):
    """The library's RNOPT followed by RNSET, and its DRNUNF."""
    library = ctypes.CDLL(path)
    library.drnunf_.restype = ctypes.c_double

    def start(option, seed):
        library.rnopt_(ctypes.byref(integer(option)))
        library.rnset_(ctypes.byref(integer(seed)))

    return start, library.drnunf_


def python_first(narrow, wide):
    from corrshim import imsl

    imsl.rnset(7)
    print(imsl.drnunf())
    ways = [load(narrow)[1], imsl.drnunf, load(wide, ctypes.c_int64)[1]]
    print(*(draw() for draw in ways * 3))
    imsl.rnopt(9)
    imsl.rnset(7)
    print(*(draw() for draw in ways * 20))


def library_first(path, _):
    start, draw = load(path)
    start(3, 7)
    print(draw())
    from corrshim import imsl

    print(imsl.drnunf(), draw())


def another_install(path, _):
    """As if this Python's package had other kernels than the library."""
    from corrshim._core import stream

    stream._address_in_our_kernels = lambda: 0
    start, draw = load(path)
    start(8, 7)
    print(*(draw() for _ in range(30)))


def fork_beside_a_drawing_thread(path, _):
    import numpy as np

    from corrshim import imsl

    warnings.simplefilter("ignore", DeprecationWarning)
    start, draw = load(path)
    start(8, 7)
    draw()
    enough = threading.Event()

    def keep_drawing():
        while not enough.wait(1e-4):
            imsl.drnnoa(3000, np.empty(3000))

    thread = threading.Thread(target=keep_drawing, daemon=True)
    thread.start()
    for _ in range(5):
        if (child := os.fork()) == 0:
            os._exit(draw() == imsl.drnunf())
        print(os.waitpid(child, 0)[1], flush=True)
    enough.set()
    thread.join()


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
