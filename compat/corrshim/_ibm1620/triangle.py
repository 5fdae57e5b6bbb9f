"""A symmetric matrix of running sums that needs no temporary of its own size."""

from collections.abc import Callable, Iterator

import numpy as np

from .._core.scaled import ScaledArray
from .._core.summation import bands


class Triangle:
    """The upper half, in bands of rows that start at the diagonal."""

    def __init__(self, order: int) -> None:
        self._bands = [(rows, ScaledArray(0.0)) for rows in bands(order)]

    def add(self, terms: Callable[[tuple[slice, slice]], ScaledArray]) -> None:
        """`terms` gets the rows and columns of one band at a time."""
        for at, (rows, sums) in enumerate(self._bands):
            self._bands[at] = rows, sums + terms(np.s_[rows, rows.start :])

    def rows(self) -> Iterator[ScaledArray]:
        """Each row, from its diagonal element on."""
        for _, sums in self._bands:
            for row in range(len(sums.fraction)):
                yield sums.part(np.s_[row, row:])
