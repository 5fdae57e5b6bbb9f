"""From bytes to lines, and from lines to numbers, in one pass and a bounded amount at a time."""

import io
import re
import sys
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._core.table import Array
from .._decoding import decode_stream
from . import DeckError, quoted

CHUNK = 1 << 16

_NOT_TEXT = {
    b"PK\x03\x04": "a ZIP file or a workbook",
    b"\xd0\xcf\x11\xe0": "a workbook",
    b"\x1f\x8b": "gzip",
}
_CTRL_Z = "\x1a"
# Files that were joined together leave their byte order marks at the starts of lines.
_INNER_MARKS = re.compile("^\ufeff+", re.MULTILINE)
_DASHES_TO_MINUS = dict.fromkeys([0x2212, 0x2010, 0x2011, 0x2013], "-")
# A long line is cut at its last gap. A comma is the last resort, since it may be part of a number.
_TO_LAST_GAP = re.compile(r"(.*[^,;\s])(?:[ \t]+|\s*;\s*)(?=[^,;\s])")
_TO_LAST_COMMA = re.compile(r"(.*[^,;\s])\s*,\s*(?=[^,;\s])")


class Batch(NamedTuple):
    """Consecutive lines from number `first` on, or one piece of a line that is too long to hold."""

    first: int
    lines: list[str]
    is_piece: bool = False


def read_batches(stream: io.BufferedIOBase) -> Iterator[Batch]:
    """The lines of a file, without their line ends, in batches of about CHUNK characters."""
    number, unfinished = 1, ""
    in_pieces = after_ctrl_z = False
    for text in _read_text(stream):
        if after_ctrl_z or _CTRL_Z in text:
            text, _, beyond = ("", "", text) if after_ctrl_z else text.partition(_CTRL_Z)
            if beyond.strip("\x1a\0 \t\n"):
                raise DeckError(number + text.count("\n"), "text follows the end-of-file mark, Ctrl-Z")
            after_ctrl_z = True
        text = unfinished + text
        if not text.isascii():
            text = _INNER_MARKS.sub("", text).translate(_DASHES_TO_MINUS)
        *lines, unfinished = text.split("\n")
        if in_pieces and lines:
            yield Batch(number, [lines.pop(0)], is_piece=True)
            number, in_pieces = number + 1, False
        if lines:
            yield Batch(number, lines)
            number += len(lines)
        if len(unfinished) > CHUNK:
            match = _TO_LAST_GAP.match(unfinished) or _TO_LAST_COMMA.match(unfinished)
            if not match:
                raise DeckError(number, f"a value, or the gap between two, exceeds {CHUNK:,} characters")
            yield Batch(number, [match[1]], is_piece=True)
            unfinished, in_pieces = unfinished[match.end() :], True
    yield Batch(number, [unfinished], in_pieces)


def _read_text(stream: io.BufferedIOBase) -> Iterator[str]:
    """The text as it arrives, with LF for every kind of line end."""
    start = stream.read(4)
    for signature, kind in _NOT_TEXT.items():
        if start.startswith(signature):
            raise DeckError(None, f"this is {kind}, not plain text")
    chunks = chain([start], iter(lambda: stream.read1(CHUNK), b"")) if start else ()
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    yield from map(newlines.decode, decode_stream(chunks))
    yield newlines.decode("", final=True)


_EXPONENT = r"(?:[EeDd][+-]?[0-9]+)?"
NUMBER = re.compile(rf"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+){_EXPONENT}")
_DECIMAL_COMMA = re.compile(rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:\.[0-9]{{3}})+),[0-9]+{_EXPONENT}")
_THOUSANDS = re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:,[0-9]{{2,3}})*,[0-9]{{3}}(?:\.[0-9]*)?{_EXPONENT}")
_SPACED_THOUSANDS = re.compile("(?<![0-9.])[1-9][0-9]{0,2}[\xa0\u2007\u2009\u202f][0-9]{3}(?![0-9])")
_QUOTED = re.compile(r'(?<![^\s,;])" *([^\s";]*) *"(?![^\s,;])')
_FIELD = re.compile(r"[^\s;]+")
_QUOTED_OR_COMMA = re.compile(r'("[^"]*")|,')
_CERTAIN_SEPARATOR = re.compile(r"[,;]*\s[\s,;]*|,*;[\s,;]*")
_NOT_FINITE = re.compile(r"[+-]?(?:nan?|n/a|inf(?:inity)?)", re.IGNORECASE)
_NOT_ZERO = re.compile(r"[+-]?[0.]*[1-9]")
_NUMERALS = b"0123456789+-.EeDd \n"
_D_TO_E = str.maketrans("Dd", "Ee")


