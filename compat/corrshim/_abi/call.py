"""One call of a routine, from C or from Python: check the arguments, run the body, report the outcome."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .arguments import (
    REAL,
    Allocated,
    Argument,
    Array,
    Layout,
    Sets,
    UnknownKeyword,
    layout_of,
    split_keywords,
)
from .declaration import Export, Failure
from .expressions import broken, compiled


class Call(ABC):
    """One call. A body that prints, or keeps state, receives it by naming a first argument `call`.

    `given` maps each argument's name to what the caller passed, and `options` is what follows the named
    arguments of a variadic routine. A subclass says how to read those.
    """

    linked: bool  # whether the caller is a compiled program
    stdout: Any
    stderr: Any
    integer: np.dtype[Any] = np.dtype(np.int32)  # the INTEGER of a linked caller, or the usual one
    status: Any = None  # IFAIL as an output scalar, or the address of a NagError
    state_address = 0  # of what a linked library keeps for this thread, if it keeps anything

    def __init__(self, export: Export, given: dict[str, Any], options: Sequence[Any] = ()) -> None:
        self.name = export.name
        self.real = export.real
        self.routine = export.routine
        self.result: Any = None
        self._given = given
        self._options = options
        self._blocks: list[tuple[Any, Any]] = []  # each array that we allocate, after where it is to go

    @property
    def stream_address(self) -> int:
        """Where a linked library's kernels keep the state of the random numbers, or 0."""
        return 0

    def run(self) -> None:
        """Run the body, then let the library's convention report success or the error."""
        routine = self.routine
        convention = routine.convention
        failure = None
        try:
            if convention.status:
                self.status = self._scalar(*convention.status, self._given[convention.status[0]])
            with np.errstate(all="ignore"):
                if routine.options is None:
                    self._perform(self._given, {}, {})
                else:
                    for arguments in list(self._read_options()):
                        self._perform(*arguments)
        except Exception as error:
            failure = self._failure(error)
        if failure is None or convention.leaves_results(failure):
            for receiver, block in self._blocks:
                self._hand_over(receiver, block)
        else:
            self.result = None
            for _, block in self._blocks:
                self._discard(block)
        convention.conclude(self, failure)

    def _perform(self, given: dict[str, Any], values: dict[str, Any], receivers: dict[str, Any]) -> None:
        """Read the scalars, check the constraints, make views of the arrays, and run the body on them.

        `values` has the arguments that keywords have set. `receivers` has the outputs to allocate.
        """
        routine = self.routine
        scope = routine.scope
        for name, argument in routine.scalars:
            if name in given:
                values[name] = self._scalar(name, argument, given[name])
            elif name not in values:
                values[name] = eval(compiled(argument.default), scope, values) if argument.default else None
        if not eval(routine.all_required, scope, values):
            for code, constraint in routine.requires:
                if not eval(compiled(constraint), scope, values):
                    raise Failure(code, broken(constraint, values, routine.convention.spell))
        for name, argument, extents in routine.arrays:
            if name in given and (sizes := eval(extents, scope, values)):
                values[name] = self._array(name, argument, given[name], layout_of(*sizes))
            else:
                values[name] = None
        copies = self._allocate_outputs(given, values, receivers) if routine.options else ()
        if "call" in routine.parameters:
            values["call"] = self
        try:
            returned = routine.body(**values)
        finally:
            for copy, original in copies:
                copy[...] = original
        if isinstance(routine.returns, Argument):
            self.result = self.rounded(returned) if routine.returns.type is REAL else returned

    def _failure(self, error: Exception) -> Failure:
        """What the body raised, under the vendor's code for it."""
        if isinstance(error, Failure):
            return error.with_traceback(None)
        if isinstance(error, UnknownKeyword):
            return Failure(self.routine.convention.codes.unknown_keyword, str(error))
        code = self.routine.code_of(error)
        return self._unexpected(error) if code is None else Failure(code, str(error))

    def _read_options(self) -> Iterator[tuple[dict[str, Any], dict[str, Any], dict[str, Any]]]:
        """For each run of the body: the arguments passed, those set by a keyword, and those to allocate."""
        table = self.routine.options or {}
        given = dict(self._given)
        settled: dict[str, Any] = {}
        receivers: dict[str, Any] = {}
        for keyword, items in split_keywords(table, self._options):
            following = iter(items)
            for part in table[keyword]:
                if isinstance(part, Sets):
                    if part.conflict is not None and settled.get(part.name, part.value) != part.value:
                        raise Failure(
                            part.conflict, self._conflict(part.name, settled[part.name], part.value)
                        )
                    settled[part.name] = part.value
                elif isinstance(part, Allocated):
                    receivers[part.name] = next(following)
                    self._check_receiver(part.name, receivers[part.name])
                else:
                    given[part] = next(following)
            if self.routine.in_turn:
                yield given, settled, receivers
                given, settled, receivers = dict(self._given), {}, {}
        if not self.routine.in_turn:
            yield given, settled, receivers

    def _conflict(self, name: str, *values: Any) -> str:
        keywords = self.routine.keywords_that_set(name, lambda value: value in values)
        return f"The optional arguments {' and '.join(keywords)} exclude each other."

    def _allocate_outputs(
        self, given: dict[str, Any], values: dict[str, Any], receivers: dict[str, Any]
    ) -> list[tuple[Array, Array]]:
        """Allocate the outputs in `receivers`, and the result unless the caller has passed an array for it.

        Returns those that the caller wants in an array of its own as well, as (ours, the caller's).
        """
        returned = self.routine.returns
        if isinstance(returned, str):
            self.result = given.get(returned)
            if returned not in given:
                receivers[returned] = None
        copies = []
        for name, receiver in receivers.items():
            argument = self.routine.arguments[name]
            layout = layout_of(*eval(compiled(self.routine.sizes(argument)), self.routine.scope, values))
            block = self._allocate(argument, layout)
            self._blocks.append((receiver, block))
            array = self._array(name, argument, block, layout)
            if values[name] is None:
                values[name] = array
            else:
                copies.append((array, values[name]))
            if name == returned:
                self.result = block
        return copies

    def rounded(self, value: Any) -> float:
        """A real function's value, in the precision of the name that it was called by."""
        return float(self.real.type(value))

    @abstractmethod
    def write(self, destination: Any, text: str, *, is_error: bool = False) -> None:
        """Print whole lines on a Unit or a stream."""

    @abstractmethod
    def stop(self, error: Exception) -> None:
        """End a linked program once this call is over; raise the error in Python."""

    @abstractmethod
    def give(self, text: str) -> Any:
        """A string that the caller owns."""

    @abstractmethod
    def _scalar(self, name: str, argument: Argument, given: Any) -> Any:
        """An input's value, or an output as an array of no dimensions."""

    @abstractmethod
    def _array(self, name: str, argument: Argument, given: Any, layout: Layout) -> Any:
        """A view of the caller's array, which is read-only for an input."""

    @abstractmethod
    def _allocate(self, argument: Argument, layout: Layout) -> Any:
        """A zeroed block, in the form in which a caller would have passed it."""

    @abstractmethod
    def _check_receiver(self, name: str, receiver: Any) -> None:
        """Refuse what cannot receive an array that we allocate."""

    @abstractmethod
    def _hand_over(self, receiver: Any, block: Any) -> None:
        """Give the caller a block from `_allocate`."""

    @abstractmethod
    def _discard(self, block: Any) -> None:
        """Release a block after an error."""

    @abstractmethod
    def _unexpected(self, error: Exception) -> Failure:
        """For an exception that the routine has no code for."""


class Unit(NamedTuple):
    """A Fortran unit, as a destination for text. Any other destination is a stream."""

    number: int


# State that lasts between calls. Linked callers and Python callers each have their own.
State = TypeVar("State")

_thread = threading.local()
_process: dict[Any, Any] = {}


def per_thread(call: Call, make: Callable[[], State]) -> State:
    """This thread's one instance of `make` for the calling routine's library."""
    return _kept(_thread.__dict__, (make, call.linked, call.routine.convention), make)


def per_process(call: Call, make: Callable[[], State]) -> State:
    """The one instance of `make` that all threads share."""
    return _kept(_process, (make, call.linked), make)


def _kept(store: dict[Any, Any], key: Any, make: Callable[[], State]) -> State:
    return store[key] if key in store else store.setdefault(key, make())
