"""From bytes to numbered lines, in one pass and a bounded amount at a time."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from .errors import DeckError

CHUNK = 1 << 16

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a ZIP file or a workbook",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"\x1f\x8b": "gzip",
}
# A byte that is not UTF-8 arrives as a surrogate, and is taken for Windows-1252 or Latin-1.
_PLAINER = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_PLAINER |= dict.fromkeys([0x2212, 0x2010, 0x2011, 0x2013, 0xDC96], "-")
_MARK_AT_START = re.compile("^\ufeff+", re.MULTILINE)
_END_OF_FILE = "\x1a"
# A comma is the last resort, since it may be part of a number.
_CUTS = [re.compile(rf"(.*[^,;\s]){gap}(?=[^,;\s])") for gap in (r"(?:[ \t]+|\s*;\s*)", r"\s*,\s*")]


class Batch(NamedTuple):
    """Consecutive lines from number `first` on, or one piece of a line that is too long to hold."""

    first: int
    lines: list[str]
    piece: bool = False


def batches(stream: io.BufferedIOBase) -> Iterator[Batch]:
    number, pending, cut, ended = 1, "", False, False
    for text in _decoded(stream):
        if ended or _END_OF_FILE in text:
            text, _, beyond = ("", "", text) if ended else text.partition(_END_OF_FILE)
            if beyond.strip("\x1a\0 \t\n"):
                raise DeckError(number + text.count("\n"), "text follows the end-of-file mark, Ctrl-Z")
            ended = True
        text = pending + text
        if not text.isascii():
            text = _MARK_AT_START.sub("", text).translate(_PLAINER)
        *lines, pending = text.split("\n")
        if cut and lines:
            yield Batch(number, [lines.pop(0)], piece=True)
            number, cut = number + 1, False
        if lines:
            yield Batch(number, lines)
            number += len(lines)
        if len(pending) > CHUNK:
            match = _CUTS[0].match(pending) or _CUTS[1].match(pending)
            if not match:
                raise DeckError(number, f"a value, or the gap between two, exceeds {CHUNK:,} characters")
            yield Batch(number, [match[1]], piece=True)
            pending, cut = pending[match.end() :], True
    yield Batch(number, [pending], cut)


def _decoded(stream: io.BufferedIOBase) -> Iterator[str]:
    data = stream.read(4)
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise DeckError(None, f"this is {kind}, not plain text")
    encoding = _encoding(data)
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape" if encoding == "utf-8" else "replace")
    newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
    while data:
        yield newlines.decode(data)
        data = stream.read1(CHUNK)
    yield newlines.decode(b"", final=True)


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in start]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else "utf-8"
