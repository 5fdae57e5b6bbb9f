"""`nearest_corr`."""

from __future__ import annotations

import math
import numbers
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core.nearest.matrices import exceeds, norm, rounding_slack, symmetrised
from .._core.nearest.outcomes import Infeasible
from .._core.nearest.repair import Request, nearest
from .._core.table import Array
from .._exceptions import ConvergenceWarning, IndefiniteWarning, InputMatrixWarning
from .inputs import read_square
from .labels import Labels
from .nearest_inputs import read_fixed, read_weights, refuse
from .undefined import warn_of

# More than rounding, even in single precision, puts into a correlation matrix.
_NOTICEABLE = 1e-6


@dataclass(frozen=True, eq=False)
class NearestCorrResult:
    """`distance` is the Frobenius norm of g less `matrix`, without weights."""

    matrix: Any
    distance: float
    iterations: int
    converged: bool


def nearest_corr(
    g: Any,
    *,
    min_eigenvalue: float = 0.0,
    weights: Any = None,
    fixed: Any = None,
    tol: float | None = None,
    max_iter: int = 200,
) -> NearestCorrResult:
    """The correlation matrix nearest to g in the Frobenius norm. A valid g comes back unchanged.

    With a positive `min_eigenvalue`, however small, the result has a Cholesky factor. `weights` multiplies
    the differences: a matrix element by element, a vector w by w[i] * w[j]. `fixed` is a boolean matrix that
    marks, in either triangle, the elements to keep. Stopping short issues a ConvergenceWarning.

    The diagonal of g is taken to be 1 and its triangles are averaged, with an InputMatrixWarning if that
    changes it.
    """
    _check_settings(min_eigenvalue, tol, max_iter)
    matrix, labels = read_square(g, "g")
    refuse(~np.isfinite(matrix), "g holds NaN or infinity", labels)
    with np.errstate(all="ignore"):
        request = Request(
            symmetrised(matrix),
            float(min_eigenvalue),
            None if weights is None else read_weights(weights, labels, len(matrix)),
            None if fixed is None else read_fixed(fixed, labels, len(matrix)),
            float(tol or 0),
            int(max_iter),
        )
        _warn_of_another_kind(matrix, labels)
        try:
            solution = nearest(request)
        except Infeasible:
            raise ValueError(
                f"the fixed elements fit no correlation matrix with min_eigenvalue={min_eigenvalue}"
            ) from None
        distance = norm(matrix - solution.matrix)
    if solution.shortfall:
        doubt = "may not be the nearest" if fixed is None else "may be neither the nearest nor valid"
        warnings.warn(ConvergenceWarning(f"{solution.shortfall} The result {doubt}."), stacklevel=2)
    elif fixed is not None and not exceeds(solution.matrix, -rounding_slack(len(matrix), request.dtype)):
        least = np.linalg.eigvalsh(solution.matrix)[0]
        message = (
            f"No positive definite matrix with the fixed elements was found: an eigenvalue is {least:.2g}."
        )
        warnings.warn(IndefiniteWarning(message), stacklevel=2)
    converged = solution.shortfall is None
    return NearestCorrResult(labels.matrix(solution.matrix), distance, solution.iterations, converged)


def _warn_of_another_kind(g: Array, labels: Labels) -> None:
    uneven = abs(g - g.T) > _NOTICEABLE * np.maximum(np.maximum(abs(g), abs(g.T)), 1)
    for marks, fault in [
        (
            abs(g.diagonal() - 1) > _NOTICEABLE,
            "the diagonal of g is not 1 in {}, but is taken to be. If g holds covariances, scale it to "
            "correlations first",
        ),
        (
            uneven.any(axis=0),
            "g is not symmetric in {}, so its triangles are averaged. If only one is filled in, mirror it "
            "first",
        ),
    ]:
        warn_of(InputMatrixWarning, fault, np.flatnonzero(marks), labels, stacklevel=3)


def _check_settings(min_eigenvalue: object, tol: object, max_iter: object) -> None:
    if not (isinstance(min_eigenvalue, numbers.Real) and 0 <= float(min_eigenvalue) < 1):
        raise ValueError(f"min_eigenvalue must be at least 0 and below 1, not {min_eigenvalue!r}")
    if not (tol is None or (isinstance(tol, numbers.Real) and 0 < float(tol) < math.inf)):
        raise ValueError(f"tol must be a positive number, not {tol!r}")
    if not (isinstance(max_iter, numbers.Integral) and int(max_iter) > 0):
        raise ValueError(f"max_iter must be a positive integer, not {max_iter!r}")
