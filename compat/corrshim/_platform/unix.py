"""What any Unix has. That is enough for calls from Python, as on macOS."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from .interface import Linking, Reader, System, UnsupportedError

_MS_ASYNC = 1


class Unix(System):
    pip_builds_kernels = True
    has_one_heap = True
    home_in_environment = "lib/corrshim"
    c_library_files: Sequence[str] = ("libSystem.dylib",)

    @cached_property
    def _libc(self) -> Any:
        return self.host_symbols()

    def c_library(self) -> Any:
        return self._libc

    def is_mapped(self, address: int, size: int) -> bool:
        from ctypes import c_size_t, c_void_p

        before = address % os.sysconf("SC_PAGESIZE")
        return self._libc.msync(c_void_p(address - before), c_size_t(size + before), _MS_ASYNC) == 0

    def is_writable(self, address: int) -> bool:
        raise self._cannot_link()

    def careful_reader(self) -> AbstractContextManager[Reader]:
        return nullcontext(lambda address, size: None)

    def host_symbols(self) -> Any:
        import ctypes

        return ctypes.CDLL(None)

    def libraries_behind(self, module: str) -> list[Any]:
        import ctypes

        return [ctypes.CDLL(module)]  # a search goes on through the libraries that it needs

    def loaded_file(self, name: str) -> Path | None:
        return None

    def processors(self) -> int:
        return os.cpu_count() or 1

    def without_blas_threads(self) -> AbstractContextManager[None]:
        return nullcontext()

    def hold_across_fork(self, lock: Any) -> None:
        os.register_at_fork(before=lock.acquire, after_in_parent=lock.release, after_in_child=lock.release)

    def expand_wildcards(self, arguments: Iterable[str]) -> list[str]:
        return list(arguments)

    def path_from_c(self, name: bytes) -> str:
        return os.fsdecode(name)

    def is_closed_pipe(self, error: OSError) -> bool:
        return isinstance(error, BrokenPipeError)

    def limit_file_size(self, process: int, size: int) -> None:
        """Only Linux can set another process's limits."""

    def kill(self, process: int) -> None:
        import signal

        os.killpg(process, signal.SIGKILL)

    def cache_folder(self) -> Path:
        folder = Path(os.environ.get("XDG_CACHE_HOME", ""))
        return folder if folder.is_absolute() else Path(os.path.expanduser("~/.cache"))

    def can_write(self, folder: Path) -> bool:
        # access() tells root yes whatever the mode says.
        return os.access(folder, os.W_OK) and bool(folder.stat().st_mode & 0o222)

    def lock(self, file: IO[Any]) -> None:
        import fcntl

        fcntl.lockf(file, fcntl.LOCK_EX)

    def replace(self, source: Path, target: Path) -> None:
        os.replace(source, target)

    def remove(self, file: Path) -> None:
        file.unlink(missing_ok=True)

    def split_command(self, text: str) -> list[str]:
        import shlex

        return shlex.split(text)

    def join_command(self, words: Sequence[str]) -> str:
        import shlex

        return shlex.join(words)

    def argument(self, word: str) -> str:
        return word

    def fits_a_command_line(self, path: Path) -> bool:
        return not any(character.isspace() or character in "*?[\"'\\$;&|<>()`#" for character in str(path))

    def command_line(self, words: Iterable[str | Path]) -> str:
        return " ".join(map(str, words))

    def linking(self) -> Linking:
        raise self._cannot_link()

    def _cannot_link(self) -> UnsupportedError:
        import sys

        name = "macOS" if sys.platform == "darwin" else sys.platform
        return UnsupportedError(
            f"C and Fortran programs cannot be linked to corrshim on {name}, since that has not been "
            "tested. Calls from Python work here. To link, use Linux or Windows."
        )
