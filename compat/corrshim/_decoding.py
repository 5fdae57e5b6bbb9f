"""Bytes to text, for the files that users give to `scan`, `compare` and `deck`.

The encodings are UTF-8, UTF-16 with or without a byte order mark, UTF-32 with one, and Windows-1252, which
has all of Latin-1's letters. A mark at the start is dropped. Line ends are left as they are.
"""

import codecs
from collections.abc import Iterable, Iterator
from itertools import chain

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16's, with which it begins
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# The error handler `surrogateescape` turns a byte that is not UTF-8 into the character 0xDC00 + byte.
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}


def decode(data: bytes) -> str:
    """The text of a whole file that is in one encoding. It never raises.

    If the file is not valid Unicode, all of it is taken for Windows-1252. Each byte is then one character,
    so fixed columns stay in place whatever the true encoding is. A file that is only partly UTF-16 keeps its
    zero bytes, by which the caller can refuse it.
    """
    encoding, data = _find_encoding(data, look_further=False)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def decode_stream(chunks: Iterable[bytes]) -> Iterator[str]:
    """The text of each chunk as it arrives. The first tells the encoding, and needs four bytes or more.

    A stream may mix encodings, as the output of several programs does. So only the bytes that are not
    UTF-8 are taken for Windows-1252. Damage in UTF-16 or UTF-32 becomes U+FFFD.
    """
    chunks = iter(chunks)
    encoding, first = _find_encoding(next(chunks, b""), look_further=True)
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    for text in codecs.iterdecode(chain([first], chunks), encoding, errors):
        yield text if text.isascii() else text.translate(_WINDOWS_1252)


def _find_encoding(data: bytes, look_further: bool) -> tuple[str, bytes]:
    """The Unicode encoding that the data suggest, and the data without their byte order mark.

    UTF-16 without a mark is known by its ASCII characters, which have one zero byte each. Two must come
    first, or with `look_further` many soon after.
    """
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    starts_so = [byte == 0 for byte in data[:4]] in ([False, True, False, True], [True, False, True, False])
    start = data.rstrip(b"\0\x1a")[:200]  # old systems pad a file with zeros and Ctrl-Z
    if starts_so or (look_further and max(start[::2].count(0), start[1::2].count(0)) > 10):
        return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le", data
    return "utf-8", data
