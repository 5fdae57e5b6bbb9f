"""pandas and polars. `make test-oldest` runs this file with the oldest releases that are supported."""

import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from numpy.testing import assert_allclose

import corrshim
from corrshim import Moments, classic, corr, cov, imsl, nearest_corr, partial_corr
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")

COLUMNS = {
    "count": [14, 9, None, 21, 17, 6],
    "flag": [True, False, True, None, True, False],
    "stamp": [2**62 + k if k else None for k in (1, 5, 2, 9, 0, 3)],
    "size": [0.5, 1.5, 4.0, 2.0, None, 1.0],
}
SMALL = np.array(
    [[14, 9, None, 21, 17, 6], [1, 0, 1, None, 1, 0], [1, 5, 2, 9, None, 3], COLUMNS["size"]], float
).T
NULLABLE = pd.DataFrame({name: pd.array(values) for name, values in COLUMNS.items()})
FRAMES = {"nullable": NULLABLE, "objects": NULLABLE.astype(object), "polars": pl.DataFrame(COLUMNS)}
if int(pd.__version__.split(".")[0]) >= 2:
    FRAMES["arrow"] = NULLABLE.convert_dtypes(dtype_backend="pyarrow")
libraries = pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])


@pytest.mark.parametrize("missing", ["listwise", "pairwise"])
@pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)
def test_nullable_and_integer_columns(frame, missing):
    result = cov(frame, missing=missing)
    assert (type(result), list(result.columns)) == (type(frame), list(COLUMNS))
    assert_allclose(result.to_numpy(), Exact(SMALL, missing).covariance(), rtol=1e-14)
    ranks = corr(frame, "spearman", missing=missing).to_numpy()
    assert_allclose(ranks, corr(SMALL, "spearman", missing=missing), atol=1e-15)


def test_pandas_names_stand_on_both_axes():
    names = pd.MultiIndex.from_tuples([("a", 1), ("a", 2)], names=["group", "item"])
    frame = pd.DataFrame([[1, 2], [2, 1], [6, 6]], columns=names)
    pd.testing.assert_frame_equal(corr(frame), frame.corr())
    pd.testing.assert_series_equal(Moments.of(frame).mean, frame.mean())


@libraries
def test_decimals_and_columns_of_nothing(library):
    frame = library.DataFrame({"price": [Decimal("1.5"), Decimal("2.5"), None], "empty": [None] * 3})
    with pytest.warns(corrshim.TooFewValuesWarning, match="column 'empty'"):
        assert cov(frame, missing="pairwise").to_numpy()[0, 0] == 0.5


@libraries
@pytest.mark.parametrize(
    "values", [["1", "2"], [datetime.date(2020, 1, 1)] * 2, [datetime.datetime(2020, 1, 1)] * 2, [[1], [2]]]
)
def test_other_columns_are_refused_by_name(library, values):
    with pytest.raises(TypeError, match="column 'odd' must hold real numbers"):
        corr(library.DataFrame({"fine": [1.0, 2.0], "odd": values}))


@pytest.mark.parametrize("values", [pd.Categorical([1, 2]), [1j, 2j], pd.to_timedelta([1, 2])])
def test_pandas_own_kinds_are_refused_by_name(values):
    with pytest.raises(TypeError, match="column 'odd' must hold real numbers"):
        corr(pd.DataFrame({"odd": values}))


@libraries
def test_a_series_serves_as_weights(library):
    frame = library.DataFrame({"a": [1, 2, 6, 50], "w": [1, 1, 1, None]})
    assert cov(frame[["a"]], weights=frame["w"], missing="listwise").to_numpy() == 7


def test_weights_in_another_order_are_refused():
    frame = pd.DataFrame({"a": [1, 2, 6]})
    with pytest.raises(ValueError, match="different indexes"):
        cov(frame, weights=frame["a"][::-1])


@libraries
def test_pieces_with_other_columns_are_refused(library):
    frame = library.DataFrame({"a": [1, 2], "b": [3, 5]})
    with pytest.raises(ValueError, match="columns differ"):
        Moments.of(frame).merge(Moments.of(frame[["b", "a"]]))
    assert list(Moments.of(frame[:0]).merge(Moments.of(frame)).corr().columns) == ["a", "b"]


