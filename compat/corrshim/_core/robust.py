"""M-estimates of location and covariance (Maronna, 1976), by Huber's iteration (Robust Statistics, ch. 8).

With A lower triangular, z = A (x - location) for each of the n observations, and t = |z|, they solve

    Σ w(t) z = 0    and    Σ u(t) z z' = Σ v(t) I,

where v is 1 or u. The covariance is the inverse of A'A. An array called `columns` is the table transposed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from .cholesky import invert_upper
from .conditions import BadRobustWeight, Collapsed, ConstantColumn, DataNotFinite, NoRobustWeight, OutOfRange
from .partial import DOUBLE_EPSILON
from .summation import inner, tree_sum
from .table import Array

# An iterate is confirmed once the steps after it fall to this share of the tolerance, and to this size,
_CONFIRMING_SHARE, _CONFIRMING_SIZE = 0.01, 1e-6
# provided that they are not more than these, and add up to no more than this many tolerances.
_MOST_CONFIRMING_STEPS, _MOST_DRIFT = 500, 20
# A covariance is singular if its root is this much smaller than the spread of the data, in some direction.
_SINGULAR = 1e-10
# The distance of Σ u z z' from a multiple of I, as a share of that. Three variables cannot reach this.
_FAR_FROM_ROUND = 2.5
_SMALL_STEP = 1e-3
_UNDAMPED_STEPS = 8
_MOST_PLAIN_STEPS = 500  # plain steps may go round in a cycle, however many the caller allows
_TINY = 1e-290  # sums below this may have lost their digits to underflow
_CELLS_AT_ONCE = 32768


class Equations(NamedTuple):
    """Which estimate is meant.

    `weights` takes the distances (n). It gives u and w (2, n), or with their derivatives u, u', w, w' (4, n).
    """

    weights: Callable[[Array], Array]
    v_is_u: bool = False
    epsilon: float = DOUBLE_EPSILON  # the precision of the weights


class Limits(NamedTuple):
    """When to stop, and what bounds a step. `below` and `diagonal` bound those parts of a linear step's S."""

    tolerance: float
    steps: int
    below: float = 0.9
    diagonal: float = 0.9
    is_guarded: bool = True  # whether a step that would overshoot or swing is mended; if not, it is "plain"


class Sample(NamedTuple):
    """The data as deviations from one of each variable's own values, so that an offset costs no digits."""

    deviations: Array  # (m, n)
    origin: Array  # (m)
    median: Array  # (m): that of the deviations
    mad: Array  # (m): the median absolute deviation from the median

    @classmethod
    def of(cls, columns: Array) -> Sample:
        """`columns` (m, n) are as from `columns_of`, and are overwritten. Raises DataNotFinite."""
        if not (finite := np.isfinite(columns).all(axis=1)).all():
            raise DataNotFinite(np.flatnonzero(~finite))
        lower, upper = _middles(columns)
        columns -= lower[:, None]
        deviations = columns.real + columns.imag if np.iscomplexobj(columns) else columns
        median = ((upper - lower).real + (upper - lower).imag) / 2
        low, high = _middles(np.abs(deviations - median[:, None]))
        return cls(deviations, lower.real, median, low + (high - low) / 2)

    def spread(self) -> Array:
        """(m): `mad`, or where that is 0 the least deviation that is not. Raises ConstantColumn."""
        spread = self.mad.copy()
        for j in np.flatnonzero(spread == 0):
            sizes = np.abs(self.deviations[j])
            spread[j] = sizes[sizes > 0].min() if sizes.any() else 0
        if not spread.all():
            raise ConstantColumn(np.flatnonzero(spread == 0))
        return spread


class Iterate(NamedTuple):
    """One step: the A that it started with, the weights that it found, and the location that it reached."""

    number: int  # from 1
    a: Array  # (m, m)
    location: Array  # (m): from the sample's origin
    u: Array  # (n)
    w: Array  # (n)
    change: float  # the largest in u, or in A or the location as a share of the spread
    unrest: float  # the largest in A or the location, or the error in the equations if that is larger
    is_guarded: bool

    def root(self) -> Array:
        """The inverse of A, (m, m). The covariance is root @ root.T."""
        return invert_upper(self.a.T).T


