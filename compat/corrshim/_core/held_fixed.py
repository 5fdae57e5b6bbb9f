"""Partial correlations from the data: those of the residuals from regressions on the given variables.

`_in_same_rows` is the definition. Under pairwise deletion each pair has a regression of its own. Most of
those are solved together, from sums of products; the ones that would lose digits that way go back to the
definition.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .packed import mirror_upper
from .partial import DOUBLE_EPSILON
from .rank.by_column import SharedRanks, batches
from .rank.spearman import rank_in_place
from .summation import inner
from .table import Array

# The precision of values that have low digits and are not whole: at the least, a longdouble's.
_LONG_EPSILON = 2.0**-63
_SINGLE_EPSILON = 2.0**-23
# Sums of products are trusted while a regression magnifies their errors by less than this.
_MOST_GROWTH = 2.0**10
# Beyond this a coefficient is worked out again, so that a perfect one is exact.
_NEARLY_PERFECT = 1 - 2.0**-30
# So many pairs with the same rows repay a sort of their own.
_MANY_PAIRS = 16
_SUMS_AT_ONCE = 2**20


class HeldFixed(NamedTuple):
    """The results of `partial_of_data`."""

    r: Array  # (p, q)
    rank: Array  # broadcasts to (p, q): that of the centred given variables, in the pair's rows


def partial_of_data(x: Array, y: Array | None, given: Array, method: str, pairwise: bool) -> HeldFixed:
    """The correlations of x (p, n) with y (q, n), or for None with itself, when `given` (k, n) is held fixed.

    All are as from `columns_of`, and stay as they are. `given` has no gaps. Any other gap makes its column's
    results NaN, unless `pairwise`, when each pair uses the rows that it shares. The method is "pearson", for
    which an infinity in a pair's rows gives NaN, or "spearman", which first ranks everything in those rows.

    r is NaN if rounding could account for all that is left of a variable, and a given variable of which that
    is true adds nothing to the rank. Whole numbers are taken to be exact, and others to be
    rounded: to single precision, if that holds all of a variable's values.
    """
    ranked = method == "spearman"
    if not pairwise or not (np.isnan(x).any() or (y is not None and np.isnan(y).any())):
        r, rank = _in_same_rows(x, y, given, ranked)
        found = HeldFixed(r, np.array(rank))
    elif y is not None and len(y) < len(x):
        found = HeldFixed(*(each.T for each in _pairwise(y, x, given, ranked)))
    else:
        found = _pairwise(x, y, given, ranked)
    if y is not None:
        return found
    r = mirror_upper(found.r)
    np.fill_diagonal(r, np.rint(r.diagonal()))
    return HeldFixed(r, mirror_upper(found.rank) if found.rank.ndim else found.rank)


# Variables that have the same rows


def _in_same_rows(x: Array, y: Array | None, given: Array, ranked: bool) -> tuple[Array, int]:
    """The coefficients (p, q), and the rank of the given variables."""
    if x.shape[1] < 2 or not (ranked or np.isfinite(given).all()):
        return np.full((len(x), len(x if y is None else y)), np.nan), 0
    basis = _Basis(_ranks(given) if ranked else given)

    def directions(columns: Array) -> Array:
        """The residuals, each of length 1 or NaN."""
        found = np.empty(columns.shape)
        for part in batches(*columns.shape):
            values = _ranks(columns[part]) if ranked else columns[part]
            residuals, _, noise = basis.fit(*_centred(values))
            length = _lengths(residuals)
            found[part] = residuals / np.where(length > noise, length, np.nan)[:, None]
        return found.T

    u = directions(x)
    v = u if y is None else directions(y)
    r = inner(u, v)
    first, second = np.nonzero(abs(r) > _NEARLY_PERFECT)
    for part in batches(len(first), len(u)):
        j, i = first[part], second[part]
        sign = np.sign(r[j, i])
        r[j, i] = sign * (1 - np.square(u.T[j] - sign[:, None] * v.T[i]).sum(axis=1) / 2)
    return r, len(basis.kept)


def _ranks(columns: Array) -> Array:
    """Twice the ranks, which are whole numbers. A variable with a gap is NaN."""
    return np.where(np.isnan(columns).any(axis=1, keepdims=True), np.nan, 2 * rank_in_place(columns.copy()))


def _lengths(rows: Array) -> Array:
    return np.sqrt(np.square(rows).sum(axis=1))


def _centred(columns: Array, present: Array | None = None) -> tuple[Array, Array]:
    """The variables (m, n) in units of their own, less their means; and the lengths (m) of their errors.

    With a mask `present`, the other cells do not count, and become 0.
    """
    count: Any = columns.shape[1]
    if present is not None:
        columns, count = np.where(present, columns, 0), np.maximum(present.sum(axis=1, keepdims=True), 1)
    high, low = columns.real, columns.imag if np.iscomplexobj(columns) else np.zeros((len(columns), 1))
    largest, has_low = abs(high).max(axis=1), low.any(axis=1)
    is_whole = (high == np.rint(high)).all(axis=1) & (low == np.rint(low)).all(axis=1)
    epsilon = np.where((high == high.astype(np.float32)).all(axis=1), _SINGLE_EPSILON, DOUBLE_EPSILON)
    is_exact = is_whole & (has_low | (largest <= 2 / epsilon))
    unit = -np.frexp(largest)[1][:, None]
    values = np.ldexp(high, unit, order="C")
    stored = np.where(is_exact, 0.0, np.where(has_low, _LONG_EPSILON, epsilon)) * _lengths(values)
    # The first mean is rounded as the values are. The second is of what is left, with the low digits.
    for addend in (np.ldexp(low, unit), 0.0):
        values -= values.sum(axis=1, keepdims=True) / count
        values += addend
        if present is not None:
            values *= present
    return values, stored + 16 * DOUBLE_EPSILON * _lengths(values)


class _Basis:
    """Orthonormal vectors that span a constant and the given variables (k, n), with the constant first.

    They come from Gram and Schmidt's method. Projecting twice keeps them orthogonal to rounding. A variable
    that keeps under half of its digits beside those before it is taken last. Its direction is largely
    rounding, and a later variable that merely lay near that direction would pass for redundant.
    """

    def __init__(self, given: Array) -> None:
        size, rows = len(given) + 1, given.shape[1]
        vectors, inverse, noise = np.empty((size, rows)), np.zeros((size, size)), np.zeros(size)
        vectors[0], inverse[0, 0] = 1 / np.sqrt(rows), 1.0
        self.kept: list[int] = []  # the given variables that are not redundant
        # Each vector is the sum of those variables times its row of `_inverse`.
        self.vectors, self._inverse, self._noise = vectors[:1], inverse[:1, :1], noise[:1]
        values, own_noise = _centred(given)
        waiting = deque(enumerate(np.sqrt(_lengths(values) / own_noise)))
        while waiting:
            j, clear = waiting.popleft()
            residuals, slopes, all_noise = self.fit(values[j, None], own_noise[j])
            length = _lengths(residuals)[0]
            if all_noise[0] < length < clear * all_noise[0]:
                waiting.append((j, 1.0))
            elif length > all_noise[0]:
                self.kept.append(j)
                k = len(self.kept)
                vectors[k], noise[k] = residuals[0] / length, own_noise[j]
                inverse[k, : k + 1] = np.append(-slopes, 1.0) / length
                self.vectors, self._inverse, self._noise = (
                    vectors[: k + 1],
                    inverse[: k + 1, : k + 1],
                    noise[: k + 1],
                )

    def fit(self, values: Array, noise: Array) -> tuple[Array, Array, Array]:
        """For results of `_centred`: their residuals (m, n), their slopes, and the residuals' `noise`."""
        along = values @ self.vectors.T
        residuals = values - along @ self.vectors
        residuals -= (residuals @ self.vectors.T) @ self.vectors
        return residuals, along @ self._inverse, self.noise(along, noise)

    def noise(self, along: Array, own: Array) -> Array:
        """How long the errors of residuals may be, once multiples `along` of the vectors are taken away."""
        return own + abs(along @ self._inverse) @ self._noise


