"""Reading a caller's arguments: a table of data, a square matrix, and the options."""

from __future__ import annotations

import math
import numbers
from collections.abc import Collection
from typing import Any

import numpy as np

from .._containers import is_dask, is_instance
from .._core.table import Array, Missing, Table
from .columns import (
    RawColumn,
    check_polars_version,
    check_real,
    convert_column,
    is_plain_array,
    read_cells,
    read_column,
    read_factors,
    table_of,
)
from .digits import Need, check_no_underflow
from .labels import (
    UNNAMED,
    Axis,
    Labels,
    axis_of,
    check_factor_labels,
    check_listed_row_labels,
    check_square_labels,
)

_POLICIES = {policy.value: policy for policy in Missing}
_NEVER_LABELLED = type(None), np.ndarray


def read_table(x: Any, *, name: str = "x", need: Need = Need.VALUES) -> tuple[Table, Labels]:
    """Return x (n, m) as a Table that is read in place, with the labels of its columns.

    `name` is the argument's name in errors. Unless the caller will `need` the values themselves, a column
    may come in another origin or unit. A Dask collection is computed whole.
    """
    if is_plain_array(x, 2) and x.shape[1]:
        return Table.of(x), UNNAMED
    if is_dask(x):
        table, labels = read_table(x.compute(), name=name, need=need)
        return table, labels.without_frame()
    return _read_container(x, name, need)


def set_factors(
    table: Table, sources: dict[str, object], weights: object, frequencies: object, kind: str
) -> None:
    """Give a table its weights and frequencies, if their labels are those of its `sources`' rows.

    `kind` is the name of the weights in errors.
    """
    weights, frequencies = computed(weights), computed(frequencies)
    if weights is not None:
        table.weights = _read_row_factors(weights, kind, table.rows)
    if frequencies is not None:
        table.frequencies = _read_row_factors(frequencies, "frequencies", table.rows)
    if type(weights) not in _NEVER_LABELLED or type(frequencies) not in _NEVER_LABELLED:
        check_factor_labels(sources, {kind: weights, "frequencies": frequencies})


def chosen_weights(weights: object, aweights: object) -> tuple[object, str]:
    """Whichever of the two was given, and its name."""
    if aweights is None:
        return weights, "weights"
    if weights is not None:
        raise ValueError("weights and aweights exclude each other: pass one, or their product as aweights")
    return aweights, "aweights"


def read_square(c: Any, name: str) -> tuple[Array, Labels]:
    """Return a matrix of variables by variables (m, m) as a new float64 array, with NaN at any gaps."""
    if is_dask(c):
        matrix, labels = read_square(c.compute(), name)
        return matrix, labels.without_frame()
    table, labels = read_table(c, name=name)
    if table.rows != table.columns:
        raise ValueError(f"{name} must be square, not {table.rows} by {table.columns}")
    rows = axis_of(c, 0)
    check_square_labels(rows, Axis(labels.original), name)
    if labels.original is None and rows.labels is not None:
        labels = labels._replace(hidden_names=rows.labels)
    matrix = np.array(table.read(slice(None)), np.float64)
    if table.losses is not None:
        sizes = np.where(matrix.diagonal(), matrix.diagonal(), abs(matrix).max())
        check_no_underflow(sizes, table.losses, name)
    return matrix, labels


def read_missing(missing: str) -> Missing:
    check_option("missing", missing, _POLICIES)
    return _POLICIES[missing]


def check_option(name: str, given: object, choices: Collection[str]) -> None:
    if not (isinstance(given, str) and given in choices):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {given!r}")


def check_ddof(ddof: object) -> None:
    if not isinstance(ddof, numbers.Real):
        raise TypeError(f"ddof must be a number, not {type(ddof).__name__}")
    if not math.isfinite(ddof):
        raise ValueError(f"ddof must be finite, not {ddof}")


def check_min_periods(min_periods: object) -> None:
    if min_periods is None:
        return
    if not isinstance(min_periods, numbers.Integral) or isinstance(min_periods, bool):
        raise TypeError(f"min_periods must be a whole number or None, not {type(min_periods).__name__}")
    if int(min_periods) < 0:
        raise ValueError(f"min_periods must not be negative, but is {min_periods}")


