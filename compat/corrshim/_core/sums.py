"""From a table to its corrected sums of squares and products."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .blocks import sample_median
from .cascade import outer
from .frame import Frame, moved
from .settle import cancels, in_range, moderate, settle
from .sweeps import MaskedSweep, PairSweep, Raw, Sweep
from .table import Array, Missing, Table
from .tally import Tally
from .wide import Wide

_PAIRS_AT_ONCE = 128
# What summing in pieces costs, counted in rows of a pair that is redone.
_REDO_PER_CELL, _REDO_AT_LEAST = 300, 2_000_000


class Sums(NamedTuple):
    """[j, k] is about variable j, in the rows that it shares with k.

    Where all pairs have the same rows, `mass` is a scalar and only `products` has more than one column.
    The mean is origin + low + remainder: as one number it would lose the spread under a large offset.
    """

    mass: Wide
    origin: Array
    low: Array | None
    remainder: Wide
    squares: Wide
    products: Wide


class Drifting(Exception):
    """So many pairs lie far from their columns' means that summing runs of rows apart will be quicker."""


def sums_of(table: Table, missing: Missing, counts: Tally, centred: bool, may_give_up: bool = False) -> Sums:
    pairwise = isinstance(counts.rows, np.ndarray)
    if not (counts.rows.any() if pairwise else counts.rows):
        column, square = np.zeros((table.columns, 1)), np.zeros((table.columns, table.columns))
        return Sums(Wide(np.float64(0)), column, None, Wide(column), Wide(column), Wide(square))
    if not pairwise and (missing is Missing.PAIRWISE or not counts.incomplete_rows):
        missing = Missing.PROPAGATE  # no gaps to look for
    origin = sample_median(table, missing) if centred else np.zeros(table.columns)
    if pairwise:
        return _pairwise(table, counts.rows, origin, centred, may_give_up)
    return _complete(Sweep(table, missing), origin, centred)


@lru_cache(maxsize=8)
def bands(order: int) -> tuple[slice, ...]:
    """Runs of rows of a square matrix that keep a temporary in the cache."""
    size = max(32768 // max(order, 1), 1)
    return tuple(slice(start, start + size) for start in range(0, order, size))


def _complete(sweep: Sweep, origin: Array, centred: bool) -> Sums:
    frame, raw = settle(sweep, origin, centred)
    linear, products = _linear(raw, centred), raw.products
    column = linear[:, None]
    for band in bands(len(products)):
        excess = outer(column[band], column)
        excess /= raw.mass
        part = products[band]
        part -= excess
    low = None if frame.low is None else frame.low[:, None]
    exponent = frame.exponent[:, None] if frame.scaled else None
    root_exponent = frame.root_exponent.item() if frame.scaled else 0
    corrected = raw.mass, column / raw.mass, products.diagonal()[:, None], products
    return _widened(corrected, frame.origin[:, None], low, exponent, root_exponent)


def _pairwise(table: Table, shared_rows: Array, start: Array, centred: bool, may_give_up: bool) -> Sums:
    frame, raw = settle(MaskedSweep(table, shared_rows), start, centred)
    # A constant column is constant in every pair. Elsewhere a zero may be an underflow.
    constant = (raw.squares.diagonal() == 0)[:, None] & moderate(raw.mass)
    sound = in_range(raw) | constant
    if centred:
        sound &= ~cancels(raw)
    first, second = np.nonzero(np.triu(~(sound & sound.T) & (shared_rows > 0)))
    if may_give_up and len(first) * table.rows > _REDO_PER_CELL * shared_rows.size + _REDO_AT_LEAST:
        raise Drifting

    def square(column: Any) -> Array:
        return np.broadcast_to(np.reshape(column, (-1, 1)), shared_rows.shape).copy()

    linear = _linear(raw, centred)
    sums = _corrected(raw._replace(mass=raw.mass.copy()), linear, linear.T)
    origin, low = square(frame.origin), None if frame.low is None else square(frame.low)
    exponent, root_exponent = square(np.int32(frame.exponent)), square(np.int32(frame.root_exponent))
    scaled = frame.scaled
    for done in range(0, len(first), _PAIRS_AT_ONCE):
        j, k = first[done : done + _PAIRS_AT_ONCE], second[done : done + _PAIRS_AT_ONCE]
        cells = np.concatenate([j, k]), np.concatenate([k, j])
        guess = moved(origin[cells], None, Wide(sums.linear[cells], exponent[cells]))[0]
        own, again = _redone(PairSweep(table, j, k), guess if centred else origin[cells], centred)
        for whole, part in zip(sums, again, strict=True):
            whole[cells] = part
        origin[cells], exponent[cells], root_exponent[cells] = own.origin, own.exponent, own.root_exponent
        if low is not None:
            low[cells] = own.low
        scaled |= own.scaled
    for whole in (*sums, origin):
        whole[shared_rows == 0] = 0.0
    return _widened(sums, origin, low, exponent if scaled else None, root_exponent)


def _redone(sweep: PairSweep, origin: Array, centred: bool) -> tuple[Frame, Raw]:
    frame, raw = settle(sweep, origin, centred)
    linear = _linear(raw, centred)
    both_ways = raw._replace(products=np.tile(raw.products, 2))
    return frame, _corrected(both_ways, linear, np.roll(linear, sweep.pairs))


def _linear(raw: Raw, centred: bool) -> Array:
    """The sums that correct for the mean: NaN for a column that is not finite, to spoil all its results."""
    spoilt = raw.squares - raw.squares
    return raw.linear + spoilt if centred else spoilt


def _corrected(raw: Raw, linear: Array, partners: Array) -> Raw:
    """The sums about the mean, with the mean's distance from the origin in place of the linear sums."""
    mass = raw.mass
    return Raw(
        mass, linear / mass, raw.squares - linear * linear / mass, raw.products - linear * partners / mass
    )


def _widened(
    sums: tuple[Any, Array, Array, Array],
    origin: Array,
    low: Array | None,
    exponent: Array | None,
    root_exponent: Any,
) -> Sums:
    mass, remainder, squares, products = sums
    if exponent is None:
        return Sums(Wide(mass), origin, low, Wide(remainder), Wide(squares), Wide(products))
    weighted = exponent + root_exponent
    return Sums(
        Wide(mass, 2 * root_exponent),
        origin,
        low,
        Wide(remainder, exponent),
        Wide(squares, 2 * weighted),
        Wide(products, weighted + weighted.T),
    )