def plain_estimate_first(
    sample: Sample,
    a: Array,
    location: Array,
    equations: Equations,
    limits: Limits,
    watch: Callable[[Iterate], None] | None = None,
) -> tuple[Iterate, bool]:
    """`m_estimate` by plain steps, or if they fail by guarded ones, from the same start.

    Redescending weights give several solutions, and Tyler's leave the size free. The path then decides the
    result, and the plain path is the published one. If both run out of steps, the nearer end is returned.
    """
    plain = limits._replace(steps=min(limits.steps, _MOST_PLAIN_STEPS), is_guarded=False)
    try:
        first, converged = m_estimate(sample, a, location, equations, plain, watch)
    except (NoRobustWeight, Collapsed, OutOfRange):
        first, converged = None, False
    if first and converged:
        return first, True
    second, converged = m_estimate(sample, a, location, equations, limits, watch)
    if first and not converged and first.number == second.number and first.unrest <= second.unrest:
        return first, False
    return second, converged


def m_estimate(
    sample: Sample,
    a: Array,
    location: Array,
    equations: Equations,
    limits: Limits,
    watch: Callable[[Iterate], None] | None = None,
) -> tuple[Iterate, bool]:
    """The first iterate whose change is within the tolerance, and True; or else the last allowed, and False.

    It starts from `a` (m, m) and a `location` (m) from the sample's origin. Small steps may also be a slow
    creep, or a collapse towards a singular matrix. So an iterate counts only once further steps have come to
    rest near it. `watch` sees those too.

    Raises ConstantColumn, BadRobustWeight, NoRobustWeight, Collapsed or OutOfRange.
    """
    spread = sample.spread()
    at_rest = max(min(_CONFIRMING_SHARE * limits.tolerance, _CONFIRMING_SIZE), 16 * equations.epsilon)
    most_drift = _MOST_DRIFT * max(limits.tolerance, at_rest)

    def narrowness(a: Array) -> float:
        return float((np.abs(a) @ spread).max())

    narrowest = max(narrowness(a), 1) / _SINGULAR  # a poor start is no collapse
    iterates = _iterates(sample.deviations, a, location, equations, limits)
    candidate, drift = None, 0.0
    while True:
        latest = next(iterates)
        if watch:
            watch(latest)
        if narrowness(latest.a) > narrowest:
            raise Collapsed
        if latest.number <= limits.steps:
            last = latest
            if candidate is None and latest.change < limits.tolerance:
                candidate, drift = latest, 0.0
        if candidate is not None:
            drift += latest.unrest
            if drift > most_drift or latest.number > candidate.number + _MOST_CONFIRMING_STEPS:
                candidate = None
            elif latest.unrest < at_rest:
                if narrowness(candidate.a) > 1 / _SINGULAR:
                    raise Collapsed
                return candidate, True
        if candidate is None and latest.number >= limits.steps:
            return last, False


