"""A warning for data that names a value as missing, but hands it over as a number.

h5py and zarr always do. netCDF readers and xarray do when their masking is turned off.
"""

from __future__ import annotations

import inspect
import warnings
from typing import Any

import numpy as np

from .._containers import Cells
from .._exceptions import CorrshimWarning

# The attributes of the CF conventions, and what h5py and zarr put in a cell that was never written.
_MARKS = "_FillValue", "missing_value"
_UNWRITTEN = "fillvalue", "fill_value"


def warn_of_fill_values(given: Any, cells: Cells, name: str) -> None:
    values, mask = cells
    if isinstance(given, np.ndarray | list | tuple) or values.dtype.kind not in "iuf":
        return
    for attribute, marks in _declared(given).items():
        for mark in marks:
            with np.errstate(all="ignore"):
                found = values == (mark.astype(values.dtype) if values.dtype.kind == "f" else mark)
            if (found if mask is None else found & ~mask).any():
                message = (
                    f"{name} holds its own {attribute}, {mark}, which is taken as a number; "
                    "if it marks a gap, mask it or replace it by NaN"
                )
                warnings.warn(CorrshimWarning(message), stacklevel=_level_of_caller())
                return


def _declared(given: Any) -> dict[str, Any]:
    attributes: Any = getattr(given, "attrs", None)
    has_mapping = hasattr(attributes, "get")
    marks = {
        key: _numbers(attributes.get(key) if has_mapping else getattr(given, key, None)) for key in _MARKS
    }
    for key in _UNWRITTEN if has_mapping and hasattr(given, "chunks") else ():
        # An array that was made full of zeros or ones says nothing by it.
        marks[key] = [mark for mark in _numbers(getattr(given, key, None)) if mark not in (0, 1)]
    return marks


def _numbers(attribute: Any) -> Any:
    values = np.ravel(attribute)
    return values if values.dtype.kind in "iuf" else ()


def _level_of_caller() -> int:
    """The stack level of the first frame outside this package, which can be reached by many routes."""
    level, frame = 0, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("corrshim."):
        level, frame = level + 1, frame.f_back
    return level