# Pairwise deletion


def _pairwise(x: Array, y: Array | None, given: Array, ranked: bool) -> HeldFixed:
    """For y = None, only the upper triangles are right."""
    is_square = y is None
    y = x if y is None else y
    spoiled = np.zeros((len(x), len(y)), bool)
    if not ranked and any(np.isinf(each).any() for each in (x, y, given)):
        # The pairs that hold no infinity would not notice if it were a gap.
        bad_rows = np.isinf(given).any(axis=0)
        for one, other, marks in ((x, y, spoiled), (y, x, spoiled.T)):
            holds = ~np.isnan(one) & (np.isinf(one) | bad_rows)
            marks |= holds.astype(np.float32) @ (~np.isnan(other)).T.astype(np.float32) > 0
        x, y = (np.where(np.isinf(each), np.nan, each)[:, ~bad_rows] for each in (x, y))
        given = given[:, ~bad_rows]

    found = HeldFixed(np.full(spoiled.shape, np.nan), np.zeros(spoiled.shape, np.intp))
    if x.shape[1] < 2:
        return found
    x_pattern, y_pattern = _patterns(x), _patterns(y)
    left = np.triu(~spoiled) if is_square else ~spoiled
    if ranked:
        with_same_rows = np.outer(np.bincount(x_pattern)[x_pattern], np.bincount(y_pattern)[y_pattern])
        solved = _ranked_pairs(x, y, given, left & (with_same_rows < _MANY_PAIRS))
    else:
        solved = _pearson_pairs(x, y, given, is_square)
    for cells, (r, rank, trusted) in solved:
        found.r[cells], found.rank[cells] = r, rank
        left[cells] &= ~trusted
    if is_square:  # these are rightly next to 1
        np.fill_diagonal(left, left.diagonal() & np.isnan(found.r.diagonal()))

    first, second = np.nonzero(left)
    keys = x_pattern[first] * len(y) + y_pattern[second]
    order = keys.argsort()
    for group in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(keys) else ():
        j, i = np.unique(first[group]), np.unique(second[group])
        rows = ~(np.isnan(x[j[0]]) | np.isnan(y[i[0]]))
        some_x, some_y, some_given = (each.compress(rows, axis=1) for each in (x[j], y[i], given))
        block = np.ix_(j, i)
        found.r[block], found.rank[block] = _in_same_rows(some_x, some_y, some_given, ranked)
    found.r[spoiled] = np.nan
    return found


