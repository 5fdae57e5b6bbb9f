"""NORM and TRANSMULT, on the shared sums."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core.moments import Moments, products_about_zero
from .._core.moments.scatter import CentredSums
from .._core.scaled import ScaledArray
from .._core.table import Array, Missing, Table
from .._exceptions import ConstantInputWarning, MissingValueWarning, NonFiniteWarning
from .digits import Need
from .inputs import read
from .labels import Labels
from .rounding import check_sums
from .undefined import Flaws, warn_of

# How far rounding can take the squared length of one of `norm`'s columns from 1.
_ROUNDING = 2.0**-48


def norm(x: Any) -> tuple[Any, Any]:
    """Return `y, s` for a table whose rows are observations.

    A column of y is that of x less its mean, over the root of its sum of squared deviations. s has the
    standard deviations, with the divisor n. A constant column has NaN in y and 0 in s, and one with a gap
    or an infinity has NaN in both; each comes with a warning.
    """
    table, labels = read(x, need=Need.DIFFERENCES)
    if not table.rows:
        raise ValueError("x has no rows")
    with np.errstate(all="ignore"):
        moments = Moments.of(table)
        check_sums(moments, table.losses, labels)
        y, s = _normalised(table, moments.sums), moments.deviation(ddof=0)
    if np.isnan(s).any():
        _warn_of_flaws(table, labels)
    constant = np.flatnonzero(moments.constant())
    warn_of(ConstantInputWarning, "there is no spread in {}, so y is NaN there", constant, labels)
    return _like(x, y, labels), labels.vector(s)


def transmult(y: Any) -> Any:
    """Return z, the transpose of y times y, exactly symmetric.

    Where the columns have unit length, as `norm`'s do, the diagonal is exactly 1 and no element is beyond 1.
    """
    table, labels = read(y, name="y")
    with np.errstate(all="ignore"):
        products = products_about_zero(table)
        check_sums(products, table.losses, labels)
        z = products.scatter()
        if not (abs(z.diagonal() - 1) > _ROUNDING).any():
            z = products.correlation()
    if np.isnan(z.diagonal()).any():
        _warn_of_flaws(table, labels)
    overflowed = np.flatnonzero(np.isinf(z).any(axis=0))
    warn_of(NonFiniteWarning, "the products of {} are too large for float64", overflowed, labels)
    return labels.matrix(z)


def _normalised(table: Table, sums: CentredSums) -> Array:
    """The mean is taken off in parts: as one float it would lose a small spread."""
    y = np.empty((table.rows, table.columns))
    origin, remainder, length = sums.origin.T, sums.remainder.T, sums.squares.sqrt().T
    plain = sums.squares.is_unscaled and table.read_low is None
    for part in table.slices(table.block_rows):
        values = np.asarray(table.read(part), np.float64)
        if plain:
            y[part] = ((values - origin) - remainder.fraction) / length.value()
            continue
        deviations = ScaledArray(values) - ScaledArray(origin)
        if table.read_low is not None and sums.low is not None:
            deviations += ScaledArray(table.read_low(part) - sums.low.T)
        y[part] = ((deviations - remainder) / length).value()
    return y


def _like(x: Any, y: Array, labels: Labels) -> Any:
    if labels.library == "pandas":
        import pandas

        return pandas.DataFrame(y, index=x.index, columns=labels.names, copy=False)
    return labels.matrix(y)


def _warn_of_flaws(table: Table, labels: Labels) -> None:
    gaps, infinities = Flaws.of(table, Missing.PROPAGATE)
    with_gaps, with_infinities = np.flatnonzero(gaps), np.flatnonzero(infinities & ~gaps)
    warn_of(MissingValueWarning, "a NaN or a gap makes the results for {} NaN", with_gaps, labels, 3)
    warn_of(NonFiniteWarning, "an infinity makes the results for {} NaN", with_infinities, labels, 3)
