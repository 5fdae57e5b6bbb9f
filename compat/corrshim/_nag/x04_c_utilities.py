"""NAG C's look-ups of names, and the functions behind NAG_ALLOC, NAG_REALLOC and NAG_FREE."""

from functools import cache
from typing import Annotated

from .._abi import memory
from .._abi.arguments import INT, POINTER, TEXT, Array, In, InOut, Int, Out
from .._abi.from_c import LinkedCall
from . import unconfirmed
from .constants import OPTIONS, Nag_ErrorCode
from .convention import c_function

_CODES = {name: int(member) for name, member in Nag_ErrorCode.__members__.items()}
_CONSTANT_TEXT = Out(POINTER, c_type="const char *")

Name = Annotated[str | None, In(TEXT, nullable=True)]
Size = Annotated[int, In(POINTER, c_type="size_t"), "The number of bytes wanted."]
Block = Annotated[int, In(POINTER), "A block from `NAG_ALLOC` or `NAG_REALLOC`, or NULL for a new one."]


@c_function("nag_enum_name_to_value", support=True, fail=False, returns=Out(INT))
def x04nac(enum_name: Name) -> int:
    """Find the value of an enum member from its name, as when reading an option from a file.

    Parameters
    ----------
    enum_name
        A name such as `"Nag_AboutMean"` or `"Nag_TRUE"`, spelt exactly.

    Returns
    -------
    The value, or -1 if corrshim's `nag.h` has no such member. Error codes are left to x04ncc.
    """
    return OPTIONS.get(enum_name or "", -1)


@c_function("nag_enum_value_to_name", support=True, fail=False, returns=_CONSTANT_TEXT)
def x04nbc(enum_value: Int) -> int:
    """Find the name of an enum member from its value.

    Parameters
    ----------
    enum_value
        A value such as `Nag_AboutMean`.

    Returns
    -------
    The name, which you must not free, or NULL if no member in corrshim's `nag.h` has this value. Error codes
    are left to x04ndc.
    """
    return _name_of(enum_value, OPTIONS)


@c_function(
    "nag_error_name_to_code",
    support=True,
    fail=False,
    returns=Out(INT),
    unconfirmed=[unconfirmed.C_ERROR_CODES],
)
def x04ncc(error_name: Name) -> int:
    """Find the number of an error code from its name.

    Parameters
    ----------
    error_name
        A name such as `"NE_BAD_PARAM"`, spelt exactly.

    Returns
    -------
    The number, or -1 if corrshim's `nag.h` has no such code.
    """
    return _CODES.get(error_name or "", -1)


@c_function(
    "nag_code_to_error_name",
    support=True,
    fail=False,
    returns=_CONSTANT_TEXT,
    unconfirmed=[unconfirmed.C_ERROR_CODES],
)
def x04ndc(code: Int) -> int:
    """Find the name of an error code from its number.

    Parameters
    ----------
    code
        A value of `fail.code`.

    Returns
    -------
    The name, which you must not free, or NULL if no code in corrshim's `nag.h` has this number.
    """
    return _name_of(code, _CODES)


@c_function(
    "x04bbc",
    support=True,
    fail=False,
    returns=Out(POINTER),
    kernel="resize_block(call, 0, size)",
    unconfirmed=[unconfirmed.C_ALLOCATORS],
)
def x04bjc(call: LinkedCall, size: Size) -> int:
    """Allocate memory for `NAG_ALLOC(count, type)`, with the C library's allocator.

    Returns
    -------
    The block, or NULL if there is not enough memory.
    """
    return call.heap.reallocate(0, size)


@c_function(
    "x04bcc",
    support=True,
    fail=False,
    returns=Out(POINTER),
    kernel="resize_block(call, block, size)",
    unconfirmed=[unconfirmed.C_ALLOCATORS],
)
def x04bkc(call: LinkedCall, block: Block, size: Size) -> int:
    """Resize a block for `NAG_REALLOC(pointer, count, type)`, with the C library's `realloc`.

    Returns
    -------
    The block, which may have moved, or NULL if there is not enough memory.
    """
    return call.heap.reallocate(block, size)


@c_function(
    support=True, fail=False, kernel="free_and_clear(call, block)", unconfirmed=[unconfirmed.C_ALLOCATORS]
)
def x04bdc(call: LinkedCall, block: Annotated[Array | None, InOut(POINTER, nullable=True)]) -> None:
    """Free a block for `NAG_FREE(pointer)`, and set the pointer to NULL.

    Parameters
    ----------
    block
        The address of the pointer. If either is NULL, nothing is freed.
    """
    if block is not None:
        call.heap.release(int(block))
        block[()] = 0


def _name_of(value: int, table: dict[str, int]) -> int:
    """The address of the name that has this value, or 0."""
    return next((_constant_text(name) for name in table if table[name] == value), 0)


@cache
def _constant_text(name: str) -> int:
    """The address of a copy that is never freed, since the caller may keep it."""
    return memory.heap().allocate_text(name)
