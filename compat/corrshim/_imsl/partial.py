"""What IMSL's C and Fortran routines for partial covariances share. Variables count from 0."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._core.conditions import Condition, culprits
from .._core.partial import NotFinite, NotSemidefinite, partial
from .._core.student import p_value
from .._core.table import Array


class InvalidMatrix(Condition):
    """The input is not finite, is not symmetric, or has a negative variance or a correlation beyond 1."""

    def __init__(self, fault: str, columns: Array) -> None:
        super().__init__(np.sort(columns))
        self._sentence = f"The input is no covariance or correlation matrix: {fault}{{}}."


class InvalidPartial(Condition):
    """The input is not positive semidefinite: a partial variance is negative or a correlation beyond 1."""

    _sentence = (
        "The input is not positive semidefinite: "
        "a partial variance is negative or a partial correlation is beyond 1{}."
    )


class NoTests(Condition):
    """Too few degrees of freedom are left for a test, so the p-values are NaN."""

    def __init__(self, freedom: int) -> None:
        super().__init__()
        self.args = (freedom,)

    def __str__(self) -> str:
        return f"The degrees of freedom left are {self.args[0]} and a test needs 2, so the p-values are NaN."


class NoVarianceLeft(Condition):
    """A dependent variable's partial variance is zero, so its correlations and p-values are NaN."""

    _sentence = "The partial variance is zero{}, so the partial correlations and their p-values are NaN."


class Partials(NamedTuple):
    matrix: Array
    freedom: int | None
    p_values: Array | None
    warning: NoTests | NoVarianceLeft | None


def partials(
    c: Array, dependent: Array, independent: Array, correlations: bool, freedom: int | None
) -> Partials:
    """New arrays, in the order of `dependent`. With no `freedom` there is no test.

    The type of `c` says how finely it was rounded. Raises InvalidMatrix or InvalidPartial.
    """
    chosen = np.concatenate([np.asarray(independent, np.intp), np.asarray(dependent, np.intp)])
    epsilon, fixed = float(np.finfo(c.dtype).eps), len(independent)
    a = _checked(c[np.ix_(chosen, chosen)].astype(np.float64), chosen, epsilon)
    try:
        result = partial(a, np.arange(fixed, len(a)), np.arange(fixed), epsilon, len(c))
    except (NotFinite, NotSemidefinite) as fault:
        raise InvalidPartial(np.sort(chosen[list(fault.columns)])) from None

    r = result.correlation
    explained = np.isnan(r.diagonal())
    r[explained] = r[:, explained] = np.nan
    warning: NoTests | NoVarianceLeft | None = None
    if explained.any() and (correlations or freedom is not None):
        warning = NoVarianceLeft(np.sort(chosen[fixed:][explained]))
    p = None
    if freedom is not None:
        freedom -= result.rank
        upper = np.triu_indices(len(r))
        p = np.empty_like(r)
        p[upper] = p.T[upper] = p_value(r[upper], freedom - 1)
        if freedom <= 1:
            warning = NoTests(freedom)
    return Partials(r if correlations else result.covariance, freedom, p, warning)


def _checked(a: Array, chosen: Array, epsilon: float) -> Array:
    """The matrix made exactly symmetric, if only rounding kept it from being so."""

    def refuse(fault: str, cells: Array) -> None:
        if cells.any():
            raise InvalidMatrix(fault, chosen[culprits(cells | cells.T)])

    refuse("it holds an infinity or NaN", ~np.isfinite(a))
    refuse("the variance is negative", np.diag(a.diagonal() < 0))
    root = np.sqrt(a.diagonal())
    bound, slack = np.outer(root, root), np.sqrt(epsilon)
    refuse("its two triangles differ", abs(a - a.T) > slack * bound)
    refuse("a correlation is beyond 1", abs(a) - bound > slack * bound)
    lower = np.tril(a + (a.T - a) / 2)
    return lower + np.tril(lower, -1).T
