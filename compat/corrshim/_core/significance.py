"""Tests and confidence intervals for correlations, and the adjustment of p-values for many tests.

Each pair of variables may have its own number of rows n. What is undefined is NaN.
"""

from __future__ import annotations

import math
from functools import cache, cached_property
from typing import Literal

import numpy as np

from . import normal
from .distributions import correlation_p_value
from .rank.by_column import Ordering, batches
from .table import Array

# "less" and "greater" are the alternatives that the true correlation is below 0, and above it.
Alternative = Literal["two-sided", "less", "greater"]
Adjustment = Literal["bonferroni", "holm", "fdr_bh"]

# Up to this many rows without ties, Kendall's test is always exact, as SciPy's is.
_MOST_EXACT_ROWS = 33
# From here on, 1 / n! rounds to 0.
_VANISHING_FACTORIAL = 178
_MARKS_AT_ONCE = 2**20


def t_test(r: Array, df: Array, alternative: Alternative) -> Array:
    """The p-values of Pearson's or Spearman's r, where df is n - 2 less the number of variables held fixed.

    They are NaN unless df > 0.
    """
    p = correlation_p_value(r, df)
    if alternative == "two-sided":
        return p
    return np.where((r > 0) == (alternative == "greater"), p / 2, 1 - p / 2)


# Kendall's test


def kendall_test(tau: Array, n: Array, x_ties: Array, y_ties: Array, alternative: Alternative) -> Array:
    """The p-values of tau-b. The ties are from `tie_sums`; past their first axis, all the arrays broadcast.

    A test is exact if there are no ties, and either there are few rows or at most one pair of rows goes
    against the rest. The others are normal, with the variance corrected for ties (Kendall, 1970).
    """
    n = np.asarray(n, np.float64)
    # The alternative is now that tau is large.
    tau = abs(tau) if alternative == "two-sided" else -tau if alternative == "less" else tau
    p = np.array(normal.cdf(-tau / np.sqrt(_variance_of_tau(n, x_ties, y_ties))))

    pairs = n * (n - 1)
    discordant, concordant = np.rint(pairs * (1 - tau) / 4), np.rint(pairs * (1 + tau) / 4)
    is_short = (n <= _MOST_EXACT_ROWS) | (np.minimum(discordant, concordant) <= 1)
    exact = is_short & (x_ties[0] == 0) & (y_ties[0] == 0) & ~np.isnan(p)
    n, discordant = (np.broadcast_to(each, p.shape)[exact].astype(np.int64) for each in (n, discordant))
    p[exact] = _at_most_discordant(n, discordant)
    return np.minimum(2 * p, 1.0) if alternative == "two-sided" else p


def widening_by_ties(n: Array, x_ties: Array, y_ties: Array) -> Array:
    """How many times greater these ties make the variance of tau-b, if the variables are unrelated."""
    n, none = np.asarray(n, np.float64), np.zeros(3)
    return _variance_of_tau(n, x_ties, y_ties) / _variance_of_tau(n, none, none)


def _variance_of_tau(n: Array, x_ties: Array, y_ties: Array) -> Array:
    """Kendall's formula for unrelated variables, in factors that do not cancel when nearly all are tied."""
    (x_pairs, x_triples), (y_pairs, y_triples) = _untied(n, x_ties), _untied(n, y_ties)
    of_triples = (x_triples / x_pairs) * (y_triples / y_pairs) / np.maximum(n - 2, 1)
    return (2 + 4 / 9 * of_triples) / (n * (n - 1))


def _untied(n: Array, ties: Array) -> tuple[Array, Array]:
    """How many ordered pairs of rows, and ordered triples, are not all of one value."""
    tied_pairs, tied_rows, with_another_tied = ties
    pairs = n * (n - 1) - tied_pairs
    return pairs, pairs * (n - 2) + with_another_tied + tied_pairs * (n - tied_rows)


