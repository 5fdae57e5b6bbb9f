"""Three ways to pass over a table and add up its deviations from a frame."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .blocks import Block, blocks
from .cascade import cascade
from .frame import Frame
from .table import Array, Missing, Table

# Up to this width NumPy is faster along the columns of a block, even if that means transposing it.
_NARROW = 24


class Raw(NamedTuple):
    """Weighted sums of 1, d, d squared, and of products of two columns' d."""

    mass: Any
    linear: Array
    squares: Array
    products: Array


class Extremes(NamedTuple):
    least: Array
    greatest: Array
    root: Any


class Sweep:
    """Complete rows, by one symmetric matrix product. The table must have a row that counts."""

    def __init__(self, table: Table, missing: Missing) -> None:
        self.table = table
        self.missing = missing

    def blocks(self) -> Iterator[Block]:
        return blocks(self.table, self.missing, self.table.block_rows)

    def sums(self, frame: Frame) -> Raw:
        (gram,) = cascade(self._terms(frame))
        return Raw(gram[-1, -1], gram[-1, :-1], gram.diagonal()[:-1], gram[:-1, :-1])

    def per_column(self, raw: Raw) -> Raw:
        """The sums that judge a frame: one for each of its origins."""
        return raw

    def extremes(self) -> Extremes:
        least: Any = np.inf
        greatest: Any = -np.inf
        root: Any = 0.0
        for block in self.blocks():
            values = np.asfortranarray(block.values) if block.values.shape[1] <= _NARROW else block.values
            lower, upper = (np.minimum, np.maximum) if block.gaps is None else (np.fmin, np.fmax)
            least = lower(least, lower.reduce(values))
            greatest = upper(greatest, upper.reduce(values))
            root = np.maximum(root, 1.0 if block.root is None else block.root.max(axis=0))
        return Extremes(least, greatest, root)

    def _buffer(self, block: Block, columns: int) -> Array:
        strides = block.values.strides
        by_columns = self.table.columns <= _NARROW or abs(strides[0]) < abs(strides[1])
        return np.empty(
            (min(self.table.rows, self.table.block_rows), columns), order="F" if by_columns else "C"
        )

    def _terms(self, frame: Frame) -> Iterator[list[Array]]:
        # With the roots as a last column, the one product also gives the linear sums and the mass.
        buffer = None
        for block in self.blocks():
            if buffer is None:
                buffer = self._buffer(block, self.table.columns + 1)
                buffer[:, -1] = 1.0
            d = buffer[: len(block.values)]
            root = frame.deviations(block, d[:, :-1])
            if root is not None:
                d[:, -1:] = root
            yield [d.T @ d]


class MaskedSweep(Sweep):
    """Every pair on its own rows, by products with the mask. [j, k] is about j, in the rows shared with k."""

    def __init__(self, table: Table, shared_rows: Array) -> None:
        super().__init__(table, Missing.PAIRWISE)
        self.shared_rows = shared_rows

    def sums(self, frame: Frame) -> Raw:
        linear, squares, products, *mass = cascade(self._terms(frame))
        np.fill_diagonal(squares, products.diagonal())
        return Raw(mass[0] if mass else self.shared_rows, linear, squares, products)

    def per_column(self, raw: Raw) -> Raw:
        return Raw(raw.mass.diagonal(), raw.linear.diagonal(), raw.squares.diagonal(), raw.products)

    def _terms(self, frame: Frame) -> Iterator[list[Array]]:
        buffers = None
        for block in self.blocks():
            assert block.gaps is not None
            buffers = buffers or [self._buffer(block, self.table.columns) for _ in range(3)]
            d, squared, mask = (buffer[: len(block.values)] for buffer in buffers)
            root = frame.deviations(block, d)
            np.copyto(mask, ~block.gaps)
            squares = np.square(d, out=squared).T @ mask
            if root is None:
                yield [d.T @ mask, squares, d.T @ d]
            else:
                mask *= root
                yield [d.T @ mask, squares, d.T @ d, mask.T @ mask]


class PairSweep(Sweep):
    """Chosen pairs, each in a frame of its own: the first members side by side, then the second members."""

    def __init__(self, table: Table, first: Array, second: Array) -> None:
        super().__init__(table, Missing.PAIRWISE)
        self.members = np.concatenate([first, second])
        self.pairs = len(first)

    def blocks(self) -> Iterator[Block]:
        size = min(self.table.block_rows, 32768 // self.pairs)
        for values, low, root, gaps in blocks(self.table, self.missing, size):
            assert gaps is not None
            gaps = self._gather(gaps)
            gaps[:, : self.pairs] |= gaps[:, self.pairs :]
            gaps[:, self.pairs :] = gaps[:, : self.pairs]
            values = self._gather(values)
            bits = values.view(np.int64)
            bits |= -gaps.view(np.int8)  # all ones is a NaN
            if root is not None:
                root = np.multiply(~gaps, root, order="F")
            yield Block(values, None if low is None else self._gather(low), root, gaps)

    def sums(self, frame: Frame) -> Raw:
        return Raw(*cascade(self._terms(frame)))

    def _gather(self, cells: Array) -> Array:
        return np.ascontiguousarray(cells.T).take(self.members, axis=0).T

    def _terms(self, frame: Frame) -> Iterator[list[Array]]:
        for block in self.blocks():
            assert block.gaps is not None
            d = block.values
            root = frame.deviations(block, d)
            if root is None:
                mass, linear = (
                    len(d) - block.gaps.sum(axis=0, dtype=np.uint16).astype(np.float64),
                    d.sum(axis=0),
                )
            else:
                mass, linear = (root * root).sum(axis=0), (root * d).sum(axis=0)
            products = (d[:, : self.pairs] * d[:, self.pairs :]).sum(axis=0)
            yield [mass, linear, np.square(d, out=d).sum(axis=0), products]
