"""Robust covariance: G02HKF with Huber's weights, and G02HLF and G02HMF with the caller's."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, NamedTuple

import numpy as np

from .._abi.arguments import (
    INTEGER,
    REAL,
    Array,
    Calls,
    Context,
    In,
    InOut,
    Integer,
    Out,
    Real,
    Subroutine,
    Work,
)
from .._abi.call import Call
from .._core.conditions import (
    BadRobustWeight,
    Collapsed,
    ConstantColumn,
    DataNotFinite,
    NoRobustWeight,
    NoSpread,
    OutOfRange,
)
from .._core.huber import huber_estimate, minimax
from .._core.packed import pack, unpack
from .._core.robust import Equations, Iterate, Limits, Sample, plain_estimate_first
from . import unconfirmed
from .arguments import Cases, Data, DataInC, Order, Variables, stride_checks
from .constants import Nag_ErrorCode as Code
from .constants import Nag_OrderType
from .convention import c_function, each, fortran, write_advisory
from .x04_printers import Outfile, write_in_c

# The INDM that means v = u. See `unconfirmed.ROBUST_INDM`.
_V_IS_U = 1

Contamination = Annotated[
    Real, "The share of the cases that may be gross errors. 0 gives the mean, and the covariances over `n`."
]
Covariances = Annotated[
    Array, Out(REAL, "m * (m + 1) // 2"), "The robust covariances: the upper triangle, packed by columns."
]
Location = Annotated[Array, Out(REAL, "m"), "The robust location of each variable."]
MostSteps = Annotated[Integer, "The most iterations. 150 is usual."]
Monitoring = Annotated[
    Integer, "If it is positive, the first iteration and each multiple of it are printed. Otherwise none is."
]
Tolerance = Annotated[
    Real, "The iteration stops once A, the location and the weights change by less than this. 5e-5 is usual."
]
Steps = Annotated[Array, Out(INTEGER), "The number of iterations."]

WithSlopes = Annotated[
    Subroutine,
    Calls("u", "ud", "w", "wd"),
    "The weight function. Given a distance t, it sets u and w, which must not be negative, and their "
    "derivatives ud and wd.",
]
WithoutSlopes = Annotated[
    Subroutine,
    Calls("u", "w"),
    "The weight function. Given a distance t, it sets u and w, which must not be negative.",
]
Ruser = Annotated[None, Context(), "Passed on to `ucv`, for its own use."]
Comm = Annotated[int, Context("Nag_Comm *"), "Passed on to `ucv`, for its own use. It may be NULL."]
Indm = Annotated[Integer, "1 means v = u. Any other value means v = 1."]
DataInOrder = Annotated[
    Array, In(REAL, "n", "m", ld="pdx"), "The data: element (i, j) is the value of variable j in case i."
]
Triangle = Annotated[
    Array,
    InOut(REAL, "m * (m + 1) // 2"),
    "A lower triangle, packed by rows. On entry it is the A to start from, such as the identity, with no "
    "zero on its diagonal. On exit it is the inverse of the final A.",
]
CaseWeights = Annotated[Array, Out(REAL, "n"), "The final u of each case."]
StartAndLocation = Annotated[
    Array, InOut(REAL, "m"), "On entry, the location to start from, such as zeros. On exit, the robust one."
]
BoundBelow = Annotated[Real, "The bound on a step's relative change to A, below the diagonal. 0.9 is usual."]
BoundOnDiagonal = Annotated[Real, "The same bound on the diagonal. 0.9 is usual."]
Workspace = Annotated[None, Work(REAL, "2 * m")]


class BadStart(Exception):
    """`a` has a zero on its diagonal, or `a` or `theta` holds an infinity or NaN."""


class NoConvergence(Exception):
    """The iteration has not converged within its limit. The results are those of the last iteration."""


class Monitor(NamedTuple):
    """How often to print the progress, and where."""

    every: int
    write: Callable[[str], None]


_UNSTABLE = Collapsed, OutOfRange
_OF_HUBER = [unconfirmed.ROBUST_ITERATION, unconfirmed.ROBUST_HUBER]
_OF_USER = [unconfirmed.ROBUST_ITERATION, unconfirmed.ROBUST_INDM, unconfirmed.ROBUST_ARGUMENTS]


@fortran(
    "nagf_correg_robustm_corr_huber",
    neighbour=True,
    requires=each(1, "n > 1", "1 <= m <= n", "ldx >= n", "0 <= eps < 1", "tol > 0", "maxit > 0"),
    reports={NoSpread: 2, NoConvergence: 3, **dict.fromkeys([*_UNSTABLE, DataNotFinite], 4)},
    unconfirmed=[unconfirmed.ERROR_NUMBERS, *_OF_HUBER],
)
def g02hkf(
    call: Call, n: Cases, m: Variables, x: Data, ldx: Integer, eps: Contamination, cov: Covariances,
    theta: Location, maxit: MostSteps, nitmon: Monitoring, tol: Tolerance, nit: Steps,
    wk: Annotated[None, Work(REAL, "n + m * (m + 5) // 2")],
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with Huber's weights for a given share of gross errors.

    With A lower triangular, z = A(x - `theta`) for each case, and t = |z|, it solves Σ w(t) z = 0 and
    Σ u(t) z z' = `n` I. The weight u clips t² to lie from a to b, and w clips t to at most c. Those constants
    follow from `eps` and `m`. The covariance is the inverse of A'A, times a factor that makes it right for
    normal data. The iteration starts from the medians and the median absolute deviations.

    Errors
    ------
    2
        A variable is constant, or more than half of its values are equal. Nothing is set.
    4
        The matrix is becoming singular, as it does for collinear variables; or X holds an infinity or NaN; or
        a variance is too large or too small to store. Nothing is set.

    Examples
    --------
    >>> x = [[1, 2], [2, 1], [3, 4], [4, 3], [5, 6], [6, 5], [7, 8], [8, 7], [9, 9], [20, -40]]
    >>> cov, theta = np.empty(3), np.empty(2)
    >>> nit, ifail = nag.g02hkf(10, 2, x, 10, 0.1, cov, theta, 150, 0, 5e-5, None, None, 0)
    >>> round(float(cov[1] / np.sqrt(cov[0] * cov[2])), 2)  # the wild last case makes Pearson's -0.78
    0.88
    """
    _huber(x, eps, Limits(tol, maxit), Monitor(nitmon, partial(write_advisory, call)), cov, theta, nit)


