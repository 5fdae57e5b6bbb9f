"""A call from `corrshim.nag` or `corrshim.imsl`.

Inputs are converted as need be. An output array is always a view of what the caller passed.
"""

import numbers
import operator
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._containers import RaggedRows, cells_of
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
    Intent,
    Layout,
    Subroutine,
    Type,
    strides_of,
)
from .call import Call, Unit
from .declaration import Export, Failure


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
        self._callers_errstate: Any = np.geterr() if export.routine.calls_back else {}
        self._cells: dict[str, Array] = {}
        self._views: dict[str, Array] = {}

    def returned(self) -> Any:
        """A function's value, and its IFAIL if it has one; for a Fortran subroutine, its output scalars."""
        routine = self.routine
        for name, cell in self._cells.items():
            given = self._given.get(name)
            if not routine.convention.fortran and isinstance(given, numbers.Real) and cell != given:
                self._check_receiver(name, given)
        if isinstance(routine.returns, str) and self.result is not None and self.result.ndim != 2:
            return self._views[routine.returns]
        if routine.returns is not None and self.status is not None:
            return self.result, self.status.item()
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

    def _scalar(self, name: str, argument: Argument, given: Any) -> Any:
        if argument.is_procedure and not callable(given):
            raise _wrong_type(name, "a function", given)
        if argument.type is FUNCTION:
            return self._function(name, given)
        if argument.type is SUBROUTINE:
            return self._subroutine(name, given, argument.gives)
        if argument.intent is Intent.IN:
            is_null = given is None and argument.nullable
            return None if is_null else _value(name, argument.type, given, self.real)
        dtype = self._dtype(argument.type)
        if not self.routine.convention.fortran and isinstance(given, np.ndarray):
            return _output_array(name, given, dtype, Layout((1,), (1,), 1, False))[0, ...]
        cell = self._cells[name] = np.zeros((), dtype)
        if given is None and argument.nullable and not self.routine.convention.fortran:
            return None
        if not self.routine.convention.fortran and (argument.intent is Intent.OUT or isinstance(given, Out)):
            self._check_receiver(name, given)
            self._blocks.append((given, cell))
            given = given.value or 0
        if argument.intent is Intent.INOUT:
            cell[...] = _value(name, argument.type, given, self.real)
        return cell

    def _function(self, name: str, given: Any) -> Callable[[float], float]:
        def function(x: float) -> float:
            with np.errstate(**self._callers_errstate):
                value = given(x)
            return _value(f"the value of {name}", REAL, value, self.real)

        return function

    def _subroutine(self, name: str, given: Any, gives: Sequence[str]) -> Subroutine:
        context = self._given[self.routine.context]

        def outputs(returned: Any) -> list[float]:
            values = list(returned) if np.iterable(returned) else [returned]
            if len(values) != len(gives):
                raise TypeError(f"{name} must return ({', '.join(gives)}), but returned {returned!r}")
            return [_value(f"each value of {name}", REAL, value, self.real) for value in values]

        def subroutine(t: Array) -> Array:
            points = t.astype(self.real).tolist()
            with np.errstate(**self._callers_errstate):
                rows = [outputs(given(point, context)) for point in points]
            return np.array(rows).reshape(len(t), len(gives)).T

        return subroutine

    def _array(self, name: str, argument: Argument, given: Any, layout: Layout) -> Any:
        if given is None and (argument.nullable or not layout.span):
            return None if argument.nullable else np.empty(layout.shape, self._dtype(argument.type))
        if argument.type is TEXT:
            return _labels(name, given, layout.span)
        convert = _input_array if argument.intent is Intent.IN else _output_array
        view = self._views[name] = convert(name, given, self._dtype(argument.type), layout)
        return view

    def _allocate(self, argument: Argument, layout: Layout) -> Array:
        shape = (layout.shape[0], layout.steps[0]) if layout.by_rows else layout.shape
        return np.zeros(shape, self._dtype(argument.type))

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


def _value(name: str, type: Type, given: Any, real: np.dtype[Any]) -> Any:
    if type is POINTER:
        return given
    if type in (LETTER, TEXT):
        if isinstance(given, bytes):
            given = given.decode("latin-1")
        if not isinstance(given, str):
            raise _wrong_type(name, "a string", given)
        return given[:1].upper() if type is LETTER else given
    if isinstance(given, np.ndarray) and given.size == 1:
        given = _unmasked(name, given).item()
    if type is REAL:
        if not isinstance(given, numbers.Real):
            raise _wrong_type(name, "a real number", given)
        return float(real.type(given))
    try:
        return operator.index(given)
    except TypeError:
        raise _wrong_type(name, "an integer", given) from None


