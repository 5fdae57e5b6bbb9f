"""Whether columns 73-80 of a file hold data or a sequence field, the number or label of each card.

Either mistake would give a wrong report without a word, so a doubtful file is refused. docs/cli.md has
the rules in a table.
"""

import re
from enum import Enum
from typing import NamedTuple

from . import DeckError, quoted
from .cards import NUMBER, Batch

DATA_COLUMNS, CARD_COLUMNS = 72, 80

# More blanks than any usual numeric format leaves between two integers.
_GAP = " " * 16
# No sequence number is this many times the one before.
_LEAP = 1000
_SEPARATORS = ' \t\xa0,;"'
_WORD = re.compile(f"[^{_SEPARATORS}]+")
# Exponents have at most three digits, so 1.5D0000010 is a number and a label.
_VALUE = re.compile(rf"(?!.*[DE][0-9]{{4}})(?:{NUMBER.pattern}|[+-]?(?:nan?|inf(?:inity)?))", re.IGNORECASE)
_CLOSING_NUMBER = re.compile(rf"(?:[{_SEPARATORS}](?=0[0-9]{{3}})|{_GAP})([0-9]{{1,8}})[{_SEPARATORS}]*$")
_DIGITS_TO_NINES = str.maketrans("012345678", "9" * 9)
_ADVICE = "Give --sequence-field to ignore columns 73-80, or --no-sequence-field to read every column as data"


class Layout(Enum):
    NARROW = "nothing in columns 73-80"
    WIDE = "data in columns 73-80"
    SEQUENCED = "a sequence field"


def without_field(batch: Batch) -> Batch:
    """Columns 1-72 of each line."""
    cards = list(map(_as_card, batch.lines))
    for number, card in enumerate(cards, batch.first):
        if batch.is_piece or len(card) > CARD_COLUMNS:
            raise DeckError(number, "the line goes past column 80, so it cannot have a sequence field")
    return Batch(batch.first, [card[:DATA_COLUMNS] for card in cards])


class _Field(NamedTuple):
    """What one card has in columns 73-80."""

    line: int
    text: str
    shape: str  # of what starts in column 73, with 9 for every digit: CORR9999
    touches: bool  # no separator parts it from column 72


