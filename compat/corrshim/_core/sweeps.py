"""Three ways to pass over a table and add up its deviations from a frame."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .blocks import Block, blocks, read_block
from .cascade import cascade, inner
from .frame import Frame
from .table import MOST_BLOCK_ROWS, Array, Missing, Table

# Up to this width, NumPy spends longer starting a row than working along it.
_NARROW = 64
# Never more than one block, and so little work that the loop over blocks would show.
_FEW_ROWS = 512

_ONES = np.ones((MOST_BLOCK_ROWS, 1))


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
        if self.table.rows <= _FEW_ROWS:
            block = read_block(self.table, self.missing, slice(0, self.table.rows))
            d = np.empty_like(block.values)
            mass, linear, products = _complete_terms(d, frame.deviations(block, d))
        else:
            mass, linear, products = cascade(
                _complete_terms(d, root) for d, root, _ in self._deviations(frame)
            )
        return Raw(mass, linear, products.diagonal(), products)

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

    def _deviations(self, frame: Frame) -> Iterator[tuple[Array, Array | None, Array | None]]:
        """Each block's weighted deviations, all in the one buffer, with its roots and its gaps."""
        buffer = tiled = None
        for block in self.blocks():
            rows, columns = block.values.shape
            if buffer is None:
                buffer = np.empty_like(
                    block.values, shape=(min(self.table.block_rows, self.table.rows), columns)
                )
                if columns <= _NARROW and buffer.flags.c_contiguous and len(buffer) < self.table.rows:
                    tiled = np.tile(frame.origin, (len(buffer), 1))
            d = buffer[:rows]
            own = frame if tiled is None else Frame(tiled[:rows], *frame[1:])
            yield d, own.deviations(block, d), block.gaps


def _complete_terms(d: Array, root: Array | None) -> list[Any]:
    if root is None:
        return [float(len(d)), inner(_ONES[: len(d)], d)[0], inner(d, d)]
    return [np.square(root).sum(), inner(root, d)[0], inner(d, d)]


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
        for d, root, gaps in self._deviations(frame):
            assert gaps is not None
            mask = (~gaps).astype(np.float64)
            products = inner(d, d)
            if root is None:
                yield [inner(d, mask), inner(np.square(d, out=d), mask), products]
            else:
                roots = mask * root
                yield [inner(d, roots), inner(np.square(d, out=d), mask), products, inner(roots, roots)]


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
