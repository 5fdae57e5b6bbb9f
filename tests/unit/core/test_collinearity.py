"""Rounding in our own sums is never taken for signal, and signal with digits left is never refused."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import corrshim
from corrshim import imsl
from imsl_fortran import Corvc
from padded import call

pytestmark = pytest.mark.usefixtures("both_ways")

Z = np.arange(1000) % 3 == 0
EXPLAINED = np.c_[np.where(Z, 3.4, 2.1), np.where(Z, 7.2, 5.5), Z]


def g02byf(c, isz, routine="G02BYF"):
    ny, nx = isz.count(-1), isz.count(1)
    return call(routine, {"p": (ny, ny)}, m=len(c), ny=ny, nx=nx, isz=isz, r=c)


def pcorr(c, given):
    """NDFP from an NDF of 100, and the partial correlations of the first two variables."""
    pcor, pval = np.empty((2, 2, 2))
    return imsl.dpcorr(len(c), c, len(c), 100, 1, len(given), given, 2, [1, 2], pcor, 2, None, pval, 2), pcor


def g02cgf(x):
    n, m = x.shape
    sums = call("G02BAF", {"xbar": m, "std": m, "ssp": (m, m), "r": (m, m)}, n=n, m=m, x=x)
    outputs = {"result": 13, "coef": (m - 1, 3), "con": 3, "rinv": (m - 1, m - 1), "c": (m - 1, m - 1)}
    inputs = {name: sums[name] for name in ("xbar", "ssp", "r")}
    return call("G02CGF", outputs, n=n, k1=m, k=m - 1, ldwkz=m - 1, **inputs)


@st.composite
def groups(draw):
    """Two columns that depend on the group alone, then an indicator of each group."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    rows, count = draw(st.sampled_from([250, 1000, 5000])), draw(st.sampled_from([2, 2, 3, 12]))
    group = np.arange(rows) % (count + draw(st.integers(0, 2))) % count
    group = np.sort(group) if draw(st.booleans()) else group
    levels = np.column_stack([random.choice(100, count, replace=False) / 10 for _ in range(2)])
    return np.c_[levels[group], group[:, None] == np.arange(count)]


@pytest.mark.parametrize("matrix", [corrshim.cov, corrshim.corr])
def test_two_columns_that_an_indicator_explains(matrix):
    with pytest.warns(corrshim.ConstantInputWarning, match="columns 0, 1"):
        assert np.isnan(corrshim.partial_corr(matrix(EXPLAINED), [2])).all()
    assert g02byf(matrix(EXPLAINED), [-1, -1, 1])["ifail"] == 4
    with pytest.warns(imsl.ImslWarning, match="partial variance is zero"):
        assert np.isnan(pcorr(matrix(EXPLAINED), [3])[1]).all()


@settings(max_examples=40)
@given(groups(), st.sampled_from([0, 40]), st.sampled_from([corrshim.cov, corrshim.corr]))
def test_what_the_groups_explain_has_no_partial_correlation(x, others, matrix):
    c = matrix(np.c_[x, np.random.default_rng(0).normal(size=(len(x), others))])
    with pytest.warns(corrshim.ConstantInputWarning, match="columns 0, 1"):
        assert np.isnan(corrshim.partial_corr(c, range(2, x.shape[1]))[:2]).all()


@settings(max_examples=40)
@given(groups())
def test_the_last_indicator_is_redundant(x):
    x[:, :2] += np.random.default_rng(0).normal(size=(len(x), 2))
    count, c = x.shape[1] - 2, Corvc(x.shape[1])(0, x)
    assert g02byf(c, [-1, -1] + [1] * count)["ifail"] == 3
    assert pcorr(c, range(3, 3 + count))[0] == 100 - (count - 1)
    assert g02cgf(np.c_[x[:, 2:], x[:, 0]])["ifail"] in (5, 6)


@settings(max_examples=40)
@given(groups())
def test_what_the_groups_explain_is_a_perfect_fit(x):
    fit = g02cgf(np.c_[x[:, 3:], x[:, 0]])
    assert (fit["ifail"], fit["result"][4], fit["result"][11]) == (0, 0, 1)


@pytest.mark.parametrize(("size", "digits"), [(1e-3, 7), (1e-5, 3), (1e-6, 1)])
def test_small_residuals_keep_their_correlation(size, digits):
    noise = np.random.default_rng(1).normal(size=(len(Z), 2)) @ [[1, 1], [0, 1]]
    x = EXPLAINED + np.c_[noise * size, np.zeros(len(Z))]
    residuals = noise - np.where(Z[:, None], noise[Z].mean(axis=0), noise[~Z].mean(axis=0))
    c, expected = corrshim.cov(x), np.corrcoef(residuals.T)[0, 1]
    found = corrshim.partial_corr(c, [2])[0, 1], g02byf(c, [-1, -1, 1])["p"][0, 1], pcorr(c, [3])[1][0, 1]
    assert_allclose(found, expected, atol=10.0**-digits / 5)
    assert_allclose(g02cgf(x[:, [2, 0]])["result"][4], np.square(residuals[:, 0] * size).sum(), 10.0**-digits)


def test_single_precision_is_not_charged_for_sums_made_in_double():
    c = np.array([[1 + 2.0**-17, 2.0**-18 + 1, 1], [1 + 2.0**-18, 1 + 2.0**-17, 1], [1, 1, 1]])
    results = g02byf(c, [-1, -1, 1], "G02BYE")
    assert (results["ifail"], results["p"][0, 1]) == (0, 0.5)


@pytest.mark.parametrize(("first", "power"), [(2012, 3), (2010, 3), (1910, 4), (2018, 2)])
def test_a_trend_in_calendar_years_is_held_fixed_or_reported(first, power):
    random, years = np.random.default_rng(0), np.arange(first, 2021.0).repeat(12)
    centred = (years - years.mean()) / (years.max() - years.mean())
    y = np.polynomial.Legendre.basis(power)(centred)[:, None] + 0.3 * random.normal(size=(len(years), 2))
    design = np.vander(centred, power + 1)
    expected = np.corrcoef((y - design @ np.linalg.lstsq(design, y, rcond=None)[0]).T)[0, 1]
    c = corrshim.cov(np.c_[y, np.vander(years, power + 1)[:, :-1]])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        r = corrshim.partial_corr(c, range(2, len(c)))[0, 1]
    assert any("centre them" in str(w.message) for w in caught) or r == pytest.approx(expected, abs=0.03)
    assert not (caught and power == 2)
