"""Calls to the C kernels of capi/kernels. Each gives None, or False, if it declines or is absent.

The caller then does the work with NumPy, which is the definition. "Packed" is as in the module `packed`.
"""

from __future__ import annotations

import os
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from .._places import kernels_file
from . import threads
from .summation import tree_sum
from .table import Array, Table

_TYPES = np.dtype(np.float64), np.dtype(np.float32)
# A table that is not one array of those types is read in copies of this size.
_CELLS_AT_ONCE, _LEAST_ROWS_AT_ONCE = 2**16, 4096
# Weights or frequencies of another type are copied whole, up to this many.
_MOST_FACTORS_COPIED = 2**18
# A table of so few rows has one thread, and asking for their number would show in its time.
FEW_ROWS = 1024


class Library(NamedTuple):
    ffi: Any
    lib: Any


@cache
def library() -> Library | None:
    """The loaded kernels. None under CORRSHIM_REFERENCE, and in an install that had no compiler."""
    if os.environ.get("CORRSHIM_REFERENCE", "") not in ("", "0"):
        return None
    try:
        ffi = import_module("._kernel_interface", __package__).ffi
        lib = ffi.dlopen(str(kernels_file()))
        # A program that was running during an upgrade still holds the earlier library under that name.
        return Library(ffi, lib) if lib.corrshim_interface() == lib.INTERFACE_CHECKSUM else None
    except (ImportError, OSError):
        return None


def variant() -> str | None:
    """The name of the vector instructions that the kernels use here, such as "avx2"."""
    kernels = library()
    return kernels.ffi.string(kernels.lib.corrshim_variant()).decode() if kernels else None


def pearson(table: Table) -> Array | None:
    """The correlations (m, m) of a table without gaps: `moments` and the division in one call.

    Only a short table gains by that, so a long one is declined.
    """
    if table.rows > FEW_ROWS or not ((kernels := library()) and (c_table := _c_table(kernels, table))):
        return None
    r = np.empty((table.columns, table.columns))
    done = kernels.lib.corrshim_pearson(c_table.pointer, kernels.ffi.from_buffer("double[]", r))
    return r if done else None


def moments(table: Table, centred: bool) -> tuple[list[float], Array, Array, Array] | None:
    """`moments.scatter.shifted_scatter` and the counts of rows, for a table without gaps.

    Returns four counts, the shifts (m, 1), the means less the shifts (m, 1), and the scatter matrix (m, m).
    The counts are the rows of positive weight, the sum of the frequencies, and that of the weights twice:
    as given, and as the squares of their roots.
    """
    if not ((kernels := library()) and (c_table := _c_table(kernels, table))):
        return None
    m = table.columns
    out = np.empty(4 + (2 + m) * m)
    if not kernels.lib.corrshim_moments(c_table.pointer, centred, kernels.ffi.from_buffer("double[]", out)):
        return None
    rows = out[4:].reshape(-1, m)
    return out[:4].tolist(), rows[0, :, None], rows[1, :, None], rows[2:]


def line(points: Table, constant: bool) -> Array | None:
    """`line.fit_line` for a table (n, 2) of x and y. Returns the 20 numbers of a `Line`, in their order."""
    if not ((kernels := library()) and (c_table := _c_table(kernels, points))):
        return None
    result = np.empty(20)
    return result if kernels.lib.corrshim_line(c_table.pointer, constant, _c_array(kernels, result)) else None


def correlate_packed(r: Array, m: int) -> bool:
    """`packed.correlate_packed`, in place. Returns whether it was done."""
    kernels = library()
    return bool(
        kernels and r.dtype in _TYPES and kernels.lib.corrshim_correlate_packed(m, _c_array(kernels, r))
    )


def absorb(
    weight: float,
    mean: Array,
    sums: Array,
    added: float,
    added_mean: Array,
    added_sums: Array | None,
    centred: bool,
) -> bool:
    """`packed.absorb`, in place. Returns whether it was done."""
    kernels, arrays = library(), (mean, sums, added_mean, added_sums)
    if (
        not kernels
        or mean.dtype not in _TYPES
        or any(a is not None and a.dtype != mean.dtype for a in arrays)
    ):
        return False
    pointers = [_c_array(kernels, array) for array in arrays]
    return bool(kernels.lib.corrshim_absorb(weight, *pointers[:2], added, *pointers[2:], centred))


def normal(function: str, values: Array | float) -> Array | None:
    """`normal.cdf` or `normal.quantile`, as `function` says. The result has the shape of `values`."""
    if not (kernels := library()):
        return None
    result = np.array(values, np.float64, order="C")
    kernel = getattr(kernels.lib, f"corrshim_normal_{function}")
    return result if kernel(result.size, kernels.ffi.from_buffer("double[]", result)) else None


def take_logarithms(values: Array) -> bool:
    """`np.log` of a contiguous vector of doubles, in place. Returns whether it was done."""
    kernels = library()
    return bool(
        kernels and kernels.lib.corrshim_log(len(values), kernels.ffi.from_buffer("double[]", values))
    )


def count_finished(address: int, change: int) -> None:
    """Tell the gates that the COV at this address now holds a finished analysis (1), or no longer (-1)."""
    if kernels := library():
        kernels.lib.corrshim_count_finished(address, change)


def most_columns_with_gaps(table: Table) -> int:
    """How many of this table's columns the three kernels below take at once; 0 if they would decline it."""
    kernels = library()
    return 0 if not kernels or table.weighted or table.read_low else kernels.lib.MOST_COLUMNS


