import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag
from oracles import Exact
from published import cases_of

pytestmark = pytest.mark.usefixtures("both_ways")

X = np.array([[1.0, 2.0], [2.0, 1.0], [4.0, 7.0]])


def packed(square):
    return np.array([square[j, k] for k in range(len(square)) for j in range(k + 1)])


def g02buf(x=X, mean="M", weight="U", wt=None, ifail=1, **sizes):
    x = np.asarray(x)
    wmean, c = np.full(x.shape[1], -7.0), np.full(x.shape[1] * (x.shape[1] + 1) // 2, -7.0)
    sizes = {"n": len(x), "m": x.shape[1], "ldx": len(x)} | sizes
    sw, ifail = nag.g02buf(mean, weight, x=x, wt=wt, sw=None, wmean=wmean, c=c, ifail=ifail, **sizes)
    return {"sw": sw, "wmean": wmean, "c": c, "ifail": ifail}


@pytest.mark.parametrize("case", cases_of("nag-fortran", "G02BUF"))
def test_published_sums(case):
    results = g02buf(**case["inputs"])
    assert results["ifail"] == 0
    for name, expected in case["expected"].items():
        assert_allclose(results[name], expected, rtol=0, atol=case["abs_tol"])


@pytest.mark.parametrize("case", cases_of("nag-fortran", "G02BWF"))
def test_published_correlations(case):
    r = g02buf(**case["setup"]["inputs"])["c"] if "setup" in case else np.array(case["inputs"]["r"])
    assert nag.g02bwf(case["inputs"]["m"], r, 0) == 0
    assert_allclose(r, case["expected"]["r"], rtol=0, atol=case["abs_tol"])
    assert r[[0, 2, 5]].tolist() == [1, 1, 1]


@given(
    st.integers(1, 9).flatmap(lambda n: arrays(float, (n, 4), elements=st.integers(0, 9))),
    st.sampled_from([0, 1e9, -1e15]),
    st.sampled_from("MZ"),
)
def test_sums_agree_with_exact_arithmetic(table, offset, mean):
    x, wt = table[:, :3] + offset, table[:, 3] + (np.arange(len(table)) == len(table) - 1)
    exact = Exact(x, weights=wt, about_zero=mean == "Z")
    results = g02buf(x, mean, "W", wt)
    scale = packed(np.sqrt(np.outer(*[exact.scatter().diagonal()] * 2)))
    assert np.all(abs(results["c"] - packed(exact.scatter())) <= 1e-14 * scale)
    assert_allclose(results["wmean"], exact.mean(), rtol=1e-14, atol=1e-14)
    assert (results["sw"], results["ifail"]) == (wt.sum(), 0)


def test_single_precision_accumulates_in_double():
    x = (4096 + np.arange(200_000) % 2).astype(np.float32)
    wmean, c = np.empty(1, np.float32), np.empty(1, np.float32)
    assert nag.g02bue("m", "unweighted", len(x), 1, x, len(x), None, None, wmean, c, 0) == (200_000, 0)
    assert (wmean[0], c[0]) == (4096.5, 50_000)


def test_all_weights_zero_give_zeros():
    results = g02buf(weight="W", wt=[0, 0, 0])
    assert (results["sw"], results["ifail"], *results["wmean"], *results["c"]) == (0,) * 7


@pytest.mark.parametrize(
    ("arguments", "code", "named"),
    [
        ({"m": 0}, 1, "M = 0"),
        ({"n": 0}, 1, "N = 0"),
        ({"ldx": 2}, 1, "LDX = 2 and N = 3"),
        ({"mean": "X"}, 2, "MEAN = 'X'"),
        ({"mean": ""}, 2, "MEAN = ''"),
        ({"weight": "V", "wt": [1, 1, 1]}, 3, "WEIGHT = 'V'"),
        ({"weight": "W", "wt": [1, -2, 1]}, 4, "row 2 is -2"),
        ({"weight": "W", "wt": [1, 1, np.nan]}, 4, "row 3 is nan"),
    ],
)
def test_error_exits_of_g02buf(arguments, code, named, capsys):
    results = g02buf(ifail=-1, **arguments)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert {*results["wmean"], *results["c"]} == {-7}


def test_zero_variance_leaves_the_other_correlations():
    r = g02buf([[1, 0.1, 2], [2, 0.1, 4], [3, 0.1, 6]])["c"]
    assert nag.g02bwf(3, r, 1) == 2
    assert_array_equal(r, [1, 0, 0, 1, 0, 1])


@pytest.mark.parametrize("scale", [1e160, 1e-160, 1e-170])
def test_sums_out_of_range_never_pass_as_correlations(scale):
    r = g02buf(X * [scale, 1])["c"]
    assert nag.g02bwf(2, r, 1) == 2
    assert r[1] == 0 or np.isnan(r[1])


@pytest.mark.parametrize(("on_entry", "prints"), [(1, False), (-1, True), (11, True), (101, True), (7, True)])
def test_soft_failure(on_entry, prints, capsys):
    assert nag.g02bwf(0, np.zeros(1), on_entry) == 1
    closing = [
        " ** ABNORMAL EXIT from NAG Library routine G02BWF: IFAIL =     1",
        " ** NAG soft failure - control returned",
    ]
    assert capsys.readouterr().out.splitlines()[-2:] == (closing if prints else [])


@pytest.mark.parametrize("on_entry", [0, 110])
def test_hard_failure_raises_after_storing_results(on_entry):
    r = np.array([4.0, 0.0, 0.0])
    with pytest.raises(nag.NagError, match="variable 2") as raised:
        nag.g02bwf(2, r, on_entry)
    assert (raised.value.ifail, r[0]) == (2, 1)


def test_error_unit_can_be_moved_and_silenced(capsys):
    assert (nag.x04aaf(0, 0), nag.x04abf(0, 0)) == (6, 6)
    try:
        for unit, streams in [(0, [False, True]), (-1, [False, False])]:
            nag.x04aaf(1, unit)
            assert nag.g02bwf(0, np.zeros(1), -1) == 1
            assert [bool(text) for text in capsys.readouterr()] == streams
    finally:
        nag.x04aaf(1, 6)
