"""Distribution functions and their inverses: normal, Student's t, chi-squared, F and beta."""

import math
from typing import Annotated, Any

from .._abi.arguments import REAL, Out, Real
from .._abi.call import Call
from .._abi.declaration import Failure
from .._core import distributions, normal
from .._core.conditions import NotComputable
from . import unconfirmed
from .convention import FATAL, NOTE, FailureWithValue, FortranCode, ImslFortran, fortran

INFINITY = math.inf

Point = Annotated[Real, "The value of the variable."]
Probability = Annotated[Real, "The probability of a lower value."]
Freedom = Annotated[Real, "The degrees of freedom, which need not be whole."]
Numerator = Annotated[Real, "The degrees of freedom of the numerator, which need not be whole."]
Denominator = Annotated[Real, "Those of the denominator."]
FirstShape = Annotated[Real, "The first shape: the density is proportional to x^(PIN-1) (1-x)^(QIN-1)."]
SecondShape = Annotated[Real, "The second shape."]

_NORMAL: dict[str, Any] = {
    "neighbour": True,
    "returns": Out(REAL),
    "unconfirmed": [unconfirmed.DISTRIBUTIONS, unconfirmed.FORTRAN_90],
}
_ON_SCIPY: dict[str, Any] = _NORMAL | {"reports": {NotComputable: ImslFortran.codes.internal}}
_SHAPES = ["pin > 0", "qin > 0", "pin < INFINITY", "qin < INFINITY"]
_BELOW_RANGE, _ABOVE_RANGE = FortranCode(NOTE, 1), FortranCode(NOTE, 2)


@fortran("dnordf", **_NORMAL, kernel="answer_real(call, normal_cdf(x))")
def anordf(x: Point) -> float:
    """The standard normal distribution function.

    Returns
    -------
    The probability of a value below X. For the upper tail, pass -X.

    Fortran 90
    ----------
    `USE ANORDF_INT` gives the generic name ANORDF, and S_ANORDF (single) and D_ANORDF (double).

    Examples
    --------
    >>> round(imsl.dnordf(1.96), 4)
    0.975
    """
    return float(normal.cdf(x))


@fortran("dnorin", requires=["0 < p < 1"], **_NORMAL, kernel="answer_real(call, normal_quantile(p))")
def anorin(p: Probability) -> float:
    """The inverse of the standard normal distribution function.

    Returns
    -------
    The value with the probability P below it.

    Fortran 90
    ----------
    `USE ANORIN_INT` gives the generic name ANORIN, and S_ANORIN (single) and D_ANORIN (double).

    Examples
    --------
    >>> round(imsl.dnorin(0.975), 4)
    1.96
    """
    return float(normal.quantile(p))


@fortran("dtdf", requires=["df >= 1"], **_ON_SCIPY)
def tdf(t: Point, df: Freedom) -> float:
    """Student's t distribution function.

    Returns
    -------
    The probability of a value below T. For the upper tail, pass -T.

    Fortran 90
    ----------
    `USE TDF_INT` gives the generic name TDF, and S_TDF (single) and D_TDF (double).
    With the optional `COMPLEMENT=.TRUE.` they give the upper tail, to full relative accuracy.

    Examples
    --------
    >>> round(imsl.dtdf(1.0, 1.0), 4)
    0.75
    """
    return distributions.t_lower(t, df)


@fortran("dtin", requires=["0 < p < 1", "df >= 1"], **_ON_SCIPY)
def tin(call: Call, p: Probability, df: Freedom) -> float:
    """The inverse of Student's t distribution function.

    Returns
    -------
    The value with the probability P below it.

    Errors
    ------
    3 (type 4)
        The result is too large for a real.

    Fortran 90
    ----------
    `USE TIN_INT` gives the generic name TIN, and S_TIN (single) and D_TIN (double).

    Examples
    --------
    >>> round(imsl.dtin(0.975, 6.0), 4)
    2.4469
    """
    return _finite(call, distributions.t_quantile(p, df), FortranCode(FATAL, 3))


@fortran("dchidf", requires=["df > 0"], **_ON_SCIPY)
def chidf(chsq: Point, df: Freedom) -> float:
    """The chi-squared distribution function.

    Returns
    -------
    The probability of a value below CHSQ.

    Errors
    ------
    1 (type 1)
        CHSQ is negative. The result is 0.

    Fortran 90
    ----------
    `USE CHIDF_INT` gives the generic name CHIDF, and S_CHIDF (single) and D_CHIDF (double).
    With the optional `COMPLEMENT=.TRUE.` they give the upper tail, to full relative accuracy.

    Examples
    --------
    >>> round(imsl.dchidf(2.0, 2.0), 4)
    0.6321
    """
    return _chi_squared(chsq, df, upper=False)


