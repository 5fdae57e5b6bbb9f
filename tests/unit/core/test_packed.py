import numpy as np
import pytest

from corrshim._core.packed import correlate_packed, mirror_upper, pack, packed_size, unpack

pytestmark = pytest.mark.usefixtures("both_ways")

both_sizes = pytest.mark.parametrize("m", [6, 300])
both_types = pytest.mark.parametrize("dtype", [np.float32, np.float64])


def packed(square, dtype=np.float64):
    return np.array([value for k in range(len(square)) for value in square[: k + 1, k]], dtype)


def correlations(m):
    return np.corrcoef(np.random.default_rng(m).normal(size=(m, 9)))


@both_sizes
def test_storage_is_by_columns(m):
    square = np.arange(m * m, dtype=float).reshape(m, m)
    out = np.full(packed_size(m) + 1, -1.0)
    pack(square, out)
    np.testing.assert_array_equal(out, [*packed(square), -1])
    np.testing.assert_array_equal(unpack(out, m), np.triu(square) + np.triu(square, 1).T)


@both_types
def test_mirroring_ignores_the_lower_triangle_and_keeps_the_sign_of_zero_only_if_asked(dtype):
    square = np.array([[1, -0.0], [np.nan, 2]], dtype)
    assert mirror_upper(square).tobytes() == np.array([[1, 0], [0, 2]], dtype).tobytes()
    signed = np.array([[1, -0.0], [-0.0, 2]], dtype)
    assert mirror_upper(square, signed_zeros=True).tobytes() == signed.tobytes()


@both_sizes
@pytest.mark.parametrize(("dtype", "decades"), [(np.float32, 18), (np.float64, 153)])
def test_any_scale(m, dtype, decades):
    scale = np.logspace(-decades, decades, m)
    r = np.append(packed(correlations(m) * np.outer(scale, scale), dtype), dtype(7))
    assert correlate_packed(r, m) == []
    np.testing.assert_allclose(r, [*packed(correlations(m)), 7], rtol=0, atol=4 * np.finfo(dtype).eps)
    assert (unpack(r, m).diagonal() == 1).all()


@both_sizes
@both_types
def test_unusable_variances(m, dtype):
    square, expected = correlations(m), correlations(m)
    for j, variance in [(0, 0), (2, -3), (3, np.finfo(dtype).tiny / 2), (m - 1, np.inf)]:
        square[j, j] = variance
        expected[j] = expected[:, j] = 0 if variance <= 0 else np.nan
    r = packed(square, dtype)
    assert correlate_packed(r, m) == [0, 2, 3, m - 1]
    np.testing.assert_allclose(r, packed(expected), rtol=1e-6)


@both_types
@pytest.mark.parametrize("variance", [np.nan, -np.inf])
def test_a_variance_that_is_no_number(dtype, variance):
    r = np.array([4, 1, variance], dtype)
    assert correlate_packed(r, 2) == [1]
    np.testing.assert_array_equal(r, [1, np.nan, np.nan])


@both_types
def test_only_rounding_is_clipped(dtype):
    r = np.array([1, -1 - 2 * np.finfo(dtype).eps, 1, 1.001, np.nan, 1], dtype)
    assert correlate_packed(r, 3) == []
    np.testing.assert_array_equal(r, np.array([1, -1, 1, 1.001, np.nan, 1], dtype))
