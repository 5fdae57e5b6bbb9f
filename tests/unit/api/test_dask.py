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


WHOLE = pd.DataFrame(RNG.normal(size=(100, 8)), columns=list("abcwefgh"))
WHOLE = WHOLE.assign(w=WHOLE.w.abs(), key=RNG.permutation(100) % 9, row=np.arange(100))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Ten files with spare columns, so that Dask fuses partitions, and differently for each projection."""
    path = tmp_path_factory.mktemp("parquet")
    dd.from_pandas(WHOLE, npartitions=10).to_parquet(path)
    return path


FORMS = {
    "frame": lambda part: part,
    "values": lambda part: part.values,
    "array": lambda part: part.to_dask_array(),
    "optimised": lambda part: part.optimize(),
    "repartitioned": lambda part: part.repartition(npartitions=3),
}
FILTERS = {
    "some rows": lambda frame: frame[frame.c > 0],
    "empty partitions": lambda frame: frame[(frame.row > 44) & (frame.row < 78)],
}


@pytest.mark.parametrize("chosen", FILTERS.values(), ids=FILTERS)
@pytest.mark.parametrize("data", FORMS.values(), ids=FORMS)
def test_fused_partitions(folder, chosen, data):
    x, rows = data(chosen(dd.read_parquet(folder))[["a", "b"]]), chosen(WHOLE)
    assert_allclose(corr(x), Exact(rows[["a", "b"]]).correlation(), rtol=0, atol=1e-14)
    wanted = Exact(rows[["a", "b"]], weights=rows.w, frequencies=rows.key).covariance()
    other = chosen(dd.from_pandas(WHOLE, npartitions=7))
    for form in FORMS.values():
        weights = form(chosen(dd.read_parquet(folder)).w)
        with dask.config.set(scheduler="synchronous"):
            assert_allclose(cov(x, weights=weights, frequencies=form(other.key)), wanted, rtol=1e-13)


def test_weights_in_other_blocks_on_a_cluster(cluster, folder):
    frame = dd.read_parquet(folder)
    r = corr(frame[["a", "b"]], weights=frame.w.values)
    assert_allclose(r, Exact(WHOLE[["a", "b"]], weights=WHOLE.w).correlation(), rtol=0, atol=1e-14)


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


LOOKUP = dd.from_pandas(pd.DataFrame({"key": range(9), "extra": range(9)}), npartitions=2)
SHUFFLES = {
    "shuffle": lambda frame: frame.shuffle("key"),
    "shuffle by tasks": lambda frame: frame.shuffle("key", shuffle_method="tasks", ignore_index=True),
    "merge": lambda frame: frame.merge(LOOKUP, on="key", broadcast=False),
    "broadcast": lambda frame: frame.merge(LOOKUP, on="key", broadcast=True, shuffle_method="tasks"),
    "set_index": lambda frame: frame.set_index("key"),
    "sort_values": lambda frame: frame.sort_values("key"),
    "drop_duplicates": lambda frame: frame.drop_duplicates("row"),
    "groupby": lambda frame: frame.groupby("row").sum(split_out=3),
    "groupby in one block": lambda frame: frame.groupby("row").mean(),
    "sample": lambda frame: frame.sample(frac=1.0, random_state=1),
}


@pytest.mark.parametrize(("how", "method"), [*((how, "disk") for how in SHUFFLES), ("merge", "p2p")])
def test_after_a_shuffle_weights_are_right_or_refused(cluster, folder, how, method):
    wanted = Exact(WHOLE[["a", "b"]], weights=WHOLE.w).correlation()
    scheduler = cluster if method == "p2p" else "threads"
    with dask.config.set({"scheduler": scheduler, "dataframe.shuffle.method": method}):
        frame = SHUFFLES[how](dd.read_parquet(folder))
        x = frame[["a", "b"]]
        assert_allclose(corr(x, weights=frame.w), wanted, rtol=0, atol=1e-14)
        values = frame[["a", "b", "w"]].values
        assert_allclose(corr(values[:, :2], weights=values[:, 2]), wanted, rtol=0, atol=1e-14)
        for data, weights in [(x.values, frame.w.values), (x, frame.w.values), (x, frame.w.optimize())]:
            try:
                r = corr(data, weights=weights)
            except ValueError as error:
                assert "shuffled separately" in str(error) or "different indexes" in str(error)
            else:
                assert_allclose(r, wanted, rtol=0, atol=1e-14)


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