@c_function(
    "nag_robust_corr_estim",
    "nag_correg_robustm_corr_huber",
    neighbour=True,
    requires=[
        *each(Code.NE_INT_ARG_LT, "n >= 2", "m >= 1"),
        (Code.NE_2_INT_ARG_GT, "m <= n"),
        (Code.NE_2_INT_ARG_LT, "tdx >= m"),
        (Code.NE_REAL_ARG_LT, "eps >= 0"),
        (Code.NE_REAL_ARG_GE, "eps < 1"),
        (Code.NE_REAL_ARG_LE, "tol > 0"),
        (Code.NE_INT_ARG_LE, "max_iter > 0"),
    ],
    reports={
        NoSpread: Code.NE_CONST_COL,
        NoConvergence: Code.NE_TOO_MANY,
        **dict.fromkeys(_UNSTABLE, Code.NE_C_ITER_UNSTABLE),
        DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
    },
    unconfirmed=_OF_HUBER,
    typical={"outfile": None},
)
def g02hkc(
    call: Call, n: Cases, m: Variables, x: DataInC, tdx: Integer, eps: Contamination, cov: Covariances,
    theta: Location, max_iter: MostSteps, print_iter: Monitoring, outfile: Outfile, tol: Tolerance,
    iter: Steps,
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with Huber's weights, as in G02HKF.

    Errors
    ------
    NE_NOT_APPEND_FILE
        There is progress to print, and `outfile` cannot be opened. Nothing is set.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to. Nothing is set.
    """
    monitor = Monitor(print_iter, partial(write_in_c, call, outfile))
    _huber(x, eps, Limits(tol, max_iter), monitor, cov, theta, iter)


_IN_FORTRAN: dict[str, Any] = {
    "neighbour": True,
    "requires": [
        *each(1, "n > 1", "1 <= m <= n", "ldx >= n"),
        *each(2, "tol > 0", "maxit > 0", "bl > 0", "bd > 0"),
    ],
    "reports": {
        BadStart: 2,
        ConstantColumn: 3,
        BadRobustWeight: 4,
        NoConvergence: 5,
        **dict.fromkeys([NoRobustWeight, *_UNSTABLE, DataNotFinite], 6),
    },
    "unconfirmed": [unconfirmed.ERROR_NUMBERS, *_OF_USER],
}
_IN_C: dict[str, Any] = {
    "neighbour": True,
    "requires": [
        *each(Code.NE_INT, "n > 1", "m >= 1", "maxit > 0"),
        (Code.NE_INT_2, "m <= n"),
        *stride_checks("pdx", "n", "m"),
        *each(Code.NE_REAL, "tol > 0", "bl > 0", "bd > 0"),
    ],
    "reports": {
        BadStart: Code.NE_ZERO_DIAGONAL,
        ConstantColumn: Code.NE_CONST_COL,
        BadRobustWeight: Code.NE_FUN_RET_VAL,
        NoConvergence: Code.NE_CONVERGENCE,
        **dict.fromkeys([NoRobustWeight, *_UNSTABLE], Code.NE_ZERO_SUM),
        DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
    },
    "unconfirmed": _OF_USER,
    "typical": {"order": Nag_OrderType.Nag_RowMajor, "outfile": None},
}


@fortran("nagf_correg_robustm_corr_user_deriv", **_IN_FORTRAN)
def g02hlf(
    call: Call, ucv: WithSlopes, ruser: Ruser, indm: Indm, n: Cases, m: Variables, x: Data, ldx: Integer,
    cov: Covariances, a: Triangle, wt: CaseWeights, theta: StartAndLocation, bl: BoundBelow,
    bd: BoundOnDiagonal, maxit: MostSteps, nitmon: Monitoring, tol: Tolerance, nit: Steps, wk: Workspace,
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with the caller's weight functions and their derivatives.

    With A lower triangular, z = A(x - `theta`) for each case, and t = |z|, it solves Σ w(t) z = 0 and
    Σ u(t) z z' = Σ v(t) I, where v is 1 or u. The covariance is the inverse of A'A, with no correction.

    The caller's subroutine is UCV(T, RUSER, U, UD, W, WD). It is called for each case in each iteration, and
    in some further ones that confirm the result. If Huber's plain steps fail, guarded ones start again, so
    there may be twice `maxit` iterations in all. `nit` counts those that led to the result.

    Examples
    --------
    >>> cov, a, wt, theta = np.empty(3), np.array([1.0, 0.0, 1.0]), np.empty(3), np.zeros(2)
    >>> nit, ifail = nag.g02hlf(lambda t, ruser: (1, 0, 1, 0), None, 1, 3, 2, [[1, 2], [2, 1], [6, 6]], 3,
    ...                         cov, a, wt, theta, 0.9, 0.9, 150, 0, 1e-9, None, None, 0)
    >>> (3 * cov).round(6).tolist(), theta.round(6).tolist()  # weights of 1 give the plain moments
    ([14.0, 13.0, 14.0], [3.0, 3.0])
    """
    monitor = Monitor(nitmon, partial(write_advisory, call))
    _with_own_weights(ucv, indm, x, Limits(tol, maxit, bl, bd), monitor, cov, a, wt, theta, nit)


@c_function("nag_robust_m_corr_user_fn", "nag_correg_robustm_corr_user_deriv", **_IN_C)
def g02hlc(
    call: Call, order: Order, ucv: WithSlopes, indm: Indm, n: Cases, m: Variables, x: DataInOrder,
    pdx: Integer, cov: Covariances, a: Triangle, wt: CaseWeights, theta: StartAndLocation, bl: BoundBelow,
    bd: BoundOnDiagonal, maxit: MostSteps, nitmon: Monitoring, outfile: Outfile, tol: Tolerance, nit: Steps,
    comm: Comm,
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with the caller's weights and derivatives, as in G02HLF.

    `order` applies only to `x`.

    Errors
    ------
    NE_NOT_APPEND_FILE
        There is progress to print, and `outfile` cannot be opened. Nothing is set.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to. Nothing is set.
    """
    monitor = Monitor(nitmon, partial(write_in_c, call, outfile))
    _with_own_weights(ucv, indm, x, Limits(tol, maxit, bl, bd), monitor, cov, a, wt, theta, nit)


@fortran("nagf_correg_robustm_corr_user", **_IN_FORTRAN)
def g02hmf(
    call: Call, ucv: WithoutSlopes, ruser: Ruser, indm: Indm, n: Cases, m: Variables, x: Data, ldx: Integer,
    cov: Covariances, a: Triangle, wt: CaseWeights, theta: StartAndLocation, bl: BoundBelow,
    bd: BoundOnDiagonal, maxit: MostSteps, nitmon: Monitoring, tol: Tolerance, nit: Steps, wk: Workspace,
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with the caller's weight functions.

    It solves the equations of G02HLF without derivatives, and usually takes more iterations. The caller's
    subroutine is UCV(T, RUSER, U, W).

    Examples
    --------
    >>> def student(t, ruser):  # fits Student's t, on RUSER degrees of freedom
    ...     return [(ruser + 1) / (ruser + t * t)] * 2
    >>> cov, a, wt, theta = np.empty(1), np.ones(1), np.empty(7), np.zeros(1)
    >>> nit, ifail = nag.g02hmf(student, 2, 0, 7, 1, [1, 2, 3, 4, 5, 6, 1000], 7, cov, a, wt, theta,
    ...                         0.9, 0.9, 150, 0, 5e-5, None, None, 0)
    >>> theta.round(1).tolist(), wt[-1].round(3).tolist()  # the wild value hardly counts
    ([3.5], 0.0)
    """
    monitor = Monitor(nitmon, partial(write_advisory, call))
    _with_own_weights(ucv, indm, x, Limits(tol, maxit, bl, bd), monitor, cov, a, wt, theta, nit)


@c_function("nag_robust_m_corr_user_fn_no_derr", "nag_correg_robustm_corr_user", **_IN_C)
def g02hmc(
    call: Call, order: Order, ucv: WithoutSlopes, indm: Indm, n: Cases, m: Variables, x: DataInOrder,
    pdx: Integer, cov: Covariances, a: Triangle, wt: CaseWeights, theta: StartAndLocation, bl: BoundBelow,
    bd: BoundOnDiagonal, maxit: MostSteps, nitmon: Monitoring, outfile: Outfile, tol: Tolerance, nit: Steps,
    comm: Comm,
) -> None:  # fmt: skip
    """A robust covariance matrix and location, with the caller's weight functions, as in G02HMF.

    `order` applies only to `x`.

    Errors
    ------
    NE_NOT_APPEND_FILE
        There is progress to print, and `outfile` cannot be opened. Nothing is set.
    NE_NOT_WRITE_FILE
        `outfile` cannot be written to. Nothing is set.
    """
    monitor = Monitor(nitmon, partial(write_in_c, call, outfile))
    _with_own_weights(ucv, indm, x, Limits(tol, maxit, bl, bd), monitor, cov, a, wt, theta, nit)


def _huber(x: Array, eps: float, limits: Limits, monitor: Monitor, *outputs: Array) -> None:
    """The body of G02HKF and g02hkc."""
    sample = Sample.of(np.array(x.T, np.float64, order="C"))
    found, converged = _monitored(partial(huber_estimate, sample, eps, limits), sample, monitor)
    _store(sample, found, minimax(x.shape[1], eps).consistency, *outputs)
    _check_convergence(found, converged)


def _with_own_weights(
    ucv: Subroutine, indm: int, x: Array, limits: Limits, monitor: Monitor, *outputs: Array
) -> None:
    """The body of G02HLF, G02HMF and their twins."""
    cov, a, wt, theta, nit = outputs
    start = np.tril(unpack(a, x.shape[1]))
    if not start.diagonal().all():
        raise BadStart(f"On entry, diagonal element {np.abs(start.diagonal()).argmin() + 1} of A is zero.")
    if not (np.isfinite(start).all() and np.isfinite(theta).all()):
        raise BadStart("On entry, the starting values hold an infinity or NaN.")
    sample = Sample.of(np.array(x.T, np.float64, order="C"))
    equations = Equations(ucv, indm == _V_IS_U, float(np.finfo(x.dtype).eps))
    solve = partial(plain_estimate_first, sample, start, theta - sample.origin, equations, limits)
    found, converged = _monitored(solve, sample, monitor)
    _store(sample, found, 1.0, cov, theta, nit)
    pack(found.root().T, a)
    wt[...] = found.u
    _check_convergence(found, converged)


def _store(sample: Sample, found: Iterate, factor: float, cov: Array, theta: Array, nit: Array) -> None:
    root, limits = found.root(), np.finfo(cov.dtype)
    covariance = root @ root.T * factor
    if not (fits := (covariance.diagonal() >= limits.tiny) & (covariance.diagonal() <= limits.max)).all():
        raise OutOfRange(np.flatnonzero(~fits))
    pack(covariance, cov)
    theta[...], nit[...] = sample.origin + found.location, found.number


def _check_convergence(found: Iterate, converged: bool) -> None:
    if not converged:
        raise NoConvergence(f"The iteration has not converged in {found.number} steps.")


def _monitored(
    solve: Callable[[Callable[[Iterate], None]], tuple[Iterate, bool]], sample: Sample, monitor: Monitor
) -> tuple[Iterate, bool]:
    """Solve, and print the progress even after a failure. Only the steps that led to the end are printed."""
    reports: list[tuple[bool, int, str]] = []
    end: Iterate

    def watch(step: Iterate) -> None:
        nonlocal end
        end = step
        if monitor.every > 0 and (step.number == 1 or step.number % monitor.every == 0):
            reports.append((step.is_guarded, step.number, _report(step, sample)))

    try:
        end, converged = solve(watch)
    finally:
        if shown := [text for guarded, k, text in reports if guarded == end.is_guarded and k <= end.number]:
            monitor.write("".join(shown))
    return end, converged


def _report(step: Iterate, sample: Sample) -> str:
    """The location and each row of A, five figures to a line."""
    rows = {"theta": sample.origin + step.location} | {f"A({j})": row[:j] for j, row in enumerate(step.a, 1)}
    # The first step has no earlier weights, so its `change` is infinite.
    news = f"the largest change is {step.change:.5E}" if step.number > 1 else "from the starting values"
    lines = [f" Iteration {step.number}: {news}"]
    for label, row in rows.items():
        for start in range(0, len(row), 5):
            lines.append(
                f" {'' if start else label:8}" + "".join(f"{v:14.5E}" for v in row[start : start + 5])
            )
    return "\n".join([*lines, ""])
