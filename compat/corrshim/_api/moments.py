"""`Moments`: means, covariances and correlations of data that comes in pieces."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

import numpy as np

from .inputs import check_ddof, chosen_weights, read_missing
from .methods import Summaries
from .sums import Summary
from .types import DaskFrame, Floats, Matrix, MissingOption, PandasFrame, PolarsFrame, Vector

if TYPE_CHECKING:
    import pandas
    import polars

_OtherMatrix = TypeVar("_OtherMatrix")
_OtherVector = TypeVar("_OtherVector")


class Moments(Generic[Matrix, Vector]):
    """The counts, means and sums of products of some rows, for data that comes in pieces.

    Make one for each piece with `Moments.of`, join them with `merge`, and ask the whole for its `count`,
    `mean`, `cov` or `corr`. An object never changes, and its size does not depend on the number of rows.
    It can be pickled to pass between processes of the same release.

    Examples
    --------
    >>> from corrshim import Moments
    >>> total = Moments.of([[1, 2], [2, 1]]).merge(Moments.of([[6, 6]]))
    >>> total
    <Moments of 3 rows and 2 columns, propagate>
    >>> total.cov().round(4)
    array([[7. , 6.5],
           [6.5, 7. ]])
    """

    __module__ = "corrshim"

    def __init__(self, _summaries: Summaries) -> None:
        self._summaries = _summaries
        self._sums, self._labels = _summaries.parts[0][1].sums, _summaries.layout.x.labels

    @overload
    @classmethod
    def of(
        cls,
        x: PandasFrame | DaskFrame,
        *,
        missing: MissingOption = ...,
        weights: object = ...,
        frequencies: object = ...,
        aweights: object = ...,
    ) -> Moments[pandas.DataFrame, pandas.Series[float]]: ...
    @overload
    @classmethod
    def of(
        cls,
        x: PolarsFrame,
        *,
        missing: MissingOption = ...,
        weights: object = ...,
        frequencies: object = ...,
        aweights: object = ...,
    ) -> Moments[polars.DataFrame, polars.DataFrame]: ...
    @overload
    @classmethod
    def of(
        cls,
        x: object,
        *,
        missing: MissingOption = ...,
        weights: object = ...,
        frequencies: object = ...,
        aweights: object = ...,
    ) -> Moments[Floats, Floats]: ...
    @classmethod
    def of(
        cls,
        x: object,
        *,
        missing: MissingOption = "propagate",
        weights: object = None,
        frequencies: object = None,
        aweights: object = None,
    ) -> Moments:
        """Return the moments of the rows of x.

        Parameters
        ----------
        x : array-like or DataFrame, shape (n, m)
            As for `corr`, and n may be 0. A Dask array or DataFrame is computed block by block.
        missing : str, default "propagate"
            - "propagate": a gap makes its column's results NaN.
            - "listwise": a gap drops its row.
            - "pairwise": each pair of columns has the sums of the rows that they share.
        weights, frequencies, aweights : array-like, shape (n,), optional
            As for `cov`.

        Returns
        -------
        Moments
            Of m columns. Its results are frames if x is a pandas, polars or Dask DataFrame. Warnings of
            undefined results come when `cov` or `corr` is called.

        Raises
        ------
        TypeError
            A column does not hold real numbers.
        ValueError
            An option, shape, weight or frequency is invalid, or the labels of the weights or frequencies
            are not those of the rows.

        Examples
        --------
        >>> from corrshim import Moments
        >>> Moments.of([[1, 2], [2, None], [6, 6]], missing="listwise")
        <Moments of 2 rows and 2 columns, listwise>
        """
        weights, kind = chosen_weights(weights, aweights)
        return cls(Summaries.of(x, None, read_missing(missing), weights, frequencies, kind))

    @overload
    def merge(
        self: Moments[Floats, Floats], other: Moments[_OtherMatrix, _OtherVector]
    ) -> Moments[_OtherMatrix, _OtherVector]: ...
    @overload
    def merge(self, other: Moments) -> Moments[Matrix, Vector]: ...
    def merge(self, other: Moments) -> Moments:
        """Return the moments of this object's rows and another's together.

        Parameters
        ----------
        other : Moments
            Of the same columns in the same order, and made with the same `missing`. Both or neither
            must have `aweights`.

        Returns
        -------
        Moments
            A new object. Its results are frames if either side's are, of this side's kind if both are.

        Raises
        ------
        TypeError
            `other` is not a Moments.
        ValueError
            The two differ in their number of columns, the names of those, `missing`, or having `aweights`.

        Notes
        -----
        The update is that of Chan, Golub and LeVeque (1983). With a and b the two sums of frequency times
        weight, and d the difference of the means, the sums of products add, with a * b / (a + b) *
        outer(d, d) besides.

        Examples
        --------
        >>> from functools import reduce
        >>> from corrshim import Moments
        >>> pieces = [[[1, 2]], [[2, 1]], [[6, 6]]]
        >>> reduce(Moments.merge, map(Moments.of, pieces)).mean.round(4)
        array([3., 3.])
        """
        if not isinstance(other, Moments):
            raise TypeError(f"merge takes a Moments, not {type(other).__name__}: use Moments.of first")
        return Moments(self._summaries.merge(other._summaries))

    @property
    def count(self) -> Any:  # its type depends on `missing`
        """The number of rows used, or the sum of their frequencies. Rows of weight 0 are counted.

        Returns
        -------
        float, or under "pairwise" an ndarray or DataFrame of float64, shape (m, m)
            The matrix has the count of each pair of columns.

        Examples
        --------
        >>> from corrshim import Moments
        >>> x = [[1, 2], [2, None], [6, 6]]
        >>> Moments.of(x, missing="listwise").count
        2.0
        >>> Moments.of(x, missing="pairwise").count
        array([[3., 2.],
               [2., 2.]])
        """
        count = self._sums.count
        return self._labels.wrap_matrix(count) if np.ndim(count) else float(count)

    @property
    def mean(self) -> Vector:
        """The mean of each column, with each row counted by its weight times its frequency.

        Returns
        -------
        ndarray of float64, shape (m,)
            Or for frames a pandas Series, or a polars DataFrame of one row. It is NaN, without a warning,
            for a column that has no rows, a propagated gap or an infinity.

        Examples
        --------
        >>> from corrshim import Moments
        >>> Moments.of([[1, 2], [5, 10]], weights=[3, 1]).mean.round(4)
        array([2., 4.])
        """
        with np.errstate(all="ignore"):
            return self._labels.wrap_vector(self._sums.mean())

    def cov(self, ddof: float = 1) -> Matrix:
        """Return the covariance matrix of all the rows, by the formula of `corrshim.cov`.

        Parameters
        ----------
        ddof : float, default 1
            The divisor is `count - ddof`, except with `aweights`.

        Returns
        -------
        ndarray or DataFrame of float64, shape (m, m)

        Warns
        -----
        MissingValueWarning, TooFewValuesWarning, NonFiniteWarning, NormalisedWeightsWarning
            As for `corrshim.cov`.

        Raises
        ------
        TypeError
            `ddof` is not a number.
        ValueError
            `ddof` or the sum of the frequencies is not finite, or the result would need more than about
            31 digits of the data.

        Examples
        --------
        >>> from corrshim import Moments
        >>> Moments.of([[1, 2], [2, 1], [6, 6]]).cov(ddof=0).round(4)  # 14 / 3 and 13 / 3
        array([[4.6667, 4.3333],
               [4.3333, 4.6667]])
        """
        check_ddof(ddof)
        self._summaries.weights.warn_if_one()
        return self._summaries.result(functools.partial(Summary.covariance, ddof=ddof))

    def corr(self) -> Matrix:
        """Return Pearson's correlations of all the rows, by the formula of `corrshim.corr`.

        Returns
        -------
        ndarray or DataFrame of float64, shape (m, m)
            After a merge, a perfect correlation may fall short of 1 or -1 by rounding.

        Warns
        -----
        ConstantInputWarning, MissingValueWarning, TooFewValuesWarning, NonFiniteWarning
            As for `corrshim.corr`.

        Raises
        ------
        ValueError
            The result would need more than about 31 digits of the data.

        Examples
        --------
        >>> from corrshim import Moments
        >>> Moments.of([[1, 2], [2, 1], [6, 6]]).corr().round(4)  # 13 / 14
        array([[1.    , 0.9286],
               [0.9286, 1.    ]])
        """
        return self._summaries.result(Summary.pearson)

    def __repr__(self) -> str:
        sums = self._sums
        return f"<Moments of {sums.total_count:.15g} rows and {sums.columns} columns, {sums.missing.value}>"
