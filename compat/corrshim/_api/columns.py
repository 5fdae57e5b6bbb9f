"""Reading one column of any container as numbers and gaps, and joining such columns into a Table.

A column goes from its library's form to a `RawColumn`, which loses nothing, and from there to a `Column`.
"""

from __future__ import annotations

import re
import sys
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._containers import Cells, RaggedRows, cells_of, is_dask, is_instance
from .._core.table import Array, Table, has_low_digits, low_digits
from .._exceptions import CorrshimWarning
from .digits import (
    Loss,
    Need,
    check_no_underflow,
    exact_floats,
    loss_of_long_floats,
    ranks_of,
    ratios_of,
    split_ratios,
)
from .undefined import stacklevel_of_user

_OLDEST_POLARS = 0, 18  # earlier ones give decimals the wrong scale
_NOT_REAL = {"c": "complex numbers", "M": "dates", "m": "durations", "U": "text", "S": "text", "T": "text"}

_CATEGORIES = "; categories serve only if they are ordered, and only for 'spearman', 'kendall' and 'signum'"


class RawColumn(NamedTuple):
    """A column (n,) as its container stores it. Decimals are the integers `values` over `denominator`."""

    values: Array
    gaps: Array | None = None
    denominator: int | None = None


class Column(NamedTuple):
    """A column (n,) from which floats can be read a block at a time."""

    values: Array  # of any real NumPy type
    gaps: Array | None = None  # true at a gap; NaN in `values` is one too
    low: Array | None = None  # what float64 `values` lack; values of a wider type keep their own low digits
    loss: Loss = Loss.NONE

    def floats(self, rows: slice = slice(None)) -> Array:
        """The values, no wider than float64, with NaN at the gaps."""
        values = self.values[rows]
        if values.itemsize > 8:
            with np.errstate(all="ignore"):
                values = values.astype(np.float64)
        return values if self.gaps is None else np.where(self.gaps[rows], np.nan, values)

    def has_low_digits(self) -> bool:
        return has_low_digits(self.values) if self.low is None else bool(self.low.any())

    def low_digits(self, rows: slice) -> Array:
        return low_digits(self.values[rows]) if self.low is None else self.low[rows]


def is_plain_array(given: Any, dimensions: int) -> bool:
    """The ordinary case: a NumPy array that can be read as it is."""
    is_array = type(given) is np.ndarray and given.ndim == dimensions
    return is_array and given.dtype.kind in "biuf" and given.itemsize <= 8


def read_column(values: Any, name: str, need: Need = Need.VALUES) -> Column:
    """Read any container of one dimension. `name` says in an error what the values are."""
    if is_dask(values):
        values = values.compute()
    if is_instance(values, "pandas", "Categorical"):
        values = sys.modules["pandas"].Series(values)
    if need is Need.ORDER and (places := _places_in_order(values)) is not None:
        raw = places
    elif is_instance(values, "pandas", "Series", "Index"):
        raw = _from_pandas(values, name)
    elif is_instance(values, "polars", "Series"):
        raw = _from_polars(values, name)
    elif is_instance(values, "pyarrow", "Array", "ChunkedArray"):
        raw = _from_arrow(values, name)
    else:
        raw = RawColumn(*read_cells(values, name))
    if raw.values.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not {raw.values.ndim}")
    return convert_column(raw, name, need)


def read_factors(values: Any, name: str) -> Array:
    """Read weights or frequencies (n,). Nothing is subtracted from these, so their low digits are dropped."""
    if is_plain_array(values, 1):
        return values
    column = read_column(values, name)
    factors = column.floats()
    if column.loss:
        check_no_underflow(np.fmax.reduce(abs(factors)), column.loss, name)
    return factors


def read_cells(given: object, name: str) -> Cells:
    """The values and mask of any array-like, with a warning if it holds its own fill value unmasked."""
    try:
        cells = cells_of(given)
    except RaggedRows as error:
        raise ValueError(f"the rows of {name} differ in length") from error
    _warn_of_fill_values(given, cells, name)
    return cells


