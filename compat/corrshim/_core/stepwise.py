"""Stepwise regression from a covariance matrix (Efroymson, 1960).

The usual method updates one matrix by a sweep at each step, and so keeps the rounding errors of every model
that it has passed through. Here each model is fitted afresh, so its results do not depend on the path to it.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .cholesky import check_finite, factor_in_order, forgiven, invert_upper, is_semidefinite
from .conditions import IllConditioned, NotSemidefinite, Underflowed
from .distributions import t_significance
from .packed import mirror_upper
from .regression import Anova, Estimates, anova, estimates
from .summation import sum_error
from .table import Array

_NEGLIGIBLE = 2  # roundings of the input, within which a residual variance counts as 0
_TIED = 2.0**-48  # relative to the better of two variables


class Rules(NamedTuple):
    """Which steps may be taken. A limit of None forbids that direction."""

    levels: Array  # (m): lower levels enter first and leave last; 0 or less never enters
    forced: int  # the highest level that never leaves
    enter_below: float | None  # a p-value
    leave_above: float | None


class Problem:
    """The symmetric covariances or sums of products c (m, m) of a `response` and its possible predictors.

    c has `freedom` degrees of freedom, and was rounded to `precision`. A variable is dependent on others if
    they leave at most the share `tolerance` of its variance, or no more than rounding could account for.

    Raises NotFinite, Underflowed or NotSemidefinite.
    """

    def __init__(self, c: Array, response: int, freedom: int, tolerance: float, precision: np.dtype) -> None:
        check_finite(c)
        limits, variances = np.finfo(precision), c.diagonal()
        if (negative := variances < 0).any():
            raise NotSemidefinite(np.flatnonzero(negative))
        if (subnormal := (variances > 0) & (variances < limits.tiny)).any():
            raise Underflowed(np.flatnonzero(subnormal))
        self.response, self.freedom, self.tolerance = response, freedom, tolerance
        self.total, self.epsilon = variances[response], float(limits.eps)
        self.unit = np.sqrt(np.where(variances > 0, variances, 1.0))
        self.r = c / self.unit / self.unit[:, None]
        np.fill_diagonal(self.r, variances > 0)
        # The error of a residual variance is up to this times 1 + |b|², for standardized coefficients b.
        self.rounding = _NEGLIGIBLE * self.epsilon + sum_error(len(c))
        self.forgiven = forgiven(self.epsilon, len(c))
        if not is_semidefinite(self.r, self.forgiven + tolerance * (np.arange(len(c)) != response)):
            raise NotSemidefinite

    def independent(self, variables: Array) -> Array:
        """The variables, less each that depends on earlier ones."""
        while True:
            factor = factor_in_order(self.r[np.ix_(variables, variables)], self.tolerance, self.epsilon)
            kept = np.flatnonzero(factor.independent)
            # A column of the inverse has the squared length (1 + |b|²) / residual variance.
            inverse = invert_upper(factor.upper[np.ix_(kept, kept)])
            sound = self.rounding * np.square(inverse).sum(axis=0) < 1
            if sound.all():
                return variables[kept]
            variables = np.delete(variables, kept[sound.argmin()])


class Model:
    """The fit of the response on the variables that the mask `inside` (m) marks, and of each one step away.

    For each variable there is a coefficient: the one it has, or else would have if it alone were added. The
    attributes are in units of the variables' standard deviations. Raises NotSemidefinite or IllConditioned.
    """

    def __init__(self, problem: Problem, inside: Array) -> None:
        self.problem, self.inside = problem, inside
        self.size = int(inside.sum())
        self.freedom = problem.freedom - self.size  # of the residual
        r, y = problem.r, problem.response
        rows = r[inside]
        try:
            upper = np.linalg.cholesky(rows[:, inside]).T
        except np.linalg.LinAlgError:
            raise IllConditioned(np.flatnonzero(inside)) from None
        self._root = invert_upper(upper)  # times its transpose, the inverse of the model's correlations

        # Every variable outside the model, the response among them, is regressed on those inside.
        outside, cross = ~inside, rows[:, ~inside]
        self._projections = self._root.T @ cross
        self._projections += self._root.T @ (cross - upper.T @ self._projections)
        self._slopes = self._root @ self._projections
        self._y = int(outside[:y].sum())
        explained = np.square(self._projections).sum(axis=0)
        left = r.diagonal()[outside] - explained
        shared = r[y, outside] - self._projections[:, self._y] @ self._projections
        self._left = self._beyond_rounding(left, self._slopes)
        self.explained, self.residual = explained[self._y], self._left[self._y]

        self.may_enter = np.zeros(len(r), bool)
        self.may_enter[outside] = self._left > problem.tolerance
        self.may_enter[y] = False
        self._value, self.inflation = np.empty((2, len(r)))
        self._value[inside] = slopes = self._slopes[:, self._y]
        self._value[outside] = added = np.where(self.may_enter[outside], shared / left, np.nan)
        self.inflation[inside] = np.square(self._root).sum(axis=1)
        self.inflation[outside] = r.diagonal()[outside] / self._left

        # The residual variance of the response in the model that each coefficient belongs to.
        self._residuals = np.full(len(r), self.residual)
        after = left[self._y] - added * shared
        slopes_after = np.vstack([slopes[:, None] - self._slopes * added, added])
        if self._is_negative(left[self._y], slopes) or self._is_negative(after, slopes_after):
            raise NotSemidefinite([y])
        if self.residual:
            self._residuals[outside] = self._beyond_rounding(after, slopes_after)
        else:
            self._value[self.may_enter] = 0.0
            self._value[inside] = np.where(self._needed(left[self._y], slopes), slopes, 0.0)
        # By how much each variable lowers the residual variance. Unlike p-values, these do not underflow.
        self.gain = np.square(self._value) / self.inflation

    def coefficients(self) -> tuple[Estimates, Array]:
        """The estimates (m) in the data's own units, and their p-values. What is undefined is NaN."""
        value, error, t = self._standardized()
        p = np.where(self.inside, _p_value(t, self.freedom), _p_value(t, self.freedom - 1))
        unit = self.problem.unit
        of_response = unit[self.problem.response]
        return Estimates(value * of_response / unit, error * of_response / unit, t), p

    def p_value(self, variable: int) -> float:
        freedom = self.freedom if self.inside[variable] else self.freedom - 1
        return float(_p_value(self._standardized().t[variable], freedom))

    def anova(self) -> Anova:
        """The analysis of variance, for a total sum of squares of 1; or of 0, if the response is constant."""
        total = np.float64(self.problem.total > 0)
        explained = self.explained if self.residual else total
        return anova(explained, self.residual, total, self.size, self.problem.freedom)

    def swept(self) -> Array:
        """The matrix (m, m) swept on the model's variables, in the data's own units and symmetric.

        Their block is the inverse of what it was, that of the others has residual covariances, and between
        the two are the coefficients of the others' regressions on them.
        """
        inside, outside, unit = self.inside, ~self.inside, self.problem.unit
        residuals = self.problem.r[np.ix_(outside, outside)] - self._projections.T @ self._projections
        residuals[self._left == 0] = residuals[:, self._left == 0] = 0.0
        np.fill_diagonal(residuals, self._left)
        scale = np.where(inside, 1 / unit, unit)
        return mirror_upper(
            _joined(inside, self._root @ self._root.T, self._slopes, residuals) * scale * scale[:, None]
        )

    def _standardized(self) -> Estimates:
        freedom = np.where(self.inside, self.freedom, self.freedom - 1 or np.nan)
        error = np.sqrt(self._residuals * self.inflation / freedom)
        return estimates(self._value, np.where(np.isnan(self._value), np.nan, error))

    def _beyond_rounding(self, variances: Array, slopes: Array) -> Array:
        """Residual variances, with 0 for those within rounding of it. `slopes` has a column for each."""
        return np.where(variances <= self.problem.rounding * _magnification(slopes), 0.0, variances)

    def _is_negative(self, variances: Array, slopes: Array) -> bool:
        return bool((variances < -self.problem.forgiven * _magnification(slopes)).any())

    def _needed(self, residual: float, slopes: Array) -> Array:
        """Which variables a perfect fit cannot do without. The others' coefficients are rounding error."""
        inverse = self._root @ self._root.T
        change = slopes / inverse.diagonal()
        return self._beyond_rounding(residual + change * slopes, slopes[:, None] - inverse * change) > 0


