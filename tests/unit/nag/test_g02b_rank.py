import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

import rank_oracles
from corrshim import nag
from published import cases_of

UNSET = -7
NAN = np.nan
X = [[1.0, 2.0, 9.0], [2.0, 1.0, 7.0], [3.0, 4.0, 8.0], [4.0, 3.0, 5.0]]
PLAIN = "n m x ldx itype rr ldrr _ _ _ _"
CASEWISE = "n m x ldx miss xmiss itype rr ldrr _ incase _ _ _ _ _"
PAIRWISE = "n m x ldx miss xmiss itype rr ldrr _ cnt ldcnt _ _ _ _ _ _"
ARGUMENTS = {"g02bn": PLAIN, "g02bp": CASEWISE, "g02bq": PLAIN, "g02br": CASEWISE, "g02bs": PAIRWISE}
ROUTINES = [f"{stem}f" for stem in ARGUMENTS]
OVERWRITING = "g02bn", "g02bp"
every_routine = pytest.mark.parametrize("routine", ROUTINES)


def call(routine, x=X, padding=0, **given):
    """Every array after the call, less its padding, which must be untouched."""
    real = np.float32 if routine.endswith("e") else np.float64
    n, m = np.shape(x)
    rows = {"x": n, "rr": m, "cnt": m}
    padded = {name: np.full((size + padding, m), UNSET, real, order="F") for name, size in rows.items()}
    padded["x"][:n] = x
    values = {"n": n, "m": m, "itype": 0, "miss": [1] * m, "xmiss": [-1] * m, "incase": np.full(n, UNSET)}
    values |= padded | {f"ld{name}": len(array) for name, array in padded.items()} | given
    returned = getattr(nag, routine)(*map(values.get, ARGUMENTS[routine[:5]].split()), given.get("ifail", 1))
    ncases, ifail = returned if isinstance(returned, tuple) else (None, returned)
    assert all((padded[name][size:] == UNSET).all() for name, size in rows.items())
    results = {name: padded[name][:size] for name, size in rows.items()}
    return results | {"incase": values["incase"], "ncases": ncases, "ifail": ifail}


@pytest.mark.parametrize("case", cases_of("nag-fortran", *map(str.upper, ROUTINES)))
def test_published_examples(case):
    results = call(case["routine"].lower(), **case["inputs"])
    assert results["ifail"] == 0
    for name, expected in case["expected"].items():
        assert_allclose(results[name], expected, rtol=0, atol=case["abs_tol"])


@pytest.mark.parametrize("routine", [stem + precision for stem in ARGUMENTS for precision in "fe"])
@settings(max_examples=40)
@given(
    arrays(
        float,
        st.tuples(st.integers(2, 9), st.integers(2, 4)),
        elements=st.sampled_from([-1, -0.0, 0, 0.5, 2, 3, 40, np.inf, -np.inf]),
        fill=st.nothing(),
    ),
    st.integers(-1, 1),
    st.integers(0, 2),
)
def test_against_the_definitions(routine, x, itype, padding):
    stem, m = routine[:5], x.shape[1]
    results = call(routine, x, padding, itype=itype, miss=[0] + [1] * (m - 1))
    present = (x != -1) | (np.arange(m) == 0) | (ARGUMENTS[stem] == PLAIN)
    if ARGUMENTS[stem] == CASEWISE:
        present &= present.all(axis=1, keepdims=True)
        assert_array_equal(results["incase"], present[:, 0])
    count = present.T.astype(int) @ present
    assert results["ifail"] == (5 if count.min() < 2 else 0)
    assert results["ncases"] == (None if ARGUMENTS[stem] == PLAIN else count.min())

    marked = np.where(present, x, NAN)
    tau, rho = (
        rank_oracles.matrix(f, marked, "pairwise") for f in (rank_oracles.kendall, rank_oracles.spearman)
    )
    expected = np.nan_to_num([np.tril(tau) + np.triu(rho, 1), rho, tau][itype])
    np.fill_diagonal(expected, count.diagonal() >= 2)
    if stem == "g02bs":
        assert_array_equal(results["cnt"], count)
    elif results["ifail"]:
        expected[...] = UNSET
    assert_allclose(results["rr"], expected, rtol=0, atol=1e-15 if routine.endswith("f") else 1e-7)

    after = x.copy()
    if stem in OVERWRITING and not results["ifail"]:
        after[...] = 0
        after[present[:, 0]] = np.transpose([rank_oracles.mid_ranks(v) for v in x[present[:, 0]].T.tolist()])
    assert_array_equal(results["x"], after)


@every_routine
@pytest.mark.parametrize("itype", [-1, 0, 1])
def test_a_nan_spoils_its_own_variable_only(routine, itype):
    results = call(routine, [[1, NAN, 5, 2], [2, 1, 5, 1], [3, 4, 5, 0]], itype=itype)
    assert results["ifail"] == 0
    assert_array_equal(results["rr"], [[1, NAN, 0, -1], [NAN] * 4, [0, NAN, 1, 0], [-1, NAN, 0, 1]])
    if routine[:5] in OVERWRITING:
        assert_array_equal(results["x"].T, [[1, 2, 3], [NAN] * 3, [2, 2, 2], [3, 2, 1]])


def test_a_nan_in_a_dropped_case_does_no_harm():
    x = [[NAN, -1, 0], [1, 3, 1], [2, 2, 2], [3, 1, 3]]
    assert_array_equal(call("g02brf", x)["rr"], [[1, -1, 1], [-1, 1, -1], [1, -1, 1]])
    assert_array_equal(call("g02bsf", x)["rr"], [[NAN, -1, NAN], [-1, 1, -1], [NAN, -1, 1]])


@pytest.mark.parametrize("routine", ["g02bpf", "g02brf", "g02bsf"])
def test_nan_may_be_the_missing_code(routine):
    results = call(routine, [[NAN, 0], [1, 3], [2, 2]], xmiss=[NAN, NAN])
    assert (results["rr"].tolist(), results["ncases"]) == ([[1, -1], [-1, 1]], 2)


FAULTS = [("n", 1, 1), ("m", 1, 2), ("ldx", 3, 3), ("ldrr", 2, 3), ("itype", 2, 4), ("itype", -2, 4)]


@pytest.mark.parametrize(
    ("routine", "name", "value", "code"),
    [*((routine, *fault) for routine in ROUTINES for fault in FAULTS), ("g02bsf", "ldcnt", 2, 3)],
)
def test_bad_arguments(routine, name, value, code):
    results = call(routine, **{name: value})
    assert results["ifail"] == code
    assert_array_equal(results["x"], X)
    assert all((results[output] == UNSET).all() for output in ("rr", "cnt", "incase"))
    with pytest.raises(nag.NagError, match=f"{name.upper()} = {value}"):
        call(routine, ifail=0, **{name: value})


@pytest.mark.parametrize(
    ("routine", "message"),
    [
        ("g02bpf", "Fewer than two cases"),
        ("g02brf", "Fewer than two cases"),
        ("g02bsf", r"variables\s1 and 3"),
    ],
)
def test_too_few_cases(routine, message):
    with pytest.raises(nag.NagError, match=message) as caught:
        call(routine, [[-1, 1, 1], [2, 2, 2], [3, 3, -1]], ifail=0)
    assert caught.value.ifail == 5
