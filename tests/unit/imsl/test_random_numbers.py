"""IMSL's random numbers from Python, beside generators that work one value at a time."""

import itertools
import os
import tracemalloc
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

import published
from corrshim import imsl
from corrshim._core import generators, stream
from hosts import not_on_windows
from imsl_fortran import UNTOUCHED, reported, unwarned
from random_oracles import BEFORE_LARGEST, BEFORE_LEAST, MODULUS, OPTIONS, Oracle, twister_64

SEEDS = st.integers(1, MODULUS - 1)
NAMES = "RNUN", "RNUNF", "RNNOR", "RNNOF", "RNNOA", "DRNEXP", "RNUND", "RNPER"


@pytest.fixture(autouse=True)
def default_generator_afterwards():
    yield
    imsl.rnopt(1)


@pytest.fixture(params=["shared", "unshared"])
def either_home(request, monkeypatch):
    """With the state in the kernels' library, and as in an install without one."""
    if request.param == "unshared":
        monkeypatch.setattr(stream, "_address_in_our_kernels", lambda: 0)


def start(option, seed):
    imsl.rnopt(option)
    imsl.rnset(seed)
    return Oracle(option, seed)


def sample(name, n, dtype=float, *more):
    """n values of a routine, named without its D."""
    routine = getattr(imsl, "d" * (dtype is float) + name)
    if name.endswith("f"):
        return np.array([routine() for _ in range(n)])
    r = np.full(n + 1, UNTOUCHED, dtype)
    routine(n, *more, r)
    assert r[n] == UNTOUCHED
    return r[:n]


@pytest.mark.parametrize("case", published.cases_of("imsl-neighbours", *NAMES), ids=lambda c: c["routine"])
def test_published(case):
    name, inputs = case["routine"].lower().removeprefix("d"), case["inputs"]
    (expected,) = case["expected"].values()
    for dtype in (np.int32, np.int64) if "k" in inputs else (float, np.float32):
        start(inputs.get("iopt", 1), inputs["iseed"])
        found = sample(name, len(expected), dtype, *([inputs["k"]] if name == "rnund" else []))
        np.testing.assert_allclose(found, expected, 0, case["abs_tol"])


def test_the_values_that_the_cpp_standard_requires():
    """The 10,000th of minstd_rand0, mt19937 and mt19937_64."""
    assert next(itertools.islice(twister_64(5489), 9999, None)) == 9981545732273789042
    for option, seed, u in (
        (1, 1, 1043618065 / MODULUS),
        (8, 5489, 4123659995 / 2**32),
        (9, 5489, 9981545732273789042 / 2**64),
    ):
        start(option, seed)
        assert sample("rnun", 10000)[-1] == u


REALS = st.tuples(
    st.sampled_from(["rnun", "rnunf", "rnnor", "rnnof", "rnexp", "rnnoa"]),
    st.integers(1, 40),
    st.sampled_from([float, np.float32]),
)
BOUNDS = st.integers(1, 9) | st.sampled_from([MODULUS, 2**32 - 1, 2**32, 2**63 - 1]) | st.integers(1, 2**62)
INTEGERS = st.tuples(st.sampled_from(["rnund", "rnper"]), st.integers(1, 200), BOUNDS)


@settings(max_examples=60)
@given(st.sampled_from(OPTIONS), SEEDS, st.lists(REALS | INTEGERS, min_size=1, max_size=6))
def test_any_calls_in_a_row_follow_one_stream(both_ways, option, seed, calls):
    oracle = start(option, seed)
    for name, n, detail in calls:
        if name == "rnund":
            assert sample(name, n, np.int64, detail).tolist() == [oracle.integer(detail) for _ in range(n)]
        elif name == "rnper":
            assert sample(name, n, np.int32).tolist() == oracle.permutation(n)
        elif name.startswith("rnun"):
            assert sample(name, n, detail).tolist() == np.array(oracle.uniforms(n), detail).tolist()
        else:
            if name == "rnnoa":
                expected = [oracle.by_rejection() for _ in range(n)]
            else:
                u = oracle.uniforms(n)
                expected = -np.log(u) if name == "rnexp" else special.ndtri(u)
            np.testing.assert_allclose(sample(name, n, detail), expected, 4e-15 if detail is float else 6e-8)
    assert imsl.drnunf() == oracle.uniforms(1)[0]


