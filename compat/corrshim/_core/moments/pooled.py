"""Each group's mean, and the scatter about those means summed over the groups."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..conditions import Condition
from ..summation import inner, tree_sum
from ..table import Array, Table

_EPSILON = 2.0**-52
# A sum of squares within this many times its estimated error is taken to have no digits.
_MARGIN = 32
_BLOCK_CELLS = 2**17


class NotEntered(Condition):
    """More was removed from a group than had been entered."""

    def __init__(self, group: int) -> None:
        super().__init__()
        self.group = int(group)
        self.args = (self.group,)

    def __str__(self) -> str:
        return f"The rows to be removed from group {self.group + 1} were not all entered."


@dataclass(frozen=True)
class Pooled:
    """`a + b` holds the rows of both, and `a - b` what is left of a. Neither changes its operands.

    A group's mean is origin + remainder: as one number it would lose the spread under a large offset.
    """

    count: Array  # for each group, the sum of the frequencies
    positive_count: Array  # the same without the rows of weight zero
    weight: Array  # the sum of frequency times weight
    origin: Array
    remainder: Array
    scatter: Array
    weight_error: Array  # what removals may have left in each weight
    scatter_error: Array  # and in each sum of squares

    @classmethod
    def empty(cls, groups: int, columns: int) -> Pooled:
        count, positive_count, weight, weight_error = np.zeros((4, groups))
        origin, remainder = np.zeros((2, groups, columns))
        square = np.zeros((columns, columns))
        return cls(count, positive_count, weight, origin, remainder, square, weight_error, np.zeros(columns))

    @classmethod
    def of(cls, table: Table, labels: Array, groups: int) -> Pooled:
        """`labels` gives each row's group, from 0; a row with a negative one is left out.

        Weights and frequencies must be finite and not negative. Only whole frequencies can be removed.
        """
        if not table.rows:
            return cls.empty(groups, table.columns)
        # A block at least as long as the list of groups outweighs the merge that follows it.
        size = max(_BLOCK_CELLS // table.columns, table.block_rows, groups)
        return tree_sum([_of_block(table, part, labels[part], groups)] for part in table.slices(size))[0]

    def mean(self) -> Array:
        """A row for each group, NaN if it has no weight or removals have left no digits."""
        mean, weight = self.origin + self.remainder, self.weight[:, None]
        known = weight > 0
        if (lost := self.lost()).any():
            known = known & ~(lost & (abs(mean) <= _MARGIN * np.sqrt(_EPSILON * self.scatter_error / weight)))
        return np.where(known, mean, np.nan)

    def lost(self) -> Array:
        """For each column, whether removals have left no digits in its sum of squares."""
        return (self.scatter_error != 0) & ~(self.scatter.diagonal() > _MARGIN * self.scatter_error)

    def __add__(self, other: Pooled) -> Pooled:
        total, groups, between = self._joined(other, 1, self.weight + other.weight)
        if not total.weight_error.any():
            return total
        # The error that a removal left in a weight is multiplied by the distance to the new rows.
        mine, theirs = self.weight[groups], other.weight[groups]
        doubt = self.weight_error[groups] / mine * theirs + other.weight_error[groups] / theirs * mine
        noise = (doubt / (mine + theirs)) @ np.square(between)
        return replace(total, scatter_error=total.scatter_error + noise)

    def __sub__(self, other: Pooled) -> Pooled:
        """Raises NotEntered."""
        weight, positive = self.weight - other.weight, self.positive_count - other.positive_count
        error = self.weight_error + _EPSILON * self.weight * (other.weight > 0)
        # Rounding in adding up a weight grows with its rows, so only a gross leftover shows a false row.
        leftover = abs(weight) > np.sqrt(error) * np.sqrt(self.weight) + _MARGIN * error
        false = (positive < 0) | (self.count - other.count < positive)
        if (false := false | (leftover & ((positive == 0) | (weight < 0)))).any():
            raise NotEntered(int(false.argmax()))
        filled = positive > 0
        if not filled.any():
            return replace(Pooled.empty(*self.origin.shape), count=self.count - other.count)

        vague = filled & (weight <= _MARGIN * error) & (error > 0)
        weight = np.where(vague, np.maximum(weight, error), weight * filled)
        rest, groups, between = self._joined(other, -1, weight)
        noise = _EPSILON * abs(self.scatter.diagonal()) + (error[groups] / weight[groups]) @ np.square(
            between
        )
        return replace(
            rest,
            weight_error=error * filled,
            scatter_error=rest.scatter_error + (np.inf if vague.any() else noise),
        )

    def _joined(self, other: Pooled, sign: int, weight: Array) -> tuple[Pooled, Array, Array]:
        """After Chan, Golub and LeVeque (1979). Also gives the groups in both, and their distances' terms."""
        heavier = (other.weight > self.weight)[:, None] & (sign > 0)
        origin = np.where(heavier, other.origin, self.origin)
        remainder = np.where(heavier, other.remainder, self.remainder)

        both = np.flatnonzero((self.weight > 0) & (other.weight > 0) & (weight > 0))
        mine, theirs, total = self.weight[both, None], other.weight[both, None], weight[both, None]
        # The order matters: each difference is exact where the means are close.
        mean_difference = other.origin[both] - self.origin[both]
        mean_difference += other.remainder[both] - self.remainder[both]
        step = remainder[both] + mean_difference * (np.where(heavier[both], -mine, sign * theirs) / total)
        start = origin[both]
        origin[both] = start + step
        remainder[both] = (start - origin[both]) + step

        between = mean_difference * np.sqrt(np.minimum(mine, theirs) * (np.maximum(mine, theirs) / total))
        joined = Pooled(
            self.count + sign * other.count,
            self.positive_count + sign * other.positive_count,
            weight,
            origin,
            remainder,
            self.scatter + sign * (other.scatter + inner(between, between)),
            self.weight_error + other.weight_error,
            self.scatter_error + other.scatter_error,
        )
        return joined, both, between