def _patterns(columns: Array) -> Array:
    """A number for each variable, which is the same for those with the same gaps."""
    numbers: dict[bytes, int] = {}
    gaps = np.packbits(np.isnan(columns), axis=1)
    return np.array([numbers.setdefault(each.tobytes(), len(numbers)) for each in gaps], np.intp)


class _Solved(NamedTuple):
    """Results for some pairs, from their sums of products."""

    r: Array  # NaN if the regression lost digits
    rank: Array
    trusted: Array


def _solved(sums: Array, floors: Array, may_vanish: Array) -> _Solved:
    """From each pair's sums (k + 2, k + 2, ...) of the products of k given variables and its own two.

    The sums are swept in place (Goodnight, 1979). Their errors are taken to be relative to the sums of
    squares, or to `floors` (k + 2, ...) if those are larger. A given variable with nothing left is dropped if
    its sum of squares is 0, or if `may_vanish` (k) says that it is likely to be redundant.
    """
    k = len(may_vanish)
    scales = np.maximum(np.einsum("ii...->i...", sums), floors)

    def error_scale(j: int) -> Array:
        swept = slice(min(j, k))
        return scales[j] + (np.square(sums[swept, j]) * scales[swept]).sum(axis=0)

    rank, trusted = np.zeros(sums.shape[2:], np.intp), np.ones(sums.shape[2:], bool)
    for j in range(k):
        pivot, scale = sums[j, j], error_scale(j)
        kept = pivot * _MOST_GROWTH > scale
        trusted &= kept | (pivot <= may_vanish[j] * 16 * DOUBLE_EPSILON * scale) & (
            may_vanish[j] | (scale == 0)
        )
        rank += kept
        slopes = np.where(kept, sums[j, j + 1 :] / pivot, 0.0)
        sums[:, j + 1 :] -= sums[:, j, None] * slopes
        sums[j, j + 1 :] = slopes
    for j in (k, k + 1):
        trusted &= sums[j, j] * _MOST_GROWTH > error_scale(j)
    r = np.where(trusted, sums[k, k + 1] / np.sqrt(sums[k, k] * sums[k + 1, k + 1]), np.nan)
    return _Solved(r, rank, abs(r) <= _NEARLY_PERFECT)


