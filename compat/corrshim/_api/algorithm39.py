"""NORM and TRANSMULT of ACM Algorithm 39, which `corrshim.classic` exports."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, overload

import numpy as np

from .._core.moments import Moments, products_about_zero
from .._core.table import Array, Missing, Table
from .._exceptions import ConstantInputWarning, MissingValueWarning, NonFiniteWarning
from .digits import Need, check_digits_of_sums
from .inputs import read_table
from .labels import Labels
from .types import Floats, PandasFrame, PolarsFrame
from .undefined import NonFiniteColumns, warn_of_columns

if TYPE_CHECKING:
    import pandas
    import polars

# How far rounding can take the squared length of one of `norm`'s columns from 1.
_ROUNDING = 2.0**-48


@overload
def norm(x: PandasFrame) -> tuple[pandas.DataFrame, pandas.Series[float]]: ...
@overload
def norm(x: PolarsFrame) -> tuple[polars.DataFrame, polars.DataFrame]: ...
@overload
def norm(x: object) -> tuple[Floats, Floats]: ...
def norm(x: object) -> tuple[Any, Any]:
    """Centre each column of x and scale it to length 1.

    Parameters
    ----------
    x : array-like or DataFrame, shape (n, m)
        A row for each observation and a column for each variable, as for `corrshim.corr`.

    Returns
    -------
    y : ndarray or DataFrame of float64, shape (n, m)
        Each column less its mean, over the root of its sum of squared deviations. A pandas or polars
        DataFrame gives one of its own kind.
    s : ndarray of float64, shape (m,)
        The standard deviations, with the divisor n. For frames, a pandas Series or a polars DataFrame of
        one row.

    Warns
    -----
    ConstantInputWarning
        A column is constant. It has NaN in y, and 0 in s.
    MissingValueWarning, NonFiniteWarning
        A column holds a gap or an infinity. It has NaN in both.

    Raises
    ------
    TypeError
        A column does not hold real numbers.
    ValueError
        x is not 2-D or is empty, or the result would need more than about 31 digits of the data.

    Notes
    -----
    This is the procedure NORM of Algorithm 39 (P. Sassouni, Communications of the ACM).

    Examples
    --------
    The first column deviates from its mean by 1 in each of four rows, so its length is 2.

    >>> from corrshim import classic
    >>> y, s = classic.norm([[1, 0], [1, 6], [3, 0], [3, 6]])
    >>> y.round(4)
    array([[-0.5, -0.5],
           [-0.5,  0.5],
           [ 0.5, -0.5],
           [ 0.5,  0.5]])
    >>> s.round(4)
    array([1., 3.])
    """
    table, labels = read_table(x, need=Need.DIFFERENCES)
    if not table.rows:
        raise ValueError("x has no rows")
    with np.errstate(all="ignore"):
        moments = Moments.of(table)
        check_digits_of_sums(moments, table.losses, labels)
        y, s = moments.normalised(table), moments.deviation(ddof=0)
    if np.isnan(s).any():
        _warn_of_gaps_and_infinities(table, labels)
    constant = np.flatnonzero(moments.constant())
    warn_of_columns(ConstantInputWarning, "there is no spread in {}, so y is NaN there", constant, labels)
    return _wrap_like(x, y, labels), labels.wrap_vector(s)


@overload
def transmult(y: PandasFrame) -> pandas.DataFrame: ...
@overload
def transmult(y: PolarsFrame) -> polars.DataFrame: ...
@overload
def transmult(y: object) -> Floats: ...
def transmult(y: object) -> Any:
    """Return the transpose of y times y. For the y of `norm`, that is the correlation matrix.

    Parameters
    ----------
    y : array-like or DataFrame, shape (n, m)
        Any table of real numbers.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m, m)
        Exactly symmetric. Where the columns have length 1, as `norm`'s do, the diagonal is exactly 1 and no
        element is beyond 1 or -1. A pandas or polars DataFrame gives one of its own kind.

    Warns
    -----
    MissingValueWarning
        A column holds a gap, which makes its results NaN.
    NonFiniteWarning
        A column holds an infinity, or its products are too large for float64.

    Raises
    ------
    TypeError
        A column does not hold real numbers.
    ValueError
        y is not 2-D or has no columns, or the result would need more digits or range than can be kept.

    Notes
    -----
    This is the procedure TRANSMULT of Algorithm 39 (P. Sassouni, Communications of the ACM).

    Examples
    --------
    >>> from corrshim import classic
    >>> classic.transmult([[1, 2], [3, 4]])
    array([[10., 14.],
           [14., 20.]])
    >>> y, s = classic.norm([[1, 2], [2, 1], [6, 6]])
    >>> classic.transmult(y).round(4)  # 13 / 14
    array([[1.    , 0.9286],
           [0.9286, 1.    ]])
    """
    table, labels = read_table(y, name="y")
    with np.errstate(all="ignore"):
        products = products_about_zero(table)
        check_digits_of_sums(products, table.losses, labels)
        z = products.scatter()
        if not (abs(z.diagonal() - 1) > _ROUNDING).any():
            z = products.correlation()
    if np.isnan(z.diagonal()).any():
        _warn_of_gaps_and_infinities(table, labels)
    overflowed = np.flatnonzero(np.isinf(z).any(axis=0))
    warn_of_columns(NonFiniteWarning, "the products of {} are too large for float64", overflowed, labels)
    return labels.wrap_matrix(z)


def _wrap_like(x: Any, y: Array, labels: Labels) -> Any:
    """y (n, m) in the same kind of frame as x, with its index."""
    if labels.library == "pandas":
        import pandas

        return pandas.DataFrame(y, index=x.index, columns=labels.names, copy=False)
    return labels.wrap_matrix(y)


def _warn_of_gaps_and_infinities(table: Table, labels: Labels) -> None:
    gaps, infinities = NonFiniteColumns.of(table, Missing.PROPAGATE)
    with_gaps, with_infinities = np.flatnonzero(gaps), np.flatnonzero(infinities & np.logical_not(gaps))
    warn_of_columns(MissingValueWarning, "a NaN or a gap makes the results for {} NaN", with_gaps, labels)
    warn_of_columns(NonFiniteWarning, "an infinity makes the results for {} NaN", with_infinities, labels)
