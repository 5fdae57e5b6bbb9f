"""Means, covariances and correlations of data that comes in pieces."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from .._containers import is_dask
from .._core import kernels
from .._core import moments as core
from .._core.conditions import NegativeFrequency, NegativeWeight
from .._core.moments.panels import needs_panels, panels
from .._core.moments.perfect import NEARLY_PERFECT, may_have_nearly_perfect
from .._core.table import Array, Missing, Table
from .digits import merged_losses
from .inputs import policy_of, read
from .labels import Labels
from .rounding import check_sums
from .undefined import NO_FLAWS, Flaws, explain

Policy = Literal["propagate", "listwise", "pairwise"]


class Moments:
    """What is needed of some rows to give their means, covariances and Pearson correlations.

    Make one with `Moments.of`. It never changes, and its size does not depend on the number of rows.
    """

    __module__ = "corrshim"

    def __init__(self, _sums: core.Moments, _flaws: Flaws, _labels: Labels, _losses: Array | None) -> None:
        self._sums, self._flaws, self._labels, self._losses = _sums, _flaws, _labels, _losses
        # The places and values of the coefficients next to 1 or -1, found while the data was at hand.
        self._nearly_perfect: tuple[Array, Array] | None = None

    @classmethod
    def of(
        cls, x: Any, *, missing: Policy = "propagate", weights: Any = None, frequencies: Any = None
    ) -> Moments:
        """The moments of the rows of x, of which there may be none. The arguments are those of `corr`."""
        policy = policy_of(missing)
        if is_dask(x):
            from .dask import moments_in_blocks

            return moments_in_blocks(x, missing, weights, frequencies)
        table, labels = read(x, weights, frequencies)
        with np.errstate(all="ignore"):
            sums = _sums_of(table, policy)
            is_sound = _is_finite(sums.sums.squares.fraction)
            moments = cls(sums, NO_FLAWS if is_sound else Flaws.of(table, policy), labels, table.losses)
            if table.rows > 2 and may_have_nearly_perfect(sums.sums):
                r = sums.correlation(table)
                places = np.flatnonzero((r >= NEARLY_PERFECT) | (r <= -NEARLY_PERFECT))
                moments._nearly_perfect = places, r.flat[places]
        return moments

    def merge(self, other: Moments) -> Moments:
        """The moments of both sets of rows, as a new object."""
        if not isinstance(other, Moments):
            raise TypeError(f"merge takes a Moments, not {type(other).__name__}: use Moments.of first")
        with np.errstate(all="ignore"):
            sums = self._sums.merge(other._sums)
        labels = self._labels.shared_with(other._labels)
        return Moments(
            sums, self._flaws.plus(other._flaws), labels, merged_losses(self._losses, other._losses)
        )

    @property
    def count(self) -> Any:
        """The number of rows used, or the sum of their frequencies. A matrix under pairwise deletion."""
        count = self._sums.count
        return self._labels.matrix(count) if np.ndim(count) else float(count)

    @property
    def mean(self) -> Any:
        """The weighted mean of each column; NaN where it has no rows, a propagated gap or an infinity."""
        with np.errstate(all="ignore"):
            return self._labels.vector(self._sums.mean())

    def cov(self, ddof: float = 1) -> Any:
        """The covariance matrix, with the divisor `count - ddof`."""
        return self._cov(ddof)

    def corr(self) -> Any:
        """The matrix of Pearson's correlations."""
        return self._corr()

    def __repr__(self) -> str:
        sums = self._sums
        return f"<Moments of {sums.total_count:.15g} rows and {sums.columns} columns, {sums.missing.value}>"

    def _cov(self, ddof: float) -> Any:
        check_ddof(ddof)
        with np.errstate(all="ignore"):
            return self._explained(_covariance(self._sums, ddof), least_rows=1, ddof=ddof)

    def _corr(self) -> Any:
        with np.errstate(all="ignore"):
            r = self._sums.correlation()
            if self._nearly_perfect:
                r.put(*self._nearly_perfect)
            return self._explained(r, least_rows=2, ddof=0)

    def _explained(self, result: Array, least_rows: int, ddof: float) -> Any:
        check_sums(self._sums, self._losses, self._labels)
        if not _is_defined(result, self._sums.missing):
            explain(result, self._flaws, _too_few(self._sums, least_rows, ddof), self._labels, stacklevel=4)
        return self._labels.matrix(result)


def pearson(table: Table, policy: Missing, labels: Labels) -> Array:
    """`Moments.corr` for a caller that still has the table and will not need the sums again."""
    if table.losses is None and (result := kernels.pearson(table)) is not None:
        return result
    return _at_once(
        table, policy, labels, lambda sums, own: sums.correlation(own, last_use=True), least_rows=2, ddof=0
    )


def covariance(table: Table, policy: Missing, labels: Labels, ddof: float) -> Array:
    """Likewise for `Moments.cov`."""
    return _at_once(table, policy, labels, lambda sums, _: _covariance(sums, ddof), least_rows=1, ddof=ddof)


def _at_once(
    table: Table,
    policy: Missing,
    labels: Labels,
    statistic: Callable[[core.Moments, Table], Array],
    least_rows: int,
    ddof: float,
) -> Array:
    with np.errstate(all="ignore"):
        if needs_panels(table, policy):
            result, too_few = (np.empty((table.columns, table.columns), kind) for kind in (float, bool))
            for panel in panels(table, policy):
                sums = _sums_of(panel.table, policy)
                if table.losses is not None:
                    check_sums(sums, table.losses[panel.columns], labels.only(panel.columns))
                panel.store(result, statistic(sums, panel.table))
                panel.store(too_few, _too_few(sums, least_rows, ddof))
        else:
            sums = _sums_of(table, policy)
            check_sums(sums, table.losses, labels)
            result, too_few = statistic(sums, table), _too_few(sums, least_rows, ddof)
        if not _is_defined(result, policy):
            explain(result, Flaws.of(table, policy), too_few, labels, stacklevel=4)
    return result


def _covariance(sums: core.Moments, ddof: float) -> Array:
    if np.isinf(sums.counts.frequency).any():
        raise ValueError("the sum of the frequencies is too large for float64, so there is no divisor")
    return sums.covariance(float(ddof))


def _is_defined(result: Array, policy: Missing) -> bool:
    # Where all pairs have the same rows, whatever is wrong shows on the diagonal.
    return _is_finite(result if policy is Missing.PAIRWISE else result.diagonal())


def _too_few(sums: core.Moments, least_rows: int, ddof: float) -> Any:
    return (sums.positive_rows < least_rows) | (sums.count <= ddof)


def check_ddof(ddof: float) -> None:
    if not isinstance(ddof, numbers.Real):
        raise TypeError(f"ddof must be a number, not {type(ddof).__name__}")
    if not math.isfinite(ddof):
        raise ValueError(f"ddof must be finite, not {ddof}")


def _is_finite(values: Array) -> bool:
    """Perhaps false for huge values too. For a few, Python is quicker than NumPy."""
    return math.isfinite(sum(values.tolist()) if values.ndim == 1 and len(values) < 100 else values.sum())


def _sums_of(table: Table, policy: Missing) -> core.Moments:
    try:
        return core.Moments.of(table, policy)
    except (NegativeWeight, NegativeFrequency) as bad:
        name = "weights" if isinstance(bad, NegativeWeight) else "frequencies"
        advice = "; missing='listwise' or 'pairwise' would drop the row" if math.isnan(bad.value) else ""
        message = f"{name} must be finite and not negative, but {name}[{bad.row}] is {bad.value:g}{advice}"
        raise ValueError(message) from None
