"""Finding the files, telling their languages, and decoding them."""

import codecs
import os
import re
import stat
from collections.abc import Iterable, Sequence

from .facts import Facts, ScanError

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
_MAGIC = (b"\x7fELF", b"!<arch>\n", b"!<thin>\n")
_HISTORY = {".git", ".hg", ".svn"}
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_FORTRAN_END = re.compile(r"(?im)^[ \t\d]*end[ \t]*(?:$|!|program|subroutine|function|module|[ \t]{20})")
_C_SIGN = re.compile(r"(?m)^[ \t]*#[ \t]*include[ \t]*<|\)\s*\{")
_CONDITIONAL = re.compile(r"(?m)^[ \t]*#[ \t]*(if|elif|else|endif)(.*)")
_NEVER = re.compile(r"[ \t]+0[ \t]*(?:$|/[*/])")


class Files:
    """Every file under the paths, once each, with its language."""

    def __init__(self, paths: Iterable[str], facts: Facts, include_folders: Sequence[str] = ()) -> None:
        self.languages: dict[str, str] = {}
        self._facts, self._include_folders = facts, include_folders
        self._seen: dict[tuple[int, int], str] = {}
        self._by_name: dict[str, list[str]] = {}
        # Files first: one that is named is read whatever its suffix, even if a folder holds it too.
        for path in sorted(paths, key=os.path.isdir):
            before = len(self.languages)
            if self._walk(path) and len(self.languages) == before and not self._covers(path):
                facts.errors.setdefault(path, "holds no Fortran, C, C++ or binary file")

    def _covers(self, folder: str) -> bool:
        prefix = os.path.join(os.path.realpath(folder), "")
        return any(os.path.realpath(path).startswith(prefix) for path in self.languages)

    def _walk(self, top: str) -> bool:
        """Returns whether it was a folder."""
        waiting = [top]
        while waiting:
            path = waiting.pop()
            try:
                status = os.stat(path)
                if (status.st_dev, status.st_ino) in self._seen:
                    self._by_name.setdefault(os.path.basename(path).lower(), []).append(path)
                    continue
                if stat.S_ISDIR(status.st_mode):
                    names = sorted(set(os.listdir(path)) - _HISTORY, reverse=True)
                    waiting += [os.path.join(path, name) for name in names]
                elif not stat.S_ISREG(status.st_mode):
                    record = self._facts.errors if path == top else self._facts.skipped
                    record[path] = "is not a regular file"
                elif not self._take(path, named=path == top):
                    continue
                self._seen[status.st_dev, status.st_ino] = path
            except (OSError, ScanError) as error:
                self._facts.errors[path] = explain(error)
        return os.path.isdir(top)

    def _take(self, path: str, named: bool) -> bool:
        name = os.path.basename(path)
        self._by_name.setdefault(name.lower(), []).append(path)
        # VMS leaves a version number after the suffix.
        language = _LANGUAGES.get(os.path.splitext(re.sub(r";\d+$", "", name))[1][1:].lower())
        with open(path, "rb") as file:
            start = file.read(8)
        if start.startswith(_MAGIC):
            language = BINARY
        elif start.startswith(b"\0\5\x16\7"):  # macOS's ._NAME
            language = None
        if language is None and named:
            language = _guess(read_text(path))
        if language is None:
            self._facts.skipped[path] = "not a source or binary file, by its name"
        else:
            self.languages[path] = language
        return language is not None

    def included(self, name: str, by: str) -> list[str]:
        """The file beside its includer or in an -I folder, or else every scanned file of that name."""
        name = name.replace("\\", "/")
        near = (os.path.join(folder, name) for folder in (os.path.dirname(by), *self._include_folders))
        first = next(filter(os.path.isfile, near), None)
        found = [first] if first else self._by_name.get(os.path.basename(name).lower(), [])
        statuses = {path: os.stat(path) for path in found if os.path.isfile(path)}
        paths = (self._seen.setdefault((s.st_dev, s.st_ino), path) for path, s in statuses.items())
        return list(dict.fromkeys(paths))


def explain(error: Exception) -> str:
    return f"cannot be read: {error.strerror}" if isinstance(error, OSError) else str(error)


def _guess(text: str) -> str:
    if _FORTRAN_END.search(text):
        return FIXED
    if _C_SIGN.search(text):
        return C
    raise ScanError("is not recognised as Fortran, C, C++ or a binary. Give it its language's suffix")


def read_text(path: str) -> str:
    text = read_whole(path)
    return _without_if_0(text) if "#" in text else text


def read_whole(path: str) -> str:
    """With what `#if 0` leaves out."""
    if os.path.getsize(path) > LARGEST_SOURCE:
        raise ScanError(f"is larger than {LARGEST_SOURCE >> 20} MiB, the limit for a source file")
    with open(path, "rb") as file:
        text = _decode(file.read()).rstrip("\0\x1a")
    if "\0" in text:
        raise ScanError("holds binary data, and is not an ELF file or an archive of them")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for odd, plain in (("\ufeff", ""), ("\u200b", ""), ("\f", ""), ("\xa0", " "), ("\u202f", " ")):
        text = text.replace(odd, plain)
    return text


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and len(data) > 3:
        if data[1] == data[3] == 0 != data[0]:
            encoding = "utf-16-le"
        elif data[0] == data[2] == 0 != data[1]:
            encoding = "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _without_if_0(text: str) -> str:
    """Other conditions depend on flags that we cannot see, so all their branches stay."""
    kept, start, depth = [], 0, 0
    for line in _CONDITIONAL.finditer(text):
        if not depth and line[1] == "if" and _NEVER.match(line[2]):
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
