"""Each group's mean, and the scatter about those means summed over the groups."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..conditions import Condition
from ..scaled import ScaledArray
from ..summation import inner, tree_sum
from ..table import Array, Table
from .scatter import CentredSums
from .tracking import DoubtfulVariance, NoDigitsLeft, TrackedSums, Verdict
from .update import merged_groups

_BLOCK_CELLS = 2**17


class NotEntered(Condition):
    """More was removed from a group than had been entered."""

    def __init__(self, group: int) -> None:
        super().__init__()
        self.group = int(group)
        self.args = (self.group,)

    def __str__(self) -> str:
        return f"The rows to be removed from group {self.group + 1} were not all entered."


class Pooled(NamedTuple):
    """Immutable. In the sums, [j, g] is about variable j in group g, but the products are pooled."""

    frequency: Array  # for each group, the sum of the frequencies
    positive_frequency: Array  # the same without the rows of weight zero
    tracked: TrackedSums
    # For each variable, the noise that stays in the scatter from groups which are themselves exact again.
    noise_left: Array

    @classmethod
    def empty(cls, groups: int, columns: int) -> Pooled:
        return _of_block(Table.of(np.empty((0, columns))), np.empty(0, np.intp), groups)

    @classmethod
    def of(cls, table: Table, labels: Array, groups: int) -> Pooled:
        """`labels` gives each row's group, from 0; a row with a negative one is left out.

        Weights and frequencies must be finite and not negative. Only whole frequencies can be removed.
        """
        if not table.rows:
            return cls.empty(groups, table.columns)
        # A block at least as long as the list of groups outweighs the merge that follows it.
        size = max(_BLOCK_CELLS // table.columns, table.block_rows, groups)
        return tree_sum(
            [_of_block(table.rows_in(part), labels[part], groups)] for part in table.slices(size)
        )[0]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of groups and of variables."""
        return len(self.frequency), len(self.noise_left)

    @property
    def weight(self) -> Array:
        """For each group, the sum of frequency times weight."""
        return self.tracked.sums.weight_sum.value()

    def mean(self) -> Array:
        """A row for each group, NaN if it has no weight or removals have left no digits."""
        sums = self.tracked.sums
        mean = np.where(self.tracked.has_lost_mean(), np.nan, sums.origin + sums.remainder.value())
        return np.where(self.weight > 0, mean, np.nan).T

    def scatter(self) -> Array:
        """0 for a variable whose sum of squares is all rounding error, and NaN if its values are dwarfed."""
        scatter = self.tracked.sums.products.value()
        if self.tracked.error:
            verdict = self._verdict()
            flat, lost = verdict.flat(), _lost(verdict)
            scatter[flat] = scatter[:, flat] = 0.0
            scatter[lost] = scatter[:, lost] = np.nan
        return scatter

    def check(self, real: np.dtype[Any]) -> DoubtfulVariance | None:
        """The warning that goes with final results of this type. Raises NoDigitsLeft."""
        if not self.tracked.error:
            return None
        verdict = self._verdict()
        if (lost := _lost(verdict)).any():
            raise NoDigitsLeft(np.flatnonzero(lost))
        doubtful = verdict.doubtful(real)
        return DoubtfulVariance(np.flatnonzero(doubtful)) if doubtful.any() else None

    def __add__(self, piece: Pooled) -> Pooled:  # type: ignore[override]
        if not self.frequency.any():
            return piece
        count, positive = self.frequency + piece.frequency, self.positive_frequency + piece.positive_frequency
        return Pooled(count, positive, self.tracked.plus(piece.tracked, merged_groups), self.noise_left)

    def __sub__(self, piece: Pooled) -> Pooled:
        """Raises NotEntered."""
        count, positive = self.frequency - piece.frequency, self.positive_frequency - piece.positive_frequency
        held, taken = self.weight, piece.weight
        weight, vacant = held - taken, positive == 0
        error = sum(part.tracked.bound().weight.total.value() for part in (self, piece))
        # Only a gross leftover shows a false row.
        leftover = abs(weight) > np.sqrt(error) * np.sqrt(held) + error
        if (false := (positive < 0) | (count < positive) | (leftover & (vacant | (weight < 0)))).any():
            raise NotEntered(int(false.argmax()))
        if vacant.all():
            return Pooled.empty(*self.shape)._replace(frequency=count)

        # A weight that is all rounding error stays positive, so that the other rows can still be removed.
        vague = ~vacant & (weight <= error)
        taken = np.where(vacant, held, np.where(vague, held - np.minimum(error, held / 2), taken))
        removed = piece.tracked._replace(sums=piece.tracked.sums._replace(weight_sum=ScaledArray(taken)))
        left = self.tracked.minus(removed, merged_groups)
        return Pooled(count, positive, left, self.noise_left + (np.inf if vague.any() else 0))._cleared(
            vacant
        )

    def _cleared(self, vacant: Array) -> Pooled:
        tracked = self.tracked
        if not (cells := tracked.all_zero() | vacant).any():
            return self
        noise_left = self.noise_left + np.where(cells, tracked.noise().value(), 0.0).sum(axis=1)
        products, zeros = tracked.sums.products.value(), cells.all(axis=1)
        products[zeros] = products[:, zeros] = noise_left[zeros] = 0.0
        tracked = tracked._replace(sums=tracked.sums._replace(products=ScaledArray(products)))
        return self._replace(tracked=tracked.cleared(cells, vacant), noise_left=noise_left)

    def _verdict(self) -> Verdict:
        tracked = self.tracked
        noise = self.noise_left + tracked.noise().value().sum(axis=1)
        return Verdict(
            ScaledArray(tracked.sums.products.fraction.diagonal()),
            ScaledArray(noise),
            np.any(tracked.dwarfed(ScaledArray(noise[:, None])), axis=1),
            tracked.has_varied.any(axis=1),
        )


def _lost(verdict: Verdict) -> Array:
    """The scatter is kept in float64, so a giant may also have left it without a finite value."""
    return verdict.lost() | ~np.isfinite(verdict.squares.fraction + verdict.noise.fraction)


def _of_block(table: Table, labels: Array, groups: int) -> Pooled:
    f, w = (
        np.ones(len(labels)) if vector is None else vector.astype(np.float64)
        for vector in (table.frequencies, table.weights)
    )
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
    """Of values (m, n) from the means of the groups that begin at `starts`; and the means, in two parts."""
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
