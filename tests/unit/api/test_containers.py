"""Containers whose masks and digits `np.asarray` would strip, in every place where an array enters."""

import array
import warnings
from collections import deque
from decimal import Decimal

import astropy.units as u
import dask.array as da
import h5py
import numpy as np
import pandas as pd
import pint
import polars as pl
import pyarrow as pa
import pytest
import scipy.io
import scipy.sparse
import xarray as xr
import zarr
from astropy.nddata import CCDData, NDData
from astropy.table import MaskedColumn, QTable, Table
from astropy.utils.masked import Masked
from numpy.testing import assert_allclose

import corrshim
import rank_oracles
from corrshim import Moments, classic, corr, cov, imsl, nag, nearest_corr, partial_corr
from oracles import Exact

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "numpy.* size changed")  # NumPy hides this, but pytest shows it again
    import netCDF4

pytestmark = [pytest.mark.usefixtures("both_ways"), pytest.mark.xdist_group("containers")]

UNITS = pint.UnitRegistry()
X = np.ma.masked_equal([[1.0, 3], [2, 1], [4, 4], [7, 9], [11, 5], [-999, 8]], -999)
GAPPED = X.filled(np.nan)
C = np.array([[1, 0.5, 0.5], [0.5, 1, 0.5], [0.5, 0.5, 1]])


class Lazy:
    def __init__(self, cells):
        self.cells = cells

    def __array__(self, dtype=None, copy=None):
        return self.cells


class Rows:
    def __init__(self, rows):
        self.rows = rows

    def __len__(self):
        return len(self.rows)

    def __getitem__(self, index):
        return self.rows[index]


def dimensions_in(file, shape):
    names = [f"axis{k}" for k in range(len(shape))]
    for name, size in zip(names, shape, strict=True):
        file.createDimension(name, size)
    return names


@pytest.fixture
def files(tmp_path):
    """Ways to put a masked array into a netCDF variable."""
    opened = []

    def netcdf4(x, kind="f8", fill_value=None, stored=None, **attributes):
        opened.append(file := netCDF4.Dataset(tmp_path / f"{len(opened)}.nc", "w", diskless=True))
        variable = file.createVariable("x", kind, dimensions_in(file, x.shape), fill_value=fill_value)
        variable[...] = x if stored is None else stored
        variable.setncatts(attributes)
        return variable

    def with_scipy(x, maskandscale=True):
        with scipy.io.netcdf_file(path := tmp_path / f"{len(opened)}.nc", "w") as file:
            variable = file.createVariable("x", "d", dimensions_in(file, x.shape))
            variable[:], variable._FillValue = x.filled(-999), -999.0
        opened.append(scipy.io.netcdf_file(path, mmap=False, maskandscale=maskandscale))
        return opened[-1].variables["x"]

    yield {
        "netCDF4": lambda x: netcdf4(x, fill_value=-999),
        "netCDF4 default fill": netcdf4,
        "netCDF4 range": lambda x: netcdf4(x, stored=x.filled(-999), valid_range=[-5.0, 50.0]),
        "netCDF4 scale": lambda x: netcdf4(x, "i2", -999, (x * 4).filled(-999), scale_factor=0.25),
        "netCDF4 in Dask": lambda x: da.from_array(netcdf4(x, fill_value=-999), chunks=2, lock=True),
        "SciPy netCDF": with_scipy,
    }
    for file in opened:
        file.close()


def masked(x):
    return Masked(x.data, np.ma.getmaskarray(x))


IN_MEMORY = {
    "astropy Masked": masked,
    "astropy MaskedColumn": MaskedColumn,
    "astropy Quantity": lambda x: masked(x) * u.m,
    "NDData": lambda x: NDData(x.data, mask=np.ma.getmaskarray(x)),
    "NDData with flags": lambda x: NDData(x.data, mask=np.ma.getmaskarray(x) * 4),
    "CCDData": lambda x: CCDData(x.data, mask=np.ma.getmaskarray(x), unit="m"),
    "pint": lambda x: UNITS.Quantity(x, "m"),
    "xarray of Masked": lambda x: xr.DataArray(masked(x)),
    "xarray of pint": lambda x: xr.DataArray(UNITS.Quantity(x, "m")),
    "Dask": lambda x: da.from_array(x, chunks=(2, 1)[: x.ndim]),
    "pint of Dask": lambda x: UNITS.Quantity(da.from_array(x, chunks=2), "m"),
    "__array__": Lazy,
    "list": list,
    "deque": deque,
    "own sequence": Rows,
    "tuple of Masked": lambda x: tuple(masked(x)),
    "list of __array__": lambda x: [Lazy(x[k, ...]) for k in range(len(x))],
    "masked cells": lambda x: [list(row) if x.ndim == 2 else row for row in x],
    "Masked cells": lambda x: [list(row) if x.ndim == 2 else row for row in masked(x)],
}
FILES = [
    "netCDF4",
    *(f"netCDF4 {how}" for how in ("default fill", "range", "scale", "in Dask")),
    "SciPy netCDF",
]


