"""One column of any container, as numbers and a mask of its gaps, and a Table of such columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._containers import Cells, RaggedRows, cells_of, is_dask
from .._core.table import Array, Table, has_low_digits, low_digits
from .digits import Loss, Need, loss_of_long_floats, ranks_of, split_ratios
from .fill_values import warn_of_fill_values
from .objects import exact_floats, ratios_of
from .rounding import check_sizes
from .series import Stored, check_real, stored_in


class Column(NamedTuple):
    """`low` has what float64 `values` lack. Values of a wider type keep their own low digits."""

    values: Array
    gaps: Array | None = None
    low: Array | None = None
    loss: Loss = Loss.NONE

    def floats(self, rows: slice = slice(None)) -> Array:
        values = self.values[rows]
        if values.itemsize > 8:
            with np.errstate(all="ignore"):
                values = values.astype(np.float64)
        return values if self.gaps is None else np.where(self.gaps[rows], np.nan, values)

    def has_low_digits(self) -> bool:
        return has_low_digits(self.values) if self.low is None else bool(self.low.any())

    def low_digits(self, rows: slice) -> Array:
        return low_digits(self.values[rows]) if self.low is None else self.low[rows]


def is_plain(given: Any, dimensions: int) -> bool:
    """The ordinary case: a NumPy array that can be read as it is."""
    is_array = type(given) is np.ndarray and given.ndim == dimensions
    return is_array and given.dtype.kind in "biuf" and given.itemsize <= 8


def column_of(values: Any, name: str, need: Need = Need.VALUES) -> Column:
    """`name` says in an error what the values are."""
    if is_dask(values):
        values = values.compute()
    stored = stored_in(values, name) or Stored(*read_cells(values, name))
    if stored.values.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not {stored.values.ndim}")
    return column_from(stored, name, need)


def column_from(stored: Stored, name: str, need: Need) -> Column:
    values, gaps, denominator = stored
    if denominator is not None:
        present = np.ones(len(values), bool) if gaps is None else ~gaps
        return _from_ratios(np.full(len(values), np.nan), present, values[present], denominator, need)
    if values.dtype.kind == "O":
        return _from_objects(values if gaps is None else np.where(gaps, np.array(None), values), name, need)
    check_real(values.dtype, name)
    return _from_long_floats(values, gaps, need) if values.itemsize > 8 else Column(values, gaps)


def read_cells(given: Any, name: str) -> Cells:
    try:
        cells = cells_of(given)
    except RaggedRows as error:
        raise ValueError(f"the rows of {name} differ in length") from error
    warn_of_fill_values(given, cells, name)
    return cells


def factors_of(values: Any, name: str) -> Array:
    """Weights or frequencies. Nothing is subtracted from these, so their low digits may be dropped."""
    if is_plain(values, 1):
        return values
    column = column_of(values, name)
    factors = column.floats()
    if column.loss:
        check_sizes(np.fmax.reduce(abs(factors)), column.loss, name)
    return factors


def table_of(columns: Sequence[Column], rows: int) -> Table:
    def read(part: slice) -> Array:
        block = np.empty((len(columns), len(range(rows)[part])))
        for target, column in zip(block, columns, strict=True):
            target[...] = column.floats(part)
        return block.T

    def read_low(part: slice) -> Array:
        block = np.zeros((len(columns), len(range(rows)[part])))
        for j in wide:
            block[j] = columns[j].low_digits(part)
        return block.T

    def select(chosen: Array) -> Table:
        return table_of([columns[j] for j in chosen], rows)

    wide = [j for j, column in enumerate(columns) if column.has_low_digits()]
    losses = np.array([column.loss for column in columns]) if any(c.loss for c in columns) else None
    return Table(rows, len(columns), read, read_low=read_low if wide else None, select=select, losses=losses)


def _from_objects(items: Array, name: str, need: Need) -> Column:
    if (floats := exact_floats(items)) is not None:
        return Column(floats)
    tops, bottoms = ratios_of(items, name)
    finite = bottoms != 0
    others = np.where(tops == 0, np.nan, np.where(tops > 0, np.inf, -np.inf))
    return _from_ratios(others, finite, tops[finite], bottoms[finite], need)


def _from_ratios(values: Array, finite: Array, tops: Array, bottoms: Any, need: Need) -> Column:
    """`values` has the gaps and infinities, and the ratios go in the `finite` places."""
    split, low = split_ratios(tops, bottoms, need), np.zeros(len(values))
    values[finite], low[finite] = split.high, 0.0 if split.low is None else split.low
    return Column(values, None, low, split.loss)


def _from_long_floats(values: Array, gaps: Array | None, need: Need) -> Column:
    loss = loss_of_long_floats(values, gaps)
    if need is Need.ORDER and loss >= Loss.TIED:
        return Column(np.where(np.isnan(values), np.nan, ranks_of(values)), gaps)
    return Column(values, gaps, None, loss)
