"""Missing values, which NAG's callers mark with a code for each variable."""

from __future__ import annotations

from typing import Annotated, NamedTuple

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, IntegerOut, Out
from .._core.table import Table

MATCHING = (
    "A value is missing if it is within a relative 1e-13 of the code, or 1e-4 in single precision. NaN is "
    "missing only if the code is NaN."
)
Miss = Annotated[
    Array,
    In(INTEGER, "m"),
    "MISS(j) is 1 if XMISS(j) marks the missing values in column j of X, and 0 if that column has none. Any "
    "other value acts as 1.",
]
Xmiss = Annotated[
    Array,
    In(REAL, "m"),
    f"XMISS(j) is the code for a missing value in column j of X. It is ignored if MISS(j) is 0. {MATCHING}",
]

# Outputs under pairwise deletion.
FewestCases = Annotated[IntegerOut, "The least number of cases that any pair has: the least element of CNT."]
_PAIR_COUNTS = (
    "CNT(j, k) is the number of cases that have both variables, as a real. The diagonal has each variable's "
    "own count."
)
PairCounts = Annotated[Array, Out(REAL, "m", "m", ld="ldcnt"), _PAIR_COUNTS]
SubsetPairCounts = Annotated[Array, Out(REAL, "nvars", "nvars", ld="ldcnt"), _PAIR_COUNTS]


class MissingCodes(NamedTuple):
    """For each column, the range of values that count as missing, and whether NaN does."""

    least: Array
    greatest: Array
    nan: Array

    @classmethod
    def of(cls, miss: Array, xmiss: Array) -> MissingCodes:
        """From MISS and XMISS. The tolerance is two digits fewer than X02BEF gives for XMISS's precision."""
        declared = miss != 0
        code = np.where(declared, xmiss.astype(np.float64), np.nan)
        tolerance = 10.0 ** (2 - int(np.finfo(xmiss.dtype).precision))
        largest = np.where(np.isinf(code), np.inf, np.finfo(np.float64).max)
        ends = np.clip([code * (1 - tolerance), code * (1 + tolerance)], -largest, largest)
        return cls(ends.min(axis=0), ends.max(axis=0), declared & np.isnan(code))

    def select(self, columns: Array | slice) -> MissingCodes:
        """The codes of these columns alone."""
        return MissingCodes(*(field[columns] for field in self))

    def gaps(self, block: Array) -> Array:
        """True where a value in these rows is missing."""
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
        """These columns of `x` as a table that marks each block of rows as it is read."""
        codes = self.select(columns)

        def select(chosen: Array) -> Table:
            return self.table(x, np.arange(x.shape[1])[columns][chosen])

        return Table(len(x), len(codes.nan), lambda rows: codes.marked(x[rows][:, columns]), select=select)
