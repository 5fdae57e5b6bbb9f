"""Counts, layouts, large tables and refusals."""

import pickle
import tracemalloc

import numpy as np
import pytest

from corrshim._core.conditions import ConstantColumn, NegativeFrequency, NegativeWeight, ZeroWeight
from corrshim._core.moments import Moments
from corrshim._core.table import Missing, Table, low_digits
from oracles import Exact
from published import load

pytestmark = pytest.mark.usefixtures("both_ways")

NAN = np.nan
every_policy = pytest.mark.parametrize("missing", Missing)


def assert_exact(moments, exact):
    np.testing.assert_allclose(moments.correlation(), exact.correlation(), rtol=0, atol=1e-14)
    np.testing.assert_allclose(moments.deviation(), exact.deviation(), rtol=1e-14)
    np.testing.assert_allclose(moments.mean(), exact.mean(), rtol=1e-14)


def test_the_oracle_agrees_with_numpy():
    x = np.random.default_rng(0).normal(size=(9, 3))
    frequencies = np.arange(9)
    exact = Exact(x, frequencies=frequencies)
    np.testing.assert_allclose(exact.covariance(), np.cov(x.T, fweights=frequencies))
    np.testing.assert_allclose(exact.correlation(), np.corrcoef(x.repeat(frequencies, axis=0).T))


@pytest.mark.parametrize(
    "case",
    [case for case in load("hard-inputs") if case["statistic"] in ("pearson", "covariance") and "x" in case],
    ids=lambda case: case["name"],
)
def test_hard_inputs(case):
    x = np.array(case["x"], dtype=case["dtype"])
    missing = Missing.PROPAGATE if case["missing"] == "none" else Missing(case["missing"])
    moments = Moments.of(Table.of(x, case.get("weights")), missing)
    result = moments.correlation() if case["statistic"] == "pearson" else moments.covariance()
    np.testing.assert_allclose(result, np.array(case["expected"], dtype=float), rtol=1e-14, atol=1e-15)


def test_counts():
    x = [[1, 2], [2, NAN], [NAN, NAN], [4, 3], [7, 8], [5, 5], [6, 1]]
    table = Table.of(x, [1, 2, 3, 0, 5, NAN, 1], [2, 1, 1, 3, 0.5, 1, 0])
    listwise, pairwise = Moments.of(table, Missing.LISTWISE), Moments.of(table, Missing.PAIRWISE)
    assert (listwise.count, listwise.weight, listwise.positive_rows) == (5.5, 4.5, 2)
    assert (listwise.total_count, listwise.total_weight, listwise.counts.incomplete_rows) == (5.5, 4.5, 3)
    assert pairwise.count.tolist() == [[6.5, 5.5], [5.5, 5.5]]
    assert pairwise.weight.tolist() == [[6.5, 4.5], [4.5, 4.5]]
    assert (pairwise.total_count, pairwise.total_weight, pairwise.counts.incomplete_rows) == (7.5, 9.5, 3)
    assert pairwise.merge(pairwise).counts.incomplete_rows == 6


def test_pairwise_counts_are_square_without_gaps():
    assert Moments.of(Table.of(np.eye(2)), Missing.PAIRWISE).count.tolist() == [[2, 2], [2, 2]]


def test_a_given_divisor():
    moments = Moments.of(Table.of([[0.0], [4.0]]))
    assert moments.covariance(divisor=0.5).tolist() == [[16]]
    assert moments.deviation(divisor=0.5).tolist() == [4]
    assert moments.covariance(ddof=0).tolist() == [[4]]
    assert np.isnan(moments.covariance(ddof=2)).all()


def test_results_are_the_callers_to_change():
    moments = Moments.of(Table.of([[0.0, 1], [4, 2], [3, NAN]]), Missing.PAIRWISE)
    for result in (
        moments.mean,
        moments.scatter,
        moments.covariance,
        moments.correlation,
        lambda: moments.count,
    ):
        before = result().copy()
        result()[...] = -5
        np.testing.assert_array_equal(result(), before)


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f8", "i1", "u8", "?"])
@pytest.mark.parametrize("view", [np.s_[:, :], np.s_[::-2, ::-1], np.s_[:1500, 1:]])
@pytest.mark.parametrize("order", "CF")
def test_any_type_and_layout(dtype, view, order):
    x = np.random.default_rng(1).integers(0, 5, (5000, 3)).astype(dtype, order=order)[view]
    x.flags.writeable = False
    moments = Moments.of(Table.of(x))
    np.testing.assert_allclose(moments.covariance(), np.cov(x.astype(float).T), rtol=0, atol=1e-12)


@every_policy
@pytest.mark.parametrize("base", [2**53 + 1, -(2**63), 2**62 + 777, 2**64 - 10])
def test_integers_keep_their_digits(base, missing):
    small = np.random.default_rng(2).integers(0, 10, (40, 3))
    small[:, 2] = 3
    x = np.array(small.astype(object) + base, dtype=np.uint64 if base > 2**63 else np.int64)
    x[0], weights = 0, np.arange(40.0)
    exact = Exact(x, weights=weights)
    assert_exact(Moments.of(Table.of(x, weights), missing), exact)
    first, second = (Moments.of(Table.of(x[part], weights[part]), missing) for part in (np.s_[:2], np.s_[2:]))
    assert_exact(first.merge(second), exact)


