import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import nag
from oracles import Exact
from padded import assert_products, assert_published, call, published_inputs, untouched
from published import cases_of

pytestmark = pytest.mark.usefixtures("both_ways")

ALL = "ABCDEFGHJKLM"
ABOUT_ZERO, SUBSET, CASEWISE, PAIRWISE = "DEFKLM", "GHJKLM", "BEHL", "CFJM"
X = np.array([[1.0, 2, 5], [2, 1, 3], [3, 4, 4], [4, 3, 9], [5, 5, 1]])


def pearson(letter, x=X, precision="F", **given):
    """The results go by the same names about zero as about the mean."""
    n, m = np.shape(x)
    arguments = {"n": n, "m": m, "x": x}
    if letter in CASEWISE + PAIRWISE:
        arguments |= {"miss": [1] * m, "xmiss": [-9] * m}
    if letter in SUBSET:
        kvar = given.get("kvar", range(1, m + 1))
        arguments |= {"kvar": list(kvar), "nvars": len(kvar)} | ({"mistyp": 0} if letter in CASEWISE else {})
    p, z = arguments.get("nvars", m), "z" * (letter in ABOUT_ZERO)
    outputs = {"xbar": p, "std": p, f"ssp{z}": (p, p), f"r{z}": (p, p)}
    outputs |= {"cnt": (p, p)} if letter in PAIRWISE else {}
    scalars = ["ncases"] if "miss" in arguments else []
    results = call(f"G02B{letter}{precision}", outputs, scalars=scalars, **arguments | given)
    return results | {"ssp": results[f"ssp{z}"], "r": results[f"r{z}"]}


def test_published():
    cases = cases_of("nag-fortran", *(f"G02B{letter}F" for letter in ALL))
    if not cases:
        pytest.skip("needs CORRSHIM_CASES")
    for case in cases:
        results = pearson(case["routine"][4], **published_inputs(case))
        assert results["ifail"] == 0
        assert_published(results, case)


@pytest.mark.parametrize("letter", ALL)
@settings(max_examples=25)
@given(
    digits=st.integers(2, 9).flatmap(
        lambda n: arrays(float, (n, 4), elements=st.integers(0, 6), fill=st.nothing())
    ),
    offset=st.sampled_from([0, 0.1, -1e9]),
    miss=arrays(int, 4, elements=st.integers(0, 1)),
    kvar=st.lists(st.integers(1, 4), min_size=2, max_size=4),
    mistyp=st.integers(0, 1),
)
def test_agrees_with_exact_arithmetic(letter, digits, offset, miss, kvar, mistyp):
    x, arguments = digits + offset, {}
    marked = x.copy()
    if letter in CASEWISE + PAIRWISE:
        arguments |= {"miss": miss, "xmiss": np.arange(4) + offset}
        marked[(digits == np.arange(4)) & (miss == 1)] = np.nan
    if letter in "HL":
        arguments["mistyp"] = mistyp
        marked = marked[~np.isnan(marked).any(axis=1)] if mistyp else marked
    if letter in SUBSET:
        arguments["kvar"], marked = kvar, marked[:, np.subtract(kvar, 1)]
    policy = "pairwise" if letter in PAIRWISE else "listwise"
    exact, results = Exact(marked, policy, about_zero=letter in ABOUT_ZERO), pearson(letter, x, **arguments)
    count = exact.count()
    assert results.get("ncases", len(x)) == count.min()
    if letter in CASEWISE and count.min() < 2:
        assert results["ifail"] == (6 if letter in SUBSET else 4) + count.min()
        assert untouched(results)
        return
    assert results["ifail"] == (0 if count.min() >= 2 else 5 if letter in SUBSET else 4)
    assert_array_equal(results.get("cnt", count), count)
    enough = count >= 2
    assert_allclose(results["xbar"], np.where(enough.diagonal(), exact.mean(), 0), rtol=1e-15, atol=1e-15)
    assert_allclose(results["std"], np.nan_to_num(Exact(marked, policy).deviation()), rtol=1e-14)
    assert_products(results["ssp"], exact.scatter() * enough)
    assert_allclose(results["r"], np.nan_to_num(exact.correlation()) * enough, rtol=0, atol=1e-14)
    assert_array_equal(results["r"], results["r"].T)


@pytest.mark.parametrize("letter", ALL)
@pytest.mark.parametrize(("precision", "scale"), [("F", 1e160), ("F", 1e-160), ("F", 1e300), ("E", 2.0**70)])
def test_extreme_scales(letter, precision, scale):
    x = np.vstack([X * [scale, 1 / scale, 1], [1, 1, -9]])
    policy = "pairwise" if letter in PAIRWISE else "listwise"
    marked = np.where(x == -9, np.nan, x) if letter in CASEWISE + PAIRWISE else x
    exact, results = Exact(marked, policy, about_zero=letter in ABOUT_ZERO), pearson(letter, x, precision)
    tolerance = 1e-14 if precision == "F" else 1e-7
    assert_allclose(results["r"], exact.correlation(), rtol=0, atol=tolerance)
    assert_allclose(results["std"], Exact(marked, policy).deviation(), rtol=tolerance)
    assert_allclose(results["xbar"], exact.mean(), rtol=tolerance)
    assert_allclose(results["ssp"][0, 1], exact.scatter()[0, 1], rtol=tolerance)


