"""Numbers with more digits or range than a float64: a result is right, or it is refused."""

import math
import tracemalloc
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import corrshim
import rank_oracles
from corrshim import Moments, classic, corr, cov
from oracles import Exact

pytestmark = pytest.mark.usefixtures("both_ways")
long_floats = pytest.mark.skipif(np.finfo(np.longdouble).nmant < 63, reason="longdouble is float64 here")

NAN = math.nan
METHODS = ["pearson", "spearman", "kendall", "signum", "bradley", "shevlyakov"]
STEPS, OTHER = [1, 2, 4, 7, 11, 12], [3, 1, 4, 9, 5, 8]
SMALL = np.c_[STEPS, OTHER]
TOO_LONG = "column 0 need more digits"


def decimal(value):
    with localcontext() as context:
        context.prec = 100
        return Decimal(value.numerator) / value.denominator


def longdouble(value):
    return np.longdouble(value.numerator) / np.longdouble(value.denominator)


# Each is a type, an offset and a step, with more digits than one float holds but no more than two do.
SCALES = [
    pytest.param(decimal, 1766655906 * 10**9, 100, id="whole decimals"),
    pytest.param(decimal, 1766655906, Fraction(1, 10**8), id="decimal seconds"),
    pytest.param(decimal, Fraction(-1, 10), Fraction(1, 10**18), id="decimals below 1"),
    pytest.param(Fraction, Fraction(10**17, 3), Fraction(1, 7), id="fractions"),
    pytest.param(Fraction, 1 + Fraction(1, 2**53), Fraction(1, 2**103), id="halfway between floats"),
    pytest.param(int, 2**100, 1, id="long integers"),
    pytest.param(int, -(2**64), 2**10, id="integers about a power of two"),
    pytest.param(int, 2**1000, 2**920, id="huge integers"),
    pytest.param(Fraction, Fraction(3, 2**900), Fraction(1, 2**980), id="tiny fractions"),
    pytest.param(longdouble, 1766655906 * 10**9, 100, id="whole longdoubles", marks=long_floats),
    pytest.param(longdouble, 1, Fraction(1, 2**62), id="longdoubles about 1", marks=long_floats),
]


def expected(x, method, missing="propagate"):
    if method == "pearson":
        return Exact(x, missing).correlation()
    return rank_oracles.matrix(getattr(rank_oracles, method), x, missing)


def close(actual, wanted):
    assert_allclose(actual, wanted, rtol=0, atol=2e-14)


def close_covariances(actual, exact):
    with np.errstate(all="ignore"):
        wanted, deviation = exact.covariance(), np.nan_to_num(exact.deviation())
        tolerance = 1e-12 * np.outer(deviation, deviation) + 1e-300
        is_close = abs(actual - wanted) <= np.nan_to_num(tolerance + 1e-13 * abs(wanted))
    assert (is_close | (actual == wanted) | (np.isnan(actual) & np.isnan(wanted))).all()


def table(kind, offset, step, counts):
    """The first two columns in that type, and all exactly. None is a gap."""
    exact = np.array(
        [
            [NAN if k is None else Fraction(offset + step * k if j < 2 else k) for j, k in enumerate(row)]
            for row in counts
        ],
        object,
    )
    x = np.array([[NAN if value != value else kind(value) for value in row] for row in exact], object)
    return x.astype(np.longdouble) if kind is longdouble else x, exact


counts = st.lists(
    st.tuples(*[st.sampled_from([0, 1, -1, 2, 3, 5, -4, 11, 40, None])] * 3), min_size=2, max_size=9
)
policies = st.sampled_from(["propagate", "listwise", "pairwise"])


@pytest.mark.parametrize(
    "kind", [Decimal, Fraction, int, pytest.param(np.longdouble, marks=long_floats)], ids=lambda k: k.__name__
)
def test_times_in_nanoseconds(kind):
    rows = [[kind(1766655906 * 10**9 + 100 * k), y] for k, y in zip(STEPS, OTHER, strict=True)]
    for x in (rows, np.array(rows)):
        assert corr(x)[0, 1] == pytest.approx(0.7132, abs=5e-5)
        close(corr(x), Exact(SMALL).correlation())


@pytest.mark.filterwarnings("ignore::corrshim.CorrshimWarning")
@pytest.mark.parametrize(("kind", "offset", "step"), SCALES)
@settings(max_examples=25)
@given(counts, policies)
def test_every_method(kind, offset, step, counts, missing):
    x, exact = table(kind, offset, step, counts)
    for method in METHODS:
        close(corr(x, method, missing=missing), expected(exact, method, missing))


