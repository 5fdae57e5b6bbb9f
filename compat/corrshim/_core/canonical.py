"""Canonical correlations between two sets of variables, and between one set and a grouping.

They are the cosines of the angles between two subspaces. A small angle is found from its sine, so that
1 - r² keeps its digits (Björck and Golub, Math. Comp. 27, 1973).
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .centred import Centred, Factor
from .conditions import PerfectCorrelation, RankZero
from .qr import triangle_of
from .singular import decompose, signs_of_last
from .table import Array


class Angles(NamedTuple):
    """The k angles between subspaces of these `ranks`, smallest first."""

    cosines: Array  # (k): the canonical correlations
    sines: Array  # (k)
    ranks: tuple[int, int]

    def tests(self, n: float) -> tuple[Array, Array]:
        """Chi-squared (k) and its degrees of freedom (k), for correlations of 0 from each one on.

        This is Bartlett's test (Proc. Cambridge Philos. Soc. 34, 1938), for n observations.
        """
        cosines, sines, (p, q) = self
        terms = np.where(cosines < sines, -np.log1p(-cosines * cosines), -2 * np.log(sines))
        before = np.arange(len(terms))
        return (n - (p + q + 3) / 2) * terms[::-1].cumsum()[::-1], (p - before) * (q - before)


def canonical_correlations(
    data: Centred, p: int, n: float, tolerance: float, epsilon: float
) -> tuple[Angles, Array, Array]:
    """The angles between the first p variables and the other q, and the coefficients (p, k) and (q, k).

    The variates have a variance of 1, with the divisor n - 1. The first set's coefficients have the signs of
    `signs_of_last` made positive. A rank counts the singular values above `tolerance` times the largest.
    `epsilon` is the precision of the caller's numbers. Raises RankZero or PerfectCorrelation.
    """
    both = data.within()
    x, y = both.only(slice(p)), both.only(slice(p, None))
    x_basis, y_basis = _basis(x, tolerance), _basis(y, tolerance)
    rank = y_basis.shape[1]
    rotation, y_triangle = np.linalg.qr(y.matrix @ y_basis, "complete")
    rotated = rotation.T @ x.matrix
    angles, of_x, directions = _angles(rotated[:rank], rotated[rank:], x_basis, rank)
    of_y = y_basis @ np.linalg.solve(y_triangle[:rank], directions)

    sizes = abs(np.vstack([of_x, of_y]))
    angles = _beyond_rounding(angles, both.noise @ sizes, (both.noise + data.rounding(both)) @ sizes, epsilon)
    scale = signs_of_last(of_x * x.lengths[:, None]) * math.sqrt(n - 1)
    return angles, _unscaled(of_x * scale, x), _unscaled(of_y * scale, y)


def canonical_variates(
    data: Centred, n: float, tolerance: float, epsilon: float
) -> tuple[Angles, Array, Array]:
    """The angles between p variables and g groups, the coefficients (p, k), and the groups' means (g, k).

    The variates have a pooled variance of 1 within the groups, with the divisor n - g. The rest is as in
    `canonical_correlations`.
    """
    between, within = data.between(), data.within()
    total = Factor(np.vstack([between.matrix, within.matrix]), between.noise + within.noise, within.units)
    angles, of_x, _ = _angles(between.matrix, within.matrix, _basis(total, tolerance), data.groups - 1)

    sizes = abs(of_x)
    angles = _beyond_rounding(
        angles, total.noise @ sizes, (within.noise + data.rounding(within)) @ sizes, epsilon
    )
    of_x *= signs_of_last(of_x * total.lengths[:, None]) * math.sqrt(n - data.groups) / angles.sines
    return angles, _unscaled(of_x, total), data.group_means() @ of_x


def _basis(factor: Factor, tolerance: float) -> Array:
    """Combinations (m, rank) of the scaled variables that span the singular vectors which count."""
    found = decompose(factor)
    rank = np.count_nonzero(found.values > tolerance * found.values.max(initial=0.0))
    if not rank:
        raise RankZero
    return np.diag(1 / factor.lengths) if rank == len(factor.units) else found.whitening[:, :rank]


def _angles(inside: Array, outside: Array, basis: Array, other_rank: int) -> tuple[Angles, Array, Array]:
    """The angles, given the variables' parts inside the other subspace (r, m) and outside it (any, m).

    Then the combinations (m, k) of the variables that make unit variates, and the directions (r, k) of
    those variates' parts inside.
    """
    basis = basis @ np.linalg.inv(triangle_of(np.vstack([inside, outside]) @ basis))
    k = min(basis.shape[1], other_rank)
    left, cosines, right = np.linalg.svd(inside @ basis, full_matrices=False)
    directions, cosines, combinations = left[:, :k], cosines[:k], basis @ right[:k].T
    sines = np.sqrt(np.maximum(1 - cosines * cosines, 0.0))
    if near := np.count_nonzero(cosines > sines):
        # Cosines that round alike have mixed their vectors, which the sines sort out.
        _, small, turn = np.linalg.svd(triangle_of(outside @ combinations[:, :near]))
        sines[:near], turn = small[::-1], turn[::-1].T
        combinations[:, :near] = combinations[:, :near] @ turn
        turned = directions[:, :near] * cosines[:near] @ turn
        directions[:, :near] = turned / np.linalg.norm(turned, axis=0)
        cosines[:near] = np.sqrt(1 - np.square(sines[:near]))
    order = np.argsort(-cosines / sines, kind="stable")
    angles = Angles(cosines[order], sines[order], (basis.shape[1], other_rank))
    return angles, combinations[:, order], directions[:, order]


def _beyond_rounding(angles: Angles, cosine_errors: Array, sine_errors: Array, epsilon: float) -> Angles:
    """With 0 for the last cosines, where they are all error. Raises PerfectCorrelation if a sine is.

    The bounds on the errors can be far too large, so they settle only what is also lost beside 1.
    """
    lost = math.sqrt(epsilon)
    if (angles.sines <= np.minimum(sine_errors, lost)).any():
        raise PerfectCorrelation
    is_real = angles.cosines > np.minimum(cosine_errors, 2.0**-26)
    return angles._replace(cosines=angles.cosines * np.logical_or.accumulate(is_real[::-1])[::-1])


def _unscaled(coefficients: Array, factor: Factor) -> Array:
    unscaled: Array = np.ldexp(coefficients + 0.0, -factor.units[:, None])
    return unscaled
