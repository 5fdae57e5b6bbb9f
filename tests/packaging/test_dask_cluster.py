"""Dask input on a `distributed` cluster of two local processes. tests/unit/api/test_dask.py has the rest."""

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
from dask_tables import GAPPED, WEIGHTS, WHOLE, X, write_parquet
from oracles import Exact

pytestmark = pytest.mark.xdist_group("dask")

CHUNKS = (0, 1, 7, 0, 1, 1, 20, 29, 1), (2, 1)
CASES = pytest.mark.parametrize(
    ("x", "missing"), [(X, "propagate"), (GAPPED, "listwise"), (GAPPED, "pairwise")]
)


@pytest.fixture(scope="module")
def client():
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    # By default each process profiles itself, and wakes fifty times a second.
    quiet = {"distributed.worker.profile.enabled": False, "distributed.admin.tick.interval": "1s"}
    with (
        dask.config.set(quiet),
        LocalCluster(processes=True, **options) as workers,
        Client(workers, timeout=60, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def cluster(client):
    """Make the cluster the scheduler for one test."""
    with client.as_current(), dask.config.set(scheduler=client):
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


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_parquet(tmp_path_factory.mktemp("parquet"))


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
def test_fused_partitions(cluster, folder, chosen, data):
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
