import math
import sys

import mpmath as mp
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import distribution_oracles as exact
import published
from corrshim import nag

NAN, INF = math.nan, math.inf
FUNCTIONS = [
    "G01EAF",
    "G01EBF",
    "G01ECF",
    "G01EDF",
    "G01FAF",
    "G01FBF",
    "G01FCF",
    "G01FDF",
    "S15ABF",
    "S15ACF",
]
CONSTANTS = ["X01AAF", "X02AKF", "X02ALF", "X02AMF", "X02BBF"]
few = settings(max_examples=20)
freedom = st.floats(1, 300)


def value(routine, *arguments):
    found, ifail = routine(*arguments, 0)
    assert ifail == 0
    return found


def near(right, rel=1e-12):
    return pytest.approx(float(right), rel=rel, abs=0)


def by_tail(x, confidence, significance):
    below, above = significance / 2, 1 - significance / 2
    return {
        "L": below if x < 0 else above,
        "U": above if x < 0 else below,
        "S": significance,
        "C": confidence,
    }


@pytest.mark.parametrize(
    "case", published.cases_of("nag-neighbours", *FUNCTIONS, *CONSTANTS, "G01EEF"), ids=lambda c: c["routine"]
)
def test_published(case):
    routine = getattr(nag, case["routine"].lower())
    if case["routine"] in CONSTANTS:
        found = {"value": routine(**case["inputs"])}
    elif case["routine"] == "G01EEF":
        results = routine(**case["inputs"], p=None, q=None, pdf=None, ifail=0)
        found = dict(zip(["p", "q", "pdf"], results, strict=False))
    else:
        found = {"value": routine(**case["inputs"], ifail=0)[0]}
    assert found == pytest.approx(case["expected"], rel=case.get("rel_tol", 0), abs=case.get("abs_tol", 0))


@pytest.mark.usefixtures("both_ways")
@few
@given(st.floats(-37, 37).filter(lambda x: abs(x) > 1e-300))
@example(1e-300)
@example(-37.0)
def test_normal_probabilities(x):
    with mp.workdps(30):
        right = by_tail(x, mp.erf(abs(x) / mp.sqrt(2)), mp.erfc(abs(x) / mp.sqrt(2)))
    assert {tail: value(nag.g01eaf, tail, x) for tail in right} == {k: near(p) for k, p in right.items()}
    assert (value(nag.s15abf, x), value(nag.s15acf, x)) == (near(right["L"]), near(right["U"]))


@pytest.mark.usefixtures("both_ways")
@few
@given(st.floats(1e-300, 1, exclude_max=True))
@example(1e-17)
@example(1 - 2**-53)
@example(1.5e-323)
def test_normal_deviates(p):
    for tail in "LUS" + "C" * (p >= 1e-300):
        x = value(nag.g01faf, tail, p)
        with mp.workdps(40):
            size = abs(x) / mp.sqrt(2)
            miss = by_tail(x, mp.erf(size), mp.erfc(size))[tail] - p
            assert abs(miss / mp.npdf(x)) <= 1e-14 * abs(x)
        assert x > 0 or tail in "LU"


@few
@given(st.floats(1e-3, 6), st.sampled_from([-1, 1]), freedom, freedom)
def test_the_others_against_mpmath(x, sign, df1, df2):
    for tail, right in by_tail(sign * x, *exact.t_size(x, df1)).items():
        assert value(nag.g01ebf, tail, sign * x, df1) == near(right)
        assert value(nag.g01fbf, tail, float(right), df1) == near(x if tail in "SC" else sign * x, 1e-7)
    for probability, deviate, tails, shapes in [
        (nag.g01ecf, nag.g01fcf, exact.chi_squared(x, df1 / 10), [df1 / 10]),
        (nag.g01edf, nag.g01fdf, exact.f(x, df1 / 10, df2 / 10), [df1 / 10, df2 / 10]),
    ]:
        assert [value(probability, tail, x, *shapes) for tail in "LU"] == list(map(near, tails))
        assert value(deviate, float(tails[0]), *shapes) == near(x, 1e-9)
    beta = x / 7, df1 / 10, df2
    right = *exact.beta(*beta), exact.beta_density(*beta), 0
    assert nag.g01eef(*beta, NAN, None, None, None, 0) == tuple(map(near, right))


