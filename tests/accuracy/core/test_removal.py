"""Running totals: what is left after adding and removing equals the same rows taken at once."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corrshim._core.conditions import NoDigitsLeft, TooManyRemoved, TooManyRemovedFromPair
from corrshim._core.moments.removal import RunningTotal
from corrshim._core.table import Missing, Table

pytestmark = pytest.mark.usefixtures("both_ways")

NAN = np.nan


def piece(rows, missing=Missing.LISTWISE, **factors):
    x = np.array(rows, float)
    return RunningTotal.of(Table.of(x[:, None] if x.ndim == 1 else x, **factors), missing)


def finished(total):
    assert total.check(np.dtype(float)) is None
    return total.moments()


@given(
    st.integers(0, 2**32),
    st.sampled_from(Missing),
    st.sampled_from([0, 1e9]),
    st.sampled_from([1, 1e-200, 1e200]),
    st.booleans(),
)
def test_what_remains_equals_those_rows_at_once(seed, missing, offset, scale, weighted):
    random = np.random.default_rng(seed)
    x = (random.normal(size=(24, 3)) + offset) * scale
    if missing is not Missing.PROPAGATE:
        x[random.random(x.shape) < 0.15] = NAN
    w, f = random.integers(0, 9, 24) / 7, random.integers(0, 4, 24)

    def of(rows):
        return piece(x[rows], missing, **({"weights": w[rows], "frequencies": f[rows]} if weighted else {}))

    total = of(slice(0))
    for rows in np.split(np.arange(24), np.sort(random.integers(0, 25, 3))):
        total = total.plus(of(rows))
    gone, kept = np.split(random.permutation(24), [random.integers(0, 25)])
    for rows in np.array_split(gone, 3):
        total = total.minus(of(rows))
    left, expected = total.moments(), of(kept).moments()
    np.testing.assert_array_equal(left.count, expected.count)
    assert left.counts.incomplete_rows == expected.counts.incomplete_rows
    np.testing.assert_allclose(left.mean() / scale, expected.mean() / scale, rtol=1e-15, atol=1e-12)
    np.testing.assert_allclose(left.deviation() / scale, expected.deviation() / scale, atol=1e-9)
    np.testing.assert_allclose(left.correlation(), expected.correlation(), atol=1e-6)


def test_removing_everything_forgets_how_large_it_was():
    large = piece([1e30, -3e29, np.inf], weights=[0.1, 0.2, 0.7])
    total = large.minus(large)
    assert finished(total).count == finished(total).total_weight == 0
    assert finished(total.plus(piece([1, 2, 3, 9])).minus(piece([9]))).covariance() == pytest.approx(1)


def test_part_of_a_frequency_can_leave():
    total = piece([1, 5], frequencies=[3, 2])
    for value in (1, 1, 5):
        total = total.minus(piece([value]))
    assert finished(total).covariance() == pytest.approx(8)
    assert finished(total).mean() == pytest.approx(3)


def test_one_row_left_has_no_scatter():
    assert finished(piece([0.1, 0.7, 1.3]).minus(piece([0.7, 1.3]))).scatter() == 0


def test_removing_more_than_was_entered():
    with pytest.raises(TooManyRemoved):
        piece([1, 2]).minus(piece([1, 2, 3]))
    no_shared_rows = piece([[1, NAN], [NAN, 2]], Missing.PAIRWISE)
    with pytest.raises(TooManyRemovedFromPair, match="variables 1 and 2"):
        no_shared_rows.minus(piece([[1, 2]], Missing.PAIRWISE))


def test_removing_what_was_never_entered():
    with pytest.raises(NoDigitsLeft):
        piece([1, 2, 3]).minus(piece([50]))
    with pytest.raises(NoDigitsLeft):
        piece([1, 2, 3]).minus(piece([2], weights=[4]))


@pytest.mark.parametrize("outlier", [1e9, 1e12, 1e20, 1e300])
def test_an_outlier_takes_every_digit_with_it(outlier):
    total = piece([[1, 1], [2, 2], [4, 3], [3, outlier]]).minus(piece([[3, outlier]]))
    with pytest.raises(NoDigitsLeft, match="variable 2"):
        finished(total)


def test_a_weight_takes_every_digit_with_it():
    with pytest.raises(NoDigitsLeft):
        piece([1, 2, 3], weights=[1, 1, 1e20]).minus(piece([3], weights=[1e20]))


def test_a_window_may_pass_through_constant_rows():
    total = piece([0, 1, 1]).minus(piece([0])).plus(piece([4]))
    assert finished(total).covariance() == pytest.approx(3, rel=1e-14)
