"""Ranks and sorting: RANKS, SVRGN and SVRGP."""

from functools import partial
from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, Out, Real
from .._abi.call import Call
from .._core import stream
from .._core.rank import scores
from .._core.rank.scores import Ties
from . import unconfirmed
from .convention import WARNING, FortranCode, fortran

# By ITIE and by ISCORE.
_TIES = Ties.MEAN, Ties.HIGHEST, Ties.LOWEST, Ties.RANDOM
_SCORES = (
    scores.ranks,
    partial(scores.normal_scores, offset=3 / 8),
    partial(scores.normal_scores, offset=1 / 3),
    partial(scores.normal_scores, offset=0),
    scores.expected_normal_scores,
    scores.savage_scores,
)

Length = Annotated[Integer, "The number of values."]
Unsorted = Annotated[Array, In(REAL, "n"), "The values to sort."]
Sorted = Annotated[Array, Out(REAL, "n"), "The values in ascending order, and then any NaNs. It may be `ra`."]


class Unordered(Exception):
    """A value is NaN, which has no place in the order. All results are stored."""


_REPORTS: dict[type[Exception], int] = {Unordered: FortranCode(WARNING, 93)}


@fortran(
    "dranks",
    neighbour=True,
    requires=["nobs >= 1", "fuzz >= 0", "0 <= itie <= 3", "0 <= iscore <= 5"],
    reports=_REPORTS,
    unconfirmed=[unconfirmed.RANKS_SCORES, unconfirmed.RANKS_TIES, unconfirmed.ORDER, unconfirmed.FORTRAN_90],
    typical={"fuzz": 0, "itie": 0, "iscore": 0},
)
def ranks(
    call: Call,
    nobs: Length,
    x: Annotated[Array, In(REAL, "nobs"), "The values to rank."],
    fuzz: Real,
    itie: Integer,
    iscore: Integer,
    score: Annotated[Array, Out(REAL, "nobs")],
) -> None:
    """The ranks of some values, or their normal or exponential scores.

    Parameters
    ----------
    fuzz
        Values that are next to each other in sorted order are tied if they differ by at most this. So the
        ends of a run of ties may be further apart.
    itie
        What tied values get, of the scores that they would have had. 0: the mean. 1: the highest. 2: the
        lowest. 3: one each, at random. That takes one number from RNUN's stream for each tied value, so
        RNSET makes it repeatable.
    iscore
        The score for rank r of n, where Q is the normal quantile. 0: r. 1: Blom's, Q((r - 3/8) / (n + 1/4)).
        2: Tukey's, Q((r - 1/3) / (n + 1/3)). 3: van der Waerden's, Q(r / (n + 1)). 4: the expected value of
        the rth least of n normal values. 5: Savage's, 1/n + 1/(n - 1) + ... + 1/(n - r + 1).
    score
        The score of each value. It may be `x`. A NaN has the score NaN, and does not count in n.

    Fortran 90
    ----------
    The generic name is RANKS, and the specific names are S_RANKS (single) and D_RANKS (double).

        USE RANKS_INT
        CALL RANKS (X, SCORE, ISCORE=1)

    The optional arguments follow in this order: NOBS, FUZZ, ITIE, ISCORE. NOBS defaults to SIZE(X), and the
    others to 0. An array shorter than NOBS is error 91.

    Examples
    --------
    >>> score = np.zeros(4)
    >>> imsl.dranks(4, [30, 10, 30, 20], 0, 0, 0, score)
    >>> score.tolist()
    [3.5, 1.0, 3.5, 2.0]
    """
    present = ~np.isnan(x)
    values, result = x[present], np.full(nobs, np.nan)
    uniforms = partial(stream.uniforms, address=call.stream_address)
    result[present] = scores.scored(values, _SCORES[iscore](len(values)), fuzz, _TIES[itie], uniforms)
    score[...] = result
    if gaps := nobs - len(values):
        raise Unordered(f"X holds NaN in {gaps} of its {nobs} elements. The others are ranked without them.")


@fortran(
    "dsvrgn",
    neighbour=True,
    requires=["n >= 0"],
    reports=_REPORTS,
    unconfirmed=[unconfirmed.ORDER, unconfirmed.FORTRAN_90],
)
def svrgn(n: Length, ra: Unsorted, rb: Sorted) -> None:
    """Sort values into ascending order.

    Fortran 90
    ----------
    The generic name is SVRGN, and the specific names are S_SVRGN (single) and D_SVRGN (double).

        USE SVRGN_INT
        CALL SVRGN (RA, RB)

    N is optional, and defaults to SIZE(RA). An array shorter than N is error 91.

    Examples
    --------
    >>> values = np.array([3.0, -1.0, 2.0])
    >>> imsl.dsvrgn(3, values, values)
    >>> values.tolist()
    [-1.0, 2.0, 3.0]
    """
    # Only the order of 0 and -0 can show whether a sort is stable, and the other kind is far quicker.
    zeros, ordered = ra[ra == 0], np.sort(ra)
    ordered[ordered == 0] = zeros
    rb[...] = ordered
    _check_sorted(rb)


@fortran(
    "dsvrgp",
    neighbour=True,
    requires=["n >= 0"],
    reports=_REPORTS,
    unconfirmed=[unconfirmed.ORDER, unconfirmed.FORTRAN_90],
)
def svrgp(n: Length, ra: Unsorted, rb: Sorted, iperm: Annotated[Array, InOut(INTEGER, "n")]) -> None:
    """Sort values into ascending order, and move an integer along with each. Equal values keep their order.

    Parameters
    ----------
    iperm
        Any integers, which you must set. If they are 1 to N on entry, then on exit RB(i) is the value that
        was in RA(IPERM(i)).

    Fortran 90
    ----------
    The generic name is SVRGP, and the specific names are S_SVRGP (single) and D_SVRGP (double).

        USE SVRGP_INT
        CALL SVRGP (RA, RB, IPERM)

    N is optional, and defaults to SIZE(RA). An array shorter than N is error 91.

    Examples
    --------
    >>> rb, iperm = np.zeros(3), np.array([1, 2, 3])
    >>> imsl.dsvrgp(3, [3, -1, 2], rb, iperm)
    >>> rb.tolist(), iperm.tolist()
    ([-1.0, 2.0, 3.0], [2, 3, 1])
    """
    order = ra.argsort(kind="stable")
    rb[...], iperm[...] = ra[order], iperm[order]
    _check_sorted(rb)


def _check_sorted(rb: Array) -> None:
    if np.isnan(rb[-1:]).any():
        raise Unordered(f"RA holds NaN in {np.isnan(rb).sum()} of its {len(rb)} elements. They are put last.")
