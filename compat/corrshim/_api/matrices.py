"""`corr` and `cov`: from a table of observations to a correlation or covariance matrix."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, get_args, overload

import numpy as np

from .._containers import is_dask
from .._core import kernels
from .._core import moments as core
from .._core.counts import count_rows
from .._core.moments import needs_panels, panels
from .._core.table import Array, Missing, Table
from .._exceptions import InMemoryWarning
from .digits import Need, check_digits_of_medians, check_digits_of_sums
from .inputs import check_ddof, check_option, read_missing, read_table
from .labels import Labels
from .moments import Moments, covariance_from, sums_of
from .types import DaskFrame, Floats, Method, MissingOption, PandasFrame, PolarsFrame
from .undefined import NonFiniteColumns, has_too_few_rows, is_defined, warn_of_undefined

if TYPE_CHECKING:
    import pandas
    import polars

_METHODS = get_args(Method)
_NEED_ONLY_THE_ORDER = "spearman", "kendall", "signum"
_PROPORTIONS = Need.PROPORTIONS  # looking a member up would show in the time of a small call


@overload
def corr(
    x: PandasFrame | DaskFrame,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
) -> pandas.DataFrame: ...
@overload
def corr(
    x: PolarsFrame,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
) -> polars.DataFrame: ...
@overload
def corr(
    x: object,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
) -> Floats: ...
def corr(
    x: object,
    method: Method = "pearson",
    *,
    missing: MissingOption = "propagate",
    weights: object = None,
    frequencies: object = None,
) -> Any:
    """Return the matrix of correlations between the columns of x.

    Parameters
    ----------
    x : array-like or DataFrame, shape (n, m)
        A row for each observation and a column for each variable, of real numbers or booleans. NaN, None,
        a null and a masked cell are gaps. Pearson's method also takes a Dask array or DataFrame.
    method : str, default "pearson"
        - "pearson": the product-moment coefficient.
        - "spearman": Pearson's coefficient of the ranks. Ties share their average rank.
        - "kendall": Kendall's tau-b.
        - "signum": Pearson's coefficient of the signs, -1 below the median and +1 at or above it.
        - "bradley": Bradley's coefficient, from the deviations from the median over their mean size.
        - "shevlyakov": Shevlyakov's, from those deviations over their median size.
    missing : str, default "propagate"
        - "propagate": a gap makes its column's results NaN.
        - "listwise": a gap drops its row.
        - "pairwise": each coefficient comes from the rows that its two columns share.
    weights, frequencies : array-like, shape (n,), optional
        For Pearson's method only. A row counts by its weight times its frequency. Both must be finite and
        not negative. A gap in either drops the row, or is an error under "propagate".

    Returns
    -------
    ndarray or DataFrame of float64, shape (m, m)
        Exactly symmetric, with NaN where a coefficient is undefined. A pandas or Dask DataFrame gives a
        pandas DataFrame, and a polars DataFrame a polars one, with the names of x's columns.

    Warns
    -----
    ConstantInputWarning
        A column has no spread in the rows used.
    MissingValueWarning
        A gap was propagated.
    TooFewValuesWarning
        A column or a pair has fewer than two rows.
    NonFiniteWarning
        An infinity has made a coefficient NaN.
    InMemoryWarning
        A method other than Pearson's is reading a `numpy.memmap` whole.

    Raises
    ------
    TypeError
        A column holds text, dates or anything else but real numbers.
    ValueError
        An option, shape, weight or frequency is invalid; the labels of the weights or frequencies are not
        those of the rows; or the result would need more than about 31 digits of the data.

    Notes
    -----
    With v the weight times the frequency of a row, and the means weighted by v::

        c[j, k] = sum(v * (x[:, j] - mean[j]) * (x[:, k] - mean[k]))
        r[j, k] = c[j, k] / sqrt(c[j, j] * c[k, k])

    The sums are taken about a value near the mean, as in Chan, Golub and LeVeque (1983). Kendall's pairs
    are counted as in Knight (1966). The three median methods follow Mishra (2009), MPRA paper 15725.
    docs/numerics.md has every formula.

    Examples
    --------
    >>> import corrshim
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> corrshim.corr(x).round(4)  # 13 / 14
    array([[1.    , 0.9286],
           [0.9286, 1.    ]])
    >>> corrshim.corr(x, "spearman").round(4)
    array([[1. , 0.5],
           [0.5, 1. ]])

    A frame gives a frame. Here the last row has a gap, and is dropped.

    >>> import pandas as pd
    >>> frame = pd.DataFrame({"dose": [1, 2, 6, None], "effect": [2, 1, 6, 4]})
    >>> corrshim.corr(frame, missing="listwise").round(4)
              dose  effect
    dose    1.0000  0.9286
    effect  0.9286  1.0000
    """
    check_option("method", method, _METHODS)
    policy = read_missing(missing)
    if method != "pearson":
        if weights is not None or frequencies is not None:
            raise ValueError(
                f"method {method!r} has no weighted form: only 'pearson' takes weights or frequencies"
            )
        return _rank_or_median_corr(x, method, policy)
    if is_dask(x):
        return Moments.of(x, missing=missing, weights=weights, frequencies=frequencies)._corr()
    table, labels = read_table(x, weights, frequencies, "x", _PROPORTIONS)
    # The compiled kernel serves ordinary data, and declines whatever might need a warning.
    # `losses` is set only if reading has rounded the data, which `_from_sums` must then check.
    r = kernels.pearson(table) if table.losses is None else None
    if r is None:
        r = _from_sums(table, policy, labels, _pearson_from, least_rows=2, ddof=0)
    return labels.wrap_matrix(r)


@overload
def cov(
    x: PandasFrame | DaskFrame,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    ddof: float = ...,
) -> pandas.DataFrame: ...
@overload
def cov(
    x: PolarsFrame,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    ddof: float = ...,
) -> polars.DataFrame: ...
@overload
def cov(
    x: object,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    ddof: float = ...,
) -> Floats: ...
def cov(
    x: object,
    *,
    missing: MissingOption = "propagate",
    weights: object = None,
    frequencies: object = None,
    ddof: float = 1,
) -> Any:
    """Return the covariance matrix of the columns of x.

    Parameters
    ----------
    x : array-like or DataFrame, shape (n, m)
        A row for each observation and a column for each variable, as for `corr`. It may be a Dask array or
        DataFrame.
    missing : str, default "propagate"
        - "propagate": a gap makes its column's results NaN.
        - "listwise": a gap drops its row.
        - "pairwise": each covariance comes from the rows that its two columns share.
    weights : array-like, shape (n,), optional
        Multiply each row's products, but do not enter the divisor. So doubling them doubles the result,
        unlike NumPy's `aweights`. They must be finite and not negative.
    frequencies : array-like, shape (n,), optional
        How many times each row counts, also in the divisor. They need not be whole numbers, but must be
        finite and not negative.
    ddof : float, default 1
        The divisor is the sum of the frequencies, or without them the number of rows used, less `ddof`.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m, m)
        Exactly symmetric, with NaN where a covariance is undefined. A frame gives a frame, as for `corr`.

    Warns
    -----
    MissingValueWarning
        A gap was propagated.
    TooFewValuesWarning
        A column or a pair has no rows, or its divisor is not positive.
    NonFiniteWarning
        The data hold an infinity, or a covariance is too large for float64.

    Raises
    ------
    TypeError
        A column does not hold real numbers, or `ddof` is not a number.
    ValueError
        As for `corr`; or `ddof` or the sum of the frequencies is not finite.

    Notes
    -----
    The formula is that of IMSL's CORVC. With f the frequencies, w the weights, and the means weighted by
    f * w::

        cov[j, k] = sum(f * w * (x[:, j] - mean[j]) * (x[:, k] - mean[k])) / (sum(f) - ddof)

    Examples
    --------
    >>> import corrshim
    >>> x = [[1, 2], [2, 1], [6, 6]]
    >>> corrshim.cov(x).round(4)
    array([[7. , 6.5],
           [6.5, 7. ]])

    Weights of 2 double the sums. Frequencies of 2 also raise the divisor, from 2 to 5.

    >>> corrshim.cov(x, weights=[2, 2, 2]).round(4)
    array([[14., 13.],
           [13., 14.]])
    >>> corrshim.cov(x, frequencies=[2, 2, 2]).round(4)
    array([[5.6, 5.2],
           [5.2, 5.6]])
    """
    check_ddof(ddof)
    policy = read_missing(missing)
    if is_dask(x):
        return Moments.of(x, missing=missing, weights=weights, frequencies=frequencies)._cov(ddof)
    table, labels = read_table(x, weights, frequencies, need=Need.DIFFERENCES)
    c = _from_sums(
        table, policy, labels, lambda sums, _: covariance_from(sums, ddof), least_rows=1, ddof=ddof
    )
    return labels.wrap_matrix(c)


def _from_sums(
    table: Table,
    policy: Missing,
    labels: Labels,
    statistic: Callable[[core.Moments, Table], Array],
    least_rows: int,
    ddof: float,
) -> Array:
    """Form the table's sums of products, and return the matrix (m, m) that `statistic` makes of them.

    Warns of undefined elements. One needs `least_rows` rows, and frequencies that sum to more than `ddof`.
    """
    with np.errstate(all="ignore"):
        if not needs_panels(table, policy):
            sums = sums_of(table, policy)
            check_digits_of_sums(sums, table.losses, labels)
            result, too_few = statistic(sums, table), has_too_few_rows(sums, least_rows, ddof)
        else:  # a wide table under pairwise deletion goes some columns at a time, to save memory
            result, too_few = (np.empty((table.columns, table.columns), kind) for kind in (float, bool))
            for panel in panels(table, policy):
                sums = sums_of(panel.table, policy)
                if table.losses is not None:
                    check_digits_of_sums(sums, table.losses[panel.columns], labels.only(panel.columns))
                panel.store(result, statistic(sums, panel.table))
                panel.store(too_few, has_too_few_rows(sums, least_rows, ddof))
        if not is_defined(result, policy):
            warn_of_undefined(result, NonFiniteColumns.of(table, policy), too_few, labels, stacklevel=3)
    return result


def _pearson_from(sums: core.Moments, table: Table) -> Array:
    return sums.correlation(table, last_use=True)


def _rank_or_median_corr(x: object, method: Method, policy: Missing) -> Any:
    """`corr` for every method but Pearson's. These sort the columns, and so need them whole."""
    needs_memory = f"method {method!r} needs whole columns in memory and cannot work in blocks"
    if is_dask(x):
        raise ValueError(f"{needs_memory}: compute() the Dask collection first, or use 'pearson'")
    by_order = method in _NEED_ONLY_THE_ORDER
    table, labels = read_table(x, need=Need.ORDER if by_order else _PROPORTIONS)
    if isinstance(x, np.memmap):
        warnings.warn(InMemoryWarning(f"{needs_memory}, so the memmap is read whole"), stacklevel=3)
    with np.errstate(all="ignore"):
        if not by_order:
            check_digits_of_medians(table, policy, labels, by_mean=method == "bradley")
        r = _core_function(method)(table, policy)
        if np.isnan(r).any():
            non_finite = NonFiniteColumns.of(table, policy)
            if by_order:
                non_finite = non_finite._replace(infinities=False)  # they are ranked like any other value
            warn_of_undefined(r, non_finite, count_rows(table, policy).rows < 2, labels, stacklevel=3)
    return labels.wrap_matrix(r)


@functools.cache
def _core_function(method: Method) -> Callable[[Table, Missing], Array]:
    """Each is imported on first use, so that a program pays only for its own method."""
    if method == "spearman":
        from .._core.rank.spearman import spearman

        return spearman
    if method == "kendall":
        from .._core.rank.kendall import kendall

        return kendall
    from .._core.rank.median_based import bradley, shevlyakov, signum

    return signum if method == "signum" else bradley if method == "bradley" else shevlyakov