@pytest.fixture(params=[*IN_MEMORY, *FILES])
def holding(request, files):
    return (IN_MEMORY | files)[request.param]


def close(actual, wanted):
    assert type(actual) is np.ndarray
    assert_allclose(actual, wanted, rtol=1e-14, atol=1e-15)


def test_masked_data(holding):
    x = holding(X)
    assert corr(x, missing="listwise")[0, 1] == pytest.approx(0.6017, abs=5e-5)
    close(cov(x, missing="pairwise"), Exact(GAPPED, "pairwise").covariance())
    close(Moments.of(x, missing="listwise").mean, [5, 4.4])
    with pytest.warns(corrshim.MissingValueWarning, match="column 0"):
        assert np.isnan(classic.norm(x)[1][0])
    if not hasattr(x, "to_delayed"):
        close(corr(x, "kendall", missing="listwise"), rank_oracles.matrix(rank_oracles.kendall, GAPPED[:5]))


@pytest.mark.parametrize("role", ["weights", "frequencies"])
def test_masked_weights(holding, role):
    factors = np.ma.masked_equal([1.0, 2, 9, 1, 3], 9)
    wanted = Exact(GAPPED[:5], "listwise", **{role: factors.filled(np.nan)}).covariance()
    for x in (GAPPED[:5], da.from_array(GAPPED[:5], chunks=3)):
        close(cov(x, missing="listwise", **{role: holding(factors)}), wanted)


def test_masked_matrices(holding):
    whole, spoilt = holding(np.ma.array(C)), holding(np.ma.array(C, mask=np.eye(3, k=1)))
    close(partial_corr(whole, 2), [[1, 1 / 3], [1 / 3, 1]])
    close(nearest_corr(whole, weights=holding(np.ma.array([1.0, 2, 3]))).matrix, C)
    for call in (
        lambda: partial_corr(spoilt, 2),
        lambda: nearest_corr(spoilt),
        lambda: nearest_corr(C, weights=spoilt),
    ):
        with pytest.raises(ValueError, match="NaN or infinit"):
            call()
    with pytest.raises(ValueError, match="not positive and finite"):
        nearest_corr(C, weights=holding(np.ma.masked_equal([1.0, 2, 3], 2)))
    with pytest.raises(ValueError, match="True and False"):
        nearest_corr(C, fixed=holding(np.ma.array(np.ones((3, 3)), mask=np.eye(3, k=1))))


def test_the_vendors_routines_refuse_masked_cells(holding):
    close(imsl.imsls_d_covariances(5, 2, holding(X[:5])), Exact(GAPPED[:5]).covariance())
    with pytest.raises(TypeError, match=r"^x has masked cells"):
        imsl.imsls_d_covariances(6, 2, holding(X))
    with pytest.raises(TypeError, match=r"^wt has masked cells"):
        nag.g02buf("M", "W", 6, 2, X.data, 6, holding(X[:, 0]), None, np.empty(2), np.empty(3), 0)


def test_the_vendors_routines_refuse_masked_outputs_and_scalars():
    with pytest.raises(TypeError, match=r"^r has masked cells"):
        nag.g02bwf(2, Masked(np.array([4.0, 1, 4]), [False, True, False]), 0)
    for m in (np.ma.array(2, mask=True), Masked(2, True)):
        with pytest.raises(TypeError, match=r"^m has masked cells"):
            nag.g02bwf(m, np.array([4.0, 1, 4]), 0)


def test_a_null_is_nan_to_the_vendors_routines():
    frame = pl.DataFrame(GAPPED).fill_nan(None)
    close(imsl.imsls_d_covariances(6, 2, frame), Exact(GAPPED[:5]).covariance())


