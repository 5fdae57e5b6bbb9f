"""Tails and quantiles against mpmath, from the centre to the ends of the range."""

import math
import subprocess
import sys

import mpmath as mp
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy import special

import distribution_oracles as exact
from corrshim._core import distributions as ours
from corrshim._core.conditions import NotComputable

INF = math.inf


def t_size(t, df, upper):
    return ours.t_significance(t, df) if upper else ours.t_confidence(t, df)


# Our tail, our quantile of the lower tail, and the exact tails.
FAMILIES = {
    "t": (t_size, lambda p, df: ours.t_size_quantile(p, df, upper=False), exact.t_size),
    "chi": (ours.chi_squared_probability, ours.chi_squared_quantile, exact.chi_squared),
    "f": (ours.f_probability, ours.f_quantile, exact.f),
    "beta": (ours.beta_probability, ours.beta_quantile, exact.beta),
}


def powers(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


freedom = st.integers(1, 60).map(float) | powers(-2, 4) | powers(1, 6).map(lambda df: 2.0 * round(df))
probabilities = st.floats(0.01, 0.99) | powers(-320, -2) | powers(-15.9, -2).map(lambda q: 1 - q)


def assert_tails(family, x, *shapes):
    tail, _, oracle = FAMILIES[family]
    for upper, right in zip((False, True), oracle(x, *shapes), strict=True):
        assert tail(x, *shapes, upper) == pytest.approx(float(right), rel=5e-12, abs=1e-323)


def assert_brackets(x, p, lower_and_upper, largest=sys.float_info.max):
    """The exact quantile lies within 1e-12 of x, or beyond the floats if x does."""
    for bound, side in ((min(x * (1 - 1e-12), largest) - 1e-323, 1), (x * (1 + 1e-12) + 1e-323, -1)):
        if 0 < bound <= largest:
            lower, upper = lower_and_upper(bound)
            assert side * (p - lower if p < 0.5 else upper - (1 - p)) >= 0


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=25)
@given(p=probabilities, first=freedom, second=freedom)
@example(p=5e-324, first=100.0, second=7.0)
@example(p=1 - 2**-53, first=0.01, second=0.01)
@example(p=1e-300, first=1e12, second=3.0)
def test_a_quantile_and_the_tails_there(family, p, first, second):
    shapes = (first, second) if family in ("f", "beta") else (first,)
    _, quantile, oracle = FAMILIES[family]
    largest = 1 - 2**-53 if family == "beta" else sys.float_info.max
    x = quantile(p, *shapes)
    assert_brackets(x, p, lambda x: oracle(x, *shapes), largest)
    if 0 < x <= largest:
        assert_tails(family, x, *shapes)


@pytest.mark.parametrize(
    "case",
    [
        # The square, or the odds, leave the range of floats.
        ("t", 1e200, 1.0),
        ("t", 1e300, 0.01),
        ("t", 1e-300, 5.0),
        ("f", 1e-320, 1e-10, 3.0),
        ("f", 1e308, 1e9, 0.01),
        ("chi", 5e-324, 1.0),
        ("chi", 1e-300, 1e-12),
        # SciPy's functions by themselves miss these.
        ("t", 229218530.0, 1.0),
        ("t", 1e-11, 1.0),
        ("f", 1.27, 36.0, 700747484.0),
        ("chi", 1e12 - 1e7, 1e12),
        ("chi", 1450.0, 2.0),
        # Many degrees of freedom.
        ("t", 37.0, INF),
        ("t", 6.0, 1e12),
        ("f", 3.0, 5.0, INF),
        ("f", 0.01, INF, 5.0),
        ("f", 1.00001, 1e12, INF),
        ("f", 1.0, 2000.0, 3000.0),
        ("beta", 0.25001, 1e11, 3e11),
        ("beta", 1e-99, 2.0, 1e100),
    ],
    ids=str,
)
def test_hard_tails(case):
    assert_tails(*case)


