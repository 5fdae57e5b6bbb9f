"""From a call's data to the pieces of its result: by which method, and in memory or block by block."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, get_args

import numpy as np

from .._containers import is_dask
from .._core import kernels
from .._core.counts import count_rows
from .._core.cross import Corner, joined, joined_runs
from .._core.table import Array, Missing, Table
from .._exceptions import InMemoryWarning
from .digits import Need, check_digits_of_medians
from .labels import Describer
from .operands import Layout, Operands, read_operands
from .pieces import Finder, Found, Piece, SomeColumns, longest_run, result_of
from .sums import Summary, WeightTotal, pearson_of
from .types import Method
from .undefined import NonFiniteColumns, stacklevel_of_user

METHODS = get_args(Method)
_NEED_ONLY_THE_ORDER = "spearman", "kendall", "signum"
_FEW_COLUMNS = 32


def correlation_finder(method: Method, policy: Missing, kind: str = "weights") -> Finder:
    if method == "pearson":
        return functools.partial(pearson_of, policy, kind)
    return functools.partial(_by_sorting, method, policy)


def pearson_by_kernel(data: Operands) -> Array | None:
    """The whole result for small, ordinary data. The kernel declines whatever might need a warning."""
    x, y, _ = data
    # `losses` is set only if reading has rounded the data, which must then be checked.
    if y is None:
        return kernels.pearson(x) if x.losses is None else None
    if x.rows > kernels.FEW_ROWS or x.columns + y.columns > _FEW_COLUMNS:
        return None
    table = joined(x, y)
    r = kernels.pearson(table) if table.losses is None else None
    return None if r is None else r[: x.columns, x.columns :].copy()


def read_whole(x: object, y: object, method: Method, reason: str = "") -> Operands:
    """The data for a method that sorts the columns, or that needs them whole for another `reason`."""
    reason = f"{reason or f'method {method!r}'} needs whole columns in memory and cannot work in blocks"
    if is_dask(x) or is_dask(y):
        other_way = "" if method == "pearson" else ", or use 'pearson'"
        raise ValueError(f"{reason}: compute() the Dask collection first{other_way}")
    data = read_operands(x, y, Need.ORDER if method in _NEED_ONLY_THE_ORDER else Need.PROPORTIONS)
    if isinstance(x, np.memmap) or isinstance(y, np.memmap):
        warning = InMemoryWarning(f"{reason}, so the memmap is read whole")
        warnings.warn(warning, stacklevel=stacklevel_of_user())
    return data


def _by_sorting(method: Method, policy: Missing, table: Table, split: int | None, names: Describer) -> Found:
    """Every method but Pearson's and Huber's."""
    by_order = method in _NEED_ONLY_THE_ORDER
    if not by_order:
        check_digits_of_medians(table, policy, names, by_mean=method == "bradley")
    r, rows = _core_function(method)(table, policy, split), count_rows(table, policy).rows
    non_finite = NonFiniteColumns.of(table, policy, by_order) if np.isnan(r).any() else None
    return Found(r, rows, rows < 2, non_finite)


@functools.cache
def _core_function(method: Method) -> Callable[[Table, Missing, int | None], Array]:
    """Each is imported on first use, so that a program pays only for its own method."""
    if method == "spearman":
        from .._core.rank.spearman import spearman

        return spearman
    if method == "kendall":
        from .._core.rank.kendall import kendall

        return kendall
    from .._core.rank.median_based import bradley, shevlyakov, signum

    return signum if method == "signum" else bradley if method == "bradley" else shevlyakov


class Summaries(NamedTuple):
    """The sums of some rows of x, or of x against y, which can be merged with those of others."""

    layout: Layout
    parts: list[tuple[Corner | None, Summary]]
    weights: WeightTotal

    @classmethod
    def of(
        cls, x: object, y: object, policy: Missing, weights: object, frequencies: object, kind: str
    ) -> Summaries:
        """A Dask collection is computed block by block. `kind` is "weights" or "aweights"."""
        if not (is_dask(x) or is_dask(y)):
            return cls._of_block(policy, x, y, frequencies, **{kind: weights})
        from .dask import reduce_blocks  # Dask is optional, and slow to import

        given = {"x": x, "y": y, kind: weights, "frequencies": frequencies}
        return reduce_blocks(given, functools.partial(cls._of_block, policy), cls.merge)

    @classmethod
    def _of_block(
        cls, policy: Missing, x: object, y: object = None, frequencies: object = None, **weights: object
    ) -> Summaries:
        kind, values = weights.popitem() if weights else ("weights", None)
        table, other, layout = read_operands(x, y, Need.VALUES, values, frequencies, kind)
        with np.errstate(all="ignore"):
            tables: Iterable[tuple[Corner | None, Table]] = [(None, table)]
            if other is not None:
                tables = joined_runs(table, other, policy, longest_run(policy, by_sums=True))
            parts = [(place, Summary.of(own, policy, kind)) for place, own in tables]
            return cls(layout, parts, WeightTotal.of(table, kind))

    def merge(self, other: Summaries) -> Summaries:
        """Raises ValueError unless the two have the same columns and options."""
        with np.errstate(all="ignore"):
            pairs = zip(self.parts, other.parts, strict=False)
            parts = [(place, mine.merge(theirs)) for (place, mine), (_, theirs) in pairs]
        (x, y), theirs = self.layout, other.layout
        layout = Layout(x.merge(theirs.x), y and theirs.y and y.merge(theirs.y))
        return Summaries(layout, parts, self.weights.merge(other.weights))

    def result(self, find: Callable[[Summary, Describer], Found], min_periods: int | None = None) -> Any:
        """What `find` makes of the sums, as the caller gets it."""
        return result_of(self.pieces(find), self.layout, min_periods)

    def pieces(self, find: Callable[[Summary, Describer], Found]) -> Iterator[Piece]:
        for place, summary in self.parts:
            yield Piece(
                find(summary, self.layout if place is None else SomeColumns(self.layout, place)), place
            )
