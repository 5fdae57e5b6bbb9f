"""What blocks that are fixed throughout reveal before any iteration."""

import numpy as np

from .matrices import eigensystem
from .outcomes import Matrix


class FixedBlocks:
    """Each fixed element's block of order 2, and any larger one that holds all that is fixed in some row."""

    def __init__(self, g: Matrix, fixed: Matrix) -> None:
        self._g, self._fixed = g, fixed
        kept = fixed | np.eye(len(g), dtype=bool)
        rows = (row for row in np.unique(kept, axis=0) if row.sum() > 2 and kept[np.ix_(row, row)].all())
        self._least = [(row, float(eigensystem(g[np.ix_(row, row)])[0][0])) for row in rows]
        # No completion has a least eigenvalue above this.
        self.ceiling = min([1 - float(np.abs(g[fixed]).max()), *(least for _, least in self._least)])

    def null_space(self, level: float) -> Matrix | None:
        """A basis of the blocks' eigenvectors whose eigenvalues are at most `level`, if there are any."""
        if self.ceiling > level:
            return None
        g = self._g
        first, second = np.nonzero(np.triu(self._fixed) & (1 - np.abs(g) <= level))
        span = np.zeros_like(g)
        span[first, second] = -np.sign(g[first, second])
        span += span.T
        span += np.diag(np.abs(span).sum(axis=0))
        for row in (row for row, least in self._least if least <= level):
            values, vectors = eigensystem(g[np.ix_(row, row)])
            null = vectors[:, values <= level]
            span[np.ix_(row, row)] += null @ null.T
        values, vectors = eigensystem(span)
        spanned = values > 1e-10 * values[-1]
        # Only the zero matrix annihilates everything; the iteration will find the elements infeasible.
        return vectors[:, spanned] if spanned.any() and not spanned.all() else None
