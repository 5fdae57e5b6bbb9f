"""A call from a linked program, in C or Fortran.

Its stub has filled in a record, `struct corrshim_call` of capi/src/call.h, with a word for each argument: an
address, or an integer that C passes by value. What the call is to print, and whether it is to stop, is left
in that record for call.c. Libraries of earlier releases still send it, so fields may be added but not moved.
"""

import struct
from collections.abc import Callable
from enum import IntEnum
from functools import cache
from typing import Any

import numpy as np

from .._platform import system
from . import memory
from .arguments import (
    FUNCTION,
    INT,
    LETTER,
    POINTER,
    REAL,
    SUBROUTINE,
    TEXT,
    Argument,
    Array,
    Layout,
    Subroutine,
    Type,
    strides_of,
)
from .call import Call, Unit
from .declaration import Export, Failure

PROTOCOL = 2

# protocol, integer bytes, name, arguments, their count, options, their count, stdout, stderr
REQUEST = struct.Struct("9q")

# Offsets of the reply's fields.
RESULT = 72
OUTPUT = 80
STOP = 88
HANDLER = 96  # its address, form, severity and code
HANDLER_NAME, NAME_CAPACITY = 128, 64
HANDLER_MESSAGE, MESSAGE_CAPACITY = 192, 1024
# From protocol 2 on: the address of the calling thread's state, which Python shares with the kernels.
STATE = 1216
# In a library that has a routine with a callback: the address of `evaluate` in call.c.
EVALUATE = 1224
# Only in libraries that have the random numbers: the address of their state in the kernels, or 0.
STREAM = 1240
# Only where a process may hold several C libraries: the address of the caller's `struct corrshim_heap`.
HEAP = 1248
# In a library that has a routine which calls the caller's subroutine: the address of `tabulate` in call.c.
TABULATE = 1256

# `struct corrshim_output`: next, channel, destination, length. The text follows.
OUTPUT_HEADER = struct.Struct("4q")


class Channel(IntEnum):
    STREAM = 0
    UNIT = 1
    ERROR_UNIT = 2


class HandlerForm(IntEnum):
    NAG = 0
    IMSL = 1


_INT, _ADDRESS = np.dtype(np.intc), np.dtype(np.int64)
_INTEGERS: dict[int, np.dtype[Any]] = {4: np.dtype(np.int32), 8: np.dtype(np.int64)}


@cache
def _words(count: int) -> struct.Struct:
    return struct.Struct(f"{count}q")


