"""Summarising a Dask array or DataFrame: one task for each block of rows, merged in a tree.

Most of the work is giving each block of x its own rows of the weights and frequencies (the "factors"),
whose blocks may have other sizes, or sizes that Dask does not know.
"""

from __future__ import annotations

import math
import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import reduce
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, TypeVar

import dask
import numpy as np

from .._containers import is_dask, is_instance
from .columns import check_real, read_factors
from .inputs import check_length, check_shape, read_table
from .labels import axis_of, check_factor_labels

Summary = TypeVar("Summary")

_FAN_IN = 4


def reduce_blocks(
    x: Any,
    weights: object,
    frequencies: object,
    summarise: Callable[..., Summary],
    merge: Callable[[Summary, Summary], Summary],
) -> Summary:
    """Call `summarise(block, weights=..., frequencies=...)` on each block of rows, and `merge` the results.

    That takes one pass if the factors' blocks are those of x. Otherwise the rows are counted, and the
    factors cut to match. Raises ValueError if they cannot be matched, or if `summarise` raised it.
    """
    is_array = not hasattr(type(x), "columns") and hasattr(x, "chunks")
    if is_array:
        check_shape(x.shape)
        if x.dtype.kind != "O":
            check_real(x.dtype, "x")
        x = x.rechunk({1: -1})
    else:
        read_table(x._meta)  # refuses a text or date column before any work is done
    given = {"weights": weights, "frequencies": frequencies}
    given = {name: values for name, values in given.items() if values is not None}
    check_factor_labels(x, weights, frequencies)
    # Optimising each collection by itself would read a shared source once for each, in blocks that differ.
    data = _Blocks.of(x, optimise=not given and not is_array)
    factors = {name: _factor_blocks(values, name, data) for name, values in given.items()}
    shuffled = [name for name, blocks in factors.items() if _are_shuffled_apart(data, blocks)]

    outcome = None
    if all(blocks.may_match(data) for blocks in factors.values()):
        outcome = _compute(data, factors, shuffled, summarise, merge)
    if outcome is None:
        data, *counted = _with_sizes(data, *factors.values())
        factors = {name: blocks.cut_like(data, name) for name, blocks in zip(factors, counted, strict=True)}
        outcome = _compute(data, factors, shuffled, summarise, merge)
    if outcome is None:
        raise ValueError("the blocks of x do not have the numbers of rows that Dask gave for them")
    if isinstance(outcome, ValueError):
        raise outcome
    return outcome


def _compute(
    data: _Blocks,
    factors: dict[str, _Blocks],
    shuffled: list[str],
    summarise: Callable[..., Summary],
    merge: Callable[[Summary, Summary], Summary],
) -> Summary | ValueError | None:
    """Build the tree of tasks and run it. None says that a factor's block had not as many rows as x's."""
    level = [
        dask.delayed(_summarise_block)(
            summarise, i, shuffled, x, **{name: blocks.tasks[i] for name, blocks in factors.items()}
        )
        for i, x in enumerate(data.tasks)
    ]
    while len(level) > 1:
        groups = (level[start : start + _FAN_IN] for start in range(0, len(level), _FAN_IN))
        level = [dask.delayed(_merge_outcomes)(merge, *group) for group in groups]
    return level[0].compute()


def _summarise_block(
    summarise: Callable[..., Summary], number: int, shuffled: list[str], x: Any, **factors: Any
) -> Summary | ValueError | None:
    """An error is returned, not raised: it does not count if another block shows that rows are offset."""
    if any(len(values) != len(x) for values in factors.values()):
        return None
    try:
        for name in shuffled:
            _check_unique_indexes(x, factors[name], name)
        return summarise(x, **factors)
    except ValueError as error:
        return ValueError(f"in block {number} of the rows, {error}")


def _merge_outcomes(
    merge: Callable[[Summary, Summary], Summary], *outcomes: Summary | ValueError | None
) -> Summary | ValueError | None:
    summaries = [o for o in outcomes if o is not None and not isinstance(o, ValueError)]
    if len(summaries) == len(outcomes):
        return reduce(merge, summaries)
    return None if None in outcomes else next(o for o in outcomes if isinstance(o, ValueError))


# Giving the factors the blocks of x


class _Blocks(NamedTuple):
    """A collection as blocks of rows."""

    tasks: list[Any]  # a Delayed, or an array in memory, for each block
    sizes: tuple[int, ...] | None  # the number of rows in each, if that is known
    has_index: bool = False

    @classmethod
    def of(cls, collection: Any, optimise: bool = False) -> _Blocks:
        """Optimising fuses partitions, so there may be fewer blocks than `npartitions` says."""
        tasks = collection.to_delayed(optimize_graph=optimise)
        if isinstance(tasks, list):  # a DataFrame or Series
            return cls(tasks, None, has_index=True)
        sizes = collection.chunks[0]
        return cls(list(tasks.ravel()), None if math.isnan(sum(sizes)) else tuple(sizes))

    def may_match(self, other: _Blocks) -> bool:
        if self.sizes is None or other.sizes is None:
            return len(self.tasks) == len(other.tasks)
        return self.sizes == other.sizes

    def cut_like(self, other: _Blocks, name: str) -> _Blocks:
        """The same rows in the same order, in blocks of the other's sizes. Both must have `sizes`."""
        assert self.sizes is not None and other.sizes is not None
        check_length(name, sum(self.sizes), sum(other.sizes))
        if self.sizes == other.sizes:
            return self
        starts = list(accumulate(self.sizes, initial=0))
        tasks = []
        for start, stop in pairwise(accumulate(other.sizes, initial=0)):
            sources = (
                range(bisect_right(starts, start) - 1, bisect_left(starts, stop)) if stop > start else ()
            )
            cuts = [(self.sizes[i], max(start - starts[i], 0), stop - starts[i]) for i in sources]
            tasks.append(dask.delayed(_join_cuts)(name, cuts, *(self.tasks[i] for i in sources)))
        return _Blocks(tasks, other.sizes)


