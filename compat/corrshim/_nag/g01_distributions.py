"""Probabilities and deviates of the normal, t, chi-squared, F and beta distributions: G01E, G01F and S15."""

import math
from typing import Annotated, Any

from .._abi.arguments import REAL, Letter, Out, Real, RealOut
from .._abi.call import Call
from .._core import distributions, normal
from .._core.conditions import NotComputable
from . import unconfirmed
from .constants import Nag_ErrorCode as Code
from .constants import Nag_TailProbability
from .convention import NagC, NagFortran, c_function, each, fortran, option

Tail = Annotated[
    Letter,
    "'L': the lower tail. 'U': the upper tail. 'S': the two-sided significance, which is the probability of "
    "a value further from 0. 'C': the confidence, which is 1 minus that.",
]
OneTail = Annotated[Letter, "'L': the lower tail. 'U': the upper tail."]
TailInC = Annotated[
    int,
    option(Nag_TailProbability),
    "`Nag_LowerTail` or `Nag_UpperTail`; `Nag_TwoTailSignif` for the probability of a value further from 0; "
    "or `Nag_TwoTailConfid` for 1 minus that.",
]
OneTailInC = Annotated[int, option(Nag_TailProbability), "`Nag_LowerTail` or `Nag_UpperTail`."]
Point = Annotated[Real, "The value of the variable."]
Probability = Annotated[Real, "The probability in the tail that is chosen."]
LowerProbability = Annotated[Real, "The probability of a lower value."]
Freedom = Annotated[Real, "The degrees of freedom, which need not be whole."]
Numerator = Annotated[Real, "The degrees of freedom of the numerator, which need not be whole."]
Denominator = Annotated[Real, "Those of the denominator."]

_LETTERS: dict[int, str] = dict(zip(Nag_TailProbability, "LUSC", strict=True))
_ANY_TAIL, _ONE_TAIL = (1, "tail in ('L', 'U', 'S', 'C')"), (1, "tail in ('L', 'U')")
_ONE_TAIL_IN_C = (Code.NE_BAD_PARAM, "tail in (Nag_LowerTail, Nag_UpperTail)")
_OPEN_RANGE_IN_C = [(Code.NE_REAL_ARG_LE, "p > 0"), (Code.NE_REAL_ARG_GE, "p < 1")]
_FROM_ZERO_IN_C = [(Code.NE_REAL_ARG_LT, "p >= 0"), (Code.NE_REAL_ARG_GE, "p < 1")]

_FUNCTION: dict[str, Any] = {"neighbour": True, "returns": Out(REAL)}
_IN_FORTRAN: dict[str, Any] = _FUNCTION | {
    "unconfirmed": [unconfirmed.DISTRIBUTIONS, unconfirmed.ERROR_NUMBERS]
}
_IN_C: dict[str, Any] = _FUNCTION | {"unconfirmed": [unconfirmed.DISTRIBUTIONS]}


class Overflow(Exception):
    """The result is too large for a real."""

    def __str__(self) -> str:
        return "The result is too large for a real."


_REPORTS: dict[type[Exception], int] = {NotComputable: NagFortran.codes.internal}
_REPORTS_IN_C: dict[type[Exception], int] = {NotComputable: NagC.codes.internal}
_DEVIATE_REPORTS_IN_C = _REPORTS_IN_C | {Overflow: Code.NE_PROBAB_CLOSE_TO_TAIL}


# Probabilities


