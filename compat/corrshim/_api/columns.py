"""One column of a frame, masked array or list, as numbers and a mask of its gaps."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._core.table import EXACT_INTEGERS, Array, Table, low_digits


class Column(NamedTuple):
    values: Array
    gaps: Array | None = None

    def floats(self, rows: slice = slice(None)) -> Array:
        return (
            self.values[rows] if self.gaps is None else np.where(self.gaps[rows], np.nan, self.values[rows])
        )

    def has_low_digits(self) -> bool:
        values = self.values
        is_wide = values.dtype.kind in "iu" and values.itemsize == 8 and values.size > 0
        return is_wide and max(int(values.max()), -int(values.min())) > EXACT_INTEGERS


def is_instance(value: Any, library: str, *types: str) -> bool:
    """Without importing the library: if nobody has, the value cannot be one of its objects."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name, ()) for name in types))


def column_of(values: Any, name: str, exact: bool = True) -> Column:
    """`name` says in an error what the values are."""
    if is_instance(values, "pandas", "Series"):
        return _from_pandas(values, name, exact)
    if is_instance(values, "polars", "Series"):
        return _from_polars(values, name, exact)
    gaps = np.ma.getmaskarray(values) if is_instance(values, "numpy.ma", "MaskedArray") else None
    array = np.asarray(values)
    if array.ndim != 1:
        raise ValueError(f"{name} must have one dimension, not {array.ndim}")
    if array.dtype.kind == "O":
        return _from_objects(array if gaps is None else np.where(gaps, np.array(None), array), name, exact)
    check_real(array.dtype, name)
    return Column(array, gaps)


def factors_of(values: Any, name: str) -> Array:
    """Weights or frequencies. Nothing is subtracted from these, so integers of any size may be rounded."""
    return column_of(values, name, exact=False).floats()


def check_real(dtype: Any, name: str) -> None:
    if dtype.kind not in "biuf":
        kinds = {
            "c": "complex numbers",
            "M": "dates",
            "m": "durations",
            "U": "text",
            "S": "text",
            "T": "text",
        }
        found = "text" if "str" in str(dtype) else kinds.get(dtype.kind, "other values")
        raise TypeError(f"{name} must hold real numbers, not {found} ({dtype})")


def table_of(columns: Sequence[Column], rows: int) -> Table:
    def read(part: slice) -> Array:
        block = np.empty((len(columns), len(range(rows)[part])))
        for target, column in zip(block, columns, strict=True):
            target[...] = column.floats(part)
        return block.T

    def read_low(part: slice) -> Array:
        block = np.zeros((len(columns), len(range(rows)[part])))
        for j in wide:
            block[j] = low_digits(columns[j].values[part])
        return block.T

    def select(chosen: Array) -> Table:
        return table_of([columns[j] for j in chosen], rows)

    wide = [j for j, column in enumerate(columns) if column.has_low_digits()]
    return Table(rows, len(columns), read, read_low=read_low if wide else None, select=select)


def _from_pandas(series: Any, name: str, exact: bool) -> Column:
    dtype = series.dtype
    if isinstance(dtype, np.dtype) or is_instance(dtype, "pandas", "SparseDtype"):
        return column_of(series.to_numpy(), name, exact)
    if str(dtype).startswith(("decimal", "null")):
        return _from_objects(series.to_numpy(dtype=object), name, exact)
    check_real(dtype, name)
    stored = np.dtype(dtype.numpy_dtype)
    return Column(series.to_numpy(dtype=stored, na_value=stored.type(0)), series.isna().to_numpy())


def _from_polars(series: Any, name: str, exact: bool) -> Column:
    import polars

    dtype = series.dtype
    if dtype == polars.Null or dtype.is_decimal() or str(dtype).endswith("Int128"):
        return _from_objects(series.to_list(), name, exact)
    if not (dtype.is_numeric() or dtype == polars.Boolean):
        found = "text" if dtype == polars.String else "dates" if dtype.is_temporal() else "other values"
        raise TypeError(f"{name} must hold real numbers, not {found} ({dtype})")
    if not series.null_count():
        return Column(series.to_numpy())
    return Column(series.fill_null(strategy="zero").to_numpy(), series.is_null().to_numpy())


def _from_objects(items: Any, name: str, exact: bool) -> Column:
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    gaps = np.array([item is None or item is missing or _is_nan(item) for item in items], bool)
    values = [0 if gap else item for item, gap in zip(items, gaps, strict=True)]
    for item in values:
        is_number = isinstance(item, numbers.Real | np.bool_) or is_instance(item, "decimal", "Decimal")
        if not is_number or isinstance(item, np.timedelta64):
            raise TypeError(f"{name} must hold real numbers, not {type(item).__name__} ({item!r:.40})")
    if not exact or not all(isinstance(item, numbers.Integral) for item in values):
        return Column(np.array(values, np.float64), gaps)
    try:
        return Column(np.array(values, np.uint64 if min(values, default=0) >= 0 else np.int64), gaps)
    except OverflowError:
        raise ValueError(f"{name} holds integers beyond 64 bits; convert them to floats first") from None


def _is_nan(item: Any) -> bool:
    return isinstance(item, float | np.floating) and bool(item != item)
