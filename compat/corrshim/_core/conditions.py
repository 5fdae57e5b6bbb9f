"""All that the numerics raise or return about the data. A dialect maps each to an error number or a warning.

The reference pages describe an error by the first line of its class's docstring, or else by its sentence.
"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from .table import Array

_MOST_NAMED = 10


class Condition(Exception):
    """Something about the data. `columns` counts from 0; the message counts from 1.

    A subclass gives its message as `_sentence`, where {} becomes " for variables 1 and 3" or nothing.
    """

    _sentence = "The data are unusable{}."

    def __init__(self, columns: Iterable[int] = ()) -> None:
        self.columns = tuple(int(column) for column in columns)
        super().__init__(self.columns)

    def __str__(self) -> str:
        return self._sentence.format(f" for {_named(self.columns)}" if self.columns else "")


# Moments of a table


class ConstantColumn(Condition):
    _sentence = "The variance is zero{}."


class TooFewValues(Condition):
    _sentence = "There are fewer than two valid observations{}."


class SparsePair(Condition):
    _sentence = "A pair of variables has fewer than two observations in common{}."


class ZeroWeight(Condition):
    _sentence = "The sum of the weights is zero{}."


class _BadRowFactor(Condition):
    _factor: str

    def __init__(self, row: int, value: float) -> None:
        super().__init__()
        self.row, self.value = int(row), float(value)
        self.args = (self.row, self.value)

    def __str__(self) -> str:
        return (
            f"The {self._factor} of row {self.row + 1} is {self.value:g}; it must be finite and not negative."
        )


class NegativeWeight(_BadRowFactor):
    """A weight is negative, infinite, or NaN where gaps are not expected."""

    _factor = "weight"


class NegativeFrequency(_BadRowFactor):
    """A frequency is negative, infinite, or NaN where gaps are not expected."""

    _factor = "frequency"


# Removing rows from running sums


class TooManyRemoved(Condition):
    """More observations have been removed than were entered."""

    _sentence = "More observations have been removed than were entered{}."


class TooManyRemovedFromPair(Condition):
    """More observations of a variable, or of a pair, have been removed than were entered."""

    _sentence = "More values, or pairs of values, have been removed than were entered{}."


class NotEntered(Condition):
    """More was removed from a group than had been entered."""

    def __init__(self, group: int) -> None:
        super().__init__()
        self.group = int(group)
        self.args = (self.group,)

    def __str__(self) -> str:
        return f"The rows to be removed from group {self.group + 1} were not all entered."


class NoDigitsLeft(Condition):
    """Removal has left only rounding error in a variance or a weight, or has made one negative."""

    _sentence = (
        "Removal has left no correct digits{}: the rows removed dwarf those that remain, or were never "
        "entered. Start again from the rows that remain."
    )


class DoubtfulVariance(Condition):
    """After removal a variance is zero to within its error, and is returned as 0, or it has lost digits."""

    _sentence = (
        "After removal the variance is zero or inexact{}: either what remains is constant, or removal has "
        "destroyed digits. To be sure, start again from the rows that remain."
    )


# Partial correlation and regression, which start from a matrix


class NotFinite(Condition):
    _sentence = "The matrix holds an infinity or NaN{}."


class NotSemidefinite(Condition):
    _sentence = "The matrix is not positive semidefinite, so no data have these covariances{}."


class NotDefinite(Condition):
    _sentence = "The matrix of the independent variables is not positive definite{}."


class IllConditioned(Condition):
    _sentence = "The independent variables are too nearly collinear for accurate results{}."


class Underflowed(Condition):
    _sentence = "The sum of squares is subnormal, and has lost its digits{}."


# Regression from the data


class NoRows(Condition):
    _sentence = "No observation is left to fit{}."


class DataNotFinite(Condition):
    _sentence = "An observation that is to be used holds a value that is not finite{}."


class Collinear(Condition):
    _sentence = (
        "The design is collinear to within rounding{}. A larger tolerance gives the fit of least norm."
    )


class TooLarge(Condition):
    _sentence = "A result is too large to store{}."


# Robust covariance


class NoSpread(Condition):
    _sentence = "More than half of the values are equal{}."


class Collapsed(Condition):
    _sentence = "The matrix is becoming singular: too many observations lie on one line or plane{}."


class OutOfRange(Condition):
    _sentence = "A distance or a covariance is beyond the range of the arithmetic{}."


class NoRobustWeight(Condition):
    _sentence = "The weight function gives u = 0, or w = 0, for every observation{}."


class Unsettled(Condition):
    _sentence = "The iteration has not converged{}."


class BadRobustWeight(Exception):
    """The weight function has given a negative u or w, or a value that is infinite or NaN."""

    def __str__(self) -> str:
        name, value, t = self.args
        return f"The weight function gives {value:g} for {name} at t = {t:g}."


# Principal components and canonical analysis


class RankZero(Condition):
    _sentence = "The rank is 0{}: no variable of the set varies, or the tolerance leaves none."


class PerfectCorrelation(Condition):
    _sentence = "A canonical correlation is 1, to within rounding{}."


# The nearest correlation matrix. These name no columns.


class Shortfall(Exception):
    """There is a result, but it is not known to be the nearest."""


class NotConverged(Shortfall):
    """The iteration did not converge within its limit. The last iterate is returned."""


class PrecisionLimit(Shortfall):
    """Rounding prevents convergence. The best matrix found is returned."""


class Infeasible(Exception):
    """No correlation matrix has both the fixed elements and the least eigenvalue."""

    def __str__(self) -> str:
        return "The fixed elements fit no correlation matrix with the least eigenvalue that was asked for."


class TargetNotDefinite(Exception):
    """The matrix to shrink towards is not positive definite."""


class NoEigenvalues(ArithmeticError):
    """The eigenvalue solver failed."""


# Roots of the caller's function


class NoSignChange(Exception):
    """The function has the same sign at both ends, so no root is bracketed."""

    def __str__(self) -> str:
        a, at_a, b, at_b = self.args
        return f"No root is bracketed: the function is {at_a:g} at {a:g}, and {at_b:g} at {b:g}."


class UndefinedFunction(Exception):
    """The function has returned NaN."""

    def __str__(self) -> str:
        return f"The function is NaN at {self.args[0]:g}."


# Distributions


class NotComputable(ArithmeticError):
    """The result cannot be computed, as for a degree of freedom below 1e-40."""

    def __str__(self) -> str:
        return "The distribution cannot be computed for these arguments."


def culprits(bad: Array) -> Array:
    """The numbers of the columns to name, given a mask (m, m) of bad cells.

    A bad diagonal element spoils its whole row and column, so if there are any, only those are named.
    """
    return np.flatnonzero(bad.diagonal() if bad.diagonal().any() else bad.any(axis=0))


def _named(columns: tuple[int, ...]) -> str:
    names = [str(column + 1) for column in columns[:_MOST_NAMED]]
    if len(columns) == 1:
        return f"variable {names[0]}"
    last = f"{len(columns) - _MOST_NAMED} more" if len(columns) > _MOST_NAMED else names.pop()
    return f"variables {', '.join(names)} and {last}"
