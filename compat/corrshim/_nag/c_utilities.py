"""NAG C's name look-ups, and the functions behind NAG_ALLOC, NAG_REALLOC and NAG_FREE."""

from functools import cache
from typing import Annotated

from .._abi import memory
from .._abi.arguments import INT, POINTER, TEXT, Array, In, InOut, Int, Out
from . import unconfirmed
from .c_errors import c_function
from .constants import OPTIONS, Nag_ErrorCode

_CODES = {name: int(member) for name, member in Nag_ErrorCode.__members__.items()}
_CONSTANT_TEXT = Out(POINTER, c_type="const char *")

Name = Annotated[str | None, In(TEXT, nullable=True)]
Size = Annotated[int, In(POINTER, c_type="size_t")]
Block = Annotated[int, In(POINTER)]


@c_function("nag_enum_name_to_value", support=True, fail=False, returns=Out(INT))
def x04nac(enum_name: Name) -> int:
    """The value of an enum member of our header, or -1."""
    return OPTIONS.get(enum_name or "", -1)


@c_function("nag_enum_value_to_name", support=True, fail=False, returns=_CONSTANT_TEXT)
def x04nbc(enum_value: Int) -> int:
    """The name of an enum member of our header, or NULL."""
    return _name_of(enum_value, OPTIONS)


@c_function(
    "nag_error_name_to_code",
    support=True,
    fail=False,
    returns=Out(INT),
    unconfirmed=[unconfirmed.C_ERROR_CODES],
)
def x04ncc(error_name: Name) -> int:
    """The number of an error code of our header, or -1."""
    return _CODES.get(error_name or "", -1)


@c_function(
    "nag_code_to_error_name",
    support=True,
    fail=False,
    returns=_CONSTANT_TEXT,
    unconfirmed=[unconfirmed.C_ERROR_CODES],
)
def x04ndc(code: Int) -> int:
    """The name of an error code of our header, or NULL."""
    return _name_of(code, _CODES)


def _name_of(value: int, table: dict[str, int]) -> int:
    return next((_lasting(name) for name in table if table[name] == value), 0)


_lasting = cache(memory.allocate_text)


@c_function(
    "x04bbc",
    support=True,
    fail=False,
    returns=Out(POINTER),
    kernel="resize_block(call, 0, size)",
    unconfirmed=[unconfirmed.C_ALLOCATORS],
)
def x04bjc(size: Size) -> int:
    """Allocate this many bytes with `malloc`, or return NULL."""
    return memory.reallocate(0, size)


@c_function(
    "x04bcc",
    support=True,
    fail=False,
    returns=Out(POINTER),
    kernel="resize_block(call, block, size)",
    unconfirmed=[unconfirmed.C_ALLOCATORS],
)
def x04bkc(block: Block, size: Size) -> int:
    """Resize a block with `realloc`, or return NULL."""
    return memory.reallocate(block, size)


@c_function(support=True, fail=False, kernel="free_and_clear(block)", unconfirmed=[unconfirmed.C_ALLOCATORS])
def x04bdc(block: Annotated[Array | None, InOut(POINTER, nullable=True)]) -> None:
    """Free the block that a pointer holds, and set the pointer to NULL."""
    if block is not None:
        memory.release(int(block))
        block[()] = 0
