"""`make bench`: corrshim beside what its users would pick instead. Arguments choose groups by name."""

import os
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations, cycle
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from multivariate import components, low_rank, robust, serial, tenfold
from scipy.stats import pearsonr, spearmanr
from timing import HEADER, Row, Work, best_times, peak_memory, race, table

import corrshim
from corrshim import corr, corr_test, imsl, nag
from corrshim._core import kernels

HERE = Path(__file__).absolute().parent


def in_both_orders(name: str, x: Any, target: float | None) -> Iterator[tuple[str, Any, float | None]]:
    yield f"{name}, {x.shape[0]:,} × {x.shape[1]:,}", x, target
    yield "— in Fortran order", np.asfortranarray(x), target


def pearson() -> Iterator[Row]:
    def rivals(tables: list[Any]) -> list[Work]:
        works = corr, partial(np.corrcoef, rowvar=False), lambda x: x.T @ x
        return [map(work, cycle(tables)).__next__ for work in works]

    for n, m, goal in [(1_000_000, 10, 3.5), (200_000, 30, 3), (50_000, 100, 2), (2000, 2000, 1), (37, 8, 3)]:
        for name, x, target in in_both_orders("Pearson", table(n, m), goal):
            # A small call meets other data each time, so that the processor cannot learn its branches.
            others = [np.copy(x, "K") for _ in range(500 if n < 100 else 0)]
            for seed, other in enumerate(others):
                other += np.random.default_rng(seed).normal(size=(n, m))
            ours, theirs, product = rivals([x, *others])
            yield race(name, ours, "`numpy.corrcoef`", theirs, target, product)


def beside_pandas(name: str, x: Any, method: str, target: float | None = None) -> Row:
    ours = partial(corr, x, method, missing="pairwise" if np.isnan(x).any() else "propagate")
    return race(name, ours, "`DataFrame.corr`", partial(pd.DataFrame(x).corr, method), target)


def pairwise() -> Iterator[Row]:
    for name, x, target in in_both_orders("Pairwise Pearson, a tenth missing", table(20_000, 200, 0.1), 30):
        yield beside_pandas(name, x, "pearson", target)
    walks = table(5000, 100).cumsum(axis=0)
    walks[np.arange(5000)[:, None] < 45 * np.arange(100)] = np.nan
    yield beside_pandas("Pairwise Pearson, trends that start in turn, 5,000 × 100", walks, "pearson", 2)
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


def analysis() -> Iterator[Row]:
    x = table(5000, 200, 0.1)
    columns, present = x.T.copy(), ~np.isnan(x.T)

    def loop() -> list[float]:
        pairs = ((j, k, present[j] & present[k]) for j, k in combinations(range(len(columns)), 2))
        return [pearsonr(columns[j][rows], columns[k][rows]).pvalue for j, k, rows in pairs]

    def ours() -> Any:
        return corr_test(x, missing="pairwise").p[np.triu_indices(len(columns), 1)]

    yield race("`corr_test`, a tenth missing, 5,000 × 200", ours, "a loop of `pearsonr`", loop, 100)

    target, many = table(1000, 1), table(1000, 20_000)
    work = partial(corr, target[:, 0], many)
    name = f"One column against 20,000, 1,000 rows, in {peak_memory(work) / 1e6:.1f} MB"
    yield race(name, work, "`pearsonr` along an axis", lambda: pearsonr(target, many, axis=0).statistic)
    series, frame = pd.Series(target[:, 0]), pd.DataFrame(table(1000, 20_000, 0.1))
    work = partial(corr, frame, series, missing="pairwise")
    yield race("— a tenth missing", work, "`DataFrame.corrwith`", partial(frame.corrwith, series))
    for n in 100, 1_000_000:
        a, b = table(n, 2).T.copy()
        theirs = partial(np.corrcoef, a, b)
        yield race(
            f"Two vectors of {n:,}", partial(corr, a, b), "`numpy.corrcoef`", lambda f=theirs: f()[0, 1]
        )


def nearest() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    g, weights = (np.triu(rng.uniform(low, 1, (500, 500)), 1) for low in (-1, 0))
    g += g.T + np.eye(500)
    block = np.outer(*[np.arange(500) < 100] * 2)
    with_block = g.copy()
    with_block[:100, :100] = corr(rng.normal(size=(200, 100)))
    cases: list[tuple[str, Any, dict[str, Any], float | None]] = [
        ("Nearest matrix, order 500, in {} steps", g, {}, 1),
        ("— with element weights uniform in [0, 1]", g, {"weights": weights + weights.T}, None),
        ("— with a fixed block of order 100", with_block, {"fixed": block}, None),
    ]
    for name, matrix, options, target in cases:
        repair = partial(corrshim.nearest_corr, matrix, **options)
        result = repair()
        assert result.converged and np.linalg.eigvalsh(result.matrix)[0] > -1e-12
        ours, one = best_times([repair, partial(np.linalg.eigh, g)])
        yield Row(name.format(result.iterations), "12 `numpy.linalg.eigh`", ours, 12 * one, target)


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


def neighbours() -> Iterator[Row]:
    for n, m in [(50, 3), (100_000, 20)]:
        data = np.asfortranarray(table(n, m + 1))
        x, y, design = data[:, :m], data[:, m], np.c_[np.ones(n), data[:, :m]]

        def drlse(n: int = n, m: int = m, x: Any = x, y: Any = y) -> Any:
            b = np.empty(m + 1)
            imsl.drlse(n, y, m, x, n, 1, b, None, None)
            return b

        lstsq = partial(np.linalg.lstsq, design, y)
        yield race(
            f"DRLSE, {n:,} × {m}", drlse, "`numpy.linalg.lstsq`", lambda f=lstsq: f()[0], tolerance=1e-6
        )


