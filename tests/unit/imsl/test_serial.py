"""ACF, PACF and their twins in C Stat."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import imsl_c
from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported
from published import cases_of
from serial_oracles import bartlett, correlations, covariances, yule_walker
from summary_oracles import awkward

(PUBLISHED,) = cases_of("imsl-neighbours", "ACF")


class Acf:
    """The arrays of a caller, each with an element to spare."""

    def __init__(self, maxlag, dtype=float):
        self.routine, self.maxlag = imsl.dacf if dtype is float else imsl.acf, maxlag
        self.all = np.full((3, maxlag + 2), UNTOUCHED, dtype)
        self.acv, self.ac, self.seac = self.all[0, :-1], self.all[1, :-1], self.all[2, :-2]

    def __call__(self, x, mean=None, **changes):
        arguments = {"nobs": len(x), "x": x, "iprint": 0, "iseopt": 1, "maxlag": self.maxlag}
        arguments |= {"imean": int(mean is None), "xmean": mean or 0.0}
        self.xmean = self.routine(
            **arguments | dict(zip(["acv", "ac", "seac"], self.all, strict=True)) | changes
        )
        assert_array_equal([*self.all[:, -1], self.all[2, -2]], UNTOUCHED)
        return self


def pacf(ac):
    pac = np.full(len(ac) - 1, UNTOUCHED, float)
    imsl.dpacf(len(pac), ac, pac)
    return pac


def test_published_examples():
    x, lags = PUBLISHED["inputs"]["x"], PUBLISHED["inputs"]["maxlag"]
    results, acv = Acf(lags)(x), imsl.Out()
    ac = imsl.imsls_d_autocorrelation(len(x), x, lags, imsl.IMSLS_ACV, acv, 0)
    for found in results.acv, acv.value:
        assert_allclose(found[:6], PUBLISHED["expected"]["acv"], rtol=0, atol=PUBLISHED["abs_tol"])
    (case,) = cases_of("imsl-neighbours", "PACF")
    for found in pacf(results.ac), imsl.imsls_f_partial_autocorrelation(lags, ac, 0):
        assert_allclose(found[:4], case["expected"]["pac"], rtol=0, atol=case["abs_tol"])


@settings(max_examples=30)
@given(st.integers(0, 2**32), st.sampled_from([1, 7, 64, 65, 129]), st.sampled_from([1, 40]), st.booleans())
def test_against_the_definitions(seed, maxlag, more, has_mean):
    x = awkward(np.random.default_rng(seed), (maxlag + more,))
    mean, lags = float(x[0]) if has_mean else None, range(maxlag + 1)
    results, ac = Acf(maxlag)(x, mean), correlations(x, x, lags, mean)
    acv = covariances(x, x, lags, mean).astype(float)
    assert results.xmean == (mean or pytest.approx(x.mean(), rel=1e-14, abs=0))
    assert results.ac[0] == 1
    assert_allclose(results.ac, ac, rtol=0, atol=2e-15)
    assert_allclose(results.acv, acv, rtol=0, atol=4e-15 * acv[0] + 2e-323)
    for k in {1, (maxlag + 1) // 2, maxlag}:
        assert_allclose(results.seac[k - 1], bartlett(ac, k, len(x)), rtol=1e-11)


@pytest.mark.parametrize("series", [np.sqrt, np.cos, lambda t: t % 2], ids=["trend", "wave", "alternating"])
def test_bartletts_errors_where_their_terms_cancel(series):
    n = 20_000
    results = Acf(n - 1)(series(np.arange(float(n))))
    for k in 1, 44, 66, 710:
        assert_allclose(results.seac[k - 1], bartlett(results.ac, k, n), rtol=1e-9)


def test_morans_errors_and_none():
    assert_allclose(Acf(2)([6, 1, 2, 5], iseopt=2).seac ** 2, [3 / 24, 2 / 24])
    assert_array_equal(Acf(2)([6, 1, 2, 5], iseopt=0).seac, UNTOUCHED)


def test_a_constant_series():
    results = Acf(1)
    for mean in None, 0.1:
        with reported(3, 14, "equals the mean"):
            results([0.1] * 3, mean)
        assert_array_equal([*results.acv, *results.ac, *results.seac], [0, 0, np.nan, np.nan, np.nan])
    assert_allclose(results([0.1] * 3, 0.0).ac, [1, 2 / 3])


@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_value_or_a_mean_that_is_not_finite(bad):
    for x, mean in ([1, 2, bad], None), ([1, 2, bad], 0.0), ([1, 2, 6], bad):
        results = Acf(1)
        with reported(6, 0, "not finite"):
            results(x, mean)
        assert_array_equal([*results.acv, *results.ac, *results.seac], np.nan)


@pytest.mark.parametrize(("size", "dtype"), [(1.5e308, float), (1e30, np.float32)])
def test_a_variance_too_large_to_store(size, dtype):
    for mean, lagged in (None, -2 / 3), (-size, 0):
        results = Acf(1, dtype)
        with reported(6, 0, "too large"):
            results([size, -size, size], mean)
        assert_allclose([results.acv[0], *results.ac], [np.inf, 1, lagged], atol=1e-7)


@pytest.mark.parametrize(
    "change", [{"maxlag": 0}, {"nobs": 2}, {"iprint": 4}, {"iprint": -1}, {"iseopt": 3}, {"imean": 2}]
)
def test_bad_arguments(change):
    results = Acf(2)
    with reported(5, 91):
        results([6, 1, 2], **change)
    assert_array_equal(results.all, UNTOUCHED)


def test_outputs_may_be_the_series_or_each_other():
    x = np.array([6.0, 1, 2])
    imsl.dacf(3, x, 0, 0, 1, 0.0, 2, x, x, None)
    assert_allclose(x, [1, -4 / 14, -3 / 14])
    imsl.dpacf(2, x, x)
    assert_allclose(x[:2], [-2 / 7, -29 / 90])


PRINTED = """
Mean     = 3
Variance = 4.66667

