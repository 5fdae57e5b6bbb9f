"""Principal components, from the singular value decomposition of the centred data."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .centred import Centred
from .conditions import RankZero
from .singular import decompose, signs_of_last
from .table import Array


class Components:
    """Those of m variables, whose matrix is their sums of products over `divisor`. Raises RankZero.

    Each variable is first divided by the root of its entry in `standards` (m), if those are given. Or
    `standardise` divides it by its own standard deviation, unless it is constant.

    Attributes
    ----------
    variances
        (m): each variable's sum of squares over the divisor, before any standardising.
    roots
        (m): the square roots of the eigenvalues, largest first. Those beyond the rank are exactly 0.
    relative
        (m): the same, divided by the first. They hold where the roots are out of range.
    loadings
        (m, m): the eigenvectors, as columns, with the signs of `signs_of_last` made positive.
    """

    def __init__(
        self, data: Centred, divisor: float, standards: Array | None = None, standardise: bool = False
    ) -> None:
        self._data, factor, root = data, data.within(), math.sqrt(divisor)
        lengths, m = factor.lengths, len(factor.units)
        self.variances = np.square(np.ldexp(lengths / root, factor.units))
        if standardise:
            found = decompose(
                factor._replace(units=0 * factor.units), 1 / np.where(lengths > 0, lengths, 1.0)
            )
        else:
            found = decompose(
                factor, 1 / root / (1.0 if standards is None else np.sqrt(standards, dtype=float))
            )
        if not (rank := len(found.values)):
            raise RankZero

        self.roots, self.relative = np.zeros((2, m))
        self.roots[:rank] = np.ldexp(found.values, found.unit)
        self.relative[:rank] = found.values / found.values[0]
        vectors = found.vectors
        if rank < m:
            vectors = np.hstack([vectors, np.linalg.qr(vectors, "complete")[0][:, rank:]])
        signs = signs_of_last(vectors)
        self.loadings = vectors * signs + 0.0
        self._whitening = np.hstack([found.whitening * signs[:rank], np.zeros((m, m - rank))])

    def scores(self, lengths: Array | float) -> Iterator[tuple[slice | Array, Array]]:
        """Which rows, and their scores (rows, m), whose weighted sums of squares are `lengths` (m) squared.

        A component beyond the rank has scores of 0.
        """
        multipliers = (self._whitening * lengths).T
        return ((rows, (multipliers @ values.T).T) for rows, values in self._data)

    def equality_tests(self, n: float) -> tuple[Array, Array]:
        """Chi-squared (m) and its degrees of freedom (m), for equal eigenvalues from each one on.

        This is Bartlett's test (J. Roy. Statist. Soc. B 16, 1954), for n observations. The statistic is
        infinite if only some of those eigenvalues are 0, and 0 if all are.
        """
        m, rank = len(self.relative), np.count_nonzero(self.relative)
        statistics = np.zeros(m)
        if rank < m:
            statistics[:rank] = math.inf
        else:
            for i in range(m - 1):
                logs = 2 * np.log(self.relative[i:] / self.relative[i])
                excess = len(logs) * math.log1p(np.expm1(logs).sum() / len(logs)) - logs.sum()
                statistics[i] = (n - 1 - (2 * m + 5) / 6) * max(0.0, excess)
        left = np.arange(m, 0, -1)
        return statistics, (left - 1) * (left + 2) / 2
