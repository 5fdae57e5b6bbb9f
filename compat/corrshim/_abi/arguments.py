"""What a routine may declare: the types of its arguments, and the keywords of a variadic routine.

An argument is declared by its annotation, which may end with its meaning for the reference:

    x: Annotated[Array, In(REAL, "n", "m", ld="ldx"), "The data, with a column for each variable."]
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property, lru_cache
from typing import Annotated, Any, NamedTuple

import numpy as np


class Type(Enum):
    REAL = auto()  # the element type that the routine is exported for
    INTEGER = auto()  # Fortran's INTEGER and NAG's Integer, as wide as the build says
    LOGICAL = auto()
    INT = auto()  # C's int, and every enum
    LETTER = auto()  # a Fortran option, of which only the first letter counts; given in upper case
    TEXT = auto()
    POINTER = auto()  # opaque: an address from C, any object from Python
    FUNCTION = auto()  # the caller's Fortran function of one real, or from Python any callable
    SUBROUTINE = auto()  # the caller's subroutine or C function that gives several reals for one: see `Calls`


class Intent(Enum):
    IN = auto()
    OUT = auto()
    INOUT = auto()
    WORK = auto()  # never touched; the body receives None


REAL, INTEGER, LOGICAL, INT, LETTER, TEXT, POINTER, FUNCTION, SUBROUTINE = Type


@dataclass(frozen=True)
class Argument:
    """One argument. Every string but `c_type` is an expression over the routine's scalar arguments."""

    intent: Intent
    type: Type
    shape: tuple[str, ...] = ()
    ld: str | None = None  # a matrix's leading dimension, or a vector's stride
    when: str | None = None  # the array is not looked at unless this holds; the body then receives None
    nullable: bool = False
    may_be_constant: bool = False  # a scalar to be written, for which some callers pass a literal anyway
    default: str | None = None  # for a variadic routine's option
    c_type: str | None = None  # where the header names the type otherwise
    gives: tuple[str, ...] = ()  # the outputs of the caller's subroutine
    is_context: bool = False  # it is only passed on to that subroutine

    @cached_property
    def is_input(self) -> bool:
        return self.intent is Intent.IN

    @property
    def is_character(self) -> bool:
        return self.type in (LETTER, TEXT)

    @property
    def is_procedure(self) -> bool:
        return self.type in (FUNCTION, SUBROUTINE)

    @property
    def is_dummy(self) -> bool:
        """Whether it is a scalar that is never looked at, as in X01AAF(X)."""
        return self.intent is Intent.WORK and not self.shape

    @property
    def is_value(self) -> bool:
        """Whether it is a scalar input, which the body receives as a number or a string."""
        return self.intent is Intent.IN and not self.shape


def In(type: Type, *shape: str, **details: Any) -> Argument:
    """An input: a scalar, or with extents an array. `details` are fields of `Argument`.

    Three extents are for square matrices by columns, one after another, as in Fortran's R(LD, LD, M).
    """
    return Argument(Intent.IN, type, shape, **details)


def Out(type: Type, *shape: str, **details: Any) -> Argument:
    return Argument(Intent.OUT, type, shape, **details)


def InOut(type: Type, *shape: str, **details: Any) -> Argument:
    return Argument(Intent.INOUT, type, shape, **details)


def Work(type: Type, *shape: str, **details: Any) -> Argument:
    return Argument(Intent.WORK, type, shape, **details)


def Calls(*gives: str) -> Argument:
    """The caller's subroutine, with the names of its two or four outputs. The routine needs a `Context` too.

    Its arguments are (t, context, *gives) in Fortran, and (t, *gives, context) in C. From Python it is any
    callable of t and the context that returns the outputs. The body receives a `Subroutine`.
    """
    return Argument(Intent.IN, SUBROUTINE, gives=gives)


def Context(c_type: str | None = None) -> Argument:
    """What is passed on to the caller's subroutine unread: in C a pointer of this type, or else reals."""
    if c_type:
        return In(POINTER, c_type=c_type, is_context=True)
    return Work(REAL, "1", is_context=True)


