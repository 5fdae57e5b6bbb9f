"""Python objects as a routine's arguments. Outputs are always views of what the caller passed."""

import numbers
import operator
from typing import Any

import numpy as np

from .arguments import LETTER, POINTER, REAL, TEXT, Array, Type
from .containers import RaggedRows, cells_of
from .layout import Layout, strides_of


def value(name: str, type: Type, given: Any, real: np.dtype[Any]) -> Any:
    if type is POINTER:
        return given
    if type in (LETTER, TEXT):
        if isinstance(given, bytes):
            given = given.decode("latin-1")
        if not isinstance(given, str):
            raise _wrong_type(name, "a string", given)
        return given[:1].upper() if type is LETTER else given
    if isinstance(given, np.ndarray) and given.size == 1:
        given = _unmasked(name, given).item()
    if type is REAL:
        if not isinstance(given, numbers.Real):
            raise _wrong_type(name, "a real number", given)
        return float(real.type(given))
    try:
        return operator.index(given)
    except TypeError:
        raise _wrong_type(name, "an integer", given) from None


def labels(name: str, given: Any, count: int) -> list[str]:
    if isinstance(given, str | bytes) or not hasattr(given, "__len__"):
        raise _wrong_type(name, "a sequence of strings", given)
    if len(given) < count:
        raise ValueError(f"{name} needs {count} strings, but has {len(given)}")
    return [value(name, TEXT, label, np.dtype(float)) for label in list(given)[:count]]


def input_array(name: str, given: Any, dtype: np.dtype[Any], layout: Layout) -> Array:
    array = _unmasked(name, given)
    if array.dtype.kind == "O" and all(isinstance(item, numbers.Real) for item in array.flat):
        array = array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        found = "None" if given is None else f"{array.dtype} values"
        raise TypeError(f"{name} must be an array of real numbers, not {found}")
    view = _arranged(name, array, layout)
    converted = view.astype(dtype, copy=False)
    if dtype.kind == "i" and converted is not view and not np.array_equal(converted, view):
        raise TypeError(f"{name} must hold integers that fit {dtype}")
    narrowed = dtype.kind == "f" and dtype.itemsize < view.itemsize
    if narrowed and np.count_nonzero(np.isinf(converted)) != np.count_nonzero(np.isinf(view)):
        raise ValueError(f"{name} holds a value too large for {dtype}")
    converted = converted.view()
    converted.flags.writeable = False
    return converted


def output_array(name: str, given: Any, dtype: np.dtype[Any], layout: Layout) -> Array:
    if not isinstance(given, np.ndarray) or (type(given) is not np.ndarray and np.ma.isMaskedArray(given)):
        raise _wrong_type(name, "a NumPy array, to be written in place", given)
    if not given.flags.writeable:
        raise TypeError(f"{name} is read-only, but is written in place")
    if given.dtype != dtype and not (dtype.kind == given.dtype.kind == "i" and given.itemsize >= 4):
        wanted = "int32 or int64" if dtype.kind == "i" else dtype
        raise TypeError(f"{name} is written in place, so it must be {wanted}, not {given.dtype}")
    return _arranged(name, _unmasked(name, given), layout)


def _unmasked(name: str, given: Any) -> Array:
    """A null that NumPy turns into NaN stays NaN. Under a mask there is a number, which would be used."""
    if type(given) is np.ndarray:
        return given
    try:
        values, mask = cells_of(given, keep_digits=False)
    except RaggedRows as error:
        raise ValueError(f"{name} is not a rectangular array") from error
    if mask is not None and mask.any():
        raise TypeError(f"{name} has masked cells, which this routine cannot see: fill them first")
    return values


def _arranged(name: str, array: Array, layout: Layout) -> Array:
    if not layout.span:
        return np.empty(layout.shape, array.dtype)
    if array.ndim == len(layout.shape) == 2:
        return _corner(name, array, layout)
    if sum(extent != 1 for extent in array.shape) > 1:
        wanted = "one dimension" if len(layout.shape) == 1 else "one or two dimensions"
        raise ValueError(f"{name} must have {wanted}, but its shape is {array.shape}")
    if array.size < layout.span:
        raise ValueError(f"{name} needs {layout.span} elements, but has {array.size}")
    flat = array if array.ndim == 1 else np.atleast_1d(array.squeeze())
    if layout.steps == (1,):
        return flat[: layout.span]
    return np.lib.stride_tricks.as_strided(flat, layout.shape, strides_of(layout, flat.strides[0]))


def _corner(name: str, array: Array, layout: Layout) -> Array:
    rows, columns = layout.shape
    if array.shape[0] < rows or array.shape[1] < columns:
        raise ValueError(f"{name} needs {rows} rows and {columns} columns, but its shape is {array.shape}")
    axis = int(layout.by_rows)
    leading = layout.steps[1 - axis]
    if array.shape[axis] != leading and layout.shape[1 - axis] > 1:
        found = f"{array.shape[axis]} {('rows', 'columns')[axis]}"
        raise ValueError(f"{name} has {found}, but its {('leading', 'column')[axis]} dimension is {leading}")
    return array[:rows, :columns]


def _wrong_type(name: str, wanted: str, given: Any) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(given).__name__}")
