"""Describes the optional compiled module to setup.py."""

from pathlib import Path

from cffi import FFI

ffi = FFI()
ffi.cdef("int count_pairs(size_t, size_t, const int32_t *, const int32_t *, int64_t *);")
ffi.set_source(
    "corrshim._core._kendall_kernel",
    Path(__file__).with_name("kendall.c").read_text("utf-8"),
    # Without a compiler the install goes on, and NumPy does the counting.
    optional=True,
)
