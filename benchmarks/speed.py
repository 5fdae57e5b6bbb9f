"""`make bench`: corrshim beside what its users would pick instead. Arguments choose groups by name."""

import os
import shlex
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import spearmanr
from timing import HEADER, Row, best_times, race

import corrshim
from corrshim import corr, imsl

HERE = Path(__file__).parent


def table(n: int, m: int, missing: float = 0) -> Any:
    """Every column's mean is at least 50 standard deviations, so that centring cannot be skipped."""
    rng = np.random.default_rng(n + m)
    x = rng.normal(size=(n, m))
    x += rng.uniform(100, 200, m)
    if missing:
        x[rng.random((n, m)) < missing] = np.nan
    return x


def in_both_orders(name: str, x: Any, target: float | None) -> Iterator[tuple[str, Any, float | None]]:
    yield f"{name}, {x.shape[0]:,} × {x.shape[1]:,}", x, target
    yield "— in Fortran order", np.asfortranarray(x), None


def pearson() -> Iterator[Row]:
    for n, m, goal in [(1_000_000, 10, 2), (50_000, 100, 1.1), (2000, 2000, 1), (37, 8, 0.7)]:
        for name, x, target in in_both_orders("Pearson", table(n, m), goal):
            theirs, limit = partial(np.corrcoef, x, rowvar=False), partial(np.matmul, x.T, x)
            yield race(name, partial(corr, x), "`numpy.corrcoef`", theirs, target, limit)


def beside_pandas(name: str, x: Any, method: str, target: float | None = None) -> Row:
    ours = partial(corr, x, method, missing="pairwise" if np.isnan(x).any() else "propagate")
    return race(name, ours, "`DataFrame.corr`", partial(pd.DataFrame(x).corr, method), target)


def pairwise() -> Iterator[Row]:
    for name, x, target in in_both_orders("Pairwise Pearson, a tenth missing", table(20_000, 200, 0.1), 10):
        yield beside_pandas(name, x, "pearson", target)
    walks = table(5000, 100).cumsum(axis=0)
    walks[np.arange(5000)[:, None] < 45 * np.arange(100)] = np.nan
    yield beside_pandas("Pairwise Pearson, trends that start in turn, 5,000 × 100", walks, "pearson")
    yield beside_pandas("Pairwise Spearman, a tenth missing, 5,000 × 40", table(5000, 40, 0.1), "spearman")


def ranks() -> Iterator[Row]:
    def with_ties(name: str, x: Any, target: float) -> list[tuple[str, Any, float | None]]:
        return [*in_both_orders(name, x, target), ("— heavily tied", np.round(x), None)]

    for name, x, target in with_ties("Spearman", table(20_000, 100), 3):
        ours = partial(corr, x, "spearman")
        yield race(name, ours, "`scipy.stats.spearmanr`", lambda x=x: spearmanr(x)[0], target)
    for n, m, goal in [(10_000, 30, 8), (250, 200, 5)]:
        for name, x, target in with_ties("Kendall", table(n, m), goal):
            yield beside_pandas(name, x, "kendall", target)


def nearest() -> Iterator[Row]:
    g = np.triu(np.random.default_rng(0).uniform(-1, 1, (500, 500)), 1)
    g += g.T + np.eye(500)
    result = corrshim.nearest_corr(g)
    assert result.converged and np.linalg.eigvalsh(result.matrix)[0] > -1e-12
    ours, one = best_times([partial(corrshim.nearest_corr, g), partial(np.linalg.eigh, g)])
    yield Row(
        f"Nearest matrix, order 500, in {result.iterations} steps",
        "12 `numpy.linalg.eigh`",
        ours,
        12 * one,
        1,
    )


