"""Whatever a caller passes as data, as a Table that is read in place."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core.table import Array, Missing, Table
from .columns import check_real, column_of, factors_of, is_instance, table_of
from .labels import UNNAMED, Labels

_POLICIES = {policy.value: policy for policy in Missing}


def choose(option: str, given: Any, choices: dict[str, Any]) -> Any:
    if isinstance(given, str) and given in choices:
        return choices[given]
    raise ValueError(f"{option} must be one of {', '.join(map(repr, choices))}, not {given!r}")


def policy_of(missing: str) -> Missing:
    return choose("missing", missing, _POLICIES)


def is_dask(x: Any) -> bool:
    return hasattr(x, "__dask_graph__") and hasattr(x, "to_delayed")


def read(x: Any, weights: Any = None, frequencies: Any = None, name: str = "x") -> tuple[Table, Labels]:
    table, labels = (_from_array(x, name), UNNAMED) if type(x) is np.ndarray else _from_any(x, name)
    if weights is not None:
        table.weights = _per_row(weights, "weights", x, table.rows)
    if frequencies is not None:
        table.frequencies = _per_row(frequencies, "frequencies", x, table.rows)
    return table, labels


def read_square(c: Any, name: str) -> tuple[Array, Labels]:
    """A square matrix of variables by variables, as a new float64 array with NaN at any gaps."""
    table, labels = read(c, name=name)
    if table.rows != table.columns:
        raise ValueError(f"{name} must be square, not {table.rows} by {table.columns}")
    if labels.library == "pandas" and not (labels.are(c.index) or list(c.index) == list(range(table.rows))):
        raise ValueError(f"the rows and the columns of {name} must have the same names in the same order")
    return np.array(table.read(slice(None)), np.float64), labels


def check_shape(shape: tuple[int, ...], name: str = "x") -> None:
    if len(shape) != 2:
        raise ValueError(f"{name} must have two dimensions, rows and columns, not {len(shape)}")
    if not shape[1]:
        raise ValueError(f"{name} has no columns")


def _from_any(x: Any, name: str) -> tuple[Table, Labels]:
    if is_instance(x, "pandas", "DataFrame"):
        labels = Labels("pandas", x.columns)
        first, *others = list(x.dtypes) or [None]
        if isinstance(first, np.dtype) and first.kind in "biuf" and all(other == first for other in others):
            return Table.of(x.to_numpy()), labels
        return _from_columns([series for _, series in x.items()], x.shape, labels, name), labels
    if is_instance(x, "polars", "DataFrame"):
        labels = Labels("polars", x.columns)
        return _from_columns(x.get_columns(), x.shape, labels, name), labels
    if is_instance(x, "polars", "LazyFrame"):
        raise TypeError(f"{name} is a LazyFrame: collect() it first")
    if is_instance(x, "numpy.ma", "MaskedArray"):
        check_shape(x.shape, name)
        return _from_columns(list(np.ma.array(np.asarray(x), mask=x.mask).T), x.shape, UNNAMED, name), UNNAMED
    if isinstance(x, list | tuple) and any(is_instance(row, "numpy.ma", "MaskedArray") for row in x):
        return _from_any(np.ma.array(x), name)
    try:
        array = np.asarray(x)
    except ValueError as error:
        raise ValueError(f"the rows of {name} differ in length") from error
    if array.dtype.kind == "O" and not array.ndim:
        raise TypeError(f"{name} must be an array or a DataFrame, not {type(x).__name__}")
    if isinstance(x, list | tuple) and array.dtype.kind == "f" and np.any(np.abs(array) >= 2.0**53):
        array = np.array(x, object)  # a column of large integers keeps its digits beside one of floats
    return _from_array(array, name), UNNAMED


def _from_array(x: Array, name: str) -> Table:
    check_shape(x.shape, name)
    if x.dtype.kind == "O":
        return _from_columns(list(x.T), x.shape, UNNAMED, name)
    check_real(x.dtype, name)
    return Table.of(x)


def _from_columns(columns: list[Any], shape: tuple[int, ...], labels: Labels, name: str) -> Table:
    check_shape(shape, name)
    return table_of([column_of(column, labels.phrase([j])) for j, column in enumerate(columns)], shape[0])


def _per_row(values: Any, name: str, x: Any, rows: int) -> Array:
    vector = factors_of(values, name)
    if len(vector) != rows:
        raise ValueError(f"{name} must have one value for each of the {rows} rows, not {len(vector)}")
    both_indexed = is_instance(values, "pandas", "Series") and is_instance(x, "pandas", "DataFrame")
    if both_indexed and not values.index.equals(x.index):
        raise ValueError(
            f"{name} and x have different indexes: align them, or pass an array to go by position"
        )
    return vector
