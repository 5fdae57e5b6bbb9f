"""Arrays with the digits of a float64 and an exponent that does not overflow."""

from __future__ import annotations

from typing import Any

import numpy as np

from .table import Array

# Lower than any real exponent, so that a zero never decides the scale of a sum.
_EXPONENT_OF_ZERO = np.int32(-(2**20))
# An exponent of 0 for a result that happened to fit in float64. It is told by its identity from the plain 0,
# which promises that the next result will fit too.
_FITTED = np.int32(0)


class ScaledArray:
    """The numbers fraction * 2**exponent, where the exponent is an integer or broadcasts to the fraction.

    The operators work element by element, and round once, as float64 does. `ScaledArray(x)` stands for x.
    """

    __slots__ = ("exponent", "fraction")

    def __init__(self, fraction: Any, exponent: Any = 0) -> None:
        self.fraction = fraction
        self.exponent = exponent

    @property
    def is_unscaled(self) -> bool:
        """Whether `fraction` is the value itself, which allows ordinary arithmetic."""
        return isinstance(self.exponent, int) and self.exponent == 0

    @property
    def T(self) -> ScaledArray:
        return ScaledArray(self.fraction.T, self.exponent if self._fits else np.transpose(self.exponent))

    def value(self) -> Array:
        """A new float64 array, with infinity or zero for what is out of range."""
        return np.array(self.fraction) if self._fits else np.ldexp(self.fraction, self.exponent)

    def diagonal(self) -> ScaledArray:
        """The diagonal (m, 1), as the function `diagonal` takes it."""
        return ScaledArray(diagonal(self.fraction), diagonal(self.exponent))

    def part(self, index: Any) -> ScaledArray:
        """self[index]."""
        if self.is_unscaled:
            return ScaledArray(self.fraction[index])
        return ScaledArray(self.fraction[index], np.broadcast_to(self.exponent, self.fraction.shape)[index])

    def where(self, keep: Any, other: ScaledArray) -> ScaledArray:
        """These values where `keep` is true, and those of `other` elsewhere."""
        fits = self._fits and other._fits
        exponent = _FITTED if fits else np.where(keep, self.exponent, other.exponent)
        return ScaledArray(np.where(keep, self.fraction, other.fraction), exponent)

    def sqrt(self) -> ScaledArray:
        if self.exponent is _FITTED:
            return ScaledArray(np.sqrt(self.fraction), _FITTED)
        fraction, exponent = self._normalised()
        return ScaledArray(np.sqrt(np.ldexp(fraction, exponent & 1)), exponent >> 1)

    def total(self) -> ScaledArray:
        """The sums along the last axis."""
        if self._fits and np.isfinite(total := self.fraction.sum(axis=-1)).all():
            return ScaledArray(total, _FITTED)
        fraction, exponent = self._normalised()
        top = np.where(fraction == 0, _EXPONENT_OF_ZERO, exponent).max(axis=-1, keepdims=True)
        total = np.ldexp(fraction, exponent - top).sum(axis=-1)
        return ScaledArray(total, np.where(total == 0, 0, top[..., 0]))

    def __add__(self, other: ScaledArray) -> ScaledArray:
        if result := self._in_float64(np.add, other):
            return result
        (a, a_exponent), (b, b_exponent) = self._normalised(), other._normalised()
        a_exponent = np.where(a == 0, _EXPONENT_OF_ZERO, a_exponent)
        b_exponent = np.where(b == 0, _EXPONENT_OF_ZERO, b_exponent)
        top = np.maximum(a_exponent, b_exponent)
        total = np.ldexp(a, a_exponent - top) + np.ldexp(b, b_exponent - top)
        return ScaledArray(total, np.where(total == 0, 0, top))

    def __neg__(self) -> ScaledArray:
        return ScaledArray(-self.fraction, self.exponent)

    def __abs__(self) -> ScaledArray:
        return ScaledArray(abs(self.fraction), self.exponent)

    def __sub__(self, other: ScaledArray) -> ScaledArray:
        return self + -other

    def __mul__(self, other: ScaledArray) -> ScaledArray:
        if result := self._in_float64(np.multiply, other):
            return result
        (a, a_exponent), (b, b_exponent) = self._normalised(), other._normalised()
        return ScaledArray(a * b, a_exponent + b_exponent)

    def __truediv__(self, other: ScaledArray) -> ScaledArray:
        if result := self._in_float64(np.divide, other):
            return result
        (a, a_exponent), (b, b_exponent) = self._normalised(), other._normalised()
        return ScaledArray(a / b, a_exponent - b_exponent)

    @property
    def _fits(self) -> bool:
        return self.exponent is _FITTED or self.is_unscaled

    def _in_float64(self, operation: Any, other: ScaledArray) -> ScaledArray | None:
        """The same bits at a fraction of the cost, or None if something overflows or underflows."""
        if not (self._fits and other._fits):
            return None
        try:
            with np.errstate(over="raise", under="raise"):
                return ScaledArray(operation(self.fraction, other.fraction), _FITTED)
        except FloatingPointError:
            return None

    def _normalised(self) -> tuple[Any, Any]:
        """The fraction, now 0 or of size in [1/2, 1), and its exponent."""
        fraction, exponent = np.frexp(self.fraction)
        return fraction, exponent if self.is_unscaled else exponent + self.exponent


ZERO = ScaledArray(np.float64(0))


def diagonal(values: Any) -> Any:
    """The diagonal (m, 1) of a matrix (m, m). A number or a column (m, 1) is returned as it is."""
    return values.diagonal()[:, None] if getattr(values, "ndim", 0) == 2 and values.shape[1] > 1 else values
