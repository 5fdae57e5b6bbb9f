"""Least squares from sums of products and correlations, and the tables that describe any fit."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .conditions import Condition
from .partial import NotFinite, NotSemidefinite
from .summation import sum_error
from .table import Array

# Past this product of condition number and epsilon, rounding in the input decides the first digit.
_WORST_CONDITION = 1 / 16
# A residual sum in units of its own rounding: too small to tell from 0, and too negative to forgive.
_NEGLIGIBLE, _FORGIVEN = 2, 256
# A doubt this small in R squared does not stand in the way of a perfect fit.
_TRIFLE = 2.0**-26


class NotDefinite(Condition):
    _sentence = "The matrix of the independent variables is not positive definite{}."


class IllConditioned(Condition):
    _sentence = "The independent variables are too nearly collinear for accurate results{}."


class Underflowed(Condition):
    _sentence = "The sum of squares is subnormal, and has lost its digits{}."


class Estimates(NamedTuple):
    value: Array
    error: Array
    t: Array


class Anova(NamedTuple):
    """Sums of squares, degrees of freedom and mean squares, in the order of the usual table."""

    explained: float
    explained_freedom: int
    explained_mean: float
    f: float
    residual: float
    residual_freedom: int
    residual_mean: float
    total: float
    total_freedom: int

    def scaled(self, exponent: int) -> Anova:
        sums = "explained", "explained_mean", "residual", "residual_mean", "total"
        return self._replace(**{name: np.ldexp(getattr(self, name), exponent) for name in sums})


class Regression(NamedTuple):
    coefficients: Estimates
    constant: Estimates | None
    anova: Anova
    error: float  # the standard error of the estimate
    determination: float  # R squared
    corrected: float  # the same, for the degrees of freedom
    inverse: Array  # of the correlations
    scaled_inverse: Array  # of the sums of products


def estimates(value: Array, error: Array) -> Estimates:
    return Estimates(value, error, _ratio(value, error))


def anova(explained: float, residual: float, total: float, terms: int, freedom: int) -> Anova:
    explained_mean, residual_mean = explained / terms, residual / (freedom - terms)
    f = float(_ratio(explained_mean, residual_mean))
    return Anova(
        explained, terms, explained_mean, f, residual, freedom - terms, residual_mean, total, freedom
    )


def regress(cases: int, sums: Array, r: Array, means: Array | None) -> Regression:
    """The last variable on the others, with a constant if there are `means`.

    Only the diagonal and last column of `sums` count, and the upper triangle of the leading block of `r`.
    Their type says how finely they were rounded.
    """
    precision = np.finfo(sums.dtype)
    epsilon, k = float(precision.eps), len(sums) - 1
    squares, products = sums.diagonal().astype(np.float64), sums[:k, k].astype(np.float64)
    r = np.triu(r[:k, :k]).astype(np.float64)
    r += np.triu(r, 1).T
    _check(squares, products, r, float(precision.tiny))
    root, total = np.sqrt(squares[:k]), squares[k]
    unit = np.sqrt(total) or 1.0
    try:
        factor = np.linalg.cholesky(r)
    except np.linalg.LinAlgError:
        raise NotDefinite from None
    solved = np.linalg.solve(factor, np.column_stack([np.eye(k), products / root / unit]))
    whitening, projection = solved[:, :k].copy(), solved[:, k]
    inverse = whitening.T @ whitening
    if not np.linalg.norm(r, 1) * np.linalg.norm(inverse, 1) * epsilon < _WORST_CONDITION:
        raise IllConditioned
    # The rank test of `partial`, for each predictor given the others.
    summed = sum_error(k + 1)
    if (inverse.diagonal() <= summed * np.square(inverse).sum(axis=0)).any():
        raise IllConditioned
    standardized = np.linalg.solve(factor.T, projection)

    share = float(projection @ projection)
    reach = 1 + standardized @ standardized
    noise, doubt = epsilon * reach, summed * reach  # from storing the sums, and from forming them
    if not 1 - share >= -_FORGIVEN * noise - 2 * doubt > -np.inf:
        raise NotSemidefinite([k])
    # Large coefficients that cancel can hide a residual that is far from negligible.
    if noise > max(_TRIFLE, _FORGIVEN * epsilon) and noise > _WORST_CONDITION * (1 - share):
        raise IllConditioned
    if 1 - share <= _NEGLIGIBLE * noise:
        share = 1.0
    elif 1 - share <= _NEGLIGIBLE * noise + doubt:
        if doubt > _TRIFLE:
            raise IllConditioned
        share = 1.0
    left = 1 - share if total else 0.0
    fraction, exponent = np.frexp(total)
    sources = anova(share * fraction, left * fraction, fraction, k, cases - (means is not None))
    spread = np.sqrt(left / sources.residual_freedom)
    value, errors, t = estimates(standardized, spread * np.sqrt(inverse.diagonal()))
    constant = None
    if means is not None:
        means = means.astype(np.float64)
        centre = means[:k] / root
        leverage = 1 / cases + np.square(whitening @ centre).sum()
        constant = estimates(means[k:] - (standardized @ centre) * unit, np.sqrt([leverage]) * spread * unit)
    return Regression(
        Estimates(value * unit / root, errors * unit / root, t),
        constant,
        sources.scaled(exponent),
        spread * unit,
        share,
        1 - left * sources.total_freedom / sources.residual_freedom if total else 0.0,
        inverse,
        inverse / np.outer(root, root),
    )


def _check(squares: Array, products: Array, r: Array, least: float) -> None:
    spoilt = ~np.isfinite(squares)
    if not spoilt.any():
        spoilt[:-1] = ~np.isfinite(products) | ~np.isfinite(r).all(axis=0)
    if spoilt.any():
        raise NotFinite(np.flatnonzero(spoilt))
    if (flat := squares[:-1] <= 0).any():
        raise NotDefinite(np.flatnonzero(flat))
    if squares[-1] < 0 or (squares[-1] == 0 and products.any()):
        raise NotSemidefinite([len(products)])
    if (faint := (squares > 0) & (squares < least)).any():
        raise Underflowed(np.flatnonzero(faint))


def _ratio(top: Any, bottom: Any) -> Array:
    """Infinite for a perfect fit, but 0 where the top is 0 too."""
    return np.where((top == 0) & (bottom == 0), 0.0, np.divide(top, bottom))