def vendor() -> Iterator[Row]:
    x = table(20_000, 100, 0.01).astype(np.float32)
    frame = pd.DataFrame(x)
    for method in range(4):
        ours = partial(imsl.imsls_f_covariances, *x.shape, x, imsl.IMSLS_MISSING_VALUE_METHOD, method)
        theirs = frame.cov if method else lambda: frame.dropna().cov()
        name = f"`imsls_f_covariances` method {method}, 1% missing, 20,000 × 100"
        # Method 1 is another estimator, which pandas lacks: only its variances can be compared.
        part = np.diagonal if method == 1 else np.asarray
        yield race(
            name,
            lambda f=ours, p=part: p(f()),
            "`DataFrame.cov`",
            lambda f=theirs, p=part: p(f()),
            tolerance=1e-6,
        )


def linked() -> Iterator[Row]:
    def output(*command: Any) -> str:
        one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        return subprocess.check_output(command, text=True, env=one_thread, cwd=folder, timeout=600)

    def built(source: Path) -> Path:
        flags = output(sys.executable, "-m", "corrshim", "config", "--fflags", "--flibs").split()
        output(*shlex.split(os.environ.get("FC", "gfortran")), "-O2", source, *flags, "-o", source.stem)
        return Path(folder, source.stem)

    small = partial(np.corrcoef, table(37, 8), rowvar=False)
    with tempfile.TemporaryDirectory() as folder:
        lines = map(str.split, output(built(HERE.absolute() / "linked.f90")).splitlines())
        times = {name: (float(ours), float(theirs)) for name, ours, theirs in lines}
        west, loop = "West's update in Fortran", "the plain Fortran loop"
        yield Row("Linked G02BUF, 50,000 × 100, one thread", west, *times["g02buf"], 4)
        yield Row("Linked G02BWF, order 3,000", loop, *times["g02bwf-3000"], 0.25)
        yield Row(
            "Linked G02BWF, order 8",
            "`numpy.corrcoef`, 37 × 8",
            times["g02bwf-8"][0],
            *best_times([small]),
            2,
        )
        yield Row("— the same", loop, *times["g02bwf-8"])
        yield Row("Linked G02BTF, one row of 10", west, *times["g02btf"])
        one_call = Path(folder, "one_call.f90")
        one_call.write_text("double precision :: r(1) = 4\nifail = 0\ncall g02bwf(1, r, ifail)\nend\n")
        rivals = partial(output, built(one_call)), partial(output, sys.executable, "-c", "import numpy")
        yield Row(
            "A linked program that makes one call", '`python -c "import numpy"`', *best_times(rivals), 0.7
        )


def in_runs(x: Any, missing: Any, weights: Any, rows: int) -> None:
    for run in (slice(start, start + rows) for start in range(0, len(x), rows)):
        corr(x[run], missing=missing, weights=None if weights is None else weights[run])


def growth() -> Iterator[str]:
    yield "\n| Pearson, 10,000,000 × 10 | Times the time of a tenth of the rows | MB beyond the input |"
    yield "|---|---|---|"
    x, gapped, weights = table(10_000_000, 10), table(10_000_000, 10, 0.01), table(10_000_000, 1)[:, 0]
    for name, data, missing, w in [
        ("Plain", x, "propagate", None),
        ("Weights", x, "propagate", weights),
        ("Single precision", x.astype(np.float32), "propagate", None),
        ("Gaps, listwise", gapped, "listwise", None),
        ("Gaps, pairwise, with weights", gapped, "pairwise", weights),
    ]:
        whole, in_tenths = (partial(in_runs, data, missing, w, rows) for rows in (10**7, 10**6))
        tracemalloc.start()
        whole()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        long, short = best_times([whole, in_tenths])
        yield f"| {name} | {10 * long / short:.1f} | {peak / 1e6:.1f} |"


GROUPS = {group.__name__: group for group in (pearson, pairwise, ranks, nearest, vendor, linked, growth)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"there is no group {unknown.pop()}; choose from {', '.join(GROUPS)}")
    print(HEADER)
    for name in sys.argv[1:] or GROUPS:
        for row in GROUPS[name]():
            print(row, flush=True)
