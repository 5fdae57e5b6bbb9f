"""Values go by position, so labels that do not line up are refused, whichever libraries they come from."""

import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from astropy.table import Table
from numpy.testing import assert_allclose

from corrshim import Moments, corr, cov, nearest_corr, partial_corr
from oracles import Exact

ROWS = pd.date_range("2020-01-01", periods=5, name="day")
FRAME = pd.DataFrame({"a": [1.0, 2, 4, 7, 11], "b": [3.0, 1, 4, 9, 5]}, ROWS)
WEIGHTS = pd.Series([1.0, 2, 3, 4, 9], ROWS)
NAMES = list("abc")
C = pd.DataFrame([[1, 0.5, 0.2], [0.5, 1, 0.4], [0.2, 0.4, 1]], NAMES, NAMES)


def in_dask(given):
    return dd.from_pandas(given, npartitions=2, sort=False)


def with_a_coordinate(given):
    """The labels are a coordinate along the rows, but not their index."""
    dimensions = ("row", "column")[: given.ndim]
    return xr.DataArray(given.to_numpy(), dims=dimensions, coords={"day": ("row", given.index.to_numpy())})


LIBRARIES = [lambda given: given, xr.DataArray, lambda given: xr.DataArray(given).chunk(2), in_dask]
NAMED_COLUMNS = [
    lambda frame: frame,
    xr.DataArray,
    xr.Dataset,
    in_dask,
    pl.from_pandas,
    lambda frame: pa.Table.from_pandas(frame, preserve_index=False),
    lambda frame: frame.to_records(index=False),
    Table.from_pandas,
]


@pytest.mark.parametrize("role", ["weights", "frequencies"])
@pytest.mark.parametrize("factors", [*LIBRARIES, with_a_coordinate])
@pytest.mark.parametrize("data", [*LIBRARIES, with_a_coordinate, xr.Dataset])
def test_weights_must_be_in_the_order_of_the_rows(data, factors, role):
    if data is in_dask and factors is not in_dask:
        with pytest.raises(ValueError, match="must be a Dask collection"):
            cov(data(FRAME), **{role: factors(WEIGHTS)})
        return
    wanted = Exact(FRAME, **{role: WEIGHTS}).covariance()
    assert_allclose(cov(data(FRAME), **{role: factors(WEIGHTS)}), wanted, rtol=1e-14)
    for others in (WEIGHTS[::-1], WEIGHTS.shift(1, freq="D")):
        with pytest.raises(ValueError, match=f"{role} and x have different indexes"):
            cov(data(FRAME), **{role: factors(others)})


def test_without_labels_on_one_side_the_order_is_the_position():
    wanted = Exact(FRAME, weights=WEIGHTS[::-1]).correlation()
    assert_allclose(corr(FRAME.to_numpy(), weights=xr.DataArray(WEIGHTS[::-1])), wanted)
    assert_allclose(corr(FRAME, weights=xr.DataArray(WEIGHTS[::-1].to_numpy())), wanted)


def test_weights_and_frequencies_in_different_orders():
    with pytest.raises(ValueError, match="weights and frequencies have different indexes"):
        corr(FRAME.to_numpy(), weights=WEIGHTS, frequencies=xr.DataArray(WEIGHTS[::-1]))


def test_weights_along_the_columns():
    with pytest.raises(ValueError, match="weights lie along 'c'"):
        corr(xr.DataArray(C.to_numpy(), dims=("r", "c")), weights=xr.DataArray([1, 2, 3], dims="c"))


def test_a_list_of_rows_in_different_orders():
    rows = [row for _, row in FRAME.iterrows()]
    assert_allclose(corr(rows), Exact(FRAME).correlation())
    with pytest.raises(ValueError, match="different orders"):
        corr([*rows[1:], rows[0][::-1]])


