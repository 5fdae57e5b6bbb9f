"""Refusing a result that would rest on digits which reading could not keep.

Nearly always those digits are far below the spread of the rows used, and do no harm.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core.columns import columns_of
from .._core.moments import Products
from .._core.robust import median_and_scale
from .._core.table import Array, Missing, Table
from .digits import Loss
from .labels import Labels

# Two floats are within 2**-105 of a value, or 2**-1075 near zero. That may be at most 1e-13 of the spread.
_LEAST_RELATIVE_SPREAD, _LEAST_SPREAD = 2.0**-62, 2.0**-1032


def check_sums(products: Products, losses: Array | None, labels: Labels) -> None:
    """For means, covariances and Pearson's coefficient."""
    if losses is None:
        return
    sums = products.sums
    spread = (sums.squares / sums.weight_sum).sqrt().value()
    faint = _is_faint(spread, sums.origin, sums.squares.fraction == 0, losses[:, None])
    _refuse((faint & (products.counts.rows > 1)).any(axis=1), labels)


def check_medians(table: Table, missing: Missing, labels: Labels, by_mean: bool) -> None:
    """For the methods that divide by the mean, or else the median, size of the deviations from the median."""
    if table.losses is None:
        return
    columns = columns_of(table, missing)
    rounded = np.flatnonzero(table.losses)
    faint = table.losses == Loss.OVERFLOWED
    # Under pairwise deletion, a column is also taken on the rows of each other one.
    subsets = ~np.isnan(columns) if missing is Missing.PAIRWISE else np.ones((1, columns.shape[1]), bool)
    for rows in {subset.tobytes(): subset for subset in subsets if subset.sum() > 1}.values():
        median, scale = median_and_scale(columns[rounded].compress(rows, axis=1), by_mean)
        faint[rounded] |= _is_faint(scale, median, scale == 0, table.losses[rounded])
    _refuse(faint, labels)


def check_sizes(sizes: Any, losses: Any, name: str) -> None:
    """For weights and matrices, from which nothing is subtracted: there only underflow does harm."""
    if np.any((losses > Loss.NONE) & (abs(sizes) < np.finfo(np.float64).tiny)):
        raise ValueError(f"{name} holds values too small for float64: scale them up")


def _is_faint(spread: Array, centre: Array, is_constant: Array, losses: Array) -> Array:
    is_small = spread < abs(centre) * _LEAST_RELATIVE_SPREAD + _LEAST_SPREAD
    return is_small & (losses >= np.where(is_constant, Loss.TIED, Loss.ROUNDED))


def _refuse(faint: Array, labels: Labels) -> None:
    if faint.any():
        raise ValueError(
            f"the values of {labels.phrase(np.flatnonzero(faint))} need more digits or range than can be "
            "kept: subtract an offset or change their unit, or convert them to floats to accept rounding"
        )
