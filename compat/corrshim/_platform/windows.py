"""64-bit Windows. mypy reads this only under `--platform win32`."""

from __future__ import annotations

import ctypes
import errno
import os
import re
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from ctypes import byref, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import IO, Any

from .interface import Linking, Reader, System, UnsupportedError

assert sys.platform == "win32"

# A copy of our own, since the types that are set on its functions would bind other users of ctypes.
_kernel32 = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel32.GetModuleHandleW.restype = c_void_p
_THIS_PROCESS = c_void_p(-1)
_COMMITTED = 0x1000
_WRITABLE = 0x04 | 0x08 | 0x40 | 0x80  # plain or copied on write, and each of those executable
_EXCLUSIVE = 2
_PATIENCE_SECONDS = 3
_LONGEST_TEXT = 32768
# Those of conda's NumPy. A wheel's has a name of its own, in a folder beside the package.
_BLAS_FILES = ("mkl_rt.3.dll", "mkl_rt.2.dll", "openblas.dll", "libblas.dll")
# A word that is an absolute path, alone or after -I or -L.
_PATH = re.compile(r"(-[IL]|)((?:[A-Za-z]:[\\/]|[\\/]{2}).*)")
_NEEDS_NO_QUOTES = re.compile(r"[\w~:/.,+=@-]*", re.ASCII)


class _Region(ctypes.Structure):
    """MEMORY_BASIC_INFORMATION"""

    _fields_ = (
        ("start", c_size_t),
        ("allocation", c_size_t * 2),
        ("size", c_size_t),
        ("state", c_uint32),
        ("protection", c_uint32),
        ("type", c_uint32),
    )


