"""A column of pandas, polars or Arrow, which NumPy would round to floats if it has nulls."""

from __future__ import annotations

import re
import sys
from typing import Any, NamedTuple

import numpy as np

from .._core.table import Array

_OLDEST_POLARS = 0, 18  # earlier ones give decimals the wrong scale


class Stored(NamedTuple):
    """A column's numbers are `values`, or for decimals the integers `values` over `denominator`."""

    values: Array
    gaps: Array | None = None
    denominator: int | None = None


def is_instance(value: Any, library: str, *types: str) -> bool:
    """Without importing the library: if nobody has, the value cannot be one of its objects."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name, ()) for name in types))


def stored_in(column: Any, name: str) -> Stored | None:
    """None unless the column belongs to one of these libraries."""
    if is_instance(column, "pandas", "Series", "Index"):
        return _from_pandas(column, name)
    if is_instance(column, "polars", "Series"):
        return _from_polars(column, name)
    if is_instance(column, "pyarrow", "Array", "ChunkedArray"):
        return _from_arrow(column, name)
    return None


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


def check_polars() -> None:
    version = sys.modules["polars"].__version__
    if version and tuple(map(int, re.findall(r"\d+", version)[:2])) < _OLDEST_POLARS:
        raise TypeError(
            f"polars {version} is too old: upgrade to {'.'.join(map(str, _OLDEST_POLARS))} or later, "
            "or pass a NumPy array"
        )


def _from_pandas(series: Any, name: str) -> Stored:
    dtype = series.dtype
    if isinstance(dtype, np.dtype) or (is_instance(series, "pandas", "Index") and dtype == "category"):
        return Stored(series.to_numpy())
    if is_instance(dtype, "pandas", "SparseDtype"):
        return _from_sparse(series.array)
    if str(dtype).startswith(("decimal", "null")):
        if hasattr(dtype, "pyarrow_dtype"):
            return _from_arrow(series.array.__arrow_array__(), name)
        return Stored(series.to_numpy(dtype=object))
    check_real(dtype, name)
    if not hasattr(dtype, "numpy_dtype"):
        return Stored(series.to_numpy(dtype=object))
    stored = np.dtype(dtype.numpy_dtype)
    return Stored(series.to_numpy(dtype=stored, na_value=stored.type(0)), np.asarray(series.isna()))


def _from_sparse(array: Any) -> Stored:
    """Integers stay integers even where the cells that are left out stand for NaN."""
    is_gap = sys.modules["pandas"].isna(array.fill_value)
    if not is_gap or array.sp_values.dtype.kind not in "biuf":
        return Stored(np.asarray(array))
    values, gaps = np.zeros(len(array), array.sp_values.dtype), np.ones(len(array), bool)
    rows = array.sp_index.to_int_index().indices
    values[rows], gaps[rows] = array.sp_values, False
    return Stored(values, gaps)


def _from_polars(series: Any, name: str) -> Stored:
    check_polars()
    # By name, since the classes and their methods change from one release to the next.
    kind = str(series.dtype)
    if kind == "Null":
        return Stored(np.full(len(series), np.nan))
    if not re.fullmatch(r"Boolean|(U?Int|Float)\d+|Decimal.*", kind):
        is_temporal = kind.startswith(("Date", "Time", "Duration"))
        found = "text" if kind in ("String", "Utf8") else "dates" if is_temporal else "other values"
        raise TypeError(f"{name} must hold real numbers, not {found} ({kind})")
    gaps = _dense(series.is_null()) if series.null_count() else None
    polars = sys.modules["polars"]
    if kind.startswith("Decimal"):
        if not hasattr(polars, "Int128") or series.to_physical().dtype != polars.Int128:
            return Stored(np.array(series.to_list(), object))
        return Stored(_wide_integers(series.to_physical()), gaps, 10**series.dtype.scale)
    if kind.endswith("Int128"):
        return Stored(_wide_integers(series), gaps, 1)
    if kind == "Boolean":
        series = series.cast(polars.UInt8)
    return Stored(_dense(series if gaps is None else series.fill_null(strategy="zero")), gaps)


def _dense(series: Any) -> Array:
    """Of a polars Series without nulls. Old releases would turn booleans into objects."""
    polars = sys.modules["polars"]
    return series.cast(polars.UInt8).to_numpy() != 0 if series.dtype == polars.Boolean else series.to_numpy()


def _wide_integers(series: Any) -> Array:
    narrow = series.cast(sys.modules["polars"].Int64, strict=False)
    if narrow.null_count() == series.null_count():
        return narrow.fill_null(0).to_numpy()
    return np.array(series.to_list(), object)


def _from_arrow(array: Any, name: str) -> Stored:
    arrow = sys.modules["pyarrow"]
    kind, types = array.type, arrow.types
    if types.is_null(kind) or not len(array):
        return Stored(np.full(len(array), np.nan))
    if hasattr(array, "chunks"):
        array = array.chunk(0) if array.num_chunks == 1 else arrow.concat_arrays(array.chunks)
    if types.is_dictionary(kind):
        return _from_arrow(array.dictionary_decode(), name)
    if hasattr(array, "storage"):
        return _from_arrow(array.storage, name)
    if hasattr(array, "run_ends"):
        return _from_arrow(_run_values(array), name)
    gaps = np.asarray(array.is_null()) if array.null_count else None
    if types.is_decimal(kind):
        integers = _decimal_integers(array)
        if kind.scale < 0:
            return Stored(integers.astype(object) * 10**-kind.scale, gaps, 1)
        return Stored(integers, gaps, 10**kind.scale)
    if gaps is not None and (types.is_integer(kind) or types.is_boolean(kind)):
        return Stored(np.asarray(array.fill_null(False if types.is_boolean(kind) else 0)), gaps)
    return Stored(np.asarray(array))


def _run_values(array: Any) -> Any:
    rows = np.arange(array.offset, array.offset + len(array))
    return array.values.take(np.searchsorted(np.asarray(array.run_ends), rows, side="right"))


def _decimal_integers(array: Any) -> Array:
    """Arrow keeps each as a signed integer of 4 to 32 bytes, in the machine's order."""
    width = array.type.bit_width // 8
    word = min(width, 8)
    words = np.frombuffer(array.buffers()[1], f"i{word}", len(array) * width // word, array.offset * width)
    words = words.reshape(len(array), -1)[:, :: 1 if sys.byteorder == "little" else -1]
    if (words[:, 1:] == words[:, :1] >> (8 * word - 1)).all():
        return words[:, 0]
    integers = words[:, -1].astype(object)
    for lower in words.T[-2::-1]:
        integers = (integers << 64) + lower.astype(np.uint64).astype(object)
    return integers
