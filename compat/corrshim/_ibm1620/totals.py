"""The running sums of a deck."""

from decimal import Context, Decimal

import numpy as np

from .._core.moments import Moments, products_about_zero
from .._core.moments.scatter import CentredSums
from .._core.moments.update import merged_columns
from .._core.scaled import ScaledArray
from .._core.table import Array, Table
from .errors import DeckError
from .reader import Block
from .triangle import Triangle

_DECIMAL = Context(prec=40)
# Values this close to the first row's, in proportion, would lose four digits or more as floats.
_CLOSE = 1e-4
# Only from here on can the difference of two values overflow.
_HUGE = 1e290
_LEAST_SPREAD = Decimal("1e-312")


class Totals:
    """`columns` and `products` are about the mean, of each value less the first row's, over 2**exponent.

    `raw` has the sums of products about zero, with a last variable that is always 1. Only one whole matrix
    exists at a time, that of the block being added.
    """

    def __init__(self, block: Block) -> None:
        self.origin = block.values[0].copy()
        self.origin_texts = block.texts[: len(self.origin)]
        self.exponent = (abs(self.origin) > _HUGE).astype(np.int32)
        self.rows = 0
        zeros, nothing = np.zeros((len(self.origin), 1)), ScaledArray(np.float64(0))
        self.columns = CentredSums(nothing, zeros, None, ScaledArray(zeros), ScaledArray(zeros), nothing)
        self.products, self.raw = Triangle(len(zeros)), Triangle(len(zeros) + 1)
        self.add(block)

    def add(self, block: Block) -> None:
        self.rows += len(block.values)
        with_ones = np.column_stack([block.values, np.ones(len(block.values))])
        self.raw.add(products_about_zero(Table.of(with_ones)).sums.products.part)

        more = Moments.of(Table.of(self._differences(block))).sums
        self.columns, difference, harmonic = merged_columns(self.columns, more)
        weighted = difference * harmonic
        self.products.add(lambda at: more.products.part(at) + weighted.part(at[0]) * difference.part(at[1]).T)

    def _differences(self, block: Block) -> Array:
        origin = np.ldexp(self.origin, -self.exponent)
        differences = np.ldexp(block.values, -self.exponent) - origin
        for column in np.flatnonzero(abs(differences).max(axis=0) < _CLOSE * abs(origin)):
            texts = block.texts[column :: len(origin)]
            start = Decimal(self.origin_texts[column])
            distinct = dict.fromkeys(texts)
            exact = [_DECIMAL.subtract(value, start) for value in map(Decimal, distinct)]
            if 0 < max(map(Decimal.copy_abs, exact)) < _LEAST_SPREAD:
                raise DeckError(
                    None, f"the values of variable {column + 1} differ by less than {_LEAST_SPREAD}"
                )
            rounded = dict(zip(distinct, map(float, exact), strict=True))
            differences[:, column] = np.ldexp(list(map(rounded.__getitem__, texts)), -self.exponent[column])
        return differences
