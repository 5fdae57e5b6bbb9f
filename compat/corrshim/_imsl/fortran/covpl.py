"""COVPL and C2VPL: the covariances within groups, pooled."""

from typing import Annotated

from ..._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out
from ..._abi.call import Call
from ..._abi.declaration import Failure
from ..._core.moments.pooled import NotEntered
from ..._core.moments.tracking import DoubtfulVariance
from ..pooled import Analysis, Columns, NoFreedom, RowsIgnored, WeightlessGroup
from . import unconfirmed
from .analyses import Step
from .arguments import (
    PIECE_REPORTS,
    PIECE_REQUIRES,
    WITHOUT_CODE,
    Cov,
    RealWork,
    check_finite,
    columns_listed,
    rounded,
)
from .errors import BAD_ARGUMENT, DOUBTFUL_VARIANCE, TOO_MANY_REMOVED, UNCODED, WARNING, Code, fortran
from .workspace import with_workspace

_ROWS_IGNORED = Code(WARNING, 1)


@fortran(
    "dcovpl",
    requires=[
        *PIECE_REQUIRES,
        "ncol >= nvar",
        "0 <= ifrq <= ncol",
        "0 <= iwt <= ncol",
        "ngroup >= 1",
        "0 <= igrp <= ncol",
        "igrp > 0 or ngroup == 1",
        "ldxmea >= ngroup",
    ],
    reports={
        **PIECE_REPORTS,
        **WITHOUT_CODE,
        RowsIgnored: _ROWS_IGNORED,
        NoFreedom: UNCODED,
        WeightlessGroup: UNCODED,
        NotEntered: TOO_MANY_REMOVED,
    },
    unconfirmed=[unconfirmed.COVPL_OPTIONS, unconfirmed.PIECES, unconfirmed.REMOVAL, unconfirmed.MODULES],
)
def covpl(
    call: Call,
    ido: Integer,
    nrow: Integer,
    nvar: Integer,
    ncol: Integer,
    x: Annotated[Array, In(REAL, "abs(nrow)", "ncol", ld="ldx")],
    ldx: Integer,
    ind: Annotated[Array, In(INTEGER, "nvar")],
    ifrq: Integer,
    iwt: Integer,
    ngroup: Integer,
    igrp: Integer,
    ni: Annotated[Array, Out(INTEGER, "ngroup")],
    swt: Annotated[Array, Out(REAL, "ngroup")],
    xmean: Annotated[Array, Out(REAL, "ngroup", "nvar", ld="ldxmea")],
    ldxmea: Integer,
    cov: Cov,
    ldcov: Integer,
    nrmiss: IntegerOut,
) -> None:
    """Each group's means and the pooled covariance matrix, at once or in pieces. NaN marks a gap."""
    variables = columns_listed("IND", ind, "NCOL", ncol)
    if igrp in ind:
        raise Failure(BAD_ARGUMENT, f"On entry, IGRP = {igrp}, which IND also lists as a variable.")
    columns = Columns(variables, *(column - 1 if column else None for column in (igrp, ifrq, iwt)))
    step = Step(call, ido, cov, {"NVAR": nvar, "NGROUP": ngroup})
    analysis, ignored = (step.earlier(nrow) or Analysis.start(ngroup, nvar)).updated(x, columns, nrow < 0)
    sums = analysis.sums
    warning = analysis.check(cov.dtype) if step.finishes else None
    counts = rounded("NI", sums.frequency, ni)

    step.store(analysis, analysis.covariance() if step.finishes else sums.scatter())
    ni[...], swt[...], xmean[...], nrmiss[...] = counts, sums.weight, sums.mean(), analysis.missing_rows
    if ignored and warning:
        code = DOUBTFUL_VARIANCE if isinstance(warning, DoubtfulVariance) else _ROWS_IGNORED
        raise Failure(code, f"{ignored}\n{warning}")
    if condition := ignored or warning:
        raise condition
    if step.finishes:
        check_finite(cov, swt)


with_workspace(covpl, "c2vpl", d=RealWork, ob=RealWork, xval=RealWork, dif=RealWork)
