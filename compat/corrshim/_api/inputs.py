"""Whatever a caller passes as data, as a Table that is read in place."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._containers import is_dask
from .._core.table import Array, Missing, Table
from .axes import Axis, axis_of, check_listed_rows, check_rows, check_square
from .columns import column_from, column_of, factors_of, is_plain, read_cells, table_of
from .digits import Need
from .labels import UNNAMED, Labels
from .rounding import check_sizes
from .series import Stored, check_polars, check_real, is_instance

_POLICIES = {policy.value: policy for policy in Missing}
_UNLABELLED = type(None), np.ndarray


def choose(option: str, given: Any, choices: dict[str, Any]) -> Any:
    if isinstance(given, str) and given in choices:
        return choices[given]
    raise ValueError(f"{option} must be one of {', '.join(map(repr, choices))}, not {given!r}")


def policy_of(missing: str) -> Missing:
    return choose("missing", missing, _POLICIES)


def read(
    x: Any, weights: Any = None, frequencies: Any = None, name: str = "x", need: Need = Need.VALUES
) -> tuple[Table, Labels]:
    """Unless the caller will `need` the values themselves, a column may come in another origin or unit."""
    if is_plain(x, 2) and x.shape[1]:
        table, labels = Table.of(x), UNNAMED
    elif is_dask(x):
        table, labels = read(x.compute(), weights, frequencies, name, need)
        return table, labels.for_an_array()
    else:
        table, labels = _from_any(x, name, need)
    if weights is not None:
        weights = computed(weights)
        table.weights = _per_row(weights, "weights", table.rows)
    if frequencies is not None:
        frequencies = computed(frequencies)
        table.frequencies = _per_row(frequencies, "frequencies", table.rows)
    if type(weights) not in _UNLABELLED or type(frequencies) not in _UNLABELLED:
        check_rows(x, weights, frequencies)
    return table, labels


def read_square(c: Any, name: str) -> tuple[Array, Labels]:
    """A square matrix of variables by variables, as a new float64 array with NaN at any gaps."""
    if is_dask(c):
        matrix, labels = read_square(c.compute(), name)
        return matrix, labels.for_an_array()
    table, labels = read(c, name=name)
    if table.rows != table.columns:
        raise ValueError(f"{name} must be square, not {table.rows} by {table.columns}")
    rows = axis_of(c, 0)
    check_square(rows, Axis(labels.known), name)
    if labels.known is None and rows.labels is not None:
        labels = labels._replace(tags=rows.labels)
    matrix = np.array(table.read(slice(None)), np.float64)
    if table.losses is not None:
        check_sizes(np.where(matrix.diagonal(), matrix.diagonal(), abs(matrix).max()), table.losses, name)
    return matrix, labels


def computed(given: Any) -> Any:
    return given.compute() if is_dask(given) else given


def check_shape(shape: tuple[int, ...], name: str = "x") -> None:
    if len(shape) != 2:
        raise ValueError(f"{name} must have two dimensions, rows and columns, not {len(shape)}")
    if not shape[1]:
        raise ValueError(f"{name} has no columns")


def named_columns(x: Any) -> tuple[list[Any], list[Any]] | None:
    """The names and the columns of a table in which each column has a type, and gaps, of its own."""
    kind = type(x)
    if is_instance(x, "pandas", "DataFrame"):
        return list(x.columns), [series for _, series in x.items()]
    if is_instance(x, "pyarrow", "Table", "RecordBatch"):
        return x.schema.names, x.columns
    if hasattr(kind, "data_vars"):  # xarray's Dataset
        if len({variable.dims for variable in x.data_vars.values()}) > 1:
            raise ValueError("the variables of a Dataset must all lie along the same one dimension")
        names = list(x.data_vars)
    elif fields := getattr(getattr(x, "dtype", None), "names", None):  # records, and astropy's Table
        return list(fields), [_field_of(x, name) for name in fields]
    elif all(hasattr(kind, name) for name in ("columns", "shape", "__array__", "__getitem__")):
        names = list(x.columns)
        if not all(isinstance(name, str) for name in names) or len(set(names)) < len(names):
            return None
    else:
        return None
    return names, [x[name] for name in names]


def _field_of(records: Any, name: str) -> Any:
    """A FITS table declares the integer that marks a gap in a column, but does not mask it."""
    values = records[name]
    declared = records.columns[name] if hasattr(type(records), "columns") else None
    if not isinstance(null := getattr(declared, "null", None), int):
        return values
    scale, zero = getattr(declared, "bscale", None) or 1, getattr(declared, "bzero", None) or 0
    return np.ma.array(np.asarray(values), mask=values == null * scale + zero)


def _from_any(x: Any, name: str, need: Need) -> tuple[Table, Labels]:
    if is_instance(x, "pandas", "DataFrame"):
        labels = Labels("pandas", x.columns)
        first, *others = list(x.dtypes) or [None]
        if isinstance(first, np.dtype) and first.kind in "biuf" and all(other == first for other in others):
            return _from_array(x.to_numpy(), None, name, need), labels
        return _from_columns([series for _, series in x.items()], labels, name, need), labels
    if is_instance(x, "polars", "DataFrame"):
        check_polars()
        labels = Labels("polars", x.columns)
        return _from_columns(x.get_columns(), labels, name, need), labels
    if is_instance(x, "polars", "LazyFrame"):
        raise TypeError(f"{name} is a LazyFrame: collect() it first")
    if named := named_columns(x):
        names, columns = named
        return _from_columns(columns, Labels(names=names), name, need), Labels(tags=names)
    values, mask = read_cells(x, name)
    if values.dtype.kind == "O" and not values.ndim:
        raise TypeError(f"{name} must be an array or a DataFrame, not {type(x).__name__}")
    table = _from_array(values, mask, name, need)
    if isinstance(x, list | tuple):
        check_listed_rows(x, name)
        return table, Labels(tags=axis_of(x[0], 0).labels)
    dimensions = tuple(x.dims) if hasattr(type(x), "coords") and hasattr(type(x), "dims") else None
    return table, Labels(tags=axis_of(x, 1).labels, dimensions=dimensions)


def _from_array(x: Array, mask: Array | None, name: str, need: Need) -> Table:
    check_shape(x.shape, name)
    if x.dtype.kind != "O":
        check_real(x.dtype, name)
        if mask is None and x.itemsize <= 8:
            return Table.of(x)
    stored = (Stored(column, None if mask is None else mask[:, j]) for j, column in enumerate(x.T))
    return table_of([column_from(own, UNNAMED.phrase([j]), need) for j, own in enumerate(stored)], len(x))


def _from_columns(given: list[Any], labels: Labels, name: str, need: Need) -> Table:
    check_shape((0, len(given)), name)
    columns = [column_of(column, labels.phrase([j]), need) for j, column in enumerate(given)]
    return table_of(columns, len(columns[0].values))


def _per_row(values: Any, name: str, rows: int) -> Array:
    vector = factors_of(values, name)
    if len(vector) != rows:
        raise ValueError(f"{name} must have one value for each of the {rows} rows, not {len(vector)}")
    return vector
