import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_allclose

import corrshim
from corrshim import corr, cov
from oracles import Exact

pytestmark = pytest.mark.xdist_group("dask")

RNG = np.random.default_rng(5)
X = RNG.normal(size=(60, 3)) * [1, 1e-140, 1e140] + [1e15, 0, 1e150]
GAPPED = np.where(RNG.random(X.shape) < 0.2, np.nan, X)
WEIGHTS = RNG.integers(0, 4, 60) / 2
CHUNKS = (0, 1, 7, 0, 1, 1, 20, 29, 1), (2, 1)
CASES = pytest.mark.parametrize(
    ("x", "missing"), [(X, "propagate"), (GAPPED, "listwise"), (GAPPED, "pairwise")]
)


@pytest.fixture(scope="module")
def cluster():
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(processes=True, **options) as workers, Client(workers, timeout=60) as client:
        yield client


@CASES
def test_arrays_on_a_cluster(cluster, x, missing):
    blocks, exact = da.from_array(x, chunks=CHUNKS), Exact(x, missing, WEIGHTS)
    assert_allclose(corr(blocks, missing=missing, weights=WEIGHTS), exact.correlation(), rtol=0, atol=1e-14)
    weights = da.from_array(WEIGHTS, chunks=13)
    assert_allclose(cov(blocks, missing=missing, weights=weights), exact.covariance(), rtol=1e-12)


@CASES
def test_frames_on_a_cluster(cluster, x, missing):
    frame = dd.from_pandas(
        pd.DataFrame(np.c_[x, WEIGHTS, np.arange(60)], columns=list("abcwi")), npartitions=6
    )
    frame = frame[frame.i >= 19]
    result = corr(frame[list("abc")], missing=missing, frequencies=frame.w)
    assert list(result.index) == list(result.columns) == list("abc")
    assert_allclose(result, Exact(x[19:], missing, WEIGHTS[19:]).correlation(), rtol=0, atol=1e-14)


def test_a_gap_is_propagated_with_its_warning(cluster):
    with pytest.warns(corrshim.MissingValueWarning, match="column 1"):
        assert np.isnan(corr(da.from_array(np.c_[X[:, 0], GAPPED[:, 1]], chunks=9))[0, 1])


def test_each_block_is_read_once():
    reads = []
    source = da.from_array(np.c_[X, WEIGHTS], chunks=(10, 4))
    source = source.map_blocks(lambda block: reads.append(len(block)) or block, meta=np.empty((0, 0)))
    with dask.config.set(scheduler="synchronous"):
        corr(source[:, :3], weights=source[:, 3])
    assert reads == [10] * 6


def test_blocks_of_unknown_size():
    blocks = da.from_array(X, chunks=7)
    kept = blocks[blocks[:, 1] > 0]
    assert_allclose(corr(kept), Exact(X[X[:, 1] > 0]).correlation(), rtol=0, atol=1e-14)
    with pytest.raises(ValueError, match="same blocks"):
        corr(kept, weights=WEIGHTS)


@pytest.mark.parametrize(
    ("x", "options", "error", "text"),
    [
        (da.ones((4, 2)), {"method": "spearman"}, ValueError, "cannot work in blocks"),
        (da.ones(4), {}, ValueError, "two dimensions"),
        (da.ones((4, 2), dtype=complex), {}, TypeError, "complex"),
        (da.ones((4, 2)), {"weights": [1, 1]}, ValueError, "each of the 4 rows"),
        (da.ones((4, 2), chunks=2), {"weights": [1, 1, 1, -1]}, ValueError, r"block 1 .*weights\[1\] is -1"),
        (dd.from_pandas(pd.DataFrame({"odd": ["a", "b"]}), npartitions=2), {}, TypeError, "column 'odd'"),
    ],
)
def test_bad_input_is_named(x, options, error, text):
    with pytest.raises(error, match=text):
        corr(x, **options)


def test_frame_and_its_weights_are_read_once():
    frame, reads = pd.DataFrame(np.c_[X, WEIGHTS], columns=list("abcw")), []
    source = dd.from_map(lambda at: reads.append(at) or frame[at : at + 20], [0, 20, 40], meta=frame[:0])
    with dask.config.set(scheduler="synchronous"):
        r = corr(source[["a", "b", "c"]], weights=source.w)
    assert sorted(reads) == [0, 20, 40]
    assert_allclose(r, Exact(X, weights=WEIGHTS).correlation(), rtol=0, atol=1e-14)


def test_weights_from_the_same_parquet_files(tmp_path):
    dd.from_pandas(pd.DataFrame(np.c_[X, WEIGHTS], columns=list("abcw")), npartitions=6).to_parquet(tmp_path)
    source = dd.read_parquet(tmp_path)
    r = corr(source[["a", "b", "c"]], weights=source.w)
    assert_allclose(r, Exact(X, weights=WEIGHTS).correlation(), rtol=0, atol=1e-14)
