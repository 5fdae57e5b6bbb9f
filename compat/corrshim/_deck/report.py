"""The 1620's report: numbers alone, with eight significant digits."""

import math
from collections.abc import Iterator
from decimal import Context, Decimal
from typing import Any

import numpy as np

from .._core.wide import Wide
from .totals import Totals

# Up to this many rows the standard deviation has the divisor N - 1.
_SMALL_SAMPLE = 30
_DECIMAL = Context(prec=30)
_WIDTH = 16


def report(totals: Totals) -> Iterator[str]:
    """A few lines at a time."""
    rows, columns, raw = totals.rows, len(totals.origin), totals.raw
    sums = _part(raw, np.s_[-1, :-1])
    deviations = _part(totals.moments.wide_deviation(ddof=int(rows <= _SMALL_SAMPLE)), np.s_[:, 0])
    variables = (
        sums / Wide(float(rows)),
        deviations * Wide(np.ones(columns), totals.exponent),
        sums,
        _part(raw.diagonal(), np.s_[:-1, 0]),
    )
    for i, (mean, deviation, total, squares) in enumerate(zip(*map(_fields, variables), strict=True), 1):
        yield f"{i:{_WIDTH}}{mean}{deviation}{total}\n{squares}\n"
    yield f"{rows:{_WIDTH}}\n"

    correlation = totals.moments.correlation()
    for i in range(1, columns):
        r = correlation[i - 1, i:]
        pairs = Wide(r), _part(raw, np.s_[i - 1, i:-1]), Wide((1 - r) * (1 + r) / math.sqrt(rows))
        yield "".join(
            f"{i:{_WIDTH}}{k:{_WIDTH}}{coefficient}{products}\n{error}\n"
            for k, (coefficient, products, error) in enumerate(zip(*map(_fields, pairs), strict=True), i + 1)
        )


def undefined(totals: Totals) -> str | None:
    """Why the report has NaN, if it has."""
    if totals.rows == 1:
        return "there is only one row, so the standard deviations and correlations are NaN"
    constant = np.flatnonzero(totals.moments.constant()) + 1
    if not len(constant) or len(totals.origin) == 1:
        return None
    return f"the correlations of a constant variable are NaN: variable {', '.join(map(str, constant))}"


def _part(whole: Wide, index: Any) -> Wide:
    return Wide(whole.fraction[index], np.broadcast_to(whole.exponent, whole.fraction.shape)[index])


def _fields(values: Wide) -> list[str]:
    """Unlike Fortran's, these keep the E before a three-digit exponent, and go beyond float64's range."""
    floats = values.value() + 0.0
    texts = [f"{value:.7E}" for value in floats.tolist()]
    in_range = (abs(floats) > 1e-300) & (abs(floats) < math.inf)
    for at in np.flatnonzero(~in_range & (values.fraction != 0)):
        one = _part(values, at)
        exact = _DECIMAL.multiply(Decimal(one.fraction), _DECIMAL.power(2, int(one.exponent)))
        texts[at] = f"{exact:.7E}"
    return [text.rjust(_WIDTH) for text in texts]
