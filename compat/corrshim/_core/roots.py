"""Roots of a function of one real: inside a bracket by Brent's method, and from a guess by Muller's.

The function is given only numbers of the caller's precision, `real`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import wheels
from .conditions import NoSignChange, UndefinedFunction

Function = Callable[[float], float]

_DIP = 1e4  # by this factor a function must fall, if it is to have a root without changing sign


class Tolerance(NamedTuple):
    """A search ends once the function is within `value` of 0, or the root is known to `relative` accuracy."""

    value: float
    relative: float
    real: np.dtype[Any]


class Point(NamedTuple):
    x: float
    value: float


# Inside a bracket


class Bracket(NamedTuple):
    """The ends of an interval over which the function changes sign. It is nearer to 0 at `root`."""

    root: float
    other_end: float
    evaluations: int
    converged: bool
    is_pole: bool


class _Finished(Exception):
    """Takes a search out of SciPy, whose own reasons to stop are fewer."""


def brent(function: Function, a: float, b: float, tolerance: Tolerance, most_evaluations: int) -> Bracket:
    """Narrow the bracket from a to b, with two evaluations or more (Brent, 1973, chapter 4).

    The relative tolerance is of the root, or of 0.1 if that is larger. The function may be infinite.
    """
    known: dict[float, float] = {}
    sides: tuple[list[Point], list[Point]] = [], []  # where it is not positive, and where it is

    def evaluate(x: float) -> float:
        if x not in known:
            known[x] = value = function(x)
            if math.isnan(value):
                raise UndefinedFunction(x)
            sides[value > 0].append(Point(x, value))
        return known[x]

    def ends() -> list[Point]:
        return sorted((side[-1] for side in sides), key=lambda point: abs(point.value))

    def has_converged() -> bool:
        best, other = ends()
        is_narrow = abs(best.x - other.x) <= tolerance.relative * max(abs(best.x), 0.1)
        return is_narrow or abs(best.value) <= tolerance.value

    def step(x: float) -> float:
        x = float(tolerance.real.type(x))
        if has_converged() or (len(known) >= most_evaluations and x not in known):
            raise _Finished
        return evaluate(x)

    at_a, at_b = evaluate(a), evaluate(b)
    if at_a == 0 or at_b == 0:
        return Bracket(*((b, a) if at_b == 0 else (a, b)), len(known), True, False)
    if not all(sides):
        raise NoSignChange(a, at_a, b, at_b)

    limits = np.finfo(tolerance.real)
    try:
        # SciPy adds its two tolerances. With these it stops first only where no narrower bracket can be had.
        wheels.scipy("optimize").brentq(
            step,
            a,
            b,
            xtol=max(tolerance.relative / 20, float(limits.tiny)),
            rtol=max(tolerance.relative / 2, float(limits.eps), 4 * math.ulp(1)),
            maxiter=2**31 - 1,
        )
        converged = True
    except _Finished:
        converged = has_converged()
    best, other = ends()
    is_pole = abs(best.value) > tolerance.value and _is_pole(*sides)
    return Bracket(best.x, other.x, len(known), converged, is_pole)


def _is_pole(one: Sequence[Point], other: Sequence[Point]) -> bool:
    """Whether the function has grown towards the change of sign from both sides, or from one to infinity."""
    growing = [_keeps_growing(side) for side in (one, other)]
    return any(growing) and all(
        grows or math.isinf(side[-1].value) for grows, side in zip(growing, (one, other), strict=True)
    )


def _keeps_growing(side: Sequence[Point]) -> bool:
    """Whether the latest of several points, which is the nearest to the change of sign, is the largest."""
    sizes = [abs(point.value) for point in side]
    return len(sizes) > 3 and sizes[-1] == max(sizes) > 10 * sizes[0]


# From a guess


class Search(NamedTuple):
    """A root, or if the search has not converged its last iterate."""

    x: float
    iterations: int
    converged: bool


def distinct_roots(
    function: Function,
    guesses: Sequence[float],
    tolerance: Tolerance,
    most_iterations: int,
    spread: float,
    restart: float,
) -> list[Search]:
    """A search from each guess. One that ends within `spread` of an earlier root goes on, `restart` away."""

    def beyond(root: float) -> float:
        least = 4 * float(np.finfo(tolerance.real).eps) * abs(root)  # or it would round to the root again
        return root + math.copysign(max(abs(restart), least), restart)

    searches: list[Search] = []
    for guess in guesses:
        roots = [search.x for search in searches if search.converged]
        x, used, converged = muller(
            function, beyond(guess) if guess in roots else guess, tolerance, most_iterations, roots
        )
        while converged and any(abs(x - root) < spread for root in roots):
            # Starting again counts as an iteration, so that this loop ends.
            converged = False
            if used < most_iterations:
                x, more, converged = muller(function, beyond(x), tolerance, most_iterations - used - 1, roots)
                used += more + 1
        searches.append(Search(x, used, converged))
    return searches


def muller(
    function: Function, guess: float, tolerance: Tolerance, most_iterations: int, roots: Sequence[float]
) -> Search:
    """Follow the parabola through the three latest points (Muller, 1956), keeping to the real line.

    The function is divided by the distance to each of `roots`, which keeps the search away from them.
    """
    limits = np.finfo(tolerance.real)
    relative = max(tolerance.relative, 4 * float(limits.eps))

    def visit(x: float) -> tuple[Point, bool]:
        """The deflated function at x, and whether the function itself is small enough there."""
        x = float(tolerance.real.type(x))
        value = function(x) if math.isfinite(x) else math.nan
        is_small = value == 0 or abs(value) < tolerance.value
        for root in roots:
            # Relative to the distance of the guess, or many roots would make it overflow.
            value = value * (abs(guess - root) or 1) / (x - root) if x != root else math.nan
        return Point(x, value), is_small

    def least_step(point: Point) -> float:
        return max(relative * abs(point.x) / 2, float(limits.tiny))

    def is_root_near(point: Point) -> bool:
        """Whether the sign changes within the tolerance, or the function dips as it does at a double root."""
        reach = 2 * relative * abs(point.x)
        ratios = [np.float64(visit(point.x + step)[0].value) / point.value for step in (-reach, reach)]
        return any(ratio <= 0 for ratio in ratios) or all(ratio > _DIP for ratio in ratios)

    latest, is_small = visit(guess)
    if is_small or not math.isfinite(latest.value):
        return Search(latest.x, 0, is_small)

    reach = latest.x / 10 if abs(latest.x) > limits.tiny / limits.eps else 1.0
    points, step, iterations = [latest], -reach, 0
    while iterations < most_iterations:
        latest = points[-1]
        new, is_small = visit(latest.x + step)
        is_starting = len(points) < 3
        if is_small and not is_starting:
            return Search(new.x, iterations + 1, True)
        has_strayed = (
            not is_starting and abs(new.value) > 10 * abs(latest.value) and abs(step) > 2 * least_step(latest)
        )
        if has_strayed or not math.isfinite(new.value):
            step, iterations = step / 2, iterations + 1
            continue
        if is_starting:
            points.insert(-1, new)
        else:
            points, iterations = [*points[1:], new], iterations + 1
            best = min(latest, new, key=lambda point: abs(point.value))
            if _has_settled(latest, new, relative) and is_root_near(best):
                return Search(best.x, iterations, True)
        step = reach if len(points) < 3 else _step_of_parabola(*points)
        step = math.copysign(max(abs(step), least_step(points[-1])), step)
    return Search(points[-1].x, iterations, False)


def _step_of_parabola(first: Point, second: Point, third: Point) -> float:
    """From the third point to the nearer root of the parabola. If that is complex, the radical is dropped."""
    values = np.array([first.value, second.value, third.value])
    f0, f1, f2 = values / np.abs(values).max()
    ratio = np.float64(third.x - second.x) / (second.x - first.x)
    slope = f0 * ratio**2 - f1 * (1 + ratio) ** 2 + f2 * (1 + 2 * ratio)
    curvature = ratio * (f0 * ratio - f1 * (1 + ratio) + f2)
    radical = math.sqrt(max(slope**2 - 4 * f2 * (1 + ratio) * curvature, 0))
    next_ratio = -2 * f2 * (1 + ratio) / (slope + math.copysign(radical, slope))
    # Where the function is flat, look further on.
    return float(next_ratio if math.isfinite(next_ratio) else 2) * (third.x - second.x)


def _has_settled(previous: Point, latest: Point, relative: float) -> bool:
    """Whether the step was small, and the secant puts a root as near.

    One huge value among the three points makes the step small anywhere, so that alone shows nothing.
    """
    allowed, step = relative * abs(latest.x), abs(latest.x - previous.x)
    if not 0 < step < allowed:
        return False
    return min(abs(latest.value), abs(previous.value)) * (step / allowed) <= abs(
        latest.value - previous.value
    )
