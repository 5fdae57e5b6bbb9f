"""Unknown elements in the matrix given to `nearest_corr` or `nearest_cov`."""

import re

import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import CorrshimWarning, InputMatrixWarning, corr, cov, nearest_corr, nearest_cov
from nearest_oracles import (
    TRIANGLE,
    TRIANGLE_WITH_PAIR_KEPT,
    assert_optimal,
    assert_valid,
    nearest_to_triangle,
    uniform,
)

NAMES = list("abcd")
# The triangle, with a variable of which nothing is known in second place.
DELISTED = np.insert(np.insert(TRIANGLE, 1, np.nan, axis=0), 1, np.nan, axis=1)
OTHERS = np.ix_([0, 2, 3], [0, 2, 3])
CONTAINERS = {
    "array": lambda g: g,
    "list": lambda g: g.tolist(),
    "masked": lambda g: np.ma.array(np.nan_to_num(g, nan=0.99), mask=np.isnan(g)),
    "pandas": lambda g: pd.DataFrame(g, NAMES, NAMES),
    "nullable": lambda g: pd.DataFrame(g, NAMES, NAMES).astype("Float64"),
    "polars": lambda g: pl.DataFrame(g, NAMES),
    "polars with nulls": lambda g: pl.DataFrame(g, NAMES).fill_nan(None),
}


def close(x, expected, tolerance=1e-6):
    assert_allclose(x, expected, rtol=0, atol=tolerance)


def chain(r):
    return np.array([[1, r, np.nan], [r, 1, r], [np.nan, r, 1]])


@pytest.mark.parametrize("w", [None, np.ones(4), np.ones((4, 4))], ids=["none", "vector", "matrix"])
@pytest.mark.parametrize("container", CONTAINERS)
def test_the_advice_in_the_error_works_as_written(container, w):
    g = CONTAINERS[container](DELISTED)
    with pytest.raises(ValueError, match=r"in column (1|'b')\. .* weight of 0") as caught:
        nearest_corr(g, weights=w)
    code = re.search(r"(?:weights=|weights by )(.*\))", str(caught.value))[1]
    weights = eval(f"w * {code}" if "multiply" in str(caught.value) else code, {"np": np, "g": g, "w": w})
    result = nearest_corr(g, weights=weights)
    x = np.asarray(result.matrix)
    assert_array_equal(x[1], [0, 1, 0, 0])
    close(x[OTHERS], nearest_to_triangle())
    assert result.distance == pytest.approx(np.linalg.norm(TRIANGLE - nearest_to_triangle()))


@pytest.mark.parametrize("weights", [[1, 0, 1, 1], [True, False, True, True], np.eye(4) + (DELISTED > 0)])
def test_a_delisted_variable_has_no_effect_on_the_others(weights):
    x = nearest_corr(DELISTED, weights=weights, min_eigenvalue=0.1).matrix
    assert_valid(x, 0.1)
    assert_array_equal(x[OTHERS], nearest_corr(TRIANGLE, min_eigenvalue=0.1).matrix)
    x = nearest_corr(DELISTED, weights=weights, fixed=DELISTED == 0.28).matrix
    close(x[OTHERS], TRIANGLE_WITH_PAIR_KEPT)


def test_what_pairwise_deletion_gives_for_delisted_and_constant_assets():
    table = pd.DataFrame({"a": [1, 2, 3], "b": np.nan, "c": [2, 6, 4], "d": 7})
    with pytest.warns(CorrshimWarning):
        g, c = corr(table, missing="pairwise"), cov(table, missing="pairwise")
    x = nearest_corr(g, weights=g.notna()).matrix
    close(x, [[1, 0, 0.5, 0], [0, 1, 0, 0], [0.5, 0, 1, 0], [0, 0, 0, 1]], 1e-15)
    with pytest.raises(ValueError, match=r"weights=c\.notna\(\)"):
        nearest_cov(c)
    with pytest.warns(
        InputMatrixWarning, match="variance is unknown in column 'b', and is set to 4"
    ) as caught:
        result = nearest_cov(c, weights=c.notna())
    assert [(w.message.columns, w.filename) for w in caught] == [(("b",), __file__)]
    close(result.matrix, [[1, 0, 1, 0], [0, 4, 0, 0], [1, 0, 4, 0], [0, 0, 0, 0]], 1e-15)
    assert result.distance == 0


