"""Each column by itself: its mean, spread, skewness, kurtosis and extremes. What is undefined is NaN.

All but the extremes follow from the power sums Σv d^k for k = 0 to 4. Here v is a row's frequency times its
weight, and d is its value's distance from an origin near the mean. The binomial theorem moves the sums to
another origin, which is how they are centred, merged and subtracted (Pébay 2008). They are `ScaledArray`s,
so a fourth power neither overflows nor underflows.

Start with `Sample.of` and `Sample.summary`. `RunningSample` is for rows that come and go.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .conditions import NoDigitsLeft, TooManyRemoved
from .counts import count_rows
from .moments.removal import is_greater
from .scaled import ZERO, ScaledArray
from .table import VECTOR_BLOCK_ROWS, Array, Missing, Table

_EPSILON = 2.0**-52
# Bounds on the relative error of the sums of one block, and on what a merge adds to it.
_ROUNDING_OF_BLOCK, _ROUNDING_OF_MERGE = 32 * _EPSILON, 4 * _EPSILON
_NAN = ScaledArray(np.float64(np.nan))


class Summary(NamedTuple):
    """What is known of each of m columns. Every field is (m)."""

    frequency: Array  # Σf, with the rows of weight zero
    weighted_frequency: Array  # Σf without them
    mean: Array
    central: PowerSums  # about the mean
    least: Array
    greatest: Array

    def variance(self, divisor: ScaledArray) -> ScaledArray:
        return self.central.squares / divisor

    def skewness_and_kurtosis(self, divisor: ScaledArray) -> tuple[Array, Array]:
        """m3 / m2^1.5 and m4 / m2² - 3, where mk is the central sum of kth powers over `divisor`."""
        m2, m3, m4 = (each / divisor for each in self.central[2:])
        return (m3 / (m2 * m2.sqrt())).value(), (m4 / (m2 * m2)).value() - 3

    def variation(self, divisor: ScaledArray) -> Array:
        """The standard deviation over the mean. NaN where the mean is zero to within its rounding."""
        mean, spread = ScaledArray(self.mean), self.variance(self.central.weight).sqrt()
        is_nonzero = is_greater(abs(mean), spread * ScaledArray(2 * _EPSILON))
        return np.where(is_nonzero, (self.variance(divisor).sqrt() / mean).value(), np.nan)

    def mean_limits(self, freedom: Array, tail: float) -> tuple[Array, Array]:
        """Student's confidence limits, each of which the mean passes with the probability `tail`.

        A value of weight w is taken to have 1 / w times the variance of one of weight 1.
        """
        from .distributions import t_upper_quantile

        error = (self.variance(ScaledArray(freedom)) / self.central.weight).sqrt()
        mean, margin = ScaledArray(self.mean), error * _quantiles(t_upper_quantile, tail, freedom)
        return (mean - margin).value(), (mean + margin).value()

    def variance_limits(self, freedom: Array, tail: float) -> tuple[Array, Array]:
        """The same for the variance, from the chi-squared distribution."""
        from .distributions import chi_squared_quantile, chi_squared_upper_quantile

        high, low = (_quantiles(q, tail, freedom) for q in (chi_squared_upper_quantile, chi_squared_quantile))
        return self.variance(high).value(), self.variance(low).value()


class PowerSums(NamedTuple):
    """Σv d^k for k = 0 to 4, each (m)."""

    weight: ScaledArray
    linear: ScaledArray
    squares: ScaledArray
    cubes: ScaledArray
    fourths: ScaledArray

    @classmethod
    def of(cls, d: ScaledArray, v: ScaledArray) -> PowerSums:
        """From distances and weights (m, n)."""
        terms = [v]
        for _ in range(4):
            terms.append(terms[-1] * d)
        return cls(*(term.total() for term in terms))

    def moved(self, step: ScaledArray) -> PowerSums:
        """The sums once every distance has grown by `step`."""
        sums = list(self)
        for lowest in range(1, 5):
            for k in range(4, lowest - 1, -1):
                sums[k] += step * sums[k - 1]
        return PowerSums(*sums)

    def offset(self) -> ScaledArray:
        """From the origin to the mean."""
        return _quotient(self.linear, self.weight)


class Sample(NamedTuple):
    """The sums of some rows of m columns. A row whose frequency or weight is zero enters only `frequency`."""

    frequency: Array  # (m): these two as in `Summary`
    weighted_frequency: Array
    incomplete_rows: int  # those with a gap in the data, the frequency or the weight
    origin: Array  # (m): the mean as one float, which may lose a small spread
    sums: PowerSums  # about the origin
    edges: Array  # (2, m): the least value and minus the greatest, so that both are minima
    at_edges: Array  # (2, m): Σf of the rows that have those values
    rounding: float  # a bound on the relative error of the sums

    @classmethod
    def of(cls, table: Table, missing: Missing) -> Sample:
        """The sums of a table (n, m), even of no rows. Raises NegativeFrequency or NegativeWeight.

        Under pairwise deletion each column keeps all the values that it has.
        """
        counts = count_rows(table, Missing.LISTWISE if missing is Missing.PAIRWISE else missing)
        return _by_halves(table, missing)._replace(incomplete_rows=counts.incomplete_rows)

    def plus(self, other: Sample) -> Sample:
        """The sums of both sets of rows."""
        # Start from the heavier set, whose mean has less far to go.
        start = np.where(is_greater(other.sums.weight, self.sums.weight), other.origin, self.origin)
        mine, theirs = (s.sums.linear + s.sums.weight * _distance(s.origin, start) for s in (self, other))
        origin = _mean(start, _quotient(mine + theirs, self.sums.weight + other.sums.weight))
        edges = np.minimum(self.edges, other.edges)
        return Sample(
            self.frequency + other.frequency,
            self.weighted_frequency + other.weighted_frequency,
            self.incomplete_rows + other.incomplete_rows,
            origin,
            PowerSums(*(a + b for a, b in zip(self.about(origin), other.about(origin), strict=True))),
            edges,
            self.frequency_at(edges) + other.frequency_at(edges),
            max(self.rounding, other.rounding) + _ROUNDING_OF_MERGE,
        )

    def about(self, origin: Array) -> PowerSums:
        return self.sums.moved(_distance(self.origin, origin))

    def frequency_at(self, edges: Array) -> Array:
        """Σf of the rows at these `edges` (2, m), which are no nearer than this sample's own."""
        return np.where(self.edges == edges, self.at_edges, 0.0)

    def summary(self) -> Summary:
        offset, has_rows = self.sums.offset(), self.weighted_frequency > 0
        mean, least, greatest = (
            np.where(has_rows, values, np.nan)
            for values in (_mean(self.origin, offset), self.edges[0], -self.edges[1])
        )
        return Summary(
            self.frequency, self.weighted_frequency, mean, self.sums.moved(-offset), least, greatest
        )


