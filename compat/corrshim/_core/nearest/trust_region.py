"""Descent to a local minimum of a `Misfit`, by Newton's method within a trust region.

The method is that of Absil, Baker and Gallivan (2007). It would stop at a saddle point too, so wherever the
gradient vanishes we look for a direction of negative curvature, and go on along it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..conditions import NotConverged, Shortfall
from ..table import Array
from .matrices import EPSILON, fixed_noise
from .misfit import Fit
from .newton import out_of_iterations, out_of_precision

_MOST_INNER_STEPS = 500
_PATIENCE = 200  # steps, after which the caller's tolerance is all that we ask
_MOST_CORRECTIONS = 3
_MOST_SEARCH_STEPS = 2000
_MOST_IDLE_STEPS = 30  # in a row, that lower neither the value nor the gradient


class Goal(NamedTuple):
    """When to stop."""

    aim: float  # a gradient this small needs no more steps, if the tolerance is met too
    noise: float  # one this small is lost in rounding
    flat: float  # a negative curvature this small counts as none
    tolerance: float | None  # the caller's, on the residual
    limit: int  # on steps


class Descent(NamedTuple):
    fit: Fit
    steps: int
    evaluations: int
    shortfall: Shortfall | None


class _Step(NamedTuple):
    change: Array
    length: float  # in the preconditioner's norm
    fall: float  # that the quadratic model predicts


def descend(fit: Fit, goal: Goal, to_beat: float = math.inf) -> Descent:
    """Go down from `fit`. An end is tested for being a saddle point only if its value is below `to_beat`."""
    radius, evaluations, idle, least = _first_radius(fit), 1, 0, math.inf
    for steps in range(goal.limit + 1):
        is_stuck = fit.steepness <= goal.noise or idle >= _MOST_IDLE_STEPS
        is_level = fit.steepness <= goal.aim and (goal.tolerance is None or fit.residual <= goal.tolerance)
        # The caller may ask for less than we aim at, which is enough once more would be hard to get.
        is_enough = goal.tolerance is not None and _strict_residual(fit) <= goal.tolerance
        if is_level or is_stuck or (is_enough and steps >= min(goal.limit, _PATIENCE)):
            lower, trials = _below_saddle(fit, goal) if fit.value < to_beat else (None, 0)
            evaluations += trials
            if lower is None:
                shortfall = None if is_level or is_enough else out_of_precision(*_figures(fit, goal))
                return Descent(fit, steps, evaluations, shortfall)
            if steps == goal.limit:
                message = f"The iterations ran out at a saddle point, after {steps}."
                return Descent(fit, steps, evaluations, NotConverged(message))
            fit, radius, idle, least = lower, _first_radius(lower), 0, math.inf
        elif steps < goal.limit:
            after, radius, trials = _improved(fit, radius, goal)
            is_progress = after.steepness < least / 2 or fit.fall_to(after) > fit.value_error
            fit, least = after, min(least, after.steepness)
            evaluations, idle = evaluations + trials, 0 if is_progress else idle + 1
    return Descent(fit, goal.limit, evaluations, out_of_iterations(goal.limit, *_figures(fit, goal)))


def _strict_residual(fit: Fit) -> float:
    """The residual, or the gradient if that is larger: a huge element of G makes the residual look small."""
    return max(fit.residual, 4 * fit.steepness)


def _figures(fit: Fit, goal: Goal) -> tuple[float, float]:
    """A residual and the tolerance that it misses, for a message."""
    return _strict_residual(fit), goal.tolerance or 4 * goal.aim


def _improved(fit: Fit, radius: float, goal: Goal) -> tuple[Fit, float, int]:
    """One step: the next fit, which is the same if the step failed; the next radius; and the fits tried."""
    step = _newton_step(fit, radius, goal, _MOST_INNER_STEPS)
    trial, trials = fit.moved(step.change), 1
    fall, error = fit.fall_to(trial), fit.value_error + EPSILON**2
    # With more factors than G needs, the way down is a narrow valley that bends. A straight step climbs its
    # side, and a few cheap ones lead back to its floor.
    while trials <= _MOST_CORRECTIONS and fall + error < 0.75 * step.fall:
        corrected, trials = trial.moved(_newton_step(trial, step.length, goal, 10).change), trials + 1
        if not (further := fit.fall_to(corrected)) > fall:
            break
        trial, fall = corrected, further
    agreement = (fall + error) / (step.fall + error)
    if not agreement >= 0.25:
        radius = step.length / 4
    elif agreement > 0.75:
        radius = max(radius, 2 * step.length)
    return trial if agreement > 0.1 else fit, radius, trials


def _first_radius(fit: Fit) -> float:
    """The length of a step down the gradient, or more if that could remove little of the misfit."""
    squared = float(np.vdot(fit.gradient, fit.preconditioned(fit.gradient)))
    return math.sqrt(max(squared, 0.1 * min(fit.value, len(fit.position))))


def _newton_step(fit: Fit, radius: float, goal: Goal, limit: int) -> _Step:
    """Conjugate gradients on Newton's equations, cut short at the radius (Steihaug, 1983)."""
    change, residual = np.zeros_like(fit.gradient), -fit.gradient
    direction = fit.preconditioned(residual)
    size = float(np.vdot(residual, direction))
    enough = max(fit.steepness * min(0.1, fit.steepness**0.5), goal.noise / 4)
    # The squared lengths of the change and the direction, and their product, in the preconditioner's norm.
    reached, ahead, overlap, fall = 0.0, size, 0.0, 0.0
    for _ in range(limit):
        if not size > 0:
            break
        image = fit.hessian_times(direction)
        curvature = float(np.vdot(direction, image))
        to_edge = (math.sqrt(overlap**2 + ahead * max(radius**2 - reached, 0)) - overlap) / ahead
        is_cut = size >= to_edge * curvature
        share = to_edge if is_cut else size / curvature
        change += share * direction
        fall += share * (size - share * curvature / 2)
        reached += share * (2 * overlap + share * ahead)
        residual = residual - share * image
        if is_cut or np.linalg.norm(residual) <= enough:
            break
        scaled = fit.preconditioned(residual)
        previous, size = size, float(np.vdot(residual, scaled))
        ratio = size / previous
        direction = scaled + ratio * direction
        overlap, ahead = ratio * (overlap + share * ahead), size + ratio**2 * ahead
    return _Step(change, math.sqrt(reached), fall)


