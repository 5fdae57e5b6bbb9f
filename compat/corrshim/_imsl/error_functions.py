"""The C functions that read the error state and say where output goes."""

from typing import Annotated, Any

from .._abi import memory
from .._abi.arguments import INT, POINTER, Array, In, KeywordPart, Out, Sets
from .._abi.call import Call, per_thread
from . import unconfirmed
from .constants import Imsls_code as Code
from .constants import Imsls_error as Severity
from .errors import ErrorState, c_math, c_stat, c_stat_and_math
from .status import status_of

OptionalInt = Annotated[int | None, In(INT)]
Stream = Annotated[Any, In(POINTER, c_type="FILE *")]
StreamOut = Annotated[Array | None, Out(POINTER, c_type="FILE *")]

_QUERY: dict[str, Any] = {"keeps_status": True, "unconfirmed": [unconfirmed.ERROR_STATE]}
_CODE: dict[str, Any] = _QUERY | {"kernel": "answer(call, status.code)"}
_ERROR_FILE: dict[str, list[KeywordPart]] = {
    "SET_ERROR_FILE": [Sets("role", "error_file"), "stream"],
    "GET_ERROR_FILE": [Sets("role", "error_file"), "stream_out"],
}
_SWITCHES = {"PRINT": "prints", "STOP": "stops", "TRACEBACK": "traces"}
Role = Annotated[str | None, In(INT)]


@c_stat(support=True, returns=Out(INT), **_CODE)
@c_math(support=True, returns=Out(POINTER, c_type="long"), **_CODE)  # a long is as wide as a pointer
def error_code(call: Call) -> int:
    """The code that the thread's latest call left, or 0."""
    return per_thread(call, ErrorState).code if status_of(call).severity else 0


@c_stat_and_math(
    support=True, returns=Out(INT, c_type="Imsls_error"), **_QUERY, kernel="answer(call, status.severity)"
)
def error_type(call: Call) -> int:
    """The severity of the thread's latest error, or 0."""
    return per_thread(call, ErrorState).severity if status_of(call).severity else 0


@c_stat_and_math(support=True, returns=Out(POINTER, c_type="char *"), **_QUERY)
def error_message(call: Call) -> Any:
    """The text of the thread's latest error."""
    return call.give(per_thread(call, ErrorState).message) if status_of(call).severity else None


@c_stat_and_math(support=True, **_QUERY, kernel="free_block(data)")
def free(call: Call, data: Annotated[Any, In(POINTER)]) -> None:
    """Release an array that the library returned. In Python this does nothing."""
    if call.linked:
        memory.release(data)


@c_stat_and_math(
    support=True,
    options={
        **_ERROR_FILE,
        "SET_OUTPUT_FILE": [Sets("role", "output_file"), "stream"],
        "GET_OUTPUT_FILE": [Sets("role", "output_file"), "stream_out"],
    },
    in_turn=True,
    unconfirmed=[unconfirmed.ERROR_OPTIONS],
)
def output_file(call: Call, *, role: Role, stream: Stream, stream_out: StreamOut) -> None:
    """Set or read the thread's streams for tables and for error messages. NULL restores the default."""
    state = per_thread(call, ErrorState)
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
    unconfirmed=[unconfirmed.ERROR_OPTIONS],
)
def error_options(
    call: Call,
    *,
    role: Role,
    severity: OptionalInt,
    on: OptionalInt,
    on_out: Annotated[Array | None, Out(INT)],
    stream: Stream,
    stream_out: StreamOut,
    procedure: Annotated[Any, In(POINTER, c_type="Imsls_error_print_proc")],
    path: Annotated[Any, In(POINTER, c_type="char *")],
) -> None:
    """Set or read which severities print and stop in this thread, and where their messages go."""
    state = per_thread(call, ErrorState)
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
