"""A deck and its sub-decks as blocks of rows."""

import io
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .._core.table import Array
from .errors import DeckError, quoted
from .fields import NUMBER, Splitter, numbers
from .lines import CHUNK, Batch, batches
from .rows import RowCheck
from .sequence import DATA_COLUMNS, Layout, Survey, without_field

MOST_VARIABLES = 10_000

_BLOCK_VALUES, _LEAST_BLOCK_ROWS = 1 << 15, 128
_FIRST_VALUE = re.compile(r'[\s,;]*("?)([^\s,;]+?)\1(?![^\s,;])\s*[,;]?')
_ANY_VALUE = re.compile(r'[^\s,;"]')


class Block(NamedTuple):
    """Whole rows, and the text of their values row by row."""

    values: Array
    texts: list[str]


class Reader:
    """The first stream given to `blocks` is the deck, and the others are its sub-decks."""

    def __init__(self, sequence_field: bool | None, comma: str | None) -> None:
        self.sequence_field = sequence_field
        self.splitter = Splitter(comma)
        self.layout = Layout.NARROW

    def blocks(self, stream: io.BufferedIOBase, warn: Callable[[str], None]) -> Iterator[Block]:
        """The blocks count only if no DeckError follows them."""
        source = batches(stream)
        check = RowCheck()
        if self.splitter.columns:
            cards = self._data_columns(source)
        else:
            cards = self._after_j(self._data_columns(_refusing_huge_j(source)), check)
        texts: list[str] = []
        parts: list[Array] = []
        for batch in cards:
            columns = self.splitter.columns
            split = self.splitter.split(batch)
            more, values = numbers(batch.first, split)
            check.see(batch, split, columns)
            texts += more
            if more:
                parts.append(values)
            if len(texts) >= max(_BLOCK_VALUES, _LEAST_BLOCK_ROWS * columns):
                values, whole = np.concatenate(parts), len(texts) - len(texts) % columns
                yield Block(values[:whole].reshape(-1, columns), texts[:whole])
                texts, parts = texts[whole:], [values[whole:]]
        check.finish(self.splitter.columns, warn)
        if texts:
            yield Block(np.concatenate(parts).reshape(-1, self.splitter.columns), texts)

    def _data_columns(self, source: Iterator[Batch]) -> Iterator[Batch]:
        """The start of the file decides how it is read, and the rest must bear that out."""
        if self.sequence_field is not None:
            yield from map(without_field, source) if self.sequence_field else source
            return
        survey = Survey(self.layout)
        head, size = [], 0
        for batch in source:
            survey.see(batch)
            head.append(batch)
            size += sum(map(len, batch.lines)) + len(batch.lines)
            if size > 2 * CHUNK:
                break
        sequenced = survey.layout() is Layout.SEQUENCED
        yield from map(without_field, head) if sequenced else head
        for batch in source:
            survey.see(batch)
            if sequenced:
                survey.confirm(sequenced)
            yield without_field(batch) if sequenced else batch
        if (layout := survey.confirm(sequenced)) is not Layout.NARROW:
            self.layout = layout

    def _after_j(self, source: Iterator[Batch], check: RowCheck) -> Iterator[Batch]:
        for batch in source:
            if found := _first_card(batch):
                break
        else:
            raise DeckError(None, "the deck is empty: it must start with J, the number of variables")
        number, line = found
        match = _FIRST_VALUE.match(line)
        text = match[2] if match else line
        self.splitter.columns = _variables(number, text)
        check.saw_j(number, text)
        rest = line[match.end() :] if match else ""
        yield batch._replace(first=number, lines=[rest, *batch.lines[number - batch.first + 1 :]])
        yield from source


def _first_card(batch: Batch) -> tuple[int, str] | None:
    return next((card for card in enumerate(batch.lines, batch.first) if _ANY_VALUE.search(card[1])), None)


def _refusing_huge_j(source: Iterator[Batch]) -> Iterator[Batch]:
    """Does not wait for the rest of a pipe."""
    for batch in source:
        found = _first_card(batch)
        if found and (match := _FIRST_VALUE.match(found[1][:DATA_COLUMNS])) and match[2].isdigit():
            _variables(found[0], match[2])
        yield batch
        if found:
            break
    yield from source


def _variables(line: int, text: str) -> int:
    size = float(text.upper().replace("D", "E")) if NUMBER.fullmatch(text) else 0.0
    if size > MOST_VARIABLES:
        raise DeckError(
            line, f"J, the number of variables, is {quoted(text)}, but the limit is {MOST_VARIABLES:,}"
        )
    if size < 1 or not size.is_integer():
        raise DeckError(
            line, f"a deck starts with J, the number of variables, as a positive integer, not {quoted(text)}"
        )
    return int(size)
