"""G02BTF and G02BZF."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag
from oracles import Exact
from padded import assert_products, assert_published, call, untouched
from published import cases_of

pytestmark = pytest.mark.usefixtures("both_ways")

weighted_rows = st.integers(1, 9).flatmap(lambda n: arrays(float, (n, 4), elements=st.integers(0, 9)))


def unset(m, real=float):
    return np.full(m, np.nan, real), np.full(m * (m + 1) // 2, np.nan, real)


def row_by_row(x, wt, mean="M", routine=nag.g02btf):
    (n, m), flat = x.shape, x.ravel("F")
    sw, (xbar, c) = 0.0, unset(m, x.dtype)
    for i in range(n):
        sw, _ = routine(mean, m, wt[i], flat[i:], n, sw, xbar, c, 0)
    return sw, xbar, c


def block_by_block(blocks, mean="M"):
    m = np.shape(blocks[0][0])[1]
    xsw, (xmean, xc), (ymean, yc) = 0.0, unset(m), unset(m)
    for x, wt in blocks:
        ysw, _ = nag.g02buf(mean, "U" if wt is None else "W", len(x), m, x, len(x), wt, None, ymean, yc, 0)
        xsw, _ = nag.g02bzf(mean, m, xsw, xmean, xc, ysw, ymean, yc, 0)
    return xsw, xmean, xc


def assert_sums(found, x, wt, mean, tolerance=1e-14):
    sw, xbar, c = found
    exact, square = Exact(x, weights=wt, about_zero=mean == "Z"), np.zeros((len(xbar), len(xbar)))
    square[np.tril_indices(len(xbar))] = c
    assert sw == sum(wt)
    assert_allclose(xbar, np.nan_to_num(exact.mean()), rtol=1e-14, atol=1e-14)
    assert_products(square + np.tril(square, -1).T, exact.scatter(), tolerance)


@pytest.mark.parametrize("case", cases_of("nag-fortran", "G02BTF"))
def test_published_update(case):
    sw, xbar, c = row_by_row(np.array(case["inputs"]["x"]), case["inputs"]["wt"])
    assert_published({"xbar": xbar, "c": c}, case)
    assert_allclose(c / (sw - 1), case["also_published"]["c/(sw-1)"], rtol=0, atol=case["abs_tol"])


@pytest.mark.parametrize("case", cases_of("nag-fortran", "G02BZF"))
def test_published_merge(case):
    sw, xmean, xc = block_by_block([(block["x"], block.get("wt")) for block in case["inputs"]["blocks"]])
    assert_published({"xmean": xmean, "xc": xc}, case)
    assert_allclose(xc / (sw - 1), case["also_published"]["xc/(xsw-1)"], rtol=0, atol=case["abs_tol"])


@given(weighted_rows, weighted_rows, st.sampled_from("MZ"))
def test_rows_and_blocks_agree_with_exact_arithmetic(first, second, mean):
    both = np.vstack([first, second])
    x, wt = both[:, :3], both[:, 3]
    assert_sums(row_by_row(x, wt, mean), x, wt, mean, 1e-13)
    assert_sums(block_by_block([(t[:, :3], t[:, 3]) for t in (first, second)], mean), x, wt, mean, 1e-13)


@pytest.mark.parametrize("mean", "MZ")
def test_a_negative_weight_removes_a_row(mean):
    x = np.array([[1.0, 2], [2, 1], [4, 7], [3, 3]])
    assert_sums(row_by_row(x[[0, 1, 2, 3, 1]], [1, 2, 3, 1, -2], mean), x, [1, 0, 3, 1], mean)
    sw, xbar, c = row_by_row(x[[0, 1, 0, 1]], [1, 2, -1, -2], mean)
    assert (sw, *xbar, *c) == (0,) * 6


@given(st.floats(-1e300, 1e300), st.lists(st.floats(1e-6, 1e6), min_size=2, max_size=9))
def test_a_constant_column_stays_exactly_zero(value, wt):
    x = np.column_stack([np.full(len(wt), value), np.arange(len(wt)) / 7])
    for _, xbar, c in (row_by_row(x, wt), block_by_block([(x[:1], wt[:1]), (x[1:], wt[1:]), (x, wt)])):
        assert (xbar[0], c[0], c[1]) == (value, 0, 0)


def test_a_constant_column_stays_zero_in_single_precision():
    x = np.array([[0.1, 1], [0.1, 2], [0.1, 4]], np.float32)
    assert_array_equal(row_by_row(x, [0.3, 7, 0.9], routine=nag.g02bte)[2][:2], 0)


def test_a_light_first_row_does_not_spoil_the_mean():
    x, wt = np.array([[1e16, 1], [1.25, 2], [1.5, 4]]), [2.0**-80, 1, 1]
    assert_allclose(row_by_row(x, wt)[1], Exact(x, weights=wt).mean(), rtol=1e-15)


def test_a_large_offset_costs_the_digits_that_the_manual_says():
    x = 1e9 + np.random.default_rng(2).normal(size=(500, 2))
    assert_sums(row_by_row(x, [1] * 500), x, [1] * 500, "M", 1e-7)


def test_many_variables():
    x = np.random.default_rng(3).normal(size=(5, 300))
    expected = (np.cov(x.T) * 4)[np.tril_indices(300)]
    assert_allclose(row_by_row(x, [1] * 5)[2], expected, atol=1e-13)
    assert_allclose(block_by_block([(x[:2], None), (x[2:], None)])[2], expected, atol=1e-13)


def test_a_nan_counts_only_if_it_has_weight():
    x = np.array([[1.0, 2], [np.nan, 5], [3, 8]])
    assert_array_equal(row_by_row(x, [1, 0, 1])[2], [2, 6, 18])
    assert_array_equal(row_by_row(x, [1, 1, 1])[2], [np.nan, np.nan, 18])
    xmean, xc = np.ones(2), np.ones(3)
    assert nag.g02bzf("M", 2, 3, xmean, xc, 0, *unset(2), 0) == (3, 0)
    assert {*xmean, *xc} == {1}


@pytest.mark.parametrize(
    ("routine", "name", "value", "code"),
    [
        *(("G02BTF", name, 0, 1) for name in ("m", "incx")),
        *(("G02BTF", "sw", value, 2) for value in (-1.0, np.nan)),
        *(("G02BTF", "wt", value, 3) for value in (-2.5, np.nan, np.inf)),
        ("G02BTF", "mean", "X", 4),
        ("G02BZF", "mean", "X", 11),
        ("G02BZF", "m", 0, 21),
        *(("G02BZF", "xsw", value, 31) for value in (-1.0, np.nan, np.inf)),
        *(("G02BZF", "ysw", value, 61) for value in (-1.0, np.nan, np.inf)),
    ],
)
def test_error_exits(routine, name, value, code, capsys):
    outputs, arguments = {
        "G02BTF": ({"xbar": 2, "c": 3}, {"wt": 1, "x": [1, 2], "incx": 1, "sw": 2}),
        "G02BZF": ({"xmean": 2, "xc": 3}, {"xsw": 2, "ysw": 1, "ymean": [1, 2], "yc": [1, 0, 1]}),
    }[routine]
    results = call(
        routine, outputs, ifail=-1, scalars=["sw"], **{"mean": "M", "m": 2, **arguments, name: value}
    )
    assert results["ifail"] == code
    assert f"{name.upper()} = {value!r}" in capsys.readouterr().out
    assert untouched(results)