def convert_column(raw: RawColumn, name: str, need: Need) -> Column:
    """Raises TypeError unless the values are real numbers. Those too long for a float64 become two."""
    values, gaps, denominator = raw
    if denominator is not None:
        present = np.ones(len(values), bool) if gaps is None else ~gaps
        return _from_ratios(np.full(len(values), np.nan), present, values[present], denominator, need)
    if values.dtype.kind == "O":
        return _from_objects(values if gaps is None else np.where(gaps, np.array(None), values), name, need)
    check_real(values.dtype, name)
    return _from_long_floats(values, gaps, need) if values.itemsize > 8 else Column(values, gaps)


def table_of(columns: Sequence[Column], rows: int) -> Table:
    """A Table that copies from the columns one block of rows at a time."""

    def read(part: slice) -> Array:
        block = np.empty((len(columns), len(range(rows)[part])))
        for target, column in zip(block, columns, strict=True):
            target[...] = column.floats(part)
        return block.T

    def read_low(part: slice) -> Array:
        block = np.zeros((len(columns), len(range(rows)[part])))
        for j in with_low_digits:
            block[j] = columns[j].low_digits(part)
        return block.T

    def select(chosen: Array) -> Table:
        return table_of([columns[j] for j in chosen], rows)

    with_low_digits = [j for j, column in enumerate(columns) if column.has_low_digits()]
    losses = np.array([column.loss for column in columns]) if any(c.loss for c in columns) else None
    return Table(
        rows, len(columns), read, read_low=read_low if with_low_digits else None, select=select, losses=losses
    )


def check_real(dtype: Any, name: str) -> None:
    """Raise TypeError unless a NumPy or pandas type is one of booleans, integers or floats."""
    if dtype.kind not in "biuf":
        found = "text" if "str" in str(dtype) else _NOT_REAL.get(dtype.kind, "other values")
        advice = _CATEGORIES if str(dtype) == "category" else ""
        raise TypeError(f"{name} must hold real numbers, not {found} ({dtype}){advice}")


def check_polars_version() -> None:
    version = sys.modules["polars"].__version__
    if version and tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_POLARS:
        raise TypeError(
            f"polars {version} is too old: upgrade to {'.'.join(map(str, _OLDEST_POLARS))} or later, "
            "or pass a NumPy array"
        )


# Python's numbers, decimals and longdouble


def _from_objects(items: Array, name: str, need: Need) -> Column:
    if (floats := exact_floats(items)) is not None:
        return Column(floats)
    numerators, denominators = ratios_of(items, name)
    finite = denominators != 0
    non_finite = np.where(numerators == 0, np.nan, np.where(numerators > 0, np.inf, -np.inf))
    return _from_ratios(non_finite, finite, numerators[finite], denominators[finite], need)


def _from_ratios(
    values: Array, finite: Array, numerators: Array, denominators: Array | int, need: Need
) -> Column:
    """Put the ratios in the `finite` places of `values`, which has the gaps and infinities already."""
    split, low = split_ratios(numerators, denominators, need), np.zeros(len(values))
    values[finite], low[finite] = split.high, 0.0 if split.low is None else split.low
    return Column(values, None, low, split.loss)


def _from_long_floats(values: Array, gaps: Array | None, need: Need) -> Column:
    loss = loss_of_long_floats(values, gaps)
    if need is Need.ORDER and loss >= Loss.TIED:
        return Column(np.where(np.isnan(values), np.nan, ranks_of(values)), gaps)
    return Column(values, gaps, None, loss)


# pandas, polars and Arrow. NumPy's own conversion would round integers to floats if there are nulls.


def _places_in_order(values: Any) -> RawColumn | None:
    """For ordered categories, the number of each value's category. None for any other column."""
    dtype: Any = getattr(values, "dtype", None)
    if is_instance(dtype, "pandas", "CategoricalDtype") and dtype.ordered:
        codes = (values.to_pandas() if hasattr(type(values), "coords") else values).array.codes
        return RawColumn(codes, codes < 0)
    if is_instance(values, "pandas", "Series", "Index") and hasattr(dtype, "pyarrow_dtype"):
        values = values.array.__arrow_array__()
    if is_instance(values, "polars", "Series") and str(values.dtype).startswith("Enum"):
        return _from_polars(values.to_physical(), "")
    if is_instance(values, "pyarrow", "Array", "ChunkedArray") and getattr(values.type, "ordered", False):
        chunks = getattr(values, "chunks", [values])
        # Chunks with categories of their own have no order in common.
        if chunks and all(chunk.dictionary.equals(chunks[0].dictionary) for chunk in chunks):
            places = np.concatenate([np.asarray(chunk.indices.fill_null(0)) for chunk in chunks])
            gaps = np.concatenate([np.asarray(chunk.dictionary_decode().is_null()) for chunk in chunks])
            return RawColumn(places, gaps)
    return None


