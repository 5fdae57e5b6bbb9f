"""Wide tables with gaps, which are worked a few columns at a time."""

import tracemalloc
import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import corrshim
from corrshim import imsl, nag
from corrshim._core.moments import pairwise
from imsl_fortran import Corvc
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")


def wide(rows, columns):
    rng = np.random.default_rng(0)
    return np.where(rng.random((rows, columns)) < 0.1, np.nan, rng.normal(size=(rows, columns)) + 1e6)


def g02bcf(x, routine=nag.g02bcf):
    (n, m), marked = x.shape, np.nan_to_num(x, nan=-9)
    mean, std, ssp, r, cnt = np.empty(m), np.empty(m), *np.empty((3, m, m))
    codes = np.ones(m, int), np.full(m, -9.0)
    return r, mean, std, ssp, cnt, *routine(n, m, marked, n, *codes, mean, std, ssp, m, r, m, 0, cnt, m, 1)


def covariances(x, method=3):
    counts, incomplete = imsl.Out(), imsl.Out()
    options = imsl.IMSLS_INCIDENCE_MATRIX, counts, imsl.IMSLS_N_ROWS_MISSING, incomplete
    options += imsl.IMSLS_MISSING_VALUE_METHOD, method, imsl.IMSLS_CORRELATION_MATRIX
    return imsl.imsls_d_covariances(*x.shape, x, *options), counts.value, incomplete.value


def corvc(x):
    analysis = Corvc(x.shape[1], mopt=3, icopt=2)
    analysis(0, x)
    return analysis.cov, analysis.xmean, analysis.incd, *analysis.counts


def corr(x, **settings):
    return (np.asarray(corrshim.corr(x, missing="pairwise", **settings)),)


CORRELATIONS = {"corr": corr, "G02BCF": g02bcf, "imsls_d_covariances": covariances, "DCORVC": corvc}
OTHERS = {
    "cov": lambda x: (corrshim.cov(x, missing="pairwise"),),
    "weights": lambda x: corr(x, weights=np.arange(len(x))),
    "nullable columns": lambda x: corr(pd.DataFrame(x).astype("Float64"), frequencies=np.arange(len(x)) % 3),
    "G02BFF": lambda x: g02bcf(x, nag.g02bff),
    "method 2": lambda x: covariances(x, 2),
}


@pytest.mark.parametrize("name", CORRELATIONS)
def test_five_matrices_are_enough_with_the_results(name):
    x, some = wide(40, 1100), [0, 123, 124, 700, 1099]
    tracemalloc.start()
    try:
        r = CORRELATIONS[name](x)[0]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 5 * r.nbytes
    assert_array_equal(r, r.T)
    assert_allclose(r[np.ix_(some, some)], Exact(x[:, some], "pairwise").correlation(), rtol=0, atol=1e-14)


@pytest.mark.parametrize("flaw", ["constant", "sparse"])
@pytest.mark.parametrize("name", CORRELATIONS | OTHERS)
def test_results_and_warnings_are_those_of_the_whole(name, flaw, monkeypatch):
    x = wide(30, 260)
    x[:, :130] = np.nan_to_num(x[:, :130], nan=1e6)
    x[:, [5, 255]] = 0.1
    if flaw == "sparse":
        x[10:, 7] = x[:10, 250] = np.nan

    def outcome():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            return (CORRELATIONS | OTHERS)[name](x), [str(warning.message) for warning in caught]

    whole, whole_warnings = outcome()
    monkeypatch.setattr(pairwise, "_MOST_COLUMNS_WITHOUT_PANELS", 250)
    in_panels, panel_warnings = outcome()
    assert panel_warnings == whole_warnings
    for found, expected in zip(in_panels, whole, strict=True):
        assert_allclose(found, expected, rtol=1e-13, atol=1e-13)