@pytest.mark.parametrize("letter", ALL)
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("rows", [[2], range(6)])
def test_values_that_are_not_finite_spoil_their_own_results(letter, bad, rows):
    x = np.column_stack([np.vstack([X, [1, -9, 1]]), np.zeros(6)])
    clean = pearson(letter, x)
    x[rows, 0] = bad
    results = pearson(letter, x)
    assert results.get("ncases") == clean.get("ncases")
    for name in ("xbar", "std", "ssp", "r"):
        assert np.isnan(results[name][0]).all()
        assert np.isnan(results[name].T[0]).all()
        assert_allclose(*(each[name][1:].T[-3:] for each in (results, clean)), rtol=1e-14)


@pytest.mark.parametrize("letter", CASEWISE + PAIRWISE)
def test_a_nan_in_a_dropped_case_does_no_harm(letter):
    assert pearson(letter, np.vstack([X, [np.nan, -9, 1]]))["r"][0, 1] == pytest.approx(
        pearson(letter)["r"][0, 1]
    )


@pytest.mark.parametrize(
    ("precision", "code", "value", "dropped"),
    [
        ("F", -999, -999 * (1 + 9e-14), True),
        ("F", -999, -999 * (1 - 9e-14), True),
        ("F", -999, -999 * (1 + 2e-13), False),
        ("F", 999, 999 * (1 - 2e-13), False),
        ("F", 0, -0.0, True),
        ("F", 0, 5e-324, False),
        ("F", np.nan, np.nan, True),
        ("F", np.nan, np.inf, False),
        ("F", np.inf, np.inf, True),
        ("F", np.inf, np.nan, False),
        ("F", -np.inf, -1e308, False),
        ("F", np.finfo(float).max, np.finfo(float).max, True),
        ("F", np.finfo(float).max, np.inf, False),
        ("E", 999, 999.09, True),
        ("E", 999, 999.11, False),
    ],
)
def test_what_matches_a_code(precision, code, value, dropped):
    x = np.vstack([X, [value, 1, 1]])
    assert pearson("B", x, precision, miss=[1, 0, 0], xmiss=[code, 1, np.nan])["ncases"] == 6 - dropped


def error_exits():
    for letter in ALL:
        z = "z" * (letter in ABOUT_ZERO)
        faults = [({"n": 1}, 1), ({"m": 1}, 2), ({"ldx": 4}, 3), ({f"ldssp{z}": 2}, 3), ({f"ldr{z}": 2}, 3)]
        faults += [({"ldcnt": 2}, 3)] * (letter in PAIRWISE)
        faults += [({"nvars": 1}, 2), ({"nvars": 4}, 2)] * (letter in SUBSET)
        faults += [({"mistyp": 2}, 5), ({"mistyp": -1}, 5)] * (letter in "HL")
        for fault, code in faults:
            yield letter, fault, code, "{} = {}".format(*next(iter(fault.items()))).upper()
        if letter in SUBSET:
            yield letter, {"kvar": [1, 0]}, 4, "KVAR(2) = 0"
            yield letter, {"kvar": [4, 1]}, 4, "KVAR(1) = 4"
        if letter in CASEWISE:
            yield letter, {"x": [[1, -9], [-9, 1]]}, 6 if letter in SUBSET else 4, "No case"
            yield letter, {"x": [[1, -9], [2, 1]]}, 7 if letter in SUBSET else 5, "one case"


@pytest.mark.parametrize(("letter", "fault", "code", "named"), list(error_exits()))
def test_error_exits(letter, fault, code, named, capsys):
    results = pearson(letter, ifail=-1, **fault)
    assert results["ifail"] == code
    assert named in capsys.readouterr().out
    assert untouched(results)


def test_a_thin_pair_is_named_by_its_columns_of_x(capsys):
    x = [[1, 1, -9], [2, 3, -9], [3, -9, 1], [4, -9, 2]]
    assert pearson("J", x, kvar=[3, 2], ifail=-1)["ifail"] == 5
    assert "variables 2 and 3" in " ".join(capsys.readouterr().out.replace("**", "").split())


def test_many_blocks_are_read_in_place():
    n = 400_000
    x = np.asfortranarray(np.random.default_rng(1).integers(0, 50, (n, 4)), float)
    xbar, std, ssp, r = np.empty(2), np.empty(2), np.empty((2, 2)), np.empty((2, 2))
    tracemalloc.start()
    status = nag.g02bhf(n, 4, x, n, [1] * 4, [7] * 4, 1, 2, [4, 1], xbar, std, ssp, 2, r, 2, None, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    kept = x[(x != 7).all(axis=1)][:, [3, 0]]
    assert status == (len(kept), 0)
    assert_allclose(r, np.corrcoef(kept.T), atol=1e-13)
    assert peak < x.nbytes / 4
