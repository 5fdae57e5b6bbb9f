"""Error settings, units and machine constants."""

import math

import numpy as np

from ..._abi.arguments import INTEGER, LOGICAL, REAL, Integer, IntegerInOut, Out, Real
from ..._abi.call import Call, per_thread
from ..machine import machine, real_models
from ..status import status_of
from . import unconfirmed
from .errors import FATAL, PRINTED, STOPPING, TYPES, WARNING, State, fortran

_OFF, _ON, _DEFAULT = 0, 1, 2
_WITH_UNCODED = {WARNING: {3, 6}, FATAL: {4, 7}}


@fortran(
    support=True,
    requires=["0 <= iersvr <= 7", "-1 <= ipact <= 2", "-1 <= isact <= 2"],
    keeps_status=True,
    unconfirmed=[unconfirmed.ERROR_STATE],
)
def erset(call: Call, iersvr: Integer, ipact: Integer, isact: Integer) -> None:
    """Say whether errors of one type (0: all) print and stop: -1 as before, 0 no, 1 yes, 2 the default."""
    state = per_thread(call, State)
    types = _WITH_UNCODED.get(iersvr, {iersvr}) if iersvr else set(TYPES)
    for action, setting, default in ((ipact, state.printed, PRINTED), (isact, state.stopping, STOPPING)):
        if action in (_OFF, _DEFAULT):
            setting -= types
        if action in (_ON, _DEFAULT):
            setting |= types if action == _ON else types & default


@fortran(
    support=True,
    returns=Out(INTEGER),
    keeps_status=True,
    kernel="answer(call, status.code)",
    unconfirmed=[unconfirmed.ERROR_STATE],
)
def iercd(call: Call) -> int:
    """The code of the latest routine's error or warning, or 0."""
    return status_of(call).code


@fortran(
    support=True,
    requires=["iopt in (0, 1)"],
    returns=Out(INTEGER),
    keeps_status=True,
    kernel="answer(call, status.severity)",
    unconfirmed=[unconfirmed.ERROR_STATE],
)
def n1rty(call: Call, iopt: Integer) -> int:
    """The latest routine's type of error: 0 none, 3 warning, 4 fatal, 5 terminal, 6 uncoded warning."""
    return status_of(call).severity


@fortran(
    support=True, requires=["n in (-3, -2, -1, 1, 2, 3)"], keeps_status=True, unconfirmed=[unconfirmed.UNITS]
)
def umach(call: Call, n: Integer, nunit: IntegerInOut) -> None:
    """Read the input (N = 1), output (2) or error (3) unit, or with -N set it."""
    units = per_thread(call, State).units
    if n > 0:
        nunit[...] = units[n]
    else:
        units[-n] = int(nunit)


@fortran(
    "dmach",
    support=True,
    requires=["1 <= i <= 8"],
    returns=Out(REAL),
    keeps_status=True,
    unconfirmed=[unconfirmed.MACHINE],
)
def amach(call: Call, i: Integer) -> float:
    """For I = 1 to 8: the least and greatest number, two spacings, log10(2), NaN, and the two infinities."""
    return machine(call, i)


@fortran(
    support=True,
    requires=["1 <= i <= 12"],
    returns=Out(INTEGER),
    keeps_status=True,
    unconfirmed=[unconfirmed.MACHINE],
)
def imach(call: Call, i: Integer) -> int:
    """For I = 1 to 12: an integer's bits and characters, then the base, digits and range of each type."""
    whole = np.iinfo(call.integer)
    return [whole.bits, whole.bits // 8, 2, whole.bits - 1, whole.max, *real_models()][i - 1]


@fortran("difnan", support=True, returns=Out(LOGICAL), keeps_status=True, unconfirmed=[unconfirmed.MACHINE])
def ifnan(x: Real) -> bool:
    """Whether X is NaN."""
    return math.isnan(x)
