"""What Linux has beyond any Unix, and a guest in a linked program needs."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress

from .interface import Linking, Reader
from .unix import Unix


class Linux(Unix):
    c_library_files = ("libm.so.6",)  # a search goes on into the C library itself

    def is_writable(self, address: int) -> bool:
        """The system is asked to store something there, which fails where our own store would fault.

        Any call with an output would do: this one needs no file descriptor, and changes nothing else.
        """
        import ctypes

        place, before = ctypes.c_void_p(address), ctypes.string_at(address, 4)
        if self._libc.getresuid(place, place, place) != 0:
            return False
        ctypes.memmove(place, before, 4)
        return True

    @contextmanager
    def careful_reader(self) -> Iterator[Reader]:
        def read(address: int, size: int) -> bytes | None:
            try:
                return os.pread(own.fileno(), size, address) if own else None
            except OSError:
                return None

        own = None
        with ExitStack() as files:
            with suppress(OSError):
                own = files.enter_context(open("/proc/self/mem", "rb", buffering=0))
            yield read

    def processors(self) -> int:
        return len(os.sched_getaffinity(0))

    @contextmanager
    def without_blas_threads(self) -> Iterator[None]:
        """Confine this thread, since OpenBLAS starts a thread for each processor that its loader may use."""
        allowed = os.sched_getaffinity(0)
        # Any but the one that we are on would be the same for all the processes of a job.
        with suppress(OSError):
            os.sched_setaffinity(0, {self._libc.sched_getcpu()} & allowed or {min(allowed)})
        try:
            yield
        finally:
            with suppress(OSError):
                os.sched_setaffinity(0, allowed)

    def blas_kept_apart(self, package: str) -> AbstractContextManager[None]:
        from .linux_blas import kept_apart

        return kept_apart(package)

    def limit_file_size(self, process: int, size: int) -> None:
        import resource

        with suppress(OSError, ValueError):
            resource.prlimit(process, resource.RLIMIT_FSIZE, (size, size))

    def linking(self) -> Linking:
        from .linux_linking import LinuxLinking

        return LinuxLinking()
