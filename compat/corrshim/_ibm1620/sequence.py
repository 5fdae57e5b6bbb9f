"""Whether columns 73-80 of a file hold a sequence field or data."""

import re
from enum import Enum

from .errors import DeckError, quoted
from .fields import NUMBER
from .lines import Batch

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
_SHAPE = str.maketrans("012345678", "9" * 9)
_SETTLE = "Give --sequence-field to ignore columns 73-80, or --no-sequence-field to read every column as data"


class Layout(Enum):
    NARROW = "nothing in columns 73-80"
    WHOLE = "data in columns 73-80"
    SEQUENCED = "a sequence field"


def without_field(batch: Batch) -> Batch:
    cards = list(map(_card, batch.lines))
    for number, card in enumerate(cards, batch.first):
        if batch.piece or len(card) > CARD_COLUMNS:
            raise DeckError(number, "the line goes past column 80, so it cannot have a sequence field")
    return Batch(batch.first, [card[:DATA_COLUMNS] for card in cards])


def _card(line: str) -> str:
    """A tab is one column, unless tab stops are plainly what leads to column 73."""
    card = line.rstrip()
    if "\t" in card and len(card) <= DATA_COLUMNS:
        spread = card.expandtabs()
        if len(spread) <= CARD_COLUMNS and _set_apart(spread):
            return spread
    return card


def _set_apart(card: str) -> bool:
    return len(card) > DATA_COLUMNS and card[DATA_COLUMNS - len(_GAP) : DATA_COLUMNS].isspace()


class _Series:
    """How a run of whole numbers goes."""

    def __init__(self) -> None:
        self.count = self.last = self.step = 0
        self.never_falls = self.even = True

    def add(self, number: int) -> None:
        step = number - self.last
        self.never_falls &= step >= 0
        self.even &= self.count < 2 or step == self.step
        self.count, self.last, self.step = self.count + 1, number, step

    @property
    def counts_up(self) -> bool:
        return self.count > 2 and self.even and self.step > 0


