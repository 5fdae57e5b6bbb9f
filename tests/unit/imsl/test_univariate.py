"""UVSTA."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special

from corrshim import imsl
from imsl_fortran import UNTOUCHED, Corvc, reported, unwarned
from published import cases_of
from summary_oracles import Exact, assert_moments, awkward, mp

NAN = np.nan
MOMENTS = [0, 2, 3, 4]
seeds = st.integers(0, 2**32)


class Uvsta:
    def __init__(self, nvar=1, dtype=float, **settings):
        self.routine = imsl.duvsta if dtype is float else imsl.uvsta
        self.stat = np.full((settings.get("ldstat", 16), max(nvar, 1)), UNTOUCHED, dtype)
        self.settings = dict.fromkeys(["ifrq", "iwt", "mopt", "conprm", "conprv", "iprint"], 0)
        self.settings |= {"nvar": nvar, "ldstat": 16, "nrmiss": None, **settings}

    def __call__(self, ido, x=(), remove=False, **changes):
        piece = {"ido": ido, "nrow": -len(x) if remove else len(x), "x": x, "ldx": len(x), "stat": self.stat}
        self.nrmiss = self.routine(**piece | self.settings | changes)
        return self.stat.squeeze().copy()


@pytest.mark.parametrize("case", cases_of("imsl-neighbours", "DUVSTA"))
def test_published_example(case):
    stat = Uvsta(case["inputs"]["nvar"], conprm=95, conprv=95)(0, case["inputs"]["x"])
    for name, rows in ("stat", stat[:12]), ("stat_rows_13_14", stat[12:14]):
        assert_allclose(rows, case["expected"][name], rtol=0, atol=case["abs_tol"][name])


@settings(max_examples=30)
@given(seeds, st.booleans(), st.sampled_from([0, 1]), st.lists(st.integers(0, 14), max_size=3))
def test_against_the_definitions(seed, weighted, mopt, cuts):
    rng = np.random.default_rng(seed)
    x = awkward(rng, (14, 2))
    f, w = (rng.integers(1, 9, (2, 14)) / [[2], [7]]) if weighted else np.ones((2, 14))
    x[rng.integers(14, size=3), [0, 1, 1]] = NAN
    if weighted:
        f[0], w[1], w[2] = 0, 0, NAN
    data = np.column_stack([w, x[:, 0], f, x[:, 1]]) if weighted else x
    uvsta = Uvsta(2, mopt=mopt, conprm=90, conprv=99, ifrq=3 * weighted, iwt=1 * weighted)
    idos = [1, *[2] * (len(cuts) - 1), 3] if cuts else [0]
    for ido, piece in zip(idos, np.split(data, sorted(cuts)), strict=True):
        stat = uvsta(ido, piece)

    incomplete = np.isnan(data).any(axis=1)
    assert uvsta.nrmiss == incomplete.sum()
    for values, found in zip(x.T, stat.T, strict=True):
        kept = ~np.isnan(values + w) if mopt else ~incomplete
        n, used = f[kept].sum(), values[kept & (f * w > 0)]
        exact = Exact.of(values[kept], [mp.mpf(a) * b for a, b in zip(f[kept], w[kept], strict=True)])
        assert_moments(found[MOMENTS], exact, n - 1, n)
        s, mean, squares = exact.deviation(n - 1), float(exact.mean), exact.sums[0]
        margin = special.stdtrit(n - 1, 0.95) * s / float(exact.weight) ** 0.5
        variances = [float(squares / d) for d in (n - 1, *special.chdtri(n - 1, [0.005, 0.995]))]
        assert_allclose(found[5:10], [used.min(), used.max(), np.ptp(used), s / mean, n], rtol=1e-14)
        assert_allclose(found[10:12], [mean - margin, mean + margin], rtol=1e-15, atol=1e-8 * margin)
        assert_allclose(found[[1, 12, 13]], variances, rtol=1e-10, atol=1e-323)
        assert_allclose(found[14:], [float(exact.weight) if weighted else UNTOUCHED, UNTOUCHED], rtol=1e-14)


def test_many_rows_far_from_the_origin():
    stat = Uvsta()(0, 2.0**50 + np.repeat([0.0, 1, 5], 50_000))
    assert_moments(stat[MOMENTS], Exact.of(2.0**50 + np.array([0, 1, 5]), [50_000] * 3), 149_999, 150_000)


@pytest.mark.parametrize(("dtype", "size"), [(float, 1e160), (float, 2.0**1021), (np.float32, 2.0**100)])
def test_a_variance_too_large_to_store_is_reported_and_spoils_nothing_else(dtype, size):
    x = np.array([-7, 2, 6, 7]) * size
    with reported(6, 0):
        stat = Uvsta(dtype=dtype)(0, x)
    assert stat[1] == np.inf
    assert_moments(stat[MOMENTS], Exact.of(x, [1] * 4), 3, 4, 4 * float(np.finfo(dtype).eps))


@pytest.mark.parametrize(
    ("x", "type", "code", "expected"),
    [
        ([], 3, 12, [NAN] * 8 + [0, 0, NAN, NAN]),
        ([[1, 0], [2, 0]], 3, 12, [NAN] * 8 + [0, 2, NAN, NAN]),
        ([[4, 1], [NAN, 1]], 3, 15, [4, NAN, NAN, NAN, NAN, 4, 4, 0, 0, 1, NAN, NAN]),
        ([[0.1, 0.3], [0.1, 0.7], [9, 0]], 3, 14, [0.1, 0, 0, NAN, NAN, 0.1, 0.1, 0, 0, 3, 0.1, 0.1]),
        ([[1, 1], [np.inf, 1]], 6, 0, [NAN] * 5 + [1, np.inf, np.inf, NAN, 2, NAN, NAN]),
    ],
)
def test_what_is_undefined(x, type, code, expected):
    with reported(type, code):
        stat = Uvsta(iwt=2, conprm=95)(0, x)
    assert_array_equal(stat[:12], expected)


def test_a_mean_of_zero_gives_no_coefficient_of_variation():
    assert Uvsta()(0, [0.3, -0.1, 0.7, 0.1, -0.3, -0.7])[8] == 0


@pytest.mark.parametrize(
    ("asked", "rows"), [({}, []), ({"conprm": 95}, [10, 11]), ({"conprv": 95}, [12, 13]), ({"iwt": 2}, [14])]
)
def test_only_the_rows_asked_for_need_exist(asked, rows):
    x, written = [[1, 1], [2, 1], [6, 1]], [*range(10), *rows]
    assert np.flatnonzero(Uvsta(ldstat=written[-1] + 1, **asked)(0, x) != UNTOUCHED).tolist() == written
    with reported(5, 91, "LDSTAT"):
        Uvsta(ldstat=written[-1], **asked)(0, x)


@pytest.mark.parametrize(
    ("changes", "type", "code"),
    [
        *(({name: -1}, 5, 91) for name in ("nrow", "nvar", "ldx", "ifrq", "iwt", "mopt", "iprint")),
        *(({name: value}, 5, 91) for name in ("conprm", "conprv") for value in (100, NAN)),
        ({"mopt": 2}, 5, 91),
        ({"ifrq": 2}, 4, 90),
        ({"iwt": 2}, 4, 90),
    ],
)
def test_bad_input_writes_nothing(changes, type, code):
    uvsta = Uvsta()
    with reported(type, code):
        uvsta(0, [[1, 1], [2, -1]], **changes)
    assert (uvsta.stat == UNTOUCHED).all()


@pytest.mark.parametrize("dtype", [float, np.float32])
def test_analyses_that_look_alike_are_kept_apart(dtype):
    first, second = Uvsta(dtype=dtype), Uvsta(dtype=dtype)
    assert_array_equal(first(1, [0, 3, 3, 6])[:10], [3, NAN, NAN, NAN, NAN, 0, 6, 6, NAN, 4])
    assert_array_equal(second(1, [0, 1, 5, 6]), first.stat[:, 0])
    first.stat[...], second.stat[...] = second.stat.copy(), first.stat.copy()
    assert (first(3, [3])[1], second(3, [3])[1]) == (6.5, 4.5)
    assert first(3, conprm=50)[1] == 6.5


def test_a_call_that_continues_nothing_is_refused():
    uvsta = Uvsta(5)
    x = np.arange(15).reshape(3, 5) ** 2
    with reported(5, 92, "STAT is not as"):
        uvsta(2, x)
    uvsta(1, x)
    with reported(5, 92, "MOPT"):
        uvsta(2, x, mopt=1)
    with reported(5, 92, "another routine"):
        Corvc(5)(2, x, cov=uvsta.stat, ldcov=16)
    uvsta(3)
    with reported(5, 92, "finished"):
        uvsta(2, x)


@settings(max_examples=40)
@given(seeds, st.integers(0, 20))
def test_removal_is_accurate_or_reported(seed, digits):
    rng = np.random.default_rng(seed)
    kept = np.column_stack([rng.exponential(size=6) + rng.choice([0, 1e9]), rng.uniform(0.5, 2, 6)])
    gone = kept[:2] + np.diag([10.0 ** (digits / 2), rng.choice([0, 10.0**digits])])
    uvsta = Uvsta(iwt=2)
    uvsta(1, rng.permutation(np.vstack([kept, gone])))
    uvsta(2, gone[:1], remove=True)
    with unwarned():
        stat = uvsta(3, gone[1:], remove=True)
    if imsl.iercd() != 18:
        assert_moments(stat[MOMENTS], Exact.of(*kept.T), 5, 6, 1e-6)
    assert imsl.iercd() != 18 or digits > 2
    assert np.isnan(stat[1]) or abs(stat[2] / Exact.of(*kept.T).deviation(5) - 1) < 0.1


def test_removal_of_an_extreme():
    uvsta = Uvsta()
    uvsta(1, [1, 2, 6, 6, NAN, 9])
    assert_array_equal(uvsta(2, [9, NAN], remove=True)[5:8], [1, NAN, NAN])
    assert uvsta(2, [9])[6] == 9
    uvsta(2, [6, 1], remove=True)
    with reported(3, 94):
        stat = uvsta(3, [2])
    assert_allclose(stat[[0, 1, 5, 6, 9]], [4.75, 139 / 12, NAN, 9, 4])
    assert uvsta.nrmiss == 0


@pytest.mark.parametrize(("x", "mean"), [([1e30, 1, 2, 6], NAN), ([0.7, 0.1, 0.1, 0.1], 0.1)])
def test_removal_that_leaves_no_digit(x, mean):
    uvsta = Uvsta()
    uvsta(1, x)
    with reported(3, 18):
        assert_allclose(uvsta(3, x[:1], remove=True)[:5], [mean, NAN, NAN, NAN, NAN])


def test_removing_every_row_starts_afresh():
    uvsta = Uvsta()
    uvsta(1, [1e30, 5])
    uvsta(2, [5, 1e30], remove=True)
    assert_allclose(uvsta(3, [1, 2, 6])[[0, 1, 5, 6]], [3, 7, 1, 6])


@pytest.mark.parametrize(("x", "code"), [([2] * 5, 10), ([NAN], 10), ([7], 18), ([6, 6], 18), ([1, 1], 18)])
def test_a_refused_removal_loses_nothing(x, code):
    uvsta = Uvsta()
    uvsta(1, [1, 2, 3, 6])
    with reported(4, code):
        uvsta(2, x, remove=True)
    assert_allclose(uvsta(3)[:2], [3, 14 / 3])


def test_removal_of_a_frequency_that_hides_the_rest():
    uvsta = Uvsta(ifrq=2)
    uvsta(1, [[1, 1], [2, 1], [6, 1e20]])
    with reported(4, 18):
        uvsta(2, [[6, 1e20]], remove=True)


def test_printing(capsys):
    uvsta = Uvsta(2, iprint=1)
    uvsta(1, [[1, 1e-5], [2, 2e-5]])
    assert capsys.readouterr().out == ""
    uvsta(3, [[6, 6e-5]])
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.strip().splitlines()]
    assert lines[:4] == ["Univariate Statistics from UVSTA", "1 2", "Mean 3 3e-05", "Variance 7 7e-10"]
    assert lines[-1] == "Count 3 3"


def test_scipy_is_imported_only_for_limits():
    call = "imsl.duvsta(0, 3, 1, [1, 2, 6], 3, 0, 0, 0, 0, 0, 0, np.zeros(10), 10, None)"
    script = f"import sys, numpy as np; from corrshim import imsl; {call}; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False, timeout=60).returncode == 0
