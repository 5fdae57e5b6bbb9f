"""The types in the public signatures, which tell a user's type checker what kind of result it gets.

Each call has three overloads: a pandas frame, a polars frame, and anything else, which gives a NumPy array.
The last takes `object`, because any array-like must pass. So mypy takes a union for an array too. A further
overload for such doubtful cases would make every array's result Any, since an array's shape holds an Any.
A call with a y has a fourth, and gives Any: the types seldom tell a vector from a table.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeVar

import numpy as np

Method = Literal["pearson", "spearman", "kendall", "signum", "bradley", "shevlyakov", "huber"]
MissingOption = Literal["propagate", "listwise", "pairwise"]

if TYPE_CHECKING:
    import typing_extensions  # type checkers have their own copy
    from numpy.typing import NDArray

    Floats = NDArray[np.float64]

    # The kinds of matrix and vector that a result holds. The defaults keep a bare `Moments` a full type.
    Matrix = typing_extensions.TypeVar("Matrix", covariant=True, default=Any)
    Vector = typing_extensions.TypeVar("Vector", covariant=True, default=Any)
else:
    Floats = np.ndarray[Any, np.dtype[np.float64]]
    Matrix, Vector = TypeVar("Matrix", covariant=True), TypeVar("Vector", covariant=True)

# An argument is never annotated as `pandas.DataFrame`. Where a library is missing or has no stubs, its
# classes are Any, and that overload would take every call. So a frame is known by its class's methods.
_Methods = TypeVar("_Methods", covariant=True)


class _InstanceOfClassWith(Protocol[_Methods]):
    """The class is asked, because to mypy an xarray, pint or Dask object has attributes of every name."""

    @property  # type: ignore[misc]
    def __class__(self) -> _Methods: ...  # type: ignore[override]


class _PandasMethods(Protocol):
    def to_stata(self, *args: Any, **kwargs: Any) -> object: ...


class _PolarsMethods(Protocol):
    def get_columns(self, *args: Any, **kwargs: Any) -> object: ...


class _DaskFrameMethods(Protocol):
    def map_partitions(self, *args: Any, **kwargs: Any) -> object: ...


class _HasArray(Protocol):
    def __array__(self) -> Any: ...


# A vector or a table, where text would mean something else.
Data = _HasArray | list[Any] | tuple[Any, ...] | range
PandasFrame = _InstanceOfClassWith[_PandasMethods]
PolarsFrame = _InstanceOfClassWith[_PolarsMethods]
DaskFrame = _InstanceOfClassWith[_DaskFrameMethods]