@pytest.mark.parametrize(
    ("name", "arguments", "code"),
    [
        ("g01eaf", ("X", 1), 1),
        ("g01ebf", ("X", 1, 1), 1),
        ("g01ebf", ("L", 1, 0.99), 2),
        ("g01ebf", ("L", 1, NAN), 2),
        ("g01ecf", ("S", 1, 1), 1),
        ("g01ecf", ("U", -1, 1), 2),
        ("g01ecf", ("U", NAN, 1), 2),
        ("g01ecf", ("U", 1, 0), 3),
        ("g01ecf", ("U", 1, 5e-324), -99),
        ("g01ecf", ("U", INF, INF), -99),
        ("g01edf", ("C", 1, 1, 1), 1),
        ("g01edf", ("U", -1, 1, 1), 2),
        ("g01edf", ("U", 1, 0, 1), 3),
        ("g01edf", ("U", 1, 1, 0), 3),
        ("g01faf", ("X", 0.5), 1),
        *[("g01faf", ("C", p), 2) for p in (0, 1, NAN)],
        ("g01fbf", ("X", 0.5, 1), 1),
        *[("g01fbf", ("S", p, 1), 2) for p in (0, 1)],
        ("g01fbf", ("L", 0.5, 0.5), 3),
        ("g01fbf", ("L", 1e-310, 1), 4),
        ("g01fbe", ("L", 1e-40, 1), 4),
        *[("g01fcf", (p, 1), 1) for p in (-0.1, 1)],
        ("g01fcf", (0.5, 0), 2),
        ("g01fcf", (0.5, INF), 3),
        *[("g01fdf", (p, 1, 1), 1) for p in (-0.1, 1)],
        ("g01fdf", (0.5, 0, 1), 2),
        ("g01fdf", (0.5, 1, 0), 2),
        ("g01fdf", (0.99, 1, 0.01), 4),
    ],
)
def test_a_function_that_fails_gives_zero_and_its_code(name, arguments, code):
    assert getattr(nag, name)(*arguments, 1) == (0, code)
    with pytest.raises(nag.NagError):
        getattr(nag, name)(*arguments, 0)


@pytest.mark.parametrize(
    ("arguments", "results"),
    [
        *[((x, 1, 1), (0, 0, 0, 1)) for x in (-0.1, 1.1, NAN)],
        *[((0.5, a, b), (0, 0, 0, 2)) for a, b in [(0, 1), (1, 0), (2e6, 1), (1, 2e6)]],
        ((0, 0.5, 3), (0, 1, INF, 0)),
        ((0, 1, 3), (0, 1, 3, 0)),
        ((1, 1, 3), (1, 0, 0, 0)),
        ((2.0**-1070, 1 / 1070, 1), (0.5, 0.5, INF, 4)),
    ],
)
def test_the_beta_distribution_at_and_beyond_its_ends(arguments, results):
    assert nag.g01eef(*arguments, 0, None, None, None, 1) == pytest.approx(results)


def test_edges_that_are_no_errors():
    assert value(nag.g01fcf, 0, 3) == value(nag.g01fdf, 0, 3, 4) == value(nag.g01fcf, 1e-300, 1) == 0
    assert value(nag.g01ebf, "U", 1e200, 1) == near(1e-200 / math.pi)
    assert value(nag.g01fbf, "C", 1e-300, 1) == near(1e-300 * math.pi / 2)
    assert [str(value(nag.g01faf, tail, 0.5)) + str(value(nag.g01fbf, tail, 0.5, 3)) for tail in "LU"] == [
        "0.00.0"
    ] * 2
    for tail in "LUSC":
        assert math.isnan(value(nag.g01eaf, tail, NAN))
        assert math.isnan(value(nag.g01ebf, tail, NAN, 3))


def test_single_precision_is_rounded_once():
    assert value(nag.g01ede, "L", 2, 2, 2) == float(np.float32(2 / 3))
    assert (nag.x01aae(None), nag.x02ame()) == (float(np.float32(math.pi)), 2**-126 + 2**-149)
    assert nag.x02amf() == math.nextafter(sys.float_info.min, 1)
