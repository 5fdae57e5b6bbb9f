"""The 1620's report: numbers alone, with eight significant digits."""

import math
from collections.abc import Iterator
from decimal import Context, Decimal
from itertools import islice

import numpy as np

from .._core.scaled import ScaledArray
from .totals import Totals

# Up to this many rows the standard deviation has the divisor N - 1.
_SMALL_SAMPLE = 30
_DECIMAL = Context(prec=30)
_WIDTH = 16


def report(totals: Totals) -> Iterator[str]:
    """A few lines at a time."""
    rows, columns = totals.rows, len(totals.origin)
    ends = [row.part([0, -1]) for row in islice(totals.raw.rows(), columns)]
    raw = ScaledArray(np.array([end.fraction for end in ends]), np.array([end.exponent for end in ends]))
    scatter, sums = totals.columns.squares.part(np.s_[:, 0]), raw.part(np.s_[:, 1])
    deviations = (scatter / ScaledArray(float(rows - (rows <= _SMALL_SAMPLE)))).sqrt()
    variables = (
        sums / ScaledArray(float(rows)),
        deviations * ScaledArray(np.ones(columns), totals.exponent),
        sums,
        raw.part(np.s_[:, 0]),
    )
    for i, (mean, deviation, total, squares) in enumerate(zip(*map(_fields, variables), strict=True), 1):
        yield f"{i:{_WIDTH}}{mean}{deviation}{total}\n{squares}\n"
    yield f"{rows:{_WIDTH}}\n"

    spread = scatter.sqrt()
    for i, centred, about_zero in zip(
        range(1, columns), totals.products.rows(), totals.raw.rows(), strict=False
    ):
        lengths = spread.part(i - 1) * spread.part(np.s_[i:])
        r = np.clip((centred.part(np.s_[1:]) / lengths).value(), -1.0, 1.0)
        pairs = ScaledArray(r), about_zero.part(np.s_[1:-1]), ScaledArray((1 - r) * (1 + r) / math.sqrt(rows))
        yield "".join(
            f"{i:{_WIDTH}}{k:{_WIDTH}}{coefficient}{products}\n{error}\n"
            for k, (coefficient, products, error) in enumerate(zip(*map(_fields, pairs), strict=True), i + 1)
        )


def undefined(totals: Totals) -> str | None:
    """Why the report has NaN, if it has."""
    if totals.rows == 1:
        return "there is only one row, so the standard deviations and correlations are NaN"
    constant = np.flatnonzero(totals.columns.squares.fraction == 0) + 1
    if not len(constant) or len(totals.origin) == 1:
        return None
    return f"the correlations of a constant variable are NaN: variable {', '.join(map(str, constant))}"


def _fields(values: ScaledArray) -> list[str]:
    """Unlike Fortran's, these keep the E before a three-digit exponent, and go beyond float64's range."""
    floats = values.value() + 0.0
    texts = [f"{value:.7E}" for value in floats.tolist()]
    in_range = (abs(floats) > 1e-300) & (abs(floats) < math.inf)
    for at in np.flatnonzero(~in_range & (values.fraction != 0)):
        one = values.part(at)
        exact = _DECIMAL.multiply(Decimal(one.fraction), _DECIMAL.power(2, int(one.exponent)))
        texts[at] = f"{exact:.7E}"
    return [text.rjust(_WIDTH) for text in texts]
