"""Support routines: the error state and its settings, output units and files, and machine constants."""

import math
from typing import Annotated, Any, cast

import numpy as np

from .._abi.arguments import (
    INT,
    INTEGER,
    LOGICAL,
    POINTER,
    REAL,
    Array,
    In,
    Int,
    Integer,
    IntegerInOut,
    KeywordPart,
    Out,
    Real,
    Sets,
    Text,
)
from .._abi.call import Call, per_thread
from .._abi.declaration import Failure
from .._abi.from_c import LinkedCall
from . import unconfirmed
from .arguments import OptionalIntOut
from .constants import Imsls_code as Code
from .constants import Imsls_error as Severity
from .convention import (
    BAD_ARGUMENT,
    ERROR_TYPES,
    FATAL,
    PRINTED_TYPES,
    STOPPING_TYPES,
    WARNING,
    CState,
    FortranSettings,
    ImslC,
    c_math,
    c_stat,
    c_stat_and_math,
    fortran,
    status_of,
)

# Errors and units in Fortran

# ERSET's actions, and the types of error that its levels 3 and 4 govern.
_OFF, _ON, _DEFAULT = 0, 1, 2
_WITH_UNCODED = {WARNING: {3, 6}, FATAL: {4, 7}}


@fortran(
    support=True,
    requires=["0 <= iersvr <= 7", "-1 <= ipact <= 2", "-1 <= isact <= 2"],
    keeps_status=True,
    unconfirmed=[unconfirmed.FORTRAN_ERROR_STATE],
    typical={"iersvr": 0, "ipact": 1, "isact": 0},
)
def erset(call: Call, iersvr: Integer, ipact: Integer, isact: Integer) -> None:
    """Say which types of error print a message, and which stop the program, in this thread.

    By default warnings (types 3 and 6) print, and fatal and terminal errors (4 and 5) print and stop. A
    program that turns stopping off should ask N1RTY and IERCD after each call.

    Parameters
    ----------
    iersvr
        The type of error. 0: all. 1: note. 2: alert. 3: warning, which includes type 6. 4: fatal, which
        includes type 7. 5: terminal. 6 and 7: that type alone.
    ipact
        Whether it prints. 0: no. 1: yes. 2: as by default. -1: as before.
    isact
        Whether it stops the program. 0: no. 1: yes. 2: as by default. -1: as before.

    Fortran 90
    ----------
    `USE ERSET_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.erset(0, 0, 0)  # neither print nor stop
    >>> imsl.wrirn("No rows", 0, 1, [[0]], 1, 0)
    >>> imsl.n1rty(1), imsl.iercd()
    (5, 91)
    >>> imsl.erset(0, 2, 2)
    """
    settings = per_thread(call, FortranSettings)
    types = _WITH_UNCODED.get(iersvr, {iersvr}) if iersvr else set(ERROR_TYPES)
    for action, chosen, default in (
        (ipact, settings.printed, PRINTED_TYPES),
        (isact, settings.stopping, STOPPING_TYPES),
    ):
        if action in (_OFF, _DEFAULT):
            chosen -= types
        if action in (_ON, _DEFAULT):
            chosen |= types if action == _ON else types & default


@fortran(
    support=True,
    returns=Out(INTEGER),
    keeps_status=True,
    kernel="answer(call, status.code)",
    unconfirmed=[unconfirmed.FORTRAN_ERROR_STATE],
)
def iercd(call: Call) -> int:
    """The code of the error or warning that this thread's latest call gave.

    Each statistical or printing routine sets it anew. The other routines leave it, unless they fail.

    Returns
    -------
    The code, as in that routine's table of errors. It is 0 if all went well, and also after a warning of
    type 6, which only N1RTY shows.

    Fortran 90
    ----------
    `USE IERCD_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.erset(0, 0, 0)
    >>> imsl.wrirn("No rows", 0, 1, [[0]], 1, 0)
    >>> imsl.iercd()
    91
    >>> imsl.erset(0, 2, 2)
    """
    return status_of(call).code