def _labels(name: str, given: Any, count: int) -> list[str]:
    if isinstance(given, str | bytes) or not hasattr(given, "__len__"):
        raise _wrong_type(name, "a sequence of strings", given)
    if len(given) < count:
        raise ValueError(f"{name} needs {count} strings, but has {len(given)}")
    return [_value(name, TEXT, label, np.dtype(float)) for label in list(given)[:count]]


def _input_array(name: str, given: Any, dtype: np.dtype[Any], layout: Layout) -> Array:
    array = _unmasked(name, given)
    if array.dtype.kind == "O" and all(isinstance(item, numbers.Real) for item in array.flat):
        array = array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        found = "None" if given is None else f"{array.dtype} values"
        raise TypeError(f"{name} must be an array of real numbers, not {found}")
    view = _arranged(name, array, layout)
    converted = view.astype(dtype, copy=False)
    if dtype.kind == "i" and converted is not view and not np.array_equal(converted, view):
        raise TypeError(f"{name} must hold integers that fit {dtype}")
    narrowed = dtype.kind == "f" and dtype.itemsize < view.itemsize
    if narrowed and np.count_nonzero(np.isinf(converted)) != np.count_nonzero(np.isinf(view)):
        raise ValueError(f"{name} holds a value too large for {dtype}")
    converted = converted.view()
    converted.flags.writeable = False
    return converted


def _output_array(name: str, given: Any, dtype: np.dtype[Any], layout: Layout) -> Array:
    if not isinstance(given, np.ndarray) or (type(given) is not np.ndarray and np.ma.isMaskedArray(given)):
        raise _wrong_type(name, "a NumPy array, to be written in place", given)
    if not given.flags.writeable:
        raise TypeError(f"{name} is read-only, but is written in place")
    if given.dtype != dtype and not (dtype.kind == given.dtype.kind == "i" and given.itemsize >= 4):
        wanted = "int32 or int64" if dtype.kind == "i" else dtype
        raise TypeError(f"{name} is written in place, so it must be {wanted}, not {given.dtype}")
    return _arranged(name, _unmasked(name, given), layout)


def _unmasked(name: str, given: Any) -> Array:
    """A null that NumPy turns into NaN stays NaN. Under a mask there is a number, which would be used."""
    if type(given) is np.ndarray:
        return given
    try:
        values, mask = cells_of(given, keep_digits=False)
    except RaggedRows as error:
        raise ValueError(f"{name} is not a rectangular array") from error
    if mask is not None and mask.any():
        raise TypeError(f"{name} has masked cells, which this routine cannot see: fill them first")
    return values


def _arranged(name: str, array: Array, layout: Layout) -> Array:
    if not layout.span:
        return np.empty(layout.shape, array.dtype)
    if array.ndim == len(layout.shape) == 2:
        return _corner(name, array, layout)
    if array.ndim == len(layout.shape) == 3:
        return _corners(name, array, layout)
    if sum(extent != 1 for extent in array.shape) > 1:
        wanted = ("one dimension", "one or two dimensions", "one or three dimensions")[len(layout.shape) - 1]
        raise ValueError(f"{name} must have {wanted}, but its shape is {array.shape}")
    if array.size < layout.span:
        raise ValueError(f"{name} needs {layout.span} elements, but has {array.size}")
    flat = array if array.ndim == 1 else np.atleast_1d(array.squeeze())
    if layout.steps == (1,):
        return flat[: layout.span]
    return np.lib.stride_tricks.as_strided(flat, layout.shape, strides_of(layout, flat.strides[0]))


def _corner(name: str, array: Array, layout: Layout) -> Array:
    rows, columns = layout.shape
    if array.shape[0] < rows or array.shape[1] < columns:
        raise ValueError(f"{name} needs {rows} rows and {columns} columns, but its shape is {array.shape}")
    axis = int(layout.by_rows)
    leading = layout.steps[1 - axis]
    if array.shape[axis] != leading and layout.shape[1 - axis] > 1:
        found = f"{array.shape[axis]} {('rows', 'columns')[axis]}"
        raise ValueError(f"{name} has {found}, but its {('leading', 'column')[axis]} dimension is {leading}")
    return array[:rows, :columns]


def _corners(name: str, array: Array, layout: Layout) -> Array:
    (rows, columns, matrices), leading = layout.shape, layout.steps[1]
    if array.shape[:2] != (leading, leading) or array.shape[2] < matrices:
        raise ValueError(f"{name} needs the shape {leading, leading, matrices}, but has {array.shape}")
    return array[:rows, :columns, :matrices]


def _wrong_type(name: str, wanted: str, given: Any) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(given).__name__}")
