"""`nearest_corr` and `nearest_cov`: repairing a matrix of correlations or covariances that is not valid."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Generic, overload

import numpy as np

from .._core.conditions import Infeasible
from .._core.nearest.low_rank import Structure
from .._core.nearest.matrices import eigenvalues_exceed, norm, rounding_slack
from .._core.nearest.newton import Solution
from .._core.nearest.solve import Request, nearest
from .._core.table import Array
from .._exceptions import ConvergenceWarning, IndefiniteWarning, InputMatrixWarning
from .nearest_inputs import Inputs, check_settings, read_inputs, refuse_elements
from .nearest_structure import fit_structure, read_structure, wrap_loadings
from .types import Floats, Matrix, PandasFrame, PolarsFrame
from .undefined import stacklevel_of_user, warn_of_columns

if TYPE_CHECKING:
    import pandas
    import polars

# More than rounding, even in single precision, puts into a correlation matrix.
_NOTICEABLE = 1e-6
_DOUBLE = np.finfo(np.float64)


@dataclass(frozen=True, eq=False)
class NearestCorrResult(Generic[Matrix]):
    """What `nearest_corr` and `nearest_cov` return.

    Attributes
    ----------
    matrix : ndarray or DataFrame of float64, shape (m, m)
        The repaired matrix. A pandas or polars DataFrame if the input was one, with the same names.
    distance : float
        The Frobenius norm of the input, as given, less `matrix`. Weights do not enter it, nor does an
        element that was NaN.
    iterations : int
        How many were taken.
    converged : bool
        False if the iteration stopped short, so that `matrix` may not be the nearest.
    loadings : ndarray or DataFrame of float64, shape (m, k), or None
        With `rank` or `factors`: L, such that `matrix` is L @ L.T, off the diagonal for `factors`. It has a
        row for each variable. A frame's columns are factor_1, factor_2 and so on. As loadings of correlations
        the columns are orthogonal, the longest first, and the largest element of each is positive.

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
    loadings: Matrix | None = field(default=None, repr=False)


