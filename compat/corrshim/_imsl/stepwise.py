"""Forward, backward and stepwise selection of a regression's variables: RSTEP."""

from itertools import islice
from typing import Annotated, NamedTuple

import numpy as np

from .._abi.arguments import INTEGER, REAL, Array, In, InOut, Integer, IntegerOut, Out, Real
from .._abi.call import Call, per_thread
from .._abi.declaration import Failure
from .._core.conditions import Condition, IllConditioned, NotFinite, NotSemidefinite, Underflowed
from .._core.distributions import f_upper
from .._core.packed import mirror_upper
from .._core.stepwise import Model, Problem, Rules, steps, unswept
from . import unconfirmed
from .arguments import ResultNotFinite
from .convention import (
    BAD_ARGUMENT,
    FATAL,
    IMPOSSIBLE_MATRIX,
    UNCODED,
    WARNING,
    FortranCode,
    fortran,
)
from .printer_layout import Settings, format_matrix
from .printers import write_output

_ONLY, _FIRST, _MIDDLE, _LAST = range(4)  # INVOKE
_BACKWARD, _FORWARD = -1, 1  # ISTEP
_EACH_STEP = 2  # IPRINT
_RESPONSE = -1  # in LEVEL
_FROM_THE_START = 0.5  # in HIST
_MOST_STEPS = 2**24  # that HIST can count in single precision
_MOST_KEPT = 16  # unfinished selections in a thread
# By the size of an element: how far from SCALE the diagonal of a matrix recovered from COVS may be.
_RECOVERY_ERROR = {4: 1e-3, 8: 1e-6}


class LeftOut(Condition):
    """A variable of the starting model is constant or depends on earlier ones, and is left out."""

    _sentence = "The starting model is linearly dependent{}. What is constant or redundant is left out."


class EmptyModel(Exception):
    """The final model has no variable. The results are stored, with NaN for what is undefined."""


class PerfectFit(Exception):
    """The fit is perfect to within rounding, so F and the t values are infinite or 0."""


class NoFreedomLeft(Exception):
    """There are too few observations to test a further variable, so COEF has NaN for those outside."""


