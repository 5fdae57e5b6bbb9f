"""The sums of two sets of rows together, after Chan, Golub and LeVeque (1979)."""

import numpy as np

from .frame import moved
from .sums import Sums
from .wide import Wide

_ZERO = Wide(0.0)


def merged(a: Sums, b: Sums) -> Sums:
    sums, apart, harmonic = merged_columns(a, b)
    return sums._replace(products=a.products + b.products + apart * apart.T * harmonic)


def merged_columns(a: Sums, b: Sums) -> tuple[Sums, Wide, Wide]:
    """All but the products, which stay a's; how far apart the means are, and the weight of that distance."""
    mass = a.mass + b.mass
    filled = mass.fraction != 0
    a_share, b_share = ((piece.mass / mass).where(filled, _ZERO) for piece in (a, b))
    a_low, b_low = (0.0 if piece.low is None else piece.low for piece in (a, b))
    # The brackets matter: each difference is exact where the means are close.
    apart = ((Wide(b.origin) - Wide(a.origin)) + Wide(b_low - a_low)) + (b.remainder - a.remainder)
    harmonic = a.mass * b_share

    # Start from the heavier piece, whose mean has less far to go.
    from_a = b_share.value() <= 0.5
    origin, low, remainder = moved(
        np.where(from_a, a.origin, b.origin),
        None if a.low is None and b.low is None else np.where(from_a, a_low, b_low),
        (a.remainder + apart * b_share).where(from_a, b.remainder - apart * a_share),
    )
    squares = a.squares + b.squares + apart * apart * harmonic
    return Sums(mass, origin, low, remainder, squares, a.products), apart, harmonic
