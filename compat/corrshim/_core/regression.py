"""Multiple linear regression from sums of products and correlations, and the tables that describe a fit."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .conditions import IllConditioned, NotDefinite, NotFinite, NotSemidefinite, Underflowed
from .packed import mirror_upper
from .summation import FORGIVEN, sum_error
from .table import Array

# Past this product of condition number and epsilon, rounding in the input decides the first digit.
_WORST_CONDITION = 1 / 16
# A residual sum in units of its own rounding: too small to tell from 0.
_NEGLIGIBLE = 2
# A fit may be called perfect although R squared has an error this large.
_HARMLESS_ERROR = 2.0**-26


class Estimates(NamedTuple):
    """Coefficients, their standard errors and their t values."""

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
        """With every sum of squares and mean square multiplied by 2**exponent."""
        sums = "explained", "explained_mean", "residual", "residual_mean", "total"
        return self._replace(**{name: np.ldexp(getattr(self, name), exponent) for name in sums})


class Regression(NamedTuple):
    """The results of `regress`, for k independent variables."""

    coefficients: Estimates  # (k)
    constant: Estimates | None
    anova: Anova
    error: float  # the standard error of the estimate
    determination: float  # R squared
    corrected: float  # R squared, adjusted for the degrees of freedom
    inverse: Array  # (k, k): of the correlations
    scaled_inverse: Array  # (k, k): of the sums of products


def regress(cases: int, sums: Array, r: Array, means: Array | None) -> Regression:
    """Fit the last of k + 1 variables on the others, by Cholesky's solution of the normal equations.

    `sums` (k + 1, k + 1) has the sums of products over so many `cases`, and `r` the correlations. With
    `means` (k + 1), those are about the means and the fit has a constant. Only the diagonal and last column
    of `sums` count, and the upper triangle of r[:k, :k]. The type of `sums` says how finely all were rounded.

    Raises NotFinite, NotDefinite, NotSemidefinite, Underflowed or IllConditioned.
    """
    precision = np.finfo(sums.dtype)
    epsilon, k = float(precision.eps), len(sums) - 1
    squares, products = sums.diagonal().astype(np.float64), sums[:k, k].astype(np.float64)
    r = mirror_upper(r[:k, :k].astype(np.float64))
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
    sum_rounding = sum_error(k + 1)
    if (inverse.diagonal() <= sum_rounding * np.square(inverse).sum(axis=0)).any():
        raise IllConditioned
    standardized = np.linalg.solve(factor.T, projection)

    r_squared = _determination(float(projection @ projection), standardized, epsilon, sum_rounding)
    unexplained = 1 - r_squared if total else 0.0
    fraction, exponent = np.frexp(total)
    table = anova(r_squared * fraction, unexplained * fraction, fraction, k, cases - (means is not None))
    spread = np.sqrt(unexplained / table.residual_freedom)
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
        table.scaled(exponent),
        spread * unit,
        r_squared,
        1 - unexplained * table.total_freedom / table.residual_freedom if total else 0.0,
        inverse,
        inverse / np.outer(root, root),
    )


def estimates(value: Array, error: Array) -> Estimates:
    """Coefficients and standard errors of one shape, with the t values that follow."""
    return Estimates(value, error, _ratio(value, error))


def anova(explained: float, residual: float, total: float, terms: int, freedom: int) -> Anova:
    """The table for three sums of squares, the number of independent variables and the total's freedom."""
    explained_mean, residual_mean = explained / terms, residual / (freedom - terms)
    f = float(_ratio(explained_mean, residual_mean))
    return Anova(
        explained, terms, explained_mean, f, residual, freedom - terms, residual_mean, total, freedom
    )


def _determination(r_squared: float, standardized: Array, epsilon: float, sum_rounding: float) -> float:
    """R squared, made exactly 1 if only rounding keeps it from that, given the standardized coefficients."""
    unexplained, magnification = 1 - r_squared, 1 + standardized @ standardized
    from_storing, from_summing = epsilon * magnification, sum_rounding * magnification
    if not unexplained >= -FORGIVEN * from_storing - 2 * from_summing > -np.inf:
        raise NotSemidefinite([len(standardized)])
    # Large coefficients that cancel can hide a residual that is far from negligible.
    if (
        from_storing > max(_HARMLESS_ERROR, FORGIVEN * epsilon)
        and from_storing > _WORST_CONDITION * unexplained
    ):
        raise IllConditioned
    if unexplained <= _NEGLIGIBLE * from_storing:
        return 1.0
    if unexplained <= _NEGLIGIBLE * from_storing + from_summing:
        if from_summing > _HARMLESS_ERROR:
            raise IllConditioned
        return 1.0
    return r_squared


def _check(squares: Array, products: Array, r: Array, least: float) -> None:
    not_finite = ~np.isfinite(squares)
    if not not_finite.any():
        not_finite[:-1] = ~np.isfinite(products) | ~np.isfinite(r).all(axis=0)
    if not_finite.any():
        raise NotFinite(np.flatnonzero(not_finite))
    if (constant := squares[:-1] <= 0).any():
        raise NotDefinite(np.flatnonzero(constant))
    if squares[-1] < 0 or (squares[-1] == 0 and products.any()):
        raise NotSemidefinite([len(products)])
    if (subnormal := (squares > 0) & (squares < least)).any():
        raise Underflowed(np.flatnonzero(subnormal))


def _ratio(top: Any, bottom: Any) -> Array:
    """top / bottom, which is infinite for a perfect fit; but 0 for 0 / 0."""
    return np.where((top == 0) & (bottom == 0), 0.0, np.divide(top, bottom))
