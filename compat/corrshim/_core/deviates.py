"""Random values of other distributions, made from the uniform ones of a stream."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np

from . import kernels, normal
from .generators import BLOCK, Draws
from .stream import Stream, turn
from .table import Array

# No draw is below 2**-64, so no normal value is as far out as this.
LARGEST_NORMAL = 10


def normals_by_inversion(draws: Draws) -> Array:
    return normal.quantile(draws.uniforms())


def exponentials(draws: Draws) -> Array:
    u = draws.uniforms()
    # NumPy's logarithm may differ from a gate's in the last bit.
    return -(u if kernels.take_logarithms(u) else np.log(u))


def permutation(stream: Stream, k: int) -> Array:
    """1 to k, shuffled: for m from k down to 2, entry m changes places with one of the first m."""

    def choices(draws: Draws) -> Array:
        return draws.below(k - draws.start - np.arange(len(draws.numerators)))

    result = np.arange(1, k + 1)
    entries, chosen = result.data, stream.fill(np.empty(k - 1, np.intp), choices).data
    for last, other in zip(range(k - 1, 0, -1), chosen, strict=True):
        entries[last], entries[other] = entries[other], entries[last]
    return result


def multivariate_normals(stream: Stream, n: int, factor: Array) -> Array:
    """n rows with the covariances factor' factor, from normal values that are drawn column by column."""
    z = np.empty(n * len(factor))
    normals_by_rejection(stream, z)
    rows = z.reshape(-1, n).T
    for start in range(0, n, BLOCK):
        rows[start : start + BLOCK] = rows[start : start + BLOCK] @ factor
    return rows


def normals_by_rejection(stream: Stream, out: Array) -> None:
    """Fill a vector by the method of Kinderman and Ramage (1976), JASA 71, 893-896."""
    n, done = len(out), 0

    def blocks() -> Iterator[list[float]]:
        # A value takes two draws or more. None is taken that might be left over.
        yield stream.uniforms(min(2 * n, BLOCK)).tolist()
        while True:
            yield stream.uniforms(min(2 * (n - done) - 1, BLOCK)).tolist()

    draw = chain.from_iterable(blocks()).__next__
    with turn:
        while done < n:
            out[done] = _kinderman_ramage(draw)
            done += 1


# The density is a triangle on (-_EDGE, _EDGE), two tails, and three pairs of wedges above the triangle.
_EDGE = 2.216035867166471
_WEDGES = (
    # The least u; where the wedge starts, and its width; the bound for accepting at once; the scale.
    (0.958720824790463, _EDGE, -0.630834801921960, 0.755591531667601, 0.034240503750111),
    (0.911312780288703, 0.479727404222441, 1.105473661022070, 0.872834976671790, 0.049264496373128),
    (0.0, 0.479727404222441, -0.595507138015940, 0.805577924423817, 0.053377549506886),
)


def _kinderman_ramage(draw: Callable[[], float]) -> float:
    u = draw()
    if u < 0.884070402298758:
        return _EDGE * (1.131131635444180 * u + draw() - 1)
    if u >= 0.973310954173898:
        while True:
            v, square = draw(), _EDGE * _EDGE - 2 * math.log(draw())
            if v * v * square < _EDGE * _EDGE:
                return math.sqrt(square) if u < 0.986655477086949 else -math.sqrt(square)
    _, start, width, sure, scale = next(wedge for wedge in _WEDGES if u >= wedge[0])
    while True:
        v, w = draw(), draw()
        t = start + width * min(v, w)
        # The paper lacks the test of t, and is wrong near 0 without it.
        if t >= 0 and (max(v, w) <= sure or scale * abs(v - w) <= _above_triangle(t)):
            return t if v < w else -t


def _above_triangle(t: float) -> float:
    return math.exp(-t * t / 2) / math.sqrt(math.tau) - 0.180025191068563 * (_EDGE - t)
