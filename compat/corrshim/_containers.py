"""The values of any array-like, with the mask and the digits that `np.asarray` would strip.

Both the modern API and the vendors' routines read their arrays through this. A container is recognised by
its attributes, so that none of their libraries has to be imported.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

Array = np.ndarray[Any, np.dtype[Any]]

_EXACT_INTEGERS = 2.0**53
_SCALARS = (float, int, str, bytes, np.generic, type(None))


class Cells(NamedTuple):
    values: Array
    mask: Array | None = None  # of the same shape, and true where a cell has no value


class RaggedRows(ValueError):
    """The rows of a list differ in length."""


def cells_of(given: Any, keep_digits: bool = True) -> Cells:
    """Return the values of an array-like as a NumPy array, uncopied where possible, and its mask.

    With `keep_digits`, large integers that NumPy would round to floats come as Python objects. Raises
    RaggedRows, or TypeError for a list of rows in different units.
    """
    if type(given) is np.ndarray:
        return Cells(given)
    if isinstance(given, np.ndarray):
        return _with_mask_of(np.asarray(given), given)
    if _is_sequence(given):
        return _of_sequence(given, keep_digits)
    if (inner := _unwrapped(given)) is not None:
        return cells_of(inner, keep_digits)
    if not _is_array(given) and hasattr(given, "data") and hasattr(given, "mask"):  # astropy's NDData
        values, mask = cells_of(given.data, keep_digits)
        if given.mask is None:
            return Cells(values, mask)
        own = np.broadcast_to(np.asarray(given.mask, bool), values.shape)
        return Cells(values, own if mask is None else own | mask)
    array = np.asanyarray(given)
    cells = _with_mask_of(np.asarray(array), given if type(array) is np.ndarray else array)
    return cells._replace(values=_unrounded(cells.values, given)) if keep_digits else cells


def is_dask(given: object) -> bool:
    """Whether it is a Dask array, DataFrame or Series."""
    # The type is asked, since asking a frame for `__dask_graph__` would build the graph.
    is_lazy = type(given) is not np.ndarray and hasattr(type(given), "__dask_graph__")
    return is_lazy and hasattr(given, "to_delayed")


def is_instance(value: object, library: str, *types: str) -> bool:
    """`isinstance` without importing the library: if nobody has, the value is not one of its objects."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name, ()) for name in types))


def _is_sequence(given: Any) -> bool:
    """Whether NumPy would convert it item by item."""
    kind = type(given)
    if kind in (list, tuple):
        return True
    if isinstance(given, str | Mapping) or hasattr(kind, "shape") or _is_array(given):
        return False
    return hasattr(kind, "__len__") and hasattr(kind, "__getitem__")


def _is_array(given: Any) -> bool:
    """Whether NumPy would convert it whole."""
    if hasattr(given, "__array__") or hasattr(given, "__array_interface__"):
        return True
    try:
        memoryview(given).release()
    except TypeError:
        return False
    return True


def _unwrapped(given: Any) -> Any:
    """The array inside a wrapper that only adds units, labels or lazy reading. None for anything else."""
    kind = type(given)
    if hasattr(kind, "magnitude") and hasattr(kind, "units"):  # pint
        return given.magnitude
    if hasattr(kind, "dims") and hasattr(kind, "data") and hasattr(kind, "__array__"):  # xarray
        return given.data
    if is_dask(given):
        return given.compute()
    is_indexed = hasattr(kind, "shape") and hasattr(kind, "__getitem__")
    if is_indexed and not hasattr(kind, "__len__") and not _is_array(given):  # SciPy's netCDF variable
        return given[...]
    return None


def _with_mask_of(values: Array, owner: Any) -> Cells:
    """The values with `owner.mask`, if that marks any cell. It may also be a method, a setting or a field."""
    mask = None if values.dtype.names else getattr(owner, "mask", None)
    if not isinstance(mask, np.ndarray | np.bool_) or mask.shape not in (values.shape, ()):
        return Cells(values)
    if mask.dtype.kind not in "biu" or not mask.any():
        return Cells(values)
    return Cells(values, np.broadcast_to(np.asarray(mask, bool), values.shape))


def _may_be_rounded(values: Array) -> bool:
    return values.dtype == np.float64 and bool((np.abs(values) >= _EXACT_INTEGERS).any())


def _unrounded(values: Array, given: Any) -> Array:
    """Read integers again as Python's, if nulls among them made NumPy round them to floats."""
    stored = str(getattr(given, "dtype", getattr(given, "type", ""))).lower()
    if "int" in stored and _may_be_rounded(values):
        for method in ("to_pylist", "to_list", "tolist"):
            if hasattr(given, method):
                return np.array(getattr(given, method)(), object)
    return values


def _of_sequence(items: Sequence[Any], keep_digits: bool) -> Cells:
    """The cells of a list, whose rows or items may each have a mask or a unit."""
    if _cannot_have_masks(items):
        return Cells(_stacked(items, keep_digits))
    parts = [_of_item(item, keep_digits) for item in items]
    units = [_unit_of(item) for item, part in zip(items, parts, strict=True) if part.values.ndim]
    units = [unit for unit in units if unit is not None]
    if any(unit != units[0] for unit in units):
        raise TypeError("the rows of a list have different units: convert them to one")
    values = _stacked([part.values[()] for part in parts], keep_digits)
    if all(part.mask is None for part in parts):
        return Cells(values)
    return Cells(values, np.array([np.zeros(v.shape, bool) if mask is None else mask for v, mask in parts]))


def _cannot_have_masks(items: Sequence[Any]) -> bool:
    """Whether a list, or a list of rows, holds nothing that could have a mask."""
    kinds = set(map(type, items))
    if all(issubclass(kind, list | tuple) for kind in kinds):
        kinds = set(map(type, chain.from_iterable(items)))
    return all(
        kind is np.ndarray or issubclass(kind, _SCALARS) or hasattr(kind, "as_integer_ratio")
        for kind in kinds
    )


def _of_item(item: Any, keep_digits: bool) -> Cells:
    cells = cells_of(item, keep_digits)
    if not cells.values.ndim and cells.mask is None and _unit_of(item) is not None:
        return Cells(np.array(float(item)))  # which refuses a quantity that has dimensions
    return cells


def _unit_of(item: object) -> object:
    """The unit of an astropy or pint quantity, or None."""
    kind = type(item)
    return next((getattr(item, name) for name in ("unit", "units") if hasattr(kind, name)), None)


def _stacked(items: Sequence[Any], keep_digits: bool) -> Array:
    try:
        values = np.asarray(items)
    except ValueError as error:
        raise RaggedRows from error
    return np.array(items, object) if keep_digits and _may_be_rounded(values) else values
