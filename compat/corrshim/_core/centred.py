"""Data less their means, or less those of their groups, and the triangle of their QR factorisation.

Each column is first divided by a power of 2, which rounds nothing. A mean is held as two floats, so an offset
costs no digits and a constant column becomes exactly 0.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .conditions import DataNotFinite
from .qr import factor_error, triangle_of_blocks
from .summation import tree_sum
from .table import Array, Table


class Factor(NamedTuple):
    """A matrix (r, m) whose columns have the sums of products of m centred and scaled variables."""

    matrix: Array
    noise: Array  # (m): the length of the error that we may have made in each column
    units: Array  # (m): variable j has been divided by 2**units[j]

    @property
    def lengths(self) -> Array:
        return _lengths(self.matrix)

    def only(self, columns: slice) -> Factor:
        return Factor(self.matrix[:, columns], self.noise[columns], self.units[columns])


class Centred:
    """The m chosen `columns` of x (n, any), in the rows that have weight. Raises DataNotFinite.

    `labels` (n) has each row's group, from 0 to g - 1. Without it there is one group. Every group must have
    a row with weight, and the weights (n) must be finite and not negative. Rows are read a block at a time.
    """

    def __init__(self, x: Array, columns: Array, weights: Array | None, labels: Array | None = None) -> None:
        self._table, self._weights, self._labels = Table.of_columns(x, columns), weights, labels
        self.groups = 1 if labels is None else int(labels.max()) + 1
        self._block_rows = max(self._table.block_rows, 4 * len(columns))
        self._error = factor_error(min(len(x), self._block_rows))

        largest = np.zeros(len(columns))
        for _, values in self._blocks(self._block_rows):
            np.maximum(largest, np.abs(values, values).max(axis=0), out=largest)
        if not np.isfinite(largest).all():
            raise DataNotFinite
        self._units = np.maximum(np.frexp(largest)[1], -1023)
        self._factors = np.ldexp(1.0, -self._units)

        # A group's mean is found as a step from its heaviest row, which cannot be far from it.
        rows, heaviest = self._heaviest_rows()
        anchors = np.asfortranarray(x[np.ix_(rows, columns)] * self._factors)
        sums, shares = tree_sum(self._sums_about(anchors, heaviest))
        steps = sums / shares[:, None]
        self._means = anchors + steps
        self._remainders = (anchors - self._means) + steps
        self._roots = (np.sqrt(heaviest) * np.sqrt(shares))[:, None]  # of the groups' weights
        self._mean_noise = self._error * _lengths(steps * self._roots)
        self._epsilon = float(np.finfo(x.dtype).eps)

    def __iter__(self) -> Iterator[tuple[slice | Array, Array]]:
        """Which rows, and their scaled values (rows, m) less their groups' means."""
        for rows, values in self._blocks(self._block_rows):
            values *= self._factors
            values -= self._for_rows(self._means, rows)
            values -= self._for_rows(self._remainders, rows)
            yield rows, values

    def within(self) -> Factor:
        """The triangle (m, m) of the weighted rows, each less its group's mean."""
        if (weights := self._weights) is None:
            return self._factor(values for _, values in self)
        return self._factor(values * np.sqrt(weights[rows], dtype=float)[:, None] for rows, values in self)

    def between(self) -> Factor:
        """The triangle (m, m) of `group_means`, each with its group's weight."""
        weighted, size = self.group_means() * self._roots, self._block_rows
        return self._factor(weighted[start : start + size] for start in range(0, self.groups, size))

    def group_means(self) -> Array:
        """The groups' scaled means (g, m), less the overall mean."""
        first = self._roots.argmax()
        means = (self._means - self._means[first]) + (self._remainders - self._remainders[first])
        shares = np.square(self._roots / self._roots[first])
        centred: Array = means - np.multiply(means, shares, order="F").sum(axis=0) / shares.sum()
        return centred

    def rounding(self, within: Factor) -> Array:
        """(m): the length of the error that each column may have had from being stored in the type of x."""
        return self._epsilon * (within.lengths + _lengths(self._means * self._roots))

    def _factor(self, pieces: Iterator[Array]) -> Factor:
        triangle = triangle_of_blocks(pieces)
        return Factor(triangle, self._error * _lengths(triangle) + self._mean_noise, self._units)

    def _blocks(self, size: int) -> Iterator[tuple[slice | Array, Array]]:
        """Which rows, and a copy of their values (rows, m). No block is empty."""
        for part in self._table.slices(size):
            values = self._table.read(part)
            if self._weights is None or self._weights[part].all():
                yield part, np.array(values, np.float64, order="F")
            elif len(kept := np.flatnonzero(self._weights[part])):
                yield part.start + kept, np.asfortranarray(values[kept], np.float64)

    def _for_rows(self, per_group: Array, rows: slice | Array) -> Array:
        """An array (g, ...) as one that has an entry for each of these rows, or that broadcasts to them."""
        return per_group if self._labels is None else per_group.T.take(self._labels[rows], axis=-1).T

    def _heaviest_rows(self) -> tuple[Array, Array]:
        """The number of a row of greatest weight in each group (g), and that weight."""
        weights, labels = self._weights, self._labels
        rows = np.zeros(self.groups, np.intp)
        if labels is None:
            rows[0] = 0 if weights is None else weights.argmax()
        elif weights is None:
            rows[labels] = np.arange(len(labels))
        else:
            greatest = np.zeros(self.groups, weights.dtype)
            np.maximum.at(greatest, labels, weights)
            found = np.flatnonzero(weights == greatest[labels])
            rows[labels[found]] = found
        return rows, np.ones(self.groups) if weights is None else weights[rows].astype(np.float64)

    def _sums_about(self, anchors: Array, heaviest: Array) -> Iterator[list[Array]]:
        """For each block: the groups' weighted sums (g, m) of the scaled rows less their `anchors` (g, m),
        and the sums (g) of the weights. Each weight is divided by the `heaviest` (g) of its group."""
        # A block at least as long as the list of groups outweighs the handling of that list.
        for rows, values in self._blocks(max(self._block_rows, self.groups)):
            values *= self._factors
            values -= self._for_rows(anchors, rows)
            shares = np.ones(len(values))
            if self._weights is not None:
                shares = self._weights[rows] / self._for_rows(heaviest, rows)
                values *= shares[:, None]
            if self._labels is None:
                yield [values.sum(axis=0, keepdims=True), shares.sum(keepdims=True)]
            else:
                labels = self._labels[rows]
                sums = [np.bincount(labels, column, self.groups) for column in values.T]
                yield [np.array(sums).T, np.bincount(labels, shares, self.groups)]


def _lengths(matrix: Array) -> Array:
    """The length of each column, without overflow or underflow on the way."""
    lengths: Array = np.hypot.reduce(matrix, axis=0, initial=0.0)
    return lengths
