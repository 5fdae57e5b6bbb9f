"""Pooled covariances: each group's mean, and the scatter about those means summed over the groups."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..conditions import DoubtfulVariance, NoDigitsLeft, NotEntered
from ..scaled import ScaledArray
from ..summation import inner, tree_sum
from ..table import Array, Table
from .removal import RemainingSquares, TrackedSums
from .scatter import CentredSums
from .update import merged_groups

_BLOCK_CELLS = 2**17


class Pooled(NamedTuple):
    """The sums of m variables in g groups. Immutable: `+` and `-` add and remove the rows of another."""

    frequency: Array  # (g): the sum of each group's frequencies
    positive_frequency: Array  # (g): the same without the rows of weight zero
    tracked: TrackedSums  # (m, g) for each variable in each group, but the products (m, m) are pooled
    # (m): the error that stays in the pooled scatter from groups whose own sums have been cleared.
    error_left: Array

    @classmethod
    def empty(cls, groups: int, columns: int) -> Pooled:
        """The sums of no rows."""
        return _of_block(Table.of(np.empty((0, columns))), np.empty(0, np.intp), groups)

    @classmethod
    def of(cls, table: Table, labels: Array, groups: int) -> Pooled:
        """The sums of a table (n, m). `labels` (n) has each row's group from 0, or is negative to omit it.

        Weights and frequencies must be finite and not negative. Only whole frequencies can be removed.
        """
        if not table.rows:
            return cls.empty(groups, table.columns)
        # A block at least as long as the list of groups outweighs the merge that follows it.
        size = max(_BLOCK_CELLS // table.columns, table.block_rows, groups)
        pieces = (_of_block(table.rows_in(part), labels[part], groups) for part in table.slices(size))
        return tree_sum([piece] for piece in pieces)[0]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of groups and of variables."""
        return len(self.frequency), len(self.error_left)

    @property
    def weight(self) -> Array:
        """(g): each group's sum of frequency times weight."""
        return self.tracked.sums.weight_sum.value()

    def mean(self) -> Array:
        """The means (g, m). NaN where a group has no weight, or removal has left no correct digit."""
        sums = self.tracked.sums
        mean = np.where(self.tracked.has_lost_mean(), np.nan, sums.origin + sums.remainder.value())
        return np.where(self.weight > 0, mean, np.nan).T

    def scatter(self) -> Array:
        """The pooled sums of products (m, m).

        After removal they are 0 for a variable whose sum of squares is all rounding error, and NaN for one
        whose remaining values are too small to show beside that error.
        """
        scatter = self.tracked.sums.products.value()
        if self.tracked.error:
            remaining = self._remaining()
            may_be_zero, lost = remaining.may_be_zero(), _lost(remaining)
            scatter[may_be_zero] = scatter[:, may_be_zero] = 0.0
            scatter[lost] = scatter[:, lost] = np.nan
        return scatter

    def check(self, real: np.dtype[Any]) -> DoubtfulVariance | None:
        """The warning, if any, for final results that are stored as `real`. Raises NoDigitsLeft."""
        if not self.tracked.error:
            return None
        remaining = self._remaining()
        if (lost := _lost(remaining)).any():
            raise NoDigitsLeft(np.flatnonzero(lost))
        doubtful = remaining.doubtful(real)
        return DoubtfulVariance(np.flatnonzero(doubtful)) if doubtful.any() else None

    def __add__(self, piece: Pooled) -> Pooled:  # type: ignore[override]
        if not self.frequency.any():
            return piece
        count, positive = self.frequency + piece.frequency, self.positive_frequency + piece.positive_frequency
        return Pooled(count, positive, self.tracked.plus(piece.tracked, merged_groups), self.error_left)

    def __sub__(self, piece: Pooled) -> Pooled:
        """Raises NotEntered, for the first group that did not hold the piece's rows."""
        count, positive = self.frequency - piece.frequency, self.positive_frequency - piece.positive_frequency
        held, taken = self.weight, piece.weight
        weight, is_empty = held - taken, positive == 0
        error = sum(part.tracked.bound().weight.total.value() for part in (self, piece))
        # Only a weight far beyond its error shows that a row was never entered.
        has_weight = abs(weight) > np.sqrt(error) * np.sqrt(held) + error
        not_entered = (positive < 0) | (count < positive) | (has_weight & (is_empty | (weight < 0)))
        if not_entered.any():
            raise NotEntered(int(not_entered.argmax()))
        if is_empty.all():
            return Pooled.empty(*self.shape)._replace(frequency=count)

        # A weight that is all rounding error stays positive, so that the other rows can still be removed.
        weight_is_lost = ~is_empty & (weight <= error)
        taken = np.where(is_empty, held, np.where(weight_is_lost, held - np.minimum(error, held / 2), taken))
        removed = piece.tracked._replace(sums=piece.tracked.sums._replace(weight_sum=ScaledArray(taken)))
        left = self.tracked.minus(removed, merged_groups)
        error_left = self.error_left + (np.inf if weight_is_lost.any() else 0)
        return Pooled(count, positive, left, error_left)._cleared(is_empty)

    def _cleared(self, is_empty: Array) -> Pooled:
        """With exact zeros for the groups that are empty, and wherever only zeros remain."""
        tracked = self.tracked
        if not (cells := tracked.all_zero() | is_empty).any():
            return self
        error_left = self.error_left + np.where(cells, tracked.squares_error().value(), 0.0).sum(axis=1)
        products, zeros = tracked.sums.products.value(), cells.all(axis=1)
        products[zeros] = products[:, zeros] = error_left[zeros] = 0.0
        tracked = tracked._replace(sums=tracked.sums._replace(products=ScaledArray(products)))
        return self._replace(tracked=tracked.cleared(cells, is_empty), error_left=error_left)

    def _remaining(self) -> RemainingSquares:
        tracked = self.tracked
        error_bound = self.error_left + tracked.squares_error().value().sum(axis=1)
        return RemainingSquares(
            ScaledArray(tracked.sums.products.fraction.diagonal()),
            ScaledArray(error_bound),
            np.any(tracked.has_hidden_values(ScaledArray(error_bound[:, None])), axis=1),
            tracked.has_varied.any(axis=1),
        )