def output(*command: Any, cwd: str | None = None) -> str:
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.check_output(command, text=True, env=one_thread, cwd=cwd, timeout=600)


def built(folder: str, *arguments: Any) -> Path:
    flags = output(sys.executable, "-m", "corrshim", "config", "--fflags", "--flibs").split()
    output(
        *shlex.split(os.environ.get("FC", "gfortran")), "-O2", *arguments, *flags, "-o", "program", cwd=folder
    )
    return Path(folder, "program")


def times_printed_by(program: Path) -> dict[str, tuple[float, float]]:
    lines = map(str.split, output(program).splitlines())
    return {name: (float(ours), float(theirs)) for name, ours, theirs, *_ in lines}


def scalars() -> Iterator[Row]:
    uniform, erfc = "`RANDOM_NUMBER`", "`ERFC`"
    with tempfile.TemporaryDirectory() as folder:
        times = times_printed_by(built(folder, HERE / "scalars.f90"))
    for name, work, beside in [
        ("drnunf", "DRNUNF", uniform),
        ("twister", "DRNUNF under RNOPT(8)", uniform),
        ("seeded", "RNSET, DRNUNF and RNGET together", uniform),
        ("drnun-1", "DRNUN, one value a call", uniform),
        ("drnun", "DRNUN, each of 20,000 values", uniform),
        ("drnnof", "DRNNOF", uniform),
        ("drnnor", "DRNNOR, each of 20,000 values", uniform),
        ("dnordf", "DNORDF", erfc),
        ("g01eaf", "G01EAF", erfc),
        ("dnorin", "DNORIN", erfc),
        ("g01faf", "G01FAF", erfc),
        ("dmach", "DMACH", uniform),
        ("x02alf", "X02ALF", uniform),
    ]:
        yield Row(f"Linked {work}", beside, *times[name], limit=100e-9)


def linked() -> Iterator[Row]:
    west, loop, two_passes = "West's update", "the plain loop", "the plain two-pass loop"
    with tempfile.TemporaryDirectory() as folder:
        times = times_printed_by(built(folder, "-fopenmp", HERE / "plain.f90", HERE / "linked.f90"))
        for name, work, beside, target in [
            ("g02bwf-8", "G02BWF, order 8", loop, 0.5),
            ("g02btf", "G02BTF, one row of 10", west, 0.7),
            ("g02baf-50x2", "G02BAF, 50 × 2", two_passes, 0.6),
            ("g02caf", "G02CAF, 50 pairs", two_passes, 0.5),
            ("g02baf", "G02BAF, 100 × 10", two_passes, 2),
            ("g02bxf", "G02BXF, 100 × 10", two_passes, 2),
            ("dcorvc", "DCORVC, 100 × 10", two_passes, 2),
            ("openmp", "G02BAF, 100 × 10, on two OpenMP threads", "one thread", 1.6),
            ("g02bwf-3000", "G02BWF, order 3,000", loop, 1),
            ("g02buf", "G02BUF, 50,000 × 100, one thread", west, 8),
        ]:
            yield Row(f"Linked {work}", beside, *times[name], target)
        for name, variance, target in [("one G02BWF call", 4, 10), ("one call that needs Python", 0, None)]:
            source = Path(folder, "one_call.f90")
            source.write_text(
                f"double precision :: r(1) = {variance}\nifail = 1\ncall g02bwf(1, r, ifail)\nend\n"
            )
            ours, theirs = [built(folder, source)], [sys.executable, "-c", "import numpy"]
            both = best_times([partial(output, *ours), partial(output, *theirs)])
            yield Row(f"A program that makes {name}", '`python -c "import numpy"`', *both, target)


def wide() -> Iterator[str]:
    yield "\n| Pairwise, a tenth missing, 200 × 4,000 | Seconds | Peak memory over that of one matrix |"
    yield "|---|---|---|"
    x = table(200, 4000, 0.1)
    (n, m), marked = x.shape, np.nan_to_num(np.asfortranarray(x), nan=-9)

    def g02bcf() -> None:
        ssp, r, cnt = (np.empty((m, m), order="F") for _ in range(3))
        codes = np.ones(m, int), np.full(m, -9.0)
        nag.g02bcf(n, m, marked, n, *codes, np.empty(m), np.empty(m), ssp, m, r, m, 0, cnt, m, 0)

    for name, work in [
        ("`corr`", partial(corr, x, missing="pairwise")),
        ("G02BCF, with its three results", g02bcf),
        (
            "`imsls_d_covariances`",
            partial(imsl.imsls_d_covariances, n, m, x, imsl.IMSLS_MISSING_VALUE_METHOD, 3),
        ),
        ("`Moments.of`", partial(corrshim.Moments.of, x, missing="pairwise")),
    ]:
        yield f"| {name} | {best_times([work])[0]:.1f} | {peak_memory(work) / (8 * m * m):.1f} |"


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
        peak = peak_memory(whole)
        long, short = best_times([whole, in_tenths])
        yield f"| {name} | {10 * long / short:.1f} | {peak / 1e6:.1f} |"


GROUPS = {
    group.__name__: group
    for group in (
        pearson,
        pairwise,
        ranks,
        analysis,
        nearest,
        vendor,
        neighbours,
        robust,
        low_rank,
        serial,
        components,
        linked,
        scalars,
        wide,
        growth,
        tenfold,
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"there is no group {unknown.pop()}; choose from {', '.join(GROUPS)}")
    print("Kernels:", kernels.variant() or "none")
    print(HEADER)
    for name in sys.argv[1:] or GROUPS:
        for row in GROUPS[name]():
            print(row, flush=True)