@libraries
def test_every_call_takes_a_frame_and_gives_one_back(library):
    columns = {"a": [1, 2, 4, 7, 11], "b": [3.0, 1.0, 4.0, 9.0, 5.0], "c": [True, False, False, True, True]}
    frame, exact = library.DataFrame(columns), Exact(np.array(list(columns.values())).T)
    r = exact.correlation()
    given_c = (r[0, 1] - r[0, 2] * r[1, 2]) / np.sqrt((1 - r[0, 2] ** 2) * (1 - r[1, 2] ** 2))
    for result, wanted in [
        (corr(frame), r),
        (Moments.of(frame[:2]).merge(Moments.of(frame[2:])).cov(), exact.covariance()),
        (classic.transmult(classic.norm(frame)[0]), r),
        (nearest_corr(corr(frame), weights=corr(frame)).matrix, r),
        (partial_corr(cov(frame), "c"), [[1, given_c], [given_c, 1]]),
    ]:
        assert (type(result), list(result.columns)) == (type(frame), list(columns)[: len(wanted)])
        assert_allclose(result.to_numpy(), wanted, rtol=1e-13)
    assert_allclose(Moments.of(frame).mean.to_numpy().ravel(), exact.mean())
    assert_allclose(imsl.imsls_d_covariances(5, 2, frame[["a", "b"]]), exact.covariance()[:2, :2])


@libraries
def test_decimals_keep_their_digits(library):
    times = [Decimal(f"1766655906.00000{k:02}00") for k in (1, 2, 4, 7, 11, 12)]
    x = np.array([times, [3, 1, 4, 9, 5, 8]], object).T
    frame = library.DataFrame({"time": times, "y": list(x[:, 1])})
    assert_allclose(corr(frame).to_numpy(), Exact(x).correlation(), rtol=1e-14)
    assert_allclose(cov(frame).to_numpy(), Exact(x).covariance(), rtol=1e-14)


@pytest.mark.parametrize("fill", [0, np.nan])
def test_sparse_columns(fill):
    stamps = pd.arrays.SparseArray([2**62 + 1, 2**62 + 2, 2**62 + 6, 0], fill_value=0)
    # The public way to do this differs between releases.
    stamps = stamps._simple_new(stamps.sp_values, stamps.sp_index, pd.SparseDtype(np.int64, fill))
    frame = pd.DataFrame({"a": stamps, "b": pd.arrays.SparseArray([2, 1, 6, np.nan if fill == 0 else 3])})
    assert_allclose(cov(frame, missing="listwise"), [[7, 6.5], [6.5, 7]], rtol=1e-15)


def test_a_polars_that_is_too_old_is_refused(monkeypatch):
    frame = pl.DataFrame({"a": [1, 2]})
    monkeypatch.setattr(pl, "__version__", "0.13.62")
    with pytest.raises(TypeError, match=r"polars 0\.13\.62 is too old"):
        corr(frame)


@pytest.mark.parametrize("frame", FRAMES.values(), ids=FRAMES)
def test_one_frame_against_another_and_its_tests(frame):
    x, y, exact = frame[["count", "flag"]], frame[["stamp", "size"]], Exact(SMALL, "pairwise")
    block, row = corr(x, y, missing="pairwise"), cov(frame["count"], y, missing="pairwise")
    assert (type(block), list(block.columns)) == (type(frame), ["stamp", "size"])
    assert_allclose(block.to_numpy(), exact.correlation()[:2, 2:], rtol=0, atol=1e-14)
    assert_allclose(row.to_numpy().ravel(), exact.covariance()[0, 2:], rtol=1e-14)
    table = corrshim.corr_test(x, y, missing="pairwise").to_frame()
    assert (type(table), list(table["y"]), list(table["n"])) == (type(frame), ["stamp", "size"] * 2, [4] * 4)
    # With four rows, p = 1 - |r|.
    assert_allclose(table["p"].to_numpy(), 1 - abs(exact.correlation()[:2, 2:].ravel()), rtol=1e-13)


def test_an_ordered_categorical_goes_by_its_order():
    size = pd.Categorical(["small", "large", None, "medium"], ["small", "medium", "large"], ordered=True)
    frame = pd.DataFrame({"size": size, "price": [1, 3, 0, 2]})
    assert corr(frame, "kendall", missing="listwise").loc["size", "price"] == 1