@pytest.mark.parametrize("option", OPTIONS)
def test_calls_longer_than_a_block(option, either_home):
    oracle, n = start(option, 2**30 + 1), generators.BLOCK + 3
    assert sample("rnun", n).tolist() == oracle.uniforms(n)
    assert stream.uniforms(0).tolist() == []
    assert stream.uniforms(n).tolist() == oracle.uniforms(n)


def test_a_long_permutation():
    oracle, k = start(1, 5), generators.BLOCK + 3
    assert sample("rnper", k, np.int64).tolist() == oracle.permutation(k)


@pytest.mark.parametrize("option", [1, 8])
def test_a_large_sample_needs_little_memory(option):
    start(option, 1)
    r = sample("rnun", 10**6, np.float32)
    tracemalloc.start()
    imsl.rnun(len(r), r)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < r.nbytes / 3


def test_the_ends_of_the_range():
    start(1, BEFORE_LARGEST)
    assert imsl.rnunf() == 1 - 2**-24
    start(1, BEFORE_LARGEST)
    assert sample("rnexp", 1, np.float32)[0] == pytest.approx(1 / MODULUS, 1e-6)
    start(1, BEFORE_LARGEST)
    assert imsl.rnnof() == pytest.approx(-special.ndtri(1 / MODULUS), 1e-7)
    start(1, BEFORE_LEAST)
    assert imsl.drnunf() == 1 / MODULUS
    largest = generators.Draws(np.array([2**64 - 1], np.uint64), 9)
    assert (largest.uniforms()[0], largest.below(2**32 - 1)[0]) == (1 - 2**-53, 2**32 - 2)


def test_an_integer_is_exact_where_doubles_would_round_up():
    """With u = 1 - 2 / MODULUS, K u is 2**30 - 1 - 1 / MODULUS."""
    start(1, BEFORE_LEAST * (MODULUS - 2) % MODULUS)
    assert sample("rnund", 1, np.int32, 2**30)[0] == 2**30 - 1


def test_rejection_takes_every_branch_and_gives_normal_values():
    oracle, n = start(1, 123457), 20000
    assert sample("rnnoa", n).tolist() == pytest.approx([oracle.by_rejection() for _ in range(n)], 1e-14)
    assert imsl.drnunf() == oracle.uniforms(1)[0]
    # The bins end where the method's pieces do.
    edges = np.array([0, 0.12, 0.48, 1, 1.585, 2.216, 3, np.inf])
    edges, n = np.concatenate([-edges[:0:-1], edges]), 200000
    expected = n * np.diff(special.ndtr(edges))
    assert (abs(np.histogram(sample("rnnoa", n), edges)[0] - expected) < 4 * np.sqrt(expected)).all()


@settings(max_examples=25)
@given(SEEDS, st.integers(1, 9), st.integers(1, 5), st.sampled_from([float, np.float32]))
def test_vectors_are_normal_columns_times_the_upper_triangle(seed, nr, k, dtype):
    rsig = np.random.default_rng(seed).normal(size=(k + 1, k)).astype(dtype)
    factor = np.triu(rsig[:k])
    rsig[np.tril_indices(k + 1, -1, k)] = np.nan
    r, oracle = np.full((nr + 2, k), UNTOUCHED, dtype), start(1, seed)
    (imsl.drnmvn if dtype is float else imsl.rnmvn)(nr, k, rsig, k + 1, r, nr + 2)
    z = [[oracle.by_rejection() for _ in range(nr)] for _ in range(k)]
    expected = np.einsum("ji,jk->ik", z, factor)
    np.testing.assert_allclose(r[:nr], expected, 0 if dtype is float else 6e-8, 1e-14)
    assert (r[nr:] == UNTOUCHED).all()


def test_many_vectors_have_the_covariances_asked_for():
    start(8, 1)
    r = np.empty((generators.BLOCK * 2 + 1, 2))
    imsl.drnmvn(len(r), 2, [[2, 1], [0, 3]], 2, r, len(r))
    np.testing.assert_allclose(np.cov(r.T), [[4, 2], [2, 10]], atol=0.2)


@pytest.mark.parametrize("option", [1, 3, 5])
def test_the_seed_leads_back(option, either_home):
    oracle, seed = start(option, MODULUS - 1), MODULUS - 1
    for u in oracle.uniforms(5):
        imsl.rnset(seed)
        assert imsl.drnunf() == u
        seed = imsl.rnget(None)
        imsl.rnset(1)


