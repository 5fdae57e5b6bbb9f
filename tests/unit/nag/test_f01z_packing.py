"""F01ZAF."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from corrshim import nag
from padded import UNSET, assert_published, call, published_inputs, untouched
from published import cases_of


@pytest.mark.parametrize("case", cases_of("nag-neighbours", "F01ZAF"))
def test_published(case):
    n = case["inputs"]["n"]
    assert_published(call("F01ZAF", {"b": n * (n + 1) // 2}, **published_inputs(case)), case)


@pytest.mark.parametrize("n", [1, 4])
@pytest.mark.parametrize("diag", "NUB")
@pytest.mark.parametrize("uplo", "UL")
def test_only_the_triangle_is_written(uplo, diag, n):
    cells = [(i, j) for j in range(n) for i in (range(j + 1) if uplo == "U" else range(j, n))]
    a = np.arange(2.0, n * n + 2).reshape(n, n)
    b = [a[cell] for cell in cells]
    packed = [a[i, j] if i != j or diag == "N" else 1 if diag == "U" else UNSET for i, j in cells]
    square = np.full((n, n), UNSET)
    square[tuple(zip(*cells, strict=True))] = packed
    assert_array_equal(call("F01ZAF", {"b": len(b)}, job="P", uplo=uplo, diag=diag, n=n, a=a)["b"], packed)
    assert_array_equal(call("F01ZAE", {"a": (n, n)}, job="u", uplo=uplo, diag=diag, n=n, b=b)["a"], square)


def test_in_place():
    r = np.array([1, 2, 3, 4, np.nan, np.inf, 0, 0, 0])
    assert nag.f01zaf("U", "U", "N", 3, r, 3, r, 0) == 0
    assert_array_equal(r[[0, 3, 4, 6, 7, 8]], [1, 2, 3, 4, np.nan, np.inf])
    assert nag.f01zaf("P", "U", "N", 3, r, 3, r, 0) == 0
    assert_array_equal(r[:6], [1, 2, 3, 4, np.nan, np.inf])


@pytest.mark.parametrize(
    ("code", "bad"), list(enumerate([{"job": "X"}, {"uplo": "X"}, {"diag": "X"}, {"n": 0}, {"lda": 1}], 1))
)
def test_errors(code, bad):
    found = call("F01ZAF", {"b": 3}, **{"job": "P", "uplo": "U", "diag": "N", "n": 2, "a": np.eye(2)} | bad)
    assert (found["ifail"], untouched(found)) == (code, True)