@fortran(
    support=True,
    requires=["iopt in (0, 1)"],
    returns=Out(INTEGER),
    keeps_status=True,
    kernel="answer(call, status.severity)",
    unconfirmed=[unconfirmed.FORTRAN_ERROR_STATE],
    typical={"iopt": 1},
)
def n1rty(call: Call, iopt: Integer) -> int:
    """The type of the error or warning that this thread's latest call gave.

    Each statistical or printing routine sets it anew. The other routines leave it, unless they fail.

    Parameters
    ----------
    iopt
        Pass 1. The value 0 gives the same result.

    Returns
    -------
    0: none. 3: a warning. 4: a fatal error. 5: a terminal error, such as a bad argument. 6: a warning that
    has no code.

    Fortran 90
    ----------
    `USE N1RTY_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.erset(0, 0, 0)
    >>> imsl.wrirn("No rows", 0, 1, [[0]], 1, 0)
    >>> imsl.n1rty(1)
    5
    >>> imsl.erset(0, 2, 2)
    """
    return status_of(call).severity


@fortran(
    support=True,
    requires=["n in (-3, -2, -1, 1, 2, 3)"],
    keeps_status=True,
    unconfirmed=[unconfirmed.FORTRAN_UNITS],
    typical={"n": 2},
)
def umach(call: Call, n: Integer, nunit: IntegerInOut) -> None:
    """Read or set the unit numbers for input, output and error messages, in this thread.

    WRRRN and WRIRN print on the output unit. Nothing in corrshim reads from the input unit.

    Parameters
    ----------
    n
        1, 2 or 3: read the input, output or error unit, which are at first 5, 6 and 0. -1, -2 or -3: set it.
    nunit
        The unit number. It is an output if N is positive, and an input if N is negative.

    Fortran 90
    ----------
    `USE UMACH_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.umach(2, 0)
    6
    """
    units = per_thread(call, FortranSettings).units
    if n > 0:
        nunit[...] = units[n]
    else:
        units[-n] = int(nunit)


# Workspace


@fortran(
    support=True,
    neighbour=True,
    keeps_status=True,
    kernel="answer(call, 0)",
    unconfirmed=[unconfirmed.WORKSPACE],
    typical={"nsu": 5000},
)
def iwkin(nsu: Integer) -> None:
    """Say how large IMSL's workspace is. This does nothing, since corrshim allocates what it needs.

    Parameters
    ----------
    nsu
        The number of REAL elements in the common block WORKSP.

    Fortran 90
    ----------
    `USE IWKIN_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.iwkin(100000)
    """


# Errors and files in C

Role = Annotated[str | None, In(INT)]  # the field of CState that a keyword sets or reads
OptionalInt = Annotated[int | None, In(INT)]
Stream = Annotated[Any, In(POINTER, c_type="FILE *")]
StreamOut = Annotated[Array | None, Out(POINTER, c_type="FILE *")]

_QUERY: dict[str, Any] = {"keeps_status": True, "unconfirmed": [unconfirmed.C_ERROR_STATE]}
_ERROR_FILE: dict[str, list[KeywordPart]] = {
    "SET_ERROR_FILE": [Sets("role", "error_file"), "stream"],
    "GET_ERROR_FILE": [Sets("role", "error_file"), "stream_out"],
}
_SWITCHES = {"PRINT": "prints", "STOP": "stops", "TRACEBACK": "traces"}


@c_stat(support=True, returns=Out(INT), **_QUERY, kernel="answer(call, status.code)")
# A long is as wide as a pointer.
@c_math(support=True, returns=Out(POINTER, c_type="long"), **_QUERY, kernel="answer(call, status.code)")
def error_code(call: Call) -> int:
    """The code of the error or warning that this thread's latest call gave.

    Every function of the library sets it anew, except error_code, error_type, error_message and free.

    Returns
    -------
    0 if all went well, and otherwise a code from that function's table of errors.

    Examples
    --------
    >>> try:
    ...     imsl.imsls_d_covariances(0, 1, [], 0)
    ... except imsl.ImslError:
    ...     print(imsl.imsls_error_code() == imsl.IMSLS_NOBS_LESS_THAN_ONE)
    True
    """
    return _latest_error(call)[0]


@c_stat_and_math(
    support=True, returns=Out(INT, c_type="Imsls_error"), **_QUERY, kernel="answer(call, status.severity)"
)
def error_type(call: Call) -> int:
    """The severity of the error or warning that this thread's latest call gave.

    Returns
    -------
    0 if all went well, and otherwise `IMSLS_WARNING` (3), `IMSLS_FATAL` (4) or `IMSLS_TERMINAL` (5).

    Examples
    --------
    >>> try:
    ...     imsl.imsls_d_covariances(0, 1, [], 0)
    ... except imsl.ImslError:
    ...     print(imsl.imsls_error_type() == imsl.IMSLS_TERMINAL)
    True
    """
    return _latest_error(call)[1]


