"""ZBREN and ZREAL, on functions whose roots are known by construction."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported

SHAPES = {
    "line": lambda d: d,
    "cubic": lambda d: d**3 + d / 10,
    "triple": lambda d: d**3,
    "exponential": lambda d: math.expm1(d / 4),
    "step": lambda d: math.copysign(1, d),
    "bump": lambda d: d * math.exp(-d * d / 16),
    "huge": lambda d: -1e300 * math.atan(d),
    "tiny": lambda d: 1e-300 * d,
}


class Counted:
    def __init__(self, function):
        self.function, self.points = function, []

    def __call__(self, x):
        self.points.append(x)
        return self.function(x)


def zreal(f, guesses, errabs=0.0, errrel=1e-10, eps=1e-6, eta=0.01, itmax=100, dtype=float):
    x, info = np.full(len(guesses), UNTOUCHED, dtype), np.full(len(guesses), UNTOUCHED)
    routine = imsl.dzreal if dtype is float else imsl.zreal
    routine(f, errabs, errrel, eps, eta, len(guesses), itmax, guesses, x, info)
    return x.tolist(), info.tolist()


@settings(max_examples=200)
@given(
    st.sampled_from(sorted(SHAPES)),
    st.floats(-20, 20),
    st.floats(0.01, 40),
    st.floats(0.01, 40),
    st.sampled_from([1e-3, 1e-8, 1e-14]),
    st.booleans(),
)
def test_zbren_brackets_the_root(shape, root, below, above, errrel, is_reversed):
    f = Counted(lambda x: SHAPES[shape](x - root))
    ends = (root - below, root + above)[:: -1 if is_reversed else 1]
    a, b, count = imsl.dzbren(f, 0.0, errrel, *ends, 400)
    assert count == len(f.points) == len(set(f.points))
    assert all(min(ends) <= x <= max(ends) for x in f.points)
    assert abs(b - root) <= errrel * max(abs(b), 0.1)
    assert abs(f(b)) <= abs(f(a))
    assert f(b) == 0 or min(a, b) <= root <= max(a, b)


def test_zbren_is_quicker_than_bisection_and_stops_at_errabs():
    _, b, count = imsl.dzbren(math.cos, 0.0, 0.0, 0.0, 3.0, 100)
    assert abs(b - math.pi / 2) <= 1e-15 and count <= 10
    _, b, fewer = imsl.dzbren(math.cos, 1e-2, 0.0, 0.0, 3.0, 100)
    assert abs(math.cos(b)) <= 1e-2 and fewer < count


def test_zbren_without_tolerances_finds_a_tiny_root():
    assert imsl.dzbren(lambda x: math.atan(x) - 1e-30, 0.0, 0.0, -1.0, 2.0, 100)[1] == pytest.approx(
        1e-30, abs=1e-44
    )


def test_single_precision_calls_with_singles_and_ends_at_its_limit():
    f = Counted(lambda x: x * x - 2)
    _, b, count = imsl.zbren(f, 0.0, 0.0, 0.0, 2.0, 100)
    assert abs(b - math.sqrt(2)) < 3e-7 and count < 15
    x, _ = zreal(f, [1.0], errrel=0.0, dtype=np.float32)
    assert abs(x[0] - math.sqrt(2)) < 3e-7
    assert f.points == np.float32(f.points).tolist()


@pytest.mark.parametrize("ends", [(0.0, 1.0), (1.0, 0.0)])
def test_zbren_with_an_infinite_end(ends):
    def logit_less_1(p):
        return math.log(p / (1 - p)) - 1 if 0 < p < 1 else math.copysign(math.inf, p - 0.5)

    assert imsl.dzbren(logit_less_1, 0.0, 1e-12, *ends, 100)[1] == pytest.approx(
        1 / (1 + 1 / math.e), rel=1e-12
    )


@pytest.mark.parametrize(("ends", "expected"), [((2.0, 5.0), (5.0, 2.0, 2)), ((5.0, 2.0), (5.0, 2.0, 2))])
def test_zbren_with_a_root_at_an_end(ends, expected):
    assert imsl.dzbren(lambda x: x - 2, 0.0, 1e-8, *ends, 100) == expected


@pytest.mark.parametrize("scale", [1, 1e-200, -1e200])
def test_a_root_that_is_not_bracketed(scale):
    with reported(5, 91, "No root is bracketed"):
        imsl.dzbren(lambda x: scale * (x * x - 1), 0.0, 1e-8, -2.0, 2.0, 100)


@pytest.mark.parametrize("where", [lambda x: x == 0, lambda x: x == 3, lambda x: 0 < x < 3])
def test_zbren_with_a_nan(where):
    with reported(4, 93, "NaN at"):
        imsl.dzbren(lambda x: math.nan if where(x) else x - 1, 0.0, 1e-8, 0.0, 3.0, 100)


def test_zbren_out_of_evaluations_leaves_its_bracket():
    f = Counted(math.cos)
    with reported(4, 1, "MAXFN = 4"):
        imsl.dzbren(f, 0.0, 1e-12, 0.0, 3.0, 4)
    assert len(f.points) == 4
    imsl.erset(4, 0, 0)
    try:
        a, b, count = imsl.dzbren(math.cos, 0.0, 1e-12, 0.0, 3.0, 4)
    finally:
        imsl.erset(4, 2, 2)
    assert count == 4 and min(a, b) < math.pi / 2 < max(a, b) and abs(a - b) < 3


@pytest.mark.parametrize(
    ("f", "ends"), [(math.tan, (1.0, 2.0)), (lambda x: 1 / (x - 1) if x != 1 else math.inf, (0.0, 2.0))]
)
@pytest.mark.parametrize("routine", [imsl.zbren, imsl.dzbren])
def test_a_pole_is_not_passed_off_as_a_root(routine, f, ends):
    with reported(6, 0, "pole"):
        routine(f, 0.0, 1e-4, *ends, 100)


@pytest.mark.parametrize(
    "change",
    [{"errabs": -1.0}, {"errrel": math.nan}, {"a": math.nan}, {"b": math.inf}, {"maxfn": 1}],
    ids=str,
)
def test_zbren_refuses_before_it_calls(change):
    f = Counted(math.cos)
    with reported(5, 91, next(iter(change)).upper()):
        imsl.dzbren(**{"f": f, "errabs": 0.0, "errrel": 1e-8, "a": 0.0, "b": 3.0, "maxfn": 100} | change)
    assert f.points == []


@settings(max_examples=100)
@given(
    st.lists(st.integers(-40, 40), min_size=1, max_size=4, unique=True), st.floats(-0.04, 0.04), st.booleans()
)
def test_zreal_finds_every_root_of_a_polynomial(numbers, offset, is_guessed):
    roots = [number + 1 / 3 for number in numbers]
    guesses = [root + offset if is_guessed else 0.0 for root in roots]
    x, info = zreal(lambda x: math.prod(x - root for root in roots), guesses, itmax=200)
    assert sorted(x) == pytest.approx(sorted(roots), rel=1e-9)
    assert all(0 <= iterations <= 200 for iterations in info)


@pytest.mark.parametrize(
    ("f", "guesses", "roots"),
    [
        (lambda x: x * x + 2 * x - 6, [4.6, -193.3], [math.sqrt(7) - 1, -math.sqrt(7) - 1]),
        (math.sin, [3.0, 6.0, -9.5], [math.pi, 2 * math.pi, -3 * math.pi]),
        (lambda x: math.log(x) + 3 if x > 0 else math.nan, [5.0], [math.exp(-3)]),
        (lambda x: math.sqrt(x) - 2 if x >= 0 else math.nan, [1.0], [4.0]),
        (lambda x: 1e300 * (x - 1e-200), [2e-200], [1e-200]),
        (lambda x: x * x - 4, [2.0, 2.0], [2.0, -2.0]),
    ],
)
def test_zreal_finds_the_root_near_each_guess(f, guesses, roots):
    assert zreal(f, guesses, errabs=1e-13)[0] == pytest.approx(roots, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "f",
    [
        lambda x: x * x + 1,
        lambda x: 1.0,
        lambda x: math.nan,
        lambda x: math.inf,
        lambda x: 2 + math.sin(x),
        lambda x: 1 + math.exp(min(200 * (x - 3), 700)),  # a cliff, which makes Muller's step tiny
    ],
)
def test_zreal_finds_no_root_where_there_is_none(f):
    with reported(3, 1, "XGUESS"):
        x, info = zreal(f, [3.0], errrel=1e-6, itmax=60)
    assert info == [61] and math.isfinite(x[0])


@pytest.mark.parametrize(
    ("f", "guess"),
    [(lambda x: (x - 1e4) ** 2 + 1, 5.0), *((lambda x: 2 + math.sin(x), x) for x in (3.0, 3.5, 17.0))],
)
def test_a_loose_relative_tolerance_makes_no_root_of_a_dip(f, guess):
    with reported(3, 1, "XGUESS"):
        zreal(f, [guess], errabs=1e-4, errrel=1e-4, dtype=np.float32)


def test_zreal_finds_a_double_root_by_its_relative_tolerance():
    assert zreal(lambda x: math.sin(x) ** 2, [3.0], errrel=1e-6)[0] == pytest.approx([math.pi], rel=1e-6)


def test_zreal_starts_again_even_if_eta_is_lost_in_rounding():
    x, _ = zreal(lambda x: (x - 1e6) * (x - 3e6), [1e6, 1e6], errrel=1e-5, dtype=np.float32)
    assert x == pytest.approx([1e6, 3e6], rel=1e-5)


def test_zreal_does_not_give_one_root_twice():
    with reported(3, 1, r"XGUESS\(2\)"):
        x, info = zreal(lambda x: (x - 1) ** 2, [1.0, 1.5], eps=1e-3, itmax=20)
    assert (x[0], info) == (1.0, [0, 21])


def test_zreal_in_place():
    x, info = np.array([1.0, -1.0, UNTOUCHED]), np.full(3, UNTOUCHED)
    imsl.dzreal(lambda x: x * x - 2, 0.0, 1e-12, 1e-6, 0.01, 2, 100, x, x, info)
    assert x.tolist() == pytest.approx([math.sqrt(2), -math.sqrt(2), UNTOUCHED], rel=1e-12)
    assert info[2] == UNTOUCHED


@pytest.mark.parametrize(
    "change",
    [{"guesses": [1.0, math.nan]}, {"guesses": []}, {"itmax": 0}, {"eps": -1.0}, {"eta": math.inf}],
    ids=str,
)
def test_zreal_refuses_before_it_calls(change):
    f = Counted(math.cos)
    with reported(5, 91):
        zreal(f, **{"guesses": [1.0]} | change)
    assert f.points == []


SEARCHES = [
    lambda f: imsl.dzbren(f, 0.0, 1e-12, 0.0, 3.0, 100)[1],
    lambda f: zreal(f, [1.0], errrel=1e-12)[0][0],
]
searches = pytest.mark.parametrize("search", SEARCHES, ids=["zbren", "zreal"])


@searches
@pytest.mark.parametrize("kind", [ValueError, RuntimeError, StopIteration, MemoryError, KeyboardInterrupt])
@pytest.mark.parametrize("turn", [1, 4])
def test_an_exception_of_the_function_reaches_the_caller(search, kind, turn):
    error, calls = kind("mine"), []

    def f(x):
        calls.append(x)
        if len(calls) == turn:
            raise error
        return math.cos(x)

    with pytest.raises(kind) as raised:
        search(f)
    assert raised.value is error


@searches
def test_the_function_runs_under_the_callers_numpy_settings(search):
    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        search(lambda x: np.float64(1) / 0)


@searches
@pytest.mark.parametrize(
    ("f", "cause"), [(3.0, "f must be a function"), (lambda x: None, "value of f must be a real")]
)
def test_what_is_no_function_of_a_real(search, f, cause):
    with pytest.raises(TypeError, match=cause):
        search(f)


@searches
def test_the_function_may_search_too(search):
    def cube_root(y):
        return imsl.dzbren(lambda x: x**3 - y, 0.0, 1e-15, -5.0, 5.0, 200)[1]

    assert search(lambda y: cube_root(y) - 1.25) == pytest.approx(1.25**3, rel=1e-11)