class Survey:
    """The evidence in the cards seen so far. Each line number is the first of its kind, or 0."""

    def __init__(self, before: Layout) -> None:
        self.before = before  # the layout of the deck that this one continues
        self.bare = self.longer = 0
        self.filled = self.labelled = self.valued = self.straddling = 0
        self.fields: dict[int, str] = {}
        self.numbers = _Series()
        self.ragged = False
        self.overhangs, self.overhang = True, ""
        self.previous = ("", False)
        self.last_field = (0, "")
        self.closing: _Series | None = _Series()
        self.opening = 0

    def see(self, batch: Batch) -> None:
        if batch.piece:
            self.longer, self.closing = self.longer or batch.first, None
            return
        settled = self.bare and self.closing is None
        if settled and max(map(len, map(str.expandtabs, batch.lines))) <= DATA_COLUMNS:
            return
        for number, card in enumerate(map(_card, batch.lines), batch.first):
            if not card:
                continue
            if self.closing is not None:
                self._see_closing_number(self.closing, number, card)
            if len(card) <= DATA_COLUMNS:
                self.bare = self.bare or number
            elif len(card) > CARD_COLUMNS:
                self.longer = self.longer or number
            else:
                self._see_field(number, card)

    def layout(self) -> Layout:
        """Raises DeckError where both readings are plausible."""
        if self.filled and not (self.bare or self.longer):
            return self._with_every_card_filled()
        if self.labelled or (self.filled and not self.longer and self._looks_numbered()):
            other = f"{self.longer} goes past column 80" if self.longer else f"{self.bare} has none"
            raise self._unclear(
                self.labelled or self.filled, f"looks like a sequence field, but line {other}"
            )
        if self.closing is not None and self.closing.count > 1 and self.closing.step > 0:
            raise DeckError(
                self.opening,
                "every card ends in what looks like a sequence number, but not within columns 73-80. "
                "Move or remove the numbers, or give --no-sequence-field to read them as data",
            )
        return Layout.WHOLE if self.filled or self.longer else Layout.NARROW

    def confirm(self, sequenced: bool) -> Layout:
        """The layout, if it agrees with how the file has been read."""
        layout = self.layout()
        if (layout is Layout.SEQUENCED) != sequenced:
            line = self.longer or self.bare or self.labelled or self.filled
            raise DeckError(line, f"columns 73-80 are not used here as in the cards before. {_SETTLE}")
        return layout

    def _with_every_card_filled(self) -> Layout:
        if self.before is Layout.WHOLE and not self.labelled and not self._looks_numbered():
            return Layout.WHOLE
        counted = self.numbers.counts_up and not self.valued
        if self.valued:
            raise self._unclear(self.valued, "looks like data, but every card has something there")
        if self.overhangs or (self.straddling and not counted):
            line = self.straddling or self.filled
            raise self._unclear(line, "may be the end of a number that starts before column 73")
        if self.labelled or self.before is Layout.SEQUENCED or (counted and self.before is Layout.NARROW):
            return Layout.SEQUENCED
        raise self._unclear(self.filled, "could be a sequence number or data")

    def _looks_numbered(self) -> bool:
        numbers = self.numbers
        in_order = numbers.never_falls and numbers.last > 0 and not self.ragged
        return not self.valued and (in_order or numbers.counts_up)

    def _see_field(self, number: int, card: str) -> None:
        field = card[DATA_COLUMNS:]
        text = field.lstrip()
        joined = card[DATA_COLUMNS - 1] not in _SEPARATORS and field[0] not in _SEPARATORS
        shape = field.partition(" ")[0].translate(_SHAPE).ljust(len(field))
        last_shape, last_joined = self.previous
        leaps = False
        if self.overhangs:
            self.overhangs = joined and self._field_starts_early(card)
        if text.isascii() and text.isdigit():
            leaps = self.numbers.count > 0 and int(text) > _LEAP * (self.numbers.last + 1)
            self.numbers.add(int(text))
            self.ragged |= joined and len(card) < CARD_COLUMNS
            padded = text[0] == "0" and len(text) > 1 and not joined
            label, value = padded or _set_apart(card), False
        elif (_set_apart(card) or (self.labelled and shape == last_shape)) and text.replace(
            " ", ""
        ).isdigit():
            label, value = True, False
        else:
            words = _WORD.findall(field)
            if joined:
                words[0] = _WORD.findall(card, 0, DATA_COLUMNS)[-1] + words[0]
            value = all(map(_VALUE.fullmatch, words))
            label = not value

        # A number that touches the field has not run into it if the neighbouring field has the same form.
        straddles = bool(last_shape) and (shape != last_shape or leaps) and (joined or last_joined)
        self.previous = shape, joined
        self.filled = self.filled or self._noted(number, text)
        if label:
            self.labelled = self.labelled or self._noted(number, text)
        if value:
            self.valued = self.valued or self._noted(number, text)
        if straddles and not self.straddling:
            self.straddling = self._noted(number, text) if joined else self._noted(*self.last_field)
        self.last_field = number, text

    def _field_starts_early(self, card: str) -> bool:
        """Whether the digits that end at column 72 could be the front of a sequence number."""
        digits = _WORD.findall(card, 0, DATA_COLUMNS)[-1]
        self.overhang = self.overhang or digits
        return digits.isdigit() and (digits == self.overhang or card.endswith(_GAP + digits, 0, DATA_COLUMNS))

    def _see_closing_number(self, closing: _Series, number: int, card: str) -> None:
        """Editors and spreadsheets move sequence numbers out of their columns."""
        self.opening = self.opening or number
        match = _CLOSING_NUMBER.search(card[-CARD_COLUMNS:])
        if match:
            closing.add(int(match[1]))
        if not match or not closing.never_falls:
            self.closing = None

    def _noted(self, number: int, text: str) -> int:
        self.fields[number] = text
        return number

    def _unclear(self, line: int, why: str) -> DeckError:
        return DeckError(line, f"{quoted(self.fields[line])} in columns 73-80 {why}. {_SETTLE}")
