"""For whatever builds the kernels: the flags that they need, and their declarations for cffi."""

import zlib
from pathlib import Path

from cffi import FFI

_DECLARATIONS = Path(__file__).with_name("from_python.h").read_text("utf-8")
_CHECKSUM = zlib.crc32(_DECLARATIONS.encode())

FLAGS = [
    *("-std=gnu11", "-O3", "-fvisibility=hidden", f"-DINTERFACE_CHECKSUM={_CHECKSUM}u"),
    # Each operation rounds as it is written, as in NumPy. Traps are off and errno is saved during a call.
    *("-fno-fast-math", "-ffp-contract=off", "-fno-trapping-math", "-fno-math-errno"),
]

ffi = FFI()
ffi.cdef(f"{_DECLARATIONS}\n#define INTERFACE_CHECKSUM {_CHECKSUM}\n")
ffi.set_source("corrshim._core._kernel_interface", None)
