"""Awkward tables against exact arithmetic."""

import textwrap
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corrshim._core.moments import Moments, products_about_zero
from corrshim._core.moments import scatter as scatter_module
from corrshim._core.table import Missing, Table
from oracles import Exact, root, rounded

pytestmark = pytest.mark.usefixtures("both_ways")

TARGET = 1e-14
SUBNORMAL = 1e-322


def awkward_column(rng, base):
    n = len(base)
    z = base * rng.normal() + rng.normal(size=n) * rng.choice([0, 1e-8, 1, 1])
    kind = rng.integers(10)
    if kind == 0:
        z = np.full(n, rng.choice([0.0, 0.1, -7.3]))
    elif kind == 1:
        z = 7.31 + np.rint(z) * np.spacing(7.31)
    elif kind == 2:
        z[:1] = 10 ** rng.uniform(0, 200)
    elif kind == 3:
        z[n // 2 :] += 10 ** rng.uniform(0, 16)
    elif kind == 4:
        z = 0.1 * (z > rng.normal())
    elif kind == 5:
        z *= 10 ** rng.uniform(-300, 300, n)
    elif kind < 8:
        z += 10 ** rng.uniform(0, 16)
    if rng.random() < 0.4 and z.any():
        z = z / abs(z).max() * rng.choice([1.7e308, 1e160, 1e-160, 1e-320, 10 ** rng.uniform(-320, 308)])
    if n and rng.random() < 0.05:
        z[rng.integers(n)] = rng.choice([np.inf, -np.inf, np.nan])
    return z


def awkward_weights(rng, n):
    kind = rng.integers(6)
    if kind < 2:
        return None
    decades = rng.choice([1, 8, 40, 200, 300])
    weights = 10 ** (rng.uniform(-decades, decades, n) + rng.choice([0, 0, 1, -1]) * (300 - decades))
    return weights * (rng.random(n) < rng.choice([0.1, 0.8, 1, 1]))


def awkward_table(seed, missing, sizes=(0, 1, 2, 3, 5, 12, 40, 200)):
    rng = np.random.default_rng(seed)
    n = rng.choice(sizes)
    base = rng.normal(size=n)
    x = np.column_stack([awkward_column(rng, base) for _ in range(rng.integers(1, 5))])
    weights = awkward_weights(rng, n)
    frequencies = rng.integers(0, 4, n) * rng.choice([1, 0.25, 2.0**70]) if rng.random() < 0.3 else None
    if missing is not Missing.PROPAGATE:
        for column in x.T:
            column[rng.random(n) < rng.choice([0, 0.1, 0.6])] = np.nan
            if rng.random() < 0.3:
                column[: rng.choice([1, n // 2])] = np.nan
        if weights is not None:
            weights[rng.random(n) < 0.05] = np.nan
    return np.asarray(x, order=rng.choice(["C", "F"])), weights, frequencies


def in_pieces(seed, missing, *arrays):
    rng = np.random.default_rng(seed)
    rows = len(arrays[0])
    cuts = [0, *np.sort(rng.integers(0, rows + 1, rng.integers(1, 8))), rows]
    pieces = [
        Moments.of(Table.of(*(None if array is None else array[start:stop] for array in arrays)), missing)
        for start, stop in pairwise(cuts)
    ]
    while len(pieces) > 1:
        pieces.append(pieces.pop(rng.integers(len(pieces))).merge(pieces.pop()))
    return pieces[0]


def assert_near(actual, expected, tolerance):
    assert (np.isnan(actual) == np.isnan(expected)).all(), (actual, expected)
    assert ((actual == expected) | ~(abs(actual - expected) > tolerance + SUBNORMAL)).all(), (
        actual,
        expected,
    )


def assert_products(products, exact):
    r = products.correlation()
    assert_near(r, exact.correlation(), TARGET)
    np.testing.assert_array_equal(r, r.T)
    assert not (abs(r) > 1).any()
    assert all(one == 1 or np.isnan(one) for one in r.diagonal())
    scatter = exact.scatter()
    assert_near(products.scatter(), scatter, 2 * TARGET * abs(scatter / exact.correlation()))
    np.testing.assert_allclose(products.count, exact.count(), rtol=TARGET)
    assert products.total_count == pytest.approx(exact.total_count, rel=TARGET)


def assert_moments(moments, exact):
    assert_products(moments, exact)
    deviation, covariance = exact.deviation(), exact.covariance()
    assert_near(moments.deviation(), deviation, TARGET * deviation)
    assert_near(moments.covariance(), covariance, 2 * TARGET * abs(covariance / exact.correlation()))
    own = [exact.pairs[j, j] for j in exact.columns]
    assert moments.constant().tolist() == [pair.weight > 0 and pair.xx == 0 for pair in own]
    spread = [rounded(root(pair.xx / pair.weight)) if pair.xx else 0.0 for pair in own]
    assert_near(moments.mean(), exact.mean(), TARGET * np.array(spread) + 3e-16 * abs(exact.mean()))


seeds = st.integers(0, 2**32)
every_policy = pytest.mark.parametrize("missing", Missing)


@every_policy
@settings(max_examples=150)
@given(seeds)
def test_moments_whole_and_merged(missing, seed):
    x, weights, frequencies = awkward_table(seed, missing)
    exact = Exact(x, missing.value, weights, frequencies)
    assert_moments(Moments.of(Table.of(x, weights, frequencies), missing), exact)
    assert_moments(in_pieces(seed, missing, x, weights, frequencies), exact)


@every_policy
@settings(max_examples=60)
@given(seeds)
def test_products_about_zero(missing, seed):
    x, weights, frequencies = awkward_table(seed, missing)
    exact = Exact(x, missing.value, weights, frequencies, about_zero=True)
    assert_products(products_about_zero(Table.of(x, weights, frequencies), missing), exact)


@settings(max_examples=100)
@given(seeds)
def test_pairwise_moments_summed_in_pieces(seed):
    """Only large drifting tables take this path by themselves."""
    x, weights, frequencies = awkward_table(seed, Missing.PAIRWISE)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("corrshim._core.moments.pairwise._REDO_AT_LEAST", -np.inf)
        moments = Moments.of(Table.of(x, weights, frequencies), Missing.PAIRWISE)
    assert_moments(moments, Exact(x, "pairwise", weights, frequencies))


def test_the_formula_that_introduces_the_code_is_right():
    x = np.random.default_rng(0).normal(size=(200, 3)) + 1e9
    names = {"np": np, "x": x, "n": len(x)}
    exec(textwrap.dedent(scatter_module.__doc__.split("\n\n")[2]), names)
    exact = Exact(x)
    assert_near(names["r"], exact.correlation(), TARGET)
    np.testing.assert_allclose(names["mean"], exact.mean(), rtol=3e-16)


def test_trends_that_start_in_turn():
    x = (np.random.default_rng(0).normal(size=(4000, 80)) + 5).cumsum(axis=0)
    x[np.arange(4000)[:, None] < 48 * np.arange(80)] = np.nan
    some = np.array([0, 1, 40, 78, 79])
    r = Moments.of(Table.of(x), Missing.PAIRWISE).correlation()
    assert_near(r[np.ix_(some, some)], Exact(x[:, some], "pairwise").correlation(), TARGET)


def test_a_table_wider_than_one_panel():
    x = np.random.default_rng(0).normal(size=(260, 1100)) + 1e6
    some = np.array([0, 1023, 1024, 1099])
    r = Moments.of(Table.of(x)).correlation()
    np.testing.assert_array_equal(r, r.T)
    assert_near(r[np.ix_(some, some)], Exact(x[:, some]).correlation(), TARGET)


@every_policy
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("shape", [(4173, 9), (4296, 9), (600, 65)])
def test_a_short_last_block_in_fortran_order_keeps_the_symmetry(missing, weighted, shape):
    rng = np.random.default_rng(0)
    x = np.asfortranarray(rng.normal(size=shape) + 100)
    weights = rng.random(len(x)) if weighted else None
    if missing is not Missing.PROPAGATE:
        x[3, 1] = np.nan
    moments = Moments.of(Table.of(x, weights), missing)
    r, some = moments.correlation(), np.array([0, 1, -1])
    np.testing.assert_array_equal(r, r.T)
    np.testing.assert_array_equal(moments.scatter(), moments.scatter().T)
    assert_near(r[np.ix_(some, some)], Exact(x[:, some], missing.value, weights).correlation(), TARGET)


@pytest.mark.parametrize("columns", [312, 313])
def test_an_infinity_spoils_its_whole_column_where_the_last_band_has_one_row(columns):
    x = np.tile([[-1.0], [0.0], [1.0]], columns)
    x[0, 0] = np.inf
    expected = np.ones((columns, columns))
    expected[0] = expected[:, 0] = np.nan
    moments = Moments.of(Table.of(x))
    np.testing.assert_array_equal(moments.covariance(), expected)
    np.testing.assert_allclose(moments.correlation(), expected, rtol=TARGET)
