"""A change of basis that makes fixed blocks diagonal.

A small eigenvalue of a fixed block needs a far higher penalty than the rest. In this basis it is a variable's
variance, and each variable has a penalty of its own.
"""

import numpy as np

from ..table import Array
from .matrices import eigensystem

_LEAST_VARIANCE = 1e-12


class BlockBasis:
    """An orthogonal basis in which the problem for g (m, m) keeps its weights, and its fixed places.

    For that, it mixes only variables whose rows of `roles` are the same. That (m, m) holds the weights of
    the free elements, and -1 for the others, which include the diagonal. With None it changes nothing.
    """

    def __init__(self, g: Array, roles: Array | None) -> None:
        alike: dict[bytes, list[int]] = {}
        for variable, row in enumerate([] if roles is None else roles):
            alike.setdefault(row.tobytes(), []).append(variable)
        self._bases = []
        self.variances = np.ones(len(g))  # the diagonal in this basis, but 1 where that is about 0
        for rows in alike.values():
            if len(rows) > 1:
                values, vectors = eigensystem(g[np.ix_(rows, rows)])
                self._bases.append((rows, vectors))
                self.variances[rows] = np.where(values > _LEAST_VARIANCE, values, 1)

    def vectors(self, columns: Array, back: bool = False) -> Array:
        """Columns (m, p) in this basis, or `back` in the ordinary one."""
        result = columns.copy()
        for rows, basis in self._bases:
            result[rows] = (basis if back else basis.T) @ columns[rows]
        return result

    def matrix(self, symmetric: Array, back: bool = False) -> Array:
        """The same for a symmetric matrix (m, m)."""
        if not self._bases:
            return symmetric
        result = self.vectors(self.vectors(symmetric, back).T, back)
        return (result + result.T) / 2
