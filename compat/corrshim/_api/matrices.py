"""`corr` and `cov`."""

from __future__ import annotations

import importlib
import warnings
from typing import Any, Literal

import numpy as np

from .._containers import is_dask
from .._core.table import count_rows
from .._exceptions import InMemoryWarning
from .digits import Need
from .inputs import choose, policy_of, read
from .moments import Moments, Policy, check_ddof, covariance, pearson
from .rounding import check_medians
from .undefined import Flaws, explain

Method = Literal["pearson", "spearman", "kendall", "signum", "bradley", "shevlyakov"]

# The module of _core that holds the function of each name.
_HOMES = {
    "pearson": None,
    "spearman": "ranks",
    "kendall": "kendall",
    "signum": "robust",
    "bradley": "robust",
    "shevlyakov": "robust",
}
_BY_ORDER_ALONE = "spearman", "kendall", "signum"
_PROPORTIONS = Need.PROPORTIONS  # looking a member up would show in the time of a small call


def corr(
    x: Any,
    method: Method = "pearson",
    *,
    missing: Policy = "propagate",
    weights: Any = None,
    frequencies: Any = None,
) -> Any:
    """The matrix of correlations between the columns of x, whose rows are observations.

    x is an array-like or a table of named columns. A pandas, polars or Dask frame gives a frame back.

    `missing` says what a gap (NaN, null or masked) does: "propagate" makes its column's results NaN,
    "listwise" drops its row, and "pairwise" takes each coefficient from the rows that its two columns share.

    Only Pearson's method takes `weights` and `frequencies`, one for each row; a row counts by their product.
    An undefined coefficient is NaN, and a `CorrshimWarning` names its columns.
    """
    home = choose("method", method, _HOMES)
    policy = policy_of(missing)
    if home is None:
        if is_dask(x):
            return Moments.of(x, missing=missing, weights=weights, frequencies=frequencies)._corr()
        table, labels = read(x, weights, frequencies, "x", _PROPORTIONS)
        return labels.matrix(pearson(table, policy, labels))
    if weights is not None or frequencies is not None:
        raise ValueError(
            f"method {method!r} has no weighted form: only 'pearson' takes weights or frequencies"
        )
    needs_memory = f"method {method!r} needs whole columns in memory and cannot work in blocks"
    if is_dask(x):
        raise ValueError(f"{needs_memory}: compute() the Dask collection first, or use 'pearson'")
    table, labels = read(x, need=Need.ORDER if method in _BY_ORDER_ALONE else _PROPORTIONS)
    if isinstance(x, np.memmap):
        warnings.warn(InMemoryWarning(f"{needs_memory}, so the memmap is read whole"), stacklevel=2)
    with np.errstate(all="ignore"):
        if method not in _BY_ORDER_ALONE:
            check_medians(table, policy, labels, by_mean=method == "bradley")
        result = getattr(importlib.import_module(f"corrshim._core.{home}"), method)(table, policy)
        if np.isnan(result).any():
            flaws = Flaws.of(table, policy)
            if method in _BY_ORDER_ALONE:
                flaws = flaws._replace(infinities=False)  # for these an infinity is a value like any other
            explain(result, flaws, count_rows(table, policy).rows < 2, labels, stacklevel=2)
    return labels.matrix(result)


def cov(
    x: Any, *, missing: Policy = "propagate", weights: Any = None, frequencies: Any = None, ddof: float = 1
) -> Any:
    """The covariance matrix of the columns of x. The other arguments are those of `corr`.

    The divisor is the sum of the frequencies less `ddof`, as in IMSL. Weights do not enter it, so doubling
    them doubles the result; NumPy's `aweights` differs.
    """
    check_ddof(ddof)
    policy = policy_of(missing)
    if is_dask(x):
        return Moments.of(x, missing=missing, weights=weights, frequencies=frequencies)._cov(ddof)
    table, labels = read(x, weights, frequencies, need=Need.DIFFERENCES)
    return labels.matrix(covariance(table, policy, labels, ddof))
