"""Finding a routine by its name."""

import sys

from toolchain import run

# The importing thread is held up just after the routine's declaration, with most of its module still to run.
TWO_THREADS = """
import sys, threading, time
from corrshim._registry import DECLARED, find

NAME = "imsls_error_code"
declared = threading.Event()

def hold_up(frame, event, argument):
    if NAME in DECLARED and not declared.is_set():
        declared.set()
        time.sleep(0.2)

threading.settrace(hold_up)
threading.Thread(target=find, args=[NAME]).start()
assert declared.wait(30)
find(NAME)
print(sys.modules["corrshim._imsl.support"].__spec__._initializing)
"""


def test_a_routine_is_not_given_out_while_another_thread_imports_its_module():
    assert run(sys.executable, "-c", TWO_THREADS).clean() == "False\n"