@pytest.mark.filterwarnings("ignore::corrshim.CorrshimWarning")
@pytest.mark.parametrize(("kind", "offset", "step"), SCALES)
@settings(max_examples=25)
@given(counts, policies, st.integers(0, 9))
def test_weighted_and_merged(kind, offset, step, counts, missing, cut):
    x, fractions = table(kind, offset, step, counts)
    w, f = np.arange(1, len(x) + 1) % 4 * 0.3, np.arange(len(x)) % 3 + 1
    exact = Exact(fractions, missing, w, f)
    first, second = (
        Moments.of(x[part], missing=missing, weights=w[part], frequencies=f[part])
        for part in (slice(cut), slice(cut, None))
    )
    merged = first.merge(second)
    assert_allclose(merged.corr(), exact.correlation(), rtol=0, atol=1e-13)
    assert_allclose(merged.mean, exact.mean(), rtol=1e-15, atol=1e-14)
    close(corr(x, missing=missing, weights=w, frequencies=f), exact.correlation())
    close_covariances(merged.cov(), exact)
    close_covariances(cov(x, missing=missing, weights=w, frequencies=f), exact)


@pytest.mark.parametrize(("kind", "offset", "step"), SCALES)
def test_classic(kind, offset, step):
    x, exact = table(kind, offset, step, SMALL.tolist())
    y, s = classic.norm(x)
    centred = SMALL - SMALL.mean(axis=0)
    close(y, centred / np.linalg.norm(centred, axis=0))
    assert_allclose(s, Exact(exact).deviation(ddof=0), rtol=1e-14)
    if 1e-100 < abs(offset) < 1e100:
        assert_allclose(classic.transmult(x), Exact(exact, about_zero=True).scatter(), rtol=1e-15)


@pytest.mark.parametrize(("kind", "offset", "step"), SCALES)
@pytest.mark.parametrize("missing", ["listwise", "pairwise"])
def test_a_constant_stays_constant_under_any_weights(kind, offset, step, missing):
    x, _ = table(kind, offset, step, [[0, 0, k] for k in range(7)] + [[9, 3, None]] * 9)
    for weights in np.random.default_rng(3).random((8, 16)):
        with pytest.warns(corrshim.ConstantInputWarning):
            assert np.isnan(Moments.of(x, missing=missing, weights=weights).corr()[2, :2]).all()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "column",
    [
        [10**60 + k for k in STEPS],
        [Fraction(10**50, 3) + Fraction(k, 7) for k in STEPS],
        [Decimal(f"0.1{k:060}") for k in STEPS],
        [Decimal(f"{k}e400") for k in STEPS],
        [Decimal(f"{k}e-400") for k in STEPS],
        [Fraction(k, 10**320) for k in STEPS],
    ],
)
def test_a_correlation_needs_neither_origin_nor_unit(column, method):
    close(corr(list(zip(column, OTHER, strict=True)), method), expected(SMALL, method))


def test_a_covariance_needs_no_origin():
    rows = [[Decimal(f"{10**60 + k}.1"), y] for k, y in zip(STEPS, OTHER, strict=True)]
    assert_allclose(cov(rows), Exact(SMALL).covariance(), rtol=1e-15)


@pytest.mark.parametrize("offset", [Fraction(10**25, 3), Fraction(10**60, 3), 10**60])
def test_moments_refuse_a_spread_below_their_digits(offset):
    rows = [[offset + k, y] for k, y in zip(STEPS, OTHER, strict=True)]
    moments = Moments.of(rows[:3]).merge(Moments.of(rows[3:]))
    assert moments.mean[0] == pytest.approx(float(offset), rel=1e-15)
    for statistic in (moments.corr, moments.cov):
        with pytest.raises(ValueError, match=TOO_LONG):
            statistic()


@pytest.mark.parametrize("offset", [Fraction(10**25, 3), 10**60])
def test_lost_digits_are_noticed_across_pieces(offset):
    first, second = (Moments.of([[offset + k, k]]) for k in (1, 2))
    with pytest.raises(ValueError, match=TOO_LONG):
        first.merge(second).cov()


def test_lost_digits_on_either_side_of_halfway_between_two_floats():
    rows = [[1 + Fraction(1, 2**53) + Fraction(k, 2**200), k] for k in (-1, 1)]
    with pytest.raises(ValueError, match=TOO_LONG):
        Moments.of(rows).cov()


@pytest.mark.parametrize("missing", ["listwise", "pairwise"])
@pytest.mark.parametrize("method", METHODS)
def test_a_far_row_that_is_dropped(method, missing):
    """It keeps the offset from being taken off, so only the order of the values is still known."""
    rows = [[10**60 + k, y] for k, y in zip(STEPS, OTHER, strict=True)] + [[0, None]]
    if method in METHODS[1:4]:
        close(corr(rows, method, missing=missing), expected(SMALL, method))
    else:
        with pytest.raises(ValueError, match=TOO_LONG):
            corr(rows, method, missing=missing)


def test_a_wide_table_with_gaps_is_checked_too():
    x = np.tile(np.r_[OTHER, NAN][:, None], 520).astype(object)
    x[:, 300] = [10**60 + k for k in STEPS] + [0]
    with pytest.raises(ValueError, match="column 300 need more digits"):
        cov(x, missing="pairwise")