def _below_saddle(fit: Fit, goal: Goal) -> tuple[Fit | None, int]:
    """A lower fit along a direction of negative curvature, if there is one; and how many were tried."""
    direction = _negative_curvature(fit, goal.flat + 2 * fit.steepness)
    if direction is None:
        return None, 0
    direction /= math.copysign(np.abs(direction).max(), -float(np.vdot(direction, fit.gradient)))
    for halvings in range(20):
        trial = fit.moved(direction / 2**halvings)
        if fit.fall_to(trial) > fit.value_error:
            return trial, halvings + 1
    return None, 20


def _negative_curvature(fit: Fit, flat: float) -> Array | None:
    """A direction in which the second derivative is below -`flat`, if one is found.

    Conjugate gradients cannot shrink the part of a residual that lies along such a direction without meeting
    one. So if they solve a system whose right side is arbitrary, there is none. The right side is a product
    with the Hessian, which leaves out the rotations of the loadings: they are flat, and slow to solve for.
    """
    residual = fit.hessian_times(fit.preconditioned(fit.along_spheres(fixed_noise(*fit.position.shape))))
    direction = fit.preconditioned(residual)
    size = float(np.vdot(residual, direction))
    enough = 1e-16 * size
    for _ in range(_MOST_SEARCH_STEPS):
        if not size > enough:
            break
        image = fit.hessian_times(direction) + flat * direction
        curvature = float(np.vdot(direction, image))
        if curvature <= 0:
            return direction
        residual = fit.along_spheres(residual - size / curvature * image)
        scaled = fit.preconditioned(residual)
        previous, size = size, float(np.vdot(residual, scaled))
        direction = scaled + size / previous * direction
    return None