@pytest.mark.parametrize("p", [1e-300, 1e-5, 0.3, 0.9])
def test_upper_quantiles_in_closed_form(p):
    assert ours.chi_squared_upper_quantile(p, 2) == pytest.approx(-2 * math.log(p), rel=1e-13)
    assert ours.t_upper_quantile(p, 2) == pytest.approx((1 - 2 * p) / math.sqrt(2 * p * (1 - p)), rel=1e-13)
    assert ours.f_upper(1 / p - 1, 2, 2) == pytest.approx(p, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    "case", [(0.3, 2.5, 7), (1e-300, 0.01, 5), (0.5004, 1e6, 1e6), (1 - 1e-5, 1e6, 0.5), (0.9, 1e-30, 1e-20)]
)
def test_beta_density(case):
    assert ours.beta_density(*case) == pytest.approx(float(exact.beta_density(*case)), rel=1e-12, abs=0)


def test_ends_and_undefined_arguments():
    found = ours.t_significance(np.array([[0, INF], [-INF, np.nan]]), 3)
    np.testing.assert_array_equal(found, [[1, 0], [0, np.nan]])
    assert [ours.f_upper(f, 2, 3) for f in (-1, 0, INF)] == [1, 1, 0]
    assert [ours.chi_squared_quantile(p, 3) for p in (0, 1)] == [0, INF]
    assert [ours.t_upper_quantile(p, 3) for p in (0, 0.5, 1)] == [INF, 0, -INF]
    for bad in (0, -1, math.nan):
        found = ours.t_upper_quantile(0.1, bad), ours.f_upper(1, 2, bad), ours.chi_squared_quantile(0.1, bad)
        assert np.isnan(found).all()


def test_a_nan_from_scipy_is_not_passed_on(monkeypatch):
    monkeypatch.setattr(special, "betainc", lambda *_: math.nan)
    with pytest.raises(NotComputable):
        ours.f_upper(2, 3, 4)


@pytest.mark.parametrize("guess", [math.nan, 0, -1, INF, 1e-200])
def test_a_wrong_inverse_from_scipy_costs_only_time(monkeypatch, guess):
    monkeypatch.setattr(special, "gammaincinv", lambda *_: guess)
    assert ours.chi_squared_quantile(0.25, 2) == pytest.approx(-2 * math.log(0.75), rel=1e-14)


@pytest.mark.parametrize("action", ["raise", "warn"])
def test_the_users_error_settings_in_scipy_change_nothing(action):
    with special.errstate(all=action):
        assert ours.chi_squared_probability(1440, 2, upper=True) == pytest.approx(math.exp(-720), 1e-9, 0)
        assert special.geterr()["underflow"] == action


@pytest.mark.parametrize("df", [1, 2, 3, 4, 7, 26, 27, 99, 500, 1999, 10**4, 10**6, 10**9, 2**31 - 2])
def test_p_values_of_correlations_from_the_centre_to_the_far_tail(df):
    t = np.array([1e-9, 1e-4, 0.5, 0.8, 5, 20, 33, 37])
    r = np.concatenate([t / np.sqrt(df + t * t), [0.3, 0.7, 0.71, 0.999, 1 - 1e-9, 1 - 2.0**-53]])
    with mp.workdps(60):
        right = [float(exact.beta(mp.mpf(each) ** 2, 0.5, df / 2)[1]) for each in r]
    np.testing.assert_allclose(ours.correlation_p_value(r, df), right, rtol=1e-12, atol=1e-320)


@pytest.mark.parametrize("r", [-0.999999, -0.3, 1e-20, 0.7, 0.71])
def test_p_values_in_closed_form(r):
    assert ours.correlation_p_value(r, 1) == pytest.approx(2 / math.pi * math.acos(abs(r)), rel=1e-14, abs=0)
    assert ours.correlation_p_value(r, 2) == pytest.approx(1 - abs(r), rel=1e-14, abs=0)


def test_p_values_at_the_ends_and_undefined():
    found = ours.correlation_p_value([[0, 1, -1], [np.nan, 1.5, np.inf]], 5)
    np.testing.assert_array_equal(found, [[1, 0, 0], [np.nan] * 3])
    assert np.isnan(ours.correlation_p_value([0, 0.5, 1], 0)).all()


def test_partial_covariances_without_p_values_do_not_import_scipy():
    code = """if True:
        import sys
        from corrshim import imsl
        imsl.imsls_d_partial_covariances(1, 1, [[2, 1], [1, 2]], 0)
        sys.exit("scipy" in sys.modules)"""
    assert subprocess.run([sys.executable, "-c", code], check=False, timeout=60).returncode == 0
