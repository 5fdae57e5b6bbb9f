"""The keywords `rank` and `factors` of `nearest_corr` and `nearest_cov`, and the loadings that they give."""

from __future__ import annotations

import numbers
from dataclasses import replace
from typing import Any

import numpy as np

from .._core.nearest.low_rank import WIDEST_WEIGHTS, Structure, nearest_structured
from .._core.nearest.newton import Solution
from .._core.nearest.solve import Request
from .._core.table import Array
from .labels import Labels
from .nearest_inputs import Inputs, refuse_elements


def read_structure(rank: object, factors: object, bound: float, inputs: Inputs) -> Structure | None:
    """None if neither was given. Raises ValueError if the other arguments do not go with the one that was."""
    if rank is None and factors is None:
        return None
    if rank is not None and factors is not None:
        raise ValueError("pass either rank or factors, not both")
    name, count = ("factors", factors) if rank is None else ("rank", rank)
    order = len(inputs.given)
    if isinstance(count, bool) or not (isinstance(count, numbers.Integral) and 1 <= int(count) <= order):
        raise ValueError(f"{name} must be an integer from 1 to {order}, not {count!r}")
    if inputs.fixed is not None and inputs.fixed.any():
        raise ValueError(f"fixed cannot be combined with {name}. Give those elements a large weight instead")
    if rank is not None and bound > 0:
        raise ValueError(
            "min_eigenvalue cannot be combined with rank, which makes eigenvalues 0. "
            "Use the result's loadings in place of a Cholesky factor, or pass factors"
        )
    return Structure(int(count), has_specific=rank is None)


def fit_structure(request: Request, structure: Structure, inputs: Inputs, varies: Array) -> Solution:
    """The solution, with its loadings, for a request whose g has NaN for what is unknown.

    `varies` (m) is false for a variance of 0. Raises ValueError for weights that do not suit the structure.
    """
    order = len(request.g)
    weights = _element_weights(inputs, inputs.matters() & ~np.isnan(request.g))
    used = weights.any(axis=0)
    matrix, loadings = np.eye(order), np.zeros((order, structure.columns))
    if not structure.has_specific:
        refuse_elements(
            varies & ~used & (np.count_nonzero(varies) > 1),
            "rank would have to make up the correlations, as none has a weight,",
            inputs.labels,
            "Leave such a variable out, or pass factors",
        )
        loadings[:, 0] = 1  # for a variable that stands alone
    if not used.any():
        return Solution(matrix, loadings=loadings)
    block = np.ix_(used, used)
    request = replace(request, g=np.nan_to_num(request.g[block]), weights=weights[block])
    solution = nearest_structured(request, structure)
    matrix[block], loadings[used] = solution.matrix, solution.loadings
    return solution._replace(matrix=matrix, loadings=loadings)


def wrap_loadings(loadings: Array, labels: Labels) -> Any:
    """Loadings (m, k) as the caller gets them: the array itself, or a frame with a row for each variable."""
    names = [f"factor_{number + 1}" for number in range(loadings.shape[1])]
    if labels.library == "pandas":
        import pandas

        return pandas.DataFrame(loadings, index=labels.names, columns=names, copy=False)
    return Labels(labels.library, names).wrap_matrix(loadings)


def _element_weights(inputs: Inputs, counted: Array) -> Array:
    """A weight (m, m) for each element that is counted, and 0 for the others."""
    given = np.ones(len(counted)) if inputs.weights is None else inputs.weights
    shares = given / (given.max(initial=0) or 1)
    weights = np.where(counted, shares if given.ndim == 2 else np.outer(shares, shares), 0)
    if counted.any() and not 0 < weights.max() <= (1 + 1e-9) * WIDEST_WEIGHTS * weights[counted].min():
        raise ValueError(
            "with rank or factors, the positive weights of two elements may differ by a factor of at most "
            f"{WIDEST_WEIGHTS:g}, and so those of two variables by about {WIDEST_WEIGHTS**0.5:g}. "
            "Raise the smallest, or make them 0"
        )
    return weights
