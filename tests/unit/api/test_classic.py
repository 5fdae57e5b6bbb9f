import math
import runpy
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import corrshim
from corrshim.classic import norm, transmult
from oracles import root
from published import load

pytestmark = pytest.mark.usefixtures("both_ways")

NOISE = np.random.default_rng(39).integers(-9, 10, (25, 3))
TABLES = {
    "plain": NOISE / 7,
    "offsets": NOISE / 7 + [1e9, -1e14, 0],
    "last bits": 1 + NOISE * 2.0**-52,
    "scales": NOISE * [1.9e307, 1e-300, 1],
    "subnormal": NOISE * 5e-324,
    "large integers": NOISE + 2**62,
    "single precision": (NOISE + 1e6).astype(np.float32),
    "several blocks": np.tile(NOISE, (200, 1)) + 1e15,
}


@pytest.mark.parametrize("name", TABLES)
def test_norm_is_right_at_any_offset_and_scale(name):
    x = TABLES[name]
    y, s = norm(x)
    for j, column in enumerate(x.T.tolist()):
        mean = sum(map(Fraction, column)) / len(x)
        deviations = [Fraction(value) - mean for value in column]
        length = root(sum(d * d for d in deviations))
        assert y[:, j] == pytest.approx([float(d / length) for d in deviations], rel=0, abs=1e-15)
        assert s[j] == pytest.approx(float(length / root(len(x))), rel=1e-14, abs=0)


def test_together_they_give_the_published_correlations():
    [case] = load("ibm1620")
    z = transmult(norm(case["x"])[0])
    for pair in case["expected"]["pairs"]:
        assert z[pair["i"] - 1, pair["k"] - 1] == pytest.approx(pair["r"], abs=case["abs_tol"])


def test_correlations_stay_in_range():
    x = np.random.default_rng(1).normal(size=(50, 1)) * np.arange(-20.5, 20)
    z = transmult(norm(x)[0])
    assert (z == z.T).all() and (z.diagonal() == 1).all() and abs(z).max() == 1


def test_transmult_takes_any_matrix():
    assert transmult(NOISE).tolist() == (NOISE.T @ NOISE).tolist()


def test_constant_column():
    with pytest.warns(corrshim.ConstantInputWarning, match="column 0") as caught:
        y, s = norm([[0.1, 1], [0.1, 2], [0.1, 3]])
    assert caught[0].filename == __file__
    assert np.isnan(y[:, 0]).all() and s.tolist() == pytest.approx([0, math.sqrt(2 / 3)], abs=0)
    with pytest.warns(corrshim.MissingValueWarning, match="column 0"):
        np.testing.assert_array_equal(transmult(y), [[np.nan, np.nan], [np.nan, 1]])


@pytest.mark.parametrize(
    ("value", "warning"), [(np.nan, "MissingValueWarning"), (np.inf, "NonFiniteWarning")]
)
def test_value_that_is_not_finite_spoils_only_its_column(value, warning):
    with pytest.warns(getattr(corrshim, warning), match="column 1") as caught:
        y, s = norm([[1, 1], [3, value]])
    assert caught[0].filename == __file__
    np.testing.assert_allclose(y, [[-math.sqrt(0.5), np.nan], [math.sqrt(0.5), np.nan]])
    np.testing.assert_array_equal(s, [1, np.nan])


def test_overflow_is_reported():
    with pytest.warns(corrshim.NonFiniteWarning, match="too large"):
        assert transmult([[1e200, 1]]).tolist() == [[np.inf, 1e200], [1e200, 1]]


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_frames_keep_their_names(library):
    y, s = norm(pytest.importorskip(library).DataFrame({"a": [1, 2, 6], "b": [2.0, 1.0, 0.0]}))
    assert y.shape == (3, 2) and list(y.columns) == list(transmult(y).columns) == ["a", "b"]
    assert np.ravel(s["b"]) == pytest.approx([math.sqrt(2 / 3)])


@pytest.mark.parametrize(("call", "name"), [(norm, "x"), (transmult, "y")])
@pytest.mark.parametrize("bad", [[1, 2], [["a"]], [[1j]], [[1, 2], [3]], np.empty((3, 0))])
def test_bad_input_is_named(call, name, bad):
    with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
        call(bad)


def test_no_rows():
    with pytest.raises(ValueError, match="x has no rows"):
        norm(np.empty((0, 2)))


def test_the_experiments_generator_is_randu():
    example = runpy.run_path(str(Path(__file__).parents[3] / "examples" / "python" / "mishra.py"))
    draws = np.ravel(list(example["perturbed"](np.zeros((2, 2)), 1, 2))) * 2 + 0.5
    states = [65539**k % 2**31 for k in range(1, 9)]
    assert draws == pytest.approx(np.array(states) / 2**31, rel=1e-7)