@c_stat_and_math(support=True, returns=Out(POINTER, c_type="char *"), **_QUERY)
def error_message(call: Call) -> Any:
    """The text of the error or warning that this thread's latest call gave.

    Returns
    -------
    A copy of the text, which the caller frees, or NULL if all went well.

    Examples
    --------
    >>> try:
    ...     imsl.imsls_d_covariances(1, 0, [], 0)
    ... except imsl.ImslError:
    ...     print(imsl.imsls_error_message())
    On entry, n_variables = 0. Constraint: n_variables >= 1.
    """
    return call.give(per_thread(call, CState).message) if status_of(call).severity else None


@c_stat_and_math(support=True, **_QUERY, kernel="free_block(call, data)")
def free(call: Call, data: Annotated[Any, In(POINTER)]) -> None:
    """Release an array or a string that the library returned.

    C's own `free` does the same. In Python this does nothing.

    Parameters
    ----------
    data
        The address that the library gave, or NULL.

    Examples
    --------
    >>> imsl.imsls_free(imsl.imsls_d_covariances(2, 1, [1, 2], 0))
    """
    if isinstance(call, LinkedCall):
        call.heap.release(data)


@c_stat_and_math(
    support=True,
    options={
        **_ERROR_FILE,
        "SET_OUTPUT_FILE": [Sets("role", "output_file"), "stream"],
        "GET_OUTPUT_FILE": [Sets("role", "output_file"), "stream_out"],
    },
    in_turn=True,
    unconfirmed=[unconfirmed.C_ERROR_OPTIONS],
    typical_keywords=["SET_OUTPUT_FILE"],
)
def output_file(call: Call, *, role: Role, stream: Stream, stream_out: StreamOut) -> None:
    """Set or read where this thread's tables and error messages go.

    Several keywords may be given, and take effect in turn.

    Parameters
    ----------
    stream
        A file that is open for writing, or NULL to restore the default.
    stream_out
        Receives the file.

    Keywords
    --------
    SET_OUTPUT_FILE
        Set the file that write_matrix prints on, at first `stdout`.
    GET_OUTPUT_FILE
        Read the file that write_matrix prints on.
    SET_ERROR_FILE
        Set the file for error messages, at first `stderr`.
    GET_ERROR_FILE
        Read the file for error messages.

    Examples
    --------
    >>> import io
    >>> file = io.StringIO()
    >>> imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, file, 0)
    >>> imsl.imsls_i_write_matrix("Rows", 1, 1, [150], 0)
    >>> imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, None, 0)
    >>> file.getvalue().split()
    ['Rows', '150']
    """
    state = per_thread(call, CState)
    if stream_out is not None:
        stream_out[()] = getattr(state, str(role)) or (call.stdout if role == "output_file" else call.stderr)
    elif call.linked or stream is None or hasattr(stream, "write"):
        setattr(state, str(role), stream)
    else:
        raise TypeError(f"stream must be a file open for writing, not {type(stream).__name__}")


