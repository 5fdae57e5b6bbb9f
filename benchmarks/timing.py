"""Data to time on, timing rivals in turn, and printing what came of it."""

import time
import tracemalloc
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

Work = Callable[[], Any]

_LEAST_ROUNDS, _SECONDS, _LEAST_SAMPLE = 3, 2.0, 0.02
# OpenBLAS's idle threads hold their cores for about a tenth of a second, so a turn must last longer.
_TURN = 0.25


class Row(NamedTuple):
    work: str
    beside: str
    ours: float
    theirs: float
    target: float | None = None
    product: float | None = None
    limit: float | None = None  # on our time, in place of a target for the ratio

    def __str__(self) -> str:
        ratio = self.theirs / self.ours
        target = "" if self.target is None else f"{self.target:g}" + " (missed)" * (ratio < self.target)
        if self.limit is not None:
            target = _duration(self.limit) + " (missed)" * (self.ours > self.limit)
        product = "" if self.product is None else _duration(self.product)
        cells = (
            self.work,
            _duration(self.ours),
            self.beside,
            _duration(self.theirs),
            f"{ratio:.3g}",
            target,
            product,
        )
        return f"| {' | '.join(cells)} |"


HEADER = (
    "| Work | corrshim | Beside | Its time | Times as fast | Target | Time of `x.T @ x` |\n"
    + "|---" * 7
    + "|"
)


def _duration(seconds: float) -> str:
    unit, scale = next(
        pair
        for pair in [("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)]
        if seconds * pair[1] >= 1 or pair[1] == 1e9
    )
    return f"{float(f'{seconds * scale:.3g}'):g} {unit}"


def best_times(rivals: Sequence[Work]) -> list[float]:
    """The least time of one call of each. They take turns, so that a busy spell falls on all alike."""
    repeats = [max(1, int(_LEAST_SAMPLE / _time(work, 1))) for work in rivals]
    rounds, start = [], time.perf_counter()
    while len(rounds) < _LEAST_ROUNDS or time.perf_counter() - start < _SECONDS:
        rounds.append([_turn(work, count) for work, count in zip(rivals, repeats, strict=True)])
    return np.min(rounds, axis=0).tolist()


def _turn(work: Work, repeats: int) -> float:
    start, best = time.perf_counter(), _time(work, repeats)
    while time.perf_counter() - start < _TURN:
        best = min(best, _time(work, repeats))
    return best


def _time(work: Work, repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def race(
    work: str,
    ours: Work,
    beside: str,
    theirs: Work,
    target: float | None = None,
    product: Work | None = None,
    tolerance: float = 1e-10,
) -> Row:
    np.testing.assert_allclose(
        ours(), theirs(), rtol=0, atol=tolerance, err_msg=f"{work}: the answers differ"
    )
    times = best_times([ours, theirs, *([product] if product else [])])
    return Row(work, beside, times[0], times[1], target, *times[2:])


def peak_memory(work: Work) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def table(n: int, m: int, missing: float = 0) -> Any:
    """Every column's mean is at least 50 standard deviations, so that centring cannot be skipped."""
    rng = np.random.default_rng(n + m)
    x = rng.normal(size=(n, m))
    x += rng.uniform(100, 200, m)
    if missing:
        x[rng.random((n, m)) < missing] = np.nan
    return x