def steps(model: Model, rules: Rules) -> Iterator[tuple[int, Model]]:
    """Each variable that leaves or enters in turn, with the model that results. A removal is tried first.

    Unless the limit to enter is above that to leave, only rounding could lead back to an earlier model. No
    such step is taken, so there is always an end.
    """
    seen = {model.inside.tobytes()}
    while True:
        for variable in _possible_steps(model, rules):
            inside = model.inside.copy()
            inside[variable] ^= True
            if inside.tobytes() not in seen:
                break
        else:
            return
        seen.add(inside.tobytes())
        model = Model(model.problem, inside)
        yield variable, model


def unswept(swept: Array, inside: Array) -> Array:
    """The matrix (m, m) from which `Model.swept` made this one, or NaN if there is none."""
    outside = ~inside
    try:
        block = np.linalg.inv(swept[np.ix_(inside, inside)])
    except np.linalg.LinAlgError:
        return np.full(swept.shape, np.nan)
    slopes = swept[np.ix_(inside, outside)]
    cross = block @ slopes
    return mirror_upper(_joined(inside, block, cross, swept[np.ix_(outside, outside)] + slopes.T @ cross))


def _possible_steps(model: Model, rules: Rules) -> Iterator[int]:
    """The worst variable if it may leave, and then the best if it may enter."""
    levels = rules.levels
    free = model.inside & (levels > rules.forced)
    if rules.leave_above is not None and free.any():
        worst = _first_greatest(-model.gain, free & (levels == levels[free].max()))
        if model.p_value(worst) > rules.leave_above:
            yield worst
    waiting = model.may_enter & (levels > 0)
    if rules.enter_below is not None and waiting.any():
        best = _first_greatest(model.gain, waiting & (levels == levels[waiting].min()))
        if model.p_value(best) < rules.enter_below:
            yield best


def _first_greatest(values: Array, among: Array) -> int:
    greatest = values[among].max()
    return int((among & (values >= greatest - _TIED * abs(greatest))).argmax())


def _p_value(t: Array, freedom: int) -> Array:
    return np.asarray(t_significance(t, freedom)) if freedom > 0 else np.full(np.shape(t), np.nan)


def _magnification(slopes: Array) -> Array:
    return 1 + np.square(slopes).sum(axis=0)


def _joined(inside: Array, block: Array, cross: Array, rest: Array) -> Array:
    """The symmetric matrix with these blocks for the variables inside, for both kinds, and for the others."""
    place = np.argsort(np.argsort(~inside, kind="stable"))
    return np.block([[block, cross], [cross.T, rest]])[np.ix_(place, place)]