@c_stat_and_math(
    support=True,
    options={
        **{f"SET_{name}": [Sets("role", role), "severity", "on"] for name, role in _SWITCHES.items()},
        **{f"GET_{name}": [Sets("role", role), "severity", "on_out"] for name, role in _SWITCHES.items()},
        **_ERROR_FILE,
        "ERROR_PRINT_PROC": [Sets("role", "print_procedure"), "procedure"],
        "FULL_TRACEBACK": ["on"],
        "SET_SIGNAL_TRAPPING": ["on"],
        "ERROR_MSG_PATH": ["path"],
        "ERROR_MSG_NAME": ["path"],
    },
    in_turn=True,
    requires=[(Code.IMSLS_INTEGER_OUT_OF_RANGE, f"severity is None or 1 <= severity <= {len(Severity)}")],
    unconfirmed=[unconfirmed.C_ERROR_OPTIONS],
    typical_keywords=["SET_STOP"],
)
def error_options(
    call: Call,
    *,
    role: Role,
    severity: OptionalInt,
    on: OptionalInt,
    on_out: OptionalIntOut,
    stream: Stream,
    stream_out: StreamOut,
    procedure: Annotated[Any, In(POINTER, c_type="Imsls_error_print_proc")],
    path: Annotated[Any, In(POINTER, c_type="char *")],
) -> None:
    """Set or read which errors print and which stop the program in this thread, and where messages go.

    By default warnings print, and fatal and terminal errors print and stop the program with status 1. If
    stopping is turned off, a function that fails stores nothing and returns NULL, and error_code says why.
    Several keywords may be given, and take effect in turn.

    Parameters
    ----------
    severity
        `IMSLS_WARNING`, `IMSLS_FATAL`, `IMSLS_TERMINAL` or another `Imsls_error`.
    on
        1 for yes, 0 for no.
    on_out
        Receives 1 or 0.
    stream
        A file that is open for writing, or NULL to restore the default.
    stream_out
        Receives the file.
    procedure
        A function that receives the severity, the code, the name of the function that failed and the
        message. NULL restores printing.
    path
        It is not read.

    Keywords
    --------
    SET_PRINT
        Set whether errors of this severity print.
    GET_PRINT
        Read whether errors of this severity print.
    SET_STOP
        Set whether errors of this severity stop the program.
    GET_STOP
        Read whether errors of this severity stop the program.
    SET_TRACEBACK
        The setting is kept, but no traceback is ever printed.
    GET_TRACEBACK
        Read what `IMSLS_SET_TRACEBACK` has set.
    SET_ERROR_FILE
        Set the file for error messages, at first `stderr`.
    GET_ERROR_FILE
        Read the file for error messages.
    ERROR_PRINT_PROC
        Have your own function called in place of printing a message.
    FULL_TRACEBACK, SET_SIGNAL_TRAPPING, ERROR_MSG_PATH, ERROR_MSG_NAME
        Accepted, and has no effect.

    Examples
    --------
    >>> stops = imsl.Out()
    >>> imsl.imsls_error_options(imsl.IMSLS_GET_STOP, imsl.IMSLS_FATAL, stops, 0)
    >>> stops.value
    1
    """
    state = per_thread(call, CState)
    if on_out is not None:
        on_out[()] = getattr(state, str(role))[severity]
    elif severity is not None:
        getattr(state, str(role))[severity] = bool(on)
    elif role == "error_file":
        output_file(call, role=role, stream=stream, stream_out=stream_out)
    elif role == "print_procedure":
        if not (call.linked or procedure is None or callable(procedure)):
            raise TypeError(f"procedure must be callable, not {type(procedure).__name__}")
        state.print_procedure = procedure


def _latest_error(call: Call) -> tuple[int, int]:
    return cast(ImslC, call.routine.convention).latest_error(call)


# Machine constants


@fortran(
    "dmach",
    support=True,
    requires=["1 <= i <= 8"],
    returns=Out(REAL),
    keeps_status=True,
    unconfirmed=[unconfirmed.FORTRAN_MACHINE, unconfirmed.GENERIC_AMACH],
    kernel="answer_real(call, imsl_real_constant(i, real_size))",
    typical={"i": 6},
)
def amach(call: Call, i: Integer) -> float:
    """A constant of the real arithmetic, such as the NaN that marks a missing value.

    Parameters
    ----------
    i
        1: the least positive normal number. 2: the greatest finite number. 3: the gap between 1 and the
        number below it. 4: the gap between 1 and the number above it. 5: log10(2). 6: NaN, which marks a
        missing value. 7: infinity. 8: minus infinity.

    Returns
    -------
    The constant.

    Fortran 90
    ----------
    `USE AMACH_INT` gives AMACH and S_AMACH in single precision, and D_AMACH in double. `USE DMACH_INT`
    gives DMACH.

    Examples
    --------
    >>> imsl.amach(6)
    nan
    """
    return machine(call, i)


