"""Constants of the machine's arithmetic."""

import math

import numpy as np

from .._abi.arguments import INT, REAL, Int, Out
from .._abi.call import Call
from . import unconfirmed
from .constants import Imsls_code as Code
from .errors import c_stat_and_math


@c_stat_and_math("fd", support=True, returns=Out(REAL), unconfirmed=[unconfirmed.MACHINE])
def machine(call: Call, n: Int) -> float:
    """For n = 1 to 8: the least and greatest number, two spacings, log10(2), NaN, and the two infinities."""
    real = np.finfo(call.real)
    constants = real.tiny, real.max, real.epsneg, real.eps, math.log10(2), math.nan, math.inf, -math.inf
    return float(call.real.type(constants[n - 1])) if 1 <= n <= len(constants) else math.nan


@c_stat_and_math(
    "i",
    support=True,
    name="machine",
    returns=Out(INT),
    requires=[(Code.IMSLS_INTEGER_OUT_OF_RANGE, "0 <= n <= 12")],
    unconfirmed=[unconfirmed.MACHINE],
)
def integer_machine(n: Int) -> int:
    """For n = 0 to 12: bits in a char, then the base, digits and range of the integer and real types."""
    short, whole = np.iinfo(np.short), np.iinfo(np.intc)
    return [8, 2, short.bits - 1, short.max, whole.bits - 1, whole.max, *real_models()][n]


def real_models() -> list[int]:
    """The base, then digits, least and greatest exponent in single and in double precision."""
    infos = np.finfo(np.float32), np.finfo(np.float64)
    return [2, *(fact for info in infos for fact in (info.nmant + 1, info.minexp + 1, info.maxexp))]
