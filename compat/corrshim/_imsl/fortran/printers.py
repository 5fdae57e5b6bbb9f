"""WRRRN and WRIRN."""

from typing import Annotated

from ..._abi.arguments import INTEGER, REAL, Array, In, Integer, Text
from ..._abi.call import Call, Unit, per_thread
from ..._text.tables import Part
from ..layout import Settings, default_labels, write_matrix
from ..unconfirmed import PRINTED_NUMBERS
from . import unconfirmed
from .errors import OUTPUT_UNIT, State, fortran

_PARTS = {0: Part.ALL, 1: Part.UPPER, 2: Part.STRICTLY_UPPER, -1: Part.LOWER, -2: Part.STRICTLY_LOWER}


@fortran(
    "dwrrrn",
    support=True,
    requires=["nra >= 1", "nca >= 1", "lda >= nra", "-2 <= itring <= 2"],
    unconfirmed=[unconfirmed.PRINTING, PRINTED_NUMBERS, unconfirmed.MODULES],
)
def wrrrn(
    call: Call,
    title: Text,
    nra: Integer,
    nca: Integer,
    a: Annotated[Array, In(REAL, "nra", "nca", ld="lda")],
    lda: Integer,
    itring: Integer,
) -> None:
    """Print a real matrix, or a triangle of it, with numbered rows and columns."""
    _print(call, title, a, itring)


@fortran(
    support=True,
    requires=["nrmat >= 1", "ncmat >= 1", "ldmat >= nrmat", "-2 <= itring <= 2"],
    unconfirmed=[unconfirmed.PRINTING, unconfirmed.MODULES],
)
def wrirn(
    call: Call,
    title: Text,
    nrmat: Integer,
    ncmat: Integer,
    mat: Annotated[Array, In(INTEGER, "nrmat", "ncmat", ld="ldmat")],
    ldmat: Integer,
    itring: Integer,
) -> None:
    """Print an integer matrix, or a triangle of it, with numbered rows and columns."""
    _print(call, title, mat, itring)


def _print(call: Call, title: str, a: Array, itring: int) -> None:
    rows, columns = map(default_labels, a.shape)
    title = title.rstrip(" ").replace("%/", "\n")
    text, _ = write_matrix(title, a, Settings(), part=_PARTS[itring], row_labels=rows, column_labels=columns)
    call.write(Unit(per_thread(call, State).units[OUTPUT_UNIT]), text)
