"""Missing values, which NAG's callers mark with a code for each column."""

from __future__ import annotations

from typing import Annotated, NamedTuple

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In
from .._core.table import Table

Miss = Annotated[Array, In(INTEGER, "m")]
Xmiss = Annotated[Array, In(REAL, "m")]


class Sentinels(NamedTuple):
    """For each column, the range of values that count as missing, and whether NaN does."""

    least: Array
    greatest: Array
    nan: Array

    @classmethod
    def of(cls, miss: Array, xmiss: Array) -> Sentinels:
        """The precision of `xmiss` sets the tolerance: two digits fewer than X02BEF gives."""
        declared = miss != 0
        code = np.where(declared, xmiss.astype(np.float64), np.nan)
        tolerance = 10.0 ** (2 - int(np.finfo(xmiss.dtype).precision))
        largest = np.where(np.isinf(code), np.inf, np.finfo(np.float64).max)
        ends = np.clip([code * (1 - tolerance), code * (1 + tolerance)], -largest, largest)
        return cls(ends.min(axis=0), ends.max(axis=0), declared & np.isnan(code))

    def select(self, columns: Array | slice) -> Sentinels:
        return Sentinels(*(field[columns] for field in self))

    def gaps(self, block: Array) -> Array:
        """Which cells of these rows are missing."""
        found = block >= self.least
        found &= block <= self.greatest
        if self.nan.any():
            found |= np.isnan(block) & self.nan
        return found

    def marked(self, block: Array) -> Array:
        """A copy with NaN at the gaps. A NaN that is no gap becomes infinite, so that it is not dropped."""
        values: Array = np.fmin(block, np.inf)
        np.copyto(values, np.nan, where=self.gaps(block))
        return values

    def table(self, x: Array, columns: Array | slice = slice(None)) -> Table:
        """These columns of `x`, marked a block at a time."""
        own = self.select(columns)

        def some(chosen: Array) -> Table:
            return self.table(x, np.arange(x.shape[1])[columns][chosen])

        return Table(len(x), len(own.nan), lambda rows: own.marked(x[rows][:, columns]), select=some)
