"""`nearest_corr`: repairing a matrix that is not a valid correlation matrix."""

from __future__ import annotations

import math
import numbers
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, overload

import numpy as np

from .._core.conditions import Infeasible, culprits
from .._core.nearest.matrices import eigenvalues_exceed, norm, rounding_slack, symmetrised
from .._core.nearest.solve import Request, nearest
from .._core.table import Array
from .._exceptions import ConvergenceWarning, IndefiniteWarning, InputMatrixWarning
from .columns import read_cells, read_factors
from .inputs import check_length, computed, named_columns, read_square
from .labels import Labels, are_same, axis_of
from .types import Floats, Matrix, PandasFrame, PolarsFrame
from .undefined import warn_of_columns

if TYPE_CHECKING:
    import pandas
    import polars

# More than rounding, even in single precision, puts into a correlation matrix.
_NOTICEABLE = 1e-6


@dataclass(frozen=True, eq=False)
class NearestCorrResult(Generic[Matrix]):
    """What `nearest_corr` returns.

    Attributes
    ----------
    matrix : ndarray or DataFrame of float64, shape (m, m)
        The correlation matrix. A pandas or polars DataFrame if g was one, with the same names.
    distance : float
        The Frobenius norm of g, as given, less `matrix`. Weights do not enter it.
    iterations : int
        How many were taken.
    converged : bool
        False if the iteration stopped short, so that `matrix` may not be the nearest.

    Examples
    --------
    >>> import corrshim
    >>> result = corrshim.nearest_corr([[1, 1.5], [1.5, 1]])
    >>> result.matrix.round(4)
    array([[1., 1.],
           [1., 1.]])
    >>> round(result.distance, 4), result.converged  # the root of 0.5**2 + 0.5**2
    (0.7071, True)
    """

    matrix: Matrix
    distance: float
    iterations: int
    converged: bool


