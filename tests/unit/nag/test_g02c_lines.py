"""G02CAF to G02CDF."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from oracles import Exact, root, rounded
from padded import assert_published, call, untouched
from published import cases_of

pytestmark = pytest.mark.usefixtures("both_ways")

LARGEST = np.finfo(float).max
X, Y = np.array([1.0, 2, 3, 4, 5]), np.array([2.0, 1, 4, 3, 5])
ROUTINES = ["G02CAF", "G02CBF", "G02CCF", "G02CDF"]


def fit(routine, x=X, y=Y, **given):
    codes = {"xmiss": -9, "ymiss": -8} if routine[4] in "CD" else {}
    return call(routine, {"result": 20 + bool(codes)}, **{"n": len(x), "x": x, "y": y} | codes | given)


def exact_result(x, y, constant):
    n, exact = len(x), Exact(np.column_stack([x, y]))
    sums = (exact.pairs if constant else exact.raw)[0, 1]
    b = sums.xy / sums.xx
    a = (sums.y - b * sums.x) / n * constant
    ssd = sum((Fraction(q) - a - b * Fraction(p)) ** 2 for p, q in zip(x, y, strict=True))
    ssr, dfd = sums.yy - ssd, n - 1 - constant
    errors = [
        root(ssd / dfd * v) for v in (1 / sums.xx, (Fraction(1, n) + (sums.x / n) ** 2 / sums.xx) * constant)
    ]

    def ratio(top, bottom):
        return top / bottom if bottom else LARGEST * np.sign(float(top))

    table = [b, a, *errors, ratio(b, errors[0]), ratio(a, errors[1])]
    table += [ssr, 1, ssr, ratio(ssr, ssd / dfd), ssd, dfd, ssd / dfd, sums.yy, n - constant]
    return np.array([*exact.mean(), *exact.deviation(), exact.correlation()[0, 1], *map(rounded, table)])


@pytest.mark.parametrize("case", cases_of("nag-regression", *ROUTINES))
def test_published(case):
    results = fit(case["routine"], **case["inputs"])
    assert results["ifail"] == 0
    assert_published(results, case)


@given(
    st.sampled_from(ROUTINES),
    st.integers(3, 9).flatmap(lambda n: arrays(float, (2, n), elements=st.integers(0, 6), fill=st.nothing())),
)
def test_agrees_with_exact_arithmetic(routine, points):
    constant, has_gaps = routine[4] in "AC", routine[4] in "CD"
    results = fit(routine, *points, **{"xmiss": 0, "ymiss": 6} if has_gaps else {})
    x, y = points[:, (points[0] != 0) & (points[1] != 6)] if has_gaps else points
    if len(x) < 2 + constant:
        assert results["ifail"] == 2
    elif len(set(x)) == 1 or len(set(y)) == 1:
        assert results["ifail"] == 2 + has_gaps
    else:
        assert results["ifail"] == 0
        assert_allclose(
            results["result"], [*exact_result(x, y, constant), *[len(x)] * has_gaps], 1e-13, 1e-13
        )


@given(
    st.booleans(),
    st.integers(0, 999),
    st.sampled_from([0, 1e6, -1e12]),
    st.sampled_from([0, 0.7, 1e12]),
    st.sampled_from([0, 1e-14, 1e-9, 1]),
)
def test_close_fits_and_large_offsets_keep_their_digits(constant, seed, offset, intercept, noise):
    rng = np.random.default_rng(seed)
    x = offset + rng.normal(size=12)
    y = intercept * constant + x / 3 + noise * rng.normal(size=12)
    found, exact = fit("G02CAF" if constant else "G02CBF", x, y)["result"], exact_result(x, y, constant)
    others = np.delete(np.arange(20), [6, 10])
    assert_allclose(found[others], exact[others], rtol=1e-11)
    assert abs(found[6] - exact[6]) <= 1e-15 * abs(exact[6]) + 1e-11 * exact[8]


@pytest.mark.parametrize(
    ("x_scale", "y_scale"), [(1e160, 1e160), (1e-160, 1e-160), (1e-200, 1e100), (1e307, 1e150)]
)
@pytest.mark.parametrize("routine", ROUTINES[:2])
def test_extreme_scales(routine, x_scale, y_scale):
    x, y = X * x_scale, Y * y_scale
    assert_allclose(fit(routine, x, y)["result"], exact_result(x, y, routine == "G02CAF"), 1e-14, 1e-323)


@pytest.mark.parametrize(
    ("routine", "far"),
    [
        *((routine, far) for routine in ROUTINES[:2] for far in (1e18, 1e22, 1e30, 1e150, 1e300)),
        ("G02CAE", 2.0**100),
        ("G02CBE", 2.0**100),
    ],
)
@pytest.mark.parametrize("slope", [1, 0.3])
def test_a_far_point_does_not_make_the_fit_perfect(routine, far, slope):
    real = np.float32 if routine[5] == "E" else np.float64
    x, y = (
        np.append(values, last).astype(real).astype(float) for values, last in ((X, far), (Y, far * slope))
    )
    found, exact = fit(routine, x, y)["result"], exact_result(x, y, routine[4] == "A")
    wanted = [5, 6, 7, 8, 9, 10, 15, 17]
    assert_allclose(found[wanted], exact[wanted], rtol=1e-6 if real is np.float32 else 1e-11, atol=1e-300)


def test_a_perfect_fit_of_many_points():
    steps = np.arange(40000.0)
    result = fit("G02CAF", 3 * steps, 7 - steps)["result"]
    assert_array_equal(result[[5, 6, 14, 15]], [-1 / 3, 7, LARGEST, 0])


@pytest.mark.parametrize(("routine", "largest"), [("G02CAF", LARGEST), ("G02CAE", np.finfo(np.float32).max)])
@pytest.mark.parametrize("a", [0, 7])
def test_perfect_fit(routine, largest, a):
    result = fit(routine, [3, 6, 15, 33], a - np.array([1, 2, 5, 11]))["result"]
    assert_array_equal(result[5:11], np.array([-1 / 3, a, 0, 0, -largest, largest if a else 0], result.dtype))
    assert (result[14], result[15], result[11]) == (largest, 0, result[18])


@pytest.mark.parametrize("routine", ROUTINES)
@pytest.mark.parametrize("bad", [np.nan, np.inf])
@pytest.mark.parametrize("name", "xy")
def test_values_that_are_not_finite_give_nan(routine, bad, name):
    result = fit(routine, **{name: [1, 2, bad, 4, 5]})["result"]
    assert np.isnan(result[[4, 5, 7, 9, 11, 13, 14, 15, 17]]).all()
    assert np.isnan(result[[6, 8, 10]]).all() if routine[4] in "AC" else not result[[6, 8, 10]].any()


@pytest.mark.parametrize(
    ("routine", "fault", "code", "named"),
    [
        *((routine, {"n": 2}, 1, "N = 2") for routine in ("G02CAF", "G02CCF")),
        *((routine, {"n": 1}, 1, "N = 1") for routine in ("G02CBF", "G02CDF")),
        *((routine, {"x": [0.1] * 5}, 2, "of X do") for routine in ROUTINES[:2]),
        *((routine, {"y": [0.1] * 5}, 2, "of Y do") for routine in ROUTINES[:2]),
        ("G02CCF", {"x": [-9, -9, -9, 1, 2]}, 2, "is 2; 3 are"),
        ("G02CDF", {"y": [-8, -8, -8, -8, 2]}, 2, "is 1; 2 are"),
        *((routine, {"x": [1, 1, 1, 1, 2], "ymiss": 5}, 3, "of X do") for routine in ROUTINES[2:]),
    ],
)
def test_error_exits(routine, fault, code, named, capsys):
    results = fit(routine, ifail=-1, **fault)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert untouched(results)