def shared_rows(table: Table) -> tuple[Array, int] | None:
    """The number of rows that each pair of columns shares, packed, and the number of rows with a gap."""
    m = table.columns
    sums = _sums_with_gaps("corrshim_shared_rows", table, 1 + m * (m + 1) // 2)
    return None if sums is None else (sums[1:], int(sums[0]))


def sums_of_all_pairs(table: Table, shift: Array) -> tuple[Array, Array, Array] | None:
    """For d = x - shift, with shift (m): Σd (m, m), Σd² (m, m), and the sums of products, packed.

    [j, k] is the sum for column j, over the rows that it shares with column k.
    """
    if not (kernels := library()):
        return None
    m = table.columns
    cells = 2 * m * -(-m // kernels.lib.PANEL) * kernels.lib.PANEL
    sums = _sums_with_gaps("corrshim_sums_of_all_pairs", table, cells + m * (m + 1) // 2, shift)
    if sums is None:
        return None
    linear, squares = sums[:cells].reshape(2, m, -1)[:, :, :m].transpose(0, 2, 1).copy()
    return linear, squares, sums[cells:]


def sums_of_chosen_pairs(table: Table, members: Array, shift: Array) -> tuple[Array, Array, Array] | None:
    """Σd (2p), Σd² (2p) and the sums of products (p), for p pairs of columns with shifts of their own.

    `members` (2p) has the number of each pair's first column, and then of each second. So has `shift`.
    """
    pairs = len(members) // 2
    sums = _sums_with_gaps("corrshim_sums_of_chosen_pairs", table, 5 * pairs, pairs, members, shift)
    return None if sums is None else (sums[: 2 * pairs], sums[2 * pairs : 4 * pairs], sums[4 * pairs :])


def kendall_counts(ranks: Array, order: Array) -> Array | None:
    """The three counts (3, m) of `rank.kendall._counts`, for the first variable with each of the m.

    `ranks` (m, n) has dense ranks from 0, and is negative at a gap. `order` (n) sorts the first variable.
    """
    if not (kernels := library()):
        return None
    columns, rows = ranks.shape
    counts, pointer = np.empty((columns, 3), np.int64), kernels.ffi.from_buffer
    inputs = pointer("int32_t[]", ranks), pointer("int32_t[]", order)
    done = kernels.lib.corrshim_kendall(rows, columns, *inputs, pointer("int64_t[]", counts))
    return counts.T if done else None


def _sums_with_gaps(name: str, table: Table, count: int, *arguments: Any) -> Array | None:
    """Call the named kernel for a vector of `count` sums, on the whole table or on copies of its parts."""
    if not (kernels := library()) or table.columns > most_columns_with_gaps(table):
        return None

    def pointer(array: Array) -> Any:
        return kernels.ffi.from_buffer(f"{'double' if array.dtype.kind == 'f' else 'int64_t'}[]", array)

    given = [pointer(np.ascontiguousarray(a)) if isinstance(a, np.ndarray) else a for a in arguments]

    def of_rows(rows: Table) -> list[Array]:
        c_table, sums = _c_table(kernels, rows), np.empty(count)
        if not (c_table and getattr(kernels.lib, name)(c_table.pointer, *given, pointer(sums))):
            raise _Declined
        return [sums]

    pieces = [table] if _is_in_place(table) else map(table.rows_in, table.slices(_rows_at_once(table)))
    try:
        return tree_sum(map(of_rows, pieces))[0]
    except _Declined:
        return None


class _Declined(Exception):
    pass


class _CTable(NamedTuple):
    pointer: Any  # to a `struct table`
    arrays: Any  # what it points to, kept alive


def _is_in_place(table: Table) -> bool:
    return table.array is not None and table.array.dtype in _TYPES


def _rows_at_once(table: Table) -> int:
    return max(_CELLS_AT_ONCE // table.columns, _LEAST_ROWS_AT_ONCE)


def _c_table(kernels: Library, table: Table) -> _CTable | None:
    """The table as a kernel takes it, unless that needs a large copy or would lose digits."""
    if table.read_low or not table.rows or table.columns > kernels.lib.MOST_COLUMNS:
        return None
    factors = table.frequencies, table.weights
    if table.rows > _MOST_FACTORS_COPIED and any(f is not None and f.dtype not in _TYPES for f in factors):
        return None
    x: Any = table.array
    chosen = table.chosen
    if not _is_in_place(table):
        if table.rows > _rows_at_once(table):
            return None
        with np.errstate(all="ignore"):
            x, chosen = _as_floats(table.read(slice(0, table.rows))), None
    frequencies, weights = map(_as_floats, factors)
    ffi = kernels.ffi
    pointer = ffi.new(
        "struct table *",
        (
            (_address(ffi, x), x.itemsize, table.rows, table.columns, *x.strides),
            _fields(ffi, frequencies),
            _fields(ffi, weights),
            ffi.NULL if chosen is None else ffi.from_buffer("int32_t[]", chosen),
            1 if table.rows <= FEW_ROWS else threads.count(),
        ),
    )
    return _CTable(pointer, (x, frequencies, weights, chosen))


def _as_floats(array: Array | None) -> Any:
    if array is None or array.dtype in _TYPES:
        return array
    with np.errstate(all="ignore"):
        return array.astype(np.float64)


def _c_array(kernels: Library, vector: Array | None) -> Any:
    return kernels.ffi.new("struct array *", _fields(kernels.ffi, vector))


def _fields(ffi: Any, vector: Array | None) -> tuple[Any, ...]:
    return () if vector is None else (_address(ffi, vector), vector.itemsize, len(vector), 1, *vector.strides)


def _address(ffi: Any, array: Array) -> Any:
    flags = array.flags
    if flags.forc:
        return ffi.from_buffer(array if flags.c_contiguous else array.T)
    return ffi.cast("char *", array.__array_interface__["data"][0])