@fortran(
    "nagf_stat_prob_normal",
    requires=[_ANY_TAIL],
    kernel="answer_real(call, normal_probability(tail, x))",
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01eaf(tail: Tail, x: Point) -> float:
    """A probability of the standard normal distribution.

    Returns
    -------
    The probability, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01eaf("S", 1.96, 0)
    >>> round(value, 4)
    0.05
    """
    if tail == "S":
        return float(2 * normal.cdf(-abs(x)))
    if tail == "C":
        return normal.confidence(x)
    return float(normal.cdf(x if tail == "L" else -x))


@c_function(
    "nag_stat_prob_normal",
    "nag_prob_normal",
    kernel="answer_real(call, normal_probability(tail_letter(tail - Nag_LowerTail), x))",
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01eac(tail: TailInC, x: Point) -> float:
    """A probability of the standard normal distribution.

    Returns
    -------
    The probability, or 0 after an error.
    """
    return g01eaf(_LETTERS[tail], x)


@fortran(
    "nagf_stat_prob_students_t",
    requires=[_ANY_TAIL, (2, "df >= 1")],
    reports=_REPORTS,
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01ebf(tail: Tail, t: Point, df: Freedom) -> float:
    """A probability of Student's t distribution.

    Returns
    -------
    The probability, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01ebf("U", 1.0, 1.0, 0)
    >>> round(value, 4)
    0.25
    """
    if tail == "S":
        return distributions.t_significance(t, df)
    if tail == "C":
        return distributions.t_confidence(t, df)
    return distributions.t_lower(t if tail == "L" else -t, df)


@c_function(
    "nag_stat_prob_students_t",
    "nag_prob_students_t",
    requires=[(Code.NE_REAL_ARG_LT, "df >= 1")],
    reports=_REPORTS_IN_C,
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01ebc(tail: TailInC, t: Point, df: Freedom) -> float:
    """A probability of Student's t distribution.

    Returns
    -------
    The probability, or 0 after an error.
    """
    return g01ebf(_LETTERS[tail], t, df)


@fortran(
    "nagf_stat_prob_chisq",
    requires=[_ONE_TAIL, (2, "x >= 0"), (3, "df > 0")],
    reports=_REPORTS,
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01ecf(tail: OneTail, x: Point, df: Freedom) -> float:
    """A probability of the chi-squared distribution.

    Returns
    -------
    The probability, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01ecf("U", 2.0, 2.0, 0)
    >>> round(value, 4)
    0.3679
    """
    return distributions.chi_squared_probability(x, df, upper=tail == "U")


@c_function(
    "nag_stat_prob_chisq",
    "nag_prob_chi_sq",
    requires=[_ONE_TAIL_IN_C, (Code.NE_REAL_ARG_LT, "x >= 0"), (Code.NE_REAL_ARG_LE, "df > 0")],
    reports=_REPORTS_IN_C,
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01ecc(tail: OneTailInC, x: Point, df: Freedom) -> float:
    """A probability of the chi-squared distribution.

    Returns
    -------
    The probability, or 0 after an error.
    """
    return g01ecf(_LETTERS[tail], x, df)


@fortran(
    "nagf_stat_prob_f",
    requires=[_ONE_TAIL, (2, "f >= 0"), *each(3, "df1 > 0", "df2 > 0")],
    reports=_REPORTS,
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01edf(tail: OneTail, f: Point, df1: Numerator, df2: Denominator) -> float:
    """A probability of the F distribution.

    Returns
    -------
    The probability, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01edf("U", 3.0, 2.0, 2.0, 0)
    >>> round(value, 4)
    0.25
    """
    return distributions.f_probability(f, df1, df2, upper=tail == "U")


@c_function(
    "nag_stat_prob_f",
    "nag_prob_f_dist",
    requires=[
        _ONE_TAIL_IN_C,
        (Code.NE_REAL_ARG_LT, "f >= 0"),
        *each(Code.NE_REAL_ARG_LE, "df1 > 0", "df2 > 0"),
    ],
    reports=_REPORTS_IN_C,
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01edc(tail: OneTailInC, f: Point, df1: Numerator, df2: Denominator) -> float:
    """A probability of the F distribution.

    Returns
    -------
    The probability, or 0 after an error.
    """
    return g01edf(_LETTERS[tail], f, df1, df2)


@fortran(
    "nagf_stat_prob_beta",
    requires=[(1, "0 <= x <= 1"), *each(2, "0 < a <= 1000000", "0 < b <= 1000000")],
    reports=_REPORTS | {Overflow: 4},
    neighbour=True,
    unconfirmed=[unconfirmed.DISTRIBUTIONS, unconfirmed.ERROR_NUMBERS],
)
def g01eef(x: Point, a: Real, b: Real, tol: Real, p: RealOut, q: RealOut, pdf: RealOut) -> None:
    """Both tails and the density of the beta distribution.

    Parameters
    ----------
    a
        The first shape: the density is proportional to x^(a-1) (1-x)^(b-1).
    b
        The second shape.
    tol
        It has no effect: the results always have full accuracy.
    p
        The probability of a value below `x`.
    q
        The probability of a value above `x`.
    pdf
        The density at `x`. At 0 it is infinite if `a` < 1, and at 1 if `b` < 1.

    Errors
    ------
    4
        Warning: X is so near to 0 that the density overflows. P and Q are right.

    Examples
    --------
    >>> np.round(nag.g01eef(0.25, 1.0, 2.0, 0.0, None, None, None, 0), 4).tolist()
    [0.4375, 0.5625, 1.5, 0.0]
    """
    lower, upper = (distributions.beta_probability(x, a, b, upper) for upper in (False, True))
    p[...], q[...], pdf[...] = lower, upper, distributions.beta_density(x, a, b)
    if 0 < x < 1 and math.isinf(pdf):
        raise Overflow


@c_function(
    "nag_stat_prob_beta",
    "nag_prob_beta_dist",
    requires=[
        (Code.NE_REAL_ARG_LT, "x >= 0"),
        *each(Code.NE_REAL_ARG_LE, "a > 0", "b > 0"),
        *each(Code.NE_REAL_ARG_GT, "x <= 1", "a <= 1000000", "b <= 1000000"),
    ],
    reports=_DEVIATE_REPORTS_IN_C,
    described_like=g01eef,
    neighbour=True,
    unconfirmed=[unconfirmed.DISTRIBUTIONS],
)
def g01eec(x: Point, a: Real, b: Real, tol: Real, p: RealOut, q: RealOut, pdf: RealOut) -> None:
    """Both tails and the density of the beta distribution.

    Errors
    ------
    NE_PROBAB_CLOSE_TO_TAIL
        Warning: `x` is so near to 0 that the density overflows. `p` and `q` are right.
    """
    g01eef(x, a, b, tol, p, q, pdf)


@fortran("nagf_specfun_cdf_normal", kernel="answer_real(call, normal_cdf(x))", **_FUNCTION)
def s15abf(x: Point) -> float:
    """The standard normal distribution function.

    Returns
    -------
    The probability of a value below `x`.

    Examples
    --------
    >>> value, ifail = nag.s15abf(1.96, 0)
    >>> round(value, 4)
    0.975
    """
    return float(normal.cdf(x))


@c_function(
    "nag_specfun_cdf_normal",
    "nag_cumul_normal",
    kernel="answer_real(call, normal_cdf(x))",
    fail=False,
    **_FUNCTION,
)
def s15abc(x: Point) -> float:
    """The standard normal distribution function.

    Returns
    -------
    The probability of a value below `x`.
    """
    return s15abf(x)


@fortran("nagf_specfun_compcdf_normal", kernel="answer_real(call, normal_probability('U', x))", **_FUNCTION)
def s15acf(x: Point) -> float:
    """The upper tail of the standard normal distribution.

    Returns
    -------
    The probability of a value above `x`.

    Examples
    --------
    >>> value, ifail = nag.s15acf(1.96, 0)
    >>> round(value, 4)
    0.025
    """
    return float(normal.cdf(-x))


@c_function(
    "nag_specfun_compcdf_normal",
    "nag_cumul_normal_complem",
    kernel="answer_real(call, normal_probability('U', x))",
    fail=False,
    **_FUNCTION,
)
def s15acc(x: Point) -> float:
    """The upper tail of the standard normal distribution.

    Returns
    -------
    The probability of a value above `x`.
    """
    return s15acf(x)


# Deviates


@fortran(
    "nagf_stat_inv_cdf_normal",
    requires=[_ANY_TAIL, (2, "0 < p < 1")],
    kernel="answer_normal_deviate(call, tail, p)",
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01faf(tail: Tail, p: Probability) -> float:
    """The value at which the standard normal distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error. A two-sided one is positive.

    Examples
    --------
    >>> value, ifail = nag.g01faf("C", 0.95, 0)
    >>> round(value, 4)
    1.96
    """
    if tail == "S":
        return normal.significance_quantile(p)
    if tail == "C":
        return normal.confidence_quantile(p)
    return float(normal.quantile(p) if tail == "L" else 0 - normal.quantile(p))


@c_function(
    "nag_stat_inv_cdf_normal",
    "nag_deviates_normal",
    requires=_OPEN_RANGE_IN_C,
    kernel="answer_normal_deviate(call, tail_letter(tail - Nag_LowerTail), p)",
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01fac(tail: TailInC, p: Probability) -> float:
    """The value at which the standard normal distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error. A two-sided one is positive.
    """
    return g01faf(_LETTERS[tail], p)


@fortran(
    "nagf_stat_inv_cdf_students_t",
    requires=[_ANY_TAIL, (2, "0 < p < 1"), (3, "df >= 1")],
    reports=_REPORTS | {Overflow: 4},
    typical={"tail": "L"},
    **_IN_FORTRAN,
)
def g01fbf(call: Call, tail: Tail, p: Probability, df: Freedom) -> float:
    """The value at which Student's t distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error. A two-sided one is positive.

    Examples
    --------
    >>> value, ifail = nag.g01fbf("S", 0.05, 6.0, 0)
    >>> round(value, 4)
    2.4469
    """
    if tail == "L":
        return _finite(call, distributions.t_quantile(p, df))
    if tail == "U":
        return _finite(call, distributions.t_upper_quantile(p, df))
    return _finite(call, distributions.t_size_quantile(p, df, upper=tail == "S"))


@c_function(
    "nag_stat_inv_cdf_students_t",
    "nag_deviates_students_t",
    requires=[*_OPEN_RANGE_IN_C, (Code.NE_REAL_ARG_LT, "df >= 1")],
    reports=_DEVIATE_REPORTS_IN_C,
    typical={"tail": Nag_TailProbability.Nag_LowerTail},
    **_IN_C,
)
def g01fbc(call: Call, tail: TailInC, p: Probability, df: Freedom) -> float:
    """The value at which Student's t distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error. A two-sided one is positive.
    """
    return g01fbf(call, _LETTERS[tail], p, df)


@fortran(
    "nagf_stat_inv_cdf_chisq",
    requires=[(1, "0 <= p < 1"), (2, "df > 0")],
    reports=_REPORTS | {Overflow: 3},
    **_IN_FORTRAN,
)
def g01fcf(call: Call, p: LowerProbability, df: Freedom) -> float:
    """The value below which the chi-squared distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01fcf(0.95, 1.0, 0)
    >>> round(value, 4)
    3.8415
    """
    return _finite(call, distributions.chi_squared_quantile(p, df))


@c_function(
    "nag_stat_inv_cdf_chisq",
    "nag_deviates_chi_sq",
    requires=[*_FROM_ZERO_IN_C, (Code.NE_REAL_ARG_LE, "df > 0")],
    reports=_DEVIATE_REPORTS_IN_C,
    **_IN_C,
)
def g01fcc(call: Call, p: LowerProbability, df: Freedom) -> float:
    """The value below which the chi-squared distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error.
    """
    return g01fcf(call, p, df)


@fortran(
    "nagf_stat_inv_cdf_f",
    requires=[(1, "0 <= p < 1"), *each(2, "df1 > 0", "df2 > 0")],
    reports=_REPORTS | {Overflow: 4},
    **_IN_FORTRAN,
)
def g01fdf(call: Call, p: LowerProbability, df1: Numerator, df2: Denominator) -> float:
    """The value below which the F distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error.

    Examples
    --------
    >>> value, ifail = nag.g01fdf(0.75, 2.0, 2.0, 0)
    >>> round(value, 4)
    3.0
    """
    return _finite(call, distributions.f_quantile(p, df1, df2))


@c_function(
    "nag_stat_inv_cdf_f",
    "nag_deviates_f_dist",
    requires=[*_FROM_ZERO_IN_C, *each(Code.NE_REAL_ARG_LE, "df1 > 0", "df2 > 0")],
    reports=_DEVIATE_REPORTS_IN_C,
    **_IN_C,
)
def g01fdc(call: Call, p: LowerProbability, df1: Numerator, df2: Denominator) -> float:
    """The value below which the F distribution has a given probability.

    Returns
    -------
    The deviate, or 0 after an error.
    """
    return g01fdf(call, p, df1, df2)


def _finite(call: Call, deviate: float) -> float:
    if math.isinf(call.rounded(deviate)):
        raise Overflow
    return deviate