@fortran(
    support=True,
    requires=["1 <= i <= 12"],
    returns=Out(INTEGER),
    keeps_status=True,
    kernel="answer(call, imsl_fortran_integer_constant(call, i))",
    unconfirmed=[unconfirmed.FORTRAN_MACHINE],
    typical={"i": 5},
)
def imach(call: Call, i: Integer) -> int:
    """A constant that describes the integer or the real arithmetic.

    Parameters
    ----------
    i
        1: the bits in an INTEGER. 2: the characters in one. 3: the base of integers, 2. 4: their digits in
        that base. 5: the greatest INTEGER. 6: the base of reals, 2. 7, 8 and 9: the digits, least exponent
        and greatest exponent in single precision (24, -125, 128). 10, 11 and 12: the same in double precision
        (53, -1021, 1024).

    Returns
    -------
    The constant.

    Fortran 90
    ----------
    `USE IMACH_INT`. The name and the arguments are the same.

    Examples
    --------
    >>> imsl.imach(5)
    2147483647
    """
    whole = np.iinfo(call.integer)
    return [whole.bits, whole.bits // 8, 2, whole.bits - 1, whole.max, *_real_models()][i - 1]


@fortran(
    "difnan",
    support=True,
    returns=Out(LOGICAL),
    keeps_status=True,
    kernel="answer(call, x != x)",
    unconfirmed=[unconfirmed.FORTRAN_MACHINE],
)
def ifnan(x: Real) -> bool:
    """Whether a number is NaN, the mark of a missing value.

    Parameters
    ----------
    x
        The number.

    Returns
    -------
    True if X is a NaN of any kind.

    Fortran 90
    ----------
    `USE IFNAN_INT` gives the generic name IFNAN, and S_IFNAN (single) and D_IFNAN (double).

    Examples
    --------
    >>> bool(imsl.ifnan(imsl.amach(6)))
    True
    """
    return math.isnan(x)


@c_stat_and_math(
    "fd",
    support=True,
    returns=Out(REAL),
    kernel="answer_real(call, imsl_real_constant(n, real_size))",
    unconfirmed=[unconfirmed.C_MACHINE],
    typical={"n": 6},
)
def machine(call: Call, n: Int) -> float:
    """A constant of the real arithmetic, such as the NaN that marks a missing value.

    Parameters
    ----------
    n
        1: the least positive normal number. 2: the greatest finite number. 3: the gap between 1 and the
        number below it. 4: the gap between 1 and the number above it. 5: log10(2). 6: NaN, which marks a
        missing value. 7: infinity. 8: minus infinity.

    Returns
    -------
    The constant, or NaN for any other `n`.

    Examples
    --------
    >>> imsl.imsls_d_machine(6)
    nan
    """
    real = np.finfo(call.real)
    constants = real.tiny, real.max, real.epsneg, real.eps, math.log10(2), math.nan, math.inf, -math.inf
    return constants[n - 1] if 1 <= n <= len(constants) else math.nan


@c_stat_and_math(
    "i",
    support=True,
    name="machine",
    returns=Out(INT),
    requires=[(Code.IMSLS_INTEGER_OUT_OF_RANGE, "0 <= n <= 12")],
    kernel="answer(call, imsl_c_integer_constant(n))",
    unconfirmed=[unconfirmed.C_MACHINE],
    typical={"n": 5},
)
def integer_machine(n: Int) -> int:
    """A constant that describes the integer or the real arithmetic.

    Parameters
    ----------
    n
        0: the bits in a char. 1: the base of integers, 2. 2 and 3: the digits of a short in that base, and
        the greatest short. 4 and 5: the same for an int. 6: the base of reals, 2. 7, 8 and 9: the digits,
        least exponent and greatest exponent of a float (24, -125, 128). 10, 11 and 12: the same for a double
        (53, -1021, 1024).

    Returns
    -------
    The constant.

    Examples
    --------
    >>> imsl.imsls_i_machine(5)
    2147483647
    """
    short, whole = np.iinfo(np.short), np.iinfo(np.intc)
    return [8, 2, short.bits - 1, short.max, whole.bits - 1, whole.max, *_real_models()][n]


def _real_models() -> list[int]:
    """The base, then digits, least and greatest exponent in single and in double precision."""
    infos = np.finfo(np.float32), np.finfo(np.float64)
    return [2, *(fact for info in infos for fact in (info.nmant + 1, info.minexp + 1, info.maxexp))]


# Called only by the Fortran 90 forms in capi/fortran/imsl


@fortran(public=False)
def corrshim_imsl_refuse(call: Call, routine: Text, message: Text) -> None:
    """Report a terminal error in the name of `routine`."""
    call.name = routine
    raise Failure(BAD_ARGUMENT, message)


@fortran(public=False, keeps_status=True, kernel="locate(status, first)")
def corrshim_imsl_locate(call: Call, first: Annotated[Array, In(REAL, "1")]) -> None:
    """Say where the next call's COV starts, since a section reaches that call as a temporary copy."""
    status_of(call).next_place = first.ctypes.data
