"""The groups of `make bench` for robust, low-rank, serial and canonical correlation."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from sklearn.covariance import MinCovDet
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from statsmodels.multivariate.cancorr import CanCorr
from statsmodels.robust.covariance import CovM
from statsmodels.stats.correlation_tools import corr_nearest_factor
from statsmodels.stats.moment_helpers import cov2corr
from statsmodels.tsa.stattools import acf, ccf, levinson_durbin
from timing import Row, best_times, peak_memory, race, table

from corrshim import corr, imsl, nag, nearest_corr


def related(n: int, m: int) -> Any:
    """A table in Fortran order, each of whose columns builds on the one before."""
    return np.asfortranarray(table(n, m).cumsum(axis=1))


# Each of these makes one call, and returns the result that its peer has too.


def g02hkf(x: Any) -> Any:
    (n, m), cov = x.shape, np.empty(x.shape[1] * (x.shape[1] + 1) // 2)
    nag.g02hkf(n, m, x, n, 0.1, cov, np.empty(m), 150, 0, 5e-5, None, None, 0)
    return cov


def g02hmf(x: Any) -> Any:
    def student(t: float, ruser: None) -> list[float]:
        return [(4 + m) / (4 + t * t)] * 2

    n, m = x.shape
    a = np.eye(m)[np.tril_indices(m)]
    cov, wt, theta = np.empty_like(a), np.empty(n), x[0].copy()
    nag.g02hmf(student, None, 1, n, m, x, n, cov, a, wt, theta, 0.9, 0.9, 150, 0, 5e-5, None, None, 0)
    return cov


def g13abf(x: Any, lags: int) -> Any:
    r = np.empty(lags)
    nag.g13abf(x, len(x), lags, None, None, r, None, 0)
    return r


def g13acf(r: Any) -> Any:
    p, v, ar = np.empty((3, len(r)))
    nag.g13acf(r, len(r), len(r), p, v, ar, None, 0)
    return p


def g13bcf(x: Any, lags: int) -> Any:
    r = np.empty(lags)
    nag.g13bcf(x[:, 0], x[:, 1], len(x), lags, None, None, r, None, 0)
    return r


def g13dmf(x: Any, lags: int) -> Any:
    n, k = x.shape
    r = np.empty((k, k, lags), order="F")
    nag.g13dmf("R", k, n, lags, x.T, k, np.empty(k), np.empty((k, k)), r, 0)
    return r


def bartlett(x: Any) -> Any:
    n, errors = len(x), np.empty(len(x) - 30)
    imsl.dacf(n, x[:, 0], 0, 1, 1, 0.0, n - 30, np.empty(n), np.empty(n), errors)
    return errors


def g03aaf(x: Any) -> Any:
    n, m = x.shape
    e, p, v = np.empty((m, 6)), np.empty((m, m)), np.empty_like(x)
    nag.g03aaf("V", "E", "U", n, m, x, n, [1] * m, None, None, m, e, m, p, m, v, n, None, 0)
    return e[:, 0]


def four_groups(x: Any) -> Any:
    return 1 + (x[:, 0] > x[0, 0]) + 2 * (x[:, -1] > x[0, -1])


def g03acf(x: Any) -> Any:
    n, m = x.shape
    nig, cvm, e, cvx = np.empty(4, int), np.empty((4, m)), np.empty((3, 6)), np.empty((m, 3))
    sizes, results = (n, m, x, n, [1] * m, m), (nig, cvm, 4, e, 3, None, cvx, m)
    nag.g03acf("U", *sizes, four_groups(x), 4, None, *results, 0.0, None, None, 0, 0)
    return e[:, 2]


def g03adf(x: Any) -> Any:
    (n, m), k = x.shape, x.shape[1] // 2
    e, cvx, cvy = np.empty((k, 6)), np.empty((k, k)), np.empty((k, k))
    nag.g03adf("U", n, m, x, n, [1, -1] * k, k, k, None, e, k, None, cvx, k, k, cvy, k, 0.0, None, 0, 0)
    return e[:, 0]


def robust() -> Iterator[Row]:
    """The peers are other estimators, so on these normal data they agree only roughly."""
    x = related(10_000, 10)
    peers: dict[str, Callable[[], Any]] = {
        "statsmodels' `CovM`": lambda: cov2corr(CovM(x).fit().cov),
        "scikit-learn's `MinCovDet`": lambda: cov2corr(MinCovDet(random_state=0).fit(x).covariance_),
    }
    for beside, theirs in peers.items():
        yield race("Huber, 10,000 × 10", partial(corr, x, "huber"), beside, theirs, tolerance=0.05)


def low_rank() -> Iterator[Row]:
    def by_statsmodels(g: Any) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return corr_nearest_factor(g, 5, rng=0).corr.to_matrix()

    years = np.arange(200) / 4
    for name, g in [
        ("decaying correlations", 0.5 + 0.5 * np.exp(-0.05 * abs(years[:, None] - years))),
        ("pairwise correlations", corr(table(100, 200, 0.3) + table(100, 1), missing="pairwise")),
    ]:
        ours, theirs = partial(nearest_corr, g, factors=5), partial(by_statsmodels, g)
        result, distance = ours(), np.linalg.norm(theirs() - g)
        assert result.converged and result.distance <= distance * (1 + 1e-9)
        work = f"5 factors, order 200, {name}: distance {result.distance:.4g}"
        yield Row(work, f"`corr_nearest_factor`: {distance:.4g}", *best_times([ours, theirs]))
        ours = partial(nearest_corr, g, rank=5)
        assert ours().converged
        yield Row("— rank 5", "`numpy.linalg.eigh`", *best_times([ours, partial(np.linalg.eigh, g)]))


def serial() -> Iterator[Row]:
    for n, lags in [(100, 20), (1_000_000, 40), (1_000_000, 999_970)]:
        x, sizes = related(n, 2), f"{n:,} values, {lags:,} lags"
        theirs = partial(acf, x[:, 0], nlags=lags)
        yield race(f"G13ABF, {sizes}", partial(g13abf, x[:, 0], lags), "`acf`", lambda f=theirs: f()[1:])
        theirs = partial(ccf, x[:, 1], x[:, 0], adjusted=False, nlags=lags + 1)
        yield race(f"G13BCF, {sizes}", partial(g13bcf, x, lags), "`ccf`", lambda f=theirs: f()[1:])
    r = g13abf(table(10_000, 1)[:, 0], 1000)
    theirs = partial(levinson_durbin, np.append(1, r), 1000, isacov=True)
    yield race("G13ACF, 1,000 lags", partial(g13acf, r), "`levinson_durbin`", lambda: theirs()[2][1:])


def components() -> Iterator[Row]:
    def pca(x: Any, solver: str) -> Any:
        fit = PCA(svd_solver=solver)
        fit.fit_transform(x)
        return fit.explained_variance_

    def discriminant(x: Any) -> Any:
        return LinearDiscriminantAnalysis().fit(x, four_groups(x)).explained_variance_ratio_

    def cancorr(x: Any) -> Any:
        return CanCorr(x[:, 1::2], x[:, ::2]).cancorr

    for n, m in [(1_000_000, 10), (100, 6)]:
        x = related(n, m)
        for ours, beside, theirs in [
            (g03aaf, "`PCA`, from the data", partial(pca, solver="full")),
            (g03aaf, "`PCA`, from the covariances", partial(pca, solver="covariance_eigh")),
            (g03acf, "`LinearDiscriminantAnalysis`", discriminant),
            (g03adf, "`CanCorr`", cancorr),
        ]:
            name = f"{ours.__name__.upper()}, {n:,} × {m}"
            yield race(name, partial(ours, x), beside, partial(theirs, x), tolerance=1e-6)


def tenfold() -> Iterator[str]:
    yield "\n| Work | Seconds | Times the time of a tenth of the rows | Peak memory over that of the data |"
    yield "|---|---|---|---|"
    works: list[tuple[str, Callable[[Any], Any], int, int]] = [
        ("G02HKF", g02hkf, 2_000_000, 10),
        ("G02HMF, with a weight function in Python", g02hmf, 10_000, 10),
        ('`corr(x, "huber")`', partial(corr, method="huber"), 2_000_000, 10),
        ("G13BCF, 1,000 lags", partial(g13bcf, lags=1000), 2_000_000, 2),
        ("G13BCF, all but 30 lags", lambda x: g13bcf(x, len(x) - 30), 2_000_000, 2),
        ("ACF with Bartlett's errors, all but 30 lags", bartlett, 2_000_000, 1),
        ("G13DMF, 20 lags", partial(g13dmf, lags=20), 2_000_000, 10),
        ("G03AAF", g03aaf, 2_000_000, 10),
        ("G03ACF", g03acf, 2_000_000, 10),
        ("G03ADF", g03adf, 2_000_000, 10),
    ]
    for name, work, n, m in works:
        x, tenth = related(n, m), related(n // 10, m)
        long, short = best_times([partial(work, x), partial(work, tenth)])
        memory = peak_memory(partial(work, x)) / x.nbytes
        yield f"| {name}, {n:,} × {m} | {long:.2f} | {long / short:.1f} | {memory:.1f} |"
