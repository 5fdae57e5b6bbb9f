"""Running sums as one string of bytes. As small NumPy arrays they would take several times the memory."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..._core.scaled import ScaledArray

_NUMBERS = np.ndarray, np.generic, float, int


class Compact(NamedTuple):
    """Named tuples of arrays and numbers. Values of the same shapes share one `layout`."""

    layout: tuple[Any, ...]
    numbers: bytes

    @classmethod
    def of(cls, value: Any) -> Compact:
        numbers: list[bytes] = []
        layout = _taken_apart(value, numbers)
        return cls(shared(layout), b"".join(numbers))

    def value(self) -> Any:
        """Its arrays are read-only."""
        return _rebuilt(self.layout, self.numbers, 0)[0]


@lru_cache(maxsize=256)
def shared(value: tuple[Any, ...]) -> tuple[Any, ...]:
    """An equal tuple that is already in memory, if there is one."""
    return value


def _taken_apart(value: Any, numbers: list[bytes]) -> tuple[Any, ...]:
    if isinstance(value, _NUMBERS):
        array = np.asarray(value)
        numbers += array.tobytes(), bytes(-array.nbytes % 8)
        return type(value), array.dtype, array.shape
    if isinstance(value, ScaledArray):
        exponent = value.exponent
        kept = _taken_apart(exponent, numbers) if isinstance(exponent, np.ndarray) else _constant(exponent)
        return ScaledArray, kept, _taken_apart(value.fraction, numbers)
    if isinstance(value, tuple):
        return type(value), *(_taken_apart(part, numbers) for part in value)
    return _constant(value)


def _constant(value: Any) -> tuple[Any, ...]:
    return None, value, type(value)  # the type tells equal numbers apart


def _rebuilt(layout: tuple[Any, ...], numbers: bytes, offset: int) -> tuple[Any, int]:
    """The value, and where the next one starts."""
    kind, *details = layout
    if kind is None:
        return details[0], offset
    if issubclass(kind, _NUMBERS):
        dtype, shape = details
        array = np.ndarray(shape, dtype, numbers, offset)
        end = offset + math.ceil(array.nbytes / 8) * 8
        return array if kind is np.ndarray else kind(array[()]), end
    parts = []
    for part in details:
        value, offset = _rebuilt(part, numbers, offset)
        parts.append(value)
    return ScaledArray(parts[1], parts[0]) if kind is ScaledArray else kind(*parts), offset
