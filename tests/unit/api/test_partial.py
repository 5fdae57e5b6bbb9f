import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import corrshim
from corrshim import partial_corr

C = np.array([[1, 0.5, 0.5], [0.5, 1, 0.5], [0.5, 0.5, 1]])


@given(st.integers(0, 10**6), st.lists(st.integers(0, 5), max_size=4, unique=True))
def test_agrees_with_correlating_residuals(seed, fixed):
    x = np.random.default_rng(seed).normal(size=(30, 6))
    design, others = np.c_[np.ones(30), x[:, fixed]], np.delete(x, fixed, axis=1)
    residuals = others - design @ np.linalg.lstsq(design, others, rcond=None)[0]
    for c in (np.cov(x.T * np.logspace(-100, 100, 6)[:, None]), np.corrcoef(x.T)):
        assert_allclose(partial_corr(c, fixed), np.corrcoef(residuals.T), atol=1e-13)


@pytest.mark.parametrize("fixed", ["b", ["b"], 1, [-2], np.array(1)])
def test_frames_go_by_name_or_position(fixed):
    for frame in (pd.DataFrame(C, list("abc"), list("abc")), pl.DataFrame(C, list("abc"))):
        result = partial_corr(frame, fixed)
        assert (type(result), list(result.columns)) == (type(frame), ["a", "c"])
        assert_allclose(result.to_numpy(), [[1, 1 / 3], [1 / 3, 1]])


def test_names_that_are_numbers_are_never_positions():
    frame = pd.DataFrame(C, [2, 3, 4], [2, 3, 4])
    assert list(partial_corr(frame, 2).columns) == [3, 4]
    with pytest.raises(ValueError, match="given holds 0"):
        partial_corr(frame, 0)


def test_an_explained_variable_is_named_by_its_place_in_the_input():
    with pytest.warns(corrshim.ConstantInputWarning, match="column 2"):
        assert np.isnan(partial_corr([[1, 0, 1], [0, 1, 0], [1, 0, 1]], [0])[1]).all()


@pytest.mark.parametrize(
    ("c", "fixed", "text"),
    [
        (C[:2], 0, "square"),
        (np.triu(C), 0, "not symmetric"),
        (C * [1, np.nan, 1], 0, "NaN .* column 1"),
        ([[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]], 0, "not positive semidefinite"),
        (pd.DataFrame(C, list("cba"), list("abc")), 0, "same order"),
        (C, 3, "only 3 columns"),
        (C, [0, -3], "twice"),
        (C, [0, 1, 2], "none is left"),
        (C, "a", "given holds 'a'"),
    ],
)
def test_bad_input_is_named(c, fixed, text):
    with pytest.raises(ValueError, match=text):
        partial_corr(c, fixed)


@pytest.mark.parametrize("name", [pd.NA, None, np.nan, pd.NaT])
@pytest.mark.parametrize("dtype", [object, "string"])
def test_a_name_may_be_missing(name, dtype):
    names = pd.Index(["a", name, "c"], dtype)
    frame = pd.DataFrame(C, names, names)
    for fixed, left in [("c", [0, 1]), (["a"], [1, 2]), (name, [0, 2]), ([name], [0, 2]), (1, [0, 2])]:
        result = partial_corr(frame, fixed)
        assert result.columns.equals(names[left])
        assert_allclose(result.to_numpy(), [[1, 1 / 3], [1 / 3, 1]])
    with pytest.raises(ValueError, match="not the name"):
        partial_corr(pd.DataFrame(C, list("abc"), list("abc")), [name])


@pytest.mark.parametrize("names", [pd.Index([pd.NA, 1, 2], "Int64"), pd.Index([pd.NA, None, 2], object)])
def test_the_first_name_may_be_missing(names):
    frame = pd.DataFrame(C, names, names)
    assert partial_corr(frame, [pd.NA]).columns.equals(names[1:])
    assert corrshim.nearest_corr(frame).matrix.equals(frame)


