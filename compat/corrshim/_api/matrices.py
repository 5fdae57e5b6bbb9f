"""`corr` and `cov`: from a table of observations to a correlation or covariance matrix."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, cast, overload

from .._containers import is_dask
from .digits import Need
from .inputs import check_ddof, check_min_periods, check_option, chosen_weights, read_missing
from .methods import METHODS, Summaries, correlation_finder, pearson_by_kernel, read_whole
from .operands import check_not_text, read_operands
from .pieces import pieces_of, result_of
from .sums import Summary, WeightTotal, covariance_of
from .types import DaskFrame, Data, Floats, Method, MissingOption, PandasFrame, PolarsFrame

if TYPE_CHECKING:
    import pandas
    import polars

_PROPORTIONS = Need.PROPORTIONS  # looking a member up would show in the time of a small call


class _Default(str):
    """A default that can be told from the same text, given by the caller."""


_PEARSON: Any = _Default("pearson")


@overload
def corr(
    x: PandasFrame | DaskFrame,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    min_periods: int | None = ...,
    contamination: float | None = ...,
) -> pandas.DataFrame: ...
@overload
def corr(
    x: PolarsFrame,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    min_periods: int | None = ...,
    contamination: float | None = ...,
) -> polars.DataFrame: ...
@overload
def corr(
    x: object,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    min_periods: int | None = ...,
    contamination: float | None = ...,
) -> Floats: ...
@overload
def corr(
    x: object,
    y: Data | None,
    method: Method = ...,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    min_periods: int | None = ...,
    contamination: float | None = ...,
) -> Any: ...
def corr(  # type: ignore[misc]
    x: object,
    y_or_method: object = None,
    method: Method = _PEARSON,
    *,
    y: object = None,
    missing: MissingOption = "propagate",
    weights: object = None,
    frequencies: object = None,
    aweights: object = None,
    min_periods: int | None = None,
    contamination: float | None = None,
) -> Any:
    """Return the correlations between the columns of x, or of those with the columns of y.

    Parameters
    ----------
    x : array-like or DataFrame, shape (n, m)
        A row for each observation and a column for each variable, of real numbers or booleans. NaN, None,
        a null and a masked cell are gaps. Pearson's method also takes a Dask array or DataFrame, and
        Spearman's, Kendall's and the signum method take ordered categories. With y, x may be a vector (n,).
    y_or_method : array-like, DataFrame or str, optional
        Text is the method, as in corr(x, "kendall"). Anything else is y, as in corr(x, y, "kendall").
    method : str, default "pearson"
        - "pearson": the product-moment coefficient.
        - "spearman": Pearson's coefficient of the ranks. Ties share their average rank.
        - "kendall": Kendall's tau-b.
        - "signum": Pearson's coefficient of the signs, -1 below the median and +1 at or above it.
        - "bradley": Bradley's coefficient, from the deviations from the median over their mean size.
        - "shevlyakov": Shevlyakov's, from those deviations over their median size.
        - "huber": from Huber's robust covariance, as in G02HKF, which gives outlying rows less weight. It
          is joint: each coefficient depends on all the columns of x and y. Under "pairwise" each pair is
          estimated by itself instead, even if there are no gaps. See docs/robust.md.
    y : array-like or DataFrame, shape (n, q) or (n,), optional
        A second table or a vector. Rows are paired by position, so if x and y both have an index, it must
        be the same. The time is in proportion to m * q, except for Huber's method.
    missing : str, default "propagate"
        - "propagate": a gap makes its column's results NaN.
        - "listwise": a gap, in x or in y, drops its row.
        - "pairwise": each coefficient comes from the rows that its two columns share.
    weights, frequencies, aweights : array-like, shape (n,), optional
        For Pearson's method only. A row counts by its weight times its frequency. Both must be finite and
        not negative. A gap in either drops the row, or is an error under "propagate". `aweights` may stand
        in for `weights`; the two differ only in `cov`.
    min_periods : int, optional
        A pair with fewer rows is NaN, without a warning. Each row of positive weight counts once, whatever
        its frequency.
    contamination : float, optional
        For Huber's method only: the share of the rows that may be gross errors, between 0 and 1. The default
        is 0.1.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m, m) or (m, q); or a vector or a float
        NaN where a coefficient is undefined. Without y it is exactly symmetric. A pandas or Dask DataFrame
        gives a pandas DataFrame, and a polars DataFrame a polars one, with the names of the columns.
        Two vectors give a float. A vector and a table give one value for each column: an array, a pandas
        Series, or a polars DataFrame of one row.

    Warns
    -----
    ConstantInputWarning
        A column has no spread in the rows used. For Huber's method, over half of its values are equal.
    MissingValueWarning
        A gap was propagated.
    TooFewValuesWarning
        A column or a pair has fewer than two rows. Huber's method needs two more rows than columns.
    NonFiniteWarning
        An infinity has made a coefficient NaN.
    ConvergenceWarning
        Huber's method has found no solution, so its coefficients are NaN.
    InMemoryWarning
        A method other than Pearson's is reading a `numpy.memmap` whole.

    Raises
    ------
    TypeError
        A column holds text, dates or anything else but real numbers.
    ValueError
        An option, shape, weight or frequency is invalid; the number or labels of the rows differ between
        x, y, the weights and the frequencies; or the result would need more than about 31 digits of the data.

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

    Two vectors give a number.

    >>> round(corrshim.corr(frame.dose, frame.effect, missing="pairwise"), 4)
    0.9286
    """
    if y_or_method is not None:
        y, method = _second_argument(y_or_method, y, method)
    check_option("method", method, METHODS)
    policy, kind = read_missing(missing), "weights"
    if y is not None or min_periods is not None or aweights is not None:  # spares a small call the time
        check_not_text(y)
        check_min_periods(min_periods)
        weights, kind = chosen_weights(weights, aweights)
    if contamination is not None and method != "huber":
        raise ValueError(f"only method 'huber' takes a contamination, and the method is {method!r}")
    if method != "pearson":
        if weights is not None or frequencies is not None:
            raise ValueError(
                f"method {method!r} has no weighted form: only 'pearson' takes weights or frequencies"
            )
        if method == "huber":
            from .huber import huber, read_contamination  # a program pays only for its own method

            share = read_contamination(contamination)
            return huber(read_whole(x, y, method), policy, share, min_periods)
        data = read_whole(x, y, method)
    elif is_dask(x) or (y is not None and is_dask(y)):
        summaries = Summaries.of(x, y, policy, weights, frequencies, kind)
        return summaries.result(Summary.pearson, min_periods)
    else:
        data = read_operands(x, y, _PROPORTIONS, weights, frequencies, kind)
        if min_periods is None and (r := pearson_by_kernel(data)) is not None:
            return data.layout.wrap(r)
    pieces = pieces_of(data, policy, correlation_finder(method, policy, kind), by_sums=method == "pearson")
    return result_of(pieces, data.layout, min_periods)


def _second_argument(second: Any, y: object, method: Method) -> tuple[object, Method]:
    """The y and the method of `corr`, one of which stands second."""
    if isinstance(second, str) and method is _PEARSON:
        return y, cast(Method, second)
    if not isinstance(second, str) and y is None:
        return second, method
    raise TypeError(f"corr got two values for {'method' if isinstance(second, str) else 'y'}")


@overload
def cov(
    x: PandasFrame | DaskFrame,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    ddof: float = ...,
    min_periods: int | None = ...,
) -> pandas.DataFrame: ...
@overload
def cov(
    x: PolarsFrame,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    ddof: float = ...,
    min_periods: int | None = ...,
) -> polars.DataFrame: ...
@overload
def cov(
    x: object,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    ddof: float = ...,
    min_periods: int | None = ...,
) -> Floats: ...
@overload
def cov(
    x: object,
    y: Data | None,
    *,
    missing: MissingOption = ...,
    weights: object = ...,
    frequencies: object = ...,
    aweights: object = ...,
    ddof: float = ...,
    min_periods: int | None = ...,
) -> Any: ...
def cov(
    x: object,
    y: object = None,
    *,
    missing: MissingOption = "propagate",
    weights: object = None,
    frequencies: object = None,
    aweights: object = None,
    ddof: float = 1,
    min_periods: int | None = None,
) -> Any:
    """Return the covariances of the columns of x, or of those with the columns of y.

    Parameters
    ----------
    x : array-like or DataFrame, shape (n, m)
        A row for each observation and a column for each variable, as for `corr`. It may be a Dask array or
        DataFrame.
    y : array-like or DataFrame, shape (n, q) or (n,), optional
        As for `corr`. The result has x's columns against y's alone, unlike that of `numpy.cov(x, y)`.
    missing : str, default "propagate"
        - "propagate": a gap makes its column's results NaN.
        - "listwise": a gap drops its row.
        - "pairwise": each covariance comes from the rows that its two columns share.
    weights : array-like, shape (n,), optional
        Multiply each row's products, but do not enter the divisor. So doubling them doubles the result,
        unlike `aweights`. They must be finite and not negative.
    frequencies : array-like, shape (n,), optional
        How many times each row counts, also in the divisor. They need not be whole numbers, but must be
        finite and not negative.
    aweights : array-like, shape (n,), optional
        Weights as in `numpy.cov`, which enter the divisor too, so that their scale does not matter. They
        exclude `weights`.
    ddof : float, default 1
        The divisor is the sum of the frequencies, or without them the number of rows used, less `ddof`.
        For that of `aweights`, see the notes.
    min_periods : int, optional
        As for `corr`.

    Returns
    -------
    ndarray or DataFrame of float64, shape (m, m) or (m, q); or a vector or a float
        Shaped and named as for `corr`, with NaN where a covariance is undefined.

    Warns
    -----
    MissingValueWarning
        A gap was propagated.
    TooFewValuesWarning
        A column or a pair has no rows, or its divisor is not positive.
    NonFiniteWarning
        The data hold an infinity, or a covariance is too large for float64.
    NormalisedWeightsWarning
        The `weights` sum to 1, so `aweights` was probably meant.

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

    With `aweights` as w, the divisor is NumPy's::

        sum(f * w) - ddof * sum(f * w * w) / sum(f * w)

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

    Equal `aweights` change nothing.

    >>> round(corrshim.cov([1, 2, 6], [2, 1, 6], aweights=[2, 2, 2]), 4)
    6.5
    """
    check_ddof(ddof)
    check_not_text(y)
    check_min_periods(min_periods)
    policy, (weights, kind) = read_missing(missing), chosen_weights(weights, aweights)
    if is_dask(x) or is_dask(y):
        summaries = Summaries.of(x, y, policy, weights, frequencies, kind)
        result = summaries.result(functools.partial(Summary.covariance, ddof=ddof), min_periods)
        total = summaries.weights
    else:
        data = read_operands(x, y, Need.DIFFERENCES, weights, frequencies, kind)
        pieces = pieces_of(data, policy, functools.partial(covariance_of, policy, kind, ddof), by_sums=True)
        result = result_of(pieces, data.layout, min_periods)
        total = WeightTotal.of(data.x, kind)
    total.warn_if_one()
    return result
