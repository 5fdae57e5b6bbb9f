"""Reading the x and y of `corr`, `cov` and `corr_test`, and giving a result the shape that goes with them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from .._containers import is_instance
from .._core.table import Array, Table
from .columns import is_plain_array, read_cells, read_column, table_of
from .digits import Need
from .inputs import named_columns, read_table, set_factors
from .labels import UNNAMED, Labels, check_row_labels


class Side(NamedTuple):
    """What is known of x, or of y, besides its values."""

    size: int  # the number of columns
    labels: Labels
    is_vector: bool = False

    def describe(self, columns: Sequence[int], name: str) -> str:
        return name if self.is_vector else f"{self.labels.describe(columns)} of {name}"

    def merge(self, other: Side) -> Side:
        """That of two pieces of one table. Raises ValueError if their columns differ."""
        if other.size != self.size:
            raise ValueError(f"one block of rows has {self.size} columns, and another {other.size}")
        return self._replace(labels=self.labels.merge(other.labels))


class Layout(NamedTuple):
    """The rows and the columns of a result. Where columns have numbers, those of y count on from x's."""

    x: Side
    y: Side | None = None  # None for x against itself

    @property
    def shape(self) -> tuple[int, int]:
        return self.x.size, (self.y or self.x).size

    @property
    def library(self) -> str | None:
        """The kind of frame that the result goes back in. That of a mere vector does not count."""
        libraries = [side.labels.library for side in self if side and not side.is_vector]
        return next((library for library in ("pandas", "polars") if library in libraries), None)

    def wrap(self, values: Array) -> Any:
        """A result of this `shape` as the caller gets it: a number, a vector or a matrix, with names."""
        x, y = self
        if y is None:
            return x.labels.wrap_matrix(values)
        if x.is_vector and y.is_vector:
            return values.item()
        if x.is_vector or y.is_vector:
            vector, table = (x, y) if x.is_vector else (y, x)
            result = table.labels.wrap_vector(values.ravel())
            if table.labels.library == "pandas" and vector.labels.names is not None:
                result.name = vector.labels.names[0]
            return result
        if self.library == "pandas":
            import pandas

            return pandas.DataFrame(values, index=x.labels.shown, columns=y.labels.shown, copy=False)
        if self.library == "polars":
            names = range(y.size) if y.labels.shown is None else y.labels.shown
            return Labels("polars", list(map(str, names))).wrap_matrix(values)
        return values

    def describe(self, columns: Sequence[int] | Array) -> str:
        """For a message: "column 2" without y, and otherwise "column 'a' of x and columns 0, 1 of y"."""
        if self.y is None:
            return self.x.labels.describe(columns)
        parts = zip((self.x, self.y), self._apart(columns), "xy", strict=True)
        return " and ".join(side.describe(own, name) for side, own, name in parts if own)

    def names_of(self, columns: Iterable[int]) -> tuple[Hashable, ...]:
        of_x, of_y = self._apart(columns)
        return self.x.labels.names_of(of_x) + (self.y or self.x).labels.names_of(of_y)

    def _apart(self, columns: Iterable[int]) -> tuple[list[int], list[int]]:
        ordered, p = sorted(columns), self.x.size
        return [j for j in ordered if j < p], [j - p for j in ordered if j >= p]


class Operands(NamedTuple):
    """The data of a call. The weights and frequencies are those of the table x."""

    x: Table
    y: Table | None
    layout: Layout


def read_operands(
    x: object,
    y: object,
    need: Need,
    weights: object = None,
    frequencies: object = None,
    kind: str = "weights",
) -> Operands:
    """Read x, and y unless it is None. With a y, either may be a vector. `kind` is the weights' name."""
    if y is None:
        table, labels = read_table(x, need=need)
        other = None
        layout = _unnamed(table.columns) if labels is UNNAMED else Layout(Side(table.columns, labels))
    else:
        (table, x_side), (other, y_side) = read_side(x, "x", need), read_side(y, "y", need)
        if table.rows != other.rows:
            raise unequal_rows({"x": table.rows, "y": other.rows})
        check_row_labels(x, "x", y=y)
        layout = Layout(x_side, y_side)
    if weights is not None or frequencies is not None:
        set_factors(table, {"x": x, "y": y}, weights, frequencies, kind)
    return Operands(table, other, layout)


@lru_cache(maxsize=64)
def _unnamed(columns: int) -> Layout:
    """Making one would show in the time of a small call."""
    return Layout(Side(columns, UNNAMED))


def read_side(given: Any, name: str, need: Need = Need.VALUES) -> tuple[Table, Side]:
    """A table (n, m), or a vector (n,) as a table of one column."""
    if not is_vector(given, name):
        table, labels = read_table(given, name=name, need=need)
        return table, Side(table.columns, labels)
    if is_plain_array(given, 1):
        return Table.of(given[:, None]), Side(1, UNNAMED, is_vector=True)
    column, own_name = read_column(given, name, need), getattr(given, "name", None)
    has_name = own_name is not None and not (isinstance(own_name, str) and not own_name)
    labels = Labels(names=[own_name]) if has_name else UNNAMED
    return table_of([column], len(column.values)), Side(1, labels, is_vector=True)


def is_vector(given: Any, name: str) -> bool:
    """Whether it is one column of values, and not a table."""
    if isinstance(given, list | tuple):
        return not given or not read_cells(given[:1], name).values.ndim > 1
    if hasattr(type(given), "columns") and not hasattr(given, "dtype"):  # any frame
        return False
    if named_columns(given):
        return False
    if is_instance(given, "pyarrow", "Array", "ChunkedArray"):
        return True
    return len(given.shape if hasattr(given, "shape") else read_cells(given, name).values.shape) == 1


def unequal_rows(rows: dict[str, int]) -> ValueError:
    return ValueError(
        f"x and y must have the same number of rows, but x has {rows['x']} and y has {rows['y']}"
    )


def check_not_text(y: object, advice: str = "") -> None:
    if isinstance(y, str):
        raise TypeError(f"y must be a vector or a table of numbers, not the text {y!r}{advice}")