def test_part_of_a_name_may_be_missing():
    names = pd.MultiIndex.from_arrays([["x", "x", "y"], pd.array(["a", None, "a"], "string")])
    frame = pd.DataFrame(C, names, names)
    assert partial_corr(frame, ("x", pd.NA)).columns.equals(names[[0, 2]])
    assert partial_corr(frame, [("y", "a")]).columns.equals(names[:2])


def test_a_constant_is_the_same_from_corr_as_from_cov():
    x = np.c_[np.random.default_rng(0).normal(size=(20, 3)), np.full(20, 0.1)]
    design = np.c_[np.ones(20), x[:, 2]]
    expected = np.corrcoef((x[:, :2] - design @ np.linalg.lstsq(design, x[:, :2], rcond=None)[0]).T)
    with pytest.warns(corrshim.ConstantInputWarning):
        r = corrshim.corr(x)
    assert_allclose(partial_corr(corrshim.cov(x), [2, 3]), expected, atol=1e-14)
    with pytest.warns(corrshim.ConstantInputWarning, match="given column 3.*If gaps are the cause"):
        assert_allclose(partial_corr(r, [2, 3]), expected, atol=1e-14)
    for c in (r, corrshim.cov(x)):
        with pytest.warns(corrshim.ConstantInputWarning, match="no spread .* column 3"):
            assert_allclose(
                partial_corr(c, [2]), np.pad(expected, (0, 1), constant_values=np.nan), atol=1e-14
            )


def test_nan_in_a_covariance_matrix_is_no_constant():
    with pytest.raises(ValueError, match=r"NaN .* column 2"):
        partial_corr(np.pad(2 * C[:2, :2], (0, 1), constant_values=np.nan), [2])


@pytest.mark.parametrize(
    "contain",
    [
        np.asarray,
        list,
        lambda c: c.astype(">f4"),
        pd.DataFrame,
        lambda c: pd.DataFrame(c).astype("float[pyarrow]"),
        pl.DataFrame,
        lambda c: pa.table(dict(zip("abc", c, strict=True))),
        lambda c: xr.Dataset({name: ("row", column) for name, column in zip("abc", c, strict=True)}),
        xr.DataArray,
    ],
)
def test_single_precision_is_recognised_in_any_container(contain):
    """The first variable is the last but for one rounding, which in double precision would be signal."""
    c = np.array([[1 + 2.0**-23, 0, 1], [0, 1, 0], [1, 0, 1]], np.float32)
    with pytest.warns(corrshim.ConstantInputWarning):
        assert np.isnan(np.asarray(partial_corr(contain(c), [2]))[0, 1])
    assert partial_corr(c.astype(float), [2])[0, 1] == 0


def test_without_given_each_pair_has_all_the_others_held_fixed():
    x = pd.DataFrame(np.random.default_rng(7).normal(size=(30, 5)).cumsum(axis=1), columns=list("abcde"))
    for result in partial_corr(x.cov()), partial_corr(x.corr(), None):
        for pair in ["a", "b"], ["b", "e"]:
            design = np.c_[x.drop(columns=pair), np.ones(30)]
            residuals = x[pair] - design @ np.linalg.lstsq(design, x[pair], rcond=None)[0]
            assert_allclose(result.loc[pair, pair], residuals.corr(), rtol=0, atol=1e-13)


def test_without_given_a_singular_matrix_is_named():
    x = pd.DataFrame(np.random.default_rng(8).integers(0, 9, (30, 4)), columns=list("abcd"))
    with pytest.warns(corrshim.ConstantInputWarning, match="c is singular") as issued:
        result = partial_corr(corrshim.cov(x.assign(total=x.a + x.b)))
    assert [w.message.columns for w in issued] == [("a", "b", "total")]
    assert_allclose(
        [result.a.b, result.a.total, result.a.c, result.c.d], [-1, 1, np.nan, partial_corr(x.cov()).c.d]
    )


def test_without_given_a_variable_that_is_nan_has_one_warning():
    c = [[1, 0.5, np.nan], [0.5, 1, np.nan], [np.nan] * 3]
    with pytest.warns(corrshim.ConstantInputWarning, match="only NaN") as issued:
        assert_allclose(partial_corr(c), c)
    assert len(issued) == 1
