"""G01AAF."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from corrshim import nag
from padded import UNSET, assert_published, call
from published import cases_of
from summary_oracles import Exact, assert_moments, awkward, mp

RESULTS = "xmean", "s2", "s3", "s4", "xmin", "xmax", "wtsum"
NAN = np.nan


def summary(x, wt=None, routine="g01aaf", **changes):
    arguments = {"n": len(x), "x": x} | ({"iwt": 0} if wt is None else {"iwt": 1, "wt": wt}) | changes
    return call(routine, {"wt": len(x)}, scalars=["iwt", *RESULTS], **arguments)


@pytest.mark.parametrize("routine", ["g01aaf", "g01aae"])
@pytest.mark.parametrize("case", cases_of("nag-neighbours", "G01AAF"))
def test_published_example(case, routine):
    results = summary(case["inputs"]["x"], routine=routine)
    assert_published(results, case)
    assert (results["wt"] == 1).all()


@settings(max_examples=60)
@given(st.integers(0, 2**32), st.integers(3, 12), st.sampled_from([None, 0, 20, 140]))
def test_against_the_definitions(seed, n, spread_of_weights):
    rng = np.random.default_rng(seed)
    x, wt = awkward(rng, (n,)) * rng.choice([1, 1e20]), None
    if spread_of_weights is not None:
        wt = rng.uniform(1, 2, n) * 10 ** (rng.uniform(-1, 1, n) * spread_of_weights)
        x[0], wt[0] = NAN, 0
    w = np.ones(n) if wt is None else wt
    exact, results = Exact.of(x, w), summary(x, wt)
    divisor = exact.weight - sum(mp.mpf(each) ** 2 for each in w) / exact.weight
    assert_moments([results[name] for name in RESULTS[:4]], exact, divisor, divisor)
    assert (results["xmin"], results["xmax"]) == (np.nanmin(x), np.nanmax(x))
    assert (results["iwt"], results["ifail"]) == (np.count_nonzero(w), 0)
    assert results["wtsum"] == pytest.approx(w.sum(), rel=1e-15, abs=0)
    assert_array_equal(results["wt"], w)


@pytest.mark.parametrize(
    ("x", "wt", "ifail", "expected"),
    [
        ([4], None, 2, [4, 0, 0, 0, 4, 4, 1]),
        ([9, 0.1], [0, 0.3], 2, [0.1, 0, 0, 0, 0.1, 0.1, 0.3]),
        ([0.1] * 3, [0.25, 3, 7], 0, [0.1, 0, 0, 0, 0.1, 0.1, 10.25]),
        ([1, NAN, 2], None, 0, [NAN] * 6 + [3]),
        ([1, np.inf, 2], None, 0, [NAN] * 4 + [1, np.inf, 3]),
    ],
)
def test_what_is_undefined(x, wt, ifail, expected):
    results = summary(x, wt)
    assert_array_equal([results[name] for name in ("ifail", *RESULTS)], [ifail, *expected])


@pytest.mark.parametrize("wt", [[0, 0], [1, -1], [1, NAN], [1, np.inf]])
def test_bad_weights_store_nothing(wt):
    results = summary([1, 2], wt)
    assert [results[name] for name in ("ifail", "iwt", *RESULTS)] == [3, 1] + [0] * 7


def test_no_cases():
    results = summary([1, 2], n=0)
    assert (results["ifail"], *results["wt"]) == (1, UNSET, UNSET)


def test_a_second_call_with_the_count_that_the_first_left():
    x, wt = [1, 2, 6, 7], np.zeros(4)
    iwt, *_ = nag.g01aaf(3, x, 0, wt, *[None] * 7, 0)
    assert nag.g01aaf(2, x, iwt, wt, *[None] * 7, 0)[:2] == (2, 1.5)
    # Read as weights, WT would drop the fourth value.
    with pytest.raises(nag.NagError, match="IWT = 3") as error:
        nag.g01aaf(4, x, iwt, wt, *[None] * 7, 0)
    assert error.value.ifail == 3


def test_x_survives_standing_in_for_the_weights():
    x = np.array([1.0, 2, 6])
    assert nag.g01aaf(3, x, 0, x, *[None] * 7, 0)[1] == 3
    assert x.tolist() == [1, 2, 6]
