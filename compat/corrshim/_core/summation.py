"""Long sums whose error grows with the logarithm of their length, and products that stay in the cache."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from .table import Array

_RUN = 128
_FEW_SUMS = 1024
_PANEL = 1024


def inner(a: Array, b: Array) -> Array:
    """a.T @ b. For a small result BLAS may add all the rows in one chain, so it is given short runs."""
    runs = len(a) // _RUN
    if runs < 2:
        # `dot` starts sooner, but copies each side of a partial buffer, and then misses the symmetry.
        return a.T.dot(b) if a.flags.forc else a.T @ b
    if a is b and a.shape[1] > _PANEL:
        return _by_panels(a)
    if a.shape[1] * b.shape[1] > _FEW_SUMS and a.shape[1] > 1:
        return a.T @ b
    whole = runs * _RUN
    left, right = a[:whole].reshape(runs, _RUN, -1), b[:whole].reshape(runs, _RUN, -1)
    total = np.add.reduce(left.transpose(0, 2, 1) @ right)
    return total if whole == len(a) else total + a[whole:].T @ b[whole:]


def sum_error(columns: int) -> float:
    """How far rounding may take a sum of products in so wide a table, as a share of the sums of squares.

    Repeated values round the same way at each step, so the error grows with the longest chain of additions.
    These bounds are two to three times the worst that a search has found.
    """
    return 2.0**-52 * (120 if columns * columns <= _FEW_SUMS else 360)


def outer(a: Array, b: Array) -> Array:
    """a * b.T for two columns. `dot` is quicker, but takes one row for a scalar, and then 0 * NaN for 0."""
    return a.dot(b.T) if len(a) > 1 else a * b.T


def _by_panels(a: Array) -> Array:
    """a.T @ a. NumPy's copying of one triangle into the other is slow for a large matrix."""
    products = np.empty((a.shape[1], a.shape[1]))
    for start in range(0, a.shape[1], _PANEL):
        own, later = slice(start, start + _PANEL), slice(start + _PANEL, None)
        panel = a[:, own]
        np.matmul(panel.T, panel, out=products[own, own])
        products[later, own] = np.matmul(panel.T, a[:, later], out=products[own, later]).T
    return products


def tree_sum(terms: Iterable[list[Any]]) -> list[Any]:
    """Add up lists, item by item, as a balanced tree. There must be at least one."""
    partial: list[list[Any]] = []
    for seen, term in enumerate(terms, 1):
        while not seen & 1:
            term = _plus(partial.pop(), term)
            seen >>= 1
        partial.append(term)
    total = partial.pop()
    while partial:
        total = _plus(partial.pop(), total)
    return total


def _plus(left: list[Any], right: list[Any]) -> list[Any]:
    return [a + b for a, b in zip(left, right, strict=True)]


@lru_cache(maxsize=8)
def bands(order: int) -> tuple[slice, ...]:
    """Runs of rows of a square matrix that keep a temporary in the cache."""
    size = max(32768 // max(order, 1), 1)
    return tuple(slice(start, start + size) for start in range(0, order, size))