@fortran(
    "drstep",
    neighbour=True,
    requires=[
        "0 <= invoke <= 3",
        "nvar >= 2",
        "ldcov >= nvar",
        "nforce >= 0",
        "nstep >= -1",
        "-1 <= istep <= 1",
        "nobs >= 3",
        "0 <= pin <= 1",
        "0 <= pout <= 1",
        "pin <= pout or istep != 0",
        "0 <= tol <= 1",
        "0 <= iprint <= 2",
        "ldcoef >= nvar - 1",
        "ldcovs >= nvar",
    ],
    reports={
        LeftOut: FortranCode(WARNING, 1),
        EmptyModel: FortranCode(FATAL, 2),
        **dict.fromkeys([NotFinite, NotSemidefinite, Underflowed, IllConditioned], IMPOSSIBLE_MATRIX),
        **dict.fromkeys([PerfectFit, NoFreedomLeft, ResultNotFinite], UNCODED),
    },
    unconfirmed=[
        unconfirmed.RSTEP_STEPS,
        unconfirmed.RSTEP_RESUMING,
        unconfirmed.RSTEP_ERRORS,
        unconfirmed.RSTEP_PRINTING,
        unconfirmed.FORTRAN_90,
    ],
    typical={"invoke": 0, "nforce": 0, "nstep": -1, "istep": 0, "iprint": 0},
)
def rstep(
    call: Call,
    invoke: Integer,
    nvar: Integer,
    cov: Annotated[Array, In(REAL, "nvar", "nvar", ld="ldcov")],
    ldcov: Integer,
    level: Annotated[Array, In(INTEGER, "nvar")],
    nforce: Integer,
    nstep: Integer,
    istep: Integer,
    nobs: Integer,
    pin: Real,
    pout: Real,
    tol: Real,
    iprint: Integer,
    scale: Annotated[Array, InOut(REAL, "nvar")],
    hist: Annotated[Array, InOut(REAL, "nvar")],
    iend: IntegerOut,
    aov: Annotated[Array, Out(REAL, "13")],
    coef: Annotated[Array, Out(REAL, "nvar - 1", "5", ld="ldcoef")],
    ldcoef: Integer,
    covs: Annotated[Array, InOut(REAL, "nvar", "nvar", ld="ldcovs")],
    ldcovs: Integer,
) -> None:
    """Choose the variables of a linear regression by forward, backward or stepwise selection.

    A step removes the variable that adds least to the fit, or enters the one that would add most. Each model
    is fitted afresh from COV, so rounding errors do not grow with the number of steps. The p-values take no
    account of the selection, and so overstate the evidence for the variables chosen.

    After a warning, and after error 2, all results are stored. After any other error none is.

    Parameters
    ----------
    invoke
        0: this is the only call. To take the steps in several calls: 1 in the first, 2 in any number of
        further calls, and 3 in the last. With 2 and 3, pass SCALE, HIST and COVS back unchanged. ISTEP,
        NSTEP, PIN and POUT may change from call to call.
    nvar
        The number of variables, with the response.
    cov
        Their sums of squares and products about the means, such as CORVC gives with ICOPT = 1. Covariances
        serve too, but then the sums of squares and mean squares in AOV are divided by NOBS - 1, and AOV(13)
        by its root. Only the upper triangle is read, and only if INVOKE is 0 or 1. For a model without an
        intercept, pass the sums about zero and add 1 to NOBS.
    level
        For each variable: -1 if it is the response, 0 if it is never to enter, or else its priority from 1
        up. All of a lower level enter before any of a higher one, and leave after them.
    nforce
        The variables of levels 1 to NFORCE are in the model from the start, and never leave.
    nstep
        The most steps to take in this call, or -1 to go on to the end.
    istep
        -1: backward, starting from all variables of positive level. 1: forward, starting from the forced
        ones. 0: stepwise, which starts likewise, and at each step tries a removal and then an entry.
    nobs
        The number of observations.
    pin
        A variable enters if its p-value would be below PIN. 0.05 is usual.
    pout
        A variable leaves if its p-value is above POUT. 0.10 is usual.
    tol
        A variable cannot enter if 1 - R² of its regression on the model's variables is at most TOL, or is
        within rounding of 0. 100 times AMACH(4), or DMACH(4), is usual.
    iprint
        What to print on UMACH's output unit. 0: nothing. 1: the final model. 2: also the model at the start
        and after each step.
    scale
        The diagonal of COV.
    hist
        For each variable: 0 if it has never been in the model, 0.5 if it has been in from the start, k if it
        entered at step k, and -k if it left at step k. So the model is the variables with positive HIST.
    iend
        1 if no further step is possible, or else 0.
    aov
        The analysis of variance. 1 to 3: the degrees of freedom of the model, the error and the total. 4 to
        6: their sums of squares. 7 and 8: the mean squares of model and error. 9 and 10: F and its p-value.
        11 and 12: R² and adjusted R², in percent. 13: the standard deviation of the error.
    coef
        A row for each variable but the response: its coefficient, standard error, t, two-sided p-value and
        variance inflation factor. A variable outside the model has the values that it would have if it
        alone were added. If TOL forbids that, the first four are NaN.
    covs
        COV swept on the model's variables, in both triangles. Their block is the inverse of that block of
        COV; times AOV(8), it is the covariance matrix of their coefficients. The other variables' block has
        their residual sums of products, and between the two are their coefficients on the model's
        variables. It may be the same array as COV.

    Errors
    ------
    91 (type 5)
        LEVEL has an element below -1, or not exactly one of -1. Or the starting model leaves no degree of
        freedom for error. Or SCALE, HIST and COVS are not as an earlier call left them.

    Fortran 90
    ----------
    The generic name is RSTEP, and the specific names are S_RSTEP (single) and D_RSTEP (double).

        USE RSTEP_INT
        CALL RSTEP (COV, NOBS, AOV, COEF, COVS, ISTEP=0, HIST=HIST)

    COV, NOBS, AOV, COEF and COVS are required. The optional arguments follow in this order: INVOKE, NVAR,
    LDCOV, LEVEL, NFORCE, NSTEP, ISTEP, PIN, POUT, TOL, IPRINT, SCALE, HIST, IEND, LDCOEF, LDCOVS. By default
    NVAR is SIZE(COV,2), the last variable is the response and the others have level 1, NSTEP and ISTEP are
    -1, PIN is 0.05, POUT is 0.10, TOL is 100 times EPSILON(COV), and INVOKE, NFORCE and IPRINT are 0. A
    selection in several calls needs SCALE and HIST in each. An array that is too small for the sizes given
    is error 91.

    Examples
    --------
    >>> cov = [[4, 0, 8], [0, 4, 1], [8, 1, 20]]
    >>> scale, hist, aov, coef, covs = map(np.zeros, [3, 3, 13, (2, 5), (3, 3)])
    >>> rules = [1, 1, -1], 0, -1, 0, 11, 0.05, 0.10, 1e-14
    >>> imsl.drstep(0, 3, cov, 3, *rules, 0, scale, hist, None, aov, coef, 2, covs, 3)  # IEND
    1
    >>> hist.tolist(), coef[0, :3].round(3).tolist(), aov[10].round(3).item()
    ([1.0, 0.0, 0.0], [2.0, 0.333, 6.0], 80.0)
    """
    response = _response_in(level)
    starts, ends = invoke in (_ONLY, _FIRST), invoke in (_ONLY, _LAST)
    unfinished = per_thread(call, _Unfinished)
    if starts:
        c, variances, history = mirror_upper(cov).astype(np.float64), cov.diagonal().copy(), np.zeros(nvar)
    else:
        c, variances, history = unfinished.matrix(scale, hist, covs), scale, hist.astype(np.float64)
        if history[response] > 0:
            raise Failure(
                BAD_ARGUMENT, f"Variable {response + 1} is the response, but HIST has it in the model."
            )
    problem = Problem(c, response, nobs - 1, tol, call.real)

    left_out = np.zeros(nvar, bool)
    if starts:
        wanted = (level > 0) & ((level <= nforce) | (istep == _BACKWARD))
        by_level = np.argsort(level, kind="stable")
        history[problem.independent(by_level[wanted[by_level]])] = _FROM_THE_START
        left_out = wanted & (history == 0)
    if (size := np.count_nonzero(history > 0)) > nobs - 2:
        message = (
            f"On entry, NOBS = {nobs}. A model of {size} variables needs at least {size + 2} observations."
        )
        raise Failure(BAD_ARGUMENT, message)

    model = Model(problem, history > 0)
    rules = Rules(level, nforce, None if istep == _BACKWARD else pin, None if istep == _FORWARD else pout)
    printed = [_report("Starting model", model)] if iprint == _EACH_STEP and starts else []
    remaining, taken = steps(model, rules), int(abs(history).max())
    for number, (variable, model) in enumerate(islice(remaining, None if nstep < 0 else nstep), taken + 1):
        history[variable] = number if model.inside[variable] else -number
        if iprint == _EACH_STEP:
            event = "enters" if model.inside[variable] else "leaves"
            printed.append(_report(f"Step {number}: variable {variable + 1} {event}", model))
    if iprint and ends:
        printed.append(_report("Final model", model))
    is_complete, tables, swept = next(remaining, None) is None, _tables(model), model.swept()

    if not starts:
        unfinished.forget(scale, hist, covs)
    scale[...], hist[...], iend[...], covs[...] = variances, history, is_complete, swept
    aov[...], coef[...] = tables
    if not ends:
        unfinished.keep(c, scale, hist, covs)
    if printed:
        write_output(call, "".join(printed))

    if ends and not model.size:
        reason = "no variable passes the tests" if problem.total else "the response is constant"
        raise EmptyModel(
            f"The final model is empty: {reason}." if is_complete else "The final model is empty."
        )
    if left_out.any():
        raise LeftOut(np.flatnonzero(left_out))
    if not np.isfinite(covs).all() or np.isinf(coef[:, :2]).any():
        raise ResultNotFinite("Some of COEF or COVS is too large to store.")
    if not model.residual:
        raise PerfectFit(PerfectFit.__doc__)
    if model.freedom == 1 and (model.may_enter & (level > 0)).any():
        raise NoFreedomLeft(NoFreedomLeft.__doc__)


