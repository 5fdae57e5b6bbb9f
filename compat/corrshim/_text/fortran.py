"""Fortran's edit descriptors for numbers, such as F10.4.

`parse` reads one, and `Descriptor.format` gives the text that gfortran would print.
"""

import math
import re
from dataclasses import dataclass, replace

_DESCRIPTOR = re.compile(
    r"(?:(?P<scale>[+-]?[0-9]{1,3})P,?)?(?:[1-9][0-9]*)?(?P<letters>ES|EN|[FEDGI])(?P<width>[0-9]{1,3})"
    r"(?:\.(?P<digits>[0-9]{1,3})(?:E(?P<exponent>[1-9]))?)?"
)


class DescriptorError(ValueError):
    """The text is not one usable edit descriptor."""


@dataclass(frozen=True)
class Descriptor:
    """One edit descriptor. 1P,E12.4E3 has scale 1, letters E, width 12, digits 4 and exponent_digits 3.

    `exponent_digits` is 0 if the descriptor does not give it.
    """

    letters: str
    width: int
    digits: int
    exponent_digits: int = 0
    scale: int = 0

    def format(self, value: float) -> str:
        """The text for `value`, of exactly `width` characters. They are stars if the value does not fit."""
        if self.letters == "I":
            digits = str(abs(int(value))).lstrip("0").zfill(self.digits)
            return self._fit("-" * int(value < 0) + digits)
        if not math.isfinite(value):
            return self._fit(self._non_finite(value))
        if self.letters == "G":
            return self._general(value)
        text = self._fixed(abs(value)) if self.letters == "F" else self._exponential(abs(value))
        sign = "-" if math.copysign(1, value) < 0 else ""
        zero_is_optional = text.startswith("0.") and self.digits > 0 and not self._leads_with_digit
        if zero_is_optional and len(sign + text) > self.width:
            text = text[1:]
        return self._fit(sign + text)

    @property
    def _leads_with_digit(self) -> bool:
        return self.letters in ("ES", "EN") or (self.letters != "F" and self.scale > 0)

    def _fit(self, text: str) -> str:
        return text.rjust(self.width) if len(text) <= self.width and "*" not in text else "*" * self.width

    def _non_finite(self, value: float) -> str:
        if math.isnan(value):
            return "NaN"
        if value < 0:
            return "-Infinity" if self.width > 8 else "-Inf"
        return "Infinity" if self.width > 7 else "Inf"

    def _fixed(self, size: float) -> str:
        """F editing of a value that is not negative, without padding."""
        if self.scale == 0:
            return f"{size:#.{self.digits}f}"
        from fractions import Fraction

        scaled = round(Fraction(size) * Fraction(10) ** (self.scale + self.digits))
        return _with_point(str(scaled).zfill(self.digits + 1), self.digits)

    def _exponential(self, size: float) -> str:
        """E, D, ES or EN editing of a value that is not negative, without padding."""
        if self.letters == "EN":
            return self._engineering(size)
        before = 1 if self.letters == "ES" else self.scale
        digits, exponent = _significant(size, self.digits + min(before, 1))
        mantissa = f"{digits[:before]}.{digits[before:]}" if before > 0 else "0." + "0" * -before + digits
        return mantissa + self._exponent(exponent - before if size else 0)

    def _engineering(self, size: float) -> str:
        # Seventeen digits tell a double from the next power of ten only nearly always; forty always do.
        before = (_significant(size, 40)[1] - 1) % 3 + 1
        digits, exponent = _significant(size, before + self.digits)
        before = (exponent - 1) % 3 + 1  # Rounding may have carried.
        digits = (digits + "0")[: before + self.digits]
        return _with_point(digits, self.digits) + self._exponent(exponent - before)

    def _exponent(self, exponent: int) -> str:
        letter = "D" if self.letters == "D" else "E"
        signed = f"{exponent:+0{(self.exponent_digits or 2) + 1}d}"
        if self.exponent_digits:
            return letter + signed if len(signed) == self.exponent_digits + 1 else "*"
        return letter + signed if len(signed) == 3 else signed

    def _general(self, value: float) -> str:
        """G editing: as F if the rounded size is 0, or at least 0.1 and below 10**digits, and else as E."""
        before = _significant(abs(value), self.digits)[1]
        if not 0 <= before <= self.digits:
            return replace(self, letters="E").format(value)
        blanks = (self.exponent_digits or 2) + 2
        fixed = Descriptor("F", max(self.width - blanks, 1), self.digits - before).format(value)
        return self._fit(fixed + " " * blanks)


def parse(text: str) -> Descriptor:
    """The one descriptor in `text`, such as `F8.2` or `(1P,E12.4)`. Raises DescriptorError.

    Case, blanks and a repeat count do not matter.
    """
    bare = text.replace(" ", "").upper()
    while bare.startswith("(") and bare.endswith(")"):
        bare = bare[1:-1]
    match = _DESCRIPTOR.fullmatch(bare)
    if not match:
        raise DescriptorError("it is not a single F, E, D, G, ES, EN or I edit descriptor")
    letters, width, scale = match["letters"], int(match["width"]), int(match["scale"] or 0)
    digits = int(match["digits"] or 1)
    if width == 0:
        raise DescriptorError("a field of a table needs a positive width")
    if match["digits"] is None and letters != "I":
        raise DescriptorError("the number of decimals is missing")
    if match["exponent"] and letters in ("F", "D", "I"):
        raise DescriptorError(f"{letters} takes no exponent width")
    if letters in ("E", "D", "G") and not -digits < scale < digits + 2:
        raise DescriptorError("the scale factor does not suit the number of decimals")
    if letters == "G" and digits == 0:
        raise DescriptorError("G needs at least one digit")
    return Descriptor(letters, width, digits, int(match["exponent"] or 0), scale)


def _significant(size: float, count: int) -> tuple[str, int]:
    """`size` rounded to `count` significant digits, and the e in 0.digits * 10**e, which is 1 for zero."""
    mantissa, exponent = f"{size:.{count - 1}e}".split("e")
    return mantissa.replace(".", ""), int(exponent) + 1


def _with_point(digits: str, decimals: int) -> str:
    point = len(digits) - decimals
    return f"{digits[:point]}.{digits[point:]}"