def _pearson_pairs(x: Array, y: Array, given: Array, is_square: bool) -> Iterator[tuple[Any, _Solved]]:
    """Blocks of pairs, and their results.

    The sums are of an orthonormal basis, and of each variable's residuals in its own rows. A pair's rows are
    usually much like those, so that little is left to cancel.
    """
    basis = _Basis(given)
    vectors, (k, rows) = basis.vectors, basis.vectors.shape
    side = max(int(np.sqrt(_SUMS_AT_ONCE)) // (k + 2), 1)
    height = min(side, len(x))
    width = max(min(side * side // height, 4 * _SUMS_AT_ONCE // rows), 1)
    height = min(height, max(4 * _SUMS_AT_ONCE // rows, 1))
    x_residuals, x_noise = _own_residuals(x, basis)
    y_residuals, y_noise = (x_residuals, x_noise) if is_square else _own_residuals(y, basis)
    for top in range(0, len(x), height):
        j = slice(top, top + height)
        u, in_u = x_residuals[j], (~np.isnan(x[j])).astype(np.float64)
        for start in range(top if is_square else 0, len(y), width):
            i = slice(start, start + width)
            v, in_v = y_residuals[i], (~np.isnan(y[i])).astype(np.float64)
            sums = np.empty((k + 2, k + 2, len(u), len(v)))
            for a in range(k):
                weighted = in_u * vectors[a]
                for b in range(a + 1):
                    sums[a, b] = sums[b, a] = (weighted * vectors[b]) @ in_v.T
                sums[a, k] = sums[k, a] = (u * vectors[a]) @ in_v.T
                sums[a, k + 1] = sums[k + 1, a] = weighted @ v.T
            sums[k, k], sums[k + 1, k + 1] = (u * u) @ in_v.T, in_u @ (v * v).T
            sums[k, k + 1] = sums[k + 1, k] = u @ v.T
            # A vector's errors are spread over all the rows, even where it is next to 0.
            floors = np.empty(sums.shape[1:])
            floors[:k] = sums[0, 0]
            floors[k], floors[k + 1] = (
                (_MOST_GROWTH * x_noise[j, None]) ** 2,
                (_MOST_GROWTH * y_noise[i]) ** 2,
            )
            too_few = sums[0, 0] * rows < 1.5
            r, rank, trusted = _solved(sums, floors, np.zeros(k, bool))
            yield (j, i), _Solved(r, np.where(too_few, 0, rank - 1), trusted | too_few)


def _own_residuals(columns: Array, basis: _Basis) -> tuple[Array, Array]:
    """Each variable less about its fit in the rows that it has, with 0 at the gaps; and the noise in that.

    The fit need not be exact, since no multiple of the given variables can change a pair's result.
    """
    residuals, noise, vectors = np.empty(columns.shape), np.empty(len(columns)), basis.vectors
    for part in batches(*columns.shape):
        present = ~np.isnan(columns[part])
        values, own_noise = _centred(columns[part], present)
        products = np.stack([(present * each) @ vectors.T for each in vectors], axis=1)
        products += 2.0**-40 * np.eye(len(vectors))
        along = np.linalg.solve(products, (values @ vectors.T)[..., None])[..., 0]
        residuals[part] = (values - along @ vectors) * present
        noise[part] = basis.noise(along, own_noise)
    return residuals, noise


def _ranked_pairs(x: Array, y: Array, given: Array, wanted: Array) -> Iterator[tuple[Any, _Solved]]:
    """Runs of the `wanted` pairs (p, q), and their results. Ranks come from one sort of each variable."""
    if not wanted.any():
        return
    k, rows = given.shape
    ranks, of_given = SharedRanks(x if y is x else np.concatenate([x, y])), SharedRanks(given) if k else None
    may_vanish = ~np.isin(np.arange(k), _Basis(_ranks(given)).kept)
    step = max(_SUMS_AT_ONCE // (k + 2) ** 2, 1)
    for j in range(len(x)):
        partners = np.flatnonzero(wanted[j])
        for start in range(0, len(partners), step):
            i = partners[start : start + step]
            sums, counts = np.empty((len(i), k + 2, k + 2)), np.empty(len(i), np.intp)
            for part in batches(len(i), rows):
                others: Any = i[part] + (0 if y is x else len(x))
                shared, *members = ranks.bounds(slice(j, j + 1), others)
                counts[part] = np.count_nonzero(shared, axis=1)
                # Twice the ranks less their mean, which are whole numbers; 0 outside the pair's rows.
                centred = np.empty((len(shared), k + 2, rows))
                for a, (below, at_most) in enumerate([*_bounds_within(of_given, shared), *members]):
                    centred[:, a] = (below + at_most - counts[part, None]) * shared
                sums[part] = centred @ centred.transpose(0, 2, 1)
            r, rank, trusted = _solved(np.moveaxis(sums, 0, -1).copy(), np.zeros(1), may_vanish)
            yield (j, i), _Solved(r, rank, trusted | (counts < 2))


def _bounds_within(ranks: SharedRanks | None, shared: Array) -> Iterator[tuple[Array, Array]]:
    """For each variable, its bounds (p, n) as in `SharedRanks.bounds`, within each of p sets of rows."""
    if ranks is None:
        return
    running = np.zeros((len(shared), shared.shape[1] + 1), np.intp)
    for order, below, at_most in zip(ranks.order, ranks.below, ranks.at_most, strict=True):
        np.cumsum(shared.take(order, axis=1), axis=1, out=running[:, 1:])
        yield running.take(below, axis=1), running.take(at_most, axis=1)
