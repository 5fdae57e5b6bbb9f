"""Argument types, and checks of arguments and results, that several of the routines share."""

from typing import Annotated

import numpy as np

from .._abi.arguments import INT, INTEGER, REAL, Array, In, Out, Work
from .._abi.declaration import Failure
from .._core.table import Table
from .constants import Imsls_code as Code
from .convention import BAD_ARGUMENT

Ido = Annotated[
    int,
    In(INTEGER),
    "0: all the data are in this call. To pass them in pieces: 1 in the first call, 2 in any number of "
    "further calls, and 3 in the last, which computes the final results.",
]
Rows = Annotated[
    int,
    In(INTEGER),
    "The number of rows of X in this call, which may be 0. With IDO = 2 or 3 it may be negative: the first "
    "-NROW rows of X, which must have been entered before, are then taken out again.",
]
WeightColumn = Annotated[
    int, In(INTEGER), "The number of the column of X that holds the weights, or 0 if all weights are 1."
]
# The variables, and one more column each for frequencies and weights, if there are any.
COLUMNS_OF_X = "nvar + (ifrq > 0) + (iwt > 0)"
RealWork = Annotated[None, Work(REAL, "1")]
IntegerWork = Annotated[None, Work(INTEGER, "1")]

# What may follow, or be set by, a keyword of a C function.
Switch = Annotated[bool, In(INT, default="False")]
OptionalIntOut = Annotated[Array | None, Out(INT)]


class ResultNotFinite(Exception):
    """A result is not finite: the data hold an infinity, or the result is too large to store."""


def check_finite(*results: Array | None) -> None:
    if not all(result is None or np.isfinite(result).all() for result in results):
        raise ResultNotFinite(
            "Some results are not finite: the data hold an infinity, or a result is too large to store."
        )


def split_columns(x: Array, ifrq: int, iwt: int) -> Table:
    """The X of CORVC or UVSTA as variables, weights and frequencies."""
    weights, frequencies = (x[:, column - 1] if column else None for column in (iwt, ifrq))
    variables = [column for column in range(x.shape[1]) if column + 1 not in (ifrq, iwt)]
    return Table.of_columns(x, np.array(variables), weights, frequencies)


def nearest_whole(frequencies: Array | float) -> Array:
    return np.floor(frequencies + 0.5)


def check_fits_integer(name: str, counts: Array, output: Array) -> None:
    """Refuse whole `counts` that are too large for the Fortran argument `output`, which is called `name`."""
    if (most := float(counts.max())) >= 2 ** (8 * output.itemsize - 1):
        raise Failure(BAD_ARGUMENT, f"The frequencies in column IFRQ sum to {most:g}, too many for {name}.")


def check_fits_c_int(count: float) -> None:
    """Refuse a sum of frequencies that, once rounded, is too large for C's int."""
    if count + 0.5 >= 2**31:
        message = f"The frequencies sum to {count:g}, which does not fit the int that is to receive it."
        raise Failure(Code.IMSLS_INTEGER_OUT_OF_RANGE, message)


def listed_columns(name: str, listed: Array, limit_name: str, limit: int) -> Array:
    """The Fortran argument `name`, a list of distinct numbers from 1 to `limit`, as indices from 0."""
    seen = set()
    for position, column in enumerate(listed.tolist(), 1):
        found = f"On entry, {name}({position}) = {column}"
        if not 1 <= column <= limit:
            raise Failure(BAD_ARGUMENT, f"{found}. It must be from 1 to {limit_name} = {limit}.")
        if column in seen:
            raise Failure(BAD_ARGUMENT, f"{found}, which is already in {name}.")
        seen.add(column)
    return listed.astype(np.intp) - 1
