"""The caller's memory and the C library's allocator."""

import mmap
import os
import struct
import sys
from collections.abc import Callable
from functools import cache
from typing import Any

import _cffi_backend
import numpy as np

_ffi = _cffi_backend.FFI()

# One buffer over the whole address space, so that an address is an offset and a view costs no conversion.
WRITABLE = memoryview(_ffi.buffer(_ffi.cast("char *", 0), sys.maxsize))
READ_ONLY = WRITABLE.toreadonly()
# NumPy takes a buffer that starts at address 0 for no buffer, and would allocate its own.
_FROM_ADDRESS_1 = {True: WRITABLE[1:], False: READ_ONLY[1:]}

_ALWAYS_PLAUSIBLE = 1 << 30
_MS_ASYNC = 1


@cache
def _libc() -> Any:
    import ctypes

    libc = ctypes.CDLL(None)
    libc.calloc.argtypes, libc.calloc.restype = [ctypes.c_size_t, ctypes.c_size_t], ctypes.c_void_p
    libc.realloc.argtypes, libc.realloc.restype = [ctypes.c_void_p, ctypes.c_ssize_t], ctypes.c_void_p
    libc.free.argtypes, libc.free.restype = [ctypes.c_void_p], None
    libc.msync.argtypes = [ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int]
    return libc


def exists(address: int, size: int) -> bool:
    """False for a huge block that the process does not have, as when a product of sizes is wrong."""
    if size < _ALWAYS_PLAUSIBLE:
        return True
    before = address % mmap.PAGESIZE
    return address + size < sys.maxsize and _libc().msync(address - before, size + before, _MS_ASYNC) == 0


def is_writable(address: int) -> bool:
    """Whether a number at this address, which can be read, can also be written. A Fortran literal cannot.

    The system is asked to store something there, which fails where our own store would fault. Any call with
    an output would do: this one needs no file descriptor, and changes nothing else.
    """
    import ctypes

    place, before = ctypes.c_void_p(address), read("I", address)
    if _libc().getresuid(place, place, place) != 0:
        return False
    store("I", address, before)
    return True


def allocate(size: int) -> int:
    """A zeroed block that `free` releases."""
    address = _libc().calloc(max(size, 1), 1) if size < sys.maxsize else None
    if not address:
        raise MemoryError(f"{size} bytes could not be allocated")
    return address


def reallocate(address: int, size: int) -> int:
    """0 if there is no room. A size that reads as negative is one that no block can have."""
    return (size >= 0 and _libc().realloc(address, max(size, 1))) or 0


def release(address: int) -> None:
    _libc().free(address)


def view(address: int, dtype: Any, writable: bool, shape: tuple[int, ...] = (), strides: Any = None) -> Any:
    return np.ndarray(shape, dtype, _FROM_ADDRESS_1[writable], address - 1, strides)


def procedure(address: int, words: int) -> Callable[..., None]:
    """The C function at this address, which takes so many words and returns nothing. It frees the GIL."""
    return _ffi.cast(f"void (*)({', '.join(['int64_t'] * words)})", address)


def read(layout: str, address: int) -> Any:
    return struct.unpack_from(layout, READ_ONLY, address)[0]


def store(layout: str, address: int, *values: Any) -> None:
    struct.pack_into(layout, WRITABLE, address, *values)


# Latin-1 takes any bytes to text and back unchanged.
def read_text(address: int, length: int | None = None) -> str:
    if length is None:
        return _ffi.string(_ffi.cast("char *", address)).decode("latin-1")
    return str(READ_ONLY[address : address + length], "latin-1")


def encode(text: str) -> bytes:
    return text.encode("latin-1", "backslashreplace")


def store_text(address: int, text: str, capacity: int) -> None:
    data = encode(text)[: capacity - 1] + b"\0"
    WRITABLE[address : address + len(data)] = data


def allocate_text(text: str) -> int:
    capacity = len(encode(text)) + 1
    address = allocate(capacity)
    store_text(address, text, capacity)
    return address


def has_changed(places: list[tuple[int, bytes]]) -> list[bool]:
    """For each address, whether it no longer holds those bytes. All false if the system will not say.

    The memory may have been freed, so the system reads it for us, which cannot fault.
    """

    def differs(address: int, expected: bytes) -> bool:
        try:
            return os.pread(own.fileno(), len(expected), address) != expected
        except OSError:
            return True

    try:
        with open("/proc/self/mem", "rb", buffering=0) as own:
            known = np.ones(1)
            is_readable = not differs(known.__array_interface__["data"][0], known.tobytes())
            return [is_readable and differs(*place) for place in places]
    except OSError:
        return [False] * len(places)