def check_shape(shape: tuple[int, ...], name: str = "x") -> None:
    if len(shape) != 2:
        advice = "; corr and cov take one vector only beside another argument, y" * (name == "x")
        raise ValueError(
            f"{name} must have two dimensions, rows and columns, not {len(shape)}{advice * (len(shape) == 1)}"
        )
    if not shape[1]:
        raise ValueError(f"{name} has no columns")


def check_length(name: str, length: int, wanted: int, of: str = "rows") -> None:
    if length != wanted:
        raise ValueError(f"{name} must have one value for each of the {wanted} {of}, not {length}")


def computed(given: Any) -> Any:
    """The value of a Dask collection. Anything else comes back as it is."""
    return given.compute() if is_dask(given) else given


def named_columns(x: Any) -> tuple[list[Any], list[Any]] | None:
    """The names and the columns of x, if each column has a type and gaps of its own. Otherwise None."""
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
    elif all(hasattr(kind, name) for name in ("columns", "shape", "__array__", "__getitem__")):  # any frame
        names = list(x.columns)
        if not all(isinstance(name, str) for name in names) or len(set(names)) < len(names):
            return None
    else:
        return None
    return names, [x[name] for name in names]


def _read_container(x: Any, name: str, need: Need) -> tuple[Table, Labels]:
    """`read_table` for all but a plain array: frames, other tables of named columns, then array-likes."""
    if is_instance(x, "pandas", "DataFrame"):
        labels = Labels("pandas", x.columns)
        first, *others = list(x.dtypes) or [None]
        if isinstance(first, np.dtype) and first.kind in "biuf" and all(other == first for other in others):
            return _from_array(x.to_numpy(), None, name, need), labels
        return _from_columns([series for _, series in x.items()], labels, name, need), labels
    if is_instance(x, "polars", "DataFrame"):
        check_polars_version()
        labels = Labels("polars", x.columns)
        return _from_columns(x.get_columns(), labels, name, need), labels
    if is_instance(x, "polars", "LazyFrame"):
        raise TypeError(f"{name} is a LazyFrame: collect() it first")
    if named := named_columns(x):
        names, columns = named
        return _from_columns(columns, Labels(names=names), name, need), Labels(hidden_names=names)
    values, mask = read_cells(x, name)
    if values.dtype.kind == "O" and not values.ndim:
        raise TypeError(f"{name} must be an array or a DataFrame, not {type(x).__name__}")
    table = _from_array(values, mask, name, need)
    if isinstance(x, list | tuple):
        check_listed_row_labels(x, name)
        return table, Labels(hidden_names=axis_of(x[0], 0).labels)
    dimensions = tuple(x.dims) if hasattr(type(x), "coords") and hasattr(type(x), "dims") else None
    return table, Labels(hidden_names=axis_of(x, 1).labels, dimensions=dimensions)


def _from_array(x: Array, mask: Array | None, name: str, need: Need) -> Table:
    check_shape(x.shape, name)
    if x.dtype.kind != "O":
        check_real(x.dtype, name)
        if mask is None and x.itemsize <= 8:
            return Table.of(x)
    raw = (RawColumn(column, None if mask is None else mask[:, j]) for j, column in enumerate(x.T))
    return table_of(
        [convert_column(column, _column_name(UNNAMED, j, name), need) for j, column in enumerate(raw)], len(x)
    )


def _from_columns(given: list[Any], labels: Labels, name: str, need: Need) -> Table:
    check_shape((0, len(given)), name)
    columns = [read_column(column, _column_name(labels, j, name), need) for j, column in enumerate(given)]
    return table_of(columns, len(columns[0].values))


def _column_name(labels: Labels, j: int, table: str) -> str:
    return labels.describe([j]) + " of y" * (table == "y")


def _field_of(records: Any, name: str) -> Any:
    """One field of some records. A FITS table declares the integer that marks a gap, but has no mask."""
    values = records[name]
    declared = records.columns[name] if hasattr(type(records), "columns") else None
    if not isinstance(null := getattr(declared, "null", None), int):
        return values
    scale, zero = getattr(declared, "bscale", None) or 1, getattr(declared, "bzero", None) or 0
    return np.ma.array(np.asarray(values), mask=values == null * scale + zero)


def _read_row_factors(values: object, name: str, rows: int) -> Array:
    factors = read_factors(values, name)
    check_length(name, len(factors), rows)
    return factors
