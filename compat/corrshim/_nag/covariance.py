"""G02BXF and G02BYF: covariance and correlation matrices, whole and partial."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, Integer, Letter, Out, Work
from .._core.conditions import Condition, ConstantColumn, NegativeWeight
from .._core.moments import Moments
from .._core.partial import NotFinite, NotSemidefinite, partial
from .._core.table import Table
from . import unconfirmed
from .arguments import Data, PerVariable, Weights
from .errors import fortran
from .summary import coefficients

Square = Annotated[Array, Out(REAL, "m", "m", ld="ldv")]


class TooLittleWeight(Exception):
    """The weights leave no positive, finite divisor for the covariances."""


class WrongDependentCount(Exception):
    """The number of negative flags is not the number of dependent variables."""


class WrongFixedCount(Exception):
    """The number of positive flags is not the number of variables held fixed."""


class RankDeficient(Condition):
    _sentence = "The variables held fixed are linearly dependent{}; the results leave out the redundant ones."


class NothingLeft(Condition):
    _sentence = "The partial variance is zero{}."


@fortran(
    "nagf_correg_corrmat",
    requires=[
        (1, "m >= 1"),
        (1, "n > 1"),
        (1, "ldx >= n"),
        (1, "ldv >= m"),
        (2, "weight in ('U', 'W', 'V')"),
    ],
    reports={NegativeWeight: 3, TooLittleWeight: 4, ConstantColumn: 5},
    kernel="nag_covariances(x, None, wt, None, xbar, std, v, r, weight == 'V')",
    unconfirmed=[
        unconfirmed.ERROR_NUMBERS,
        unconfirmed.ZERO_WEIGHTS,
        unconfirmed.UNIT_WEIGHT,
        unconfirmed.UNDEFINED_COEFFICIENTS,
    ],
)
def g02bxf(
    weight: Letter,
    n: Integer,
    m: Integer,
    x: Data,
    ldx: Integer,
    wt: Weights,
    xbar: PerVariable,
    std: PerVariable,
    v: Square,
    ldv: Integer,
    r: Square,
) -> None:
    """Means, standard deviations, covariances and correlations.

    The divisor is one less than N (WEIGHT = 'U'), the sum of the weights ('W') or the number of nonzero
    weights ('V').
    """
    table = Table.of(x, wt)
    moments = Moments.of(table)
    store_covariances(table, moments, xbar, std, v.T, r.T, counts_rows=weight == "V")
    if (flat := moments.constant()).any():
        raise ConstantColumn(np.flatnonzero(flat))


def store_covariances(
    table: Table, moments: Moments, xbar: Array, std: Array, v: Array, r: Array, counts_rows: bool = False
) -> None:
    size = moments.positive_rows if counts_rows else moments.weight
    # Weights scaled to sum to 1 often exceed it by their rounding, which would then be the whole divisor.
    rounding = 4 * float(np.finfo(v.dtype).eps) * moments.positive_rows**0.5
    if not 1 + rounding < size < np.inf:
        what = "number of nonzero weights" if counts_rows else "sum of the weights"
        raise TooLittleWeight(f"On entry, the {what} is {size:g}.\nConstraint: it is finite and above 1.")
    xbar[...], std[...] = moments.mean(), moments.deviation(divisor=size - 1)
    v[...], r[...] = moments.covariance(divisor=size - 1), coefficients(moments, table)


@fortran(
    "nagf_correg_corrmat_partial",
    requires=[
        (1, bound) for bound in ("m >= 3", "ny >= 2", "nx >= 1", "ny + nx <= m", "ldr >= m", "ldp >= ny")
    ],
    reports={
        WrongDependentCount: 2,
        WrongFixedCount: 2,
        RankDeficient: 3,
        NothingLeft: 4,
        NotSemidefinite: 4,
        NotFinite: 4,
    },
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.PARTIAL],
)
def g02byf(
    m: Integer,
    ny: Integer,
    nx: Integer,
    isz: Annotated[Array, In(INTEGER, "m")],
    r: Annotated[Array, In(REAL, "m", "m", ld="ldr")],
    ldr: Integer,
    p: Annotated[Array, Out(REAL, "ny", "ny", ld="ldp")],
    ldp: Integer,
    wk: Annotated[None, Work(REAL, "ny * nx + nx * (nx + 1) // 2")],
) -> None:
    """Partial correlations above the diagonal of P, and partial covariances on and below it.

    They are those of the variables with ISZ < 0, given those with ISZ > 0. Only the upper triangle of R
    counts.
    """
    store_partial(ny, nx, isz, r, p, ("NY", "NX", "ISZ"))


def store_partial(ny: int, nx: int, flags: Array, r: Array, p: Array, names: tuple[str, str, str]) -> None:
    """`names` spells the first three arguments, for messages."""
    dependent, given = np.flatnonzero(flags < 0), np.flatnonzero(flags > 0)
    for fault, name, wanted, found, sign in (
        (WrongDependentCount, names[0], ny, len(dependent), "negative"),
        (WrongFixedCount, names[1], nx, len(given), "positive"),
    ):
        if found != wanted:
            raise fault(
                f"On entry, {name} = {wanted}, but the number of {sign} elements of {names[2]} is {found}.\n"
                "Constraint: the two are equal."
            )
    result = partial(
        np.where(np.tri(len(r), dtype=bool), r.T, r), dependent, given, float(np.finfo(r.dtype).eps)
    )
    p[...] = np.where(np.tri(ny, dtype=bool), result.covariance, np.nan_to_num(result.correlation))
    if result.rank < nx:
        raise RankDeficient
    if (gone := np.isnan(result.correlation.diagonal())).any():
        raise NothingLeft(dependent[gone])
