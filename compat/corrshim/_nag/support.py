"""The small Fortran routines that NAG's example programs call."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from .. import __version__
from .._abi.arguments import INTEGER, REAL, TEXT, Array, In, InOut, Integer, Out, Real, Text
from .._abi.call import Call, Unit
from . import unconfirmed
from .errors import advise, fortran, report


@fortran("nagf_file_line_write", support=True, ifail=False)
def x04baf(call: Call, nout: Integer, rec: Text) -> None:
    """Write one record, without its trailing blanks, to unit NOUT. Nothing is written if NOUT is negative."""
    if nout >= 0:
        call.write(Unit(nout), _record(rec) + "\n")


@fortran(
    support=True,
    ifail=False,
    returns=Out(INTEGER),
    unconfirmed=[unconfirmed.MESSAGES, unconfirmed.HARD_FAILURE, unconfirmed.IFAIL_ON_ENTRY],
)
def p01abf(
    call: Call,
    ifail: Integer,
    ierror: Integer,
    srname: Text,
    nrec: Integer,
    rec: Annotated[Sequence[str], In(TEXT, "nrec", when="ierror != 0 and ifail != 1")],
) -> int:
    """Return IERROR. Unless that is 0, report the records as a failure of SRNAME, as IFAIL asks."""
    if ierror:
        report(call, ifail, ierror, srname, [_record(text) for text in rec or ()])
    return ierror


def _record(text: str) -> str:
    return text.rstrip(" ") or " "


@fortran("nagf_machine_precision", support=True, ifail=False, returns=Out(REAL))
def x02ajf(call: Call) -> float:
    """The machine precision: 2**-53, or 2**-24 in single precision."""
    return float(np.finfo(call.real).epsneg)


@fortran(support=True, ifail=False, returns=Out(INTEGER))
def x02bef(call: Call) -> int:
    """The number of decimal digits that a real can hold: 15, or 6 in single precision."""
    return int(np.finfo(call.real).precision)


@fortran("nagf_blas_dscal", support=True, ifail=False)
def f06edf(
    n: Integer,
    alpha: Real,
    x: Annotated[Array | None, InOut(REAL, "n", ld="incx", when="incx > 0")],
    incx: Integer,
) -> None:
    """Multiply x by ALPHA. As in the BLAS, nothing is done unless INCX is positive."""
    if x is not None:
        x *= alpha


@fortran("nagf_blas_axpzy", support=True, ifail=False)
def f06fdf(
    n: Integer,
    alpha: Real,
    x: Annotated[Array, In(REAL, "n", ld="abs(incx)")],
    incx: Integer,
    y: Annotated[Array, Out(REAL, "n", ld="abs(incy)")],
    incy: Integer,
) -> None:
    """Set y to ALPHA times x. A negative increment runs backwards."""
    y[:: -1 if incy < 0 else 1] = alpha * x[:: -1 if incx < 0 else 1]


@fortran("nagf_info_impl_details", support=True, ifail=False)
def a00aaf(call: Call) -> None:
    """Print which library this is."""
    facts = {
        "Implementation title": "corrshim, which is not the NAG Library",
        "Precision": "double precision" if call.real.itemsize == 8 else "single precision",
        "Product Code": "none",
        "Mark": f"none (corrshim {__version__} on NumPy {np.__version__})",
    }
    lines = [f"{name:>21}: {fact}" for name, fact in facts.items()]
    start, end = (f" *** {edge} of corrshim implementation details ***" for edge in ("Start", "End"))
    advise(call, "\n".join([start, "", *lines, "", end, ""]))