class Splitter:
    """Splits lines into values. `comma` is "separator", "decimal", "thousands", or None if not given."""

    def __init__(self, comma: str | None) -> None:
        self._comma = comma
        self._commas_separate = comma == "separator"  # or an earlier line has shown that they do

    def split(self, batch: Batch, variables: int) -> list[list[str]]:
        """Each line's values, spelt as `float` reads them. Raises DeckError where the meaning is in doubt."""
        text = self._with_blanks_for_separators("\n".join(batch.lines))
        if text is not None:
            return list(map(str.split, text.translate(_D_TO_E).split("\n")))
        return [self._split_line(*card, variables) for card in enumerate(batch.lines, batch.first)]

    def _with_blanks_for_separators(self, text: str) -> str | None:
        """The fast path, for numerals with one kind of separator. None if a line needs a closer look."""
        if not text.isascii() or self._comma == "decimal":
            return None
        others = text.encode().translate(None, _NUMERALS)
        if not others:
            return text
        mark = chr(others[0])
        if others.strip(others[:1]) or mark not in ",;\t":
            return None
        tight = text.replace(mark + " ", mark)
        unevenly_spaced = tight != text and mark in text.replace(mark + " ", "")
        if " " in tight or (mark == "," and (unevenly_spaced or not self._commas_separate)):
            return None
        cells = f"\n{tight}\n"
        if any(empty in cells for empty in (mark + mark, "\n" + mark, mark + "\n")):
            return None
        return tight.replace(mark, " ")

    def _split_line(self, number: int, line: str, variables: int) -> list[str]:
        if not line.isascii() and (match := _SPACED_THOUSANDS.search(line)):
            raise DeckError(
                number,
                f"{quoted(match[0])} may be one number or two. Remove the special space, or use a plain one",
            )
        if self._comma in ("decimal", "thousands"):
            if '",' in line or ',"' in line:  # CSV, where a number with a comma is always quoted
                line = _QUOTED_OR_COMMA.sub(lambda match: match[1] or ";", line)
            line = _FIELD.sub(lambda match: self._without_commas(number, match[0].strip('"')), line)
        elif '"' in line:
            line = _QUOTED.sub(lambda match: _refuse_quoted_comma(number, match[1]), line)
        cells = line.replace(";", ",")
        values = cells.replace(",", " ").split()
        if values:
            _refuse_empty_fields(number, cells, len(values), variables)
        if self._comma is None and "," in line:
            self._refuse_doubtful_commas(number, line, variables)
        for value in values:
            if not NUMBER.fullmatch(value):
                raise _not_a_number(number, value)
        return " ".join(values).translate(_D_TO_E).split()

    def _without_commas(self, number: int, text: str) -> str:
        """One value with a decimal comma or commas between thousands, respelt without them."""
        if self._comma == "decimal":
            if _DECIMAL_COMMA.fullmatch(text):
                return text.replace(".", "").replace(",", ".")
            if "." in text or "," in text:
                raise DeckError(number, f"{quoted(text)} is not a number with a decimal comma")
        elif "," in text and not _THOUSANDS.fullmatch(text):
            raise DeckError(number, f"{quoted(text)} is not a number with commas between its thousands")
        return text.replace(",", "")

    def _refuse_doubtful_commas(self, number: int, line: str, variables: int) -> None:
        """`1,5` is two values only alone on its line, and if J is 2 or commas are known to separate."""
        groups = [group for group in _CERTAIN_SEPARATOR.split(line.strip().rstrip(",")) if group]
        for group in groups:
            if "," not in group:
                continue
            if not (_DECIMAL_COMMA.fullmatch(group) or _THOUSANDS.fullmatch(group)):
                self._commas_separate = True
            elif len(groups) > 1 or not (self._commas_separate or group.count(",") + 1 == variables):
                raise DeckError(
                    number,
                    f"the comma in {quoted(group)} may be a decimal comma, mark thousands, or separate "
                    "values. Give --comma decimal, --comma thousands or --comma separator",
                )


def to_floats(first: int, cards: list[list[str]]) -> tuple[list[str], Array]:
    """The values of the lines from number `first` on, as one list of texts and one array of floats."""
    texts = list(chain.from_iterable(cards))

    def line_of(text: str) -> int:
        return first + next(offset for offset, card in enumerate(cards) if text in card)

    try:
        values = np.fromiter(map(float, texts), np.float64, len(texts))
    except ValueError:
        word = next(text for text in texts if not NUMBER.fullmatch(text))
        raise _not_a_number(line_of(word), word) from None
    size = abs(values)
    extreme = np.flatnonzero((size < sys.float_info.min) | (size > sys.float_info.max))
    for text in dict.fromkeys(map(texts.__getitem__, extreme.tolist())):
        if _NOT_ZERO.match(text):
            raise DeckError(
                line_of(text),
                f"{quoted(text)} is out of range: a value is 0, or 2.3E-308 to 1.7E+308 in size",
            )
    return texts, values


def _refuse_empty_fields(number: int, line: str, values: int, variables: int) -> None:
    """An empty field would move every later value into the wrong variable."""
    trimmed = line.rstrip().rstrip(", \t")
    gap_inside = "," in trimmed and not all(map(str.strip, trimmed.split(",")))
    short_row = values < variables <= len(line.split("," if "," in line else "\t"))
    if gap_inside or short_row:
        raise DeckError(
            number, "a field is empty. A deck cannot have missing values: fill it, or remove the separator"
        )


def _refuse_quoted_comma(number: int, text: str) -> str:
    if "," in text:
        raise DeckError(
            number, f"the value {quoted(text)} has a comma. Give --comma decimal or --comma thousands"
        )
    return text


def _not_a_number(number: int, word: str) -> DeckError:
    why = ": a deck cannot have missing or infinite values" if _NOT_FINITE.fullmatch(word) else ""
    return DeckError(number, f"{quoted(word)} is not a number{why}")
