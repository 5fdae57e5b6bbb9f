"""Covariances and Pearson's correlations from sums of products, for whole tables and merged ones alike."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._core import moments as core
from .._core.conditions import NegativeFrequency, NegativeWeight
from .._core.moments.reliability import diversity, merged_diversity
from .._core.table import Array, Missing, Table
from .._exceptions import NormalisedWeightsWarning
from .digits import check_digits_of_sums, merged_losses
from .labels import Describer
from .pieces import Found
from .undefined import ALL_FINITE, NonFiniteColumns, is_defined, stacklevel_of_user

# Shares that were rounded for a file do not sum to 1 exactly.
_NEAR_ONE = 2e-3


def pearson_of(policy: Missing, kind: str, table: Table, _: int | None, names: Describer) -> Found:
    """A `Finder`, given the first two. `kind` says whether the weights are "weights" or "aweights"."""
    sums = sums_of(table, policy, kind)
    check_digits_of_sums(sums, table.losses, names)
    return _correlation(
        sums, sums.correlation(table, last_use=True), lambda: NonFiniteColumns.of(table, policy)
    )


def covariance_of(
    policy: Missing, kind: str, ddof: float, table: Table, _: int | None, names: Describer
) -> Found:
    """The same for covariances."""
    sums = sums_of(table, policy, kind)
    check_digits_of_sums(sums, table.losses, names)
    mixed = diversity(table, policy, sums.counts) if kind == "aweights" else None
    return _covariance(sums, ddof, mixed, lambda: NonFiniteColumns.of(table, policy))


class Summary(NamedTuple):
    """All that those two need of some rows, once the table has gone."""

    sums: core.Moments
    non_finite: NonFiniteColumns
    losses: Array | None
    diversity: Any  # of `aweights`, as in `reliability`. None without them
    # The places and values of the coefficients next to 1 or -1, found while the data was at hand.
    nearly_perfect: tuple[Array, Array] | None = None

    @classmethod
    def of(cls, table: Table, policy: Missing, kind: str) -> Summary:
        sums = sums_of(table, policy, kind)
        non_finite = ALL_FINITE if sums.is_surely_finite() else NonFiniteColumns.of(table, policy)
        mixed = diversity(table, policy, sums.counts) if kind == "aweights" else None
        return cls(sums, non_finite, table.losses, mixed, sums.nearly_perfect(table))

    def merge(self, other: Summary) -> Summary:
        """Raises ValueError unless the columns, the policy and the kind of weights agree."""
        sums, mixed = self.sums.merge(other.sums), None
        if (self.diversity is None) != (other.diversity is None):
            raise ValueError("cannot merge moments that have aweights with moments that have none")
        if self.diversity is not None:
            shares = self.sums.share_of(sums), other.sums.share_of(sums)
            mixed = merged_diversity(self.diversity, other.diversity, *shares)
        losses = merged_losses(self.losses, other.losses)
        return Summary(sums, self.non_finite.merge(other.non_finite), losses, mixed)

    def pearson(self, names: Describer) -> Found:
        check_digits_of_sums(self.sums, self.losses, names)
        r = self.sums.correlation()
        if self.nearly_perfect:
            r.put(*self.nearly_perfect)
        return _correlation(self.sums, r, lambda: self.non_finite)

    def covariance(self, names: Describer, ddof: float) -> Found:
        check_digits_of_sums(self.sums, self.losses, names)
        return _covariance(self.sums, ddof, self.diversity, lambda: self.non_finite)


class WeightTotal(NamedTuple):
    """The sum and the number of the positive `weights`, whether or not their rows are used."""

    total: float = 0.0
    rows: int = 0

    @classmethod
    def of(cls, table: Table, kind: str) -> WeightTotal:
        if table.weights is None or kind != "weights":
            return _NO_WEIGHTS
        positive = table.weights > 0
        with np.errstate(all="ignore"):
            return cls(float(table.weights.sum(dtype=np.float64, where=positive)), int(positive.sum()))

    def merge(self, other: WeightTotal) -> WeightTotal:
        return WeightTotal(self.total + other.total, self.rows + other.rows)

    def warn_if_one(self) -> None:
        """For a covariance: whoever passes shares expects a divisor that is made of the weights."""
        if self.rows > 1 and abs(self.total - 1) <= _NEAR_ONE:
            message = (
                "the weights sum to 1, but `weights` do not enter the divisor, so the covariances are about "
                f"{self.rows} times smaller than NumPy's; pass them as `aweights` to have those"
            )
            warnings.warn(NormalisedWeightsWarning(message), stacklevel=stacklevel_of_user())


_NO_WEIGHTS = WeightTotal()


def sums_of(table: Table, policy: Missing, kind: str) -> core.Moments:
    """The table's counts, means and sums of products. Raises ValueError for a bad weight or frequency."""
    try:
        return core.Moments.of(table, policy)
    except (NegativeWeight, NegativeFrequency) as bad:
        name = kind if isinstance(bad, NegativeWeight) else "frequencies"
        advice = "; missing='listwise' or 'pairwise' would drop the row" if math.isnan(bad.value) else ""
        message = f"{name} must be finite and not negative, but {name}[{bad.row}] is {bad.value:g}{advice}"
        raise ValueError(message) from None


def _correlation(sums: core.Moments, r: Array, non_finite: Callable[[], NonFiniteColumns]) -> Found:
    rows = sums.counts.rows
    return Found(r, rows, rows < 2, None if is_defined(r, sums.missing) else non_finite())


def _covariance(
    sums: core.Moments, ddof: float, mixed: Any, non_finite: Callable[[], NonFiniteColumns]
) -> Found:
    """`mixed` is the diversity of any `aweights`. Raises ValueError if the divisor has overflowed."""
    rows, count = sums.counts.rows, sums.counts.frequency
    if math.isinf(count.max() if isinstance(count, np.ndarray) else count):
        raise ValueError("the sum of the frequencies is too large for float64, so there is no divisor")
    if mixed is None:
        c, has_no_divisor = sums.covariance(float(ddof)), count <= ddof
    else:
        fraction = (1 - float(ddof)) + float(ddof) * mixed
        c, has_no_divisor = sums.weighted_covariance(fraction), fraction <= 0
    return Found(c, rows, (rows < 1) | has_no_divisor, None if is_defined(c, sums.missing) else non_finite())
