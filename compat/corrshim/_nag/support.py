"""The small Fortran routines that NAG's example programs call: chapters X04, P01, X01, X02, F06 and A00."""

import math
from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from .. import __version__
from .._abi.arguments import (
    INTEGER,
    REAL,
    TEXT,
    Array,
    In,
    InOut,
    Integer,
    IntegerInOut,
    Out,
    Real,
    Text,
    Work,
)
from .._abi.call import Call, Unit, per_process
from . import unconfirmed
from .convention import Units, fortran, report_failure, write_advisory

Iflag = Annotated[Integer, "0: get the unit. 1: set it. Any other value acts as 1."]
UnitNumber = Annotated[IntegerInOut, "The unit: 6 at the start. A negative unit silences the output."]
Length = Annotated[Integer, "The number of elements. If it is below 1, nothing is done."]
Factor = Annotated[Real, "The factor."]

_CONSTANT: dict[str, Any] = {"support": True, "neighbour": True, "ifail": False}


@fortran("nagf_file_set_unit_error", support=True, ifail=False, typical={"iflag": 1})
def x04aaf(call: Call, iflag: Iflag, nerr: UnitNumber) -> None:
    """Get or set the unit that error messages are written to, for all threads.

    Examples
    --------
    >>> nag.x04aaf(0, 0)
    6
    """
    _get_or_set_unit(call, "error", iflag, nerr)


@fortran("nagf_file_set_unit_advisory", support=True, ifail=False, typical={"iflag": 1})
def x04abf(call: Call, iflag: Iflag, nadv: UnitNumber) -> None:
    """Get or set the advisory unit, which the matrix printers and A00AAF write to, for all threads.

    Examples
    --------
    >>> nag.x04abf(0, 0)
    6
    """
    _get_or_set_unit(call, "advisory", iflag, nadv)


@fortran("nagf_file_line_write", support=True, ifail=False)
def x04baf(call: Call, nout: Integer, rec: Text) -> None:
    """Write one line to a unit.

    Parameters
    ----------
    nout
        The unit. If it is negative, nothing is written.
    rec
        The line. Its trailing blanks are dropped, but a blank line is written as one blank.

    Examples
    --------
    >>> nag.x04baf(6, "Results   ")
    Results
    """
    if nout >= 0:
        call.write(Unit(nout), _record(rec) + "\n")


@fortran(support=True, ifail=False, returns=Out(INTEGER), unconfirmed=unconfirmed.IFAIL_HANDLING)
def p01abf(
    call: Call,
    ifail: Integer,
    ierror: Integer,
    srname: Text,
    nrec: Integer,
    rec: Annotated[Sequence[str], In(TEXT, "nrec", when="ierror != 0 and ifail != 1")],
) -> int:
    """Report an error in a routine of your own, in the way that the library reports its errors.

    The lines in REC go to the unit that X04AAF sets, followed by the two usual closing lines.

    Parameters
    ----------
    ifail
        What to do about an error. 0: print and stop. -1: print and return. 1: return in silence.
    ierror
        The number of the error. 0 means that there is none, and nothing is done.
    srname
        The name of the routine, for the message.
    nrec
        The number of lines in REC.
    rec
        The lines that explain the error, printed as they are. The library's own begin with `' ** '`.

    Returns
    -------
    The value of IERROR.

    Examples
    --------
    >>> ierror = nag.p01abf(-1, 2, "MYSUB", 1, [" ** No data were given."])
     ** No data were given.
     ** ABNORMAL EXIT from NAG Library routine MYSUB: IFAIL =     2
     ** NAG soft failure - control returned
    """
    if ierror:
        report_failure(call, ifail, ierror, srname, [_record(text) for text in rec or ()])
    return ierror


@fortran(
    "nagf_machine_precision",
    support=True,
    ifail=False,
    returns=Out(REAL),
    kernel="answer_real(call, unit_roundoff(real_size))",
)
def x02ajf(call: Call) -> float:
    """The machine precision: the greatest relative error of rounding a real.

    Returns
    -------
    2^-53, about 1.11e-16, or 2^-24 in single precision. That is half of Fortran's EPSILON.

    Examples
    --------
    >>> nag.x02ajf() == 2**-53
    True
    """
    return float(np.finfo(call.real).epsneg)


@fortran(support=True, ifail=False, returns=Out(INTEGER), kernel="answer(call, decimal_digits(real_size))")
def x02bef(call: Call) -> int:
    """The number of decimal digits that a real can hold.

    Returns
    -------
    15, or 6 in single precision.

    Examples
    --------
    >>> nag.x02bef()
    15
    """
    return int(np.finfo(call.real).precision)


@fortran("nagf_math_pi", **_CONSTANT, returns=Out(REAL), kernel="answer_real(call, math.pi)")
def x01aaf(x: Annotated[Any, Work(REAL, nullable=True)]) -> float:
    """The number pi.

    Returns
    -------
    3.14159...

    Examples
    --------
    >>> nag.x01aaf(0.0)
    3.141592653589793
    """
    return math.pi


