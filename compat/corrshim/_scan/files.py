"""Finds a program's files, tells their languages, and reads their text."""

import os
import re
import stat
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from .._decoding import decode

FIXED, FREE, C, HEADER, BINARY = "fixed", "free", "c", "header", "binary"
LARGEST_SOURCE = 256 << 20

_SUFFIXES = {
    FIXED: "f for ftn f77 f66 fpp fort",
    FREE: "f90 f95 f03 f08 f18 f23",
    C: "c cc cpp cxx c++ cp cu",
    HEADER: "h hh hpp hxx h++ cuh tcc ipp inl",
    BINARY: "o obj a lib so dll dylib exe",
}
_LANGUAGES = {suffix: language for language, listed in _SUFFIXES.items() for suffix in listed.split()}
# ELF, archives, Windows' programs and DLLs, and Mach-O.
_BINARY_START = re.compile(rb"\x7fELF|!<arch>\n|!<thin>\n|MZ.\0|[\xce\xcf]\xfa\xed\xfe")
_VERSION_CONTROL = {".git", ".hg", ".svn"}
_FORTRAN_END = re.compile(r"(?im)^[ \t\d]*end[ \t]*(?:$|!|program|subroutine|function|module|[ \t]{20})")
_C_SIGN = re.compile(r"(?m)^[ \t]*#[ \t]*include[ \t]*<|\)\s*\{")
_CONDITIONAL = re.compile(r"(?m)^[ \t]*#[ \t]*(if|elif|else|endif)(.*)")
_ZERO = re.compile(r"[ \t]+0[ \t]*(?:$|/[*/])")


class ScanError(Exception):
    """Why a file could not be read. The message does not name the file."""


class Place(NamedTuple):
    """Where something is used: a line of a source file, or a binary."""

    file: str
    line: int = 0  # 0 in a binary
    member: str = ""  # of an archive

    def __str__(self) -> str:
        member = f"({self.member})" if self.member else ""
        line = f":{self.line}" if self.line else ""
        return self.file + member + line


class Files:
    """Every file under the paths, once each. `languages` maps those to be read to their languages."""

    def __init__(self, paths: Iterable[str], include_folders: Sequence[str] = ()) -> None:
        self.languages: dict[str, str] = {}
        self.skipped: dict[str, str] = {}  # from a path to the reason
        self.errors: dict[str, str] = {}  # likewise
        self._include_folders = include_folders
        self._seen: dict[Hashable, str] = {}  # from a file's identity to the first path found
        self._by_name: dict[str, list[str]] = {}  # from a name in lower case to the paths
        # Files first: one that is named is read whatever its suffix, even if a folder holds it too.
        for path in sorted(paths, key=os.path.isdir):
            before = len(self.languages)
            self._walk(path)
            if os.path.isdir(path) and len(self.languages) == before and not self._has_a_file_in(path):
                self.errors.setdefault(path, "holds no Fortran, C, C++ or binary file")

    def written_in(self, *languages: str) -> list[str]:
        return [path for path, language in self.languages.items() if language in languages]

    def included(self, name: str, by: str) -> list[str]:
        """The files that an INCLUDE or #include of `name`, in the file `by`, may mean.

        That is the one beside `by` or in an -I folder, or else every scanned file of that name, in either
        case.
        """
        name = name.replace("\\", "/")
        near = (os.path.join(folder, name) for folder in (os.path.dirname(by), *self._include_folders))
        first = next(filter(os.path.isfile, near), None)
        found = [first] if first else self._by_name.get(os.path.basename(name).lower(), [])
        statuses = {path: os.stat(path) for path in found if os.path.isfile(path)}
        paths = (self._seen.setdefault(_identity(path, s), path) for path, s in statuses.items())
        return list(dict.fromkeys(paths))

    def _has_a_file_in(self, folder: str) -> bool:
        prefix = os.path.join(os.path.realpath(folder), "")
        return any(os.path.realpath(path).startswith(prefix) for path in self.languages)

    def _walk(self, top: str) -> None:
        """Add the file `top`, or all that is under the folder `top`. Links are followed."""
        waiting = [top]
        while waiting:
            path = waiting.pop()
            try:
                status = os.stat(path)
                if (identity := _identity(path, status)) in self._seen:
                    self._by_name.setdefault(os.path.basename(path).lower(), []).append(path)
                    continue
                if stat.S_ISDIR(status.st_mode):
                    names = sorted(set(os.listdir(path)) - _VERSION_CONTROL, reverse=True)
                    waiting += [os.path.join(path, name) for name in names]
                elif not stat.S_ISREG(status.st_mode):
                    record = self.errors if path == top else self.skipped
                    record[path] = "is not a regular file"
                elif not self._add(path, named=path == top):
                    continue
                self._seen[identity] = path
            except (OSError, ScanError) as error:
                self.errors[path] = explain(error)

    def _add(self, path: str, named: bool) -> bool:
        """Record a file's language, and return whether it has one. `named` is true if the user named it."""
        name = os.path.basename(path)
        self._by_name.setdefault(name.lower(), []).append(path)
        # VMS leaves a version number after the suffix.
        language = _LANGUAGES.get(os.path.splitext(re.sub(r";\d+$", "", name))[1][1:].lower())
        with open(path, "rb") as file:
            start = file.read(8)
        if _BINARY_START.match(start):
            language = BINARY
        elif start.startswith(b"\0\5\x16\7"):  # macOS's ._NAME
            language = None
        if language is None and named:
            language = _guess_language(read_text(path))
        if language is None:
            self.skipped[path] = "not a source or binary file, by its name"
        else:
            self.languages[path] = language
        return language is not None


