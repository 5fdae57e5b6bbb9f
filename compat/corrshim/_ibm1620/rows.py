"""Whether a file's values make up rows, and whether J is where it belongs."""

from collections.abc import Callable

import numpy as np

from .._core.table import Array
from .errors import DeckError, quoted
from .lines import Batch

_OWN_J = "a sub-deck has no J of its own"


class RowCheck:
    """A row may span cards, so a lost value shows only in the total, or as a break in the pattern."""

    def __init__(self) -> None:
        self.j_line, self.j_text = 0, ""
        self.opening: list[tuple[int, list[str]]] = []  # the first two cards that have data
        self.values = self.cards = self.last_line = 0
        self.one_row_cards = 0
        self.long_line = self.long_values = 0  # a line that is coming in pieces
        self.first_break = 0  # the first line that ends within a row
        self.widths: set[int] = set()  # the least and greatest number of values on a card, J included

    def saw_j(self, line: int, text: str) -> None:
        self.j_line, self.j_text = line, text

    def see(self, batch: Batch, cards: list[list[str]], columns: int) -> None:
        counts = np.fromiter(map(len, cards), np.int64, len(cards))
        used = np.flatnonzero(counts)
        if not len(used):
            return
        if batch.first != self.long_line:
            self._end_long_line(columns)
            self.opening += [(batch.first + int(at), cards[at]) for at in used[: 2 - len(self.opening)]]
        if batch.piece:
            self.long_line = batch.first
            self.long_values += int(counts.sum())
        else:
            self._count(used + batch.first, counts[used], columns)

    def _end_long_line(self, columns: int) -> None:
        if self.long_values:
            self._count(np.array([self.long_line]), np.array([self.long_values]), columns)
        self.long_values = 0

    def _count(self, lines: Array, counts: Array, columns: int) -> None:
        breaks = np.flatnonzero((self.values + counts.cumsum()) % columns)
        if len(breaks) and not self.first_break:
            self.first_break = int(lines[breaks[0]])
        self.values += int(counts.sum())
        self.cards += len(counts)
        self.last_line = int(lines[-1])
        self.one_row_cards += int((counts == columns).sum())
        widths = counts + (lines == self.j_line)
        extremes = [*self.widths, int(widths.min()), int(widths.max())]
        self.widths = {min(extremes), max(extremes)}

    def finish(self, columns: int, warn: Callable[[str], None]) -> None:
        self._end_long_line(columns)
        if not self.values:
            raise DeckError(
                self.j_line or None, "no data follows J" if self.j_line else "the sub-deck is empty"
            )
        if self.j_line:
            self._check_deck(warn)
        else:
            self._check_sub_deck(columns)
        mostly_by_rows = 2 * self.one_row_cards > self.cards
        if left := self.values % columns:
            hint = f"; line {self.first_break} is the first to end within a row" if mostly_by_rows else ""
            raise DeckError(self.last_line, f"the last row is short: it has {left} of {columns} values{hint}")
        if self.first_break and mostly_by_rows:
            warn(
                f"line {self.first_break}: most cards hold one row of {columns} values, but this one ends "
                "within a row, which was continued from the next card. Is a value missing or extra?"
            )

    def _check_deck(self, warn: Callable[[str], None]) -> None:
        line, first = self.opening[0]
        if not _is_integer(self.j_text) and (line == self.j_line or len(first) == 1):
            raise DeckError(
                self.j_line,
                f"{quoted(self.j_text)} may be data. "
                "A deck starts with J, the number of variables, as an integer",
            )
        table = line == self.j_line and len(self.widths) == 1 and self.cards > 1
        if table and _is_integer(self.opening[1][1][0]):
            warn(
                f"line {line}: {self.j_text} was taken for J, but the file also looks like a table of "
                f"{min(self.widths)} variables without one. A card of its own for J leaves no doubt"
            )

    def _check_sub_deck(self, columns: int) -> None:
        line, first = self.opening[0]
        if float(first[0]) != columns:
            return
        alone, integer = len(first) == 1, _is_integer(first[0])
        stands_out = columns == 1 or len(self.opening[-1][1]) > 1
        if alone and integer and stands_out:
            raise DeckError(line, f"{_OWN_J}. Remove the {columns}, or write it as {columns}.0 if it is data")
        if self.values % columns == 1 and (alone or integer):
            raise DeckError(
                line,
                f"{_OWN_J}. Remove the {columns}, or complete the short last row on line {self.last_line}",
            )


def _is_integer(text: str) -> bool:
    return text.lstrip("+-").isdigit()