def _from_pandas(series: Any, name: str) -> RawColumn:
    dtype = series.dtype
    if isinstance(dtype, np.dtype) or (is_instance(series, "pandas", "Index") and dtype == "category"):
        return RawColumn(series.to_numpy())
    if is_instance(dtype, "pandas", "SparseDtype"):
        return _from_sparse(series.array)
    if str(dtype).startswith(("decimal", "null")):
        if hasattr(dtype, "pyarrow_dtype"):
            return _from_arrow(series.array.__arrow_array__(), name)
        return RawColumn(series.to_numpy(dtype=object))
    check_real(dtype, name)
    if not hasattr(dtype, "numpy_dtype"):
        return RawColumn(series.to_numpy(dtype=object))
    stored = np.dtype(dtype.numpy_dtype)  # a nullable or Arrow-backed column
    return RawColumn(series.to_numpy(dtype=stored, na_value=stored.type(0)), np.asarray(series.isna()))


def _from_sparse(array: Any) -> RawColumn:
    """A pandas SparseArray. Integers stay integers even where the cells left out stand for NaN."""
    is_gap = sys.modules["pandas"].isna(array.fill_value)
    if not is_gap or array.sp_values.dtype.kind not in "biuf":
        return RawColumn(np.asarray(array))
    values, gaps = np.zeros(len(array), array.sp_values.dtype), np.ones(len(array), bool)
    rows = array.sp_index.to_int_index().indices
    values[rows], gaps[rows] = array.sp_values, False
    return RawColumn(values, gaps)


def _from_polars(series: Any, name: str) -> RawColumn:
    check_polars_version()
    # By name, since the classes and their methods change from one release to the next.
    kind = str(series.dtype)
    if kind == "Null":
        return RawColumn(np.full(len(series), np.nan))
    if not re.fullmatch(r"Boolean|(U?Int|Float)\d+|Decimal.*", kind):
        is_temporal = kind.startswith(("Date", "Time", "Duration"))
        found = "text" if kind in ("String", "Utf8") else "dates" if is_temporal else "other values"
        advice = _CATEGORIES if kind.startswith(("Categorical", "Enum")) else ""
        raise TypeError(f"{name} must hold real numbers, not {found} ({kind}){advice}")
    gaps = _polars_to_numpy(series.is_null()) if series.null_count() else None
    polars = sys.modules["polars"]
    if kind.startswith("Decimal"):
        if not hasattr(polars, "Int128") or series.to_physical().dtype != polars.Int128:
            return RawColumn(np.array(series.to_list(), object))
        return RawColumn(_polars_integers(series.to_physical()), gaps, 10**series.dtype.scale)
    if kind.endswith("Int128"):
        return RawColumn(_polars_integers(series), gaps, 1)
    if kind == "Boolean":
        series = series.cast(polars.UInt8)
    return RawColumn(_polars_to_numpy(series if gaps is None else series.fill_null(strategy="zero")), gaps)


def _polars_to_numpy(series: Any) -> Array:
    """For a Series without nulls. Old releases would turn booleans into objects."""
    polars = sys.modules["polars"]
    return series.cast(polars.UInt8).to_numpy() != 0 if series.dtype == polars.Boolean else series.to_numpy()


def _polars_integers(series: Any) -> Array:
    """A Series of 128-bit integers, as int64 if they fit and otherwise as Python's."""
    narrow = series.cast(sys.modules["polars"].Int64, strict=False)
    if narrow.null_count() == series.null_count():
        return narrow.fill_null(0).to_numpy()
    return np.array(series.to_list(), object)


