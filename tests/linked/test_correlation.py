"""NAG's Pearson, covariance and regression routines from Fortran 77 and C, at both integer widths."""

from math import sqrt

import numpy as np
import pytest
from numpy.testing import assert_allclose

from oracles import Exact
from toolchain import build, run

widths = pytest.mark.parametrize("options", [(), ("--ilp64",)], ids=["lp64", "ilp64"])

X = np.array([[1.0, 2, 3, 4, 5, 9, 6], [2, 1, 4, 3, 5, 7, 8], [5, 3, 0, 9, 1, 2, 4], [7, 1, 2, 2, 6, 3, 5]]).T
WITH_GAPS = np.where(np.equal(X, [9, np.nan, 0, 7]), np.nan, X)
KVAR = [3, 0, 1]
UNSET = -7

# Worked by hand from the data in regression.inc.
REGRESSION = [
    [2, 1.5, 1.5, 1, 0.5, -0.5, 0.5, 0, 0, 0],
    [5, 3, 3, 2, 10, 8, 10, 10, 10, 20],
    [3, 3, 2, sqrt(5), sqrt(5), sqrt(10), 4, 5, 5, 0.8],
    [1.8, 1 / 3, 1, 5],
    [2, 3, sqrt(10), sqrt(5), 10, 5, 5, 5, 0.75],
    [2, 3, 3, sqrt(10), sqrt(5), sqrt(5), 5, 4, 5, 0.8],
    [0.8, 0.6, 3.6, 3, 1.2, 10, 4],
    [53 / 55, 0, 216 / 55, 4, 54 / 55, 55, 5],
    [0.8, 0.6, 3.6, 3, 1.2, 10, 4, 5],
    [53 / 55, 0, 216 / 55, 4, 54 / 55, 55, 5, 5],
    [12, 2, 6, 6, 4, 4, 1, 16, 6, 1, sqrt(1 / 3), -2 / 3, 1 / 3, 1],
    [12, 2, 6, 7.5, 4, 5, 0.8, 16, 7, 1, sqrt(0.8 / 3), -2 / 3, 1 / 3],
]


def assert_prints(source, options, expected):
    """A line for each call, IFAIL first: by the short names, the long names, and in single precision."""
    lines = run(build(source, options=options)).clean().splitlines()
    tolerances = np.repeat([1e-14, 1e-14, 1e-6], len(expected))
    for line, values, tolerance in zip(lines, expected * 3, tolerances, strict=True):
        assert_allclose(np.array(line.split(), float), [0, *values], rtol=tolerance)


def padded(values, *shape):
    whole = np.full(shape, UNSET, float)
    whole[tuple(map(slice, values.shape))] = values
    return whole.ravel("F")


def pearson_line(x, policy, about_zero):
    exact = Exact(x, policy, about_zero=about_zero)
    return [
        UNSET if policy == "propagate" else exact.count().min(),
        *padded(exact.mean(), 4),
        *padded(Exact(x, policy).deviation(), 4),
        *padded(exact.scatter(), 5, 4),
        *padded(exact.correlation(), 6, 4),
        *padded(exact.count() if policy == "pairwise" else np.empty((0, 0)), 7, 4),
    ]


@widths
def test_pearson_family(options):
    complete = WITH_GAPS[~np.isnan(WITH_GAPS).any(axis=1)]
    expected = [
        pearson_line(x[:, columns], policy, about_zero)
        for columns in (slice(None), KVAR)
        for about_zero, casewise in ((False, complete), (True, WITH_GAPS))
        for x, policy in ((X, "propagate"), (casewise, "listwise"), (WITH_GAPS, "pairwise"))
    ]
    assert_prints("pearson.f", options, expected)


@widths
def test_covariances_and_regression(options):
    assert_prints("regression.f", options, REGRESSION)


@widths
@pytest.mark.parametrize("scenario", ["results", "errors_in_sums", "errors_in_matrices"])
def test_c_functions(scenario, options):
    assert run(build("c_correlation.c", options=options), scenario).clean() == "finished\n"