@pytest.mark.parametrize("method", METHODS)
def test_lost_digits_far_below_the_spread_do_no_harm(method):
    column = [Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**50), 4, Fraction(50, 7), 11, 0.1, 2**-80]
    x = np.array([list(map(Fraction, column)), [*OTHER, 2]], object).T
    close(corr(x, method), expected(x, method))
    close(Moments.of(x).corr(), expected(x, "pearson"))


def test_decimals_where_shevlyakov_is_zero_over_zero():
    x = [
        [Decimal(7 + a) / 10, Decimal(1 + 3 * b) / 10]
        for a, b in [(0, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)]
    ]
    with pytest.warns(corrshim.ConstantInputWarning):
        assert np.isnan(corr(x, "shevlyakov")[0, 1])


@pytest.mark.parametrize(
    "gap", [Decimal("NaN"), Decimal("sNaN"), None, NAN, np.longdouble(NAN), np.ma.masked]
)
def test_gaps_among_exact_numbers(gap):
    rows = [[2**62 + k if k % 2 else Decimal(2**62 + k), y] for k, y in zip(STEPS, OTHER, strict=True)]
    objects = np.array([*rows, [0, 1]], object)
    objects[-1, :1] = np.frompyfunc(lambda _: gap, 1, 1)([0])
    for x in ([*rows, [gap, 1]], objects):
        close(corr(x, missing="listwise"), expected(SMALL, "pearson"))


def test_integers_and_floats_in_one_column():
    column = [2**53 + 1, 2.0**53 + 2, 2**53 + 3, np.float32(2**53), np.uint64(2**53 + 5), 2**53 - 1]
    x = list(zip(column, OTHER, strict=True))
    assert_allclose(cov(x), Exact(np.c_[[1, 2, 3, 0, 5, -1], OTHER]).covariance(), rtol=1e-15)


def test_decimal_infinities_are_values():
    x = [[Decimal(text), y] for text, y in [("-Infinity", 1), ("0.1", 2), ("1e400", 3), ("Infinity", 4)]]
    assert corr(x, "kendall")[0, 1] == 1
    with pytest.warns(corrshim.NonFiniteWarning, match="column 0"):
        assert np.isnan(corr(x)[0, 1])


def test_a_decimal_that_would_fill_the_memory_is_refused():
    with pytest.raises(ValueError, match=r"column 0 .*outside the range"):
        corr([[Decimal("1e999999999"), 1], [1, 2]])


@long_floats
@pytest.mark.parametrize("unit", ["1e400", "1e-400", "1e-322"])
def test_longdoubles_beyond_the_range(unit):
    x = SMALL * np.array([np.longdouble(unit), 1])
    for method in METHODS[1:4]:
        close(corr(x, method), expected(SMALL, method))
    for method in METHODS[4:] + ["pearson"] * (unit != "1e400"):
        with pytest.raises(ValueError, match=TOO_LONG):
            corr(x, method)


@long_floats
def test_a_longdouble_that_underflows_beside_ordinary_ones():
    x = np.r_[SMALL, [[0, 2], [0, 3]]].astype(np.longdouble)
    wanted = expected(x.astype(float), "pearson")
    x[-1, 0] = np.longdouble("1e-400")
    close(corr(x), wanted)


@long_floats
def test_a_memmap_of_longdoubles_is_not_loaded(tmp_path):
    x = np.memmap(tmp_path / "x", np.longdouble, "w+", shape=(200_000, 6, 2))
    x[...] = SMALL + np.array([2**62, 0])
    tracemalloc.start()
    r = corr(x.reshape(-1, 2))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < x.nbytes / 8
    close(r, expected(SMALL, "pearson"))


@pytest.mark.parametrize("kind", [decimal, Fraction, longdouble])
def test_exact_weights_and_matrices(kind):
    weights = [Fraction(k, 10) for k in STEPS]
    wanted = Exact(SMALL, weights=weights, frequencies=weights).covariance()
    assert_allclose(
        cov(SMALL, weights=[*map(kind, weights)], frequencies=[*map(kind, weights)]), wanted, 1e-14
    )
    c = [[kind(Fraction(10 if j == k else 5, 100)) for j in range(3)] for k in range(3)]
    assert corrshim.partial_corr(c, 2)[0, 1] == pytest.approx(1 / 3, abs=1e-15)


def test_weights_and_matrices_beyond_the_range_are_refused():
    with pytest.raises(ValueError, match="weights holds values too small"):
        corr(SMALL, weights=[Decimal(f"{k}e-323") for k in STEPS])
    with pytest.raises(ValueError, match="weights must be finite"):
        corr(SMALL, weights=[10**400] * 6)
    with pytest.raises(ValueError, match="c holds values too small"):
        corrshim.partial_corr([[Decimal("3e-323"), Decimal("1e-162")], [Decimal("1e-162"), 1]], [])
    with pytest.raises(ValueError, match=TOO_LONG):
        classic.transmult([[Decimal("1e-400"), 1e150], [Decimal("2e-400"), 1e150]])
