"""All that depends on the operating system. The rest of the package asks `system`, and never which one it is.

`interface.py` says what a system must offer. Its twin in C is capi/src/system.h.
"""

import sys

from .interface import System

system: System
if sys.platform == "win32":
    from .windows import Windows

    system = Windows()
elif sys.platform == "linux":
    from .linux import Linux

    system = Linux()
else:
    from .unix import Unix

    system = Unix()