@pytest.mark.parametrize("second", NAMED_COLUMNS)
@pytest.mark.parametrize("first", NAMED_COLUMNS)
def test_pieces_must_have_the_same_columns(first, second):
    start = Moments.of(FRAME.to_numpy()[:1]).merge(Moments.of(first(FRAME[1:3])))
    assert_allclose(np.asarray(start.merge(Moments.of(second(FRAME[3:]))).corr()), Exact(FRAME).correlation())
    for others in (FRAME[["b", "a"]], FRAME.rename(columns={"b": "c"})):
        with pytest.raises(ValueError, match="columns differ"):
            start.merge(Moments.of(second(others)))


def test_a_transposed_piece():
    x = xr.DataArray(C.to_numpy(), dims=("r", "c"))
    with pytest.raises(ValueError, match="columns differ"):
        Moments.of(x).merge(Moments.of(x.T))


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_square_matrix_must_have_its_rows_in_the_order_of_its_columns(library):
    assert np.asarray(partial_corr(library(C), 2))[0, 1] == pytest.approx(0.42 / (0.96 * 0.84) ** 0.5)
    numbered = pd.DataFrame(C.to_numpy())
    for c in (C[::-1], numbered[[2, 1, 0]]):
        for call in (
            nearest_corr,
            lambda c: partial_corr(c, 2),
            lambda c: nearest_corr(np.eye(3), weights=c),
        ):
            with pytest.raises(ValueError, match="same order"):
                call(library(c))


@pytest.mark.parametrize("other", LIBRARIES)
@pytest.mark.parametrize("library", LIBRARIES)
def test_the_weights_and_marks_of_nearest_corr(library, other):
    vector = pd.Series([1.0, 2, 3], NAMES)
    for name, given, reordered in [
        ("weights", vector, vector[::-1]),
        ("weights", C, C.iloc[::-1, ::-1]),
        ("fixed", C > 0.45, C.iloc[::-1, ::-1] > 0.45),
    ]:
        assert_allclose(nearest_corr(library(C), **{name: other(given)}).matrix, C)
        with pytest.raises(ValueError, match=f"{name} and g have different names"):
            nearest_corr(library(C), **{name: other(reordered)})


def test_an_arrow_matrix_has_names_too():
    with pytest.raises(ValueError, match="different names"):
        nearest_corr(C, weights=pa.Table.from_pandas(C.iloc[::-1, ::-1], preserve_index=False))


def test_labels_that_give_an_array_leave_given_as_positions():
    c = xr.DataArray(C.to_numpy(), coords={"r": [2, 1, 0], "c": [2, 1, 0]})
    result = partial_corr(c, 2)
    assert type(result) is type(partial_corr(in_dask(C), 2)) is np.ndarray
    assert result[0, 1] == pytest.approx(0.42 / (0.96 * 0.84) ** 0.5)


def test_default_numbering_goes_with_another_librarys_labels():
    x, w = FRAME.to_numpy(), WEIGHTS.to_numpy()
    expected = Exact(x, weights=w).correlation()
    assert_allclose(corr(xr.DataArray(FRAME), weights=pd.Series(w)), expected)
    assert_allclose(corr(pd.DataFrame(x), weights=xr.DataArray(WEIGHTS)), expected)
    assert Moments.of(xr.DataArray(FRAME)).merge(Moments.of(pd.DataFrame(x))).count == 10
    with pytest.raises(ValueError, match="different indexes"):
        corr(pd.DataFrame(x), weights=xr.DataArray(pd.Series(w)[::-1]))


def test_a_coordinate_by_another_name_must_be_in_order():
    frame = FRAME.rename_axis(None)
    weights = xr.DataArray(WEIGHTS.to_numpy(), dims="observation", coords={"time": ("observation", ROWS)})
    assert_allclose(corr(frame, weights=weights), Exact(FRAME, weights=WEIGHTS).correlation())
    with pytest.raises(ValueError, match="different indexes"):
        corr(frame, weights=weights[::-1])
