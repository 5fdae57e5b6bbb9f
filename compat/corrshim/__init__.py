"""Correlation and covariance matrices that keep their digits.

The modern API takes arrays, and pandas, polars or Dask frames:

    corr            the correlation matrix, by Pearson's, Spearman's, Kendall's or a median method
    cov             the covariance matrix
    corr_test       correlations with their counts, p-values and confidence intervals
    partial_corr    correlations with some variables held fixed
    nearest_corr    the nearest valid correlation matrix
    nearest_cov     the same for a covariance matrix, whose variances are kept
    plot            a heat map of a matrix, or of a test's result
    Moments         means, covariances and correlations of data that comes in pieces

`corrshim.nag` and `corrshim.imsl` hold the vendors' routines, with the vendors' argument lists.
`corrshim.classic` holds ACM Algorithm 39.
"""

import importlib as _importlib
import typing as _t

from ._exceptions import (
    ConstantInputWarning,
    ConvergenceWarning,
    CorrshimWarning,
    IndefiniteWarning,
    InMemoryWarning,
    InputMatrixWarning,
    MissingValueWarning,
    NonFiniteWarning,
    NormalisedWeightsWarning,
    TooFewValuesWarning,
)

if _t.TYPE_CHECKING:
    from ._api.matrices import corr, cov
    from ._api.moments import Moments
    from ._api.nearest import NearestCorrResult, nearest_corr, nearest_cov
    from ._api.partial import partial_corr
    from ._api.plot import plot
    from ._api.significance import corr_test
    from ._api.tested import CorrTestResult

__version__ = "0.1.0"
__all__ = [
    "ConstantInputWarning",
    "ConvergenceWarning",
    "CorrTestResult",
    "CorrshimWarning",
    "InMemoryWarning",
    "IndefiniteWarning",
    "InputMatrixWarning",
    "MissingValueWarning",
    "Moments",
    "NearestCorrResult",
    "NonFiniteWarning",
    "NormalisedWeightsWarning",
    "TooFewValuesWarning",
    "corr",
    "corr_test",
    "cov",
    "nearest_corr",
    "nearest_cov",
    "partial_corr",
    "plot",
]

# The module of `_api` that holds each name. It is imported on first use, so that a linked program and the
# command line start quickly.
_HOMES = {
    "corr": "matrices",
    "corr_test": "significance",
    "CorrTestResult": "tested",
    "cov": "matrices",
    "Moments": "moments",
    "nearest_corr": "nearest",
    "nearest_cov": "nearest",
    "NearestCorrResult": "nearest",
    "partial_corr": "partial",
    "plot": "plot",
}
_SUBMODULES = ("classic", "imsl", "nag")

if not _t.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return _importlib.import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(_importlib.import_module(f"._api.{_HOMES[name]}", __name__), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, *_SUBMODULES})
