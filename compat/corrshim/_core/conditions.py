"""What data can do wrong. A dialect turns each condition into its own error number or warning."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from .table import Array

_MOST_NAMED = 10


class Condition(Exception):
    """Something about the data. `columns` counts from 0; the message counts from 1."""

    _sentence = "The data are unusable{}."

    def __init__(self, columns: Iterable[int] = ()) -> None:
        self.columns = tuple(int(column) for column in columns)
        super().__init__(self.columns)

    def __str__(self) -> str:
        return self._sentence.format(f" for {_named(self.columns)}" if self.columns else "")


class ConstantColumn(Condition):
    _sentence = "The variance is zero{}."


class TooFewValues(Condition):
    _sentence = "There are fewer than two valid observations{}."


class SparsePair(Condition):
    _sentence = "A pair of variables has fewer than two observations in common{}."


class ZeroWeight(Condition):
    _sentence = "The sum of the weights is zero{}."


class _BadFactor(Condition):
    _factor: str

    def __init__(self, row: int, value: float) -> None:
        super().__init__()
        self.row, self.value = int(row), float(value)
        self.args = (self.row, self.value)

    def __str__(self) -> str:
        return (
            f"The {self._factor} of row {self.row + 1} is {self.value:g}; it must be finite and not negative."
        )


class NegativeWeight(_BadFactor):
    """A weight is negative, infinite, or NaN where gaps are not expected."""

    _factor = "weight"


class NegativeFrequency(_BadFactor):
    """A frequency is negative, infinite, or NaN where gaps are not expected."""

    _factor = "frequency"


def culprits(bad: Array) -> Array:
    """The columns to name for the bad cells of a square matrix. A bad diagonal element spoils its row too."""
    return np.flatnonzero(bad.diagonal() if bad.diagonal().any() else bad.any(axis=0))


def _named(columns: tuple[int, ...]) -> str:
    names = [str(column + 1) for column in columns[:_MOST_NAMED]]
    if len(columns) == 1:
        return f"variable {names[0]}"
    last = f"{len(columns) - _MOST_NAMED} more" if len(columns) > _MOST_NAMED else names.pop()
    return f"variables {', '.join(names)} and {last}"
