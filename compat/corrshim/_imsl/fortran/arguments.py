"""Arguments and checks that the statistical routines share."""

from typing import Annotated, Any

import numpy as np

from ..._abi.arguments import INTEGER, REAL, Array, InOut, Work
from ..._abi.declaration import Failure
from ..._core.conditions import NegativeFrequency, NegativeWeight
from ..._core.moments.tracking import DoubtfulVariance, NoDigitsLeft
from ..statistics import NOT_FINITE, nearest_whole
from .analyses import OutOfSequence
from .errors import BAD_ARGUMENT, BAD_FACTOR, DOUBTFUL_VARIANCE, NO_DIGITS_LEFT, OUT_OF_SEQUENCE, UNCODED

Cov = Annotated[Array, InOut(REAL, "nvar", "nvar", ld="ldcov")]
RealWork = Annotated[None, Work(REAL, "1")]
IntegerWork = Annotated[None, Work(INTEGER, "1")]

PIECE_REQUIRES = [
    "0 <= ido <= 3",
    "nrow >= 0 or ido >= 2",
    "nvar >= 1",
    "ldx >= abs(nrow)",
    "ldcov >= nvar",
    "ifrq != iwt or iwt == 0",
]
PIECE_REPORTS: dict[type[Exception], int] = {
    NegativeFrequency: BAD_FACTOR,
    NegativeWeight: BAD_FACTOR,
    OutOfSequence: OUT_OF_SEQUENCE,
    DoubtfulVariance: DOUBTFUL_VARIANCE,
    NoDigitsLeft: NO_DIGITS_LEFT,
}


class NotFinite(Exception):
    """A result is not finite: the data hold an infinity, or the result is too large to store."""


WITHOUT_CODE = {NotFinite: UNCODED}


def check_finite(*results: Array) -> None:
    if not all(np.isfinite(result).all() for result in results):
        raise NotFinite(NOT_FINITE)


def rounded(name: str, counts: Any, output: Array) -> Any:
    """Sums of frequencies as the whole numbers that `output` is to receive."""
    return fitting(name, nearest_whole(counts), output)


def fitting(name: str, whole: Any, output: Array) -> Any:
    if (most := float(whole.max())) >= 2 ** (8 * output.itemsize - 1):
        raise Failure(BAD_ARGUMENT, f"The frequencies in column IFRQ sum to {most:g}, too many for {name}.")
    return whole


def columns_listed(name: str, listed: Array, limit: str, most: int) -> Array:
    """Distinct column numbers, counted from 0."""
    seen = set()
    for position, column in enumerate(listed.tolist(), 1):
        found = f"On entry, {name}({position}) = {column}"
        if not 1 <= column <= most:
            raise Failure(BAD_ARGUMENT, f"{found}. It must be from 1 to {limit} = {most}.")
        if column in seen:
            raise Failure(BAD_ARGUMENT, f"{found}, which is already in {name}.")
        seen.add(column)
    return listed.astype(np.intp) - 1
