"""PCORR and P2ORR: partial covariances and correlations, with their p-values."""

from typing import Annotated

import numpy as np

from ..._abi.arguments import INTEGER, REAL, Array, In, Integer, IntegerOut, Out
from ..._abi.declaration import Failure
from ..partial import InvalidMatrix, InvalidPartial, NoTests, NoVarianceLeft, partials
from . import unconfirmed
from .arguments import IntegerWork, RealWork, columns_listed
from .errors import BAD_ARGUMENT, FATAL, UNCODED, Code, fortran
from .workspace import with_workspace

_ORDER = "ndep if ndep > 0 else nvar - nind"
_DEFAULT_FREEDOM = 100
_ALL_OTHERS = -1
_IMPOSSIBLE_MATRIX = Code(FATAL, 93)


@fortran(
    "dpcorr",
    requires=[
        "nvar >= 1",
        "ldcor >= nvar",
        "icor in (0, 1)",
        "-1 <= nind < nvar",
        "1 <= ndep <= nvar or ndep == -1",
        "nind != -1 or ndep != -1",
        "nind + ndep <= nvar",
        f"ldpcor >= ({_ORDER})",
        f"ldpval >= ({_ORDER})",
    ],
    reports={
        InvalidMatrix: _IMPOSSIBLE_MATRIX,
        InvalidPartial: _IMPOSSIBLE_MATRIX,
        NoTests: UNCODED,
        NoVarianceLeft: UNCODED,
    },
    unconfirmed=[unconfirmed.PCORR_OPTIONS, unconfirmed.MODULES],
)
def pcorr(
    nvar: Integer,
    cor: Annotated[Array, In(REAL, "nvar", "nvar", ld="ldcor")],
    ldcor: Integer,
    ndf: Integer,
    icor: Integer,
    nind: Integer,
    ind: Annotated[Array, In(INTEGER, "nind")],
    ndep: Integer,
    inddep: Annotated[Array, In(INTEGER, "ndep")],
    pcor: Annotated[Array, Out(REAL, _ORDER, _ORDER, ld="ldpcor")],
    ldpcor: Integer,
    ndfp: IntegerOut,
    pval: Annotated[Array, Out(REAL, _ORDER, _ORDER, ld="ldpval")],
    ldpval: Integer,
) -> None:
    """Partial covariances or correlations and their p-values. NIND or NDEP = -1 takes all the others."""
    independent = columns_listed("IND", ind, "NVAR", nvar)
    dependent = columns_listed("INDDEP", inddep, "NVAR", nvar)
    if both := set(ind.tolist()) & set(inddep.tolist()):
        raise Failure(BAD_ARGUMENT, f"On entry, variable {min(both)} is in both IND and INDDEP.")
    if nind == _ALL_OTHERS:
        independent = np.delete(np.arange(nvar), dependent)
    if ndep == _ALL_OTHERS:
        dependent = np.delete(np.arange(nvar), independent)
    result = partials(cor, dependent, independent, icor == 1, ndf if ndf > 0 else _DEFAULT_FREEDOM)
    pcor[...], ndfp[...], pval[...] = result.matrix, result.freedom, result.p_values
    if result.warning is not None:
        raise result.warning


with_workspace(pcorr, "p2orr", sxy=RealWork, sxx=RealWork, lx=IntegerWork, iy=IntegerWork, ix=IntegerWork)
