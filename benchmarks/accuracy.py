"""The largest error in a correlation, against exact arithmetic: ours beside NumPy's and pandas'."""

import sys
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import corrshim

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from oracles import Exact


def inputs() -> Iterator[tuple[str, Any]]:
    rng = np.random.default_rng(0)
    x = rng.normal(size=(1000, 4)) @ rng.normal(size=(4, 4))
    gaps = rng.random(x.shape) < 0.1
    yield "Ordinary", x
    yield "Offset 1e9", x + 1e9
    yield "Offset 1e15", x + 1e15
    yield "A spread of a few last bits", 0.3 + np.round(x) * 2.0**-54
    yield "Near 1e160", x * 1e160
    yield "Near 1e-170", x * 1e-170
    yield "Subnormal", x * 1e-320
    yield "A constant column of 0.1", np.c_[x, np.full(len(x), 0.1)]
    yield "Integers past 2^53", (x * 100).astype(np.int64) + 2**62
    yield "Single precision, offset 1e4", (x + 1e4).astype(np.float32)
    yield "200,000 rows, offset 1e6", rng.normal(size=(200_000, 2)) @ [[1, 1], [0, 1]] + 1e6
    yield "Gaps, offset 1e12", np.where(gaps, np.nan, x + 1e12)
    yield "Shared rows 1e10 from the means", np.where(gaps, np.nan, x + 1e10 * gaps.any(axis=1)[:, None])


def error(correlate: Callable[[Any], Any], x: Any, exact: Any) -> str:
    result = np.asarray(correlate(x))
    if (np.isnan(exact) & ~np.isnan(result)).any():
        return "a number, where none is defined"
    worst = np.abs(result - exact)[~np.isnan(exact)].max()
    return "NaN" if np.isnan(worst) else f"{worst:.0e}" if worst else "0"


def main() -> None:
    warnings.simplefilter("ignore")
    print(f"| Input | corrshim | NumPy {np.__version__} | pandas {pd.__version__} |\n|---|---|---|---|")
    for name, x in inputs():
        exact = Exact(x, "pairwise").correlation()
        ours = error(lambda x: corrshim.corr(x, missing="pairwise"), x, exact)
        numpy = "no pairwise form" if np.isnan(x).any() else error(lambda x: np.corrcoef(x.T), x, exact)
        print(f"| {name} | {ours} | {numpy} | {error(lambda x: pd.DataFrame(x).corr(), x, exact)} |")


if __name__ == "__main__":
    main()
