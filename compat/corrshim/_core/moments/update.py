"""Adding, merging and removing rows, by the one formula of Chan, Golub and LeVeque (1979).

For two sets of rows with total weights a and b, whose means differ by d = mean_b - mean_a::

    mean = mean_a + d b / (a + b)
    scatter = scatter_a + scatter_b + d dᵀ a b / (a + b)

A set whose weight and scatter are negated is thereby taken out of the other.
"""

import numpy as np

from ..scaled import ZERO, ScaledArray
from ..summation import inner
from .scatter import CentredSums, move_origin


def merged(a: CentredSums, b: CentredSums) -> CentredSums:
    """The sums of both sets of rows together."""
    sums, difference, factor = merged_columns(a, b)
    return sums._replace(products=a.products + b.products + difference * difference.T * factor)


def merged_groups(a: CentredSums, b: CentredSums) -> CentredSums:
    """The same where [j, g] is for variable j in group g, and the products (m, m) are pooled."""
    sums, difference, factor = merged_columns(a, b)
    between = (difference * abs(factor).sqrt()).value().T
    added, removed = between[factor.fraction > 0], between[factor.fraction < 0]
    change = b.products.fraction + (inner(added, added) - inner(removed, removed))
    return sums._replace(products=ScaledArray(a.products.fraction + change))


def merged_columns(a: CentredSums, b: CentredSums) -> tuple[CentredSums, ScaledArray, ScaledArray]:
    """The merged means and sums of squares, with a's products unchanged; then d, and a b / (a + b)."""
    weight_sum = a.weight_sum + b.weight_sum
    has_weight = weight_sum.fraction != 0
    a_share, b_share = ((piece.weight_sum / weight_sum).where(has_weight, ZERO) for piece in (a, b))
    a_low, b_low = (0.0 if piece.low is None else piece.low for piece in (a, b))
    difference, factor = mean_difference(a, b), a.weight_sum * b_share

    # Start from the heavier piece, whose mean has less far to go.
    from_a = b_share.value() <= 0.5
    origin, low, remainder = move_origin(
        np.where(from_a, a.origin, b.origin),
        None if a.low is None and b.low is None else np.where(from_a, a_low, b_low),
        (a.remainder + difference * b_share).where(from_a, b.remainder - difference * a_share),
    )
    squares = a.squares + b.squares + difference * difference * factor
    return CentredSums(weight_sum, origin, low, remainder, squares, a.products), difference, factor


def mean_difference(a: CentredSums, b: CentredSums) -> ScaledArray:
    """b's mean less a's. The brackets matter: each difference is exact where the means are close."""
    difference = ScaledArray(b.origin) - ScaledArray(a.origin)
    if a.low is not None or b.low is not None:
        difference += ScaledArray((0.0 if b.low is None else b.low) - (0.0 if a.low is None else a.low))
    return difference + (b.remainder - a.remainder)
