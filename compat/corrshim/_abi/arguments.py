"""The kinds of argument that a routine may declare."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import Annotated, Any

import numpy as np


class Type(Enum):
    REAL = auto()  # the element type that the routine is exported for
    INTEGER = auto()  # Fortran's INTEGER and NAG's Integer, as wide as the build says
    LOGICAL = auto()
    INT = auto()  # C's int, and every enum
    LETTER = auto()  # a Fortran option, of which only the first letter counts; given in upper case
    TEXT = auto()
    POINTER = auto()  # opaque: an address from C, any object from Python


class Intent(Enum):
    IN = auto()
    OUT = auto()
    INOUT = auto()
    WORK = auto()  # never touched; the body receives None


REAL, INTEGER, LOGICAL, INT, LETTER, TEXT, POINTER = Type


@dataclass(frozen=True)
class Kind:
    """One argument. Every string but `c_type` is an expression over the routine's scalar arguments."""

    intent: Intent
    type: Type
    shape: tuple[str, ...] = ()
    ld: str | None = None  # a matrix's leading dimension, or a vector's stride
    when: str | None = None  # the array is not looked at unless this holds; the body then receives None
    nullable: bool = False
    default: str | None = None  # for a variadic routine's option
    c_type: str | None = None  # where the header names the type otherwise

    @cached_property
    def is_input(self) -> bool:
        return self.intent is Intent.IN

    @property
    def is_character(self) -> bool:
        return self.type in (LETTER, TEXT)

    @property
    def is_value(self) -> bool:
        return self.intent is Intent.IN and not self.shape


def In(type: Type, *shape: str, **details: Any) -> Kind:
    return Kind(Intent.IN, type, shape, **details)


def Out(type: Type, *shape: str, **details: Any) -> Kind:
    return Kind(Intent.OUT, type, shape, **details)


def InOut(type: Type, *shape: str, **details: Any) -> Kind:
    return Kind(Intent.INOUT, type, shape, **details)


def Work(type: Type, *shape: str, **details: Any) -> Kind:
    return Kind(Intent.WORK, type, shape, **details)


Array = np.ndarray[Any, np.dtype[Any]]

Integer = Annotated[int, In(INTEGER)]
Int = Annotated[int, In(INT)]
Real = Annotated[float, In(REAL)]
Letter = Annotated[str, In(LETTER)]
Text = Annotated[str, In(TEXT)]

# An output scalar is an array of no dimensions: `sw[...] = total`.
RealOut = Annotated[Array, Out(REAL)]
IntegerOut = Annotated[Array, Out(INTEGER)]
RealInOut = Annotated[Array, InOut(REAL)]
IntegerInOut = Annotated[Array, InOut(INTEGER)]
