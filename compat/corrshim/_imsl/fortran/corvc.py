"""CORVC and C2RVC: covariances and correlations, from data that may come in pieces."""

from typing import Annotated

import numpy as np

from ..._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out, RealOut
from ..._abi.call import Call
from ..._abi.declaration import Failure
from ..._core.conditions import Condition, ConstantColumn, TooFewValues, ZeroWeight
from ..._core.moments.removal import RunningTotal, TooManyRemoved, TooManyRemovedFromPair
from ..._core.table import Missing, Table
from .. import unconfirmed as shared
from ..statistics import Matrix, Summary, finish, summarize
from . import unconfirmed
from .analyses import WHOLE, Step
from .arguments import (
    PIECE_REPORTS,
    PIECE_REQUIRES,
    WITHOUT_CODE,
    Cov,
    RealWork,
    check_finite,
    fitting,
    rounded,
)
from .errors import DOUBTFUL_VARIANCE, FATAL, TOO_MANY_REMOVED, WARNING, Code, fortran
from .workspace import with_workspace

_COLUMNS = "nvar + (ifrq > 0) + (iwt > 0)"
_INCIDENCE_ORDER = "nvar if mopt else 1"
_OWN_SPREADS = 3


class ZeroWeightInCorrelations(ZeroWeight):
    """The sum of the weights is zero, and ICOPT asks for correlations."""


class TooFewValuesForCorrelations(TooFewValues):
    """There are fewer than two valid observations, and ICOPT asks for correlations."""


_FOR_CORRELATIONS: dict[type[Condition], type[Condition]] = {
    ZeroWeight: ZeroWeightInCorrelations,
    TooFewValues: TooFewValuesForCorrelations,
}


@fortran(
    "dcorvc",
    requires=[
        *PIECE_REQUIRES,
        f"0 <= ifrq <= {_COLUMNS}",
        f"0 <= iwt <= {_COLUMNS}",
        "0 <= mopt <= 3",
        "0 <= icopt <= 3",
        "ldincd >= nvar or mopt == 0",
    ],
    reports={
        **PIECE_REPORTS,
        **WITHOUT_CODE,
        TooManyRemoved: TOO_MANY_REMOVED,
        TooManyRemovedFromPair: Code(FATAL, 11),
        ZeroWeight: Code(WARNING, 12),
        ZeroWeightInCorrelations: Code(WARNING, 13),
        ConstantColumn: Code(WARNING, 14),
        TooFewValues: Code(WARNING, 15),
        TooFewValuesForCorrelations: Code(WARNING, 16),
    },
    kernel="ido == 0 and corvc(status, x, ifrq, iwt, icopt, xmean, cov, incd, nobs, nmiss, sumwt)",
    unconfirmed=[
        *(unconfirmed.CORVC_OPTIONS, unconfirmed.PIECES, unconfirmed.REMOVAL, unconfirmed.MODULES),
        *(shared.DIVISOR, shared.METHOD_1, shared.COUNTS),
    ],
)
def corvc(
    call: Call,
    ido: Integer,
    nrow: Integer,
    nvar: Integer,
    x: Annotated[Array, In(REAL, "abs(nrow)", _COLUMNS, ld="ldx")],
    ldx: Integer,
    ifrq: Integer,
    iwt: Integer,
    mopt: Integer,
    icopt: Integer,
    xmean: Annotated[Array, Out(REAL, "nvar")],
    cov: Cov,
    ldcov: Integer,
    incd: Annotated[Array, Out(INTEGER, _INCIDENCE_ORDER, _INCIDENCE_ORDER, ld="ldincd")],
    ldincd: Integer,
    nobs: IntegerOut,
    nmiss: IntegerOut,
    sumwt: RealOut,
) -> None:
    """Covariances, corrected cross-products or correlations, at once or in pieces. NaN marks a gap."""
    step = Step(call, ido, cov, {"NVAR": nvar, "MOPT": mopt})
    table, doubt = _table(x, ifrq, iwt), None
    if ido == WHOLE:
        total, summary = None, summarize(table, mopt, Matrix(icopt))
    else:
        total = _with_piece(step.earlier(nrow), table, nrow, mopt)
        moments = total.moments()
        if step.finishes:
            doubt = total.check(cov.dtype, every_pair=mopt == _OWN_SPREADS and icopt >= Matrix.CORRELATION)
            summary = Summary.of(moments, *finish(moments, mopt, Matrix(icopt)))
        else:
            summary = Summary.of(moments, moments.scatter(), None)
    matrix, warning, mean, incidence, totals = summary
    incidence, count = fitting("INCD", incidence, incd), rounded("NOBS", totals.total_frequency, nobs)

    step.store(total, matrix)
    xmean[...], incd[...] = mean, incidence
    nobs[...], nmiss[...], sumwt[...] = count, totals.incomplete_rows, totals.total_weight
    if doubt:
        raise Failure(DOUBTFUL_VARIANCE, f"{doubt}\n{warning}") if warning else doubt
    if warning is not None:
        renamed = _FOR_CORRELATIONS.get(type(warning)) if icopt >= Matrix.CORRELATION else None
        raise renamed(warning.columns) if renamed else warning
    if step.finishes:
        check_finite(cov, sumwt)


with_workspace(corvc, "c2rvc", wk=RealWork)


def _with_piece(total: RunningTotal | None, table: Table, nrow: int, mopt: int) -> RunningTotal:
    if total is not None and not nrow:
        return total
    piece = RunningTotal.of(table, Missing.PAIRWISE if mopt else Missing.LISTWISE)
    return piece if total is None else total.plus(piece) if nrow > 0 else total.minus(piece)


def _table(x: Array, ifrq: int, iwt: int) -> Table:
    weights, frequencies = (x[:, column - 1] if column else None for column in (iwt, ifrq))
    variables = [column for column in range(x.shape[1]) if column + 1 not in (ifrq, iwt)]
    return Table.of_columns(x, np.array(variables), weights, frequencies)
