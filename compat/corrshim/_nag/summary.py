"""From data to the means, deviations and coefficients that NAG's routines return."""

import numpy as np

from .._abi.arguments import Array
from .._core.conditions import Condition, SparsePair
from .._core.moments import Moments, Products, products_about_zero
from .._core.moments.panels import Panel, panels
from .._core.table import Missing, Table, rows_with
from .missing import Sentinels


class NoSuchVariable(Exception):
    """An element of the list of variables is below 1 or above their number."""


class NoCases(Condition):
    _sentence = "No case is left once those with missing values are dropped{}."


class OneCase(Condition):
    _sentence = "Only one case is left once those with missing values are dropped{}."


def listed(name: str, numbers: Array, limit_name: str, limit: int) -> Array:
    """A list of variables that counts from 1, as indices."""
    if (outside := (numbers < 1) | (numbers > limit)).any():
        i = int(outside.argmax())
        raise NoSuchVariable(
            f"On entry, {name}({i + 1}) = {numbers[i]} and {limit_name} = {limit}.\n"
            f"Constraint: 1 <= {name}(i) <= {limit_name}."
        )
    return numbers.astype(np.intp) - 1


def coefficients(products: Products, table: Table) -> Array:
    """0 where either sum of squares is 0, unless the other variable is not finite."""
    r = products.correlation(table)
    squares = products.sums.squares.fraction
    if (flat := squares == 0).any():
        r[(flat | flat.T) & np.isfinite(squares + squares.T)] = 0.0
    return r


def summarize(
    x: Array,
    outputs: tuple[Array, Array, Array, Array],
    *,
    about_zero: bool = False,
    kvar: Array | None = None,
    codes: tuple[Array, Array] | None = None,
    any_column: bool = False,
    ncases: Array | None = None,
    cnt: Array | None = None,
) -> None:
    """Fill XBAR, STD, SSP and R. With MISS and XMISS as `codes`, deletion is pairwise if `cnt` is given."""
    columns = slice(None) if kvar is None else listed("KVAR", kvar, "M", x.shape[1])
    if codes is None or not codes[0].any():
        table, missing = Table.of_columns(x, columns), Missing.PROPAGATE
    else:
        sentinels = Sentinels.of(*codes)
        table = _complete_cases(x, columns, sentinels) if any_column else sentinels.table(x, columns)
        missing = Missing.LISTWISE if cnt is None else Missing.PAIRWISE
    if cnt is None:
        moments = Moments.of(table, missing)
        fewest = int(moments.count)
        if fewest >= 2:
            for output, result in zip(outputs, _results(table, moments, about_zero), strict=True):
                output[...] = result
    else:
        fewest = min(
            _store_pairwise(panel, missing, about_zero, outputs, cnt) for panel in panels(table, missing)
        )
    if ncases is not None:
        ncases[...] = fewest
    if fewest < 2 and cnt is not None:
        raise SparsePair(np.unique(np.arange(x.shape[1])[columns][(cnt < 2).any(axis=0)]))
    if fewest < 2:
        raise OneCase if fewest else NoCases


def _results(table: Table, moments: Moments, about_zero: bool) -> tuple[Array, Array, Array, Array]:
    products = products_about_zero(table, moments.missing) if about_zero else moments
    return moments.mean(), moments.deviation(), products.scatter().T, coefficients(products, table).T


def _store_pairwise(
    panel: Panel, missing: Missing, about_zero: bool, outputs: tuple[Array, ...], cnt: Array
) -> int:
    """What rests on fewer than two cases is 0. Returns the fewest cases that a pair has."""
    moments = Moments.of(panel.table, missing)
    count = moments.count
    fewest = int(np.min(count))
    for output, result in zip(outputs, _results(panel.table, moments, about_zero), strict=True):
        if fewest < 2:
            result[(count if result.ndim == 2 else count.diagonal()) < 2] = 0.0
        panel.store(output, result)
    panel.store(cnt, count)
    return fewest


def _complete_cases(x: Array, columns: Array | slice, sentinels: Sentinels) -> Table:
    """These columns, with a gap in every row that has one in any column of `x`."""
    table = sentinels.table(x, columns)

    def read(rows: slice) -> Array:
        values = table.read(rows)
        values[rows_with(sentinels.gaps(x[rows])), 0] = np.nan
        return values

    return Table(table.rows, table.columns, read)
