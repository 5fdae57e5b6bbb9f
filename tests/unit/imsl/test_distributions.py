import math

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import distribution_oracles as exact
import published
from corrshim import imsl

NAN, INF = math.nan, math.inf
DOUBLES = {"anordf": "dnordf", "anorin": "dnorin"}
DOUBLES |= {name: f"d{name}" for name in ("tdf", "tin", "chidf", "chiin", "fdf", "fin", "betdf", "betin")}


@pytest.fixture
def neither_printing_nor_stopping():
    imsl.erset(0, 0, 0)
    yield
    imsl.erset(0, 2, 2)


@pytest.mark.parametrize(
    "case", published.cases_of("imsl-neighbours", *map(str.upper, DOUBLES)), ids=lambda case: case["routine"]
)
def test_published(case):
    found = getattr(imsl, DOUBLES[case["routine"].lower()])(**case["inputs"])
    ((label, right),) = case["expected"].items()
    assert {"value": found, "one_minus_value": 1 - found}[label] == pytest.approx(right, abs=case["abs_tol"])


@settings(max_examples=20)
@given(*(st.floats(low, high, width=32) for low, high in [(2**-6, 4), (1, 30), (0.5, 30)]))
def test_against_mpmath_in_both_precisions(x, first, second):
    for name, inverse, arguments, right in [
        ("anordf", "dnorin", (-x,), mp.ncdf(-x)),
        ("tdf", "dtin", (-x, first), exact.t_size(x, first)[1] / 2),
        ("chidf", "dchiin", (x, second), exact.chi_squared(x, second)[0]),
        ("fdf", "dfin", (x, first, second), exact.f(x, first, second)[0]),
        ("betdf", "dbetin", (x / 16, first, second), exact.beta(x / 16, first, second)[0]),
    ]:
        p = float(right)
        assert getattr(imsl, DOUBLES[name])(*arguments) == pytest.approx(p, rel=1e-12, abs=0)
        assert getattr(imsl, name)(*arguments) == float(np.float32(p))
        assert getattr(imsl, inverse)(p, *arguments[1:]) == pytest.approx(arguments[0], rel=1e-10)


@pytest.mark.usefixtures("neither_printing_nor_stopping")
@pytest.mark.parametrize(
    ("name", "arguments", "error"),
    [
        *[("dnorin", (p,), (5, 91)) for p in (0, 1, NAN)],
        *[("dtdf", (1, df), (5, 91)) for df in (0.99, NAN)],
        *[("dtin", bad, (5, 91)) for bad in [(0, 1), (1, 1), (0.5, 0.99)]],
        ("dchidf", (-1, 0), (5, 91)),
        *[("dchiin", bad, (5, 91)) for bad in [(0, 1), (1, 1), (0.5, 0.49)]],
        *[("dfdf", bad, (5, 91)) for bad in [(1, 0, 1), (1, 1, 0)]],
        *[("dfin", bad, (5, 91)) for bad in [(0, 1, 1), (1, 1, 1), (0.5, 0, 1), (0.5, 1, 0)]],
        *[("dbetdf", bad, (5, 91)) for bad in [(0, 0, 1), (0.5, 1, 0), (0.5, INF, 1), (0.5, 1, INF)]],
        *[("dbetin", bad, (5, 91)) for bad in [(0, 1, 1), (1, 1, 1), (0.5, 0, 1)]],
        ("dtin", (1e-310, 1), (4, 3)),
        ("tin", (1e-40, 1), (4, 3)),
        ("dchiin", (0.5, INF), (4, 1)),
        ("dfin", (0.99, 1, 0.01), (4, 4)),
        ("dbetin", (0.5, 1e-50, 1), (5, 99)),
        ("dmach", (9,), (5, 91)),
        *[(name, (NAN, *[1] * n), (0, 0)) for name, n in [("dnordf", 0), ("dtdf", 1), ("dchidf", 1)]],
        *[(name, (NAN, 1, 1), (0, 0)) for name in ("dfdf", "dbetdf")],
    ],
)
def test_there_is_no_plausible_number_without_an_answer(name, arguments, error):
    assert math.isnan(getattr(imsl, name)(*arguments))
    assert (imsl.n1rty(1), imsl.iercd()) == error


@pytest.mark.parametrize(
    ("name", "arguments", "value", "error"),
    [
        ("dchidf", (-1, 2), 0, (1, 1)),
        ("dchidf", (0, 2), 0, (0, 0)),
        ("dbetdf", (0, 2, 3), 0, (1, 1)),
        ("betdf", (1, 2, 3), 1, (1, 2)),
        ("dfdf", (-1, 2, 3), 0, (0, 0)),
        ("dtdf", (INF, INF), 1, (0, 0)),
    ],
)
def test_a_note_is_silent_and_leaves_the_value(name, arguments, value, error):
    assert getattr(imsl, name)(*arguments) == value
    assert (imsl.n1rty(1), imsl.iercd()) == error


def test_an_error_stops_by_default():
    with pytest.raises(imsl.ImslError, match=r"FATAL +ERROR 4 from FIN"):
        imsl.fin(0.9, 1, 0.01)