def reliability_divisor(weights: Array) -> ScaledArray:
    """Σw - Σw² / Σw, which gives an unbiased variance. It does not cancel if one weight dwarfs the rest."""
    others = weights.astype(np.float64)
    shares = (ScaledArray(others) / ScaledArray(others).total()).value()
    others[shares.argmax()] = 0.0
    return (ScaledArray(others) * ScaledArray(1 - shares + shares.max())).total()


def _by_halves(table: Table, missing: Missing) -> Sample:
    if table.rows <= max(2 * VECTOR_BLOCK_ROWS // table.columns, 128):
        return _of_block(table, missing)
    first, second = (_by_halves(table.rows_in(half), missing) for half in table.slices((table.rows + 1) // 2))
    return first.plus(second)


def _of_block(table: Table, missing: Missing) -> Sample:
    rows = slice(0, table.rows)
    x = np.array(table.read(rows).T, np.float64, order="C")  # NumPy adds pairwise only along a row
    f, w = table.frequencies_and_weights(rows)
    if not table.rows:
        x, f, w = np.zeros((table.columns, 1)), np.zeros(1), np.zeros(1)
    gaps = np.isnan(f + w) | (np.isnan(x) & (missing is not Missing.PROPAGATE))
    if missing is Missing.LISTWISE:
        gaps |= gaps.any(axis=0)
    f = np.where(gaps, 0.0, f)
    frequency, used = f.sum(axis=1), (f > 0) & (w > 0)

    signed = np.array([x, -x])
    if not used.all():
        x, f, w = (np.where(used, values, 0.0) for values in (x, f, w))
        signed[:, ~used] = np.inf
    edges = signed.min(axis=2)
    at_edges = ((signed == edges[..., None]) * f).sum(axis=2)

    # The heaviest value is within √n standard deviations of the mean, so one step from it is enough.
    v = ScaledArray(f) * ScaledArray(w)
    heaviest = (np.sqrt(f) * np.sqrt(w) if table.weighted else f).argmax(axis=1)
    start = x[np.arange(len(x)), heaviest]
    origin = _mean(start, _quotient((v * _distance(x, start[:, None])).total(), v.total()))
    sums = PowerSums.of(_distance(x, origin[:, None]), v)
    return Sample(frequency, f.sum(axis=1), 0, origin, sums, edges, at_edges, _ROUNDING_OF_BLOCK)


def _quantiles(quantile: Callable[[float, float], float], tail: float, freedom: Array) -> ScaledArray:
    return ScaledArray(
        np.array([_cached(quantile, tail, df) if df > 0 else np.nan for df in freedom.tolist()])
    )


@lru_cache(maxsize=256)
def _cached(quantile: Callable[[float, float], float], tail: float, freedom: float) -> float:
    """A quantile takes longer than a small sample's sums, and a simulation needs the same few each time."""
    return quantile(tail, freedom)


def _distance(x: Array, origin: Array) -> ScaledArray:
    return ScaledArray(x) - ScaledArray(origin)


def _quotient(total: ScaledArray, weight: ScaledArray) -> ScaledArray:
    return (total / weight).where(weight.fraction != 0, ZERO)


def _mean(origin: Array, offset: ScaledArray) -> Array:
    return (ScaledArray(origin) + offset).value()


# Removing rows


class RunningSample(NamedTuple):
    """Rows that have been entered, and those of them that have been removed again.

    The two are summed apart, so the only subtraction is the last step, and its error is easy to bound.
    """

    entered: Sample
    removed: Sample | None = None

    @property
    def incomplete_rows(self) -> int:
        return self.entered.incomplete_rows - (self.removed.incomplete_rows if self.removed else 0)

    def plus(self, piece: Sample) -> RunningSample:
        return self._replace(entered=self.entered.plus(piece))

    def minus(self, piece: Sample) -> RunningSample:
        """Raises TooManyRemoved or NoDigitsLeft."""
        removed = self.removed.plus(piece) if self.removed else piece
        running, left = self._replace(removed=removed), _without(self.entered, removed)
        if running.incomplete_rows < 0 or (left.frequency < 0).any():
            raise TooManyRemoved(np.flatnonzero(left.frequency < 0))
        never_entered = (removed.edges < left.edges).any(axis=0) | (left.weighted_frequency < 0)
        # Frequencies so large that their rounding may hide a whole row.
        uncountable = self.entered.frequency * left.rounding >= np.maximum(left.weighted_frequency, 1)
        if (refused := never_entered | uncountable).any():
            raise NoDigitsLeft(np.flatnonzero(refused))
        if left.frequency.any():
            return running
        nothing = _of_block(Table.of(np.empty((0, len(left.frequency)))), Missing.PROPAGATE)
        return RunningSample(nothing._replace(incomplete_rows=running.incomplete_rows))

    def summary(self, tolerance: float) -> tuple[Summary, Array]:
        """That of the rows held, and whether removal may have left a column's moments out by `tolerance`.

        Such a mean or weight is NaN. So is any other moment without a sure digit, and an extreme that was
        removed. Raises NoDigitsLeft.
        """
        entered = self.entered
        if self.removed is None:
            return entered.summary(), np.zeros(len(entered.frequency), bool)
        left = _without(entered, self.removed)
        summary, has_rows = left.summary(), left.weighted_frequency > 0
        weight, linear, squares, cubes, fourths = summary.central

        # The sums of the terms' sizes, each distance being taken to the old origin and then on to the mean.
        all_weight, _, all_squares, _, all_fourths = entered.sums
        sizes = entered.sums._replace(
            linear=(all_weight * all_squares).sqrt(), cubes=(all_squares * all_fourths).sqrt()
        )
        errors = PowerSums(*(ScaledArray(left.rounding) * s for s in sizes.moved(abs(left.sums.offset()))))
        negative = is_greater(-weight, errors.weight) | is_greater(-squares, errors.squares)
        if negative.any():
            raise NoDigitsLeft(np.flatnonzero(negative))

        def is_within(share: float, error: ScaledArray, value: ScaledArray) -> Array:
            return ~has_rows | ~is_greater(error, ScaledArray(share) * value)

        has_weight = is_within(tolerance, errors.weight, weight)
        has_spread = has_weight & is_within(0.5, errors.squares, squares)
        has_shape = has_spread & is_within(0.5, errors.fourths, fourths)
        scale = abs(ScaledArray(summary.mean)) + (squares / weight).sqrt().where(has_spread, ZERO)
        has_mean = has_weight & is_within(tolerance, errors.linear, weight * scale)
        is_accurate = (
            has_mean
            & is_within(tolerance, errors.squares, squares)
            & is_within(tolerance, errors.fourths, fourths)
            & is_within(
                tolerance, ScaledArray(left.rounding * entered.frequency), ScaledArray(left.frequency)
            )
        )
        central = PowerSums(
            weight.where(has_weight, _NAN),
            linear,
            squares.where(has_spread, _NAN),
            cubes.where(has_shape, _NAN),
            fourths.where(has_shape, _NAN),
        )
        least, greatest = np.where(left.at_edges > 0, [summary.least, summary.greatest], np.nan)
        mean = np.where(has_mean, summary.mean, np.nan)
        return summary._replace(mean=mean, central=central, least=least, greatest=greatest), ~is_accurate


def _without(entered: Sample, removed: Sample) -> Sample:
    """The difference, about the origin of `entered` and with its edges. Its rounding is relative to that."""
    rounding = entered.rounding + removed.rounding

    def left(held: Array, taken: Array) -> Array:
        return np.where(abs(held - taken) > rounding * held, held - taken, 0.0)

    weighted_frequency = left(entered.weighted_frequency, removed.weighted_frequency)
    pairs = zip(entered.sums, removed.about(entered.origin), strict=True)
    return entered._replace(
        frequency=left(entered.frequency, removed.frequency),
        weighted_frequency=weighted_frequency,
        sums=PowerSums(*((a - b).where(weighted_frequency > 0, ZERO) for a, b in pairs)),
        at_edges=left(entered.at_edges, removed.frequency_at(entered.edges)),
        rounding=rounding,
    )
