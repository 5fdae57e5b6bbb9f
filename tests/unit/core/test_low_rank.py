"""The descent to a minimum of given rank or factors, from points that the fixed starts avoid."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from corrshim._core.conditions import NotConverged
from corrshim._core.nearest.misfit import Misfit
from corrshim._core.nearest.trust_region import Goal, descend
from nearest_oracles import assert_local_minimum, decaying, misfit, uniform

GOAL = Goal(aim=1e-9, noise=1e-14, flat=1e-7, tolerance=None, limit=200)


def wrong_components(order):
    """A matrix of rank 2 made of two eigenvectors of a circulant one, but not of the leading two."""
    angles = 2 * np.pi * np.arange(order) / order
    gaps = np.subtract.outer(angles, angles)
    g = 0.3 * np.cos(gaps) + 0.2 * np.cos(2 * gaps) + 0.5 * np.eye(order)
    return g, np.column_stack([np.cos(2 * angles), np.sin(2 * angles), np.zeros(order)]), False


STATIONARY = {
    "all rows alike": (np.eye(6), np.tile([1.0, 0], (6, 1)), False),
    "a column of zeros": (decaying(12), np.tile([1.0, 0, 0], (12, 1)), False),
    "no loadings": (decaying(8), np.zeros((8, 2)), True),
    "no specific variance": (decaying(8), np.ones((8, 1)), True),
    "the wrong components": wrong_components(40),
}


@pytest.mark.parametrize("name", STATIONARY)
def test_a_saddle_point_is_left_or_reported(name):
    g, loadings, has_specific = STATIONARY[name]
    start = Misfit(g, None, loadings.shape[1], has_specific).at(loadings)
    assert start.steepness < 1e-12
    end = descend(start, GOAL)
    assert end.shortfall is None and end.fit.value < 0.9 * start.value
    assert_local_minimum(end.fit.loadings * (1 - 1e-15), g, has_specific)
    stopped = descend(start, GOAL._replace(limit=0, tolerance=0.01)).shortfall
    assert isinstance(stopped, NotConverged) and "saddle" in str(stopped)


@pytest.mark.parametrize("is_weighted", [False, True])
@pytest.mark.parametrize("has_specific", [False, True])
def test_derivatives(has_specific, is_weighted):
    rng = np.random.default_rng(0)
    g, weights = uniform(rng, 7), uniform(rng, 7, 0.1) - np.eye(7) if is_weighted else 1.0
    fit = Misfit(g, weights**2 if is_weighted else None, 3, has_specific).at(rng.uniform(-0.5, 0.5, (7, 3)))
    step = fit.along_spheres(rng.normal(size=fit.position.shape))
    value, gradient = misfit((fit.position + 1e-30j * step).ravel(), g, 3, weights)
    assert_allclose(4 * fit.value, value.real)
    assert_allclose(4 * fit.gradient.ravel(), gradient.real, atol=1e-12)
    image = fit.along_spheres(gradient.imag.reshape(step.shape) * 1e30)
    assert_allclose(4 * fit.hessian_times(step), image, atol=1e-12)
    lower = misfit((fit.position + step).ravel(), g, 3, weights)[0]
    assert_allclose(4 * fit.fall_to(fit.moved(step)), value.real - lower)
