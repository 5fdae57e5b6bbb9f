"""The labels along a container's rows and columns. Values go by position, so labels must line up."""

from __future__ import annotations

import sys
from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from .._containers import is_dask
from .series import is_instance


class Axis(NamedTuple):
    """Any field may be None. The last two are for xarray, which names an axis and its other coordinates."""

    labels: Any = None
    dimension: Any = None
    coordinates: dict[Any, Any] | None = None

    def conflicts_with(self, other: Axis) -> bool:
        if self.labels is not None and other.labels is not None:
            # pandas numbers what has no labels, and that says nothing of xarray's coordinates.
            is_mixed = (self.dimension is None) != (other.dimension is None)
            if is_mixed and is_numbered((self if self.dimension is None else other).labels):
                return self.is_reordering_of(other)
            return not are_same(self.labels, other.labels)
        mine, theirs = self.coordinates or {}, other.coordinates or {}
        if any(not are_same(mine[name], theirs[name]) for name in mine.keys() & theirs.keys()):
            return True
        return self._has_reordered(other.labels) or other._has_reordered(self.labels)

    def _has_reordered(self, labels: Any) -> bool:
        """Whether some coordinate, by whatever name, has these labels in another order."""
        if labels is None or "pandas" not in sys.modules or is_numbered(labels):
            return False
        as_index = sys.modules["pandas"].Index  # so that dates of both libraries compare equal
        return any(
            Axis(as_index(own)).is_reordering_of(Axis(labels)) for own in (self.coordinates or {}).values()
        )

    def is_reordering_of(self, other: Axis) -> bool:
        """Whether both have the same labels, but not in the same order."""
        if self.labels is None or other.labels is None or are_same(self.labels, other.labels):
            return False
        return Counter(self.labels) == Counter(other.labels)


UNLABELLED = Axis()


def axis_of(given: Any, position: int) -> Axis:
    """The rows at `position` 0 and the columns at 1, of a pandas or xarray object or one that acts so."""
    kind = type(given)
    if hasattr(kind, "dims") and hasattr(kind, "coords"):
        # A Dataset's own dimensions include those that only its coordinates have.
        dimensions = next(iter(given.data_vars.values())).dims if hasattr(kind, "data_vars") else given.dims
        return _along(given, dimensions[position]) if position < len(dimensions) else UNLABELLED
    if hasattr(kind, "iloc") and hasattr(kind, "axes") and not is_dask(given) and position < given.ndim:
        index = given.axes[position]
        return Axis(index, None, None if index.name is None else {index.name: index})
    return UNLABELLED


def is_numbered(labels: Any) -> bool:
    return labels is not None and are_same(labels, np.arange(len(labels)))


def are_same(first: Any, second: Any) -> bool:
    if len(first) != len(second) or not len(first):
        return len(first) == len(second)
    if pandas := sys.modules.get("pandas"):
        # Unlike lists, indexes take a missing name to equal itself.
        first, second = (v if is_instance(v, "pandas", "Index") else pandas.Index(v) for v in (first, second))
        if first.equals(second):
            return True
    try:
        return list(first) == list(second)
    except TypeError:  # pandas' NA beside another name
        return False


def check_rows(x: Any, weights: Any, frequencies: Any) -> None:
    """Refuse weights or frequencies whose labels say that they belong to other rows than they would get."""
    axes = {"weights": axis_of(weights, 0), "frequencies": axis_of(frequencies, 0)}
    for name, own in axes.items():
        if own is UNLABELLED:
            continue
        rows = axis_of(x, 0)
        if own.dimension is not None and rows.dimension != own.dimension == axis_of(x, 1).dimension:
            raise ValueError(
                f"{name} lie along {own.dimension!r}, which is the columns of x and not its rows"
            )
        if own.conflicts_with(rows):
            raise _misaligned(name, "x")
    if axes["weights"].is_reordering_of(axes["frequencies"]):
        raise _misaligned("weights", "frequencies")


def check_listed_rows(rows: Any, name: str) -> None:
    """Of a list whose items are labelled rows."""
    if not any(hasattr(kind, "iloc") or hasattr(kind, "coords") for kind in set(map(type, rows))):
        return
    axes = [axis for axis in (axis_of(row, 0) for row in rows) if axis.labels is not None]
    if any(axis.is_reordering_of(axes[0]) for axis in axes[1:]):
        raise ValueError(f"the rows of {name} have the same labels in different orders: align them")


def check_square(rows: Axis, columns: Axis, name: str) -> None:
    """Rows that are merely numbered from 0 go with any columns, unless those have the same numbers."""
    if rows.is_reordering_of(columns) if is_numbered(rows.labels) else rows.conflicts_with(columns):
        raise ValueError(f"the rows and the columns of {name} must have the same names in the same order")


def _along(given: Any, dimension: Any) -> Axis:
    coordinates = {
        name: given.indexes[name] if name == dimension and name in given.indexes else np.asarray(coordinate)
        for name, coordinate in given.coords.items()
        if coordinate.dims == (dimension,)
    }
    return Axis(coordinates.get(dimension), dimension, coordinates)


def _misaligned(name: str, other: str) -> ValueError:
    return ValueError(
        f"{name} and {other} have different indexes: align them, or pass an array to go by position"
    )