def _response_in(level: Array) -> int:
    lowest = int(level.argmin())
    if level[lowest] < _RESPONSE:
        raise Failure(
            BAD_ARGUMENT, f"On entry, LEVEL({lowest + 1}) = {level[lowest]}. It must be at least -1."
        )
    if (count := np.count_nonzero(level == _RESPONSE)) != 1:
        raise Failure(
            BAD_ARGUMENT, f"On entry, {count} elements of LEVEL are -1. One must be: the response's."
        )
    return lowest


class _Unfinished:
    """The matrices of a thread's latest unfinished selections, by the SCALE, HIST and COVS that they left.

    COV may have been overwritten, and to recover it from COVS in every call would let rounding pile up.
    """

    def __init__(self) -> None:
        self._matrices: dict[bytes, Array] = {}

    def keep(self, c: Array, *state: Array) -> None:
        self._matrices[self._key(*state)] = c
        if len(self._matrices) > _MOST_KEPT:
            del self._matrices[next(iter(self._matrices))]

    def forget(self, *state: Array) -> None:
        self._matrices.pop(self._key(*state), None)

    def matrix(self, scale: Array, hist: Array, covs: Array) -> Array:
        """COV as it was at the start. If it has not been kept, it is recovered and checked against SCALE."""
        if (kept := self._matrices.get(self._key(scale, hist, covs))) is not None:
            return kept
        is_history = (hist == _FROM_THE_START) | ((hist == np.rint(hist)) & (abs(hist) < _MOST_STEPS))
        c = unswept(mirror_upper(covs).astype(np.float64), hist > 0)
        agrees = abs(c.diagonal() - scale) <= _RECOVERY_ERROR[scale.itemsize] * c.diagonal()
        if not (is_history & agrees).all():
            raise Failure(
                BAD_ARGUMENT,
                "The selection cannot be resumed: SCALE, HIST and COVS are not as a call with INVOKE = 1 or "
                "2 left them, or COVS has too few correct digits.",
            )
        return c

    @staticmethod
    def _key(scale: Array, hist: Array, covs: Array) -> bytes:
        return scale.tobytes() + hist.tobytes() + np.triu(covs).tobytes()