def _of_block(table: Table, part: slice, labels: Array, groups: int) -> Pooled:
    pooled = Pooled.empty(groups, table.columns)
    f, w = (
        np.ones(len(labels)) if vector is None else vector[part].astype(np.float64)
        for vector in (table.frequencies, table.weights)
    )
    member, v = labels >= 0, f * w
    pooled.count[:] = np.bincount(labels[member], f[member], groups)
    rows = np.flatnonzero(member & (v > 0))
    if not len(rows):
        return pooled

    keys = labels[rows].astype(np.min_scalar_type(groups))  # short integers sort in linear time
    rows = rows[np.argsort(keys, kind="stable")]
    labels, v = labels[rows], v[rows]
    starts = np.flatnonzero(np.diff(labels, prepend=-1))
    present, sizes = labels[starts], np.diff(starts, append=len(rows))
    weight = np.add.reduceat(v, starts)
    pooled.weight[present], pooled.positive_count[present] = weight, np.add.reduceat(f[rows], starts)

    # A row for each column, so that every sum runs along memory.
    values = np.ascontiguousarray(table.read(part)[rows].T, np.float64)
    share = v / weight.repeat(sizes)

    def about(origin: Array) -> tuple[Array, Array]:
        d = values - origin.repeat(sizes, axis=1)
        return d, np.add.reduceat(d * share, starts, axis=1)

    # Starting from its heaviest row keeps a constant exact, and a far row of little weight harmless.
    heaviest = np.flatnonzero(v == np.maximum.reduceat(v, starts).repeat(sizes))
    origin = values[:, heaviest[np.searchsorted(heaviest, starts)]]
    origin += about(origin)[1]
    d, remainder = about(origin)
    d -= remainder.repeat(sizes, axis=1)
    if table.weighted:
        d *= np.sqrt(v)
    pooled.origin[present], pooled.remainder[present] = origin.T, remainder.T
    pooled.scatter[...] = inner(d.T, d.T)
    return pooled
