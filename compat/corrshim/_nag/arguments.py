"""Arguments that routines of several subjects have: their types and meanings, and checks of their values."""

from typing import Annotated

import numpy as np

from .._abi.arguments import REAL, Array, In, Integer, Out
from .constants import Nag_ErrorCode as Code
from .constants import Nag_OrderType
from .convention import option

Cases = Annotated[Integer, "The number of cases, which are the rows of `x`."]
Variables = Annotated[Integer, "The number of variables, which are the columns of `x`."]

_DATA = "The data: element (i, j) is the value of variable j in case i."
Data = Annotated[Array, In(REAL, "n", "m", ld="ldx"), _DATA]
DataInC = Annotated[Array, In(REAL, "n", "m", ld="tdx"), _DATA]
Weights = Annotated[
    Array | None,
    In(REAL, "n", when="weight != 'U'"),
    "The weight of each case, finite and not negative. A case of weight 0 is skipped, whatever it holds.",
]
WeightsInC = Annotated[
    Array | None,
    In(REAL, "n", nullable=True),
    "The weight of each case, finite and not negative, or NULL for weights of 1. A case of weight 0 is "
    "skipped, whatever it holds.",
]
PerVariable = Annotated[Array, Out(REAL, "m")]
Order = Annotated[
    int,
    option(Nag_OrderType),
    "How matrices are stored. Counting from 0, element (i, j) of an array with stride s is at `[i * s + j]` "
    "under `Nag_RowMajor`, and at `[j * s + i]` under `Nag_ColMajor`.",
]


class TooFewCases(Exception):
    """Fewer than two cases are left once those with missing values are dropped."""


class NoSuchVariable(Exception):
    """A variable's number in the list is below 1, or above the number of variables."""


class NegativeSelector(Exception):
    """An element of an array that selects variables or cases is negative."""


class NoVariables(Exception):
    """No variable is selected."""


def stride_checks(stride: str, rows: str, columns: str) -> list[tuple[int, str]]:
    """Entries of a C function's `requires`, for a matrix that is stored as `order` says."""
    return [
        (Code.NE_INT, f"{stride} >= 1"),
        (Code.NE_INT_2, f"order == Nag_ColMajor or {stride} >= {columns}"),
        (Code.NE_INT_2, f"order == Nag_RowMajor or {stride} >= {rows}"),
    ]


def variable_indices(numbers: Array, limit: int, names: tuple[str, str]) -> Array:
    """The indices, from 0, of variables that are numbered 1 to `limit`. Raises NoSuchVariable.

    `names` are those of the first two arguments in the routine, for the message.
    """
    name, limit_name = names
    if (outside := (numbers < 1) | (numbers > limit)).any():
        i = int(outside.argmax())
        raise NoSuchVariable(
            f"On entry, {name}({i + 1}) = {numbers[i]} and {limit_name} = {limit}.\n"
            f"Constraint: 1 <= {name}(i) <= {limit_name}."
        )
    return numbers.astype(np.intp) - 1


def selected(flags: Array | None, size: int, name: str, subscript: str) -> Array:
    """The indices at which a C function's `flags` are positive, or all `size` of them for NULL.

    Raises NegativeSelector, whose message calls an element `name[subscript]`.
    """
    if flags is None:
        return np.arange(size)
    if flags.min() < 0:
        raise NegativeSelector(
            f"On entry, {name}[{flags.argmin()}] = {flags.min()}.\nConstraint: {name}[{subscript}] >= 0."
        )
    return np.flatnonzero(flags)
