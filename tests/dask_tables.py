"""The data of the Dask tests."""

import dask.dataframe as dd
import numpy as np
import pandas as pd

RNG = np.random.default_rng(5)
X = RNG.normal(size=(60, 3)) * [1, 1e-140, 1e140] + [1e15, 0, 1e150]
GAPPED = np.where(RNG.random(X.shape) < 0.2, np.nan, X)
WEIGHTS = RNG.integers(0, 4, 60) / 2

WHOLE = pd.DataFrame(RNG.normal(size=(100, 8)), columns=list("abcwefgh"))
WHOLE = WHOLE.assign(w=WHOLE.w.abs(), key=RNG.permutation(100) % 9, row=np.arange(100))


def write_parquet(folder):
    """Ten files with spare columns, so that Dask fuses partitions, and differently for each projection."""
    dd.from_pandas(WHOLE, npartitions=10).to_parquet(folder)
    return folder