class Windows(System):
    pip_builds_kernels = False  # it would look for Microsoft's compiler
    has_one_heap = False
    home_in_environment = "share/corrshim"  # "lib" is where Python's modules are
    compilers_advice = "Install MinGW-w64's 64-bit gcc and gfortran, and put their folder on your PATH."
    python_advice = "Install Python again, with its headers, from python.org."
    temporary_variable = "TMP"
    program_suffix = ".exe"
    c_library_files = ("ucrtbase", "msvcrt")

    def c_library(self) -> Any:
        return ctypes.CDLL("ucrtbase")

    def is_mapped(self, address: int, size: int) -> bool:
        end = address + size
        while address < end and (region := _region(address)).state == _COMMITTED:
            address = region.start + region.size
        return address >= end

    def is_writable(self, address: int) -> bool:
        return bool(_region(address).protection & _WRITABLE)

    def careful_reader(self) -> AbstractContextManager[Reader]:
        def read(address: int, size: int) -> bytes | None:
            copy = ctypes.create_string_buffer(size)
            done = _kernel32.ReadProcessMemory(_THIS_PROCESS, c_void_p(address), copy, c_size_t(size), None)
            return copy.raw if done else None

        return nullcontext(read)

    def host_symbols(self) -> Any:
        return None  # a DLL names the DLL that each of its imports comes from

    def libraries_behind(self, module: str) -> list[Any]:
        package = Path(module).parents[1]
        in_wheel = [*package.with_suffix(".libs").glob("*blas*.dll"), *package.glob(".libs/*blas*.dll")]
        names = [path.name for path in in_wheel] or _BLAS_FILES
        return [ctypes.CDLL(str(path)) for path in map(self.loaded_file, names) if path]

    def loaded_file(self, name: str) -> Path | None:
        handle = _kernel32.GetModuleHandleW(name)
        return file_of(handle) if handle else None

    def processors(self) -> int:
        allowed, present = c_size_t(), c_size_t()
        _kernel32.GetProcessAffinityMask(_THIS_PROCESS, byref(allowed), byref(present))
        return allowed.value.bit_count() or os.cpu_count() or 1

    @contextmanager
    def without_blas_threads(self) -> Iterator[None]:
        """OpenBLAS reads the system's copy of the environment. That of the host's C library stays."""
        name, text = "OPENBLAS_NUM_THREADS", ctypes.create_unicode_buffer(_LONGEST_TEXT)
        before = text.value if _kernel32.GetEnvironmentVariableW(name, text, len(text)) else None
        _kernel32.SetEnvironmentVariableW(name, "1")
        try:
            yield
        finally:
            _kernel32.SetEnvironmentVariableW(name, before)

    @contextmanager
    def blas_kept_apart(self, package: str) -> Iterator[None]:
        """No call can go astray here. But the Fortran runtime in a BLAS makes the standard streams binary."""
        import msvcrt

        if not os.path.isdir(f"{package}.libs"):
            _load_openmp_of_conda()
        modes = {}
        for descriptor in (1, 2):
            with suppress(OSError):
                modes[descriptor] = msvcrt.setmode(descriptor, os.O_BINARY)
                msvcrt.setmode(descriptor, modes[descriptor])
        try:
            yield
        finally:
            for descriptor, mode in modes.items():
                msvcrt.setmode(descriptor, mode)

    def hold_across_fork(self, lock: Any) -> None:
        """There is no fork."""

    def expand_wildcards(self, arguments: Iterable[str]) -> list[str]:
        """Brackets are ordinary letters here. A pattern that matches nothing stays, to be reported."""
        import glob

        def paths(word: str) -> list[str]:
            return sorted(glob.glob(word.replace("[", "[[]"))) if "*" in word or "?" in word else []

        return [path for word in arguments for path in paths(word) or [word]]

    def path_from_c(self, name: bytes) -> str:
        return name.decode("mbcs", "replace")

    def is_closed_pipe(self, error: OSError) -> bool:
        return error.errno in (errno.EPIPE, errno.EINVAL)

    def limit_file_size(self, process: int, size: int) -> None:
        """There is no such limit."""

    def kill(self, process: int) -> None:
        import signal
        import subprocess

        with suppress(OSError):
            subprocess.run(["taskkill", "/f", "/t", "/pid", str(process)], capture_output=True, check=False)
        with suppress(OSError):  # it has usually ended by now
            os.kill(process, signal.SIGTERM)

    def cache_folder(self) -> Path:
        return Path(os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/AppData/Local"))

    def can_write(self, folder: Path) -> bool:
        """By trying, since `os.access` does not read a folder's permissions."""
        try:
            os.close(os.open(folder / f"corrshim-{os.urandom(8).hex()}", os.O_CREAT | os.O_TEMPORARY))
        except OSError:
            return False
        return True

    def lock(self, file: IO[Any]) -> None:
        import msvcrt

        from_start = ctypes.create_string_buffer(32)  # OVERLAPPED
        handle = c_void_p(msvcrt.get_osfhandle(file.fileno()))
        if not _kernel32.LockFileEx(handle, _EXCLUSIVE, 0, 1, 0, from_start):
            raise ctypes.WinError(ctypes.get_last_error())

    def replace(self, source: Path, target: Path) -> None:
        if target.suffix == ".dll":
            self.remove(target)
        for _ in range(_PATIENCE_SECONDS * 10):  # a virus scanner holds each new file for a moment
            with suppress(PermissionError):
                return os.replace(source, target)
            time.sleep(0.1)
        os.replace(source, target)

    def remove(self, file: Path) -> None:
        """A DLL that is in use cannot be deleted, but can be renamed. A later build deletes it."""
        for earlier in file.parent.glob("corrshim-*.in-use"):
            with suppress(OSError):
                earlier.unlink()
        try:
            file.unlink(missing_ok=True)
        except PermissionError:
            file.rename(file.with_name(f"corrshim-{os.urandom(8).hex()}.in-use"))

    def split_command(self, text: str) -> list[str]:
        """Backslashes are kept, and a program's path needs no quotes for its blanks."""
        if text.count('"') % 2:
            raise ValueError("No closing quotation")
        words = list(re.finditer(r'(?:"[^"]*"|[^\s"])+', text))
        for count, last in enumerate(words, 1):
            program = text[: last.end()].strip()
            if _PATH.fullmatch(program) and any(os.path.isfile(program + ending) for ending in ("", ".exe")):
                return [program, *(word[0].replace('"', "") for word in words[count:])]
        return [word[0].replace('"', "") for word in words]

    def join_command(self, words: Sequence[str]) -> str:
        import subprocess

        return subprocess.list2cmdline(words)

    def argument(self, word: str) -> str:
        """MinGW's tools get their arguments in a code page, which may lack a path's letters."""
        path = None if word.isascii() else _PATH.fullmatch(word)
        return path[1] + _short(path[2]) if path else word

    def fits_a_command_line(self, path: Path) -> bool:
        return True

    def command_line(self, words: Iterable[str | Path]) -> str:
        """Short names and forward slashes suit every shell. Quotes are for a disk that has no short names."""

        def spelt(word: str) -> str:
            if path := _PATH.fullmatch(word):
                word = path[1] + _short(path[2]).replace("\\", "/")
            return word if _NEEDS_NO_QUOTES.fullmatch(word) else f'"{word}"'

        return " ".join(spelt(str(word)) for word in words)

    def linking(self) -> Linking:
        import sysconfig

        from .windows_linking import WindowsLinking

        if sysconfig.get_platform() != "win-amd64":
            raise UnsupportedError(
                "programs can be linked only with a Python for x86-64 from python.org, conda or the like, "
                f"and this one is for {sysconfig.get_platform()}."
            )
        return WindowsLinking(file_of(sys.dllhandle))


def file_of(library: int) -> Path:
    text = ctypes.create_unicode_buffer(_LONGEST_TEXT)
    _kernel32.GetModuleFileNameW(c_void_p(library), text, len(text))
    return Path(text.value)


def _load_openmp_of_conda() -> None:
    """MKL loads it late and by name, which crashes unless the environment is on the PATH."""
    for name in ("libomp.dll", "libiomp5md.dll"):
        with suppress(OSError):
            ctypes.CDLL(str(Path(sys.base_prefix, "Library/bin", name)))


def _region(address: int) -> _Region:
    """The pages from here on that are alike. All zero beyond the address space."""
    region = _Region()
    _kernel32.VirtualQuery(c_void_p(address), byref(region), c_size_t(ctypes.sizeof(region)))
    return region


def _short(text: str) -> str:
    """The path with the 8.3 name of each part that has a blank or the like, where there is such a name."""
    path, short = Path(text), ctypes.create_unicode_buffer(_LONGEST_TEXT)
    result = Path(path.anchor)
    for part in path.parts[1:]:
        result /= part
        if not _NEEDS_NO_QUOTES.fullmatch(part) and _kernel32.GetShortPathNameW(
            str(result), short, len(short)
        ):
            result = result.with_name(Path(short.value).name)
    return str(result)