STEPS, OTHER = [1, 2, 4, 7, 11, 12, None], [3.0, 1.0, 4.0, 9.0, 5.0, 8.0, 2.0]
SMALL = np.array([STEPS, OTHER], float).T


def shifted(make):
    return [None if k is None else make(k) for k in STEPS]


WIDE = shifted(lambda k: 2**62 + k)
WIDE_ARRAY = np.ma.masked_equal([k or 0 for k in WIDE], 0)
ARROW_COLUMNS = {
    "int64": pa.array(WIDE),
    "uint64": pa.array(shifted(lambda k: 2**63 + k), pa.uint64()),
    "chunks": pa.chunked_array([WIDE[:2], [], WIDE[2:]], pa.int64()),
    "dictionary": pa.array(WIDE).dictionary_encode(),
    "runs": pa.RunEndEncodedArray.from_arrays(range(1, 9), [5, *WIDE])[1:],
    "decimal32": pa.array(shifted(Decimal), pa.decimal32(5, 2)),
    "short decimal128": pa.array([5, *shifted(lambda k: Decimal(f"{k - 6}.00"))], pa.decimal128(9, 2))[1:],
    "decimal128": pa.array(shifted(lambda k: Decimal(f"-{10**30 - k}.001")), pa.decimal128(38, 3)),
    "decimal256": pa.array([5, *shifted(lambda k: Decimal(10**70 + k))], pa.decimal256(76, 0))[1:],
}
TABLES = {
    **{f"Arrow {name}": pa.table({"a": a, "b": OTHER}) for name, a in ARROW_COLUMNS.items()},
    "RecordBatch": pa.record_batch({"a": WIDE, "b": OTHER}),
    "Arrow rows": [pa.array([a, int(b)]) for a, b in zip(WIDE, OTHER, strict=True)],
    "polars rows": pl.Series(
        [[a, int(b)] for a, b in zip(WIDE, OTHER, strict=True)], dtype=pl.Array(pl.Int64, 2)
    ),
    "astropy Table": Table({"a": WIDE_ARRAY, "b": OTHER}),
    "astropy QTable": QTable({"a": masked(WIDE_ARRAY), "b": OTHER * u.m}),
    "records": np.ma.array(
        np.rec.fromarrays([WIDE_ARRAY.data, OTHER], names="a,mask"), mask=[(k is None, 0) for k in WIDE]
    ),
    "Dataset": xr.Dataset({"a": ("row", np.array(WIDE)), "b": ("row", OTHER)}),
    "rows of two types": [np.array([a, b], "i8" if a else "f8") for a, b in zip(WIDE, OTHER, strict=True)],
    "masked matrix": np.ma.array(
        np.c_[WIDE_ARRAY.data, np.array(OTHER, int)].view(np.matrix), mask=np.isnan(SMALL)
    ),
    "xarray of Dask": xr.DataArray(da.from_array(np.ma.masked_invalid(SMALL), chunks=2)),
}


@pytest.mark.parametrize("name", TABLES)
def test_tables_keep_their_digits_and_give_arrays(name):
    x = TABLES[name]
    close(cov(x, missing="pairwise"), Exact(SMALL, "pairwise").covariance())
    for method in ("spearman", "bradley"):
        wanted = rank_oracles.matrix(getattr(rank_oracles, method), SMALL, "listwise")
        close(corr(x, method, missing="listwise"), wanted)
    with pytest.warns(corrshim.MissingValueWarning) as issued:
        corr(x)
    assert issued[0].message.columns == (0,)


@pytest.mark.parametrize(
    "frame",
    [
        *(
            pa.table({"a": ARROW_COLUMNS[name], "b": OTHER}).to_pandas(types_mapper=pd.ArrowDtype)
            for name in ("int64", "short decimal128", "decimal128", "decimal256")
        ),
        *(
            pl.DataFrame({"a": pl.Series(shifted(lambda k, c=c: c + k), dtype=pl.Int128), "b": OTHER})
            for c in (0, 10**37)
        ),
        *(pl.from_arrow(TABLES[f"Arrow {name}"]) for name in ("short decimal128", "decimal128")),
    ],
)
def test_frames_keep_their_digits(frame):
    result = cov(frame, missing="pairwise")
    assert type(result) is type(frame)
    close(result.to_numpy(), Exact(SMALL, "pairwise").covariance())


