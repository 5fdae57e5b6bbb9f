"""From lines to values: separators, the meaning of a comma, and what counts as a number."""

import re
import sys
from itertools import chain

import numpy as np

from .._core.table import Array
from .errors import DeckError, quoted
from .lines import Batch

NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[EeDd][+-]?[0-9]+)?")

_EXPONENT = r"(?:[EeDd][+-]?[0-9]+)?"
_DECIMAL_COMMA = re.compile(rf"[+-]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:\.[0-9]{{3}})+),[0-9]+{_EXPONENT}")
_THOUSANDS = re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:,[0-9]{{2,3}})*,[0-9]{{3}}(?:\.[0-9]*)?{_EXPONENT}")
_SPACED_THOUSANDS = re.compile("(?<![0-9.])[1-9][0-9]{0,2}[\xa0\u2007\u2009\u202f][0-9]{3}(?![0-9])")
_QUOTED = re.compile(r'(?<![^\s,;])" *([^\s";]*) *"(?![^\s,;])')
_FIELD = re.compile(r"[^\s;]+")
_QUOTED_OR_COMMA = re.compile(r'("[^"]*")|,')
_GROUP_END = re.compile(r"[,;]*\s[\s,;]*|,*;[\s,;]*")
_NOT_FINITE = re.compile(r"[+-]?(?:nan?|n/a|inf(?:inity)?)", re.IGNORECASE)
_NOT_ZERO = re.compile(r"[+-]?[0.]*[1-9]")
_NUMERALS = b"0123456789+-.EeDd \n"
_D_TO_E = str.maketrans("Dd", "Ee")
_WHICH_COMMA = "Give --comma decimal, --comma thousands or --comma separator"


class Splitter:
    """Gives each line's values as text that `float` reads as it was meant, or refuses."""

    def __init__(self, comma: str | None) -> None:
        self.comma = comma
        self.columns = 0
        self.commas_separate = comma == "separator"

    def split(self, batch: Batch) -> list[list[str]]:
        plain = self._plain("\n".join(batch.lines))
        if plain is not None:
            return list(map(str.split, plain.translate(_D_TO_E).split("\n")))
        return [self._values(number, line) for number, line in enumerate(batch.lines, batch.first)]

    def _plain(self, text: str) -> str | None:
        """The text with blanks for separators, if no line needs a closer look."""
        if not text.isascii() or self.comma == "decimal":
            return None
        others = text.encode().translate(None, _NUMERALS)
        if not others:
            return text
        mark = chr(others[0])
        if others.strip(others[:1]) or mark not in ",;\t":
            return None
        tight = text.replace(mark + " ", mark)
        mixed = tight != text and mark in text.replace(mark + " ", "")
        if " " in tight or (mark == "," and (mixed or not self.commas_separate)):
            return None
        cells = f"\n{tight}\n"
        if any(empty in cells for empty in (mark + mark, "\n" + mark, mark + "\n")):
            return None
        return tight.replace(mark, " ")

    def _values(self, number: int, line: str) -> list[str]:
        if not line.isascii() and (match := _SPACED_THOUSANDS.search(line)):
            raise DeckError(
                number,
                f"{quoted(match[0])} may be one number or two. Remove the special space, or use a plain one",
            )
        if self.comma in ("decimal", "thousands"):
            if '",' in line or ',"' in line:  # CSV, where a number with a comma is always quoted
                line = _QUOTED_OR_COMMA.sub(lambda match: match[1] or ";", line)
            line = _FIELD.sub(lambda match: self._one_number(number, match[0].strip('"')), line)
        elif '"' in line:
            line = _QUOTED.sub(lambda match: _unquoted(number, match[1]), line)
        cells = line.replace(";", ",")
        values = cells.replace(",", " ").split()
        if values:
            self._check_cells(number, cells, len(values))
        if self.comma is None and "," in line:
            self._check_commas(number, line)
        for value in values:
            if not NUMBER.fullmatch(value):
                raise _not_a_number(number, value)
        return " ".join(values).translate(_D_TO_E).split()

    def _one_number(self, number: int, text: str) -> str:
        if self.comma == "decimal":
            if _DECIMAL_COMMA.fullmatch(text):
                return text.replace(".", "").replace(",", ".")
            if "." in text or "," in text:
                raise DeckError(number, f"{quoted(text)} is not a number with a decimal comma")
        elif "," in text and not _THOUSANDS.fullmatch(text):
            raise DeckError(number, f"{quoted(text)} is not a number with commas between its thousands")
        return text.replace(",", "")

    def _check_commas(self, number: int, line: str) -> None:
        groups = [group for group in _GROUP_END.split(line.strip().rstrip(",")) if group]
        for group in groups:
            if "," not in group:
                continue
            if not (_DECIMAL_COMMA.fullmatch(group) or _THOUSANDS.fullmatch(group)):
                self.commas_separate = True
            elif len(groups) > 1 or not (self.commas_separate or group.count(",") + 1 == self.columns):
                raise DeckError(
                    number,
                    f"the comma in {quoted(group)} may be a decimal comma, mark thousands, "
                    f"or separate values. {_WHICH_COMMA}",
                )

    def _check_cells(self, number: int, line: str, values: int) -> None:
        """An empty cell would move every later value into the wrong variable."""
        filled = line.rstrip().rstrip(", \t")
        inside = "," in filled and not all(map(str.strip, filled.split(",")))
        cells = line.split("," if "," in line else "\t")
        short_row = values < self.columns <= len(cells)
        if inside or short_row:
            raise DeckError(
                number,
                "a field is empty. A deck cannot have missing values: fill it, or remove the separator",
            )


def numbers(first: int, cards: list[list[str]]) -> tuple[list[str], Array]:
    """The values of consecutive lines, as text and as floats."""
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


def _unquoted(line: int, text: str) -> str:
    if "," in text:
        raise DeckError(
            line, f"the value {quoted(text)} has a comma. Give --comma decimal or --comma thousands"
        )
    return text


def _not_a_number(line: int, word: str) -> DeckError:
    if _NOT_FINITE.fullmatch(word):
        return DeckError(
            line, f"{quoted(word)} is not a number: a deck cannot have missing or infinite values"
        )
    return DeckError(line, f"{quoted(word)} is not a number")
