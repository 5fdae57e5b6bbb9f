"""Long sums whose error grows with the logarithm of their length, and products that stay in the cache."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np

from .table import Array

_RUN = 128  # rows
_FEW_SUMS = 1024  # cells of a result
_WIDEST_PRODUCT = 1024  # columns
_CELLS_AT_ONCE = 65536

# How many roundings of a matrix's elements may make a variance or an eigenvalue negative, and be forgiven.
FORGIVEN = 256


def tree_sum(terms: Iterable[list[Any]]) -> list[Any]:
    """Add up one or more lists of equal length, item by item, by pairwise summation.

    The error grows with the logarithm of the number of lists, and so does the number held at once.
    """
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


def inner(a: Array, b: Array) -> Array:
    """a.T @ b, (p, q), for a (n, p) and b (n, q).

    For a small result BLAS may add all the rows in one chain, which loses digits, so it is given short runs.
    """
    runs = len(a) // _RUN
    if runs < 2:
        # `dot` starts sooner, but copies each side of a partial buffer, and then misses the symmetry.
        return a.T.dot(b) if a.flags.forc else a.T @ b
    if a is b and a.shape[1] > _WIDEST_PRODUCT:
        return _by_panels(a)
    if a.shape[1] * b.shape[1] > _FEW_SUMS and a.shape[1] > 1:
        return a.T @ b
    whole = runs * _RUN
    left, right = a[:whole].reshape(runs, _RUN, -1), b[:whole].reshape(runs, _RUN, -1)
    total = np.add.reduce(left.transpose(0, 2, 1) @ right)
    return total if whole == len(a) else total + a[whole:].T @ b[whole:]


def gram(a: Array) -> Array:
    """a.T @ a, (p, p), in double precision, for a (n, p) with n > 0. Only a block of rows is ever copied."""
    size = max(_CELLS_AT_ONCE // a.shape[1], _WIDEST_PRODUCT)
    blocks = (a[start : start + size].astype(np.float64, copy=False) for start in range(0, len(a), size))
    return tree_sum([inner(block, block)] for block in blocks)[0]


def outer(a: Array, b: Array) -> Array:
    """a * b.T, (p, q), for a (p, 1) and b (q, 1).

    `dot` is quicker than broadcasting, but takes one row for a scalar, and then gives 0 for 0 * NaN.
    """
    return a.dot(b.T) if len(a) > 1 else a * b.T


def sum_error(columns: int) -> float:
    """The error that a sum of products may have in a table this wide, relative to the sums of squares.

    Repeated values round the same way at each step, so the error grows with the longest chain of additions.
    These bounds are two to three times the worst that a search has found.
    """
    return 2.0**-52 * (120 if columns * columns <= _FEW_SUMS else 360)


@lru_cache(maxsize=8)
def bands(order: int) -> tuple[slice, ...]:
    """Slices of the rows of a square matrix of this order, each small enough for a temporary in the cache."""
    size = max(32768 // max(order, 1), 1)
    return tuple(slice(start, start + size) for start in range(0, order, size))


def _plus(left: list[Any], right: list[Any]) -> list[Any]:
    return [a + b for a, b in zip(left, right, strict=True)]


def _by_panels(a: Array) -> Array:
    """a.T @ a. NumPy's copying of one triangle into the other is slow for a large matrix."""
    products = np.empty((a.shape[1], a.shape[1]))
    for start in range(0, a.shape[1], _WIDEST_PRODUCT):
        own, later = slice(start, start + _WIDEST_PRODUCT), slice(start + _WIDEST_PRODUCT, None)
        panel = a[:, own]
        np.matmul(panel.T, panel, out=products[own, own])
        products[later, own] = np.matmul(panel.T, a[:, later], out=products[own, later]).T
    return products
