"""Inputs of kinds that broke other libraries, through every call that goes from data to result."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import corrshim
from corrshim import imsl, nag
from oracles import Exact
from published import load

pytestmark = pytest.mark.usefixtures("both_ways")

BASE = np.random.default_rng(1).integers(-50, 50, (12, 3)).astype(float)
OURS = [
    {"name": name, "statistic": "pearson", "dtype": "float64", "missing": "none", "x": x}
    | {"expected": Exact(x).correlation()}
    for name, x in {
        "offsets": BASE + np.array([1e15, -4e12, 0]),
        "scales": BASE * [1e300, 1e-300, 5e-324],
        "last bits": 0.3 + BASE * 2.0**-54,
        "constant": BASE * [1, 0, 1] + 0.7,
    }.items()
]
SENTINEL = -77e77


def data(case):
    rows = eval(case["recipe"].partition(":")[2]) if "recipe" in case else case["x"]
    return np.array(rows, float).astype(case["dtype"])


def modern(x, statistic, missing, weights):
    options = {"missing": missing.replace("none", "propagate"), "weights": weights}
    return corrshim.cov(x, **options) if statistic == "covariance" else corrshim.corr(x, statistic, **options)


def imsl_c(x, statistic, missing, weights):
    options = [imsl.IMSLS_MISSING_VALUE_METHOD, 3 * (missing == "pairwise")]
    options += [imsl.IMSLS_CORRELATION_MATRIX] * (statistic == "pearson")
    options += [] if weights is None else [imsl.IMSLS_WEIGHTS, weights]
    function = imsl.imsls_d_covariances if x.dtype == float else imsl.imsls_f_covariances
    return function(*x.shape, x, *options)


def imsl_fortran(x, statistic, missing, weights):
    (n, m), function = x.shape, imsl.dcorvc if x.dtype == float else imsl.corvc
    x, iwt = (x, 0) if weights is None else (np.c_[x, weights], m + 1)
    options = 3 * (missing == "pairwise"), 2 * (statistic == "pearson")
    means, result, incidence = np.empty(m, x.dtype), np.empty((m, m), x.dtype), np.empty((m, m), int)
    function(0, n, m, x, n, 0, iwt, *options, means, result, m, incidence, m, None, None, None)
    return result


def nag_fortran(x, statistic, missing, weights):
    n, m = x.shape
    (xbar, std), (c, r, counts) = np.empty((2, m), x.dtype), np.empty((3, m, m), x.dtype)
    coded = n, m, np.where(np.isnan(x), SENTINEL, x.astype(float)), n, np.ones(m, int), np.full(m, SENTINEL)
    if statistic in ("kendall", "spearman"):
        nag.g02bsf(*coded, -1 if statistic == "kendall" else 1, r, m, None, counts, m, *[None] * 6, 0)
    elif missing == "pairwise":
        nag.g02bcf(*coded, xbar, std, c, m, r, m, None, counts, m, 0)
        c /= counts - 1
    elif missing == "listwise":
        nag.g02bbf(*coded, xbar, std, c, m, r, m, None, 0)
    else:
        function = nag.g02bxf if x.dtype == float else nag.g02bxe
        if function("U" if weights is None else "W", n, m, x, n, weights, xbar, std, c, m, r, 1) == 5:
            r[std == 0] = r[:, std == 0] = np.nan
    return c if statistic == "covariance" else r


@pytest.mark.parametrize(
    ("case", "route"),
    [
        pytest.param(case, route, id=f"{case['name']}-{route.__name__}")
        for case in [*OURS, *load("hard-inputs")]
        for route in (modern, nag_fortran, imsl_c, imsl_fortran)
        if case["statistic"] in ("pearson", "covariance") or route in (modern, nag_fortran)
    ],
)
def test_hard_input(case, route):
    with warnings.catch_warnings():
        for category in (corrshim.CorrshimWarning, imsl.ImslWarning):
            warnings.simplefilter("ignore", category)
        result = route(data(case), case["statistic"], case["missing"], case.get("weights"))
    relative = case.get("rel_tol", 0)
    assert_allclose(result, np.array(case["expected"], float), rtol=relative, atol=0 if relative else 1e-14)
