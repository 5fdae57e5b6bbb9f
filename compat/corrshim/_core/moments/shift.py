"""The origin and scale in which data is summed, and the data's deviations from it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..scaled import ScaledArray
from ..table import Array, Block, Missing, Table, blocks, kept_digits, read_block

# Up to this width, NumPy spends longer starting a row than working along it.
NARROW = 64
_SAMPLE_ROWS = 64
# So small a table gets a buffer that it fills, on which BLAS starts sooner.
_FEW_ROWS = 512
_LARGEST = float(np.finfo(np.float64).max)


class Shift(NamedTuple):
    """A value is summed as x - origin. The other fields are for extreme data.

    `low` is added to an origin that lies between two floats, which only data with low digits needs. If
    `scaled`, the deviations are divided by 2**exponent, and the weights by 4**weight_exponent.
    """

    origin: Array
    low: Array | None = None
    scaled: bool = False
    exponent: Any = 0
    weight_exponent: Any = 0

    @classmethod
    def near_the_mean(cls, table: Table, missing: Missing) -> Shift:
        """The median of a sample. That is one of the data, so a constant column becomes exactly 0."""
        return cls.at(_sample_median(table, missing), table)

    @classmethod
    def at(cls, origin: Array, table: Table) -> Shift:
        return cls(origin, np.zeros_like(origin) if table.read_low else None)

    def deviations(self, block: Block, out: Array) -> Array | None:
        """Store the block's weighted deviations in `out`, and return the roots of the weights."""
        sqrt_weight = block.sqrt_weight
        if self.scaled:
            # Scale first: the difference of two finite numbers can overflow.
            np.ldexp(block.values, -self.exponent, out=out)
            out -= np.ldexp(self.origin, -self.exponent)
            sqrt_weight = None if sqrt_weight is None else np.ldexp(sqrt_weight, -self.weight_exponent)
        else:
            np.subtract(block.values, self.origin, out=out)
        if block.low is not None and self.low is not None:
            out += np.ldexp(block.low - self.low, -self.exponent)
        if sqrt_weight is not None:
            out *= sqrt_weight
        if block.gaps is not None:
            _zero_at(block.gaps, out)
        return sqrt_weight

    def as_column(self) -> Shift:
        """Shaped (m, 1), to broadcast along the rows of a square matrix."""
        low = None if self.low is None else self.low[:, None]
        if not self.scaled:
            return Shift(self.origin[:, None], low)
        return Shift(self.origin[:, None], low, True, self.exponent[:, None], self.weight_exponent.item())


def deviations_in_blocks(
    table: Table, missing: Missing, shift: Shift
) -> Iterator[tuple[Array, Array | None, Array | None]]:
    """Each block's weighted deviations, all in the one buffer, with the roots of its weights and its gaps."""
    buffer = tiled = None
    for block in blocks(table, missing, table.block_rows):
        rows, columns = block.values.shape
        if buffer is None:
            is_only_block = table.rows <= min(table.block_rows, _FEW_ROWS)
            length = rows if is_only_block else min(table.block_rows, table.rows)
            buffer = np.empty_like(block.values, shape=(length, columns))
            if columns <= NARROW and buffer.flags.c_contiguous and table.block_rows < table.rows:
                tiled = np.tile(shift.origin, (length, 1))
        d = buffer[:rows]
        own = shift if tiled is None else Shift(tiled[:rows], *shift[1:])
        yield d, own.deviations(block, d), block.gaps


def moved(origin: Array, low: Array | None, step: ScaledArray) -> tuple[Array, Array | None, ScaledArray]:
    """The origin nearest to origin + low + step, its low digits, and what is left of the step."""
    start = ScaledArray(origin)
    target = (start + (step if low is None else step + ScaledArray(low))).value()
    target = np.nan_to_num(target, nan=0.0, posinf=_LARGEST, neginf=-_LARGEST)
    behind = start - ScaledArray(target)
    if low is not None:
        behind += ScaledArray(low)
        # Rounded as the data's are, so that the origin of a constant column can land exactly on it.
        low = kept_digits((behind + step).value(), target)
        behind -= ScaledArray(low)
    return target, low, behind + step


def _sample_median(table: Table, missing: Missing) -> Array:
    """For each column a middling one of its own values, or 0 if the sample has none."""
    step = (table.rows // _SAMPLE_ROWS) | 1
    block = read_block(table, missing, slice(0, table.rows, step))
    if not len(block.values):
        return np.zeros(table.columns)
    ordered = block.values.copy()
    ordered.sort(axis=0)
    if block.gaps is None:
        return ordered[len(ordered) // 2]
    middle = ordered[(len(ordered) - block.gaps.sum(axis=0)) // 2, np.arange(table.columns)]
    return np.where(np.isfinite(middle), middle, 0.0)


def _zero_at(gaps: Array, values: Array) -> None:
    """values[gaps] = 0, without a branch for each cell."""
    bits = values.view(np.int64)
    bits &= gaps.view(np.int8) - np.int8(1)
