"""The labels of rows and columns: in messages, on results, and as a check that inputs line up.

Values are always paired by position. So where two inputs both have labels, those must agree.
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np

from .._containers import is_dask, is_instance
from .._core.table import Array

_MOST_NAMED = 10


class Describer(Protocol):
    """What names some columns in a message."""

    def describe(self, columns: Sequence[int] | Array) -> str: ...


class Namer(Describer, Protocol):
    """The same for a warning, which also carries their names."""

    def names_of(self, columns: Iterable[int]) -> tuple[Hashable, ...]: ...


class Labels(NamedTuple):
    """What the columns of an input are called, and the kind of frame that its results go back in.

    A pandas or polars frame has a `library` and `names`. Any other input gives a NumPy array back, and
    messages speak of its columns by position. Its own labels serve only to check that inputs line up.
    """

    library: Literal["pandas", "polars"] | None = None
    names: Any = None  # a pandas Index, or a list
    hidden_names: Any = None  # the labels of an input that is not such a frame
    dimensions: tuple[Hashable, ...] | None = None  # xarray's names for the two axes

    def wrap_matrix(self, values: Array) -> Any:
        """A result (m, m) as the caller gets it: the array itself, or a frame with the names."""
        if self.library == "pandas":
            import pandas

            return pandas.DataFrame(values, index=self.names, columns=self.names, copy=False)
        return self._polars_frame(values) if self.library else values

    def wrap_vector(self, values: Array) -> Any:
        """A result (m,) as the caller gets it: the array, a pandas Series, or a polars frame of one row."""
        if self.library == "pandas":
            import pandas

            return pandas.Series(values, index=self.names)
        return self._polars_frame(values[None]) if self.library else values

    def names_of(self, columns: Iterable[int]) -> tuple[Hashable, ...]:
        """The names of some columns, or their positions if there are no names."""
        # Iterating over a pandas Index gives Python's numbers, where indexing it would give NumPy's.
        return tuple(int(j) if self.names is None else list(self.names[j : j + 1]).pop() for j in columns)

    def describe(self, columns: Sequence[int] | Array) -> str:
        """For a message: "column 2", or "columns 'a', 'b'"."""
        listed = ", ".join(map(repr, self.names_of(columns[:_MOST_NAMED])))
        more = f" and {len(columns) - _MOST_NAMED} more" if len(columns) > _MOST_NAMED else ""
        return f"column{'s' * (len(columns) > 1)} {listed}{more}"

    @property
    def original(self) -> Any:
        """The labels that the columns came with, hidden or not. None if there were none."""
        return self.names if self.library else self.hidden_names

    @property
    def shown(self) -> Any:
        """What to call the columns in a table or a picture. None if their positions must do."""
        return self.names if self.original is None else self.original

    def without_frame(self) -> Labels:
        """The same labels, for a result that goes back as a NumPy array."""
        return Labels(hidden_names=self.original, dimensions=self.dimensions)

    def only(self, columns: list[int]) -> Labels:
        """The labels of some columns. Those without names keep their positions in the whole."""
        names = self.names[columns] if self.library == "pandas" else list(self.names_of(columns))
        hidden = None if self.hidden_names is None else [self.hidden_names[j] for j in columns]
        return self._replace(names=names, hidden_names=hidden)

    def merge(self, other: Labels) -> Labels:
        """The labels of two pieces of one table, preferring a frame's. Raises ValueError if they differ."""
        if self._conflicts_with(other):
            raise ValueError(f"the columns differ: {list(self.original)} and {list(other.original)}")
        mine, theirs = self.dimensions, other.dimensions
        if mine and theirs and mine != theirs and mine == theirs[::-1]:
            raise ValueError(f"the columns differ: they lie along {mine[1]!r} and along {theirs[1]!r}")
        keep_mine = self.library or (self.original is not None and not other.library)
        return (self if keep_mine else other)._replace(dimensions=mine or theirs)

    def _conflicts_with(self, other: Labels) -> bool:
        if self.original is None or other.original is None:
            return False
        frame, array = (self, other) if self.library else (other, self)
        # pandas numbers columns that have no names, and that says nothing of another library's labels.
        if not array.library and frame.library and _is_numbered(frame.names):
            return _is_reordering(self.original, other.original)
        return not are_same(self.original, other.original)

    def _polars_frame(self, values: Array) -> Any:
        import polars

        return polars.DataFrame(dict(zip(self.names, values.T, strict=True)))


UNNAMED = Labels()


# Checking that inputs line up


