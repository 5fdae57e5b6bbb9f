import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from corrshim import imsl
from imsl_fortran import UNTOUCHED, reported

# With the first held fixed, the others have variances 4 and 9 and a correlation of 0.5.
COR = np.array([[1.0, 1.0, 2.0], [1.0, 5.0, 5.0], [2.0, 5.0, 13.0]])


def pcorr(cor=COR, order=2, **changes):
    """NDFP, PCOR and PVAL."""
    outputs = {"pcor": np.zeros((order, order)), "pval": np.zeros((order, order)), "ndfp": None}
    sizes = {"nvar": len(cor), "ldcor": len(cor), "ldpcor": order, "ldpval": order}
    chosen = {"ndf": 4, "icor": 0, "nind": 1, "ind": [1], "ndep": 2, "inddep": [2, 3]}
    arguments = outputs | sizes | chosen | changes
    return imsl.dpcorr(cor=cor, **arguments), arguments["pcor"], arguments["pval"]


@pytest.mark.parametrize("changes", [{}, {"nind": -1, "ind": None}, {"ndep": -1, "inddep": None}])
def test_a_case_worked_by_hand(changes):
    ndfp, pcor, pval = pcorr(**changes)
    assert (ndfp, pcor.tolist()) == (3, [[4, 3], [3, 9]])
    # On two degrees of freedom, r is uniform.
    assert_allclose(pval, [[0, 0.5], [0.5, 0]], rtol=1e-14)
    assert pcorr(icor=1, **changes)[1].tolist() == [[1, 0.5], [0.5, 1]]


def test_results_follow_the_order_of_inddep():
    assert pcorr(inddep=[3, 2])[1].tolist() == [[9, 3], [3, 4]]


def test_with_nothing_held_fixed_the_result_may_replace_the_input():
    cor = np.array([[4.0, 3.0], [3.0, 9.0]])
    ndfp, _, pval = pcorr(cor, pcor=cor, nind=0, ndep=-1, icor=1, ndf=3)
    assert (ndfp, cor.tolist(), pval[0, 1]) == (3, [[1, 0.5], [0.5, 1]], pytest.approx(0.5))


@pytest.mark.parametrize("ndf", [0, -5])
def test_degrees_of_freedom_default_to_100(ndf):
    assert pcorr(ndf=ndf)[0] == 99


@given(st.integers(0, 2**32), st.permutations(range(5)), st.integers(1, 3), st.integers(0, 1))
def test_agrees_with_regression_residuals_and_the_c_function(seed, order, nind, icor):
    x, fixed, free = np.random.default_rng(seed).normal(size=(12, 5)), order[:nind], order[nind:]
    x -= x.mean(axis=0)
    cov, residuals = np.cov(x.T), x[:, free] - x[:, fixed] @ np.linalg.pinv(x[:, fixed]) @ x[:, free]
    chosen = {"nind": nind, "ind": np.add(fixed, 1), "ndep": len(free), "inddep": np.add(free, 1)}
    ndfp, pcor, pval = pcorr(cov, len(free), ndf=11, icor=icor, **chosen)
    assert_allclose(pcor, (np.corrcoef if icor else np.cov)(residuals.T), rtol=0, atol=1e-13)
    df, p = imsl.Out(), imsl.Out()
    keywords = imsl.IMSLS_PARTIAL_CORR if icor else imsl.IMSLS_PARTIAL_COV, imsl.IMSLS_TEST, 11, df, p
    assert_array_equal(
        pcor, imsl.imsls_d_partial_covariances(nind, len(free), cov[order][:, order], *keywords)
    )
    assert_array_equal(pval, p.value)
    assert ndfp == df.value == 11 - nind


@pytest.mark.parametrize(
    ("changes", "match"),
    [
        *(
            ({name: value}, f"{name.upper()} = {value}")
            for name, value in [
                *[("nvar", 0), ("ldcor", 2), ("icor", 2), ("nind", -2), ("nind", 3), ("nind", 2)],
                *[("ndep", 0), ("ndep", -2), ("ndep", 4), ("ldpcor", 1), ("ldpval", 1)],
            ]
        ),
        ({"nind": -1, "ndep": -1}, "NIND = -1 and NDEP = -1"),
        ({"ind": [4]}, r"IND\(1\) = 4"),
        ({"inddep": [2, 2]}, r"INDDEP\(2\) = 2"),
        ({"ind": [3]}, "variable 3 is in both"),
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_written(changes, match):
    untouched = np.full((2, 2), UNTOUCHED, float)
    with reported(5, 91, match):
        pcorr(pcor=untouched, pval=untouched, **changes)
    assert (untouched == UNTOUCHED).all()


@pytest.mark.parametrize(
    ("changes", "type", "code", "match"),
    [
        ({"cor": np.triu(COR)}, 4, 93, "triangles differ"),
        ({"cor": [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]}, 4, 93, "not positive semidefinite"),
        ({"cor": [[1, 1, 0], [1, 1, 0], [0, 0, 1]]}, 6, 0, "zero for variable 2"),
        ({"ndf": 2}, 6, 0, "degrees of freedom"),
    ],
)
def test_what_the_matrix_can_do_wrong(changes, type, code, match):
    with reported(type, code, match):
        pcorr(**changes)
