"""The caller's memory and its allocator."""

import struct
import sys
from collections.abc import Callable
from functools import cache
from typing import Any

import _cffi_backend
import numpy as np

from .._platform import system

_ffi = _cffi_backend.FFI()

# One buffer over the whole address space, so that an address is an offset and a view costs no conversion.
WRITABLE = memoryview(_ffi.buffer(_ffi.cast("char *", 0), sys.maxsize))
READ_ONLY = WRITABLE.toreadonly()
# NumPy takes a buffer that starts at address 0 for no buffer, and would allocate its own.
_FROM_ADDRESS_1 = {True: WRITABLE[1:], False: READ_ONLY[1:]}

_ALWAYS_PLAUSIBLE = 1 << 30


def exists(address: int, size: int) -> bool:
    """False for a huge block that the process does not have, as when a product of sizes is wrong."""
    return size < _ALWAYS_PLAUSIBLE or (address + size < sys.maxsize and system.is_mapped(address, size))


class Heap:
    """The allocator of a C library. Use `heap` to get one."""

    def __init__(self, table: int) -> None:
        from ctypes import CFUNCTYPE, c_size_t, c_ssize_t, c_void_p

        own = [(name, system.c_library()) for name in ("calloc", "realloc", "free")]
        calloc, realloc, free = struct.unpack_from("3q", READ_ONLY, table) if table else own
        self._calloc = CFUNCTYPE(c_void_p, c_size_t, c_size_t)(calloc)
        self._realloc = CFUNCTYPE(c_void_p, c_void_p, c_ssize_t)(realloc)
        self._free = CFUNCTYPE(None, c_void_p)(free)

    def allocate(self, size: int) -> int:
        """A zeroed block that `free` releases."""
        address = self._calloc(max(size, 1), 1) if size < sys.maxsize else None
        if not address:
            raise MemoryError(f"{size} bytes could not be allocated")
        return address

    def allocate_text(self, text: str) -> int:
        capacity = len(encode(text)) + 1
        address = self.allocate(capacity)
        store_text(address, text, capacity)
        return address

    def reallocate(self, address: int, size: int) -> int:
        """0 if there is no room. A size that reads as negative is one that no block can have."""
        return (size >= 0 and self._realloc(address, max(size, 1))) or 0

    def release(self, address: int) -> None:
        self._free(address)


@cache
def heap(table: int = 0) -> Heap:
    """That of the `struct corrshim_heap` at this address, or for 0 that of Python's own C library."""
    return Heap(table)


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


def has_changed(places: list[tuple[int, bytes]]) -> list[bool]:
    """For each address, whether it no longer holds those bytes. All false if the system will not say."""
    known = np.ones(1)
    with system.careful_reader() as read:
        is_readable = read(known.__array_interface__["data"][0], known.nbytes) == known.tobytes()
        return [is_readable and read(address, len(expected)) != expected for address, expected in places]