def _at_most_discordant(n: Array, discordant: Array) -> Array:
    """The chance of no more discordant pairs in a random order of n rows, for the tests that are exact."""
    # One order has no discordant pair, and n - 1 have one. With many rows, the other end is 1 to rounding.
    p = np.where(discordant <= 1, _inverse_factorials().take(n - discordant, mode="clip"), 1.0)
    few = n <= _MOST_EXACT_ROWS
    p[few] = _exact_distributions()[n[few], discordant[few]]
    return p


@cache
def _inverse_factorials() -> Array:
    return np.array([1 / math.factorial(n) for n in range(_VANISHING_FACTORIAL + 1)])


@cache
def _exact_distributions() -> Array:
    """[n, d] is the chance of at most d discordant pairs. Row n adds from 0 to n - 1 of them, evenly."""
    table = np.ones((_MOST_EXACT_ROWS + 1, math.comb(_MOST_EXACT_ROWS, 2) + 1))
    orders = np.ones(1)
    for n in range(2, _MOST_EXACT_ROWS + 1):
        orders = np.convolve(orders, np.ones(n))
        running = orders.cumsum()
        table[n, : len(orders)] = running / running[-1]
    return table


def tie_sums(columns: Array, partners: Array | None) -> Array:
    """What `kendall_test` needs to know of the ties in each of `columns` (p, n), as from `columns_of`.

    `partners` (q, n) is true where q other variables are present. The result (3, p, q), for the rows that
    each pair shares, may be read-only. For None, which means no gaps in them, it is (3, p, 1).

    For groups of t equal values, the sums are Σt(t - 1), s = Σt, and Σt(t - 1)(s - t). A value that ties with
    none may be counted as a group or not.
    """
    shape = (3, len(columns), 1 if partners is None else len(partners))
    sums = present = None
    for part in batches(len(columns), columns.shape[1] * (shape[2] // 32 + 1)) if columns.size else ():
        ordering = Ordering.of(columns[part])
        if ordering.is_new_value.all():
            continue
        if sums is None:
            sums, present = np.zeros(shape), None if partners is None else _by_row(partners)
        groups = _TieGroups(ordering)
        tied = part.start + groups.columns
        if present is None:
            sums[:, tied] = groups.sums(groups.sizes[:, None])
            continue
        step = max(_MARKS_AT_ONCE // int(groups.sizes.sum()), 32)
        for first in range(0, shape[2], step):
            some = slice(first, first + step)
            sums[:, tied, some] = groups.sums(groups.sizes_within(present[:, some]))
    return np.broadcast_to(0.0, shape) if sums is None else sums


def _by_row(partners: Array) -> Array:
    """The mask transposed, as bytes (n + 1, q). The last row is of zeros."""
    present = np.zeros((partners.shape[1] + 1, len(partners)), np.uint8)
    for first in range(0, len(partners), 256):
        present[:-1, first : first + 256] = partners[first : first + 256].T
    return present


class _TieGroups:
    """The g groups of two or more equal values in some sorted variables, one variable after another."""

    def __init__(self, ordering: Ordering) -> None:
        self.order, repeats = ordering.order, ~ordering.is_new_value.reshape(-1)
        edges = np.flatnonzero(np.diff(repeats, append=False))
        self.starts, self.sizes = edges[::2], edges[1::2] - edges[::2] + 1
        counts = np.bincount(self.starts // self.order.shape[1])
        # The variables that have groups, how many each has, and its first.
        self.columns, self.counts = np.flatnonzero(counts), counts[counts > 0]
        self.firsts = self.counts.cumsum() - self.counts

    @cached_property
    def members(self) -> list[tuple[Array, Array]]:
        """For each class of groups of about one size: their numbers (h), and their rows (size, h).

        The smaller ones are filled up with the row after the last.
        """
        found, classes = [], np.frexp(self.sizes - 1)[1]
        for each in np.flatnonzero(np.bincount(classes)):
            groups = np.flatnonzero(classes == each)
            places = np.arange(self.sizes[groups].max())[:, None]
            rows = self.order.take(self.starts[groups] + places, mode="clip")
            found.append((groups, np.where(places < self.sizes[groups], rows, self.order.shape[1])))
        return found

    def sizes_within(self, present: Array) -> Array:
        """The sizes (g, q) in the rows that each of q variables has, given `_by_row` of those."""
        sizes = np.empty((len(self.sizes), present.shape[1]), np.min_scalar_type(self.sizes.max()))
        for groups, rows in self.members:
            sizes[groups] = present.take(rows, axis=0).sum(axis=0, dtype=np.min_scalar_type(len(rows)))
        return sizes

    def sums(self, sizes: Array) -> Array:
        """The three sums (3, variables, q) of `tie_sums`, for groups of these sizes (g, q)."""
        # Short integers are quicker, where they hold the sums.
        bound = int(self.sizes.max()) * self.order.shape[1] ** 2
        t: Array = sizes.astype(np.int32 if bound < 2**31 else np.float64)
        pairs, tied_rows = t * (t - 1), self._totals(t)
        others = (tied_rows if len(tied_rows) == 1 else tied_rows.repeat(self.counts, axis=0)) - t
        others *= pairs
        return np.stack([self._totals(pairs), tied_rows, self._totals(others)])

    def _totals(self, values: Array) -> Array:
        """Over the groups of each variable. For one variable, `sum` is much the quicker."""
        if len(self.firsts) == 1:
            return values.sum(axis=0, dtype=values.dtype, keepdims=True)
        return np.add.reduceat(values, self.firsts, axis=0, dtype=values.dtype)


# Intervals, and many tests


def fisher_interval(
    r: Array,
    n: Array,
    method: str,
    alternative: Alternative,
    confidence_level: float,
    widening: Array | float = 1.0,
) -> tuple[Array, Array]:
    """The ends of the confidence interval of each r, taking Fisher's z = atanh(r) to be normal.

    n is the number of rows less the number of variables held fixed. The variance of z is, by `method`:
        "pearson"    1 / (n - 3)
        "spearman"   (1 + r**2 / 2) / (n - 3)    (Bonett and Wright, 2000)
        "kendall"    0.437 / (n - 4)             (Fieller, Hartley and Pearson, 1957)

    It is multiplied by `widening`. With too few rows for it, the interval is from -1 to 1. A one-sided
    alternative leaves one end there.
    """
    variances = {"pearson": (1.0, 3.0), "spearman": (1 + r * r / 2, 3.0), "kendall": (0.437, 4.0)}
    numerator, lost = variances[method]
    quantile = normal.confidence_quantile if alternative == "two-sided" else normal.quantile
    z, reach = np.arctanh(r), quantile(confidence_level) * np.sqrt(widening * numerator / (n - lost))
    widest = np.where(np.isnan(r), np.nan, 1.0)
    low = np.where((n > lost) & (alternative != "less"), np.tanh(z - reach), -widest)
    high = np.where((n > lost) & (alternative != "greater"), np.tanh(z + reach), widest)
    return low, high


def adjusted(p: Array, adjustment: Adjustment) -> Array:
    """A vector of p-values, adjusted for their number. A NaN is no test: it stays, and is not counted.

    "bonferroni" and "holm" (1979) bound the chance of any false discovery. "fdr_bh" bounds their expected
    share (Benjamini and Hochberg, 1995).
    """
    tests = np.flatnonzero(~np.isnan(p))
    if adjustment == "bonferroni":
        return np.minimum(p * len(tests), 1.0)
    descending = tests[p[tests].argsort()[::-1]]
    rank = np.arange(len(tests), 0, -1)
    result = np.full(len(p), np.nan)
    if adjustment == "holm":
        result[descending[::-1]] = np.maximum.accumulate(p[descending[::-1]] * rank)
    else:
        result[descending] = np.minimum.accumulate(p[descending] * (len(tests) / rank))
    return np.minimum(result, 1.0)