def _identity(path: str, status: os.stat_result) -> Hashable:
    """The same for every path of one file. Some of Windows' network drives give all files the number 0."""
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def read_text(path: str) -> str:
    """A source file's text, with empty lines for what `#if 0` leaves out. Raises OSError or ScanError."""
    text = read_text_with_if_0(path)
    return _without_if_0(text) if "#" in text else text


def read_text_with_if_0(path: str) -> str:
    """A source file's whole text, with plain blanks and line ends. Raises OSError or ScanError."""
    if os.path.getsize(path) > LARGEST_SOURCE:
        raise ScanError(f"is larger than {LARGEST_SOURCE >> 20} MiB, the limit for a source file")
    with open(path, "rb") as file:
        text = decode(file.read()).rstrip("\0\x1a")  # padding, and DOS's end of file
    if "\0" in text:
        raise ScanError("holds binary data, and is not known as an object, a library or an executable")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Editors and web pages leave byte-order marks, zero-width spaces, form feeds and no-break spaces.
    for odd, plain in (("\ufeff", ""), ("\u200b", ""), ("\f", ""), ("\xa0", " "), ("\u202f", " ")):
        text = text.replace(odd, plain)
    return text


def _without_if_0(text: str) -> str:
    """Empty the lines under `#if 0`. Other conditions depend on unseen flags, so all their branches stay."""
    kept, start = [], 0
    depth = 0  # of conditionals, counted from the `#if 0`
    for line in _CONDITIONAL.finditer(text):
        if not depth and line[1] == "if" and _ZERO.match(line[2]):
            kept.append(text[start : line.start()])
            start, depth = line.start(), 1
        elif depth and line[1] == "if":
            depth += 1
        elif depth == 1 or (depth and line[1] == "endif"):
            depth -= 1
            if not depth:
                kept.append("\n" * text.count("\n", start, line.start()))
                start = line.start()
    return "".join(kept) + text[start:]


def _guess_language(text: str) -> str:
    """The language of a file whose suffix does not tell it. FIXED is only a default for Fortran."""
    if _FORTRAN_END.search(text):
        return FIXED
    if _C_SIGN.search(text):
        return C
    raise ScanError("is not recognised as Fortran, C, C++ or a binary. Give it its language's suffix")


def explain(error: Exception) -> str:
    """The reason to print after the name of the file that caused an OSError or a ScanError."""
    return f"cannot be read: {error.strerror}" if isinstance(error, OSError) else str(error)


def reachable(start: str, edges: Mapping[str, Iterable[str]]) -> set[str]:
    """`start`, and all that `edges` lead to from it: files through includes, or modules through USEs."""
    found, waiting = {start}, [start]
    while waiting:
        new = set(edges.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found