@overload
def nearest_corr(
    g: PandasFrame,
    *,
    rank: int | None = ...,
    factors: int | None = ...,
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
    rank: int | None = ...,
    factors: int | None = ...,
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
    rank: int | None = ...,
    factors: int | None = ...,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[Floats]: ...
def nearest_corr(
    g: object,
    *,
    rank: int | None = None,
    factors: int | None = None,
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
        Its diagonal is taken to be 1, and its triangles are averaged. A valid g comes back unchanged,
        unless it lacks the `rank` or `factors`. It may hold NaN, null or masked cells where the weight is 0,
        and these are filled in: see Notes.
    rank : int, optional
        The greatest rank that the result may have, from 1 to m. The result is a local minimum: see Notes.
    factors : int, optional
        The number of factors, from 1 to m: the result is L @ L.T with 1 put on its diagonal, for loadings L
        (m, factors) whose rows are no longer than 1. This too is a local minimum.
    min_eigenvalue : float, default 0
        The least eigenvalue that the result may have: at least 0, and below 1. At 0 a repaired matrix is
        singular. With any positive value, however small, it has a Cholesky factor.
    weights : array-like, shape (m,) or (m, m), optional
        Multiply the differences from g before they are squared. A vector w weighs element (i, j) by
        w[i] * w[j]. A matrix weighs each element, and one of weight 0 may take any value.
    fixed : array-like of bool, shape (m, m), optional
        An element that is marked in either triangle is kept exactly.
    tol : float, optional
        The bound on the iteration's residual. The default is 1.05e-8 * m, or 1.05e-8 with `fixed`.
    max_iter : int, default 200
        The most iterations to take.

    Returns
    -------
    NearestCorrResult
        With `matrix` (m, m), `distance`, `iterations`, `converged` and `loadings`. The matrix is exactly
        symmetric, with a diagonal of exactly 1. It is a pandas or polars DataFrame if g is one.

    Warns
    -----
    InputMatrixWarning
        The diagonal of g differs from 1, or its triangles from each other, by more than 1e-6; or an element
        is NaN in one triangle only, so that the other is used.
    ConvergenceWarning
        The iteration stopped short.
    IndefiniteWarning
        The fixed elements leave the result with a slightly negative eigenvalue.

    Raises
    ------
    TypeError
        g, `weights` or `fixed` does not hold real numbers or booleans.
    ValueError
        g is not square, or holds an infinity, or a NaN that is fixed or whose weight is not 0; another
        argument is out of range, or has the wrong shape or other names than g; the fixed elements fit no
        correlation matrix; or an argument does not go with `rank` or `factors`.

    Notes
    -----
    For a g with gaps, pass `weights=~np.isnan(g)`, or `weights=g.notna()` for a pandas frame. An unknown
    element starts at 0, and moves only if that leaves the matrix invalid. It is a filling, not an estimate.
    A variable of which nothing is known comes out uncorrelated, and has no effect on the others.

    The problem is that of Higham (2002). The plain one is solved by Newton's method on its dual (Qi and
    Sun, 2006; Borsdorf and Higham, 2010), and one with element weights or fixed elements by an augmented
    Lagrangian. docs/nearest.md has the guarantees and the limits.

    With `rank` or `factors` the problem is not convex. The result is the lowest local minimum reached from up
    to 20 fixed starts, each of at most `max_iter` steps, and a lower one may exist. `fixed` is refused, and
    so is `min_eigenvalue` with `rank`. With `factors` it is the least variance that each variable keeps to
    itself, which bounds the eigenvalues too. Positive weights of elements may differ by a factor of up to
    1e4, and the loadings fill in an element of weight 0. `tol` bounds the gradient, but the iteration goes on
    to about 1e-9 for each variable if it can.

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

    Nothing is known of the third variable:

    >>> import numpy as np
    >>> g = np.array([[1, 0.5, np.nan], [0.5, 1, np.nan], [np.nan, np.nan, np.nan]])
    >>> corrshim.nearest_corr(g, weights=~np.isnan(g)).matrix
    array([[1. , 0.5, 0. ],
           [0.5, 1. , 0. ],
           [0. , 0. , 1. ]])

    One factor explains these correlations:

    >>> g = [[1, 0.72, 0.45], [0.72, 1, 0.4], [0.45, 0.4, 1]]
    >>> corrshim.nearest_corr(g, factors=1).loadings.round(4).tolist()
    [[0.9], [0.8], [0.5]]
    """
    check_settings(min_eigenvalue, tol, max_iter)
    inputs = read_inputs(g, "g", weights, fixed)
    structure = read_structure(rank, factors, min_eigenvalue, inputs)
    with np.errstate(all="ignore"):
        warn_of_columns(
            InputMatrixWarning,
            "the diagonal of g is not 1 in {}, but is taken to be. If g holds covariances, use nearest_cov",
            np.flatnonzero(abs(inputs.given.diagonal() - 1) > _NOTICEABLE),
            inputs.labels,
        )
        _warn_if_not_symmetric(inputs, 1.0)
        request = _request(inputs.symmetric(), min_eigenvalue, tol, max_iter)
        solution = _solve(request, structure, inputs, varies=np.ones(len(request.g), bool))
        return _result(solution, inputs)


@overload
def nearest_cov(
    c: PandasFrame,
    *,
    rank: int | None = ...,
    factors: int | None = ...,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[pandas.DataFrame]: ...
@overload
def nearest_cov(
    c: PolarsFrame,
    *,
    rank: int | None = ...,
    factors: int | None = ...,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[polars.DataFrame]: ...
@overload
def nearest_cov(
    c: object,
    *,
    rank: int | None = ...,
    factors: int | None = ...,
    min_eigenvalue: float = ...,
    weights: object = ...,
    fixed: object = ...,
    tol: float | None = ...,
    max_iter: int = ...,
) -> NearestCorrResult[Floats]: ...
def nearest_cov(
    c: object,
    *,
    rank: int | None = None,
    factors: int | None = None,
    min_eigenvalue: float = 0.0,
    weights: object = None,
    fixed: object = None,
    tol: float | None = None,
    max_iter: int = 200,
) -> NearestCorrResult:
    """Repair a covariance matrix, keeping its variances.

    It is scaled to correlations, repaired as by `nearest_corr`, and scaled back. So the unit of a variable
    does not matter, and large variances do not drown small ones.

    Parameters
    ----------
    c : array-like or DataFrame, shape (m, m)
        Its diagonal is kept exactly, and its triangles are averaged. A valid c comes back unchanged,
        unless it lacks the `rank` or `factors`. It may hold NaN, null or masked cells where the weight is 0,
        and these are filled in: see Notes.
    rank, factors : int, optional
        As in `nearest_corr`, and likewise a local minimum. Each row of the loadings is multiplied by its
        variable's standard deviation, so that they give the covariances.
    min_eigenvalue : float, default 0
        The least eigenvalue that the result's *correlation* matrix may have: at least 0, and below 1. The
        result's own are then at least this times the least variance. With any positive value, however
        small, it has a Cholesky factor.
    weights : array-like, shape (m,) or (m, m), optional
        Multiply the differences in *correlation* before they are squared, as in `nearest_corr`. With the
        standard deviations as weights, the result is the nearest in the units of c.
    fixed : array-like of bool, shape (m, m), optional
        A covariance that is marked in either triangle is kept exactly.
    tol : float, optional
        The bound on the iteration's residual, in correlations. The default is that of `nearest_corr`.
    max_iter : int, default 200
        The most iterations to take.

    Returns
    -------
    NearestCorrResult
        With `matrix` (m, m), `distance`, `iterations`, `converged` and `loadings`. The matrix is exactly
        symmetric, and is a pandas or polars DataFrame if c is one. The distance is in the units of c.

    Warns
    -----
    InputMatrixWarning
        A variance is unknown; the triangles differ by more than 1e-6 as correlations; or an element is NaN
        in one triangle only, so that the other is used.
    ConvergenceWarning, IndefiniteWarning
        As in `nearest_corr`.

    Raises
    ------
    TypeError, ValueError
        As in `nearest_corr`. ValueError also for a variance that is negative; that is 0 although
        `min_eigenvalue` is positive; or that is unknown although a covariance with it has weight.

    Notes
    -----
    A variable of variance 0, such as cash, gets covariances of 0.

    For a c with gaps, pass `weights=~np.isnan(c)`, or `weights=c.notna()` for a pandas frame. Unknown
    covariances are filled in as by `nearest_corr`. An unknown variance becomes the largest of the others,
    with a warning, so that the variable does not look free of risk. To choose another, put it in c.

    Examples
    --------
    Standard deviations of 2 and 3 allow a covariance of at most 6:

    >>> import corrshim
    >>> result = corrshim.nearest_cov([[4, 7], [7, 9]])
    >>> result.matrix.round(4)
    array([[4., 6.],
           [6., 9.]])
    >>> round(result.distance, 4)  # the root of 1**2 + 1**2
    1.4142
    """
    check_settings(min_eigenvalue, tol, max_iter)
    inputs = read_inputs(c, "c", weights, fixed)
    structure = read_structure(rank, factors, min_eigenvalue, inputs)
    with np.errstate(all="ignore"):
        covariances = inputs.symmetric()
        variances = _variances(covariances, inputs, min_eigenvalue)
        scales = np.outer(np.sqrt(variances), np.sqrt(variances))
        _warn_if_not_symmetric(inputs, scales)
        g = _as_correlations(covariances, scales, inputs)
        solution = _solve(_request(g, min_eigenvalue, tol, max_iter), structure, inputs, varies=variances > 0)
        # Scaling there and back would change the last digit of an element that has not moved.
        moved = solution.matrix != g
        refuse_elements(
            (variances > 0) & (variances < _DOUBLE.tiny) & (moved.any(axis=0) | (min_eigenvalue > 0)),
            "a variance below 2.2e-308 leaves too few digits for a repair",
            inputs.labels,
            "Use a smaller unit",
        )
        matrix = np.where(moved, solution.matrix * scales, covariances)
        np.fill_diagonal(matrix, variances)
        loadings = None if solution.loadings is None else solution.loadings * np.sqrt(variances)[:, None]
        return _result(solution._replace(matrix=matrix, loadings=loadings), inputs)


def _request(g: Array, bound: float, tol: float | None, max_iter: int) -> Request:
    return Request(g, float(bound), tolerance=float(tol or 0), limit=int(max_iter))


def _solve(request: Request, structure: Structure | None, inputs: Inputs, varies: Array) -> Solution:
    """The correlation matrix nearest to the request's g (m, m), which has NaN for what is unknown."""
    if structure is None:
        return _repair(request, inputs)
    solution = fit_structure(request, structure, inputs, varies)
    _warn_if_short(solution, "may not be a local minimum")
    return solution


def _repair(request: Request, inputs: Inputs) -> Solution:
    g = request.g
    # A variable of which nothing is known stays out, so that the others get just what they would without it.
    used = np.count_nonzero(~np.isnan(g), axis=0) > 1
    matrix, block = np.eye(len(g)), np.ix_(used, used)
    if not used.any():
        return Solution(matrix)
    weights, fixed = (
        None if given is None else given[block if given.ndim == 2 else used]
        for given in (inputs.weights, inputs.fixed)
    )
    request = replace(request, g=np.nan_to_num(g[block]), weights=weights, fixed=fixed)
    try:
        solution = nearest(request)
    except Infeasible:
        raise ValueError(
            f"the fixed elements fit no correlation matrix with min_eigenvalue={request.bound}"
        ) from None
    if solution.shortfall:
        doubt = "may not be the nearest" if fixed is None else "may be neither the nearest nor valid"
        _warn_if_short(solution, doubt)
    elif fixed is not None and not eigenvalues_exceed(
        solution.matrix, -rounding_slack(len(fixed), request.dtype)
    ):
        least = np.linalg.eigvalsh(solution.matrix)[0]
        message = (
            f"No positive definite matrix with the fixed elements was found: an eigenvalue is {least:.2g}."
        )
        warnings.warn(IndefiniteWarning(message), stacklevel=stacklevel_of_user())
    matrix[block] = solution.matrix
    return solution._replace(matrix=matrix)


def _warn_if_short(solution: Solution, doubt: str) -> None:
    if solution.shortfall:
        warnings.warn(
            ConvergenceWarning(f"{solution.shortfall} The result {doubt}."), stacklevel=stacklevel_of_user()
        )


def _result(solution: Solution, inputs: Inputs) -> NearestCorrResult:
    distance = norm(np.where(np.isnan(inputs.given), 0, inputs.given - solution.matrix))
    matrix = inputs.labels.wrap_matrix(solution.matrix)
    loadings = None if solution.loadings is None else wrap_loadings(solution.loadings, inputs.labels)
    return NearestCorrResult(matrix, distance, solution.iterations, solution.shortfall is None, loadings)


def _variances(covariances: Array, inputs: Inputs, bound: float) -> Array:
    """The diagonal (m) of the result. Raises ValueError if no matrix that was asked for can have it."""
    variances, labels = inputs.given.diagonal(), inputs.labels
    unknown, zero = np.isnan(variances), variances == 0
    refuse_elements(variances < 0, "the variance is negative", labels)
    refuse_elements(
        zero & (bound > 0),
        "min_eigenvalue asks for a Cholesky factor, but the variance is 0",
        labels,
        "Leave such a variable out, give it a small variance, or pass min_eigenvalue=0",
    )
    if inputs.fixed is not None:
        kept = (inputs.fixed & (covariances != 0)).any(axis=0)
        refuse_elements(zero & kept, "a fixed covariance is not 0, but the variance is 0", labels)
    refuse_elements(
        unknown & (inputs.matters() & ~zero[:, None]).any(axis=0),
        "covariances cannot be judged without a variance, which is NaN",
        labels,
        "Fill it in, or give the whole row and column a weight of 0 and fix none of it",
    )
    largest = float(variances[~unknown].max(initial=0)) or 1.0
    warn_of_columns(
        InputMatrixWarning,
        f"the variance is unknown in {{}}, and is set to {largest:.3g} so that none is larger. "
        "To choose another, put it on the diagonal of c",
        np.flatnonzero(unknown),
        labels,
    )
    return np.where(unknown, largest, variances)


def _as_correlations(covariances: Array, scales: Array, inputs: Inputs) -> Array:
    """The covariances divided by the scales (m, m), with a unit diagonal, and NaN for a scale of 0."""
    g = np.where(scales > 0, covariances / scales, np.nan)
    np.fill_diagonal(g, 1)
    fault = "a covariance is over 1e308 times what the variances allow"
    refuse_elements(np.isinf(g) & inputs.matters(), fault, inputs.labels)
    # Rounding may take a perfect correlation just past 1.
    return np.where(abs(g) <= 1 + rounding_slack(2, g.dtype), np.clip(g, -1, 1), g)


def _warn_if_not_symmetric(inputs: Inputs, scales: Array | float) -> None:
    """The matrix may be half of one that was typed in. `scales` are what a perfect correlation would be."""
    given, gaps = inputs.given, np.isnan(inputs.given)
    uneven = abs(given - given.T) > _NOTICEABLE * np.maximum(np.maximum(abs(given), abs(given.T)), scales)
    for cells, remedy in [
        (uneven, "so its triangles are averaged. If only one is filled in, mirror it first"),
        (gaps != gaps.T, "so a NaN in one triangle takes its value from the other"),
    ]:
        message = f"{inputs.name} is not symmetric in {{}}, {remedy}"
        columns = np.flatnonzero(cells.any(axis=0))
        warn_of_columns(InputMatrixWarning, message, columns, inputs.labels)