def _iterates(
    deviations: Array, a: Array, location: Array, equations: Equations, limits: Limits
) -> Iterator[Iterate]:
    """The steps, without end. Each replaces A by (I + S) A, for a lower triangular S."""
    m, n = deviations.shape
    size = max(_CELLS_AT_ONCE // m, 4 * m)
    parts = [slice(start, start + size) for start in range(0, n, size)]
    identity = np.eye(m)
    z, squares = np.empty((m, n)), np.empty(n)
    source, matrix, centre = deviations, a, location
    u, before, damping = np.full(n, np.inf), np.zeros(m * m + m), 1.0
    for number in count(1):
        for part in parts:
            block = np.matmul(matrix, source[:, part] - centre[:, None], out=z[:, part])
            np.einsum("ji,ji->i", block, block, out=squares[part])
        if not (squares.max() < np.inf and a.diagonal().all()):
            raise OutOfRange
        t = np.sqrt(squares)
        weights = _checked(equations.weights(t), t)
        old_u, u, w = u, weights[0], weights[len(weights) // 2]
        s, shift, error = _step(z, t, weights, equations, limits, parts)
        step = np.append(s, shift)
        largest = float(np.abs(step).max())

        # Newton's step can swing to and fro for ever, above all with few observations.
        if limits.is_guarded and number > _UNDAMPED_STEPS:
            swings = step @ before < -0.8 * (before @ before)
            damping = damping / 2 if swings else min(damping * 1.1, 1.0)
        before = step
        s, shift = damping * step[:-m].reshape(m, m), damping * shift
        # Reversed, A is upper triangular, and so needs no pivots however its columns are scaled.
        location = location + np.linalg.solve(a[::-1, ::-1], shift[::-1])[::-1]
        change = max(largest, float((np.abs(u - old_u) / np.maximum(u, 1)).max()))
        yield Iterate(number, a, location, u, w, change, max(largest, error), limits.is_guarded)

        a = a + s @ a
        # Near the end z is moved, not made afresh: for nearly collinear data, its rounding would not rest.
        is_small = largest < _SMALL_STEP
        source, matrix, centre = (z, identity + s, shift) if is_small else (deviations, a, location)


def _step(
    z: Array, t: Array, weights: Array, equations: Equations, limits: Limits, parts: list[slice]
) -> tuple[Array, Array, float]:
    """S (m, m), the shift of z (m), and the error in the equations.

    Without derivatives this is a fixed-point step. With them it is Newton's, as it would be if z were spread
    evenly over all directions.
    """
    m, n = z.shape
    u, w, identity = weights[0], weights[len(weights) // 2], np.eye(m)
    products, pull = tree_sum([inner((z[:, p] * u[p]).T, z[:, p].T), z[:, p] @ w[p]] for p in parts)
    total_u, total_w = u.sum(), w.sum()
    if not (total_u and total_w):
        raise NoRobustWeight
    total_v, mean_square = total_u if equations.v_is_u else n, products.trace() / m
    shape, excess = products - mean_square * identity, mean_square - total_v
    error = max((np.abs(shape).max() + abs(excess)) / (2 * total_v), np.abs(pull).max() / total_w)
    if not error < np.inf:
        raise OutOfRange

    for_location, for_size, for_shape = total_w, 2 * total_v, total_v
    if len(weights) == 4:
        slope_t = weights[1] * t
        growth = ((slope_t + 2 * u) * t) @ t / m
        for_location = total_w + weights[3] @ t / m
        for_size = growth - equations.v_is_u * slope_t.sum()
        for_shape = (growth + m * mean_square) / (m + 2)
        if limits.is_guarded:
            for_location = _guarded_divisor(for_location, total_w, total_w / 5)
            for_shape = _guarded_divisor(for_shape, total_v, mean_square / 5)
            # Few distances may lie where the weights respond to the size. Only a short step can trust them.
            floor = min(max(20 * abs(excess), total_v / 50), total_v / 2.5)
            for_size = _guarded_divisor(for_size, 2 * total_v, floor)
        elif abs(for_size) < 16 * equations.epsilon * mean_square:
            for_size = 2 * total_v  # Newton's is only rounding error, as it is with Tyler's weights

    size, most = -excess / for_size, limits.diagonal
    least = -min(most, 0.9)  # -1 would make A singular
    if limits.is_guarded and mean_square > _TINY and np.linalg.norm(shape / mean_square) > _FAR_FROM_ROUND:
        # The linear step would overshoot. This one makes the products round, or stretches z tenfold at most.
        upper = np.linalg.cholesky(identity + 0.99 * shape / mean_square).T
        s = (1 + np.clip(size, least, most)) * invert_upper(upper).T - identity
    else:
        s = np.tril(np.clip(-shape / for_shape, -limits.below, limits.below))
        np.fill_diagonal(s, np.clip(size - shape.diagonal() / (2 * for_shape), least, most))
    return s, pull / for_location, float(error)


def _guarded_divisor(newtons: float, fixed_points: float, least: float) -> float:
    """Newton's divisor, but no less than `least`; or the fixed-point step's, if Newton's points back."""
    return max(newtons, least) if newtons > -least and least else fixed_points


def _checked(weights: Array, t: Array) -> Array:
    """The weights in double precision. Raises BadRobustWeight."""
    weights = np.asarray(weights, np.float64)
    good = np.isfinite(weights)
    good[:: len(weights) // 2] &= weights[:: len(weights) // 2] >= 0
    if not good.all():
        row, kind = np.argwhere(~good.T)[0]
        names = ("u", "w") if len(weights) == 2 else ("u", "the derivative of u", "w", "the derivative of w")
        raise BadRobustWeight(names[kind], float(weights[kind, row]), float(t[row]))
    return weights


def _middles(columns: Array) -> tuple[Array, Array]:
    """The two middle values (m) of each variable. An odd count gives one twice."""
    n = columns.shape[1]
    ordered = np.partition(columns, n // 2, axis=1)
    return ordered[:, : (n + 1) // 2].max(axis=1), ordered[:, n // 2].copy()
