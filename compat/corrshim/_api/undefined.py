"""The warnings that say why a result is NaN or infinite, and for which columns."""

from __future__ import annotations

import math
import warnings
from typing import NamedTuple

import numpy as np

from .._core.moments import Moments
from .._core.table import Array, Missing, Table, columns_to_blame
from .._exceptions import (
    ConstantInputWarning,
    CorrshimWarning,
    MissingValueWarning,
    NonFiniteWarning,
    TooFewValuesWarning,
)
from .labels import Labels

# In order of precedence. An element that none of the others accounts for has a constant column.
_MESSAGES: dict[type[CorrshimWarning], str] = {
    MissingValueWarning: (
        "missing values make the results for {} NaN; pass missing='listwise' to drop the incomplete rows, "
        "or missing='pairwise' to use the rows that each pair shares"
    ),
    TooFewValuesWarning: "too few rows are left for {}, so some results are NaN",
    NonFiniteWarning: "an infinity, or a result too large for float64, leaves some results for {} not finite",
    ConstantInputWarning: "there is no spread in the rows used for {}, so some coefficients are NaN",
}


def warn_of_undefined(
    result: Array, non_finite: NonFiniteColumns, too_few: Array | bool, labels: Labels, stacklevel: int
) -> None:
    """Warn once for each cause that leaves elements of `result` (m, m) not finite.

    `too_few` marks the elements that lack rows. `stacklevel` is what the caller would give `warnings.warn`.
    """
    unexplained = ~np.isfinite(result)
    with_infinity = _pairs_with(non_finite.infinities) | np.isinf(result)
    causes = _pairs_with(non_finite.gaps), too_few, with_infinity, True
    for (category, message), cause in zip(_MESSAGES.items(), causes, strict=True):
        cells = unexplained & cause
        if cells.any():
            unexplained &= ~cells
            warn_of_columns(category, message, columns_to_blame(cells.T), labels, stacklevel + 1)


def warn_of_columns(
    category: type[CorrshimWarning],
    message: str,
    columns: list[int] | Array,
    labels: Labels,
    stacklevel: int = 2,
) -> None:
    """Warn if there are any `columns`, with their names in place of the {} in `message`.

    `stacklevel` is what the caller would give `warnings.warn`.
    """
    if len(columns):
        warning = category(message.format(labels.describe(columns)), labels.names_of(columns))
        warnings.warn(warning, stacklevel=stacklevel + 1)


class NonFiniteColumns(NamedTuple):
    """Which columns hold a propagated gap, and which an infinity, in the rows used."""

    gaps: Array | bool = False  # (m,), or False for none
    infinities: Array | bool = False

    @classmethod
    def of(cls, table: Table, missing: Missing) -> NonFiniteColumns:
        """Takes a pass over the data, so it is called only once a result has proved undefined."""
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
        return cls(gaps, infinities)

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


def has_too_few_rows(sums: Moments, least_rows: int, ddof: float) -> Array | bool:
    """One answer for the whole matrix, or under pairwise deletion one for each pair (m, m)."""
    return (sums.positive_rows < least_rows) | (sums.count <= ddof)


def _pairs_with(columns: Array | bool) -> Array:
    """For each pair of columns, whether either is marked."""
    return np.logical_or.outer(columns, columns)
