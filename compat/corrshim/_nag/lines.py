"""G02CAF to G02CDF: straight lines, with or without a constant and missing values."""

from typing import Annotated, Any

import numpy as np

from .._abi.arguments import REAL, Array, In, Integer, Out, Real
from .._core.conditions import ConstantColumn
from .._core.line import fit_line
from . import unconfirmed
from .errors import fortran
from .missing import Sentinels
from .regression import storable

Values = Annotated[Array, In(REAL, "n")]
Result = Annotated[Array, Out(REAL, "20")]
CountedResult = Annotated[Array, Out(REAL, "21")]


class TooFewCases(Exception):
    """Too few cases are left once those with missing values are dropped."""


class ConstantValues(Exception):
    """All the values of X, or all those of Y, are the same."""


_UNCONFIRMED = unconfirmed.ERROR_NUMBERS, unconfirmed.PERFECT_FIT, unconfirmed.LINES
_COMPLETE: dict[str, Any] = {"reports": {ConstantValues: 2}, "unconfirmed": _UNCONFIRMED}
_WITH_GAPS: dict[str, Any] = {
    "reports": {TooFewCases: 2, ConstantValues: 3},
    "unconfirmed": (*_UNCONFIRMED, unconfirmed.MISSING_VALUES),
}


@fortran(
    "nagf_correg_linregs_const",
    requires=[(1, "n > 2")],
    **_COMPLETE,
    kernel="straight_line(x, y, result, True)",
)
def g02caf(n: Integer, x: Values, y: Values, result: Result) -> None:
    """Fit y = a + bx.

    RESULT holds the means and the standard deviations of x and y; Pearson's r; b and a, their standard errors
    and their t values; then SSR, DFR, MSR, F, SSD, DFD, MSD, SST and DFT.
    """
    _fit(x, y, result, constant=True)


@fortran(
    "nagf_correg_linregs_noconst",
    requires=[(1, "n >= 2")],
    **_COMPLETE,
    kernel="straight_line(x, y, result, False)",
)
def g02cbf(n: Integer, x: Values, y: Values, result: Result) -> None:
    """Fit y = bx. RESULT is as for G02CAF, with the sums of squares taken about zero."""
    _fit(x, y, result, constant=False)


@fortran("nagf_correg_linregs_const_miss", requires=[(1, "n > 2")], **_WITH_GAPS)
def g02ccf(n: Integer, x: Values, y: Values, xmiss: Real, ymiss: Real, result: CountedResult) -> None:
    """As G02CAF, without the cases that match XMISS or YMISS. RESULT(21) is the number kept."""
    _fit_complete_cases(x, y, xmiss, ymiss, result, constant=True)


@fortran("nagf_correg_linregs_noconst_miss", requires=[(1, "n >= 2")], **_WITH_GAPS)
def g02cdf(n: Integer, x: Values, y: Values, xmiss: Real, ymiss: Real, result: CountedResult) -> None:
    """As G02CBF, without the cases that match XMISS or YMISS. RESULT(21) is the number kept."""
    _fit_complete_cases(x, y, xmiss, ymiss, result, constant=False)


def _fit_complete_cases(
    x: Array, y: Array, xmiss: float, ymiss: float, result: Array, constant: bool
) -> None:
    codes = Sentinels.of(np.ones(2), np.array([xmiss, ymiss], x.dtype))
    kept = ~(codes.select(slice(0, 1)).gaps(x) | codes.select(slice(1, 2)).gaps(y))
    cases, needed = np.count_nonzero(kept), 2 + constant
    if cases < needed:
        raise TooFewCases(f"The number of cases without a missing value is {cases}; {needed} are needed.")
    _fit(x[kept], y[kept], result, constant)
    result[20] = cases


def _fit(x: Array, y: Array, result: Array, constant: bool) -> None:
    try:
        line = fit_line(x, y, constant)
    except ConstantColumn as flat:
        names = " and ".join("XY"[column] for column in flat.columns)
        raise ConstantValues(f"On entry, the values of {names} do not vary over the cases used.") from None
    value, error, t = storable(line.coefficients, result)
    result[:20] = [
        *line.means,
        *line.deviations,
        line.correlation,
        *value,
        *error,
        *t,
        *storable(line.anova, result),
    ]