@fortran(
    "nagf_machine_real_smallest",
    **_CONSTANT,
    returns=Out(REAL),
    kernel="answer_real(call, least_real(real_size))",
)
def x02akf(call: Call) -> float:
    """The least positive normal number.

    Returns
    -------
    2^-1022, about 2.23e-308, or 2^-126 in single precision. That is Fortran's TINY.

    Examples
    --------
    >>> nag.x02akf() == 2**-1022
    True
    """
    return float(np.finfo(call.real).tiny)


@fortran(
    "nagf_machine_real_largest",
    **_CONSTANT,
    returns=Out(REAL),
    kernel="answer_real(call, greatest_real(real_size))",
)
def x02alf(call: Call) -> float:
    """The greatest finite number.

    Returns
    -------
    About 1.80e308, or 3.40e38 in single precision. That is Fortran's HUGE.

    Examples
    --------
    >>> nag.x02alf()
    1.7976931348623157e+308
    """
    return float(np.finfo(call.real).max)


@fortran(
    "nagf_machine_real_safe",
    **_CONSTANT,
    returns=Out(REAL),
    kernel="answer_real(call, least_safe_real(real_size))",
    unconfirmed=[unconfirmed.MACHINE_CONSTANTS],
)
def x02amf(call: Call) -> float:
    """The safe range: any number from this one to its reciprocal can be inverted.

    Returns
    -------
    The next number above that of X02AKF.

    Examples
    --------
    >>> nag.x02amf()
    2.225073858507202e-308
    """
    real = np.finfo(call.real)
    return float(real.tiny) * (1 + float(real.eps))


@fortran(
    "nagf_machine_integer_max",
    **_CONSTANT,
    returns=Out(INTEGER),
    kernel="answer(call, greatest_integer(call))",
    unconfirmed=[unconfirmed.MACHINE_CONSTANTS],
)
def x02bbf(call: Call) -> int:
    """The greatest INTEGER.

    Returns
    -------
    2^31 - 1, or 2^63 - 1 in a program that is built with `--ilp64`.

    Examples
    --------
    >>> nag.x02bbf()
    2147483647
    """
    return int(np.iinfo(call.integer).max)


@fortran("nagf_blas_dscal", support=True, ifail=False, typical={"incx": 1})
def f06edf(
    n: Length,
    alpha: Factor,
    x: Annotated[Array | None, InOut(REAL, "n", ld="incx", when="incx > 0"), "The vector to scale."],
    incx: Integer,
) -> None:
    """Multiply a vector by a number, in place.

    As in the BLAS, nothing is done unless INCX is positive.

    Examples
    --------
    >>> x = np.array([1.0, 2.0, 3.0])
    >>> nag.f06edf(2, 10.0, x, 2)
    >>> x.tolist()
    [10.0, 2.0, 30.0]
    """
    if x is not None:
        x *= alpha


@fortran("nagf_blas_axpzy", support=True, ifail=False, typical={"incx": 1, "incy": 1})
def f06fdf(
    n: Length,
    alpha: Factor,
    x: Annotated[Array, In(REAL, "n", ld="abs(incx)"), "The vector to scale."],
    incx: Annotated[Integer, "The distance between the elements of X."],
    y: Annotated[Array, Out(REAL, "n", ld="abs(incy)"), "ALPHA times X."],
    incy: Annotated[Integer, "The distance between the elements of Y."],
) -> None:
    """Multiply a vector by a number, and store the result in another.

    As in the BLAS, a vector whose increment is negative runs backwards, and ends at the start of its array.

    Examples
    --------
    >>> y = np.empty(3)
    >>> nag.f06fdf(3, 10.0, [1, 2, 3], 1, y, -1)
    >>> y.tolist()
    [30.0, 20.0, 10.0]
    """
    y[:: -1 if incy < 0 else 1] = alpha * x[:: -1 if incx < 0 else 1]


@fortran("nagf_info_impl_details", support=True, ifail=False)
def a00aaf(call: Call) -> None:
    """Print which library this is: corrshim, its version and the precision.

    The text goes to the advisory unit, which X04ABF sets.

    Examples
    --------
    >>> nag.a00aaf()  # doctest: +ELLIPSIS
     *** Start of corrshim implementation details ***
    ...
    """
    facts = {
        "Implementation title": "corrshim, which is not the NAG Library",
        "Precision": "double precision" if call.real.itemsize == 8 else "single precision",
        "Product Code": "none",
        "Mark": f"none (corrshim {__version__} on NumPy {np.__version__})",
    }
    lines = [f"{name:>21}: {fact}" for name, fact in facts.items()]
    start, end = (f" *** {edge} of corrshim implementation details ***" for edge in ("Start", "End"))
    write_advisory(call, "\n".join([start, "", *lines, "", end, ""]))


def _get_or_set_unit(call: Call, purpose: str, iflag: int, unit: Array) -> None:
    units = per_process(call, Units)
    if iflag == 0:
        unit[...] = getattr(units, purpose)
    else:
        setattr(units, purpose, int(unit))


def _record(text: str) -> str:
    return text.rstrip(" ") or " "
