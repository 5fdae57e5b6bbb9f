"""Dask input on the local schedulers. What needs a cluster is in tests/packaging/test_dask_cluster.py."""

import dask
import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import corrshim
from corrshim import corr, cov
from dask_tables import WEIGHTS, WHOLE, X, write_parquet
from oracles import Exact


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_parquet(tmp_path_factory.mktemp("parquet"))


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


def test_blocks_that_are_offset_but_partly_of_one_size():
    x, w = (
        dd.from_map(lambda rows: WHOLE[slice(*rows)], cuts, meta=WHOLE[:0])
        for cuts in ([(0, 10), (10, 30), (30, 100)], [(0, 20), (20, 40), (40, 100)])
    )
    r = corr(x[["a", "b"]], weights=w.w)
    assert_allclose(r, Exact(WHOLE[["a", "b"]], weights=WHOLE.w).correlation(), rtol=0, atol=1e-14)


def test_weights_of_other_rows_are_refused(folder):
    frame = dd.read_parquet(folder)
    with pytest.raises(ValueError, match="each of the 50 rows, not 100"):
        corr(frame[frame.row < 50][["a", "b"]], weights=frame.w)
    for others in (frame.row >= 50, frame.row % 2 == 1):
        with pytest.raises(ValueError, match="different indexes"):
            corr(frame[frame.row % 2 == 0][["a", "b"]], weights=frame[others].w)


def test_no_rows_at_all(folder):
    frame = dd.read_parquet(folder)
    frame = frame[frame.row < 0]
    assert corrshim.Moments.of(frame[["a", "b"]], weights=frame.w.values).count == 0


def test_arrays_from_the_same_partitions_line_up(folder):
    in_memory, on_disk = dd.from_pandas(WHOLE, npartitions=7), dd.read_parquet(folder)
    samples = [frame.sample(frac=0.5, random_state=1) for frame in (in_memory, on_disk)]
    for frame in [*samples, in_memory.groupby("key").mean()]:
        rows, r = frame.compute(), corr(frame[["a", "b"]].values, weights=frame.w.values)
        assert_allclose(r, Exact(rows[["a", "b"]], weights=rows.w).correlation(), rtol=0, atol=1e-14)


def test_arrays_that_may_not_line_up_are_refused(folder):
    frame = dd.read_parquet(folder)
    means = frame.groupby("key").mean()
    for x, weights in [(means, means.w), (frame.sample(frac=1.0, random_state=1), frame.w)]:
        with pytest.raises(ValueError, match="shuffled separately"):
            corr(x[["a", "b"]].values, weights=weights.values)


def test_weights_from_before_a_sort_are_refused(folder):
    frame = dd.read_parquet(folder)
    x = frame.sort_values("key", shuffle_method="tasks")[["a", "b"]]
    with pytest.raises(ValueError, match="shuffled separately"):
        corr(x, weights=frame.w.values)
    with pytest.raises(ValueError, match="different indexes"):
        corr(x, weights=frame.w)


def test_frames_that_were_given_the_same_index_separately():
    x, w = (dd.from_pandas(WHOLE[::step], npartitions=4, sort=False) for step in (1, -1))
    x, w = (frame.assign(id=frame.row + 1).set_index("id", divisions=[1, 40, 100]) for frame in (x, w))
    r = corr(x[["a", "b"]], weights=w.w)
    assert_allclose(r, Exact(WHOLE[["a", "b"]], weights=WHOLE.w).correlation(), rtol=0, atol=1e-14)


def test_an_array_of_objects():
    x = np.array([[2**70 + 1, 2.0], [None, 0.0], [2**70 + 2, 1.0], [2**70 + 6, 6.0]])
    assert_allclose(cov(da.from_array(x, chunks=2), missing="listwise"), [[7, 6.5], [6.5, 7]], rtol=1e-15)
