"""The triangle R of Householder's QR factorisation, by blocks of rows, and its independent columns."""

from __future__ import annotations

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


def independent_columns(columns: Array, noise: Array, clear: Array | float) -> tuple[Array, Array]:
    """The numbers (k) of some columns that span the others, and the errors (m) to within which they do.

    `noise` (m) is the length of each column's own error. They are taken in order, but one that adds less than
    `clear` times its error must wait for clearer ones. Its direction is largely rounding, and a later column
    that merely lay near that direction would pass for dependent.
    """
    kept: list[int] = []
    errors, left, clear = noise.copy(), np.arange(len(noise)), np.broadcast_to(clear, noise.shape)
    # What the kept columns leave of each other one, and the multiples of the columns that make that.
    rests, recipes = columns, np.eye(len(noise))
    while True:
        lengths, errors[left] = np.hypot.reduce(rests, axis=0, initial=0.0), noise @ abs(recipes)
        clearances = lengths / errors[left]
        if not (stays := clearances > 1).any():
            return np.sort(np.array(kept, np.intp)), errors
        j = (stays & (clearances >= np.minimum(clear[left], clearances[stays].max() / 2))).argmax()
        kept.append(int(left[j]))
        stays[j] = False
        shares = (rests[:, j] / lengths[j] @ rests)[stays] / lengths[j]
        rests, recipes = (part[:, stays] - np.outer(part[:, j], shares) for part in (rests, recipes))
        left = left[stays]