# Only a singular matrix has two correlations of 1, so rounding decides whether there is a warning.
PERFECT = pytest.param(1, 1, marks=pytest.mark.filterwarnings("ignore::corrshim.IndefiniteWarning"))


@pytest.mark.parametrize(("r", "filling"), [(0.5, 0), (0.9, 2 * 0.9**2 - 1), PERFECT])
@pytest.mark.parametrize("keep", [False, True])
def test_an_unknown_element_leaves_zero_only_as_it_must(r, filling, keep):
    g = chain(r)
    result = nearest_corr(g, weights=~np.isnan(g), fixed=~np.isnan(g) if keep else None)
    close(result.matrix, np.nan_to_num(g, nan=filling))
    assert result.distance < 1e-7
    assert np.linalg.eigvalsh(result.matrix)[0] > -1e-12


@pytest.mark.parametrize("seed", range(3))
def test_scattered_gaps_in_any_order_of_the_variables(seed):
    rng = np.random.default_rng(seed)
    g, known, order = uniform(rng, 8), uniform(rng, 8, 0, 1) > 0.4, rng.permutation(8)
    spoilt, shuffled = np.where(known, g, np.nan), np.ix_(order, order)
    result = nearest_corr(spoilt, weights=known)
    assert_optimal(result.matrix, g, weights=known)
    assert result.distance == pytest.approx(np.linalg.norm((g - result.matrix)[known]))
    close(nearest_corr(spoilt[shuffled], weights=known[shuffled]).matrix, result.matrix[shuffled])


def test_a_gap_in_one_triangle_takes_the_value_and_weight_of_the_other():
    g = TRIANGLE.copy()
    g[0, 1] = np.nan
    with pytest.warns(InputMatrixWarning, match="NaN in one triangle") as caught:
        close(nearest_corr(g, weights=~np.isnan(g)).matrix, nearest_to_triangle())
    assert [(w.message.columns, w.filename) for w in caught] == [((0, 1), __file__)]


@pytest.mark.parametrize("order", [1, 3])
def test_nothing_is_known(order):
    g = np.full((order, order), np.nan)
    result = nearest_corr(g, weights=np.zeros(order))
    assert (result.matrix.tolist(), result.distance) == (np.eye(order).tolist(), 0)
    with pytest.warns(InputMatrixWarning, match="variance is unknown"):
        assert_array_equal(nearest_cov(g, weights=~np.isnan(g), min_eigenvalue=0.1).matrix, np.eye(order))
    with pytest.raises(ValueError, match="weight of 0"):
        nearest_corr(g)


def test_a_variable_of_weight_zero_gives_way():
    x = nearest_corr(TRIANGLE, weights=[1, 1, 0]).matrix
    assert_valid(x)
    close(x[0, 1], 0.28)
    close(nearest_corr(TRIANGLE, weights=[0, 0, 0]).matrix, nearest_to_triangle())


def test_a_gap_on_the_diagonal_alone():
    g = TRIANGLE + np.diag([np.nan, 0, 0])
    close(nearest_corr(g, weights=~np.isnan(g)).matrix, nearest_to_triangle())
    with pytest.raises(ValueError, match="weight of 0"):
        nearest_corr(g, weights=np.ones((3, 3)))
    with pytest.raises(ValueError, match="without a variance, which is NaN in column 0"):
        nearest_cov(g, weights=~np.isnan(g))


@pytest.mark.parametrize("repair", [nearest_corr, nearest_cov])
def test_what_a_weight_of_zero_does_not_excuse(repair):
    g = chain(0.5)
    with pytest.raises(ValueError, match=r"fixed element of . is NaN in columns 0, 2"):
        repair(g, weights=~np.isnan(g), fixed=np.triu(np.isnan(g)))
    with pytest.raises(ValueError, match="infinity is never"):
        repair(np.nan_to_num(g, nan=np.inf), weights=~np.isnan(g))
    with pytest.raises(ValueError, match="weight of 0"):
        repair(g, weights=np.tril(np.ones((3, 3))))