Lag  Autocovariance  Autocorrelation  Standard Error
  0         4.66667                1               0
  1        -1.33333        -0.285714        0.365148
"""


def test_each_level_prints_more(capsys):
    lines = PRINTED.splitlines(keepends=True)
    cut = {width: "".join(line[:width].rstrip() + "\n" for line in lines) for width in (19, 36)}
    levels = [(0, 2, ""), (1, 2, "".join(lines[:3])), (2, 2, cut[19]), (3, 0, cut[36]), (3, 2, PRINTED)]
    for iprint, iseopt, text in levels:
        Acf(1)([6, 1, 2], iprint=iprint, iseopt=iseopt)
        assert capsys.readouterr().out == text


@settings(max_examples=10)
@given(st.integers(0, 2**32))
def test_partial_autocorrelations_end_the_yule_walker_fits(seed):
    x = np.random.default_rng(seed).normal(size=20).cumsum()
    ac = correlations(x, x, range(6))
    for given_ac in ac, ac * (1 + 1e-6):
        assert_allclose(pacf(given_ac), [yule_walker(ac[1:], k)[-1] for k in range(1, 6)], rtol=0, atol=1e-13)


@pytest.mark.parametrize(
    ("ac", "expected"),
    [
        ([1, 0.5, -0.75, 0], [0.5, np.nan, np.nan]),
        ([1, 0.5, np.nan], [0.5, np.nan]),
        ([np.nan, 0.5], [np.nan]),
    ],
)
def test_autocorrelations_that_are_not_positive_definite(ac, expected):
    with reported(6, 0, f"up to lag {np.isnan(expected).argmax() + 1} "):
        assert_array_equal(pacf(ac), expected)
    with imsl_c.reported(imsl_c.WARNING, imsl.IMSLS_REAL_OUT_OF_RANGE):
        assert_array_equal(imsl.imsls_d_partial_autocorrelation(len(ac) - 1, ac, 0), expected)


@pytest.mark.parametrize("first", [0, 0.8, 4, np.inf])
def test_the_autocorrelations_must_start_at_lag_zero(first):
    with reported(4, 93, "lag 0"):
        pacf([first, 0.5])
    with imsl_c.reported(imsl_c.FATAL, imsl.IMSLS_INVALID_MATRIX_1):
        imsl.imsls_d_partial_autocorrelation(1, [first, 0.5], 0)


def test_the_keywords():
    mean, seac, file = imsl.Out(), imsl.Out(), io.StringIO()
    imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, file, 0)
    try:
        options = imsl.IMSLS_PRINT_LEVEL, 3, imsl.IMSLS_X_MEAN_OUT, mean, imsl.IMSLS_SEAC, seac, 2
        imsl.imsls_d_autocorrelation(3, [6, 1, 2], 1, *options, 0)
    finally:
        imsl.imsls_output_file(imsl.IMSLS_SET_OUTPUT_FILE, None, 0)
    assert (file.getvalue(), mean.value) == (PRINTED, 3)
    assert_allclose(seac.value**2, [2 / 15])
    assert_allclose(imsl.imsls_d_autocorrelation(3, [6, 1, 2], 1, imsl.IMSLS_X_MEAN_IN, 0, 0), [1, 8 / 41])


def test_a_variance_that_is_not_asked_for_may_be_too_large():
    assert_allclose(imsl.imsls_d_autocorrelation(2, [1e300, -1e300], 1, 0), [1, -0.5])


@pytest.mark.parametrize(
    ("x", "lagmax", "options", "severity", "code"),
    [
        ([1, 2], 0, [], imsl_c.TERMINAL, imsl.IMSLS_NEED_IARG_GE),
        ([1, 2], 2, [], imsl_c.TERMINAL, imsl.IMSLS_INTEGER_OUT_OF_RANGE),
        ([1, 2], 1, [imsl.IMSLS_PRINT_LEVEL, 4], imsl_c.TERMINAL, imsl.IMSLS_INTEGER_OUT_OF_RANGE),
        ([1, 2], 1, [imsl.IMSLS_SEAC, imsl.Out(), 0], imsl_c.TERMINAL, imsl.IMSLS_INTEGER_OUT_OF_RANGE),
        ([1, 2], 1, [imsl.IMSLS_MEANS], imsl_c.TERMINAL, imsl.IMSLS_UNKNOWN_OPTION),
        (
            [1, 2],
            1,
            [imsl.IMSLS_SEAC, imsl.Out(), 1, imsl.IMSLS_SEAC_USER, np.empty(1), 2],
            imsl_c.TERMINAL,
            imsl.IMSLS_MUT_EXCLUSIVE,
        ),
        ([1, 1], 1, [], imsl_c.WARNING, imsl.IMSLS_CONSTANT_VARIABLE),
        ([1, np.nan], 1, [], imsl_c.WARNING, imsl.IMSLS_REAL_OUT_OF_RANGE),
    ],
)
def test_errors_in_c(x, lagmax, options, severity, code):
    with imsl_c.reported(severity, code):
        imsl.imsls_d_autocorrelation(len(x), x, lagmax, *options, 0)
