"""A cheap start for the Lagrangian method: Douglas-Rachford splitting, with Anderson's acceleration.

A step takes one eigendecomposition and solves no large system. Most problems need a few dozen steps, which
cost far less than Newton's method. Ill-conditioned ones would need thousands, so it gives up when it slows.
It decides nothing: the Lagrangian method judges the result, and goes on from it.

The iterate is Y / S - S * X, for the matrix X, its multiplier Y and the root S of the penalty. Projection
splits it into those two parts.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..table import Array
from .matrices import EPSILON
from .projection import projector

_MEMORY = 10  # steps that the acceleration combines
_RESCALINGS = (3, 8, 16, 32)  # steps at which the penalty is fitted to the multiplier
_PATIENCE = 25  # steps in which the residual must shrink by the next factor
_PROGRESS = 3
_USEFUL = 1e-3  # a residual above this is a worse start than none


class Estimate(NamedTuple):
    """An approximate solution."""

    matrix: Array  # (m, m), and equal to G where that is not free
    multiplier: Array  # (m, m), for the constraint that the matrix is semidefinite


def estimate(
    g: Array,
    squared_weights: Array,
    free: Array,
    variances: Array,
    null: Array | None,
    tolerance: float,
    start: Estimate,
) -> Estimate | None:
    """An improvement on `start`, or None if it finds no useful one.

    `variances` (m) are the positive sizes of the diagonal. The other arguments are as in `lagrangian.solve`.
    """
    triangle = _Triangle(len(g))
    positive = squared_weights[squared_weights > 0]
    typical = float(np.median(positive)) if positive.size else 1.0
    target, weights, is_free = map(triangle.pack, (g, squared_weights / typical, free))
    x, y = triangle.pack(start.matrix), triangle.pack(start.multiplier) / typical
    anderson = _Anderson(len(x))
    least: list[float] = []
    share = 0.5  # of the eigenvalues that belong to X
    while True:
        if len(least) in (0, *_RESCALINGS):
            roots = ((1 + share * np.abs(y[triangle.places.diagonal()])) / variances) ** 0.25
            scale, project = triangle.pack(np.outer(roots, roots)), projector(null, roots)
            pull = np.where(is_free, 1 / (weights + scale**2), 0)
            iterate = y / scale - scale * x
            anderson.forget()
        projection = project(triangle.unpack(iterate))
        part, share = triangle.pack(projection.matrix), float(np.mean(projection.values < 0))
        x, y = (part - iterate) / scale, part * scale
        # Each free element is balanced between its target and X. The others are their targets.
        balanced = target + pull * (scale**2 * (x - target) + y)
        gap = x - balanced
        residual = 2**0.5 * float(np.linalg.norm(gap))
        if not least or residual < least[-1]:
            best = balanced, y
        least.append(min([*least[-1:], residual]))
        is_slow = len(least) > _PATIENCE and not least[-1] < least[-1 - _PATIENCE] / _PROGRESS
        if is_slow or not max(tolerance, EPSILON) < residual < np.inf:
            break
        iterate = anderson.following(iterate, scale * gap)
    if not least[-1] <= max(_USEFUL, tolerance):
        return None
    return Estimate(triangle.unpack(best[0]), triangle.unpack(best[1]) * typical)


class _Triangle:
    """Symmetric matrices as vectors, which halves the work and keeps them exactly symmetric."""

    def __init__(self, order: int) -> None:
        rows, columns = np.triu_indices(order)
        self._cells = rows * order + columns
        self.places = np.empty((order, order), np.intp)
        self.places[rows, columns] = self.places[columns, rows] = np.arange(len(rows))

    def pack(self, matrix: Array) -> Array:
        return matrix.take(self._cells)

    def unpack(self, vector: Array) -> Array:
        return vector.take(self.places)


class _Anderson:
    """Speeds up an iteration by mixing its latest results in the way that makes their steps cancel best."""

    def __init__(self, size: int) -> None:
        self._steps, self._results = np.empty((2, _MEMORY, size))
        self._products = np.empty((_MEMORY, _MEMORY))
        self.forget()

    def forget(self) -> None:
        self._count = 0

    def following(self, iterate: Array, step: Array) -> Array:
        """The next iterate, where the plain iteration would take iterate + step. The step is not zero."""
        slot, known = self._count % _MEMORY, min(self._count + 1, _MEMORY)
        self._count += 1
        self._steps[slot], self._results[slot] = step, iterate + step
        self._products[slot, :known] = self._products[:known, slot] = self._steps[:known] @ step
        products = self._products[:known, :known]
        # The ridge limits the extrapolation when the steps are all alike.
        shares = np.linalg.solve(products + 1e-8 * np.diag(products.diagonal()), np.ones(known))
        return shares / shares.sum() @ self._results[:known]