def _factor_blocks(values: Any, name: str, data: _Blocks) -> _Blocks:
    """A Dask collection keeps its own blocks. Factors in memory are split into those of x."""
    if is_dask(values):
        if values.ndim != 1:
            raise ValueError(f"{name} must have one dimension, not {values.ndim}")
        return _Blocks.of(values)
    if data.sizes is None:
        raise ValueError(
            f"where block sizes are unknown, {name} must be a Dask collection, best in the same blocks as x"
        )
    vector = read_factors(values, name)
    check_length(name, len(vector), sum(data.sizes))
    return _Blocks(np.split(vector, np.cumsum(data.sizes)[:-1]), data.sizes)


def _with_sizes(*collections: _Blocks) -> list[_Blocks]:
    """Count the rows of the blocks whose sizes are not known, in one pass for all."""
    sizes = dask.compute(*(own.sizes or tuple(map(dask.delayed(len), own.tasks)) for own in collections))
    return [own._replace(sizes=counted) for own, counted in zip(collections, sizes, strict=True)]


def _join_cuts(name: str, cuts: list[tuple[int, int, int]], *blocks: Any) -> Any:
    """Join rows `start` to `stop` of each block, which should have `size` rows. A Series keeps its index."""
    parts = []
    for block, (size, start, stop) in zip(blocks, cuts, strict=True):
        if len(block) != size:
            raise ValueError(f"a block of {name} has {len(block)} rows, where Dask gave {size}")
        if size:
            parts.append(block.iloc[start:stop] if hasattr(block, "iloc") else block[start:stop])
    if parts and all(is_instance(part, "pandas", "Series") for part in parts):
        return sys.modules["pandas"].concat(parts)
    return np.concatenate([np.zeros(0), *(read_factors(part, name) for part in parts)])


# Noticing that the factors' rows may be in another order than those of x

# Dask's names for the steps after which the order of the rows may differ from one run to the next.
_SHUFFLE = re.compile(r"(disk|task|simple|p2p)-?shuffle|shuffle[-_](collect|p2p)|(hash|broadcast)-?join")
# After these the rows, or their order, depend on the partitions. A reduction to one block may be a groupby.
_SAMPLE, _REDUCTION = re.compile(r"(\w+-)*sample-"), re.compile(r"\w+-tree-")


def _are_shuffled_apart(first: _Blocks, second: _Blocks) -> bool:
    """Whether each comes through a shuffle of its own, as `.values` of two parts of one merged frame do.

    One such shuffle is enough where there is neither a pair of indexes nor known sizes to go by.
    """
    both = _step_names(first), _step_names(second)
    is_on_both = {step: all(any(map(step.match, names)) for names in both) for step in (_SAMPLE, _REDUCTION)}
    patterns = [_SHUFFLE] if is_on_both[_SAMPLE] else [_SHUFFLE, _SAMPLE]
    # Dask joins Parquet files into other partitions for each choice of columns.
    is_parquet = any("parquet" in name for names in both for name in names)
    if len(first.tasks) == 1 and (is_parquet or not is_on_both[_REDUCTION]):
        patterns.append(_REDUCTION)
    mine, theirs = ({name for name in names if any(p.match(name) for p in patterns)} for names in both)
    cannot_check = not (first.has_index and second.has_index) and None in (first.sizes, second.sizes)
    return mine != theirs if cannot_check else bool(mine - theirs and theirs - mine)


def _step_names(blocks: _Blocks) -> set[str]:
    """The names of the tasks in the graph behind a collection."""
    names = {key[0] if isinstance(key, tuple) else key for key in getattr(blocks.tasks[0], "dask", ())}
    return {name for name in names if isinstance(name, str)}


def _check_unique_indexes(x: Any, factors: Any, name: str) -> None:
    """After separate shuffles, only an index that tells the rows apart can show that they correspond."""
    for block in (x, factors):
        index = axis_of(block, 0).labels
        if len(block) and (index is None or not index.is_unique or _is_mere_numbering(index)):
            raise ValueError(
                f"{name} and x were shuffled separately, so their rows may be in different orders: "
                "pass both as columns of one Dask DataFrame, or of one Dask array"
            )


def _is_mere_numbering(index: Any) -> bool:
    """Whether a unique index has 0 to n - 1 in any order, as one does that was reset after the shuffle."""
    return bool(index.dtype.kind in "iu" and index.min() == 0 and index.max() == len(index) - 1)