def _lost(remaining: RemainingSquares) -> Array:
    """The variables with no correct digit. The scatter is a plain float64, so it may also have overflowed."""
    return remaining.lost() | ~np.isfinite(remaining.squares.fraction + remaining.error_bound.fraction)


def _of_block(table: Table, labels: Array, groups: int) -> Pooled:
    f, w = table.frequencies_and_weights(slice(0, table.rows))
    member, v = labels >= 0, f * w
    count = np.bincount(labels[member], f[member], groups).astype(np.float64)
    positive_count, weight = np.zeros((2, groups))
    origin, remainder, squares, nonzero = np.zeros((4, table.columns, groups))
    scatter = np.zeros((table.columns, table.columns))
    if len(rows := np.flatnonzero(member & (v > 0))):
        keys = labels[rows].astype(np.min_scalar_type(groups))  # short integers sort in linear time
        rows = rows[np.argsort(keys, kind="stable")]
        starts = np.flatnonzero(np.diff(labels[rows], prepend=-1))
        present, f, v = labels[rows[starts]], f[rows], v[rows]
        weight[present], positive_count[present] = np.add.reduceat(v, starts), np.add.reduceat(f, starts)

        # A row for each column, so that every sum runs along memory.
        values = np.ascontiguousarray(table.read(slice(0, table.rows))[rows].T, np.float64)
        d, origin[:, present], remainder[:, present] = _deviations(values, v, starts)
        if table.weighted:
            d *= np.sqrt(v)
        scatter = inner(d.T, d.T)
        squares[:, present] = np.add.reduceat(np.square(d, out=d), starts, axis=1)
        nonzero[:, present] = np.add.reduceat(np.multiply(values != 0, f, out=d), starts, axis=1)
    sums = CentredSums(ScaledArray(weight), origin, None, *map(ScaledArray, (remainder, squares, scatter)))
    return Pooled(count, positive_count, TrackedSums.of(table, sums, nonzero), np.zeros(table.columns))


def _deviations(values: Array, v: Array, starts: Array) -> tuple[Array, Array, Array]:
    """The deviations of `values` (m, n) from their groups' means; and those means' origins and remainders.

    The groups are runs of the n observations that begin at `starts`, and v (n) has the weights.
    """
    sizes = np.diff(starts, append=len(v))
    share = v / np.add.reduceat(v, starts).repeat(sizes)

    def about(origin: Array) -> tuple[Array, Array]:
        d = values - origin.repeat(sizes, axis=1)
        return d, np.add.reduceat(d * share, starts, axis=1)

    # Starting from its heaviest row keeps a constant exact, and a far row of little weight harmless.
    heaviest = np.flatnonzero(v == np.maximum.reduceat(v, starts).repeat(sizes))
    origin = values[:, heaviest[np.searchsorted(heaviest, starts)]]
    origin += about(origin)[1]
    d, remainder = about(origin)
    d -= remainder.repeat(sizes, axis=1)
    return d, origin, remainder
