"""Reading the arguments of `nearest_corr` and `nearest_cov`: the matrix, its gaps, weights and marks."""

from __future__ import annotations

import math
import numbers
from typing import Any, NamedTuple

import numpy as np

from .._core.conditions import culprits
from .._core.nearest.matrices import symmetrised
from .._core.table import Array
from .columns import read_factors
from .inputs import check_length, computed, read_square
from .labels import Labels, are_same, axis_of
from .operands import is_vector


class Inputs(NamedTuple):
    """A matrix to repair, and what is asked for its elements."""

    name: str  # of the argument
    labels: Labels
    given: Array  # (m, m), with NaN at any gaps
    weights: Array | None  # (m), or symmetric (m, m) with a zero diagonal
    fixed: Array | None  # symmetric (m, m), and false on the diagonal

    def symmetric(self) -> Array:
        """The mean of the triangles, with a unit diagonal. It is NaN only where both are."""
        return symmetrised(np.where(np.isnan(self.given), self.given.T, self.given))

    def matters(self) -> Array:
        """(m, m): which elements off the diagonal are fixed, or have a positive weight."""
        weighed = _has_weight(self.weights, len(self.given)) & ~np.eye(len(self.given), dtype=bool)
        return weighed if self.fixed is None else weighed | self.fixed


def read_inputs(matrix: object, name: str, weights: object, fixed: object) -> Inputs:
    """Raises ValueError for an infinity, and for a NaN that is fixed or whose weight is not 0."""
    given, labels = read_square(matrix, name)
    inputs, gaps = Inputs(name, labels, given, None, None), np.isnan(given)
    refuse_elements(np.isinf(given), f"{name} holds NaN or infinity", labels, "An infinity is never accepted")
    factors = None if weights is None else _read_weights(weights, inputs)
    _refuse_gaps_with_weight(inputs, factors)
    if factors is not None and factors.ndim == 2:
        # An element that is given in one triangle only has the weight that it is given there.
        factors = symmetrised(np.where(gaps, factors.T, factors), 0)
    marks = None if fixed is None else _read_fixed(fixed, inputs)
    if marks is not None:
        advice = "An unknown element cannot be kept: leave it out of fixed"
        refuse_elements(marks & gaps & gaps.T, f"a fixed element of {name} is NaN", labels, advice)
    return inputs._replace(weights=factors, fixed=marks)


def check_settings(min_eigenvalue: object, tol: object, max_iter: object) -> None:
    if not (isinstance(min_eigenvalue, numbers.Real) and 0 <= float(min_eigenvalue) < 1):
        raise ValueError(f"min_eigenvalue must be at least 0 and below 1, not {min_eigenvalue!r}")
    if not (tol is None or (isinstance(tol, numbers.Real) and 0 < float(tol) < math.inf)):
        raise ValueError(f"tol must be a positive number, not {tol!r}")
    if not (isinstance(max_iter, numbers.Integral) and int(max_iter) > 0):
        raise ValueError(f"max_iter must be a positive integer, not {max_iter!r}")


def refuse_elements(bad: Array, fault: str, labels: Labels, advice: str = "") -> None:
    """Raise ValueError, naming the columns, if any element of `bad` (m, m) or (m) is true."""
    if bad.any():
        columns = culprits(bad) if bad.ndim == 2 else np.flatnonzero(bad)
        raise ValueError(f"{fault} in {labels.describe(columns)}{advice and '. '}{advice}")


def _refuse_gaps_with_weight(inputs: Inputs, weights: Array | None) -> None:
    name, order = inputs.name, len(inputs.given)
    weighed = _has_weight(weights, order)
    if weights is not None:
        # A weight on the diagonal means nothing if the variable has no other.
        np.fill_diagonal(weighed, weighed.diagonal() & (weighed.sum(axis=0) > 1))
    known = f"{name}.notna()" if inputs.labels.library == "pandas" else f"~np.isnan({name})"
    if weights is None:
        how = f"pass weights={known}"
    elif weights.ndim == 2:
        how = f"multiply the weights by {known}"
    else:
        how = f"pass weights=np.outer(w, w) * {known}, where w is your vector of weights"
    advice = f"To have a NaN filled in, give it a weight of 0: {how}"
    refuse_elements(np.isnan(inputs.given) & weighed, f"{name} holds NaN or infinity", inputs.labels, advice)


def _has_weight(weights: Array | None, order: int) -> Array:
    positive = np.ones(order, bool) if weights is None else weights > 0
    return positive if positive.ndim == 2 else np.outer(positive, positive)


def _read_weights(weights: object, inputs: Inputs) -> Array:
    """A vector (m,) or a matrix (m, m), as given. None is negative, except perhaps on the diagonal."""
    labels, order = inputs.labels, len(inputs.given)
    if not is_vector(weights, "weights"):
        matrix = _read_alike(weights, "weights", inputs)
        # What is worked out from a masked or nullable matrix, even by isnan, has the same gaps.
        matrix[np.isnan(matrix) & np.isnan(inputs.given)] = 0
        bad = ~(np.isfinite(matrix) & (matrix >= 0) | np.eye(order, dtype=bool))
        refuse_elements(bad, "a weight is negative, NaN or infinite", labels)
        return matrix
    weights = computed(weights)
    vector = np.array(read_factors(weights, "weights"), np.float64)
    check_length("weights", len(vector), order, of="columns")
    _check_names(axis_of(weights, 0).labels, "weights", inputs)
    bad = ~(np.isfinite(vector) & (vector >= 0))
    refuse_elements(bad, "a weight other than 0 is not positive and finite", labels)
    return vector


def _read_fixed(fixed: object, inputs: Inputs) -> Array:
    """A symmetric boolean matrix (m, m), false on the diagonal."""
    marks = _read_alike(fixed, "fixed", inputs)
    marks[np.isnan(marks) & np.isnan(inputs.given)] = 0
    bad = (marks != 0) & (marks != 1)
    refuse_elements(bad, "fixed holds something other than True and False", inputs.labels)
    np.fill_diagonal(marks, 0)
    return marks + marks.T > 0


def _read_alike(given: object, name: str, inputs: Inputs) -> Array:
    """A matrix with the shape and the names of the one to repair."""
    matrix, own = read_square(given, name)
    if len(matrix) != (order := len(inputs.given)):
        raise ValueError(
            f"{name} must be {order} by {order} like {inputs.name}, not {len(matrix)} by {len(matrix)}"
        )
    _check_names(own.original, name, inputs)
    return matrix


def _check_names(names: Any, name: str, inputs: Inputs) -> None:
    wanted = inputs.labels.original
    if names is not None and wanted is not None and not are_same(wanted, names):
        raise ValueError(
            f"{name} and {inputs.name} have different names: align them, or pass an array to go by position"
        )
