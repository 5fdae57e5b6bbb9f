"""What the routines of G03A share: the choice of variables, the count of observations, and the tests."""

import math
from typing import Annotated

import numpy as np
from numpy.linalg import LinAlgError

from .._abi.arguments import INTEGER, Array, In, Integer
from .._core.conditions import DataNotFinite, NegativeWeight, TooLarge
from .._core.counts import count_rows
from .._core.distributions import chi_squared_probability
from .._core.table import Missing, Table
from .constants import Nag_ErrorCode as Code

Selectors = Annotated[Array, In(INTEGER, "m"), "Positive for each variable that is to be used."]
Chosen = Annotated[Integer, "The number of variables that `isx` chooses."]


class WrongCount(Exception):
    """The number of variables chosen is not the number given."""


class TooLittleWeight(Exception):
    """There are too few observations for the variables."""


NO_DECOMPOSITION = dict.fromkeys([LinAlgError, DataNotFinite, TooLarge], 5)
FAULTS_IN_C = {
    NegativeWeight: Code.NE_NEG_WEIGHT_ELEMENT,
    WrongCount: Code.NE_VAR_INCL_INDICATED,
    TooLittleWeight: Code.NE_OBSERV_LT_VAR,
    DataNotFinite: Code.NE_REAL_ARRAY_ELEM_CONS,
    TooLarge: Code.NE_REAL_ARRAY_ELEM_CONS,
    LinAlgError: Code.NE_SVD_NOT_CONV,
}


def chosen_columns(is_chosen: Array, count: int) -> Array:
    columns = np.flatnonzero(is_chosen)
    if len(columns) != count:
        raise WrongCount(
            f"On entry, {len(columns)} variables are chosen, but their number is given as {count}."
        )
    return columns


def observations(x: Array, wt: Array | None) -> float:
    """The sum of the weights. Raises NegativeWeight."""
    return float(count_rows(Table.of(x, wt), Missing.PROPAGATE).weight)


def at_least(least: int, n: float, x: Array) -> float:
    """The number of observations n, if it will do. The type of x says how the weights were rounded."""
    if n == math.inf:
        raise TooLarge
    # Weights such as 0.1 sum to a whole number only to within rounding.
    if n < least - min(8 * float(np.finfo(x.dtype).eps) * least, 0.25):
        raise TooLittleWeight(f"On entry, there are {n:g} observations, but at least {least} are needed.")
    return n


def columns_of_tests(statistics: Array, freedoms: Array, e: Array) -> Array:
    """The last three columns of `e`. A statistic too large for it becomes the largest real."""
    pairs = zip(statistics.tolist(), freedoms.tolist(), strict=True)
    p_values = [chi_squared_probability(statistic, freedom, upper=True) for statistic, freedom in pairs]
    return np.column_stack([np.minimum(statistics, np.finfo(e.dtype).max), freedoms, p_values])


def check_stored(*results: Array) -> None:
    if not all(np.isfinite(result).all() for result in results):
        raise TooLarge
