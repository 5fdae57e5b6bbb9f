import math

import numpy as np
import pytest
from scipy import special

from corrshim._core.student import p_value


def reference(r, freedom):
    """Each form where its argument is exact enough."""
    centre = special.betainc(0.5, freedom / 2, r * r)
    return np.where(
        r * r < 0.5,
        np.where(centre < 0.5, 1 - centre, special.betaincc(0.5, freedom / 2, r * r)),
        special.betainc(freedom / 2, 0.5, (1 - r) * (1 + r)),
    )


@pytest.mark.parametrize("freedom", [1, 2, 3, 4, 7, 26, 27, 99, 500, 1999, 10**4, 10**6, 10**9, 2**31 - 2])
def test_agrees_with_scipy_from_the_centre_to_the_far_tail(freedom):
    t = np.geomspace(1e-9, 37, 300)
    near_one = 1 - np.geomspace(2.0**-53, 0.5, 100)
    r = np.concatenate([t / np.sqrt(freedom + t * t), np.linspace(0, 0.999, 300), near_one])
    np.testing.assert_allclose(p_value(r, freedom), reference(r, freedom), rtol=1e-12, atol=1e-280)


@pytest.mark.parametrize("r", [-0.999999, -0.3, 1e-20, 0.7, 0.71])
def test_closed_forms(r):
    assert p_value(r, 1) == pytest.approx(2 / math.pi * math.acos(abs(r)), rel=1e-14, abs=0)
    assert p_value(r, 2) == pytest.approx(1 - abs(r), rel=1e-14, abs=0)


def test_ends_and_undefined_values():
    np.testing.assert_array_equal(p_value([[0, 1, -1], [np.nan, 1.5, np.inf]], 5), [[1, 0, 0], [np.nan] * 3])
    assert np.isnan(p_value([0, 0.5, 1], 0)).all()
