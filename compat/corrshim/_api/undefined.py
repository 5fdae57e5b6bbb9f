"""The warnings that say why a result is NaN or infinite, and for which columns."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from .._core.table import Array, Missing, Table, columns_to_blame
from .._exceptions import (
    ConstantInputWarning,
    CorrshimWarning,
    MissingValueWarning,
    NonFiniteWarning,
    TooFewValuesWarning,
)
from .labels import Namer

# In order of precedence. An element that none of the others accounts for has a constant column.
MESSAGES: Mapping[type[CorrshimWarning], str] = {
    MissingValueWarning: (
        "missing values make the results for {} NaN; pass missing='listwise' to drop the incomplete rows, "
        "or missing='pairwise' to use the rows that each pair shares"
    ),
    TooFewValuesWarning: "too few rows are left for {}, so some results are NaN",
    NonFiniteWarning: "an infinity, or a result too large for float64, leaves some results for {} not finite",
    ConstantInputWarning: "there is no spread in the rows used for {}, so some coefficients are NaN",
}


def columns_by_cause(
    result: Array, non_finite: NonFiniteColumns, too_few: Array | bool, wanted: Array | bool
) -> Iterator[tuple[type[CorrshimWarning], Array]]:
    """Each cause that spoils `wanted` elements of `result` (m, m), with the columns to name for it.

    `too_few` marks the elements that lack rows, which count as spoilt even if they are finite.
    """
    unexplained = ~np.isfinite(result) | too_few
    with_infinity = _pairs_with(non_finite.infinities) | np.isinf(result)
    causes = _pairs_with(non_finite.gaps), too_few, with_infinity, True
    for category, cause in zip(MESSAGES, causes, strict=True):
        cells = unexplained & cause
        if cells.any():
            unexplained &= ~cells
            yield category, columns_to_blame(cells.T, wanted)


def warn_of_columns(
    category: type[CorrshimWarning], message: str, columns: list[int] | Array, labels: Namer
) -> None:
    """Warn if there are any `columns`, with their names in place of the {} in `message`."""
    if len(columns):
        warning = category(message.format(labels.describe(columns)), labels.names_of(columns))
        warnings.warn(warning, stacklevel=stacklevel_of_user())


def stacklevel_of_user() -> int:
    """For the caller's `warnings.warn`: the level of the first frame outside this package."""
    level, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("corrshim."):
        level, frame = level + 1, frame.f_back
    return level


class NonFiniteColumns(NamedTuple):
    """Which columns hold a propagated gap, and which an infinity, in the rows used."""

    gaps: Array | bool = False  # (m,), or False for none
    infinities: Array | bool = False

    @classmethod
    def of(cls, table: Table, missing: Missing, by_order: bool = False) -> NonFiniteColumns:
        """Takes a pass over the data, so it is called only once a result has proved undefined.

        To a method that goes `by_order`, an infinity is a value like any other.
        """
        gaps, infinities = np.zeros((2, table.columns), bool)
        for part in table.slices(table.block_rows):
            block = np.asarray(table.read(part), np.float64)
            used = np.ones(len(block), bool)
            for factors in (table.weights, table.frequencies):
                if factors is not None:
                    used &= factors[part] > 0
            if missing is Missing.LISTWISE:
                used &= ~np.isnan(block).any(axis=1)
            gaps |= np.isnan(block[used]).any(axis=0) & (missing is Missing.PROPAGATE)
            infinities |= np.isinf(block[used]).any(axis=0)
        return cls(gaps, False if by_order else infinities)

    def merge(self, other: NonFiniteColumns) -> NonFiniteColumns:
        return NonFiniteColumns(self.gaps | other.gaps, self.infinities | other.infinities)


ALL_FINITE = NonFiniteColumns()


def is_defined(result: Array, missing: Missing) -> bool:
    """A quick test that a matrix (m, m) needs no warning. Like `has_finite_sum`, it may fail a sound one."""
    # Where all pairs have the same rows, whatever is wrong shows on the diagonal.
    return has_finite_sum(result if missing is Missing.PAIRWISE else result.diagonal())


def has_finite_sum(values: Array) -> bool:
    """False if any value is not finite, and perhaps for huge values too."""
    # For a few values, Python is quicker than NumPy.
    return math.isfinite(sum(values.tolist()) if values.ndim == 1 and len(values) < 100 else values.sum())


def _pairs_with(columns: Array | bool) -> Array:
    """For each pair of columns, whether either is marked."""
    return np.logical_or.outer(columns, columns)
