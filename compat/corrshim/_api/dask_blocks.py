"""A Dask collection as blocks of rows, and giving each block of data its own rows of the weights."""

from __future__ import annotations

import math
import re
import sys
from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import dask
import numpy as np

from .axes import axis_of
from .columns import factors_of
from .series import is_instance

# Dask's names for the steps after which the order of the rows may differ from one run to the next.
_SHUFFLE = re.compile(r"(disk|task|simple|p2p)-?shuffle|shuffle[-_](collect|p2p)|(hash|broadcast)-?join")
# After these the rows, or their order, depend on the partitions. A reduction to one block may be a groupby.
_SAMPLE, _REDUCTION = re.compile(r"(\w+-)*sample-"), re.compile(r"\w+-tree-")


class Blocks(NamedTuple):
    """`sizes` has the number of rows in each, if that is known."""

    tasks: list[Any]
    sizes: tuple[int, ...] | None
    has_index: bool = False

    @classmethod
    def of(cls, collection: Any, optimise: bool = False) -> Blocks:
        """Optimising fuses partitions, so there may be fewer blocks than `npartitions` says."""
        tasks = collection.to_delayed(optimize_graph=optimise)
        if isinstance(tasks, list):
            return cls(tasks, None, has_index=True)
        sizes = collection.chunks[0]
        return cls(list(tasks.ravel()), None if math.isnan(sum(sizes)) else tuple(sizes))

    @classmethod
    def in_memory(cls, values: Any, name: str, sizes: tuple[int, ...]) -> Blocks:
        vector = factors_of(values, name)
        _check_total(len(vector), sum(sizes), name)
        return cls(np.split(vector, np.cumsum(sizes)[:-1]), sizes)

    def may_match(self, other: Blocks) -> bool:
        if self.sizes is None or other.sizes is None:
            return len(self.tasks) == len(other.tasks)
        return self.sizes == other.sizes

    def cut_like(self, other: Blocks, name: str) -> Blocks:
        """The same rows in the same order, in blocks of the other's sizes. Both have been counted."""
        assert self.sizes is not None and other.sizes is not None
        _check_total(sum(self.sizes), sum(other.sizes), name)
        if self.sizes == other.sizes:
            return self
        starts = list(accumulate(self.sizes, initial=0))
        tasks = []
        for start, stop in pairwise(accumulate(other.sizes, initial=0)):
            sources = (
                range(bisect_right(starts, start) - 1, bisect_left(starts, stop)) if stop > start else ()
            )
            cuts = [(self.sizes[i], max(start - starts[i], 0), stop - starts[i]) for i in sources]
            tasks.append(dask.delayed(_joined)(name, cuts, *(self.tasks[i] for i in sources)))
        return Blocks(tasks, other.sizes)


def count_rows(*collections: Blocks) -> list[Blocks]:
    """Find the sizes that are not known, in one pass for all."""
    sizes = dask.compute(*(own.sizes or tuple(map(dask.delayed(len), own.tasks)) for own in collections))
    return [own._replace(sizes=counted) for own, counted in zip(collections, sizes, strict=True)]


def are_shuffled_apart(first: Blocks, second: Blocks) -> bool:
    """Whether each comes through a shuffle of its own, as `.values` of two parts of one merged frame do.

    One such shuffle is enough where there is neither a pair of indexes nor known sizes to go by.
    """
    both = _steps(first), _steps(second)
    is_on_both = {step: all(any(map(step.match, names)) for names in both) for step in (_SAMPLE, _REDUCTION)}
    patterns = [_SHUFFLE] if is_on_both[_SAMPLE] else [_SHUFFLE, _SAMPLE]
    # Dask joins Parquet files into other partitions for each choice of columns.
    is_parquet = any("parquet" in name for names in both for name in names)
    if len(first.tasks) == 1 and (is_parquet or not is_on_both[_REDUCTION]):
        patterns.append(_REDUCTION)
    mine, theirs = ({name for name in names if any(p.match(name) for p in patterns)} for names in both)
    is_blind = not (first.has_index and second.has_index) and None in (first.sizes, second.sizes)
    return mine != theirs if is_blind else bool(mine - theirs and theirs - mine)


def check_identified(x: Any, factors: Any, name: str) -> None:
    """After separate shuffles, only an index that tells the rows apart can show that they correspond."""
    for block in (x, factors):
        index = axis_of(block, 0).labels
        if len(block) and (index is None or not index.is_unique or _is_numbering(index)):
            raise ValueError(
                f"{name} and x were shuffled separately, so their rows may be in different orders: "
                "pass both as columns of one Dask DataFrame, or of one Dask array"
            )


def _is_numbering(index: Any) -> bool:
    return bool(index.dtype.kind in "iu" and index.min() == 0 and index.max() == len(index) - 1)


def _steps(blocks: Blocks) -> set[str]:
    names = {key[0] if isinstance(key, tuple) else key for key in getattr(blocks.tasks[0], "dask", ())}
    return {name for name in names if isinstance(name, str)}


def _check_total(count: int, rows: int, name: str) -> None:
    if count != rows:
        raise ValueError(f"{name} must have one value for each of the {rows} rows, not {count}")


def _joined(name: str, cuts: list[tuple[int, int, int]], *blocks: Any) -> Any:
    """Rows `start` to `stop` of each block, which should have `size` of them. A Series keeps its index."""
    parts = []
    for block, (size, start, stop) in zip(blocks, cuts, strict=True):
        if len(block) != size:
            raise ValueError(f"a block of {name} has {len(block)} rows, where Dask gave {size}")
        if size:
            parts.append(block.iloc[start:stop] if hasattr(block, "iloc") else block[start:stop])
    if parts and all(is_instance(part, "pandas", "Series") for part in parts):
        return sys.modules["pandas"].concat(parts)
    return np.concatenate([np.zeros(0), *(factors_of(part, name) for part in parts)])