@fortran("dchiin", requires=["0 < p < 1", "df >= 0.5"], **_ON_SCIPY)
def chiin(call: Call, p: Probability, df: Freedom) -> float:
    """The inverse of the chi-squared distribution function.

    Returns
    -------
    The value with the probability P below it.

    Errors
    ------
    1 (type 4)
        The result is too large for a real.

    Fortran 90
    ----------
    `USE CHIIN_INT` gives the generic name CHIIN, and S_CHIIN (single) and D_CHIIN (double).

    Examples
    --------
    >>> round(imsl.dchiin(0.95, 1.0), 4)
    3.8415
    """
    return _finite(call, distributions.chi_squared_quantile(p, df), FortranCode(FATAL, 1))


@fortran("dfdf", requires=["dfn > 0", "dfd > 0"], **_ON_SCIPY)
def fdf(f: Point, dfn: Numerator, dfd: Denominator) -> float:
    """The F distribution function.

    Returns
    -------
    The probability of a value below F, which is 0 if F is negative.

    Fortran 90
    ----------
    `USE FDF_INT` gives the generic name FDF, and S_FDF (single) and D_FDF (double).
    With the optional `COMPLEMENT=.TRUE.` they give the upper tail, to full relative accuracy.

    Examples
    --------
    >>> round(imsl.dfdf(3.0, 2.0, 2.0), 4)
    0.75
    """
    return distributions.f_probability(f, dfn, dfd)


@fortran("dfin", requires=["0 < p < 1", "dfn > 0", "dfd > 0"], **_ON_SCIPY)
def fin(call: Call, p: Probability, dfn: Numerator, dfd: Denominator) -> float:
    """The inverse of the F distribution function.

    Returns
    -------
    The value with the probability P below it.

    Errors
    ------
    4 (type 4)
        The result is too large for a real.

    Fortran 90
    ----------
    `USE FIN_INT` gives the generic name FIN, and S_FIN (single) and D_FIN (double).

    Examples
    --------
    >>> round(imsl.dfin(0.75, 2.0, 2.0), 4)
    3.0
    """
    return _finite(call, distributions.f_quantile(p, dfn, dfd), FortranCode(FATAL, 4))


@fortran("dbetdf", requires=_SHAPES, **_ON_SCIPY)
def betdf(x: Point, pin: FirstShape, qin: SecondShape) -> float:
    """The beta distribution function.

    Returns
    -------
    The probability of a value below X.

    Errors
    ------
    1 (type 1)
        X <= 0. The result is 0.
    2 (type 1)
        X >= 1. The result is 1.

    Fortran 90
    ----------
    `USE BETDF_INT` gives the generic name BETDF, and S_BETDF (single) and D_BETDF (double).

    Examples
    --------
    >>> round(imsl.dbetdf(0.25, 1.0, 2.0), 4)
    0.4375
    """
    if x <= 0:
        raise FailureWithValue(_BELOW_RANGE, f"X = {x} is not positive, so the probability is 0.", 0.0)
    if x >= 1:
        raise FailureWithValue(_ABOVE_RANGE, f"X = {x} is not below 1, so the probability is 1.", 1.0)
    return distributions.beta_probability(x, pin, qin)


@fortran("dbetin", requires=["0 < p < 1", *_SHAPES], **_ON_SCIPY)
def betin(p: Probability, pin: FirstShape, qin: SecondShape) -> float:
    """The inverse of the beta distribution function.

    Returns
    -------
    The value with the probability P below it.

    Fortran 90
    ----------
    `USE BETIN_INT` gives the generic name BETIN, and S_BETIN (single) and D_BETIN (double).

    Examples
    --------
    >>> round(imsl.dbetin(0.4375, 1.0, 2.0), 4)
    0.25
    """
    return distributions.beta_quantile(p, pin, qin)


# Called only by the Fortran 90 forms in capi/fortran/neighbours


@fortran("corrshim_upper_dchidf", public=False, requires=["df > 0"], **_ON_SCIPY)
def corrshim_upper_chidf(chsq: Real, df: Real) -> float:
    """CHIDF with COMPLEMENT."""
    return _chi_squared(chsq, df, upper=True)


@fortran("corrshim_upper_dfdf", public=False, requires=["dfn > 0", "dfd > 0"], **_ON_SCIPY)
def corrshim_upper_fdf(f: Real, dfn: Real, dfd: Real) -> float:
    """FDF with COMPLEMENT."""
    return distributions.f_upper(f, dfn, dfd)


def _chi_squared(chsq: float, df: float, upper: bool) -> float:
    p = distributions.chi_squared_probability(chsq, df, upper)
    if chsq < 0:
        raise FailureWithValue(_BELOW_RANGE, f"CHSQ = {chsq} is negative, so the probability is {p:.0f}.", p)
    return p


def _finite(call: Call, quantile: float, overflow: FortranCode) -> float:
    if math.isinf(call.rounded(quantile)):
        raise Failure(overflow, "The result is too large for a real.")
    return quantile