@overload
def nearest_corr(
    g: PandasFrame,
    *,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[pandas.DataFrame]: ...
@overload
def nearest_corr(
    g: PolarsFrame,
    *,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[polars.DataFrame]: ...
@overload
def nearest_corr(
    g: object,
    *,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[Floats]: ...
def nearest_corr(
    g: object,
    *,
    min_eigenvalue: float = 0.0,
    weights: object = None,
    fixed: object = None,
    tol: float | None = None,
    max_iter: int = 200,
) -> NearestCorrResult:
    """Find the correlation matrix that is nearest to g in the Frobenius norm.

    Parameters
    ----------
    g : array-like or DataFrame, shape (m, m)
        Its diagonal is taken to be 1, and its triangles are averaged. A valid g comes back unchanged.
    min_eigenvalue : float, default 0
        The least eigenvalue that the result may have: at least 0, and below 1. At 0 a repaired matrix is
        singular. With any positive value, however small, it has a Cholesky factor.
    weights : array-like, shape (m,) or (m, m), optional
        Multiply the differences from g before they are squared. A positive vector w weighs element (i, j)
        by w[i] * w[j]. A matrix weighs each element, and one of weight 0 may take any value.
    fixed : array-like of bool, shape (m, m), optional
        An element that is marked in either triangle is kept exactly.
    tol : float, optional
        The bound on the iteration's residual. The default is 1.05e-8 * m, or 1.05e-8 with `fixed`.
    max_iter : int, default 200
        The most iterations to take.

    Returns
    -------
    NearestCorrResult
        With `matrix` (m, m), `distance`, `iterations` and `converged`. The matrix is exactly symmetric,
        with a diagonal of exactly 1. It is a pandas or polars DataFrame if g is one.

    Warns
    -----
    InputMatrixWarning
        The diagonal of g differs from 1, or its triangles from each other, by more than 1e-6.
    ConvergenceWarning
        The iteration stopped short.
    IndefiniteWarning
        The fixed elements leave the result with a slightly negative eigenvalue.

    Raises
    ------
    TypeError
        g, `weights` or `fixed` does not hold real numbers or booleans.
    ValueError
        g is not square or not finite; another argument is out of range, or has the wrong shape or other
        names than g; or the fixed elements fit no correlation matrix.

    Notes
    -----
    The problem is that of Higham (2002). The plain one is solved by Newton's method on its dual (Qi and
    Sun, 2006; Borsdorf and Higham, 2010), and one with element weights or fixed elements by an augmented
    Lagrangian. docs/nearest.md has the guarantees and the limits.

    Examples
    --------
    Higham's (2002) example:

    >>> import corrshim
    >>> result = corrshim.nearest_corr([[1, 1, 0], [1, 1, 1], [0, 1, 1]])
    >>> result.matrix.round(4)
    array([[1.    , 0.7607, 0.1573],
           [0.7607, 1.    , 0.7607],
           [0.1573, 0.7607, 1.    ]])
    >>> round(result.distance, 4)
    0.5278

    If the first two variables must keep their 0.28, the third can reach the root of (1 + 0.28) / 2 with both.

    >>> g = [[1, 0.28, 1], [0.28, 1, 1], [1, 1, 1]]
    >>> keep = [[False, True, False], [False, False, False], [False, False, False]]
    >>> corrshim.nearest_corr(g, fixed=keep).matrix.round(4)
    array([[1.  , 0.28, 0.8 ],
           [0.28, 1.  , 0.8 ],
           [0.8 , 0.8 , 1.  ]])
    """
    _check_settings(min_eigenvalue, tol, max_iter)
    matrix, labels = read_square(g, "g")
    _refuse_elements(~np.isfinite(matrix), "g holds NaN or infinity", labels)
    with np.errstate(all="ignore"):
        request = Request(
            symmetrised(matrix),
            float(min_eigenvalue),
            None if weights is None else _read_weights(weights, labels, len(matrix)),
            None if fixed is None else _read_fixed(fixed, labels, len(matrix)),
            float(tol or 0),
            int(max_iter),
        )
        _warn_if_not_correlations(matrix, labels)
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
    elif fixed is not None and not eigenvalues_exceed(
        solution.matrix, -rounding_slack(len(matrix), request.dtype)
    ):
        least = np.linalg.eigvalsh(solution.matrix)[0]
        message = (
            f"No positive definite matrix with the fixed elements was found: an eigenvalue is {least:.2g}."
        )
        warnings.warn(IndefiniteWarning(message), stacklevel=2)
    converged = solution.shortfall is None
    return NearestCorrResult(labels.wrap_matrix(solution.matrix), distance, solution.iterations, converged)


def _warn_if_not_correlations(g: Array, labels: Labels) -> None:
    """g may be a covariance matrix, or half of a matrix that was typed in."""
    warn_of_columns(
        InputMatrixWarning,
        "the diagonal of g is not 1 in {}, but is taken to be. If g holds covariances, scale it to "
        "correlations first",
        np.flatnonzero(abs(g.diagonal() - 1) > _NOTICEABLE),
        labels,
        stacklevel=3,
    )
    uneven = abs(g - g.T) > _NOTICEABLE * np.maximum(np.maximum(abs(g), abs(g.T)), 1)
    warn_of_columns(
        InputMatrixWarning,
        "g is not symmetric in {}, so its triangles are averaged. If only one is filled in, mirror it first",
        np.flatnonzero(uneven.any(axis=0)),
        labels,
        stacklevel=3,
    )


def _check_settings(min_eigenvalue: object, tol: object, max_iter: object) -> None:
    if not (isinstance(min_eigenvalue, numbers.Real) and 0 <= float(min_eigenvalue) < 1):
        raise ValueError(f"min_eigenvalue must be at least 0 and below 1, not {min_eigenvalue!r}")
    if not (tol is None or (isinstance(tol, numbers.Real) and 0 < float(tol) < math.inf)):
        raise ValueError(f"tol must be a positive number, not {tol!r}")
    if not (isinstance(max_iter, numbers.Integral) and int(max_iter) > 0):
        raise ValueError(f"max_iter must be a positive integer, not {max_iter!r}")


def _read_weights(weights: object, labels: Labels, order: int) -> Array:
    """A positive vector (m,), or a symmetric matrix (m, m) with a zero diagonal."""
    if not _is_vector(weights):
        matrix = _read_like_g(weights, "weights", labels, order)
        np.fill_diagonal(matrix, 0)
        _refuse_elements(
            ~(np.isfinite(matrix) & (matrix >= 0)), "a weight is negative, NaN or infinite", labels
        )
        return symmetrised(matrix, 0)
    weights = computed(weights)
    vector = np.array(read_factors(weights, "weights"), np.float64)
    check_length("weights", len(vector), order, of="columns")
    _check_names(axis_of(weights, 0).labels, "weights", labels)
    _refuse_elements(
        np.diag(~(np.isfinite(vector) & (vector > 0))), "the weight is not positive and finite", labels
    )
    return vector


def _read_fixed(fixed: object, labels: Labels, order: int) -> Array:
    """A symmetric boolean matrix (m, m), false on the diagonal."""
    marks = _read_like_g(fixed, "fixed", labels, order)
    _refuse_elements((marks != 0) & (marks != 1), "fixed holds something other than True and False", labels)
    np.fill_diagonal(marks, 0)
    return marks + marks.T > 0


def _is_vector(given: Any) -> bool:
    if named_columns(given):
        return False
    return len(given.shape if hasattr(given, "shape") else read_cells(given, "weights").values.shape) == 1


def _read_like_g(given: object, name: str, labels: Labels, order: int) -> Array:
    matrix, own = read_square(given, name)
    if len(matrix) != order:
        raise ValueError(f"{name} must be {order} by {order} like g, not {len(matrix)} by {len(matrix)}")
    _check_names(own.original, name, labels)
    return matrix


def _check_names(names: Any, name: str, labels: Labels) -> None:
    if names is not None and labels.original is not None and not are_same(labels.original, names):
        raise ValueError(f"{name} and g have different names: align them, or pass an array to go by position")


def _refuse_elements(bad: Array, fault: str, labels: Labels) -> None:
    """Raise ValueError, naming the columns, if any element of `bad` (m, m) is true."""
    if bad.any():
        raise ValueError(f"{fault} in {labels.describe(culprits(bad))}")