def test_arrow_decimals_have_their_scale():
    column = pa.array(map(Decimal, ["100", "300", "800"]), pa.decimal128(5, -2))
    cents = pa.array(map(Decimal, ["0.01", "-0.03", "0.08"]))
    close(Moments.of(pa.table([column, cents], ["a", "b"])).mean, [400, 0.02])


@pytest.mark.parametrize(
    "make",
    [
        pa.array,
        lambda w: pa.chunked_array([w[:1], w[1:]]),
        pd.array,
        lambda w: pd.Index(w, "Int64"),
        pl.Series,
    ],
)
def test_nulls_in_weights(make):
    x = np.c_[OTHER, np.arange(7)]
    close(cov(x, weights=make(STEPS), missing="listwise"), Exact(x, "listwise", SMALL[:, 0]).covariance())


def test_arrow_booleans_and_text():
    close(Moments.of(pa.table({"a": [True, None, False]}), missing="listwise").mean, [0.5])
    with pytest.raises(TypeError, match="column 'odd' must hold real numbers"):
        corr(pa.table({"a": [1, 2], "odd": ["1", "2"]}))


def test_plain_containers(tmp_path):
    x = SMALL[:6].astype(np.int64) + np.array([2**62, 0])
    with h5py.File(tmp_path / "x.h5", "w") as file:
        stored = file.create_dataset("x", data=x)
        rows = [array.array("q", row) for row in x]
        for given in (stored, zarr.array(x), x.view(np.matrix), xr.DataArray(x), memoryview(x), rows):
            close(cov(given), Exact(SMALL[:6]).covariance())


def test_a_coordinate_called_mask_is_no_mask():
    x = xr.DataArray(SMALL[:6], dims=("r", "c"), coords={"mask": (("r", "c"), SMALL[:6] > 4)})
    close(cov(x), Exact(SMALL[:6]).covariance())


def test_a_fill_value_that_is_not_masked_is_warned_of(tmp_path, files):
    raw = files["netCDF4"](X)
    raw.set_auto_mask(False)
    with h5py.File(tmp_path / "x.h5", "w") as file:
        file.create_dataset("marked", data=X.data).attrs["_FillValue"] = [-999.0]
        for x in (
            raw,
            files["SciPy netCDF"](X, maskandscale=False),
            file["marked"],
            file.create_dataset("unwritten", data=X.data, fillvalue=-999),
            zarr.array(X.data, fill_value=-999),
            xr.DataArray(X.data, attrs={"missing_value": -999}),
        ):
            with pytest.warns(corrshim.CorrshimWarning, match="x holds its own .*-999") as issued:
                close(corr(x), Exact(X.data).correlation())
            assert issued[0].filename == __file__
    close(corr(zarr.array(X.data[:5], fill_value=-999)), Exact(X.data[:5]).correlation())


@pytest.mark.parametrize(
    ("x", "error", "text"),
    [
        (scipy.sparse.csr_array(C), TypeError, "not csr_array"),
        (scipy.sparse.coo_matrix(C), TypeError, "not coo_matrix"),
        ([[1, 2] * u.m, [3, 1] * u.km], TypeError, "different units"),
        ([UNITS.Quantity([1, 2], "m"), UNITS.Quantity([3, 1], "km")], TypeError, "different units"),
        ([[1 * u.m, 2], [3 * u.km, 1]], TypeError, "dimensionless"),
        (xr.Dataset({"a": ("r", [1, 2]), "b": ("s", [3, 1])}), ValueError, "same one dimension"),
        (xr.Dataset({"a": (("r", "s"), C)}), ValueError, "column 'a' must have one dimension"),
        ([X[0], X[1, :1]], ValueError, "differ in length"),
    ],
)
def test_what_cannot_be_read_is_refused(x, error, text):
    with pytest.raises(error, match=text):
        corr(x)


@pytest.mark.parametrize("dtype", [np.int32, np.int16])
def test_the_null_of_a_fits_table_is_a_gap(tmp_path, dtype):
    from astropy.io import fits

    columns = [
        fits.Column("a", "J" if dtype is np.int32 else "I", null=-999, array=X.data[:, 0].astype(dtype)),
        fits.Column("b", "D", array=X.data[:, 1]),
    ]
    fits.BinTableHDU.from_columns(columns).writeto(tmp_path / "table.fits")
    r = corr(fits.getdata(tmp_path / "table.fits", memmap=False), missing="listwise")
    assert_allclose(r, Exact(GAPPED, "listwise").correlation())
