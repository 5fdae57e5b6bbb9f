"""IMSL's random numbers in linked programs: every routine, the gates, and one stream whoever draws."""

import ctypes
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from corrshim import imsl
from corrshim._registry import find
from hosts import ON_WINDOWS, not_on_windows
from random_oracles import BEFORE_LARGEST, MODULUS, OPTIONS, Oracle
from toolchain import PROGRAMS, build, environment, library, run

WIDE = {"options": ("--ilp64",)}


def numbers(text):
    return [float(word) for word in text.split()]


@pytest.mark.parametrize(
    ("how", "reference"), [({}, "0"), (WIDE, "0"), ({}, "1")], ids=["lp64", "ilp64", "reference"]
)
def test_fortran_77(how, reference):
    result = run(build("imsl_random.f", **how), env=environment(CORRSHIM_REFERENCE=reference))
    oracle = Oracle(1, 123457)
    u = oracle.uniforms(5)
    expected = [*u, round(u[-1] * MODULUS), *special.ndtri(u), *-np.log(oracle.uniforms(2))]
    expected += [oracle.integer(6) for _ in range(3)] + oracle.permutation(10)
    expected += [oracle.by_rejection() for _ in range(6)]
    for _ in range(2):
        a, b, c, d = (oracle.by_rejection() for _ in range(4))
        expected += [2 * a, 2 * b, -7, a + 3 * c, b + 3 * d, -7]
    assert numbers(result.out) == pytest.approx(expected, 1e-7)
    assert numbers(result.out)[5] == expected[5]
    assert result.status == 1
    assert "TERMINAL ERROR 91 from RNOPT" in result.err


@pytest.mark.parametrize("how", [{}, WIDE], ids=["lp64", "ilp64"])
def test_fortran_90(how):
    assert run(build("imsl_random_modules.f90", **how)).clean() == "finished\n"


def stream(scenario, **details):
    without_fork = ["-Wl,--defsym=fork=abort,--defsym=wait=abort"] * ON_WINDOWS
    return run(
        build("imsl_random_stream.f90", "-fopenmp", "-fno-fast-math", *without_fork), scenario, **details
    )


@not_on_windows("asks /proc whether Python is loaded")
def test_small_calls_do_not_start_python(with_kernels):
    assert stream("small").clean().split() == ["F", str(-pow(950706376, 27, MODULUS) % MODULUS)]


def test_threads_share_out_one_stream(with_kernels, tmp_path):
    stream("threads", cwd=tmp_path, env=environment(OMP_WAIT_POLICY="passive")).clean()
    for option, found in zip([1, 2, 8, 9, 1], np.fromfile(tmp_path / "fort.10").reshape(5, -1), strict=True):
        np.testing.assert_array_equal(np.sort(found), np.sort(Oracle(option, 2 * 10**9).uniforms(60000)))


@not_on_windows("has no fork")
def test_children_share_only_a_seed_that_the_program_knows(with_kernels):
    values = np.reshape(numbers(stream("children").clean()), (6, 3))
    assert [len(set(three)) for three in values] == [3, 3, 1] * 2


def test_a_twister_that_is_seeded_around_each_draw_warns_once():
    result = stream("bracketed")
    seeds = [pow(16807, n, MODULUS) for n in range(5)]
    assert numbers(result.succeeded()) == [Oracle(8, seed).uniforms(1)[0] for seed in seeds]
    assert result.err.count("from RNGET") == 1


def host(scenario, **variables):
    command = sys.executable, PROGRAMS / "random_host.py", scenario, library(), library("--ilp64")
    return numbers(run(*command, env=environment(**variables)).clean())


@pytest.mark.parametrize("reference", ["0", "1"])
def test_python_and_both_widths_draw_in_turn(reference):
    expected = Oracle(1, 7).uniforms(10) + Oracle(9, 7).uniforms(60)
    assert host("python_first", CORRSHIM_REFERENCE=reference) == expected


def test_python_goes_on_where_the_library_was():
    assert host("library_first") == Oracle(3, 7).uniforms(3)


def test_a_linked_call_uses_the_stream_of_its_own_gates(with_kernels):
    assert host("another_install") == Oracle(8, 7).uniforms(30)


@not_on_windows("has no fork")
def test_a_python_host_forks_beside_a_drawing_thread():
    assert host("fork_beside_a_drawing_thread") == [0] * 5


@pytest.fixture(scope="module")
def loaded(with_kernels):
    yield ctypes.CDLL(str(library()))
    imsl.rnopt(1)


def linked(loaded, name, *arguments):
    function = loaded[f"{name}_"]
    function.restype = ctypes.c_double if name.startswith("d") else ctypes.c_float
    arrays = [np.array([a], np.int32) if isinstance(a, int) else a for a in arguments]
    return function(*(array.ctypes for array in arrays))


def from_python(_, name, *arguments):
    return getattr(imsl, name)(*arguments)


NAMES = [d + name for name in ("rnun", "rnnor", "rnexp", "rnunf", "rnnof") for d in ("", "d")]
CALLS = st.tuples(st.sampled_from([*NAMES, "rnund", "rnper"]), st.integers(1, 600), st.integers(1, 2**29))


@settings(max_examples=80)
@given(
    st.sampled_from(OPTIONS),
    st.just(BEFORE_LARGEST) | st.integers(1, MODULUS - 1),
    st.lists(CALLS, max_size=8),
)
def test_the_gates_give_the_bits_that_python_gives(loaded, option, seed, calls):
    def results(way):
        way(loaded, "rnopt", option)
        way(loaded, "rnset", seed)
        if option not in (1, 3, 5):
            imsl.drnun(5000, np.empty(5000))  # after which a batch is ready
        for name, n, k in [*calls, ("drnunf", 1, 1)]:
            if name.endswith("f"):
                yield way(loaded, name)
            else:
                out = np.full(n + 1, -7, np.int32 if name in ("rnund", "rnper") else find(name).real)
                way(loaded, name, n, *[k] * (name == "rnund"), out)
                yield out.tolist()

    assert list(results(linked)) == list(results(from_python))


def test_a_gate_keeps_a_real_below_1(loaded):
    linked(loaded, "rnopt", 1)
    linked(loaded, "rnset", BEFORE_LARGEST)
    assert linked(loaded, "rnunf") == 1 - 2**-24
