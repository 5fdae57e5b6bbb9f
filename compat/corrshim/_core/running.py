"""Means and packed sums of products that the caller keeps, updated in place.

The update is that of West (1979) for a row, and of Chan, Golub and LeVeque (1979) for a set of rows.
"""

import numpy as np

from .packed import add_outer
from .table import Array


def absorb(
    weight: float,
    mean: Array,
    sums: Array,
    added: float,
    added_mean: Array,
    added_sums: Array | None,
    centred: bool,
) -> float:
    """Take in rows of total weight `added`, or one row if there are no `added_sums`. Returns the new weight.

    The arrays of a side whose weight is 0 are not read. A negative weight takes a row out again.
    """
    total = weight + added
    if total == 0:
        mean[...] = sums[...] = 0
    elif added != 0:
        new = added_mean.astype(np.float64)
        if weight == 0:
            mean[...] = new
            sums[...] = 0 if added_sums is None else added_sums
        elif added_sums is not None:
            sums += added_sums
        apart = new - mean
        # From the heavier side, whose mean has less far to go. Equal means stay exactly as they are.
        if added <= weight:
            mean += apart * (added / total)
        else:
            mean[...] = new - apart * (weight / total)
        if centred:
            add_outer(sums, apart, min(weight, added) * (max(weight, added) / total))
        elif added_sums is None:
            add_outer(sums, new, added)
    return total
