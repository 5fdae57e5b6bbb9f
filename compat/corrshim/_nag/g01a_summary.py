"""G01AAF: the mean, standard deviation, skewness, kurtosis and extremes of one variable."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Out
from .._core.conditions import NegativeWeight
from .._core.scaled import ScaledArray
from .._core.table import Missing, Table
from .._core.univariate import Sample, reliability_divisor
from . import unconfirmed
from .arguments import WeightsInC
from .constants import Nag_ErrorCode as Code
from .convention import c_function, fortran

Count = Annotated[Integer, "The number of cases."]
Values = Annotated[Array, In(REAL, "n"), "The value in each case."]
Mean = Annotated[Array, Out(REAL), "The weighted mean."]
Deviation = Annotated[Array, Out(REAL), "The standard deviation, sqrt(m(2))."]
Skewness = Annotated[Array, Out(REAL), "The skewness, m(3) / m(2)^1.5, or 0 if the values are all the same."]
Kurtosis = Annotated[
    Array, Out(REAL), "The excess kurtosis, m(4) / m(2)^2 - 3, or 0 if the values are all the same."
]
Least = Annotated[Array, Out(REAL), "The least value of positive weight."]
Greatest = Annotated[Array, Out(REAL), "The greatest value of positive weight."]
WeightSum = Annotated[Array, Out(REAL), "The sum of the weights."]


class OneCase(Exception):
    """Only one case has a positive weight. The spread, skewness and kurtosis are 0, and the rest stand."""


class NoCases(Exception):
    """No case has a positive weight."""


class UnclearWeighting(Exception):
    """`iwt` is neither 0 nor 1, and some weight is not 1."""


@fortran(
    "nagf_stat_summary_1var",
    neighbour=True,
    requires=[(1, "n >= 1")],
    reports={OneCase: 2, NoCases: 3, NegativeWeight: 3, UnclearWeighting: 3},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, unconfirmed.SUMMARY, unconfirmed.SUMMARY_IWT],
    typical={"iwt": 0},
)
def g01aaf(
    n: Count,
    x: Values,
    iwt: Annotated[Array, InOut(INTEGER, may_be_constant=True)],
    wt: Annotated[Array, InOut(REAL, "n")],
    xmean: Mean,
    s2: Deviation,
    s3: Skewness,
    s4: Kurtosis,
    xmin: Least,
    xmax: Greatest,
    wtsum: WeightSum,
) -> None:
    """The mean, standard deviation, skewness, kurtosis and extremes of one variable, with or without weights.

    With weights w, let d = Σ w - Σ w² / Σ w, which is the number of cases less 1 if all weights are 1. The
    moments are m(k) = Σ w (x - mean)^k / d. A case of weight 0 is skipped, whatever it holds. In any other
    case, a NaN or infinity makes the mean and the moments NaN.

    Parameters
    ----------
    iwt
        On entry, 1 if WT holds weights, or 0 if there are none. On exit, the number of positive weights, so
        set it again before each call. Any other value on entry, such as the last call's count, is accepted
        only if every weight is 1. You may pass a constant, which is left as it is.
    wt
        If IWT = 1, the weight of each case, finite and not negative. If IWT = 0, it is filled with ones.

    Examples
    --------
    >>> iwt, *results, ifail = nag.g01aaf(3, [1, 2, 6], 0, np.empty(3), *[None] * 7, 0)
    >>> iwt, np.round(results, 3).tolist()  # XMEAN, S2, S3, S4, XMIN, XMAX, WTSUM
    (3, [3.0, 2.646, 0.486, -2.0, 1.0, 6.0, 3.0])
    """
    on_entry = int(iwt)
    if on_entry not in (0, 1) and (wt != 1).any():
        raise UnclearWeighting(
            f"On entry, IWT = {on_entry}, so it is not clear whether WT holds weights.\n"
            "Each call leaves a count in IWT: set it to 0 or 1 again before the next."
        )
    _summarize(x, wt if on_entry == 1 else None, iwt, xmean, s2, s3, s4, xmin, xmax, wtsum)
    # A caller without weights may pass X again in their place.
    if on_entry == 0 and not np.shares_memory(x, wt):
        wt[...] = 1
    _check_count(iwt)


@c_function(
    "nag_summary_stats_1var",
    "nag_stat_summary_1var",
    neighbour=True,
    requires=[(Code.NE_INT_ARG_LE, "n > 0")],
    reports={OneCase: Code.NE_CASES_ONE, NoCases: Code.NE_CASES_ZERO, NegativeWeight: Code.NE_NEG_WEIGHT},
    unconfirmed=[unconfirmed.SUMMARY],
    typical={"wt": None},
    described_like=g01aaf,
)
def g01aac(
    n: Count,
    x: Values,
    wt: WeightsInC,
    nvalid: Annotated[IntegerOut, "The number of cases of positive weight."],
    xmean: Mean,
    xsd: Deviation,
    xskew: Skewness,
    xkurt: Kurtosis,
    xmin: Least,
    xmax: Greatest,
    wsum: WeightSum,
) -> None:
    """The mean, standard deviation, skewness, kurtosis and extremes of one variable, as in G01AAF."""
    _summarize(x, wt, nvalid, xmean, xsd, xskew, xkurt, xmin, xmax, wsum)
    _check_count(nvalid)


def _summarize(x: Array, weights: Array | None, count: Array, *outputs: Array) -> None:
    """Store the count of valid cases, and the seven real results in the order of the arguments."""
    summary = Sample.of(Table.of(x[:, None], weights), Missing.PROPAGATE).summary()
    cases = summary.weighted_frequency[0]
    if not cases:
        raise NoCases("On entry, every weight is 0.\nConstraint: some weight is positive.")
    spread_and_shape = [np.zeros(1)] * 3
    if summary.central.squares.fraction[0] != 0:
        divisor = ScaledArray(cases - 1) if weights is None else reliability_divisor(weights)
        spread_and_shape = [summary.variance(divisor).sqrt().value(), *summary.skewness_and_kurtosis(divisor)]
    results = summary.mean, *spread_and_shape, summary.least, summary.greatest, summary.central.weight.value()
    count[...] = cases
    for output, result in zip(outputs, results, strict=True):
        output[...] = result[0]


def _check_count(count: Array) -> None:
    if count == 1:
        raise OneCase("There is only one valid case, so the standard deviation and the shape are undefined.")