def _from_arrow(array: Any, name: str) -> RawColumn:
    arrow = sys.modules["pyarrow"]
    kind, types = array.type, arrow.types
    if types.is_null(kind) or not len(array):
        return RawColumn(np.full(len(array), np.nan))
    if hasattr(array, "chunks"):
        array = array.chunk(0) if array.num_chunks == 1 else arrow.concat_arrays(array.chunks)
    if types.is_dictionary(kind):
        return _from_arrow(array.dictionary_decode(), name)
    if hasattr(array, "storage"):  # an extension type
        return _from_arrow(array.storage, name)
    if hasattr(array, "run_ends"):
        return _from_arrow(_decode_runs(array), name)
    gaps = np.asarray(array.is_null()) if array.null_count else None
    if types.is_decimal(kind):
        integers = _decimal_integers(array)
        if kind.scale < 0:
            return RawColumn(integers.astype(object) * 10**-kind.scale, gaps, 1)
        return RawColumn(integers, gaps, 10**kind.scale)
    if gaps is not None and (types.is_integer(kind) or types.is_boolean(kind)):
        return RawColumn(np.asarray(array.fill_null(False if types.is_boolean(kind) else 0)), gaps)
    return RawColumn(np.asarray(array))


def _decode_runs(array: Any) -> Any:
    """A run-end encoded Arrow array, as a plain one."""
    rows = np.arange(array.offset, array.offset + len(array))
    return array.values.take(np.searchsorted(np.asarray(array.run_ends), rows, side="right"))


def _decimal_integers(array: Any) -> Array:
    """The unscaled integers of Arrow's decimals. Each is signed, of 4 to 32 bytes in the machine's order."""
    width = array.type.bit_width // 8
    word = min(width, 8)
    words = np.frombuffer(array.buffers()[1], f"i{word}", len(array) * width // word, array.offset * width)
    words = words.reshape(len(array), -1)[:, :: 1 if sys.byteorder == "little" else -1]
    if (words[:, 1:] == words[:, :1] >> (8 * word - 1)).all():  # the higher words hold only the sign
        return words[:, 0]
    integers = words[:, -1].astype(object)
    for lower in words.T[-2::-1]:
        integers = (integers << 64) + lower.astype(np.uint64).astype(object)
    return integers


# Fill values. h5py and zarr hand theirs over as numbers, and so do netCDF readers and xarray when their
# masking is turned off.

_CF_ATTRIBUTES = "_FillValue", "missing_value"
_UNWRITTEN_CELL_ATTRIBUTES = "fillvalue", "fill_value"  # h5py's and zarr's


def _warn_of_fill_values(given: object, cells: Cells, name: str) -> None:
    values, mask = cells
    if isinstance(given, np.ndarray | list | tuple) or values.dtype.kind not in "iuf":
        return
    for attribute, fills in _declared_fill_values(given).items():
        for fill in fills:
            with np.errstate(all="ignore"):
                found = values == (fill.astype(values.dtype) if values.dtype.kind == "f" else fill)
            if (found if mask is None else found & ~mask).any():
                message = (
                    f"{name} holds its own {attribute}, {fill}, which is taken as a number; "
                    "if it marks a gap, mask it or replace it by NaN"
                )
                warnings.warn(CorrshimWarning(message), stacklevel=stacklevel_of_user())
                return


def _declared_fill_values(given: object) -> dict[str, Iterable[Any]]:
    """The numbers that the container says are missing, by the name of the attribute that says so."""
    attributes: Any = getattr(given, "attrs", None)
    has_mapping = hasattr(attributes, "get")
    fills = {
        key: _numbers_in(attributes.get(key) if has_mapping else getattr(given, key, None))
        for key in _CF_ATTRIBUTES
    }
    if has_mapping and hasattr(given, "chunks"):
        for key in _UNWRITTEN_CELL_ATTRIBUTES:
            # An array that was made full of zeros or ones says nothing by it.
            fills[key] = [fill for fill in _numbers_in(getattr(given, key, None)) if fill not in (0, 1)]
    return fills


def _numbers_in(attribute: Any) -> Iterable[Any]:
    values = np.ravel(attribute)
    return values if values.dtype.kind in "iuf" else ()
