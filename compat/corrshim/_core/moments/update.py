"""The sums of two sets of rows together, after Chan, Golub and LeVeque (1979); for one row, West (1979)."""

import numpy as np

from .. import kernels
from ..packed import add_outer
from ..scaled import ZERO, ScaledArray
from ..summation import inner
from ..table import Array
from .scatter import CentredSums
from .shift import moved


def merged(a: CentredSums, b: CentredSums) -> CentredSums:
    """A negative weight in b, with negative sums of products, takes its rows out of a."""
    sums, difference, harmonic = merged_columns(a, b)
    return sums._replace(products=a.products + b.products + difference * difference.T * harmonic)


def merged_groups(a: CentredSums, b: CentredSums) -> CentredSums:
    """The same where [j, g] is about variable j in group g, and the products are summed over the groups."""
    sums, difference, harmonic = merged_columns(a, b)
    between = (difference * abs(harmonic).sqrt()).value().T
    added, removed = between[harmonic.fraction > 0], between[harmonic.fraction < 0]
    change = b.products.fraction + (inner(added, added) - inner(removed, removed))
    return sums._replace(products=ScaledArray(a.products.fraction + change))


def mean_difference(a: CentredSums, b: CentredSums) -> ScaledArray:
    """From a's mean to b's. The brackets matter: each difference is exact where the means are close."""
    difference = ScaledArray(b.origin) - ScaledArray(a.origin)
    if a.low is not None or b.low is not None:
        difference += ScaledArray((0.0 if b.low is None else b.low) - (0.0 if a.low is None else a.low))
    return difference + (b.remainder - a.remainder)


def merged_columns(a: CentredSums, b: CentredSums) -> tuple[CentredSums, ScaledArray, ScaledArray]:
    """All but the products, which stay a's; how far apart the means are, and the weight of that distance."""
    weight_sum = a.weight_sum + b.weight_sum
    filled = weight_sum.fraction != 0
    a_share, b_share = ((piece.weight_sum / weight_sum).where(filled, ZERO) for piece in (a, b))
    a_low, b_low = (0.0 if piece.low is None else piece.low for piece in (a, b))
    difference, harmonic = mean_difference(a, b), a.weight_sum * b_share

    # Start from the heavier piece, whose mean has less far to go.
    from_a = b_share.value() <= 0.5
    origin, low, remainder = moved(
        np.where(from_a, a.origin, b.origin),
        None if a.low is None and b.low is None else np.where(from_a, a_low, b_low),
        (a.remainder + difference * b_share).where(from_a, b.remainder - difference * a_share),
    )
    squares = a.squares + b.squares + difference * difference * harmonic
    return CentredSums(weight_sum, origin, low, remainder, squares, a.products), difference, harmonic


def absorb(
    weight: float,
    mean: Array,
    sums: Array,
    added: float,
    added_mean: Array,
    added_sums: Array | None,
    centred: bool,
) -> float:
    """Update, in place, means and packed sums of products that the caller keeps. Returns the new weight.

    They take in rows of total weight `added`, or one row if there are no `added_sums`. The arrays of a side
    whose weight is 0 are not read. A negative weight takes a row out again.
    """
    total = weight + added
    if kernels.absorb(weight, mean, sums, added, added_mean, added_sums, centred):
        return total
    if total == 0:
        mean[...] = sums[...] = 0
    elif added != 0:
        new = added_mean.astype(np.float64)
        if weight == 0:
            mean[...] = new
            sums[...] = 0 if added_sums is None else added_sums
        elif added_sums is not None:
            sums += added_sums
        difference = new - mean
        # From the heavier side, whose mean has less far to go. Equal means stay exactly as they are.
        if added <= weight:
            mean += difference * (added / total)
        else:
            mean[...] = new - difference * (weight / total)
        if centred:
            add_outer(sums, difference, min(weight, added) * (max(weight, added) / total))
        elif added_sums is None:
            add_outer(sums, new, added)
    return total