class Survey:
    """Gathers evidence from the cards of one file. `before` is the layout of the files that it continues."""

    def __init__(self, before: Layout) -> None:
        self.before = before
        # The first line that ends before column 73, and the first that goes past column 80, or 0.
        self.short_line = self.long_line = 0

        # Of the other lines' fields, the first of each kind.
        self.field: _Field | None = None
        self.label: _Field | None = None  # cannot be data
        self.value: _Field | None = None  # looks like data, and is no bare integer
        self.run_on: _Field | None = None  # may be the end of a number that starts before column 73
        self.previous: _Field | None = None

        self.integers = _Series()  # the fields that are bare integers
        self.ragged = False  # one of those touches column 72 and stops short of column 80
        self.all_start_early = True  # every field may be a sequence number that starts before column 73
        self.early_digits = ""  # what the first of them has before that column

        # The numbers that end the cards, in whatever columns. None once they cannot be sequence numbers.
        self.closing: _Series | None = _Series()
        self.first_line = 0

    def add(self, batch: Batch) -> None:
        if batch.is_piece:
            self.long_line, self.closing = self.long_line or batch.first, None
            return
        settled = self.short_line and self.closing is None
        if settled and max(map(len, map(str.expandtabs, batch.lines))) <= DATA_COLUMNS:
            return
        for number, card in enumerate(map(_as_card, batch.lines), batch.first):
            if not card:
                continue
            if self.closing is not None:
                self._add_closing_number(self.closing, number, card)
            if len(card) <= DATA_COLUMNS:
                self.short_line = self.short_line or number
            elif len(card) > CARD_COLUMNS:
                self.long_line = self.long_line or number
            else:
                self._add_field(number, card)

    def layout(self) -> Layout:
        """The layout that the cards so far show. Raises DeckError where both readings are plausible."""
        if self.field and not (self.short_line or self.long_line):
            return self._layout_if_every_card_has_a_field(self.field)
        if self.field and (self.label or (not self.long_line and self._looks_numbered())):
            odd = f"{self.long_line} goes past column 80" if self.long_line else f"{self.short_line} has none"
            raise _unclear(self.label or self.field, f"looks like a sequence field, but line {odd}")
        if self.closing is not None and self.closing.count > 1 and self.closing.step > 0:
            raise DeckError(
                self.first_line,
                "every card ends in what looks like a sequence number, but not within columns 73-80. "
                "Move or remove the numbers, or give --no-sequence-field to read them as data",
            )
        return Layout.WIDE if self.field or self.long_line else Layout.NARROW

    def confirm(self, sequenced: bool) -> Layout:
        """As `layout`, but raises DeckError if that contradicts how the file has been read so far."""
        layout = self.layout()
        if (layout is Layout.SEQUENCED) != sequenced:
            field = self.label or self.field
            line = self.long_line or self.short_line or (field.line if field else 0)
            raise DeckError(line, f"columns 73-80 are not used here as in the cards before. {_ADVICE}")
        return layout

    def _layout_if_every_card_has_a_field(self, first: _Field) -> Layout:
        if self.before is Layout.WIDE and not self.label and not self._looks_numbered():
            return Layout.WIDE
        if self.value:
            raise _unclear(self.value, "looks like data, but every card has something there")
        counts_up = self.integers.counts_up
        if self.all_start_early or (self.run_on and not counts_up):
            raise _unclear(self.run_on or first, "may be the end of a number that starts before column 73")
        if self.label or self.before is Layout.SEQUENCED or (counts_up and self.before is Layout.NARROW):
            return Layout.SEQUENCED
        raise _unclear(first, "could be a sequence number or data")

    def _looks_numbered(self) -> bool:
        in_order = self.integers.never_falls and self.integers.last > 0 and not self.ragged
        return not self.value and (in_order or self.integers.counts_up)

    def _add_field(self, number: int, card: str) -> None:
        columns = card[DATA_COLUMNS:]
        text = columns.lstrip()
        shape = columns.partition(" ")[0].translate(_DIGITS_TO_NINES).ljust(len(columns))
        touches = card[DATA_COLUMNS - 1] not in _SEPARATORS and columns[0] not in _SEPARATORS
        field, previous = _Field(number, text, shape, touches), self.previous
        self.field, self.previous = self.field or field, field
        self.all_start_early = self.all_start_early and touches and self._starts_early(card)

        like_previous = previous is not None and shape == previous.shape
        if text.isascii() and text.isdigit():
            if self.integers.count and int(text) > _LEAP * (self.integers.last + 1):
                like_previous = False
            self.integers.add(int(text))
            self.ragged |= touches and len(card) < CARD_COLUMNS
            zero_padded = text[0] == "0" and len(text) > 1 and not touches
            if zero_padded or _set_apart(card):
                self.label = self.label or field
        elif text.replace(" ", "").isdigit() and (_set_apart(card) or (self.label and like_previous)):
            self.label = self.label or field  # several numbers, such as a job's and the card's
        else:
            words = _WORD.findall(columns)
            if touches:
                words[0] = _last_data_word(card) + words[0]
            if all(map(_VALUE.fullmatch, words)):
                self.value = self.value or field
            else:
                self.label = self.label or field

        # A number that touches the field has not run into it if the neighbouring field has the same form.
        if previous and not like_previous and (touches or previous.touches):
            self.run_on = self.run_on or (field if touches else previous)

    def _starts_early(self, card: str) -> bool:
        """Whether the digits that end at column 72 could be the front of a sequence number."""
        digits = _last_data_word(card)
        self.early_digits = self.early_digits or digits
        after_gap = card.endswith(_GAP + digits, 0, DATA_COLUMNS)
        return digits.isdigit() and (digits == self.early_digits or after_gap)

    def _add_closing_number(self, closing: "_Series", number: int, card: str) -> None:
        """Editors and spreadsheets move sequence numbers out of their columns."""
        self.first_line = self.first_line or number
        match = _CLOSING_NUMBER.search(card[-CARD_COLUMNS:])
        if match:
            closing.add(int(match[1]))
        if not match or not closing.never_falls:
            self.closing = None


class _Series:
    """Whether whole numbers, given one at a time, rise as sequence numbers do."""

    def __init__(self) -> None:
        self.count = self.last = self.step = 0
        self.never_falls = self.equal_steps = True

    def add(self, number: int) -> None:
        step = number - self.last
        self.never_falls &= step >= 0
        self.equal_steps &= self.count < 2 or step == self.step
        self.count, self.last, self.step = self.count + 1, number, step

    @property
    def counts_up(self) -> bool:
        return self.count > 2 and self.equal_steps and self.step > 0


def _as_card(line: str) -> str:
    """The line without trailing blanks. A tab is one column, unless tab stops plainly lead to column 73."""
    card = line.rstrip()
    if "\t" in card and len(card) <= DATA_COLUMNS:
        expanded = card.expandtabs()
        if len(expanded) <= CARD_COLUMNS and _set_apart(expanded):
            return expanded
    return card


def _set_apart(card: str) -> bool:
    """Whether the card has a field, with a wide gap before it."""
    return len(card) > DATA_COLUMNS and card[DATA_COLUMNS - len(_GAP) : DATA_COLUMNS].isspace()


def _last_data_word(card: str) -> str:
    return str(_WORD.findall(card, 0, DATA_COLUMNS)[-1])


def _unclear(field: _Field, why: str) -> DeckError:
    return DeckError(field.line, f"{quoted(field.text)} in columns 73-80 {why}. {_ADVICE}")
