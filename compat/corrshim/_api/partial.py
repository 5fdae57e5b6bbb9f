"""`partial_corr`: correlations with some variables held fixed."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._core.conditions import NotSemidefinite, culprits
from .._core.packed import mirror_upper
from .._core.partial import partial
from .._core.table import Array
from .._exceptions import ConstantInputWarning, CorrshimWarning
from .inputs import named_columns, read_square
from .labels import Labels
from .types import Floats, PandasFrame, PolarsFrame
from .undefined import warn_of_columns

if TYPE_CHECKING:
    import pandas
    import polars

_ASYMMETRY_IN_EPSILONS = 64
_ADVICE = "If the given variables are nearly collinear, as powers of a year are, centre them first"
# Single precision, as NumPy in either byte order, pandas, polars and Arrow name it.
_SINGLE = re.compile(r"float32|[<>]f4|^float($|\[)", re.IGNORECASE)


@overload
def partial_corr(c: PandasFrame, given: object) -> pandas.DataFrame: ...
@overload
def partial_corr(c: PolarsFrame, given: object) -> polars.DataFrame: ...
@overload
def partial_corr(c: object, given: object) -> Floats: ...
def partial_corr(c: object, given: object) -> Any:
    """Return the correlations between the other variables when those in `given` are held fixed.

    Parameters
    ----------
    c : array-like or DataFrame, shape (m, m)
        A covariance or correlation matrix, not the data. In a correlation matrix, a variable that is NaN
        throughout is taken to be a constant.
    given : int, column name, or sequence of k of them
        The variables to hold fixed, which may depend on each other. Positions count from 0, or if negative
        from the end. Names are those of a pandas or polars frame; where the names are numbers, a number is
        a name.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m - k, m - k)
        For the other variables, in their order in c. One that the given variables explain fully has NaN.
        A pandas or polars DataFrame gives one of its own kind.

    Warns
    -----
    ConstantInputWarning
        A variable has no spread left, or a given one is NaN throughout.
    CorrshimWarning
        c has too few digits to tell a given variable from the others, so it was not held fixed.

    Raises
    ------
    TypeError
        c does not hold real numbers, or `given` holds booleans.
    ValueError
        c is not square, symmetric, finite and positive semidefinite, or its rows and columns have different
        names; or `given` holds an unknown variable, the same one twice, or all of them.

    Notes
    -----
    With g the given variables and y the others, the partial covariance matrix is::

        c[y, y] - c[y, g] @ inverse(c[g, g]) @ c[g, y]

    The result is that matrix scaled to a unit diagonal. It is found by a Cholesky factorisation with
    pivoting (Higham, 1990), which leaves out the given variables that are redundant.

    Examples
    --------
    Two variables correlate by 0.68, and each with a third by 0.6. With that held fixed, their correlation
    is (0.68 - 0.36) / (1 - 0.36).

    >>> import corrshim
    >>> c = [[1, 0.68, 0.6], [0.68, 1, 0.6], [0.6, 0.6, 1]]
    >>> corrshim.partial_corr(c, given=[2]).round(4)
    array([[1. , 0.5],
           [0.5, 1. ]])
    """
    matrix, labels = read_square(c, "c")
    fixed = _positions(given, labels, len(matrix))
    others = sorted(set(range(len(matrix))) - set(fixed))
    if not others:
        raise ValueError("given holds every variable, so none is left to correlate")
    with np.errstate(all="ignore"):
        epsilon = _epsilon_of(c)
        constant = _constant_variables(matrix)
        matrix[constant] = matrix[:, constant] = 0.0
        _check_symmetric(matrix, labels, epsilon)
        try:
            result = partial(mirror_upper(matrix), others, fixed, epsilon)
        except NotSemidefinite as fault:
            raise ValueError(
                f"c is not positive semidefinite in {labels.describe(fault.columns)}; "
                "nearest_corr repairs such a matrix"
            ) from None
    warn_of_columns(
        ConstantInputWarning,
        "c has only NaN for the given {}, which is taken to mean a constant. If gaps are the cause, nothing "
        "has been held fixed there: pass missing='listwise' to corr",
        [j for j in fixed if constant[j]],
        labels,
    )
    warn_of_columns(
        CorrshimWarning,
        "c has too few digits to tell the given {} from the others, so that is not held fixed. " + _ADVICE,
        result.blurred,
        labels,
    )
    warn_of_columns(
        ConstantInputWarning,
        "no spread is left in {} but the rounding of c, so some coefficients are NaN. " + _ADVICE,
        [j for j, r in zip(others, result.correlation.diagonal(), strict=True) if np.isnan(r)],
        labels,
    )
    return labels.only(others).wrap_matrix(result.correlation)


def _constant_variables(matrix: Array) -> Array:
    """For each variable (m,), whether it is NaN throughout a correlation matrix, as a constant would be."""
    gaps = np.isnan(matrix)
    undefined = gaps.all(axis=0) & gaps.all(axis=1)
    is_correlation = not undefined.all() and np.allclose(matrix.diagonal()[~undefined], 1, rtol=0, atol=1e-6)
    return np.logical_and(undefined, is_correlation)


def _epsilon_of(c: Any) -> float:
    """The precision to which c was rounded: that of float32 if any column has that type, else of float64."""
    named = named_columns(c) if not hasattr(c, "dtypes") else None
    if named or isinstance(c, list | tuple):
        types = [getattr(part, "dtype", getattr(part, "type", "")) for part in (named[1] if named else c)]
    elif hasattr(c, "dtypes"):
        types = list(c.dtypes.values() if hasattr(c, "data_vars") else c.dtypes)
    else:
        types = [getattr(c, "dtype", None) or getattr(getattr(c, "data", None), "dtype", "")]
    return 2.0**-23 if any(_SINGLE.search(str(kind)) for kind in types) else 2.0**-52


def _check_symmetric(matrix: Array, labels: Labels, epsilon: float) -> None:
    """Raise ValueError unless the matrix is finite, and symmetric to within its rounding."""
    if (spoilt := ~np.isfinite(matrix)).any():
        raise ValueError(f"c holds NaN or infinity in {labels.describe(culprits(spoilt))}")
    root = np.sqrt(abs(matrix.diagonal()))
    if (uneven := abs(matrix - matrix.T) > _ASYMMETRY_IN_EPSILONS * epsilon * np.outer(root, root)).any():
        raise ValueError(f"c is not symmetric in {labels.describe(np.argwhere(uneven)[0])}")


def _positions(given: Any, labels: Labels, order: int) -> list[int]:
    """The positions, from 0, of the variables that `given` names in a matrix of this `order`."""
    given = given.tolist() if isinstance(given, np.ndarray) else given
    names = [] if labels.names is None else list(labels.names)
    is_one = (  # a tuple may be one name, in a pandas MultiIndex
        isinstance(given, str)
        or not isinstance(given, Iterable)
        or (type(given) is tuple and any(_is_same_name(name, given) for name in names))
    )
    positions = [_position(item, names, order) for item in ([given] if is_one else given)]
    if len(set(positions)) < len(positions):
        raise ValueError("given names a variable twice")
    return positions


def _position(item: Any, names: list[Any], order: int) -> int:
    if isinstance(item, bool | np.bool_):
        raise TypeError("given must hold positions or names, not booleans")
    named = [j for j, name in enumerate(names) if _is_same_name(name, item)]
    if len(named) > 1 and _is_missing_name(item):
        named = [j for j in named if names[j] is item]
    if len(named) == 1:
        return named[0]
    # Where names are numbers, a number is always a name.
    has_numbers = any(isinstance(name, numbers.Real) and not _is_missing_name(name) for name in names)
    if not isinstance(item, numbers.Integral) or has_numbers:
        raise ValueError(f"given holds {item!r}, which is not the name of exactly one column")
    if not -order <= int(item) < order:
        raise ValueError(f"given holds {item}, but c has only {order} columns")
    return int(item) % order


def _is_same_name(name: Any, item: Any) -> bool:
    """Whether two column names are equal. As in a pandas index, every kind of missing name is the same."""
    if isinstance(name, tuple) or isinstance(item, tuple):
        is_alike = isinstance(name, tuple) and isinstance(item, tuple) and len(name) == len(item)
        return is_alike and all(map(_is_same_name, name, item))
    if _is_missing_name(name) or _is_missing_name(item):
        return _is_missing_name(name) and _is_missing_name(item)
    return (name == item) is True or (name == item) is np.True_


def _is_missing_name(name: Any) -> bool:
    """Whether a name is None, NaN, NaT, or pandas' NA, whose comparisons are neither true nor false."""
    equal = name == name
    return name is None or equal is False or equal is np.False_ or (equal is name and name is not True)
