"""A call from `corrshim.nag` or `corrshim.imsl`."""

import numbers
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import conversions
from .arguments import INT, POINTER, REAL, TEXT, Array, Intent, Kind, Type
from .call import Call, Unit
from .layout import Layout
from .routine import Export, Failure


class Out:
    """Stands where C passes an address to be filled. After the call, `value` holds the result."""

    __module__ = "corrshim.imsl"

    def __init__(self, value: Any = None) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"Out({self.value!r})"


class PythonCall(Call):
    linked = False

    def __init__(self, export: Export, arguments: Sequence[Any]) -> None:
        names = export.routine.positional
        super().__init__(export, dict(zip(names, arguments, strict=False)), arguments[len(names) :])
        self.stdout, self.stderr = sys.stdout, sys.stderr
        self._cells: dict[str, Array] = {}
        self._views: dict[str, Array] = {}

    def returned(self) -> Any:
        """A function's value; for a Fortran subroutine, its output scalars."""
        routine = self.routine
        for name, cell in self._cells.items():
            given = self._given.get(name)
            if not routine.convention.fortran and isinstance(given, numbers.Real) and cell != given:
                self._check_receiver(name, given)
        if isinstance(routine.returns, str) and self.result is not None and self.result.ndim != 2:
            return self._views[routine.returns]
        if routine.returns is not None or not routine.convention.fortran:
            return self.result
        scalars = [self._cells[name].item() for name in routine.positional if name in self._cells]
        return tuple(scalars) if len(scalars) > 1 else next(iter(scalars), None)

    def write(self, destination: Any, text: str, *, is_error: bool = False) -> None:
        if not isinstance(destination, Unit):
            destination.write(text)
        elif destination.number in (0, 6):
            (self.stdout if destination.number else self.stderr).write(text)
        else:
            with open(f"fort.{destination.number}", "a", encoding="utf-8") as file:
                file.write(text)

    def stop(self, error: Exception) -> None:
        raise error

    def give(self, text: str) -> str:
        return text

    def _dtype(self, type: Type) -> np.dtype[Any]:
        if type is REAL:
            return self.real
        return np.dtype(np.intc if type is INT else object if type is POINTER else np.int64)

    def _scalar(self, name: str, kind: Kind, given: Any) -> Any:
        if kind.intent is Intent.IN:
            is_null = given is None and kind.nullable
            return None if is_null else conversions.value(name, kind.type, given, self.real)
        dtype = self._dtype(kind.type)
        if not self.routine.convention.fortran and isinstance(given, np.ndarray):
            return conversions.output_array(name, given, dtype, Layout((1,), (1,), 1, False))[0, ...]
        cell = self._cells[name] = np.zeros((), dtype)
        if given is None and kind.nullable and not self.routine.convention.fortran:
            return None
        if not self.routine.convention.fortran and (kind.intent is Intent.OUT or isinstance(given, Out)):
            self._check_receiver(name, given)
            self._blocks.append((given, cell))
            given = given.value or 0
        if kind.intent is Intent.INOUT:
            cell[...] = conversions.value(name, kind.type, given, self.real)
        return cell

    def _array(self, name: str, kind: Kind, given: Any, layout: Layout) -> Any:
        if given is None and (kind.nullable or not layout.span):
            return None if kind.nullable else np.empty(layout.shape, self._dtype(kind.type))
        if kind.type is TEXT:
            return conversions.labels(name, given, layout.span)
        convert = conversions.input_array if kind.intent is Intent.IN else conversions.output_array
        view = self._views[name] = convert(name, given, self._dtype(kind.type), layout)
        return view

    def _allocate(self, kind: Kind, layout: Layout) -> Array:
        shape = (layout.shape[0], layout.steps[0]) if layout.by_rows else layout.shape
        return np.zeros(shape, self._dtype(kind.type))

    def _check_receiver(self, name: str, receiver: Any) -> None:
        if not isinstance(receiver, Out):
            raise TypeError(f"{name} is an output: pass an Out(), not {type(receiver).__name__}")

    def _hand_over(self, receiver: Out | None, block: Array) -> None:
        if receiver is not None:
            receiver.value = block if block.ndim else block.item()

    def _discard(self, block: Array) -> None:
        """The garbage collector does it."""

    def _unexpected(self, error: Exception) -> Failure:
        raise error
