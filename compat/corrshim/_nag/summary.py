"""From data to the means, deviations and coefficients that NAG's routines return."""

import numpy as np

from .._abi.arguments import Array
from .._core.conditions import Condition, SparsePair
from .._core.moments import Moments, Products, products_about_zero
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


def columns_of(x: Array, columns: Array | slice, weights: Array | None = None) -> Table:
    return Table(len(x), x[0, columns].size, lambda rows: x[rows][:, columns], weights)


def coefficients(products: Products) -> Array:
    """0 where either sum of squares is 0, unless the other variable is not finite."""
    r = products.correlation()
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
        table, missing = columns_of(x, columns), Missing.PROPAGATE
    else:
        sentinels = Sentinels.of(*codes)
        table = _complete_cases(x, columns, sentinels) if any_column else sentinels.table(x, columns)
        missing = Missing.LISTWISE if cnt is None else Missing.PAIRWISE
    moments = Moments.of(table, missing)
    count = moments.count
    fewest = int(count.min() if missing is Missing.PAIRWISE else count)
    if fewest >= 2 or cnt is not None:
        products = products_about_zero(table, missing) if about_zero else moments
        results = moments.mean(), moments.deviation(), products.scatter().T, coefficients(products).T
        for output, result in zip(outputs, results, strict=True):
            if fewest < 2:
                result[(count if result.ndim == 2 else count.diagonal()) < 2] = 0.0
            output[...] = result
    if ncases is not None:
        ncases[...] = fewest
    if cnt is not None:
        cnt[...] = count
        if fewest < 2:
            raise SparsePair(np.unique(np.arange(x.shape[1])[columns][(count < 2).any(axis=0)]))
    elif fewest < 2:
        raise OneCase if fewest else NoCases


def _complete_cases(x: Array, columns: Array | slice, sentinels: Sentinels) -> Table:
    """These columns, with a gap in every row that has one in any column of `x`."""
    table = sentinels.table(x, columns)

    def read(rows: slice) -> Array:
        values = table.read(rows)
        values[rows_with(sentinels.gaps(x[rows])), 0] = np.nan
        return values

    return Table(table.rows, table.columns, read)
