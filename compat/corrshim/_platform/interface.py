"""What the package needs from an operating system: `System` to run, and `Linking` to build the library.

Every program imports this, so what only a build needs is imported late.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import IO, Any, NamedTuple

Command = list[str | Path]
# Takes an address and a size, and gives the bytes there, or None.
Reader = Callable[[int, int], bytes | None]


class UnsupportedError(Exception):
    """This system cannot do that. The message is for the user."""


class System(ABC):
    pip_builds_kernels: bool  # or else `corrshim build` does
    has_one_heap: bool  # whether all of a process's libraries share `malloc` and `free`
    home_in_environment: str  # the folder for the library, below that of a Python environment
    # Where the system has no manager of packages: how to get compilers, and Python's development files.
    compilers_advice = python_advice = ""
    temporary_variable = "TMPDIR"
    program_suffix = ""
    c_library_files: Sequence[str]  # between them, they have C's standard functions

    # Memory

    @abstractmethod
    def c_library(self) -> Any:
        """Python's own C library, as ctypes gives it."""

    @abstractmethod
    def is_mapped(self, address: int, size: int) -> bool: ...

    @abstractmethod
    def is_writable(self, address: int) -> bool:
        """Whether the four bytes at this address, which can be read, can also be written."""

    @abstractmethod
    def careful_reader(self) -> AbstractContextManager[Reader]:
        """Reads memory that may have been freed, and cannot fault. If the system will not, it gives None."""

    # Libraries and threads

    @abstractmethod
    def host_symbols(self) -> Any:
        """An object whose attributes are the program's functions that a new library would bind to."""

    @abstractmethod
    def libraries_behind(self, module: str) -> list[Any]:
        """The libraries in which to look for the functions that the loaded extension in this file calls."""

    @abstractmethod
    def loaded_file(self, name: str) -> Path | None:
        """Where the library of this file name was loaded from, if it has been."""

    @abstractmethod
    def processors(self) -> int:
        """How many this process may use."""

    @abstractmethod
    def without_blas_threads(self) -> AbstractContextManager[None]:
        """An OpenBLAS that is loaded in this context starts no threads."""

    def blas_kept_apart(self, package: str) -> AbstractContextManager[None]:
        """The package in this folder, if imported in this context, calls its own BLAS and not the host's.

        Raises ImportError if that cannot be arranged, and the host's may not fit.
        """
        return nullcontext()

    @abstractmethod
    def hold_across_fork(self, lock: Any) -> None:
        """See that a child never finds this lock held by a thread that it does not have."""

    # Files and commands

    @abstractmethod
    def expand_wildcards(self, arguments: Iterable[str]) -> list[str]:
        """The paths that a command's arguments stand for, where the shell leaves that to the program."""

    @abstractmethod
    def path_from_c(self, name: bytes) -> str:
        """The file that C's `fopen` would take this for."""

    @abstractmethod
    def is_closed_pipe(self, error: OSError) -> bool:
        """Whether a write failed since nobody reads any more, as after `| head`."""

    @abstractmethod
    def limit_file_size(self, process: int, size: int) -> None:
        """Keep a child from writing a larger file, if the system can."""

    @abstractmethod
    def kill(self, process: int) -> None:
        """End a child that was started in a session of its own, and all that it has started."""

    @abstractmethod
    def cache_folder(self) -> Path: ...

    @abstractmethod
    def can_write(self, folder: Path) -> bool:
        """Whether files can be made in this folder, which exists."""

    @abstractmethod
    def lock(self, file: IO[Any]) -> None:
        """Wait until no other process has locked this file, and lock it until it is closed."""

    @abstractmethod
    def replace(self, source: Path, target: Path) -> None:
        """Rename a file over another, which a running program may have loaded and then keeps."""

    @abstractmethod
    def remove(self, file: Path) -> None:
        """Take away a file, if it exists, which a running program may have loaded and then keeps."""

    @abstractmethod
    def split_command(self, text: str) -> list[str]:
        """The words of a variable such as CC. Raises ValueError."""

    @abstractmethod
    def join_command(self, words: Sequence[str]) -> str:
        """As a user would type them."""

    @abstractmethod
    def argument(self, word: str) -> str:
        """A word of a command that we run, in a form that a compiler can take."""

    @abstractmethod
    def fits_a_command_line(self, path: Path) -> bool:
        """Whether the path survives `$(corrshim config ...)` in a shell or a Makefile."""

    @abstractmethod
    def command_line(self, words: Iterable[str | Path]) -> str:
        """Flags or a command, for a shell or a Makefile. Any path in them fits a command line."""

    @abstractmethod
    def linking(self) -> Linking:
        """Raises UnsupportedError if programs cannot be linked on this system."""


class Link(NamedTuple):
    """One library to be made from objects. All of them lie in `scratch`, where the command is run."""

    scratch: Path
    compiler: list[str]
    archiver: list[str]
    objects: Sequence[Path]
    product: Path  # relative to `scratch` now, and to `destination` later
    destination: Path


class Linking(ABC):
    sources: str  # the folder in capi/src/system
    library: str  # the file that programs link
    python_library: str  # the part that is linked to Python, which the other loads on first need
    shared_flags: Sequence[str]  # for any code of ours, since it may end in a user's shared library
    c_flags: Sequence[str]
    program_flags: Sequence[str]  # at the end of a user's link line
    wide_vector_flags: Sequence[str] = ()  # without which the kernels cannot use AVX
    kernel_link_flags: Sequence[str] = ()  # where pip does not build them
    fits_one_compiler = False  # whether programs must be built with the library's own C compiler
    as_in_a_job: Mapping[str, str] = {}  # changes of the environment under which a program must still run
    stub_prefix: str  # before each symbol in the stubs' own object
    link_name_suffixes: Sequence[str]
    link_names_may_come_first: bool  # before the files that use them
    fortran_runtime_files: Sequence[str]  # gfortran's

    @abstractmethod
    def preloading(self, library: Path) -> dict[str, str]:
        """The environment variables with which a program takes this library's routines before any other's."""

    @abstractmethod
    def libpython_candidates(self) -> list[Path]:
        """The files that may be this Python's shared library, the likeliest first."""

    @abstractmethod
    def link_python(self, link: Link, libpython: Path) -> Command:
        """The command that makes `python_library`."""

    @abstractmethod
    def link_library(self, link: Link, exported: Mapping[str, str]) -> Command:
        """The command that makes `library`. `exported` maps each of its symbols to that in the objects.

        A program's own definition of any one of them must win.
        """
