"""The order in which `plot` puts like variables together."""

import numpy as np
import pytest

from corrshim._core import clustering
from corrshim._core.clustering import order_of_rows, order_of_variables

GROUPS = np.array([0, 1, 2, 1, 0, 2, 2, 0, 1, 0])


def planted():
    """0.8 within a group. Groups 0 and 2 are opposites, which are not alike."""
    r = np.array([[0.8, 0.1, -0.8], [0.1, 0.8, 0.1], [-0.8, 0.1, 0.8]])[np.ix_(GROUPS, GROUPS)]
    np.fill_diagonal(r, 1)
    return r


def runs(order):
    """The groups in the order in which they come. One that is split comes twice."""
    groups = GROUPS[order]
    return groups[np.diff(groups, prepend=-1) != 0].tolist()


def test_groups_stand_together_and_opposites_apart():
    order = order_of_variables(planted())
    assert sorted(order) == list(range(10))
    assert runs(order) in ([0, 1, 2], [2, 1, 0])


def test_groups_stand_together_when_there_are_too_many_branches_to_turn(monkeypatch):
    monkeypatch.setattr(clustering, "_MOST_TO_TURN", 5)
    assert sorted(runs(order_of_variables(planted()))) == [0, 1, 2]


def test_one_triangle_is_enough():
    lower = np.where(np.tri(10), planted(), np.nan)
    assert runs(order_of_variables(lower)) in ([0, 1, 2], [2, 1, 0])


@pytest.mark.parametrize("order_of", [order_of_variables, order_of_rows])
def test_a_variable_of_nothing_but_nan_comes_last(order_of):
    r = planted()
    r[3] = r[:, 3] = r[0, 1] = r[1, 0] = np.nan
    order = order_of(r)
    assert order[-1] == 3
    assert sorted(runs(order[:-1])) == [0, 1, 2]


def test_the_rows_of_a_block_go_by_their_profiles():
    assert sorted(runs(order_of_rows(planted()[:, :2]))) == [0, 1, 2]


def test_a_vector_goes_from_high_to_low():
    assert order_of_rows(np.array([[0.1], [np.nan], [-0.9], [0.5]])).tolist() == [3, 0, 2, 1]


@pytest.mark.parametrize("r", [np.eye(1), np.eye(2), np.full((3, 3), np.nan), np.full((4, 4), 1 + 1e-7)])
def test_every_variable_comes_once_where_there_is_nothing_to_choose(r):
    assert sorted(order_of_variables(r)) == sorted(order_of_rows(r)) == list(range(len(r)))