Array = np.ndarray[Any, np.dtype[Any]]
# From values of t (n), the outputs (len(gives), n) in double precision. One that was left unset is NaN.
Subroutine = Callable[[Array], Array]

Integer = Annotated[int, In(INTEGER)]
Int = Annotated[int, In(INT)]
Real = Annotated[float, In(REAL)]
Letter = Annotated[str, In(LETTER)]
Text = Annotated[str, In(TEXT)]
Function = Annotated[Callable[[float], float], In(FUNCTION)]

# An output scalar is an array of no dimensions: `sw[...] = total`.
RealOut = Annotated[Array, Out(REAL)]
IntegerOut = Annotated[Array, Out(INTEGER)]
RealInOut = Annotated[Array, InOut(REAL)]
IntegerInOut = Annotated[Array, InOut(INTEGER)]


@dataclass(frozen=True)
class Allocated:
    """The caller passes an address, to be filled with that of a new array for this argument."""

    name: str


@dataclass(frozen=True)
class Sets:
    """The keyword itself gives the argument this value. Another value for it is the error `conflict`."""

    name: str
    value: Any
    conflict: int | None = None


# A plain string names the argument that the next value is for.
KeywordPart = str | Allocated | Sets


class UnknownKeyword(Exception):
    """The caller passed a keyword that the routine does not have."""


def passed(parts: Sequence[KeywordPart]) -> list[str | Allocated]:
    """The parts for which a value follows the keyword."""
    return [part for part in parts if not isinstance(part, Sets)]


def split_keywords(
    table: Mapping[int, Sequence[KeywordPart]], items: Sequence[Any]
) -> Iterator[tuple[int, Sequence[Any]]]:
    """Each keyword with its values, up to the closing 0."""
    position = 0
    while position < len(items):
        keyword = items[position]
        if not hasattr(keyword, "__index__") or getattr(keyword, "shape", ()) != ():
            raise TypeError(
                f"optional argument {position + 1} should be a keyword, not {type(keyword).__name__}"
            )
        if keyword == 0:
            if position + 1 < len(items):
                raise TypeError("optional arguments follow the closing 0")
            return
        if keyword not in table:
            raise UnknownKeyword(
                f"The optional argument {int(keyword)} is not one of this function's keywords."
            )
        start = position + 1
        position = start + len(passed(table[keyword]))
        if position > len(items):
            raise TypeError(f"a value is missing after {getattr(keyword, 'name', keyword)}")
        yield int(keyword), items[start:position]


class Layout(NamedTuple):
    """Where an array's elements lie in the caller's memory."""

    shape: tuple[int, ...]
    steps: tuple[int, ...]  # in elements
    span: int  # elements from the first to the last
    by_rows: bool


@lru_cache(maxsize=256)
def layout_of(
    ld: int | None, by_rows: bool, rows: int, columns: int | None = None, matrices: int | None = None
) -> Layout:
    """`ld` is a matrix's leading dimension or a vector's stride; None means no padding."""
    rows = max(rows, 0)
    if columns is None:
        step = 1 if ld is None else ld
        return Layout((rows,), (step,), rows and (rows - 1) * step + 1, False)
    columns = max(columns, 0)
    if ld is None:
        ld = columns if by_rows else rows
    steps = (ld, 1) if by_rows else (1, ld)
    span = rows * columns and (rows - 1) * steps[0] + (columns - 1) * steps[1] + 1
    if matrices is None:
        return Layout((rows, columns), steps, span, by_rows)
    matrices = max(matrices, 0)
    span = span * matrices and (matrices - 1) * ld * ld + span
    return Layout((rows, columns, matrices), (*steps, ld * ld), span, by_rows)


@lru_cache(maxsize=256)
def strides_of(layout: Layout, size: int) -> tuple[int, ...]:
    """In bytes. The stride of a single row or column is never used, and may be too large to hold."""
    return tuple(min(step, layout.span) * size for step in layout.steps)