class _Tables(NamedTuple):
    aov: Array
    coef: Array


def _tables(model: Model) -> _Tables:
    table, total = model.anova(), model.problem.total
    shares = table.explained, table.residual, table.total, table.explained_mean, table.residual_mean
    aov = [
        *(table.explained_freedom, table.residual_freedom, table.total_freedom),
        *(share * total for share in shares),
        table.f,
        f_upper(table.f, model.size, model.freedom) if model.size else np.nan,
        100 * table.explained / table.total,
        100 * (1 - table.residual_mean * table.total_freedom / table.total),
        np.sqrt(table.residual_mean) * np.sqrt(total),
    ]
    estimates, p = model.coefficients()
    coef = np.column_stack([*estimates, p, model.inflation])
    return _Tables(np.array(aov, np.float64), np.delete(coef, model.problem.response, axis=0))


def _report(heading: str, model: Model) -> str:
    """What IPRINT prints for one model."""
    aov, coef = _tables(model)
    variables = np.delete(np.arange(len(model.inside)), model.problem.response)
    inside, labels = model.inside[variables], (variables + 1).astype(str)
    analysis = np.full((3, 5), np.nan)
    analysis[:, 0], analysis[:, 1], analysis[:2, 2], analysis[0, 3:] = aov[:3], aov[3:6], aov[6:8], aov[8:10]
    sources = ["Source", "DF", "Sum of squares", "Mean square", "F", "p-value"]
    columns = ["Variable", "Coefficient", "Std. error", "t", "p-value", "Inflation"]
    tables = [
        ("Analysis of variance", analysis, ["Model", "Error", "Total"], sources),
        ("", aov[None, 10:], None, ["", "R-squared (%)", "Adjusted (%)", "Std. dev. of error"]),
        ("Variables in the model", coef[inside], labels[inside].tolist(), columns),
        ("Other variables, if added alone", coef[~inside], labels[~inside].tolist(), columns),
    ]
    return f"\n{heading}. The response is variable {model.problem.response + 1}.\n" + "".join(
        format_matrix(
            title, cells, Settings(nan_char=1), form="%11.5g", row_labels=rows, column_labels=heads
        )[0]
        for title, cells, rows, heads in tables
        if len(cells)
    )
