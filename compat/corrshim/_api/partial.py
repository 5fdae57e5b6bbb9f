"""`partial_corr`: correlations with some variables held fixed."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._core.conditions import NotSemidefinite, culprits
from .._core.packed import mirror_upper
from .._core.partial import partial, partial_given_all
from .._core.table import Array
from .._exceptions import ConstantInputWarning, CorrshimWarning
from .inputs import named_columns, read_square
from .labels import Labels
from .positions import has_missing_name, positions_of
from .types import Floats, PandasFrame, PolarsFrame
from .undefined import warn_of_columns

if TYPE_CHECKING:
    import pandas
    import polars

_ASYMMETRY_IN_EPSILONS = 64
_ADVICE = "If the given variables are nearly collinear, as powers of a year are, centre them first"
_NO_SPREAD = "no spread is left in {} but the rounding of c, so some coefficients are NaN. "
_EXPLAINED = "c is singular: the other variables explain {} fully, so some coefficients are NaN, 1 or -1. "


class _AllOthers:
    """The default of `given`. None would not do, since that may be a column's name."""

    def __repr__(self) -> str:
        return "<all the others>"


_ALL_OTHERS = _AllOthers()
# Single precision, as NumPy in either byte order, pandas, polars and Arrow name it.
_SINGLE = re.compile(r"float32|[<>]f4|^float($|\[)", re.IGNORECASE)


@overload
def partial_corr(c: PandasFrame, given: object = ...) -> pandas.DataFrame: ...
@overload
def partial_corr(c: PolarsFrame, given: object = ...) -> polars.DataFrame: ...
@overload
def partial_corr(c: object, given: object = ...) -> Floats: ...
def partial_corr(c: object, given: object = _ALL_OTHERS) -> Any:
    """Return the correlations between the other variables when those in `given` are held fixed.

    Without `given`, or if that is None, each pair has all the other variables held fixed.

    Parameters
    ----------
    c : array-like or DataFrame, shape (m, m)
        A covariance or correlation matrix, not the data. In a correlation matrix, a variable that is NaN
        throughout is taken to be a constant.
    given : int, column name, or sequence of k of them, optional
        The variables to hold fixed, which may depend on each other. Positions count from 0, or if negative
        from the end. Where the names of a pandas frame are numbers, a number is a name.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m - k, m - k), or (m, m) without `given`
        For the other variables, in their order in c. One that the given variables explain fully has NaN.
        A pandas or polars DataFrame gives one of its own kind.

    Warns
    -----
    ConstantInputWarning
        A variable has no spread left, or a given one is NaN throughout. Without `given`, that is so of every
        variable in an exact linear relation, as all are if the data had no more rows than columns.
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
    pivoting (Higham, 1990), which leaves out the given variables that are redundant. Without `given`,
    and with P the inverse of c, it is -P[j, k] / sqrt(P[j, j] * P[k, k]).

    Examples
    --------
    Two variables correlate by 0.68, and each with a third by 0.6. With that held fixed, their correlation
    is (0.68 - 0.36) / (1 - 0.36).

    >>> import corrshim
    >>> c = [[1, 0.68, 0.6], [0.68, 1, 0.6], [0.6, 0.6, 1]]
    >>> corrshim.partial_corr(c, given=[2]).round(4)
    array([[1. , 0.5],
           [0.5, 1. ]])
    >>> round(float(corrshim.partial_corr(c)[0, 1]), 4)
    0.5
    """
    matrix, labels = read_square(c, "c")
    is_given_all = given is _ALL_OTHERS or (given is None and not has_missing_name(labels))
    fixed = [] if is_given_all else positions_of(given, labels, len(matrix), "c")
    others = sorted(set(range(len(matrix))) - set(fixed))
    if not others:
        raise ValueError("given holds every variable, so none is left to correlate")
    with np.errstate(all="ignore"):
        epsilon = _epsilon_of(c)
        constant = _constant_variables(matrix)
        matrix[constant] = matrix[:, constant] = 0.0
        _check_symmetric(matrix, labels, epsilon)
        try:
            if is_given_all:
                r, spent, blurred = partial_given_all(mirror_upper(matrix), epsilon)
                spent = spent[~constant[spent]]  # those have a warning of their own
            else:
                _, r, _, blurred = partial(mirror_upper(matrix), others, fixed, epsilon)
                spent = np.array(others)[np.isnan(r.diagonal())]
        except NotSemidefinite as fault:
            raise ValueError(
                f"c is not positive semidefinite in {labels.describe(fault.columns)}; "
                "nearest_corr repairs such a matrix"
            ) from None
    warn_of_columns(
        ConstantInputWarning,
        "c has only NaN for the given {}, which is taken to mean a constant. If gaps are the cause, nothing "
        "has been held fixed there: pass missing='listwise' to corr",
        [j for j in (others if is_given_all else fixed) if constant[j]],
        labels,
    )
    warn_of_columns(
        CorrshimWarning,
        "c has too few digits to tell the given {} from the others, so that is not held fixed. " + _ADVICE,
        blurred,
        labels,
    )
    warn_of_columns(
        ConstantInputWarning,
        (_EXPLAINED if is_given_all else _NO_SPREAD) + _ADVICE,
        spent,
        labels,
    )
    return labels.only(others).wrap_matrix(r)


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
