"""An order of the variables in which like ones stand together: the leaves of a tree by average linkage."""

from __future__ import annotations

import numpy as np

from .table import Array
from .wheels import scipy

# Turning the branches so that neighbours are most alike takes time of the order m**3 or more.
_MOST_TO_TURN = 500


def order_of_variables(r: Array) -> Array:
    """The order (m,) for a correlation matrix (m, m), with 1 - r for the distance.

    A NaN is taken from the other triangle, or else counts as 0. Variables with nothing but NaN come last.
    """
    r = np.fmax(r, r.T)
    known, unknown = _split_rows(r)
    distances = 1 - np.nan_to_num(r[np.ix_(known, known)]).clip(-1, 1)
    condensed = scipy("spatial.distance").squareform(distances, checks=False)
    return np.concatenate([known[_leaves(condensed, len(known))], unknown])


def order_of_rows(block: Array) -> Array:
    """The order (p,) for the rows of a block (p, q), by their Euclidean distances. NaN is as above."""
    known, unknown = _split_rows(block)
    profiles = np.nan_to_num(block[known])
    if block.shape[1] == 1:  # points on a line need no tree, and there may be very many
        order = np.argsort(-profiles[:, 0], kind="stable")
    else:
        order = _leaves(scipy("spatial.distance").pdist(profiles), len(known))
    return np.concatenate([known[order], unknown])


def _split_rows(r: Array) -> tuple[Array, Array]:
    """The positions of the rows that hold a number, and of the others."""
    is_empty = np.isnan(r).all(axis=1)
    return np.flatnonzero(~is_empty), np.flatnonzero(is_empty)


def _leaves(distances: Array, count: int) -> Array:
    if count < 3:
        return np.arange(count)
    hierarchy = scipy("cluster.hierarchy")
    tree = hierarchy.linkage(distances, "average", optimal_ordering=count <= _MOST_TO_TURN)
    return hierarchy.leaves_list(tree)
