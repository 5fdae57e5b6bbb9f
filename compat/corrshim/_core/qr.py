"""The triangle R of Householder's QR factorisation, by blocks of rows, and its independent columns."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from .table import Array


def factor_error(block_rows: int) -> float:
    """The factorisation's error in a column, relative to its length.

    Repeated values round the same way at each step, so it grows with the rows of a block. This is over ten
    times the worst that was seen.
    """
    return 2.0**-52 * (32 + block_rows / 4)


def triangle_of_blocks(pieces: Iterable[Array]) -> Array:
    """R (m, m) of blocks (rows, m). They are merged in a tree, so the error does not grow with the rows."""
    pending: list[Array] = []
    for seen, piece in enumerate(pieces, 1):
        pending.append(triangle_of(piece))
        while not seen & 1:
            pending[-2:] = [triangle_of(np.vstack(pending[-2:]))]
            seen >>= 1
    return pending[0] if len(pending) == 1 else triangle_of(np.vstack(pending))


def triangle_of(block: Array) -> Array:
    """R (m, m) of one block (rows, m)."""
    rows, m = block.shape
    if rows < m:
        block = np.vstack([block, np.zeros((m - rows, m))])
    # The mode "r" takes twice as long on small data.
    triangle: Array = np.linalg.qr(block, "raw")[0].T[:m] * _upper(m)
    return triangle


@lru_cache(maxsize=4)
def _upper(order: int) -> Array:
    return np.tri(order, dtype=bool).T


def independent_columns(columns: Array, noise: Array) -> list[int]:
    """The columns that stand further from those kept before them than the errors of both can account for."""
    kept: list[int] = []
    # Row k of `basis` is a unit vector, and that of `recipes` has the multiples of the columns that make it.
    basis, recipes = np.zeros(columns.T.shape), np.zeros((len(noise), len(noise)))
    for j, rest in enumerate(columns.T):
        k, recipe = len(kept), np.eye(1, len(noise), j)[0]
        for _ in range(2):  # Gram and Schmidt's method needs a second pass to be accurate
            shares = basis[:k] @ rest
            rest, recipe = rest - shares @ basis[:k], recipe - shares @ recipes[:k]
        if (length := math.hypot(*rest.tolist())) > noise @ abs(recipe):
            basis[k], recipes[k] = rest / length, recipe / length
            kept.append(j)
    return kept
