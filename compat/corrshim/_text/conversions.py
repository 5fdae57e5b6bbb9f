"""C's formats for numbers, such as %10.4f: `parse` reads them, and `Conversion.format` applies one.

A caller's format is never handed to printf or to Python's % operator, so a bad one can do no harm.
"""

import math
import re
from dataclasses import dataclass
from enum import Enum

REAL_LETTERS = "fFeEgG"
SIGNED_LETTERS = "di"
UNSIGNED_LETTERS = "ouxX"
_C_LETTERS = REAL_LETTERS + SIGNED_LETTERS + UNSIGNED_LETTERS + "aAcspn"
_UNSIGNED_RANGE = 2**32

_SPECIFICATION = re.compile(
    r"%(?P<flags>[-+ #0]*)(?P<width>\*|[0-9]*)(?:\.(?P<precision>\*|[0-9]*))?(?:ll?|h|L)?(?P<letter>.?)",
    re.DOTALL,
)


class Fault(Enum):
    """What is wrong with a format, in words for an error message."""

    NO_CONVERSION = "it holds no conversion"
    STRAY_TEXT = "it holds text outside its conversions"
    MALFORMED = "a conversion is incomplete or unknown"
    WRONG_TYPE = "a conversion does not suit the type of the matrix"
    STAR = "a width or precision is given as *"
    TOO_WIDE = "a width or precision is too large"


class ConversionError(ValueError):
    """A format cannot be used. `fault` says why."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.value)
        self.fault = fault


@dataclass(frozen=True)
class Conversion:
    """One conversion, %[flags][width][.precision]letter. A width of 0 means that none was given."""

    letter: str
    width: int = 0
    precision: int | None = None
    flags: str = ""

    def format(self, value: float) -> str:
        """The text that printf gives for `value`, which has at least `width` characters.

        An integer conversion shows the integer part of a real.
        """
        if not math.isfinite(value):
            word = "nan" if math.isnan(value) else "inf"
            word = word.upper() if self.letter.isupper() else word
            return self._pad(self._sign(value < 0), word, zeros=False)
        if self.letter in REAL_LETTERS:
            precision = 6 if self.precision is None else self.precision
            alternate = "#" if "#" in self.flags else ""
            digits = f"{abs(value):{alternate}.{precision}{self.letter}}"
            return self._pad(self._sign(math.copysign(1, value) < 0), digits, zeros=True)
        return self._pad(*self._integer(int(value)), zeros=self.precision is None)

    def _integer(self, value: int) -> tuple[str, str]:
        """The prefix, which is a sign or 0x, and the digits."""
        least = 1 if self.precision is None else self.precision
        if self.letter in SIGNED_LETTERS:
            return self._sign(value < 0), str(abs(value)).lstrip("0").zfill(least)
        base = "d" if self.letter == "u" else self.letter
        digits = f"{value % _UNSIGNED_RANGE:{base}}".lstrip("0").zfill(least)
        if "#" in self.flags and self.letter == "o" and not digits.startswith("0"):
            return "", "0" + digits
        return ("0" + self.letter if "#" in self.flags and self.letter in "xX" and value else ""), digits

    def _sign(self, negative: bool) -> str:
        return "-" if negative else "+" if "+" in self.flags else " " if " " in self.flags else ""

    def _pad(self, prefix: str, digits: str, *, zeros: bool) -> str:
        """Fill the width. `zeros` says whether the flag 0 applies."""
        if "-" in self.flags:
            return (prefix + digits).ljust(self.width)
        if zeros and "0" in self.flags:
            return prefix + digits.rjust(self.width - len(prefix), "0")
        return (prefix + digits).rjust(self.width)


def parse(text: str, letters: str, limit: int) -> list[Conversion]:
    """The conversions in `text`, which must hold nothing else.

    Each must end in one of `letters`, and have no width or precision above `limit`. Raises ConversionError.
    """
    if "%" not in text:
        raise ConversionError(Fault.NO_CONVERSION)
    conversions = []
    position = 0
    while position < len(text):
        match = _SPECIFICATION.match(text, position)
        if not match:
            raise ConversionError(Fault.STRAY_TEXT)
        letter = match["letter"]
        if not letter or letter not in letters + _C_LETTERS + "wW":
            raise ConversionError(Fault.MALFORMED)
        if letter not in letters:
            raise ConversionError(Fault.WRONG_TYPE)
        precision = None if match["precision"] is None else _count(match["precision"], limit)
        conversions.append(Conversion(letter, _count(match["width"], limit), precision, match["flags"]))
        position = match.end()
    return conversions


def _count(digits: str, limit: int) -> int:
    """The value of a width or a precision. No digits mean 0."""
    if digits == "*":
        raise ConversionError(Fault.STAR)
    digits = digits.lstrip("0") or "0"
    if len(digits) > len(str(limit)) or int(digits) > limit:
        raise ConversionError(Fault.TOO_WIDE)
    return int(digits)