def check_row_labels(table: object, own_name: str, **others: object) -> None:
    """Raise ValueError if any of the `others`, such as weights, has row labels that are not the table's."""
    for name, other in others.items():
        if (axis := axis_of(other, 0)) is _UNLABELLED:
            continue
        rows = axis_of(table, 0)
        if axis.dimension is not None and rows.dimension != axis.dimension == axis_of(table, 1).dimension:
            subject = "the rows of y" if name == "y" else name
            raise ValueError(
                f"{subject} lie along {axis.dimension!r}, which is the columns of {own_name} and not its rows"
            )
        if axis.conflicts_with(rows):
            raise _misaligned(name, own_name)


def check_factor_labels(tables: dict[str, object], factors: dict[str, object]) -> None:
    """Raise ValueError if the labels of the weights or frequencies are not those of the tables' rows."""
    for name, table in tables.items():
        check_row_labels(table, name, **factors)
    if len(factors) == 2 and _is_reordering(*(axis_of(values, 0).labels for values in factors.values())):
        raise _misaligned(*factors)


def check_square_labels(rows: Axis, columns: Axis, name: str) -> None:
    """Raise ValueError if the rows and the columns of a square matrix have different labels."""
    # Rows that are merely numbered from 0 go with any columns, unless those have the same numbers.
    is_numbered = _is_numbered(rows.labels)
    if _is_reordering(rows.labels, columns.labels) if is_numbered else rows.conflicts_with(columns):
        raise ValueError(f"the rows and the columns of {name} must have the same names in the same order")


def check_listed_row_labels(rows: Sequence[object], name: str) -> None:
    """Raise ValueError if a list holds rows, such as pandas Series, with their labels in different orders."""
    if not any(hasattr(kind, "iloc") or hasattr(kind, "coords") for kind in set(map(type, rows))):
        return
    labelled = [axis.labels for axis in (axis_of(row, 0) for row in rows) if axis.labels is not None]
    if any(_is_reordering(labels, labelled[0]) for labels in labelled[1:]):
        raise ValueError(f"the rows of {name} have the same labels in different orders: align them")


class Axis(NamedTuple):
    """The labels along the rows or the columns of one input. Any field may be None."""

    labels: Any = None
    dimension: Hashable = None  # xarray's name for the axis
    coordinates: dict[Hashable, Any] | None = None  # xarray's along it, or a pandas index that has a name

    def conflicts_with(self, other: Axis) -> bool:
        if self.labels is not None and other.labels is not None:
            # pandas numbers what has no labels, and that says nothing of xarray's coordinates.
            is_mixed = (self.dimension is None) != (other.dimension is None)
            if is_mixed and _is_numbered((self if self.dimension is None else other).labels):
                return _is_reordering(self.labels, other.labels)
            return not are_same(self.labels, other.labels)
        mine, theirs = self.coordinates or {}, other.coordinates or {}
        if any(not are_same(mine[name], theirs[name]) for name in mine.keys() & theirs.keys()):
            return True
        return self._has_reordered(other.labels) or other._has_reordered(self.labels)

    def _has_reordered(self, labels: Any) -> bool:
        """Whether some coordinate, by whatever name, has these labels in another order."""
        if labels is None or "pandas" not in sys.modules or _is_numbered(labels):
            return False
        as_index = sys.modules["pandas"].Index  # so that dates of both libraries compare equal
        return any(_is_reordering(as_index(own), labels) for own in (self.coordinates or {}).values())


_UNLABELLED = Axis()


def axis_of(given: Any, position: int) -> Axis:
    """The rows (`position` 0) or the columns (1) of a pandas or xarray object. Others have no labels."""
    kind = type(given)
    if hasattr(kind, "dims") and hasattr(kind, "coords"):
        # A Dataset's own dimensions include those that only its coordinates have.
        dimensions = next(iter(given.data_vars.values())).dims if hasattr(kind, "data_vars") else given.dims
        return _xarray_axis(given, dimensions[position]) if position < len(dimensions) else _UNLABELLED
    if hasattr(kind, "iloc") and hasattr(kind, "axes") and not is_dask(given) and position < given.ndim:
        index = given.axes[position]
        return Axis(index, None, None if index.name is None else {index.name: index})
    return _UNLABELLED


def are_same(first: Any, second: Any) -> bool:
    """Whether two sequences have the same labels in the same order."""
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


def _is_reordering(first: Any, second: Any) -> bool:
    """Whether both have the same labels, but not in the same order. Either may be None."""
    if first is None or second is None or are_same(first, second):
        return False
    return Counter(first) == Counter(second)


def _is_numbered(labels: Any) -> bool:
    """Whether the labels are 0, 1, 2 and so on."""
    return labels is not None and are_same(labels, np.arange(len(labels)))


def _xarray_axis(given: Any, dimension: Hashable) -> Axis:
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
