"""The `weights` and `fixed` of `nearest_corr`, checked against its matrix g."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core.conditions import culprits
from .._core.nearest.matrices import symmetrised
from .._core.table import Array
from .axes import axis_of
from .columns import factors_of, read_cells
from .inputs import computed, named_columns, read_square
from .labels import Labels


def read_weights(weights: Any, labels: Labels, order: int) -> Array:
    if not _is_vector(weights):
        matrix = _like_g(weights, "weights", labels, order)
        np.fill_diagonal(matrix, 0)
        refuse(~(np.isfinite(matrix) & (matrix >= 0)), "a weight is negative, NaN or infinite", labels)
        return symmetrised(matrix, 0)
    weights = computed(weights)
    vector = np.array(factors_of(weights, "weights"), np.float64)
    if len(vector) != order:
        raise ValueError(f"weights must have one value for each of the {order} columns, not {len(vector)}")
    _check_names(axis_of(weights, 0).labels, "weights", labels)
    refuse(np.diag(~(np.isfinite(vector) & (vector > 0))), "the weight is not positive and finite", labels)
    return vector


def read_fixed(fixed: Any, labels: Labels, order: int) -> Array:
    marks = _like_g(fixed, "fixed", labels, order)
    refuse((marks != 0) & (marks != 1), "fixed holds something other than True and False", labels)
    np.fill_diagonal(marks, 0)
    return marks + marks.T > 0


def _is_vector(given: Any) -> bool:
    if named_columns(given):
        return False
    return len(given.shape if hasattr(given, "shape") else read_cells(given, "weights").values.shape) == 1


def _like_g(given: Any, name: str, labels: Labels, order: int) -> Array:
    matrix, own = read_square(given, name)
    if len(matrix) != order:
        raise ValueError(f"{name} must be {order} by {order} like g, not {len(matrix)} by {len(matrix)}")
    _check_names(own.known, name, labels)
    return matrix


def _check_names(names: Any, name: str, labels: Labels) -> None:
    if names is not None and labels.known is not None and not labels.are(names):
        raise ValueError(f"{name} and g have different names: align them, or pass an array to go by position")


def refuse(bad: Array, fault: str, labels: Labels) -> None:
    if bad.any():
        raise ValueError(f"{fault} in {labels.phrase(culprits(bad))}")