def test_a_reader_of_large_integers_with_gaps():
    x = np.array([[0, -1], [5, -1], [9, -1], [-1, 4], *([2**60 + i, 2**61 + i * i] for i in (1, 2, 5))])
    table = Table(
        7, 2, lambda rows: np.where(x[rows] < 0, NAN, x[rows]), read_low=lambda rows: low_digits(x[rows])
    )
    expected = np.corrcoef([1, 2, 5], [1, 4, 25])
    np.testing.assert_allclose(Moments.of(table, Missing.PAIRWISE).correlation(), expected, rtol=1e-14)


@every_policy
@pytest.mark.parametrize("weighted", [False, True])
def test_long_runs_of_repeated_rows(missing, weighted):
    rows = np.array([[0.1, 0.7, 1e9 + 0.3], [0.3, 0.2, 1e9 + 0.1], [NAN, 0.9, 1e9], [1.1, 0.4, 1e9 + 0.7]])
    repeats, weights = [150_001, 90_000, 7_000, 130_003], np.array([0.3, 0.7, 0.1, 0.9])
    table = Table.of(rows.repeat(repeats, axis=0), weights.repeat(repeats) if weighted else None)
    assert_exact(
        Moments.of(table, missing), Exact(rows, missing.value, weights if weighted else None, repeats)
    )


@every_policy
def test_rows_that_the_sample_misses(missing):
    x, weights = np.full((9000, 2), 1e300), np.zeros(9000)
    x[8001:8004], weights[8001:8004] = [[0.1, 1], [0.1, 2], [0.1, 4]], [1, 2, 3]
    moments = Moments.of(Table.of(x, weights), missing)
    assert moments.constant().tolist() == [True, False]
    assert moments.mean().tolist() == [0.1, pytest.approx(17 / 6, rel=1e-15)]


def test_weights_at_both_ends_of_the_range():
    x, weights = [[1, 3], [1 + 2**-52, 4], [1 + 2**-50, 2]], [1e307, 1e-307, 3e-307]
    assert_exact(Moments.of(Table.of(x, weights)), Exact(x, weights=weights))


def test_many_pairs_far_from_their_columns_means():
    x = np.random.default_rng(3).normal(size=(60, 40))
    x[:40] += 1e12
    x[:40, ::2] = NAN
    assert_exact(Moments.of(Table.of(x), Missing.PAIRWISE), Exact(x, "pairwise"))


@pytest.mark.parametrize("missing", [Missing.PROPAGATE, Missing.PAIRWISE])
def test_a_wide_table_is_exactly_symmetric(missing):
    x = np.random.default_rng(4).normal(size=(50, 301)) + 50
    x[0, 0] = NAN
    moments = Moments.of(Table.of(x), missing)
    for matrix in (moments.scatter(), moments.correlation()):
        np.testing.assert_array_equal(matrix, matrix.T)
    np.testing.assert_allclose(moments.correlation()[1:, 1:], np.corrcoef(x.T[1:]), rtol=0, atol=1e-14)


@every_policy
@pytest.mark.parametrize("kind", [np.float32, int])
def test_memory_does_not_grow_with_the_rows(missing, kind):
    x = np.random.default_rng(5).random((500_000, 10), dtype=np.float32)
    x[::7, 3] = NAN
    frequencies = (9 * x[:, 1]).astype(kind)
    tracemalloc.start()
    try:
        Moments.of(Table.of(x, x[:, 0], frequencies), missing)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 4e6


@pytest.mark.parametrize(
    ("keyword", "condition"), [("weights", NegativeWeight), ("frequencies", NegativeFrequency)]
)
@pytest.mark.parametrize("value", [-1e-300, np.inf, -np.inf, NAN])
def test_bad_factors(keyword, condition, value):
    factors = np.ones(40_000)
    factors[35_000] = value
    with pytest.raises(condition, match="row 35001 ") as raised:
        Moments.of(Table.of(np.zeros((40_000, 1)), **{keyword: factors}))
    copy = pickle.loads(pickle.dumps(raised.value))
    np.testing.assert_equal((copy.row, copy.value), (35_000, value))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([[1j]],), TypeError, "real numbers"),
        ((np.ma.masked_array([[1.0]], True),), TypeError, "mask"),
        (([1.0],), ValueError, "2-dimensional"),
        (([[]],), ValueError, "one column"),
        (([[1.0]], [1, 2]), ValueError, "weights must have one value"),
    ],
)
def test_bad_tables(arguments, error, message):
    with pytest.raises(error, match=message):
        Table.of(*arguments)


def test_only_like_moments_merge():
    moments = Moments.of(Table.of(np.eye(2)))
    with pytest.raises(ValueError, match="2 and 1 columns"):
        moments.merge(Moments.of(Table.of(np.eye(1))))
    with pytest.raises(ValueError, match="propagate and listwise"):
        moments.merge(Moments.of(Table.of(np.eye(2)), Missing.LISTWISE))


def test_messages_count_from_one():
    assert str(ZeroWeight()) == "The sum of the weights is zero."
    assert str(ConstantColumn([0])) == "The variance is zero for variable 1."
    assert str(ConstantColumn([0, 2, 3])) == "The variance is zero for variables 1, 3 and 4."
    assert str(ConstantColumn(range(500))).endswith("9, 10 and 490 more.")


def test_a_divisor_that_overflows_gives_no_covariance():
    with np.errstate(all="ignore"):
        moments = Moments.of(Table.of([[1.0, 2.0], [2.0, 1.0]], frequencies=[1e308, 1e308]))
        assert np.isnan(moments.covariance()).all() and np.isnan(moments.deviation()).all()
