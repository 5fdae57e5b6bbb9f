"""The rules that corrshim.nag and corrshim.imsl share."""

import inspect
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from corrshim import imsl, nag

PADDED = np.array([[1.0, 2.0], [2.0, 1.0], [6.0, 6.0], [np.nan, np.nan]])
SUMS = [14, 13, 14]


def g02buf(**changes):
    arguments = {"n": 3, "m": 2, "x": PADDED, "ldx": 4, "wt": None, "wmean": np.empty(2), "c": np.empty(3)}
    arguments |= changes
    nag.g02buf("M", arguments.pop("weight", "U"), sw=None, ifail=0, **arguments)
    return arguments["c"]


@pytest.mark.parametrize(
    "x",
    [
        PADDED,
        np.asfortranarray(PADDED),
        PADDED.tolist(),
        PADDED.T.ravel()[:-1],
        PADDED.T.ravel().repeat(2)[::2],
        PADDED.astype(">f4"),
        PADDED[::-1].copy()[::-1],
    ],
)
def test_every_form_of_a_matrix_gives_the_same(x):
    assert_array_equal(g02buf(x=x), SUMS)


def test_a_strided_output_is_written_in_place_and_no_further():
    c = np.full(8, -1.0)
    g02buf(c=c[::2])
    assert_array_equal(c, [14, -1, 13, -1, 14, -1, -1, -1])


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"c": [0.0] * 3}, TypeError, "^c .*list"),
        ({"c": None}, TypeError, "^c "),
        ({"c": np.broadcast_to(0.0, 3)}, TypeError, "^c is read-only"),
        ({"c": np.empty(3, np.float32)}, TypeError, "^c .*float64, not float32"),
        ({"c": np.empty(2)}, ValueError, "^c needs 3 elements"),
        ({"c": np.empty((2, 2))}, ValueError, "^c must have one dimension"),
        ({"x": np.ones(6)}, ValueError, "^x needs 7 elements"),
        ({"x": np.ones((4, 1))}, ValueError, "^x needs"),
        ({"x": np.ones((5, 2))}, ValueError, "^x has 5 rows, but its leading dimension is 4"),
        ({"x": [[1, 2], [3]]}, ValueError, "^x is not a rectangular"),
        ({"x": PADDED * 1j}, TypeError, "^x .*complex"),
        ({"x": np.full(PADDED.shape, "1.0")}, TypeError, "^x must be an array of real"),
        ({"x": np.ma.masked_equal(PADDED, 6)}, TypeError, "^x has masked"),
        ({"weight": "W"}, TypeError, "^wt .*None"),
        ({"weight": 1}, TypeError, "^weight must be a string"),
        ({"n": 2.5}, TypeError, "^n must be an integer"),
        ({"n": 2**70, "ldx": 2**70}, ValueError, "^x needs"),
    ],
)
def test_a_bad_argument_is_named(changes, error, message):
    with pytest.raises(error, match=message):
        g02buf(**changes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([imsl.IMSLS_MEANS], "missing after IMSLS_MEANS"),
        ([imsl.IMSLS_MEANS, np.empty(2)], "^means .*Out"),
        ([imsl.IMSLS_N_OBSERVATIONS, 3], "^n_observations .*Out"),
        (["IMSLS_MEANS"], "should be a keyword"),
        ([0, imsl.IMSLS_CORRELATION_MATRIX], "follow the closing 0"),
    ],
)
def test_a_malformed_option_list_is_refused(options, message):
    with pytest.raises(TypeError, match=message):
        imsl.imsls_d_covariances(3, 2, PADDED, *options)


def test_signatures_are_the_manuals():
    listed = ", ".join(inspect.signature(nag.g02buf).parameters)
    assert listed == "mean, weight, n, m, x, ldx, wt, sw, wmean, c, ifail"
    assert (
        ", ".join(inspect.signature(imsl.imsls_f_covariances).parameters) == "n_rows, n_variables, x, options"
    )


def test_errors_cross_between_processes():
    error = pickle.loads(pickle.dumps(nag.NagError("text", 2)))
    assert (str(error), error.ifail) == ("text", 2)
    assert pickle.loads(pickle.dumps(imsl.ImslError("text", 103, 5))).code == 103
