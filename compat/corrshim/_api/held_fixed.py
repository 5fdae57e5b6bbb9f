"""The `given` of `corr_test`: taking those columns out of x, and holding them fixed for the rest."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core.counts import count_rows
from .._core.cross import incomplete_rows, square_around
from .._core.held_fixed import partial_of_data
from .._core.rank.by_column import columns_of
from .._core.table import Array, Missing, Table
from .._exceptions import ConstantInputWarning, CorrshimWarning, MissingValueWarning, NonFiniteWarning
from .labels import Labels
from .methods import correlation_finder, read_whole
from .operands import Layout, Operands, Side
from .pieces import Found, pieces_of
from .positions import positions_of
from .types import Method
from .undefined import MESSAGES, NonFiniteColumns, warn_of_columns

_NO_SPREAD = "no spread is left in {} once the given columns are held fixed, so some results are NaN"


class HeldFixed(NamedTuple):
    """k given columns, and the data without them."""

    others: Operands
    used: Array  # (n): false for a row that is dropped from every pair
    values: Array  # (k, rows used), as from `columns_of`
    labels: Labels  # of the given columns
    method: Method
    policy: Missing

    @classmethod
    def of(cls, x: object, y: object, given: object, method: Method, policy: Missing) -> HeldFixed:
        if method == "kendall":
            raise ValueError("no test is known for Kendall's partial coefficient: with given, use 'spearman'")
        table, other, layout = data = read_whole(x, y, method, "a partial test")
        if layout.x.is_vector:
            raise ValueError("given names columns of x, so x must be a table that holds them, not a vector")
        fixed = positions_of(given, layout.x.labels, table.columns, "x")
        rest = sorted(set(range(table.columns)) - set(fixed))
        if not rest:
            raise ValueError("given holds every column of x, so none is left to correlate")
        if method == "pearson" and any(each and each.losses is not None for each in (table, other)):
            for _ in pieces_of(data, policy, correlation_finder(method, policy), by_sums=True):
                pass  # which refuses a column that has lost its digits in reading

        values = np.empty((0, table.rows))
        if fixed:
            values = columns_of(table.only(np.array(fixed, np.intp)), Missing.PROPAGATE)
        used = ~np.logical_or.reduce(np.isnan(values) & (policy is not Missing.PROPAGATE), axis=0)
        if policy is Missing.LISTWISE:
            used &= ~incomplete_rows(table)
            if other is not None:
                used &= ~incomplete_rows(other)
        labels = layout.x.labels
        others = Operands(
            table.only(np.array(rest, np.intp)), other, Layout(Side(len(rest), labels.only(rest)), layout.y)
        )
        return cls(others, used, values.compress(used, axis=1), labels.only(fixed), method, policy)

    @property
    def names(self) -> tuple[Hashable, ...]:
        return tuple(self.labels.shown)

    def warn_and_choose_messages(self) -> Mapping[type[CorrshimWarning], str]:
        """Warn of a gap or infinity in a given column. No other column is then blamed for what is NaN."""
        gaps = np.flatnonzero(np.isnan(self.values).any(axis=1))
        infinite = np.flatnonzero(np.isinf(self.values).any(axis=1) & (self.method == "pearson"))
        warn_of_columns(
            MissingValueWarning,
            "missing values in the given {} make all the results NaN; pass missing='listwise' or 'pairwise' "
            "to drop those rows",
            gaps,
            self.labels,
        )
        warn_of_columns(
            NonFiniteWarning, "an infinity in the given {} makes results NaN", infinite, self.labels
        )
        return {} if len(gaps) or len(infinite) else {**MESSAGES, ConstantInputWarning: _NO_SPREAD}

    def correlate(self, table: Table, split: int | None) -> tuple[Found, Any]:
        """The partial correlations of some of the other columns, and the rank of the given ones for each."""
        columns, size = columns_of(table, Missing.PROPAGATE).compress(self.used, axis=1), table.columns

        def partial(x: Array, y: Array | None = None) -> tuple[Array, Array]:
            return partial_of_data(x, y, self.values, self.method, self.policy is Missing.PAIRWISE)

        if np.isnan(self.values).any():
            r, rank = np.full((size, size), np.nan), np.array(0)
        elif split is None:
            r, rank = partial(columns)
        else:
            corner, corner_rank = partial(columns[:split], columns[split:])
            r = square_around(corner, lambda j: partial(columns[j : j + 1])[0])
            rank = np.full((size, size), corner_rank.max())
            rank[:split, split:] = rank.T[:split, split:] = corner_rank
        rest = Table.of(columns.real.T)
        rows, non_finite = count_rows(rest, self.policy).rows, None
        if np.isnan(r).any():
            non_finite = NonFiniteColumns.of(rest, self.policy, by_order=self.method != "pearson")
        return Found(r, rows, rows < 2, non_finite), rank