class LinkedCall(Call):
    linked = True

    def __init__(self, export: Export, address: int, request: tuple[int, ...]) -> None:
        protocol, integer_bytes, _, arguments, count, options, option_count, self.stdout, self.stderr = (
            request
        )
        if protocol >= 2:
            self.state_address = memory.read("q", address + STATE)
        self._words = _words(count).unpack_from(memory.READ_ONLY, arguments)
        self._record = address
        self._last_link = address + OUTPUT
        self.integer = _INTEGERS[integer_bytes]
        super().__init__(
            export,
            dict(zip(export.routine.positional, self._words, strict=False)),
            _words(option_count).unpack_from(memory.READ_ONLY, options) if option_count else (),
        )

    @property
    def stream_address(self) -> int:
        return memory.read("q", self._record + STREAM)

    @property
    def heap(self) -> memory.Heap:
        """Where memory that the caller is to free must come from."""
        return memory.heap(0 if system.has_one_heap else memory.read("q", self._record + HEAP))

    def run(self) -> None:
        super().run()
        if self.result is not None:
            is_real = isinstance(self.routine.returns, Argument) and self.routine.returns.type is REAL
            memory.store("d" if is_real else "q", self._record + RESULT, self.result)

    def write(self, destination: Any, text: str, *, is_error: bool = False) -> None:
        channel = Channel.STREAM
        if isinstance(destination, Unit):
            channel = Channel.ERROR_UNIT if is_error else Channel.UNIT
            destination = destination.number
        data = memory.encode(text)
        entry = OUTPUT_HEADER.pack(0, channel, destination, len(data)) + data
        address = self.heap.allocate(len(entry))
        memory.WRITABLE[address : address + len(entry)] = entry
        memory.store("q", self._last_link, address)
        self._last_link = address

    def stop(self, error: Exception) -> None:
        memory.store("q", self._record + STOP, 1)

    def call_back(self, handler: int, form: HandlerForm, code: int, text: str, severity: int = 0) -> None:
        """Have call.c run the caller's error handler, once it has left Python."""
        memory.store("4q", self._record + HANDLER, handler, form, severity, code)
        memory.store_text(self._record + HANDLER_NAME, self.name, NAME_CAPACITY)
        memory.store_text(self._record + HANDLER_MESSAGE, text, MESSAGE_CAPACITY)

    def give(self, text: str) -> int:
        return self.heap.allocate_text(text)

    def _dtype(self, type: Type) -> np.dtype[Any]:
        if type is REAL:
            return self.real
        return _INT if type is INT else _ADDRESS if type in (POINTER, TEXT) else self.integer

    def _null(self, name: str) -> Failure:
        convention = self.routine.convention
        code = convention.codes.null if name in self.routine.positional else convention.codes.null_option
        return Failure(code, f"On entry, {convention.spell(name)} is a null pointer.")

    def _length(self, name: str) -> int | None:
        lengths = self.routine.hidden_lengths
        if name not in lengths:
            return None
        # Some compilers pass only 32 bits.
        return self._words[len(self.routine.positional) + lengths.index(name)] & 0x7FFFFFFF

    def _scalar(self, name: str, argument: Argument, given: int) -> Any:
        type, is_input = argument.type, argument.is_input
        if type is SUBROUTINE and given:
            return self._subroutine(given, len(argument.gives))
        if is_input and not self.routine.convention.fortran and type not in (REAL, TEXT, SUBROUTINE):
            return given
        if is_input and type is REAL and name not in self.routine.positional:
            return float(self.real.type(np.int64(given).view(np.float64)))  # see `struct corrshim_keyword`
        if not given:
            if argument.nullable:
                return None
            raise self._null(name)
        if argument.may_be_constant and not system.is_writable(given):
            return memory.view(given, self._dtype(type), False).copy()
        if not is_input:
            return memory.view(given, self._dtype(type), True)
        if type is FUNCTION:
            return self._function(given)
        if type is LETTER:
            return memory.encode(memory.read_text(given, 1)).upper().decode("latin-1")
        if type is TEXT:
            return memory.read_text(given, self._length(name))
        return memory.read(self._dtype(type).char, given)

    def _function(self, address: int) -> Callable[[float], float]:
        evaluate = memory.procedure(memory.read("q", self._record + EVALUATE), words=4)
        cell = np.empty((), self.real)
        arguments = self._record, address, cell.__array_interface__["data"][0], cell.itemsize

        def function(x: float) -> float:
            cell[()] = x
            evaluate(*arguments)
            return float(cell)

        return function

    def _subroutine(self, address: int, outputs: int) -> Subroutine:
        tabulate = memory.procedure(memory.read("q", self._record + TABULATE), words=8)
        is_fortran, context = self.routine.convention.fortran, self._given[self.routine.context]

        def subroutine(t: Array) -> Array:
            table = np.full((1 + outputs, len(t)), np.nan, self.real)
            table[0] = t
            start = table.__array_interface__["data"][0]
            tabulate(self._record, address, is_fortran, context, start, outputs, len(t), table.itemsize)
            return table[1:].astype(np.float64, copy=False)

        return subroutine

    def _array(self, name: str, argument: Argument, given: int, layout: Layout) -> Any:
        if not given and argument.nullable:
            return None
        dtype = self._dtype(argument.type)
        if not layout.span:
            return [] if argument.type is TEXT else np.empty(layout.shape, dtype)
        if not given:
            raise self._null(name)
        length = self._length(name) if argument.type is TEXT else None
        size = dtype.itemsize if length is None else length
        if not memory.exists(given, layout.span * size):
            raise self._too_large(name, layout.span)
        if length is not None:
            return [memory.read_text(given + index * length, length) for index in range(layout.span)]
        array = memory.view(given, dtype, not argument.is_input, layout.shape, strides_of(layout, size))
        if argument.type is not TEXT:
            return array
        if not array.all():
            raise self._null(name)
        return [memory.read_text(address) for address in array.tolist()]

    def _too_large(self, name: str, span: int) -> Failure:
        convention = self.routine.convention
        return Failure(
            self.routine.too_large or convention.codes.too_large,
            f"The sizes given make {convention.spell(name)} an array of {span} elements.\n"
            "The program has no array that large.",
        )

    def _allocate(self, argument: Argument, layout: Layout) -> int:
        return self.heap.allocate(
            max(layout.shape[0] * layout.steps[0], layout.span) * self._dtype(argument.type).itemsize
        )

    def _check_receiver(self, name: str, receiver: int) -> None:
        if not receiver:
            raise self._null(name)

    def _hand_over(self, receiver: int | None, block: int) -> None:
        if receiver:
            memory.store("q", receiver, block)

    def _discard(self, block: int) -> None:
        self.heap.release(block)

    def _unexpected(self, error: Exception) -> Failure:
        codes = self.routine.convention.codes
        if isinstance(error, MemoryError):
            return Failure(codes.no_memory, "There is not enough memory.")
        return Failure(codes.internal, f"An unexpected error arose in corrshim: {error!r}.")
