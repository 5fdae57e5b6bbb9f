"""Reading a deck and its sub-decks: J, the number of variables, and then the values row by row."""

import io
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .._core.table import Array
from . import DeckError, quoted
from .cards import CHUNK, NUMBER, Batch, Splitter, read_batches, to_floats
from .sequence_field import DATA_COLUMNS, Layout, Survey, without_field

MOST_VARIABLES = 10_000

_BLOCK_VALUES, _LEAST_BLOCK_ROWS = 1 << 15, 128
# So many characters are held back, until they show whether the file has a sequence field.
_LOOK_AHEAD = 2 * CHUNK
_FIRST_VALUE = re.compile(r'[\s,;]*("?)([^\s,;]+?)\1(?![^\s,;])\s*[,;]?')
_ANY_VALUE = re.compile(r'[^\s,;"]')
_OWN_J = "a sub-deck has no J of its own"


class Block(NamedTuple):
    """Whole rows: their values (rows, J), and the text of each value, row by row."""

    values: Array
    texts: list[str]


class Reader:
    """Reads a deck and then its sub-decks, with one call of `blocks` for each file."""

    def __init__(self, sequence_field: bool | None, comma: str | None) -> None:
        self.variables = 0  # J, once it has been read
        self._sequence_field = sequence_field
        self._splitter = Splitter(comma)
        self._layout = Layout.NARROW

    def blocks(self, stream: io.BufferedIOBase, warn: Callable[[str], None]) -> Iterator[Block]:
        """The rows of one file, a block at a time. A DeckError also discredits the blocks before it."""
        batches = read_batches(stream)
        check = _RowCheck()
        if self.variables:
            batches = self._data_columns(batches)
        else:
            batches = self._after_j(self._data_columns(_check_j_early(batches)), check)
        texts: list[str] = []
        parts: list[Array] = []
        for batch in batches:
            variables = self.variables
            cards = self._splitter.split(batch, variables)
            new_texts, values = to_floats(batch.first, cards)
            check.add(batch, cards, variables)
            texts += new_texts
            if new_texts:
                parts.append(values)
            if len(texts) >= max(_BLOCK_VALUES, _LEAST_BLOCK_ROWS * variables):
                values, end = np.concatenate(parts), len(texts) - len(texts) % variables
                yield Block(values[:end].reshape(-1, variables), texts[:end])
                texts, parts = texts[end:], [values[end:]]
        check.finish(self.variables, warn)
        if texts:
            yield Block(np.concatenate(parts).reshape(-1, self.variables), texts)

    def _data_columns(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        """The lines without their sequence field. The file's start decides, and the rest must agree."""
        if self._sequence_field is not None:
            yield from map(without_field, batches) if self._sequence_field else batches
            return
        survey = Survey(self._layout)
        head, size = [], 0
        for batch in batches:
            survey.add(batch)
            head.append(batch)
            size += sum(map(len, batch.lines)) + len(batch.lines)
            if size > _LOOK_AHEAD:
                break
        sequenced = survey.layout() is Layout.SEQUENCED
        yield from map(without_field, head) if sequenced else head
        for batch in batches:
            survey.add(batch)
            if sequenced:
                survey.confirm(sequenced)
            yield without_field(batch) if sequenced else batch
        if (layout := survey.confirm(sequenced)) is not Layout.NARROW:
            self._layout = layout

    def _after_j(self, batches: Iterator[Batch], check: "_RowCheck") -> Iterator[Batch]:
        """Read J into `variables`, and pass on all that follows it."""
        for batch in batches:
            if found := _first_card(batch):
                break
        else:
            raise DeckError(None, "the deck is empty: it must start with J, the number of variables")
        number, line = found
        match = _FIRST_VALUE.match(line)
        text, rest = (match[2], line[match.end() :]) if match else (line, "")
        self.variables = _parse_j(number, text)
        check.j_line, check.j_text = number, text
        yield batch._replace(first=number, lines=[rest, *batch.lines[number - batch.first + 1 :]])
        yield from batches


def _first_card(batch: Batch) -> tuple[int, str] | None:
    """The number and text of the first line that holds more than separators."""
    return next((card for card in enumerate(batch.lines, batch.first) if _ANY_VALUE.search(card[1])), None)


def _check_j_early(batches: Iterator[Batch]) -> Iterator[Batch]:
    """Pass the batches on, but refuse a J that is out of range without waiting for the rest of a pipe."""
    for batch in batches:
        found = _first_card(batch)
        if found and (match := _FIRST_VALUE.match(found[1][:DATA_COLUMNS])) and match[2].isdigit():
            _parse_j(found[0], match[2])
        yield batch
        if found:
            break
    yield from batches


def _parse_j(line: int, text: str) -> int:
    j = float(text.upper().replace("D", "E")) if NUMBER.fullmatch(text) else 0.0
    if j > MOST_VARIABLES:
        raise DeckError(
            line, f"J, the number of variables, is {quoted(text)}, but the limit is {MOST_VARIABLES:,}"
        )
    if j < 1 or not j.is_integer():
        raise DeckError(
            line, f"a deck starts with J, the number of variables, as a positive integer, not {quoted(text)}"
        )
    return int(j)


class _RowCheck:
    """Checks that one file's values make up whole rows, and that a deck has its J and a sub-deck none.

    A row may span cards, so a lost value shows only in the total, or as a break in the pattern.
    """

    def __init__(self) -> None:
        self.j_line, self.j_text = 0, ""  # these stay empty in a sub-deck
        self.opening: list[tuple[int, list[str]]] = []  # line and values of the first two cards with data
        self.values = self.cards = self.one_row_cards = 0
        self.last_line = 0
        self.first_break = 0  # the first line that ends within a row
        self.widths: set[int] = set()  # the least and greatest number of values on a card, J included
        self.long_line = self.long_values = 0  # a line that is coming in pieces, and its values so far

    def add(self, batch: Batch, cards: list[list[str]], variables: int) -> None:
        """Count a batch, of which `cards` has each line's values."""
        counts = np.fromiter(map(len, cards), np.int64, len(cards))
        used = np.flatnonzero(counts)
        if not len(used):
            return
        if batch.first != self.long_line:
            self._end_long_line(variables)
            self.opening += [(batch.first + int(at), cards[at]) for at in used[: 2 - len(self.opening)]]
        if batch.is_piece:
            self.long_line = batch.first
            self.long_values += int(counts.sum())
        else:
            self._count(used + batch.first, counts[used], variables)

    def finish(self, variables: int, warn: Callable[[str], None]) -> None:
        """At the end of the file, raise DeckError for what is wrong and warn of what is doubtful."""
        self._end_long_line(variables)
        if not self.values:
            raise DeckError(
                self.j_line or None, "no data follows J" if self.j_line else "the sub-deck is empty"
            )
        if self.j_line:
            self._check_j_is_not_data(warn)
        else:
            self._check_data_is_not_j(variables)
        mostly_by_rows = 2 * self.one_row_cards > self.cards
        if left := self.values % variables:
            hint = f"; line {self.first_break} is the first to end within a row" if mostly_by_rows else ""
            raise DeckError(
                self.last_line, f"the last row is short: it has {left} of {variables} values{hint}"
            )
        if self.first_break and mostly_by_rows:
            warn(
                f"line {self.first_break}: most cards hold one row of {variables} values, but this one ends "
                "within a row, which was continued from the next card. Is a value missing or extra?"
            )

    def _count(self, lines: Array, counts: Array, variables: int) -> None:
        breaks = np.flatnonzero((self.values + counts.cumsum()) % variables)
        if len(breaks) and not self.first_break:
            self.first_break = int(lines[breaks[0]])
        self.values += int(counts.sum())
        self.cards += len(counts)
        self.last_line = int(lines[-1])
        self.one_row_cards += int((counts == variables).sum())
        widths = counts + (lines == self.j_line)
        extremes = [*self.widths, int(widths.min()), int(widths.max())]
        self.widths = {min(extremes), max(extremes)}

    def _end_long_line(self, variables: int) -> None:
        if self.long_values:
            self._count(np.array([self.long_line]), np.array([self.long_values]), variables)
        self.long_values = 0

    def _check_j_is_not_data(self, warn: Callable[[str], None]) -> None:
        line, first = self.opening[0]
        if not _is_integer(self.j_text) and (line == self.j_line or len(first) == 1):
            raise DeckError(
                self.j_line,
                f"{quoted(self.j_text)} may be data. "
                "A deck starts with J, the number of variables, as an integer",
            )
        is_table = line == self.j_line and len(self.widths) == 1 and self.cards > 1
        _, second = self.opening[-1]
        if is_table and _is_integer(second[0]):
            warn(
                f"line {line}: {self.j_text} was taken for J, but the file also looks like a table of "
                f"{min(self.widths)} variables without one. A card of its own for J leaves no doubt"
            )

    def _check_data_is_not_j(self, variables: int) -> None:
        line, first = self.opening[0]
        if float(first[0]) != variables:
            return
        _, second = self.opening[-1]
        alone, integer = len(first) == 1, _is_integer(first[0])
        if alone and integer and (variables == 1 or len(second) > 1):
            raise DeckError(
                line, f"{_OWN_J}. Remove the {variables}, or write it as {variables}.0 if it is data"
            )
        if self.values % variables == 1 and (alone or integer):
            raise DeckError(
                line,
                f"{_OWN_J}. Remove the {variables}, or complete the short last row on line {self.last_line}",
            )


def _is_integer(text: str) -> bool:
    return text.lstrip("+-").isdigit()
