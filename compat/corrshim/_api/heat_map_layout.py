"""What fits where in a heat map: the names, the key, the colour bar and the cells. Lengths are in points.

Text is measured from its font, so nothing has to be drawn first. Importing this imports matplotlib.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib import rcParams
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

INCH = 72
SMALLEST_FONT = 5.5
PAD = 4  # between the cells and their names, and between the names and the key

_LINE = 1.25  # the height of a line, in font sizes
_THINNED_FONT = 7  # for names that are too many for all to be shown
_SLANT = math.sqrt(0.5)  # the sine and cosine of 45 degrees
_SMALLEST_CROSSED_CELL = 6
_LONGEST_NAME = 3.5 * INCH
_NARROWEST_KEY = 1.5 * INCH
_LONGEST_SIDE = 10 * INCH
# As the labels of any Axes do, ours may stand out of its box: so far, and by this part of its size at most.
_OVERHANG, _OVERHANG_PART = 0.3 * INCH, 0.1


class Wording(NamedTuple):
    """The text that goes round the cells."""

    rows: Sequence[str]
    columns: Sequence[str]
    meaning_of_marks: str  # empty unless there was a test
    has_nan: bool


class Names(NamedTuple):
    """The names along one side: every `step`th one, shortened if need be."""

    texts: list[str]
    step: int
    size: float
    longest: float
    angle: int = 0


class Margins(NamedTuple):
    """The room that is kept round the cells."""

    left: float
    below: float
    right: float
    above: float


class Layout(NamedTuple):
    """The size of all the cells together, and what stands round them."""

    width: float
    height: float
    rows: Names
    columns: Names
    key: list[str]  # its lines
    has_crosses: bool  # or else the cells are too small, and are marked by shading

    @property
    def small_font(self) -> float:
        """For the key and the colour bar."""
        return min(max(min(max(self.width, self.height) / 22, 9 + self.width / 360), 6), usual_font())

    @property
    def bar_width(self) -> float:
        return min(max(self.bar_height / 22, 4), 14)

    @property
    def bar_height(self) -> float:
        return max(self.height, 7 * self.small_font)

    @property
    def left(self) -> float:
        slanted = self.columns.longest * _SLANT if self.columns.angle == 45 else 0
        return max(self.rows.longest + 2 * PAD, slanted, self._key_overhang)

    @property
    def right(self) -> float:
        return max(2 * self.bar_width + 4 * self.small_font, self._key_overhang)

    @property
    def below(self) -> float:
        angle = math.radians(self.columns.angle)
        names = self.columns.longest * math.sin(angle) + self.columns.size * math.cos(angle)
        return names + 3 * PAD + len(self.key) * _LINE * self.small_font

    @property
    def _key_overhang(self) -> float:
        return (max((width_of(line, self.small_font) for line in self.key), default=0) - self.width) / 2


def natural_layout(wording: Wording) -> Layout:
    """For a figure that will be made to measure."""
    return _layout(wording, *_natural_size(wording), _LONGEST_NAME)


def layout_within(wording: Wording, width: float, height: float) -> tuple[Layout, Margins]:
    """For an Axes of this size."""
    wide, high = _natural_size(wording)
    longest_name = min(_LONGEST_NAME, 0.4 * min(width, height))
    out_left, out_below = (min(_OVERHANG, _OVERHANG_PART * side) for side in (width, height))
    left = below = right = 0.0
    for _ in range(4):  # the room for the cells depends on the text, and the text on that room
        room = max(width - left - right, width / 4), max(height - below, height / 4)
        scale = min(room[0] / wide, room[1] / high)
        layout = _layout(wording, wide * scale, high * scale, longest_name)
        left, below, right = max(layout.left - out_left, 0), max(layout.below - out_below, 0), layout.right
    return layout, Margins(left, below, right, 0)


def usual_font() -> float:
    """The size of tick labels in the user's style."""
    return FontProperties(size=rcParams["ytick.labelsize"]).get_size_in_points()


def width_of(text: str, size: float) -> float:
    return text_to_path.get_text_width_height_descent(text, FontProperties(size=size), ismath=False)[0]


def _natural_size(wording: Wording) -> tuple[float, float]:
    """Up to 30 variables have room for their figures. A block's cells are square unless it is very long."""

    def side(count: int) -> float:
        return min(count * 0.7 * INCH, (2.4 + count * 0.26) * INCH, _LONGEST_SIDE)

    columns, rows = len(wording.columns), len(wording.rows)
    if max(columns, rows) > 30:
        return side(columns), side(rows)
    cell = side(max(columns, rows)) / max(columns, rows)
    return max(columns * cell, side(1)), rows * cell


def _layout(wording: Wording, width: float, height: float, longest_name: float) -> Layout:
    across, down = width / len(wording.columns), height / len(wording.rows)
    rows = _names(wording.rows, down, longest_name)
    columns = _names(wording.columns, across, longest_name)
    if columns.longest > 0.85 * across * columns.step:
        has_room_to_slant = across * _SLANT >= _LINE * columns.size
        columns = columns._replace(angle=45 if has_room_to_slant else 90)
    layout = Layout(width, height, rows, columns, [], min(across, down) >= _SMALLEST_CROSSED_CELL)
    room = max(width + layout.right, _NARROWEST_KEY)
    lines = [line for note in _key(wording, layout) for line in _wrapped(note, layout.small_font, room)]
    return layout._replace(key=lines)


def _names(names: Sequence[str], cell: float, room: float) -> Names:
    size, step = min(usual_font(), cell / _LINE, max(room / 7, SMALLEST_FONT)), 1
    if size < min(SMALLEST_FONT, usual_font()):
        size = min(_THINNED_FONT, usual_font())
        step = _round_up(1.2 * _LINE * size / cell)
    texts = [_shortened(name, size, room) for name in names[::step]]
    return Names(texts, step, size, max(width_of(text, size) for text in texts))


def _round_up(number: float) -> int:
    power = 10 ** math.floor(math.log10(number))
    return next(power * digit for digit in (1, 2, 3, 4, 5, 10) if power * digit >= number)


def _shortened(name: str, size: float, room: float) -> str:
    """Without its middle, since like names tend to differ at one end or the other."""
    text, kept = name, len(name)
    while kept > 6 and (width := width_of(text, size)) > room:
        kept = max(min(kept - 2, int(kept * room / width)), 6)
        text = f"{name[: kept // 2]}\N{HORIZONTAL ELLIPSIS}{name[kept // 2 - kept :]}"
    return text


def _key(wording: Wording, layout: Layout) -> list[str]:
    notes = []
    if wording.meaning_of_marks:
        notes.append(f"{'×' if layout.has_crosses else 'Light grey:'} {wording.meaning_of_marks}")
    if wording.has_nan:
        notes.append("Dark grey: undefined (NaN)")
    steps = {"row": layout.rows.step, "column": layout.columns.step}
    if steps["row"] == steps["column"]:
        steps = {"variable": steps["row"]}
    return notes + [f"One {kind} in {step} is named" for kind, step in steps.items() if step > 1]


def _wrapped(note: str, size: float, room: float) -> list[str]:
    """Its lines, broken after commas only."""
    first, *phrases = note.split(", ")
    lines = [first]
    for phrase in phrases:
        if width_of(f"{lines[-1]}, {phrase}", size) <= room:
            lines[-1] += f", {phrase}"
        else:
            lines[-1:] = f"{lines[-1]},", phrase
    return lines
