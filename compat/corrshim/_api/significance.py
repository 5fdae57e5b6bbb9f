"""`corr_test`: correlations with their counts, p-values and confidence intervals."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from .._containers import is_dask
from .._core.rank.by_column import columns_of
from .._core.significance import (
    Adjustment,
    Alternative,
    adjusted,
    fisher_interval,
    kendall_test,
    t_test,
    tie_sums,
    widening_by_ties,
)
from .._core.table import Array, Missing, Table
from .._exceptions import TooFewValuesWarning
from .digits import Need
from .held_fixed import HeldFixed
from .inputs import check_min_periods, check_option, read_missing
from .labels import Describer
from .methods import METHODS, Summaries, correlation_finder, read_whole
from .operands import Layout, Operands, check_not_text, read_operands
from .pieces import Found, Piece, assemble, pieces_of
from .positions import is_same_name
from .sums import Summary
from .tested import CorrTestResult, Grid, distinct_pairs
from .types import MissingOption
from .undefined import ALL_FINITE, MESSAGES

TestedMethod = Literal["pearson", "spearman", "kendall"]


def corr_test(
    x: object,
    y: object = None,
    *,
    method: TestedMethod = "pearson",
    missing: MissingOption = "propagate",
    min_periods: int | None = None,
    given: object = None,
    alternative: Alternative = "two-sided",
    confidence_level: float = 0.95,
    adjust: Adjustment | None = None,
) -> CorrTestResult:
    """Test each correlation against 0, and give its count of rows and a confidence interval.

    Parameters
    ----------
    x, y : array-like or DataFrame; y is optional
        As for `corr`: the columns of x among themselves, or against those of y. With y, either may be a
        vector.
    method : str, default "pearson"
        - "pearson": Student's t on n - 2 degrees of freedom, as `scipy.stats.pearsonr`.
        - "spearman": the same test of the ranks, as `scipy.stats.spearmanr`. It is rough for few rows.
        - "kendall": as `scipy.stats.kendalltau`: exact for up to 33 rows without ties, and otherwise normal.
    missing : str, default "propagate"
        - "propagate": a gap makes its column's results NaN.
        - "listwise": a gap, in x or in y, drops its row.
        - "pairwise": each test comes from the rows that its two columns, and the given ones, share.
    min_periods : int, optional
        A pair with fewer rows has NaN, without a warning, for all but its count.
    given : column name, position, or a sequence of them, optional
        Columns of x to hold fixed, named as for `partial_corr`. They are left out of the result, which has
        partial correlations. Each costs a degree of freedom, unless it depends on the others. Not for
        Kendall's method.
    alternative : str, default "two-sided"
        - "two-sided": the correlation is not 0.
        - "less": it is below 0. The interval starts at -1.
        - "greater": it is above 0. The interval ends at 1.
    confidence_level : float, default 0.95
        That of each interval by itself, between 0 and 1.
    adjust : str, optional
        How to adjust the p-values for the number of distinct pairs that have one. A named column that is in
        both x and y makes no pair with itself.

        - "bonferroni": multiply them by that number.
        - "holm": Holm's steps, which bound the same chance of any false discovery, with more power.
        - "fdr_bh": Benjamini and Hochberg's, which bound the expected share of false discoveries.

    Returns
    -------
    CorrTestResult
        With `r`, `n`, `p`, `low` and `high`, each shaped as the result of `corr`. It prints as a table, and
        `to_frame()` gives one.

    Warns
    -----
    TooFewValuesWarning
        A pair has fewer than three rows, and one more for each given column.
    ConstantInputWarning, MissingValueWarning, NonFiniteWarning, InMemoryWarning
        As for `corr`.

    Raises
    ------
    TypeError, ValueError
        As for `corr`; or no test is known for the method, or `given` holds an unknown column.

    Notes
    -----
    The tests take the rows to be independent, which those of a time series seldom are. The intervals take
    Fisher's z = atanh(r) to be normal, as it nearly is for normal data, with these variances::

        pearson    1 / (n - 3)
        spearman   (1 + r**2 / 2) / (n - 3)     Bonett and Wright (2000)
        kendall    0.437 / (n - 4)              Fieller, Hartley and Pearson (1957)

    Ties widen Kendall's by the factor by which they raise the variance of tau-b in its test. With too few
    rows for a variance, the interval is from -1 to 1. Each given column takes 1 from n.

    Examples
    --------
    Of the 24 orders of four values, 4 are as nearly sorted as this one, and 4 as nearly reversed.

    >>> import corrshim
    >>> test = corrshim.corr_test([1, 2, 3, 4], [1, 3, 2, 4], method="kendall")
    >>> test.n, round(test.r, 4), round(test.p, 4)
    (4, 0.6667, 0.3333)
    """
    check_not_text(y, "; a method is passed as method=")
    check_min_periods(min_periods)
    if adjust is not None:
        check_option("adjust", adjust, get_args(Adjustment))
    test, policy = _read_test(method, alternative, confidence_level), read_missing(missing)

    fixed, messages = None, MESSAGES
    with np.errstate(all="ignore"):
        if given is not None:
            fixed = HeldFixed.of(x, y, given, method, policy)
            layout, messages = fixed.others.layout, fixed.warn_and_choose_messages()
            pieces = test.of_partial(fixed)
        elif method == "pearson" and (is_dask(x) or is_dask(y)):
            summaries = Summaries.of(x, y, policy, None, None, "weights")
            layout, pieces = summaries.layout, test.of_summaries(summaries)
        else:
            data = read_operands(x, y, Need.PROPORTIONS) if method == "pearson" else read_whole(x, y, method)
            layout, pieces = data.layout, test.of_data(data, policy)
        names = fixed.names if fixed else ()
        too_few = f"too few rows are left for a test of {{}}: that needs at least {3 + len(names)}"
        messages = {**messages, TooFewValuesWarning: too_few}
        r, unadjusted, low, high, n = assemble(pieces, layout, min_periods, with_rows=True, messages=messages)

    p = unadjusted.copy()
    if adjust is not None:
        first, second = distinct_pairs(layout)
        is_other = ~_is_with_itself(r, first, second, layout)
        first, second = first[is_other], second[is_other]
        p[first, second] = adjusted(p[first, second], adjust)
        if layout.y is None:
            p[second, first] = p[first, second]
    matrices = {"r": r, "n": n, "p": p, "low": low, "high": high, "p_unadjusted": unadjusted}
    wrapped = {name: layout.wrap(values) for name, values in matrices.items()}
    grid = Grid(**matrices, layout=layout)
    return CorrTestResult(**wrapped, **test._asdict(), adjust=adjust, given=names, _grid=grid)


def _is_with_itself(r: Array, first: Array, second: Array, layout: Layout) -> Array:
    """Which pairs are one column twice, as in corr_test(frame, frame.a). They would count as discoveries."""
    found = np.zeros(len(first), bool)
    rows, columns = layout.x.labels.shown, layout.y.labels.shown if layout.y else None
    if rows is not None and columns is not None:
        for i in np.flatnonzero(r[first, second] == 1):
            found[i] = is_same_name(rows[first[i]], columns[second[i]])
    return found


def _read_test(method: TestedMethod, alternative: Alternative, confidence_level: Any) -> _Test:
    if isinstance(method, str) and method in METHODS and method not in get_args(TestedMethod):
        raise ValueError(
            f"no test is known for method {method!r}: use 'pearson', 'spearman' or 'kendall', "
            "or resample with scipy.stats.permutation_test"
        )
    check_option("method", method, get_args(TestedMethod))
    check_option("alternative", alternative, get_args(Alternative))
    if not isinstance(confidence_level, numbers.Real):
        raise TypeError(f"confidence_level must be a number, not {type(confidence_level).__name__}")
    if not 0 < float(confidence_level) < 1:
        raise ValueError(f"confidence_level must lie between 0 and 1, as 0.95 does, not {confidence_level}")
    return _Test(method, alternative, float(confidence_level))


class _Test(NamedTuple):
    """Makes the pieces of a result, whose extras are the p-values and the two ends of the intervals."""

    method: TestedMethod
    alternative: Alternative
    confidence_level: float

    def of_data(self, data: Operands, policy: Missing) -> Iterable[Piece]:
        correlate = correlation_finder(self.method, policy)

        def find(table: Table, split: int | None, names: Describer) -> Found:
            columns = columns_of(table, policy) if self.method == "kendall" else None
            return self._tested(correlate(table, split, names), split, columns=columns)

        return pieces_of(data, policy, find, by_sums=self.method == "pearson")

    def of_summaries(self, summaries: Summaries) -> Iterable[Piece]:
        for found, place in summaries.pieces(Summary.pearson):
            yield Piece(self._tested(found, getattr(place, "split", None)), place)

    def of_partial(self, fixed: HeldFixed) -> Iterable[Piece]:
        def find(table: Table, split: int | None, _: Describer) -> Found:
            found, rank = fixed.correlate(table, split)
            return self._tested(found, split, rank)

        # `fixed` already knows which rows to drop.
        return pieces_of(fixed.others, Missing.PROPAGATE, find, by_sums=False)

    def _tested(self, found: Found, split: int | None, rank: Any = 0, columns: Array | None = None) -> Found:
        """`rank` is that of the given variables. Kendall's test needs the `columns`, for their ties."""
        size, rows = len(found.values), found.rows - rank
        first, second = np.triu_indices(size) if split is None else np.indices((split, size - split))
        cells = first, second + (split or 0)
        r, n = found.values[cells], np.broadcast_to(rows, (size, size))[cells]
        if columns is not None:
            x, y = columns[:split], columns[split:]
            x_ties = _ties(x, y)
            y_ties = x_ties if split is None else _ties(y, x)
            ties = x_ties[:, first, second], y_ties[:, second, first]
            p, widening = kendall_test(r, n, *ties, self.alternative), widening_by_ties(n, *ties)
        else:
            p, widening = t_test(r, n - 2, self.alternative), np.ones(1)
        if self.method == "pearson" and not np.any(rank):
            p[(n == 2) & ~np.isnan(r)] = 1.0  # two points are always on a line
        extras = np.full((3, size, size), np.nan)
        ends = fisher_interval(r, n, self.method, self.alternative, self.confidence_level, widening)
        for whole, values in zip(extras, (p, *ends), strict=True):
            whole[cells] = whole.T[cells] = values
        too_few = rows < 3
        non_finite = found.non_finite or (ALL_FINITE if np.any(too_few) else None)
        return Found(found.values, found.rows, too_few, non_finite, tuple(extras))


def _ties(columns: Array, partners: Array) -> Array:
    """`tie_sums` (3, p, q), in the rows that each of the columns shares with each partner."""
    present = ~np.isnan(partners)
    sums = tie_sums(columns, None if present.all() else present)
    return np.broadcast_to(sums, (3, len(columns), len(partners)))
