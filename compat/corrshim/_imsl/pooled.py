"""What IMSL's C and Fortran routines for pooled covariances share. Columns count from 0."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._core.conditions import Condition, NegativeFrequency, NegativeWeight
from .._core.moments.pooled import Pooled
from .._core.moments.tracking import DoubtfulVariance
from .._core.table import Array, Table, rows_with


class RowsIgnored(Condition):
    """A row's group number is not one of 1 to the number of groups, so the row was left out."""

    def __init__(self, row: int, number: float, groups: int, rows: int) -> None:
        super().__init__()
        self.args = (row, number, groups, rows)

    def __str__(self) -> str:
        row, number, groups, rows = self.args
        others = f", and {rows - 1} more like it" if rows > 1 else ""
        return (
            f"The group of row {row + 1} is {number:.15g}, not one of 1 to {groups}. It is ignored{others}."
        )


class WeightlessGroup(Condition):
    """A group is empty or its weights sum to zero. Its means are NaN, and it still counts in the divisor."""

    def __init__(self, group: int) -> None:
        super().__init__()
        self.args = (group,)

    def __str__(self) -> str:
        return (
            f"Group {self.args[0] + 1} has no observation of positive weight. "
            "Its means are NaN, and it still counts as a group in the divisor."
        )


class NoFreedom(Condition):
    """There are no more observations than groups, so the covariances are NaN."""

    _sentence = "There are no more valid observations than groups, so the covariances are NaN{}."


class Columns(NamedTuple):
    """Where things are in x. None means that there is no such column; with no `group`, all are in one."""

    variables: Array
    group: int | None
    frequency: int | None
    weight: int | None


class Analysis(NamedTuple):
    """The rows so far. A call that fails keeps the old one, so nothing is half added."""

    sums: Pooled
    missing_rows: int = 0

    @classmethod
    def start(cls, groups: int, variables: int) -> Analysis:
        return cls(Pooled.empty(groups, variables))

    def updated(
        self, x: Array, columns: Columns, remove: bool = False
    ) -> tuple[Analysis, RowsIgnored | None]:
        """With these rows added or removed. Raises NegativeFrequency, NegativeWeight or NotEntered."""
        if not len(x):
            return self, None
        variables, groups = np.asarray(columns.variables, np.intp), len(self.sums.frequency)
        frequencies = _factor(x, columns.frequency, NegativeFrequency)
        if frequencies is not None:
            frequencies = np.floor(frequencies + 0.5)
        weights = _factor(x, columns.weight, NegativeWeight)
        table = Table.of_columns(x, variables, weights, frequencies)

        numbers = np.ones(len(x)) if columns.group is None else x[:, columns.group].astype(np.float64)
        missing = np.isnan(numbers)
        for vector in (frequencies, weights):
            if vector is not None:
                missing |= np.isnan(vector)
        for part in table.slices(table.block_rows):
            missing[part] |= rows_with(np.isnan(table.read(part)))
        member = (numbers >= 1) & (numbers <= groups) & (numbers == np.floor(numbers)) & ~missing
        piece = Pooled.of(table, np.where(member, numbers, 0).astype(np.intp) - 1, groups)

        strays = np.flatnonzero(~(member | missing)).tolist()
        ignored = RowsIgnored(strays[0], float(numbers[strays[0]]), groups, len(strays)) if strays else None
        gaps = int(np.count_nonzero(missing))
        if remove:
            return Analysis(self.sums - piece, max(self.missing_rows - gaps, 0)), ignored
        return Analysis(self.sums + piece, self.missing_rows + gaps), ignored

    def covariance(self) -> Array:
        """Of the rows so far, with NaN for whatever is undefined or has no digits."""
        sums = self.sums
        result = sums.scatter() / (self._freedom if self._freedom > 0 and sums.weight.any() else np.nan)
        result[np.isnan(result)] = np.nan  # C would print a NaN with its sign bit set as "-nan"
        return result

    def check(self, real: np.dtype[Any]) -> NoFreedom | DoubtfulVariance | WeightlessGroup | None:
        """The warning that goes with final results of this type. Raises NoDigitsLeft."""
        if self._freedom <= 0:
            return NoFreedom()
        if doubt := self.sums.check(real):
            return doubt
        weightless = self.sums.weight == 0
        return WeightlessGroup(int(weightless.argmax())) if weightless.any() else None

    @property
    def _freedom(self) -> float:
        return float(self.sums.frequency.sum()) - len(self.sums.frequency)


def _factor(x: Array, column: int | None, fault: type[NegativeFrequency | NegativeWeight]) -> Array | None:
    if column is None:
        return None
    values = x[:, column].astype(np.float64)
    if (bad := (values < 0) | np.isinf(values)).any():
        raise fault(int(bad.argmax()), values[bad.argmax()])
    return values
