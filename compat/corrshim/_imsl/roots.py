"""Roots of the caller's own function: ZBREN and ZREAL."""

import math
from typing import Annotated

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, Function, In, Integer, IntegerInOut, Out, Real, RealInOut
from .._abi.call import Call
from .._abi.declaration import Failure
from .._core.conditions import NoSignChange, UndefinedFunction
from .._core.roots import Tolerance, brent, distinct_roots
from . import unconfirmed
from .convention import BAD_ARGUMENT, FATAL, UNCODED, WARNING, FortranCode, fortran

INFINITY = math.inf  # for the constraints

CallersFunction = Annotated[
    Function,
    "Your function of one real, which must have the routine's precision. Declare it EXTERNAL. It runs "
    "under your own floating-point settings, and may print, stop, or call the library again. From Python it "
    "is any callable, and its exceptions reach the caller.",
]


@fortran(
    "dzbren",
    neighbour=True,
    requires=["0 <= errabs < INFINITY", "0 <= errrel < INFINITY", "abs(b - a) < INFINITY", "maxfn >= 2"],
    reports={NoSignChange: BAD_ARGUMENT, UndefinedFunction: FortranCode(FATAL, 93)},
    unconfirmed=[unconfirmed.ZBREN, unconfirmed.FORTRAN_90],
    typical={"errabs": 0.0, "errrel": 1e-6, "maxfn": 100},
)
def zbren(
    call: Call,
    f: CallersFunction,
    errabs: Real,
    errrel: Real,
    a: RealInOut,
    b: RealInOut,
    maxfn: IntegerInOut,
) -> None:
    """A root of a function that changes sign in an interval, by Brent's method.

    Parameters
    ----------
    errabs
        The search ends once abs(F(B)) is no more than this, which may be 0.
    errrel
        It also ends once abs(A - B) is no more than this times the larger of abs(B) and 0.1, or is as small
        as the precision allows.
    a
        On entry, one end of the interval. On exit, the far end of the last bracket.
    b
        On entry, the other end. F must differ in sign at the two, and may be infinite there. On exit, the
        root.
    maxfn
        On entry, the most evaluations of F to allow. On exit, how many were made.

    Errors
    ------
    0 (type 6)
        F grows on both sides as the bracket closes, so B seems to be a pole and not a root.
    1 (type 4)
        There is no convergence within MAXFN evaluations. A and B hold the last bracket.

    Fortran 90
    ----------
    `USE ZBREN_INT`, then `CALL ZBREN(F, A, B)`, or S_ZBREN or D_ZBREN. The optional arguments are ERRABS and
    ERRREL, by default 1e-4 in single precision and 1e-8 in double, and MAXFN, by default 100.

    Examples
    --------
    >>> a, b, maxfn = imsl.dzbren(lambda x: x * x - 2, 0.0, 1e-12, 0.0, 2.0, 100)
    >>> round(b, 10)
    1.4142135624
    """
    found = brent(f, float(a), float(b), Tolerance(errabs, errrel, call.real), int(maxfn))
    a[...], b[...], maxfn[...] = found.other_end, found.root, found.evaluations
    if not found.converged:
        message = f"There is no convergence within MAXFN = {found.evaluations} evaluations of the function."
        raise Failure(FortranCode(FATAL, 1), message)
    if found.is_pole:
        raise Failure(UNCODED, f"The function grows towards B = {found.root:g}, which seems to be a pole.")


@fortran(
    "dzreal",
    neighbour=True,
    requires=[
        "0 <= errabs < INFINITY",
        "0 <= errrel < INFINITY",
        "0 <= eps < INFINITY",
        "abs(eta) < INFINITY",
        "nroot >= 1",
        "itmax >= 1",
    ],
    unconfirmed=[unconfirmed.ZREAL, unconfirmed.FORTRAN_90],
    typical={"errabs": 1e-5, "errrel": 1e-5, "eps": 1e-5, "eta": 0.01, "itmax": 100},
)
def zreal(
    call: Call,
    f: CallersFunction,
    errabs: Real,
    errrel: Real,
    eps: Real,
    eta: Real,
    nroot: Integer,
    itmax: Integer,
    xguess: Annotated[Array, In(REAL, "nroot"), "A guess at each root."],
    x: Annotated[Array, Out(REAL, "nroot"), "The roots. It may be the same array as XGUESS."],
    info: Annotated[
        Array, Out(INTEGER, "nroot"), "The iterations for each root, or ITMAX + 1 for a failure."
    ],
) -> None:
    """Real roots of a function, one from each guess, by Muller's method.

    Parameters
    ----------
    errabs
        A point is taken for a root if abs(F) is below this there.
    errrel
        So it is if the last step, relative to the point, is below this.
    eps
        A root that lies within this of an earlier one is sought again.
    eta
        That search starts from the root plus this.
    nroot
        The number of roots to find.
    itmax
        The most iterations for each root.

    Errors
    ------
    1 (type 3)
        A root was not found within ITMAX iterations, or F is not finite at its guess. X holds the last
        iterate.
    91 (type 5)
        A guess is not finite.

    Fortran 90
    ----------
    `USE ZREAL_INT`, then `CALL ZREAL(F, X)`, or S_ZREAL or D_ZREAL. The rest are optional. ERRABS, ERRREL and
    EPS default to 1e-4 in single precision and 1e-8 in double, ETA to 0.01, ITMAX to 100, the guesses to 0,
    and NROOT to 1, whatever the size of X.

    Examples
    --------
    >>> x, info = np.empty(2), np.empty(2, int)
    >>> imsl.dzreal(lambda x: x * x - 9, 1e-12, 1e-12, 1e-6, 0.01, 2, 100, [1, -1], x, info)
    >>> x.round(10).tolist()
    [3.0, -3.0]
    """
    guesses = xguess.tolist()
    if bad := [index for index, guess in enumerate(guesses) if not math.isfinite(guess)]:
        raise Failure(BAD_ARGUMENT, f"On entry, XGUESS({bad[0] + 1}) = {guesses[bad[0]]}. It must be finite.")
    searches = distinct_roots(f, guesses, Tolerance(errabs, errrel, call.real), itmax, eps, eta)
    failed = min(itmax + 1, np.iinfo(info.dtype).max)
    x[...] = [search.x for search in searches]
    info[...] = [search.iterations if search.converged else failed for search in searches]
    if lost := [number for number, search in enumerate(searches, 1) if not search.converged]:
        raise Failure(
            FortranCode(WARNING, 1),
            f"No root was found from {len(lost)} of the {nroot} guesses, the first being XGUESS({lost[0]}). "
            f"ITMAX = {itmax} iterations were too few, or the function is not finite there.",
        )
