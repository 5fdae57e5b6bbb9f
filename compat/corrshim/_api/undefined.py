"""Saying why a result is undefined, and for which columns."""

from __future__ import annotations

import warnings
from typing import Any, NamedTuple

import numpy as np

from .._core.table import Array, Missing, Table
from .._exceptions import (
    ConstantInputWarning,
    CorrshimWarning,
    MissingValueWarning,
    NonFiniteWarning,
    TooFewValuesWarning,
)
from .labels import Labels

_REASONS: dict[type[CorrshimWarning], str] = {
    MissingValueWarning: (
        "missing values make the results for {} NaN; pass missing='listwise' to drop the incomplete rows, "
        "or missing='pairwise' to use the rows that each pair shares"
    ),
    TooFewValuesWarning: "too few rows are left for {}, so some results are NaN",
    NonFiniteWarning: "an infinity, or a result too large for float64, leaves some results for {} not finite",
    ConstantInputWarning: "there is no spread in the rows used for {}, so some coefficients are NaN",
}


class Flaws(NamedTuple):
    """For each column, whether the rows that count hold a propagated gap, and an infinity."""

    gaps: Any = False
    infinities: Any = False

    @classmethod
    def of(cls, table: Table, missing: Missing) -> Flaws:
        gaps, infinities = np.zeros((2, table.columns), bool)
        for part in table.slices(table.block_rows):
            block = np.asarray(table.read(part), np.float64)
            counts = np.ones(len(block), bool)
            for factors in (table.weights, table.frequencies):
                if factors is not None:
                    counts &= factors[part] > 0
            if missing is Missing.LISTWISE:
                counts &= ~np.isnan(block).any(axis=1)
            gaps |= np.isnan(block[counts]).any(axis=0) & (missing is Missing.PROPAGATE)
            infinities |= np.isinf(block[counts]).any(axis=0)
        return cls(gaps, infinities)

    def plus(self, other: Flaws) -> Flaws:
        return Flaws(self.gaps | other.gaps, self.infinities | other.infinities)


NO_FLAWS = Flaws()


def explain(result: Array, flaws: Flaws, too_few: Any, labels: Labels, stacklevel: int) -> None:
    """Warn once for each reason that leaves part of a square matrix not finite."""
    unexplained = ~np.isfinite(result)
    causes = _either(flaws.gaps), too_few, _either(flaws.infinities) | np.isinf(result), True
    for category, cause in zip(_REASONS, causes, strict=True):
        cells = unexplained & cause
        if cells.any():
            unexplained &= ~cells
            alone = cells.diagonal()
            columns = np.flatnonzero(alone | (cells & ~alone & ~alone[:, None]).any(axis=0))
            warn_of(category, _REASONS[category], columns, labels, stacklevel + 1)


def warn_of(
    category: type[CorrshimWarning],
    reason: str,
    columns: list[int] | Array,
    labels: Labels,
    stacklevel: int = 2,
) -> None:
    """If there are any columns, whose names fill the `reason`. The caller counts `stacklevel` as its own."""
    if len(columns):
        warning = category(reason.format(labels.phrase(columns)), labels.of(columns))
        warnings.warn(warning, stacklevel=stacklevel + 1)


def _either(columns: Any) -> Any:
    return np.logical_or.outer(columns, columns)
