"""`corr(x, "huber")`. The method is joint: each coefficient depends on all the columns that take part.

So a table is never cut into pieces, and x against y is a block of the matrix of all their columns. Only
pairwise deletion takes two columns at a time.
"""

from __future__ import annotations

import numbers
from collections import defaultdict
from itertools import combinations, product
from typing import Any

import numpy as np

from .._core.conditions import TooFewValues, Unsettled
from .._core.cross import joined
from .._core.huber import huber_correlations
from .._core.rank.by_column import columns_of
from .._core.robust import Sample
from .._core.table import Array, Missing
from .._exceptions import (
    ConstantInputWarning,
    ConvergenceWarning,
    CorrshimWarning,
    MissingValueWarning,
    NonFiniteWarning,
    TooFewValuesWarning,
)
from .digits import check_digits_of_medians
from .operands import Operands
from .undefined import MESSAGES, warn_of_columns

_USUAL_CONTAMINATION = 0.1
_MESSAGES = {
    **MESSAGES,
    TooFewValuesWarning: (
        "too few rows are left for {}, so some results are NaN: method 'huber' needs two more rows than "
        "columns, or under missing='pairwise' four for each pair"
    ),
    ConstantInputWarning: (
        "more than half of the values are equal in the rows used for {}, so some coefficients are NaN"
    ),
    ConvergenceWarning: (
        "method 'huber' did not converge for {}, so some coefficients are NaN; it has no solution if most of "
        "the rows, but not all, lie on one line or plane"
    ),
}


def read_contamination(contamination: Any) -> float:
    if contamination is None:
        return _USUAL_CONTAMINATION
    if not isinstance(contamination, numbers.Real) or isinstance(contamination, bool):
        raise TypeError(f"contamination must be a number, not {type(contamination).__name__}")
    if not 0 < float(contamination) < 1:
        advice = "; with none, the method is 'pearson'" * (float(contamination) == 0)
        raise ValueError(f"contamination must lie between 0 and 1, as 0.1 does, not {contamination}{advice}")
    return float(contamination)


def huber(data: Operands, policy: Missing, contamination: float, min_periods: int | None) -> Any:
    """The coefficients as the caller gets them, after a warning for each cause of a NaN."""
    x, y, layout = data
    table = x if y is None else joined(x, y)
    with np.errstate(all="ignore"):
        check_digits_of_medians(table, policy, layout, by_mean=False)
        columns = columns_of(table, policy)
        columns[(np.abs(columns.real) > 2.0**1020).any(axis=1)] /= 8  # so that no difference overflows
        result = _Result(layout.shape, table.columns, contamination, min_periods or 0)
        if policy is Missing.PAIRWISE:
            result.by_pairs(columns)
        else:
            result.jointly(columns, np.arange(table.columns))
    for cause, message in _MESSAGES.items():
        warn_of_columns(cause, message, sorted(result.blamed[cause]), layout)
    return layout.wrap(result.r)


class _Result:
    """The coefficients (p, q) of the first p of m columns with the last q, and whom to blame for each NaN."""

    def __init__(self, shape: tuple[int, int], m: int, contamination: float, least_rows: int) -> None:
        self.r = np.full(shape, np.nan)
        self.blamed: dict[type[CorrshimWarning], set[int]] = defaultdict(set)
        self._first_of_y = m - shape[1]  # 0 without a y
        self._contamination, self._least_rows = contamination, least_rows

    def by_pairs(self, columns: Array) -> None:
        """Estimate each pair of `columns` (m, n) by itself, from the rows that it has."""
        m, p, present = len(columns), len(self.r), ~np.isnan(columns)

        def estimate(*chosen: int) -> None:
            own = np.array(chosen)
            self.jointly(columns[own].compress(present[own].all(axis=0), axis=1), own)

        for pair in product(range(p), range(p, m)) if self._first_of_y else combinations(range(m), 2):
            estimate(*pair)
        if not self._first_of_y:
            np.fill_diagonal(self.r, np.nan)
            for j in range(m):
                estimate(j)

    def jointly(self, columns: Array, places: Array) -> None:
        """Estimate `columns` together, but for any that is unusable. `places` has their rising numbers."""
        rows = columns.shape[1]
        if rows < self._least_rows:
            return
        has_gap, is_finite = np.isnan(columns).any(axis=1), np.isfinite(columns).all(axis=1)
        self._blame(MissingValueWarning, places[has_gap])
        if rows < 2:
            self._blame(TooFewValuesWarning, places[~has_gap])
            return
        self._blame(NonFiniteWarning, places[~is_finite & ~has_gap])
        sample, places = Sample.of(columns if is_finite.all() else columns[is_finite]), places[is_finite]
        if not (has_spread := sample.mad > 0).all():
            self._blame(ConstantInputWarning, places[~has_spread])
            sample, places = Sample(*(field[has_spread] for field in sample)), places[has_spread]
        in_x, in_y = places < len(self.r), places >= self._first_of_y
        if in_x.any() and in_y.any():
            cells = np.ix_(places[in_x], places[in_y] - self._first_of_y)
            if (r := self._correlations(sample, places)) is not None:
                self.r[cells] = r[np.ix_(in_x, in_y)]
            elif not self._first_of_y:
                self.r[places, places] = 1.0

    def _correlations(self, sample: Sample, places: Array) -> Array | None:
        try:
            return huber_correlations(sample, self._contamination) if len(places) > 1 else np.ones((1, 1))
        except TooFewValues:
            self._blame(TooFewValuesWarning, places)
        except Unsettled:
            self._blame(ConvergenceWarning, places)
        return None

    def _blame(self, cause: type[CorrshimWarning], places: Array) -> None:
        self.blamed[cause].update(places.tolist())