@pytest.mark.parametrize("option", [2, 4, 6, 8, 9])
def test_a_tables_seed_warns_and_moves_on(option, either_home):
    oracle = start(option, 77)
    assert imsl.rnget(None) == 77
    assert imsl.drnunf() == oracle.uniforms(1)[0]
    with reported(6, 0, "keeps a table"):
        seed = imsl.rnget(None)
    assert imsl.drnunf() == oracle.uniforms(1)[0]
    values = set()
    with unwarned():
        for _ in range(20):
            imsl.rnset(seed)
            values.add(imsl.drnunf())
            seed = imsl.rnget(None)
    assert len(values) == 20


@pytest.mark.parametrize("option", OPTIONS)
def test_the_seed_may_come_first_and_the_option_again(option):
    start(8 if option == 9 else 9, 1)
    imsl.drnunf()
    imsl.rnset(42)
    found = []
    for _ in range(3):
        imsl.rnopt(option)
        found.append(imsl.drnunf())
    assert found == Oracle(option, 42).uniforms(3)


def in_child():
    reading, writing = os.pipe()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        if (child := os.fork()) == 0:
            try:
                os.write(writing, repr(imsl.drnunf()).encode())
            finally:
                os._exit(0)
    os.close(writing)
    os.waitpid(child, 0)
    with open(reading) as pipe:
        return float(pipe.read())


@pytest.mark.parametrize("option", [1, 8])
@not_on_windows("there is no fork")
def test_a_child_shares_only_a_seed_that_the_program_knows(option, either_home):
    start(option, 0)
    imsl.drnunf()
    assert len({in_child(), in_child(), imsl.drnunf()}) == 3
    imsl.rnset(0)
    (first,) = Oracle(option, imsl.rnget(None)).uniforms(1)
    assert in_child() == imsl.drnunf() == first


def test_a_draw_within_a_draw_is_served_or_refused():
    """As from a signal handler."""
    inner = []

    def interrupted(draws):
        inner.append(imsl.drnunf())
        return draws.uniforms()

    oracle = start(1, 9)
    assert [*stream.at().fill(np.empty(2), interrupted), *inner] == oracle.uniforms(3)
    oracle = start(8, 9)
    with pytest.raises(RuntimeError, match="signal handler"):
        stream.at().fill(np.empty(2), interrupted)
    assert imsl.drnunf() == oracle.uniforms(3)[2]


@pytest.mark.parametrize(
    ("call", "match"),
    [
        (lambda r, ir: imsl.rnset(-1), "ISEED"),
        (lambda r, ir: imsl.rnset(MODULUS), "ISEED"),
        (lambda r, ir: imsl.rnopt(0), "IOPT"),
        (lambda r, ir: imsl.rnopt(10), "IOPT"),
        (lambda r, ir: imsl.rnopt(7), "cannot be matched"),
        (lambda r, ir: imsl.rnun(0, r), "NR"),
        (lambda r, ir: imsl.rnnor(-1, r), "NR"),
        (lambda r, ir: imsl.rnnoa(0, r), "NR"),
        (lambda r, ir: imsl.rnexp(0, r), "NR"),
        (lambda r, ir: imsl.rnund(0, 1, ir), "NR"),
        (lambda r, ir: imsl.rnund(1, 0, ir), "K"),
        (lambda r, ir: imsl.rnund(1, 2**31, ir), "too large"),
        (lambda r, ir: imsl.rnper(0, ir), "K"),
        (lambda r, ir: imsl.rnmvn(0, 1, [1], 1, r, 1), "NR"),
        (lambda r, ir: imsl.rnmvn(1, 0, [1], 1, r, 1), "K"),
        (lambda r, ir: imsl.rnmvn(1, 2, [1, 0, 0, 1], 1, r, 1), "LDRSIG"),
        (lambda r, ir: imsl.rnmvn(2, 1, [1], 1, r, 1), "LDR"),
        (lambda r, ir: imsl.rnmvn(1, 2, [1, 0, np.nan, 1], 2, r, 1), "NaN"),
        (lambda r, ir: imsl.rnmvn(1, 1, [3e38], 1, r, 1), "overflow"),
    ],
)
def test_an_error_writes_and_draws_nothing(call, match):
    oracle = start(3, 11)
    r, ir = np.full(4, UNTOUCHED, np.float32), np.full(4, UNTOUCHED, np.int32)
    with reported(5, 91, match):
        call(r, ir)
    assert {*r, *ir} == {UNTOUCHED}
    assert imsl.drnunf() == oracle.uniforms(1)[0]
    assert imsl.n1rty(1) == 0
